"""Two counterweights for a rotor whose masses are known."""

from typing import TYPE_CHECKING, Any

from planplot.figures.balancing.tables import rotor_remarks, rotor_tables
from planplot.jobs.job import Job, Request
from planplot.model.balancing import read_rotor
from planplot.model.source import Source
from planplot.solve.labs.balancing import balance_rotor
from planplot.text import Inline, Table
from planplot.wording import Words

if TYPE_CHECKING:
    from planplot.note.document import Block
    from planplot.sheet.figure import Part
    from planplot.sheet.layout import Layout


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
        from planplot.figures.balancing.rotor import rotor_part

        return [rotor_part(self.balanced, words)]

    def chapters(self, layout: "Layout", words: Words) -> "list[Block]":
        from planplot.note.chapters.rotor import rotor_chapters

        return rotor_chapters(self.balanced, layout, words)
