"""Rotating parts to be balanced: a rotor with known masses, a disc, a rotor on Shitikov's machine. SI."""

import cmath
import math
from dataclasses import dataclass

from planplot.input.readings import MOST_TRIALS, readings, weights
from planplot.input.section import Section

_MOST_MASSES = 12


@dataclass(frozen=True)
class Mass:
    """A point mass that turns with the rotor."""

    mass: float
    radius: float
    angle: float  # degrees
    position: float = 0.0  # along the axis, from plane I towards plane II

    @property
    def unbalance(self) -> complex:
        return cmath.rect(self.mass * self.radius, math.radians(self.angle))


@dataclass(frozen=True)
class Stock:
    """The counterweights at hand, and the radii at which they can be fixed."""

    masses: tuple[float, ...]
    nearest: float
    furthest: float


@dataclass(frozen=True)
class Rotor:
    masses: tuple[Mass, ...]
    length: float  # between the planes of the counterweights
    stock: Stock


@dataclass(frozen=True)
class Trial:
    """One balancing of a disc on the prisms; weights are newtons."""

    diameter: float
    weight: float
    counterweight: float


@dataclass(frozen=True)
class Disc:
    diameter: float
    weight: float  # with its unbalanced masses
    radius: float | None  # of the counterweight; None is the rim
    masses: tuple[Mass, ...]
    trials: tuple[Trial, ...]


@dataclass(frozen=True)
class ShitikovRuns:
    """Resonance amplitudes: of the rotor alone, with the trial mass at 0°, and with it at 180°."""

    amplitudes: tuple[tuple[float, ...], ...]
    trial: Mass
    stock: Stock
    residuals: tuple[tuple[float, ...], ...]  # with the counterweight at each of the four angles, if tried


def read_rotor(root: Section) -> Rotor:
    table = root.section("rotor")
    masses = _masses(table, along_axis=True)
    if not masses:
        raise table.refusal(
            "there is nothing to balance", mend="Add a [[rotor.unbalance]] table for each mass"
        )
    return Rotor(masses, table.length("length", above=0), _stock(table))


def read_disc(root: Section) -> Disc:
    table = root.section("disc")
    diameters, disc_weights = readings(table, "diameter", table.metres, above=0), weights(table)
    diameter, weight = sum(diameters) / len(diameters), sum(disc_weights) / len(disc_weights)
    radius = table.length("radius", None, above=0, most=diameter / 2 / table.metres * (1 + 1e-9))
    masses = _masses(table, along_axis=False, furthest=diameter / 2)
    trials = _trials(table, diameters, disc_weights) if "counterweight" in table else ()
    if not masses and not trials:
        mend = (
            "Give the counterweight that balanced the disc, or a [[disc.unbalance]] table for each known mass"
        )
        raise table.refusal("there is nothing to work from", mend=mend)
    return Disc(diameter, weight, radius, masses, trials)


def read_shitikov(root: Section) -> ShitikovRuns:
    table = root.section("shitikov")
    amplitudes = (
        readings(table, "alone", table.metres, above=0),
        readings(table, "trial_at_0", table.metres, least=0),
        readings(table, "trial_at_180", table.metres, least=0),
    )
    trial = Mass(table.number("trial_mass", above=0), table.length("trial_radius", above=0), 0.0)
    residuals = tuple(
        tuple(
            table.evaluate(value, "residuals", least=0) * table.metres
            for value in (row if isinstance(row, list) else [row])
        )
        for row in (table.items("residuals", 4) if "residuals" in table else ())
    )
    if not all(0 < len(row) <= MOST_TRIALS for row in residuals):
        raise table.refusal(f"each of the four angles needs from 1 to {MOST_TRIALS} readings", "residuals")
    return ShitikovRuns(amplitudes, trial, _stock(table), residuals)


def _masses(table: Section, *, along_axis: bool, furthest: float = math.inf) -> tuple[Mass, ...]:
    entries = table.sections("unbalance")
    if len(entries) > _MOST_MASSES:
        raise table.refusal(f"there are {len(entries)} masses, and the limit is {_MOST_MASSES}", "unbalance")
    return tuple(
        Mass(
            entry.number("mass", above=0),
            entry.length("radius", above=0, most=furthest / table.metres * (1 + 1e-9)),
            entry.number("angle") % 360,
            entry.length("position") if along_axis else 0.0,
        )
        for entry in entries
    )


def _stock(table: Section) -> Stock:
    nearest, furthest = sorted(table.lengths("radii", 2, above=0))
    return Stock(tuple(sorted(set(readings(table, "counterweights", above=0)))), nearest, furthest)


def _trials(
    table: Section, diameters: tuple[float, ...], disc_weights: tuple[float, ...]
) -> tuple[Trial, ...]:
    counterweights = readings(table, "counterweight", least=0)
    columns = (diameters, disc_weights, counterweights)
    count = max(map(len, columns))
    if any(len(column) not in (1, count) for column in columns):
        raise table.refusal(
            "the lists of diameters, weights and counterweights are not of one length",
            mend="Give one value for each trial, or one for all",
        )
    trials = tuple(
        Trial(*row) for row in zip(*(column * (count // len(column)) for column in columns), strict=True)
    )
    if any(trial.counterweight >= trial.weight for trial in trials):
        cause = "a counterweight as heavy as the disc would put the disc's centre of mass outside it"
        raise table.refusal(cause, "counterweight", "Give its weight in newtons")
    return trials
