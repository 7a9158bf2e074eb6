"""Fitting tables to the page: words wrap, then the type shrinks, then the table is cut into bands."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from planplot.note.breaking import text_width
from planplot.note.pages import CELL_PADDING, MEASURE, POINT, Grid
from planplot.text.rich import Rich, plain

_SIZES = (12.0, 11.0, 10.0)


class _Column(NamedTuple):
    """Its cells, header first, with the widths in ems of the longest word and the longest cell."""

    cells: tuple[Rich, ...]
    word: float
    line: float

    def least(self, size: float) -> float:
        return min(_millimetres(self.word, size), MEASURE / 2)

    @property
    def wordy(self) -> bool:
        return any(" " in text and sum(map(str.isalpha, text)) > 12 for text in map(plain, self.cells[1:]))


def grids(rows: Sequence[Sequence[Rich]], caption: Rich, continued: Rich) -> list[Grid]:
    """The table whole, or in bands that each repeat its first column."""
    columns = [_column(cells) for cells in zip(*rows, strict=True)]
    fitting = (size for size in _SIZES if sum(column.least(size) for column in columns) <= MEASURE)
    size = next(fitting, None)
    bands = [columns] if size else list(_bands(columns, _SIZES[1]))
    size = size or _SIZES[1]
    return [
        Grid(
            continued if number else caption,
            continued,
            tuple(zip(*(column.cells for column in band), strict=True)),
            _widths(band, size),
            tuple(column.wordy for column in band),
            size,
        )
        for number, band in enumerate(bands)
    ]


def _column(cells: tuple[Rich, ...]) -> _Column:
    """A short cell of the body, such as a number with its unit, is never broken."""
    longest = max(width for cell in cells for width in _word_widths(cell))
    body = max((text_width(cell) for cell in cells[1:]), default=0.0)
    least = max(longest, min(body, 7.0))
    return _Column(cells, least, max(least, body, text_width(cells[0]) / 2))


def _word_widths(cell: Rich) -> list[float]:
    widths = [0.0]
    for span in cell:
        first, *others = span.split(" ") if isinstance(span, str) else [span]
        widths[-1] += text_width((first,))
        widths += [text_width((word,)) for word in others]
    return widths


def _millimetres(ems: float, size: float) -> float:
    return ems * size * POINT + 2 * CELL_PADDING


def _bands(columns: list[_Column], size: float) -> Iterator[list[_Column]]:
    """As few bands as will do, with nearly equal numbers of columns."""
    first, *others = columns
    for count in range(2, len(others) + 1):
        step = -(-len(others) // count)
        bands = [[first, *others[start : start + step]] for start in range(0, len(others), step)]
        if step == 1 or all(sum(column.least(size) for column in band) <= MEASURE for band in bands):
            yield from bands
            return


def _widths(columns: list[_Column], size: float) -> tuple[float, ...]:
    """Spare room goes first to the columns that would wrap, then to all alike."""
    least = [column.least(size) for column in columns]
    wanted = [_millimetres(column.line, size) - width for column, width in zip(columns, least, strict=True)]
    spare = MEASURE - sum(least)
    share = min(1.0, spare / max(sum(wanted), 1e-9))
    bonus = (spare - share * sum(wanted)) / len(columns)
    return tuple(width + share * more + bonus for width, more in zip(least, wanted, strict=True))
