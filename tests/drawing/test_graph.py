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


@pytest.mark.parametrize(
    ("unit", "period", "scale", "values"),
    [
        ("s", 0.081, 0.001, {"0": 0, "0.02": 20, "0.04": 40, "0.06": 60, "0.081": 81}),
        ("degree", 360, 4, {"0": 0, "60": 15, "120": 30, "180": 45, "240": 60, "300": 75, "360": 90}),
        ("rad", 2 * np.pi, 0.1, {"0": 0, "π/2": 15.71, "π": 31.42, "3π/2": 47.12, "2π": 62.83}),
    ],
)
def test_numbers_of_positions_get_a_row_of_real_values(unit, period, scale, values):
    axis = Axis("x", unit, "x", [(period * k / 6, str(k % 6)) for k in range(7)])
    plot = Plot(MOMENT, [Curve([0, period], [-40, 100])])
    figure = Graph("", "SCHEME", axis, [plot, plot]).draw(scale, Words("en"))
    texts = [item for item in figure.items if isinstance(item, Text)]
    [heading] = [text for text in texts if plain(text.content).startswith("x, ")]
    row = [text for text in texts if text.at.imag == pytest.approx(heading.at.imag) and text is not heading]
    assert {plain(text.content): text.at.real for text in row} == pytest.approx(values, abs=0.01)


def test_ticks_that_are_named_by_their_values_need_no_second_row():
    assert not Axis("φ", "degree", "φ", [(300, "300"), (360, "360"), (420, "60")]).hides_values


def test_a_jump_stays_upright():
    x = np.linspace(0, 180, 2000)
    curve = Curve([*x, 180, *(180 + x)], [*(0 * x + 50), 50, *(0 * x - 50)])
    [line] = [
        i for i in graph_of(Plot(MOMENT, [curve])).draw(2, Words("en")).items if isinstance(i, Polyline)
    ]
    steps = np.diff(line.points)
    assert [step.real for step in steps if step.imag] == [0]
