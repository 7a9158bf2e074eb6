"""Estimate how much of a page each element takes in the DOCX, with the styles of `word_styles`."""

import math
from collections.abc import Sequence

from planplot.note import pages, typeset
from planplot.note.pages import POINT, TEXT_SIZE, TEXT_WIDTH, Element, TableBand, Title
from planplot.note.tables import word_widths
from planplot.note.typeset import Piece, Row
from planplot.text.rich import Rich, Symbol

ESTIMATE_ERROR = 12.0  # mm, of a place on a page

_WIDTH_SHARE, _SPACE = 0.93, 0.25  # Times takes this share of an estimated width, and so many ems for a space
_PITCH = pages.LINE_PITCH / TEXT_SIZE  # ems
# Points.
_AROUND_SECTION, _AROUND_SUBSECTION, _AROUND_FORMULA, _AROUND_FIGURE, _AROUND_TABLE = 20, 14, 8, 24, 20
_FORMULA_LINE, _INDEX, _UNDERLINE, _REMARK, _BETWEEN_ROWS = 14.0, 1.5, 1.5, 9.0, 2.0


def estimated_heights(elements: Sequence[Element]) -> list[float]:
    """Return the height of each element in millimetres, with the space that it brings."""
    titles = [element for element in elements if isinstance(element, Title)]
    return [_points(element, titles) * POINT for element in elements]


def _points(element: Element, titles: Sequence[Title]) -> float:
    match element:
        case Title(number, text, level):
            around = _AROUND_SECTION if level == 1 else _AROUND_SUBSECTION
            return around + _text((f"{number} ", *text), indent=pages.INDENT)
        case pages.Prose(text):
            return _text(text, indent=pages.INDENT)
        case pages.SymbolDefinition(text):
            return _text(text)
        case pages.FormulaLines(lines):
            return sum(_AROUND_FORMULA + max(_row(line), pages.LINE_PITCH) for line in lines)
        case TableBand():
            return _AROUND_TABLE + _text(element.caption) + sum(_cells(row, element) for row in element.rows)
        case pages.PageFigure():
            return _AROUND_FIGURE + element.height / POINT + _text(element.caption)
        case pages.Contents(title):
            return _text(title) + sum(_text(entry.text, indent=pages.INDENT) for entry in titles)
    return 0.0


def _text(text: Rich, width: float = TEXT_WIDTH, size: float = TEXT_SIZE, indent: float = 0.0) -> float:
    """Return the height of a paragraph, by filling its lines word by word."""
    lines, used = 1, indent
    for ems in word_widths(text):
        word = _WIDTH_SHARE * ems * size * POINT
        if used and used + word > width:
            lines, used = lines + math.ceil(word / width), 0.0
        used += word + _SPACE * size * POINT
    return lines * _PITCH * size


def _cells(row: Sequence[Rich], band: TableBand) -> float:
    widths = (width - 2 * pages.CELL_PADDING for width in band.widths)
    tallest = max(_text(cell, width, band.size) for cell, width in zip(row, widths, strict=True))
    return max(tallest, pages.ROW_HEIGHT / POINT) + 0.5  # with its rule


def _row(row: Row) -> float:
    return max(map(_piece, row))


def _piece(piece: Piece) -> float:
    match piece:
        case Symbol(_, sub, sup):
            return _FORMULA_LINE + (_INDEX if sub or sup else 0)
        case typeset.StackedFraction(above, below):
            return _row(above) + _row(below) + _BETWEEN_ROWS
        case typeset.Superscripted(body, _) | typeset.Root(body) | typeset.Bracketed(body):
            return _row(body) + _INDEX
        case typeset.Underlined(body, lines, remark):
            return _row(body) + lines * _UNDERLINE + (_REMARK if remark else 0)
        case typeset.Braced(rows):
            return sum(_row(row) + _BETWEEN_ROWS for row in rows)
    return _FORMULA_LINE
