"""DXF for CAD: model space, one unit a millimetre of paper, a layer a figure, lettering as TEXT."""

import io
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from ezdxf import options  # type: ignore[attr-defined]
from ezdxf.colors import BYLAYER
from ezdxf.document import Drawing
from ezdxf.enums import InsertUnits, TextEntityAlignment
from ezdxf.layouts.layout import Modelspace

from planplot.export.ink import PATTERNS, sheet_edge
from planplot.sheet.alphabet import SLOPE
from planplot.sheet.lettering import Run, strokes, typeset
from planplot.sheet.primitives import Arc, Circle, Fill, Item, Line, Pen, Polyline, Text, polar
from planplot.sheet.sheet import Sheet

# LibreCAD picks a font by the style's name, and shows only the line types that it knows by name.
# Other programs go by the style's font file, and Arial is the one that they all have.
_STYLE, _FONT = "lc_opengost-br", "arial.ttf"
_LINE_TYPES = {Pen.DASHED: "DASHED2", Pen.CENTRE: "CENTER2", Pen.PHANTOM: "DIVIDE2"}
_WIDTH_FACTOR = 0.9  # keeps Arial within the room of our narrower letters
_ALIGNMENTS = {"centre": TextEntityAlignment.CENTER, "right": TextEntityAlignment.RIGHT}

# Signs that CAD fonts lack are drawn in lines, or spelt with a letter of the same shape.
_DRAWN = frozenset("→←↔↑↓↺↻")
_SPELLING = str.maketrans({"∑": "Σ", "∆": "Δ", "∂": "д", "ϕ": "φ", "ϑ": "θ", "ʼ": "’", "^": "^ "})
# A text is also cut inside what CAD would read as a code, such as %%d or \U+00B0.
_CUTS = re.compile(rf"(?<=%)(?=%)|(?<=\\)|(?<=[{''.join(_DRAWN)}])|(?=[{''.join(_DRAWN)}])")


def render(sheets: Sequence[Sheet]) -> list[bytes]:
    with _fixed_dates():
        return [_file(sheet) for sheet in sheets]


@contextmanager
def _fixed_dates() -> Iterator[None]:
    """Have ezdxf write constants in place of the time and of random identifiers."""
    before = options.write_fixed_meta_data_for_testing
    options.write_fixed_meta_data_for_testing = True
    try:
        yield
    finally:
        options.write_fixed_meta_data_for_testing = before


def _file(sheet: Sheet) -> bytes:
    document = _blank(sheet)
    space = document.modelspace()
    # With the paper's edge in the drawing, "fit to page" prints it at true size.
    for layer, items in [("FRAME_EDGE", [sheet_edge(sheet)]), *sheet.layers()]:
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
        case Line(start, end, pen):
            space.add_line(_pair(start), _pair(end), _line_style(pen, layer))
        case Polyline(points, pen, closed):
            space.add_lwpolyline(map(_pair, points), "xy", close=closed, dxfattribs=_line_style(pen, layer))
        case Circle(centre, radius, pen):
            space.add_circle(_pair(centre), radius, _line_style(pen, layer))
        case Arc(centre, radius, start, end, pen) if end - start >= 360:
            space.add_circle(_pair(centre), radius, _line_style(pen, layer))
        case Arc(centre, radius, start, end, pen) if end > start:
            angles = round(start % 360, 6), round(end % 360, 6)
            space.add_arc(_pair(centre), radius, *angles, dxfattribs=_line_style(pen, layer))


def _add_fill(space: Modelspace, points: Sequence[complex], layer: str) -> None:
    corners = [_pair(point) for point in points]
    if len(corners) == 3:
        space.add_solid(corners, {"layer": layer})
    else:
        space.add_hatch(BYLAYER, {"layer": layer}).paths.add_polyline_path(corners)


def _add_text(space: Modelspace, text: Text, layer: str) -> None:
    runs, bars = typeset(text)
    for bar in bars:
        _add(space, bar, layer)
    pieces = [piece for run in runs for piece in _pieces(run)]
    for piece in pieces:
        if piece.letters in _DRAWN:
            for stroke in strokes(piece):
                _add(space, Polyline(stroke), layer)
            continue
        entity = space.add_text(piece.letters.translate(_SPELLING), dxfattribs=_text_style(piece, layer))
        if len(pieces) == 1 and text.align in _ALIGNMENTS:  # so it keeps its place when edited, in any font
            entity.set_placement(_pair(text.at), align=_ALIGNMENTS[text.align])


def _pieces(run: Run) -> Iterator[Run]:
    """The run cut wherever CAD could not take it whole, less the spaces at the cuts."""
    start = 0.0
    for letters in _CUTS.split(run.letters):
        end = start + run._replace(letters=letters).length
        if letters.strip():
            offset = end - run._replace(letters=letters.lstrip()).length
            yield run._replace(at=run.at + polar(offset, run.angle), letters=letters.strip())
        start = end


def _text_style(run: Run, layer: str) -> dict[str, Any]:
    return {
        "layer": layer,
        "style": _STYLE,
        "insert": _pair(run.at),
        "height": round(run.size, 3),
        "rotation": run.angle,
        "oblique": SLOPE,
        "width": round(_WIDTH_FACTOR * run.narrow, 3),
    }


def _line_style(pen: Pen, layer: str) -> dict[str, Any]:
    style: dict[str, Any] = {"layer": layer, "lineweight": _weight(pen)}
    if pen in _LINE_TYPES:
        style["linetype"] = _LINE_TYPES[pen]
    return style


def _weight(pen: Pen) -> int:
    return round(100 * pen.width)


def _pair(point: complex) -> tuple[float, float]:
    return round(point.real, 6), round(point.imag, 6)
