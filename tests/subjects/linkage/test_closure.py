"""Linkages that do not close, stand at a singular position, or have the wrong mobility."""

import math
import re

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from planplot.errors import InputError
from planplot.subjects.linkage.solve.analysis import Analysis
from tests.support.linkages import analysed, example, four_bar, linkage_from, random_text, slider_crank


def refusal(text, angles=None):
    with pytest.raises(InputError) as caught:
        analysed(text, angles)
    return str(caught.value)


def test_a_group_that_does_not_close_is_named_with_its_lengths_and_the_range_that_works():
    message = refusal(four_bar(100, 150, 120, 200), [0, 180])
    limit = math.degrees(math.acos((100**2 + 200**2 - 270**2) / (2 * 100 * 200)))
    assert "group 2–3 does not close at crank angle 180°" in message
    assert all(f"{length} mm" in message for length in (300, 150, 120, 270))
    start, end = map(float, re.search(r"between (\S+)° and (\S+)°", message).groups())
    assert -limit <= start < 0.1 - limit and limit - 0.1 < end <= limit


def test_the_range_is_given_even_if_the_files_own_angle_fails():
    assert "between -124.9° and 124.9°" in refusal(four_bar(100, 150, 120, 200, angle=170))


def test_a_linkage_that_never_closes_says_so():
    assert "closes at no crank angle" in refusal(four_bar(10, 20, 20, 200))


def test_a_rod_too_short_for_its_guide():
    message = refusal(slider_crank(100, 60, angle=10), 90)
    assert "A is 100 mm from the line that B slides on" in message
    assert "between 143.2° and 216.8°" in message and "between -36.8° and 36.8°" in message


@pytest.mark.parametrize("turn", [0, 17.123])
def test_a_change_point_is_found_between_samples(turn):
    text = four_bar(300, 1200, 400, 1300, angle=30 + turn, tilt=turn)
    linkage = linkage_from(text)
    assert linkage.ranges.turns_fully
    assert [point.angle for point in linkage.change_points] == pytest.approx([180 + turn, 540 + turn])


def test_a_gap_narrower_than_the_first_search_is_found():
    ranges = linkage_from(four_bar(300, 400, 400.5, 300, angle=30, tilt=0.11)).ranges
    ((start, end),) = ranges.spans
    assert 0.05 < 360 - (end - start) < 0.25 and not ranges.singular


def test_the_assembly_is_kept_at_any_step():
    linkage = linkage_from(four_bar(100, 105, 110, 30))  # a drag link, whose joint goes right round
    for angles in (np.arange(0, 360, 1), [300, 10, 170, 55]):
        a, b, c = (linkage.motion(angles).points[name].z for name in "ABC")
        assert len(set(np.sign(((b - a) / (c - a)).imag))) == 1


@pytest.mark.parametrize("angle", [0, 180])
def test_an_in_line_slider_crank_solves_at_its_dead_centres(angle):
    analysis = analysed(slider_crank(50, 200, angle=angle))
    sign = math.cos(math.radians(angle))
    assert analysis.motion.points["B"].v[0] == pytest.approx(0, abs=1e-12)
    assert analysis.motion.points["B"].a[0] == pytest.approx(-0.05 * 100 * (sign + 0.25))
    assert analysis.statics.balancing_moment == pytest.approx(0, abs=1e-9)


def test_three_joints_in_line_on_one_link():
    text = example("two-slider").replace("C = [400, 120]", "C = 500")
    a, b, c = (analysed(text).motion.points[name].a[0] for name in "ABC")
    assert c == pytest.approx(a + (b - a) * 1.25)


def test_an_open_assembly_is_refused_with_both_positions():
    message = refusal(slider_crank(30, 50, angle=90).replace('B = "right"', ""))
    assert "[40, 0]" in message and "[-40, 0]" in message and 'B = "left"' in message


def test_a_choice_that_cannot_tell_the_assemblies_apart():
    assert "cannot tell them apart" in refusal(slider_crank(30, 50).replace('"right"', '"up"'))


def test_flip_takes_the_other_assembly():
    text = slider_crank(30, 50, angle=90).replace('B = "right"', 'B = "right"\nflip = ["B"]')
    assert analysed(text).motion.points["B"].z[0] == pytest.approx(-0.04)


def test_a_link_too_many_is_not_stretched():
    message = refusal(four_bar(40, 200, 150, 200) + "[link.4]\npoints = { O = 0, B = 210 }\n")
    assert "W = 3·4 − 2·6 = 0" in message and "over-constrained" in message


def test_a_pair_too_few():
    message = refusal(re.sub("slides.*", "", slider_crank(30, 50)))
    assert "W = 3·3 − 2·3 = 3" in message and "link 3 has fewer than two pairs" in message


@pytest.mark.parametrize("angles", [[math.nan], [0, math.inf]])
def test_angles_must_be_finite(angles):
    assert "finite" in refusal(slider_crank(30, 50), angles)


@settings(max_examples=60)
@given(st.integers(0, 10**6), st.booleans(), st.integers(-12, 0))
def test_near_a_limit_the_answer_is_right_or_refused(seed, wild, power):
    linkage = linkage_from(random_text(seed, wild=wild))
    span = linkage.ranges.around(linkage.mechanism.drive.angle)
    for angle in (span.start + 10.0**power, span.end - 10.0**power, span.end + 10.0**power):
        try:
            analysis = Analysis(linkage, angle)
        except InputError as error:
            assert "crank angle" in str(error)
            continue
        plans, lever = analysis.statics.balancing_moment[0], analysis.lever.balancing_moment[0]
        assert plans == pytest.approx(lever, rel=1e-6, abs=1e-6 * analysis.force_scale[0])
        for link in linkage.mechanism.moving:
            assert abs(analysis.motion.poses[link.number].axis[0]) == pytest.approx(1, abs=1e-8)
