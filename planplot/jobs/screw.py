"""Friction and efficiency of a screw pair, from a falling weight."""

from typing import TYPE_CHECKING, Any

from planplot.figures.labs.screw_tables import remarks, tables
from planplot.jobs.job import Job, Request
from planplot.model.screw import read_screw
from planplot.model.source import Source
from planplot.solve.labs.screw import solve_screw
from planplot.text import Inline, Table
from planplot.wording import Words

if TYPE_CHECKING:
    from planplot.note.document import Block
    from planplot.sheet.figure import Part
    from planplot.sheet.layout import Layout


class ScrewJob(Job):
    document = "report"

    def __init__(self, source: Source, request: Request) -> None:
        super().__init__(source, request)
        self.pair = solve_screw(read_screw(source.root))

    def notices(self, words: Words) -> list[Inline]:
        return remarks(self.pair, words)

    def results(self) -> dict[str, Any]:
        return {"screw": self.pair.results()}

    def tables(self, words: Words) -> list[Table]:
        return list(tables(self.pair, words).values())

    def parts(self, size: str, words: Words) -> "list[Part]":
        from planplot.figures.labs.screw import screw_part

        return [screw_part(self.pair, words)]

    def chapters(self, layout: "Layout", words: Words) -> "list[Block]":
        from planplot.note.chapters.screw import screw_chapters

        return screw_chapters(self.pair, words)
