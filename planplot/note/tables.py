"""Fit tables to the page: words wrap, then the font shrinks, then the columns are cut into bands."""

import math
from collections.abc import Iterator, Sequence

from planplot.note.breaking import text_width
from planplot.note.pages import CELL_PADDING, POINT, TEXT_WIDTH, TableBand
from planplot.text.rich import Rich, plain

_FONT_SIZES, _BAND_FONT_SIZE = (12.0, 11.0, 10.0), 11.0  # points
_SHORT_CELL = 7.0  # ems; a cell no longer than this, such as a number with its unit, is never wrapped
_PROSE_LETTERS = 12  # a column is left-aligned if a cell has several words and more letters than this


class _Column:
    """A column's cells, header first, with the least and the preferred width of its text, in ems."""

    def __init__(self, cells: tuple[Rich, ...]) -> None:
        header, *body = self.cells = cells
        longest_word = max(width for cell in cells for width in _word_widths(cell))
        longest_cell = max(map(text_width, body), default=0.0)
        self.least = max(longest_word, min(longest_cell, _SHORT_CELL))
        self.preferred = max(self.least, longest_cell, text_width(header) / 2)
        texts = map(plain, body)
        self.is_prose = any(" " in text and sum(map(str.isalpha, text)) > _PROSE_LETTERS for text in texts)

    def min_width(self, size: float) -> float:
        return min(_millimetres(self.least, size), TEXT_WIDTH / 2)


def fit_table(rows: Sequence[Sequence[Rich]], caption: Rich, continued: Rich) -> Iterator[TableBand]:
    """Yield the table whole, or in bands that each repeat its first column."""
    columns = [_Column(cells) for cells in zip(*rows, strict=True)]
    sizes = [size for size in _FONT_SIZES if _fits(columns, size)]
    size, bands = (sizes[0], [columns]) if sizes else (_BAND_FONT_SIZE, _bands(columns))
    for band in bands:
        cells = tuple(zip(*(column.cells for column in band), strict=True))
        left_aligned = tuple(column.is_prose for column in band)
        yield TableBand(caption, continued, cells, _widths(band, size), left_aligned, size)
        caption = continued


def _fits(columns: list[_Column], size: float) -> bool:
    return sum(column.min_width(size) for column in columns) <= TEXT_WIDTH


def _word_widths(cell: Rich) -> list[float]:
    widths = [0.0]
    for span in cell:
        first, *others = span.split(" ") if isinstance(span, str) else [span]
        widths[-1] += text_width((first,))
        widths += [text_width((word,)) for word in others]
    return widths


def _millimetres(ems: float, size: float) -> float:
    return ems * size * POINT + 2 * CELL_PADDING


def _bands(columns: list[_Column]) -> list[list[_Column]]:
    """Return the fewest bands that fit, with nearly equal numbers of columns."""
    first, *others = columns
    for count in range(2, len(others)):
        step = math.ceil(len(others) / count)
        bands = [[first, *others[start : start + step]] for start in range(0, len(others), step)]
        if all(_fits(band, _BAND_FONT_SIZE) for band in bands):
            return bands
    return [[first, other] for other in others]


def _widths(columns: list[_Column], size: float) -> tuple[float, ...]:
    """Return the columns' widths. Spare room goes first to those that would wrap, then to all alike."""
    least = [column.min_width(size) for column in columns]
    wanted = [_millimetres(column.preferred, size) - column.min_width(size) for column in columns]
    spare = TEXT_WIDTH - sum(least)
    share = min(1.0, spare / max(sum(wanted), 1e-9))
    bonus = (spare - share * sum(wanted)) / len(columns)
    return tuple(width + share * more + bonus for width, more in zip(least, wanted, strict=True))
