"""The work that a file with the table `[screw]` asks for."""

from planplot.subjects.screw.chapters import screw_chapters
from planplot.subjects.screw.figures import screw_parts
from planplot.subjects.screw.solve import screw_remarks, solve_screw
from planplot.subjects.screw.tables import screw_tables
from planplot.work import Work

WORKS = [
    Work(
        table="screw",
        title="screw.work.screw",
        solve=solve_screw,
        remarks=screw_remarks,
        tables=screw_tables,
        parts=screw_parts,
        chapters=screw_chapters,
    ),
]
