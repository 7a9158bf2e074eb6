"""Three wheels cut by one rack: with no shift, a positive and a negative one."""

from typing import TYPE_CHECKING, Any

from planplot.input.source import Source
from planplot.subjects.gears.model import read_cutting
from planplot.subjects.gears.solve.rack import cut
from planplot.text.rich import Inline, Table
from planplot.text.wording import Words
from planplot.work import Job, Request

if TYPE_CHECKING:
    from planplot.drawing.figure import Part
    from planplot.drawing.layout.sheets import Layout
    from planplot.note.document import Block


class RackJob(Job):
    document = "report"

    def __init__(self, source: Source, request: Request) -> None:
        super().__init__(source, request)
        self.cut = cut(read_cutting(source.root))

    def notices(self, words: Words) -> list[Inline]:
        from planplot.subjects.gears.figures.rack_tables import shift_assumed
        from planplot.subjects.gears.figures.wheel import flaws

        assumed = [shift_assumed(self.cut, words)] if self.cut.shift_assumed else []
        # The other two wheels are there to show undercut; the positive one is meant to be sound.
        return [*assumed, *flaws(self.cut.wheels[1], words("rack.positive"), words)]

    def results(self) -> dict[str, Any]:
        return {"rack": self.cut.results()}

    def tables(self, words: Words) -> list[Table]:
        from planplot.subjects.gears.figures.rack_tables import cut_table

        return [cut_table(self.cut, words)]

    def parts(self, size: str, words: Words) -> "list[Part]":
        from planplot.drawing.figure import Part
        from planplot.drawing.table import table_panel
        from planplot.subjects.gears.figures.rack import rack_panel, wheel_panels

        table = table_panel("rack-table", self.tables(words)[0], "SCHEME_TABLE")
        panels = [*wheel_panels(self.cut, size, words), rack_panel(self.cut, words), table]
        return [Part(words.plain("rack.sheet"), panels)]

    def chapters(self, layout: "Layout", words: Words) -> "list[Block]":
        from planplot.subjects.gears.chapters.rack import rack_chapters

        return rack_chapters(self.cut, layout, words)
