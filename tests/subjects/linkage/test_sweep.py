"""The arrays that `motion` gives."""

import re

import numpy as np
import pytest

import planplot
from planplot.errors import InputError
from tests.support.linkages import KINDS, example, four_bar, linkage_from, random_text

BARE_CRANK = """format = 1
unit = "m"
frame = { O = [1, 2] }
drive = { link = 1, angle = 0, omega = 3 }
link.1 = { points = { O = 0 }, centre = 0.5 }
"""
TEXTS = {kind: random_text(4, [kind, "RRP"], wild=True) for kind in KINDS} | {
    "triad": example("triad"),
    "leg with no point": re.sub(r"(\[link\.3\]\n)points = .*", r"\1", random_text(3, ["RR-PP-RR"])),
    "bare crank": BARE_CRANK,
}


@pytest.fixture
def small_blocks(monkeypatch):
    monkeypatch.setattr("planplot.subjects.linkage.solve.sweep._BLOCK", 3)


@pytest.mark.parametrize("name", TEXTS)
def test_blocks_give_what_the_plans_give_at_once(name, small_blocks):
    linkage = linkage_from(TEXTS[name])
    angles = linkage.mechanism.drive.angle + np.linspace(-0.5, 0.5, 8)
    omega, epsilon = np.arange(8.0), np.linspace(-5, 5, 8)
    swept, whole = linkage.motion(angles, omega=omega, epsilon=epsilon), linkage.solve(angles, omega, epsilon)
    for found, wanted, arrays in (
        (swept.points, whole.points, ("position", "velocity", "acceleration")),
        (swept.links, whole.links, ("angle", "omega", "epsilon")),
    ):
        assert found.keys() == wanted.keys()
        for key in found:
            for array in arrays:
                assert getattr(found[key], array) == pytest.approx(getattr(wanted[key], array), abs=1e-9)


def test_the_first_angle_that_fails_is_refused_in_any_block(small_blocks):
    with pytest.raises(InputError, match="does not close at crank angle 130°"):
        linkage_from(four_bar(100, 150, 120, 200)).motion(np.arange(0, 200, 10))


def test_no_angles_give_empty_arrays():
    motion = planplot.load("voronezh-1-1").motion([])
    assert [motion.points[name].velocity.shape for name in ("A", "C", "S2")] == [(0, 2)] * 3
    assert motion.links[3].omega.shape == (0,)


@pytest.mark.parametrize("count", [1, 5])
def test_nothing_that_a_caller_does_to_an_array_changes_another(count):
    omega = np.full(count, 20.0)
    motion = planplot.load("voronezh-1-1").motion(np.arange(count), omega=omega)
    omega[:] = 0
    points, links = motion.points, motion.links
    for array in (points["B"].velocity, points["A"].position, links[2].omega, links[0].epsilon):
        with pytest.raises(ValueError, match="read-only"):
            array[0] = 0
    assert points["A"].velocity.tolist() == [[0, 0]] * count
    assert np.hypot(*points["S1"].velocity.T) == pytest.approx([20 * 0.16] * count)
