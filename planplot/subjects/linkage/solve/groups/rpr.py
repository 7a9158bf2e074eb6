"""The dyad of the third kind: a block and a slotted link, each on a hinge."""

import numpy as np

from planplot.numeric.vectors import NOISE, TINY, Scalars, dot, vectors
from planplot.subjects.linkage.solve.equilibrium import Equilibrium
from planplot.subjects.linkage.solve.groups.base import Dyad, Placement
from planplot.subjects.linkage.solve.motion import Motion, PlanPoint
from planplot.subjects.linkage.solve.plans import PlanSteps, SlidingRoute, TurningRoute, cross_routes
from planplot.subjects.linkage.solve.poses import PlacedLinks, Pose, Poses, guide_line, hinge_at, local_guide
from planplot.text.messages import Message


class RPR(Dyad):
    """The slot is a tangent to a circle about the pivot; with sign +1 it points towards the block."""

    def __post_init__(self) -> None:
        self.block, self.slotted = self.group.links
        (self.pin, self.pivot), (self.slot,) = self.group.outer, self.group.inner
        through, self.along = local_guide(self.mechanism, self.slot, self.slotted)
        # How far the pin runs to the left of a line through the pivot, parallel to the slot.
        self.offset = ((through - self.local(self.slotted, self.pivot)) / self.along).imag
        self.offset += self.local(self.block, self.pin).imag
        self.least_base = self.offset

    def close(self, earlier: PlacedLinks, sign: Scalars | int) -> Placement:
        pin, pivot = (hinge_at(self.mechanism, pair, earlier.poses) for pair in self.group.outer)
        arm = pin - pivot
        arm_squared = dot(arm, arm)
        tangent_squared = arm_squared - self.offset**2
        slot = arm * vectors(sign * np.sqrt(np.maximum(tangent_squared, 0)), -self.offset)
        slot *= 1 / np.maximum(arm_squared, TINY)
        block = Pose.with_point(self.local(self.block, self.pin), pin, slot)
        slotted = Pose.with_point(self.local(self.slotted, self.pivot), pivot, slot * (1 / self.along))
        return {self.block: block, self.slotted: slotted}, tangent_squared / self.mechanism.size**2

    def clearance(self, poses: Poses) -> Scalars:
        pin, pivot = (hinge_at(self.mechanism, pair, poses) for pair in self.group.outer)
        return np.abs(pin - pivot) - abs(self.offset)

    def default_assembly(self, assemblies: list[Poses]) -> int | None:
        """Return the one in which the block is on the positive side of the guide's `through` point."""
        ahead = []
        for index, poses in enumerate(assemblies):
            through, along = guide_line(self.mechanism, self.slot, self.slotted, poses)
            if dot(poses[self.block].origin - through, along)[0] > NOISE * self.mechanism.size:
                ahead.append(index)
        return ahead[0] if len(ahead) == 1 else None

    def explain_failure(self, poses: Poses) -> Message:
        pin, pivot = (hinge_at(self.mechanism, pair, poses)[0] for pair in self.group.outer)
        apart, offset = map(self.mechanism.length, (round(abs(pin - pivot), 9), abs(self.offset)))
        return Message("solver.failure.RPR", a=self.pin.hinge, c=self.pivot.hinge, apart=apart, offset=offset)

    def move(self, motion: Motion) -> list[PlanSteps]:
        pin, under = PlanPoint(self.pin.hinge), PlanPoint(self.pin.hinge, self.slotted)
        sliding = SlidingRoute(pin, self.slotted, motion.poses[self.block].axis)
        turning = TurningRoute(PlanPoint(self.pivot.hinge), self.slotted)
        steps = cross_routes(motion, under, motion.plan_points[pin].z, sliding, turning)
        motion.share_rotation(self.block, pin, self.slotted)
        return [steps]

    def balance(self, equilibrium: Equilibrium) -> None:
        pin, pivot = PlanPoint(self.pin.hinge), PlanPoint(self.pivot.hinge)
        equilibrium.guide_moment(self.block, pin, self.slot)
        in_slot = equilibrium.guide_force(self.slot, self.slotted, pin)
        equilibrium.force_by_moments([self.slotted], pivot, in_slot)
        equilibrium.hinge_force(self.block, self.pin)
        equilibrium.hinge_force(self.slotted, self.pivot)
