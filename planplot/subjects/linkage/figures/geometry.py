"""Plane geometry that the figures share. Lengths are in mm of paper."""

from collections.abc import Iterable, Sequence
from typing import TypeAlias

import numpy as np

from planplot.numeric.vectors import Scalars, Vectors

Segment: TypeAlias = tuple[complex, complex]

NOISE = 1e-6  # a shorter length is only rounding
SAME_POINT = 2.0  # the eye takes nearer points for one
_TINY = 1e-12


def clamp(value: float, low: float, high: float) -> float:
    return min(max(value, low), high)


def on_segment(point: complex, start: complex, end: complex, detour: float = 1e-3) -> bool:
    """Return whether the way from `start` to `end` grows by less than `detour` if it passes the point."""
    return abs(point - start) + abs(point - end) < abs(end - start) + detour


def directions_from(point: complex, segments: Iterable[Segment]) -> list[complex]:
    """Return the directions in which the segments leave a point."""
    through = [ends for ends in segments if on_segment(point, *ends, detour=0.01)]
    return [end - point for ends in through for end in ends if abs(end - point) > SAME_POINT]


def farthest(points: Iterable[complex], origin: complex) -> complex:
    return max(points, key=lambda point: abs(point - origin))


def distances(points: Vectors, segments: Sequence[Segment] | Vectors) -> Scalars:
    """Return the distance from each point to each segment, which is the last axis."""
    return np.asarray(np.sqrt(_squared_distances(points, segments)).T.reshape(*points.shape, len(segments)))


def nearest(points: Vectors, segments: Sequence[Segment] | Vectors) -> Scalars:
    """Return how far each point is from the nearest segment; infinity if there is none."""
    least = _squared_distances(points, segments).min(axis=0, initial=np.inf)
    return np.asarray(np.sqrt(least).reshape(points.shape))


def _squared_distances(points: Vectors, segments: Sequence[Segment] | Vectors) -> Scalars:
    """Return a row for each segment. The arrays are large, so they are real and are changed in place."""
    starts, ends = np.asarray(segments, complex).reshape(-1, 2).T
    half_spans = (ends - starts) / 2 + _TINY  # a segment of no length lies along x
    half_lengths = np.abs(half_spans)
    turns = half_lengths / half_spans  # each lays its segment along x
    middles = turns * (starts + half_spans)
    flat = np.array([points.real.ravel(), points.imag.ravel(), np.ones(points.size)])
    along = np.array([turns.real, -turns.imag, -middles.real]).T @ flat
    across = np.array([turns.imag, turns.real, -middles.imag]).T @ flat
    np.abs(along, out=along)
    along -= half_lengths[:, None]
    np.maximum(along, 0, out=along)
    along *= along
    across *= across
    along += across
    return np.asarray(along)


def nearness(gaps: Scalars, room: float) -> Scalars:
    """Return 1 for things that touch, falling to 0 for those that are `room` apart."""
    return np.asarray(np.maximum(1 - gaps / room, 0))
