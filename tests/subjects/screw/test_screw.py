import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from planplot.drawing.primitives import Line, Pen
from planplot.errors import InputError
from planplot.text.wording import Words
from tests.support.cams import drawn
from tests.support.rigs import check_file, check_sample, on_every_size, project_of, refusal_of, result_of

SCREW = {
    "pitch": 6,
    "outer_diameter": 30,
    "root_diameter": 24,
    "load": 50,
    "inertia": 0.016,
    "falling_weight": 60,
    "drop": 500,
    "times": [3],
}


def screw(**keys):
    return result_of("screw", SCREW | keys)


@given(st.floats(0.02, 0.3), st.integers(1, 4), st.sampled_from([0, 30, 60]))
def test_a_simulated_fall_gives_back_the_friction(friction, starts, thread_angle):
    # By the balance of energy over the drop, with the forces on the thread taken from the inclined plane.
    lead, girth, turns = 0.006 * starts, math.pi * 0.027, 0.5 / (math.pi * 0.03)
    reduced = friction / math.cos(math.radians(thread_angle / 2))
    push = 50 * (lead + reduced * girth) / (girth - reduced * lead)
    speed = math.sqrt(2 * (60 * 0.5 - push * girth * turns) / (60 / 9.81 + 0.016 / 0.015**2))
    pair = screw(starts=starts, thread_angle=thread_angle, times=[2 * 0.5 / speed])
    assert pair.friction == pytest.approx(friction)
    assert pair.efficiency == pytest.approx(50 * lead / (push * girth))
    assert pair.self_locking == (lead <= reduced * girth)
    back = (lead - reduced * girth) / (girth + reduced * lead) * girth / lead
    assert pair.back_efficiency == pytest.approx(max(back, 0))


def test_the_whole_weight_on_each_cord_gives_back_the_friction_of_the_guides_formula():
    lead_angle = math.atan(0.018 / (math.pi * 0.027))
    moment = 50 * 0.027 / 2 * math.tan(lead_angle + math.atan(0.15))
    acceleration = 0.03 / 2 * (0.03 * 60 - moment) / (0.016 + 60 / 9.81 * 0.03**2 / 2)  # its (9.9)
    times = [math.sqrt(2 * 0.5 / acceleration)]
    assert screw(starts=3, times=times, tension="whole").friction == pytest.approx(0.15)
    with pytest.raises(InputError, match='with tension = "whole", accept these readings'):
        screw(starts=3, times=times)


def test_the_inertia_of_the_discs_is_worked_out_from_their_diameter():
    assert screw(inertia=None, disc_diameter=160).rig.inertia == pytest.approx(50 / 9.81 * 0.08**2 / 2)


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"times": [0.9]}, "even with no friction it needs 1.17 s"),
        ({"falling_weight": 3}, "it takes 3.18 N"),
        ({"root_diameter": 31}, "not less than the outer"),
    ],
)
def test_impossible_readings_of_a_screw_are_refused(keys, message):
    with pytest.raises(InputError, match=message):
        screw(**keys)


@pytest.mark.parametrize(
    ("language", "cause", "mend"),
    [
        ("uk", "навіть без тертя на це потрібно 1.17 с", "момент інерції. За формулами практикуму"),
        ("ru", "даже без трения на это нужно 1.17 с", "момент инерции. По формулам практикума"),
    ],
)
def test_a_refusal_is_in_the_users_language(language, cause, mend):
    refusal = refusal_of("screw", SCREW | {"times": 0.9}, language)
    assert cause in refusal
    assert mend in refusal


@pytest.mark.parametrize(("tension", "other"), [("shared", "whole"), ("whole", "shared")])
def test_the_remark_gives_the_friction_by_the_other_tension(tension, other):
    remark, *_ = project_of("screw", SCREW | {"tension": tension}).remarks(Words("ru"))
    assert "винницкого практикума" in remark
    assert f"f = {screw(tension=other).friction:.3g} и".replace(".", ",") in remark


@on_every_size
def test_the_sample_passes_on_every_size_and_its_report_adds_up(size, language):
    check_sample("vinnytsia-9", size, language)


def test_an_unusual_file_is_drawn_and_reported():
    thread = {"pitch": 2, "outer_diameter": 16, "root_diameter": 13.5, "thread_angle": 60}
    check_file("screw", thread | {"load": 40, "inertia": 0.002, "falling_weight": 9, "drop": 400, "times": 4})


def test_the_forces_on_the_block_are_in_equilibrium_as_drawn():
    body = drawn("vinnytsia-9", "A3", "uk")[1].drawings["turn"].body
    forces = [item.end - item.start for item in body if isinstance(item, Line) and item.pen is Pen.THICK]
    assert len(forces) == 3
    assert sum(forces) == pytest.approx(0, abs=1e-9)
