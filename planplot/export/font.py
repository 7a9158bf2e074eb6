"""A TrueType font made from the stroke alphabet, so that a PDF's text is real text."""

import io
from collections.abc import Iterable
from functools import cache
from typing import Any

import shapely
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.ttGlyphPen import TTGlyphPen
from shapely.geometry.polygon import orient

from planplot.sheet.alphabet import HEIGHT, MISSING, SLOPE, glyph

NAME = "PlanplotTypeB"

_EM = 1000
_PEN = 70  # font units to the pen's width
_CREATED = 3029529600  # 1 January 2000, as TrueType counts

CAP_HEIGHT = HEIGHT * _PEN / _EM


def truetype(characters: Iterable[str]) -> bytes:
    """The font file, with just these characters."""
    names = {f"u{ord(character):04X}": character for character in sorted({" ", *characters})}
    letters = {".notdef": MISSING} | names
    outlines = {name: _outline(letter) for name, letter in letters.items()}
    ascent, descent = 11 * _PEN, -3 * _PEN
    builder = FontBuilder(_EM, isTTF=True)
    builder.font.recalcTimestamp = builder.font.recalcBBoxes = False
    builder.setupGlyphOrder(list(letters))
    builder.setupCharacterMap({ord(letter): name for name, letter in names.items()})
    builder.setupGlyf(outlines)
    builder.setupHorizontalMetrics(
        {name: (round(glyph(letter).advance * _PEN), outlines[name].xMin) for name, letter in letters.items()}
    )
    builder.setupHorizontalHeader(ascent=ascent, descent=descent)
    builder.setupNameTable({"familyName": NAME, "styleName": "Italic", "psName": NAME}, mac=False)
    builder.setupPost(keepGlyphNames=False, italicAngle=-SLOPE)
    builder.font["maxp"].recalc(builder.font)
    builder.updateHead(created=_CREATED, modified=_CREATED)
    file = io.BytesIO()
    builder.save(file)
    return file.getvalue()


def _outline(letter: str) -> Any:
    pen = TTGlyphPen(None)
    for first, *rest in _contours(letter):
        pen.moveTo(first)
        for point in rest:
            pen.lineTo(point)
        pen.closePath()
    return pen.glyph()


@cache
def _contours(letter: str) -> list[list[tuple[int, int]]]:
    """The edges of a letter's ink, with the ink on their right."""
    lines = [[(p.real * _PEN, p.imag * _PEN) for p in stroke] for stroke in glyph(letter).strokes]
    blot = shapely.MultiLineString(lines).buffer(_PEN / 2, quad_segs=4).simplify(0.5)
    rings = shapely.get_rings([orient(part, -1) for part in shapely.get_parts(blot) if not part.is_empty])
    return [[(round(x), round(y)) for x, y in shapely.get_coordinates(ring)[:-1].tolist()] for ring in rings]
