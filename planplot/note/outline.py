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
from planplot.note.assemble import Assembler
from planplot.note.document import (
    Assignment,
    Block,
    Conclusion,
    Content,
    Paragraph,
    Picture,
    Tabular,
    table_number,
)
from planplot.note.pages import Contents, CoverLine, Element, Note, Prose, Title
from planplot.resources import TEMPLATES
from planplot.text.messages import Message
from planplot.text.rich import Inline, Rich, Table, plain, rich
from planplot.text.wording import Words

_BLANK = "_" * 18
_ALWAYS_USED = ("gost-2.105", "gost-2.106")


class Described(Protocol):
    """What a note is written of; a project is one."""

    source: Source
    document: str

    def findings(self) -> list[Message]: ...

    def chapters(self, layout: Layout, words: Words) -> list[Block]: ...


def whole_note(subject: Described, layout: Layout, block: TitleBlock, words: Words) -> Note:
    source, kind, blocks = subject.source, subject.document, subject.chapters(layout, words)
    asked = [part for each in blocks if isinstance(each, Assignment) for part in each.blocks]
    said = " ".join(plain(each.text) for each in blocks if isinstance(each, Paragraph | Conclusion))
    findings = [finding.worded(words) for finding in subject.findings()]
    asked += [Paragraph(finding) for finding in findings if plain(finding) not in said]
    assignment = _assignment(source, asked, layout, words)
    sections = [each for each in blocks if not isinstance(each, Assignment | Conclusion)]
    assembler = Assembler([*assignment, *sections], layout, words)
    elements: list[Element] = [
        Title("", words("note.assignment")),
        *assembler.elements(assignment),
        Contents(words("note.contents")),
        *assembler.elements(sections),
    ]
    if conclusions := [Prose(assembler.text(each.text)) for each in blocks if isinstance(each, Conclusion)]:
        elements += [Title("", words("note.conclusions")), *conclusions]
    elements.append(Title("", words("note.references")))
    elements += [
        Prose(rich(f"{number}.\N{NO-BREAK SPACE}{entry}"))
        for number, entry in enumerate(_references(source, assembler.cited, words), 1)
    ]
    cover = _cover(source, kind, block, words)
    return Note(words, block, words.plain(f"note.{kind}.name"), cover, tuple(elements))


def _cover(source: Source, kind: str, block: TitleBlock, words: Words) -> tuple[CoverLine, ...]:
    """What the user has not given is left as a line for a pen."""
    say = words.plain
    return (
        CoverLine(block.institution or _BLANK * 3),
        CoverLine(say(f"note.{kind}.name").upper(), 55, 20, bold=True),
        CoverLine(say(f"note.{kind}.course"), 5),
        CoverLine(block.title or source.title(words.language), 10, 16, bold=True),
        CoverLine(_variant(source, words), 5),
        CoverLine(block.designation, 5),
        CoverLine(say("note.author", name=block.author or _BLANK), 30, aside=True),
        CoverLine(say("note.group", name=block.group or _BLANK), 3, aside=True),
        CoverLine(say("note.teacher", name=block.teacher or _BLANK), 8, aside=True),
        CoverLine(block.date, 25),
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
        blocks += [Paragraph(words("note.printed", table=table_number("given")))]
        blocks += [_given(source, source.tabulated, words), *asked]
    elif source.given and not any(isinstance(each, Tabular) for each in asked):
        blocks += [*asked, _given(source, list(source.given), words)]
    else:
        blocks += asked
    blocks += map(Paragraph, source.printed_remarks(words))
    size, count = layout.sheets[0].size, len(layout.sheets)
    blocks.append(Paragraph(words("note.sheets", size=size, count=count)))
    return sorted(blocks, key=lambda each: isinstance(each, Picture))  # last, to leave no gap in the text


def _given(source: Source, names: Sequence[str], words: Words) -> Tabular:
    """The numbers as the variant's table, or else the file, names them."""
    header = [
        words("note.given.symbol"),
        *(_heading(name, source.units.get(name, ""), words) for name in names),
    ]
    values: list[Inline] = [
        words("note.given.value"),
        *(words.number(source.given[name], 6) for name in names),
    ]
    title = (
        words("note.given.variant", variant=source.variant) if source.variant else words("note.given.title")
    )
    return Tabular(Table(title, header, [values]), "given")


def _heading(name: str, unit: str, words: Words) -> Rich:
    """With the unit in the note's language if it is one of ours."""
    symbol = given_symbol(name)
    try:
        return words.heading(symbol, "degree" if unit == "deg" else unit.replace("^", ""))
    except KeyError:
        return rich(symbol, ", ", unit)


def _references(source: Source, cited: list[str], words: Words) -> list[str]:
    """Those cited, in order; then the source of the data, and the standards that every note follows."""
    standards = tomllib.loads((TEMPLATES / "references.toml").read_text("utf-8"))

    def entry(key: str) -> str:
        table, name = (standards, key) if key in standards else (dict(guides()[key].about), "credit")
        return Section(table).phrase(name)(words.language)

    listed = [*map(entry, cited), source.credit(words.language), *map(entry, _ALWAYS_USED)]
    return [each for each in dict.fromkeys(listed) if each]
