"""Laboratory work 4: closed formulas, diagrams and plans."""

import math

import numpy as np
import pytest

from planplot.errors import InputError
from planplot.input.source import source_from_text
from planplot.project import Project, open_project
from planplot.subjects.comparison.chapters.closed_forms import program
from planplot.subjects.comparison.tables import working_table
from planplot.text.wording import Words
from tests.support.linkages import example, random_text
from tests.support.notes import check_steps

CRANK = "points = { O = 0, A = 60 }"
BLOCK = "points = { A = 0 }\nslides = { on = 3 }"


def simple(crank, middle, output, more="", drive="angle = 40\nomega = 12", frame=""):
    return (
        f'format = 1\ntitle = "Simple"\nunit = "mm"\n[comparison]\n[frame]\nO = [10, 20]\n{frame}\n'
        f"[drive]\nlink = 1\n{drive}\n[link.1]\n{crank}\n[link.2]\n{middle}\n[link.3]\n{output}\n{more}\n"
    )


def slider_crank(side="right", slides="through = [0, 20]", **keys):
    slider = f"points = {{ B = 0 }}\nslides = {{ on = 0, {slides} }}"
    return simple(CRANK, "points = { A = 0, B = 200 }", slider, f'[assembly]\nB = "{side}"', **keys)


def sine(angle=90, **keys):
    block = f"points = {{ A = 0 }}\nslides = {{ on = 3, angle = {angle} }}"
    return simple(CRANK, block, "points = { B = 150 }\nslides = { on = 0, through = [0, 20] }", **keys)


def tangent(**keys):
    slider = "points = { B = 0 }\nslides = { on = 0, through = [130, 0], angle = 90 }"
    return simple("points = { O = 0, A = 260 }", "points = { B = 0 }\nslides = { on = 1 }", slider, **keys)


SIMPLE = {
    "central": slider_crank(),
    "dead": slider_crank(drive="angle = 0\nomega = 12"),
    "oblique": slider_crank(
        "down", "through = [50, 0], angle = 70", drive="zero = 30\nangle = 75\nrpm = -90"
    ),
    "rocking": simple(CRANK, BLOCK, "points = { C = 0, B = 300 }", frame="C = [10, -160]"),
    "turning": simple(CRANK, BLOCK, "points = { C = 0, B = 130 }", frame="C = [-10, 0]"),
    "cylinder": simple(
        CRANK, "points = { A = 0, B = 300 }", "points = { C = 0 }\nslides = { on = 2 }", frame="C = [190, 20]"
    ),
    "sine": sine(drive="angle = 130\nomega = -8\nepsilon = 30"),
    "tangent": tangent(),
}


def job(text):
    return Project(source_from_text(text), {})


@pytest.mark.parametrize("name", SIMPLE)
def test_formulas_agree_with_the_plans(name):
    comparison = job(SIMPLE[name]).solved["comparison"].comparison
    assert max(comparison.errors("plans")) < 1e-8
    assert comparison.errors("diagrams")[0] < 25
    for rates in comparison.rates:
        assert rates.analytic == pytest.approx(rates.plans, abs=1e-10)


def test_the_sine_mechanism_has_the_known_error_of_chords():
    comparison = job(sine()).solved["comparison"].comparison
    assert comparison.form.kind == "sine"
    assert np.abs(comparison.by_method["analytic"][0]).max() == pytest.approx(0.06 * 12)
    half = math.pi / 12
    assert comparison.errors("diagrams")[0] == pytest.approx(100 * (1 - math.sin(half) / half), abs=0.25)


@pytest.mark.parametrize("name", SIMPLE)
def test_the_printed_program_runs_and_gives_the_plans_values(name, capsys):
    comparison = job(SIMPLE[name].replace("epsilon = 30", "")).solved["comparison"].comparison
    found = {}
    exec("\n".join(program(comparison, Words("en"))), found)
    assert capsys.readouterr().out
    letters = ("omega3", "epsilon3") if comparison.rates[0].turning else ("v3", "a3")
    for letter, plans in zip(letters, comparison.by_method["plans"], strict=True):
        if comparison.rates[0].turning:  # the diagrams of a rocker may count clockwise
            assert np.abs(found[letter]) == pytest.approx(np.abs(plans), rel=1e-4, abs=1e-4)
        else:
            assert found[letter] == pytest.approx(plans, rel=1e-4, abs=1e-4)


def test_the_samples_table_has_signs_and_no_noise():
    comparison = open_project("vinnytsia-4", {}).solved["comparison"].comparison
    rows = [row[1:] for row in working_table(comparison, Words("en")).rows]
    assert rows[0] == ["0.7858", "0.7858", "0"]  # the slider is on its way from position 0
    assert rows[2] == ["−3.046", "−3.046", "0"]  # the rod turns clockwise


@pytest.mark.parametrize(
    ("name", "sheet", "language"),
    [
        ("oblique", "A3", "uk"),
        ("dead", "A4", "en"),
        ("turning", "A1", "ru"),
        ("sine", "A2", "en"),
        ("tangent", "A3", "ru"),
    ],
)
def test_sheets_are_clean_and_the_report_adds_up(name, sheet, language, tmp_path):
    (tmp_path / "work.toml").write_text(SIMPLE[name], "utf-8")
    work, words = (
        open_project(str(tmp_path / "work.toml"), {"sheet": sheet, "lang": language}),
        Words(language),
    )
    assert not work.check().faults
    assert check_steps(work.chapters(work.layout, words), words) > 20


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (example("shaper") + "[comparison]", "none of them"),
        (random_text(1, ["RRR"]) + "[comparison]", "none of them"),
        (sine(70), "not square"),
        (SIMPLE["rocking"].replace("on = 3 }", "on = 3, through = [0, 15] }"), "offset"),
        (slider_crank(drive="angle = 0\nomega = 1\noutput = 1"), "output is link 3"),
        (sine().replace("[comparison]", "[comparison]\npositions = 2"), "at least 6"),
    ],
    ids=range(6),
)
def test_other_linkages_are_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        job(text).results()


def test_a_refusal_gives_its_reason_in_each_language():
    with pytest.raises(InputError) as refusal:
        job(sine(70)).results()
    assert "механізмів, а тут паз не перпендикулярний до напрямної" in refusal.value.in_language("uk")
    assert "направляющей кулисы. Удалите [comparison]" in refusal.value.in_language("ru")


def test_the_sheets_take_their_exact_column_from_the_formulas():
    comparison = job(sine()).solved["comparison"].comparison
    turned = np.arange(0.0, 360.0, 30.0)
    _, acceleration = comparison.solved.derivatives(turned)
    # Five-point differences are not this close.
    assert np.abs(acceleration) == pytest.approx(0.06 * 12**2 * np.abs(np.cos(np.radians(turned))), abs=1e-12)
