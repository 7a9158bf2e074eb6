"""The sheet. A point is x + iy in millimetres of paper, and `scale` is metres per millimetre."""

from functools import partial

from planplot.drawing.apparatus import (
    aligned_dimension,
    dimension_text,
    knife_edge,
    point_mass,
    rectangle,
)
from planplot.drawing.figure import Figure, Panel, Part, round_scales
from planplot.drawing.marks import angle_dimension, arrow, filled_circle
from planplot.drawing.primitives import Circle, Line, Pen, polar
from planplot.drawing.symbols import bar, centre_of_mass, ground
from planplot.drawing.table import table_panel
from planplot.subjects.inertia.solve import LinkInertia
from planplot.subjects.inertia.tables import inertia_tables
from planplot.text.rich import sym
from planplot.text.wording import Words

_SWING = 8.0  # degrees from the vertical to the pendulum's outer position
_SHANK_ANGLE = 25.0  # degrees from the link's axis to where its shank meets an eye


def inertia_parts(inertia: LinkInertia, size: str, words: Words) -> list[Part]:
    """Return the figures and the tables. The layout places them, and gives the figures one scale."""
    link = inertia.link
    scales = round_scales(link.length + (link.bore_a + link.bore_b) / 2, shortest=62, longest=420)
    figures = {"weighing": _weighing, "masses": _substitute_masses, "pendulum": _pendulum}
    panels = [Panel(key, partial(draw, inertia, words), scales, "link") for key, draw in figures.items()]
    for number, table in enumerate(inertia_tables(inertia, words)):
        panels.append(table_panel(f"table-{number}", table, "SCHEME_TABLE"))
    return [Part(words.plain("inertia.title.sheet"), panels)]


def _weighing(inertia: LinkInertia, words: Words, scale: float) -> Figure:
    """Draw the link lying level: A on a prism with a stand, and B on a prism on the scales."""
    figure = Figure("SCHEME", words("inertia.title.weighing"), [words.scale("l", scale, "m")])
    rim_a, rim_b = _add_link(figure, inertia, scale, along=1)
    length = inertia.link.length / scale
    floor = -max(rim_a + 9, rim_b + 22)
    pan, dial = complex(length, -rim_b - 7), complex(length, floor + 5.5)
    figure.add(knife_edge(-1j * rim_a), rectangle(complex(-4, -rim_a - 7), complex(4, floor)))  # under A
    figure.add(knife_edge(pan + 7j), Line(pan - 10, pan + 10, Pen.THICK), Line(pan, dial + 5.5j, Pen.THICK))
    figure.add(rectangle(dial - 11 - 5.5j, dial + 11 + 5.5j))  # the body of the scales
    figure.add(Circle(dial, 4), Line(dial, dial + polar(3.5, 60)))  # their dial and pointer
    figure.label(words("inertia.title.scales"), dial - 11, leader=True, towards=-1 + 1j)
    figure.extend(ground(complex(-12, floor), complex(length + 16, floor)))
    _add_weight(figure, inertia.arm_a / scale, length=min(-floor - 5, 26))
    figure.extend(arrow(pan + 7j, pan + 7j + 1j * (2 * rim_b + 9)))
    figure.label(sym("~R_B"), pan + 1j * (2 * rim_b + 14), towards=1)
    figure.extend(arrow(-1j * rim_a, 1j * (rim_a + 7)))
    figure.label(sym("~R_A"), 1j * (rim_a + 5), towards=-1)
    _add_dimensions(figure, inertia, words, scale, height=max(rim_a + 4, rim_b + 6) + 8)
    return figure


def _substitute_masses(inertia: LinkInertia, words: Words, scale: float) -> Figure:
    """Draw two point masses on a bar. The heavier one is drawn larger."""
    figure = Figure("SCHEME", words("inertia.title.masses"), [words.scale("l", scale, "m")])
    end, centre = complex(inertia.link.length / scale), complex(inertia.arm_a / scale)
    figure.add(*bar(0j, end), *centre_of_mass(centre))
    figure.label(sym("S"), centre, towards=-1j)
    for name, point, mass in (("m_1", 0j, inertia.mass_a), ("m_2", end, inertia.mass_b)):
        radius = 1.5 + 2.5 * (mass / inertia.mass) ** 0.5
        figure.add(point_mass(point, radius))
        figure.label(words.equals(sym(name), mass, "kg"), point - 1j * radius, towards=-1j)
    _add_dimensions(figure, inertia, words, scale, height=11)
    return figure


