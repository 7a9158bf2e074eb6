"""Check from a finished drawing that each free body is in equilibrium and that each polygon closes.

A mark only tells which lines are meant, and how great a force is. Lines of action and senses are read from
the lines and arrowheads that are drawn.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import accumulate
from typing import TYPE_CHECKING

from planplot.drawing.figure import Label
from planplot.drawing.marks import unit_vector
from planplot.drawing.polygon_sides import MIN_VECTOR_LENGTH, ClosedPolygon, Side, lie_on_each_other
from planplot.drawing.primitives import Arc, Fill, Line, Text, polar
from planplot.drawing.sheet import Drawing
from planplot.text.messages import Amount, Message
from planplot.text.rich import Inline, plain

if TYPE_CHECKING:  # figures import this module, and `solve` must not load shapely
    from planplot.drawing.legibility import Faults

_SAME_PLACE = 0.01  # mm
_POINT_RADIUS = 2.5  # mm; a tie stops at the circle of a hinge
_SECOND_NAME = " [=≈] "  # what joins the names of vectors that are drawn as one
_UNBALANCED = 1e-5  # of the sum of the terms' magnitudes


@dataclass(frozen=True, slots=True)
class ForceArrow:
    """A mark: the arrow between two `ends` is a force of `size` newtons.

    Its view has the body's origin at `origin`, and `scale` metres to the millimetre. If the arrow stands
    beside its line of action, `tie` leads from its first end to the force's point, and is drawn.
    """

    name: Inline
    ends: tuple[complex, complex]
    size: float
    origin: complex
    scale: float
    tie: complex = 0j

    def moved(self, by: complex) -> "ForceArrow":
        return replace(self, ends=(self.ends[0] + by, self.ends[1] + by), origin=self.origin + by)


@dataclass(frozen=True, slots=True)
class MomentArrow:
    """A mark: the arc of this centre and radius is a moment of `size` newton-metres."""

    name: Inline
    centre: complex
    radius: float
    size: float

    def moved(self, by: complex) -> "MomentArrow":
        return replace(self, centre=self.centre + by)


@dataclass(frozen=True, slots=True)
class Balanced:
    """A mark: the figure's arrows are in equilibrium. A `pivoted` body has a support at its origin."""

    pivoted: bool = False

    def moved(self, by: complex) -> "Balanced":
        return self


def statics_faults(drawing: Drawing) -> "Faults":
    for body in drawing.marks_of(Balanced):
        for what in _unbalanced(drawing, body):
            yield "not_in_equilibrium", drawing.key, what
    for polygon in drawing.marks_of(ClosedPolygon):
        for what in _gaps(drawing, polygon):
            yield "open_polygon", drawing.key, what


def _unbalanced(drawing: Drawing, body: Balanced) -> Iterator[Message]:
    forces: list[complex] = []
    moments: list[float] = []
    usual_moment = 0.0
    for arrow in drawing.marks_of(ForceArrow):
        way = _drawn_vector(drawing, *arrow.ends)
        if way is None or not _is_tied(drawing, arrow):
            yield Message("drawing.fault.no_arrow", name=plain(arrow.name))
            return
        radius = (arrow.ends[0] + arrow.tie - arrow.origin) * arrow.scale
        forces.append(arrow.size * unit_vector(way))
        moments.append((radius.conjugate() * forces[-1]).imag)
        usual_moment += abs(radius) * arrow.size
    for arc in drawing.marks_of(MomentArrow):
        sense = _drawn_sense(drawing, arc)
        if not sense:
            yield Message("drawing.fault.no_arrow", name=plain(arc.name))
            return
        moments.append(sense * arc.size)
        usual_moment += arc.size
    if not body.pivoted and abs(sum(forces)) > _UNBALANCED * sum(map(abs, forces)):
        yield Message("drawing.fault.spare_force", size=Amount(abs(sum(forces)), digits=3))
    elif abs(sum(moments)) > _UNBALANCED * usual_moment:
        yield Message("drawing.fault.spare_moment", size=Amount(abs(sum(moments)), digits=3))


