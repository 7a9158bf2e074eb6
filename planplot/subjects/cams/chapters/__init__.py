"""The report on cams: its aim, the chapter on the measured cam, and the chapter on the designed one."""

from collections.abc import Iterator

from planplot.drawing.layout.sheets import Layout
from planplot.note.document import Block
from planplot.note.laboratory import assignment
from planplot.subjects.cams.chapters.design import DesignChapter
from planplot.subjects.cams.chapters.measured import MeasuredChapter
from planplot.subjects.cams.solve.cam import SolvedCams
from planplot.subjects.cams.tables import data_table
from planplot.text.wording import Words


def cam_chapters(cams: SolvedCams, layout: Layout, words: Words) -> Iterator[Block]:
    if cams.designed:
        aim = words("cam.report.aim_both" if cams.measured else "cam.report.aim_design")
        yield assignment(aim, words, data_table(cams.designed, words))
    else:
        yield assignment(words("cam.report.aim_study"), words)
    if cams.measured:
        yield from MeasuredChapter(cams.measured, layout, words).blocks()
    if cams.designed:
        yield from DesignChapter(cams.designed, layout, words).blocks()
