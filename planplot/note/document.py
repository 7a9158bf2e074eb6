"""What a note is made of. Chapters are flat lists of these blocks; numbers are given out later."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeAlias

from planplot.drawing.sheet import Drawing
from planplot.note.formula import Formula, Operand, Quantity
from planplot.text.rich import Inline, Symbol, Table


@dataclass(frozen=True, slots=True)
class Reference(Symbol):
    """A placeholder in a text for the number of the thing with the key `base`; `sub` is its kind."""


def figure_number(key: str) -> Reference:
    return Reference(key, "figure")


def table_number(key: str) -> Reference:
    return Reference(key, "table")


def formula_number(key: str) -> Reference:
    """Return a reference to a formula's number, with its brackets."""
    return Reference(key, "formula")


def cite(key: str) -> Reference:
    """Return `[1]` for an entry of `templates/references.toml`, which then joins the list of references."""
    return Reference(key, "source")


@dataclass(frozen=True)
class Heading:
    """Level 1 is a section, 2 a subsection. Both are numbered and listed in the contents."""

    text: Inline
    level: int = 1


@dataclass(frozen=True)
class Paragraph:
    text: Inline


@dataclass(frozen=True)
class BulletList:
    """A list with dashes. Each item brings its own final punctuation."""

    items: Sequence[Inline]


@dataclass(frozen=True)
class Calculation:
    """A calculation: the formula, what its symbols mean, the numbers put in, and the result.

    The result's value is the solver's, never worked out from the formula. A symbol is explained the
    first time that a section uses it with a meaning. Only a step with a `key` is numbered.
    """

    result: Quantity
    formula: Formula
    key: str = ""


@dataclass(frozen=True)
class Equation:
    """A relation with no numbers put in, such as `Equation((a, b + c))`. Its symbols are explained too."""

    sides: Sequence[Operand]
    relation: str = "="
    key: str = ""


@dataclass(frozen=True)
class System:
    """Equations under one brace."""

    equations: Sequence[Equation]
    key: str = ""


@dataclass(frozen=True)
class NumberedTable:
    """A numbered table. One that is too wide for the page is split, repeating its first column."""

    table: Table
    key: str = ""


@dataclass(frozen=True)
class Picture:
    """The sheet's drawing of that key, as a numbered figure."""

    key: str
    caption: Inline = ""  # by default, the drawing's title
    drawing: Drawing | None = None  # only for a figure that is on no sheet


@dataclass(frozen=True)
class Conclusion:
    """A paragraph of the conclusions. It may stand anywhere: all are gathered, in order, at the end."""

    text: Inline


Content: TypeAlias = (
    Heading | Paragraph | BulletList | Calculation | Equation | System | NumberedTable | Picture
)


@dataclass(frozen=True)
class Assignment:
    """What is asked and given. It may stand anywhere: it is moved to the assignment's page."""

    blocks: Sequence[Content]


Block: TypeAlias = Content | Conclusion | Assignment