def _gaps(drawing: Drawing, polygon: ClosedPolygon) -> Iterator[Message]:
    """Yield each side that does not start at the head of the one before, unless it is rightly set apart."""
    vectors = []
    for side in polygon.sides:
        vector: complex | None = side.tip - side.tail
        if abs(side.tip - side.tail) >= MIN_VECTOR_LENGTH:
            vector = _drawn_vector(drawing, side.tail, side.tip) or _enlarged_vector(drawing, side)
        if vector is None:
            yield Message("drawing.fault.no_arrow", name=plain(side.name))
            return
        vectors.append(vector)
    if abs(sum(vectors)) > _SAME_PLACE:
        yield Message("drawing.fault.not_closed", gap=Amount(abs(sum(vectors)), digits=3))
        return
    corners = list(accumulate(vectors, initial=polygon.start))
    in_place = [side._replace(tail=corners[k], tip=corners[k + 1]) for k, side in enumerate(polygon.sides)]
    footnotes = " ".join(plain(item.content) for item in drawing.footing if isinstance(item, Text))
    for side, true in zip(polygon.sides, in_place, strict=True):
        if (shift := abs(side.tail - true.tail)) > _SAME_PLACE:
            drawn = (*in_place, *polygon.sides)
            others = (other for other in drawn if other is not true and other is not side)
            hidden = any(lie_on_each_other(other, true) or lie_on_each_other(true, other) for other in others)
            names = re.split(_SECOND_NAME, plain(side.name))  # of all the vectors that are drawn as this one
            if not hidden or not all(name.removeprefix("−") in footnotes for name in names):
                yield Message("drawing.fault.displaced", name=plain(side.name), gap=Amount(shift, digits=3))


def _drawn_vector(drawing: Drawing, one: complex, other: complex) -> complex | None:
    """Return the vector from the tail to the head of the arrow between two points, if one is drawn."""
    lines = [(item.start, item.end) for item in drawing.body if isinstance(item, Line)]
    for tail, tip in ((one, other), (other, one)):
        has_line = any(abs(start - tail) + abs(end - tip) < _SAME_PLACE for start, end in lines)
        if has_line and any(abs(way - unit_vector(tip - tail)) < 1e-3 for way in _heads_at(drawing, tip)):
            return tip - tail
    return None


def _enlarged_vector(drawing: Drawing, side: Side) -> complex | None:
    """Return the vector of a side that is a bare line, if a detail has it as a longer arrow with its name."""
    vector = side.tip - side.tail
    lines = (item for item in drawing.body if isinstance(item, Line))
    if any(abs(line.start - side.tail) + abs(line.end - side.tip) < _SAME_PLACE for line in lines):
        for label in drawing.marks_of(Label):
            if plain(side.name) in re.split(_SECOND_NAME, plain(label.content)):
                drawn = _drawn_vector(drawing, label.anchor, label.anchor + label.span) or 0j
                if abs(drawn) > abs(vector) and abs(unit_vector(drawn) - unit_vector(vector)) < 1e-3:
                    return vector
    return None


def _is_tied(drawing: Drawing, arrow: ForceArrow) -> bool:
    """Tell whether an arrow is on its line of action, or a line leads from it to its point."""
    end = arrow.ends[0]
    ties = (
        item.start - end
        for item in drawing.body
        if isinstance(item, Line) and abs(item.end - end) < _SAME_PLACE
    )
    return not arrow.tie or any(
        abs(tie - arrow.tie) < _POINT_RADIUS and abs(unit_vector(tie) - unit_vector(arrow.tie)) < 1e-3
        for tie in ties
    )


def _drawn_sense(drawing: Drawing, moment: MomentArrow) -> int:
    """Return +1 if the moment's arc points counter-clockwise, −1 if clockwise, and 0 if there is none."""
    for arc in (item for item in drawing.body if isinstance(item, Arc)):
        if abs(arc.centre - moment.centre) + abs(arc.radius - moment.radius) < _SAME_PLACE:
            for sense, angle in ((1, arc.end), (-1, arc.start)):
                if _heads_at(drawing, arc.centre + polar(arc.radius, angle)):
                    return sense
    return 0


def _heads_at(drawing: Drawing, tip: complex) -> list[complex]:
    """Return the directions of the arrowheads that end at a point."""
    heads = (item.points for item in drawing.body if isinstance(item, Fill) and len(item.points) == 3)
    return [unit_vector(2 * at - left - right) for at, left, right in heads if abs(at - tip) < _SAME_PLACE]
