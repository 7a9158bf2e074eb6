"""A link's moment of inertia by substitute masses and by the pendulum."""

from typing import TYPE_CHECKING, Any

from planplot.input.source import Source
from planplot.subjects.inertia.model import read_inertia
from planplot.subjects.inertia.solve import solve_inertia
from planplot.subjects.inertia.tables import remarks, tables
from planplot.text.rich import Inline, Table
from planplot.text.wording import Words
from planplot.work import Job, Request

if TYPE_CHECKING:
    from planplot.drawing.figure import Part
    from planplot.drawing.layout.sheets import Layout
    from planplot.note.document import Block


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
        from planplot.subjects.inertia.figures import inertia_part

        return [inertia_part(self.found, words)]

    def chapters(self, layout: "Layout", words: Words) -> "list[Block]":
        from planplot.subjects.inertia.chapters import inertia_chapters

        return inertia_chapters(self.found, words)
