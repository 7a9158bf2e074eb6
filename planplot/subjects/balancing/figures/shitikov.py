"""Shitikov's machine, the parallelogram of amplitudes, and the four places to try a counterweight in."""

from functools import partial

from planplot.drawing.apparatus import (
    aligned_dimension,
    centre_lines,
    dial_gauge,
    dimension_text,
    point_mass,
    rectangle,
    scheme_panel,
    spring,
)
from planplot.drawing.figure import Figure, Panel, Part, round_scales
from planplot.drawing.marks import angle_dimension, filled_circle
from planplot.drawing.polygon_sides import MIN_VECTOR_LENGTH, Side, draw_sides
from planplot.drawing.primitives import Box, Circle, Line, Pen, polar
from planplot.drawing.symbols import HINGE_RADIUS, bar, ground, hinge, support
from planplot.subjects.balancing.figures.unbalance import MARK_RADIUS, table_panels
from planplot.subjects.balancing.solve import MeasuredUnbalance
from planplot.subjects.balancing.tables import FOUR_ANGLES, shitikov_tables
from planplot.text.rich import Symbol, joined, sym
from planplot.text.wording import Words


def shitikov_parts(measured: MeasuredUnbalance, size: str, words: Words) -> list[Part]:
    """Return the three figures and the tables."""
    alone, trial = _amplitude_vectors(measured, scale=1)
    box = Box.around((0j, alone, trial, alone + trial))
    amplitude_scales = round_scales(max(box.width, box.height), shortest=60, longest=260)
    length_scales = round_scales(2 * measured.counterweight.radius, shortest=50, longest=190)
    panels = [
        scheme_panel("machine", partial(_machine, words)),
        Panel("parallelogram", partial(_parallelogram, measured, words), amplitude_scales),
        Panel("places", partial(_four_places, measured, words), length_scales),
        *table_panels(shitikov_tables(measured, words)),
    ]
    return [Part(words.plain("balancing.shitikov.sheet"), panels)]


def _machine(words: Words, zoom: float) -> Figure:
    """Draw the machine, not to scale. The origin is at the hinge of the cradle."""
    figure = Figure("SCHEME", words("balancing.shitikov.machine"))
    figure.footnotes.append(words("balancing.shitikov.parts"))

    def at(x: float, y: float) -> complex:
        return zoom * complex(x, y)

    figure.add(*bar(at(-16, 0), at(84, 0), hinges=[0j]), hinge(0j), *support(0j))  # the cradle
    figure.label(sym("O"), 0j, towards=-1 - 1j)
    figure.add(spring(at(72, 0), at(72, -22)), *ground(at(62, -22), at(82, -22)))
    dial_gauge(figure, at(80, 0), "2")
    figure.add(Line(at(-16, 20), at(64, 20), Pen.CENTRE), rectangle(at(10, 12), at(38, 28)))  # the rotor
    figure.add(Line(at(-14, 20), at(10, 20), Pen.THICK), Line(at(38, 20), at(62, 20), Pen.THICK))  # its shaft
    for x in (-10, 58):  # its bearings
        figure.extend(Line(at(x - 3, 20) + gap, at(x + 3, 20) + gap, Pen.THICK) for gap in (1.3j, -1.3j))
        figure.add(Line(at(x, 20) - 1.3j, at(x, 0), Pen.THICK))
    for plane, x in (("II", 0), ("I", 48)):
        figure.add(Line(at(x, 6), at(x, 34), Pen.THICK))
        figure.label(plane, at(x, 34) + 9j, towards=1j, size=5)
    figure.add(Line(1j * HINGE_RADIUS, at(0, 6), Pen.CENTRE))
    aligned_dimension(figure, at(0, 34), at(48, 34), 7.5, sym("l"))
    for name, point in (("m_1", at(48, 30)), ("m_2", at(0, 11))):
        figure.add(point_mass(point, 1.6))
        figure.label(sym(name), point, towards=1)
    parts = {
        "1": at(30, 28),
        "3": at(30, 0),
        "4": at(72, -11) + 1,
        "5": at(80, -22),
        "6": polar(HINGE_RADIUS, -20),
    }
    for number, point in parts.items():
        figure.label(number, point, leader=True)
    return figure


