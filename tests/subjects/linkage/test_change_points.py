"""Linkages with change points: the motion is smooth through them, and forces have limits or are unbounded."""

import cmath
import io
import json
import math
import tomllib
import zipfile

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import planplot
from planplot.errors import InputError
from tests.support.linkages import four_bar, slider_crank

MOMENT = {"link": 3, "moment": 20, "direction": "cw"}


def bars(crank, coupler, rocker, base, angle=60, tilt=0, **more):
    return tomllib.loads(four_bar(crank, coupler, rocker, base, angle + tilt, tilt)) | more


def slider(crank, rod, offset=0, **more):
    return tomllib.loads(slider_crank(crank, rod, offset)) | more


def slot(crank, pivot, offset=0, **more):
    """A block on the crank's pin, in the slot of a link that turns about C."""
    file = bars(crank, 1, 1, pivot, assembly={"D": "up"})
    file["link"]["2"] = {"points": {"A": 0}, "slides": {"on": 3, "through": [0, offset]}}
    file["link"]["3"] = {"points": {"C": 0, "D": 150}}
    return file | more


def second_parallelogram(lead):
    """The first one's rocker carries the second's pin, `lead` degrees ahead of its own."""
    file = bars(50, 200, 50, 200)
    file["frame"]["D"] = [500, 0]
    file["link"]["3"]["points"]["F"] = [70 * math.cos(math.radians(lead)), 70 * math.sin(math.radians(lead))]
    file["link"] |= {"4": {"points": {"F": 0, "E": 300}}, "5": {"points": {"D": 0, "E": 70}}}
    file["assembly"]["E"] = "up"
    return file


def kite_and_slider(rod=400):
    file = bars(50, 150, 150, 50)
    file["link"] |= {"4": {"points": {"B": 0, "E": rod}}, "5": {"points": {"E": 0}, "slides": {"on": 0}}}
    file["assembly"]["E"] = "right"
    return file


def remarks(file, **options):
    return " ".join(planplot.results(file, **options)["remarks"])


def assert_smooth(file):
    """Over the whole range, and across the end of the period, each rate is the derivative of its quantity."""
    linkage = planplot.load(file)
    assert linkage.change_points
    start, end = linkage.reach
    margin = -5 if linkage.ranges.turns_fully else 0.1 * (end - start)
    angles = np.linspace(start + margin, end - margin, 30_001)
    step = math.radians(angles[1] - angles[0])
    for point in linkage.motion(angles, omega=1, epsilon=0).points.values():
        for value, rate in ((point.z, point.v), (point.v, point.a)):
            by_simpson = (rate[:-2] + 4 * rate[1:-1] + rate[2:]) / 3 * step
            assert np.abs(value[2:] - value[:-2] - by_simpson).max() < 1e-4 * step * (
                np.abs(rate).max() + 0.01
            )
    if linkage.ranges.turns_fully:
        for point in linkage.motion([17, 17 + end - start]).points.values():
            assert point.z[0] == pytest.approx(point.z[1], abs=1e-9)
    return linkage


LENGTH = st.integers(3, 30).map(lambda tens: 10 * tens)


@settings(max_examples=40, deadline=None, derandomize=True)
@given(LENGTH, LENGTH, LENGTH, st.integers(0, 2), st.floats(0, 360), st.sampled_from([[], ["B"]]))
def test_any_four_bar_that_can_lie_flat_moves_smoothly(crank, coupler, rocker, kind, tilt, flip):
    base = abs([coupler + rocker - crank, crank + coupler - rocker, crank + rocker - coupler][kind])
    least, most = max(abs(crank - base), abs(coupler - rocker)), min(crank + base, coupler + rocker)
    if base and most > least:
        cosine = (crank**2 + base**2 - ((least + most) / 2) ** 2) / (2 * crank * base)
        file = bars(crank, coupler, rocker, base, math.degrees(math.acos(cosine)), tilt)
        pin, pivot = cmath.rect(crank, math.radians(file["drive"]["angle"])), complex(*file["frame"]["C"])
        left = pin + 1j * (pivot - pin)
        assert_smooth(file | {"assembly": {"B": [left.real, left.imag], "flip": flip}})


