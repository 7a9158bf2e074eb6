"""The work on a gear train. Figures and chapters are imported when wanted, so `solve` starts quickly."""

from typing import TYPE_CHECKING

from planplot.subjects.trains.read import read_train
from planplot.subjects.trains.remarks import train_remarks
from planplot.subjects.trains.solve.speeds import SolvedTrain, solve_train
from planplot.subjects.trains.tables import train_tables
from planplot.text.wording import Words
from planplot.work import Inputs, Work

if TYPE_CHECKING:
    from planplot.drawing.figure import Part
    from planplot.drawing.layout.sheets import Layout
    from planplot.note.document import Block


def _solve(inputs: Inputs) -> SolvedTrain:
    motion = solve_train(read_train(inputs.root))
    if inputs.leads:
        return SolvedTrain(motion, is_main_work=True)
    drive = inputs.root.section("drive", optional=True)
    is_steady = drive.raw("epsilon", 0) == 0 and "machine" not in inputs.root
    return SolvedTrain(motion, is_main_work=False, crank=str(drive.integer("link", 1)), is_steady=is_steady)


def _parts(solved: SolvedTrain, size: str, words: Words) -> "list[Part]":
    from planplot.subjects.trains.figures.sheets import train_parts

    return train_parts(solved, size, words)


def _chapters(solved: SolvedTrain, layout: "Layout", words: Words) -> "list[Block]":
    from planplot.subjects.trains.chapters import train_chapters

    return train_chapters(solved, layout, words)


WORKS = [
    Work(
        table="train",
        title="train.work.train",
        solve=_solve,
        remarks=train_remarks,
        tables=train_tables,
        parts=_parts,
        chapters=_chapters,
    )
]
