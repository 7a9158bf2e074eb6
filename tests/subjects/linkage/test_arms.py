"""The dimension of a force's arm keeps off the arrowheads, and distances to lines are right."""

import numpy as np
import pytest
import shapely

from planplot.drawing.figure import Figure
from planplot.drawing.primitives import Line, polar
from planplot.subjects.linkage.figures.geometry import distances, nearest
from planplot.subjects.linkage.figures.loading import Arm, Loading


@pytest.mark.parametrize("angle", range(0, 360, 30))
def test_an_arm_does_not_end_on_its_force_s_head(angle):
    at, force = polar(60, angle), polar(1, angle + 90)
    plan = [
        (step * force, at + step * force) for step in (0, 7, *range(-63, 0, 7))
    ]  # it is free from 14 mm on
    figure = Figure("LEVER", items=[Line(*ends) for ends in plan])
    loading = Loading(figure, plan[:1], 0.0, 1.0, thin=True)
    loading.force("F", at, force)
    loading.arms(0j, [Arm("h", at, force)])
    tip = loading.arrows[0].tail_and_tip[1]
    assert not -6 < ((figure.labels[-1].end - tip) / force).real < 2


def test_distances_agree_with_shapely():
    points, starts, ends = np.random.default_rng(1).uniform(-50, 50, (3, 8, 2)) @ [1, 1j]
    ends[0] = starts[0]
    lines = list(zip(starts, ends, strict=True))
    shapes = [shapely.LineString([(a.real, a.imag), (b.real, b.imag)]) for a, b in lines]
    expected = shapely.distance(shapely.points(points.real, points.imag)[:, None], shapes)
    assert distances(points, lines) == pytest.approx(expected)
    assert nearest(points, lines) == pytest.approx(expected.min(axis=1))
    assert np.isinf(nearest(points, [])).all()
