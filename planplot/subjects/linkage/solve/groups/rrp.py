"""The dyad of the second kind: a rod and a slider."""

import numpy as np

from planplot.numeric.vectors import Scalars, cross, vectors
from planplot.subjects.linkage.solve.equilibrium import Equilibrium
from planplot.subjects.linkage.solve.groups.base import Dyad, Placement
from planplot.subjects.linkage.solve.motion import Motion, PlanPoint
from planplot.subjects.linkage.solve.plans import PlanSteps, TurningRoute, cross_routes
from planplot.subjects.linkage.solve.poses import PlacedLinks, Pose, Poses, hinge_at
from planplot.text.messages import Message


class RRP(Dyad):
    """The middle hinge is where an arc crosses a line; sign +1 is the further along the guide."""

    def __post_init__(self) -> None:
        self.rod, self.slider = self.group.links
        (self.pin, self.guide), (self.joint,) = self.group.outer, self.group.inner
        self.vector = self.rod_vector(self.pin, self.joint)
        self.on_slider = self.local(self.slider, self.joint)

    def close(self, earlier: PlacedLinks, sign: Scalars | int) -> Placement:
        pin = hinge_at(self.mechanism, self.pin, earlier.poses)
        through, along, axis = self.slider_path(self.guide, self.on_slider, earlier.poses)
        offset, length = cross(along, through - pin), abs(self.vector)
        margin = 1 - (offset / length) ** 2
        arm = vectors(sign * length * np.sqrt(np.maximum(margin, 0)), offset)
        arm *= along
        rod = Pose.with_point(self.local(self.rod, self.pin), pin, arm * (1 / self.vector))
        return {self.rod: rod, self.slider: Pose.with_point(self.on_slider, pin + arm, axis)}, margin

    def clearance(self, poses: Poses) -> Scalars:
        through, along, _ = self.slider_path(self.guide, self.on_slider, poses)
        return abs(self.vector) - np.abs(cross(along, through - hinge_at(self.mechanism, self.pin, poses)))

    def explain_failure(self, poses: Poses) -> Message:
        distance = round(abs(self.vector) - self.clearance(poses)[0], 12)
        offset, rod = (self.mechanism.length(abs(length)) for length in (distance, self.vector))
        return Message("solver.failure.RRP", a=self.pin.hinge, b=self.joint.hinge, offset=offset, rod=rod)

    def move(self, motion: Motion) -> list[PlanSteps]:
        joint, position = PlanPoint(self.joint.hinge), motion.poses[self.slider].point(self.on_slider)
        sliding = self.sliding_route(motion, self.guide, joint.name, position)
        turning = TurningRoute(PlanPoint(self.pin.hinge), self.rod)
        motion.share_rotation(self.slider, joint, sliding.link)
        return [cross_routes(motion, joint, position, turning, sliding)]

    def balance(self, equilibrium: Equilibrium) -> None:
        joint = PlanPoint(self.joint.hinge)
        normal = equilibrium.tangential_part(self.pin, joint)
        equilibrium.two_forces(self.group.links, normal, equilibrium.guide_force(self.guide, self.slider))
        equilibrium.hinge_force(self.rod, self.joint)
        equilibrium.guide_moment(self.slider, joint, self.guide)
