"""The whole note: the title page, contents, assignment, introduction, chapters and ending."""

import tomllib
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Protocol

from planplot.drawing.frame import TitleBlock
from planplot.drawing.layout.sheets import Layout
from planplot.input.catalogue import guides
from planplot.input.section import Section
from planplot.input.source import Source
from planplot.input.style import USUAL_STYLE, Style
from planplot.note.assemble import Assembler
from planplot.note.cover import cover_lines, document_kind, document_name, variant_name
from planplot.note.document import (
    Assignment,
    Block,
    BulletList,
    Conclusion,
    Content,
    Introduction,
    NumberedTable,
    Paragraph,
    cite,
    references,
)
from planplot.note.pages import Contents, Element, Note, Prose, Title
from planplot.resources import TEMPLATES
from planplot.text.rich import rich
from planplot.text.wording import Words

_OWN_SOURCE = "source"  # the key that cites the file's `credit` (unless it is a guide's), or else the task
_DEPARTMENT = "department"  # starts the key of each reference that the style lists
_TEXTBOOK = "artobolevsky"  # is cited for the methods of a note, if the style lists no books
_MOST_KEPT_REFERENCES = 9  # a longer list may have a page to itself


class NoteSubject(Protocol):
    """What a note describes, such as a project."""

    source: Source
    document: str

    def chapters(self, layout: Layout, words: Words) -> list[Block]: ...


def whole_note(
    subject: NoteSubject, layout: Layout, title_block: TitleBlock, words: Words, style: Style = USUAL_STYLE
) -> Note:
    """Return the note, ready for a writer. It holds no remark that is addressed to the user."""
    source, blocks = subject.source, subject.chapters(layout, words)
    entries = _entries(source, words)
    department = {f"{_DEPARTMENT} {index}": entry for index, entry in enumerate(style.references)}
    opening = _opening_keys(source, entries, department, words)
    if not department and subject.document != "report":
        opening.append(_TEXTBOOK)
    entries |= department
    assignment = [
        _subject_line(source, opening, layout, words),
        *_joined_assignments([block for block in blocks if isinstance(block, Assignment)], words),
        *([_standards_line(words)] if style.standards else []),
    ]
    introduction = [text for block in blocks if isinstance(block, Introduction) for text in block.paragraphs]
    sections = [block for block in blocks if not isinstance(block, Assignment | Conclusion | Introduction)]
    referred = [found.base for found in references([assignment, blocks]) if found.sub == "formula"]
    assembler = Assembler([*assignment, *introduction, *sections], referred, layout, words)
    assembler.cited += opening
    elements: list[Element] = [
        # GOST 2.105 asks for contents only in a long document, which a laboratory report is not.
        *([] if subject.document == "report" else [Contents(words("note.contents"))]),
        Title("", words("note.assignment")),
        *assembler.elements(assignment),
        *([Title("", words("note.introduction"))] if introduction else []),
        *assembler.elements(introduction),
        *assembler.elements(sections),
    ]
    conclusions = [Prose(assembler.text(block.text)) for block in blocks if isinstance(block, Conclusion)]
    if conclusions:
        elements += [Title("", words("note.conclusions")), *conclusions]
    elements = _with_references(elements, [entries[key] for key in assembler.cited], words)
    kind = "course_project" if introduction else document_kind(source, subject.document)
    cover = cover_lines(source, kind, title_block, words, style)
    return Note(words, title_block, document_name(kind, words, style), cover, tuple(elements))


def _with_references(elements: list[Element], entries: Sequence[str], words: Words) -> list[Element]:
    """Return the elements and then the list of references. A short list stays on one page."""
    listed = [Prose(rich(f"{number}.\N{NO-BREAK SPACE}{entry}")) for number, entry in enumerate(entries, 1)]
    elements = [*elements, Title("", words("note.references")), *listed]
    kept = min(len(listed), _MOST_KEPT_REFERENCES)
    for index in range(len(elements))[-kept:-1]:
        if isinstance(paragraph := elements[index], Prose):
            elements[index] = replace(paragraph, keep_with_next=True)
    return elements


def _entries(source: Source, words: Words) -> dict[str, str]:
    """Return all that a note may cite, by key: the standards, the guides and the source of the task."""
    standards = tomllib.loads((TEMPLATES / "references.toml").read_text("utf-8"))
    entries = {key: Section(standards).phrase(key)(words.language) for key in standards}
    entries |= {name: guide.credit(words.language) for name, guide in guides().items()}
    task = words.plain("note.own_task", title=source.title(words.language))
    return entries | {_OWN_SOURCE: source.credit(words.language) or task}


def _opening_keys(
    source: Source, entries: Mapping[str, str], department: Mapping[str, str], words: Words
) -> list[str]:
    """Return the keys of the first references: the source of the task, and then the department's list.

    A task that credits nobody is listed only if there is no such list.
    """
    if department and not source.credit(words.language):
        return list(department)
    return [next(key for key, entry in entries.items() if entry == entries[_OWN_SOURCE]), *department]


def _subject_line(source: Source, opening: Sequence[str], layout: Layout, words: Words) -> Paragraph:
    """Return the subject of the work, with the source of its task, its methods, its variant and its paper."""
    listed = [number for number, key in enumerate(opening, 1) if key.startswith((_DEPARTMENT, _TEXTBOOK))]
    credit = rich(" ", cite(opening[0])) if len(listed) < len(opening) else ""
    line = words("note.subject", title=source.title(words.language), source=credit)
    if listed:
        numbers = f"{listed[0]}–{listed[-1]}" if len(listed) > 2 else ", ".join(map(str, listed))
        line = rich(line, " ", words("note.literature", sources=f"[{numbers}]"))
    variant = variant_name(source, words)
    paper = words("note.sheets" if len(layout.sheets) > 1 else "note.one_sheet", size=layout.sheets[0].size)
    return Paragraph(rich(line, f" {variant}. " if variant else " ", paper))


def _standards_line(words: Words) -> Paragraph:
    """Return the standards by which the sheets and the text are set."""
    return Paragraph(
        words(
            "note.standards",
            paper=cite("gost-2.301"),
            block=cite("gost-2.104"),
            lettering=cite("gost-2.304"),
            text=cite("gost-2.105"),
        )
    )


def _joined_assignments(assignments: Sequence[Assignment], words: Words) -> list[Content]:
    """Return the assignments of all works as one: their data, and then one list of their tasks."""
    blocks = _without_repeats(block for assignment in assignments for block in assignment.blocks)
    tasks = [task for assignment in assignments for task in assignment.tasks]
    if tasks:
        items = [*(rich(task, ";") for task in tasks[:-1]), rich(tasks[-1], ".")]
        blocks += [Paragraph(words("note.tasks")), BulletList(items)]
    return blocks


def _without_repeats(blocks: Iterable[Content]) -> list[Content]:
    """Return the blocks, each once. Tables that have one title and one header are merged."""
    kept: list[Content] = []
    for block in blocks:
        for index, earlier in enumerate(kept):
            if merged := _merged(earlier, block):
                kept[index] = merged
                break
        else:
            kept.append(block)
    return kept


def _merged(first: Content, second: Content) -> Content | None:
    if not isinstance(first, NumberedTable) or not isinstance(second, NumberedTable):
        return first if isinstance(first, Paragraph) and first == second else None
    one, other = first.table, second.table
    if [*map(rich, (one.title, *one.header))] != [*map(rich, (other.title, *other.header))]:
        return None
    rows = [*one.rows, *(row for row in other.rows if row not in one.rows)]
    return replace(first, table=one._replace(rows=rows), other_keys=(*first.other_keys, second.key))
