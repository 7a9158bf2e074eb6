"""Place a moment's arc clear of all that is drawn, and next to its own link. Lengths are in mm."""

import math
from collections.abc import Iterable, Sequence
from itertools import compress, pairwise
from typing import NamedTuple

import numpy as np

from planplot.drawing.figure import Figure
from planplot.drawing.marks import unit_vector
from planplot.drawing.primitives import Arc, Fill, Item, Pen, Text, path, polar
from planplot.drawing.statics import MomentArrow
from planplot.drawing.wholes import as_one
from planplot.numeric.vectors import Scalars
from planplot.subjects.linkage.figures.geometry import SAME_POINT, Segment, distances, nearest, nearness

_HEAD, _HEAD_HALF_WIDTH = 4.0, 1.0  # wider than on a straight line, where a head is seen more easily
_USUAL_RADIUS, _USUAL_SWEEP = 9.5, 110
_SHAPES = ((9.5, 110), (9.5, 80), (7.5, 110), (7.5, 85), (6.0, 115), (12.0, 90), (12.0, 60), (15.0, 55))
_MIDDLES = np.arange(90, 450, 10)  # degrees
_ROUND = 120  # points of a circle, at which its distances from lines are measured
_SAMPLES, _HEAD_SAMPLES = 11, 4  # points that stand for an arc; the last are its head
_THICK_ROOM, _THIN_ROOM = 2.6, 1.5  # that an arc keeps from a line
_NAME_OFFSET, _NAME_ROOM = 5.0, 4.5  # from the arc to the middle of its name, and from there to a line
_FORCE_ROOM = 7.5  # from the middle of its name to a force, and to the middle of that one's name
_MOST_ROOM = 9.0  # lines that are further from an arc do not matter
# Costs. That of 1 is about as bad as crossing a thin line.
_THICK_COST, _HEAD_FACTOR = 5.0, 3.0
_NAME_COST = 3.0
_BY_FORCE_COST = 10.0  # of a name that lies on a force or its name, and of an arc that lies on such a name
_FOREIGN_COST = 8.0  # of standing nearer to another link than to its own
_ADRIFT, _ADRIFT_COST = (
    4.5,
    1.0,
)  # the mm that an arc may stand off its link, and the cost of each further one
_ROOM_GAIN = 0.02  # for each mm from thick lines: of equal arcs, the one with more room wins
_MOVED_COST = 3.0  # of another centre than the first
_RADIUS_COST, _SWEEP_COST = 0.2, 0.02  # of each mm and of each degree off the usual


class MomentArc(NamedTuple):
    centre: complex
    radius: float
    middle: float  # degrees
    sweep: float  # degrees; a positive one points counter-clockwise

    def items(self) -> list[Item]:
        end, half = self.middle + self.sweep / 2, abs(self.sweep) / 2
        neck = end - math.copysign(math.degrees(_HEAD / self.radius), self.sweep)
        tip, back = (self.centre + polar(self.radius, angle) for angle in (end, neck))
        wing = 1j * unit_vector(tip - back) * _HEAD_HALF_WIDTH
        arc = Arc(self.centre, self.radius, self.middle - half, self.middle + half, Pen.THICK)
        return as_one((arc, Fill((tip, back + wing, back - wing))))


