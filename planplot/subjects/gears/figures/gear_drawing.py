"""A wheel's working drawing: its axial section and end view (GOST 2.402), and its table (GOST 2.403)."""

import math
from dataclasses import replace

from planplot.drawing.apparatus import aligned_dimension, centre_lines, polyline, section_lines
from planplot.drawing.figure import Figure, Panel
from planplot.drawing.lettering import extent, width
from planplot.drawing.marks import dimension
from planplot.drawing.primitives import Align, Arc, Circle, Item, Line, Pen, Text, polar
from planplot.subjects.gears.notation import millimetres
from planplot.subjects.gears.remarks import assumed_sizes
from planplot.subjects.gears.solve.gear import IdentifiedGear
from planplot.text.rich import Inline, Rich, Symbol, rich, sym
from planplot.text.wording import Words

# The size on paper over the true size, as GOST 2.302 allows it.
_REDUCTIONS = (1 / 100, 1 / 50, 1 / 40, 1 / 25, 1 / 20, 1 / 10, 1 / 5, 1 / 4, 1 / 2.5, 1 / 2)
_MAGNIFICATIONS = (*_REDUCTIONS, 1, 2, 2.5, 4, 5, 10, 20, 40, 50, 100)
_LEAST_DIAMETER, _MOST_DIAMETER = 45, 460  # mm of paper
_BETWEEN_VIEWS = 38  # mm
_DIMENSION_GAP = 10.0  # mm from an outline to its dimension line
_DIMENSION_ROOM = 18.0  # mm that a dimension needs between the bore and the reference circle

# What is usual for a wheel of the 8th grade, and is assumed.
_GRADE = "8-B"
_TIP_FIT, _BORE_FIT, _KEYWAY_FIT = "h11", "H7", "JS9"
_FLANK_ROUGHNESS, _BORE_ROUGHNESS, _OTHER_ROUGHNESS = 3.2, 1.6, 6.3  # Ra, µm
_CHAMFERS = (0.1, 0.2, 0.3, 0.4, 0.6, 1, 1.6, 2, 2.5, 4, 6, 10, 16, 25)  # mm
_TIP_CHAMFER = 0.5  # modules
_BORE_CHAMFER = 0.04  # of the bore
_DEEP_KEYWAY = 0.003  # metres; the depth of a deeper one has a tolerance of 0.2 mm, and not of 0.1

# The table of parameters, in mm.
_COLUMN_EDGES = (0.0, 65.0, 75.0, 110.0)
_ROW_HEIGHT = 8.0
_CELL_PADDING = 1.5
_LETTERING = 3.5
_TABLE_DROP = 20.0  # from the frame, which leaves room for the general roughness


def views_panel(gear: IdentifiedGear, words: Words) -> Panel:
    """Return the axial section, with the end view to its right."""
    diameter = 2 * gear.wheel.tip_radius

    def draw(scale: float) -> Figure:
        figure = Figure("SCHEME_GEAR", notes=[words("gear.general_tolerances")])
        figure.notes.append(words("gear.other_chamfers", size=_chamfer_text(_chamfers(gear)[1], words)))
        figure.notes += assumptions(gear, words)
        _draw_section(figure, gear, scale, words)
        centre = complex((gear.width + diameter / 2) / scale + _BETWEEN_VIEWS)
        _draw_end_view(figure, gear, centre, scale, words)
        figure.items = _with_axes_broken(figure.items)
        return figure

    fitting = [k for k in _MAGNIFICATIONS if diameter * 1000 * k <= _MOST_DIAMETER] or [_MAGNIFICATIONS[0]]
    readable = [k for k in fitting if diameter * 1000 * k >= _LEAST_DIAMETER] or fitting[-1:]
    return Panel("gear-drawing", draw, [0.001 / k for k in readable])


def assumptions(gear: IdentifiedGear, words: Words) -> list[Rich]:
    """Return the sentences that say what the drawing has that was not measured."""
    sentences = [words("gear.assumed_finish")]
    if not gear.measured.grade:
        sentences.append(words("gear.assumed_grade", grade=_GRADE))
    return [*sentences, *(remark.worded(words) for remark in assumed_sizes(gear))]


def _chamfers(gear: IdentifiedGear) -> list[float]:
    """Return the chamfers of the tips and of the bore, in metres. Neither takes much of the wheel."""
    wheel = gear.wheel
    wall = wheel.root_radius - gear.bore / 2
    chamfers = []
    for usual in (_TIP_CHAMFER * wheel.module, min(_BORE_CHAMFER * gear.bore, wall / 4)):
        most = 1000 * min(usual, gear.width / 5) * (1 + 1e-9)
        chamfers.append(max((size for size in _CHAMFERS if size <= most), default=most) / 1000)
    return chamfers


