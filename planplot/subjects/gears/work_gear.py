"""A spur wheel identified from its measurements."""

from typing import TYPE_CHECKING, Any

from planplot.input.source import Source
from planplot.subjects.gears.model import read_measured
from planplot.subjects.gears.solve.gear import identify
from planplot.text.rich import Inline, Table
from planplot.text.wording import Words
from planplot.work import Job, Request

if TYPE_CHECKING:
    from planplot.drawing.figure import Part
    from planplot.drawing.layout.sheets import Layout
    from planplot.note.document import Block


class GearJob(Job):
    document = "report"

    def __init__(self, source: Source, request: Request) -> None:
        super().__init__(source, request)
        self.found = identify(read_measured(source.root))

    def notices(self, words: Words) -> list[Inline]:
        from planplot.subjects.gears.figures.gear_tables import assumed_sizes, gear_notices

        return gear_notices(self.found, words) + assumed_sizes(self.found, words)

    def results(self) -> dict[str, Any]:
        return {"gear": self.found.results()}

    def tables(self, words: Words) -> list[Table]:
        from planplot.subjects.gears.figures.gear_tables import (
            comparison_table,
            dimensions_table,
            readings_table,
        )

        return [table(self.found, words) for table in (readings_table, dimensions_table, comparison_table)]

    def parts(self, size: str, words: Words) -> "list[Part]":
        from planplot.drawing.figure import Part
        from planplot.drawing.layout.sheets import WorkingDrawing
        from planplot.drawing.table import table_panel
        from planplot.subjects.gears.figures.gear import chord_panel, sketch_panel, tangent_panel
        from planplot.subjects.gears.figures.gear_drawing import drawing_panel, parameters_panel

        measuring = [panel(self.found, words) for panel in (sketch_panel, tangent_panel, chord_panel)]
        for number, table in enumerate(self.tables(words), 1):
            measuring.append(table_panel(f"gear-table-{number}", table, "SCHEME_TABLE"))
        drawing = [drawing_panel(self.found, words), parameters_panel(self.found, words)]
        return [
            Part(words.plain("gear.sheet"), measuring),
            WorkingDrawing(
                words.plain("gear.drawing"), drawing, scale_of=drawing[0].key, corner=drawing[1].key
            ),
        ]

    def chapters(self, layout: "Layout", words: Words) -> "list[Block]":
        from planplot.subjects.gears.chapters.gear import gear_chapters

        return gear_chapters(self.found, words)
