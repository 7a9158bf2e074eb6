"""A wheel's working drawing: its axial section and end view (GOST 2.402), and its table (GOST 2.403)."""

import math

from planplot.drawing.apparatus import aligned_dimension, centre_lines, polyline, rectangle, section_lines
from planplot.drawing.figure import Figure, Panel
from planplot.drawing.lettering import width
from planplot.drawing.marks import polar_angle
from planplot.drawing.primitives import Align, Arc, Circle, Line, Pen, Text
from planplot.subjects.gears.notation import millimetres
from planplot.subjects.gears.remarks import assumed_sizes
from planplot.subjects.gears.solve.gear import IdentifiedGear
from planplot.text.rich import Inline, rich, sym
from planplot.text.wording import Words

# The size on paper over the true size, as GOST 2.302 allows it.
_REDUCTIONS = (1 / 100, 1 / 50, 1 / 40, 1 / 25, 1 / 20, 1 / 10, 1 / 5, 1 / 4, 1 / 2.5, 1 / 2)
_MAGNIFICATIONS = (*_REDUCTIONS, 1, 2, 2.5, 4, 5, 10, 20, 40, 50, 100)
_LEAST_DIAMETER, _MOST_DIAMETER = 45, 460  # mm of paper
_BETWEEN_VIEWS = 30  # mm

# The table of parameters, in mm.
_COLUMN_EDGES = (0.0, 65.0, 75.0, 110.0)
_ROW_HEIGHT = 8.0
_CELL_PADDING = 1.5
_LETTERING = 3.5


def views_panel(gear: IdentifiedGear, words: Words) -> Panel:
    """Return the axial section, with the end view to its right."""
    diameter = 2 * gear.wheel.tip_radius

    def draw(scale: float) -> Figure:
        figure = Figure("SCHEME_GEAR", footnotes=[remark.worded(words) for remark in assumed_sizes(gear)])
        _draw_section(figure, gear, scale, words)
        centre = complex((gear.width + diameter / 2) / scale + _BETWEEN_VIEWS)
        _draw_end_view(figure, gear, centre, scale, words)
        return figure

    fitting = [k for k in _MAGNIFICATIONS if diameter * 1000 * k <= _MOST_DIAMETER] or [_MAGNIFICATIONS[0]]
    readable = [k for k in fitting if diameter * 1000 * k >= _LEAST_DIAMETER] or fitting[-1:]
    return Panel("gear-drawing", draw, [0.001 / k for k in readable])


def _keyway_corners(gear: IdentifiedGear, scale: float) -> tuple[complex, complex]:
    """Return the ends of the keyway's right side, from the wheel's centre: at the bore and at the bottom."""
    key_width, key_depth = gear.measured.keyway or (0.0, 0.0)
    x, bore = key_width / 2 / scale, gear.bore / 2 / scale
    return complex(x, math.sqrt(bore**2 - x**2)), complex(x, bore + key_depth / scale)


def _draw_section(figure: Figure, gear: IdentifiedGear, scale: float, words: Words) -> None:
    """Draw the axial section. The teeth are left unhatched, as the standard asks."""
    wheel = gear.wheel
    right, bore = gear.width / scale, gear.bore / 2 / scale
    tip, reference, root = wheel.tip_radius / scale, wheel.radius / scale, wheel.root_radius / scale
    keyway_edge, keyway_bottom = _keyway_corners(gear, scale)
    figure.add(rectangle(-1j * tip, right + 1j * tip))
    for y in sorted({root, -root, -bore, keyway_edge.imag, keyway_bottom.imag}):
        figure.add(Line(1j * y, right + 1j * y, Pen.THICK))
    figure.extend(Line(1j * y - 3, right + 3 + 1j * y, Pen.CENTRE) for y in (reference, 0, -reference))
    for low, high in ((keyway_bottom.imag, root), (-root, -bore)):
        figure.extend(section_lines(rectangle(1j * low, right + 1j * high).points))
    aligned_dimension(figure, -1j * tip, 1j * tip, 22, "⌀" + millimetres(2 * wheel.tip_radius, words, 2))
    aligned_dimension(figure, -1j * root, 1j * root, 12, "⌀" + millimetres(2 * wheel.root_radius, words, 2))
    aligned_dimension(figure, -1j * tip, right - 1j * tip, -12, millimetres(gear.width, words, 2))


