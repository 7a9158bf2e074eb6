"""A gear train on its own."""

from typing import TYPE_CHECKING, Any

from planplot.input.source import Source
from planplot.subjects.trains.model import read_train
from planplot.subjects.trains.solve.rolling import ASSUMED_MODULE, plane_runs
from planplot.subjects.trains.solve.speeds import TrainMotion, solve_train
from planplot.text.rich import Inline, Table
from planplot.text.wording import Words
from planplot.work import Job, Request

if TYPE_CHECKING:
    from planplot.drawing.figure import Part
    from planplot.drawing.layout.sheets import Layout
    from planplot.note.document import Block

_MESHES_IN_A_PICTURE = {"A1": 8, "A2": 8, "A3": 6, "A4": 1}
_PICTURES_SHARE = 0.65  # of the sheet's width and height


class TrainJob(Job):
    document = "report"

    def __init__(self, source: Source, request: Request) -> None:
        super().__init__(source, request)
        self.motion = solve_train(read_train(source.root))

    def _pictures(self, size: str) -> dict[str, TrainMotion]:
        """The parts of the train that have a picture of velocities, by the picture's key."""
        runs = plane_runs(self.motion, _MESHES_IN_A_PICTURE[size])
        moving = [run for run in runs if any(run.speeds.values())]
        return {f"train-velocities-{number}": run for number, run in enumerate(moving, 1)}

    def notices(self, words: Words) -> list[Inline]:
        from planplot.subjects.trains.tables import train_notices

        notices = train_notices(self.motion, words)
        if self._pictures(self.default_sheet) and self.motion.train.module is None:
            notices.append(words("train.module_assumed", module=words.quantity(ASSUMED_MODULE * 1000, "mm")))
        return notices

    def results(self) -> dict[str, Any]:
        return {"train": self.motion.results()}

    def tables(self, words: Words) -> list[Table]:
        from planplot.subjects.trains.tables import train_tables

        return train_tables(self.motion, words)

    def parts(self, size: str, words: Words) -> "list[Part]":
        from planplot.drawing.figure import Part
        from planplot.drawing.sheet import SIZES
        from planplot.drawing.table import table_panel
        from planplot.subjects.trains.figures.scheme import train_panel
        from planplot.subjects.trains.figures.velocities import velocities_panel

        pictures = self._pictures(size)
        # The picture of velocities of a train of cylindrical wheels holds its whole diagram,
        # so only a large sheet has the diagram apart as well.
        redundant = self.motion in pictures.values() and size in ("A3", "A4")
        panels = [] if redundant else [train_panel(self.motion, words, 4)]
        room = _PICTURES_SHARE * complex(*SIZES[size]) / max(1, len(pictures))
        panels += [velocities_panel(key, run, room, words) for key, run in pictures.items()]
        for number, table in enumerate(self.tables(words), 1):
            panels.append(table_panel(f"train-table-{number}", table, "SCHEME_TABLE"))
        return [Part(words.plain("train.sheet"), panels)]

    def chapters(self, layout: "Layout", words: Words) -> "list[Block]":
        from planplot.subjects.trains.chapters import train_report

        return train_report(self.motion, self._pictures(layout.sheets[0].size), layout, words)
