"""The analysis of a linkage. Figures and chapters are imported when wanted, so `solve` starts quickly."""

from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from planplot.errors import InputError
from planplot.input.source import Source
from planplot.subjects.linkage.read.mechanism import read_mechanism
from planplot.subjects.linkage.remarks import linkage_notices
from planplot.subjects.linkage.results import cycle_results, position_results, structure_results
from planplot.subjects.linkage.solve.analysis import Analysis
from planplot.subjects.linkage.solve.cycle import Study
from planplot.subjects.linkage.solve.linkage import Linkage
from planplot.text.messages import Message
from planplot.text.rich import Table
from planplot.text.wording import Words
from planplot.work import Inputs, Work, worded_later

if TYPE_CHECKING:
    from planplot.drawing.figure import Part
    from planplot.drawing.layout.sheets import Layout
    from planplot.note.document import Block

_USUAL_POSITIONS = 12
_FEWEST_DRAWN, _MOST_DRAWN = 4, 48  # positions on a sheet
_PROJECT_SHEETS = (
    "A1",
    "A2",
)  # these take the course project's set; any size does if positions are asked for


class SolvedLinkage:
    """The result of this work, which later works read. Each part is solved when it is first wanted."""

    def __init__(self, inputs: Inputs) -> None:
        train = inputs.results.get("train")
        self.mechanism = read_mechanism(inputs.source, train.rpm if train else None)
        self.request = inputs.request
        self.leads = inputs.leads
        self.angle = self.mechanism.drive.angle if self.request.angle is None else self.request.angle

    @cached_property
    def linkage(self) -> Linkage:
        return Linkage(self.mechanism)

    @cached_property
    def study(self) -> Study:
        return Study(self.linkage, self.angle, self.request.positions or _USUAL_POSITIONS)

    @cached_property
    def analysis(self) -> Analysis:
        """At the working position, and at as many equal steps on from it as were asked for."""
        count = self.request.positions or 1
        if count == 1:
            return self.study.working
        angles = self.study.angle + self.linkage.chain.forward * np.arange(count) * 360 / count
        return Analysis(self.linkage, self.linkage.motion(angles % 360))


def _json(solved: SolvedLinkage) -> dict[str, Any]:
    return {
        "structure": structure_results(solved.linkage.structure),
        "positions": position_results(solved.analysis),
        "cycle": cycle_results(solved.linkage),
    }


def _tables(solved: SolvedLinkage, words: Words) -> list[Table]:
    from planplot.subjects.linkage.figures import tables

    analysis = solved.analysis
    found = [tables.structure_table(solved.linkage.structure, words), tables.cycle_table(solved.study, words)]
    numbers = [str(k) for k in range(len(analysis.motion.angles))]
    if len(numbers) == 1:
        return [*found, *tables.working_tables(analysis, words).values()]
    found += [tables.motion_table(analysis, numbers, quantity, words) for quantity in ("v", "a")]
    return [*found, tables.forces_table(analysis, numbers, words)]


def _parts(solved: SolvedLinkage, size: str, words: Words) -> "list[Part]":
    from planplot.subjects.linkage.figures.sheets import LinkageSheets

    sheets, request = LinkageSheets(solved.study, size, words), solved.request
    if request.positions or request.accelerations or (solved.leads and size in _PROJECT_SHEETS):
        return sheets.project(_acceleration_stations(solved))
    return [sheets.one_position() if solved.leads else sheets.one_position_and_cycle()]


def _acceleration_stations(solved: SolvedLinkage) -> list[int]:
    count = solved.study.count
    if not _FEWEST_DRAWN <= count <= _MOST_DRAWN:
        raise InputError(
            f"a plan of {count} positions cannot be drawn",
            place="--positions",
            mend=f"Ask for {_FEWEST_DRAWN} to {_MOST_DRAWN}; 8, 12 and 24 are usual",
        )
    for number in solved.request.accelerations:
        if not 0 <= number < count:
            raise InputError(
                f"there is no position {number}",
                place="--accelerations",
                mend=f"The positions are numbered 0 to {count - 1}",
            )
    return [solved.study.numbers.index(str(number)) for number in solved.request.accelerations]


def _chapters(solved: SolvedLinkage, layout: "Layout", words: Words) -> "list[Block]":
    from planplot.subjects.linkage.chapters import chapters

    return chapters(solved.study, layout, words)


def _page(solved: SolvedLinkage, source: Source, findings: list[Message], words: Words) -> str:
    from planplot.subjects.linkage.page import page

    return page(solved.linkage, solved.angle, source, findings, words)


WORKS = [
    Work(
        table="link",
        title="linkage.work.link",
        solve=SolvedLinkage,
        remarks=worded_later(lambda solved, words: linkage_notices(solved.study, words)),
        json=_json,
        tables=_tables,
        parts=_parts,
        chapters=_chapters,
        page=_page,
        document="note",
        options=("angle", "positions", "accelerations"),
        uses=("synthesis", "train"),
    )
]
