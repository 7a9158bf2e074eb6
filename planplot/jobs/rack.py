"""Three wheels cut by one rack: with no shift, a positive and a negative one."""

from typing import TYPE_CHECKING, Any

from planplot.jobs.job import Job, Request
from planplot.model.gear import read_cutting
from planplot.model.source import Source
from planplot.solve.gears.rack import cut
from planplot.text import Inline, Table
from planplot.wording import Words

if TYPE_CHECKING:
    from planplot.note.document import Block
    from planplot.sheet.figure import Part
    from planplot.sheet.layout import Layout


class RackJob(Job):
    document = "report"

    def __init__(self, source: Source, request: Request) -> None:
        super().__init__(source, request)
        self.cut = cut(read_cutting(source.root))

    def notices(self, words: Words) -> list[Inline]:
        from planplot.figures.gears.rack_tables import shift_assumed
        from planplot.figures.gears.wheel import flaws

        assumed = [shift_assumed(self.cut, words)] if self.cut.shift_assumed else []
        # The other two wheels are there to show undercut; the positive one is meant to be sound.
        return [*assumed, *flaws(self.cut.wheels[1], words("rack.positive"), words)]

    def results(self) -> dict[str, Any]:
        return {"rack": self.cut.results()}

    def tables(self, words: Words) -> list[Table]:
        from planplot.figures.gears.rack_tables import cut_table

        return [cut_table(self.cut, words)]

    def parts(self, size: str, words: Words) -> "list[Part]":
        from planplot.figures.gears.rack import rack_panel, wheel_panels
        from planplot.sheet.figure import Part
        from planplot.sheet.table import table_panel

        table = table_panel("rack-table", self.tables(words)[0], "SCHEME_TABLE")
        panels = [*wheel_panels(self.cut, size, words), rack_panel(self.cut, words), table]
        return [Part(words.plain("rack.sheet"), panels)]

    def chapters(self, layout: "Layout", words: Words) -> "list[Block]":
        from planplot.note.chapters.rack import rack_chapters

        return rack_chapters(self.cut, layout, words)