def _amplitude_vectors(measured: MeasuredUnbalance, scale: float) -> tuple[complex, complex]:
    """Return the parallelogram's sides: the amplitudes due to the rotor alone and to the trial mass alone."""
    alone = polar(1000 * measured.amplitudes[0] / scale, measured.angle)
    return alone, complex(1000 * measured.trial_amplitude / scale)


def _parallelogram(measured: MeasuredUnbalance, words: Words, scale: float) -> Figure:
    """Draw the parallelogram, with the two amplitudes measured with the trial mass as its diagonals."""
    figure = Figure("FORCES", words("balancing.shitikov.parallelogram"), [words.scale("A", scale, "mm")])
    figure.notes.append(words("balancing.shitikov.assumed"))
    alone, trial = _amplitude_vectors(measured, scale)
    together = alone + trial
    sides = [
        Side(Symbol("A", words.plain("balancing.shitikov.trial_index"), bar=True), 0j, trial, Pen.THICK),
        Side(sym("~A_1"), 0j, alone, Pen.THICK),
        Side(sym("~A_2"), 0j, together, Pen.THIN),
        Side(sym("~A_3"), trial, alone, Pen.THIN),
    ]
    draw_sides(
        figure,
        [side for side in sides if abs(side.tip - side.tail) >= MIN_VECTOR_LENGTH],
        together / 2,
        words,
    )
    figure.add(Line(alone, together, Pen.DASHED), Line(trial, together, Pen.DASHED), filled_circle(0j))
    arc_radius = max(8.0, min(20.0, 0.3 * abs(alone), 0.3 * abs(trial)))
    text = words.equals(sym("α"), round(measured.angle, 1), "deg")
    angle_dimension(figure, 0j, arc_radius, 0, measured.angle, text)
    return figure


def _four_places(measured: MeasuredUnbalance, words: Words, scale: float) -> Figure:
    """Draw the counterweight at its four angles. Places that coincide to 0.1° share one mark."""
    figure = Figure("SCHEME", words("balancing.shitikov.angles"), [words.scale("l", scale, "m")])
    radius = measured.counterweight.radius / scale
    rim = 1.25 * radius
    figure.add(Circle(0j, radius, Pen.CENTRE), Circle(0j, rim, Pen.THICK), *centre_lines(0j, rim + 5))
    figure.label(words.quantity(0, "deg"), rim + 5, towards=1)
    best_angle = None
    if measured.best_angle is not None:
        best_angle = round(measured.best_angle, 1) % 360
        figure.footnotes.append(words("balancing.shitikov.blackened"))
    names_by_angle: dict[float, list[str]] = {}
    for name, angle in zip(FOUR_ANGLES, measured.angles, strict=True):
        names_by_angle.setdefault(round(angle, 1) % 360, []).append(name)
    for angle, names in names_by_angle.items():
        outward = polar(1, angle)
        centre, end = outward * radius, outward * (rim + 2)
        mark = (
            point_mass(centre, MARK_RADIUS) if angle == best_angle else Circle(centre, MARK_RADIUS, Pen.THICK)
        )
        figure.add(Line(0j, outward * (radius - MARK_RADIUS)), mark)
        figure.add(Line(outward * (radius + MARK_RADIUS), end))
        figure.label(joined(" = ", [*names, words.quantity(angle, "deg")]), end, towards=outward)
    angle_dimension(figure, 0j, 0.45 * radius, 0, measured.angle, sym("α"))
    symbol = Symbol("r", words.plain("balancing.counterweight_index"))
    text = dimension_text(symbol, measured.counterweight.radius, words)
    figure.label(text, 0j, polar(radius - MARK_RADIUS, measured.angles[-1]))
    return figure
