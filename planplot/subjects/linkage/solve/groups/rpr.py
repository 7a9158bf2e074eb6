"""The dyad of the third kind: a block and a slotted link, each on a hinge."""

import numpy as np

from planplot.numeric.vectors import TINY, dot, vectors
from planplot.subjects.linkage.model import Mechanism
from planplot.subjects.linkage.solve.equilibrium import Balance
from planplot.subjects.linkage.solve.groups.base import Dyad, Placement
from planplot.subjects.linkage.solve.motion import Motion, Spot
from planplot.subjects.linkage.solve.plans import Crossing, Glide, Turn, cross_routes
from planplot.subjects.linkage.solve.poses import Pose, Poses, guide, hinge, track
from planplot.subjects.linkage.solve.structure import Group


class RPR(Dyad):
    """The slot is a tangent to a circle about the pivot; on branch +1 it points towards the block."""

    def __init__(self, mechanism: Mechanism, group: Group) -> None:
        super().__init__(mechanism, group)
        self.block, self.lever = group.links
        self.pin, self.pivot = group.outer
        self.slot = group.inner[0]
        through, self.along = track(mechanism, self.slot, self.lever)
        # How far the pin runs to the left of a line through the pivot, parallel to the slot.
        self.offset = ((through - self.local(self.lever, self.pivot)) / self.along).imag
        self.offset += self.local(self.block, self.pin).imag

    def place(self, poses: Poses, branch: int) -> Placement:
        pin, pivot = (hinge(self.mechanism, pair, poses) for pair in self.group.outer)
        arm = pin - pivot
        square = dot(arm, arm)
        run = square - self.offset**2
        slot = arm * vectors(branch * np.sqrt(np.maximum(run, 0)), -self.offset)
        slot *= 1 / np.maximum(square, TINY)
        placed = {
            self.block: Pose.holding(self.local(self.block, self.pin), pin, slot),
            self.lever: Pose.holding(self.local(self.lever, self.pivot), pivot, slot * (1 / self.along)),
        }
        return Placement(placed, run / self.size**2)

    def default_branch(self, placements: dict[int, Poses]) -> int | None:
        ahead = []
        for branch, poses in placements.items():
            through, along = guide(self.mechanism, self.slot, self.lever, poses)
            if dot(poses[self.block].origin - through, along)[0] > 0:
                ahead.append(branch)
        return ahead[0] if len(ahead) == 1 else None

    def misfit(self, poses: Poses, k: int) -> str:
        pin, pivot = (hinge(self.mechanism, pair, poses)[k] for pair in self.group.outer)
        length = self.mechanism.length
        return (
            f"{self.pin.hinge} is {length(round(abs(pin - pivot), 9))} from {self.pivot.hinge}, "
            f"and must be further from it than the slot's offset, {length(abs(self.offset))}"
        )

    def move(self, motion: Motion) -> list[Crossing]:
        pin = Spot(self.pin.hinge)
        glide = Glide(pin, self.lever, motion.poses[self.block].axis)
        turn = Turn(Spot(self.pivot.hinge), self.lever)
        crossing = cross_routes(motion, Spot(pin.name, self.lever), motion.spots[pin].z, glide, turn)
        motion.follow(self.block, pin, self.lever)
        return [crossing]

    def balance(self, motion: Motion, balance: Balance) -> None:
        pin, pivot = (motion.points[pair.hinge].z for pair in self.group.outer)
        balance.couple(self.block, Spot(self.pin.hinge), pin, self.slot)
        pressure = self.pressure(motion, self.slot, self.lever, pin)
        balance.moments([self.lever], Spot(self.pivot.hinge), pivot, pressure)
        balance.close(self.block, self.pin, pin)
        balance.close(self.lever, self.pivot, pivot)
