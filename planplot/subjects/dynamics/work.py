"""A linkage with the motor, the reducer and the flywheel that make it a machine."""

from functools import cached_property

from planplot.errors import InputError
from planplot.subjects.dynamics.chapters import dynamics_chapters
from planplot.subjects.dynamics.figures.sheets import DynamicsSheets
from planplot.subjects.dynamics.model import inlined_motors, read_machine
from planplot.subjects.dynamics.remarks import machine_notices
from planplot.subjects.dynamics.results import drive_results
from planplot.subjects.dynamics.solve.machine import Dynamics
from planplot.subjects.dynamics.tables import dynamics_tables
from planplot.subjects.linkage.solve.solved_cycle import SolvedCycle
from planplot.subjects.linkage.work import SolvedLinkage
from planplot.text.rich import Inline
from planplot.text.wording import Words
from planplot.work import Inputs, Work, worded_later

_POSITIONS = range(4, 49)  # that the graphs over a turn can number


class SolvedMachine:
    def __init__(self, inputs: Inputs) -> None:
        self.linkage: SolvedLinkage = inputs.results["link"]
        self.machine = read_machine(inputs.source)
        train, synthesis = inputs.results.get("train"), inputs.results.get("synthesis")
        self.train_rpm: float | None = abs(train.input_rpm) if train else None
        self.has_friction = "friction" in inputs.results
        if synthesis and synthesis.speed_assumed:
            raise InputError(
                "[machine] needs the crank's mean speed", place="drive", mend="Give rpm or omega"
            )

    @cached_property
    def dynamics(self) -> Dynamics:
        solved = self.linkage.over_cycle
        if solved.cycle.count not in _POSITIONS:
            solved = SolvedCycle(solved.linkage, solved.cycle.working_angle)
        return Dynamics(solved, self.machine, self.train_rpm)


def _notices(solved: SolvedMachine, words: Words) -> list[Inline]:
    friction = [words("dynamics.notice.friction")] if solved.has_friction else []
    return [*friction, *machine_notices(solved.dynamics, words)]


WORKS = [
    Work(
        table="machine",
        title="dynamics.work.machine",
        solve=SolvedMachine,
        remarks=worded_later(_notices),
        json=lambda solved: {"drive": drive_results(solved.dynamics)},
        tables=lambda solved, words: dynamics_tables(solved.dynamics, words).values(),
        parts=lambda solved, size, words: DynamicsSheets(solved.dynamics, size, words).parts(),
        chapters=lambda solved, layout, words: dynamics_chapters(solved.dynamics, layout, words),
        sheet="A1",
        document="note",
        options=("angle", "positions", "accelerations"),
        needs=("link",),
        uses=("synthesis", "train", "link", "friction"),
        inlined=inlined_motors,
    )
]
