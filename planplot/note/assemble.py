"""Turn blocks into the elements of pages: numbered, with references resolved and formulas punctuated."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import zip_longest

from planplot.drawing.layout.sheets import Layout
from planplot.note import document, pages
from planplot.note.breaking import break_formula
from planplot.note.document import Calculation, Content, Equation, Heading, Paragraph, System
from planplot.note.formula import Operand, operand, quantities
from planplot.note.pages import Element, FormulaLines, Prose, SymbolDefinition, Title
from planplot.note.pictures import fit_picture
from planplot.note.tables import fit_table
from planplot.note.typeset import EQUALS, Braced, Row, Word, equation_row, join_rows, step_sides
from planplot.text.rich import Inline, Rich, plain, rich
from planplot.text.wording import Words

_KINDS = {
    document.Picture: "figure",
    document.NumberedTable: "table",
    Heading: "heading",
}  # or else "formula"
_MAX_LINES_KEPT = 6  # a longer list of symbols may run on to the next page
# No line starts with a dash, splits `x = 1`, or parts a number from the word before it.
_BOUND_SPACE = re.compile(r" (?=[–—=] )|(?<==) |(?<=[^\W\d]) (?=\d)")


class Assembler:
    """Numbers figures, tables and formulas by section. Give `elements` the same blocks, in the same order."""

    def __init__(self, blocks: Iterable[Content], layout: Layout, words: Words) -> None:
        self._layout, self._words = layout, words
        self._explained: set[tuple[Rich, Rich]] = set()
        self.cited: list[str] = []
        self._numbers: list[str] = []
        self._targets: dict[tuple[str, str], str] = {}
        self._assign_numbers(blocks)

    def elements(self, blocks: Sequence[Content]) -> Iterator[Element]:
        """Yield the elements of the next run of blocks."""
        for block, following in zip_longest(blocks, blocks[1:]):
            yield from self._elements_of(block, self._numbers.pop(0), following)

    def text(self, text: Inline) -> Rich:
        """Return the text with its references resolved, and with no-break spaces where they are due."""
        spans = [self._resolve(span) if isinstance(span, document.Reference) else span for span in rich(text)]
        return tuple(
            _BOUND_SPACE.sub("\N{NO-BREAK SPACE}", span) if isinstance(span, str) else span
            for span in rich(*spans)
        )

    def _assign_numbers(self, blocks: Iterable[Content]) -> None:
        section, counts = 0, Counter[str]()
        for block in blocks:
            kind, key = _KINDS.get(type(block), "formula"), getattr(block, "key", "")
            number = ""
            if isinstance(block, Heading) and block.level == 1:
                section, counts = section + 1, Counter()
                number = str(section)
            elif key or isinstance(block, Heading | document.NumberedTable):
                counts[kind] += 1
                number = f"{section}.{counts[kind]}" if section else str(counts[kind])
                number = f"({number})" if kind == "formula" else number
            self._numbers.append(number)
            self._targets.setdefault((kind, key), number)

    def _resolve(self, reference: document.Reference) -> str:
        if reference.sub != "source":
            return self._targets[reference.sub, reference.base]
        if reference.base not in self.cited:
            self.cited.append(reference.base)
        return f"[{self.cited.index(reference.base) + 1}]"

    def _elements_of(self, block: Content, number: str, following: Content | None) -> Iterator[Element]:
        words = self._words
        match block:
            case Heading(text, level):
                if level == 1:
                    self._explained.clear()
                yield Title(number, self.text(text), level)
            case Paragraph(text):
                introduces = isinstance(following, Calculation | Equation | System | document.BulletList)
                yield Prose(self.text(text), keep_with_next=introduces)
            case document.BulletList(items):
                yield from (Prose(self.text(rich("–\N{NO-BREAK SPACE}", item))) for item in items)
            case document.NumberedTable(table):
                body = table.rows or [["–"] * len(table.header)]
                rows = [[self.text(cell) for cell in row] for row in (table.header, *body)]
                caption = words("note.table", number=number, caption=self.text(table.title))
                yield from fit_table(rows, caption, words("note.continued", number=number))
            case document.Picture():
                yield fit_picture(block, number, self.text(block.caption), self._layout, words)
            case Calculation():
                yield from self._step(block, number, _end_mark(following))
            case Equation(sides):
                meanings = self._meanings(sides)
                mark = "," if meanings else _end_mark(following)
                yield _formula_lines(equation_row(block, words), mark, number, bool(meanings))
                yield from meanings
            case System(equations):
                yield from self._system(equations, number)

    def _system(self, equations: Sequence[Equation], number: str) -> list[Element]:
        meanings = self._meanings(side for equation in equations for side in equation.sides)
        *earlier, last = (equation_row(equation, self._words) for equation in equations)
        rows = [(*row, Word(";")) for row in earlier]
        rows.append((*last, Word("," if meanings else ".")))
        return [_formula_lines((Braced(tuple(rows)),), "", number, bool(meanings)), *meanings]

    def _step(self, step: Calculation, number: str, mark: str) -> Iterator[Element]:
        """Yield `name = symbols = numbers = result`, in two parts if there are symbols to explain."""
        sides = step_sides(step, self._words)
        says_nothing_new = sides.numbers in (sides.symbols, (sides.result,))
        numbers = [] if says_nothing_new else [sides.numbers]
        ending = [*numbers, (sides.result, *sides.unit)]
        if meanings := self._meanings([step.result, step.formula]):
            in_symbols = join_rows(EQUALS, [sides.name, sides.symbols])
            yield _formula_lines(in_symbols, ",", number, keep_with_next=True)
            yield from (*meanings[:-1], replace(meanings[-1], keep_with_next=True))
            yield _formula_lines(join_rows(EQUALS, [sides.name, *ending]), mark)
        else:
            yield _formula_lines(join_rows(EQUALS, [sides.name, sides.symbols, *ending]), mark, number)

    def _meanings(self, formulas: Iterable[Operand]) -> list[SymbolDefinition]:
        """Return a line for each symbol that this section has not yet explained."""
        lines = []
        for quantity in (leaf for formula in formulas for leaf in quantities(operand(formula))):
            if quantity.meaning and (quantity.symbol, quantity.meaning) not in self._explained:
                self._explained.add((quantity.symbol, quantity.meaning))
                unit = "degree" if quantity.unit == "deg" else quantity.unit
                lines.append(rich(quantity.symbol, " – ", self._words.heading(quantity.meaning, unit)))
        meanings = []
        for count, line in enumerate(lines, 1):
            is_last = count == len(lines)
            opening = self._words.plain("note.where") if count == 1 else ""
            text = self.text(rich(line, "." if is_last else ";"))
            meanings.append(SymbolDefinition(text, opening, not is_last and len(lines) <= _MAX_LINES_KEPT))
        return meanings


def _end_mark(following: Content | None) -> str:
    """Return the punctuation mark after a formula, which depends on whether the sentence goes on."""
    if isinstance(following, Calculation | Equation):
        return ";"
    return "," if isinstance(following, Paragraph) and plain(following.text)[:1].islower() else "."


def _formula_lines(row: Row, mark: str, number: str = "", keep_with_next: bool = False) -> FormulaLines:
    width = pages.TEXT_WIDTH - (pages.NUMBER_ROOM if number else 0)
    ems = width / (pages.FORMULA_SIZE * pages.POINT)
    return FormulaLines(break_formula((*row, Word(mark)) if mark else row, ems), number, keep_with_next)
