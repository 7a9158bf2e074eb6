"""The dyad of the first kind: two links and three hinges."""

import numpy as np

from planplot.numeric.vectors import TINY, Scalars, dot, vectors
from planplot.subjects.linkage.solve.equilibrium import Equilibrium
from planplot.subjects.linkage.solve.groups.base import Dyad, Placement
from planplot.subjects.linkage.solve.motion import Motion, PlanPoint
from planplot.subjects.linkage.solve.plans import PlanSteps, TurningRoute, cross_routes
from planplot.subjects.linkage.solve.poses import PlacedLinks, Pose, Poses, hinge_at
from planplot.text.messages import Message


class RRR(Dyad):
    """The middle hinge is where two arcs cross; sign +1 is left of the way between their centres."""

    def __post_init__(self) -> None:
        self.joint = self.group.inner[0]
        self.rods = [self.rod_vector(pair, self.joint) for pair in self.group.outer]
        self.least_base = abs(self.rods[0]) - abs(self.rods[1])

    def close(self, earlier: PlacedLinks, sign: Scalars | int) -> Placement:
        start, end = (hinge_at(self.mechanism, pair, earlier.poses) for pair in self.group.outer)
        first, second = map(abs, self.rods)
        base = end - start
        base_squared = np.maximum(dot(base, base), TINY)
        margin = 1 - ((first**2 + second**2 - base_squared) / (2 * first * second)) ** 2  # the law of cosines
        # The joint's place along and across the base, in lengths of the base.
        along = 0.5 + (first**2 - second**2) / 2 / base_squared
        across = sign * first * second * np.sqrt(np.maximum(margin, 0)) / base_squared
        arm = vectors(along, across)
        arm *= base
        poses = {}
        for k, (at, to_joint) in enumerate([(start, arm), (end, arm - base)]):
            link, pair = self.group.links[k], self.group.outer[k]
            poses[link] = Pose.with_point(self.local(link, pair), at, to_joint * (1 / self.rods[k]))
        return poses, margin

    def clearance(self, poses: Poses) -> Scalars:
        start, end = (hinge_at(self.mechanism, pair, poses) for pair in self.group.outer)
        base = np.abs(end - start)
        return np.minimum(base - abs(self.least_base), sum(map(abs, self.rods)) - base)

    def explain_failure(self, poses: Poses) -> Message:
        start, end = (hinge_at(self.mechanism, pair, poses)[0] for pair in self.group.outer)
        first, second = map(abs, self.rods)
        lengths = {"apart": abs(end - start), "first": first, "second": second}
        lengths |= {"least": abs(first - second), "most": first + second}
        worded = {name: self.mechanism.length(length) for name, length in lengths.items()}
        a, c = (pair.hinge for pair in self.group.outer)
        return Message("solver.failure.RRR", a=a, b=self.joint.hinge, c=c, **worded)

    def move(self, motion: Motion) -> list[PlanSteps]:
        link = self.group.links[0]
        position = motion.poses[link].point(self.local(link, self.joint))
        first, second = (TurningRoute(PlanPoint(pair.hinge), pair.links[1]) for pair in self.group.outer)
        return [cross_routes(motion, PlanPoint(self.joint.hinge), position, first, second)]

    def balance(self, equilibrium: Equilibrium) -> None:
        joint = PlanPoint(self.joint.hinge)
        normals = [equilibrium.tangential_part(pair, joint) for pair in self.group.outer]
        equilibrium.two_forces(self.group.links, *normals)
        equilibrium.hinge_force(self.group.links[0], self.joint)
