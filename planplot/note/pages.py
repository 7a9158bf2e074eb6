"""A note ready for a writer: numbered, worded and cut to the page's width. Writers read only this."""

from dataclasses import dataclass
from typing import TypeAlias

from planplot.drawing.frame import TitleBlock
from planplot.drawing.primitives import Box, Item
from planplot.note.typeset import Row
from planplot.text.rich import Rich, Symbol
from planplot.text.wording import Words

# Millimetres. Text keeps 5 from the frame at the sides and 10 from it above and below (GOST 2.105).
LEFT, RIGHT, TOP, BOTTOM, FIRST_BOTTOM = 25.0, 10.0, 15.0, 30.0, 55.0  # the margins
TEXT_WIDTH = 210.0 - LEFT - RIGHT
TEXT_HEIGHT = 297.0 - TOP - BOTTOM
INDENT = 15.0
NUMBER_ROOM = 14.0  # for a formula's number
CELL_PADDING, ROW_HEIGHT = 1.5, 8.0
POINT = 25.4 / 72

LISTED_LEVELS = 2  # of headings, in the contents

# Points.
TEXT_SIZE, FORMULA_SIZE = 13.0, 12.0
LINE_PITCH = 14.95  # single spacing


@dataclass(frozen=True, slots=True)
class Numeral(Symbol):
    """The number of a figure, a table or a formula within a text. Its `base` is the number, such as 2.1."""

    kind: str = ""  # "figure", "table" or "formula"
    defines: bool = False  # it stands by the thing itself, and is not a reference to it


@dataclass(frozen=True)
class Title:
    """A heading. One with no number stands centred."""

    number: str
    text: Rich
    level: int = 1
    new_page: bool = False


@dataclass(frozen=True)
class Prose:
    """A paragraph of running text."""

    text: Rich
    keep_with_next: bool = False
    continues: bool = False  # it goes on with a sentence, as an item of a list does
    explains: bool = False  # an equation above it, so no figure or table stands before it


@dataclass(frozen=True)
class SymbolDefinition:
    """What the symbols of the formula above mean, in one paragraph that starts with "where"."""

    text: Rich


@dataclass(frozen=True)
class FormulaLines:
    """A formula set apart from the text, broken into lines."""

    lines: tuple[Row, ...]
    number: str = ""
    keep_with_next: bool = False


@dataclass(frozen=True)
class TableBand:
    """A table, or a run of its columns that fits the page. Its first row is the header."""

    caption: Rich
    continued: Rich  # the caption on later pages
    rows: tuple[tuple[Rich, ...], ...]
    widths: tuple[float, ...]
    left_aligned: tuple[bool, ...]  # for each column; the others are centred
    size: float  # points
    shifts: tuple[tuple[float, ...], ...]  # ems of blank before each cell (after it, if negative)
    breakable: bool  # whether it may run on to the next page


@dataclass(frozen=True)
class PageFigure:
    """A figure: what lies in `box`, printed `width` wide."""

    items: tuple[Item, ...]
    box: Box
    width: float
    caption: Rich
    least_width: float  # at which its lettering is still legible
    reduced_caption: Rich  # its caption if it is printed narrower than `width`

    @property
    def height(self) -> float:
        return self.width * self.box.height / self.box.width


@dataclass(frozen=True)
class Contents:
    """Lists the titles that follow it."""

    title: Rich


@dataclass(frozen=True)
class PageBreak:
    """Where a page is expected to end. Only a writer that has measured its elements may rely on it."""


Element: TypeAlias = (
    Title | Prose | SymbolDefinition | FormulaLines | TableBand | PageFigure | Contents | PageBreak
)


@dataclass(frozen=True)
class CoverLine:
    """A paragraph of the title page, with `gap` millimetres above it."""

    text: str
    gap: float = 0.0
    size: float = TEXT_SIZE
    bold: bool = False
    aside: bool = False  # in the right-hand half, as signatures are


@dataclass(frozen=True)
class Note:
    words: Words
    block: TitleBlock
    name: str  # of the document, as the title block has it
    cover: tuple[CoverLine, ...]
    elements: tuple[Element, ...]
