"""Two counterweights for a rotor whose masses are known."""

from typing import TYPE_CHECKING, Any

from planplot.input.source import Source
from planplot.subjects.balancing.model import read_rotor
from planplot.subjects.balancing.solve import balance_rotor
from planplot.subjects.balancing.tables import rotor_remarks, rotor_tables
from planplot.text.rich import Inline, Table
from planplot.text.wording import Words
from planplot.work import Job, Request

if TYPE_CHECKING:
    from planplot.drawing.figure import Part
    from planplot.drawing.layout.sheets import Layout
    from planplot.note.document import Block


class RotorJob(Job):
    document = "report"

    def __init__(self, source: Source, request: Request) -> None:
        super().__init__(source, request)
        self.balanced = balance_rotor(read_rotor(source.root))

    def notices(self, words: Words) -> list[Inline]:
        return rotor_remarks(self.balanced, words)

    def results(self) -> dict[str, Any]:
        return {"rotor": self.balanced.results()}

    def tables(self, words: Words) -> list[Table]:
        return list(rotor_tables(self.balanced, words).values())

    def parts(self, size: str, words: Words) -> "list[Part]":
        from planplot.subjects.balancing.figures.rotor import rotor_part

        return [rotor_part(self.balanced, words)]

    def chapters(self, layout: "Layout", words: Words) -> "list[Block]":
        from planplot.subjects.balancing.chapters.rotor import rotor_chapters

        return rotor_chapters(self.balanced, layout, words)
