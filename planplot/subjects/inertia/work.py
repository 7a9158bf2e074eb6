"""The laboratory work, from its table in the file to its sheet and report."""

from planplot.subjects.inertia.chapters import inertia_chapters
from planplot.subjects.inertia.figures import inertia_part
from planplot.subjects.inertia.model import read_inertia
from planplot.subjects.inertia.solve import solve_inertia
from planplot.subjects.inertia.tables import remarks, tables
from planplot.work import Work, worded_later

WORKS = [
    Work(
        table="inertia",
        title="inertia.work.inertia",
        solve=lambda inputs: solve_inertia(read_inertia(inputs.root)),
        remarks=worded_later(remarks),
        tables=lambda result, words: tables(result, words).values(),
        parts=lambda result, size, words: [inertia_part(result, words)],
        chapters=lambda result, layout, words: inertia_chapters(result, words),
    ),
]
