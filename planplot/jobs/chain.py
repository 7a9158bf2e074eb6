"""The structural analysis of a chain that has no dimensions."""

from typing import TYPE_CHECKING, Any

from planplot.figures.chains.tables import inferred, tables, verdict
from planplot.jobs.job import Job, Request
from planplot.model.chain import read_chain
from planplot.model.source import Source
from planplot.solve.labs.mobility import dissect
from planplot.text import Inline, Table
from planplot.wording import Words

if TYPE_CHECKING:
    from planplot.note.document import Block
    from planplot.sheet.figure import Part
    from planplot.sheet.layout import Layout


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
        from planplot.figures.chains.sheets import chain_part

        return [chain_part(self.anatomy, words)]

    def chapters(self, layout: "Layout", words: Words) -> "list[Block]":
        from planplot.note.chapters.chain import chain_chapters

        return chain_chapters(self.anatomy, words)
