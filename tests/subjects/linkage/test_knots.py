"""Short vectors that a plan or a force polygon would lose among its thick lines."""

import re
from dataclasses import replace
from itertools import pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from planplot.drawing.figure import Label
from planplot.drawing.layout.compose import compose
from planplot.drawing.legibility import buried_vectors
from planplot.drawing.polygon_sides import MIN_VECTOR_LENGTH, ClosedPolygon
from planplot.drawing.primitives import Fill
from planplot.drawing.statics import statics_faults
from planplot.input.source import source_from_text
from planplot.project import Project
from planplot.subjects.linkage.figures.knots import Limits, Tangle
from planplot.subjects.linkage.figures.polygons import find_knots
from planplot.text.rich import plain

CRUSHER = """
format = 1
unit = "mm"
[options]
lang = "uk"
sheet = "A3"
[frame]
O=[0,0]
C=[-320,-480]
E=[460,120]
[drive]
link = 1
angle = 40
rpm = 150
[link.1]
points = { O=0,A=55 }
mass = 20
inertia = 0.1
centre = 0
[link.2]
points = { A=0,B=560 }
mass = 45
inertia = 1.3
[link.3]
points = { C=0,B=340 }
mass = 22
inertia = 0.25
[link.4]
points = { B=0,D=380 }
mass = 25
inertia = 0.32
[link.5]
points = { E=0,D=640 }
mass = 120
inertia = 4.4
[assembly]
B="right"
D="right"
[[load]]
link = 5
moment = 2600
direction = "against-motion"
"""


def polygon(*corners, sought=()):
    """Return the measure and the knots of a polygon that starts and ends at the origin."""
    return find_knots(tuple(pairwise([0j, *corners, 0j])), 1.0, sought)


@pytest.mark.parametrize(("tip", "count"), [(75 - 0.5j, 1), (80 - 5j, 0), (60 + 0j, 0)])
def test_a_short_vector_is_enlarged_if_a_ray_swallows_it(tip, count):
    vector = (80 + 0j, tip)
    knots = Tangle([vector], Limits(1, 40, 20, 2.2, swallowed=3.5), [(0j, 120 + 0j)]).knots(0.04, 2)
    assert len(knots) == count
    assert all(knot.holds(vector) and 5 * knot.zoom >= 15 for knot in knots)


@pytest.mark.parametrize(
    ("corners", "count"),
    [((84, 80 + 9j, 80 + 1j, 83 + 6j), 1), ((80, 80 + 6j), 0), ((80, 80 + 1j), 0), ((80, 80 + 40j), 0)],
)
def test_a_short_side_is_enlarged_only_among_other_corners(corners, count):
    assert len(polygon(*corners)[1]) == count


def test_a_tiny_side_is_enlarged_if_the_polygon_is_drawn_to_find_it():
    [knot] = polygon(80, 80 + 1j, sought=(1,))[1]
    assert knot.holds((80, 80 + 1j)) and knot.zoom >= 8


def test_no_force_is_left_out_while_a_smaller_one_is_drawn():
    tangle, knots = polygon(80, 80 + 2j, 40 + 50j, 41 + 50j, 41 + 51j, 40 + 52j)
    assert len(knots) == 2
    assert tangle.drawn(knots).all()


@settings(max_examples=60, derandomize=True, deadline=None)
@given(st.lists(st.tuples(st.integers(-8, 8), st.integers(-8, 8)), min_size=2, max_size=6, unique=True))
def test_details_only_lessen_the_faults_and_are_of_bounded_size(steps):
    tangle, knots = polygon(*(complex(90 + x / 2, y / 2) for x, y in steps))
    after = sum(tangle.faults(zoom)[index] for index, zoom in enumerate(tangle.zooms(knots)))
    assert after < tangle.faults().sum() if knots else tangle.faults().sum() < 3
    assert all(knot.zoom >= 2 and knot.window.radius <= 56 for knot in knots)


@pytest.fixture(scope="module")
def panel():
    return Project(source_from_text(CRUSHER), {}).layout.panels["polygon-2-3"]


@pytest.mark.parametrize("scale", [25, 40, 50])
def test_both_knots_of_a_polygon_are_plain_at_any_scale(panel, scale):
    """At 50 N/mm three forces of link 2 are under 10 mm, and so are those of link 3."""
    drawing = compose("", panel.draw(scale))
    assert not buried_vectors(drawing)
    names = {plain(label.content) for label in drawing.marks_of(Label)}
    assert {"G_2", "G_3", "R_12^τ", "R_03^τ"} <= names


def test_a_detail_holds_the_whole_chain_of_short_sides():
    """The corner of a press's polygon: the weight of the rod, the first of the chain, was cut by the rim."""
    corners = (20.7 - 118j, 20.7 - 119.7j, 21 - 120.1j, 21 - 124.5j, 21 - 126.1j, 21 + 0j)
    [knot] = polygon(*corners)[1]
    for corner in corners[:-1]:
        assert abs(corner * knot.zoom - knot.window.centre) < knot.window.radius - 8


@pytest.mark.parametrize("scale", [25, 50, 100, 200])
def test_a_force_is_either_named_or_listed_as_too_short(panel, scale):
    figure = panel.draw(scale)
    named = {name for label in figure.labels for name in re.split(" [=≈] −?", plain(label.content))}
    listed = set(re.findall(r"\|(\S+)\|", " ".join(map(plain, figure.footnotes))))
    assert not named & listed
    assert {"G_2", "G_3", "F_і2", "F_і3", "R_12^τ", "R_03^τ"} <= named | listed


def test_a_side_that_is_left_to_a_detail_has_its_head_only_there(panel):
    figure = panel.draw(50)
    [marked] = (mark for mark in figure.marks if isinstance(mark, ClosedPolygon))
    [weight] = (side for side in marked.sides if plain(side.name) == "G_3")
    assert weight.length > MIN_VECTOR_LENGTH
    assert all(abs(item.points[0] - weight.tip) > 0.01 for item in figure.items if isinstance(item, Fill))
    assert not list(statics_faults(compose("", figure)))
    labels = [label for label in figure.labels if plain(label.content) != "G_3"]
    assert list(statics_faults(compose("", replace(figure, labels=labels))))
