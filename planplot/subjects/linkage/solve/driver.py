"""The driving link: it is placed first, starts the plans, and takes the balancing load."""

from itertools import count

import numpy as np

from planplot.numeric.angles import unit_vectors
from planplot.numeric.vectors import NOISE, Scalars, Vectors, normalised
from planplot.subjects.linkage.model import FRAME, Mechanism
from planplot.subjects.linkage.solve.actions import Moment
from planplot.subjects.linkage.solve.equilibrium import Equilibrium
from planplot.subjects.linkage.solve.motion import Motion, PlanPoint
from planplot.subjects.linkage.solve.plans import PlanSteps, RouteWriter, TurningRoute, plan_steps
from planplot.subjects.linkage.solve.poses import Pose
from planplot.subjects.linkage.solve.structure import Structure


class Driver:
    """A crank that turns about its `pivot` on the frame. The plans start from its `pin`, `arm` metres away.

    `zero` is the direction that crank angles count from, in the sense of rotation. If it is None, they
    count counter-clockwise from +x. `forward` is the sign of the change in crank angle as time goes on.
    `own_inertia` is the crank's share of the reduced inertia.
    """

    def __init__(self, mechanism: Mechanism, structure: Structure, zero: float | None) -> None:
        self.mechanism, self.group, self.zero = mechanism, structure.driver, zero
        self.link = mechanism.drive.link
        self.forward = mechanism.drive.sense if zero is None else 1
        self.pivot = PlanPoint(self.group.outer[0].hinge)
        crank = mechanism.links[self.link]
        self._pivot_place = crank.points[self.pivot.name]
        self.pin, self._pin_place = self._choose_pin(structure)
        self.arm = abs(self._pin_place - self._pivot_place)
        self.own_inertia = crank.inertia + crank.mass * abs(crank.centre - self._pivot_place) ** 2

    def direction(self, angles: Scalars) -> Scalars:
        """Convert crank angles to directions of the crank's own x axis, counter-clockwise from +x."""
        return angles if self.zero is None else self.zero + self.mechanism.drive.sense * angles

    def angle(self, direction: float) -> float:
        """Convert a direction back to a crank angle."""
        return direction if self.zero is None else (direction - self.zero) * self.mechanism.drive.sense

    def place(self, frame: Pose, directions: Scalars) -> Pose:
        pivot = frame.point(self.mechanism.links[FRAME].points[self.pivot.name])
        return Pose.with_point(self._pivot_place, pivot, unit_vectors(directions))

    def move(self, motion: Motion, omega: Scalars, epsilon: Scalars) -> PlanSteps:
        """Start the velocity and acceleration plans with the pin."""
        motion.set_rotation(self.link, (self.pivot, self.pin), omega, epsilon)
        pin = motion.add_point(self.link, self.pin, self._pin_place)
        writer = RouteWriter(motion, self.pin, pin.z, TurningRoute(self.pivot, self.link))
        writer.set_speed(omega, {})
        return plan_steps(self.pin, writer.equations(epsilon, known=True))

    def rate(self, motion: Motion) -> Scalars:
        """Return the speed that forces and masses are reduced by: the crank's ω."""
        return motion.links[self.link].omega

    def balance(self, equilibrium: Equilibrium) -> Moment:
        """Find the reaction of the frame, and return the balancing load: a moment on the crank."""
        balancing = equilibrium.closing_moment("balancing", self.link, self.pivot, FRAME)
        equilibrium.hinge_force(self.link, self.group.outer[0])
        return balancing

    def lever_turn(self, motion: Motion) -> Vectors:
        """Return the quarter turn of the velocity plan that makes the crank's image lie as the crank does."""
        return -1j * np.sign(self.rate(motion))

    def balancing_line(self, motion: Motion) -> tuple[Vectors, Scalars]:
        """Return the direction of a positive balancing force at the pin, and its arm about the pivot."""
        radius = motion.plan_points[self.pin].z - motion.plan_points[self.pivot].z
        return 1j * normalised(radius), np.abs(radius)

    def _choose_pin(self, structure: Structure) -> tuple[PlanPoint, complex]:
        """Return the pin and its place: a hinge if there is one. A bare slotted crank is given a point."""
        links, size = self.mechanism.links, self.mechanism.size
        points = links[self.link].points
        hinges = [pair.point for group in structure.groups for pair in group.outer if pair.point]
        for name in (*hinges, *points):
            if name in points and abs(points[name] - self._pivot_place) > NOISE * size:
                return PlanPoint(name), points[name]
        taken = {name for link in links.values() for name in link.points}
        names = ("K" + "′" * primes for primes in count())
        return PlanPoint(next(name for name in names if name not in taken)), self._pivot_place + size / 2
