"""A passive link: all its pairs join it to links whose motion is already known."""

from collections.abc import Sequence

import numpy as np

from planplot.numeric.vectors import Scalars, cross, dot, normalised
from planplot.subjects.linkage.solve.equilibrium import Equilibrium
from planplot.subjects.linkage.solve.groups.base import EarlierLinks, GroupSolver, Placement
from planplot.subjects.linkage.solve.motion import Motion, PlanPoint
from planplot.subjects.linkage.solve.plans import PlanSteps, Route, RouteWriter, TurningRoute, plan_steps
from planplot.subjects.linkage.solve.poses import PlacedLinks, Pose, Poses, guide_line, hinge_at
from planplot.subjects.linkage.solve.structure import Pair
from planplot.text.messages import Message


class PassiveLink(GroupSolver[int]):
    """The link hangs on the hinge `pivot`, and a `second` pair gives its direction.

    Whether all its pairs then fit is a matter of its dimensions, which `mismatch` tests.
    """

    def __post_init__(self) -> None:
        (self.link,) = self.group.links
        self.pivot, *others = self.group.outer
        self.on_link = self.local(self.link, self.pivot)
        # A guide gives the direction exactly; of the hinges, the furthest gives it best.
        guides = [pair for pair in others if pair.point is None]
        self.second = guides[0] if guides else max(others, key=self._distance)
        self.further = [pair for pair in others if pair != self.second]

    def _distance(self, hinge: Pair) -> float:
        return abs(self.local(self.link, hinge) - self.on_link)

    def assemblies(self, earlier: EarlierLinks, directions: Scalars) -> tuple[int, Sequence[int]]:
        return 0, (1,)

    def place(self, earlier: PlacedLinks, branch: int) -> Placement:
        pivot = hinge_at(self.mechanism, self.pivot, earlier.poses)
        if self.second.point:
            arm = hinge_at(self.mechanism, self.second, earlier.poses) - pivot
            axis = normalised(np.where(arm == 0, 1, arm) / self.rod_vector(self.pivot, self.second))
        else:
            _, _, axis = self.slider_path(self.second, self.on_link, earlier.poses)
        return {self.link: Pose.with_point(self.on_link, pivot, axis)}, np.ones(pivot.shape)

    def mismatch(self, pair: Pair, poses: Poses) -> Scalars:
        """Return how far apart the two halves of one of the link's pairs are, in metres."""
        if pair.point:
            own = poses[self.link].point(self.local(self.link, pair))
            return np.abs(own - hinge_at(self.mechanism, pair, poses))
        (through, along), (own, own_along) = (guide_line(self.mechanism, pair, n, poses) for n in pair.links)
        return np.abs(cross(along, own - through)) + self.mechanism.size * np.abs(own_along - along)

    def explain_failure(self, poses: Poses) -> Message:
        raise AssertionError("a passive link's margin is always 1")

    def move(self, motion: Motion) -> list[PlanSteps]:
        """Both ends of the link's equation are on the plans already, so it gives the relative motion."""
        pivot = PlanPoint(self.pivot.hinge)
        route: Route
        if self.second.point:
            point, route = PlanPoint(self.second.hinge), TurningRoute(pivot, self.link)
        else:
            point = pivot
            route = self.sliding_route(motion, self.second, pivot.name, motion.plan_points[pivot].z)
        end = motion.plan_points[point]
        writer = RouteWriter(motion, point, end.z, route)
        line_squared = dot(writer.line, writer.line)
        writer.set_speed(dot(end.v - writer.start.v, writer.line) / line_squared, {})
        rate = dot(end.a - writer.known_acceleration(), writer.line) / line_squared
        if writer.turning:
            motion.set_rotation(self.link, (pivot, point), writer.speed, rate)
        else:
            motion.share_rotation(self.link, pivot, route.link)
        return [plan_steps(point, writer.equations(rate))]

    def balance(self, equilibrium: Equilibrium) -> None:
        """Three equations give three unknowns. All the others are redundant, and are assumed."""
        pivot = PlanPoint(self.pivot.hinge)
        for pair in self.further:
            if pair.point:
                equilibrium.assume_hinge_force(pair)
            else:
                equilibrium.assume_force(equilibrium.guide_force(pair, self.link, pivot))
                equilibrium.assume_moment(pair, self.mechanism.size)
        if self.second.point:
            normal = equilibrium.tangential_part(self.pivot, PlanPoint(self.second.hinge))
            equilibrium.assume_force(normal)
            equilibrium.hinge_force(self.link, self.second)
        else:
            equilibrium.assume_force(equilibrium.guide_force(self.second, self.link, pivot))
            equilibrium.guide_moment(self.link, pivot, self.second)
            equilibrium.hinge_force(self.link, self.pivot)
