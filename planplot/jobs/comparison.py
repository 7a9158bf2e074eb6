"""A simple linkage's kinematics by closed formulas, by diagrams and by plans, compared."""

from functools import cached_property
from typing import TYPE_CHECKING, Any

from planplot.errors import InputError
from planplot.jobs.job import Request
from planplot.jobs.linkage import LinkageJob
from planplot.model.source import Source
from planplot.solve.labs.comparison import Comparison
from planplot.text import Table
from planplot.wording import Words

if TYPE_CHECKING:
    from planplot.note.document import Block
    from planplot.sheet.figure import Part
    from planplot.sheet.layout import Layout

_FEWEST, _MOST = 6, 48  # positions


class ComparisonJob(LinkageJob):
    document = "report"
    options = ("angle", "positions")

    def __init__(self, source: Source, request: Request) -> None:
        super().__init__(source, request)
        table = source.root.section("comparison")
        in_file = table.integer("positions", 12, least=_FEWEST, most=_MOST)
        self.count = request.positions or in_file
        if not _FEWEST <= self.count <= _MOST:
            cause = f"the diagrams are drawn for {_FEWEST} to {_MOST} positions, not {self.count}"
            raise InputError(cause, place="--positions")
        if self.friction:
            raise table.refusal(
                "it compares motions only, and takes no [friction]", mend="Leave one of them out"
            )

    @cached_property
    def study(self) -> Comparison:
        angle = self.mechanism.drive.angle if self.request.angle is None else self.request.angle
        return Comparison(self.linkage, angle, self.count)

    def results(self) -> dict[str, Any]:
        return super().results() | {"comparison": self.study.results()}

    def tables(self, words: Words) -> list[Table]:
        from planplot.figures.labs.comparison_tables import data_table, tables

        return [data_table(self.study, words), *tables(self.study, words).values()]

    def parts(self, size: str, words: Words) -> "list[Part]":
        from planplot.figures.labs.comparison import comparison_part

        return [comparison_part(self.study, size, words)]

    def chapters(self, layout: "Layout", words: Words) -> "list[Block]":
        from planplot.note.chapters.comparison import comparison_chapters

        return comparison_chapters(self.study, layout, words)
