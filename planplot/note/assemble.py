"""Turn blocks into the elements of pages: numbered, with references resolved and formulas punctuated."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from planplot.drawing.layout.sheets import Layout
from planplot.note import document, pages
from planplot.note.breaking import break_formula, width
from planplot.note.digits import is_finer_than_measured, with_common_digits
from planplot.note.document import Calculation, Content, Equation, Heading, Paragraph, System
from planplot.note.formula import Quantity, is_plain_zero, operand, quantities
from planplot.note.pages import Element, FormulaLines, Numeral, Prose, SymbolDefinition, Title
from planplot.note.pictures import fit_picture
from planplot.note.tables import fit_table
from planplot.note.typeset import EQUALS, Braced, Row, Word, equation_row, join_rows, step_sides
from planplot.text.rich import Inline, Rich, joined, plain, rich
from planplot.text.wording import Words

_KINDS = {
    document.Picture: "figure",
    document.NumberedTable: "table",
    Heading: "heading",
}  # or else "formula"
_FORMULAS = (Calculation, Equation, System)
_MAX_FORMULAS_EXPLAINED = 4  # formulas that follow one another share a list of meanings
_MAX_LETTERS_KEPT = 220  # a longer paragraph does not go to the next page with its formula
_WIDTH_SHARE = 0.93  # a line of a formula takes no more than this share of its estimated width
_BETWEEN_FORMULAS = Word("\N{NO-BREAK SPACE}" * 4)  # that share a line
# No line starts with a dash, splits `x = 1`, or parts a number from the word before it.
_BOUND_SPACE = re.compile(r" (?=[–=] )|(?<==) |(?<=[^\W\d]) (?=\d)")
_SPACE_BEFORE_NUMERAL = re.compile(r"(?<=[^\W\d]) $")


class Assembler:
    """Numbers figures, tables and formulas by section. Give `elements` the same blocks, in the same order."""

    def __init__(
        self, blocks: Sequence[Content], referred: Iterable[str], layout: Layout, words: Words
    ) -> None:
        """`referred` has the keys of the formulas that the text refers to. No other formula is numbered."""
        self._layout, self._words = layout, words
        self._explained: set[tuple[Rich, Rich]] = set()
        self._found: set[tuple[Rich, float | None]] = set()  # the results of this section's steps
        self._printed = with_common_digits([block for block in blocks if isinstance(block, Calculation)])
        self._untold: list[list[Rich]] = []  # the new meanings of each formula since the last "where"
        self._has_fine_lengths = self._told_fine_lengths = False
        self.cited: list[str] = []
        self._numbers: list[str] = []
        self._targets: dict[tuple[str, str], str] = {}
        self._assign_numbers(blocks, set(referred))

    def elements(self, blocks: Sequence[Content]) -> list[Element]:
        """Return the elements of the next run of blocks."""
        elements: list[Element] = []
        after_equation = False
        for index, block in enumerate(blocks):
            if after_equation and isinstance(block, Paragraph):
                block = replace(block, explains=True)
            if not _is_inset(block):
                after_equation = isinstance(block, Equation | System)
            # A figure or a table does not end a sentence: it is moved out of it later.
            texts = (later for later in blocks[index + 1 :] if not _is_inset(later))
            for element in self._elements_of(block, self._numbers.pop(0), next(texts, None)):
                if elements and (shared := _on_one_line(elements[-1], element)):
                    elements[-1] = shared
                else:
                    elements.append(element)
        return elements

    def text(self, text: Inline) -> Rich:
        """Return the text with its references resolved, one kind of dash, and due no-break spaces."""
        spans = [self._resolve(span) if isinstance(span, document.Reference) else span for span in rich(text)]
        resolved = _with_bound_ending(rich(*spans))
        return tuple(
            _with_bound_spaces(span, following) if isinstance(span, str) else span
            for span, following in pairwise((*resolved, ""))
        )

    def _assign_numbers(self, blocks: Iterable[Content], referred: set[str]) -> None:
        section, counts = 0, Counter[str]()
        for block in blocks:
            kind, key = _KINDS.get(type(block), "formula"), getattr(block, "key", "")
            number = ""
            if isinstance(block, Heading) and block.level == 1:
                section, counts = section + 1, Counter()
                number = str(section)
            elif isinstance(block, Heading) and block.level == document.DEEPEST_HEADING:
                subsection = f"{section}.{counts[kind]}"
                counts[subsection] += 1
                number = f"{subsection}.{counts[subsection]}"
            elif kind != "formula" or key in referred:
                counts[kind] += 1
                number = f"{section}.{counts[kind]}" if section else str(counts[kind])
            self._numbers.append(number)
            for name in (key, *getattr(block, "other_keys", ())):
                self._targets.setdefault((kind, name), number)

    def _resolve(self, reference: document.Reference) -> Inline:
        if reference.sub != "source":
            numeral = Numeral(self._targets[reference.sub, reference.base], kind=reference.sub)
            return ("(", numeral, ")") if reference.sub == "formula" else numeral
        if reference.base not in self.cited:
            self.cited.append(reference.base)
        return f"[{self.cited.index(reference.base) + 1}]"

    def _elements_of(self, block: Content, number: str, following: Content | None) -> Iterator[Element]:
        words = self._words
        match block:
            case Heading(text, level):
                if level == 1:
                    self._found.clear()
                yield Title(number, self.text(text), level)
            case Paragraph(text):
                introduces = isinstance(following, (*_FORMULAS, document.BulletList))
                is_short = len(plain(text)) <= _MAX_LETTERS_KEPT
                yield Prose(self.text(text), introduces and is_short, _continues(block), block.explains)
            case document.BulletList(items):
                yield from (
                    Prose(self.text(rich("–\N{NO-BREAK SPACE}", item)), continues=True) for item in items
                )
            case document.NumberedTable(table):
                body = table.rows or [["–"] * len(table.header)]
                rows = [[self.text(cell) for cell in row] for row in (table.header, *body)]
                numeral = Numeral(number, kind="table", defines=True)
                caption = words("note.table", number=numeral, caption=self.text(table.title))
                continued = words("note.continued", number=replace(numeral, defines=False))
                yield from fit_table(rows, caption, continued)
            case document.Picture():
                numeral = Numeral(number, kind="figure", defines=True)
                yield fit_picture(block, numeral, self.text(block.caption), self._layout, words)
            case Calculation() | Equation() | System():
                mark = _end_mark(following)
                yield from self._formula(block, f"({number})" if number else "", mark)
                yield from self._on_fine_lengths(block, mark)

    def _on_fine_lengths(self, block: Content, mark: str) -> Iterator[Element]:
        """Say once, at the end of a sentence, that lengths finer than a ruler's are calculated."""
        if isinstance(block, Calculation) and not self._has_fine_lengths:
            self._has_fine_lengths = is_finer_than_measured(self._printed(block))
        if self._has_fine_lengths and mark == "." and not self._told_fine_lengths:
            self._told_fine_lengths = True
            yield Prose(self.text(self._words("note.fine_lengths")))

    def _formula(self, block: Calculation | Equation | System, number: str, mark: str) -> Iterator[Element]:
        """Yield a formula and, under it or the last of its run, the meanings of its new symbols."""
        if (new := self._new_meanings(block)) or self._untold:
            self._untold.append(new)
        meanings = []
        if mark != ";" or len(self._untold) == _MAX_FORMULAS_EXPLAINED:
            meanings, self._untold = [meaning for untold in self._untold for meaning in untold], []
        row = self._row(block, Word("," if meanings else mark))
        room = _ems(pages.TEXT_WIDTH - (pages.NUMBER_ROOM if number else 0))
        yield FormulaLines(break_formula(row, room), number, keep_with_next=bool(meanings))
        if meanings:
            where = self._words("note.where")
            yield SymbolDefinition(self.text(rich(where, " ", joined("; ", meanings), mark)))

    def _row(self, block: Calculation | Equation | System, mark: Word) -> Row:
        if isinstance(block, Equation):
            return (*equation_row(block, self._words), mark)
        if isinstance(block, System):
            *earlier, last = (equation_row(equation, self._words) for equation in block.equations)
            return (Braced((*((*row, Word(";")) for row in earlier), (*last, mark))),)
        step = self._printed(block)
        sides = step_sides(step, self._words)
        numbers = [] if is_plain_zero(step.formula) or _only_negates(step) else [sides.numbers]
        # `name = symbols = numbers = result`, without any side that only repeats another.
        steps = [side for side in (sides.name, sides.symbols, *numbers) if side != (sides.result,)]
        return (*join_rows(EQUALS, [*dict.fromkeys(steps), (sides.result, *sides.unit)]), mark)

    def _new_meanings(self, block: Content) -> list[Rich]:
        """Return `symbol – meaning, unit` for each symbol that the note has not yet explained.

        A meaning comes only from the formula itself: elsewhere the same symbol, even with the same value,
        may be another quantity.
        """
        meanings = []
        for leaf in _leaves(block):
            if leaf.meaning and (leaf.symbol, leaf.meaning) not in self._explained:
                self._explained.add((leaf.symbol, leaf.meaning))
                if (leaf.symbol, leaf.value) in self._found:
                    continue  # the sentence before a step names what it finds
                unit = "degree" if leaf.unit == "deg" else leaf.unit
                meanings.append(rich(leaf.symbol, " – ", self._words.heading(leaf.meaning, unit)))
        if isinstance(block, Calculation):
            self._found.add((block.result.symbol, block.result.value))
        return meanings


