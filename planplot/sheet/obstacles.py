"""What a label must keep clear of, and the array geometry that measures how clear it is.

Points are complex. Every function broadcasts, so one call tries all the places of a label.
"""

from collections.abc import Sequence
from typing import NamedTuple, TypeAlias

import numpy as np
import shapely
from numpy.typing import NDArray

from planplot.sheet.bounds import corners
from planplot.sheet.lettering import extent
from planplot.sheet.primitives import Box, Circle, Fill, Item, Text, path

Points: TypeAlias = NDArray[np.complex128]
Values: TypeAlias = NDArray[np.float64]

_HINGE = 2.5  # the greatest radius of a circle that stands for a point
_HOLDS_A_LABEL = 4.0  # an area less than this, in mm², cannot hide a whole label


class Segments(NamedTuple):
    starts: Points
    ends: Points
    margins: Values  # half the width of the line
    lettered: NDArray[np.bool_]  # an edge of a fixed text's box


def box_gaps(centres: Points, halves: Points | complex, starts: Points, ends: Points) -> Values:
    """How far upright boxes are from segments, by the separating axes; negative where they meet."""
    reach = (ends - starts) / 2
    middles = starts + reach
    along = np.exp(1j * np.angle(reach))
    x, y = centres.real - middles.real, centres.imag - middles.imag
    # Most of the layout's time goes here, so the large arrays are reused.
    gaps: Values = y * along.real
    gaps -= x * along.imag
    np.abs(gaps, out=gaps)
    gaps -= halves.real * np.abs(along.imag) + halves.imag * np.abs(along.real)
    for apart, least in ((x, halves.real + np.abs(reach.real)), (y, halves.imag + np.abs(reach.imag))):
        np.abs(apart, out=apart)
        apart -= least
        np.maximum(gaps, apart, out=gaps)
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
        self._segments = Segments(
            np.array([point for outline in outlines for point in outline[:-1]], complex),
            np.array([point for outline in outlines for point in outline[1:]], complex),
            np.repeat(np.array([_margin(item) for item in items], float), counts),
            np.repeat(np.array([isinstance(item, Text) for item in items], bool), counts),
        )
        pairs = np.stack(self._segments[:2], axis=1)
        self._tree = shapely.STRtree(
            np.asarray(shapely.linestrings(np.stack([pairs.real, pairs.imag], axis=2)))
        )
        solids = [
            shapely.polygons([(point.real, point.imag) for point in outline])
            for item, outline in zip(items, outlines, strict=True)
            if isinstance(item, Fill | Text) and _is_roomy(outline)
        ]
        shapely.prepare(solids)
        self._solids = shapely.STRtree(solids)
        self._hinges = [item for item in items if isinstance(item, Circle) and item.radius <= _HINGE]

    def near(self, box: Box) -> Segments:
        """The segments whose bounds reach into the box."""
        found = self._tree.query(shapely.box(*box))
        starts, ends, margins, lettered = self._segments
        return Segments(starts[found], ends[found], margins[found], lettered[found])

    def covered(self, points: Points, box: Box) -> NDArray[np.bool_]:
        """Which of the points, all within the box, lie on a fill or a fixed text."""
        hidden = np.zeros(len(points), bool)
        for solid in self._solids.geometries[self._solids.query(shapely.box(*box))]:
            hidden |= shapely.contains_xy(solid, points.real, points.imag)
        return hidden

    def rim(self, point: complex) -> float:
        """The radius of the hinge that is drawn at the point; 0 if there is none."""
        return max((hinge.radius for hinge in self._hinges if abs(hinge.centre - point) < 0.3), default=0.0)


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
