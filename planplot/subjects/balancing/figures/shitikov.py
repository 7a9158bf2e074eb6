"""Shitikov's machine, the parallelogram of amplitudes, and the four places to try a counterweight in."""

from planplot.drawing.apparatus import (
    blot,
    centre_lines,
    indicator,
    measure,
    rectangle,
    scheme_panel,
    sized,
    spring,
)
from planplot.drawing.figure import Figure, Panel, Part, round_scales
from planplot.drawing.marks import angle_dimension, dot
from planplot.drawing.polygon_sides import SHORTEST, Side, draw_sides
from planplot.drawing.primitives import Box, Circle, Line, Pen, polar
from planplot.drawing.symbols import HINGE, bar, ground, hinge, support
from planplot.drawing.table import table_panel
from planplot.subjects.balancing.figures.unbalance import MASS
from planplot.subjects.balancing.solve import FoundUnbalance
from planplot.subjects.balancing.tables import FOUR_PLACES, shitikov_tables
from planplot.text.rich import Symbol, joined, rich, sym
from planplot.text.wording import Words


def _machine(zoom: float, words: Words) -> Figure:
    figure = Figure(
        "SCHEME", words("balancing.shitikov.machine"), footnotes=[words("balancing.shitikov.parts")]
    )

    def at(x: float, y: float) -> complex:
        return zoom * complex(x, y)

    floor = -22 * zoom
    figure.extend([*bar(at(-16, 0), at(84, 0), hinges=[0j]), hinge(0j), *support(0j)])
    figure.label(sym("O"), 0j, towards=-1 - 1j)
    figure.add(spring(at(72, 0), complex(72 * zoom, floor)), *ground(at(62, -22), at(82, -22)))
    indicator(figure, at(80, 0), "2")
    figure.add(Line(at(-16, 20), at(64, 20), Pen.CENTRE), rectangle(at(10, 12), at(38, 28)))
    figure.extend(Line(at(start, 20), at(end, 20), Pen.THICK) for start, end in ((-14, 10), (38, 62)))
    for x in (-10, 58):
        figure.extend(Line(at(x - 3, 20) + gap, at(x + 3, 20) + gap, Pen.THICK) for gap in (1.3j, -1.3j))
        figure.add(Line(at(x, 20) - 1.3j, at(x, 0), Pen.THICK))
    for name, x in (("II", 0), ("I", 48)):
        figure.add(Line(at(x, 6), at(x, 34), Pen.THICK))
        figure.label(name, at(x, 34) + 9j, towards=1j, size=5)
    figure.add(Line(1j * HINGE, at(0, 6), Pen.CENTRE))
    measure(figure, at(0, 34), at(48, 34), 7.5, sym("l"))
    for index, place in (("1", at(48, 30)), ("2", at(0, 11))):
        figure.add(blot(place, 1.6))
        figure.label(Symbol("m", index), place, towards=1)
    places = {"1": at(30, 28), "3": at(30, 0), "4": at(72, -11) + 1, "5": at(80, -22), "6": polar(HINGE, -20)}
    for number, place in places.items():
        figure.label(number, place, leader=True)
    return figure


def _parallelogram(found: FoundUnbalance, scale: float, words: Words) -> Figure:
    figure = Figure("FORCES", words("balancing.shitikov.parallelogram"), [words.scale("A", scale, "mm")])
    own, trial = (
        polar(1000 * found.means[0] / scale, found.angle),
        complex(1000 * found.trial_amplitude / scale),
    )
    sides = [
        Side(Symbol("A", words.plain("balancing.shitikov.trial_index"), bar=True), 0j, trial, Pen.THICK),
        Side(sym("~A_1"), 0j, own, Pen.THICK),
        Side(sym("~A_2"), 0j, own + trial, Pen.THIN),
        Side(sym("~A_3"), trial, own, Pen.THIN),
    ]
    draw_sides(figure, [side for side in sides if abs(side.tip - side.tail) >= SHORTEST], (own + trial) / 2)
    figure.add(Line(own, own + trial, Pen.DASHED), Line(trial, own + trial, Pen.DASHED), dot(0j))
    figure.label(sym("O"), 0j, towards=-own - trial)
    radius = max(8.0, min(20.0, 0.3 * min(abs(own), abs(trial))))
    angle_dimension(figure, 0j, radius, 0, found.angle, words.equals(sym("α"), round(found.angle, 1), "deg"))
    return figure


def _places(found: FoundUnbalance, scale: float, words: Words) -> Figure:
    figure = Figure("SCHEME", words("balancing.shitikov.angles"), [words.scale("l", scale, "m")])
    radius = found.radius / scale
    figure.add(
        Circle(0j, radius, Pen.CENTRE),
        Circle(0j, 1.25 * radius, Pen.THICK),
        *centre_lines(0j, 1.25 * radius + 5),
    )
    figure.label(words.quantity(0, "deg"), 1.25 * radius + 5, towards=1)
    best = found.angles[found.best] if found.residuals else None
    names: dict[float, list[str]] = {}
    for name, angle in zip(FOUR_PLACES, found.angles, strict=True):
        names.setdefault(round(angle, 1) % 360, []).append(name)
    for angle, alike in names.items():
        way = polar(1, angle)
        right = best is not None and round(best, 1) % 360 == angle
        figure.add(
            Line(0j, way * (radius - MASS)),
            blot(way * radius, MASS) if right else Circle(way * radius, MASS, Pen.THICK),
        )
        figure.add(Line(way * (radius + MASS), way * (1.25 * radius + 2)))
        text = rich(joined(" = ", alike), " = ", words.quantity(angle, "deg"))
        figure.label(text, way * (1.25 * radius + 2), towards=way)
    angle_dimension(figure, 0j, 0.45 * radius, 0, found.angle, sym("α"))
    index = words.plain("balancing.counterweight")
    figure.label(sized(Symbol("r", index), found.radius, words), 0j, polar(radius - MASS, found.angles[3]))
    if found.residuals:
        figure.footnotes.append(words("balancing.shitikov.blackened"))
    return figure


def shitikov_part(found: FoundUnbalance, words: Words) -> Part:
    own, trial = polar(1000 * found.means[0], found.angle), 1000 * found.trial_amplitude
    box = Box.around((0j, own, trial, own + trial))
    panels = [
        scheme_panel("machine", lambda zoom: _machine(zoom, words)),
        Panel(
            "parallelogram",
            lambda scale: _parallelogram(found, scale, words),
            round_scales(max(box.width, box.height), 60, 260),
        ),
        Panel("places", lambda scale: _places(found, scale, words), round_scales(2 * found.radius, 50, 190)),
    ]
    panels += [
        table_panel(key, table, "FORCES_TABLE") for key, table in shitikov_tables(found, words).items()
    ]
    return Part(words.plain("balancing.shitikov.sheet"), panels)
