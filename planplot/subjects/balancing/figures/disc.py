"""A disc on the prisms, its known masses and their polygon."""

import math

from planplot.drawing.apparatus import centre_lines, measure, prism, rectangle, sized
from planplot.drawing.figure import Figure, Panel, Part, round_scales
from planplot.drawing.marks import arrow
from planplot.drawing.primitives import Arc, Circle, Line, Pen, polar
from planplot.drawing.symbols import centre_of_mass, ground
from planplot.drawing.table import table_panel
from planplot.subjects.balancing.figures.unbalance import MASS, Term, end_view, polygon_panel
from planplot.subjects.balancing.solve import BalancedDisc
from planplot.subjects.balancing.tables import Units, disc_tables, numbered, product_name
from planplot.text.rich import Symbol, sym
from planplot.text.wording import Words

_JOURNAL = 3.0  # its radius on paper


def _rig(balanced: BalancedDisc, scale: float, words: Words) -> Figure:
    figure = Figure("SCHEME", words("balancing.disc.rig"), [words.scale("l", scale, "m")])
    figure.footnotes.append(words("balancing.disc.parts"))
    index, radius = words.plain("balancing.counterweight"), balanced.disc.diameter / 2 / scale
    floor, reach = -radius - 6, radius + 8
    top, bottom = (math.degrees(math.asin(depth / radius)) for depth in (_JOURNAL, _JOURNAL + 4))
    figure.add(
        Arc(0j, radius, -top, 180 + top, Pen.THICK), Arc(0j, radius, 180 + bottom, 360 - bottom, Pen.THICK)
    )
    figure.add(Circle(0j, _JOURNAL, Pen.THICK), *centre_lines(0j, radius + 3))
    figure.add(rectangle(complex(-reach, -_JOURNAL), complex(reach, -_JOURNAL - 4)))
    figure.extend(
        Line(complex(x, -_JOURNAL - 4), complex(x, floor), Pen.THICK) for x in (3 - reach, reach - 3)
    )
    figure.extend(ground(complex(-reach - 3, floor), complex(reach + 3, floor)))
    # Turned a quarter round, where the two weights have their whole arms.
    centre, weight = complex(0.35 * radius), complex(-balanced.radius / scale)
    figure.add(*centre_of_mass(centre), Circle(weight, MASS, Pen.THICK))
    figure.label(sym("S"), centre, towards=1 + 1j)
    for name, tail, length in (
        (sym("~Q"), centre - 1.2j, 0.7),
        (Symbol("Q", index, bar=True), weight - 1j * MASS, 0.3),
    ):
        tip = tail - 1j * max(length * radius, 13)
        figure.extend(arrow(tail, tip))
        figure.label(name, tip, towards=1)
    measure(figure, 0j, centre, 0.35 * radius, sym("e"))
    measure(figure, weight, 0j, radius + 6, sized(Symbol("r", index), balanced.radius, words))
    for number, place in enumerate(
        (polar(radius, 50), polar(_JOURNAL, 135), reach - 2 - 1j * _JOURNAL, weight + polar(MASS, 135)), 1
    ):
        figure.label(str(number), place, leader=True)
    _side_view(figure, balanced, reach + 32, radius, words)
    return figure


def _side_view(figure: Figure, balanced: BalancedDisc, x: float, radius: float, words: Words) -> None:
    floor = -radius - 6
    figure.add(rectangle(complex(x - 3, -radius), complex(x + 3, radius)), Line(x - 20, x + 20, Pen.CENTRE))
    for side in (1, -1):
        edge = complex(x + 12 * side, -_JOURNAL)
        figure.add(
            rectangle(complex(x + 3 * side, -_JOURNAL), complex(x + 17 * side, _JOURNAL)), prism(edge, 4)
        )
        figure.add(Line(edge - 4j, complex(edge.real, floor), Pen.THICK))
    figure.extend(ground(complex(x - 18, floor), complex(x + 18, floor)))
    measure(
        figure,
        complex(x + 3, -radius),
        complex(x + 3, radius),
        -25,
        sized(sym("D"), balanced.disc.diameter, words),
    )


def _mass_panels(balanced: BalancedDisc, words: Words) -> list[Panel]:
    disc, units, index = balanced.disc, Units.of(balanced.disc.masses), words.plain("balancing.counterweight")
    masses, found = numbered(disc.masses), {index: balanced.counterweight} if balanced.counterweight else {}

    def view(scale: float) -> Figure:
        figure = Figure("SCHEME", words("balancing.rotor.end_view"), [words.scale("l", scale, "m")])
        end_view(figure, masses, found, disc.diameter / 2, scale)
        return figure

    terms = {
        name: Term(product_name(name, vector=True), units.static(mass))
        for name, mass in (masses | found).items()
    }
    closing, title = terms.pop(index, None), words("balancing.rotor.static")
    factor = words.plain("balancing.static_index")
    return [
        Panel("end-view", view, round_scales(disc.diameter, 70, 260)),
        polygon_panel("static", title, list(terms.values()), closing, factor, units.static_unit, words),
    ]


def disc_part(balanced: BalancedDisc, words: Words) -> Part:
    panels = [
        Panel(
            "rig", lambda scale: _rig(balanced, scale, words), round_scales(balanced.disc.diameter, 55, 240)
        )
    ]
    if balanced.disc.masses:
        panels += _mass_panels(balanced, words)
    panels += [table_panel(key, table, "FORCES_TABLE") for key, table in disc_tables(balanced, words).items()]
    return Part(words.plain("balancing.disc.sheet"), panels)
