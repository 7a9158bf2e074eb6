"""A gear train: a laboratory work of its own, or the drive of a linkage's crank."""

from typing import TYPE_CHECKING, NamedTuple

from planplot.subjects.trains.model import read_train
from planplot.subjects.trains.solve.rolling import ASSUMED_MODULE, plane_runs
from planplot.subjects.trains.solve.speeds import TrainMotion, solve_train
from planplot.subjects.trains.tables import train_notices, train_tables
from planplot.text.rich import Inline
from planplot.text.wording import Words
from planplot.work import Work, worded_later

if TYPE_CHECKING:
    from planplot.drawing.figure import Part
    from planplot.drawing.layout.sheets import Layout
    from planplot.note.document import Block

_MESHES_IN_A_PICTURE = {"A1": 8, "A2": 8, "A3": 6, "A4": 1}
_PICTURES_SHARE = 0.65  # of the sheet's width and height


class SolvedTrain(NamedTuple):
    motion: TrainMotion
    in_full: bool  # a train that only drives a crank gets its scheme and one section of the note

    @property
    def rpm(self) -> float:
        """The speed of the output shaft, which a linkage takes for its crank."""
        return self.motion.rpm


def _pictures(motion: TrainMotion, size: str) -> dict[str, TrainMotion]:
    """Return the parts of the train that have a picture of velocities, by the picture's key."""
    runs = plane_runs(motion, _MESHES_IN_A_PICTURE[size])
    moving = [run for run in runs if any(run.speeds.values())]
    return {f"train-velocities-{number}": run for number, run in enumerate(moving, 1)}


def _notices(train: SolvedTrain, words: Words) -> list[Inline]:
    notices = train_notices(train.motion, words)
    if train.in_full and _pictures(train.motion, "A3") and train.motion.train.module is None:
        notices.append(words("train.module_assumed", module=words.quantity(ASSUMED_MODULE * 1000, "mm")))
    return notices


def _parts(train: SolvedTrain, size: str, words: Words) -> "list[Part]":
    from planplot.drawing.figure import Part
    from planplot.drawing.sheet import SIZES
    from planplot.drawing.table import table_panel
    from planplot.subjects.trains.figures.scheme import train_panel
    from planplot.subjects.trains.figures.velocities import velocities_panel

    motion = train.motion
    if not train.in_full:
        return [Part("", [train_panel(motion, words)])]
    pictures = _pictures(motion, size)
    # The picture of velocities of a train of cylindrical wheels holds its whole diagram,
    # so only a large sheet has the diagram apart as well.
    redundant = motion in pictures.values() and size in ("A3", "A4")
    panels = [] if redundant else [train_panel(motion, words, 4)]
    room = _PICTURES_SHARE * complex(*SIZES[size]) / max(1, len(pictures))
    panels += [velocities_panel(key, run, room, words) for key, run in pictures.items()]
    for number, table in enumerate(train_tables(motion, words), 1):
        panels.append(table_panel(f"train-table-{number}", table, "SCHEME_TABLE"))
    return [Part(words.plain("train.sheet"), panels)]


def _chapters(train: SolvedTrain, layout: "Layout", words: Words) -> "list[Block]":
    from planplot.subjects.trains.chapters import train_chapter, train_report

    if not train.in_full:
        return train_chapter(train.motion, layout, words)
    return train_report(train.motion, _pictures(train.motion, layout.sheets[0].size), layout, words)


WORKS = [
    Work(
        table="train",
        title="train.work.train",
        solve=lambda inputs: SolvedTrain(solve_train(read_train(inputs.root)), inputs.leads),
        remarks=worded_later(_notices),
        json=lambda train: {"train": train.motion.results()},
        tables=lambda train, words: train_tables(train.motion, words),
        parts=_parts,
        chapters=_chapters,
    )
]