def _draw_end_view(figure: Figure, gear: IdentifiedGear, centre: complex, scale: float, words: Words) -> None:
    tip, bore = gear.wheel.tip_radius / scale, gear.bore / 2 / scale
    figure.add(Circle(centre, tip, Pen.THICK), Circle(centre, gear.wheel.radius / scale, Pen.CENTRE))
    figure.extend(centre_lines(centre, tip + 3))
    aligned_dimension(figure, centre - bore, centre + bore, -tip - 12, "⌀" + millimetres(gear.bore, words, 2))
    if not gear.measured.keyway:
        figure.add(Circle(centre, bore, Pen.THICK))
        return
    key_width, key_depth = gear.measured.keyway
    edge, bottom = _keyway_corners(gear, scale)
    right, left = centre + bottom, centre - bottom.conjugate()
    figure.add(Arc(centre, bore, 180 - polar_angle(edge), 360 + polar_angle(edge), Pen.THICK))
    figure.add(polyline((centre + edge, right, left, centre - edge.conjugate())))
    aligned_dimension(figure, left, right, tip - bottom.imag + 9, millimetres(key_width, words, 2))
    over_keyway = millimetres(gear.bore + key_depth, words, 2)
    aligned_dimension(figure, centre - 1j * bore, centre + 1j * bottom.imag, -tip - 14, over_keyway)


def parameters_panel(gear: IdentifiedGear, words: Words) -> Panel:
    """Return the table of parameters: the data for cutting, for inspection and for reference."""
    wheel, span, rack = gear.wheel, gear.measured.span, gear.wheel.rack
    rack_name = words("gear.standard_rack") if rack.is_standard else words.equals(sym("α"), rack.angle, "deg")
    # Each row has the key of its name, a symbol, a value, and the line above it: thick where a group starts.
    rows: list[tuple[str, str, Inline, Pen]] = [
        ("module", "m", millimetres(wheel.module, words), Pen.THICK),
        ("teeth", "z", str(wheel.teeth), Pen.THIN),
        ("rack", "–", rack_name, Pen.THIN),
        ("shift", "x", words.fixed(wheel.shift, 3), Pen.THIN),
        ("grade", "–", gear.measured.grade, Pen.THIN),
        ("tangent", "W", millimetres(wheel.tangent_length(span), words), Pen.THICK),
        ("span", "z_n", str(span), Pen.THIN),
        ("diameter", "d", millimetres(2 * wheel.radius, words), Pen.THICK),
    ]
    figure = Figure("SCHEME_TABLE")
    y = 0.0
    for key, symbol, value, pen in rows:
        figure.add(Line(1j * y, complex(_COLUMN_EDGES[-1], y), pen))
        y -= _ROW_HEIGHT
        cells = (words(f"gear.name.{key}"), sym(symbol), value)
        figure.extend(_cell(content, column, y) for column, content in enumerate(cells) if content)
    figure.add(Line(1j * y, complex(_COLUMN_EDGES[-1], y), Pen.THICK))
    figure.extend(Line(complex(x), complex(x, y), Pen.THICK) for x in _COLUMN_EDGES)
    return Panel("gear-parameters", lambda _: figure)


def _cell(content: Inline, column: int, bottom: float) -> Text:
    """Return a cell's lettering, narrowed to fit. Names stand at the left, and the rest in the middle."""
    left, right = _COLUMN_EDGES[column : column + 2]
    align: Align = "left" if column == 0 else "centre"
    x = left + _CELL_PADDING if column == 0 else (left + right) / 2
    y = bottom + (_ROW_HEIGHT - _LETTERING) / 2
    narrow = min(1.0, (right - left - 2 * _CELL_PADDING) / width(content, _LETTERING))
    return Text(complex(x, y), rich(content), _LETTERING, align, narrow=narrow)
