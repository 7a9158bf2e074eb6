"""On a thin plan, each term of each equation can still be found and read."""

from itertools import combinations

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from shapely import LineString, Point

from planplot.drawing.detail import NUMERALS, add_detail
from planplot.drawing.figure import Figure
from planplot.drawing.polygon_sides import Side, place_sides
from planplot.drawing.primitives import Box, Circle, Line, Pen, Text
from planplot.subjects.linkage.figures.bands import direction_label, is_lost, led_if_hemmed_in, vector_labels
from planplot.subjects.linkage.figures.notation import term_end
from planplot.subjects.linkage.figures.plan_figure import plan
from planplot.subjects.linkage.figures.plans import vertices
from planplot.subjects.linkage.figures.sheets import LinkageSheets
from planplot.subjects.linkage.solve.solved_cycle import SolvedCycle
from planplot.text.rich import plain, rich
from planplot.text.wording import Words
from tests.support.linkages import linkage_from, random_text

WORDS = Words("en")
TIPPER = """format = 1
unit = "mm"
frame = { O = [0, 0], C = [1500, -450] }
drive = { link = 2, position = 950, range = [750, 1250], velocity = 0.12 }
link.1 = { points = { C = 0 }, mass = 35, centre = 300 }
link.2 = { points = { B = 0 }, slides = { on = 1, through = "C" }, mass = 22, centre = -300 }
link.3 = { points = { O = 0, B = 1100, D = [1500, 350] }, mass = 600, centre = [1300, 200] }
assembly = { B = "up" }
"""
DAMPER = """format = 1
unit = "mm"
frame = { C = [420, 260] }
drive = { link = 1, position = 120, range = [60, 200], velocity = 0.4 }
link.1 = { points = { A = 0 }, slides = { on = 0 } }
link.2 = { points = { A = 0, B = 300 }, mass = 3 }
link.3 = { points = { C = 0, B = 200, D = 320 }, mass = 5 }
link.4 = { points = { D = 0, E = 350 }, mass = 3.5 }
link.5 = { points = { E = 0 }, slides = { on = 0, through = [0, -140], angle = 0 } }
assembly = { B = "down", E = "right" }
"""
THIN_PLANS = [(TIPPER, "a", 0.0002), (TIPPER, "a", 0.00025), (DAMPER, "v", 0.01), (DAMPER, "v", 0.005)]


def drawn(text, quantity, scale):
    linkage = linkage_from(text)
    solved = SolvedCycle(linkage, linkage.mechanism.drive.angle)
    bodies = LinkageSheets(solved, "A3", WORDS).bodies
    return plan(bodies, solved.working.motion, 0, quantity, scale, "", WORDS, detailed=True)


def shape(line):
    return LineString([(end.real, end.imag) for end in (line.start, line.end)])


@pytest.mark.parametrize(("text", "quantity", "scale"), THIN_PLANS, ids=range(4))
def test_each_term_is_named_on_a_line_of_its_own(text, quantity, scale):
    figure = drawn(text, quantity, scale)
    lines = [shape(item) for item in figure.items if isinstance(item, Line) and item.pen is not Pen.LEADER]
    terms = [label for label in figure.labels if label.span]
    assert len(terms) == (6 if text == TIPPER else 5)  # with that of the piston's centre of mass
    for label in terms:
        foot = Point(label.middle.real, label.middle.imag)
        own, *others = sorted(line.distance(foot) for line in lines)
        assert own < 1e-6
        assert all(gap > 1 or gap < 1e-6 for gap in others), plain(label.content)


@pytest.mark.parametrize(("text", "quantity", "scale"), THIN_PLANS, ids=range(4))
def test_thick_lines_make_no_band(text, quantity, scale):
    items = drawn(text, quantity, scale).items
    thick = [shape(item) for item in items if isinstance(item, Line) and item.pen is Pen.THICK]
    for one, other in combinations(thick, 2):
        is_one_line = one.union(other).convex_hull.area < 1e-3
        assert is_one_line or one.intersection(other.buffer(0.8)).length < 16


def test_a_band_makes_all_the_joints_vectors_thin():
    linkage = linkage_from(DAMPER)
    solved = SolvedCycle(linkage, linkage.mechanism.drive.angle)
    motion = solved.working.motion
    figure = plan(LinkageSheets(solved, "A3", WORDS).bodies, motion, 0, "v", 0.005, "", WORDS)
    assert all(item.pen is not Pen.THICK for item in figure.items if isinstance(item, Line))


def test_a_vector_that_is_set_apart_keeps_its_length_and_sense():
    figure = drawn(DAMPER, "v", 0.01)
    lanes = [item for item in figure.items if isinstance(item, Line) and 3 < abs(item.start) < 13]
    assert any(line.end - line.start == pytest.approx(0.4 / 0.01) for line in lanes)
    assert "v_A" in plain(figure.footnotes[0])


