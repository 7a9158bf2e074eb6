"""What the back ends share: items sorted into shapes and runs of letters, and the dashes of lines."""

from collections.abc import Iterable
from itertools import pairwise
from typing import NamedTuple, TypeAlias

from planplot.drawing.lettering import Run, typeset
from planplot.drawing.primitives import Arc, Circle, Fill, Item, Line, Pen, Polyline, Text, path
from planplot.drawing.sheet import Sheet

Outline: TypeAlias = Line | Polyline | Circle | Arc

# Dash, gap, dash, gap... in millimetres, within the ranges of GOST 2.303.
PATTERNS = {
    Pen.DASHED: (4.0, 1.5),
    Pen.CENTRE: (12.0, 1.5, 0.6, 1.5),
    Pen.PHANTOM: (10.0, 1.4, 0.5, 1.4, 0.5, 1.4),
}


class Ink(NamedTuple):
    """Items by the way they are painted. All is black, so their order does not matter."""

    outlines: list[Outline]
    fills: list[Fill]
    runs: list[Run]


def ink(items: Iterable[Item]) -> Ink:
    """The items for a back end that paints them.

    A line stops inside its arrowhead, since the width of the pen would blunt the point.
    """
    outlines: list[Outline] = []
    fills: list[Fill] = []
    runs: list[Run] = []
    for item in items:
        if isinstance(item, Text):
            setting = typeset(item)
            runs += setting.runs
            outlines += setting.bars
        elif isinstance(item, Fill):
            fills.append(item)
        else:
            outlines.append(item)
    heads = {fill.points[0]: fill for fill in fills if len(fill.points) == 3}
    return Ink([_short_of_head(shape, heads) for shape in outlines], fills, runs)


def sheet_edge(sheet: Sheet) -> Polyline:
    """The edge of the paper, for where the paper itself is not there to show it."""
    return Polyline(
        (0j, complex(sheet.width), complex(sheet.width, sheet.height), sheet.height * 1j), closed=True
    )


def dashes(shape: Outline) -> tuple[float, ...]:
    """The pen's pattern stretched so that the shape starts and ends on a dash; none for a solid line."""
    pattern = PATTERNS.get(shape.pen)
    if not pattern:
        return ()
    points = path(shape)
    length = sum(abs(end - start) for start, end in pairwise(points))
    period = sum(pattern)
    if length < period * 0.75:
        return ()
    last = 0.0 if abs(points[-1] - points[0]) < 1e-6 else pattern[0]
    stretch = length / (max(1, round((length - last) / period)) * period + last)
    return tuple(part * stretch for part in pattern)


def _short_of_head(shape: Outline, heads: dict[complex, Fill]) -> Outline:
    if not isinstance(shape, Line) or shape.end not in heads or shape.start == shape.end:
        return shape
    tip, left, right = heads[shape.end].points
    back = (left + right) / 2 - tip
    share = back / (shape.start - tip)
    if not 0 < share.real <= 1 or abs(share.imag) > 1e-6:  # the head of another line
        return shape
    return Line(shape.start, tip + 0.8 * back, shape.pen)
