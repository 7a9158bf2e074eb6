"""Outlines, hatching, dimensions and pieces of rigs for the drawings of laboratory works."""

import math
from collections.abc import Callable, Iterable, Sequence
from itertools import pairwise

from planplot.drawing.figure import Figure, Panel, round_scales
from planplot.drawing.lettering import extent
from planplot.drawing.marks import arrow, bearing, dimension, dot, unit
from planplot.drawing.primitives import Box, Circle, Fill, Item, Line, Pen, Polyline, Text, polar
from planplot.text.rich import Inline, Rich, rich
from planplot.text.wording import Words

_LETTERING = 3.5
_BETWEEN = (1.25, 1.6, 3, 6, 8)


def curve(points: Iterable[complex], pen: Pen = Pen.THICK, closed: bool = False) -> Polyline:
    return Polyline(tuple(map(complex, points)), pen, closed)


def rectangle(corner: complex, opposite: complex, pen: Pen = Pen.THICK) -> Polyline:
    corners = (corner, complex(opposite.real, corner.imag), opposite, complex(corner.real, opposite.imag))
    return Polyline(corners, pen, closed=True)


def section_lines(outline: Sequence[complex], lean: complex = 1 + 1j, pitch: float = 2.5) -> list[Item]:
    """The hatching of a polygon."""
    along = unit(lean)
    corners = [point / along for point in (*outline, outline[0])]
    box = Box.around(corners)
    lines: list[Item] = []
    for step in range(round(box.height / pitch)):
        level = box.bottom + (step + 0.5) * pitch
        cuts = sorted(
            start.real + (end - start).real * (level - start.imag) / (end - start).imag
            for start, end in pairwise(corners)
            if (start.imag < level) != (end.imag < level)
        )
        spans = zip(cuts[::2], cuts[1::2], strict=True)
        lines += [Line(complex(left, level) * along, complex(right, level) * along) for left, right in spans]
    return lines


def centre_lines(at: complex, reach: float) -> list[Item]:
    return [Line(at - reach * way, at + reach * way, Pen.CENTRE) for way in (1, 1j)]


def prism(edge: complex, height: float = 7.0) -> Polyline:
    """A knife edge, pointing up."""
    return Polyline((edge, edge + height * (0.45 - 1j), edge + height * (-0.45 - 1j)), Pen.THICK, closed=True)


def spring(start: complex, end: complex) -> Polyline:
    across = 2.5j * unit(end - start)
    coils = [start + (end - start) * (0.15 + 0.7 * (k + 0.5) / 8) + across * (-1) ** k for k in range(8)]
    return Polyline(
        (start, start + 0.15 * (end - start), *coils, start + 0.85 * (end - start), end), Pen.THICK
    )


def indicator(figure: Figure, touching: complex, number: str, stem: float = 12.0) -> None:
    """A dial gauge standing on a point."""
    dial = touching + 1j * (stem + 6)
    figure.extend(arrow(touching + 1j * stem, touching, Pen.THIN))
    figure.add(Circle(dial, 6, Pen.THICK), Line(dial, dial + polar(4.2, 55)), dot(dial))
    figure.extend(Line(dial + polar(4.8, angle), dial + polar(6, angle)) for angle in range(0, 360, 30))
    figure.label(number, dial + polar(6, 30), leader=True)


def measure(figure: Figure, start: complex, end: complex, offset: float, content: Inline) -> None:
    """A dimension lettered along its line, to be read from below or from the right, if it fits there."""
    dimension(figure, start, end, offset, content)
    ink = extent(Text(0j, rich(content), _LETTERING))
    if ink.width + 2 < abs(end - start):
        along = unit(end - start)
        middle = (start + end) / 2 + 1j * along * offset
        along *= 1 if -89 < bearing(along) <= 91 else -1
        figure.labels.pop()
        figure.add(
            Text(
                middle + 1j * (0.8 - ink.bottom) * along, rich(content), _LETTERING, "centre", bearing(along)
            )
        )


def radius_mark(figure: Figure, centre: complex, end: complex, content: Inline, hub: float = 0.0) -> None:
    """A radius, drawn from the edge of a hub."""
    figure.extend(arrow(centre + hub * unit(end - centre), end, Pen.THIN))
    figure.label(content, centre + 0.3 * (end - centre), end)


def sized(symbol: Inline, metres: float, words: Words) -> Rich:
    """A dimension's text: millimetres, with no unit."""
    return rich(symbol, " = ", words.number(1000 * metres))


def close_scales(extent: float, shortest: float, longest: float) -> tuple[float, ...]:
    """Round scale factors with others between them, for a sheet's main figure, which should fill it."""
    order = math.floor(math.log10(extent / longest))
    between = [float(f"{digit}e{power}") for power in range(order, order + 3) for digit in _BETWEEN]
    return round_scales(extent, shortest, longest, between)


def scheme_panel(key: str, draw: Callable[[float], Figure]) -> Panel:
    """A scheme that is not to scale; `draw` takes how many times its usual size it is."""
    return Panel(key, lambda scale: draw(1 / scale), (1.25, 1.0, 0.8, 0.625, 0.5, 0.4))


def blot(at: complex, radius: float) -> Fill:
    """A point mass."""
    return Fill(tuple(at + polar(radius, angle) for angle in range(0, 360, 10)))
