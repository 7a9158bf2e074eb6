"""Drawing marks of fixed size on paper: arrows, dots, hatching, dimensions. Lengths are in mm.

Each is tied into a whole, so that CAD gets it as one object.
"""

import cmath
import math
from collections.abc import Iterable

from planplot.drawing.figure import Figure
from planplot.drawing.primitives import Arc, Fill, Item, Line, Pen, Shape, Whole, arc_points, polar
from planplot.drawing.wholes import Angle, Hatch, Length, as_one
from planplot.text.rich import Inline, joined, plain

_HEAD = 4.0  # the length of an arrowhead; a little more on a thick line and a little less on a thin one
_HEAD_SHARE, _SMALL_HEAD = 0.3, 2.8  # a short vector's head is this share of it, but not under this length
_HEAD_SLOPE = math.tan(math.radians(10))  # an arrowhead's angle is 20° (GOST 2.307)
_MIN_HEAD_HALF_WIDTH = 0.6
_HATCH_PITCH = 1.8
_DIMENSION_HEAD = 3.0
_EXTENSION_OVERRUN = 1.5  # of an extension line past the dimension line
_MIN_INSIDE, _OUTSIDE_TAIL = 8.0, 5.0  # a shorter dimension has its arrows outside, on tails of this length


def unit_vector(vector: complex) -> complex:
    """Return the unit vector in the same direction; +x for a vector of no length."""
    return vector / abs(vector) if abs(vector) > 1e-12 else 1 + 0j


def segment_within(
    start: complex, end: complex, centre: complex, radius: float
) -> tuple[complex, complex] | None:
    """Return the part of a segment that lies within a circle."""
    along = unit_vector(end - start)
    local = (centre - start) / along  # in the segment's own axes
    half_chord = math.sqrt(max(radius**2 - local.imag**2, 0))
    low, high = max(local.real - half_chord, 0), min(local.real + half_chord, abs(end - start))
    return (start + along * low, start + along * high) if low < high else None


def nearest_on_segment(point: complex, start: complex, end: complex) -> complex:
    """Return the point of a segment that is nearest to the given point."""
    if start == end:
        return start
    return start + (end - start) * min(max(((point - start) / (end - start)).real, 0), 1)


def distance_to_segment(point: complex, start: complex, end: complex) -> float:
    return abs(point - nearest_on_segment(point, start, end))


def cross_each_other(one: tuple[complex, complex], other: tuple[complex, complex]) -> bool:
    """Tell whether two segments cross: the line of each passes between the ends of the other."""
    for (start, end), (first, second) in ((one, other), (other, one)):
        way = (end - start).conjugate()
        if ((first - start) * way).imag * ((second - start) * way).imag >= 0:
            return False
    return True


def arrowhead(tip: complex, direction: complex, length: float = _HEAD) -> Fill:
    back = -unit_vector(direction) * length
    wing = 1j * unit_vector(direction) * max(length * _HEAD_SLOPE, min(_MIN_HEAD_HALF_WIDTH, length / 3))
    return Fill((tip, tip + back + wing, tip + back - wing))


def arrow(tail: complex, tip: complex, pen: Pen = Pen.THICK) -> list[Item]:
    """Return a vector: one line of its true length, so that CAD can measure it, and a head."""
    return as_one(arrow_shapes(tail, tip, pen))


def arrow_shapes(tail: complex, tip: complex, pen: Pen) -> tuple[Line, Fill]:
    length = abs(tip - tail)
    head = min(
        _HEAD * (1.2 if pen is Pen.THICK else 0.9), max(_HEAD_SHARE * length, _SMALL_HEAD), 0.7 * length
    )
    return Line(tail, tip, pen), arrowhead(tip, tip - tail, head)


def arc_arrow(centre: complex, radius: float, middle: float, sweep: float, pen: Pen = Pen.THIN) -> list[Item]:
    """Return an arc arrow centred on the angle `middle`. A positive `sweep` points counter-clockwise."""
    return as_one(_arc_shapes(centre, radius, middle, sweep, pen))


def _arc_shapes(centre: complex, radius: float, middle: float, sweep: float, pen: Pen) -> tuple[Arc, Fill]:
    head = min(_HEAD * 0.9, 0.6 * radius * math.radians(abs(sweep)))
    end = middle + sweep / 2
    tip = centre + polar(radius, end)
    behind = centre + polar(radius, end - math.copysign(math.degrees(head / radius), sweep))
    arc = Arc(centre, radius, middle - abs(sweep) / 2, middle + abs(sweep) / 2, pen)
    return arc, arrowhead(tip, tip - behind, head)


