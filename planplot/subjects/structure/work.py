"""The structural analysis of a chain that has no dimensions."""

from typing import TYPE_CHECKING, Any

from planplot.input.source import Source
from planplot.subjects.structure.model import read_chain
from planplot.subjects.structure.solve import dissect
from planplot.subjects.structure.tables import inferred, tables, verdict
from planplot.text.rich import Inline, Table
from planplot.text.wording import Words
from planplot.work import Job, Request

if TYPE_CHECKING:
    from planplot.drawing.figure import Part
    from planplot.drawing.layout.sheets import Layout
    from planplot.note.document import Block


class ChainJob(Job):
    document = "report"

    def __init__(self, source: Source, request: Request) -> None:
        super().__init__(source, request)
        self.anatomy = dissect(read_chain(source.root))

    def notices(self, words: Words) -> list[Inline]:
        found = inferred(self.anatomy, words)
        return [*found, verdict(self.anatomy, words)] if self.anatomy.groups is None else found

    def results(self) -> dict[str, Any]:
        return {"chain": self.anatomy.results()}

    def tables(self, words: Words) -> list[Table]:
        return list(tables(self.anatomy, words).values())

    def parts(self, size: str, words: Words) -> "list[Part]":
        from planplot.subjects.structure.figures.sheets import chain_part

        return [chain_part(self.anatomy, words)]

    def chapters(self, layout: "Layout", words: Words) -> "list[Block]":
        from planplot.subjects.structure.chapters import chain_chapters

        return chain_chapters(self.anatomy, words)
