"""The motion of a linkage at very many crank angles, without the construction of its plans."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from planplot.numeric.vectors import Scalars, repeated
from planplot.subjects.linkage.model import FRAME, Mechanism
from planplot.subjects.linkage.solve.motion import CarriedPoint, LinkMotion, Motion, PointMotion
from planplot.subjects.linkage.solve.poses import Pose

_BLOCK = 12_000  # angles that are solved at once


class Sweep(NamedTuple):
    """What `Linkage.motion` returns, as docs/reference/python.md describes it."""

    angles: Scalars
    points: dict[str, PointMotion]
    links: dict[int, LinkMotion]


def sweep(mechanism: Mechanism, solve: Callable[..., Motion], *inputs: Scalars) -> Sweep:
    """Solve the crank's angles, speeds and accelerations block by block, and gather the results in one table.

    A construction holds some sixty arrays. In blocks they stay small, and the same memory serves each block.
    Centres of mass are left out: they are worked out from their links when they are read.
    """
    angles, moving, fixed = inputs[0], mechanism.moving, mechanism.links[FRAME].points
    names = dict.fromkeys(name for link in moving for name in link.points or [link.centre_name])
    named = [name for name in names if name not in fixed]
    rows = iter(np.empty((3 * len(named) + 2 * len(moving), len(angles)), np.complex128))
    points = {name: PointMotion(next(rows), next(rows), next(rows)) for name in named}
    links = {}
    for link in moving:
        omega, epsilon = next(rows).view(np.float64).reshape(2, len(angles))
        links[link.number] = LinkMotion(next(rows), omega, epsilon, (), link.number)

    for first in range(0, len(angles), _BLOCK):
        block = slice(first, first + _BLOCK)
        motion = solve(*(values[block] for values in inputs))
        for name, point in points.items():
            point.z[block] = motion.points[name].z
            point.v[block], point.a[block] = motion.points[name].v, motion.points[name].a
        for number, body in links.items():
            body.axis[block], body.omega[block], body.epsilon[block], *_ = motion.links[number]
        del motion  # before the next block asks for memory

    rest = repeated(0, len(angles))
    points |= {name: PointMotion(repeated(z, len(angles)), rest, rest) for name, z in fixed.items()}
    for link in moving:
        body = links[link.number]
        body.omega.flags.writeable = body.epsilon.flags.writeable = False
        if link.centre_name not in points:
            name, place = next(iter(link.points.items()))
            pose = Pose(points[name].z, body.axis)
            points[link.centre_name] = CarriedPoint(pose, link.centre - place, points[name], body)
    links[FRAME] = LinkMotion(repeated(1, len(angles)), rest.real, rest.real, (), FRAME)
    return Sweep(angles, points, links)
