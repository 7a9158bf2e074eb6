"""Fit tables to the page: words wrap, then the font shrinks, then the columns are cut into bands."""

import math
import re
from collections.abc import Iterator, Sequence

from planplot.note.breaking import text_width
from planplot.note.pages import CELL_PADDING, POINT, TEXT_WIDTH, TableBand
from planplot.text.rich import Rich, plain

_FONT_SIZES, _BAND_FONT_SIZE = (12.0, 11.0, 10.0), 11.0  # points
_SHORT_CELL = 7.0  # ems; a cell no longer than this, such as a number with its unit, is never wrapped
_PROSE_LETTERS = 12  # a column is left-aligned if a cell has several words and more letters than this
_MAX_ROWS_KEPT = 16  # with the header; a longer table may run on to the next page
_NUMBER = re.compile(r"([−+]?\d+)([.,]\d+°?|°?)")  # its whole part, and the rest
_FIGURE_WIDTHS = {",": 0.25, ".": 0.25, "°": 0.4, "−": 0.56, "+": 0.56}  # ems; a digit takes 0.5


class _Column:
    """A column's cells, header first, with the least and the preferred width of its text, in ems."""

    def __init__(self, cells: tuple[Rich, ...]) -> None:
        header, *body = self.cells = cells
        longest_word = max(width for cell in cells for width in _word_widths(cell))
        longest_cell = max(map(text_width, body), default=0.0)
        aligned_width, self.shifts = _aligned(body)
        self.least = max(longest_word, min(longest_cell, _SHORT_CELL), aligned_width)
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
        shifts = tuple(zip(*((0.0, *column.shifts) for column in band), strict=True))
        breakable = len(rows) > _MAX_ROWS_KEPT
        yield TableBand(caption, continued, cells, _widths(band, size), left_aligned, size, shifts, breakable)
        caption = continued


def _aligned(cells: Sequence[Rich]) -> tuple[float, list[float]]:
    """Return the width of a column's numbers with units under units, and the shift that puts each there."""
    numbers = [_NUMBER.fullmatch(plain(cell)) for cell in cells]
    sides = {number[0]: [*map(_figures_width, number.groups())] for number in numbers if number}
    if not sides:
        return 0.0, [0.0] * len(cells)
    before, after = (max(widths) for widths in zip(*sides.values(), strict=True))
    shifts = {text: (before - whole) - (after - rest) for text, (whole, rest) in sides.items()}
    return before + after, [shifts.get(plain(cell), 0.0) for cell in cells]


def _figures_width(figures: str) -> float:
    return sum(_FIGURE_WIDTHS.get(figure, 0.5) for figure in figures)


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
