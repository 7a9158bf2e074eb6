"""Choose the places of Zhukovsky's lever that are enlarged. Lengths are in mm of the main view.

Names and forces get in each other's way when their points are near, but not the same. A place gets a detail
if the tangle that this undoes is worth the detail's paper.
"""

from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

import numpy as np

from planplot.drawing.figure import round_scales
from planplot.drawing.primitives import Box
from planplot.numeric.vectors import Scalars, Vectors

_LEAST_ZOOM, _MOST_ZOOM = 2, 50
_SAME_PLACE = 0.1  # no detail would part such points
_REACH = 20.0  # things that lie further apart are not in each other's way
_LEAST_CIRCLE, _CIRCLE_GAP = 4.0, 1.0  # the radius that marks a crowd, and from it to any other point
# Millimetres of a detail.
_MARGIN, _LEAST_MARGIN = 20.0, 10.0  # from the outermost point to the edge; the first holds an arrow
_LARGEST_RADIUS = 80.0
_SHRINKING = 0.45  # the margin and the largest radius are divided by this power of the price
# A detail's cost, counted against the tangle of two things that all but touch, which is 1.
_DETAIL_COST, _RADIUS_AT_UNIT_COST = 1.2, 23.0


class Crowd(NamedTuple):
    """A circle of the main view, with the scale factor of its detail, and the detail's own radius."""

    centre: complex
    radius: float
    scale: float
    detail_radius: float

    def holds(self, point: complex) -> bool:
        return abs(point - self.centre) < self.radius


def tangle(points: Vectors, zoom: float = 1.0) -> float:
    """Return how much the things at these points are in each other's way, when enlarged so many times."""
    gaps: Scalars = np.abs(points[:, None] - points)
    return float(((1 - zoom * gaps[gaps > _SAME_PLACE] / _REACH).clip(0) ** 2).sum() / 2)


def find_crowds(things: Sequence[complex], scale: float, price: float) -> list[Crowd]:
    """Return the places worth a detail, from the top down. A higher `price` gives fewer and smaller ones.

    `things` has a point for each name and each force.
    """
    points = np.array(things, complex)
    offers = [offer for group in _clusters(things) for offer in _offers(group, points, scale, price)]
    crowds: list[Crowd] = []
    for worth, crowd in sorted(offers, key=lambda offer: -round(offer[0], 6)):
        if worth > 0 and all(abs(crowd.centre - one.centre) > crowd.radius + one.radius for one in crowds):
            crowds.append(crowd)
    return sorted(crowds, key=lambda crowd: -crowd.centre.imag)


def _clusters(points: Sequence[complex]) -> Iterator[list[complex]]:
    """Join the nearest points first, and yield each group that is so made."""
    group_of = {point: [point] for point in points}
    for one, other in sorted(combinations(group_of, 2), key=lambda pair: abs(pair[0] - pair[1])):
        if group_of[one] is not group_of[other] and abs(one - other) < _REACH:
            joined = group_of[one] + group_of[other]
            group_of |= dict.fromkeys(joined, joined)
            yield joined


def _offers(
    group: Sequence[complex], points: Vectors, scale: float, price: float
) -> Iterator[tuple[float, Crowd]]:
    """Yield each detail that could show these points and no others, after what it is worth."""
    centre = Box.around(group).centre
    spread = max(abs(point - centre) for point in group)
    is_inside, gaps = (points[:, None] == np.array(group)).any(axis=1), np.abs(points - centre)
    free = float(gaps[~is_inside].min(initial=np.inf)) - _CIRCLE_GAP
    margin, largest = (size / price**_SHRINKING for size in (_MARGIN, _LARGEST_RADIUS))
    before = tangle(points[is_inside])
    if before <= price * _DETAIL_COST:  # no detail could repay its paper
        return
    for larger in round_scales(scale, _LEAST_ZOOM * 0.999, _MOST_ZOOM):
        zoom = scale / larger
        radius = min(spread + margin / zoom, free)
        if spread * zoom + _LEAST_MARGIN <= radius * zoom <= largest:
            cost = price * (_DETAIL_COST + (spread * zoom + margin) ** 2 / _RADIUS_AT_UNIT_COST**2)
            marked = min(max(radius, _LEAST_CIRCLE), free)
            yield (
                before - tangle(points[is_inside], zoom) - cost,
                Crowd(centre, marked, larger, radius * zoom),
            )
