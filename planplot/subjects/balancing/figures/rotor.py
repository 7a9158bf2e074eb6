"""A rotor with known masses: its scheme, and its polygons of dynamic and static unbalances."""

from planplot.drawing.apparatus import measure, sized
from planplot.drawing.figure import Figure, Panel, Part, round_scales
from planplot.drawing.primitives import Line, Pen, polar
from planplot.drawing.symbols import sleeve
from planplot.drawing.table import table_panel
from planplot.subjects.balancing.figures.unbalance import Term, end_view, mass_mark, polygon_panel
from planplot.subjects.balancing.solve import BalancedRotor
from planplot.subjects.balancing.tables import Units, counterweights, numbered, product_name, rotor_tables
from planplot.text.rich import Symbol, sym
from planplot.text.wording import Words


def _rim(balanced: BalancedRotor) -> float:
    return 1.15 * max(mass.radius for mass in balanced.all_masses)


def _planes(balanced: BalancedRotor) -> list[float]:
    return sorted({0.0, balanced.rotor.length, *(mass.position for mass in balanced.rotor.masses)})


def _scheme(balanced: BalancedRotor, scale: float, words: Words) -> Figure:
    figure = Figure("SCHEME", words("balancing.rotor.scheme"), [words.scale("l", scale, "m")])
    rotor, rim = balanced.rotor, _rim(balanced) / scale
    places = [position / scale for position in _planes(balanced)]
    figure.add(
        Line(places[0] - 19, places[-1] + 19, Pen.THICK),
        *sleeve(places[0] - 12, 1),
        *sleeve(places[-1] + 12, 1),
    )
    figure.extend(Line(complex(x, -rim), complex(x, rim), Pen.THICK) for x in places)
    for name, position in (("I", 0.0), ("II", rotor.length)):
        figure.label(name, complex(position / scale, rim), towards=1j, size=5)
    masses, found = numbered(rotor.masses), counterweights(balanced)
    for index, mass in (masses | found).items():
        at = complex(mass.position, polar(mass.radius, mass.angle).imag) / scale
        mass_mark(figure, at, index, index in found, 1)
    arms = {mass.position: Symbol("l", index) for index, mass in reversed(masses.items())} | {
        rotor.length: sym("l")
    }
    for row, position in enumerate(sorted(arms.keys() - {0.0}, key=abs), 1):
        start, end = sorted((0.0, position / scale))
        text = sized(arms[position], position, words)
        measure(figure, complex(start, -rim), complex(end, -rim), -9 * row, text)
    return figure


def _end_view(balanced: BalancedRotor, scale: float, words: Words) -> Figure:
    figure = Figure("SCHEME", words("balancing.rotor.end_view"), [words.scale("l", scale, "m")])
    figure.footnotes.append(words("balancing.rotor.seen"))
    end_view(figure, numbered(balanced.rotor.masses), counterweights(balanced), _rim(balanced), scale)
    return figure


def _polygon(balanced: BalancedRotor, dynamic: bool, words: Words) -> Panel:
    units = Units.of(balanced.rotor.masses)
    measure, unit = (units.dynamic, units.dynamic_unit) if dynamic else (units.static, units.static_unit)
    terms = {
        index: Term(product_name(index, dynamic=dynamic, vector=True), measure(mass))
        for index, mass in (numbered(balanced.rotor.masses) | counterweights(balanced)).items()
        if not (dynamic and index == "I")
    }
    closing = terms.pop("II" if dynamic else "I", None)
    key = "dynamic" if dynamic else "static"
    index = words.plain(f"balancing.{key}_index")
    return polygon_panel(
        key, words(f"balancing.rotor.{key}"), list(terms.values()), closing, index, unit, words
    )


def rotor_part(balanced: BalancedRotor, words: Words) -> Part:
    planes, diameter = _planes(balanced), 2 * _rim(balanced)
    panels = [
        Panel(
            "scheme",
            lambda scale: _scheme(balanced, scale, words),
            round_scales(max(planes[-1] - planes[0], diameter), 75, 340),
        ),
        Panel(
            "end-view",
            lambda scale: _end_view(balanced, scale, words),
            round_scales(diameter, 70, 220),
            beside=True,
        ),
        _polygon(balanced, True, words),
        _polygon(balanced, False, words),
    ]
    panels += [
        table_panel(key, table, "FORCES_TABLE") for key, table in rotor_tables(balanced, words).items()
    ]
    return Part(words.plain("balancing.rotor.sheet"), panels)
