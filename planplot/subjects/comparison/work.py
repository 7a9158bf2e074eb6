"""A simple linkage's kinematics by closed formulas, by diagrams and by plans, compared."""

from functools import cached_property
from typing import Any

from planplot.errors import InputError
from planplot.subjects.comparison.chapters.report import comparison_chapters
from planplot.subjects.comparison.figures import comparison_part
from planplot.subjects.comparison.schema import FEWEST_POSITIONS, MOST_POSITIONS
from planplot.subjects.comparison.solve.comparison import Comparison
from planplot.subjects.comparison.tables import data_table, result_tables
from planplot.subjects.linkage.work import SolvedLinkage
from planplot.text.messages import Message
from planplot.work import Inputs, Work


class SolvedComparison:
    """The result of this work. The comparison is made when it is first wanted."""

    def __init__(self, inputs: Inputs) -> None:
        self.linkage: SolvedLinkage = inputs.results["link"]
        table = inputs.root.section("comparison")
        in_file = table.integer("positions")
        self.count = inputs.request.positions or in_file
        least, most = FEWEST_POSITIONS, MOST_POSITIONS
        if not least <= self.count <= most:
            cause = Message("comparison_file.positions", least=least, most=most, count=self.count)
            raise InputError(cause, place="--positions")
        for other in ("friction", "synthesis", "machine"):
            if other in inputs.root:
                raise table.refusal(Message("comparison_file.other_work", table=other))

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
            *result_tables(solved.comparison, words).values(),
        ],
        parts=lambda solved, size, words: [comparison_part(solved.comparison, size, words)],
        chapters=lambda solved, layout, words: comparison_chapters(solved.comparison, layout, words),
        options=("angle", "positions"),
        needs=("link",),
        uses=("link",),
        hides=("link", "train"),
    )
]