@pytest.mark.parametrize("options", [{}, {"mirror": True}, {"reverse": True}])
@pytest.mark.parametrize(
    ("file", "period"),
    [
        (bars(100, 100, 100, 100), 360),
        (bars(150, 150, 50, 50), 360),
        (slider(50, 50), 360),
        (slider(50, 70, 20), 720),
        (slot(50, 50), 720),
        (slot(50, 80, 30), 720),
        (second_parallelogram(0), 360),
        (second_parallelogram(0.7), 360),
        (second_parallelogram(90), 360),
        (kite_and_slider(), 720),
        (kite_and_slider(150), 720),
        (kite_and_slider(149), 360),
    ],
)
def test_other_linkages_move_smoothly(file, period, options):
    if period == 360 and "5" in file["link"] and "slides" in file["link"]["5"]:
        file = file | {
            "assembly": file["assembly"] | {"at": 0, "B": "right"},
            "drive": file["drive"] | {"angle": 0},
        }
    assert assert_smooth(file | options).ranges.period == period


@pytest.mark.parametrize("tilt", [0, 17.123, 90])
def test_a_parallelogram_stays_one_at_any_angle_and_in_any_order(tilt):
    angles = tilt + np.array([240, 0, 180, 1e-9, 179.9999, -0.3, 2.01, 900, -3000])
    links = planplot.load(bars(50, 200, 50, 200, tilt=tilt)).motion(angles, omega=7, epsilon=-30).links
    assert links[3].omega == pytest.approx(7, abs=1e-9) and links[2].omega == pytest.approx(0, abs=1e-9)
    assert links[3].epsilon == pytest.approx(-30, abs=1e-7) and links[2].epsilon == pytest.approx(0, abs=1e-7)


@pytest.mark.parametrize("crank", [50, 150, 195])
def test_an_antiparallelogram_moves_as_two_elliptical_wheels(crank):
    phi = np.radians([0, 0.001, 0.4, 3, 90, 179.99, 180, 250])
    link = planplot.load(bars(crank, 200, crank, 200), flip=["B"]).motion(np.degrees(phi), omega=1).links[3]
    apart = 200**2 + crank**2 - 400 * crank * np.cos(phi)
    ratio = (crank**2 - 200**2) / apart
    assert link.omega == pytest.approx(ratio, rel=1e-7)
    assert link.epsilon == pytest.approx(-ratio * 400 * crank * np.sin(phi) / apart, rel=1e-5, abs=1e-5)


def test_a_kites_rocker_turns_once_in_two_turns_of_the_crank():
    results = planplot.results(bars(50, 150, 150, 50), positions=24)
    assert results["cycle"]["turns"] and results["cycle"]["period"] == 720
    assert results["cycle"]["change_points"] == [0, 360]
    for position in results["positions"]:
        half = math.radians(position["angle"]) / 2  # B lies on the bisector of the angle AOC
        distance = 0.05 * math.cos(half) + math.sqrt(0.15**2 - (0.05 * math.sin(half)) ** 2)
        assert complex(*position["points"]["B"]["position"]) == pytest.approx(cmath.rect(distance, half))
    assert "from 0° to 720°" in " ".join(results["remarks"])


def test_a_mirrored_kite_stays_in_the_same_turn():
    file = bars(50, 150, 150, 50, angle=240, assembly={"at": 60, "B": "up"})
    (x, y), image = (
        planplot.results(file, mirror=mirror)["positions"][0]["points"]["B"]["position"]
        for mirror in (False, True)
    )
    assert image == pytest.approx([-x, y])


def test_angles_count_from_a_dead_position_in_the_right_turn():
    file = kite_and_slider()
    file["drive"]["zero"] = "dead"
    results = planplot.results(file, angle=0)
    assert results["positions"][0]["points"]["E"]["position"] == pytest.approx([0.6, 0], abs=1e-9)
    assert results["cycle"]["output"]["stroke"] == pytest.approx(0.3)


def test_scott_russell_draws_its_straight_line():
    file = slider(50, 50)
    file["link"]["2"]["points"]["P"] = -50
    phi = np.radians(np.arange(0, 360, 15))
    point = planplot.load(file).motion(np.degrees(phi), omega=1).points["P"]
    assert point.z == pytest.approx(0.1j * np.sin(phi), abs=1e-12)
    assert point.a == pytest.approx(-0.1j * np.sin(phi), abs=1e-9)


