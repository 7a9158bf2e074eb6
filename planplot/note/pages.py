"""A note ready to be set: numbered, worded and cut to the page's width. Writers read only this."""

from dataclasses import dataclass
from typing import TypeAlias

from planplot.drawing.frame import TitleBlock
from planplot.drawing.primitives import Box, Item
from planplot.note.typeset import Row
from planplot.text.rich import Rich
from planplot.text.wording import Words

# Millimetres. Text keeps 5 from the frame at the sides and 10 from it above and below (GOST 2.105).
LEFT, RIGHT, TOP, BOTTOM, FIRST_BOTTOM = 25.0, 10.0, 15.0, 30.0, 55.0
MEASURE = 210.0 - LEFT - RIGHT
INDENT = 15.0
NUMBER_ROOM = 14.0  # for a formula's number
CELL_PADDING = 1.5
POINT = 25.4 / 72

# Points.
TEXT_SIZE, FORMULA_SIZE = 14.0, 12.5


@dataclass(frozen=True)
class Title:
    """A heading. One with no number stands centred at the top of a new page."""

    number: str
    text: Rich
    level: int = 1


@dataclass(frozen=True)
class Prose:
    """A paragraph; `leads` keeps it on one page with what follows."""

    text: Rich
    leads: bool = False


@dataclass(frozen=True)
class Meaning:
    """What a symbol of the formula above means. The first such line has an `opening` word in its margin."""

    text: Rich
    opening: str = ""
    leads: bool = False


@dataclass(frozen=True)
class Display:
    lines: tuple[Row, ...]
    number: str = ""
    leads: bool = False


@dataclass(frozen=True)
class Grid:
    """A table; its first row is the header. `flush` marks the columns of words, which are not centred."""

    caption: Rich
    continued: Rich
    rows: tuple[tuple[Rich, ...], ...]
    widths: tuple[float, ...]
    flush: tuple[bool, ...]
    size: float


@dataclass(frozen=True)
class Plate:
    """A figure: what lies in `box`, printed `width` wide."""

    items: tuple[Item, ...]
    box: Box
    width: float
    caption: Rich
    remark: Rich


@dataclass(frozen=True)
class Contents:
    """Lists the titles that follow it."""

    title: Rich


Element: TypeAlias = Title | Prose | Meaning | Display | Grid | Plate | Contents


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
    kind: str  # the document's name in the title block
    cover: tuple[CoverLine, ...]
    elements: tuple[Element, ...]
