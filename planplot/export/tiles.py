"""Large sheets as overlapping pages for a small printer, at true scale."""

import io
import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from reportlab.pdfgen.canvas import Canvas

from planplot.drawing.primitives import Box, Fill, Item, Line, Polyline, Text
from planplot.drawing.sheet import SIZES, Sheet
from planplot.export import pdf
from planplot.export.ink import Ink, ink, sheet_edge

MARGIN = 10.0  # of a page: the outer half is beyond most printers, the inner half takes the marks
OVERLAP = 10.0
RULER = 100


class Grid(NamedTuple):
    """The pages that cover one sheet."""

    width: float
    height: float
    columns: int
    rows: int

    @property
    def window(self) -> Box:
        """The part of a page that shows the sheet."""
        return Box(0, 0, self.width, self.height).grown(-MARGIN)

    def places(self) -> list[tuple[int, int]]:
        """Row and column of each page in reading order, from 0."""
        return [(row, column) for row in range(self.rows) for column in range(self.columns)]

    def shift(self, sheet: Sheet, row: int, column: int) -> complex:
        """Where the sheet's origin falls on a page."""
        window = self.window
        return complex(
            window.left - column * (window.width - OVERLAP),
            window.top - sheet.height + row * (window.height - OVERLAP),
        )


def grid(sheet: Sheet, size: str) -> Grid:
    """The pages upright or on their side, whichever takes fewer."""
    choices = []
    for width, height in (SIZES[size], SIZES[size][::-1]):
        columns, rows = (
            math.ceil((whole - OVERLAP) / (page - 2 * MARGIN - OVERLAP))
            for whole, page in ((sheet.width, width), (sheet.height, height))
        )
        choices.append(Grid(width, height, columns, rows))
    return min(choices, key=lambda choice: choice.columns * choice.rows)


def render(sheets: Sequence[Sheet], size: str) -> bytes:
    """One PDF with the pages of all the sheets. Sheets that are of that size already stay whole."""
    if all(sheet.size == size for sheet in sheets):
        return pdf.render(sheets)[0]
    inks = [pdf.sheet_ink(sheet, sheet_edge(sheet)) for sheet in sheets]
    grids = [grid(sheet, size) for sheet in sheets]
    margins = [
        [ink(_marks(pages, number, *place)) for place in pages.places()]
        for number, pages in enumerate(grids, 1)
    ]
    file = io.BytesIO()
    with pdf.document(file, sheets, inks + [marks for pages in margins for marks in pages]) as canvas:
        for k, sheet in enumerate(sheets):
            canvas.beginForm(f"sheet{k}", -1, -1, sheet.width + 1, sheet.height + 1)
            pdf.paint(canvas, inks[k])
            canvas.endForm()
            for place, marks in zip(grids[k].places(), margins[k], strict=True):
                _page(canvas, grids[k], f"sheet{k}", grids[k].shift(sheet, *place), marks)
    return file.getvalue()


def _page(canvas: Canvas, pages: Grid, form: str, shift: complex, marks: Ink) -> None:
    pdf.begin_page(canvas, pages.width, pages.height)
    pdf.paint(canvas, marks)
    window, clip = pages.window, canvas.beginPath()
    clip.rect(window.left, window.bottom, window.width, window.height)
    canvas.clipPath(clip, stroke=0)
    canvas.translate(shift.real, shift.imag)
    canvas.doForm(form)
    canvas.showPage()


def _marks(pages: Grid, number: int, row: int, column: int) -> Iterator[Item]:
    """What a page has besides the drawing. It needs no words, and so no language."""
    window = pages.window
    yield from _seams(pages, row, column)
    yield from _ruler(complex(window.left + 15, window.bottom - 4))
    corner = complex(window.right - 15 - 1.4 * pages.columns, window.bottom - 1)
    yield from _key_plan(pages, row, column, corner)
    yield Text(corner - 3 - 3j, (f"{number}:  {row + 1}–{column + 1}",), 2.5, "right")


def _seams(pages: Grid, row: int, column: int) -> Iterator[Item]:
    """Down the middle of each overlap: ticks in the margins to cut by, and crosses to match."""
    window = pages.window
    left, bottom, right, top = window.grown(-OVERLAP / 2)
    xs = [x for x, joined in ((left, column > 0), (right, column < pages.columns - 1)) if joined]
    ys = [y for y, joined in ((top, row > 0), (bottom, row < pages.rows - 1)) if joined]
    seams = [(complex(x, window.bottom), complex(x, window.top), 1j) for x in xs]
    seams += [(complex(window.left, y), complex(window.right, y), 1 + 0j) for y in ys]
    for start, end, along in seams:
        yield from (Line(start - 4.5 * along, start), Line(end, end + 4.5 * along))
        for centre in (start + 1.5 * OVERLAP * along, end - 1.5 * OVERLAP * along):
            yield from (Line(centre - 1, centre + 1), Line(centre - 1j, centre + 1j))


def _ruler(start: complex) -> Iterator[Item]:
    """Shows whether the printer kept the scale."""
    yield Line(start, start + RULER)
    for x in range(0, RULER + 1, 10):
        yield Line(start + x, start + x + (2.5j if x % 50 == 0 else 1.5j))
    yield Text(start + RULER + 2, (str(RULER),), 2.5)


def _key_plan(pages: Grid, row: int, column: int, corner: complex) -> Iterator[Item]:
    """All the pages in small, this one black."""
    across, down = 1.4, -4j / pages.rows
    for place in pages.places():
        first = corner + place[0] * down + place[1] * across
        points = (first, first + across, first + across + down, first + down)
        yield Fill(points) if place == (row, column) else Polyline(points, closed=True)
