"""What a label must keep clear of, and the array geometry that measures how clear it is.

Points are complex. Every function broadcasts, so one call tries all the places of a label.
"""

from collections.abc import Sequence
from typing import TypeAlias

import numpy as np
import shapely
from numpy.typing import NDArray

from planplot.drawing.bounds import corners
from planplot.drawing.lettering import extent
from planplot.drawing.primitives import Circle, Fill, Item, Text, path

Points: TypeAlias = NDArray[np.complex128]
Values: TypeAlias = NDArray[np.float64]

_HINGE = 2.5  # the greatest radius of a circle that stands for a point
_FAR_ENOUGH = 1.8  # mm; what lies further from a label is of no concern to it
_HOLDS_A_LABEL = 4.0  # an area less than this, in mm², cannot hide a whole label


def box_gaps(centres: Points, halves: Points | complex, starts: Points, ends: Points) -> Values:
    """How far upright boxes are from segments, by the separating axes; negative where they meet."""
    reach = (ends - starts) / 2
    offset = centres - (starts + reach)
    along = np.exp(1j * np.angle(reach))
    across = np.abs(offset.imag * along.real - offset.real * along.imag)
    across -= halves.real * np.abs(along.imag) + halves.imag * np.abs(along.real)
    sideways = np.abs(offset.real) - (halves.real + np.abs(reach.real))
    upright = np.abs(offset.imag) - (halves.imag + np.abs(reach.imag))
    gaps: Values = np.maximum(np.maximum(sideways, upright), across)
    return gaps


def box_distances(centres: Points, half: complex, points: Points | complex) -> Values:
    """How far upright boxes are from points."""
    offset = centres - points
    sideways, upright = np.abs(offset.real) - half.real, np.abs(offset.imag) - half.imag
    distances: Values = np.sqrt(np.maximum(sideways, 0) ** 2 + np.maximum(upright, 0) ** 2)
    return distances


def crossings(tails: Points, tips: Points, starts: Points, ends: Points) -> NDArray[np.bool_]:
    """Whether the segments from tails to tips cross those from starts to ends."""
    ray, edge, apart = (tips - tails).conjugate(), (ends - starts).conjugate(), starts - tails
    turn, side, reach = (ray * edge.conjugate()).imag, (ray * apart).imag, (edge * apart).imag
    crossed: NDArray[np.bool_] = (side * (side + turn) < 0) & (reach * (reach + turn) < 0)
    return crossed


class Obstacles:
    """The lines, fills and fixed texts of one figure."""

    def __init__(self, items: Sequence[Item]) -> None:
        outlines = [_outline(item) for item in items]
        counts = [max(len(outline) - 1, 0) for outline in outlines]
        self._starts = np.array([point for outline in outlines for point in outline[:-1]], complex)
        self._ends = np.array([point for outline in outlines for point in outline[1:]], complex)
        self._margins = np.repeat(np.array([_margin(item) for item in items], float), counts)
        self._lettered = np.repeat(np.array([isinstance(item, Text) for item in items], bool), counts)
        self._bounds = _bounds(self._starts, self._ends)
        solids = [
            shapely.polygons([(point.real, point.imag) for point in outline])
            for item, outline in zip(items, outlines, strict=True)
            if isinstance(item, Fill | Text) and _is_roomy(outline)
        ]
        self._solids = shapely.STRtree(solids) if solids else None
        self._hinges = [item for item in items if isinstance(item, Circle) and item.radius <= _HINGE]

    def clearance(self, centres: Points, halves: Points | complex) -> Values:
        """The white round each upright box, up to a millimetre or so; negative if it touches something."""
        reach = halves + _FAR_ENOUGH * (1 + 1j)
        boxes, segments = self._close(centres - reach, centres + reach)
        own = halves[boxes] if isinstance(halves, np.ndarray) else halves
        gaps = box_gaps(centres[boxes], own, self._starts[segments], self._ends[segments])
        white = np.full(len(centres), _FAR_ENOUGH)
        np.minimum.at(white, boxes, gaps - self._margins[segments])
        if self._solids is not None:
            around = shapely.box(
                centres.real.min(), centres.imag.min(), centres.real.max(), centres.imag.max()
            )
            for solid in self._solids.geometries[self._solids.query(around)]:
                white[shapely.contains_xy(solid, centres.real, centres.imag)] = -1
        return white

    def crossed(self, tails: Points, tips: Points) -> tuple[NDArray[np.intp], NDArray[np.bool_]]:
        """How many lines each segment crosses, and whether it runs into a fixed text."""
        rays, segments = self._close(tails, tips)
        met = crossings(tails[rays], tips[rays], self._starts[segments], self._ends[segments])
        lettered = np.zeros(len(tails), bool)
        lettered[rays[met & self._lettered[segments]]] = True
        return np.bincount(rays[met], minlength=len(tails)), lettered

    def levels(self, left: float, right: float) -> list[float]:
        """The lowest and the highest ink of the segments that reach between two abscissas, if any do."""
        lefts, bottoms, rights, tops = self._bounds
        within = (lefts <= right) & (rights >= left)
        return [float(bottoms[within].min()), float(tops[within].max())] if within.any() else []

    def _close(self, corners: Points, opposites: Points) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
        """The pairs of a box, given by two opposite corners, and a segment whose bounds reach into it."""
        left, bottom, right, top = _bounds(corners, opposites)[:, :, None]
        lefts, bottoms, rights, tops = self._bounds
        about = np.flatnonzero(
            (lefts <= right.max()) & (rights >= left.min()) & (bottoms <= top.max()) & (tops >= bottom.min())
        )
        lefts, bottoms, rights, tops = self._bounds[:, about]
        pairs = np.flatnonzero((lefts <= right) & (rights >= left) & (bottoms <= top) & (tops >= bottom))
        boxes, segments = np.divmod(pairs, len(about) or 1)
        return boxes, about[segments]

    def rim(self, point: complex) -> float:
        """The radius of the hinge that is drawn at the point; 0 if there is none."""
        return max((hinge.radius for hinge in self._hinges if abs(hinge.centre - point) < 0.3), default=0.0)


def _bounds(starts: Points, ends: Points) -> Values:
    """Rows of the lefts, bottoms, rights and tops of segments."""
    xs, ys = (starts.real, ends.real), (starts.imag, ends.imag)
    return np.array([np.minimum(*xs), np.minimum(*ys), np.maximum(*xs), np.maximum(*ys)])


def _outline(item: Item) -> tuple[complex, ...]:
    if not isinstance(item, Text):
        return path(item)
    ring = corners(extent(item))
    return ring + ring[:1]


def _margin(item: Item) -> float:
    if isinstance(item, Text):
        return 0.6  # a label that stood closer would read as a part of the text
    return 0.0 if isinstance(item, Fill) else item.pen.width / 2


def _is_roomy(ring: Sequence[complex]) -> bool:
    doubled_area = sum((ring[k - 1].conjugate() * ring[k]).imag for k in range(1, len(ring)))
    return abs(doubled_area) > 2 * _HOLDS_A_LABEL
