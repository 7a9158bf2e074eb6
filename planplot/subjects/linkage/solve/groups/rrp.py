"""The dyad of the second kind: a rod and a slider."""

import numpy as np

from planplot.numeric.vectors import cross, vectors
from planplot.subjects.linkage.model import Mechanism
from planplot.subjects.linkage.solve.equilibrium import Balance
from planplot.subjects.linkage.solve.groups.base import Dyad, Placement
from planplot.subjects.linkage.solve.motion import Motion, Spot
from planplot.subjects.linkage.solve.plans import Crossing, Turn, cross_routes
from planplot.subjects.linkage.solve.poses import Pose, Poses, hinge
from planplot.subjects.linkage.solve.structure import Group


class RRP(Dyad):
    """The middle hinge is where an arc crosses a line; branch +1 is the further along the guide."""

    def __init__(self, mechanism: Mechanism, group: Group) -> None:
        super().__init__(mechanism, group)
        self.rod, self.slider = group.links
        self.pin, self.guide = group.outer
        self.joint = group.inner[0]
        self.reach = self.span(self.rod, self.pin, self.joint)

    def place(self, poses: Poses, branch: int) -> Placement:
        start = hinge(self.mechanism, self.pin, poses)
        local = self.local(self.slider, self.joint)
        through, along, axis = self.path(self.guide, local, poses)
        offset = cross(along, through - start)
        margin = 1 - (offset / abs(self.reach)) ** 2
        arm = along * vectors(branch * abs(self.reach) * np.sqrt(np.maximum(margin, 0)), offset)
        rod = Pose.holding(self.local(self.rod, self.pin), start, arm * (1 / self.reach))
        return Placement({self.rod: rod, self.slider: Pose.holding(local, start + arm, axis)}, margin)

    def misfit(self, poses: Poses, k: int) -> str:
        through, along, _ = self.path(self.guide, self.local(self.slider, self.joint), poses)
        offset = abs(cross(along, through - hinge(self.mechanism, self.pin, poses))[k])
        pin, joint, length = self.pin.hinge, self.joint.hinge, self.mechanism.length
        return (
            f"{pin} is {length(offset)} from the line that {joint} slides on, "
            f"and {pin}{joint} = {length(abs(self.reach))} must be longer than that"
        )

    def move(self, motion: Motion) -> list[Crossing]:
        joint = Spot(self.joint.hinge)
        position = motion.poses[self.slider].point(self.local(self.slider, self.joint))
        glide = self.glide(motion, self.guide, joint.name, position)
        crossing = cross_routes(motion, joint, position, Turn(Spot(self.pin.hinge), self.rod), glide)
        motion.follow(self.slider, joint, glide.link)
        return [crossing]

    def balance(self, motion: Motion, balance: Balance) -> None:
        about, centre = Spot(self.joint.hinge), motion.points[self.joint.hinge].z
        normal, tangential = self.parts(motion, self.pin, centre)
        balance.moments([self.rod], about, centre, tangential)
        balance.polygon(self.group.links, normal, self.pressure(motion, self.guide, self.slider))
        balance.close(self.rod, self.joint, centre)
        balance.couple(self.slider, about, centre, self.guide)
