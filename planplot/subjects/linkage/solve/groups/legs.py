"""The legs of a triad. Each joins the base link to a link placed before, and takes one freedom from it.

So each leg gives one closure equation. Its derivative is the leg's equation on the plans, and its line
is that of the one force which the leg's own equilibrium leaves unknown.
"""

from abc import ABC, abstractmethod
from typing import Any, NamedTuple

import numpy as np

from planplot.numeric.vectors import Scalars, Vectors, cross, dot, normalised
from planplot.subjects.linkage.solve.equilibrium import Equilibrium, UnknownForce
from planplot.subjects.linkage.solve.groups.base import GroupSolver
from planplot.subjects.linkage.solve.motion import Motion, PlanPoint, Term
from planplot.subjects.linkage.solve.plans import PlanSteps, Route, SlidingRoute, TurningRoute, cross_routes
from planplot.subjects.linkage.solve.poses import Pose, Poses, guide_line, hinge_at, local_guide
from planplot.subjects.linkage.solve.structure import Pair


class Constraint(NamedTuple):
    """A leg keeps the base link's point `at` from moving along the unit `line`; it misses by `residual`."""

    at: Vectors
    line: Vectors
    residual: Scalars


class Leg:
    def __init__(self, solver: GroupSolver[Any], outer: Pair, inner: Pair) -> None:
        self.solver, self.mechanism = solver, solver.mechanism
        self.outer, self.inner = outer, inner
        self.link = outer.links[1]
        self.base = inner.other(self.link)


class HingedLeg(Leg, ABC):
    """A leg with a hinge in it. With no loads of its own it can only push or pull along one line."""

    def __init__(self, solver: GroupSolver[Any], outer: Pair, inner: Pair) -> None:
        super().__init__(solver, outer, inner)
        self.hinge = inner if inner.point else outer
        self.on_leg = solver.local(self.link, self.hinge)
        self.pin = PlanPoint(self.hinge.hinge)
        self.point = self.pin if inner.point else PlanPoint(self.pin.name, self.base)  # of the base link

    @abstractmethod
    def constraint(self, poses: Poses, base: Pose) -> Constraint:
        """Return the leg's closure equation at a pose of the base link."""

    @abstractmethod
    def pose(self, poses: Poses, base: Pose) -> Pose:
        """Return the leg's own pose, once the base link is placed."""

    @abstractmethod
    def route(self, motion: Motion, at: Vectors) -> Route:
        """Return the route from a known point to `point`, which is at the position `at`."""

    def set_rotation(self, motion: Motion, velocity: Term, acceleration: Term) -> None:
        """Record how the leg turns, from the last terms of its route's equations."""
        if velocity.kind == "turning":
            motion.set_rotation(self.link, (velocity.about, self.point), velocity.rate, acceleration.rate)
        else:
            motion.share_rotation(self.link, self.pin, velocity.link)

    def balance_moments(self, equilibrium: Equilibrium) -> UnknownForce:
        """Find what the leg's moments about its hinge give. Return the force on its line, which is left."""
        sliding, link = (self.outer, self.link) if self.inner.point else (self.inner, self.base)
        equilibrium.guide_moment(self.link, self.pin, sliding)
        return equilibrium.guide_force(sliding, link, self.pin)

    def locus(self, poses: Poses, axis: Vectors) -> tuple[float, Vectors, Scalars]:
        """Return a, b, d in a·|p|² + b·p + d = 0: the locus of the base link's origin p, at this axis."""
        _, line, residual = self.constraint(poses, Pose(0 * axis, axis))
        return 0, line, residual  # a sliding pair's residual is linear in p


class Rod(HingedLeg):
    """Two hinges: the inner one runs on a circle."""

    def __init__(self, solver: GroupSolver[Any], outer: Pair, inner: Pair) -> None:
        super().__init__(solver, outer, inner)
        self.vector = solver.rod_vector(outer, inner)
        self.on_base = solver.local(self.base, inner)

    def constraint(self, poses: Poses, base: Pose) -> Constraint:
        at = base.point(self.on_base)
        arm = at - hinge_at(self.mechanism, self.outer, poses)
        return Constraint(at, normalised(arm), np.abs(arm) - abs(self.vector))

    def locus(self, poses: Poses, axis: Vectors) -> tuple[float, Vectors, Scalars]:
        offset = axis * self.on_base - hinge_at(self.mechanism, self.outer, poses)
        return 1, 2 * offset, dot(offset, offset) - abs(self.vector) ** 2  # |p + offset|² = l²

    def pose(self, poses: Poses, base: Pose) -> Pose:
        at, line, _ = self.constraint(poses, base)
        return Pose.with_point(self.on_leg, at, line * (abs(self.vector) / self.vector))

    def route(self, motion: Motion, at: Vectors) -> Route:
        return TurningRoute(PlanPoint(self.outer.hinge), self.link)

    def balance_moments(self, equilibrium: Equilibrium) -> UnknownForce:
        return equilibrium.tangential_part(self.outer, self.pin)


