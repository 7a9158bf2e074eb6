"""Counterweights: in two planes, in one, and from three amplitudes on Shitikov's machine."""

import cmath
import math
from collections.abc import Sequence
from dataclasses import dataclass
from statistics import fmean
from typing import Any

from planplot.errors import InputError
from planplot.input.readings import GRAVITY
from planplot.subjects.balancing.model import Disc, Mass, Rotor, ShitikovRuns, Stock

_NOISE = 1e-9  # a share of the vectors summed


def direction(vector: complex) -> float:
    """Degrees from 0 up to 360."""
    return round(math.degrees(cmath.phase(vector)), 10) % 360


def closing(vectors: Sequence[complex]) -> complex:
    """The vector that closes their polygon; exactly zero if it closes by itself."""
    gap = -sum(vectors, 0j)
    return gap if abs(gap) > _NOISE * sum(map(abs, vectors)) else 0j


def from_stock(unbalance: float, stock: Stock, purpose: str, place: str) -> tuple[float, float]:
    """The mass and radius that give an unbalance, with the radius nearest to the middle of its range."""
    fitting = [
        mass
        for mass in stock.masses
        if stock.nearest * (1 - _NOISE) <= unbalance / mass <= stock.furthest * (1 + _NOISE)
    ]
    if not fitting:
        raise InputError(
            f"{purpose} needs an unbalance of {unbalance * 1e6:.6g} g·mm, and no counterweight gives it "
            f"at a radius from {stock.nearest * 1000:g} to {stock.furthest * 1000:g} mm",
            mend=f"Add one of {_stock_range(unbalance, stock)} kg to them, or widen the radii",
            place=f"{place}.counterweights",
        )
    mass = min(fitting, key=lambda mass: abs(unbalance / mass - (stock.nearest + stock.furthest) / 2))
    return mass, unbalance / mass


def _stock_range(unbalance: float, stock: Stock) -> str:
    return " to ".join(
        dict.fromkeys(f"{unbalance / radius:.3g}" for radius in (stock.furthest, stock.nearest))
    )


def _described(mass: Mass | None) -> dict[str, float] | None:
    if mass is None:
        return None
    return {"mass": mass.mass, "radius": mass.radius, "angle": mass.angle, "unbalance": abs(mass.unbalance)}


@dataclass(frozen=True)
class BalancedRotor:
    """A plane that needs no counterweight has None."""

    rotor: Rotor
    first: Mass | None
    second: Mass | None

    @property
    def all_masses(self) -> list[Mass]:
        return [*self.rotor.masses, *filter(None, (self.second, self.first))]

    def results(self) -> dict[str, Any]:
        static = sum(mass.unbalance for mass in self.rotor.masses)
        dynamic = sum(mass.unbalance * mass.position for mass in self.rotor.masses)
        return {
            "static_unbalance": [static.real, static.imag],
            "dynamic_unbalance": [dynamic.real, dynamic.imag],
            "counterweights": {"I": _described(self.first), "II": _described(self.second)},
        }


def balance_rotor(rotor: Rotor) -> BalancedRotor:
    def counterweight(unbalance: complex, plane: str, position: float) -> Mass | None:
        if not unbalance:
            return None
        return Mass(
            *from_stock(abs(unbalance), rotor.stock, f"plane {plane}", "rotor"),
            direction(unbalance),
            position,
        )

    in_second = closing([mass.unbalance * mass.position for mass in rotor.masses]) / rotor.length
    in_first = closing([*(mass.unbalance for mass in rotor.masses), in_second])
    second = counterweight(in_second, "II", rotor.length)
    return BalancedRotor(rotor, counterweight(in_first, "I", 0.0), second)


@dataclass(frozen=True)
class BalancedDisc:
    """By the polygon of its known masses, by the trials on the prisms, or both."""

    disc: Disc

    @property
    def radius(self) -> float:
        return self.disc.radius or self.disc.diameter / 2

    @property
    def counterweight(self) -> Mass | None:
        """The polygon's; None if there are no known masses or they balance one another."""
        unbalance = closing([mass.unbalance for mass in self.disc.masses])
        return Mass(abs(unbalance) / self.radius, self.radius, direction(unbalance)) if unbalance else None

    @property
    def eccentricity(self) -> float:
        """By the polygon."""
        return abs(self.counterweight.unbalance) * GRAVITY / self.disc.weight if self.counterweight else 0.0

    @property
    def trial_eccentricities(self) -> list[float]:
        return [
            trial.counterweight * (self.disc.radius or trial.diameter / 2) / trial.weight
            for trial in self.disc.trials
        ]

    @property
    def trial_counterweight(self) -> float:
        """The mean weight."""
        return fmean(trial.counterweight for trial in self.disc.trials)

    @property
    def trial_eccentricity(self) -> float:
        return self.trial_counterweight * self.radius / self.disc.weight

    def results(self) -> dict[str, Any]:
        found: dict[str, Any] = {}
        if self.disc.masses:
            found["polygon"] = {
                "counterweight": _described(self.counterweight),
                "eccentricity": self.eccentricity,
            }
        if self.disc.trials:
            found["trials"] = {
                "counterweight": {"mass": self.trial_counterweight / GRAVITY, "radius": self.radius},
                "eccentricities": self.trial_eccentricities,
                "eccentricity": self.trial_eccentricity,
            }
        return found


