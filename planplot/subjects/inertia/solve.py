"""A link's moment of inertia about its centre of mass, by substitute masses and by the pendulum."""

import math
from dataclasses import dataclass
from statistics import fmean
from typing import Any

from planplot.errors import InputError
from planplot.input.readings import GRAVITY
from planplot.subjects.inertia.model import WeighedLink


@dataclass(frozen=True)
class LinkInertia:
    link: WeighedLink
    mass: float
    arms: tuple[float, float]  # from the centre of mass to A and to B
    masses: tuple[float, float]  # the substitutes there
    by_masses: float
    suspension: float  # from the knife edge to the centre of mass
    periods: tuple[float, ...]
    period: float
    by_pendulum: float

    @property
    def difference(self) -> float:
        """As a share of the pendulum's value."""
        return abs(self.by_pendulum - self.by_masses) / self.by_pendulum

    @property
    def gyration_radius(self) -> float:
        return math.sqrt(self.by_pendulum / self.mass)

    def results(self) -> dict[str, Any]:
        return {
            "mass": self.mass,
            "arms": list(self.arms),
            "substitute_masses": list(self.masses),
            "by_substitute_masses": self.by_masses,
            "suspension": self.suspension,
            "period": self.period,
            "by_pendulum": self.by_pendulum,
            "gyration_radius": self.gyration_radius,
            "difference": self.difference,
        }


def solve_inertia(link: WeighedLink) -> LinkInertia:
    mass = link.weight / GRAVITY
    to_a = link.reaction * link.length / link.weight
    to_b = link.length - to_a
    at_a = mass * to_b / link.length
    at_b = mass - at_a
    suspension = to_a + link.bores[0] / 2
    periods = tuple(time / link.swings for time in link.times)
    period = fmean(periods)
    by_pendulum = link.weight * suspension * (period**2 / math.tau**2 - suspension / GRAVITY)
    if by_pendulum <= 0:
        raise InputError(
            f"the period is {period:.3g} s, but a body with its centre {suspension * 1000:.4g} mm below "
            f"the knife edge cannot swing faster than a point mass there, in "
            f"{math.tau * math.sqrt(suspension / GRAVITY):.3g} s",
            mend=f"Give the time of {link.swings} whole swings, there and back, with the link hung by A",
            place="inertia.times",
        )
    by_masses = at_a * to_a**2 + at_b * to_b**2
    return LinkInertia(
        link, mass, (to_a, to_b), (at_a, at_b), by_masses, suspension, periods, period, by_pendulum
    )