def _only_negates(step: Calculation) -> bool:
    """Tell whether a step's numbers would only repeat its result, as in `−T = −5 = −5`."""
    leaves = list(quantities(step.formula))
    if len(leaves) != 1 or step.formula != -leaves[0] or not leaves[0].symbol:
        return False
    return leaves[0].printed() == -step.result.printed() > 0


def _with_bound_ending(text: Rich) -> Rich:
    """Tie a text's last symbol to the word before it, so that it does not stand alone on a line."""
    match text:
        case (*start, str(words), symbol, "." | ":" as mark) if words.endswith(" "):
            return (*start, words[:-1] + "\N{NO-BREAK SPACE}", symbol, mark)
    return text


def _with_bound_spaces(text: str, following: Inline) -> str:
    if isinstance(following, Numeral):
        text = _SPACE_BEFORE_NUMERAL.sub("\N{NO-BREAK SPACE}", text)
    return _BOUND_SPACE.sub("\N{NO-BREAK SPACE}", text.replace("—", "–"))


def _leaves(block: Content) -> list[Quantity]:
    """Return the quantities of a block's formulas, in reading order."""
    match block:
        case Calculation(result, formula):
            return [result, *quantities(formula)]
        case Equation(sides):
            return [leaf for side in sides for leaf in quantities(operand(side))]
        case System(equations):
            return [leaf for equation in equations for leaf in _leaves(equation)]
    return []


def _is_inset(block: Content) -> bool:
    return isinstance(block, document.Picture | document.NumberedTable)


def _continues(paragraph: Paragraph) -> bool:
    """Tell whether a paragraph goes on with the sentence before it."""
    return any(isinstance(span, str) and span[:1].islower() for span in rich(paragraph.text)[:1])


def _end_mark(following: Content | None) -> str:
    """Return the punctuation mark after a formula, which depends on whether the sentence goes on."""
    if isinstance(following, _FORMULAS):
        return ";"
    return "," if isinstance(following, Paragraph) and _continues(following) else "."


def _on_one_line(first: Element, second: Element) -> FormulaLines | None:
    """Return two formulas side by side, if neither has a number and one line holds them."""
    if not isinstance(first, FormulaLines) or not isinstance(second, FormulaLines):
        return None
    if first.number or second.number or len(first.lines) > 1 or len(second.lines) > 1:
        return None
    row = (*first.lines[0], _BETWEEN_FORMULAS, *second.lines[0])
    return replace(second, lines=(row,)) if width(row) <= _ems(pages.TEXT_WIDTH) else None


def _ems(millimetres: float) -> float:
    return millimetres / (_WIDTH_SHARE * pages.FORMULA_SIZE * pages.POINT)
