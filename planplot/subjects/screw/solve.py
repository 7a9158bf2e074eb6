"""Friction and efficiency of a screw pair from the time in which a weight falls.

Each of the two cords acts at half the outer diameter. They share the falling weight, though some guides
give each the whole of it.
"""

import math
from dataclasses import dataclass, replace
from statistics import fmean
from typing import Any

from planplot.errors import InputError
from planplot.input.readings import GRAVITY
from planplot.subjects.screw.model import ScrewRig

_WHOLE_WOULD_DO = """. The guide's formulas, with tension = "whole", accept these readings"""


def efficiency(lead_angle: float, friction_angle: float) -> float:
    """Of a screw that raises its load; the angles are degrees."""
    return math.tan(math.radians(lead_angle)) / math.tan(math.radians(lead_angle + friction_angle))


@dataclass(frozen=True)
class ScrewPair:
    rig: ScrewRig
    lead: float
    mean_diameter: float
    lead_angle: float
    axial_load: float
    driving_weight: float
    time: float
    acceleration: float  # of the falling weight
    epsilon: float
    tension: float  # in each cord
    moment: float  # that the thread resists with

    @property
    def slope(self) -> float:
        """The tangent of the lead angle and the friction angle together."""
        return 2 * self.moment / (self.axial_load * self.mean_diameter)

    @property
    def friction_angle(self) -> float:
        """Degrees; for sloped flanks, the reduced one."""
        return math.degrees(math.atan(self.slope)) - self.lead_angle

    @property
    def friction(self) -> float:
        return math.tan(math.radians(self.friction_angle)) * math.cos(math.radians(self.rig.thread_angle / 2))

    @property
    def efficiency(self) -> float:
        return efficiency(self.lead_angle, self.friction_angle)

    @property
    def self_locking(self) -> bool:
        return self.lead_angle <= self.friction_angle

    @property
    def back_efficiency(self) -> float:
        """When the load drives the screw."""
        return (
            0.0
            if self.self_locking
            else efficiency(self.lead_angle - self.friction_angle, self.friction_angle)
        )

    def results(self) -> dict[str, Any]:
        names = ("lead", "mean_diameter", "lead_angle", "time", "acceleration", "moment", "friction_angle")
        names_found = ("friction", "efficiency", "back_efficiency", "self_locking")
        return {"inertia": self.rig.inertia} | {name: getattr(self, name) for name in (*names, *names_found)}


def solve_screw(rig: ScrewRig) -> ScrewPair:
    pair = _solved(rig)
    if pair.friction_angle <= 0:
        raise _too_fast(pair)
    return pair


def other_way(pair: ScrewPair) -> ScrewPair | None:
    """What the readings give with the cords' tension taken the other way, if they give any friction."""
    other = _solved(replace(pair.rig, cords=3 - pair.rig.cords))
    return other if other.friction_angle > 0 else None


def _solved(rig: ScrewRig) -> ScrewPair:
    lead = rig.pitch * rig.starts
    diameter = (rig.outer_diameter + rig.root_diameter) / 2
    load, weight = rig.load + rig.screw_weight, rig.falling_weight + rig.crossbar_weight
    time = fmean(rig.times)
    acceleration = 2 * rig.drop / time**2
    epsilon = 2 * acceleration / rig.outer_diameter
    tension = weight * (1 - acceleration / GRAVITY) / rig.cords
    moment = tension * rig.outer_diameter - rig.inertia * epsilon
    lead_angle = math.degrees(math.atan(lead / (math.pi * diameter)))
    return ScrewPair(
        rig, lead, diameter, lead_angle, load, weight, time, acceleration, epsilon, tension, moment
    )


def _too_fast(pair: ScrewPair) -> InputError:
    rig, radius = pair.rig, pair.rig.outer_diameter / 2
    arm = rig.outer_diameter / rig.cords  # of the falling weight
    holding = pair.axial_load * pair.lead / (math.tau * arm)
    hint = _WHOLE_WOULD_DO if other_way(pair) else ""
    if pair.driving_weight <= holding:
        return InputError(
            f"a weight of {pair.driving_weight:g} N cannot raise this screw: it takes {holding:.3g} N "
            "even with no friction",
            mend="Check the weights (newtons), the pitch and the number of starts" + hint,
            place="screw.falling_weight",
        )
    mass = pair.driving_weight / GRAVITY + rig.inertia / (radius * arm)
    acceleration = (pair.driving_weight - holding) / mass
    return InputError(
        f"the weight fell in {pair.time:.3g} s, but even with no friction it needs "
        f"{math.sqrt(2 * rig.drop / acceleration):.3g} s",
        mend="Check the times, the drop and the moment of inertia" + hint,
        place="screw.times",
    )
