"""Place the arcs of ω and ε across their own link, and nearer to it than to any other. Lengths are in mm."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from planplot.drawing.figure import Figure
from planplot.drawing.marks import arc_arrow, polar_angle, unit_vector
from planplot.drawing.primitives import Arc, Circle, Line, Pen, Polyline, path, polar
from planplot.numeric.angles import TURN
from planplot.numeric.vectors import Scalars, Vectors
from planplot.subjects.linkage.figures.geometry import Segment, nearest, nearness, on_segment
from planplot.subjects.linkage.figures.skeleton import Skeleton
from planplot.text.rich import Rich, joined

_RADII = (7.0, 11.0)  # the least and the most of an arc across a link
# How far an arc runs to the right of its link and to the left, and what that form costs.
_FORMS = np.array(
    [(7.5, 7.5, 0), (5.5, 5.5, 0.4), (4.2, 4.2, 0.9), (1.3, 8.0, 1.3), (8.0, 1.3, 1.3)],
)
_PLACE_STEP, _MOST_PLACES = 2.0, 10  # along one bar
_USUAL_SHARES = {"ω": 0.72, "ε": 0.3}  # of a bar, from its end that the link turns about
_ROUND_GAPS = np.repeat([0.0, 5.0], 15)  # of an arc round a crank's circle, beyond the least gap
_ROUND_TURNS = np.tile(np.arange(-168, 180, 24), 2)  # degrees from the crank
_ROUND_LENGTH = 13.0
_ROOMY_CRANK = 30.0  # a shorter one has little room beside the arc of its angle
_SAMPLES = np.linspace(0, 1, 6)  # the shares of an arc that stand for it
_NAME_OFFSET = 4.0  # from an end of the arc to the middle of its name
# The room that an arc or a name would keep, and the least with which an arc is drawn at all.
_THICK_ROOM, _LEAST_THICK_ROOM = 4.0, 1.2
_POINT_ROOM, _LEAST_POINT_ROOM = 6.5, 3.0
_ARC_ROOM, _LEAST_ARC_ROOM = 9.0, 3.2
_THIN_ROOM, _NAME_ROOM = 2.0, 4.5
_LEAST_CURVE = 4.0  # of radius; a smaller circle belongs to a joint's symbol
# Costs. That of 1 is about as bad as crossing a thin line.
_CLOSE_COST = 3.0  # of having no room at all
_UNUSUAL_COST = 1.5  # times the share of a bar from the usual place
_TAIL_NAME_COST = 0.8
_SHORT_CRANK_COST = 3.0  # of an arc across such a crank
_ROUND_COST, _ROUND_GAP_COST, _ROUND_TURN_COST = 2.0, 0.25, 0.02  # of such an arc, of each mm and degree
_FAULT_COST = 100.0  # of touching something, or of standing nearer to another link


class Rate(NamedTuple):
    letter: str  # ω or ε
    name: Rich
    value: float


class _Arcs(NamedTuple):
    """Places for an arc. Each runs counter-clockwise from its start to its end, in radians."""

    centres: Vectors
    radii: Scalars
    starts: Scalars
    ends: Scalars
    shares: Scalars  # of its bar; negative for an arc round a crank's circle
    costs: Scalars


class RateArcs:
    """The places for the arcs of one link. Those that stand on its `bars` curve about the `pivot`.

    With a `round_gap` the link is a crank, and an arc may also follow its pin's circle, so far outside it.
    """

    def __init__(
        self,
        figure: Figure,
        skeleton: Skeleton,
        links: Sequence[int],
        bars: Sequence[Segment],
        basis: Segment,
        round_gap: float | None = None,
    ) -> None:
        self._figure, self._is_crank = figure, round_gap is not None
        found = [_across(bar, basis[0]) for bar in bars]
        if round_gap is not None:
            reach = max(abs(end - basis[0]) for bar in bars for end in bar)
            shortage = _SHORT_CRANK_COST * (reach < _ROOMY_CRANK)
            found = [arcs._replace(costs=arcs.costs + shortage) for arcs in found]
            found.append(_round_crank(*basis, round_gap))
        self._arcs = arcs = _Arcs._make(np.concatenate(values) for values in zip(*found, strict=True))
        turns = np.exp(1j * (arcs.starts[:, None] + (arcs.ends - arcs.starts)[:, None] * _SAMPLES))
        self._points = points = arcs.centres[:, None] + arcs.radii[:, None] * turns
        self._ways = turns[:, [0, -1]] * [-1j, 1j]  # in which each end points
        self._names = points[:, [0, -1]] + _NAME_OFFSET * self._ways
        both = np.hstack([points, self._names])
        own = [bar for link in links for bar in skeleton.bars[link]] or bars
        foreign = [bar for link in skeleton.links if link not in links for bar in skeleton.bars[link]]
        *around, circles = _surroundings(figure, both, [*bars, *foreign])
        to_own, to_foreign, to_thick, to_thin, to_points = (
            nearest(both, kind) for kind in (own, foreign, *around)
        )
        for circle in circles:
            to_thin = np.minimum(to_thin, np.abs(np.abs(both - circle.centre) - circle.radius))
        to_thick, size = np.minimum(to_thick, to_foreign), len(_SAMPLES)
        is_astray = (to_foreign < to_own) & (arcs.shares >= 0)[:, None]

        thick, marked = to_thick[:, :size].min(axis=1), to_points[:, :size].min(axis=1)
        is_faulty = (
            is_astray[:, :size].any(axis=1) | (thick < _LEAST_THICK_ROOM) | (marked < _LEAST_POINT_ROOM)
        )
        self._costs = (
            arcs.costs + _FAULT_COST * is_faulty + nearness(to_thin[:, :size], _THIN_ROOM).sum(axis=1)
        )
        self._costs += _CLOSE_COST * (nearness(thick, _THICK_ROOM) + nearness(marked, _POINT_ROOM))
        arrows = [item for item in figure.items if isinstance(item, Arc) and item.whole]
        if tips := [arc.centre + polar(arc.radius, end) for arc in arrows for end in (arc.start, arc.end)]:
            to_tips = np.abs(points[:, [0, -1], None] - np.array(tips)).min(axis=(1, 2))
            self._costs += 2 * _CLOSE_COST * nearness(to_tips, _ARC_ROOM)  # or two arcs would read as one
        lines = np.minimum(np.minimum(to_thick, to_own), np.minimum(to_thin + 1, to_points - 2))[:, size:]
        self._name_costs = _CLOSE_COST * nearness(lines, _NAME_ROOM) + is_astray[:, size:]

    def draw(self, rates: Sequence[Rate]) -> None:
        """Draw an arc for each rate. Rates of one sense share an arc if there is no room for two.

        An arc that has no place is left out, except a crank's.
        """
        placed = in_order = self._placed(rates)
        if len(rates) > 1 and placed[-1][-1] > _CLOSE_COST:  # the first may have taken the room of both
            orders = (in_order, self._placed(rates[::-1]))
            placed = min(orders, key=lambda places: round(sum(cost for *_, cost in places), 2))
        if placed[-1][-1] >= _FAULT_COST and len(rates) > 1:
            first, second = rates
            if first.value * second.value > 0:
                placed = self._placed([first._replace(name=joined(", ", [first.name, second.name]))])
            else:
                placed = in_order
        for rate, index, end, cost in placed:
            if cost < _FAULT_COST or self._is_crank:
                centre, radius, start, stop = (values[index].item() for values in self._arcs[:4])
                sweep = math.copysign(math.degrees(stop - start), rate.value)
                self._figure.extend(arc_arrow(centre, radius, math.degrees(start + stop) / 2, sweep))
                at, way = complex(self._points[index, -end]), complex(self._ways[index, end])
                self._figure.label(rate.name, at, towards=way)

    def _placed(self, rates: Sequence[Rate]) -> list[tuple[Rate, int, int, float]]:
        """Return, for each rate in turn, its best arc, the end that has the name, and the cost."""
        placed, costs, shares = [], self._costs, self._arcs.shares
        for rate in rates:
            ends = self._name_costs + _TAIL_NAME_COST * np.array([rate.value > 0, rate.value < 0])
            unusual = _UNUSUAL_COST * np.abs(shares - _USUAL_SHARES[rate.letter]) * (shares >= 0)
            totals = ((costs + unusual)[:, None] + ends).round(2)
            index, end = divmod(int(totals.argmin()), 2)
            placed.append((rate, index, end, float(totals[index, end])))
            if rate is rates[-1]:
                break
            taken = np.append(self._points[index], self._names[index, end])
            gaps = np.abs(self._points[:, :, None] - taken).min(axis=(1, 2))
            costs = costs + _CLOSE_COST * nearness(gaps, _ARC_ROOM) + _FAULT_COST * (gaps < _LEAST_ARC_ROOM)
        return placed


def _across(bar: Segment, pivot: complex) -> _Arcs:
    """Return the arcs that cross a bar."""
    start, end = sorted(bar, key=lambda at: abs(at - pivot))
    count = min(max(round(abs(end - start) / _PLACE_STEP), 1), _MOST_PLACES)
    shares = np.repeat((np.arange(count) + 0.5) / count, len(_FORMS))
    right, left, costs = np.tile(_FORMS, (count, 1)).T
    along = unit_vector(end - start)
    places = start + shares * (end - start)
    from_pivot = ((places - pivot) / along).real
    outward = np.where(from_pivot < 0, -along, along)
    radii, middles = np.abs(from_pivot).clip(*_RADII), np.angle(outward)
    return _Arcs(
        places - radii * outward, radii, middles - right / radii, middles + left / radii, shares, costs
    )


def _round_crank(pivot: complex, pin: complex, least_gap: float) -> _Arcs:
    """Return the arcs that follow the circle of a crank's pin."""
    gaps, turns = _ROUND_GAPS, _ROUND_TURNS
    radii, middles = abs(pin - pivot) + least_gap + gaps, np.radians(polar_angle(pin - pivot) + turns)
    half = _ROUND_LENGTH / 2 / radii
    costs = _ROUND_COST + _ROUND_GAP_COST * gaps + _ROUND_TURN_COST * np.abs(turns)
    return _Arcs(np.full(len(gaps), pivot), radii, middles - half, middles + half, -np.ones(len(gaps)), costs)


