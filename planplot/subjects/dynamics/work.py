"""A linkage with the motor, the reducer and the flywheel that make it a machine."""

from functools import cached_property
from typing import TYPE_CHECKING, Any

from planplot.errors import InputError
from planplot.input.source import Source
from planplot.subjects.dynamics.model import read_machine
from planplot.subjects.linkage.solve.cycle import Study
from planplot.subjects.synthesis.work import SynthesisJob
from planplot.text.rich import Inline, Table
from planplot.text.wording import Words
from planplot.work import Request

if TYPE_CHECKING:
    from planplot.drawing.figure import Part
    from planplot.drawing.layout.sheets import Layout
    from planplot.note.document import Block
    from planplot.subjects.dynamics.solve.machine import Dynamics

_POSITIONS = range(4, 49)  # that the graphs over a turn can number


class MachineJob(SynthesisJob):
    default_sheet = "A1"
    project_sheets = ()

    def __init__(self, source: Source, request: Request) -> None:
        super().__init__(source, request)
        self.machine = read_machine(source)
        if self.speed_assumed:
            raise InputError(
                "[machine] needs the crank's mean speed", place="drive", mend="Give rpm or omega"
            )

    @cached_property
    def dynamics(self) -> "Dynamics":
        from planplot.subjects.dynamics.solve.machine import Dynamics

        study = self.study if self.study.count in _POSITIONS else Study(self.linkage, self.study.angle)
        return Dynamics(study, self.machine, abs(self.train.train.rpm) if self.train else None)

    def notices(self, words: Words) -> list[Inline]:
        from planplot.subjects.dynamics.remarks import machine_notices

        friction = [words("dynamics.notice.friction")] if self.friction else []
        return [*super().notices(words), *friction, *machine_notices(self.dynamics, words)]

    def results(self) -> dict[str, Any]:
        from planplot.subjects.dynamics.results import drive_results

        drive = drive_results(self.dynamics)
        return super().results() | {"drive": drive}

    def tables(self, words: Words) -> list[Table]:
        from planplot.subjects.dynamics.tables import dynamics_tables

        own = dynamics_tables(self.dynamics, words).values()
        return [*super().tables(words), *own]

    def parts(self, size: str, words: Words) -> "list[Part]":
        from planplot.subjects.dynamics.figures.sheets import DynamicsSheets, with_positions

        own = DynamicsSheets(self.dynamics, size, words).parts()
        first, *others = super().parts(size, words)
        if not others:
            first = with_positions(first, self.study, size, words)
        return [first, *others, *own]

    def chapters(self, layout: "Layout", words: Words) -> "list[Block]":
        from planplot.subjects.dynamics.chapters import dynamics_chapters

        return super().chapters(layout, words) + dynamics_chapters(self.dynamics, layout, words)
