"""The sheet of a linkage's kinematics done in three ways, and the flow chart of its calculation."""

import math
from collections.abc import Sequence
from functools import partial

import numpy as np

from planplot.drawing.figure import Figure, Panel, Part, round_scales
from planplot.drawing.lettering import width
from planplot.drawing.marks import angle_dimension, arrow, polar_angle
from planplot.drawing.primitives import Arc, Box, Item, Line, Pen, Polyline, Text, polar
from planplot.drawing.table import table_panel
from planplot.subjects.comparison.solve.comparison import Comparison
from planplot.subjects.comparison.tables import coordinate_symbol, length_symbols, tables
from planplot.subjects.linkage.figures.diagrams import kinematic_diagrams
from planplot.subjects.linkage.figures.sheets import LinkageSheets
from planplot.text.rich import Inline, Symbol, rich
from planplot.text.wording import Words

_DIAGRAMS = {"A4": 150, "A3": 200, "A2": 260, "A1": 320}  # their greatest length, in mm
_BOX, _GAP = 10.0, 6.0  # the height of a flow chart's box, and the space between two


def comparison_part(comparison: Comparison, size: str, words: Words) -> Part:
    drawn = {
        panel.key: panel
        for part in LinkageSheets(comparison, size, words).project(())
        for panel in part.panels
    }
    box = Box.around(end for _, *ends in _loop(comparison) for end in ends)
    loop = Panel(
        "loop", partial(_loop_figure, comparison, words), round_scales(max(box.width, box.height), 60, 160)
    )
    panels = [drawn["scheme"], drawn["velocity"], drawn["acceleration"], loop, drawn["positions"]]
    panels.append(kinematic_diagrams(comparison, words).panel("diagrams", words, 110, _DIAGRAMS[size]))
    panels += [table_panel(key, table, "VELOCITY_TABLE") for key, table in tables(comparison, words).items()]
    return Part(words.plain("linkage.part.kinematics"), panels)


def _loop(comparison: Comparison) -> list[tuple[Symbol, complex, complex]]:
    """The vectors of the loop at the working position, from tail to tip in the formulas' own axes."""
    lengths, names = comparison.form.lengths, length_symbols(comparison)
    output, middle = (coordinate_symbol(rates) for rates in comparison.rates)
    place = float(comparison.solution.output.value[0])
    pin = complex(
        lengths.get("crank", 0) * np.exp(1j * comparison.phi(np.array([comparison.cycle.working_angle]))[0])
    )
    match comparison.form.kind:
        case "slider-crank":
            foot = 1j * lengths["offset"]
            sides = [
                (names["crank"], 0j, pin),
                (names["rod"], pin, foot + place),
                (names["offset"], 0j, foot),
            ]
            return [*sides, (output, foot, foot + place)]
        case "slotted-link":
            pivot = complex(lengths["base"])
            return [
                (names["crank"], pivot, pivot + pin),
                (middle, 0j, pivot + pin),
                (names["base"], 0j, pivot),
            ]
        case "sine":
            return [(names["crank"], 0j, pin), (output, 0j, place), (middle, place, pin)]
        case "tangent":
            foot = complex(lengths["base"])
            return [
                (middle, 0j, foot + 1j * place),
                (names["base"], 0j, foot),
                (output, foot, foot + 1j * place),
            ]


def _loop_figure(comparison: Comparison, words: Words, scale: float) -> Figure:
    figure = Figure("SCHEME_LOOP", words("comparison.title.loop"), [words.scale("l", scale, "m")])
    axis = comparison.form.axis
    sides = [(name, tail * axis / scale, tip * axis / scale) for name, tail, tip in _loop(comparison)]
    for letter, way in (("x", axis), ("y", 1j * axis)):
        end = way * (max(abs(sides[0][2]) / 2, *((tip / way).real for _, _, tip in sides)) + 16)
        figure.extend(arrow(0j, end, Pen.THIN))
        figure.label(letter, end, towards=way)
    for name, tail, tip in sides:
        if abs(tip - tail) > 1:
            figure.extend(arrow(tail, tip))
            figure.label(Symbol(name.base, name.sub, bar=True), tail, tip)
    # The crank's vector is the first, and that of a link that turns is the second.
    angles = [Symbol("φ"), *(coordinate_symbol(rates) for rates in comparison.rates if rates.turning)]
    for name, (_, tail, tip) in zip(angles, sides, strict=False):
        sweep, radius = polar_angle((tip - tail) / axis), max(0.45 * abs(tip - tail), 8)
        if math.radians(abs(sweep)) * radius > 4:
            figure.add(Line(tail, tail + (radius + 3) * axis))
            angle_dimension(figure, tail, radius, polar_angle(axis), polar_angle(axis) + sweep, name)
    return figure


def flow_chart(title: Inline, steps: Sequence[Inline]) -> Figure:
    """Boxes to GOST 19.701: the two ends are terminators, and those next to them input and output."""
    figure = Figure("SCHEME", title)
    half = max(width(step, 3.5) for step in steps) / 2 + 6
    for k, step in enumerate(steps):
        centre, from_end = -1j * k * (_BOX + _GAP), min(k, len(steps) - 1 - k)
        figure.add(Text(centre - 1.75j, rich(step), 3.5, "centre"))
        figure.extend(_box(centre, half, 2.5 * (from_end == 1)) if from_end else _terminator(centre))
        if k:
            figure.extend(arrow(centre + 1j * (_BOX / 2 + _GAP), centre + 1j * _BOX / 2, Pen.THIN))
    return figure


def _box(centre: complex, half: float, slant: float) -> list[Item]:
    corners = [complex(x * half + y * slant, y * _BOX / 2) for x, y in ((1, 1), (-1, 1), (-1, -1), (1, -1))]
    return [Polyline(tuple(centre + corner for corner in corners), Pen.THICK, closed=True)]


def _terminator(centre: complex) -> list[Item]:
    edges = [centre + polar(_BOX / 2, angle) for angle in (90, -90)]
    ends = [Arc(centre + 12 * side, _BOX / 2, -90 * side, 180 - 90 * side, Pen.THICK) for side in (1, -1)]
    return [*(Line(edge - 12, edge + 12, Pen.THICK) for edge in edges), *ends]
