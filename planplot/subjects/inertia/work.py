"""The work that a file with the table `[inertia]` asks for. The program finds this list by itself."""

from planplot.subjects.inertia.chapters import inertia_chapters
from planplot.subjects.inertia.figures import inertia_parts
from planplot.subjects.inertia.solve import inertia_remarks, solve_inertia
from planplot.subjects.inertia.tables import inertia_tables
from planplot.work import Work

WORKS = [
    Work(
        table="inertia",
        title="inertia.work.inertia",
        solve=solve_inertia,
        remarks=inertia_remarks,
        tables=inertia_tables,
        parts=inertia_parts,
        chapters=inertia_chapters,
    ),
]
