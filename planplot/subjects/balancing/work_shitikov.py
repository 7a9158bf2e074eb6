"""A rotor's unbalance from three amplitudes on Shitikov's machine."""

from typing import TYPE_CHECKING, Any

from planplot.input.source import Source
from planplot.subjects.balancing.model import read_shitikov
from planplot.subjects.balancing.solve import find_unbalance
from planplot.subjects.balancing.tables import shitikov_remarks, shitikov_tables
from planplot.text.rich import Inline, Table
from planplot.text.wording import Words
from planplot.work import Job, Request

if TYPE_CHECKING:
    from planplot.drawing.figure import Part
    from planplot.drawing.layout.sheets import Layout
    from planplot.note.document import Block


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
        from planplot.subjects.balancing.figures.shitikov import shitikov_part

        return [shitikov_part(self.found, words)]

    def chapters(self, layout: "Layout", words: Words) -> "list[Block]":
        from planplot.subjects.balancing.chapters.shitikov import shitikov_chapters

        return shitikov_chapters(self.found, layout, words)
