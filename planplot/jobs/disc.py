"""Static balancing of a disc."""

from typing import TYPE_CHECKING, Any

from planplot.figures.balancing.tables import disc_tables
from planplot.jobs.job import Job, Request
from planplot.model.balancing import read_disc
from planplot.model.source import Source
from planplot.solve.labs.balancing import balance_disc
from planplot.text import Table
from planplot.wording import Words

if TYPE_CHECKING:
    from planplot.note.document import Block
    from planplot.sheet.figure import Part
    from planplot.sheet.layout import Layout


class DiscJob(Job):
    document = "report"

    def __init__(self, source: Source, request: Request) -> None:
        super().__init__(source, request)
        self.balanced = balance_disc(read_disc(source.root))

    def results(self) -> dict[str, Any]:
        return {"disc": self.balanced.results()}

    def tables(self, words: Words) -> list[Table]:
        return list(disc_tables(self.balanced, words).values())

    def parts(self, size: str, words: Words) -> "list[Part]":
        from planplot.figures.balancing.disc import disc_part

        return [disc_part(self.balanced, words)]

    def chapters(self, layout: "Layout", words: Words) -> "list[Block]":
        from planplot.note.chapters.disc import disc_chapters

        return disc_chapters(self.balanced, layout, words)