def filled_circle(at: complex, radius: float = 0.6, sides: int = 12) -> Fill:
    return Fill(tuple([at + offset for offset in arc_points(radius, 0, 360, sides)[:-1]]))


def hatching(start: complex, end: complex, depth: float = 2.2) -> list[Item]:
    """Return the strokes that mark a fixed edge, on the right of the way from `start` to `end`."""
    along = unit_vector(end - start)
    count = max(2, round(abs(end - start) / _HATCH_PITCH))
    step, stroke = (end - start) / count, -(1 + 1j) * along * depth * 0.8
    feet = [start + step * (k + 1) for k in range(count)]
    first, last = feet[0] - step / 2, feet[-1] + step / 2
    area = Hatch(((first, last, last + stroke, first + stroke),), abs(step) / math.sqrt(2))
    return as_one((Line(foot, foot + stroke) for foot in feet), area if step else None)


def dimension(figure: Figure, start: complex, end: complex, offset: float, content: Inline) -> None:
    """Draw a linear dimension, with its line `offset` to the left of the way from `start` to `end`."""
    along = unit_vector(end - start)
    aside = 1j * along * offset
    first, second = start + aside, end + aside
    shapes: list[Shape] = []
    if offset:
        shapes += (Line(at, at + aside + _EXTENSION_OVERRUN * unit_vector(aside)) for at in (start, end))
    inside = abs(end - start) >= _MIN_INSIDE
    tails = 0j if inside else _OUTSIDE_TAIL * along
    outwards = along if inside else -along
    shapes.append(Line(first - tails, second + tails))
    shapes += (arrowhead(first, -outwards, _DIMENSION_HEAD), arrowhead(second, outwards, _DIMENSION_HEAD))
    is_diameter = not offset and plain(content).startswith("⌀")
    items = as_one(shapes, Length(start, end, offset, "diameter" if is_diameter else "linear"))
    figure.extend(items)
    # GOST 2.307: the number stands above a horizontal line and to the left of a vertical one.
    side = 1j if abs(along.real) > 0.5 else -1
    figure.label(content, first, second, towards=side, whole=items[0].whole, kind="dimension")


def angle_dimension(
    figure: Figure,
    vertex: complex,
    radius: float,
    start: float,
    end: float,
    content: Inline,
    text_at: float | None = None,
) -> None:
    """Draw an angular dimension from the direction `start` to `end`, with an arrowhead at `end`.

    Its text is at the middle of the arc, or in the direction `text_at`.
    """
    middle = (start + end) / 2
    whole = None
    if abs(end - start) > 1e-6:
        shapes = _arc_shapes(vertex, radius, middle, end - start, Pen.THIN)
        figure.extend(as_one(shapes, Angle(vertex, radius, min(start, end), max(start, end))))
        whole = figure.items[-1].whole
    outwards = polar(1, middle if text_at is None else text_at)
    figure.label(content, vertex + radius * outwards, towards=outwards, whole=whole, kind="dimension")


def arc_dimension(figure: Figure, centre: complex, radius: float, start: float, end: float) -> Whole | None:
    """Draw the arc of a dimension, with an arrowhead at each end. Return the whole, to give to its text."""
    low, high = sorted((start, end))
    middle, half = (low + high) / 2, (high - low) / 2
    heads = (_arc_shapes(centre, radius, middle + side / 2, side, Pen.THIN)[1] for side in (-half, half))
    figure.extend(as_one((Arc(centre, radius, low, high), *heads), Angle(centre, radius, low, high)))
    return figure.items[-1].whole


def name_points(
    figure: Figure,
    named: Iterable[tuple[Inline, complex]],
    size: float = 3.5,
    within: float = 1.0,
    strict: bool = False,
) -> None:
    """Label points. Those that lie `within` so many mm of each other share one label."""
    names_at: dict[complex, list[Inline]] = {}
    for name, point in named:
        shared = next((other for other in names_at if abs(other - point) < within), point)
        names_at.setdefault(shared, []).append(name)
    for point, names in names_at.items():
        figure.label(joined(", ", dict.fromkeys(names)), point, size=size, kind="point", strict=strict)


def polar_angle(vector: complex) -> float:
    """Return the vector's angle from the x axis, in degrees."""
    return math.degrees(cmath.phase(vector))