def test_a_slot_through_its_own_pivot_turns_at_half_speed():
    link = planplot.load(slot(50, 50)).motion([0, 0.001, 90, 360, 500], omega=8, epsilon=6).links[3]
    assert link.omega == pytest.approx(4) and link.epsilon == pytest.approx(3)


def test_the_assembly_is_chosen_at_a_change_point_only_if_it_can_be_told_there():
    kite = planplot.results(bars(50, 150, 150, 50, angle=0, assembly={"B": "left"}))
    assert kite["positions"][0]["points"]["B"]["position"] == pytest.approx([-0.1, 0], abs=1e-12)
    with pytest.raises(InputError, match=r"two assemblies coincide.*`at = 30`"):
        planplot.load(bars(50, 200, 50, 200, angle=0))


@pytest.mark.parametrize("angle", [0, 180])
def test_at_the_point_a_reaction_is_unbounded_and_the_balancing_moment_is_not(angle):
    results = planplot.results(bars(50, 200, 50, 200, load=[MOMENT]), angle=angle)
    (position,) = results["positions"]
    assert [reaction["force"] for reaction in position["reactions"]] == [None] * 4
    assert position["balancing_moment"]["force_plans"] == pytest.approx(20, rel=1e-9)
    assert position["balancing_moment"]["lever"] == pytest.approx(20, rel=1e-9)
    assert "unbounded" in " ".join(results["remarks"])
    json.dumps(results, allow_nan=False)


@pytest.mark.parametrize("file", [bars(380, 240, 380, 240), slot(50, 50), second_parallelogram(0.7)])
@pytest.mark.parametrize("angle", [0, 359.9995, 0.0005, 0.002])
def test_both_balancing_moments_agree_at_a_point_where_a_load_jumps(file, angle):
    jump = MOMENT | {"diagram": [[0, 0], [0, 1], [180, 1], [180, 0], [360, 0]]}
    (position,) = planplot.results(file | {"load": [MOMENT, jump]}, angle=angle)["positions"]
    power = (20 if angle > 180 else 40) * position["links"]["3"]["omega"]
    assert position["balancing_moment"]["force_plans"] == pytest.approx(power / 10, rel=1e-6)
    assert position["balancing_moment"]["lever"] == pytest.approx(power / 10)


def test_a_link_that_repeats_every_turn_keeps_its_time_ratio_in_a_longer_cycle():
    file = slider(50, 200, frame={"O": [0, 0], "P": [450, 0]}, assembly={"B": "right", "K": "up"})
    file["link"] |= {"4": {"points": {"B": 0, "K": 100}}, "5": {"points": {"P": 0, "K": 200}}}
    file["drive"]["output"] = 3
    cycle = planplot.results(file)["cycle"]
    assert cycle["period"] == 720 and cycle["output"]["time_ratio"] == pytest.approx(1)


def test_a_change_point_at_a_dead_position_of_the_link_before_is_not_passed():
    file = slider(50, 200, frame={"O": [0, 0], "P": [250, 0]}, assembly={"B": "right", "K": "up"})
    file["link"] |= {"4": {"points": {"B": 0, "K": 100}}, "5": {"points": {"P": 0, "K": 100}}}
    assert "the cycle stops short of it" in remarks(file)


@pytest.mark.parametrize("tilt", [0, 17.123])
def test_dynamics_and_friction_give_no_number_for_what_is_unbounded(tilt):
    file = bars(50, 150, 150, 50, tilt=tilt, load=[MOMENT], machine={"fluctuation": 0.05, "motor": "none"})
    results = planplot.results(file | {"friction": {"turning": 0.1, "diameter": 20}})
    assert results["drive"]["work"] == pytest.approx(20 * math.tau)  # the rocker turns once in a cycle
    assert [reaction["greatest"] for reaction in results["drive"]["reactions"]] == [None] * 4
    assert results["friction"]["mean_power"] is None and results["friction"]["efficiency"] is None
    json.dumps(results, allow_nan=False)


@pytest.mark.parametrize("file", [bars(50, 200, 50, 200), slot(50, 50)])
def test_numbered_positions_at_change_points_are_drawn_and_tabled(file):
    assert planplot.render_sheets(file | {"load": [MOMENT]}, formats=["svg"], positions=4, accelerations=[0])
    (note,) = planplot.render_note(
        file | {"load": [MOMENT]}, formats=["docx"], lang="en", positions=4
    ).values()
    text = zipfile.ZipFile(io.BytesIO(note)).read("word/document.xml").decode()
    assert ">unbounded<" in text and ">nan<" not in text


