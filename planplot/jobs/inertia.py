"""A link's moment of inertia by substitute masses and by the pendulum."""

from typing import TYPE_CHECKING, Any

from planplot.figures.labs.inertia_tables import remarks, tables
from planplot.jobs.job import Job, Request
from planplot.model.inertia import read_inertia
from planplot.model.source import Source
from planplot.solve.labs.inertia import solve_inertia
from planplot.text import Inline, Table
from planplot.wording import Words

if TYPE_CHECKING:
    from planplot.note.document import Block
    from planplot.sheet.figure import Part
    from planplot.sheet.layout import Layout


class InertiaJob(Job):
    document = "report"

    def __init__(self, source: Source, request: Request) -> None:
        super().__init__(source, request)
        self.found = solve_inertia(read_inertia(source.root))

    def notices(self, words: Words) -> list[Inline]:
        return remarks(self.found, words)

    def results(self) -> dict[str, Any]:
        return {"inertia": self.found.results()}

    def tables(self, words: Words) -> list[Table]:
        return list(tables(self.found, words).values())

    def parts(self, size: str, words: Words) -> "list[Part]":
        from planplot.figures.labs.inertia import inertia_part

        return [inertia_part(self.found, words)]

    def chapters(self, layout: "Layout", words: Words) -> "list[Block]":
        from planplot.note.chapters.inertia import inertia_chapters

        return inertia_chapters(self.found, words)
