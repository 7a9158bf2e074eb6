"""Masses seen along their axis, and polygons of their unbalances."""

import math
from collections.abc import Mapping, Sequence
from itertools import accumulate
from typing import NamedTuple

from planplot.drawing.apparatus import blot, centre_lines
from planplot.drawing.figure import Figure, Panel, round_scales
from planplot.drawing.marks import dot, turning_arrow
from planplot.drawing.polygon_sides import SHORTEST, Side, draw_sides, too_short
from planplot.drawing.primitives import Box, Circle, Line, Pen, polar
from planplot.subjects.balancing.model import Mass
from planplot.text.rich import Inline, Symbol, sym
from planplot.text.wording import Words

MASS = 2.2  # the radius of a mass's mark
_ARCS_APART = 5.5


def mass_mark(figure: Figure, at: complex, index: str, counterweight: bool, towards: complex) -> None:
    """A counterweight is an open ring, any other mass a black one."""
    figure.add(Circle(at, MASS, Pen.THICK) if counterweight else blot(at, MASS))
    figure.label(Symbol("m", index), at, towards=towards)


def end_view(
    figure: Figure, masses: Mapping[str, Mass], counterweights: Mapping[str, Mass], rim: float, scale: float
) -> None:
    """The angles are marked as far as there is room for their arcs, the counterweights' first."""
    radius = rim / scale
    figure.add(Circle(0j, radius, Pen.THICK), *centre_lines(0j, radius + 5))
    figure.label(sym("x"), radius + 5, towards=1)
    every = {**counterweights, **masses}
    marked = sorted(list(every)[: int(radius / _ARCS_APART) - 1], key=lambda index: -every[index].angle)
    for index, mass in every.items():
        way, reach = polar(1, mass.angle), mass.radius / scale
        figure.add(Line(0j, way * max(reach - MASS, 0), Pen.DASHED if index in counterweights else Pen.THICK))
        mass_mark(figure, way * reach, index, index in counterweights, way)
        if index in marked and mass.angle > 1e-6:
            arc = radius * (0.2 + 0.7 * marked.index(index) / len(marked))
            if arc > reach + MASS:
                figure.add(Line(way * (reach + MASS), way * (arc + 1.5)))
            figure.extend(turning_arrow(0j, arc, mass.angle / 2, mass.angle))
            near_its_end = mass.angle - min(mass.angle / 2, math.degrees(7 / arc))
            figure.label(Symbol("α", index), polar(arc, near_its_end), towards=polar(1, near_its_end))


class Term(NamedTuple):
    name: Inline
    vector: complex


def polygon_panel(
    key: str, title: Inline, terms: Sequence[Term], closing: Term | None, index: str, unit: str, words: Words
) -> Panel:
    """The terms one after another, and the vector that closes them as a dashed one."""
    sides = [*terms, closing] if closing else list(terms)
    corners = list(accumulate((term.vector for term in sides), initial=0j))

    def draw(scale: float) -> Figure:
        figure = Figure("FORCES", title, [words.scale(index, scale, unit)], items=[dot(0j)])
        drawn, unseen = [], []
        for term, tail in zip(sides, corners, strict=False):
            if abs(term.vector) / scale < SHORTEST:
                unseen.append(words.equals(term.name, abs(term.vector), unit))
            else:
                pen = Pen.DASHED if term is closing else Pen.THICK
                drawn.append(Side(term.name, tail / scale, (tail + term.vector) / scale, pen))
        draw_sides(figure, drawn, sum(corners[1:]) / len(sides) / scale)
        if unseen:
            figure.footnotes.append(too_short(unseen, words))
        return figure

    box = Box.around(corners)
    return Panel(key, draw, round_scales(max(box.width, box.height), 65, 260))
