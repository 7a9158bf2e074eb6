"""Friction and efficiency of a screw pair, from a falling weight."""

from typing import TYPE_CHECKING, Any

from planplot.input.source import Source
from planplot.subjects.screw.model import read_screw
from planplot.subjects.screw.solve import solve_screw
from planplot.subjects.screw.tables import remarks, tables
from planplot.text.rich import Inline, Table
from planplot.text.wording import Words
from planplot.work import Job, Request

if TYPE_CHECKING:
    from planplot.drawing.figure import Part
    from planplot.drawing.layout.sheets import Layout
    from planplot.note.document import Block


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
        from planplot.subjects.screw.figures import screw_part

        return [screw_part(self.pair, words)]

    def chapters(self, layout: "Layout", words: Words) -> "list[Block]":
        from planplot.subjects.screw.chapters import screw_chapters

        return screw_chapters(self.pair, words)
