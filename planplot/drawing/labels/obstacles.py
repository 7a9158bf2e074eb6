"""What a label must not touch. Every function takes arrays, so one call measures all of a label's places."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np
import shapely
from numpy.typing import NDArray

from planplot.drawing.bounds import corners
from planplot.drawing.lettering import extent
from planplot.drawing.primitives import Arc, Circle, Fill, Item, Line, Text, path
from planplot.numeric.vectors import Scalars, Vectors

# Millimetres.
_TINY = 1e-12
_MAX_HINGE = 2.5  # a circle of greater radius does not stand for a point
_SAME_CENTRE = 0.3  # a hinge so near to a point is the point's own
_MAX_CLEARANCE = 1.8  # a larger clearance is not measured
_TEXT_MARGIN = 0.6  # a label that stood closer to a fixed text would read as a part of it
_MIN_LONG_LINE = 12.0  # a label beside so long a line may be taken for its name
_DOT_CORNERS = 8  # a fill with so many is a round dot
_HEAD_CORNERS = 3  # and one with so many is an arrowhead
_MIN_SOLID_AREA = 6.0  # mm²; a smaller fill or text cannot hide a whole label

# A place is compared with every segment near it, unless there are more of them than this.
_MAX_COMPARED = 5000
_BLOCK = 40  # places that come one after another lie together, so they are first compared as one box
_FEW_PAIRS = 20_000  # so many are quicker to compare one by one
_SAMPLE = 1000  # segments; about so many are then taken to estimate the crossings


def box_segment_gaps(centres: Vectors, halves: Vectors | complex, starts: Vectors, ends: Vectors) -> Scalars:
    """Return the gaps between boxes and segments, by the separating axis test; negative where they meet."""
    return _gaps(centres.real, centres.imag, halves.real, halves.imag, _segment_rows(starts, ends))


def _segment_rows(starts: Vectors, ends: Vectors) -> Scalars:
    """Return six rows: x and y of the segments' middles, of their directions, and of half their extents."""
    half_span = (ends - starts) / 2 + _TINY  # a segment of no length lies along x
    middles, along = starts + half_span, half_span / np.abs(half_span)
    extents = np.abs(half_span.real), np.abs(half_span.imag)
    return np.array([middles.real, middles.imag, along.real, along.imag, *extents])


def _gaps(
    x: Scalars, y: Scalars, half_x: Scalars | float, half_y: Scalars | float, segments: Scalars
) -> Scalars:
    """Do the work of `box_segment_gaps` in real arrays, which are quicker."""
    middle_x, middle_y, along_x, along_y, extent_x, extent_y = segments
    x, y = x - middle_x, y - middle_y
    gaps: Scalars = np.abs(y * along_x - x * along_y)
    gaps -= half_x * np.abs(along_y) + half_y * np.abs(along_x)
    np.maximum(gaps, np.abs(x) - (half_x + extent_x), out=gaps)
    np.maximum(gaps, np.abs(y) - (half_y + extent_y), out=gaps)
    return gaps


def box_point_distances(centres: Vectors, half: Vectors | complex, points: Vectors | complex) -> Scalars:
    offset = centres - points
    gap_x, gap_y = np.abs(offset.real) - half.real, np.abs(offset.imag) - half.imag
    return np.asarray(np.sqrt(np.maximum(gap_x, 0) ** 2 + np.maximum(gap_y, 0) ** 2))


def segments_cross(tails: Vectors, tips: Vectors, starts: Vectors, ends: Vectors) -> NDArray[np.bool_]:
    """Tell whether rays cross edges: each has the other's ends on its two sides, by cross products."""
    ray, edge, apart = (tips - tails).conjugate(), (ends - starts).conjugate(), starts - tails
    turn = (ray * edge.conjugate()).imag
    start_side, tail_side = (ray * apart).imag, (edge * apart).imag
    return np.asarray((start_side * (start_side + turn) < 0) & (tail_side * (tail_side + turn) < 0))


