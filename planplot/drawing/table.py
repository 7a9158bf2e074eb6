"""Tables of results, ruled and lettered for a sheet."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise

from planplot.drawing.figure import Figure, Panel
from planplot.drawing.lettering import width, wrap
from planplot.drawing.primitives import Align, Line, Pen, Polyline, Text
from planplot.text.rich import Inline, Rich, Table, rich

_LETTERING = 3.5  # at the scale 1
_SCALES = (_LETTERING / 2.5, 1.0)
# In sizes of the lettering:
_PADDING = 0.55  # at either side of a cell
_ROW = 2.4  # a row of one line
_PITCH = 1.75  # each further line
_LONGEST_CELL = 26.0
_LONGEST_HEADING = 7.5  # unless its column is wider

_BETWEEN = 4.0  # mm between the pieces of a folded table
_LEAST_FOLD = 6  # rows
_TITLE_ROOM = 20.0
_PROSE = re.compile(r"[^\W\d_]{4}")


@dataclass(frozen=True, kw_only=True)
class TablePanel(Panel):
    """A table, which the layout may fold to suit the paper."""

    table: Table
    layer: str

    def forms(self, scale: float, width: float, height: float) -> list[Figure]:
        """The table whole or folded into columns; if it is too wide, cut into bands one under another."""
        ruling = _Ruling(self.table, _LETTERING / scale, width)
        bands = ruling.bands(width)
        shapes = [(1, bands)]
        across, down = sum(ruling.widths), sum(ruling.heights)
        if len(bands) == 1:
            most = min(int((width + _BETWEEN) / (across + _BETWEEN)), len(self.table.rows) // _LEAST_FOLD)
            least = math.ceil(down / (height - _TITLE_ROOM))
            folds = [n for n in range(2, most + 1) if n <= least + 1 or down / n > across * (n - 1) / 3]
            shapes += [(n, bands) for n in folds[:4]]
            if across > 6 * down and len(ruling.widths) > 8:
                shapes.append((1, ruling.bands(0.65 * across)))
        return [ruling.figure(self.layer, *shape) for shape in shapes]

    def halves(self) -> "tuple[TablePanel, TablePanel]":
        """Two tables that share the rows, for a table that no one sheet can hold."""
        rows, half = self.table.rows, (len(self.table.rows) + 1) // 2
        return (
            table_panel(self.key, self.table._replace(rows=rows[:half]), self.layer, self.beside),
            table_panel(f"{self.key}+{half}", self.table._replace(rows=rows[half:]), self.layer),
        )


def table_panel(key: str, table: Table, layer: str, beside: bool = False) -> TablePanel:
    """A table in lettering of size 3.5, or 2.5 where paper is short."""

    def draw(scale: float) -> Figure:
        ruling = _Ruling(table, _LETTERING / scale, math.inf)
        return ruling.figure(layer, 1, ruling.bands(math.inf))

    return TablePanel(key, draw, _SCALES, beside=beside, table=table, layer=layer)


class _Ruling:
    """A table's cells broken into lines, and the sizes of its rows and columns. Row 0 is the header."""

    def __init__(self, table: Table, size: float, widest: float) -> None:
        self._title, self._size = table.title, size
        count = max(len(row) for row in (table.header, *table.rows))
        header, *rows = ([*row, *[""] * (count - len(row))] for row in (table.header, *table.rows))
        longest = min(_LONGEST_CELL * size, widest / 2.5)
        body = [[wrap(cell, size, longest) for cell in row] for row in rows]
        spans = [self._span([row[column] for row in body]) for column in range(count)]
        head = [
            wrap(cell, size, max(span, _LONGEST_HEADING * size))
            for cell, span in zip(header, spans, strict=True)
        ]
        self._cells = [head, *body]
        self._aligns: list[Align] = [
            "left" if 2 * sum(_is_prose(row[column]) for row in rows) > len(rows) else "centre"
            for column in range(count)
        ]
        self.widths = [
            max(span, self._span([cell]), 1.5 * size) + 2 * _PADDING * size
            for cell, span in zip(head, spans, strict=True)
        ]
        self.heights = [size * (_ROW + _PITCH * (max(1, *map(len, row)) - 1)) for row in self._cells]
        self.heights[0] = self.heights[0] + 0.3 * size if any(head) else 0.0

    def _span(self, cells: Sequence[Sequence[Rich]]) -> float:
        return max((width(line, self._size) for cell in cells for line in cell), default=0.0)

    def bands(self, widest: float) -> list[list[int]]:
        """The columns in the fewest even runs that are no wider than that; each repeats the first."""
        rest = len(self.widths) - 1
        bands = [[0]]
        for count in range(1, rest + 1):
            bands = [[0, *run] for run in _shared(rest, count)]
            if all(sum(self.widths[column] for column in band) <= widest for band in bands):
                break
        return bands

    def figure(self, layer: str, folds: int, bands: Sequence[Sequence[int]]) -> Figure:
        figure = Figure(layer, self._title)
        head = [0] if self.heights[0] else []
        across, down = sum(self.widths) + _BETWEEN, sum(self.heights) + _BETWEEN
        for fold, rows in enumerate(_shared(len(self._cells) - 1, folds)):
            for band, columns in enumerate(bands):
                self._rule(figure, complex(fold * across, -band * down), [*head, *rows], columns)
        return figure

    def _rule(self, figure: Figure, corner: complex, rows: Sequence[int], columns: Sequence[int]) -> None:
        """Draw some rows and columns, down from their top left corner."""
        xs = list(accumulate((self.widths[column] for column in columns), initial=corner.real))
        ys = list(accumulate((-self.heights[row] for row in rows), initial=corner.imag))
        outline = (corner, complex(xs[-1], ys[0]), complex(xs[-1], ys[-1]), complex(xs[0], ys[-1]))
        figure.add(Polyline(outline, Pen.THICK, closed=True))
        figure.extend(Line(complex(x, ys[0]), complex(x, ys[-1]), Pen.THICK) for x in xs[1:-1])
        for row, y in zip(rows, ys[1:-1], strict=False):
            figure.add(Line(complex(xs[0], y), complex(xs[-1], y), Pen.THIN if row else Pen.THICK))
        size = self._size
        for row, (top, bottom) in zip(rows, pairwise(ys), strict=True):
            for column, (left, right) in zip(columns, pairwise(xs), strict=True):
                lines = self._cells[row][column]
                align = self._aligns[column] if row else "centre"
                x = left + _PADDING * size if align == "left" else (left + right) / 2
                first = (top + bottom) / 2 + size * (_PITCH * (len(lines) - 1) - 0.88) / 2
                figure.extend(
                    Text(complex(x, first - k * _PITCH * size), line, size, align)
                    for k, line in enumerate(lines)
                )


def _shared(count: int, ways: int) -> list[range]:
    """The numbers from 1 to `count` in so many runs, as even as can be, the longer ones first."""
    cuts = [1 + math.ceil(count * k / ways) for k in range(ways + 1)]
    return [range(start, stop) for start, stop in pairwise(cuts)]


def _is_prose(cell: Inline) -> bool:
    return any(isinstance(span, str) and _PROSE.search(span) for span in rich(cell))
