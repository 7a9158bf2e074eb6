"""A spur pair in mesh."""

from typing import TYPE_CHECKING, Any

from planplot.input.source import Source
from planplot.subjects.gears.model import read_pair
from planplot.subjects.gears.solve.mesh import solve_mesh
from planplot.text.rich import Inline, Table
from planplot.text.wording import Words
from planplot.work import Job, Request

if TYPE_CHECKING:
    from planplot.drawing.figure import Part
    from planplot.drawing.layout.sheets import Layout
    from planplot.note.document import Block


class MeshJob(Job):
    default_sheet = "A1"

    def __init__(self, source: Source, request: Request) -> None:
        super().__init__(source, request)
        self.mesh = solve_mesh(read_pair(source.root))

    def notices(self, words: Words) -> list[Inline]:
        from planplot.subjects.gears.figures.mesh_tables import mesh_notices

        return mesh_notices(self.mesh, words)

    def results(self) -> dict[str, Any]:
        return {"gears": self.mesh.results()}

    def tables(self, words: Words) -> list[Table]:
        from planplot.subjects.gears.figures.mesh_tables import both_wheels_table, pair_table

        return [pair_table(self.mesh, words), both_wheels_table(self.mesh, words)]

    def parts(self, size: str, words: Words) -> "list[Part]":
        from planplot.drawing.figure import Part
        from planplot.drawing.table import table_panel
        from planplot.subjects.gears.figures.mesh import mesh_panel, sliding_panel

        panels = [mesh_panel(self.mesh, size, words), sliding_panel(self.mesh, size, words)]
        for number, table in enumerate(self.tables(words), 1):
            panels.append(table_panel(f"mesh-table-{number}", table, "SCHEME_TABLE"))
        return [Part(words.plain("mesh.sheet"), panels)]

    def chapters(self, layout: "Layout", words: Words) -> "list[Block]":
        from planplot.subjects.gears.chapters.mesh import mesh_chapters

        return mesh_chapters(self.mesh, layout, words)
