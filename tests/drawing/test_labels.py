"""Labels stand near what they name, and clear of everything else."""

import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st

from planplot.drawing.figure import Figure, Panel
from planplot.drawing.layout.compose import compose
from planplot.drawing.lettering import extent
from planplot.drawing.marks import arrow, filled_circle
from planplot.drawing.primitives import Circle, Fill, Line, Pen, Polyline, Text, polar
from planplot.drawing.statics import ForceArrow
from planplot.text.rich import Symbol
from tests.support.panels import faults_of, plan


def distance(text, *points):
    """From a text's box to a point or a segment."""
    coordinates = [(point.real, point.imag) for point in points]
    return shapely.box(*extent(text)).distance(shapely.LineString(coordinates * 2))


def leaders(figure, drawing):
    return [item for item in drawing.body[len(figure.items) :] if isinstance(item, Polyline)]


def faults(figure):
    """These figures are crowded on purpose."""
    return [fault for fault in faults_of(Panel("figure", lambda _: figure)) if fault.kind != "crowded_figure"]


@given(st.integers(0, 10_000), st.floats(15, 150), st.floats(0, 100), st.integers(3, 12))
def test_no_label_touches_anything_on_a_plan_of_any_shape(seed, width, height, points):
    assert not faults(plan(seed, width, height, points))


def test_a_point_s_label_is_nearer_to_it_than_to_any_other_point():
    figure = Figure("SCHEME")
    points = [0j, 5 + 0j, 10 + 0j, 2 + 9j, 7 - 8j]
    for name, point in zip("ABCDE", points, strict=True):
        figure.add(Circle(point, 1.2))
        figure.label(name, point)
    drawing = compose("f", figure)
    assert not leaders(figure, drawing)
    for text, point in zip(drawing.labels, points, strict=True):
        assert min(points, key=lambda other: distance(text, other)) == point
        assert distance(text, point) < 4


def test_labels_of_close_vectors_stand_each_on_its_own_side():
    figure = Figure("FORCES")
    for name, level in (("F", 0j), ("G", 3j)):
        figure.extend(arrow(level, level + 50))
        figure.label(name, level, level + 50)
    lower, upper = compose("f", figure).labels
    assert extent(lower).top < 0 < 3 < extent(upper).bottom
    assert extent(lower).centre.real == pytest.approx(25, abs=3)


@pytest.mark.parametrize("side", [1, -1, 1j, -1j])
def test_the_preferred_side_is_taken_when_it_is_free(side):
    figure = Figure("SCHEME")
    figure.label("A", 0j, towards=side)
    centre = extent(compose("f", figure).labels[0]).centre
    assert (centre / side).real > 0.9 * abs(centre)


def test_a_link_number_stands_on_a_shelf_whose_leader_starts_on_the_link():
    figure = Figure("SCHEME", items=[Line(0j, 40 + 40j, Pen.THICK)])
    figure.label("2", 0j, 40 + 40j, leader=True)
    drawing = compose("f", figure)
    (leader,) = leaders(figure, drawing)
    foot, knee, end = leader.points
    box = extent(drawing.labels[0])
    assert foot.real == pytest.approx(foot.imag)
    assert knee.imag == end.imag == pytest.approx(box.bottom - 0.9)
    assert min(knee.real, end.real) < box.left < box.right < max(knee.real, end.real)


def test_a_walled_in_point_gets_a_leader_that_stops_short_of_its_hinge():
    figure = Figure("VELOCITY", items=[Circle(0j, 1.5)])
    figure.extend(Line(polar(1.5, angle), polar(13, angle)) for angle in range(0, 360, 12))
    figure.label("p", 0j)
    (leader,) = leaders(figure, compose("f", figure))
    assert 1.5 < abs(leader.points[0]) < 2.5
    assert not faults(figure)


def test_fills_and_fixed_texts_are_kept_clear_of():
    figure = Figure(
        "SCHEME", items=[Fill((-12 - 12j, 12 - 12j, 12 + 12j, -12 + 12j)), Text(-30 + 14j, ("W" * 12,), 5)]
    )
    figure.label("S", 0j)
    assert not faults(figure)


def test_forty_names_of_one_point_never_cover_one_another():
    figure = Figure("VELOCITY")
    for number in range(40):
        figure.label(Symbol("b", str(number)), 0j)
    assert "label_on_label" not in {fault.kind for fault in faults(figure)}


def test_placing_is_repeatable():
    assert compose("f", plan(1, 30, 30, 12)) == compose("f", plan(1, 30, 30, 12))


def test_the_middle_one_of_three_close_vectors_is_named_on_a_leader_from_where_they_part():
    figure = Figure("FORCES")
    for name, tip in (("upper", 80 + 3j), ("middle", 80 + 0j), ("lower", 80 - 3j)):
        figure.extend(arrow(0j, tip))
        figure.label(name, 0j, tip)
    [leader] = leaders(figure, compose("f", figure))
    assert leader.points[0].imag == pytest.approx(0)
    assert leader.points[0].real > 40


