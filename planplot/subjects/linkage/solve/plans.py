"""One step of the velocity and acceleration plans: a point reached by two routes."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from planplot.numeric.vectors import TINY, Scalars, Vectors
from planplot.subjects.linkage.model import FRAME
from planplot.subjects.linkage.solve.motion import Equation, Motion, PointMotion, Spot, Step, Term


@dataclass(frozen=True)
class Turn:
    """The point belongs to `link`, whose point `start` is known."""

    start: Spot
    link: int


@dataclass(frozen=True)
class Glide:
    """The point slides `along` a guide, past the known point `start` that lies under it.

    The guide turns with `link`: one already solved, or the link of the other route.
    """

    start: Spot
    link: int
    along: Vectors


class Crossing(NamedTuple):
    velocity: Step
    acceleration: Step


def turning_terms(
    point: Spot, route: Turn, across: Vectors, omega: Scalars, epsilon: Scalars, known: bool = False
) -> tuple[tuple[Term, ...], tuple[Term, ...]]:
    """The velocity and acceleration terms of a turn; `across` is the arm turned a quarter turn left."""
    names = (point, route.start, route.link)
    return (Term("turning", *names, across, omega, known),), (
        Term("normal", *names, 1j * across, omega**2, True),
        Term("tangential", *names, across, epsilon, known),
    )


def route_line(motion: Motion, route: Turn | Glide, position: Vectors) -> Vectors:
    """The line of the relative velocity on a route to the point at `position`."""
    return 1j * (position - motion.spots[route.start].z) if isinstance(route, Turn) else route.along


def known_terms(
    motion: Motion,
    point: Spot,
    route: Turn | Glide,
    line: Vectors,
    speed: Scalars,
    omegas: Mapping[int, Scalars],
) -> tuple[Term, ...]:
    """The part of a route's acceleration that velocities give. `omegas` are of links not yet settled."""
    names = (point, route.start, route.link)
    if isinstance(route, Turn):
        return (Term("normal", *names, 1j * line, np.square(speed), True),)
    if route.link in omegas or motion.links[route.link].turns_with != FRAME:
        omega = omegas[route.link] if route.link in omegas else motion.links[route.link].omega
        return (Term("coriolis", *names, 1j * line, 2 * omega * speed, True),)
    return ()


def unknown_terms(
    point: Spot, route: Turn | Glide, line: Vectors, speed: Scalars, gain: Scalars
) -> tuple[Term, Term]:
    """The velocity and the acceleration along a route's line."""
    names, turns = (point, route.start, route.link), isinstance(route, Turn)
    return (
        Term("turning" if turns else "sliding", *names, line, speed, False),
        Term("tangential" if turns else "relative", *names, line, gain, False),
    )


def cross_routes(
    motion: Motion, point: Spot, position: Vectors, first: Turn | Glide, second: Turn | Glide
) -> Crossing:
    """Find the point's velocity and acceleration, and how the link of each `Turn` turns."""
    routes = (first, second)
    starts = [motion.spots[route.start] for route in routes]
    lines = [route_line(motion, route, position) for route in routes]
    meet = _meeting(*lines)
    speeds = meet(starts[0].v, starts[1].v)
    omegas = {r.link: speed for r, speed in zip(routes, speeds, strict=True) if isinstance(r, Turn)}
    known = [known_terms(motion, point, *each, omegas) for each in zip(routes, lines, speeds, strict=True)]
    ends = [sum((t.vector for t in terms), start.a) for terms, start in zip(known, starts, strict=True)]
    gains = meet(ends[0], ends[1])
    motion.spots[point] = PointMotion(
        position, starts[1].v + lines[1] * speeds[1], ends[1] + lines[1] * gains[1]
    )

    velocity, acceleration = [], []
    for route, line, speed, terms, gain in zip(routes, lines, speeds, known, gains, strict=True):
        moving, gaining = unknown_terms(point, route, line, speed, gain)
        velocity.append(Equation(route.start, (moving,)))
        acceleration.append(Equation(route.start, (*terms, gaining)))
        if isinstance(route, Turn):
            motion.settle(route.link, (route.start, point), speed, gain)
    return Crossing(Step(point, tuple(velocity)), Step(point, tuple(acceleration)))


def _meeting(first: Vectors, second: Vectors) -> Callable[[Vectors, Vectors], tuple[Scalars, Scalars]]:
    """The function that tells how far along each line, drawn from each of two points, they cross.

    Both plans cross the same lines, so what depends on the lines alone is worked out once.
    """
    first_mirrored, second_mirrored = first.conj(), second.conj()
    area = (first * second_mirrored).imag
    inverse = 1 / (area if area.all() else np.where(area == 0, TINY, area))

    def meet(start: Vectors, other: Vectors) -> tuple[Scalars, Scalars]:
        gap = other - start
        return (gap * second_mirrored).imag * inverse, (gap * first_mirrored).imag * inverse

    return meet
