"""The friction and efficiency of a screw pair, from the time in which a weight falls. SI and degrees."""

import math
from collections.abc import Iterator
from dataclasses import replace
from statistics import fmean
from typing import Any

from planplot.errors import InputError
from planplot.input import slips
from planplot.input.readings import GRAVITY
from planplot.input.section import Section
from planplot.subjects.screw.model import ScrewRig, read_rig
from planplot.text.messages import Amount, Message
from planplot.work import Inputs

_USUAL_DIAMETERS, _USUAL_DROPS = (0.003, 0.5), (0.02, 20.0)  # m
_USUAL_DEPTHS = (0.3, 1.0)  # of a thread, in pitches; the standard threads have 0.5 to 0.87
_MOST_FRICTION = 0.6  # a coefficient that even dry metals seldom pass


def lifting_efficiency(lead_angle: float, friction_angle: float) -> float:
    """Return the efficiency of a screw that raises its load."""
    return math.tan(math.radians(lead_angle)) / math.tan(math.radians(lead_angle + friction_angle))


class ScrewPair:
    """The calculation. Every step is kept, because the report shows it."""

    def __init__(self, rig: ScrewRig) -> None:
        self.rig = rig
        self.lead = rig.pitch * rig.starts
        self.mean_diameter = (rig.outer_diameter + rig.root_diameter) / 2
        self.lead_angle = math.degrees(math.atan(self.lead / (math.pi * self.mean_diameter)))
        self.axial_load = rig.load + rig.screw_weight
        self.driving_weight = rig.falling_weight + rig.crossbar_weight

        # The weight falls with constant acceleration. The cords make a couple across the outer diameter.
        self.time = fmean(rig.times)
        self.acceleration = 2 * rig.drop / self.time**2
        self.angular_acceleration = 2 * self.acceleration / rig.outer_diameter
        self.cord_share = 0.5 if rig.weight_is_shared else 1.0  # of the weight, for each cord
        self.tension = self.cord_share * self.driving_weight * (1 - self.acceleration / GRAVITY)
        self.moment = self.tension * rig.outer_diameter - rig.inertia * self.angular_acceleration

        # That moment overcomes the thread, an inclined plane. Sloped flanks give a reduced friction angle ρ.
        self.force_ratio = 2 * self.moment / (self.axial_load * self.mean_diameter)  # F / Q = tan(α + ρ)
        self.friction_angle = math.degrees(math.atan(self.force_ratio)) - self.lead_angle
        reduced_friction = math.tan(math.radians(self.friction_angle))
        self.friction = reduced_friction * math.cos(math.radians(rig.thread_angle / 2))
        self.self_locking = self.lead_angle <= self.friction_angle

    @property
    def efficiency(self) -> float:
        """The efficiency when the screw raises the load: tan α / tan(α + ρ)."""
        return lifting_efficiency(self.lead_angle, self.friction_angle)

    @property
    def back_efficiency(self) -> float:
        """The efficiency when the load drives the screw: tan(α − ρ) / tan α."""
        if self.self_locking:
            return 0.0
        return lifting_efficiency(self.lead_angle - self.friction_angle, self.friction_angle)

    def results(self) -> dict[str, Any]:
        """Return what `solve --json` prints. These keys are public: never rename one."""
        return {
            "inertia": self.rig.inertia,
            "lead": self.lead,
            "mean_diameter": self.mean_diameter,
            "lead_angle": self.lead_angle,
            "time": self.time,
            "acceleration": self.acceleration,
            "moment": self.moment,
            "friction_angle": self.friction_angle,
            "friction": self.friction,
            "efficiency": self.efficiency,
            "back_efficiency": self.back_efficiency,
            "self_locking": self.self_locking,
        }


def solve_screw(inputs: Inputs) -> ScrewPair:
    """Read the rig and calculate. Refuse readings that leave no room for friction."""
    table = inputs.root.section("screw")
    pair = ScrewPair(read_rig(table))
    if pair.friction_angle <= 0:
        raise _no_friction_refusal(pair, table)
    return pair


def screw_remarks(pair: ScrewPair) -> list[Message]:
    return [*_tension_remarks(pair), *_likely_slips(pair)]


def _likely_slips(pair: ScrewPair) -> Iterator[Message]:
    rig = pair.rig
    yield from slips.unusual_length(("screw", "outer_diameter"), rig.outer_diameter, *_USUAL_DIAMETERS)
    yield from slips.unusual_length(("screw", "drop"), rig.drop, *_USUAL_DROPS)
    yield from slips.radians(("screw", "thread_angle"), [rig.thread_angle], math.pi / 2)
    yield from slips.scatter(("screw", "times"), rig.times, "s")
    depth = (rig.outer_diameter - rig.root_diameter) / 2 / rig.pitch
    if not _USUAL_DEPTHS[0] <= depth <= _USUAL_DEPTHS[1]:
        yield Message("screw.notice.depth", depth=Amount(depth, digits=2)).about("screw", "pitch")
    if pair.friction > _MOST_FRICTION:
        yield Message("screw.notice.rough", friction=Amount(pair.friction, digits=3)).about("screw", "load")


def _tension_remarks(pair: ScrewPair) -> list[Message]:
    """Say how the cords' tension is taken, and what the other formula for it would give."""
    other = _with_other_tension(pair.rig)
    if other is None:
        return [Message("screw.notice.whole_only").about("screw", "tension")]
    code = "screw.notice.shared" if pair.rig.weight_is_shared else "screw.notice.whole"
    friction = Amount(other.friction, digits=3)
    efficiency = Amount(other.efficiency, digits=3)
    return [Message(code, friction=friction, efficiency=efficiency).about("screw", "tension")]


def _with_other_tension(rig: ScrewRig) -> ScrewPair | None:
    """Solve with the other formula for the cords' tension. Return None if that gives no friction."""
    other = ScrewPair(replace(rig, weight_is_shared=not rig.weight_is_shared))
    return other if other.friction_angle > 0 else None


def _no_friction_refusal(pair: ScrewPair, table: Section) -> InputError:
    """Compare with a screw that has no friction: the weight is too light for it, or fell too fast."""
    rig = pair.rig
    weight_arm = pair.cord_share * rig.outer_diameter
    holding_weight = pair.axial_load * pair.lead / (math.tau * weight_arm)  # by the work in one turn
    if pair.driving_weight <= holding_weight:
        cause = Message("screw.refusal.too_light", weight=pair.driving_weight, needed=holding_weight)
        key, mend = "falling_weight", Message("screw.refusal.check_weights")
    else:
        reduced_mass = pair.driving_weight / GRAVITY + rig.inertia / (rig.outer_diameter / 2 * weight_arm)
        acceleration = (pair.driving_weight - holding_weight) / reduced_mass
        shortest_time = math.sqrt(2 * rig.drop / acceleration)
        cause = Message("screw.refusal.too_fast", time=pair.time, needed=shortest_time)
        key, mend = "times", Message("screw.refusal.check_times")
    if _with_other_tension(rig):
        mend = Message("screw.refusal.or_whole_tension", advice=mend)
    return table.refusal(cause, key, mend)
