"""A sample of the layout survey, and the survey command itself."""

import pytest
from click.testing import CliRunner

from tools import survey
from tools.survey import Case

SAMPLE = [
    Case("rivne-6-3", "A3", "uk"),
    Case("voronezh-13-2", "A3", "ru"),
    Case("railway-5-2", "A4", "en"),
    Case("railway-3-3", "A1", "ru"),
    Case("voronezh-17-1", "A1", "uk"),
    Case("rivne-2-0", "A2", "en"),
    Case(21, "A3", "en"),
    Case(67, "A3", "uk"),
    Case(159, "A1", "ru"),
]


@pytest.mark.parametrize("case", SAMPLE, ids=str)
def test_the_sheets_pass_and_none_is_nearly_empty(case):
    outcome = survey.measure(case)
    assert not outcome.refusal
    assert outcome.report.passed, outcome.report.faults
    assert min(outcome.report.used) > 0.2


def test_the_survey_covers_every_variant_on_both_sizes():
    cases = survey.cases(["A3", "A1"], 200)
    guides = ("rivne-", "railway-", "voronezh-")
    variants = [case for case in cases if str(case).startswith(guides) and "example" not in str(case)]
    assert len(variants) == 2 * 339
    assert sum(isinstance(case.source, int) for case in cases) == 2 * 200


def test_the_command_sums_up():
    result = CliRunner().invoke(survey.main, ["--sheet", "A3", "--every", "300", "--jobs", "1"])
    assert result.exit_code == 0, result.output
    assert "A3: 2 sets" in result.output