class Obstacles:
    """The lines, fills and fixed texts of one figure, as the segments of their outlines."""

    def __init__(self, items: Sequence[Item]) -> None:
        outlines = [_outline(item) for item in items]
        counts = [max(len(outline) - 1, 0) for outline in outlines]
        self._starts = np.array([point for outline in outlines for point in outline[:-1]], complex)
        self._ends = np.array([point for outline in outlines for point in outline[1:]], complex)
        self._margins = np.repeat(np.array([_margin(item) for item in items], float), counts)
        self._is_text = np.repeat(np.array([isinstance(item, Text) for item in items], bool), counts)
        self._bounds = _bounds(self._starts, self._ends)
        self._rows = _segment_rows(self._starts, self._ends)
        solids = [
            outline
            for item, outline in zip(items, outlines, strict=True)
            if isinstance(item, Fill | Text) and _polygon_area(outline) > _MIN_SOLID_AREA
        ]
        self._solids = _polygons(solids)
        self._solid_bounds = shapely.bounds(self._solids).T
        lines = [(item.start, item.end) for item in items if isinstance(item, Line)]
        long_lines = [(start, end) for start, end in lines if abs(end - start) >= _MIN_LONG_LINE]
        self.long_lines = np.array(long_lines, complex).reshape(-1, 2)  # a row for each: its start and end
        self.is_dense = len(self._starts) > _MAX_COMPARED
        self._hinges = [item for item in items if isinstance(item, Circle) and item.radius <= _MAX_HINGE]
        dots = [item.points for item in items if isinstance(item, Fill) and len(item.points) >= _DOT_CORNERS]
        self.dots = np.array([sum(points) / len(points) for points in dots], complex)  # their centres
        heads = [
            item.points for item in items if isinstance(item, Fill) and len(item.points) == _HEAD_CORNERS
        ]
        self.heads = np.array(heads, complex).reshape(-1, _HEAD_CORNERS).mean(axis=1)  # their centres
        self.arcs = [item for item in items if isinstance(item, Arc)]

    def clearance(self, centres: Vectors, halves: Vectors | complex) -> Scalars:
        """Return the gap between each box and the nearest obstacle; negative if they touch."""
        reach = halves + _MAX_CLEARANCE * (1 + 1j)
        box_bounds = _bounds(centres - reach, centres + reach)
        nearby = self._nearby(box_bounds)
        if len(nearby) > _MAX_COMPARED:
            boxes, segments = self._tree.query(shapely.box(*box_bounds))
        else:
            boxes, segments = self._close_pairs(box_bounds, nearby)
        paired, half = centres[boxes], halves[boxes] if isinstance(halves, np.ndarray) else halves
        gaps = _gaps(paired.real, paired.imag, half.real, half.imag, self._rows.take(segments, axis=1))
        clearance = np.full(len(centres), _MAX_CLEARANCE)
        np.minimum.at(clearance, boxes, gaps - self._margins[segments])
        if len(self._solids):  # a box wholly inside one is far from its outline
            boxes, solids = _overlapping_pairs(_bounds(centres, centres), self._solid_bounds)
            if len(boxes):
                within = centres[boxes]
                clearance[boxes[shapely.contains_xy(self._solids[solids], within.real, within.imag)]] = -1
        return clearance

    def count_crossings(self, tails: Vectors, tips: Vectors) -> tuple[NDArray[np.intp], NDArray[np.bool_]]:
        """Return how many lines each ray crosses, and whether it runs into a fixed text.

        In a very dense figure the count is an estimate, from an even sample of the segments.
        """
        ray_bounds = _bounds(tails, tips)
        nearby = self._nearby(ray_bounds)
        step = len(nearby) // _SAMPLE if len(nearby) > _MAX_COMPARED else 1
        if step > 1:
            nearby = np.union1d(nearby[::step], nearby[self._is_text[nearby]])
        rays, segments = self._close_pairs(ray_bounds, nearby)
        crossed = segments_cross(tails[rays], tips[rays], self._starts[segments], self._ends[segments])
        through_text = np.zeros(len(tails), bool)
        through_text[rays[crossed & self._is_text[segments]]] = True
        return step * np.bincount(rays[crossed], minlength=len(tails)), through_text

    def y_range(self, left: float, right: float) -> list[float]:
        """Return the least and the greatest y of the segments between two values of x, if there are any."""
        lefts, bottoms, rights, tops = self._bounds
        within = (lefts <= right) & (rights >= left)
        return [float(bottoms[within].min()), float(tops[within].max())] if within.any() else []

    def hinge_radius(self, point: complex) -> float:
        """Return the radius of the hinge that is drawn at the point; 0 if there is none."""
        radii = [hinge.radius for hinge in self._hinges if abs(hinge.centre - point) < _SAME_CENTRE]
        return max(radii, default=0.0)

    @cached_property
    def _tree(self) -> shapely.STRtree:
        """An index of the segments' bounds. It pays only in a very dense figure."""
        return shapely.STRtree(np.asarray(shapely.box(*self._bounds)))

    def _nearby(self, bounds: Scalars) -> NDArray[np.intp]:
        """Return the indices of the segments that reach into the box round all of these bounds."""
        left, bottom, right, top = bounds
        return _overlaps(self._bounds, left.min(), bottom.min(), right.max(), top.max())

    def _close_pairs(
        self, bounds: Scalars, nearby: NDArray[np.intp]
    ) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
        """Return the indices of each of these bounds and of each nearby segment whose own overlap them."""
        boxes, segments = _overlapping_pairs(bounds, self._bounds.take(nearby, axis=1))
        return boxes, nearby[segments]


