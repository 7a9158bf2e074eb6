"""DXF for CAD: model space, one unit a millimetre of paper, a layer a figure, lettering as TEXT."""

import io
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import ezdxf
from ezdxf.document import Drawing
from ezdxf.enums import TextEntityAlignment
from ezdxf.layouts.layout import Modelspace
from ezdxf.units import InsertUnits

from planplot.export.ink import PATTERNS
from planplot.sheet.alphabet import SLOPE
from planplot.sheet.lettering import Run, typeset
from planplot.sheet.primitives import Arc, Circle, Fill, Item, Line, Pen, Polyline, Shape, Text, polar
from planplot.sheet.sheet import Sheet

# LibreCAD picks a font by the style's name, and shows only the line types that it knows by name.
# Other programs go by the style's font file, and Arial is the one that they all have.
_STYLE, _FONT = "lc_opengost-br", "arial.ttf"
_LINE_TYPES = {Pen.DASHED: "DASHED2", Pen.CENTRE: "CENTER2", Pen.PHANTOM: "DIVIDE2"}
_WIDTH_FACTOR = 0.9  # keeps Arial within the room of our narrower letters
_ALIGNMENTS = {"centre": (TextEntityAlignment.CENTER, 0.5), "right": (TextEntityAlignment.RIGHT, 1.0)}

# What CAD would read as a code: %%d, ^J, \U+00B0.
_CODES = re.compile(r"%{2,}|\^|\\(?=[UuMm]\+)")
_ESCAPES = {"%": "%%%", "^": "^ ", "\\": "\\U+005C"}


def render(sheets: Sequence[Sheet]) -> list[bytes]:
    with _fixed_dates():
        return [_file(sheet) for sheet in sheets]


@contextmanager
def _fixed_dates() -> Iterator[None]:
    """Have ezdxf write constants in place of the time and of random identifiers."""
    before = ezdxf.options.write_fixed_meta_data_for_testing
    ezdxf.options.write_fixed_meta_data_for_testing = True
    try:
        yield
    finally:
        ezdxf.options.write_fixed_meta_data_for_testing = before


def _file(sheet: Sheet) -> bytes:
    document = _blank(sheet)
    space = document.modelspace()
    for layer, items in sheet.layers():
        if layer not in document.layers:
            document.layers.add(layer, lineweight=_weight(Pen.THIN))
        for item in items:
            _add(space, item, layer)
    # Left to itself, ezdxf lists these classes in an order that changes from run to run.
    for name in sorted(document.entitydb.dxf_types_in_use()):
        document.classes.add_class(name)
    stream = io.StringIO()
    document.write(stream)
    return stream.getvalue().encode()


def _blank(sheet: Sheet) -> Drawing:
    document = Drawing.new("R2010")
    document.units = InsertUnits.Millimeters
    document.header["$MEASUREMENT"] = 1
    document.header["$LWDISPLAY"] = 1
    document.header["$TEXTSTYLE"] = _STYLE
    document.styles.add(_STYLE, font=_FONT, dxfattribs={"oblique": SLOPE, "width": _WIDTH_FACTOR})
    for pen, name in _LINE_TYPES.items():
        parts = [-part if k % 2 else part for k, part in enumerate(PATTERNS[pen])]
        document.linetypes.add(name, [sum(PATTERNS[pen]), *parts], description=pen.value)
    space = document.modelspace()
    space.reset_extents((0, 0, 0), (sheet.width, sheet.height, 0))
    space.reset_limits((0, 0), (sheet.width, sheet.height))
    document.set_modelspace_vport(1.05 * sheet.height, (sheet.width / 2, sheet.height / 2))
    return document


def _add(space: Modelspace, item: Item, layer: str) -> None:
    match item:
        case Text():
            _add_text(space, item, layer)
        case Fill(points):
            _add_fill(space, points, layer)
        case Line(start, end):
            space.add_line(_pair(start), _pair(end), _style(item, layer))
        case Polyline(points, _, closed):
            space.add_lwpolyline(map(_pair, points), "xy", close=closed, dxfattribs=_style(item, layer))
        case Circle(centre, radius):
            space.add_circle(_pair(centre), radius, _style(item, layer))
        case Arc(centre, radius, start, end) if end - start >= 360:
            space.add_circle(_pair(centre), radius, _style(item, layer))
        case Arc(centre, radius, start, end) if end > start:
            angles = round(start % 360, 6), round(end % 360, 6)
            space.add_arc(_pair(centre), radius, *angles, dxfattribs=_style(item, layer))


def _add_fill(space: Modelspace, points: Sequence[complex], layer: str) -> None:
    corners = [_pair(point) for point in points]
    if len(corners) == 3:
        space.add_solid(corners, {"layer": layer})
    else:
        space.add_hatch(ezdxf.colors.BYLAYER, {"layer": layer}).paths.add_polyline_path(corners)


def _add_text(space: Modelspace, text: Text, layer: str) -> None:
    runs, bars = typeset(text)
    for bar in bars:
        _add(space, bar, layer)
    for run in runs:
        letters = run.letters.lstrip(" ")
        if not letters:
            continue
        indent = run.length - run._replace(letters=letters).length
        entity = space.add_text(
            _literal(letters.rstrip(" ")), dxfattribs=_text_style(run, indent) | {"layer": layer}
        )
        if len(runs) == 1 and text.align in _ALIGNMENTS:  # stays in its place when edited, in any font
            entity.dxf.halign = 1 if text.align == "centre" else 2
            entity.dxf.align_point = _pair(text.at)


def _text_style(run: Run, indent: float) -> dict[str, Any]:
    return {
        "style": _STYLE,
        "insert": _pair(run.at + polar(indent, run.angle)),
        "height": round(run.size, 3),
        "rotation": run.angle,
        "oblique": SLOPE,
        "width": round(_WIDTH_FACTOR * run.narrow, 3),
    }


def _literal(letters: str) -> str:
    return _CODES.sub(lambda code: "".join(_ESCAPES[character] for character in code[0]), letters)


def _style(shape: Shape, layer: str) -> dict[str, Any]:
    style: dict[str, Any] = {"layer": layer, "lineweight": _weight(shape.pen)}
    if shape.pen in _LINE_TYPES:
        style["linetype"] = _LINE_TYPES[shape.pen]
    return style


def _weight(pen: Pen) -> int:
    return round(100 * pen.width)


def _pair(point: complex) -> tuple[float, float]:
    return round(point.real, 6), round(point.imag, 6)
