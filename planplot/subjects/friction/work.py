"""The friction in a linkage's pairs, added to its analysis."""

from functools import cached_property
from typing import Any

from planplot.drawing.figure import Part
from planplot.drawing.layout.sheets import Layout
from planplot.drawing.table import table_panel
from planplot.note.document import Block
from planplot.subjects.friction.chapters import friction_section
from planplot.subjects.friction.model import read_friction
from planplot.subjects.friction.remarks import likely_slips
from planplot.subjects.friction.solve import Losses
from planplot.subjects.friction.tables import friction_tables
from planplot.subjects.linkage.chapters.context import LinkageNote
from planplot.subjects.linkage.work import SolvedLinkage
from planplot.text.messages import Message
from planplot.text.wording import Words
from planplot.work import Inputs, Work


class SolvedFriction:
    """The result of this work. The losses are found when they are first wanted."""

    def __init__(self, inputs: Inputs) -> None:
        self.linkage: SolvedLinkage = inputs.results["link"]
        self.friction = read_friction(inputs.root, self.linkage.mechanism)

    @cached_property
    def losses(self) -> Losses:
        return Losses(self.linkage.over_cycle, self.friction)

    def results(self) -> dict[str, Any]:
        return self.losses.results(self.linkage.analysis)


def _remarks(solved: SolvedFriction) -> list[Message]:
    return [*solved.losses.remarks(), *likely_slips(solved.friction, solved.linkage.mechanism.size)]


def _parts(solved: SolvedFriction, size: str, words: Words) -> list[Part]:
    tables = friction_tables(solved.losses, words)
    return [Part("", [table_panel(key, table, "FORCES_TABLE") for key, table in tables.items()])]


def _chapters(solved: SolvedFriction, layout: Layout, words: Words) -> list[Block]:
    return list(friction_section(LinkageNote(solved.linkage.over_cycle, layout, words), solved.losses))


WORKS = [
    Work(
        table="friction",
        title="linkage.work.link",
        solve=SolvedFriction,
        remarks=_remarks,
        tables=lambda solved, words: friction_tables(solved.losses, words).values(),
        parts=_parts,
        chapters=_chapters,
        needs=("link",),
        uses=("link",),
        supplement=True,
    )
]
