"""A spur wheel identified from its measurements."""

from typing import TYPE_CHECKING, Any

from planplot.jobs.job import Job, Request
from planplot.model.gear import read_measured
from planplot.model.source import Source
from planplot.solve.gears.gear import identify
from planplot.text import Inline, Table
from planplot.wording import Words

if TYPE_CHECKING:
    from planplot.note.document import Block
    from planplot.sheet.figure import Part
    from planplot.sheet.layout import Layout


class GearJob(Job):
    document = "report"

    def __init__(self, source: Source, request: Request) -> None:
        super().__init__(source, request)
        self.found = identify(read_measured(source.root))

    def notices(self, words: Words) -> list[Inline]:
        from planplot.figures.gears.gear_tables import assumed_sizes, gear_notices

        return gear_notices(self.found, words) + assumed_sizes(self.found, words)

    def results(self) -> dict[str, Any]:
        return {"gear": self.found.results()}

    def tables(self, words: Words) -> list[Table]:
        from planplot.figures.gears.gear_tables import comparison_table, dimensions_table, readings_table

        return [table(self.found, words) for table in (readings_table, dimensions_table, comparison_table)]

    def parts(self, size: str, words: Words) -> "list[Part]":
        from planplot.figures.gears.gear import chord_panel, sketch_panel, tangent_panel
        from planplot.figures.gears.gear_drawing import drawing_panel, parameters_panel
        from planplot.sheet.figure import Part
        from planplot.sheet.layout import WorkingDrawing
        from planplot.sheet.table import table_panel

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
        from planplot.note.chapters.gear import gear_chapters

        return gear_chapters(self.found, words)
