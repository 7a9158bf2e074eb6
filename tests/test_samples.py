"""Every file in variants/sample/ is solved, drawn, checked and written up. A new one needs no edit here."""

import json
import tomllib

import pytest

from planplot.input.catalogue import guides
from planplot.input.source import open_source
from planplot.note.outline import whole_note
from planplot.note.pages import PageFigure, Prose, Title
from planplot.output import render_note, render_sheets
from planplot.project import open_project
from planplot.text.rich import plain
from tests.support.commands import planplot
from tests.support.notes import check_steps

SAMPLES = [f"sample-{word}" for word in guides()["sample"].tasks]
MACHINES = (
    "shaper",
    "slotter",
    "press",
    "conveyor",
    "pump",
    "compressor",
    "two-stroke",
    "four-stroke",
    "lift",
)


def test_the_samples_are_listed_with_no_credit_and_nothing_inferred():
    listed = planplot("list", "sample").out
    assert all(f"  {name} " in listed for name in SAMPLES)
    assert all(line.strip() for line in listed.splitlines())
    for name in SAMPLES:
        source = open_source(name)
        assert name.replace("-", "").isalnum()
        assert not source.credit("uk")
        assert not source.about.caveats["inferred"]


@pytest.mark.parametrize("name", SAMPLES)
def test_a_sample_is_drawn_checked_and_written_up(name):
    project = open_project(name, {})
    json.dumps(project.results(), allow_nan=False)
    assert project.tables(project.words)
    assert not project.title_block.variant
    assert not project.check().faults
    assert check_steps(project.chapters(project.layout, project.words), project.words)
    assert whole_note(project, project.layout, project.title_block, project.words).elements
    if name.removeprefix("sample-") in MACHINES:
        assert [sheet.size for sheet in project.layout.sheets] == ["A1"] * 4


@pytest.mark.parametrize("machine", MACHINES)
def test_a_machine_has_every_work_and_gears_that_give_its_speed(machine):
    given = tomllib.loads(guides()["sample"].tasks[machine].read_text("utf-8"))["given"]
    results = open_project(f"sample-{machine}", {}).results()
    assert {"synthesis", "gears", "planetary", "cam"} <= results.keys()
    fast, slow = [given[name] for name in ("n_motor", "n1", "n_out", "n_pump") if name in given]
    assert results["planetary"]["ratio"] * given["z5"] / given["z4"] == pytest.approx(fast / slow, rel=0.03)
    assert results["synthesis"]["transmission_angle"] > 40


@pytest.mark.parametrize("machine", ["shaper", "slotter", "press", "conveyor", "pump"])
def test_a_machine_works_on_its_slower_stroke(machine):
    results = open_project(f"sample-{machine}", {}).results()
    start, end = results["cycle"]["output"]["dead_angles"]
    heaviest = max(results["drive"]["positions"], key=lambda position: abs(position["reduced_moment"]))
    assert end - start > 180
    assert start < heaviest["angle"] < end


def test_a_project_is_written_to_files():
    project = open_project("sample-two-stroke", {})
    assert render_sheets(project, ["pdf"], None)["sample-two-stroke.pdf"].startswith(b"%PDF")
    pdf, docx = render_note(project, ["pdf", "docx"]).values()
    assert pdf.startswith(b"%PDF")
    assert docx.startswith(b"PK")


def test_a_projects_note_refers_to_its_sheets_unless_all_figures_are_wanted(tmp_path):
    text = (
        guides()["sample"].tasks["pump"].read_text("utf-8").replace('"dynamics", "gears", "cam"]', '"cam"]')
    )
    notes = {}
    for figures in ("schemes", "all"):
        path = tmp_path / f"{figures}.toml"
        path.write_text(text.replace('figures = "schemes"', f'figures = "{figures}"'), "utf-8")
        project = open_project(path, {"lang": "en"})
        notes[figures] = whole_note(project, project.layout, project.title_block, project.words).elements

    def texts(figures, kind, field):
        return " ".join(plain(getattr(one, field)) for one in notes[figures] if isinstance(one, kind))

    assert "lever" in texts("all", PageFigure, "caption")
    assert "lever" not in texts("schemes", PageFigure, "caption")
    assert "Kinematic" in texts("schemes", PageFigure, "caption")
    assert "by inversion (sheet\N{NO-BREAK SPACE}2; " in texts("schemes", Prose, "text")
    assert "by inversion (Figure" in texts("all", Prose, "text")
    *_, conclusions, references = (n for n, one in enumerate(notes["all"]) if isinstance(one, Title))
    assert references - conclusions - 1 == 2  # a paragraph for each section
