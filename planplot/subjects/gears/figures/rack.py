"""Teeth as the envelope of a rack's positions, and the rack itself."""

import cmath
import math
from functools import cache, partial

import numpy as np
import shapely

from planplot.drawing.apparatus import close_scales, curve
from planplot.drawing.figure import Figure, Panel, round_scales
from planplot.drawing.marks import angle_dimension, dimension
from planplot.drawing.primitives import Line, Pen, polar
from planplot.subjects.gears.figures.wheel import draw_rings, in_millimetres, rings
from planplot.subjects.gears.solve.involute import Points, Wheel
from planplot.subjects.gears.solve.rack import KINDS, CutWheels, rack_position, rack_tooth
from planplot.text.rich import joined, rich, sym
from planplot.text.wording import Words

_LEAST_MODULE = {"A1": 16, "A2": 12, "A3": 11.5, "A4": 9}  # on paper


def wheel_panels(cut: CutWheels, size: str, words: Words) -> list[Panel]:
    scales = close_scales(cut.cutting.module, _LEAST_MODULE[size], 40)
    return [_wheel_panel(kind, wheel, scales, words) for kind, wheel in zip(KINDS, cut.wheels, strict=True)]


def _wheel_panel(kind: str, wheel: Wheel, scales: tuple[float, ...], words: Words) -> Panel:
    """Three teeth, the middle one upright."""
    traces = cache(partial(_traces, wheel))

    def draw(scale: float) -> Figure:
        caption = joined("; ", [words.equals("x", round(wheel.shift, 3)), words.scale("l", scale, "m")])
        figure = Figure("SCHEME_CUTTING", words(f"rack.{kind}"), [caption])
        positions = min(8, max(4, round(wheel.module / scale / 2.5)))
        figure.extend(curve(trace / scale, Pen.THIN) for trace in traces(positions))
        figure.add(curve(1j * wheel.outline(-1, 1) / scale))
        half = 540 / wheel.teeth
        draw_rings(figure, rings(wheel), 0j, scale, 90 - half, 90 + half)
        side = polar(wheel.radius / scale, 90 + math.degrees(wheel.thickness / wheel.radius / 2))
        dimension(figure, -side.conjugate(), side, 0, sym("s_x"))
        sizes = {"s_x": wheel.chord, "b": wheel.shift * wheel.module}
        values = (rich(sym(name), " = ", in_millimetres(size, words, 2)) for name, size in sizes.items())
        figure.footnotes.append(joined("; ", values))
        figure.footnotes += [
            words(f"rack.{flaw}") for flaw in ("undercut", "pointed") if getattr(wheel, flaw)
        ]
        _rack_lines(figure, wheel, scale, words)
        return figure

    return Panel(f"rack-{kind}", draw, scales, family="rack")


def _traces(wheel: Wheel, positions: int) -> list[Points]:
    """What a pencil run round the rack leaves on the blank's sector, at so many positions a pitch."""
    half = 3 * math.pi / wheel.teeth
    rim = 1j * (wheel.blank_radius + 0.25 * wheel.module) * np.exp(1j * np.linspace(-half, half, 60))
    sector = shapely.Polygon([(0, 0), *zip(rim.real, rim.imag, strict=True)])
    # A rack tooth cuts from where it meets the rim to where it leaves it.
    reach = math.sqrt(abs(rim[0]) ** 2 - wheel.root_radius**2) + wheel.pitch / 2
    step = wheel.pitch / positions
    upright = cmath.exp(-1j * math.pi / wheel.teeth)
    traces: list[Points] = []
    for tooth in range(-2, 2):
        for count in range(-int(reach / step), int(reach / step) + 1):
            points = upright * rack_position(
                wheel, count * step - tooth * wheel.pitch, range(tooth, tooth + 1)
            )
            kept = shapely.LineString(np.column_stack((points.real, points.imag))).intersection(sector)
            pieces = (shapely.get_coordinates(piece) for piece in shapely.get_parts(kept))
            traces += [np.asarray(piece @ (1, 1j), complex) for piece in pieces if len(piece) > 1]
    return traces


def _rack_lines(figure: Figure, wheel: Wheel, scale: float, words: Words) -> None:
    """The line that rolls on the reference circle, the rack's datum line, and the offset between them."""
    half = min(math.pi / 2, 3 * math.pi / wheel.teeth)
    edge = (wheel.blank_radius + 0.25 * wheel.module) * math.sin(half) / scale + 8
    rolling = complex(edge, wheel.radius / scale)
    datum = rolling + 1j * wheel.shift * wheel.module / scale
    figure.add(Line(datum - edge, datum + 2, Pen.CENTRE))
    figure.label(words("rack.datum_mark"), datum - 6, towards=1j if wheel.shift >= 0 else -1j)
    if wheel.shift:
        figure.add(Line(rolling - edge, rolling + 2))
        figure.label(words("rack.rolling_mark"), rolling - 6, towards=-1j * wheel.shift)
        low, high = sorted((rolling, datum), key=lambda point: point.imag)
        dimension(figure, high, low, 0, sym("b"))


def rack_panel(cut: CutWheels, words: Words) -> Panel:
    """Two teeth of the cutting rack with their sizes."""
    rack, module = cut.cutting.rack, cut.cutting.module
    tooth, depth, slope = rack_tooth(rack), rack.straight_depth, math.tan(rack.alpha)
    modules = {
        "p": math.pi,
        "s": math.pi / 2,
        "h_l": 2 * depth,
        "c": rack.dedendum - depth,
        "ρ_f": rack.rounding,
    }
    values = [
        rich(sym(name), " = ", in_millimetres(size * module, words, 2)) for name, size in modules.items()
    ]

    def draw(scale: float) -> Figure:
        size = module / scale
        pitch, height = math.pi * size, rack.dedendum * size
        figure = Figure("SCHEME_RACK", words("rack.tool"), [words.scale("l", scale, "m")])
        figure.footnotes += [joined("; ", values[:2]), joined("; ", values[2:]), words("rack.legend")]
        figure.add(curve(np.concatenate((tooth, tooth[1:] + math.pi)) * size))
        right = 1.5 * pitch
        figure.add(Line(-pitch / 2 - 4, right + 4, Pen.CENTRE))
        figure.label(words("rack.datum_mark"), -pitch / 2 - 4, towards=-1)
        dimension(figure, -pitch / 4, pitch / 4, -height - 9, sym("s"))
        dimension(figure, -pitch / 4, 0.75 * pitch, -height - 18, sym("p"))

        # The straight flank and, past it, the rounded tip that cuts the clearance.
        levels = [complex(right, level * size) for level in (depth, -depth, -rack.dedendum)]
        starts = (math.pi / 4 + depth * slope, math.pi / 4 - depth * slope, rack.corner.real)
        for start, end in zip(starts, levels, strict=True):
            figure.add(Line(complex(pitch + start * size, end.imag), end))
        dimension(figure, levels[0], levels[1], 8, sym("h_l"))
        dimension(figure, levels[1], levels[2], 16, sym("c"))
        vertex, radius = complex(pitch / 4), height + 9
        figure.extend(Line(vertex, vertex + polar(radius + 2, angle)) for angle in (90, 90 - rack.angle))
        angle_dimension(
            figure, vertex, radius, 90, 90 - rack.angle, words.equals(sym("α"), rack.angle, "deg")
        )
        corner = pitch + (rack.corner + polar(rack.rounding, -55)) * size
        figure.label(sym("ρ_f"), corner, towards=1 - 2j, leader=True)
        return figure

    return Panel("rack-tool", draw, round_scales(module, 7, 36))
