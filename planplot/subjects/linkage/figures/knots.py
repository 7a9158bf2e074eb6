"""Find the knots of a plan or a force polygon: the places that cannot be read without an enlarged detail.

One measure decides. A vector is plain if a stretch of it is clear of all other lines, and a point is plain
if no other named point is close. What is not plain has a fault of up to 1. A detail is drawn where it
removes enough faults to be worth its paper. Lengths are in mm of paper.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from planplot.drawing.figure import round_scales
from planplot.drawing.labels.crowding import CROWD_RADIUS, MAX_CROWD
from planplot.drawing.primitives import Circle
from planplot.numeric.vectors import Scalars, Vectors
from planplot.subjects.linkage.figures.geometry import NOISE, Segment

_CLEARANCE = 1.6  # from a vector to another line; their arrowheads touch if it is less
_PLAIN_STRETCH = 5.0  # of a vector that is so clear, for its head and the foot of its name
_SHARED_STRETCH = 8.0  # the same, if another vector runs along it
_LONG = 24.0  # a vector of this length can be followed, whatever crosses it
_PLAIN_GAP, _LOST_GAP, _ONE_POINT = 6.0, 2.0, 1.0  # between two points; within the last they share a label
_COINCIDENT = 0.01
_PARALLEL, _ALONG = 0.14, 0.12  # the sine of 8°; the gap between such vectors, as a share of the length
_SHARES = (np.arange(20) + 0.5) / 20  # of a vector's length, at which it is measured
_LEAST_ZOOM = 2
_EDGE = 6.0  # beyond a knot's radius in its detail; what ends there is still shown whole
_MARGIN = 11.0  # round a knot in its detail, for the names and the ends of the long vectors
_RIM = 5.0  # outside a detail; an arrowhead that ends there is cut
_SHORT, _LEAN = 15.0, 6.0  # in a detail; its border moves so far towards such vectors at its edge
_LEAST_CIRCLE = 3.0  # the radius that marks a very small knot

# Faults, as shares of that of a vector which is lost among others.
_STATED_FAULTS = (0.4, 0.7)  # of the least and the greatest vector that only a footnote can give
_POINT_FAULT, _MERGED_FAULT = 0.6, 0.25  # of a point beside another, and of one that shares its label
_CROWD_FAULT = 0.5  # of each name in a crowd
_CUT_COSTS = (10.0, 0.5)  # of cutting a vector that must be whole, and one of up to twice its length
_RIM_COST = 1.0  # of a joint at the border of a detail
_STUBS, _STUB_COSTS = (4.0, 10.0), (0.8, 0.0)  # of a vector that a detail shows only so long
_OVERSIZE = 1.3  # times its greatest size that a detail may be, so as to cut nothing
_OVERSIZE_COST = 7.0  # times the share by which it is over that size
_COMFORT, _COMFORT_WEIGHT = 2.0, 0.35  # of two details, prefer one that would be plain so many times smaller
_USUAL_SIZE, _SIZE_COST = 0.4, 1.2  # a share of a detail's greatest size; the cost of the squared difference


class Knot(NamedTuple):
    """A circle on the main view, and how its detail is drawn."""

    centre: complex
    radius: float
    scale: float
    zoom: float
    lean: complex = 0j  # from its centre to that of the border, in the detail

    @property
    def window(self) -> Circle:
        """The border of the detail, on the whole figure at the detail's scale."""
        return Circle(
            self.centre * self.zoom + self.lean, self.radius * self.zoom + _MARGIN + abs(self.lean) / 2
        )

    def holds(self, ends: Segment) -> bool:
        return all(abs(end - self.centre) <= self.radius + _EDGE / self.zoom for end in ends)

    def encloses(self, other: "Knot") -> bool:
        """Tell whether the other knot can be marked on this one's detail."""
        is_larger = other.zoom >= _LEAST_ZOOM * self.zoom * (1 - NOISE)
        return is_larger and abs(other.centre - self.centre) + other.radius <= self.radius + _EDGE / self.zoom