def _chamfer_text(size: float, words: Words) -> str:
    return f"{millimetres(size, words, 2)}×45°"


def _roughness_sign(point: complex, text: str = "") -> list[Item]:
    """Return the sign of GOST 2.309 that stands on a point, with its text under a shelf."""
    corner = point + polar(10, 60)
    outline = [point + polar(4, 120), point, corner]
    if not text:
        return [polyline(outline, Pen.THIN)]
    shelf_end = corner + width(text, _LETTERING) + 2
    return [polyline([*outline, shelf_end], Pen.THIN), Text(corner + 0.5 - 4.7j, rich(text), _LETTERING)]


def _with_axes_broken(items: list[Item]) -> list[Item]:
    """Return the items with each centre line broken where a number stands on it, as GOST 2.307 asks."""
    for box in [extent(item).grown(1) for item in items if isinstance(item, Text)]:
        pieces: list[Item] = []
        for item in items:
            if not isinstance(item, Line) or item.pen is not Pen.CENTRE:
                pieces.append(item)
                continue
            start, end = item.start, item.end  # it runs to the right or upwards
            entry = complex(max(start.real, box.left), max(start.imag, box.bottom))
            way_out = complex(min(end.real, box.right), min(end.imag, box.top))
            if entry.real <= way_out.real and entry.imag <= way_out.imag:
                halves = (replace(item, end=entry), replace(item, start=way_out))
                pieces += [half for half in halves if half.start != half.end]
            else:
                pieces.append(item)
        items = pieces
    return items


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
    tip_chamfer, bore_chamfer = _chamfers(gear)
    outer, inner = tip_chamfer / scale, bore_chamfer / scale

    def chamfered(y: float, chamfer: float, rise: float) -> list[complex]:
        """Return a surface from the left face to the right one; its ends are `rise` higher."""
        return [1j * (y + rise), complex(chamfer, y), complex(right - chamfer, y), complex(right, y + rise)]

    figure.add(polyline([*chamfered(tip, outer, -outer), *chamfered(-tip, outer, outer)[::-1]], closed=True))
    figure.extend(Line(1j * y, right + 1j * y, Pen.THICK) for y in (root, -root))
    figure.extend(Line(1j * y - 3, right + 3 + 1j * y, Pen.CENTRE) for y in (reference, 0, -reference))
    lower, upper = chamfered(-bore, inner, -inner), chamfered(keyway_edge.imag, inner, inner)
    if gear.measured.keyway:
        depth = keyway_bottom.imag - keyway_edge.imag
        figure.add(polyline(chamfered(keyway_edge.imag, inner, min(inner, depth))))
        upper = [1j * keyway_bottom.imag, right + 1j * keyway_bottom.imag]
    figure.extend(
        Line(complex(x, -bore), complex(x, keyway_edge.imag), Pen.THICK) for x in (inner, right - inner)
    )
    for surface, y in ((upper, root), (lower, -root)):
        figure.add(polyline(surface), *section_lines([*surface, complex(right, y), 1j * y]))

    tip_text = "⌀" + millimetres(2 * wheel.tip_radius, words, 2) + _TIP_FIT
    aligned_dimension(figure, outer - 1j * tip, outer + 1j * tip, 22 + outer, tip_text)
    aligned_dimension(figure, -1j * root, 1j * root, 12, "⌀" + millimetres(2 * wheel.root_radius, words, 2))
    face = -1j * (tip - outer)
    aligned_dimension(figure, face, right + face, -12 - outer, millimetres(gear.width, words, 2))
    figure.add(Line(-face, 1j * tip))
    chamfer_text = words("gear.two_chamfers", size=_chamfer_text(tip_chamfer, words))
    dimension(figure, 1j * tip, outer + 1j * tip, _DIMENSION_GAP, chamfer_text)
    # The flanks' roughness stands on the line of the reference cylinder (GOST 2.309).
    for start, roughness in ((right + 3 + 1j * reference, _FLANK_ROUGHNESS), (lower[2], _BORE_ROUGHNESS)):
        point = complex(right + 8, start.imag)
        figure.add(Line(start, point + 4), *_roughness_sign(point, f"Ra {words.number(roughness)}"))


