"""What the back ends share: items sorted into shapes and runs of letters, and the dashes of lines."""

from collections.abc import Iterable
from itertools import pairwise
from typing import NamedTuple, TypeAlias

from planplot.drawing.apparatus import rectangle
from planplot.drawing.lettering import TextRun, typeset
from planplot.drawing.primitives import Arc, Circle, Fill, Item, Line, Pen, Polyline, Text, path
from planplot.drawing.sheet import Sheet

Outline: TypeAlias = Line | Polyline | Circle | Arc

# Dash, gap, dash, gap... in millimetres, within the ranges of GOST 2.303.
DASH_PATTERNS = {
    Pen.DASHED: (4.0, 1.5),
    Pen.CENTRE: (12.0, 1.5, 0.6, 1.5),
    Pen.PHANTOM: (10.0, 1.4, 0.5, 1.4, 0.5, 1.4),
}


class Painting(NamedTuple):
    """Items sorted by the way they are painted. All is black, so their order does not matter."""

    outlines: list[Outline]
    fills: list[Fill]
    runs: list[TextRun]


def painting(items: Iterable[Item]) -> Painting:
    """Sort the items for painting, with texts typeset and lines stopped inside their arrowheads."""
    outlines: list[Outline] = []
    fills: list[Fill] = []
    runs: list[TextRun] = []
    for item in items:
        if isinstance(item, Text):
            parts = typeset(item)
            runs += parts.runs
            outlines += parts.bars
        elif isinstance(item, Fill):
            fills.append(item)
        else:
            outlines.append(item)
    heads = {fill.points[0]: fill for fill in fills if len(fill.points) == 3}
    return Painting([_short_of_head(shape, heads) for shape in outlines], fills, runs)


def sheet_edge(sheet: Sheet) -> Polyline:
    """Return the edge of the paper, for formats in which the paper itself does not show it."""
    return rectangle(0j, complex(sheet.width, sheet.height), Pen.THIN)


def dashes(shape: Outline) -> tuple[float, ...]:
    """Return the pen's pattern, stretched so that the shape starts and ends on a dash; none if solid."""
    pattern = DASH_PATTERNS.get(shape.pen)
    if not pattern:
        return ()
    points = path(shape)
    length = sum(abs(end - start) for start, end in pairwise(points))
    period = sum(pattern)
    if length < period * 0.75:
        return ()
    last_dash = 0.0 if abs(points[-1] - points[0]) < 1e-6 else pattern[0]
    stretch = length / (max(1, round((length - last_dash) / period)) * period + last_dash)
    return tuple(part * stretch for part in pattern)


def _short_of_head(shape: Outline, heads: dict[complex, Fill]) -> Outline:
    """Stop a line inside its arrowhead, because the width of the pen would blunt the point."""
    if not isinstance(shape, Line) or shape.end not in heads or shape.start == shape.end:
        return shape
    tip, left, right = heads[shape.end].points
    back = (left + right) / 2 - tip
    share = back / (shape.start - tip)
    if not 0 < share.real <= 1 or abs(share.imag) > 1e-6:  # the head of another line
        return shape
    return Line(shape.start, tip + 0.8 * back, shape.pen)
