"""The sheets and reports of the works on balancing."""

import pytest

from planplot.drawing.primitives import Circle, Fill, Line, Pen
from tests.support.cams import drawn
from tests.support.rigs import check_file, check_sample, on_every_size

AVAILABLE = {"counterweights": [0.01, 0.04, 0.1, 2, 5], "radii": [30, 90]}
COUPLE = [{"mass": 3, "radius": 50, "angle": angle, "position": at} for angle, at in ((0, -50), (180, 250))]
SELF_BALANCED = [{"mass": 0.05, "radius": 50, "angle": angle} for angle in (0, 120, 240)]
AMPLITUDES = {"alone": 0.4, "trial_at_0": 0.7, "trial_at_180": 0.1, "trial_mass": 0.01, "trial_radius": 60}
UNUSUAL = {
    "rotor": AVAILABLE | {"length": 200, "unbalance": COUPLE},
    "disc": {"diameter": 300, "mass": 4, "radius": 100, "unbalance": SELF_BALANCED},
    "shitikov": AVAILABLE | AMPLITUDES,
}


@on_every_size
@pytest.mark.parametrize("work", [6, 10, 11])
def test_a_sample_passes_on_every_size_and_its_report_adds_up(work, size, language):
    check_sample(f"vinnytsia-{work}", size, language)


@pytest.mark.parametrize("name", UNUSUAL)
def test_an_unusual_file_is_drawn_and_reported(name):
    check_file(name, UNUSUAL[name])


@pytest.mark.parametrize(("key", "size"), [("static", 1e6), ("dynamic", 1e9 * 0.32)])
def test_the_drawn_polygon_closes_and_its_last_side_is_the_counterweight(key, size):
    project, layout, _ = drawn("vinnytsia-6", "A3", "uk")
    drawing = layout.drawings[key]
    sides = [item for item in drawing.body if isinstance(item, Line)]
    assert sum(side.end - side.start for side in sides) == pytest.approx(0, abs=1e-9)
    assert sides[-1].pen is Pen.DASHED
    weight = project.results()["rotor"]["counterweights"]["I" if key == "static" else "II"]
    assert abs(sides[-1].end - sides[-1].start) * drawing.scale == pytest.approx(
        size * weight["mass"] * weight["radius"]
    )


def test_the_rotors_two_views_have_one_scale_and_are_in_projection():
    drawing = drawn("vinnytsia-6", "A3", "uk")[1].drawings["scheme"]
    axis = max(
        (item for item in drawing.body if isinstance(item, Circle)), key=lambda ring: ring.radius
    ).centre
    discs = [item.points for item in drawing.body if isinstance(item, Fill) and len(item.points) > 12]
    masses = [1000 * drawing.scale * (sum(points) / len(points) - axis) for points in discs]
    end_on, side_on = masses[:3], masses[3:]
    assert [abs(mass) for mass in end_on] == pytest.approx([80, 60, 70])
    assert [mass.imag for mass in side_on] == pytest.approx([mass.imag for mass in end_on])
    assert [mass.real - side_on[0].real for mass in side_on] == pytest.approx([0, 80, 160])
