import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from planplot.numeric.angles import unit_vectors, wrap, wrap_signed


@given(st.lists(st.floats(-1000, 1000), min_size=1, max_size=20))
def test_unit_vectors_are_those_of_cos_and_sin(degrees):
    assert unit_vectors(np.array(degrees)) == pytest.approx(np.exp(1j * np.radians(degrees)), abs=5e-15)


def test_right_angles_are_exact():
    assert unit_vectors(np.array([0.0, 90, 180, -90, 720])).tolist() == [1, 1j, -1, -1j, 1]


def test_angles_are_wrapped_into_a_turn_or_into_another_period():
    angles = np.array([-30.0, 190, 400, 730])
    assert wrap(angles).tolist() == [330, 190, 40, 10]
    assert wrap_signed(angles).tolist() == [-30, -170, 40, 10]
    assert wrap(angles, 720).tolist() == [690, 190, 400, 10]
    assert wrap_signed(angles, 720).tolist() == [-30, 190, -320, 10]
