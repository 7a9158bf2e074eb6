"""A simple linkage's kinematics by closed formulas, by diagrams and by plans, compared."""

from functools import cached_property
from typing import Any

from planplot.errors import InputError
from planplot.subjects.comparison.chapters.report import comparison_chapters
from planplot.subjects.comparison.figures import comparison_part
from planplot.subjects.comparison.solve.comparison import Comparison
from planplot.subjects.comparison.tables import data_table, tables
from planplot.subjects.linkage.work import SolvedLinkage
from planplot.work import Inputs, Work

_FEWEST, _MOST = 6, 48  # positions


class SolvedComparison:
    def __init__(self, inputs: Inputs) -> None:
        self.linkage: SolvedLinkage = inputs.results["link"]
        table = inputs.root.section("comparison")
        in_file = table.integer("positions", 12, least=_FEWEST, most=_MOST)
        self.count = inputs.request.positions or in_file
        if not _FEWEST <= self.count <= _MOST:
            cause = f"the diagrams are drawn for {_FEWEST} to {_MOST} positions, not {self.count}"
            raise InputError(cause, place="--positions")
        for other in ("friction", "synthesis", "machine"):
            if other in inputs.root:
                cause = f"it compares motions only, and takes no [{other}]"
                raise table.refusal(cause, mend="Leave one of them out")

    @cached_property
    def comparison(self) -> Comparison:
        return Comparison(self.linkage.linkage, self.linkage.angle, self.count)

    def results(self) -> dict[str, Any]:
        return self.comparison.results()


WORKS = [
    Work(
        table="comparison",
        title="comparison.work.comparison",
        solve=SolvedComparison,
        tables=lambda solved, words: [
            data_table(solved.comparison, words),
            *tables(solved.comparison, words).values(),
        ],
        parts=lambda solved, size, words: [comparison_part(solved.comparison, size, words)],
        chapters=lambda solved, layout, words: comparison_chapters(solved.comparison, layout, words),
        options=("angle", "positions"),
        needs=("link",),
        uses=("link",),
        hides=("link", "train"),
    )
]
