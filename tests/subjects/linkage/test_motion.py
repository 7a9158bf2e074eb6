"""The arrays that `motion` gives."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import planplot
from planplot.numeric.vectors import heading


@given(st.lists(st.floats(-1000, 1000), min_size=1, max_size=20))
def test_headings_are_those_of_cos_and_sin(degrees):
    assert heading(np.array(degrees)) == pytest.approx(np.exp(1j * np.radians(degrees)), abs=5e-15)


def test_right_angles_are_exact():
    assert heading(np.array([0.0, 90, 180, -90, 720])).tolist() == [1, 1j, -1, -1j, 1]


@pytest.mark.parametrize("count", [1, 5])
def test_nothing_that_a_caller_does_to_an_array_changes_another(count):
    omega = np.full(count, 20.0)
    motion = planplot.load("voronezh-1-1").motion(np.arange(count), omega=omega)
    omega[:] = 0
    for array in (motion.points["B"].velocity, motion.points["A"].position, motion.links[2].omega):
        with pytest.raises(ValueError, match="read-only"):
            array[0] = 0
    assert motion.points["A"].velocity.tolist() == [[0, 0]] * count
    assert np.hypot(*motion.points["S1"].velocity.T) == pytest.approx([20 * 0.16] * count)
