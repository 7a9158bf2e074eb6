"""A wheel's working drawing: its axial section and end view (GOST 2.402), and its table (GOST 2.403)."""

import math

from planplot.drawing.apparatus import centre_lines, measure, rectangle, section_lines
from planplot.drawing.figure import Figure, Panel
from planplot.drawing.lettering import width
from planplot.drawing.marks import bearing
from planplot.drawing.primitives import Align, Arc, Circle, Line, Pen, Polyline, Text
from planplot.subjects.gears.figures.gear_tables import assumed_sizes
from planplot.subjects.gears.figures.wheel import millimetres
from planplot.subjects.gears.model import BasicRack
from planplot.subjects.gears.solve.gear import Identified
from planplot.text.rich import Inline, rich, sym
from planplot.text.wording import Words

# Paper over life, as GOST 2.302 allows.
_ENLARGEMENTS = (2, 2.5, 4, 5, 10, 20, 40, 50, 100)
_SCALES = (*(1 / times for times in (100, 50, 40, 25, 20, 10, 5, 4, 2.5, 2)), 1, *_ENLARGEMENTS)
_COLUMNS = (0.0, 65.0, 75.0, 110.0)
_ROW = 8.0
_LETTERING = 3.5


def drawing_panel(found: Identified, words: Words) -> Panel:
    diameter = 2 * found.wheel.tip_radius

    def draw(scale: float) -> Figure:
        figure = Figure("SCHEME_GEAR")
        _section(figure, found, scale, words)
        _end_view(figure, found, complex((found.width + diameter / 2) / scale + 30), scale, words)
        figure.footnotes += assumed_sizes(found, words)
        return figure

    largest = [times for times in _SCALES if diameter * 1000 * times <= 460] or [_SCALES[0]]
    usable = [times for times in largest if diameter * 1000 * times >= 45] or largest[-1:]
    return Panel("gear-drawing", draw, [0.001 / times for times in usable])


def _keyway(found: Identified, scale: float) -> tuple[float, float, float]:
    """Half its width, the height at which its sides leave the bore, and the height of its bottom."""
    breadth, depth = found.measured.keyway or (0.0, 0.0)
    half, bore = breadth / 2 / scale, found.bore / 2 / scale
    return half, math.sqrt(bore**2 - half**2), bore + depth / scale


def _section(figure: Figure, found: Identified, scale: float, words: Words) -> None:
    """The teeth are left unhatched, as they are in any section along the axis."""
    wheel = found.wheel
    across, bore = found.width / scale, found.bore / 2 / scale
    tip, pitch, root = (radius / scale for radius in (wheel.tip_radius, wheel.radius, wheel.root_radius))
    _, edge, groove = _keyway(found, scale)
    figure.add(rectangle(-1j * tip, across + 1j * tip))
    for level in sorted({root, -root, -bore, edge, groove}):
        figure.add(Line(1j * level, across + 1j * level, Pen.THICK))
    figure.extend(Line(1j * level - 3, across + 3 + 1j * level, Pen.CENTRE) for level in (pitch, 0, -pitch))
    for low, high in ((groove, root), (-root, -bore)):
        figure.extend(section_lines(rectangle(1j * low, across + 1j * high).points))
    measure(figure, -1j * tip, 1j * tip, 22, "⌀" + millimetres(2 * wheel.tip_radius, words, 2))
    measure(figure, -1j * root, 1j * root, 12, "⌀" + millimetres(2 * wheel.root_radius, words, 2))
    measure(figure, -1j * tip, across - 1j * tip, -12, millimetres(found.width, words, 2))


def _end_view(figure: Figure, found: Identified, centre: complex, scale: float, words: Words) -> None:
    wheel = found.wheel
    tip, bore = wheel.tip_radius / scale, found.bore / 2 / scale
    figure.add(Circle(centre, tip, Pen.THICK), Circle(centre, wheel.radius / scale, Pen.CENTRE))
    figure.extend(centre_lines(centre, tip + 3))
    measure(figure, centre - bore, centre + bore, -tip - 12, "⌀" + millimetres(found.bore, words, 2))
    if not found.measured.keyway:
        figure.add(Circle(centre, bore, Pen.THICK))
        return
    breadth, depth = found.measured.keyway
    half, edge, groove = _keyway(found, scale)
    opening = bearing(complex(half, edge))
    groove_corners = [
        centre + complex(*at) for at in ((half, edge), (half, groove), (-half, groove), (-half, edge))
    ]
    figure.add(
        Arc(centre, bore, 180 - opening, 360 + opening, Pen.THICK), Polyline(tuple(groove_corners), Pen.THICK)
    )
    measure(figure, groove_corners[2], groove_corners[1], tip - groove + 9, millimetres(breadth, words, 2))
    measure(
        figure, centre - 1j * bore, centre + 1j * groove, -tip - 14, millimetres(found.bore + depth, words, 2)
    )


def parameters_panel(found: Identified, words: Words) -> Panel:
    """Basic, inspection and reference data, parted by thick lines."""
    wheel, span = found.wheel, found.measured.span
    standard = wheel.rack == BasicRack()
    rack = words("gear.standard_rack") if standard else words.equals(sym("α"), wheel.rack.angle, "deg")
    groups: list[list[tuple[Inline, str, Inline]]] = [
        [
            (words("gear.name.module"), "m", millimetres(wheel.module, words)),
            (words("gear.name.teeth"), "z", str(wheel.teeth)),
            (words("gear.name.rack"), "–", rack),
            (words("gear.name.shift"), "x", words.fixed(wheel.shift, 3)),
            (words("gear.name.grade"), "–", found.measured.grade),
        ],
        [
            (words("gear.name.tangent"), "W", millimetres(wheel.tangent_length(span), words)),
            (words("gear.name.span"), "z_n", str(span)),
        ],
        [(words("gear.name.diameter"), "d", millimetres(2 * wheel.radius, words))],
    ]
    figure = Figure("SCHEME_TABLE")
    top = 0.0
    for group in groups:
        for place, (name, symbol, value) in enumerate(group):
            figure.add(Line(1j * top, complex(_COLUMNS[-1], top), Pen.THIN if place else Pen.THICK))
            top -= _ROW
            cells = enumerate((name, sym(symbol), value))
            figure.extend(_cell(content, column, top) for column, content in cells if content)
    figure.add(Line(1j * top, complex(_COLUMNS[-1], top), Pen.THICK))
    figure.extend(Line(complex(x), complex(x, top), Pen.THICK) for x in _COLUMNS)
    return Panel("gear-parameters", lambda _: figure)


def _cell(content: Inline, column: int, bottom: float) -> Text:
    left, right = _COLUMNS[column : column + 2]
    align: Align = "centre" if column else "left"
    narrow = min(1.0, (right - left - 3) / width(content, _LETTERING))
    at = complex((left + right) / 2 if column else left + 1.5, bottom + (_ROW - _LETTERING) / 2)
    return Text(at, rich(content), _LETTERING, align, narrow=narrow)
