"""How a wheel is measured: its sketch, the base tangent lengths and the chordal thickness."""

import cmath
import math

from planplot.drawing.apparatus import centre_lines, polyline
from planplot.drawing.figure import Figure, Panel, round_scales
from planplot.drawing.marks import dimension, filled_circle, hatching
from planplot.drawing.primitives import Arc, Circle, Line, Pen, polar
from planplot.subjects.gears.notation import READING_SYMBOLS, millimetres
from planplot.subjects.gears.solve.gear import IdentifiedGear
from planplot.text.rich import Rich, joined, rich, sym
from planplot.text.wording import Words

_LAYER = "SCHEME_GEAR"
_JAW_OVERLAP = 0.15  # modules by which a jaw reaches below its point of contact


def _size_text(symbol: str, metres: float, words: Words) -> Rich:
    return rich(sym(symbol), " = ", millimetres(metres, words, 2))


def _reading_text(gear: IdentifiedGear, key: str, words: Words) -> Rich:
    return _size_text(READING_SYMBOLS[key], gear.means[key], words)


def sketch_panel(gear: IdentifiedGear, words: Words) -> Panel:
    """Return the whole wheel with its tip and root diameters, or with the heights that stand for them."""
    wheel = gear.wheel
    outline = wheel.outline(0, wheel.teeth - 1)[:-1]

    def draw(scale: float) -> Figure:
        caption = joined("; ", [words.equals("z", wheel.teeth), words.scale("l", scale, "m")])
        figure = Figure(_LAYER, words("gear.sketch"), [caption])
        tip, root, bore = wheel.tip_radius / scale, wheel.root_radius / scale, gear.bore / 2 / scale
        figure.add(polyline(outline / scale, closed=True), Circle(0j, bore, Pen.THICK))
        figure.add(Circle(0j, wheel.radius / scale, Pen.CENTRE), *centre_lines(0j, tip + 3))
        below, above = -tip - 10, tip + 8  # the levels of the dimension lines
        if "tip" in gear.measured.readings:
            dimension(figure, -tip, tip, below, _reading_text(gear, "tip", words))
        else:
            dimension(figure, bore, tip, below, _reading_text(gear, "tip_height", words))
            dimension(figure, -bore, bore, below, _size_text("d_0", gear.bore, words))
        if "root" in gear.measured.readings:
            dimension(figure, -root, root, above, _reading_text(gear, "root", words))
        else:
            dimension(figure, -root, -bore, above, _reading_text(gear, "root_height", words))
        return figure

    return Panel("gear-sketch", draw, round_scales(2 * wheel.tip_radius, shortest=55, longest=330))


def tangent_panel(gear: IdentifiedGear, words: Words) -> Panel:
    """Return the caliper's jaws on the common normal, which touches the base circle at the top."""
    wheel, span = gear.wheel, gear.measured.span
    outline = 1j * wheel.outline(0, span) * cmath.exp(-1j * math.pi * span / wheel.teeth)
    shorter, longer = wheel.tangent_length(span), wheel.tangent_length(span + 1)
    half_arc = 180 * (span + 1.4) / wheel.teeth  # degrees; a little wider than the teeth

    def draw(scale: float) -> Figure:
        figure = Figure(_LAYER, words("gear.tangents"), [words.scale("l", scale, "m")])
        figure.footnotes.append(words("gear.spanned", span=span))
        base_radius = wheel.base_radius / scale
        figure.add(polyline(outline / scale), Arc(0j, base_radius, 90 - half_arc, 90 + half_arc))
        figure.label(sym("d_b"), polar(base_radius, 90 - half_arc), towards=1)
        left = complex(-longer / 2 / scale, base_radius)
        middle, right = left + shorter / scale, left + longer / scale
        figure.add(Line(left - 6, right + 6))
        tip_height = wheel.tip_radius / scale - base_radius
        down, up = -1j * _JAW_OVERLAP * wheel.module / scale, 1j * (tip_height + 3)
        for start, end in ((left + up, left + down), (right + down, right + up)):  # hatched on the outside
            figure.add(Line(start, end, Pen.THICK), *hatching(start, end))
        for name, point in (("A", left), ("B", middle), ("C", right)):
            figure.add(filled_circle(point, 0.8))
            figure.label(name, point)
        dimension(figure, left, middle, tip_height + 9, _reading_text(gear, "tangent", words))
        dimension(figure, middle, right, tip_height + 9, sym("p_b"))
        dimension(figure, left, right, tip_height + 19, _reading_text(gear, "next_tangent", words))
        return figure

    return Panel("gear-tangents", draw, round_scales(longer, shortest=50, longest=450))


def chord_panel(gear: IdentifiedGear, words: Words) -> Panel:
    """Return one tooth with the chord and the height that a gear tooth caliper takes."""
    wheel = gear.wheel
    half_arc = 200 / wheel.teeth  # degrees; a little wider than one pitch

    def draw(scale: float) -> Figure:
        figure = Figure(_LAYER, words("gear.caliper"), [words.scale("l", scale, "m")])
        figure.add(polyline(1j * wheel.outline(0, 0) / scale))
        figure.add(Arc(0j, wheel.radius / scale, 90 - half_arc, 90 + half_arc, Pen.CENTRE))
        figure.label(sym("d"), polar(wheel.radius / scale, 90 + half_arc), towards=-1)
        top = 1j * wheel.blank_radius / scale
        right = top + complex(wheel.chord / 2, -wheel.chord_height) / scale
        left, corner = -right.conjugate(), complex(right.real, top.imag)
        dimension(figure, left, right, wheel.chord_height / scale + 9, _size_text("s_x", wheel.chord, words))
        figure.add(Line(top, corner))
        aside = wheel.module / scale + 6
        dimension(figure, corner, right, aside, _size_text("h_x", wheel.chord_height, words))
        return figure

    return Panel("gear-chord", draw, round_scales(wheel.module, shortest=9, longest=60))
