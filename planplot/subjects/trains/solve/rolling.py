"""The rolling circles of a train laid out along one line, and the velocities of points on that line.

Heights are in modules, from the axis of the input.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from planplot.subjects.trains.model import Engagement, Stage, Train
from planplot.subjects.trains.solve.speeds import StageMotion, TrainMotion, omega

ASSUMED_MODULE = 0.002


@dataclass(frozen=True)
class Contact:
    """A cylindrical mesh: the heights of its two axes and of its pitch point."""

    mesh: Engagement
    first: float
    point: float
    second: float


def next_contact(mesh: Engagement, axis: float, before: Contact | None) -> Contact:
    """A mesh with fixed axes. It goes on across an idler, or else back towards the input's axis."""
    if before is None or before.mesh.second != mesh.first:
        return _contact(mesh, axis, (1 if axis < 0 else -1) * mesh.span / 2)
    across = 1 if before.point < axis else -1
    inside_ring = mesh.kind == "internal" and mesh.teeth[0] < mesh.teeth[1]
    return _contact(mesh, axis, (-across if inside_ring else across) * mesh.span / 2)


def planetary_contacts(stage: Stage, axis: float) -> list[Contact]:
    """The meshes of a planetary stage, its planets above the axis.

    The last mesh is enlarged or reduced to bring its central wheel to the axis, as another module or a
    profile shift does. Its ratio, and so every speed, stays true.
    """
    first, *middle, last = stage.meshes
    laid = [_contact(first, axis, first.span / 2)]
    for mesh in middle:
        inwards = first.kind == "internal" and first.span - mesh.span > last.teeth[0]
        laid.append(_contact(mesh, laid[-1].second, (-1 if inwards else 1) * mesh.span / 2))
    return [*laid, _contact(last, laid[-1].second, axis - laid[-1].second)]


def _contact(mesh: Engagement, axis: float, step: float) -> Contact:
    first, second = mesh.teeth
    return Contact(mesh, axis, axis + step * first / (first - mesh.sign * second), axis + step)


def plane_runs(motion: TrainMotion, most_meshes: int) -> list[TrainMotion]:
    """The stages with cylindrical wheels, in unbroken runs that are each a train of its own.

    A run takes another stage only while it stays within so many meshes.
    """
    runs: list[list[StageMotion]] = [[]]
    for solved in motion.stages:
        if not solved.stage.plane or sum(len(one.stage.meshes) for one in (*runs[-1], solved)) > most_meshes:
            runs.append([])
        if solved.stage.plane:
            runs[-1].append(solved)
    return [_alone(motion.train, tuple(run)) for run in runs if run]


def _alone(train: Train, run: tuple[StageMotion, ...]) -> TrainMotion:
    stages = tuple(solved.stage for solved in run)
    return TrainMotion(replace(train, rpm=run[0].speeds[stages[0].input], stages=stages), run)


class Spot(NamedTuple):
    """A point of the line, and its velocity in m/s."""

    height: float
    velocity: float


@dataclass(frozen=True)
class Distribution:
    """Velocities along the line. Those of one link's points lie on a straight line."""

    module: float
    contacts: Sequence[Contact]
    pitch_points: Sequence[Spot]  # one for each contact
    axes: dict[str, Spot]  # of each wheel and carrier
    spots: dict[str, list[Spot]]  # all the points of each wheel and carrier


def distribution(run: TrainMotion) -> Distribution:
    """The picture of velocities of a train of cylindrical wheels."""
    module = run.train.module or ASSUMED_MODULE
    rate = {name: omega(rpm) * module for name, rpm in run.speeds.items()}
    contacts: list[Contact] = []
    axes: dict[str, Spot] = {}
    spots: dict[str, list[Spot]] = {}
    axis = 0.0
    for stage in run.train.stages:
        laid = planetary_contacts(stage, axis) if stage.carrier else _fixed_contacts(stage, axis)
        for contact in laid:
            for name, height in ((contact.mesh.first, contact.first), (contact.mesh.second, contact.second)):
                carried = name in stage.planets
                axes[name] = Spot(height, rate[stage.carrier] * (height - axis) if carried else 0.0)
                spots[name] = [axes[name]]
        if stage.carrier:
            axes[stage.carrier] = Spot(axis, 0.0)
            spots[stage.carrier] = [axes[name] for name in (stage.carrier, *stage.planets)]
        contacts += laid
        axis = axes[stage.output].height
    points = []
    for contact in contacts:
        driver = contact.mesh.first
        points.append(
            Spot(contact.point, axes[driver].velocity + rate[driver] * (contact.point - contact.first))
        )
        spots[driver].append(points[-1])
        spots[contact.mesh.second].append(points[-1])
    return Distribution(module, contacts, points, axes, spots)


def _fixed_contacts(stage: Stage, axis: float) -> list[Contact]:
    laid: list[Contact] = []
    for mesh in stage.meshes:
        laid.append(next_contact(mesh, laid[-1].second if laid else axis, laid[-1] if laid else None))
    return laid
