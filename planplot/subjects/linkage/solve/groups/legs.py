"""The legs of a triad. Each joins the base link to a link placed before, and takes one freedom from it."""

from abc import ABC, abstractmethod
from typing import Any, ClassVar, NamedTuple

import numpy as np

from planplot.numeric.vectors import Scalars, Vectors, cross, direction, dot, resolve
from planplot.subjects.linkage.solve.equilibrium import Balance, Unknown
from planplot.subjects.linkage.solve.groups.base import GroupSolver
from planplot.subjects.linkage.solve.motion import Motion, Spot
from planplot.subjects.linkage.solve.plans import Crossing, Glide, Turn, cross_routes
from planplot.subjects.linkage.solve.poses import Pose, Poses, guide, hinge, track
from planplot.subjects.linkage.solve.structure import Pair


class Hold(NamedTuple):
    """A leg holds the base link's point `at` against moving along the unit `line`, and misses by `gap`."""

    at: Vectors
    line: Vectors
    gap: Scalars


class Locus(NamedTuple):
    """The places p of the base link's origin that a leg allows: square·|p|² + dot(linear, p) + rest = 0."""

    square: float
    linear: Vectors
    rest: Scalars


class Leg:
    def __init__(self, solver: GroupSolver[Any], outer: Pair, inner: Pair) -> None:
        self.solver, self.mechanism = solver, solver.mechanism
        self.outer, self.inner = outer, inner
        self.link = outer.links[1]
        self.base = inner.other(self.link)


class HingedLeg(Leg, ABC):
    """A leg with a hinge in it. With no loads of its own it can only push or pull along one line."""

    # Whether the force on that line is the outer reaction, so that the leg is balanced with the base link.
    with_base: ClassVar[bool] = True

    @property
    @abstractmethod
    def point(self) -> Spot:
        """The point of the base link that the leg holds."""

    @abstractmethod
    def hold(self, poses: Poses, base: Pose) -> Hold: ...

    @abstractmethod
    def locus(self, poses: Poses, axis: Vectors) -> Locus:
        """For the base link turned to `axis`."""

    @abstractmethod
    def pose(self, poses: Poses, base: Pose) -> Pose: ...

    @abstractmethod
    def route(self, motion: Motion, at: Vectors) -> Turn | Glide:
        """From a known point to `point`, which is `at` that place."""

    @abstractmethod
    def settle(self, motion: Motion, speed: Scalars, gain: Scalars) -> None:
        """Note how the leg moves, given the rates on its route."""

    @abstractmethod
    def cut(self, motion: Motion, balance: Balance) -> Unknown:
        """Find what the leg's own moments give, and return the force on its line, which is left."""

    def finish(self, motion: Motion, balance: Balance) -> None:
        """Find the reaction in the hinge at `point`."""
        pair = self.inner if self.with_base else self.outer
        balance.close(self.link, pair, motion.points[pair.hinge].z)


class Rod(HingedLeg):
    """Two hinges: the inner one runs on a circle."""

    def __init__(self, solver: GroupSolver[Any], outer: Pair, inner: Pair) -> None:
        super().__init__(solver, outer, inner)
        self.span = solver.span(self.link, outer, inner)
        self.joint = solver.local(self.base, inner)

    @property
    def point(self) -> Spot:
        return Spot(self.inner.hinge)

    def hold(self, poses: Poses, base: Pose) -> Hold:
        at = base.point(self.joint)
        arm = at - hinge(self.mechanism, self.outer, poses)
        return Hold(at, direction(arm), np.abs(arm) - abs(self.span))

    def locus(self, poses: Poses, axis: Vectors) -> Locus:
        offset = axis * self.joint - hinge(self.mechanism, self.outer, poses)
        return Locus(1, 2 * offset, dot(offset, offset) - abs(self.span) ** 2)

    def pose(self, poses: Poses, base: Pose) -> Pose:
        axis = self.hold(poses, base).line * (abs(self.span) / self.span)
        return Pose.holding(self.solver.local(self.link, self.inner), base.point(self.joint), axis)

    def route(self, motion: Motion, at: Vectors) -> Turn:
        return Turn(Spot(self.outer.hinge), self.link)

    def settle(self, motion: Motion, speed: Scalars, gain: Scalars) -> None:
        motion.settle(self.link, (Spot(self.outer.hinge), self.point), speed, gain)

    def cut(self, motion: Motion, balance: Balance) -> Unknown:
        centre = motion.spots[self.point].z
        normal, tangential = self.solver.parts(motion, self.outer, centre)
        balance.moments([self.link], self.point, centre, tangential)
        return normal