@settings(derandomize=True, max_examples=25, deadline=None)
@given(st.sampled_from([2, 7, 8, 9, 13, 25, 28, 29, 35, 37, 38]), st.sampled_from("va"), st.integers(70, 200))
def test_points_are_named_at_their_true_places_and_never_beside_a_copy(seed, quantity, size):
    linkage = linkage_from(random_text(seed))
    solved = SolvedCycle(linkage, linkage.mechanism.drive.angle)
    bodies, motion = LinkageSheets(solved, "A3", WORDS).bodies, solved.working.motion
    corners = [0j, *vertices(bodies, motion, 0, quantity)]
    scale = max(map(abs, corners)) / size
    figure = plan(bodies, motion, 0, quantity, scale, "", WORDS)
    lines = [item for item in figure.items if isinstance(item, Line)]
    copies = [line for line in lines if line.pen is Pen.DASHED]
    assert bool(copies) == any("in dashes" in plain(footnote) for footnote in figure.footnotes)

    def is_true(at):
        return min(abs(at - corner / scale) for corner in corners) < 1e-6

    for line in lines:  # a full line starts at a point of the plan, and a copy is as long as its vector
        assert is_true(line.start) != (line in copies)
    for copy in copies:
        spans = (line.end - line.start for line in lines if line not in copies)
        assert min(abs(copy.end - copy.start - sense * span) for span in spans for sense in (1, -1)) < 0.01
    for label in (label for label in figure.labels if label.kind == "point"):
        at = Point(label.anchor.real, label.anchor.imag)
        assert is_true(label.anchor)
        assert label.leader or all(shape(copy).distance(at) > 5.9 for copy in copies)


def test_only_a_vector_with_no_stretch_of_its_own_is_repeated():
    vector = (0j, 45 + 0j)
    assert is_lost(vector, [(0j, 80 + 0j)], [])
    assert is_lost(vector, [], [(0j, 80 + 1j)])
    assert not is_lost(vector, [], [(0j, 80 + 2.6j)])
    assert not is_lost(vector, [], [(0j, 45 + 0.5j)])


def test_a_direction_is_not_written_along_another_vector():
    stub = (0j, 8j)
    assert not direction_label(rich("⊥AB"), stub, [(-30j, 0j)]).leader
    across = direction_label(rich("⊥AB"), stub, [(-30j, 0j), (-20 + 7.5j, 20 + 7.5j)])
    assert across.leader
    assert across.anchor == pytest.approx(3.75j, abs=0.6)
    assert direction_label(rich("⊥AB"), stub, [(-30j, 0.5 + 30j)]) is None


@pytest.mark.parametrize("text", [TIPPER, DAMPER], ids=range(2))
def test_a_sliding_drivers_velocity_is_50_to_150_mm_long(text):
    linkage = linkage_from(text)
    part = LinkageSheets(SolvedCycle(linkage, linkage.mechanism.drive.angle), "A3", WORDS).one_position()
    scales = next(panel.scales for panel in part.panels if panel.key == "velocity")
    assert all(50 <= linkage.mechanism.drive.omega / scale <= 150 for scale in scales)


def test_two_coriolis_terms_of_one_point_end_at_points_of_different_names():
    linkage = linkage_from(random_text(95, wild=True))
    stages = SolvedCycle(linkage, linkage.mechanism.drive.angle).working.motion.stages
    equations = [equation for stage in stages for step in stage.acceleration for equation in step.equations]
    terms = [term for equation in equations for term in equation.terms if term.kind == "coriolis"]
    assert len({term.point for term in terms}) < len(terms) == len(set(map(term_end, terms)))


def test_a_name_between_other_lines_is_on_a_leader():
    fan = [(0j, 60 + 0j), (0j, 60 + 5j), (0j, 60 - 5j)]
    assert next(vector_labels(rich("v"), fan[0], fan, [], [])).leader
    beside = next(vector_labels(rich("v"), fan[1], fan, [], []))
    assert not beside.leader
    assert beside.towards.imag > 0
    figure = Figure("")
    figure.label("s", 30 + 0j)
    assert led_if_hemmed_in(figure.labels, fan)[0].leader
    assert not led_if_hemmed_in(figure.labels, fan[:2])[0].leader


@pytest.mark.parametrize("way", [1j, -1j])
def test_a_side_goes_the_way_that_it_went_in_another_view(way):
    sides = [Side("F", 0j, 60 + 0j, Pen.THICK), Side("R", 60 + 0j, 20 + 0j, Pen.THICK)]
    assert place_sides(Figure(""), sides, 30 + 9j, ways=[0j, 6 * way])[1].tail == pytest.approx(60 + 3 * way)


def test_details_are_numbered_as_they_are_read():
    figure = Figure("", items=[Line(0j, 120 + 0j), Line(0j, 140j)])
    for name, radius in zip(NUMERALS, (70, 15, 15), strict=False):
        detail = Figure("", items=[Circle(0j, radius)])
        add_detail(figure, Circle(radius, 3), detail, name, "", Box(0, 0, 120, 140))
    at = {plain(item.content): item.at for item in figure.items if isinstance(item, Text)}
    for earlier, later in combinations(NUMERALS[:3], 2):
        step = at[later] - at[earlier]
        assert step.real > 0 or step.imag < 0
