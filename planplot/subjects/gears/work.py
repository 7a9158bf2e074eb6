"""The three works on involute teeth: a measured wheel, cutting by a rack, and a pair in mesh."""

from planplot.drawing.figure import Part
from planplot.drawing.layout.sheets import Layout, WorkingDrawing
from planplot.drawing.table import table_panel
from planplot.note.document import Block
from planplot.subjects.gears.chapters.gear import gear_chapters
from planplot.subjects.gears.chapters.mesh import mesh_chapters
from planplot.subjects.gears.chapters.rack import rack_chapters
from planplot.subjects.gears.figures.gear import chord_panel, sketch_panel, tangent_panel
from planplot.subjects.gears.figures.gear_drawing import drawing_panel, parameters_panel
from planplot.subjects.gears.figures.gear_tables import (
    assumed_sizes,
    comparison_table,
    dimensions_table,
    gear_notices,
    readings_table,
)
from planplot.subjects.gears.figures.mesh import mesh_panel, sliding_panel
from planplot.subjects.gears.figures.mesh_tables import both_wheels_table, mesh_notices, pair_table
from planplot.subjects.gears.figures.rack import rack_panel, wheel_panels
from planplot.subjects.gears.figures.rack_tables import cut_table, shift_assumed
from planplot.subjects.gears.figures.wheel import flaws
from planplot.subjects.gears.model import read_cutting, read_measured, read_pair
from planplot.subjects.gears.solve.gear import Identified, identify
from planplot.subjects.gears.solve.mesh import Mesh, solve_mesh
from planplot.subjects.gears.solve.rack import CutWheels, cut
from planplot.text.rich import Inline, Table
from planplot.text.wording import Words
from planplot.work import Work, worded_later


def _gear_notices(found: Identified, words: Words) -> list[Inline]:
    return gear_notices(found, words) + assumed_sizes(found, words)


def _gear_tables(found: Identified, words: Words) -> list[Table]:
    return [table(found, words) for table in (readings_table, dimensions_table, comparison_table)]


def _gear_parts(found: Identified, size: str, words: Words) -> list[Part]:
    measuring = [panel(found, words) for panel in (sketch_panel, tangent_panel, chord_panel)]
    for number, table in enumerate(_gear_tables(found, words), 1):
        measuring.append(table_panel(f"gear-table-{number}", table, "SCHEME_TABLE"))
    drawing = [drawing_panel(found, words), parameters_panel(found, words)]
    return [
        Part(words.plain("gear.sheet"), measuring),
        WorkingDrawing(words.plain("gear.drawing"), drawing, scale_of=drawing[0].key, corner=drawing[1].key),
    ]


def _gear_chapters(found: Identified, layout: Layout, words: Words) -> list[Block]:
    return gear_chapters(found, words)


def _rack_notices(cut: CutWheels, words: Words) -> list[Inline]:
    assumed = [shift_assumed(cut, words)] if cut.shift_assumed else []
    # The other two wheels are there to show undercut; the positive one is meant to be sound.
    return [*assumed, *flaws(cut.wheels[1], words("rack.positive"), words)]


def _rack_tables(cut: CutWheels, words: Words) -> list[Table]:
    return [cut_table(cut, words)]


def _rack_parts(cut: CutWheels, size: str, words: Words) -> list[Part]:
    table = table_panel("rack-table", _rack_tables(cut, words)[0], "SCHEME_TABLE")
    panels = [*wheel_panels(cut, size, words), rack_panel(cut, words), table]
    return [Part(words.plain("rack.sheet"), panels)]


def _rack_chapters(cut: CutWheels, layout: Layout, words: Words) -> list[Block]:
    return rack_chapters(cut, layout, words)


def _mesh_notices(mesh: Mesh, words: Words) -> list[Inline]:
    return mesh_notices(mesh, words)


def _mesh_tables(mesh: Mesh, words: Words) -> list[Table]:
    return [pair_table(mesh, words), both_wheels_table(mesh, words)]


def _mesh_parts(mesh: Mesh, size: str, words: Words) -> list[Part]:
    panels = [mesh_panel(mesh, size, words), sliding_panel(mesh, size, words)]
    for number, table in enumerate(_mesh_tables(mesh, words), 1):
        panels.append(table_panel(f"mesh-table-{number}", table, "SCHEME_TABLE"))
    return [Part(words.plain("mesh.sheet"), panels)]


def _mesh_chapters(mesh: Mesh, layout: Layout, words: Words) -> list[Block]:
    return mesh_chapters(mesh, layout, words)


WORKS = [
    Work(
        table="gear",
        title="gear.work.gear",
        solve=lambda inputs: identify(read_measured(inputs.root)),
        remarks=worded_later(_gear_notices),
        tables=_gear_tables,
        parts=_gear_parts,
        chapters=_gear_chapters,
    ),
    Work(
        table="rack",
        title="rack.work.rack",
        solve=lambda inputs: cut(read_cutting(inputs.root)),
        remarks=worded_later(_rack_notices),
        tables=_rack_tables,
        parts=_rack_parts,
        chapters=_rack_chapters,
    ),
    Work(
        table="gears",
        title="mesh.work.gears",
        solve=lambda inputs: solve_mesh(read_pair(inputs.root)),
        remarks=worded_later(_mesh_notices),
        tables=_mesh_tables,
        parts=_mesh_parts,
        chapters=_mesh_chapters,
        sheet="A1",
        document="note",
    ),
]
