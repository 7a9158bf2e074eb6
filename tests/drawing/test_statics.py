"""`check` finds a free body that is not in equilibrium as drawn, and a polygon that does not close."""

from dataclasses import replace

import pytest

from planplot.drawing.check import check
from planplot.drawing.detail import cut_out
from planplot.drawing.figure import Figure, Panel, Part
from planplot.drawing.marks import arc_arrow, arrow
from planplot.drawing.polygon_sides import ClosedPolygon, Side, draw_sides
from planplot.drawing.primitives import Line, Pen
from planplot.drawing.statics import Balanced, ForceArrow, MomentArrow
from planplot.text.rich import plain
from planplot.text.wording import Words
from tests.support.panels import laid_out


def faults(figure):
    report = check(laid_out("A3", Part("", [Panel("figure", lambda scale: figure)])).sheets)
    return [
        str(fault.what) for fault in report.faults if fault.kind in ("not_in_equilibrium", "open_polygon")
    ]


def body(forces, moments=(), pivoted=False):
    """A beam of 1 m at 0.01 m/mm, with forces (place in mm, vector) and moments."""
    figure = Figure("FORCES", items=[Line(0j, 100 + 0j)], marks=[Balanced(pivoted)])
    for at, force in forces:
        ends = (complex(at), at + 18 * force / abs(force))
        figure.extend(arrow(*ends))
        figure.marks.append(ForceArrow("F", ends, abs(force), 0j, 0.01))
    for moment in moments:
        figure.extend(arc_arrow(50 + 0j, 9, 90, 110 if moment > 0 else -110))
        figure.marks.append(MomentArrow("M", 50 + 0j, 9, abs(moment)))
    return figure


BEAM = [(0, 30j), (25, -40j), (100, 10j)]


def test_bodies_in_equilibrium_pass():
    assert not faults(body(BEAM))
    assert not faults(body([(0, 10j), (100, -10j)], [10]))
    assert not faults(body(BEAM[1:], pivoted=True))


def test_an_inner_reaction_on_a_whole_group():
    assert faults(body([*BEAM, (60, -25.5 + 63.4j)])) == ["the forces drawn add up to 68.3 N, not to zero"]
    assert faults(body(BEAM, [8.04])) == ["the moments drawn add up to 8.04, not to zero"]


def test_a_force_in_the_wrong_place_and_a_moment_the_wrong_way():
    assert faults(body([(0, 30j), (30, -40j), (100, 10j)])) == ["the moments drawn add up to 2, not to zero"]
    assert faults(body([(0, 10j), (100, -10j)], [-10])) == ["the moments drawn add up to 20, not to zero"]
    assert faults(body([(30, -40j), (100, 10j)], pivoted=True))


def test_the_sense_is_read_from_the_arrowhead_and_not_from_the_mark():
    figure = body(BEAM)
    figure.items[1:3] = arrow(18j, 0j)
    assert faults(figure) == ["the forces drawn add up to 60 N, not to zero"]
    del figure.items[2]
    assert faults(figure) == ['"F" has no arrow']


def sides_through(*corners):
    ends = zip(corners, (*corners[1:], corners[0]), strict=True)
    return [Side(name, complex(a), complex(b), Pen.THICK) for name, (a, b) in zip("PQRS", ends, strict=False)]


def polygon(sides):
    figure = Figure("FORCES")
    figure.marks.append(ClosedPolygon(0j, tuple(draw_sides(figure, sides, 30 + 10j, Words("en")))))
    return figure


@pytest.mark.parametrize("corners", [(0, 60, 30 + 40j), (0, 80, 80 + 8j)], ids=["wide", "narrow"])
def test_sides_that_are_not_collinear_stay_in_place(corners):
    figure = polygon(sides_through(*corners))
    assert [item.start for item in figure.items if isinstance(item, Line)] == list(corners)
    assert not figure.footnotes
    assert not faults(figure)


def test_a_collinear_side_is_set_apart_only_if_that_is_said():
    figure = polygon(sides_through(0, 80, 50, 50 + 30j))
    assert [plain(line) for line in figure.footnotes] == ["Collinear vectors are set apart; moved aside: Q"]
    assert not faults(figure)
    assert faults(replace(figure, footnotes=[])) == ['"Q" starts 3 mm from the head of the vector before it']


def test_a_side_moved_off_one_that_it_is_not_collinear_with():
    *sides, last = sides_through(0, 80, 80 + 8j)
    figure = polygon([*sides, last.moved(3j)])
    figure.footnotes.append("moved aside: R")
    assert faults(figure) == ['"R" starts 3 mm from the head of the vector before it']


def test_a_polygon_that_lacks_a_side():
    assert faults(polygon(sides_through(0, 60, 30 + 40j)[:2])) == ["the polygon misses closing by 50 mm"]


def test_a_detail_holds_what_lies_within_its_circle():
    figure = Figure("FORCES", items=[Line(0j, 100 + 0j), Line(50j, 100 + 50j)])
    figure.label("near", 52 + 0j)
    figure.label("far", 90 + 0j)
    detail = cut_out(figure, 50 + 6j, 10)
    assert detail.items == [Line(-8 - 6j, 8 - 6j)]
    assert [(plain(label.content), label.anchor) for label in detail.labels] == [("near", 2 - 6j)]


def test_an_arrow_beside_its_line_of_action_acts_where_its_tie_leads():
    def with_middle_force(point, drawn_to):
        figure = body([BEAM[0], BEAM[2]])
        near, far = 32 - 4j, 32 - 22j
        figure.extend([*arrow(near, far), Line(drawn_to, near)])
        figure.marks.append(ForceArrow("F", (near, far), 40, 0j, 0.01, point - near))
        return figure

    assert not faults(with_middle_force(25, 25 + 0j))
    assert faults(with_middle_force(30, 30 + 0j)) == ["the moments drawn add up to 2, not to zero"]
    assert faults(with_middle_force(25, 30 + 0j)) == ['"F" has no arrow']