def _surroundings(
    figure: Figure, places: Vectors, bars: Sequence[Segment]
) -> tuple[list[Segment], list[Segment], list[Segment], list[Circle]]:
    """Return what lies near the places, besides the bars: symbols and arrows, thin lines, points, circles."""
    left, right = float(places.real.min() - _POINT_ROOM), float(places.real.max() + _POINT_ROOM)
    bottom, top = float(places.imag.min() - _POINT_ROOM), float(places.imag.max() + _POINT_ROOM)

    def is_near(at: complex) -> bool:
        return left < at.real < right and bottom < at.imag < top

    thick: list[Segment] = []
    thin: list[Segment] = []
    circles = []
    for item in figure.items:
        if isinstance(item, Line):
            ends = item.start, item.end
            if item.pen is not Pen.THICK:
                thin += [] if item.whole else [ends]  # hatching lies beside a thick line
            elif any(map(is_near, ends)) and not any(on_segment(sum(ends) / 2, *bar) for bar in bars):
                thick.append(ends)
        elif isinstance(item, Polyline):
            thick += (ends for ends in pairwise(path(item)) if is_near(ends[0]))
        elif isinstance(item, Arc) and item.radius > _LEAST_CURVE:
            (thick if item.whole else thin).extend(ends for ends in rough_chords(item) if is_near(ends[0]))
        elif isinstance(item, Circle) and item.radius > _LEAST_CURVE:
            circles.append(item)
    named = (label.anchor for label in figure.labels if label.end is None and not label.leader)
    return thick, thin, [(at, at) for at in named if is_near(at)], circles


def rough_chords(arc: Arc | Circle) -> list[Segment]:
    """Return a few chords, which keep within about half a millimetre of an arc."""
    start, end = (arc.start, arc.end) if isinstance(arc, Arc) else (0.0, TURN)
    count = math.ceil(math.radians(end - start) * math.sqrt(arc.radius) / 2) or 1
    return list(
        pairwise(arc.centre + polar(arc.radius, start + (end - start) * k / count) for k in range(count + 1))
    )