def balance_disc(disc: Disc) -> BalancedDisc:
    carried = GRAVITY * sum(mass.mass for mass in disc.masses)
    if carried > disc.weight * (1 + _NOISE):
        raise InputError(
            f"the masses alone weigh {carried:.4g} N, and the disc with them only {disc.weight:.4g} N",
            mend="Give the masses in kilograms",
            place="disc.unbalance",
        )
    return BalancedDisc(disc)


@dataclass(frozen=True)
class FoundUnbalance:
    runs: ShitikovRuns
    means: tuple[float, ...]  # of the three amplitudes
    trial_amplitude: float  # that the trial mass alone would give
    sensitivity: float  # amplitude per unit of unbalance
    unbalance: float
    angle: float  # between the unbalance and the trial mass at 0°, to either side
    mass: float
    radius: float

    @property
    def angles(self) -> tuple[float, ...]:
        """To try the counterweight at; one of the last two is right if the trial mass stood at 0°."""
        return tuple(angle % 360 for angle in (self.angle, -self.angle, 180 - self.angle, 180 + self.angle))

    @property
    def residuals(self) -> list[float]:
        return [fmean(row) for row in self.runs.residuals]

    @property
    def best(self) -> int:
        """Which of the four angles left the least amplitude."""
        return self.residuals.index(min(self.residuals))

    @property
    def residual_share(self) -> float:
        return min(self.residuals) / self.means[0]

    def results(self) -> dict[str, Any]:
        found: dict[str, Any] = {
            "amplitudes": list(self.means),
            "trial_amplitude": self.trial_amplitude,
            "sensitivity": self.sensitivity,
            "unbalance": self.unbalance,
            "counterweight": {"mass": self.mass, "radius": self.radius},
            "angles": list(self.angles),
        }
        if self.residuals:
            found["counterweight"]["angle"] = self.angles[self.best]
            found["residual_share"] = self.residual_share
        return found


def find_unbalance(runs: ShitikovRuns) -> FoundUnbalance:
    alone, first, second = means = tuple(fmean(row) for row in runs.amplitudes)
    _refuse_no_triangle(alone, first, second)
    trial = math.sqrt((first**2 + second**2 - 2 * alone**2) / 2)
    sensitivity = trial / abs(runs.trial.unbalance)
    cosine = (alone**2 + trial**2 - second**2) / (2 * alone * trial)
    angle = math.degrees(math.acos(min(max(cosine, -1.0), 1.0)))
    unbalance = alone / sensitivity
    mass, radius = from_stock(unbalance, runs.stock, "the rotor", "shitikov")
    return FoundUnbalance(runs, means, trial, sensitivity, unbalance, angle, mass, radius)


def _refuse_no_triangle(alone: float, first: float, second: float) -> None:
    """The two runs with the trial mass are sides of a triangle whose third side is twice the first run."""
    slack = _NOISE * alone
    if max(abs(first - alone), abs(second - alone)) <= 1e-4 * alone:
        cause, mend = "the trial mass did not change the amplitude", "Use a heavier one, or a greater radius"
    elif abs(first - second) - slack <= 2 * alone <= first + second + slack:
        return
    else:
        word, value = (
            ("sum", first + second) if first + second < 2 * alone else ("difference", abs(first - second))
        )
        cause = (
            f"the amplitudes make no triangle: with the trial mass they are {first * 1000:.4g} and "
            f"{second * 1000:.4g} mm, and their {word}, {value * 1000:.4g} mm, cannot be "
            f"{'less' if word == 'sum' else 'more'} than twice the rotor's own {alone * 1000:.4g} mm"
        )
        mend = "Repeat the runs at one radius; if they miss by little, move the trial mass round by 90°"
    raise InputError(cause, mend=mend, place="shitikov")
