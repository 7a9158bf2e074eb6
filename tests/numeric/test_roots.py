import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from planplot.numeric.roots import find_minima, find_root, find_roots


@given(st.lists(st.floats(0.01, 900), min_size=1, max_size=5), st.sampled_from([1, -1]))
def test_cube_roots_are_found_together_from_the_side_that_is_not_negative(cubes, sign):
    cubes = np.array(cubes)
    roots = find_roots(lambda x: sign * (x**3 - cubes), 0 * cubes, 0 * cubes + 10)
    assert roots == pytest.approx(np.cbrt(cubes), abs=2e-11)
    assert (sign * (roots**3 - cubes) >= 0).all()


def test_a_smooth_function_is_called_a_few_times():
    calls = []
    root = find_root(lambda x: calls.append(x) or math.cos(x) - x, 0, 2)
    assert root == pytest.approx(0.7390851332151607, abs=3e-12)
    assert len(calls) < 12


def test_a_jump_is_found():
    assert find_root(lambda x: 1.0 if x > 0.3 else -5.0, 0, 1) == pytest.approx(0.3, abs=2e-12)


def test_a_bracket_with_no_root_gives_its_high_end():
    assert find_root(lambda x: x + 1, 0, 2) == 2


def test_minima():
    found = find_minima(np.cos, np.array([3.0, 9.0]), np.array([3.5, 10.0]))
    assert found == pytest.approx([math.pi, 3 * math.pi], abs=1e-6)
