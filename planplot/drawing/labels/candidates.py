"""The places that one label could take, and the cost of each before the other labels are counted."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import accumulate, pairwise
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from planplot.drawing.figure import Label
from planplot.drawing.labels.obstacles import Obstacles, box_point_distances, box_segment_gaps, segments_cross
from planplot.drawing.primitives import Arc, Box, Pen, polar
from planplot.numeric.vectors import Scalars, Vectors

Arrows: TypeAlias = Sequence[tuple[complex, complex]]  # the fixed end and the free end of each
_Rows: TypeAlias = NDArray[np.intp]  # indices of labels, in rising order


class Spacing(NamedTuple):
    """A distance that a label should keep, and the cost of each millimetre by which it is nearer."""

    distance: float
    cost_per_mm: float

    def cost(self, actual: Scalars, beyond: Scalars | float = 0.0) -> Scalars:
        """Return the cost of the actual distances, if the distance is to be kept `beyond` some other."""
        return self.cost_per_mm * np.maximum(beyond + self.distance - actual, 0)


# Costs of any place. A cost of 1 is about as bad as standing 2 mm further from the point.
TOUCHING_COST = 100.0  # of touching a line or a text
OUTSIDE_COST = 20.0  # of leaving the room that is kept for the figure
_MISLEADING_COST = 12.0  # of standing nearer to another named point or segment than to its own
_SIDEWAYS_COST = 1.5  # of standing at right angles to the preferred side; the opposite side costs double
_BELOW_COST = 0.15  # of standing below the point or segment; standing above it saves as much
_FROM_LINES = Spacing(0.9, 8.0)
MIN_CLEARANCE = 0.3  # mm; a label that is nearer to a line touches it
_ROUNDING = 1e-6  # mm
_MAX_CROSSINGS = 2  # further lines between a label and what it names cost nothing
_STRICT_CROSSING_COST = 11.0  # of each such line, for a strict label; a short leader costs less
_PAST_END = 1.5  # mm beyond the free end of an arrow, where the eye looks for its name
_FROM_FREE_ENDS = Spacing(4.0, 5.0)  # from there to any other name
_CHAIN_GAP = 3.5  # mm; an end is not free if another arrow starts so near
_STRICT_RIM = 1.0  # mm; it counts all the lines that pass outside the dot of its point

# A label beside a point.
_POINT_GAP_COST = 0.5  # of each mm from the point
_FAR_GAP, _FAR_GAP_COST = 4.0, 1.2  # beyond so many mm, each costs so much more
_POINT_CROSSING_COST = 3.5  # of each line between the label and its point
_POINT_RIM = 2.0  # mm; lines so near to the point belong to its symbol, and are not counted
_POINT_FROM_POINTS = Spacing(1.2, 2.0)  # beyond the distance to its own point
_ARROW_FROM_ARROWS = Spacing(2.0, 2.0)  # beyond the distance to the end of its own arrow
_SAME_POINT, _NEARBY = 0.8, 15.0  # mm; other points matter if they lie between these distances

# A label beside a segment.
_MIN_SEGMENT = 2.0  # mm; a shorter segment is labelled as a point
_SEGMENT_GAP_COST = 0.7  # of each mm from the segment
_OFF_MIDDLE_COST = 4.0  # times the share of the segment from its middle
_SEGMENT_CROSSING_COST = 5.0  # of each line between the label and its segment
_LINE_RIM = 0.5  # mm; a line so near to a foot is the one that is named, and is not counted
_SEGMENT_FROM_SEGMENTS = Spacing(2.5, 1.2)  # beyond the gap to its own segment
_SEGMENT_FROM_POINTS = Spacing(4.0, 0.5)
_PARALLEL_SINE = 0.35  # segments at a smaller angle, about 20°, are easily taken for each other

# A label on a leader: a slanting line from a foot to a knee, and then a horizontal shelf under the text.
LEADER_COST = 8.0  # of needing a leader at all
SHELF = 0.4 + 0.45j  # mm that the shelf adds to half the label's width and height
_LEADER_LENGTH_COST = 0.25  # of each mm
_LEADER_DOWN_COST = 0.3  # of pointing down
_LEADER_OFF_MIDDLE_COST = 3.0  # times the share of the segment from its middle to the foot
_LEADER_PARALLEL_COST = 4.0  # of running along its own segment
_LEADER_CROSSING_COST, _MAX_LEADER_CROSSINGS = 1.2, 8  # of each line that it crosses, up to so many
_DETAIL_CROSSING_COST = 6.0  # the same for a detail's number, which must not stray into another view
_LEADER_ON_ARROW_COST = 6.0  # of each force's arrow that it crosses
_SHAFT = (0.3, 0.7)  # the shares of an arrow between which it has no head, whichever way it points
_LEADER_FROM_LINES = Spacing(1.0, 4.0)  # a leader that runs along a line is lost in it
_LEADER_PROBE = 4.5  # mm from the foot, where that spacing is measured
_PROBE_DEPTH = 0.2  # mm; lying deeper in a line costs no more
_HEAD_RADIUS = 0.8  # mm; a foot keeps its clearance from a circle so large about an arrowhead
_FOOT_CLEARANCE = 2.0  # mm that are enough between a foot and another segment; a point needs double

# The candidates: 16 directions and 5 gaps round a point; 13 feet, 2 sides and 3 gaps along a segment.
_POINT_SIDES = np.tile(np.exp(2j * np.pi * np.arange(16) / 16), 5)
_POINT_GAPS = np.repeat([1.2, 2.2, 3.2, 4.5, 6.0], 16)
_SEGMENT_SHARES, _SEGMENT_SIDES, _SEGMENT_GAPS = (
    grid.ravel() for grid in np.meshgrid(np.linspace(0.14, 0.86, 13), [1j, -1j], [1.1, 2.0, 3.4])
)
# A leader is never horizontal or vertical, so that it is not taken for a line of the figure.
_LEADER_DIRECTIONS = np.exp(1j * np.radians(np.add.outer([0, 90, 180, 270], [18, 36, 54, 72]).ravel()))
_SMALL_TURN = np.exp(1j * np.radians(5))
_LONG_LEADER_DIRECTIONS = np.concatenate([_LEADER_DIRECTIONS * _SMALL_TURN, _LEADER_DIRECTIONS / _SMALL_TURN])
_LEADER_SHARES = np.array([0.5, 0.33, 0.67, 0.2, 0.8, 0.1, 0.9])
_LEADER_LENGTHS = np.array([7.0, 10.0, 13.5, 18.0, 24.0])


class Candidates(NamedTuple):
    """Places for one label. A leader runs from its foot to its knee; with no leader, the two are equal."""

    centres: Vectors
    halves: Vectors
    feet: Vectors
    knees: Vectors
    costs: Scalars

    def cheapest(self, count: int) -> "Candidates":
        kept = np.argsort(self.costs, kind="stable")[:count]
        return Candidates._make(values[kept] for values in self)

    def split(self, counts: Iterable[int]) -> list["Candidates"]:
        """Part the places of several labels, which have so many each."""
        spans = pairwise(accumulate(counts, initial=0))
        return [Candidates._make([values[start:stop] for values in self]) for start, stop in spans]


class _Columns(NamedTuple):
    """Some labels, with a row for each."""

    anchors: Vectors
    spans: Vectors
    halves: Vectors
    towards: Vectors  # unit vectors; zero if no side is preferred

    @classmethod
    def of(cls, labels: Sequence[Label], halves: Sequence[complex]) -> "_Columns":
        rows = [
            (label.anchor, label.span, half, label.towards / (abs(label.towards) or 1))
            for label, half in zip(labels, halves, strict=True)
        ]
        return cls._make(np.array(rows, complex).T[..., None])


def names_segment(label: Label) -> bool:
    return abs(label.span) >= _MIN_SEGMENT


class CandidateFinder:
    """Finds and prices the places for the labels of one figure."""

    def __init__(self, obstacles: Obstacles, labels: Sequence[Label], room: Box, arrows: Arrows = ()) -> None:
        self._obstacles, self._room = obstacles, room
        self._arrows = np.array(arrows, complex).reshape(-1, 2)
        self._free_ends = _free_ends(arrows)
        # A thick arc counts as two arrows, whose free ends meet at its middle, where it is named.
        arcs = [_ends_and_middle(arc) for arc in obstacles.arcs if arc.pen is Pen.THICK]
        arcs = [arc for arc in arcs if any(abs(label.anchor - arc[2]) < _ROUNDING for label in labels)]
        halves = [(end, middle) for *ends, middle in arcs for end in ends]
        self._shafts = np.array([*arrows, *halves], complex).reshape(-1, 2)
        dimensions = [label for label in labels if label.kind == "dimension" and names_segment(label)]
        self._dimensions = np.array([(it.anchor, it.end) for it in dimensions], complex).reshape(-1, 2)
        adjacent = [label for label in labels if not label.leader]
        # What the labels without leaders name: other labels must not seem to belong to these.
        self._points = np.array([label.anchor for label in adjacent if not names_segment(label)], complex)
        self._marked = np.concatenate([self._points, obstacles.dots])  # a dot with no name may take one too
        segments = [(label.anchor, label.end) for label in adjacent if names_segment(label)]
        self._segments = np.array(segments, complex).reshape(-1, 2)
        self._lines = np.concatenate([self._segments, obstacles.long_lines])

    def first_places(self, labels: Sequence[Label], halves: Sequence[complex]) -> list[Candidates]:
        """Return the places that each label tries first. To measure those of one kind at once is quicker."""
        batches: dict[tuple[bool, bool, int], list[int]] = {}
        for index, label in enumerate(labels):
            kind = label.leader, not label.leader and names_segment(label)
            batches.setdefault((*kind, index if self._obstacles.is_dense else 0), []).append(index)
        found: dict[int, Candidates] = {}
        for (is_led, *_), indices in batches.items():
            find = self.on_leaders if is_led else self._adjacent
            places = find([labels[index] for index in indices], [halves[index] for index in indices])
            found.update(zip(indices, places, strict=True))
        return [found[index] for index in range(len(labels))]

    def _adjacent(self, labels: Sequence[Label], halves: Sequence[complex]) -> list[Candidates]:
        """Return the places right next to what the labels name, which are all points or all segments."""
        named, is_strict = _Columns.of(labels, halves), np.array([[label.strict] for label in labels])
        if names_segment(labels[0]):
            feet, sides, centres, costs = self._along_segments(named)
            costs += self._dimension_costs(labels, named, centres)
            rims, crossing_cost = feet + sides * _LINE_RIM, _SEGMENT_CROSSING_COST
        else:
            feet, sides, centres, costs = self._round_points(named)
            rims, crossing_cost = (
                feet + sides * np.where(is_strict, _STRICT_RIM, _POINT_RIM),
                _POINT_CROSSING_COST,
            )
        crossed = self._obstacles.count_crossings(rims.ravel(), centres.ravel())[0].reshape(costs.shape)
        costs += np.where(is_strict, _STRICT_CROSSING_COST, crossing_cost) * np.minimum(
            crossed, _MAX_CROSSINGS
        )
        costs += _side_costs(named.towards, sides)
        count = costs.shape[1]
        all_halves = named.halves.repeat(count)
        costs = costs.ravel() + self._clearance_costs(centres.ravel(), all_halves)
        costs += self._free_end_costs(labels, [count] * len(labels), centres.ravel(), all_halves)
        places = Candidates(centres.ravel(), all_halves, feet.ravel(), feet.ravel(), costs)
        return places.split([count] * len(labels))

    def _dimension_costs(self, labels: Sequence[Label], named: _Columns, centres: Vectors) -> Scalars:
        """Return the cost of a dimension's text for standing nearer to another dimension than to its own."""
        costs = np.zeros(centres.shape)
        rows = [row for row, label in enumerate(labels) if label.kind == "dimension"]
        if rows and len(self._dimensions) > 1:
            starts, ends = self._dimensions.T[..., None, None]
            own = _to_segments(centres[rows], named.anchors[rows], named.spans[rows])
            nearest = _to_segments(centres[rows], starts, ends - starts).min(axis=0)
            costs[rows] = _MISLEADING_COST * (nearest < own - _ROUNDING)
        return costs

    def _free_end_costs(
        self, labels: Sequence[Label], counts: Sequence[int], centres: Vectors, halves: Vectors
    ) -> Scalars | float:
        """Return the cost of standing at the free end of another arrow. Each label has so many places."""
        if not len(self._free_ends):
            return 0.0
        near, far = self._free_ends.T[..., None]
        middles, lengths = np.array([label.middle for label in labels]), np.abs(far - near)
        is_own = np.abs(middles - near) + np.abs(middles - far) < lengths + _ROUNDING
        gaps = box_point_distances(centres, halves, far + _PAST_END * (far - near) / lengths)
        return _FROM_FREE_ENDS.cost(np.where(is_own.repeat(counts, axis=1), np.inf, gaps).min(axis=0))

    def ends_in_dot(self, label: Label) -> bool:
        """Tell whether the label's leader leads to a line, straight or curved, or always has a dot."""
        if label.leader or names_segment(self.leader_target(label)):
            return True
        middles = (_ends_and_middle(arc)[2] for arc in self._obstacles.arcs)
        return not label.kind and any(abs(label.anchor - middle) < _ROUNDING for middle in middles)

    def leader_target(self, label: Label) -> Label:
        """Return the label, or for the name of a force's arrow, the same as a name of the arrow's shaft."""
        for near, far in [] if label.kind or label.leader else self._arrows.tolist():
            if abs(label.middle - near) + abs(label.middle - far) < abs(far - near) + _ROUNDING:
                start, end = (near + share * (far - near) for share in _SHAFT)
                return replace(label, anchor=start, end=end, towards=0j)
        return label

    def on_leaders(
        self,
        labels: Sequence[Label],
        halves: Sequence[complex],
        stretch: float = 1.0,
        *,
        sparse: bool = False,
    ) -> list[Candidates]:
        """Return the places on the shelves of leaders that are `stretch` times as long as usual."""
        rays = [self._leader_rays(self.leader_target(label), stretch, sparse) for label in labels]
        targets, feet, directions, ray_costs = map(np.concatenate, zip(*rays, strict=True))
        clearance = self._obstacles.clearance(feet + _LEADER_PROBE * directions, 0j)
        ray_costs += _LEADER_FROM_LINES.cost(np.maximum(clearance, -_PROBE_DEPTH))
        # Each ray has a place at each length.
        lengths = _LEADER_LENGTHS * stretch
        knees = (targets[:, None] + directions[:, None] * lengths).ravel()
        costs = (ray_costs[:, None] + _LEADER_LENGTH_COST * lengths).ravel()
        feet, directions = feet.repeat(len(lengths)), directions.repeat(len(lengths))
        counts = [len(its_targets) * len(lengths) for its_targets, *_ in rays]
        shelves = np.repeat(halves, counts) + SHELF
        centres = knees + np.sign(directions.real) * shelves.real + 1j * shelves.imag
        starts = feet + _LINE_RIM * directions
        crossed, through_text = self._obstacles.count_crossings(starts, knees)
        prices = [
            _DETAIL_CROSSING_COST if label.kind == "detail" else _LEADER_CROSSING_COST for label in labels
        ]
        costs += np.repeat(prices, counts) * np.minimum(crossed, _MAX_LEADER_CROSSINGS)
        costs += self._clearance_costs(centres, shelves) + TOUCHING_COST * through_text
        costs += self._free_end_costs(labels, counts, centres, shelves)
        if len(self._arrows):
            on_arrows = segments_cross(starts, knees, self._arrows[:, :1], self._arrows[:, 1:])
            costs += _LEADER_ON_ARROW_COST * on_arrows.sum(axis=0)
        return Candidates(centres, shelves, feet, knees, costs).split(counts)

    def _leader_rays(
        self, label: Label, stretch: float, sparse: bool
    ) -> tuple[Vectors, Vectors, Vectors, Scalars]:
        """Return what each leader points at, its foot, its direction, and its cost apart from obstacles."""
        shares = self._leader_shares(label) if names_segment(label) else np.zeros(1)
        share, direction = _leader_grid(tuple(shares.tolist()), stretch > 1, sparse)
        targets = np.asarray(label.anchor + label.span * share, complex)
        costs = LEADER_COST + _LEADER_DOWN_COST * (direction.imag < 0)
        if label.towards:
            costs += _side_costs(label.towards / abs(label.towards), direction)
        if not names_segment(label):
            return targets, targets + direction * self._obstacles.hinge_radius(label.anchor), direction, costs
        cosine = (direction.conjugate() * label.span / abs(label.span)).real
        costs += _LEADER_OFF_MIDDLE_COST * np.abs(share - 0.5) + _LEADER_PARALLEL_COST * cosine**4
        return targets, targets, direction, costs

    def _leader_shares(self, label: Label) -> Scalars:
        """Return up to three shares of a segment for the foot of a leader, clear of heads and names."""
        feet = np.asarray(label.anchor + label.span * _LEADER_SHARES[:, None], complex)
        _, starts, ends = self._other_segments(_Columns.of([label], [0j]), 2 * _FOOT_CLEARANCE)
        to_segments, to_points = box_segment_gaps(feet, 0j, starts, ends), np.abs(feet - self._points)
        to_heads = np.abs(feet - self._obstacles.heads) - _HEAD_RADIUS
        gaps = np.hstack([to_segments, to_points / 2, to_heads]).min(axis=1, initial=_FOOT_CLEARANCE)
        nearly_best = np.maximum(gaps, 0) >= 0.8 * max(gaps.max(), 0)
        return np.asarray(_LEADER_SHARES[nearly_best][:3])

    def _other_segments(self, named: _Columns, reach: Scalars | float) -> tuple[_Rows, Vectors, Vectors]:
        """Return a label's row, the start and the end, for each other segment within about `reach` mm."""
        lengths = np.abs(named.spans)
        # In these axes the label's own segment lies along x.
        starts, ends = (self._lines.T[:, None] - named.anchors) * (lengths / named.spans)
        is_other = np.maximum(np.abs(starts.imag), np.abs(ends.imag)) > _LINE_RIM
        count = len(self._segments)  # a segment with a name counts even if it is in line
        is_other[:, :count] = (np.abs(starts) + np.abs(ends - lengths))[:, :count] > _ROUNDING
        # A segment that lies far to one side of the label's own cannot be taken for it.
        is_other &= (np.maximum(starts.real, ends.real) >= -reach) & (
            np.maximum(starts.imag, ends.imag) >= -reach
        )
        is_other &= (np.minimum(starts.real, ends.real) <= lengths + reach) & (
            np.minimum(starts.imag, ends.imag) <= reach
        )
        rows, others = is_other.nonzero()
        return rows, self._lines[others, 0], self._lines[others, 1]

    def _round_points(self, named: _Columns) -> tuple[Vectors, Vectors, Vectors, Scalars]:
        """Return the feet, the sides (unit vectors), the centres and the costs of places round points."""
        anchors, _, halves, _ = named
        offsets = _edge_points(halves, 1.5 * _POINT_SIDES) + _POINT_SIDES * _POINT_GAPS
        centres, gaps = anchors + offsets, box_point_distances(offsets, halves, 0j)
        costs = _POINT_GAP_COST * gaps + _FAR_GAP_COST * np.maximum(gaps - _FAR_GAP, 0)
        costs -= _BELOW_COST * _POINT_SIDES.imag
        apart = np.abs(self._marked - anchors)
        rows, others = ((apart > _SAME_POINT) & (apart < 2 * np.abs(halves) + _NEARBY)).nonzero()
        nearest = _least(
            rows, box_point_distances(centres[rows], halves[rows], self._marked[others, None]), len(anchors)
        )
        costs += _POINT_FROM_POINTS.cost(nearest, gaps) + _MISLEADING_COST * (nearest < gaps - MIN_CLEARANCE)
        if len(self._shafts):  # a label at the free end of an arrow must not seem to name another
            is_own = np.abs(self._shafts[:, 1] - anchors) < _SAME_POINT
            is_near = box_segment_gaps(anchors, 0j, *self._shafts.T) < 2 * np.abs(halves) + _NEARBY
            rows, others = (is_near & ~is_own & is_own.any(axis=1, keepdims=True)).nonzero()
            to_arrows = box_segment_gaps(centres[rows], halves[rows], *self._shafts[others].T[..., None])
            nearest = _least(rows, to_arrows, len(anchors))
            costs += _ARROW_FROM_ARROWS.cost(nearest, gaps) + _MISLEADING_COST * (nearest < gaps)
        return anchors.repeat(len(_POINT_SIDES), axis=1), _POINT_SIDES, centres, costs

    def _along_segments(self, named: _Columns) -> tuple[Vectors, Vectors, Vectors, Scalars]:
        """Return the same as `_round_points`, for places on both sides of segments."""
        anchors, spans, halves, _ = named
        sides = np.asarray(_SEGMENT_SIDES * spans / np.abs(spans), complex)
        feet = np.asarray(anchors + spans * _SEGMENT_SHARES, complex)
        # The corner of the box that faces the segment stands at the gap, and is slid halfway to the foot.
        depth = halves.real * np.abs(sides.real) + halves.imag * np.abs(sides.imag)
        slide = (_edge_points(halves, 4 * sides) * sides.conjugate()).imag / 2
        centres = feet + sides * (depth + _SEGMENT_GAPS + 1j * slide)
        costs = _SEGMENT_GAP_COST * _SEGMENT_GAPS + _OFF_MIDDLE_COST * np.abs(_SEGMENT_SHARES - 0.5)
        costs = costs - _BELOW_COST * sides.imag
        reach = 2 * np.abs(halves) + _NEARBY
        rows, starts, ends = self._other_segments(named, reach)
        gaps = box_segment_gaps(centres[rows], halves[rows], starts[:, None], ends[:, None])
        costs += _SEGMENT_FROM_SEGMENTS.cost(_least(rows, gaps, len(anchors)), _SEGMENT_GAPS)
        parallel = np.abs(np.sin(np.angle((ends - starts) / spans[rows, 0]))) < _PARALLEL_SINE
        costs += _MISLEADING_COST * (_least(rows[parallel], gaps[parallel], len(anchors)) < _SEGMENT_GAPS)
        rows, others = (box_segment_gaps(self._points, 0j, anchors, anchors + spans) < reach).nonzero()
        to_points = box_point_distances(centres[rows], halves[rows], self._points[others, None])
        return feet, sides, centres, costs + _SEGMENT_FROM_POINTS.cost(_least(rows, to_points, len(anchors)))

    def _clearance_costs(self, centres: Vectors, half: Vectors | complex) -> Scalars:
        """Return the cost of standing near lines, on them, or outside the room."""
        clearance = self._obstacles.clearance(centres, half)
        offset = centres - self._room.centre
        outside = np.abs(offset.real) + half.real > self._room.width / 2
        outside |= np.abs(offset.imag) + half.imag > self._room.height / 2
        touching = clearance < MIN_CLEARANCE
        return np.asarray(_FROM_LINES.cost(clearance) + TOUCHING_COST * touching + OUTSIDE_COST * outside)


