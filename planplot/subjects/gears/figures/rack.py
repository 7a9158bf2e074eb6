"""Teeth as the envelope of a rack's positions, and the rack itself."""

import cmath
import math
from functools import cache, partial

import numpy as np
import shapely

from planplot.drawing.apparatus import polyline
from planplot.drawing.figure import Figure, Panel, round_scales
from planplot.drawing.marks import angle_dimension, dimension
from planplot.drawing.primitives import Line, Pen, polar
from planplot.numeric.vectors import Vectors
from planplot.subjects.gears.figures.circles import draw_circles, wheel_circles
from planplot.subjects.gears.model import RackCutting
from planplot.subjects.gears.notation import length_equals
from planplot.subjects.gears.solve.involute import Wheel
from planplot.subjects.gears.solve.rack import rack_tooth, rolled_rack_tooth
from planplot.text.rich import joined, sym
from planplot.text.wording import Words

_LEAST_MODULE = {"A1": 16, "A2": 12, "A3": 8, "A4": 7}  # mm of paper
_MOST_MODULE = 40  # mm of paper
_FEWEST_POSITIONS, _MOST_POSITIONS = 4, 8  # of the rack, in one pitch
_MODULE_PER_POSITION = 2.5  # mm of paper; a larger drawing has room for more positions
_RIM_MARGIN = 0.25  # modules; the rack is traced so far outside the blank


def cut_wheel_panel(kind: str, wheel: Wheel, size: str, words: Words) -> Panel:
    """Return three teeth, the middle one upright, among the positions of the rack that cuts them."""
    traces = cache(partial(_rack_traces, wheel))  # they are slow to find, and many scales share them
    half_arc = 3 * 180 / wheel.teeth  # degrees

    def draw(scale: float) -> Figure:
        caption = joined("; ", [words.equals("x", round(wheel.shift, 3)), words.scale("l", scale, "m")])
        figure = Figure("SCHEME_CUTTING", words(f"rack.{kind}"), [caption])
        figure.notes.append(words("rack.legend"))
        positions = round(wheel.module / scale / _MODULE_PER_POSITION)
        positions = min(max(positions, _FEWEST_POSITIONS), _MOST_POSITIONS)
        figure.extend(polyline(trace / scale, Pen.THIN) for trace in traces(positions))
        figure.add(polyline(1j * wheel.outline(-1, 1) / scale))
        draw_circles(figure, wheel_circles(wheel), 0j, scale, 90 - half_arc, 90 + half_arc)
        chord_end = polar(wheel.radius / scale, 90 + math.degrees(wheel.reference_half_angle))
        dimension(figure, -chord_end.conjugate(), chord_end, 0, sym("s_x"))
        sizes = [length_equals("s_x", wheel.chord, words, 3), length_equals("b", wheel.rack_offset, words, 3)]
        figure.footnotes.append(joined("; ", sizes))
        if wheel.is_undercut:
            figure.footnotes.append(words("rack.undercut"))
        if wheel.is_pointed:
            figure.footnotes.append(words("rack.pointed"))
        _draw_rack_lines(figure, wheel, scale, words)
        return figure

    scales = round_scales(wheel.module, _LEAST_MODULE[size], _MOST_MODULE)
    return Panel(f"rack-{kind}", draw, scales, family="rack", preferred_scale=scales[-1])


def _rack_traces(wheel: Wheel, positions: int) -> list[Vectors]:
    """Return the rack's outlines on a sector of three teeth, with so many `positions` in each pitch."""
    half_arc = 3 * math.pi / wheel.teeth
    rim_radius = wheel.blank_radius + _RIM_MARGIN * wheel.module
    rim = 1j * rim_radius * np.exp(1j * np.linspace(-half_arc, half_arc, 60))
    sector = shapely.Polygon([(0, 0), *zip(rim.real, rim.imag, strict=True)])
    # A tooth of the rack cuts from where it meets the rim to where it leaves it.
    most_travel = math.sqrt(rim_radius**2 - wheel.root_radius**2) + wheel.pitch / 2
    step = wheel.pitch / positions
    most_steps = int(most_travel / step)
    half_pitch_turn = cmath.exp(-1j * math.pi / wheel.teeth)  # puts a tooth upright, and not a space
    traces: list[Vectors] = []
    for number in range(-2, 2):
        for count in range(-most_steps, most_steps + 1):
            points = half_pitch_turn * rolled_rack_tooth(wheel, number, count * step - number * wheel.pitch)
            inside = shapely.LineString(np.column_stack((points.real, points.imag))).intersection(sector)
            pieces = map(shapely.get_coordinates, shapely.get_parts(inside))
            traces += [piece[:, 0] + 1j * piece[:, 1] for piece in pieces if len(piece) > 1]
    return traces