def test_a_link_s_leader_does_not_start_at_its_centre_of_mass():
    figure = Figure("SCHEME", items=[Line(0j, 60 + 0j)])
    figure.label("S", 30 + 0j)
    figure.label("2", 0j, 60 + 0j, leader=True)
    [leader] = leaders(figure, compose("f", figure))
    assert abs(leader.points[0] - 30) > 3


def test_a_segment_s_label_keeps_away_from_a_line_that_has_no_name():
    figure = Figure("SCHEME", items=[Line(0j, 40 + 0j), Line(6j, 40 + 6j)])
    figure.label("ab", 0j, 40 + 0j)
    (text,) = compose("f", figure).labels
    assert distance(text, 6j, 40 + 6j) > distance(text, 0j, 40 + 0j) + 5


@pytest.mark.parametrize("angle", range(0, 360, 30))
def test_a_force_s_name_is_nearer_to_its_own_arrow_than_to_a_neighbour(angle):
    figure, along = Figure("LEVER"), polar(1, angle)
    shafts = [(0j, 18 * along), (4j * along, (40 + 4j) * along)]
    for name, ends in zip("FG", shafts, strict=True):
        figure.extend(arrow(*ends))
        figure.marks.append(ForceArrow(name, ends, 1, 0j, 1))
        figure.label(name, ends[1], towards=along)
    name = compose("f", figure).labels[0]
    assert distance(name, *shafts[0]) < distance(name, *shafts[1]) - 1


def test_a_name_seldom_stands_under_a_shelf_as_a_denominator():
    shelves = fractions = 0
    for seed in range(20):
        figure = plan(seed, 40, 30, 8)
        drawing = compose("f", figure)
        for leader in leaders(figure, drawing):
            left, right = sorted(point.real for point in leader.points[1:])
            level = leader.points[1].imag
            under = [box for box in map(extent, drawing.labels) if left < box.right and box.left < right]
            fractions += any(0 < level - box.top < 3 for box in under)
            shelves += 1
    assert shelves > 30 and fractions <= shelves / 10


@pytest.mark.parametrize("angle", range(0, 360, 45))
def test_a_name_is_nearer_to_its_point_than_to_a_dot_that_has_none(angle):
    figure, other = Figure("VELOCITY"), polar(4, angle)
    figure.add(filled_circle(0j), filled_circle(other), Circle(other, 6))
    figure.label("b", 0j, towards=other)
    drawing = compose("f", figure)
    assert leaders(figure, drawing) or distance(drawing.labels[0], 0j) < distance(drawing.labels[0], other)


def test_the_names_of_two_vectors_that_cross_at_a_small_angle_stand_each_by_its_own():
    figure, vectors = Figure("POLYGON"), [(-55 - 8j, 55 + 8j), (55 + 0j, -22 + 0j)]
    for name, ends in zip(("R12 = R23", "R43"), vectors, strict=True):
        figure.extend(arrow(*ends))
        figure.label(name, *ends)
    for text, own, other in zip(compose("f", figure).labels, vectors, vectors[::-1], strict=True):
        assert distance(text, *own) + 2 < distance(text, *other)


@pytest.mark.parametrize("apart", range(18, 28))
def test_the_names_of_two_points_do_not_run_into_one_line(apart):
    figure = Figure("PLAN")
    figure.extend(Line(complex(x, 0), complex(x, -20)) for x in range(-20, 46, 3))  # no room below
    figure.label("p, o, c, d, s", 0j)
    figure.label("b, e, f, k, m", complex(apart))
    left, right = compose("f", figure).labels
    assert abs(left.at.imag - right.at.imag) > 1.5 or extent(right).left - extent(left).right > 4


@pytest.mark.parametrize("angle", range(0, 180, 20))
def test_a_strict_name_takes_a_leader_rather_than_stand_across_a_line(angle):
    figure, along = Figure("PLAN"), polar(1, angle)
    figure.extend(Line((side - 30) * along, (side + 30) * along) for side in (1.6j, -1.6j))
    figure.add(Circle(0j, 35))  # so that the figure has room for a leader
    figure.label("s", 0j, strict=True)
    [leader] = leaders(figure, compose("f", figure))
    assert abs(leader.points[0]) < 1


@pytest.mark.parametrize("angle", range(0, 360, 45))
def test_a_force_s_leader_starts_on_its_shaft_and_crosses_no_other_force(angle):
    figure, along = Figure("LEVER"), polar(1, angle)
    own, other = (0j, 18 * along), ((-12 + 2j) * along, (30 + 2j) * along)
    for ends in (own, other):
        figure.extend(arrow(*ends))
        figure.marks.append(ForceArrow("F", ends, 1, 0j, 1))
    figure.extend(Circle(own[1], radius) for radius in (2.6, 4, 6, 8))  # no room at the head
    figure.label("F", own[1], towards=along, strict=True)
    [leader] = leaders(figure, compose("f", figure))
    foot, knee = (point / along for point in leader.points[:2])
    assert 4 < foot.real < 13
    assert foot.imag == pytest.approx(0, abs=1e-9)
    assert knee.imag < 0
