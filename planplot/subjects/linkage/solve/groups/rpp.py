"""The dyad of the fifth kind: a block in the slot of a sliding yoke."""

from planplot.numeric.vectors import Scalars, cross
from planplot.subjects.linkage.solve.equilibrium import Equilibrium
from planplot.subjects.linkage.solve.groups.base import Dyad, Placement
from planplot.subjects.linkage.solve.motion import Motion, PlanPoint
from planplot.subjects.linkage.solve.plans import PlanSteps, SlidingRoute, cross_routes
from planplot.subjects.linkage.solve.poses import PlacedLinks, Pose, Poses, guide_line, hinge_at, local_guide
from planplot.text.messages import Message


class RPP(Dyad):
    """The slot is a line of known direction through the block, and the yoke is where it meets the guide."""

    signs = (1,)

    def __post_init__(self) -> None:
        self.block, self.yoke = self.group.links
        (self.pin, self.guide), (self.slot,) = self.group.outer, self.group.inner

    def close(self, earlier: PlacedLinks, sign: Scalars | int) -> Placement:
        slot_through, slot_along = local_guide(self.mechanism, self.slot, self.yoke)
        block_through, block_along = local_guide(self.mechanism, self.slot, self.block)
        start, along, axis = self.slider_path(self.guide, slot_through, earlier.poses)
        slot = axis * slot_along
        pin = hinge_at(self.mechanism, self.pin, earlier.poses)
        block = Pose.with_point(self.local(self.block, self.pin), pin, slot * block_along.conjugate())
        slot_position = self.intersect(start, along, block.point(block_through), slot)
        yoke = Pose.with_point(slot_through, slot_position, axis)
        return {self.block: block, self.yoke: yoke}, cross(along, slot) ** 2

    def explain_failure(self, poses: Poses) -> Message:
        return Message("solver.failure.RPP", link=self.yoke)

    def move(self, motion: Motion) -> list[PlanSteps]:
        pin, under = PlanPoint(self.pin.hinge), PlanPoint(self.pin.hinge, self.yoke)
        position = motion.plan_points[pin].z
        outer = self.sliding_route(motion, self.guide, pin.name, position)
        _, slot = guide_line(self.mechanism, self.slot, self.yoke, motion.poses)
        motion.share_rotation(self.yoke, under, outer.link)
        motion.share_rotation(self.block, pin, self.yoke)
        return [cross_routes(motion, under, position, SlidingRoute(pin, outer.link, slot), outer)]

    def balance(self, equilibrium: Equilibrium) -> None:
        pin = PlanPoint(self.pin.hinge)
        in_slot = equilibrium.guide_force(self.slot, self.yoke, pin)
        equilibrium.two_forces([self.yoke], in_slot, equilibrium.guide_force(self.guide, self.yoke))
        equilibrium.hinge_force(self.block, self.pin)
        equilibrium.guide_moment(self.block, pin, self.slot)
        equilibrium.guide_moment(self.yoke, pin, self.guide)