class Views:
    """The details that a figure has so far, the outer before the inner."""

    def __init__(self) -> None:
        self._centres: dict[Knot, complex] = {}

    def add(self, knot: Knot, centre: complex) -> None:
        self._centres[knot] = centre

    def around(self, knot: Knot) -> Circle:
        """Return the circle that marks a knot on the largest view that has it."""
        middle = knot.window.centre / knot.zoom
        centre, zoom = middle, 1.0
        for outer, at in self._centres.items():
            if outer.encloses(knot):
                centre, zoom = at + middle * outer.zoom - outer.window.centre, outer.zoom
        return Circle(centre, max(knot.window.radius * zoom / knot.zoom, _LEAST_CIRCLE))


class Limits(NamedTuple):
    """What the details of one kind of figure may be."""

    shortest: float  # a shorter vector is not drawn
    radius: float  # the most from a detail's centre to a thing that it names
    zoom: float  # the most
    worth: float  # the faults that a detail must remove
    swallowed: float = 1.0  # the greatest fault of a vector that another runs along
    legible: float = 0.0  # the least length of a vector that is wanted, if that is over `shortest`
    whole: float = 0.0  # a detail should not cut a vector that is shorter in every other view
    nested: float = 1.0  # the weight of a fault that is left in a detail


class Tangle:
    """The named `things` of a figure: vectors, and points as segments of no length. `lines` are the rest."""

    def __init__(self, things: Sequence[Segment], limits: Limits, lines: Sequence[Segment] = ()) -> None:
        self.things, self.limits = things, limits
        self._ends = np.array(things, complex).reshape(-1, 2)
        self.lengths = np.abs(self._ends[:, 1] - self._ends[:, 0])
        self._is_point = self.lengths == 0
        others = np.array([ends for ends in (*things, *lines) if ends[0] != ends[1]], complex).reshape(-1, 2)
        self._gaps, is_shared = _gaps(self._ends, others)
        self._stretch = np.where(is_shared, _SHARED_STRETCH, _PLAIN_STRETCH)
        self._weights = np.where(is_shared, limits.swallowed, 1.0)
        middles = self._ends.mean(axis=1)
        self._apart = np.abs(middles[:, None] - middles)
        is_rival = self._is_point & (self._apart > _COINCIDENT)
        self._nearest = np.where(is_rival, self._apart, math.inf).min(axis=1, initial=math.inf)

    def faults(self, zoom: float = 1.0) -> Scalars:
        """Return the fault of each thing in a view that is `zoom` times as large as the main one."""
        return np.asarray(self._faults(np.array([zoom]))[0])

    def _faults(self, zooms: Scalars) -> Scalars:
        """Return a row of faults for each zoom."""
        lengths, gaps = np.outer(zooms, self.lengths), np.outer(zooms, self._nearest)
        clear = lengths * (zooms[:, None, None] * self._gaps > _CLEARANCE).mean(axis=2)
        of_vectors = self._weights * np.maximum(1 - clear / self._stretch, 0) * (lengths < _LONG)
        is_drawn = lengths >= self.limits.shortest
        of_vectors[~is_drawn] = np.interp(lengths[~is_drawn], (0, self.limits.shortest), _STATED_FAULTS)
        of_points = np.interp(gaps, (_LOST_GAP, _PLAIN_GAP), (_POINT_FAULT, 0))
        of_points[gaps < _ONE_POINT] = _MERGED_FAULT
        is_near = (zooms[:, None, None] * self._apart < CROWD_RADIUS) & (is_drawn | self._is_point)[:, None]
        is_crowded = is_near.sum(axis=2) >= MAX_CROWD
        return np.asarray(np.where(self._is_point, of_points, of_vectors) + _CROWD_FAULT * is_crowded)

    def knots(
        self, scale: float, most: int, wanted: Sequence[int] = (), found: Sequence[Knot] = ()
    ) -> list[Knot]:
        """Return the `found` knots and then the worst of the others, up to `most` in all.

        `scale` is that of the main view. A vector whose index is `wanted` is worth a detail if it is
        too short to draw or to read.
        """
        knots = list(found)
        while len(knots) < most and (knot := self._worst(scale, knots, wanted)):
            knots.append(knot)
        return knots

    def zooms(self, knots: Sequence[Knot]) -> Scalars:
        """Return for each thing the zoom of the largest view that holds it."""
        zooms = [max((k.zoom for k in knots if k.holds(ends)), default=1.0) for ends in self.things]
        return np.array(zooms)

    def drawn(self, knots: Sequence[Knot]) -> NDArray[np.bool_]:
        """Tell for each vector whether it is whole in some view, and long enough to be drawn there."""
        return np.asarray(self.lengths * self.zooms(knots) >= self.limits.shortest)

    def _worst(self, scale: float, knots: Sequence[Knot], wanted: Sequence[int]) -> Knot | None:
        """Return the knot whose detail does the most good, if any is worth its paper."""
        limits, present = self.limits, self.zooms(knots)
        loss, least = np.zeros(len(present)), max(limits.shortest, limits.legible)
        loss[list(wanted)] = limits.worth + 1
        before = self._faults(present).diagonal() if knots else self.faults()
        weights = np.where(present > 1, limits.nested, 1.0)
        before = weights * before + loss * (self.lengths * present < least)
        if before.sum() < limits.worth - NOISE:
            return None
        scales = round_scales(scale, _LEAST_ZOOM * (1 - NOISE), limits.zoom)
        zooms = scale / np.array(scales)
        after = weights * self._faults(zooms) + loss * (np.outer(zooms, self.lengths) < least)
        comfort = _COMFORT_WEIGHT * (before - self._faults(zooms / _COMFORT)).clip(0, 1)
        centres, radii = self._circles(self._ends[(before > 0) | (self.lengths * present < 2 * limits.whole)])
        # The axes: zoom, circle, thing.
        beyond = np.abs(self._ends - centres[:, None, None]) - radii[:, None, None]
        held = (zooms[:, None, None] * beyond.max(axis=2) <= _CLEARANCE) & (present < zooms[:, None, None])
        removed, sizes = (
            (held * (before - after)[:, None]).sum(axis=2),
            np.outer(zooms, radii) / limits.radius,
        )
        good = removed + (held * comfort[:, None]).sum(axis=2) - _SIZE_COST * (sizes - _USUAL_SIZE) ** 2
        is_worth = (removed >= limits.worth - NOISE) & (sizes <= 1)
        if limits.whole and is_worth.any():  # a wider view of the worst knot may do less good, but cut less
            worst = held[is_worth][good[is_worth].round(6).argmax()]
            is_worth |= held[..., worst].all(axis=2) & (removed > 0) & (sizes <= _OVERSIZE)
            shown = np.outer(zooms, self.lengths)[:, None]
            is_whole = zooms[:, None, None] * beyond.max(axis=2) <= _EDGE
            stubs = is_whole * np.interp(shown, _STUBS, _STUB_COSTS)
            good -= _OVERSIZE_COST * (sizes - 1).clip(0) + stubs.sum(axis=2)
            rows, columns = np.nonzero(is_worth)
            in_detail = zooms[rows, None, None] * beyond[columns]
            good[is_worth] -= self._border_costs(in_detail, self.lengths * present)
        rows, columns = np.nonzero(is_worth)
        for index in np.argsort(-good[is_worth].round(6), kind="stable"):
            row, column = rows[index], columns[index]
            knot = Knot(complex(centres[column]), float(radii[column]), scales[row], float(zooms[row]))
            if all(_go_together(knot, other) for other in knots):
                return self._leaning(knot) if limits.whole else knot
        return None

    def _leaning(self, knot: Knot) -> Knot:
        """Return the knot with its border moved towards its short vectors, unless it then cuts a joint."""
        ends, lengths = (self._ends - knot.centre) * knot.zoom, self.lengths * knot.zoom
        is_short = (lengths < _SHORT) & np.array([knot.holds(thing) for thing in self.things])
        if not is_short.any():
            return knot
        middle = complex(ends[is_short].mean())
        leaning = knot._replace(lean=middle * _LEAN / max(abs(middle), 2 * _LEAN))
        before = np.abs(ends) - knot.window.radius
        after = np.abs(ends - leaning.lean) - leaning.window.radius
        return knot if ((np.abs(after) < _RIM) & (np.abs(after) < np.abs(before))).any() else leaning

    def _border_costs(self, beyond: Scalars, lengths: Scalars) -> Scalars:
        """Return the cost of what each detail's border cuts. `lengths` are the greatest in any other view.

        `beyond` tells how far each end is from the knot in its detail. The axes: detail, thing, end.
        """
        is_in, is_seen = beyond <= _EDGE / 2, beyond < _MARGIN + _RIM
        is_cut = is_seen.any(axis=2) & ~is_in.all(axis=2)
        costs = np.select([lengths < self.limits.whole, lengths < 2 * self.limits.whole], _CUT_COSTS)
        return np.asarray(is_cut @ costs + _RIM_COST * (is_seen & ~is_in).any(axis=(1, 2)))

    def _circles(self, ends: Vectors) -> tuple[Vectors, Scalars]:
        """Return the centres and radii of circles round each thing and none, one or more of its nearest."""
        reach = np.abs(ends - ends.mean(axis=1)[:, None, None]).max(axis=2)
        nearest = ends[reach.argsort(axis=1, kind="stable")]  # the axes: thing, neighbour, end

        def middles(values: Scalars) -> Scalars:
            low, high = (
                np.minimum.accumulate(values.min(axis=2), 1),
                np.maximum.accumulate(values.max(axis=2), 1),
            )
            return np.asarray((low + high) / 2)

        centres = middles(nearest.real) + 1j * middles(nearest.imag)
        distances = np.abs(nearest[:, None] - centres[..., None, None]).max(axis=3)
        radii = np.tril(distances).max(axis=2).ravel()
        kept = np.unique(centres, return_index=True)[1]
        kept = kept[radii[kept] * _LEAST_ZOOM <= self.limits.radius]
        return centres.ravel()[kept], radii[kept]


