"""A spur pair in mesh."""

from typing import TYPE_CHECKING, Any

from planplot.jobs.job import Job, Request
from planplot.model.gear import read_pair
from planplot.model.source import Source
from planplot.solve.gears.mesh import solve_mesh
from planplot.text import Inline, Table
from planplot.wording import Words

if TYPE_CHECKING:
    from planplot.note.document import Block
    from planplot.sheet.figure import Part
    from planplot.sheet.layout import Layout


class MeshJob(Job):
    default_sheet = "A1"

    def __init__(self, source: Source, request: Request) -> None:
        super().__init__(source, request)
        self.mesh = solve_mesh(read_pair(source.root))

    def notices(self, words: Words) -> list[Inline]:
        from planplot.figures.gears.mesh_tables import mesh_notices

        return mesh_notices(self.mesh, words)

    def results(self) -> dict[str, Any]:
        return {"gears": self.mesh.results()}

    def tables(self, words: Words) -> list[Table]:
        from planplot.figures.gears.mesh_tables import both_wheels_table, pair_table

        return [pair_table(self.mesh, words), both_wheels_table(self.mesh, words)]

    def parts(self, size: str, words: Words) -> "list[Part]":
        from planplot.figures.gears.mesh import mesh_panel, sliding_panel
        from planplot.sheet.figure import Part
        from planplot.sheet.table import table_panel

        panels = [mesh_panel(self.mesh, size, words), sliding_panel(self.mesh, size, words)]
        for number, table in enumerate(self.tables(words), 1):
            panels.append(table_panel(f"mesh-table-{number}", table, "SCHEME_TABLE"))
        return [Part(words.plain("mesh.sheet"), panels)]

    def chapters(self, layout: "Layout", words: Words) -> "list[Block]":
        from planplot.note.chapters.mesh import mesh_chapters

        return mesh_chapters(self.mesh, layout, words)
