"""The analysis of a linkage, with the gear train that drives it if there is one."""

from functools import cached_property
from typing import TYPE_CHECKING, Any, ClassVar

import numpy as np

from planplot.errors import InputError
from planplot.input.source import Source
from planplot.subjects.friction.model import read_friction
from planplot.subjects.friction.solve import Losses
from planplot.subjects.linkage.model import Mechanism
from planplot.subjects.linkage.read.mechanism import read_mechanism
from planplot.subjects.linkage.remarks import linkage_notices
from planplot.subjects.linkage.results import cycle_results, position_results, structure_results
from planplot.subjects.linkage.solve.analysis import Analysis
from planplot.subjects.linkage.solve.cycle import Study
from planplot.subjects.linkage.solve.linkage import Linkage
from planplot.text.rich import Inline, Table
from planplot.text.wording import Words
from planplot.work import Job, Request

if TYPE_CHECKING:
    from planplot.drawing.figure import Panel, Part
    from planplot.drawing.layout.sheets import Layout
    from planplot.note.document import Block
    from planplot.subjects.trains.solve.speeds import TrainMotion

_MOST_DRAWN = 48  # positions on a sheet


class LinkageJob(Job):
    options: ClassVar[tuple[str, ...]] = ("angle", "positions", "accelerations")
    # Sizes that take the course project's set; any size does once positions are asked for.
    project_sheets: ClassVar[tuple[str, ...]] = ("A1", "A2")

    def __init__(self, source: Source, request: Request) -> None:
        super().__init__(source, request)
        self.train = _solve_train(source)
        self.mechanism = self.read()
        self.friction = read_friction(source.root, self.mechanism) if "friction" in source.root else None

    def read(self) -> Mechanism:
        return read_mechanism(self.source, self.train.rpm if self.train else None)

    @cached_property
    def linkage(self) -> Linkage:
        return Linkage(self.mechanism)

    @cached_property
    def study(self) -> Study:
        angle = self.mechanism.drive.angle if self.request.angle is None else self.request.angle
        return Study(self.linkage, angle, self.request.positions or 12)

    @cached_property
    def analysis(self) -> Analysis:
        """At the working position, and at as many equal steps on from it as were asked for."""
        count = self.request.positions or 1
        if count == 1:
            return self.study.working
        angles = self.study.angle + self.linkage.chain.forward * np.arange(count) * 360 / count
        return Analysis(self.linkage, self.linkage.motion(angles % 360))

    @cached_property
    def losses(self) -> Losses | None:
        return Losses(self.study, self.friction) if self.friction else None

    def notices(self, words: Words) -> list[Inline]:
        found = linkage_notices(self.study, words)
        if self.train:
            from planplot.subjects.trains.tables import train_notices

            found += train_notices(self.train, words)
        if self.losses:
            from planplot.subjects.friction.tables import friction_notices

            found += friction_notices(self.losses, words)
        return found

    def results(self) -> dict[str, Any]:
        found = {
            "structure": structure_results(self.linkage.structure),
            "positions": position_results(self.analysis),
            "cycle": cycle_results(self.linkage),
        }
        if self.losses:
            found["friction"] = self.losses.results(self.analysis)
        return found | ({"train": self.train.results()} if self.train else {})

    def tables(self, words: Words) -> list[Table]:
        from planplot.subjects.linkage.figures import tables
        from planplot.subjects.trains.tables import train_tables

        found = train_tables(self.train, words) if self.train else []
        found += [
            tables.structure_table(self.linkage.structure, words),
            tables.cycle_table(self.study, words),
        ]
        friction = self._friction_tables(words).values()
        numbers = [str(k) for k in range(len(self.analysis.motion.angles))]
        if len(numbers) == 1:
            return [*found, *tables.working_tables(self.analysis, words).values(), *friction]
        found += [tables.motion_table(self.analysis, numbers, quantity, words) for quantity in ("v", "a")]
        return [*found, tables.forces_table(self.analysis, numbers, words), *friction]

    def parts(self, size: str, words: Words) -> "list[Part]":
        from planplot.subjects.linkage.figures.sheets import LinkageSheets

        sheets = LinkageSheets(self.study, size, words)
        first, last = self.panels_before(words), self.panels_after(words)
        if not (size in self.project_sheets or self.request.positions or self.request.accelerations):
            return sheets.one_position(first, last)
        return sheets.project(self._acceleration_stations(), first, last)

    def panels_before(self, words: Words) -> "list[Panel]":
        if not self.train:
            return []
        from planplot.subjects.trains.figures.scheme import train_panel

        return [train_panel(self.train, words)]

    def panels_after(self, words: Words) -> "list[Panel]":
        from planplot.drawing.table import table_panel

        return [
            table_panel(key, table, "FORCES_TABLE") for key, table in self._friction_tables(words).items()
        ]

    def chapters(self, layout: "Layout", words: Words) -> "list[Block]":
        from planplot.subjects.friction.chapters import friction_section
        from planplot.subjects.linkage.chapters import chapters
        from planplot.subjects.linkage.chapters.reading import Reading
        from planplot.subjects.trains.chapters import train_chapter

        first = train_chapter(self.train, layout, words) if self.train else []
        last = friction_section(Reading(self.study, layout, words), self.losses) if self.losses else ()
        return [*first, *chapters(self.study, layout, words), *last]

    def _friction_tables(self, words: Words) -> dict[str, Table]:
        from planplot.subjects.friction.tables import friction_tables

        return friction_tables(self.losses, words) if self.losses else {}

    def _acceleration_stations(self) -> list[int]:
        count = self.study.count
        if not 4 <= count <= _MOST_DRAWN:
            raise InputError(
                f"a plan of {count} positions cannot be drawn",
                place="--positions",
                mend=f"Ask for 4 to {_MOST_DRAWN}; 8, 12 and 24 are usual",
            )
        for number in self.request.accelerations:
            if not 0 <= number < count:
                raise InputError(
                    f"there is no position {number}",
                    place="--accelerations",
                    mend=f"The positions are numbered 0 to {count - 1}",
                )
        return [self.study.numbers.index(str(number)) for number in self.request.accelerations]


def _solve_train(source: Source) -> "TrainMotion | None":
    if "train" not in source.root:
        return None
    from planplot.subjects.trains.model import read_train
    from planplot.subjects.trains.solve.speeds import solve_train

    return solve_train(read_train(source.root))
