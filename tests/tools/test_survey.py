"""A sample of the layout survey, and the survey command itself."""

import pytest
from click.testing import CliRunner

from planplot.drawing.check import Report
from planplot.input.source import source_from_text
from planplot.project import Project
from planplot.resources import VARIANTS
from tests.support.kinds import TEXT_BY_KIND
from tools import survey
from tools.survey import Case

SAMPLE = [
    Case("rivne-6-3", "A3", "uk"),
    Case("voronezh-13-2", "A3", "ru"),
    Case("railway-5-2", "A4", "en"),
    Case("railway-3-3", "A1", "ru"),
    Case("voronezh-17-1", "A1", "uk"),
    Case("rivne-2-0", "A2", "en"),
    Case("voronezh-5-10", "A3", "en"),  # a leader that touches a detail
    Case(137, "A1", "en"),  # numbers of positions that crowd even in their detail
    Case("sample-biplanetary", "A3", "ru"),  # a picture of velocities whose names crowd
    Case("voronezh-2-8", "A3", "ru"),  # details whose numbers, and so boxes, change from trial to trial
    Case(141, "A1", "uk"),  # small plans whose names crowd
    Case(21, "A3", "en"),
    Case(67, "A3", "uk"),
    Case(159, "A1", "ru"),
    Case(99, "A3", "ru"),  # a tall and crowded lever
    Case(141, "A3", "uk"),  # a lever with nearly all its forces at the pole
    Case(163, "A3", "uk"),  # a small link between two full sheets
    Case("voronezh-16-1", "A1", "en"),  # a load's diagram in the way of the guide's offset
    Case(83, "A1", "en"),  # two details of one crowded place
    Case(52, "A1", "ru"),  # one arm of eleven forces
    Case(170, "A3", "ru"),  # two opposed forces that could lie right on each other
    Case(70, "A3", "uk"),  # a side with a second name that is set apart
    *(Case(1, "A3", "en", kind) for kind in TEXT_BY_KIND),
]


@pytest.mark.parametrize("case", SAMPLE, ids=str)
def test_the_sheets_pass_and_none_is_nearly_empty(case):
    outcome = survey.measure(case)
    assert not outcome.refusal
    assert outcome.report.passed, outcome.report.faults
    # A4 may be too narrow for a table beside the lever, and the table then fills a fifth of its own sheet.
    assert min(outcome.report.used) > (survey.NEARLY_EMPTY if case.sheet == "A4" else 0.2)


def test_the_survey_covers_every_variant_on_both_sizes():
    cases = survey.cases(["A3", "A1"], 200)
    guides = ("rivne-", "railway-", "voronezh-")
    variants = [case for case in cases if str(case).startswith(guides) and "example" not in str(case)]
    assert len(variants) == 2 * 339
    assert sum(isinstance(case.source, int) for case in cases) == 2 * 200


def test_a_table_does_not_get_a_sheet_to_itself():
    sheets = Case("sample-cam", "A4", "uk").work().layout.sheets
    (shared,) = (sheet for sheet in sheets if "cam-data" in [drawing.key for drawing in sheet.drawings])
    assert any(drawing.labels for drawing in shared.drawings)


def test_a_v_twin_takes_one_a1_sheet_for_its_forces():
    text = (VARIANTS / "sample" / "twin.toml").read_text("utf-8").partition("[machine]")[0]
    project = Project(source_from_text(text), {"sheet": "A1"})
    assert len(project.layout.sheets) == 2
    assert project.check().passed


def test_a_nearly_empty_sheet_is_reported():
    outcome = survey.Outcome(SAMPLE[0], Report((), 0, (0.6, 0.07)), 0)
    assert outcome.complaints == ["rivne-6-3 on A3 (uk), sheet 2: it is nearly empty"]


def test_the_command_sums_up():
    result = CliRunner().invoke(
        survey.main, ["--sheet", "A3", "--only", "rivne-3-7 ", "--only", "random engine 1 ", "--jobs", "1"]
    )
    assert result.exit_code == 0, result.output
    assert "A3: 2 sets" in result.output
