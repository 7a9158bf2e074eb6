"""The dyad of the fourth kind: two sliders hinged to each other."""

from planplot.numeric.vectors import Scalars, cross
from planplot.subjects.linkage.solve.equilibrium import Equilibrium
from planplot.subjects.linkage.solve.groups.base import Dyad, Placement
from planplot.subjects.linkage.solve.motion import Motion, PlanPoint
from planplot.subjects.linkage.solve.plans import PlanSteps, cross_routes
from planplot.subjects.linkage.solve.poses import PlacedLinks, Pose, Poses
from planplot.text.messages import Message


class PRP(Dyad):
    """The hinge is where two lines cross."""

    signs = (1,)

    def __post_init__(self) -> None:
        self.first, self.second = self.group.links
        self.joint = PlanPoint(self.group.inner[0].hinge)
        self.on_first, self.on_second = (self.local(link, self.group.inner[0]) for link in self.group.links)

    def close(self, earlier: PlacedLinks, sign: Scalars | int) -> Placement:
        start, along, axis = self.slider_path(self.group.outer[0], self.on_first, earlier.poses)
        other, other_along, other_axis = self.slider_path(self.group.outer[1], self.on_second, earlier.poses)
        joint = self.intersect(start, along, other, other_along)
        first = Pose.with_point(self.on_first, joint, axis)
        second = Pose.with_point(self.on_second, joint, other_axis)
        return {self.first: first, self.second: second}, cross(along, other_along) ** 2

    def explain_failure(self, poses: Poses) -> Message:
        return Message("solver.failure.PRP", first=self.first, second=self.second, b=self.joint.name)

    def move(self, motion: Motion) -> list[PlanSteps]:
        position = motion.poses[self.first].point(self.on_first)
        routes = [self.sliding_route(motion, pair, self.joint.name, position) for pair in self.group.outer]
        for pair in self.group.outer:
            motion.share_rotation(pair.links[1], self.joint, pair.links[0])
        return [cross_routes(motion, self.joint, position, *routes)]

    def balance(self, equilibrium: Equilibrium) -> None:
        forces = [equilibrium.guide_force(pair, pair.links[1]) for pair in self.group.outer]
        equilibrium.two_forces(self.group.links, *forces)
        equilibrium.hinge_force(self.first, self.group.inner[0])
        for pair in self.group.outer:
            equilibrium.guide_moment(pair.links[1], self.joint, pair)
