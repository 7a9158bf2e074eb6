"""A simple linkage's kinematics by closed formulas, by diagrams and by plans, compared."""

from functools import cached_property
from typing import TYPE_CHECKING, Any

from planplot.errors import InputError
from planplot.input.source import Source
from planplot.subjects.comparison.solve.comparison import Comparison
from planplot.subjects.linkage.work import LinkageJob
from planplot.text.rich import Table
from planplot.text.wording import Words
from planplot.work import Request

if TYPE_CHECKING:
    from planplot.drawing.figure import Part
    from planplot.drawing.layout.sheets import Layout
    from planplot.note.document import Block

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
        from planplot.subjects.comparison.tables import data_table, tables

        return [data_table(self.study, words), *tables(self.study, words).values()]

    def parts(self, size: str, words: Words) -> "list[Part]":
        from planplot.subjects.comparison.figures import comparison_part

        return [comparison_part(self.study, size, words)]

    def chapters(self, layout: "Layout", words: Words) -> "list[Block]":
        from planplot.subjects.comparison.chapters.report import comparison_chapters

        return comparison_chapters(self.study, layout, words)
