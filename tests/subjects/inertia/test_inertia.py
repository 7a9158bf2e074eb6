import math

import pytest

from planplot.errors import InputError
from planplot.text.wording import Words
from tests.support.rigs import check_file, check_sample, on_every_size, project_of, refusal_of, result_of

LINK = {"mass": 2, "length": 300, "reaction": 9.81, "bores": [20, 20], "times": [9]}


def inertia(**keys):
    return result_of("inertia", LINK | keys)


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
    result = inertia(mass=mass, reaction=9.81 * mass * centre / 0.3, bores=[50, 20], times=[10 * period])
    assert result.by_pendulum == pytest.approx(sum(m * (x - centre) ** 2 for m, x in points), rel=1e-3)
    assert result.mass_b * 0.3 == pytest.approx(mass * centre)
    # Two masses at the eyes stand for the link exactly only if it has no mass between them.
    assert (result.difference < 1e-3) == (middle == 0)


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


@pytest.mark.parametrize(
    ("language", "text"),
    [
        ("uk", "показують 20 Н, але вся ланка важить 19.62 Н"),
        ("ru", "показывают 20 Н, но всё звено весит 19.62 Н"),
    ],
)
def test_a_refusal_is_in_the_users_language(language, text):
    assert text in refusal_of("inertia", LINK | {"reaction": 20}, language)


def test_methods_that_differ_fourfold_get_a_remark():
    assert project_of("inertia", LINK | {"times": 10}).findings() == []
    for time in (8.2, 25):
        (remark,) = project_of("inertia", LINK | {"times": time}).remarks(Words("uk"))
        assert "відрізняються більш ніж вчетверо" in remark


@on_every_size
def test_the_sample_passes_on_every_size_and_its_report_adds_up(size, language):
    check_sample("vinnytsia-5", size, language)


def test_an_unusual_file_is_drawn_and_reported():
    keys = {"mass": 0.4, "length": 80, "reaction": 3, "bores": [10, 50], "times": 13, "swings": 20}
    check_file("inertia", keys)
