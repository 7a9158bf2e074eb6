"""Blocks become the elements of pages: numbered, their references resolved, their formulas punctuated."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import zip_longest

from planplot.drawing.layout.sheets import Layout
from planplot.note.breaking import broken
from planplot.note.document import (
    Content,
    Equation,
    Heading,
    Items,
    Paragraph,
    Picture,
    Reference,
    Step,
    System,
    Tabular,
)
from planplot.note.formula import Formula, Operand, quantities
from planplot.note.grids import grids
from planplot.note.pages import (
    FORMULA_SIZE,
    MEASURE,
    NUMBER_ROOM,
    POINT,
    Display,
    Element,
    Meaning,
    Prose,
    Title,
)
from planplot.note.plates import plate
from planplot.note.typeset import EQUALS, Braced, Row, Word, between, stated, worked
from planplot.text.rich import Inline, Rich, plain, rich
from planplot.text.wording import Words

_KINDS = {Picture: "figure", Tabular: "table", Step: "formula", Equation: "formula", System: "formula"}
_MOST_LINES_KEPT = 6  # a longer list of symbols may run on to the next page
# No line starts with a dash, splits `x = 1`, or parts a number from the word before it.
_BOUND_SPACE = re.compile(r" (?=[–—=] )|(?<==) |(?<=[^\W\d]) (?=\d)")


class Assembler:
    """Sets the blocks that it was made with, in their order.

    Figures, tables and formulas are numbered by section; before the first section they are numbered plainly.
    """

    def __init__(self, blocks: Iterable[Content], layout: Layout, words: Words) -> None:
        self._layout, self._words = layout, words
        self._explained: set[tuple[Rich, Rich]] = set()
        self.cited: list[str] = []
        self._numbers: list[str] = []
        self._targets: dict[tuple[str, str], str] = {}
        self._number(blocks)

    def elements(self, blocks: Sequence[Content]) -> Iterator[Element]:
        """Set the next run of blocks."""
        for block, following in zip_longest(blocks, blocks[1:]):
            yield from self._set(block, self._numbers.pop(0), following)

    def text(self, text: Inline) -> Rich:
        spans = rich(*(self._target(span) if isinstance(span, Reference) else span for span in rich(text)))
        return tuple(
            _BOUND_SPACE.sub("\N{NO-BREAK SPACE}", span) if isinstance(span, str) else span for span in spans
        )

    def _number(self, blocks: Iterable[Content]) -> None:
        section, counts = 0, Counter[str]()
        for block in blocks:
            if isinstance(block, Heading) and block.level == 1:
                section, counts = section + 1, Counter()
                self._numbers.append(str(section))
                continue
            kind, key = _KINDS.get(type(block), "heading"), getattr(block, "key", "")
            counted = bool(key) or isinstance(block, Heading | Tabular)
            counts[kind] += counted
            number = f"{section}.{counts[kind]}".removeprefix("0.") if counted else ""
            self._numbers.append(f"({number})" if number and kind == "formula" else number)
            self._targets.setdefault((kind, key), self._numbers[-1])

    def _target(self, reference: Reference) -> str:
        if reference.sub != "source":
            return self._targets[reference.sub, reference.base]
        if reference.base not in self.cited:
            self.cited.append(reference.base)
        return f"[{self.cited.index(reference.base) + 1}]"

    def _set(self, block: Content, number: str, following: Content | None) -> Iterator[Element]:
        words = self._words
        match block:
            case Heading(text, level):
                if level == 1:
                    self._explained.clear()
                yield Title(number, self.text(text), level)
            case Paragraph(text):
                yield Prose(self.text(text), leads=isinstance(following, Step | Equation | System | Items))
            case Items(items):
                yield from (Prose(self.text(rich("–\N{NO-BREAK SPACE}", item))) for item in items)
            case Tabular(table):
                body = table.rows or [["–"] * len(table.header)]
                rows = [[self.text(cell) for cell in row] for row in (table.header, *body)]
                caption = words("note.table", number=number, caption=self.text(table.title))
                yield from grids(rows, caption, words("note.continued", number=number))
            case Picture():
                yield plate(block, number, self.text(block.caption), self._layout, words)
            case Step():
                yield from self._step(block, number, _stop(following))
            case Equation(sides):
                yield from self._relation(stated(block, words), sides, number, _stop(following))
            case System(equations):
                yield from self._system(equations, number)

    def _system(self, equations: Sequence[Equation], number: str) -> list[Element]:
        where = self._where(side for equation in equations for side in equation.sides)
        stops = ";" * (len(equations) - 1) + ("," if where else ".")
        rows = ((*stated(each, self._words), Word(stop)) for each, stop in zip(equations, stops, strict=True))
        return [_display((Braced(tuple(rows)),), "", number, bool(where)), *where]

    def _relation(self, row: Row, sides: Sequence[Operand], number: str, stop: str) -> list[Element]:
        where = self._where(sides)
        return [_display(row, "," if where else stop, number, bool(where)), *where]

    def _step(self, step: Step, number: str, stop: str) -> Iterator[Element]:
        sides = worked(step, self._words)
        numbers = [] if sides.numbers in (sides.symbols, (sides.result,)) else [sides.numbers]
        ending = [*numbers, (sides.result, *sides.unit)]
        if where := self._where([step.result, step.formula]):
            yield _display(between(EQUALS, [sides.name, sides.symbols]), ",", number, leads=True)
            yield from (*where[:-1], replace(where[-1], leads=True))
            yield _display(between(EQUALS, [sides.name, *ending]), stop)
        else:
            yield _display(between(EQUALS, [sides.name, sides.symbols, *ending]), stop, number)

    def _where(self, formulas: Iterable[Operand]) -> list[Meaning]:
        """A line for each symbol that this section has not yet explained."""
        lines = []
        for quantity in (leaf for each in formulas if isinstance(each, Formula) for leaf in quantities(each)):
            if quantity.meaning and (quantity.symbol, quantity.meaning) not in self._explained:
                self._explained.add((quantity.symbol, quantity.meaning))
                unit = "degree" if quantity.unit == "deg" else quantity.unit
                lines.append(rich(quantity.symbol, " – ", self._words.heading(quantity.meaning, unit)))
        ended = [self.text(rich(line, ";" if k < len(lines) else ".")) for k, line in enumerate(lines, 1)]
        opening, short = self._words.plain("note.where"), len(ended) <= _MOST_LINES_KEPT
        return [
            Meaning(line, opening if k == 1 else "", leads=short and k < len(ended))
            for k, line in enumerate(ended, 1)
        ]


def _stop(following: Content | None) -> str:
    """The mark that ends a formula, as the sentence goes on or not."""
    if isinstance(following, Step | Equation):
        return ";"
    return "," if isinstance(following, Paragraph) and plain(following.text)[:1].islower() else "."


def _display(row: Row, stop: str, number: str = "", leads: bool = False) -> Display:
    room = (MEASURE - NUMBER_ROOM * bool(number)) / (FORMULA_SIZE * POINT)
    return Display(broken((*row, Word(stop)) if stop else row, room), number, leads)