def _overlapping_pairs(boxes: Scalars, others: Scalars) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
    """Return the indices of each box and of each of the others that overlap. Both are given as bounds."""
    count = boxes.shape[1]
    if count * others.shape[1] <= _FEW_PAIRS:
        other, box = np.divmod(_overlaps(boxes, *others[:, :, None]), count)
        return box, other
    padded = np.full((4, count + -count % _BLOCK), np.nan)  # a box of NaN overlaps nothing
    padded[:, :count] = boxes
    blocks = padded.reshape(4, -1, _BLOCK)
    lows, highs = np.fmin.reduce(blocks[:2], 2, keepdims=True), np.fmax.reduce(blocks[2:], 2, keepdims=True)
    block, other = np.divmod(_overlaps(others, *lows, *highs), others.shape[1] or 1)
    pair, in_block = np.divmod(_overlaps(others.take(other, 1)[..., None], *blocks.take(block, 1)), _BLOCK)
    return block[pair] * _BLOCK + in_block, other[pair]


def _overlaps(bounds: Scalars, *box: Scalars | float) -> NDArray[np.intp]:
    """Return the flat indices of the bounds that overlap a box, or a column of boxes."""
    (lefts, bottoms, rights, tops), (left, bottom, right, top) = bounds, box
    overlap = lefts <= right
    overlap &= rights >= left
    overlap &= bottoms <= top
    overlap &= tops >= bottom
    return np.asarray(overlap.ravel().nonzero()[0])


def _bounds(starts: Vectors, ends: Vectors) -> Scalars:
    """Return four rows: the lefts, bottoms, rights and tops of the segments."""
    xs, ys = (starts.real, ends.real), (starts.imag, ends.imag)
    return np.array([np.minimum(*xs), np.minimum(*ys), np.maximum(*xs), np.maximum(*ys)])


def _polygons(outlines: Sequence[Sequence[complex]]) -> NDArray[np.object_]:
    """Make all the polygons in one call, which is many times quicker than one by one."""
    if not outlines:
        return np.array([], object)
    corners = np.concatenate(outlines).astype(complex).view(float).reshape(-1, 2)
    owners = np.repeat(np.arange(len(outlines)), [len(outline) for outline in outlines])
    return np.asarray(shapely.polygons(shapely.linearrings(corners, indices=owners)))


def _outline(item: Item) -> tuple[complex, ...]:
    return path(Fill(corners(extent(item))) if isinstance(item, Text) else item)


def _margin(item: Item) -> float:
    """Return how far an obstacle reaches beyond its outline."""
    if isinstance(item, Text):
        return _TEXT_MARGIN
    return 0.0 if isinstance(item, Fill) else item.pen.width / 2


def _polygon_area(ring: Sequence[complex]) -> float:
    return abs(sum((ring[k - 1].conjugate() * ring[k]).imag for k in range(1, len(ring)))) / 2
