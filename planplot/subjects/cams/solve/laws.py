"""The follower's laws of motion, and its lift over a turn of the cam.

A law is the share of the stroke as a function of the share of the phase, both from 0 to 1.
"""

import math
from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from planplot.numeric.vectors import Scalars
from planplot.subjects.cams.model import Cam, Law, MeasuredCam

_SAMPLES = 240  # of a stroke; a dwell gets one a degree
_NUDGE = 1e-11  # a share of a phase that tells the two sides of a jump apart


class UnitLaw(ABC):
    breaks: Sequence[float] = (0.0, 1.0)  # the acceleration is continuous between these
    braking = 1.0  # what a table's negative accelerations were multiplied by, to end at rest

    @abstractmethod
    def at(self, share: Scalars) -> tuple[Scalars, Scalars, Scalars]:
        """The lift and its first two derivatives."""

    def samples(self) -> Scalars:
        """Shares of the phase, close together and on both sides of every break."""
        return np.concatenate(
            [
                np.linspace(start + _NUDGE, end - _NUDGE, max(math.ceil(_SAMPLES * (end - start)), 2) + 1)
                for start, end in pairwise(self.breaks)
            ]
        )

    def peaks(self) -> tuple[float, float]:
        """The greatest magnitudes of the two derivatives: the law's coefficients."""
        _, velocity, acceleration = self.at(self.samples())
        return float(np.abs(velocity).max()), float(np.abs(acceleration).max())


class _Sine(UnitLaw):
    def at(self, share: Scalars) -> tuple[Scalars, Scalars, Scalars]:
        turn = math.tau * share
        return share - np.sin(turn) / math.tau, 1 - np.cos(turn), math.tau * np.sin(turn)


class _Cosine(UnitLaw):
    def at(self, share: Scalars) -> tuple[Scalars, Scalars, Scalars]:
        turn = math.pi * share
        return (1 - np.cos(turn)) / 2, math.pi / 2 * np.sin(turn), math.pi**2 / 2 * np.cos(turn)


class _Cubics(UnitLaw):
    """A cubic between each two breaks, given by the lift and its slope at every break."""

    def __init__(self, breaks: Scalars, lifts: Scalars, slopes: Scalars, braking: float = 1.0) -> None:
        self.breaks = breaks.tolist()
        self.braking = braking
        widths = np.diff(breaks)
        chords = np.diff(lifts) / widths
        square = (3 * chords - 2 * slopes[:-1] - slopes[1:]) / widths
        cube = (slopes[:-1] + slopes[1:] - 2 * chords) / widths**2
        self._pieces = np.array([breaks[:-1], lifts[:-1], slopes[:-1], square, cube])

    def at(self, share: Scalars) -> tuple[Scalars, Scalars, Scalars]:
        start, lift, slope, square, cube = self._pieces[:, np.searchsorted(self.breaks[1:-1], share, "right")]
        x = share - start
        return (
            lift + x * (slope + x * (square + x * cube)),
            slope + x * (2 * square + 3 * x * cube),
            2 * square + 6 * x * cube,
        )


def _from_acceleration(places: Sequence[float], values: Sequence[float]) -> UnitLaw:
    """Integrate a broken line twice, with its negative part scaled to the area of its positive part."""
    shares = (np.array(places) - places[0]) / (places[-1] - places[0])
    pieces = []
    for (start, first), (end, last) in pairwise(zip(shares, values, strict=True)):
        if first * last < 0:
            zero = start + (end - start) * first / (first - last)
            pieces += [(zero - start, first, 0.0), (end - zero, 0.0, last)]
        else:
            pieces.append((end - start, first, last))
    width, first, last = np.array([piece for piece in pieces if piece[0] > 1e-12]).T
    areas = width * (first + last) / 2
    braking = areas[areas > 0].sum() / -areas[areas < 0].sum()
    first, last = (np.where(areas < 0, braking, 1.0) * ends for ends in (first, last))
    slopes = np.append(0.0, np.cumsum(width * (first + last) / 2))
    lifts = np.append(0.0, np.cumsum(width * slopes[:-1] + width**2 * (2 * first + last) / 6))
    return _Cubics(np.append(0.0, np.cumsum(width)), lifts / lifts[-1], slopes / lifts[-1], float(braking))


