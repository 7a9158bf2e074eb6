"""No name can be taken for that of a neighbouring arrow or arc."""

import pytest
import shapely

from planplot.drawing.figure import Figure, Label
from planplot.drawing.labels.conflicts import Place, conflict
from planplot.drawing.layout.compose import compose
from planplot.drawing.lettering import extent
from planplot.drawing.marks import arrow
from planplot.drawing.primitives import Arc, Fill, Line, Pen, polar
from planplot.drawing.statics import ForceArrow
from planplot.subjects.linkage.figures.loading import Loading
from planplot.text.rich import rich


@pytest.mark.parametrize("angle", range(0, 360, 45))
def test_no_name_stands_at_the_free_end_of_another_arrow(angle):
    way, figure = polar(1, angle), Figure("SCHEME")
    figure.extend(arrow(-20 * way, 0j))
    figure.marks.append(ForceArrow("R", (-20 * way, 0j), 1, 0j, 1))
    figure.label("M", 7 * way, towards=-way)
    [name] = compose("f", figure).labels
    assert shapely.box(*extent(name)).distance(shapely.Point(0, 0)) > 4


def test_a_leader_between_a_name_and_its_point_costs_more_than_one_behind_the_point():
    name = Place(8 + 0j, 2 + 2j, 0j, 0j, 0)
    between, behind = (Place(x + 4 + 22j, 3 + 2j, x - 10j, x + 1 + 20j, 0) for x in (2, -3))
    assert conflict(name, between) > 10
    assert conflict(name, behind) == 0


def test_a_leader_to_an_arc_ends_in_a_dot():
    figure = Figure("SCHEME")
    figure.add(Arc(0j, 10, 45, 135, Pen.THICK))
    figure.extend(Line(complex(-20, y), complex(20, y)) for y in range(0, 22, 2))  # no room beside it
    figure.labels.append(Label(rich("M"), 10j, towards=1j))
    [dot] = [item for item in compose("f", figure).body if isinstance(item, Fill)]
    assert sum(dot.points) / len(dot.points) == pytest.approx(10j, abs=0.1)


def test_a_moment_does_not_stand_between_two_forces():
    bar, figure = (polar(-50, -25), polar(50, -25)), Figure("FORCES_GROUP")
    figure.add(Line(*bar, Pen.THICK), Line(2j, 25j), Line(-14 + 8j, -14 + 25j), Line(2 + 2j, 24 - 4j))
    loading = Loading(figure, [bar], 1.5, 1)
    loading.force("R", polar(-15, -25), -1j)
    loading.force("G", 0j, -1j)
    loading.moment("M", [0j], 1, [bar])
    name = figure.labels[-1].anchor
    assert not (-14 < name.real < 0 and name.imag < 0)
