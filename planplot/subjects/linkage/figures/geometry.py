"""Plane geometry that the figures share. Lengths are in mm of paper."""

from collections.abc import Iterable
from typing import TypeAlias

Segment: TypeAlias = tuple[complex, complex]

NOISE = 1e-6  # a shorter length is only rounding
SAME_POINT = 2.0  # the eye takes nearer points for one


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
