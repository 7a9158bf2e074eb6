"""A link on the scales and as a pendulum, and its substitute masses."""

from planplot.drawing.apparatus import blot, close_scales, measure, prism, rectangle, sized
from planplot.drawing.figure import Figure, Panel, Part
from planplot.drawing.marks import angle_dimension, arrow, dot
from planplot.drawing.primitives import Circle, Line, Pen, polar
from planplot.drawing.symbols import bar, centre_of_mass, ground
from planplot.drawing.table import table_panel
from planplot.subjects.inertia.solve import LinkInertia
from planplot.subjects.inertia.tables import tables
from planplot.text.rich import sym
from planplot.text.wording import Words

_SWING = 8.0  # degrees that the pendulum is shown drawn aside by


def _figure(name: str, scale: float, words: Words) -> Figure:
    return Figure("SCHEME", words(f"inertia.title.{name}"), [words.scale("l", scale, "m")])


def _link(figure: Figure, found: LinkInertia, along: complex, scale: float) -> list[float]:
    """A connecting rod with the eye A at the origin. Returns the outer radii of its eyes."""
    link = found.link
    length, bores = link.length / scale, [bore / 2 / scale for bore in link.bores]
    wall = min(0.04 * length, (length - sum(bores)) / 3)
    rims = [bore + wall for bore in bores]
    for name, at, bore, rim in zip("AB", (0j, length * along), bores, rims, strict=True):
        figure.add(Circle(at, bore, Pen.THICK), Circle(at, rim, Pen.THICK), dot(at, 0.5))
        figure.add(Line(at - 1j * along * (rim + 2), at + 1j * along * (rim + 2), Pen.CENTRE))
        figure.label(sym(name), at)
    for side in (1, -1):
        start, end = polar(rims[0], 25 * side), length - polar(rims[1], -25 * side)
        figure.add(Line(start * along, end * along, Pen.THICK))
    figure.add(Line(-(rims[0] + 3) * along, (length + rims[1] + 3) * along, Pen.CENTRE))
    centre = along * found.arms[0] / scale
    figure.extend(centre_of_mass(centre))
    figure.label(sym("S"), centre)
    return rims


def _force(figure: Figure, name: str, tail: complex, vector: complex) -> None:
    figure.extend(arrow(tail, tail + vector))
    figure.label(sym(name), tail + vector, towards=1)


def _arms(figure: Figure, found: LinkInertia, level: float, scale: float, words: Words) -> None:
    centre, end = complex(found.arms[0] / scale), complex(found.link.length / scale)
    measure(figure, 0j, centre, level, sized(sym("x_1"), found.arms[0], words))
    measure(figure, centre, end, level, sized(sym("x_2"), found.arms[1], words))
    measure(figure, 0j, end, level + 9, sized(sym("l"), found.link.length, words))


def _weighing(found: LinkInertia, scale: float, words: Words) -> Figure:
    figure = _figure("weighing", scale, words)
    rim_a, rim_b = _link(figure, found, 1, scale)
    end, floor = found.link.length / scale, -max(rim_a + 9, rim_b + 22)
    figure.add(prism(-1j * rim_a), rectangle(complex(-4, -rim_a - 7), complex(4, floor)))
    pan = complex(end, -rim_b - 7)
    figure.add(
        prism(pan + 7j), Line(pan - 10, pan + 10, Pen.THICK), Line(pan, complex(end, floor + 11), Pen.THICK)
    )
    dial = complex(end, floor + 5.5)
    figure.add(
        rectangle(dial - 11 - 5.5j, dial + 11 + 5.5j), Circle(dial, 4), Line(dial, dial + polar(3.5, 60))
    )
    figure.label(words("inertia.title.scales"), dial - 11, leader=True, towards=-1 + 1j)
    figure.extend(ground(complex(-12, floor), complex(end + 16, floor)))
    _force(figure, "~G", found.arms[0] / scale - 1.2j, 1j * max(floor + 5, -26))
    figure.extend(arrow(pan + 7j, pan + 7j + 1j * (2 * rim_b + 9)))
    figure.label(sym("~R_B"), pan + 1j * (2 * rim_b + 14), towards=1)
    _arms(figure, found, max(rim_a, rim_b + 6) + 8, scale, words)
    return figure


def _substitutes(found: LinkInertia, scale: float, words: Words) -> Figure:
    figure = _figure("masses", scale, words)
    end, centre = complex(found.link.length / scale), complex(found.arms[0] / scale)
    figure.extend([*bar(0j, end), *centre_of_mass(centre)])
    figure.label(sym("S"), centre, towards=-1j)
    for number, (at, mass) in enumerate(zip((0j, end), found.masses, strict=True), 1):
        radius = 1.5 + 2.5 * (mass / found.mass) ** 0.5
        figure.add(blot(at, radius))
        figure.label(words.equals(sym(f"m_{number}"), mass, "kg"), at - 1j * radius, towards=-1j)
    _arms(figure, found, 11, scale, words)
    return figure


def _pendulum(found: LinkInertia, scale: float, words: Words) -> Figure:
    figure = _figure("pendulum", scale, words)
    rims = _link(figure, found, -1j, scale)
    edge = 0.5j * found.link.bores[0] / scale
    centre = -1j * found.arms[0] / scale
    figure.add(prism(edge, min(7, 0.7 * abs(edge))))
    figure.label(sym("A′"), edge, towards=1 + 1j)
    reach = abs(edge) + found.link.length / scale + rims[1] + 9
    figure.add(Line(edge, edge + polar(reach + 2, _SWING - 90), Pen.PHANTOM))
    figure.add(Line(edge - 1j * (reach - 6), edge - 1j * (reach + 2)))
    angle_dimension(figure, edge, reach, -90, _SWING - 90, sym("φ"))
    _force(figure, "~G", centre - 1.2j, -16j)
    measure(figure, edge, centre, -max(rims) - 8, sized(sym("b"), found.suspension, words))
    return figure


def inertia_part(found: LinkInertia, words: Words) -> Part:
    scales = close_scales(found.link.length + sum(found.link.bores) / 2, 62, 420)
    panels = [
        Panel("weighing", lambda scale: _weighing(found, scale, words), scales, "link"),
        Panel("masses", lambda scale: _substitutes(found, scale, words), scales, "link"),
        Panel("pendulum", lambda scale: _pendulum(found, scale, words), scales, "link"),
    ]
    panels += [table_panel(key, table, "SCHEME_TABLE") for key, table in tables(found, words).items()]
    return Part(words.plain("inertia.title.sheet"), panels)
