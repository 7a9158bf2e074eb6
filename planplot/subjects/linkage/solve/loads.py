"""The given loads, the weights and the inertia loads of a moving linkage."""

import numpy as np

from planplot.errors import InputError
from planplot.numeric.vectors import Scalars, direction, heading
from planplot.subjects.linkage.model import AngleDiagram, Load, Rows, TravelDiagram
from planplot.subjects.linkage.solve.actions import Action, Force, Moment
from planplot.subjects.linkage.solve.linkage import Linkage
from planplot.subjects.linkage.solve.motion import Motion, Spot
from planplot.subjects.linkage.solve.poses import size
from planplot.subjects.linkage.solve.stroke import mount, travel

_STILL = 1e-9  # of the crank's speed: a point or a link slower than this is at a dead position


def virtual_motion(linkage: Linkage, motion: Motion) -> Motion:
    """A motion that shows which way each point goes: the given one, unless its crank is at rest."""
    drive = linkage.mechanism.drive
    omega = motion.links[drive.link].omega
    if omega.all():
        return motion
    return linkage.motion(motion.angles, omega=np.where(omega == 0, drive.sense, omega))


def link_loads(linkage: Linkage, motion: Motion, virtual: Motion) -> list[Action]:
    """All that acts on the links but reactions, link by link: weight, inertia, then the given loads."""
    mechanism = linkage.mechanism
    found: list[Action] = []
    for link in mechanism.moving:
        spot, body = Spot(link.centre_name), motion.links[link.number]
        centre = motion.spots[spot]
        if link.mass and mechanism.gravity:
            weight = np.full(centre.z.shape, -1j * link.mass * mechanism.gravity)
            found.append(Force("weight", link.number, weight, centre.z, spot))
        if link.mass:
            found.append(Force("inertia", link.number, -link.mass * centre.a, centre.z, spot))
        if link.inertia:
            found.append(Moment("inertia", link.number, -link.inertia * body.epsilon))
    found += [_given(linkage, load, number, virtual) for number, load in enumerate(mechanism.loads, 1)]
    return sorted(found, key=lambda action: action.link)


def _given(linkage: Linkage, load: Load, number: int, virtual: Motion) -> Action:
    """A load that acts against the motion does not act where there is none."""
    amount = load.size * share(linkage, load, virtual)
    still = _STILL * np.abs(virtual.links[linkage.mechanism.drive.link].omega)
    if load.point is None:
        omega = virtual.links[load.link].omega
        sign = -np.sign(omega) * (np.abs(omega) > still) if load.direction is None else load.direction
        return Moment("load", load.link, amount * sign, number)
    point = virtual.points[load.point]
    if load.direction is None:
        along = -direction(point.v) * (np.abs(point.v) > still * size(linkage.mechanism))
    else:
        along = heading(np.array([load.direction]))
    return Force("load", load.link, along * amount, point.z, Spot(load.point), number)


def share(linkage: Linkage, load: Load, virtual: Motion) -> Scalars:
    """How much of a load acts at each position. At a jump, the value that is about to act."""
    diagram = load.diagram
    if isinstance(diagram, AngleDiagram):
        (first, start), (last, end) = diagram.rows[0], diagram.rows[-1]
        rows = ((last - 360, end), *diagram.rows, (first + 360, start))
        angles = first + np.round(virtual.angles - diagram.phase - first, 9) % 360
        return _read(rows, angles) if linkage.chain.forward > 0 else _read(_mirrored(rows), -angles)
    if isinstance(diagram, TravelDiagram):
        done, outward = progress(linkage, load.link, diagram.reverse, virtual)
        return np.where(outward, _read(diagram.out, done), _read(_mirrored(diagram.back), -done))
    return np.ones(virtual.angles.shape)


def progress(linkage: Linkage, link: int, reverse: bool, virtual: Motion) -> tuple[Scalars, Scalars]:
    """A link's travel from 0 to 1, and whether it is growing or about to."""
    stroke, pair = linkage.stroke(link), mount(linkage.structure, link)
    if stroke is None or pair is None:
        raise InputError(
            f"link {link} does not slide or rock to and fro on the frame, so it has no travel",
            place="[[load]]",
            mend="Give the diagram by crank angle",
        )
    moving = travel(linkage.mechanism, pair, virtual)
    sign = -1 if reverse else 1
    done = stroke.displacement(moving.place) / stroke.length
    done = np.round(done if stroke.sign == sign else 1 - done, 12).clip(0, 1)
    return done, np.where((done == 0) | (done == 1), done == 0, moving.speed * sign > 0)


def _mirrored(rows: Rows) -> Rows:
    return tuple((-x, y) for x, y in reversed(rows))


def _read(rows: Rows, at: Scalars) -> Scalars:
    """Straight between rows and level beyond them; at a jump, the later row."""
    xs, ys = np.array(rows).T
    right = np.searchsorted(xs, at, side="right")
    left, right = (right - 1).clip(0), right.clip(max=len(xs) - 1)
    width = np.where(xs[right] > xs[left], xs[right] - xs[left], np.inf)
    read: Scalars = ys[left] + (ys[right] - ys[left]) * (at - xs[left]) / width
    return read
