"""The sheets and reports of the works on inertia, balancing, cams and the screw."""

import json

import pytest

from planplot.drawing.check import check
from planplot.drawing.frame import TitleBlock
from planplot.drawing.primitives import Line, Pen
from planplot.note.write import note_files
from tests.support.cams import drawn, table
from tests.support.notes import check_steps

STOCK = {"counterweights": [0.01, 0.04, 0.1, 2, 5], "radii": [30, 90]}
COUPLE = [{"mass": 3, "radius": 50, "angle": angle, "position": at} for angle, at in ((0, -50), (180, 250))]
SELF_BALANCED = [{"mass": 0.05, "radius": 50, "angle": angle} for angle in (0, 120, 240)]
AMPLITUDES = {"alone": 0.4, "trial_at_0": 0.7, "trial_at_180": 0.1, "trial_mass": 0.01, "trial_radius": 60}
THREAD = {"pitch": 2, "outer_diameter": 16, "root_diameter": 13.5, "thread_angle": 60}
UNUSUAL = {
    "inertia": {"mass": 0.4, "length": 80, "reaction": 3, "bores": [10, 50], "times": 13, "swings": 20},
    "rotor": STOCK | {"length": 200, "unbalance": COUPLE},
    "disc": {"diameter": 300, "mass": 4, "radius": 100, "unbalance": SELF_BALANCED},
    "shitikov": STOCK | AMPLITUDES,
    "screw": THREAD | {"load": 40, "inertia": 0.002, "falling_weight": 9, "drop": 400, "times": 4},
}


@pytest.mark.parametrize(("size", "language"), [("A1", "ru"), ("A2", "en"), ("A3", "uk"), ("A4", "ru")])
@pytest.mark.parametrize("work", [5, 6, 7, 9, 10, 11])
def test_a_sample_passes_on_every_size_and_its_report_adds_up(work, size, language):
    job, layout, words = drawn(f"vinnytsia-{work}", size, language)
    assert not check(layout.sheets).faults
    assert check_steps(job.chapters(layout, words), words) >= 4
    assert all(len(row) == len(shown.header) for shown in job.tables(words) for row in shown.rows)
    assert job.source.remarks(words)


@pytest.mark.parametrize("kind", UNUSUAL)
def test_an_unusual_file_is_drawn_and_reported(kind):
    job, layout, words = drawn(table(kind, UNUSUAL[kind]), "A3", "en")
    assert not check(layout.sheets).faults
    check_steps(job.chapters(layout, words), words)
    assert json.loads(json.dumps(job.results(), allow_nan=False)).keys() == {kind}
    assert note_files(job, layout, TitleBlock(), words, ["docx"])["docx"].startswith(b"PK")


@pytest.mark.parametrize(("key", "size"), [("static", 1e6), ("dynamic", 1e9 * 0.32)])
def test_the_drawn_polygon_closes_and_its_last_side_is_the_counterweight(key, size):
    job, layout, _ = drawn("vinnytsia-6", "A3", "uk")
    drawing = layout.drawings[key]
    sides = [item for item in drawing.body if isinstance(item, Line)]
    assert sum(side.end - side.start for side in sides) == pytest.approx(0, abs=1e-9)
    assert sides[-1].pen is Pen.DASHED
    weight = job.results()["rotor"]["counterweights"]["I" if key == "static" else "II"]
    assert abs(sides[-1].end - sides[-1].start) * drawing.scale == pytest.approx(
        size * weight["mass"] * weight["radius"]
    )