class OuterSlider(HingedLeg):
    """It slides on a link placed before, so its hinge with the base link runs on a line."""

    def constraint(self, poses: Poses, base: Pose) -> Constraint:
        through, along, _ = self.solver.slider_path(self.outer, self.on_leg, poses)
        at = base.point(self.solver.local(self.base, self.inner))
        return Constraint(at, 1j * along, cross(along, at - through))

    def pose(self, poses: Poses, base: Pose) -> Pose:
        _, _, axis = self.solver.slider_path(self.outer, self.on_leg, poses)
        return Pose.with_point(self.on_leg, base.point(self.solver.local(self.base, self.inner)), axis)

    def route(self, motion: Motion, at: Vectors) -> Route:
        return self.solver.sliding_route(motion, self.outer, self.point.name, at)


class InnerSlider(HingedLeg):
    """It slides with the base link, so a line of the base link always passes through its outer hinge."""

    def __init__(self, solver: GroupSolver[Any], outer: Pair, inner: Pair) -> None:
        super().__init__(solver, outer, inner)
        through, self.along = local_guide(self.mechanism, inner, self.base)
        own_through, own_along = local_guide(self.mechanism, inner, self.link)
        self.turn = self.along / own_along  # from the base link's axis to the leg's
        self.through = through + (self.on_leg - own_through) * self.turn

    def constraint(self, poses: Poses, base: Pose) -> Constraint:
        at, line = hinge_at(self.mechanism, self.outer, poses), 1j * self.along * base.axis
        return Constraint(at, line, dot(line, base.point(self.through) - at))

    def pose(self, poses: Poses, base: Pose) -> Pose:
        at = hinge_at(self.mechanism, self.outer, poses)
        return Pose.with_point(self.on_leg, at, base.axis * self.turn)

    def route(self, motion: Motion, at: Vectors) -> Route:
        return SlidingRoute(self.pin, self.base, motion.poses[self.base].axis * self.along)


class DoubleSlider(Leg):
    """Two sliding pairs: the base link turns just as the link that this leg slides on."""

    def __init__(self, solver: GroupSolver[Any], outer: Pair, inner: Pair) -> None:
        super().__init__(solver, outer, inner)
        self.through, self.along = local_guide(self.mechanism, inner, self.link)
        self.base_through, self.base_along = local_guide(self.mechanism, inner, self.base)
        self.margin = (self.along / local_guide(self.mechanism, outer, self.link)[1]).imag ** 2

    def base_axis(self, poses: Poses) -> Vectors:
        _, _, axis = self.solver.slider_path(self.outer, 0j, poses)
        return axis * (self.along / self.base_along)

    def pose(self, poses: Poses, base: Pose) -> Pose:
        start, along, axis = self.solver.slider_path(self.outer, self.through, poses)
        at = self.solver.intersect(start, along, base.point(self.base_through), axis * self.along)
        return Pose.with_point(self.through, at, axis)

    def move(self, motion: Motion) -> PlanSteps:
        """Add the leg's first point to the plans, by sliding from the base link and from the outer one."""
        link = self.mechanism.links[self.link]
        name, local = next(iter(link.points.items()), (link.centre_name, link.centre))
        position = motion.poses[self.link].point(local)
        motion.add_point(self.base, PlanPoint(name, self.base), position)
        _, along = guide_line(self.mechanism, self.inner, self.base, motion.poses)
        inner = SlidingRoute(PlanPoint(name, self.base), self.base, along)
        outer = self.solver.sliding_route(motion, self.outer, name, position)
        motion.share_rotation(self.link, PlanPoint(name), outer.link)
        return cross_routes(motion, PlanPoint(name), position, inner, outer)

    def balance_forces(self, equilibrium: Equilibrium) -> None:
        """Find the forces in both pairs."""
        inner, outer = (equilibrium.guide_force(pair, self.link) for pair in (self.inner, self.outer))
        equilibrium.two_forces([self.link], inner, outer)

    def balance_moments(self, equilibrium: Equilibrium) -> None:
        """Find the moments in both pairs, once all else that acts on the base link is known."""
        motion = equilibrium.motion
        for link, pair in ((self.base, self.inner), (self.link, self.outer)):
            about = next(point for point in motion.points_of[link] if point.name in motion.points)
            equilibrium.guide_moment(link, about, pair)


HINGED_LEGS: dict[str, type[HingedLeg]] = {"RR": Rod, "PR": OuterSlider, "RP": InnerSlider}
