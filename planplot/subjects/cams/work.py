"""A cam designed from its follower's law, a cam analysed from readings, or both."""

from typing import TYPE_CHECKING, Any

from planplot.errors import InputError
from planplot.input.source import Source
from planplot.subjects.cams import tables as cam_tables
from planplot.subjects.cams.model import read_cams
from planplot.subjects.cams.solve.cam import design_cam, study_cam
from planplot.text.rich import Inline, Table
from planplot.text.wording import Words
from planplot.work import Job, Request

if TYPE_CHECKING:
    from planplot.drawing.figure import Part
    from planplot.drawing.layout.sheets import Layout
    from planplot.note.document import Block

_DIVISIONS = 8  # of the rise and of the return
_MOST_DIVISIONS = 360


class CamJob(Job):
    default_sheet = "A1"
    document = "report"
    options = ("positions",)

    def __init__(self, source: Source, request: Request) -> None:
        super().__init__(source, request)
        cam, measured = read_cams(source.root)
        if request.positions and cam is None:
            raise InputError("a measured cam has the positions of its readings", place="positions")
        divisions = request.positions or _DIVISIONS
        if not 2 <= divisions <= _MOST_DIVISIONS:
            cause = (
                f"a cam's rise and return are each divided into 2 to {_MOST_DIVISIONS} parts, not {divisions}"
            )
            raise InputError(cause, place="positions")
        self.study = study_cam(measured) if measured else None
        self.design = design_cam(cam, divisions) if cam else None

    def notices(self, words: Words) -> list[Inline]:
        lines = cam_tables.study_remarks(self.study, words) if self.study else []
        if self.design:
            lines += cam_tables.design_remarks(self.design, words) + cam_tables.design_warnings(
                self.design, words
            )
        return lines

    def results(self) -> dict[str, Any]:
        found = self.design.results() if self.design else {}
        return {"cam": found | ({"measured": self.study.results()} if self.study else {})}

    def tables(self, words: Words) -> list[Table]:
        tables = []
        if self.study:
            tables += [
                cam_tables.readings_table(self.study, words),
                cam_tables.found_table(self.study, words),
            ]
        if self.design:
            tables += [
                cam_tables.results_table(self.design, words),
                cam_tables.positions_table(self.design, words),
            ]
        return tables

    def parts(self, size: str, words: Words) -> "list[Part]":
        from planplot.subjects.cams.figures.sheets import design_part, study_part

        parts = [study_part(self.study, size, words)] if self.study else []
        return [*parts, design_part(self.design, size, words)] if self.design else parts

    def chapters(self, layout: "Layout", words: Words) -> "list[Block]":
        from planplot.subjects.cams.chapters.report import cam_chapters

        return cam_chapters(self.study, self.design, layout, words)