def _through(values: Sequence[float]) -> UnitLaw:
    """A cubic spline through equally spaced lifts, at rest at its ends, its peaks and its dwells.

    Slopes are held to three times the neighbouring chords', so that it never passes a tabulated peak.
    """
    lifts = (np.array(values) - min(values)) / (max(values) - min(values))
    count = len(lifts)
    chords = np.diff(lifts) * (count - 1)
    before, after = np.append(0.0, chords), np.append(chords, 0.0)
    moving = before * after > 0
    neighbours = (np.eye(count, k=1) + np.eye(count, k=-1)) * moving[:, None]
    slopes = np.linalg.solve(4 * np.eye(count) + neighbours, 3 * (before + after) * moving)
    sign = np.sign(after)
    slopes = sign * np.clip(sign * slopes, 0, 3 * np.minimum(abs(before), abs(after)))
    return _Cubics(np.linspace(0, 1, count), lifts, slopes)


def unit_law(law: Law) -> UnitLaw:
    match law.name:
        case "sine":
            return _Sine()
        case "cosine":
            return _Cosine()
        case "constant":
            return _from_acceleration((0, 1, 1, 2), (1, 1, -1, -1))
        case "linear":
            return _from_acceleration((0, 1), (1, -1))
        case "acceleration":
            return _from_acceleration(law.places, law.values)
    return _through(law.values)


class Lift(NamedTuple):
    """The follower's lift (metres, or a rocker's radians) and its derivatives by the cam's radians."""

    angle: Scalars  # of the cam, degrees from the start of the rise
    value: Scalars
    velocity: Scalars
    acceleration: Scalars


class Phase(NamedTuple):
    name: str  # "rise", "dwell", "return" or "rest", the lower dwell
    start: float
    angle: float

    @property
    def end(self) -> float:
        return self.start + self.angle


@dataclass(frozen=True)
class Cycle:
    """A turn of the cam. Its phases go on from 0° to 360°; one with no law is a dwell."""

    travel: float
    spans: tuple[tuple[Phase, UnitLaw | None], ...]

    def at(self, angles: ArrayLike) -> Lift:
        """At a jump of the acceleration this gives its value just after it."""
        given = np.asarray(angles, dtype=float)
        turned = (given + 1e-10) % 360
        table = np.zeros((3, len(turned)))
        for phase, law in self.spans:
            inside = (turned >= phase.start) & (turned < phase.end)
            table[:, inside] = self._within(phase, law, (turned[inside] - phase.start) / phase.angle)[1:]
        return Lift(given, *table)

    def dense(self) -> Lift:
        """The whole turn, finely; the angle of a jump comes twice."""
        lifts = []
        for phase, law in self.spans:
            shares = law.samples() if law else np.linspace(0, 1, math.ceil(phase.angle) + 1)
            lifts.append(self._within(phase, law, 1 - shares[::-1] if phase.name == "return" else shares))
        return Lift(*np.concatenate(lifts, axis=1))

    def _within(self, phase: Phase, law: UnitLaw | None, shares: Scalars) -> Lift:
        angles = phase.start + phase.angle * shares
        if law is None:
            still = np.zeros_like(shares)
            return Lift(angles, still + self.travel * (phase.name == "dwell"), still, still)
        back = phase.name == "return"  # the return is its law run backwards
        value, velocity, acceleration = law.at(1 - shares if back else shares)
        rate = (-1 if back else 1) / math.radians(phase.angle)
        travel = self.travel
        return Lift(angles, travel * value, travel * rate * velocity, travel * rate**2 * acceleration)


def _phases(ends: Sequence[float]) -> tuple[Phase, ...]:
    names = ("rise", "dwell", "return", "rest")
    spans = zip(names, pairwise(ends), strict=True)
    return tuple(Phase(name, start, end - start) for name, (start, end) in spans if end - start > 1e-9)


def designed_cycle(cam: Cam) -> Cycle:
    laws = {"rise": unit_law(cam.rise.law), "return": unit_law(cam.fall.law)}
    ends = np.cumsum([0.0, cam.rise.angle, cam.dwell, cam.fall.angle]).tolist()
    return Cycle(cam.travel, tuple((phase, laws.get(phase.name)) for phase in _phases([*ends, 360.0])))


def measured_cycle(cam: MeasuredCam) -> Cycle:
    """The whole table as one law, whatever its phases."""
    return Cycle(max(cam.lifts), ((Phase("turn", 0.0, 360.0), _through(cam.lifts)),))


def measured_phases(cam: MeasuredCam) -> tuple[Phase, ...]:
    """The phases to the nearest reading. The follower dwells while it stays within 0.5 % of its stroke."""
    lifts = np.array(cam.lifts) / max(cam.lifts)
    top = np.flatnonzero(lifts >= 0.995)
    top = top[top - top[0] == np.arange(len(top))]  # the first of several peaks
    low = np.flatnonzero(lifts <= lifts[0] + 0.005)
    nodes = (low[low < top[0]][-1], top[0], top[-1], low[low > top[-1]][0])
    ends = [360 * int(node) / (len(lifts) - 1) for node in nodes]
    return _phases([*ends, ends[0] + 360])
