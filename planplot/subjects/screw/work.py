"""The laboratory work, from its table in the file to its sheet and report."""

from planplot.subjects.screw.chapters import screw_chapters
from planplot.subjects.screw.figures import screw_part
from planplot.subjects.screw.model import read_screw
from planplot.subjects.screw.solve import solve_screw
from planplot.subjects.screw.tables import remarks, tables
from planplot.work import Work, worded_later

WORKS = [
    Work(
        table="screw",
        title="screw.work.screw",
        solve=lambda inputs: solve_screw(read_screw(inputs.root)),
        remarks=worded_later(remarks),
        tables=lambda result, words: tables(result, words).values(),
        parts=lambda result, size, words: [screw_part(result, words)],
        chapters=lambda result, layout, words: screw_chapters(result, words),
    ),
]
