"""A side that is moved off another gets a lane of its own."""

from itertools import combinations

from planplot.drawing.figure import Figure
from planplot.drawing.marks import nearest_on_segment
from planplot.drawing.polygon_sides import Side, place_sides
from planplot.drawing.primitives import Circle, Pen


def gap(one: Side, other: Side) -> float:
    points = (one.tail + (one.tip - one.tail) * step / 100 for step in range(101))
    return min(abs(at - nearest_on_segment(at, other.tail, other.tip)) for at in points)


def test_two_sides_moved_off_a_third_do_not_land_on_each_other() -> None:
    sides = [
        Side("a", 0j, 100j, Pen.THICK),
        Side("b", -0.7 + 48j, 0j, Pen.THICK),
        Side("c", 0j, 0.7 + 95j, Pen.DASHED),
    ]
    placed = place_sides(Figure("FORCES"), sides, -10 + 50j)
    assert placed[0] == sides[0]
    assert min(gap(one, other) for one, other in combinations(placed, 2)) > 1.5


def test_sides_that_part_only_beyond_a_detail_are_set_apart_in_it() -> None:
    sides = [Side("a", 0j, -400j, Pen.THICK), Side("b", 0j, 12 - 300j, Pen.DASHED)]
    assert place_sides(Figure("FORCES"), sides, -200j) == sides
    first, second = place_sides(Figure("FORCES"), sides, -200j, Circle(20j, 31))
    assert gap(second, first) > 1.5


def test_a_side_moved_in_a_detail_does_not_land_on_a_joint_of_others() -> None:
    sides = [
        Side("a", -100j, 100j, Pen.THICK),
        Side("b", 20j, -20j, Pen.THICK),
        Side("c", 20 + 10j, 3 + 0j, Pen.THICK),
        Side("d", 3 + 0j, 20 - 10j, Pen.THICK),
    ]
    placed = place_sides(Figure("FORCES"), sides, -50 + 0j, Circle(0j, 30), [0j, 3 + 0j, 0j, 0j])
    assert abs(3 - nearest_on_segment(3 + 0j, placed[1].tail, placed[1].tip)) > 1.5


def test_a_sliver_between_two_sides_is_opened_in_a_detail() -> None:
    sides = [Side("a", -100j, 400j, Pen.THICK), Side("b", -10 + 300j, -10j, Pen.DASHED)]
    first, second = place_sides(Figure("FORCES"), sides, 50 + 0j, Circle(0j, 25))
    assert gap(second, first) > 1.5


def test_a_short_side_is_not_moved_onto_arrowheads() -> None:
    sides = [
        Side("a", 65j, -25j, Pen.THICK),
        Side("b", -77 - 13j, 0j, Pen.THICK),
        Side("c", -4j, 65j, Pen.THICK),
        Side("d", 0j, -4j, Pen.THICK),
        Side("e", -20 - 25j, 0j, Pen.DASHED),
    ]
    placed = place_sides(Figure("FORCES"), sides, -30 + 0j)
    assert min(gap(placed[3], other) for other in placed if other.name != "d") > 1.5


def test_one_side_along_a_chain_is_moved_and_the_chain_stays() -> None:
    chain = [Side("b", 60j, 30j, Pen.THICK), Side("c", 30j, 10j, Pen.THICK), Side("d", 10j, 0j, Pen.THICK)]
    long, *others = place_sides(Figure("FORCES"), [Side("a", 0j, 100j, Pen.THICK), *chain], 20 + 50j)
    assert others == chain
    assert (long.tail, long.tip) == (-3, -3 + 100j)


def test_sides_in_a_row_are_moved_by_one_shift() -> None:
    ends = [(0j, 50j), (50j, 90j), (80j, 50j), (50j, 30j)]
    sides = [Side("F", tail, tip, Pen.THICK) for tail, tip in ends]
    placed = place_sides(Figure("FORCES"), sides, 20 + 50j)
    assert placed[:2] == sides[:2]
    assert placed[2].tip == placed[3].tail != 50j


def test_a_side_does_not_yield_to_diagonals() -> None:
    sides = [Side("F", tail, tail + 20, Pen.DASHED) for tail in (0j, 30 + 0j, 60 + 0j)]
    side = Side("R", 0j, 100 + 0j, Pen.THICK)
    assert place_sides(Figure("FORCES"), [side, *sides], 20j, diagonals=3)[0] == side
