"""A disc on the prisms, its known masses and their polygon."""

import math
from functools import partial

from planplot.drawing.apparatus import aligned_dimension, centre_lines, dimension_text, knife_edge, rectangle
from planplot.drawing.figure import Figure, Panel, Part, round_scales
from planplot.drawing.marks import arrow
from planplot.drawing.primitives import Arc, Circle, Line, Pen, polar
from planplot.drawing.symbols import centre_of_mass, ground
from planplot.subjects.balancing.figures.unbalance import MARK_RADIUS, end_view, polygon_panel, table_panels
from planplot.subjects.balancing.solve import BalancedDisc
from planplot.subjects.balancing.tables import ShownUnits, disc_tables
from planplot.text.rich import Inline, Symbol, sym
from planplot.text.wording import Words

_JOURNAL = 3.0  # mm: its radius, and so the depth of the prisms' edges below the axis
_PRISM_FOOT = 7.0  # mm below the axis


def disc_parts(balanced: BalancedDisc, size: str, words: Words) -> list[Part]:
    """Return the rig, the known masses with their polygon if there are any, and the tables."""
    disc, index = balanced.disc, words.plain("balancing.counterweight_index")
    scales = round_scales(disc.diameter, shortest=60, longest=240)
    panels = [Panel("rig", partial(_rig, balanced, words), scales, family="disc")]
    if disc.masses:
        units = ShownUnits(disc.masses.values())
        counterweights = {index: balanced.counterweight} if balanced.counterweight else {}
        draw_end = partial(end_view, disc.masses, counterweights, disc.diameter / 2, words)
        panels.append(Panel("end-view", draw_end, scales, family="disc"))
        panels.append(polygon_panel("static", disc.masses | counterweights, index, units, words))
    panels += table_panels(disc_tables(balanced, words))
    return [Part(words.plain("balancing.disc.sheet"), panels)]


def _rig(balanced: BalancedDisc, words: Words, scale: float) -> Figure:
    """Draw the disc behind a prism, turned so that its weight and the counterweight have their full arms."""
    figure = Figure("SCHEME", words("balancing.disc.rig"), [words.scale("l", scale, "m")])
    figure.footnotes.append(words("balancing.disc.parts"))
    figure.notes.append(words("balancing.disc.assumed"))
    index = words.plain("balancing.counterweight_index")
    radius = balanced.disc.diameter / 2 / scale
    floor, prism_end = -radius - 6, radius + 8
    # The prism hides the rim between these two angles below the horizontal.
    top, bottom = (math.degrees(math.asin(depth / radius)) for depth in (_JOURNAL, _PRISM_FOOT))
    figure.add(Arc(0j, radius, -top, 180 + top, Pen.THICK))
    figure.add(Arc(0j, radius, 180 + bottom, 360 - bottom, Pen.THICK))
    figure.add(Circle(0j, _JOURNAL, Pen.THICK), *centre_lines(0j, radius + 3))
    figure.add(rectangle(complex(-prism_end, -_JOURNAL), complex(prism_end, -_PRISM_FOOT)))
    for leg in (3 - prism_end, prism_end - 3):
        figure.add(Line(complex(leg, -_PRISM_FOOT), complex(leg, floor), Pen.THICK))
    figure.extend(ground(complex(-prism_end - 3, floor), complex(prism_end + 3, floor)))
    centre, counterweight = complex(0.35 * radius), complex(-balanced.radius / scale)  # e is exaggerated
    figure.add(*centre_of_mass(centre), Circle(counterweight, MARK_RADIUS, Pen.THICK))
    figure.label(sym("S"), centre, towards=1 + 1j)
    for name, tail, length in (
        (sym("~Q"), centre - 1.2j, 0.7 * radius),
        (Symbol("Q", index, bar=True), counterweight - 1j * MARK_RADIUS, 0.3 * radius),
    ):
        tip = tail - 1j * max(length, 13)
        figure.extend(arrow(tail, tip))
        figure.label(name, tip, towards=1)
    aligned_dimension(figure, 0j, centre, 0.35 * radius, sym("e"))
    aligned_dimension(
        figure, counterweight, 0j, radius + 6, dimension_text(Symbol("r", index), balanced.radius, words)
    )
    figure.label("1", polar(radius, 50), leader=True)
    figure.label("2", polar(_JOURNAL, 135), leader=True)
    figure.label("3", prism_end - 2 - 1j * _JOURNAL, leader=True)
    figure.label("4", counterweight + polar(MARK_RADIUS, 135), leader=True)
    diameter = dimension_text(sym("D"), balanced.disc.diameter, words)
    _add_side_view(figure, prism_end + 32, radius, floor, diameter)
    return figure


def _add_side_view(figure: Figure, x: float, radius: float, floor: float, diameter: Inline) -> None:
    """Draw the disc edge-on at x, with its journals on the two prisms."""
    figure.add(rectangle(complex(x - 3, -radius), complex(x + 3, radius)), Line(x - 20, x + 20, Pen.CENTRE))
    for side in (1, -1):
        edge = complex(x + 12 * side, -_JOURNAL)
        figure.add(rectangle(complex(x + 3 * side, -_JOURNAL), complex(x + 17 * side, _JOURNAL)))
        figure.add(knife_edge(edge, height=4), Line(edge - 4j, complex(edge.real, floor), Pen.THICK))
    figure.extend(ground(complex(x - 18, floor), complex(x + 18, floor)))
    aligned_dimension(figure, complex(x + 3, -radius), complex(x + 3, radius), -25, diameter)
