"""A force polygon can be followed: its sides are in a clear order, and no head lies along another side."""

from itertools import accumulate, combinations, pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from shapely import LineString

from planplot.drawing.figure import Figure
from planplot.drawing.polygon_sides import Side, place_sides
from planplot.drawing.primitives import Pen
from planplot.subjects.linkage.solve.force_order import clearest_order


def closed(*sides):
    return (*sides, -sum(sides))


def crossings(sides):
    corners = [(corner.real, corner.imag) for corner in accumulate(sides, initial=0j)]
    return sum(one.crosses(other) for one, other in combinations(map(LineString, pairwise(corners)), 2))


def test_the_loads_of_each_link_change_places_to_undo_a_tangle():
    sides = closed(102 + 41j, -22j, -14 + 19j, -86 + 1j, -27j, -4 + 13j)
    order = clearest_order(sides, ((1, 2, 3), (4, 5)), ((0, 4),))
    assert crossings(sides) > 0
    assert crossings([sides[index] for index in order]) == 0


def test_a_clear_polygon_keeps_the_usual_order():
    assert clearest_order(closed(80 + 0j, 40j, -30 + 20j, -40 - 10j), ((1, 2, 3),)) == (0, 1, 2, 3, 4)


@settings(max_examples=40, derandomize=True, deadline=None)
@given(st.lists(st.builds(complex, st.integers(-50, 50), st.integers(-50, 50)), min_size=6, max_size=6))
def test_a_load_stays_among_those_of_its_link(sides):
    order = clearest_order(closed(*sides), ((1, 2, 3), (4, 5)), ((0, 4),))
    assert (order[0], sorted(order[1:4]), sorted(order[4:6]), order[6]) == (0, [1, 2, 3], [4, 5], 6)


@pytest.mark.parametrize(
    ("tail", "tip", "pen", "is_moved"),
    [
        (130 + 1.2j, 0j, Pen.THICK, True),  # a sliver
        (40 + 4j, 0j, Pen.DASHED, True),  # a diagonal that ends at a side's tail
        (60 + 6j, 0j, Pen.THICK, False),  # a wedge that soon opens
        (4j, 130 + 0j, Pen.THICK, False),  # both end at one point
    ],
)
def test_a_head_does_not_lie_along_another_side(tail, tip, pen, is_moved):
    sides = [Side("P", 0j, 130 + 0j, Pen.THICK), Side("Q", tail, tip, pen)]
    first, second = place_sides(Figure("FORCES"), sides, 60 - 5j)
    assert first == sides[0]
    assert (abs(second.tip.imag) > 2) == is_moved