def _draw_end_view(figure: Figure, gear: IdentifiedGear, centre: complex, scale: float, words: Words) -> None:
    tip, bore = gear.wheel.tip_radius / scale, gear.bore / 2 / scale
    figure.add(Circle(centre, tip, Pen.THICK), Circle(centre, gear.wheel.radius / scale, Pen.CENTRE))
    figure.extend(centre_lines(centre, tip + 3))
    chamfer = bore + _chamfers(gear)[1] / scale
    edge, bottom = _keyway_corners(gear, scale)
    # The bore's dimensions stand close to it, unless the reference circle leaves them no room.
    has_room = gear.wheel.radius / scale - max(bottom.imag, chamfer) >= _DIMENSION_ROOM
    beside = (chamfer if has_room else tip) + _DIMENSION_GAP
    bore_text = "⌀" + millimetres(gear.bore, words, 2) + _BORE_FIT
    aligned_dimension(figure, centre - bore, centre + bore, -beside, bore_text)
    if not gear.measured.keyway:
        figure.add(Circle(centre, bore, Pen.THICK), Circle(centre, chamfer, Pen.THICK))
        return
    key_width, key_depth = gear.measured.keyway
    right, left = centre + bottom, centre - bottom.conjugate()
    for radius in (bore, chamfer):
        end = math.degrees(math.acos(edge.real / radius))
        if radius > abs(bottom):  # the keyway ends inside the chamfer
            figure.add(Circle(centre, radius, Pen.THICK))
        else:
            figure.add(Arc(centre, radius, 180 - end, 360 + end, Pen.THICK))
    figure.add(polyline((centre + edge, right, left, centre - edge.conjugate())))
    above = _DIMENSION_GAP + (0 if has_room else tip - bottom.imag)
    aligned_dimension(figure, left, right, above, millimetres(key_width, words, 2) + _KEYWAY_FIT)
    tolerance = words.number(0.2 if key_depth > _DEEP_KEYWAY else 0.1)
    over_keyway = Symbol(millimetres(gear.bore + key_depth, words, 2), sup=f"+{tolerance}")
    aligned_dimension(figure, centre - 1j * bore, centre + 1j * bottom.imag, -beside, over_keyway)


def parameters_panel(gear: IdentifiedGear, words: Words) -> Panel:
    """Return the corner of the drawing: the roughness of all other surfaces, and under it the table."""
    figure = parameters_table(gear, words)
    right = _COLUMN_EDGES[-1]
    figure.add(Line(complex(right), complex(right, _TABLE_DROP), Pen.THICK))  # it lies on the frame
    figure.extend(_roughness_sign(right - 47 + 5j, f"Ra {words.number(_OTHER_ROUGHNESS)}"))
    figure.extend(_roughness_sign(right - 17 + 5j))
    figure.add(Text(right - 23.5 + 6j, rich("("), 7), Text(right - 11 + 6j, rich(")"), 7))
    return Panel("gear-parameters", lambda _: figure)


def parameters_table(gear: IdentifiedGear, words: Words) -> Figure:
    """Return the table of parameters: the data for cutting, for inspection and for reference."""
    wheel, span, rack = gear.wheel, gear.measured.span, gear.wheel.rack
    rack_name = words("gear.standard_rack") if rack.is_standard else words.equals(sym("α"), rack.angle, "deg")
    # Each row has the key of its name, a symbol, a value, and the line above it: thick where a group starts.
    rows: list[tuple[str, str, Inline, Pen]] = [
        ("module", "m", millimetres(wheel.module, words), Pen.THICK),
        ("teeth", "z", str(wheel.teeth), Pen.THIN),
        ("rack", "–", rack_name, Pen.THIN),
        ("shift", "x", words.fixed(wheel.shift, 3), Pen.THIN),
        ("grade", "–", gear.measured.grade or _GRADE, Pen.THIN),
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
    return figure


def _cell(content: Inline, column: int, bottom: float) -> Text:
    """Return a cell's lettering, narrowed to fit. Names stand at the left, and the rest in the middle."""
    left, right = _COLUMN_EDGES[column : column + 2]
    align: Align = "left" if column == 0 else "centre"
    x = left + _CELL_PADDING if column == 0 else (left + right) / 2
    y = bottom + (_ROW_HEIGHT - _LETTERING) / 2
    narrow = min(1.0, (right - left - 2 * _CELL_PADDING) / width(content, _LETTERING))
    return Text(complex(x, y), rich(content), _LETTERING, align, narrow=narrow)
