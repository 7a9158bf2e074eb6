"""A rotor with known masses: two views, and the polygons of dynamic and static unbalances."""

from functools import partial

from planplot.drawing.apparatus import aligned_dimension, dimension_text
from planplot.drawing.figure import Figure, Panel, Part, round_scales
from planplot.drawing.primitives import Line, Pen, polar
from planplot.drawing.symbols import sleeve
from planplot.subjects.balancing.figures.unbalance import add_mass, end_view, polygon_panel, table_panels
from planplot.subjects.balancing.solve import BalancedRotor
from planplot.subjects.balancing.tables import ShownUnits, rotor_tables
from planplot.text.rich import Symbol, sym
from planplot.text.wording import Words

_RIM_RATIO = 1.15  # of the drawn discs' radius to the radius of the outermost mass


def rotor_parts(balanced: BalancedRotor, size: str, words: Words) -> list[Part]:
    """Return the two views, the two polygons and the tables."""
    rotor, units = balanced.rotor, ShownUnits(balanced.rotor.masses.values())
    radius = _RIM_RATIO * max(point.radius for point in balanced.all_masses.values())
    planes = sorted({0.0, rotor.length, *(point.position for point in rotor.masses.values())})
    side_scales = round_scales(max(planes[-1] - planes[0], 2 * radius), shortest=75, longest=340)
    footnotes = [words("balancing.rotor.seen")]
    draw_end = partial(end_view, rotor.masses, balanced.counterweights, radius, words, footnotes=footnotes)
    # Counterweight I has no arm about plane I, and so no dynamic unbalance.
    with_arms = {index: point for index, point in balanced.all_masses.items() if index != "I"}
    panels = [
        Panel("scheme", partial(_side_view, balanced, planes, radius, words), side_scales),
        Panel("end-view", draw_end, round_scales(2 * radius, shortest=70, longest=220), beside=True),
        polygon_panel("dynamic", with_arms, "II", units, words),
        polygon_panel("static", balanced.all_masses, "I", units, words),
        *table_panels(rotor_tables(balanced, words)),
    ]
    return [Part(words.plain("balancing.rotor.sheet"), panels)]


def _side_view(
    balanced: BalancedRotor, planes: list[float], radius: float, words: Words, scale: float
) -> Figure:
    """Draw the shaft in its bearings, with a disc of that radius at each of the positions `planes`."""
    figure = Figure("SCHEME", words("balancing.rotor.scheme"), [words.scale("l", scale, "m")])
    rotor, rim = balanced.rotor, radius / scale
    left, right = planes[0] / scale, planes[-1] / scale
    figure.add(Line(left - 19, right + 19, Pen.THICK), *sleeve(left - 12, 1), *sleeve(right + 12, 1))
    for position in planes:
        figure.add(Line(complex(position / scale, -rim), complex(position / scale, rim), Pen.THICK))
    for name, position in (("I", 0.0), ("II", rotor.length)):
        figure.label(name, complex(position / scale, rim), towards=1j, size=5)
    for index, point in balanced.all_masses.items():
        centre = complex(point.position, polar(point.radius, point.angle).imag) / scale
        add_mass(figure, centre, index, index in balanced.counterweights, towards=1)
    # Each plane gets one dimension from plane I, named for the first mass in it.
    symbols = {rotor.length: sym("l")}
    for index, point in rotor.masses.items():
        symbols.setdefault(point.position, Symbol("l", index))
    for row, position in enumerate(sorted(symbols.keys() - {0.0}, key=abs), 1):
        start, end = sorted((0.0, position / scale))
        text = dimension_text(symbols[position], position, words)
        aligned_dimension(figure, complex(start, -rim), complex(end, -rim), -9 * row, text)
    return figure
