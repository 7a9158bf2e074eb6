"""The crank angles at which a linkage closes."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

import numpy as np

from planplot.numeric.vectors import Scalars
from planplot.subjects.linkage.solve.groups.base import SINGULAR

Curve: TypeAlias = Callable[[Scalars], Scalars]

_STEP = 0.25  # degrees between the first samples
_ZOOM = np.linspace(0, 1, 33)


class Span(NamedTuple):
    """Crank angles from `start` up to `end`, which may pass 360."""

    start: float
    end: float

    def lift(self, angle: float) -> float:
        """The same crank position, counted so that it is not below `start`."""
        return self.start + (angle - self.start) % 360

    def holds(self, angle: float) -> bool:
        return self.lift(angle) <= self.end


@dataclass(frozen=True)
class Reach:
    """The crank moves freely within each span. A span ends where a group locks, or at a singular angle.

    `singular` lists the angles with closing positions on both sides at which the motion is undetermined.
    """

    spans: tuple[Span, ...]
    singular: tuple[float, ...]
    turns: bool

    def around(self, angle: float) -> Span:
        """The span that holds the angle, or else the one that starts nearest to it."""
        held = (span for span in self.spans if span.holds(angle))
        return next(held, None) or min(self.spans, key=lambda span: abs(span.lift(angle) - span.start - 180))


def find_reach(margin: Curve) -> Reach:
    """Search a whole turn of the function that tells how well the linkage closes."""
    angles = np.arange(0, 360, _STEP)
    values = margin(angles)
    # A singular angle or a narrow gap may lie between two samples, and so may a narrow span.
    before, after = np.roll(values, 1), np.roll(values, -1)
    reach = 2 * np.abs(before + after - 2 * values) + SINGULAR
    dips = angles[(values <= before) & (values < after) & (np.abs(values) < reach)]
    humps = angles[(values >= before) & (values > after) & (np.abs(values) < reach)]
    lowest = least(margin, dips - _STEP, dips + _STEP)
    highest = least(lambda at: -margin(at), humps - _STEP, humps + _STEP)
    angles = np.sort(np.concatenate([angles, lowest % 360, highest % 360]))
    closes = margin(angles) >= SINGULAR
    if closes.all() or not closes.any():
        return Reach((Span(0, 360),) if closes.all() else (), (), bool(closes.all()))

    edges = np.flatnonzero(closes != np.roll(closes, -1))
    following = np.append(angles[1:], 360)[edges]
    limits = root(lambda at: margin(at) - SINGULAR, angles[edges], following).tolist()
    if closes[edges[0]]:
        limits = [*limits[1:], limits[0] + 360]
    singular = [round(float(at), 4) % 360 for at in lowest[np.abs(margin(lowest)) < SINGULAR]]
    spans = []
    for start, end in zip(limits[::2], limits[1::2], strict=True):
        start, end = _snapped(start, singular), _snapped(end, singular)
        spans.append(Span(start % 360, start % 360 + end - start))
    return Reach(tuple(spans), tuple(sorted(set(singular))), False)


def _snapped(limit: float, singular: list[float]) -> float:
    """The singular angle itself, for a limit that is only the edge of the band refused around it."""
    offsets = [(angle - limit + 180) % 360 - 180 for angle in singular]
    return next((limit + offset for offset in offsets if abs(offset) < 1), limit)


def root(curve: Curve, low: Scalars, high: Scalars) -> Scalars:
    """Where the curve changes sign within each bracket."""
    for _ in range(8):
        grid, values = _sample(curve, low, high)
        changed = (values >= 0) != (values[:, :1] >= 0)
        index = np.where(changed.any(axis=1), changed.argmax(axis=1), len(_ZOOM) - 1)
        low, high = grid[np.arange(len(low)), index - 1], grid[np.arange(len(low)), index]
    return (low + high) / 2


def least(curve: Curve, low: Scalars, high: Scalars) -> Scalars:
    """Where the curve is lowest within each bracket."""
    for _ in range(5 if len(low) else 0):
        grid, values = _sample(curve, low, high)
        best, step = grid[np.arange(len(low)), values.argmin(axis=1)], (high - low) * _ZOOM[1]
        low, high = best - step, best + step
    return (low + high) / 2


def _sample(curve: Curve, low: Scalars, high: Scalars) -> tuple[Scalars, Scalars]:
    grid = low[:, None] + (high - low)[:, None] * _ZOOM
    return grid, curve(grid.ravel()).reshape(grid.shape)