def _draw_rack_lines(figure: Figure, wheel: Wheel, scale: float, words: Words) -> None:
    """Draw the rack's datum line, the line that rolls on the reference circle, and the offset between."""
    half_arc = min(math.pi / 2, 3 * math.pi / wheel.teeth)
    length = (wheel.blank_radius + _RIM_MARGIN * wheel.module) * math.sin(half_arc) / scale + 8
    rolling_end = complex(length, wheel.radius / scale)
    datum_end = rolling_end + 1j * wheel.rack_offset / scale
    figure.add(Line(datum_end - length, datum_end + 2, Pen.CENTRE))
    figure.label(words("rack.datum_mark"), datum_end - 6, towards=1j if wheel.shift >= 0 else -1j)
    if wheel.shift:
        figure.add(Line(rolling_end - length, rolling_end + 2))
        figure.label(words("rack.rolling_mark"), rolling_end - 6, towards=-1j * wheel.shift)
        low, high = sorted((rolling_end, datum_end), key=lambda point: point.imag)
        dimension(figure, high, low, 0, sym("b"))


def rack_panel(cutting: RackCutting, words: Words) -> Panel:
    """Return two teeth of the cutting rack with their sizes."""
    rack = cutting.rack
    tooth, depth = rack_tooth(rack), rack.straight_depth
    flank_run = depth * math.tan(rack.alpha)  # along the datum line, from the middle of a flank to its end
    widths = {"p": math.pi, "s": math.pi / 2}  # in modules, as the heights are
    heights = {"h_l": 2 * depth, "c": rack.dedendum - depth, "ρ_f": rack.corner_radius}
    footnotes = []
    for sizes in (widths, heights):
        texts = [length_equals(symbol, size * cutting.module, words) for symbol, size in sizes.items()]
        footnotes.append(joined("; ", texts))

    def draw(scale: float) -> Figure:
        module = cutting.module / scale
        pitch, height = math.pi * module, rack.dedendum * module
        figure = Figure("SCHEME_RACK", words("rack.tool"), [words.scale("l", scale, "m")])
        figure.footnotes += footnotes
        figure.notes.append(words("rack.legend"))
        figure.add(polyline(np.concatenate((tooth, tooth[1:] + math.pi)) * module))
        right = 1.5 * pitch
        figure.add(Line(-pitch / 2 - 4, right + 4, Pen.CENTRE))
        figure.label(words("rack.datum_mark"), -pitch / 2 - 4, towards=-1)
        dimension(figure, -pitch / 4, pitch / 4, -height - 9, sym("s"))
        dimension(figure, -pitch / 4, 0.75 * pitch, -height - 18, sym("p"))

        # Extension lines from both ends of the straight flank, and from the tip that cuts the clearance.
        ends = [complex(right, y * module) for y in (depth, -depth, -rack.dedendum)]
        starts = (math.pi / 4 + flank_run, math.pi / 4 - flank_run, rack.corner_centre.real)
        for start, end in zip(starts, ends, strict=True):
            figure.add(Line(complex(pitch + start * module, end.imag), end))
        dimension(figure, ends[0], ends[1], 8, sym("h_l"))
        dimension(figure, ends[1], ends[2], 16, sym("c"))

        vertex, radius = complex(pitch / 4), height + 9
        figure.extend(Line(vertex, vertex + polar(radius + 2, angle)) for angle in (90, 90 - rack.angle))
        angle_text = words.equals(sym("α"), rack.angle, "deg")
        angle_dimension(figure, vertex, radius, 90, 90 - rack.angle, angle_text)
        on_corner = pitch + (rack.corner_centre + polar(rack.corner_radius, -55)) * module
        figure.label(sym("ρ_f"), on_corner, towards=1 - 2j, leader=True)
        return figure

    return Panel("rack-tool", draw, round_scales(cutting.module, shortest=7, longest=36))
