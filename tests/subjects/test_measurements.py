import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from planplot.errors import InputError
from planplot.input.source import source_from_text
from planplot.subjects.inertia.model import read_inertia
from planplot.subjects.inertia.solve import solve_inertia
from planplot.subjects.screw.model import read_screw
from planplot.subjects.screw.solve import solve_screw
from tests.support.cams import table

LINK = {"mass": 2, "length": 300, "reaction": 9.81, "bores": [20, 20], "times": [9]}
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


def inertia(**keys):
    return solve_inertia(read_inertia(source_from_text(table("inertia", LINK | keys)).root))


def screw(**keys):
    return solve_screw(read_screw(source_from_text(table("screw", SCREW | keys)).root))


def swing_time(points):
    """Let point masses (kg, metres below the knife edge) swing, and time a quarter of a small swing."""
    moment, about_edge = sum(9.81 * m * x for m, x in points), sum(m * x * x for m, x in points)
    angle, step, time = 0.01, 1e-4, 0.0
    omega = step / 2 * moment * math.sin(angle) / about_edge
    while angle > 0:
        omega -= step * moment * math.sin(angle) / about_edge
        angle += step * omega
        time += step
    return 4 * (time - angle / omega)


@pytest.mark.parametrize("middle", [0, 0.5, 3])
def test_a_simulated_link_gives_back_its_inertia(middle):
    points = [(1.2, 0.0), (middle, 0.12), (0.5, 0.3)]
    mass = sum(m for m, _ in points)
    centre = sum(m * x for m, x in points) / mass
    period = swing_time([(m, x + 0.025) for m, x in points])
    found = inertia(mass=mass, reaction=9.81 * mass * centre / 0.3, bores=[50, 20], times=[10 * period])
    assert found.by_pendulum == pytest.approx(sum(m * (x - centre) ** 2 for m, x in points), rel=1e-3)
    assert found.masses[1] * 0.3 == pytest.approx(mass * centre)
    # Two masses at the eyes stand for the link exactly only if it has no mass between them.
    assert (found.difference < 1e-3) == (middle == 0)


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"reaction": 20}, "whole link weighs 19.62 N"),
        ({"times": [4.5]}, "cannot swing faster than a point mass there, in 0.802 s"),
        ({"bores": [400, 300]}, "run into each other"),
    ],
)
def test_impossible_readings_of_a_link_are_refused(keys, message):
    with pytest.raises(InputError, match=message):
        inertia(**keys)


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
