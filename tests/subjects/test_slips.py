"""Numbers that are accepted but were probably meant otherwise get a remark, and honest ones get none."""

import tomllib
from pathlib import Path

import pytest

from planplot.errors import InputError
from planplot.project import open_project
from planplot.text.wording import LANGUAGES, Words
from tests.support.cams import cam_file, designed_cam, solved_cams

FILES = Path(__file__).parents[1] / "released" / "files"
READINGS = [0, 1.07, 4, 8, 12, 14.93, 16, 16, 16, 15.21, 12.99, 9.78, 6.22, 3.01, 0.79, 0, 0, 0]


def masses(*rows):
    return [dict(zip(("mass", "radius", "angle", "position"), row, strict=False)) for row in rows]


def remarks(name, changes):
    data = tomllib.loads((FILES / f"{name}.toml").read_text("utf-8"))
    table = data["cam"]["measured"] if name == "cam-measured" else data[name.split("-")[0]]
    table.update(changes)
    return open_project(data, {}).findings()


@pytest.mark.parametrize(
    ("name", "changes", "code"),
    [
        ("cam-translating", {"rise": 1.75, "dwell": 0.7, "return": 2.1}, "slips.radians"),
        ("cam-translating", {"offset": 0.01}, "slips.length"),
        ("cam-translating", {"stroke": 0.3, "offset": 0}, "slips.length"),
        ("cam-translating", {"pressure_angle": 60}, "cam.notice.transmission"),
        ("cam-rocking", {"swing": 0.35}, "slips.radians"),
        ("cam-rocking", {"arm": 0.12}, "slips.length"),
        ("cam-measured", {"readings": READINGS}, "cam.notice.odd_step"),
        ("gears", {"module": 9.42}, "gear.pitch_for_module"),
        ("rack", {"chords": [0.022, 0.026, 0.018]}, "slips.length"),
        ("rotor", {"unbalance": masses((50, 80, 30, 160)), "counterweights": [40]}, "slips.grams"),
        ("rotor", {"unbalance": masses((0.05, 80, -0.52, 160)), "radii": [1, 90]}, "slips.radians"),
        ("rotor", {"unbalance": masses((0.05, 80, 30, 0.16)), "radii": [0.01, 90]}, "slips.length"),
        ("disc", {"diameter": 0.24}, "slips.length"),
        ("disc", {"weight": 2700}, "slips.heavy"),
        ("disc", {"counterweight": [0.29, 3.2, 0.31]}, "slips.scatter"),
        ("disc", {"counterweight": 0.031, "unbalance": masses((0.05, 75, 20))}, "balancing.notice.apart"),
        ("shitikov", {"trial_mass": 10, "counterweights": [10, 20, 30]}, "slips.grams"),
        ("screw", {"drop": 0.5}, "slips.length"),
        ("screw", {"thread_angle": 0.52}, "slips.radians"),
        ("screw", {"pitch": 18, "starts": 1}, "screw.notice.depth"),
        ("screw", {"root_diameter": 12}, "screw.notice.depth"),
        ("screw", {"load": 5, "screw_weight": 0.8}, "screw.notice.rough"),
        ("screw", {"times": [3.3, 32, 3.35]}, "slips.scatter"),
        ("inertia", {"reaction": 0.35}, "inertia.notice.at_eye"),
        ("inertia", {"weight": 1200, "reaction": 350}, "slips.heavy"),
        ("inertia", {"bores": [0.056, 0.026]}, "slips.length"),
        ("synthesis-crank-rocker", {"swing": 0.96}, "slips.radians"),
        ("synthesis-crank-rocker", {"rocker": 0.2}, "slips.length"),
        ("synthesis-slider-crank", {"angle": 1.57}, "slips.radians"),
        ("synthesis-slotted-link", {"time_ratio": 15, "centres": 50}, "synthesis.notice.time_ratio"),
        ("friction", {"turning": 1.5}, "friction.notice.rough"),
        ("friction", {"diameter": 0.03}, "slips.length"),
    ],
)
def test_a_likely_slip_gets_a_remark_that_the_honest_file_lacks(name, changes, code):
    assert code not in [remark.code for remark in remarks(name, {})]
    remark = next(remark for remark in remarks(name, changes) if remark.code == code)
    assert len({Words(language).text(remark) for language in LANGUAGES}) == len(LANGUAGES)


def test_a_time_ratio_below_one_is_refused_with_its_inverse():
    with pytest.raises(InputError, match=r"you may mean 1\.25"):
        remarks("synthesis-slider-crank", {"time_ratio": 0.8})


@pytest.mark.parametrize("radius", [220, 265])
def test_a_rocker_on_too_large_a_base_is_told_to_take_a_smaller_one(radius):
    with pytest.raises(InputError, match="take a smaller one") as refusal:
        solved_cams(cam_file("rocking-roller", distance=150, base_radius=radius))
    least = designed_cam("rocking-roller", distance=150).least_base_radius
    assert f"{1000 * least:.4g} mm" in refusal.value.mend


@pytest.mark.parametrize(("radius", "advice"), [(45, "at least"), (160, "too large")])
def test_a_steep_rocker_is_told_which_way_to_change_its_base(radius, advice):
    project = open_project(tomllib.loads(cam_file("rocking-roller", distance=150, base_radius=radius)), {})
    assert advice in " ".join(project.remarks(Words("en")))
