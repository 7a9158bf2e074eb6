"""The dyad of the first kind: two links and three hinges."""

import numpy as np

from planplot.numeric.vectors import TINY, dot, vectors
from planplot.subjects.linkage.model import Mechanism
from planplot.subjects.linkage.solve.equilibrium import Balance
from planplot.subjects.linkage.solve.groups.base import Dyad, Placement
from planplot.subjects.linkage.solve.motion import Motion, Spot
from planplot.subjects.linkage.solve.plans import Crossing, Turn, cross_routes
from planplot.subjects.linkage.solve.poses import Pose, Poses, hinge
from planplot.subjects.linkage.solve.structure import Group


class RRR(Dyad):
    """The middle hinge is where two arcs cross; branch +1 is left of the way between their centres."""

    def __init__(self, mechanism: Mechanism, group: Group) -> None:
        super().__init__(mechanism, group)
        self.joint = group.inner[0]
        self.spans = [self.span(pair.links[1], pair, self.joint) for pair in group.outer]

    def place(self, poses: Poses, branch: int) -> Placement:
        start, end = (hinge(self.mechanism, pair, poses) for pair in self.group.outer)
        near, far = abs(self.spans[0]), abs(self.spans[1])
        base = end - start
        square = np.maximum(dot(base, base), TINY)
        margin = 1 - ((near**2 + far**2 - square) / (2 * near * far)) ** 2
        # The joint's place along and across the base, in lengths of the base.
        along = 0.5 + (near**2 - far**2) / 2 / square
        across = branch * near * far * np.sqrt(np.maximum(margin, 0)) / square
        arm = base * vectors(along, across)
        placed = {
            link: Pose.holding(self.local(link, pair), at, reach * (1 / span))
            for link, pair, at, reach, span in zip(
                self.group.links, self.group.outer, (start, end), (arm, arm - base), self.spans, strict=True
            )
        }
        return Placement(placed, margin)

    def misfit(self, poses: Poses, k: int) -> str:
        start, end = (hinge(self.mechanism, pair, poses)[k] for pair in self.group.outer)
        first, second, joint = (pair.hinge for pair in (*self.group.outer, self.joint))
        near, far, length = abs(self.spans[0]), abs(self.spans[1]), self.mechanism.length
        return (
            f"{first} and {second} are {length(abs(end - start))} apart, and {first}{joint} = {length(near)} "
            f"with {second}{joint} = {length(far)} needs more than {length(abs(near - far))} "
            f"and less than {length(near + far)}"
        )

    def move(self, motion: Motion) -> list[Crossing]:
        link = self.group.links[0]
        position = motion.poses[link].point(self.local(link, self.joint))
        first, second = (Turn(Spot(pair.hinge), pair.links[1]) for pair in self.group.outer)
        return [cross_routes(motion, Spot(self.joint.hinge), position, first, second)]

    def balance(self, motion: Motion, balance: Balance) -> None:
        about, centre = Spot(self.joint.hinge), motion.points[self.joint.hinge].z
        first, second = (self.parts(motion, pair, centre) for pair in self.group.outer)
        for _, tangential in (first, second):
            balance.moments([tangential.link], about, centre, tangential)
        balance.polygon(self.group.links, first[0], second[0])
        balance.close(self.group.links[0], self.joint, centre)
