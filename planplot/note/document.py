"""What a note is made of. Chapters are flat lists of these blocks; numbers are given out later."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import TypeAlias

from planplot.drawing.figure import Panel
from planplot.drawing.sheet import Drawing
from planplot.note.formula import Formula, Operand, Quantity
from planplot.text.rich import Inline, Symbol, Table

DEEPEST_HEADING = 3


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
    """Level 1 is a section, 2 a subsection and 3 a clause. The contents do not list clauses."""

    text: Inline
    level: int = 1


@dataclass(frozen=True)
class Paragraph:
    text: Inline
    explains: bool = field(default=False, kw_only=True)  # an equation further up; no figure may part them


@dataclass(frozen=True)
class Aim(Paragraph):
    """The aim of a work, in its assignment. A whole project lists it among its tasks instead."""

    task: Inline


@dataclass(frozen=True)
class BulletList:
    """A list with dashes. Each item brings its own final punctuation."""

    items: Sequence[Inline]


@dataclass(frozen=True)
class Calculation:
    """A calculation: the formula, the numbers put in, the result, and what its symbols mean.

    The result's value is the solver's, never worked out from the formula. A symbol with a meaning is
    explained once in a note. A formula is numbered only if the text refers to its `key`.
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
    other_keys: tuple[str, ...] = ()  # of the tables that were merged into it


@dataclass(frozen=True)
class Picture:
    """The sheet's drawing of that key, as a numbered figure."""

    key: str
    caption: Inline = ""  # by default, the drawing's title
    drawing: Drawing | None = None  # only for a figure that is on no sheet
    panel: Panel | None = None  # that the layout made `drawing` from, if it did
    footnotes: bool = True  # false if the text says all that they do
    true_size: bool = False  # lengths are measured on it in the note itself, so it is never reduced
    reduced_from: int = 0  # the number of a sheet, if `drawing` is a reduced copy of a figure on it


@dataclass(frozen=True)
class Conclusion:
    """A paragraph of the conclusions. It may stand anywhere: all are gathered, in order, at the end."""

    text: Inline


Content: TypeAlias = (
    Heading | Paragraph | BulletList | Calculation | Equation | System | NumberedTable | Picture
)


@dataclass(frozen=True)
class Assignment:
    """All that is given and asked, and nothing that is found. It is moved to the assignment's page.

    The `blocks` of all works come first; their tables are merged where title and header are the same.
    The `tasks` of all works then make one list. A task starts with a small letter and has no final mark.
    """

    blocks: Sequence[Content]
    tasks: Sequence[Inline] = ()


@dataclass(frozen=True)
class Introduction:
    """The paragraphs that stand between a whole project's assignment and its first section."""

    paragraphs: Sequence[Paragraph]


Block: TypeAlias = Content | Conclusion | Assignment | Introduction


def references(part: object) -> Iterator[Reference]:
    """Yield the references in a block or a list of blocks, wherever in their texts they stand."""
    if isinstance(part, Reference):
        yield part
    elif isinstance(part, tuple | list):
        for member in part:
            yield from references(member)
    elif isinstance(part, Heading | Paragraph | Conclusion):
        yield from references(part.text)
    elif isinstance(part, BulletList):
        yield from references(part.items)
    elif isinstance(part, NumberedTable):
        yield from references(part.table)
    elif isinstance(part, Picture):
        yield from references(part.caption)