def _go_together(one: Knot, other: Knot) -> bool:
    """Tell whether two knots lie apart, or one within the other."""
    is_apart = abs(one.centre - other.centre) > sum(k.radius + _EDGE / k.zoom for k in (one, other))
    return is_apart or one.encloses(other) or other.encloses(one)


def _gaps(vectors: Vectors, lines: Vectors) -> tuple[Scalars, NDArray[np.bool_]]:
    """Return how far the points along each vector are from the nearest line, and whether one runs along it.

    No enlargement parts a vector from a line that runs along it, so only that line's ends count.
    """
    tails, spans = vectors[:, :1], vectors[:, 1:] - vectors[:, :1]
    starts, ways = lines[:, 0], lines[:, 1] - lines[:, 0]
    offsets = (tails + spans * _SHARES)[..., None] - starts  # the axes: vector, point, line
    to_lines = np.abs(offsets - ways * (offsets / ways).real.clip(0, 1))
    to_ends = np.minimum(np.abs(offsets), np.abs(offsets - ways))
    lengths = np.abs(spans)
    is_parallel = np.abs((spans.conjugate() * ways).imag) < _PARALLEL * lengths * np.abs(ways)
    runs_along = is_parallel & (2 * (to_lines < _ALONG * lengths[..., None]).sum(axis=1) > len(_SHARES))
    is_same = np.abs(tails + spans / 2 - starts - ways / 2) + np.abs(lengths - np.abs(ways)) < _COINCIDENT
    gaps = np.where(runs_along[:, None], to_ends, to_lines).min(axis=2, initial=math.inf)
    return gaps, (runs_along & ~is_same).any(axis=1)
