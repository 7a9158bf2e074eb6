"""The crank angles at which a linkage closes."""

from itertools import product
from typing import NamedTuple

import numpy as np

from planplot.numeric.angles import wrap, wrap_signed
from planplot.numeric.roots import Curve, find_minima, find_roots
from planplot.subjects.linkage.solve.poses import SINGULAR

_STEP = 0.25  # degrees between the first samples
_SINGULAR_BAND = 1.0  # degrees: a limit this near to a singular angle is only the edge of what is refused


class Span(NamedTuple):
    """Crank angles from `start` up to `end`, which may lie in the next period."""

    start: float
    end: float

    @property
    def width(self) -> float:
        return self.end - self.start

    def unwrap(self, angle: float, period: float) -> float:
        """Return the same position of the crank, counted within one period on from `start`."""
        return self.start + wrap(angle - self.start, period)


class ClosingRanges(NamedTuple):
    """The crank moves freely within each span. A span ends where a group locks, or at a singular angle."""

    period: float
    spans: tuple[Span, ...]
    singular: tuple[float, ...] = ()  # it closes on both sides of these, but its motion is undetermined
    turns_fully: bool = False

    def around(self, angle: float) -> Span:
        """Return the span that holds the angle, or else the nearest one."""
        return min(self.spans, key=lambda s: abs(wrap_signed(angle - sum(s) / 2, self.period)) - s.width / 2)

    def printed(self, span: Span) -> Span:
        """Return a span as a message gives it: one that passes the end of the period starts below zero."""
        return Span(span.start - self.period, span.end - self.period) if span.end > self.period else span


def find_ranges(margin: Curve, period: float) -> ClosingRanges:
    """Sample the linkage's margin over one period, and find the roots where it stops closing."""
    angles = np.arange(0, period, _STEP)
    values = margin(angles)
    # A singular angle, a narrow gap or a narrow span may lie between two samples, at an extreme near zero.
    before, after = np.roll(values, 1), np.roll(values, -1)
    near_zero = np.abs(values) < 2 * np.abs(before + after - 2 * values) + SINGULAR
    dips = angles[(values <= before) & (values < after) & near_zero]
    humps = angles[(values >= before) & (values > after) & near_zero]
    minima = find_minima(margin, dips - _STEP, dips + _STEP)
    maxima = find_minima(lambda at: -margin(at), humps - _STEP, humps + _STEP)
    if len(minima) or len(maxima):
        angles = np.sort(wrap(np.concatenate([angles, minima, maxima]), period))
        values = margin(angles)
    closes = values >= SINGULAR
    if closes.all():
        return ClosingRanges(period, (Span(0, period),), turns_fully=True)
    if not closes.any():
        return ClosingRanges(period, ())

    edges = np.flatnonzero(closes != np.roll(closes, -1))
    following = np.append(angles[1:], period)[edges]
    limits = find_roots(lambda at: margin(at) - SINGULAR, angles[edges], following).tolist()
    if closes[edges[0]]:  # the first limit ends the span that the last one starts
        limits = [*limits[1:], limits[0] + period]
    singular = {wrap(round(float(at), 4), period) for at in minima[np.abs(margin(minima)) < SINGULAR]}
    for (k, limit), angle in product(enumerate(limits), singular):
        if abs(offset := wrap_signed(angle - limit, period)) < _SINGULAR_BAND:
            limits[k] = round(limit + offset, 4)
    pairs = zip(limits[::2], limits[1::2], strict=True)
    spans = tuple(Span(wrap(start, period), wrap(start, period) + end - start) for start, end in pairs)
    return ClosingRanges(period, spans, tuple(sorted(singular)))
