"""The geometric rule of the dead positions, where the group that the crank drives has one."""

from typing import Literal, NamedTuple, TypeAlias

import numpy as np

from planplot.numeric.angles import TURN
from planplot.subjects.linkage.model import FRAME
from planplot.subjects.linkage.solve.linkage import Linkage
from planplot.subjects.linkage.solve.motion import PlanPoint
from planplot.subjects.linkage.solve.poses import guide_line
from planplot.subjects.linkage.solve.stroke import Stroke
from planplot.subjects.linkage.solve.structure import Pair

Kind: TypeAlias = Literal["rocker", "slider", "slot", "yoke"]

_KINDS: dict[str, Kind] = {"RRR": "rocker", "RRP": "slider", "RPR": "slot", "RPP": "yoke"}
_EXACT = 1e-6  # the sine or the cosine that counts as zero


class DeadRule(NamedTuple):
    """At both dead positions the crank is in line with its rod, or square to a slot."""

    kind: Kind
    pin: PlanPoint  # of the crank
    joint: PlanPoint | None  # the far end of the rod
    support: Pair  # joins the group's other link to the frame

    @property
    def link(self) -> int:
        """The link that stops first. Those that it drives stop with it."""
        return self.support.other(FRAME)


def dead_rule(linkage: Linkage, stroke: Stroke) -> DeadRule | None:
    """Return the rule that both dead positions of the stroke are seen to obey, if there is one."""
    if stroke.time_ratio is None or linkage.chain.period != TURN or linkage.change_points:
        return None
    motion = linkage.solve(stroke.angles)
    places = {point: moving.z for point, moving in motion.plan_points.items()}
    for group in linkage.structure.assur_groups:
        if group.kind is None:
            continue
        for first, last in (group.outer, group.outer[::-1]):
            kind = _KINDS.get(first.letter + group.inner[0].letter + last.letter)
            if not kind or FRAME not in last.links or first.hinge == linkage.driver.pivot.name:
                continue
            if first.hinge not in linkage.mechanism.links[linkage.driver.link].points:
                continue
            pin, inner = PlanPoint(first.hinge), group.inner[0]
            joint = PlanPoint(inner.point) if inner.point else None
            crank = places[pin] - places[linkage.driver.pivot]
            if joint:
                line = places[joint] - places[pin]
            elif last.point:
                line = 1j * (places[pin] - places[PlanPoint(last.point)])
            else:
                line = 1j * guide_line(linkage.mechanism, inner, inner.links[0], motion.poses)[1]
            if np.abs(np.sin(np.angle(line / crank))).max() < _EXACT:
                return DeadRule(kind, pin, joint, last)
    return None