def test_a_reaction_that_stays_finite_is_given():
    """The rocker's own centrifugal force, m·ω²·l/2, goes to its pivot alone."""
    file = bars(50, 200, 50, 200, gravity=0)
    file["link"]["3"] |= {"mass": 2, "centre": 25}
    results = planplot.results(file, angle=180)
    forces = {(r["from"], r["on"]): r["force"] for r in results["positions"][0]["reactions"]}
    assert forces.pop((0, 3)) == pytest.approx([5, 0], abs=1e-6)
    assert list(forces.values()) == [[0, 0]] * 3
    assert "unbounded" not in " ".join(results["remarks"])


@pytest.mark.parametrize("pivot", [[173.205, 100], [141.42, 141.42], [173.2050808, 100]])
def test_a_parallelogram_that_is_typed_to_a_few_decimals_is_one(pivot):
    file = bars(50, 200, 50, 200, angle=90, frame={"O": [0, 0], "C": pivot})
    assert planplot.load(file).motion(np.arange(360)).links[3].omega == pytest.approx(10, abs=1e-8)
    assert ("rounding" in remarks(file)) == (pivot[0] != 173.2050808)


@pytest.mark.parametrize(
    "file", [bars(50, 150, 150, 50, 100), slot(50, 50) | {"drive": {"link": 1, "angle": 100, "omega": 1}}]
)
def test_a_pin_that_all_but_runs_over_a_pivot_does_so(file):
    assert assert_smooth(file | {"frame": {"O": [0, 0], "C": [35.355, 35.355]}}).ranges.period == 720


def test_a_near_miss_is_solved_as_it_is_with_a_remark():
    file = bars(50, 200, 50.1, 200)
    assert planplot.load(file).motion([240]).links[3].omega[0] < 0
    assert remarks(file).count("almost at a change point: it misses by 0.1 mm") == 2
    assert "fails to close by 0.1 mm" in remarks(bars(50, 200, 49.9, 200))
    assert "change point" not in remarks(bars(50, 200, 55, 200))


def test_the_remark_says_which_way_the_linkage_goes():
    assert "link 3 there is 1 times" in remarks(bars(50, 200, 50, 200))
    assert "link 3 there is -1.667 and -0.6 times" in remarks(bars(50, 200, 50, 200), flip=["B"])


def test_the_plans_of_a_change_point_are_refused_with_a_nearby_angle():
    with pytest.raises(InputError, match=r"is a change point.*--angle 190"):
        planplot.render_sheets(bars(50, 200, 50, 200), angle=180)


def test_another_closing_range_is_out_of_reach():
    file = bars(250, 100, 250, 200, assembly={"B": "left"})
    with pytest.raises(InputError, match=r"300° cannot be reached from 60°.*between 36.9° and 101.5°.*`at`"):
        planplot.load(file).motion([70, 300])
    assert planplot.load(file, set={"assembly.at": 300}).motion([300]).points["A"].z[0].imag < 0


@pytest.mark.parametrize("count", [2, 12])
def test_positions_divide_the_range_of_a_crank_that_cannot_turn(count):
    results = planplot.results(bars(250, 100, 250, 200, 90, assembly={"B": "left"}), positions=count)
    assert [position["angle"] for position in results["positions"]] == pytest.approx(
        np.linspace(40, 99, count)
    )


@pytest.mark.parametrize("zero", ["dead", "other-dead"])
@pytest.mark.parametrize(("side", "sign"), [("right", 1), ("left", -1)])
def test_a_symmetric_stroke_counts_from_the_end_that_agrees_with_the_assembly(zero, side, sign):
    file = slider(100, 100, assembly={"B": side})
    file["drive"] |= {"angle": 30, "zero": zero}
    angles = np.arange(0, 360, 15)
    x, _ = planplot.load(file).motion(angles).points["B"].position.T
    assert x == pytest.approx(sign * 0.2 * np.cos(np.radians(angles)), abs=1e-7)


def test_a_parallelogram_has_no_dead_position_to_count_from():
    file = bars(50, 200, 50, 200)
    file["drive"]["zero"] = "dead"
    with pytest.raises(InputError) as refusal:
        planplot.load(file)
    assert refusal.value.code == "solver.no_dead_position"
