"""The title page: the kind of document, the work's number and name, and the lines to sign."""

import re
import tomllib
from typing import Any

from planplot.drawing.frame import TitleBlock
from planplot.input.catalogue import guides
from planplot.input.section import Section
from planplot.input.source import Source
from planplot.note.pages import CoverLine
from planplot.resources import VARIANTS
from planplot.text.messages import Message
from planplot.text.wording import Words

_BLANK = "_" * 18
_YEAR = re.compile(r"\b(\d{4})\b|^\d\d?[./]\d\d?[./](\d\d)$")  # in full, or as 19.12.26 ends
_LATIN_TITLE = r"^(?!.*[а-я]).*[a-z]{4}"
_FOREIGN = {"uk": f"[ыэъё]|{_LATIN_TITLE}", "ru": f"[іїєґ]|{_LATIN_TITLE}", "en": "[а-я]{4}"}


def document_kind(source: Source, usual: str) -> str:
    """Return the wording's table for the document. A guide may have its own name for a course work."""
    return str(_guide_cover(source).get("document", usual)) if usual == "note" else usual


def cover_lines(source: Source, kind: str, title_block: TitleBlock, words: Words) -> tuple[CoverLine, ...]:
    """Return the title page. What the user has not given is left as a line to fill in by hand."""
    say = words.plain
    task = source.entry.task if source.entry else ""
    work = Section(_guide_cover(source).get("works", {})).phrase(task)(words.language) if task else ""
    return (
        CoverLine(title_block.institution or _BLANK * 3),
        CoverLine(say(f"note.{kind}.name").upper(), 55, 20, bold=True),
        CoverLine(say(f"note.{kind}.course", number=task if work else "___"), 5),
        CoverLine(work or title_block.title or source.title(words.language), 10, 16, bold=True),
        CoverLine(variant_name(source, words), 5),
        CoverLine(title_block.designation, 5),
        CoverLine(say("note.author", name=title_block.author or _BLANK), 30, aside=True),
        CoverLine(say("note.group", name=title_block.group or _BLANK), 3, aside=True),
        CoverLine(say("note.teacher", name=title_block.teacher or _BLANK), 8, aside=True),
        CoverLine(say("note.place", town=_BLANK, year=_year(title_block.date)), 40),
    )


def variant_name(source: Source, words: Words) -> str:
    """Return which task and variant this is; nothing for a file that stands alone."""
    if not source.variant:
        return ""
    if source.entry:
        return words.plain("note.task", task=source.entry.task, variant=source.variant)
    return words.plain("note.variant", variant=source.variant)


def title_remarks(title: str, language: str) -> list[Message]:
    """Return a remark for the user if the title's letters are those of another language."""
    is_foreign = re.search(_FOREIGN[language], title.lower())
    return [Message("note.foreign_title", title=title, language=language)] if is_foreign else []


def _guide_cover(source: Source) -> dict[str, Any]:
    """Return `[cover]` of the guide that the source credits, so that a saved copy of a task has it too."""
    for name, guide in guides().items():
        if guide.credit("en") == source.credit("en"):
            return dict(tomllib.loads((VARIANTS / name / "guide.toml").read_text("utf-8")).get("cover", {}))
    return {}


def _year(date: str) -> str:
    year = _YEAR.search(date)
    return (year[1] or f"20{year[2]}") if year else "20___"