def _free_ends(arrows: Arrows) -> Vectors:
    """Return a row for each arrow that no other one continues."""
    free = [(near, far) for near, far in arrows if all(abs(far - start) > _CHAIN_GAP for start, _ in arrows)]
    return np.array(free, complex).reshape(-1, 2)


def _ends_and_middle(arc: Arc) -> list[complex]:
    return [arc.centre + polar(arc.radius, at) for at in (arc.start, arc.end, (arc.start + arc.end) / 2)]


def _to_segments(points: Vectors, starts: Vectors, spans: Vectors) -> Scalars:
    offsets = points - starts
    return np.asarray(np.abs(offsets - spans * (offsets / spans).real.clip(0, 1)))


def _least(rows: _Rows, values: Scalars, count: int) -> Scalars:
    """Return for each of so many labels the least of the `values` in its rows; infinity if it has none."""
    least = np.full((count, values.shape[1]), np.inf)
    firsts = np.diff(rows, prepend=-1).nonzero()[0]
    least[rows[firsts]] = np.minimum.reduceat(values, firsts)
    return least


@lru_cache(256)
def _leader_grid(shares: tuple[float, ...], is_long: bool, sparse: bool) -> tuple[Scalars, Vectors]:
    """Return the share of the segment and the direction of each leader to be tried."""
    directions = _LONG_LEADER_DIRECTIONS if is_long else _LEADER_DIRECTIONS
    if sparse:  # for a figure that is too crowded to repay a full search
        shares, directions = shares[:1], directions[::3]
    return np.tile(shares, len(directions)), directions.repeat(len(shares))


def _edge_points(half: Vectors, directions: Vectors) -> Vectors:
    """Return the point of a box that lies in each direction. Longer directions reach its corners sooner."""
    x = np.minimum(np.maximum(directions.real, -1), 1) * half.real
    y = np.minimum(np.maximum(directions.imag, -1), 1) * half.imag
    return np.asarray(x + 1j * y, complex)


def _side_costs(towards: Vectors | complex, sides: Vectors) -> Scalars:
    """Return the cost of standing on each side. `towards` is a unit vector, or zero if any side will do."""
    return np.asarray(_SIDEWAYS_COST * (np.abs(towards) - (sides.conjugate() * towards).real))