def _pendulum(inertia: LinkInertia, words: Words, scale: float) -> Figure:
    """Draw the link hanging on the knife edge A′, with the angle of its swing."""
    figure = Figure("SCHEME", words("inertia.title.pendulum"), [words.scale("l", scale, "m")])
    rim_a, rim_b = _add_link(figure, inertia, scale, along=-1j)
    edge, centre = 0.5j * inertia.link.bore_a / scale, -1j * inertia.arm_a / scale
    figure.add(knife_edge(edge, height=min(7, 0.7 * abs(edge))))
    figure.label(sym("A′"), edge, towards=1 + 1j)
    arc_radius = abs(edge) + inertia.link.length / scale + rim_b + 9
    figure.add(Line(edge, edge + polar(arc_radius + 2, _SWING - 90), Pen.PHANTOM))
    figure.add(Line(edge - 1j * (arc_radius - 6), edge - 1j * (arc_radius + 2)))
    angle_dimension(figure, edge, arc_radius, -90, _SWING - 90, sym("φ"))
    _add_weight(figure, centre, length=16)
    figure.notes.append(words("inertia.report.assumed"))
    aligned_dimension(
        figure, edge, centre, -max(rim_a, rim_b) - 8, dimension_text(sym("b"), inertia.suspension, words)
    )
    return figure


def _add_link(figure: Figure, inertia: LinkInertia, scale: float, along: complex) -> tuple[float, float]:
    """Draw the link from A at the origin, along a unit vector. Return the outer radii of its two eyes."""
    length = inertia.link.length / scale
    hole_a, hole_b = inertia.link.bore_a / 2 / scale, inertia.link.bore_b / 2 / scale
    wall = min(0.04 * length, (length - hole_a - hole_b) / 3)  # thin enough to keep the eyes apart
    rim_a, rim_b = hole_a + wall, hole_b + wall
    for name, eye, hole, rim in (("A", 0j, hole_a, rim_a), ("B", length * along, hole_b, rim_b)):
        figure.add(Circle(eye, hole, Pen.THICK), Circle(eye, rim, Pen.THICK), filled_circle(eye, 0.5))
        figure.add(Line(eye - 1j * along * (rim + 2), eye + 1j * along * (rim + 2), Pen.CENTRE))
        figure.label(sym(name), eye)
    for angle in (_SHANK_ANGLE, -_SHANK_ANGLE):
        figure.add(Line(polar(rim_a, angle) * along, (length - polar(rim_b, -angle)) * along, Pen.THICK))
    centre = along * inertia.arm_a / scale
    figure.add(Line(-(rim_a + 3) * along, (length + rim_b + 3) * along, Pen.CENTRE), *centre_of_mass(centre))
    figure.label(sym("S"), centre)
    return rim_a, rim_b


def _add_weight(figure: Figure, centre: complex, length: float) -> None:
    """Draw the weight G as an arrow of that length, down from the centre of mass."""
    tail = centre - 1.2j  # just below the mark of the centre of mass
    figure.extend(arrow(tail, tail - 1j * length))
    figure.label(sym("~G"), tail - 1j * length, towards=1)


def _add_dimensions(figure: Figure, inertia: LinkInertia, words: Words, scale: float, height: float) -> None:
    """Dimension the two arms and the length of a level link, at that height above it."""
    centre, end = complex(inertia.arm_a / scale), complex(inertia.link.length / scale)
    aligned_dimension(figure, 0j, centre, height, dimension_text(sym("x_1"), inertia.arm_a, words))
    aligned_dimension(figure, centre, end, height, dimension_text(sym("x_2"), inertia.arm_b, words))
    aligned_dimension(figure, 0j, end, height + 9, dimension_text(sym("l"), inertia.link.length, words))
