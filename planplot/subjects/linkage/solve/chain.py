"""The groups of a linkage put together one after another: positions first, then the plans."""

from itertools import count
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from planplot.numeric.vectors import Scalars, heading
from planplot.subjects.linkage.model import FRAME, Mechanism
from planplot.subjects.linkage.solve.groups import solver_for
from planplot.subjects.linkage.solve.groups.base import SINGULAR
from planplot.subjects.linkage.solve.motion import Equation, Motion, Spot, Stage, Step
from planplot.subjects.linkage.solve.plans import Turn, turning_terms
from planplot.subjects.linkage.solve.poses import Pose, Poses, size
from planplot.subjects.linkage.solve.structure import Structure

Branches: TypeAlias = tuple[Any, ...]  # for each group, one of its solver's own


class Positions(NamedTuple):
    poses: Poses
    margins: list[Scalars]  # one for each group placed

    @property
    def margin(self) -> Scalars:
        """At each angle, the margin of the first group that fails there, or else the least."""
        least = np.ones(self.poses[FRAME].axis.shape)
        for margin in self.margins:
            least = np.where(least < SINGULAR, least, np.minimum(least, margin))
        return least

    def failing(self, k: int) -> int:
        """The index of the group that `margin` speaks for at position `k`."""
        margins = [float(margin[k]) for margin in self.margins]
        return next((i for i, margin in enumerate(margins) if margin < SINGULAR), margins.index(min(margins)))


class Chain:
    """Solves for any assembly and refuses nothing. `zero` is the direction that crank angles count from."""

    def __init__(self, mechanism: Mechanism, structure: Structure, zero: float | None) -> None:
        self.mechanism = mechanism
        self.structure = structure
        self.zero = zero
        self.solvers = [solver_for(mechanism, group) for group in structure.groups]
        self.pin, self._pin_place = self._choose_pin()

    @property
    def forward(self) -> int:
        """The sign of the change in crank angle as the crank turns."""
        return self.mechanism.drive.sense if self.zero is None else 1

    def direction(self, angles: Scalars) -> Scalars:
        """Of the crank's own x axis, counter-clockwise from +x."""
        return angles if self.zero is None else self.zero + self.mechanism.drive.sense * angles

    def place(self, angles: Scalars, branches: Branches) -> Positions:
        """The poses of the crank, and of as many groups as `branches` chooses assemblies for."""
        return self.place_along(self.direction(angles), branches)

    def place_along(self, directions: Scalars, branches: Branches) -> Positions:
        """The same for directions of the crank, however its angles are counted."""
        links, pivot = self.mechanism.links, self.structure.pivot
        origin, axis, centre = (
            np.broadcast_to(np.complex128(value), directions.shape)
            for value in (0, 1, links[FRAME].points[pivot.hinge])
        )
        crank = Pose.holding(links[pivot.links[1]].points[pivot.hinge], centre, heading(directions))
        found = Positions({FRAME: Pose(origin, axis), pivot.links[1]: crank}, [])
        with np.errstate(over="ignore", invalid="ignore"):  # only behind a group that does not close
            for solver, branch in zip(self.solvers, branches, strict=False):
                placement = solver.place(found.poses, branch)
                found.poses.update(placement.poses)
                found.margins.append(placement.margin)
        return found

    def move(self, angles: Scalars, poses: Poses, omega: Scalars, epsilon: Scalars) -> Motion:
        """The plans for positions at which every group closes."""
        motion = Motion(angles, poses)
        rest = np.broadcast_to(np.float64(0), angles.shape)
        motion.settle(FRAME, (), rest, rest)
        self._name_points(motion, FRAME)

        crank, pivot = self.mechanism.drive.link, Spot(self.structure.pivot.hinge)
        motion.settle(crank, (pivot, self.pin), omega, epsilon)
        pin = motion.add(crank, self.pin, poses[crank].point(self._pin_place))
        across = 1j * (pin.z - motion.spots[pivot].z)
        velocity, acceleration = (
            (Step(self.pin, (Equation(pivot, terms),)),)
            for terms in turning_terms(self.pin, Turn(pivot, crank), across, omega, epsilon, known=True)
        )
        motion.stages.append(Stage(None, velocity, acceleration))
        self._name_points(motion, crank)

        for solver in self.solvers:
            velocities, accelerations = zip(*solver.move(motion), strict=True)
            motion.stages.append(Stage(solver.group, velocities, accelerations))
            for link in solver.group.links:
                self._name_points(motion, link)
        return motion

    def _name_points(self, motion: Motion, number: int) -> None:
        link = self.mechanism.links[number]
        places = dict(link.points) if number == FRAME else {**link.points, link.centre_name: link.centre}
        seen: dict[complex, Spot] = {}
        for name, local in places.items():
            spot = Spot(name)
            if local in seen:
                motion.spots.setdefault(spot, motion.spots[seen[local]])
            seen[local] = spot
            position = motion.spots[spot].z if spot in motion.spots else motion.poses[number].point(local)
            motion.points[name] = motion.add(number, spot, position)

    def _choose_pin(self) -> tuple[Spot, complex]:
        """The crank's point that the plans start from. A bare slotted crank is given one, at its end."""
        crank = self.mechanism.links[self.mechanism.drive.link]
        centre = crank.points[self.structure.pivot.hinge]
        hinges = [pair.point for group in self.structure.groups for pair in group.outer if pair.point]
        for name in (*hinges, *crank.points):
            if name in crank.points and abs(crank.points[name] - centre) > 1e-9 * size(self.mechanism):
                return Spot(name), crank.points[name]
        taken = {name for link in self.mechanism.links.values() for name in link.points}
        name = next(name for primes in count() if (name := "K" + "′" * primes) not in taken)
        return Spot(name), centre + size(self.mechanism) / 2
