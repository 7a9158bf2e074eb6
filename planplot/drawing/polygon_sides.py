"""The sides of a vector polygon, set apart where they would lie on each other."""

from collections.abc import Iterable
from typing import NamedTuple

from planplot.drawing.figure import Figure
from planplot.drawing.marks import arrow, unit_vector
from planplot.drawing.primitives import Line, Pen
from planplot.text.rich import Inline, Rich, joined
from planplot.text.wording import Words

MIN_VECTOR_LENGTH = 1.5  # mm; a shorter vector is named under the polygon instead
_SHIFT = 3.0  # mm by which a side is moved off another
_MAX_SHARED, _MIN_APART = 3.0, 1.2  # mm; two sides overlap if they run together longer and closer than this


class Side(NamedTuple):
    name: Inline
    tail: complex
    tip: complex
    pen: Pen


def draw_sides(figure: Figure, sides: Iterable[Side], middle: complex) -> None:
    """Draw the vectors, each with its name on the side away from the polygon's middle."""
    placed: list[Side] = []
    for side in sides:
        outward = 1j * unit_vector(side.tip - side.tail)
        if (((side.tail + side.tip) / 2 - middle) / outward).real < -1e-9:
            outward = -outward
        shift = 0j
        while any(_overlap(other, side.tail + shift, side.tip + shift) for other in placed):
            shift += _SHIFT * outward
        if shift:
            figure.extend(Line(end, end + shift) for end in (side.tail, side.tip))
        placed.append(side._replace(tail=side.tail + shift, tip=side.tip + shift))
        figure.extend(arrow(side.tail + shift, side.tip + shift, side.pen))
        figure.label(side.name, side.tail + shift, side.tip + shift, towards=outward)


def _overlap(side: Side, tail: complex, tip: complex) -> bool:
    way, length = unit_vector(side.tip - side.tail), abs(side.tip - side.tail)
    first, second = (tail - side.tail) / way, (tip - side.tail) / way  # in the side's own axes
    shared = min(max(first.real, second.real), length) - max(min(first.real, second.real), 0)
    return shared > _MAX_SHARED and max(abs(first.imag), abs(second.imag)) < _MIN_APART


def too_short_footnote(names: Iterable[Inline], words: Words) -> Rich:
    """Return the footnote that names the vectors that are too short to draw."""
    return words("common.too_short", names=joined("; ", names))
