"""Graphs: a ruler and the stated scale factors must give back the values."""

import numpy as np
import pytest

from planplot.drawing.bounds import bounds
from planplot.drawing.graphs.graph import Axis, Curve, Graph, Plot
from planplot.drawing.primitives import Line, Pen, Polyline, Text
from planplot.text.rich import plain
from planplot.text.wording import Words
from tests.support.panels import faults_of

WORDS = Words("en")
ANGLE = Axis("φ", "deg", "φ")
MOMENT = Axis("M", "N*m", "M")
X = np.arange(361.0)
SINE = np.sin(np.radians(X))


def graph_of(*plots, abscissa=ANGLE):
    return Graph("Graph", "FORCES_GRAPH", abscissa, plots)


def curves(figure):
    return [item for item in figure.items if isinstance(item, Polyline)]


def texts(figure):
    return {plain(item.content): item for item in figure.items if isinstance(item, Text)}


def test_a_curve_measures_true_at_the_factors_that_are_written():
    figure = graph_of(Plot(MOMENT, [Curve(X, 700 * SINE)])).draw(2, WORDS)
    assert plain(figure.captions[0]).startswith("μ_φ = 2 ")
    factor = next(float(text.split()[2]) for text in texts(figure) if text.startswith("μ_M"))
    points = np.array(curves(figure)[0].points)
    assert points.imag * factor == pytest.approx(700 * np.sin(np.radians(points.real * 2)), abs=1e-9)
    assert texts(figure)["400"].at.imag + 1.25 == pytest.approx(400 / factor)


def test_an_axis_need_not_start_from_zero():
    graph = graph_of(Plot(Axis("ω", "rad/s", "ω"), [Curve(X, 150 + SINE)], from_zero=False))
    figure = graph.draw(2, WORDS)
    assert bounds(curves(figure)).height > 35
    assert bounds(figure.items).height < 130
    assert "150" in texts(figure)


def test_stacked_plots_share_the_abscissa_and_keep_apart():
    plots = [Plot(MOMENT, [Curve(X, size * SINE)]) for size in (1e-3, 5e4)]
    upper, lower = (bounds([curve]) for curve in curves(graph_of(*plots).draw(2, WORDS)))
    assert (upper.left, upper.right) == (lower.left, lower.right) == (0, 180)
    assert upper.bottom > lower.top + 20


def test_a_jump_keeps_both_its_corners_however_close_the_samples():
    x = np.concatenate([np.linspace(0, 100, 5000), np.linspace(100, 360, 5000)])
    figure = graph_of(Plot(MOMENT, [Curve(x, np.repeat([10, 30], 5000))], factor=1)).draw(2, WORDS)
    points = curves(figure)[0].points
    assert {50 + 10j, 50 + 30j} <= set(points)
    assert len(points) < 1000


def test_position_numbers_are_all_shown_and_joined_to_the_curve():
    abscissa = Axis("φ", "deg", "φ", [(30 * k, f"{k}′") for k in range(13)])
    figure = graph_of(Plot(MOMENT, [Curve(X, 40 * SINE)], factor=1), abscissa=abscissa).draw(2, WORDS)
    assert {f"{k}′" for k in range(13)} <= {
        *texts(figure),
        *(plain(label.content) for label in figure.labels),
    }
    assert Line(45 + 0j, 45 + 40j) in figure.items


@pytest.mark.parametrize(
    "plot",
    [
        Plot(MOMENT, [Curve(X, 0 * X)]),
        Plot(MOMENT, [Curve(X, 0 * X + 7)], from_zero=False),
        Plot(MOMENT, [Curve(X, -3 + SINE)], from_zero=False),
        Plot(MOMENT, [Curve(X, -1 - SINE**2)]),
        Plot(MOMENT, [Curve(X, SINE, name="one"), Curve(X, SINE * 1.02, Pen.DASHED, "two")]),
        Plot(MOMENT, [Curve(X[::30], SINE[::30], None, "dots"), Curve(100 * SINE, np.cos(np.radians(X)))]),
    ],
    ids=["zero", "constant", "negative off zero", "negative", "close curves", "dots and a loop"],
)
def test_awkward_graphs_are_clean_at_every_scale(plot):
    assert not faults_of(graph_of(plot).panel("graph", WORDS))
