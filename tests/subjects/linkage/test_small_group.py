"""A short group among long ones, and forces that would be taken for those of another link."""

from itertools import combinations, pairwise

import pytest
from shapely import LineString

from planplot.drawing.detail import add_detail
from planplot.drawing.figure import Figure
from planplot.drawing.polygon_sides import ClosedPolygon
from planplot.drawing.primitives import Box, Circle, Line
from planplot.drawing.statics import ForceArrow, statics_faults
from planplot.input.source import source_from_text
from planplot.project import Project
from planplot.subjects.linkage.figures.force_arrows import Surroundings, clearest_arrow
from planplot.subjects.linkage.figures.polygons import find_knots
from planplot.text.rich import plain

MOWER = """
format = 1
unit = "mm"
options = { lang = "en", sheet = "A3" }
frame = { O = [0, 0], C = [520, -150] }
drive = { link = 1, angle = 140, rpm = 640 }
assembly = { B = "up", E = "right" }
load = [{ link = 5, force = 780, direction = "against-motion" }]
[link]
1 = { points = { O = 0, A = 36 }, mass = 3.5, centre = 0 }
2 = { points = { A = 0, B = 510 }, mass = 1.9, centre = 200, inertia = 0.045 }
4 = { points = { D = 0, E = 160 }, mass = 0.5, inertia = 0.0012 }
5 = { points = { E = 0 }, slides = { on = 0, through = [0, -290], angle = 0 }, mass = 4.2 }
[link.3]
points = { C = 0, B = 115, D = { C = 130, B = 235, side = "left" } }
mass = 1.4
centre = "C"
inertia = 0.006
"""


@pytest.fixture(scope="module")
def layout():
    return Project(source_from_text(MOWER), {}).layout


def test_a_short_group_and_its_link_get_a_larger_scale(layout):
    small, link, large = (layout.drawings[key] for key in ("group-4-5", "link-5", "group-2-3"))
    assert small.scale == link.scale < large.scale
    assert 0.160 / small.scale >= 75
    assert "a scale of its own" in " ".join(plain(text.content) for text in small.footing)
    assert not list(statics_faults(small))


@pytest.mark.parametrize(("key", "scale"), [("group-4-5", 0.004), ("group-4-5", 0.002), ("lever", 0.025)])
def test_no_force_crosses_another_or_its_tie(layout, key, scale):
    arrows = [mark for mark in layout.panels[key].draw(scale).marks if isinstance(mark, ForceArrow)]
    lines = [arrow.ends for arrow in arrows]
    lines += [(arrow.ends[0], arrow.ends[0] + 0.9 * arrow.tie) for arrow in arrows if arrow.tie]
    shapes = [LineString([(round(end.real, 6), round(end.imag, 6)) for end in ends]) for ends in lines]
    assert len(arrows) > 7
    assert not any(one.crosses(other) for one, other in combinations(shapes, 2))


def test_two_forces_on_a_slider_stand_head_to_tail_on_their_line():
    rod = Surroundings(((0j, -60 + 2j),), (), (0j,))
    first = clearest_arrow(0j, 1 + 0j, 1.5, False, rod)
    second = clearest_arrow(0j, 1 + 0j, 1.5, False, rod._replace(arrows=(first,)))
    assert second.near.imag == second.far.imag == 0
    assert 0 < (second.tail_and_tip[0] - first.tail_and_tip[1]).real < 2


def test_a_force_aside_does_not_pass_another_point():
    rod = Surroundings(((-20 + 0j, 60 + 0j),), (), (0j, 22 + 0j))
    arrow = clearest_arrow(0j, 1 + 0j, 1.5, False, rod)
    assert arrow.aside and arrow.far.real < 0


def test_a_detail_has_more_room_where_its_short_vectors_are():
    corners = [0j, 12 + 108j, 12 + 107.2j, 12.14 + 107.17j, 12.06 + 107.15j, -12 + 0j, 0j]
    [knot] = find_knots(tuple(pairwise(corners)), 500.0, (3,))[1]
    assert knot.window.radius - abs(corners[3] * knot.zoom - knot.window.centre) > 15


def test_the_numeral_of_a_detail_is_not_led_to_a_vector():
    figure = Figure("FORCES", items=[Line(100j, -30j)])
    add_detail(figure, Circle(0j, 8), Figure("", items=[Circle(0j, 20)]), "I", "", Box(-1, -30, 1, 100))
    [numeral] = figure.labels
    assert abs(numeral.anchor.real) > 4


def test_a_short_group_does_not_become_the_largest(layout):
    assert len(layout.panels["group-4-5"].scales) == 1
    assert layout.drawings["group-4-5"].box.area < layout.drawings["group-2-3"].box.area


def test_the_polygon_of_the_crank_is_the_smallest(layout):
    def size(key):
        [polygon] = layout.drawings[key].marks_of(ClosedPolygon)
        return abs(Box.around([side.tip for side in polygon.sides]).size)

    assert size("polygon-1") <= min(size("polygon-2-3"), size("polygon-4-5"))
