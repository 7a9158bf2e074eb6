"""A rotor's unbalance from three amplitudes on Shitikov's machine."""

from typing import TYPE_CHECKING, Any

from planplot.figures.balancing.tables import shitikov_remarks, shitikov_tables
from planplot.jobs.job import Job, Request
from planplot.model.balancing import read_shitikov
from planplot.model.source import Source
from planplot.solve.labs.balancing import find_unbalance
from planplot.text import Inline, Table
from planplot.wording import Words

if TYPE_CHECKING:
    from planplot.note.document import Block
    from planplot.sheet.figure import Part
    from planplot.sheet.layout import Layout


class ShitikovJob(Job):
    document = "report"

    def __init__(self, source: Source, request: Request) -> None:
        super().__init__(source, request)
        self.found = find_unbalance(read_shitikov(source.root))

    def notices(self, words: Words) -> list[Inline]:
        return shitikov_remarks(self.found, words)

    def results(self) -> dict[str, Any]:
        return {"shitikov": self.found.results()}

    def tables(self, words: Words) -> list[Table]:
        return list(shitikov_tables(self.found, words).values())

    def parts(self, size: str, words: Words) -> "list[Part]":
        from planplot.figures.balancing.shitikov import shitikov_part

        return [shitikov_part(self.found, words)]

    def chapters(self, layout: "Layout", words: Words) -> "list[Block]":
        from planplot.note.chapters.shitikov import shitikov_chapters

        return shitikov_chapters(self.found, layout, words)
