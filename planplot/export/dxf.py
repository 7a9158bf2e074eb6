"""DXF for CAD: model space, one unit a millimetre of paper, a layer a figure, lettering as TEXT."""

import io
import re
from collections.abc import Sequence

from ezdxf.document import Drawing
from ezdxf.enums import InsertUnits

from planplot.drawing.alphabet import SLOPE
from planplot.drawing.primitives import Pen
from planplot.drawing.sheet import Sheet
from planplot.export.dxf_entities import LINE_TYPES, STYLE, WIDTH_FACTOR, entities, line_weight
from planplot.export.paint import DASH_PATTERNS, sheet_edge

_FONT = "arial.ttf"  # the one that every CAD program has
_ENTITIES = "SECTION\n  2\nENTITIES\n"
# ezdxf writes the time and random identifiers. Constants replace them, for the same bytes on every run.
_CONSTANTS = {
    r"(\$TDU?(?:CREATE|UPDATE)\n 40\n).*": "2451545.0",
    r"(\$(?:VERSION|FINGERPRINT)GUID\n  2\n).*": "{00000000-0000-0000-0000-000000000000}",
    r"(\n  1\n)\S+ @ \S+": "0.0 @ 2000-01-01T00:00:00.000000+00:00",
}


def render(sheets: Sequence[Sheet]) -> list[bytes]:
    return [_file(sheet) for sheet in sheets]


def _file(sheet: Sheet) -> bytes:
    document = _blank(sheet)
    owner, handle = document.modelspace().layout_key, document.entitydb.next_handle
    tags: list[str] = []
    # With the paper's edge in the drawing, "fit to page" prints it at true size.
    for layer, items in [("FRAME_EDGE", [sheet_edge(sheet)]), *sheet.layers()]:
        if layer not in document.layers:
            document.layers.add(layer, lineweight=line_weight(Pen.THIN))
        tags += [entity.text(handle(), owner, layer) for item in items for entity in entities(item)]
    # Left to itself, ezdxf lists these classes in an order that changes from run to run.
    for name in sorted(document.entitydb.dxf_types_in_use()):
        document.classes.add_class(name)
    stream = io.StringIO()
    document.write(stream)
    text = stream.getvalue()
    for pattern, constant in _CONSTANTS.items():
        text = re.sub(pattern, rf"\g<1>{constant}", text)
    return text.replace(_ENTITIES, _ENTITIES + "".join(tags)).encode()


def _blank(sheet: Sheet) -> Drawing:
    document = Drawing.new("R2010")
    document.units = InsertUnits.Millimeters
    document.header["$MEASUREMENT"] = 1
    document.header["$LWDISPLAY"] = 1
    document.header["$TEXTSTYLE"] = STYLE
    document.styles.add(STYLE, font=_FONT, dxfattribs={"oblique": SLOPE, "width": WIDTH_FACTOR})
    for pen, name in LINE_TYPES.items():
        parts = [-part if k % 2 else part for k, part in enumerate(DASH_PATTERNS[pen])]
        document.linetypes.add(name, [sum(DASH_PATTERNS[pen]), *parts], description=pen.value)
    space = document.modelspace()
    space.reset_extents((0, 0, 0), (sheet.width, sheet.height, 0))
    space.reset_limits((0, 0), (sheet.width, sheet.height))
    document.set_modelspace_vport(1.05 * sheet.height, (sheet.width / 2, sheet.height / 2))
    return document
