"""The dyad of the fifth kind: a block in the slot of a sliding yoke."""

from planplot.numeric.vectors import cross, resolve
from planplot.subjects.linkage.model import Mechanism
from planplot.subjects.linkage.solve.equilibrium import Balance
from planplot.subjects.linkage.solve.groups.base import Dyad, Placement
from planplot.subjects.linkage.solve.motion import Motion, Spot
from planplot.subjects.linkage.solve.plans import Crossing, Glide, cross_routes
from planplot.subjects.linkage.solve.poses import Pose, Poses, guide, hinge, track
from planplot.subjects.linkage.solve.structure import Group


class RPP(Dyad):
    """The slot is a line of known direction through the block, and the yoke is where it meets the guide."""

    branches = (1,)

    def __init__(self, mechanism: Mechanism, group: Group) -> None:
        super().__init__(mechanism, group)
        self.block, self.yoke = group.links
        self.pin, self.guide = group.outer
        self.slot = group.inner[0]

    def place(self, poses: Poses, branch: int) -> Placement:
        slot_through, slot_along = track(self.mechanism, self.slot, self.yoke)
        block_through, block_along = track(self.mechanism, self.slot, self.block)
        start, along, axis = self.path(self.guide, slot_through, poses)
        slot = axis * slot_along
        pin = hinge(self.mechanism, self.pin, poses)
        block = Pose.holding(self.local(self.block, self.pin), pin, slot * block_along.conjugate())
        run, _ = resolve(block.point(block_through) - start, along, slot)
        yoke = Pose.holding(slot_through, start + along * run.clip(-1e9 * self.size, 1e9 * self.size), axis)
        return Placement({self.block: block, self.yoke: yoke}, cross(along, slot) ** 2)

    def misfit(self, poses: Poses, k: int) -> str:
        return f"the slot of link {self.yoke} is parallel to its guide"

    def move(self, motion: Motion) -> list[Crossing]:
        pin = Spot(self.pin.hinge)
        under, position = Spot(pin.name, self.yoke), motion.spots[pin].z
        outer = self.glide(motion, self.guide, pin.name, position)
        inner = Glide(pin, outer.link, guide(self.mechanism, self.slot, self.yoke, motion.poses)[1])
        crossing = cross_routes(motion, under, position, inner, outer)
        motion.follow(self.yoke, under, outer.link)
        motion.follow(self.block, pin, self.yoke)
        return [crossing]

    def balance(self, motion: Motion, balance: Balance) -> None:
        pin, centre = Spot(self.pin.hinge), motion.points[self.pin.hinge].z
        inner = self.pressure(motion, self.slot, self.yoke, centre)
        balance.polygon([self.yoke], inner, self.pressure(motion, self.guide, self.yoke))
        balance.close(self.block, self.pin, centre)
        balance.couple(self.block, pin, centre, self.slot)
        balance.couple(self.yoke, pin, centre, self.guide)