def clearest_arc(
    figure: Figure,
    centres: Sequence[complex],
    sense: float,
    own: Sequence[Segment],
    foreign: Sequence[Segment],
    forces: Sequence[Segment],
) -> MomentArc:
    """Return the best arc about one of the centres, of which the first is preferred.

    `own` are the bars of the link that the moment acts on, and `foreign` are those of the other links.
    Each of the `forces` runs from the start of an arrow to the middle of its name.
    """
    drawn = [item for item in figure.items if not isinstance(item, Text)]
    thick = chords(item for item in drawn if isinstance(item, Fill) or item.pen is Pen.THICK)
    thin = chords(item for item in drawn if not isinstance(item, Fill) and item.pen is not Pen.THICK)
    taken = [mark for mark in figure.marks if isinstance(mark, MomentArrow)]
    best, least = MomentArc(centres[0], _USUAL_RADIUS, 90, math.copysign(_USUAL_SWEEP, sense)), math.inf
    for index, centre in enumerate(centres):
        if index and least <= _MOVED_COST:
            break
        radii = {mark.radius for mark in taken if abs(mark.centre - centre) < SAME_POINT}
        shapes = [(radius, math.copysign(sweep, sense)) for radius, sweep in _SHAPES if radius not in radii]
        if shapes:
            costs = _costs(centre, shapes, thick, thin, own, foreign, forces).round(6)
            if (cost := costs.min() + _MOVED_COST * bool(index)) < least:
                shape, middle = divmod(int(costs.argmin()), len(_MIDDLES))
                radius, sweep = shapes[shape]
                best, least = MomentArc(centre, radius, float(_MIDDLES[middle]), sweep), cost
    return best


def chords(items: Iterable[Item]) -> list[Segment]:
    """Return the straight pieces of the items' outlines."""
    return [ends for item in items if not isinstance(item, Text) for ends in pairwise(path(item))]


def _near(centre: complex, segments: Sequence[Segment], reach: float) -> list[Segment]:
    return list(compress(segments, distances(np.array(centre), segments) < reach))


def _costs(
    centre: complex,
    shapes: Sequence[tuple[float, float]],
    thick: Sequence[Segment],
    thin: Sequence[Segment],
    own: Sequence[Segment],
    foreign: Sequence[Segment],
    forces: Sequence[Segment],
) -> Scalars:
    """Return how bad the arcs about a centre are: a row for each radius and sweep, a column for each middle.

    The arcs lie on a few circles. Those are measured once, and each arc reads its own points of them.
    """
    radii, sweeps = np.array(shapes).T[..., None]
    circles, circle_of = np.unique(radii.ravel(), return_inverse=True)
    points = centre + circles[:, None] * np.exp(2j * np.pi * np.arange(_ROUND) / _ROUND)
    angles = _MIDDLES[:, None] + sweeps[..., None] * np.linspace(-0.5, 0.5, _SAMPLES)
    on_arcs = circle_of[:, None, None], np.rint(angles * _ROUND / 360).astype(int) % _ROUND
    reach = circles[-1] + _NAME_OFFSET + _NAME_ROOM
    thick, thin = _near(centre, thick, reach), _near(centre, thin, reach)

    to_thick = np.minimum(nearest(points, thick), _MOST_ROOM)
    touching = (_THICK_COST * nearness(to_thick, _THICK_ROOM) + nearness(nearest(points, thin), _THIN_ROOM))[
        on_arcs
    ]
    touching[..., -_HEAD_SAMPLES:] *= _HEAD_FACTOR
    names = centre + (circles[:, None] + _NAME_OFFSET) * np.exp(1j * np.radians(_MIDDLES))
    costs = (
        touching.sum(axis=2) + _NAME_COST * nearness(nearest(names, [*thick, *thin]), _NAME_ROOM)[circle_of]
    )
    to_their_names = nearest(points, [(name, name) for _, name in forces])
    costs += _BY_FORCE_COST * nearness(nearest(names, forces), _FORCE_ROOM)[circle_of]
    costs += _BY_FORCE_COST * nearness(to_their_names, _FORCE_ROOM)[on_arcs].max(axis=2)
    if own:
        to_own = nearest(points, own)
        costs += _FOREIGN_COST * (nearest(points, foreign) < to_own)[on_arcs].mean(axis=2)
        costs += _ADRIFT_COST * (to_own[on_arcs].min(axis=2) - _ADRIFT).clip(0)
    costs += _RADIUS_COST * np.abs(radii - _USUAL_RADIUS) + _SWEEP_COST * (
        _USUAL_SWEEP - np.abs(sweeps)
    ).clip(0)
    return np.asarray(costs - _ROOM_GAIN * to_thick[on_arcs].min(axis=2))
