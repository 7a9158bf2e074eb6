"""Draughting marks of fixed size on paper: arrows, dots, hatching, dimensions."""

import cmath
import math
from collections.abc import Iterable

from planplot.drawing.figure import Figure
from planplot.drawing.primitives import Arc, Fill, Item, Line, Pen, polar
from planplot.text.rich import Inline, joined

HEAD = 4.0  # an arrowhead's length
_HEAD_SLOPE = math.tan(math.radians(10))


def unit(vector: complex) -> complex:
    """The vector's direction; +x for a vector of no length."""
    return vector / abs(vector) if abs(vector) > 1e-12 else 1 + 0j


def nearest(point: complex, start: complex, end: complex) -> complex:
    """The point of a segment that is nearest to the given one."""
    if start == end:
        return start
    return start + (end - start) * min(max(((point - start) / (end - start)).real, 0), 1)


def arrowhead(tip: complex, direction: complex, length: float = HEAD) -> Fill:
    back = -unit(direction) * length
    wing = 1j * unit(direction) * max(length * _HEAD_SLOPE, min(0.6, length / 3))
    return Fill((tip, tip + back + wing, tip + back - wing))


def arrow(tail: complex, tip: complex, pen: Pen = Pen.THICK) -> list[Item]:
    """A vector: one line of its true length, so that CAD can measure it, and a head."""
    head = min(HEAD * (1.2 if pen is Pen.THICK else 0.9), 0.7 * abs(tip - tail))
    return [Line(tail, tip, pen), arrowhead(tip, tip - tail, head)]


def turning_arrow(
    centre: complex, radius: float, middle: float, sweep: float, pen: Pen = Pen.THIN
) -> list[Item]:
    """An arc about the direction `middle`, headed counter-clockwise if `sweep` is positive."""
    head = min(HEAD * 0.9, 0.6 * radius * math.radians(abs(sweep)))
    end = middle + sweep / 2
    tip = centre + polar(radius, end)
    behind = centre + polar(radius, end - math.copysign(math.degrees(head / radius), sweep))
    arc = Arc(centre, radius, middle - abs(sweep) / 2, middle + abs(sweep) / 2, pen)
    return [arc, arrowhead(tip, tip - behind, head)]


def dot(at: complex, radius: float = 0.6) -> Fill:
    return Fill(tuple(at + polar(radius, 30 * k) for k in range(12)))


def hatching(start: complex, end: complex, depth: float = 2.2) -> list[Item]:
    """The strokes of a fixed edge, on the right of the way from `start` to `end`."""
    along = unit(end - start)
    count = max(2, round(abs(end - start) / 1.8))
    feet = [start + (end - start) * (k + 1) / count for k in range(count)]
    return [Line(foot, foot - (1 + 1j) * along * depth * 0.8) for foot in feet]


def dimension(figure: Figure, start: complex, end: complex, offset: float, content: Inline) -> None:
    """A linear dimension, its line `offset` to the left of the way from `start` to `end`."""
    along = unit(end - start)
    aside = 1j * along * offset
    first, second = start + aside, end + aside
    if offset:
        figure.extend(Line(point, point + aside + 1.5 * unit(aside)) for point in (start, end))
    inside = abs(end - start) >= 8
    tails = 0j if inside else 5 * along
    outwards = along if inside else -along
    figure.add(Line(first - tails, second + tails))
    figure.add(arrowhead(first, -outwards, 3), arrowhead(second, outwards, 3))
    # GOST 2.307: the figure stands above a level line and left of an upright one.
    figure.label(content, first, second, towards=1j if abs(along.real) > 0.5 else -1)


def angle_dimension(
    figure: Figure, vertex: complex, radius: float, start: float, end: float, content: Inline
) -> None:
    """An angle measured from the direction `start` to `end`, with a head at `end`."""
    middle = (start + end) / 2
    if abs(end - start) > 1e-6:
        figure.extend(turning_arrow(vertex, radius, middle, end - start))
    figure.label(content, vertex + polar(radius, middle), towards=polar(1, middle))


def name_points(
    figure: Figure, named: Iterable[tuple[Inline, complex]], size: float = 3.5, within: float = 1.0
) -> None:
    """Label points; those that coincide on paper share one label."""
    clusters: list[tuple[complex, list[Inline]]] = []
    for name, at in named:
        names = next((names for centre, names in clusters if abs(centre - at) < within), None)
        if names is None:
            clusters.append((at, [name]))
        elif name not in names:
            names.append(name)
    for at, names in clusters:
        figure.label(joined(", ", names), at, size=size)


def bearing(vector: complex) -> float:
    """The vector's direction in degrees."""
    return math.degrees(cmath.phase(vector))
