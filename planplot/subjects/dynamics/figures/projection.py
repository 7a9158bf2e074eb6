"""Projection lines between graphs, broken where they would cross the lettering."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from planplot.drawing.figure import Figure
from planplot.drawing.layout.compose import compose
from planplot.drawing.lettering import extent
from planplot.drawing.primitives import Box, Line, Text

_CLEARANCE = 0.7  # mm from a line's end to the lettering
_SHORTEST = 1.0  # mm; a shorter piece of a line is left out


def with_projections(figure: Figure, lines: Sequence[Line]) -> Figure:
    """Return the figure with its labels placed and these level or upright lines added."""
    drawing = compose("", Figure(figure.layer, items=figure.items, labels=figure.labels))
    items = [*drawing.body, *drawing.labels]
    boxes = [extent(item).grown(_CLEARANCE) for item in items if isinstance(item, Text)]
    pieces = [piece for line in lines for piece in _clear_pieces(line, boxes)]
    return replace(figure, items=[*items, *pieces], labels=[], marks=[*figure.marks, *drawing.marks])


def _clear_pieces(line: Line, boxes: Sequence[Box]) -> Iterator[Line]:
    span = Box.around((line.start, line.end))
    start = complex(span.left, span.bottom)
    if span.width > span.height:
        along, length = 1 + 0j, span.width
        crossed = [box for box in boxes if box.bottom < start.imag < box.top]
        gaps = [(box.left - start.real, box.right - start.real) for box in crossed]
    else:
        along, length = 1j, span.height
        crossed = [box for box in boxes if box.left < start.real < box.right]
        gaps = [(box.bottom - start.imag, box.top - start.imag) for box in crossed]
    reached = 0.0
    for gap_start, gap_end in sorted([*gaps, (length, length)]):
        stop = min(gap_start, length)
        if stop - reached >= _SHORTEST:
            yield Line(start + reached * along, start + stop * along)
        reached = max(reached, gap_end)
