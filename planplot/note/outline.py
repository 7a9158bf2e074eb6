"""The whole note: the title page, assignment, contents, chapters, conclusions and references."""

import tomllib
from collections.abc import Sequence
from typing import Protocol

from planplot.drawing.frame import TitleBlock
from planplot.drawing.layout.sheets import Layout
from planplot.input.catalogue import guides
from planplot.input.section import Section
from planplot.input.source import Source
from planplot.input.spelling import given_symbol
from planplot.note import document
from planplot.note.assemble import Assembler
from planplot.note.document import Assignment, Block, Conclusion, Content, NumberedTable, Paragraph
from planplot.note.pages import Contents, CoverLine, Element, Note, Prose, Title
from planplot.resources import TEMPLATES
from planplot.text.messages import Message
from planplot.text.rich import Rich, Table, plain, rich
from planplot.text.wording import Words

_BLANK = "_" * 18
_ALWAYS_CITED = ("gost-2.105", "gost-2.106")


class NoteSubject(Protocol):
    """What a note describes, such as a project."""

    source: Source
    document: str

    def findings(self) -> list[Message]: ...

    def chapters(self, layout: Layout, words: Words) -> list[Block]: ...


def whole_note(subject: NoteSubject, layout: Layout, title_block: TitleBlock, words: Words) -> Note:
    """Return the note, ready for a writer. Remarks that no chapter repeats go on the assignment's page."""
    source, kind, blocks = subject.source, subject.document, subject.chapters(layout, words)
    asked = [part for block in blocks if isinstance(block, Assignment) for part in block.blocks]
    prose = " ".join(plain(block.text) for block in blocks if isinstance(block, Paragraph | Conclusion))
    findings = [finding.worded(words) for finding in subject.findings()]
    asked += [Paragraph(finding) for finding in findings if plain(finding) not in prose]
    assignment = _assignment(source, asked, layout, words)
    sections = [block for block in blocks if not isinstance(block, Assignment | Conclusion)]
    assembler = Assembler([*assignment, *sections], layout, words)
    elements: list[Element] = [
        Title("", words("note.assignment")),
        *assembler.elements(assignment),
        Contents(words("note.contents")),
        *assembler.elements(sections),
    ]
    conclusions = [Prose(assembler.text(block.text)) for block in blocks if isinstance(block, Conclusion)]
    if conclusions:
        elements += [Title("", words("note.conclusions")), *conclusions]
    elements.append(Title("", words("note.references")))
    for number, entry in enumerate(_references(source, assembler.cited, words), 1):
        elements.append(Prose(rich(f"{number}.\N{NO-BREAK SPACE}{entry}")))
    cover = _cover(source, kind, title_block, words)
    return Note(words, title_block, words.plain(f"note.{kind}.name"), cover, tuple(elements))


def _cover(source: Source, kind: str, title_block: TitleBlock, words: Words) -> tuple[CoverLine, ...]:
    """Return the title page. What the user has not given is left as a line to fill in by hand."""
    say = words.plain
    return (
        CoverLine(title_block.institution or _BLANK * 3),
        CoverLine(say(f"note.{kind}.name").upper(), 55, 20, bold=True),
        CoverLine(say(f"note.{kind}.course"), 5),
        CoverLine(title_block.title or source.title(words.language), 10, 16, bold=True),
        CoverLine(_variant(source, words), 5),
        CoverLine(title_block.designation, 5),
        CoverLine(say("note.author", name=title_block.author or _BLANK), 30, aside=True),
        CoverLine(say("note.group", name=title_block.group or _BLANK), 3, aside=True),
        CoverLine(say("note.teacher", name=title_block.teacher or _BLANK), 8, aside=True),
        CoverLine(title_block.date, 25),
    )


def _variant(source: Source, words: Words) -> str:
    if not source.variant:
        return ""
    if source.entry:
        return words.plain("note.task", task=source.entry.task, variant=source.variant)
    return words.plain("note.variant", variant=source.variant)


def _assignment(source: Source, asked: list[Content], layout: Layout, words: Words) -> list[Content]:
    blocks: list[Content] = [Paragraph(words("note.subject", title=source.title(words.language)))]
    if source.tabulated:
        blocks += [Paragraph(words("note.printed", table=document.table_number("given")))]
        blocks += [_given(source, source.tabulated, words), *asked]
    elif source.given and not any(isinstance(block, NumberedTable) for block in asked):
        blocks += [*asked, _given(source, list(source.given), words)]
    else:
        blocks += asked
    blocks += map(Paragraph, source.printed_remarks(words))
    size, count = layout.sheets[0].size, len(layout.sheets)
    blocks.append(Paragraph(words("note.sheets", size=size, count=count)))
    # Pictures come last, so that they leave no gap in the text.
    return sorted(blocks, key=lambda block: isinstance(block, document.Picture))


def _given(source: Source, names: Sequence[str], words: Words) -> NumberedTable:
    """Return the table of given numbers, under the names that the variant's table or the file uses."""
    headings = [_heading(name, source.units.get(name, ""), words) for name in names]
    values = [words.number(source.given[name], 6) for name in names]
    title = words("note.given.variant" if source.variant else "note.given.title", variant=source.variant)
    table = Table(title, [words("note.given.symbol"), *headings], [[words("note.given.value"), *values]])
    return NumberedTable(table, "given")


def _heading(name: str, unit: str, words: Words) -> Rich:
    """Return a column's heading, with the unit in the note's language if the wording has it."""
    symbol = given_symbol(name)
    try:
        return words.heading(symbol, "degree" if unit == "deg" else unit.replace("^", ""))
    except KeyError:
        return rich(symbol, ", ", unit)


def _references(source: Source, cited: list[str], words: Words) -> list[str]:
    """Return the works cited, then the source of the data and the standards that every note follows."""
    standards = tomllib.loads((TEMPLATES / "references.toml").read_text("utf-8"))

    def entry(key: str) -> str:
        table, name = (standards, key) if key in standards else (dict(guides()[key].about), "credit")
        return Section(table).phrase(name)(words.language)

    listed = [*map(entry, cited), source.credit(words.language), *map(entry, _ALWAYS_CITED)]
    return [text for text in dict.fromkeys(listed) if text]