class OuterSlider(HingedLeg):
    """It slides on a link placed before, so its hinge with the base link runs on a line."""

    def __init__(self, solver: GroupSolver[Any], outer: Pair, inner: Pair) -> None:
        super().__init__(solver, outer, inner)
        self.joint, self.own = solver.local(self.base, inner), solver.local(self.link, inner)

    @property
    def point(self) -> Spot:
        return Spot(self.inner.hinge)

    def hold(self, poses: Poses, base: Pose) -> Hold:
        through, along, _ = self.solver.path(self.outer, self.own, poses)
        at = base.point(self.joint)
        return Hold(at, 1j * along, cross(along, at - through))

    def locus(self, poses: Poses, axis: Vectors) -> Locus:
        return Locus(0, *self.hold(poses, Pose(0 * axis, axis))[1:])

    def pose(self, poses: Poses, base: Pose) -> Pose:
        axis = self.solver.path(self.outer, self.own, poses)[2]
        return Pose.holding(self.own, base.point(self.joint), axis)

    def route(self, motion: Motion, at: Vectors) -> Glide:
        return self.solver.glide(motion, self.outer, self.point.name, at)

    def settle(self, motion: Motion, speed: Scalars, gain: Scalars) -> None:
        motion.follow(self.link, self.point, self.outer.links[0])

    def cut(self, motion: Motion, balance: Balance) -> Unknown:
        centre = motion.spots[self.point].z
        balance.couple(self.link, self.point, centre, self.outer)
        return self.solver.pressure(motion, self.outer, self.link, centre)


class InnerSlider(HingedLeg):
    """It slides with the base link, so a line of the base link always passes through its outer hinge."""

    with_base = False

    def __init__(self, solver: GroupSolver[Any], outer: Pair, inner: Pair) -> None:
        super().__init__(solver, outer, inner)
        self.own = solver.local(self.link, outer)
        through, self.along = track(self.mechanism, inner, self.base)
        own_through, own_along = track(self.mechanism, inner, self.link)
        self.turn = self.along / own_along  # from the base link's axis to the leg's
        self.through = through + (self.own - own_through) * self.turn

    @property
    def point(self) -> Spot:
        return Spot(self.outer.hinge, self.base)

    def hold(self, poses: Poses, base: Pose) -> Hold:
        at, line = hinge(self.mechanism, self.outer, poses), 1j * self.along * base.axis
        return Hold(at, line, dot(line, base.point(self.through) - at))

    def locus(self, poses: Poses, axis: Vectors) -> Locus:
        return Locus(0, *self.hold(poses, Pose(0 * axis, axis))[1:])

    def pose(self, poses: Poses, base: Pose) -> Pose:
        return Pose.holding(self.own, hinge(self.mechanism, self.outer, poses), base.axis * self.turn)

    def route(self, motion: Motion, at: Vectors) -> Glide:
        return Glide(Spot(self.outer.hinge), self.base, motion.poses[self.base].axis * self.along)

    def settle(self, motion: Motion, speed: Scalars, gain: Scalars) -> None:
        motion.follow(self.link, Spot(self.outer.hinge), self.base)

    def cut(self, motion: Motion, balance: Balance) -> Unknown:
        centre = motion.points[self.outer.hinge].z
        balance.couple(self.link, Spot(self.outer.hinge), centre, self.inner)
        return self.solver.pressure(motion, self.inner, self.base, centre)


class DoubleSlider(Leg):
    """Two sliding pairs: the base link turns just as the link that this leg slides on."""

    def __init__(self, solver: GroupSolver[Any], outer: Pair, inner: Pair) -> None:
        super().__init__(solver, outer, inner)
        self.through, self.along = track(self.mechanism, inner, self.link)
        own = self.mechanism.links[self.link]
        self.name, self.local = next(iter(own.points.items()), (own.centre_name, own.centre))
        self.margin = (self.along / track(self.mechanism, outer, self.link)[1]).imag ** 2

    def base_axis(self, poses: Poses) -> Vectors:
        axis = self.solver.path(self.outer, 0j, poses)[2]
        return axis * (self.along / track(self.mechanism, self.inner, self.base)[1])

    def pose(self, poses: Poses, base: Pose) -> Pose:
        start, along, axis = self.solver.path(self.outer, self.through, poses)
        through = base.point(track(self.mechanism, self.inner, self.base)[0])
        far = 1e9 * self.solver.size
        run = resolve(through - start, along, axis * self.along)[0].clip(-far, far)
        return Pose.holding(self.through, start + along * run, axis)

    def move(self, motion: Motion) -> Crossing:
        """Once the base link's motion is known."""
        point, under = Spot(self.name), Spot(self.name, self.base)
        position = motion.poses[self.link].point(self.local)
        motion.add(self.base, under, position)
        inner = Glide(under, self.base, guide(self.mechanism, self.inner, self.base, motion.poses)[1])
        outer = self.solver.glide(motion, self.outer, self.name, position)
        crossing = cross_routes(motion, point, position, inner, outer)
        motion.follow(self.link, point, outer.link)
        return crossing

    def cut(self, motion: Motion, balance: Balance) -> None:
        """Find the forces in both pairs."""
        inner, outer = (self.solver.pressure(motion, pair, self.link) for pair in (self.inner, self.outer))
        balance.polygon([self.link], inner, outer)

    def finish(self, motion: Motion, balance: Balance) -> None:
        """Find the moments in both pairs, once all else that acts on the base link is known."""
        for link, pair in ((self.base, self.inner), (self.link, self.outer)):
            about = next(spot for spot in motion.spots_of[link] if spot.name in motion.points)
            balance.couple(link, about, motion.spots[about].z, pair)


HINGED_LEGS: dict[str, type[HingedLeg]] = {"RR": Rod, "PR": OuterSlider, "RP": InnerSlider}
