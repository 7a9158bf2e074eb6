"""How a wheel is measured: its sketch, the base tangent lengths and the chordal thickness."""

import cmath
import math

from planplot.drawing.apparatus import centre_lines, curve
from planplot.drawing.figure import Figure, Panel, round_scales
from planplot.drawing.marks import dimension, dot, hatching
from planplot.drawing.primitives import Arc, Circle, Line, Pen, polar
from planplot.subjects.gears.figures.wheel import millimetres
from planplot.subjects.gears.solve.gear import Identified
from planplot.text.rich import Rich, rich, sym
from planplot.text.wording import Words

LAYER = "SCHEME_GEAR"
SYMBOLS = {
    "tangent": sym("L_n"),
    "next_tangent": sym("L_n+1"),
    "tip": sym("d_a"),
    "root": sym("d_f"),
    "tip_height": sym("H_a"),
    "root_height": sym("H_f"),
    "chord": sym("s_x"),
}


def _reading(found: Identified, key: str, words: Words) -> Rich:
    return rich(SYMBOLS[key], " = ", millimetres(found.means[key], words, 2))


def sketch_panel(found: Identified, words: Words) -> Panel:
    """The whole wheel with its tip and root diameters, or the heights that stand for them."""
    wheel, readings = found.wheel, found.measured.readings
    outline = wheel.outline(0, wheel.teeth - 1)[:-1]

    def draw(scale: float) -> Figure:
        captions = [words.equals("z", wheel.teeth), words.scale("l", scale, "m")]
        figure = Figure(LAYER, words("gear.sketch"), [rich(captions[0], "; ", captions[1])])
        tip, root, bore = wheel.tip_radius / scale, wheel.root_radius / scale, found.bore / 2 / scale
        figure.add(curve(outline / scale, closed=True), Circle(0j, bore, Pen.THICK))
        figure.add(Circle(0j, wheel.radius / scale, Pen.CENTRE), *centre_lines(0j, tip + 3))
        if "tip" in readings:
            dimension(figure, -tip, tip, -tip - 10, _reading(found, "tip", words))
        else:
            dimension(figure, bore, tip, -tip - 10, _reading(found, "tip_height", words))
            dimension(
                figure, -bore, bore, -tip - 10, rich(sym("d_0"), " = ", millimetres(found.bore, words, 2))
            )
        if "root" in readings:
            dimension(figure, -root, root, tip + 8, _reading(found, "root", words))
        else:
            dimension(figure, -root, -bore, tip + 8, _reading(found, "root_height", words))
        return figure

    return Panel("gear-sketch", draw, round_scales(2 * wheel.tip_radius, 55, 330))


def tangent_panel(found: Identified, words: Words) -> Panel:
    """The jaws on the common normal, which is level and touches the base circle at the top."""
    wheel, span = found.wheel, found.measured.span
    outline = 1j * wheel.outline(0, span) * cmath.exp(-1j * math.pi * span / wheel.teeth)
    shorter, longer = wheel.tangent_length(span), wheel.tangent_length(span + 1)

    def draw(scale: float) -> Figure:
        figure = Figure(LAYER, words("gear.tangents"), [words.scale("l", scale, "m")])
        base, half = wheel.base_radius / scale, 180 * (span + 1.4) / wheel.teeth
        figure.add(curve(outline / scale), Arc(0j, base, 90 - half, 90 + half))
        figure.label(sym("d_b"), polar(base, 90 - half), towards=1)
        left = complex(-longer / 2 / scale, base)
        middle, right = left + shorter / scale, left + longer / scale
        figure.add(Line(left - 6, right + 6))
        above = wheel.tip_radius / scale - base
        for point, side in ((left, -1), (right, 1)):
            ends = (point - 0.15j * wheel.module / scale, point + 1j * (above + 3))[::side]
            figure.add(Line(ends[0], ends[1], Pen.THICK), *hatching(ends[0], ends[1]))
        for name, point in zip("ABC", (left, middle, right), strict=True):
            figure.add(dot(point, 0.8))
            figure.label(name, point)
        dimension(figure, left, middle, above + 9, _reading(found, "tangent", words))
        dimension(figure, middle, right, above + 9, sym("p_b"))
        dimension(figure, left, right, above + 19, _reading(found, "next_tangent", words))
        return figure

    return Panel("gear-tangents", draw, round_scales(longer, 50, 450))


def chord_panel(found: Identified, words: Words) -> Panel:
    """One tooth as the gear tooth caliper takes it."""
    wheel = found.wheel

    def draw(scale: float) -> Figure:
        figure = Figure(LAYER, words("gear.caliper"), [words.scale("l", scale, "m")])
        half, top = 200 / wheel.teeth, 1j * wheel.blank_radius / scale
        figure.add(curve(1j * wheel.outline(0, 0) / scale))
        figure.add(Arc(0j, wheel.radius / scale, 90 - half, 90 + half, Pen.CENTRE))
        figure.label(sym("d"), polar(wheel.radius / scale, 90 + half), towards=-1)
        right = top + complex(wheel.chord / 2, -wheel.chord_height) / scale
        chord, height = (millimetres(size, words, 2) for size in (wheel.chord, wheel.chord_height))
        dimension(
            figure, -right.conjugate(), right, wheel.chord_height / scale + 9, rich(sym("s_x"), " = ", chord)
        )
        figure.add(Line(top, complex(right.real, top.imag)))
        aside = wheel.module / scale + 6
        dimension(figure, complex(right.real, top.imag), right, aside, rich(sym("h_x"), " = ", height))
        return figure

    return Panel("gear-chord", draw, round_scales(wheel.module, 9, 60))
