"""Solving a laboratory work from its keys, and checking its sheets and its report."""

import json

import pytest

from planplot.drawing.check import check
from planplot.drawing.frame import TitleBlock
from planplot.errors import InputError
from planplot.input.source import source_from_text
from planplot.note.write import note_files
from planplot.project import Project
from planplot.text.wording import Words
from tests.support.cams import drawn, table
from tests.support.notes import check_steps

on_every_size = pytest.mark.parametrize(
    ("size", "language"), [("A1", "ru"), ("A2", "en"), ("A3", "uk"), ("A4", "ru")]
)


def project_of(name, keys):
    """The project of a file that has one table with these keys. A key that is None is left out."""
    return Project(source_from_text(table(name, keys)), {})


def result_of(name, keys):
    return project_of(name, keys).solved[name]


def refusal_of(name, keys, language):
    with pytest.raises(InputError) as refusal:
        project_of(name, keys)
    return refusal.value.worded(Words(language))


def check_sample(source, size, language):
    """Assert that the sheets have no faults, the report adds up, and the data have a remark."""
    project, layout, words = drawn(source, size, language)
    assert not check(layout.sheets).faults
    assert check_steps(project.chapters(layout, words), words) >= 4
    assert all(len(row) == len(shown.header) for shown in project.tables(words) for row in shown.rows)
    assert project.source.remarks(words)


def check_file(name, keys):
    """Assert that a file gives sheets with no faults, a report that adds up, and JSON."""
    project, layout, words = drawn(table(name, keys), "A3", "en")
    assert not check(layout.sheets).faults
    check_steps(project.chapters(layout, words), words)
    assert json.loads(json.dumps(project.results(), allow_nan=False)).keys() == {"format", name, "remarks"}
    assert note_files(project, layout, TitleBlock(), words, ["docx"])["docx"].startswith(b"PK")
