"""Static balancing of a disc."""

from typing import TYPE_CHECKING, Any

from planplot.input.source import Source
from planplot.subjects.balancing.model import read_disc
from planplot.subjects.balancing.solve import balance_disc
from planplot.subjects.balancing.tables import disc_tables
from planplot.text.rich import Table
from planplot.text.wording import Words
from planplot.work import Job, Request

if TYPE_CHECKING:
    from planplot.drawing.figure import Part
    from planplot.drawing.layout.sheets import Layout
    from planplot.note.document import Block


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
        from planplot.subjects.balancing.figures.disc import disc_part

        return [disc_part(self.balanced, words)]

    def chapters(self, layout: "Layout", words: Words) -> "list[Block]":
        from planplot.subjects.balancing.chapters.disc import disc_chapters

        return disc_chapters(self.balanced, layout, words)
