"""Tables of results, ruled and lettered for a sheet."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import accumulate, pairwise

from planplot.drawing.apparatus import rectangle
from planplot.drawing.figure import Figure, Panel
from planplot.drawing.lettering import width, wrap
from planplot.drawing.primitives import Align, Line, Pen, Text
from planplot.text.rich import Inline, Rich, Table, rich

_TEXT_SIZE = 3.5  # mm, at the scale 1
_SCALES = (_TEXT_SIZE / 2.5, 1.0)
# In sizes of the lettering.
_PADDING = 0.55  # at either side of a cell
_ROW = 2.4  # the height of a row of one line
_PITCH = 1.75  # what each further line adds
_HEADER_EXTRA = 0.3  # and what the header adds
_MIN_CELL, _MAX_CELL = 1.5, 26.0  # the width of a cell's text
_MAX_HEADING = 7.5  # the width of a heading, unless its column is wider

_GAP, _TITLE_ROOM = 4.0, 20.0  # mm between the pieces of a table, and above it
_MIN_FOLD_ROWS = 6  # in each piece of a folded table
_MAX_FOLDED_VERSIONS = 4
_FLAT_RATIO, _FLAT_COLUMNS = 6, 8  # a table is flat if its width over its height, and its columns, pass these
_FLAT_CUT = 0.65  # a flat table is also offered in bands of this share of its width
_PROSE = re.compile(r"[^\W\d_]{4}")  # four letters in a row


@dataclass(frozen=True, kw_only=True)
class TablePanel(Panel):
    """A table, which the layout may fold to suit the paper."""

    table: Table
    layer: str
    notes: tuple[Inline, ...] = ()  # for the sheet that the table stands on

    def with_notes(self, *notes: Inline) -> "TablePanel":
        return replace(self, notes=notes, draw=lambda scale: replace(self.draw(scale), notes=[*notes]))

    def versions(self, scale: float, width: float, height: float) -> list[Figure]:
        """Return the table whole, then folded (runs of rows side by side) or in bands (runs of columns)."""
        cells = _Cells(self.table, _TEXT_SIZE / scale, width)
        bands = cells.bands(width)
        figures = [cells.figure(self.layer, 1, bands)]
        if len(bands) == 1:
            across, down = sum(cells.widths), sum(cells.heights)
            most = min(int((width + _GAP) / (across + _GAP)), len(self.table.rows) // _MIN_FOLD_ROWS)
            needed = math.ceil(down / (height - _TITLE_ROOM))
            # More folds than the height needs are offered only while the table does not get too flat.
            folds = [n for n in range(2, most + 1) if n <= needed + 1 or down / n > across * (n - 1) / 3]
            figures += [cells.figure(self.layer, count, bands) for count in folds[:_MAX_FOLDED_VERSIONS]]
            if across > _FLAT_RATIO * down and len(cells.widths) > _FLAT_COLUMNS:
                figures.append(cells.figure(self.layer, 1, cells.bands(_FLAT_CUT * across)))
        return [replace(figure, notes=[*self.notes]) for figure in figures]

    def halves(self) -> "tuple[TablePanel, TablePanel]":
        """Return two tables that share the rows, for a table that no sheet can hold."""
        rows, half = self.table.rows, (len(self.table.rows) + 1) // 2
        first = table_panel(self.key, self.table._replace(rows=rows[:half]), self.layer, self.beside)
        second = table_panel(f"{self.key}+{half}", self.table._replace(rows=rows[half:]), self.layer)
        return first.with_notes(*self.notes), second.with_notes(*self.notes)


def table_panel(key: str, table: Table, layer: str, beside: bool = False) -> TablePanel:
    """Return the panel of a table, in lettering of size 3.5, or 2.5 where paper is short."""

    def draw(scale: float) -> Figure:
        cells = _Cells(table, _TEXT_SIZE / scale, math.inf)
        return cells.figure(layer, 1, cells.bands(math.inf))

    return TablePanel(key, draw, _SCALES, beside=beside, table=table, layer=layer)


class _Cells:
    """A table's cells broken into lines, and the sizes of its rows and columns. Row 0 is the header."""

    def __init__(self, table: Table, size: float, max_width: float) -> None:
        self._title, self._size = table.title, size
        count = max(len(row) for row in (table.header, *table.rows))
        header, *rows = ([*row, *[""] * (count - len(row))] for row in (table.header, *table.rows))
        longest = min(_MAX_CELL * size, max_width / 2.5)
        body = [[wrap(cell, size, longest) for cell in row] for row in rows]
        spans = [self._widest([row[column] for row in body]) for column in range(count)]
        head = [wrap(cell, size, max(spans[k], _MAX_HEADING * size)) for k, cell in enumerate(header)]
        self._cells = [head, *body]
        prose_cells = [sum(_is_prose(row[column]) for row in rows) for column in range(count)]
        self._left_aligned = [cells > len(rows) / 2 for cells in prose_cells]
        self.widths = [
            max(span, self._widest([cell]), _MIN_CELL * size) + 2 * _PADDING * size
            for cell, span in zip(head, spans, strict=True)
        ]
        self.heights = [size * (_ROW + _PITCH * (max(1, *map(len, row)) - 1)) for row in self._cells]
        self.heights[0] = self.heights[0] + _HEADER_EXTRA * size if any(head) else 0.0

    def _widest(self, cells: Sequence[Sequence[Rich]]) -> float:
        return max((width(line, self._size) for cell in cells for line in cell), default=0.0)

    def bands(self, max_width: float) -> list[list[int]]:
        """Return the columns in the fewest even runs that are no wider than that; each repeats column 0."""
        rest = len(self.widths) - 1
        bands = [[0]]
        for count in range(1, rest + 1):
            bands = [[0, *run] for run in _even_runs(rest, count)]
            if all(sum(self.widths[column] for column in band) <= max_width for band in bands):
                break
        return bands

    def figure(self, layer: str, folds: int, bands: Sequence[Sequence[int]]) -> Figure:
        figure = Figure(layer, self._title)
        head = [0] if self.heights[0] else []
        across, down = sum(self.widths) + _GAP, sum(self.heights) + _GAP
        for fold, rows in enumerate(_even_runs(len(self._cells) - 1, folds)):
            for band, columns in enumerate(bands):
                self._draw(figure, complex(fold * across, -band * down), [*head, *rows], columns)
        return figure

    def _draw(self, figure: Figure, corner: complex, rows: Sequence[int], columns: Sequence[int]) -> None:
        """Draw some rows and columns, down from their top left corner."""
        xs = list(accumulate((self.widths[column] for column in columns), initial=corner.real))
        ys = list(accumulate((-self.heights[row] for row in rows), initial=corner.imag))
        figure.add(rectangle(corner, complex(xs[-1], ys[-1])))
        figure.extend(Line(complex(x, ys[0]), complex(x, ys[-1]), Pen.THICK) for x in xs[1:-1])
        for row, y in zip(rows, ys[1:-1], strict=False):
            figure.add(Line(complex(xs[0], y), complex(xs[-1], y), Pen.THIN if row else Pen.THICK))
        size = self._size
        for row, (top, bottom) in zip(rows, pairwise(ys), strict=True):
            for column, (left, right) in zip(columns, pairwise(xs), strict=True):
                lines = self._cells[row][column]
                align: Align = "left" if row and self._left_aligned[column] else "centre"
                x = left + _PADDING * size if align == "left" else (left + right) / 2
                baseline = (top + bottom) / 2 + size * (_PITCH * (len(lines) - 1) - 0.88) / 2
                for k, line in enumerate(lines):
                    figure.add(Text(complex(x, baseline - k * _PITCH * size), line, size, align))


def _even_runs(count: int, ways: int) -> list[range]:
    """Return the numbers from 1 to `count` in so many runs, as even as can be, the longer ones first."""
    cuts = [1 + math.ceil(count * k / ways) for k in range(ways + 1)]
    return [range(start, stop) for start, stop in pairwise(cuts)]


def _is_prose(cell: Inline) -> bool:
    return any(isinstance(span, str) and _PROSE.search(span) for span in rich(cell))
