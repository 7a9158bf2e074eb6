"""A cam designed from its follower's law, a cam analysed from readings, or both."""

from typing import Any, NamedTuple

from planplot.drawing.figure import Part
from planplot.drawing.layout.sheets import Layout
from planplot.errors import InputError
from planplot.note.document import Block
from planplot.subjects.cams import tables as cam_tables
from planplot.subjects.cams.chapters.report import cam_chapters
from planplot.subjects.cams.figures.sheets import design_part, study_part
from planplot.subjects.cams.model import read_cams
from planplot.subjects.cams.solve.cam import Design, Study, design_cam, study_cam
from planplot.text.rich import Inline, Table
from planplot.text.wording import Words
from planplot.work import Inputs, Work, worded_later

_DIVISIONS = 8  # of the rise and of the return
_MOST_DIVISIONS = 360


class Cams(NamedTuple):
    study: Study | None
    design: Design | None


def _solve(inputs: Inputs) -> Cams:
    cam, measured = read_cams(inputs.root)
    if inputs.request.positions and cam is None:
        raise InputError("a measured cam has the positions of its readings", place="positions")
    divisions = inputs.request.positions or _DIVISIONS
    if not 2 <= divisions <= _MOST_DIVISIONS:
        cause = f"a cam's rise and return are each divided into 2 to {_MOST_DIVISIONS} parts, not {divisions}"
        raise InputError(cause, place="positions")
    return Cams(study_cam(measured) if measured else None, design_cam(cam, divisions) if cam else None)


def _notices(cams: Cams, words: Words) -> list[Inline]:
    lines = cam_tables.study_remarks(cams.study, words) if cams.study else []
    if cams.design:
        lines += cam_tables.design_remarks(cams.design, words) + cam_tables.design_warnings(
            cams.design, words
        )
    return lines


def _results(cams: Cams) -> dict[str, Any]:
    found = cams.design.results() if cams.design else {}
    return {"cam": found | ({"measured": cams.study.results()} if cams.study else {})}


def _tables(cams: Cams, words: Words) -> list[Table]:
    tables = []
    if cams.study:
        tables += [
            cam_tables.readings_table(cams.study, words),
            cam_tables.found_table(cams.study, words),
        ]
    if cams.design:
        tables += [
            cam_tables.results_table(cams.design, words),
            cam_tables.positions_table(cams.design, words),
        ]
    return tables


def _parts(cams: Cams, size: str, words: Words) -> list[Part]:
    parts = [study_part(cams.study, size, words)] if cams.study else []
    return [*parts, design_part(cams.design, size, words)] if cams.design else parts


def _chapters(cams: Cams, layout: Layout, words: Words) -> list[Block]:
    return cam_chapters(cams.study, cams.design, layout, words)


WORKS = [
    Work(
        table="cam",
        title="cam.work.cam",
        solve=_solve,
        remarks=worded_later(_notices),
        json=_results,
        tables=_tables,
        parts=_parts,
        chapters=_chapters,
        sheet="A1",
        options=("positions",),
    )
]
