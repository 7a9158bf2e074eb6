"""The sides of a vector polygon. Each stands in its place, unless it would lie exactly on another."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from planplot.drawing.figure import Figure
from planplot.drawing.marks import arrow, nearest_on_segment, unit_vector
from planplot.drawing.primitives import Line, Pen
from planplot.text.rich import Inline, Rich, joined
from planplot.text.wording import Words

MIN_VECTOR_LENGTH = 1.5  # mm; a shorter vector is named under the polygon instead
_SHIFT = 3.0  # mm by which a side is moved off another
_ON_LINE = 1e-4  # mm; an end that is so near to a line lies on it


class Side(NamedTuple):
    name: Inline
    tail: complex
    tip: complex
    pen: Pen

    @property
    def length(self) -> float:
        return abs(self.tip - self.tail)

    def moved(self, by: complex) -> "Side":
        return self._replace(tail=self.tail + by, tip=self.tip + by)


@dataclass(frozen=True, slots=True)
class ClosedPolygon:
    """A mark: these sides, as they are drawn, lead head to tail from `start` round to `start`."""

    start: complex
    sides: tuple[Side, ...]

    def moved(self, by: complex) -> "ClosedPolygon":
        return ClosedPolygon(self.start + by, tuple(side.moved(by) for side in self.sides))


def draw_sides(figure: Figure, sides: Sequence[Side], middle: complex, words: Words) -> list[Side]:
    """Draw the vectors, each with its name on the side away from the polygon's middle. Return them as drawn.

    Of two that lie on each other, the later is moved aside, and a footnote says so.
    """
    placed: list[Side] = []
    for side in sides:
        outward = 1j * unit_vector(side.tip - side.tail)
        if (((side.tail + side.tip) / 2 - middle) / outward).real < -1e-9:
            outward = -outward
        drawn = side
        if any(lie_on_each_other(other, side) for other in placed):
            outward = max((outward, -outward), key=lambda way: _clearance(side.moved(_SHIFT * way), sides))
            while any(lie_on_each_other(other, drawn) for other in placed):
                drawn = drawn.moved(_SHIFT * outward)
            figure.add(Line(side.tail, drawn.tail, Pen.LEADER), Line(side.tip, drawn.tip, Pen.LEADER))
        placed.append(drawn)
        figure.extend(arrow(drawn.tail, drawn.tip, side.pen))
        if side.name:
            figure.label(side.name, drawn.tail, drawn.tip, towards=outward)
    if apart := [side.name for side, drawn in zip(sides, placed, strict=True) if drawn != side and side.name]:
        figure.footnotes.append(words("common.set_apart", names=joined("; ", apart)))
    return placed


def lie_on_each_other(one: Side, other: Side) -> bool:
    """Tell whether two sides are on one line, and share enough of it to hide an arrow."""
    way = unit_vector(one.tip - one.tail)
    first, second = (other.tail - one.tail) / way, (other.tip - one.tail) / way  # in the first one's axes
    shared = min(max(first.real, second.real), one.length) - max(min(first.real, second.real), 0)
    return shared > MIN_VECTOR_LENGTH and max(abs(first.imag), abs(second.imag)) < _ON_LINE


def _clearance(side: Side, others: Sequence[Side]) -> float:
    """Return how far a side's ends are from the other sides, each end counting up to the usual shift."""
    gaps = [
        min(abs(end - nearest_on_segment(end, other.tail, other.tip)) for other in others)
        for end in (side.tail, side.tip)
    ]
    return round(sum(min(gap, _SHIFT) for gap in gaps), 3)


def too_short_footnote(names: Iterable[Inline], words: Words) -> Rich:
    """Return the footnote that names the vectors that are too short to draw."""
    return words("common.too_short", names=joined("; ", names))
