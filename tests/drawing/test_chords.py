"""Graphical differentiation and integration, against calculus and against the drawing itself."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from planplot.drawing.figure import ROUND_FACTORS
from planplot.drawing.graphs.chords import ChordGraph, ChordStage, differentiation
from planplot.drawing.graphs.graph import Axis, Curve, Plot
from planplot.drawing.primitives import Line, Pen, Polyline
from planplot.numeric.chords import differentiate, integrate, smooth
from planplot.text.wording import Words
from tests.support.panels import faults_of

WORDS = Words("uk")
AXES = [Axis("s", "m", "s"), Axis("v", "m/s", "v"), Axis("a", "m/s2", "a")]


def harmonic(stroke, period, count=12):
    t = np.linspace(0, period, count + 1)
    abscissa = Axis("t", "s", "t", [(at, str(k % count)) for k, at in enumerate(t)])
    chords = differentiate(t, stroke / 2 * (1 - np.cos(2 * np.pi * t / period)), periodic=True)
    return differentiation("Diagrams", "SCHEME", abscissa, AXES, chords)


@pytest.mark.parametrize(("count", "error"), [(12, 0.03), (24, 0.008)])
def test_chords_of_a_sine_approach_its_derivatives(count, error):
    x = np.linspace(0, 2 * np.pi, count + 1)
    chords = differentiate(x, np.sin(x), periodic=True)
    assert chords.at_nodes == pytest.approx(np.cos(x), abs=error / 2)
    assert chords.again().at_nodes == pytest.approx(-np.sin(x), abs=error)


def test_a_quick_return_starts_from_rest():
    x = np.linspace(0, 2 * np.pi, 13)
    y = (1 - np.cos(x)) * (1 + 0.8 * np.sin(x))
    assert abs(differentiate(x, y, periodic=True).at_nodes[0]) > 0.01
    chords = differentiate(x, y, periodic=True, from_rest=True)
    assert chords.at_nodes[[0, -1]] == pytest.approx(0, abs=1e-12)
    exact = np.sin(x) * (1 + 0.8 * np.sin(x)) + 0.8 * np.cos(x) * (1 - np.cos(x))
    assert chords.at_nodes == pytest.approx(exact, abs=0.05 * np.abs(exact).max())


def test_a_parabola_is_differentiated_exactly_on_uneven_nodes_and_to_its_ends():
    x = np.array([0, 0.5, 2, 2.5, 4.0])
    chords = differentiate(x, 3 * x**2 - x)
    assert chords.at_nodes == pytest.approx(6 * x - 1)
    assert chords.again().at_nodes == pytest.approx(6)


def test_a_dwell_stays_level_but_a_peak_between_equal_values_is_round():
    at = np.linspace(2, 4, 21)
    assert smooth(range(7), [0, 3, 5, 5, 5, 2, 0], at) == pytest.approx(5)
    assert smooth(range(4), [0, 2, 2, 0], [1.5]) == pytest.approx(2.25)


@pytest.mark.parametrize("wobble", [0, 1e-13, 1e-7, 1e-3])
def test_steady_motion_gives_diagrams_of_a_sane_size(wobble):
    t = np.linspace(0, 0.6, 13)
    chords = differentiate(t, 10.47 * t + wobble * np.sin(t * 10))
    graph = differentiation("Diagrams", "SCHEME", Axis("t", "s", "t"), AXES, chords)
    assert all(15 < pole < 100 for pole in graph.poles(0.004))
    assert chords.again().slopes.any() == (wobble > 1e-9)
    assert not faults_of(graph.panel("d", WORDS))


def test_nodes_must_rise():
    with pytest.raises(ValueError, match="rising"):
        differentiate([0, 1, 1], [0, 1, 2])


def test_integration_counts_a_jump_wherever_it_falls():
    chords = integrate([0, 1, 2, 3, 4], [0, 1.5, 1.5, 3, 3, 4], [2, 2, -4, -4, 0, 6])
    assert chords.y == pytest.approx([0, 2, 1, -3, 0])
    assert chords.slopes == pytest.approx([2, -1, -4, 3])


@given(st.floats(1e-3, 3), st.floats(0.01, 30))
def test_scale_factors_are_round_and_tied_by_the_poles(stroke, period):
    graph = harmonic(stroke, period)
    for scale in graph.panel("d", WORDS).scales:
        factors, poles = graph.factors(scale), graph.poles(scale)
        assert all(float(f"{factor:e}".split("e")[0]) in ROUND_FACTORS for factor in factors)
        assert factors[1:] == pytest.approx([factors[k] / (scale * poles[k]) for k in (0, 1)])
        assert all(12 <= pole <= 100 for pole in poles)


def assert_rays_are_parallel_to_chords(graph):
    scale = graph.panel("g", WORDS).scales[-1]
    items, grids = graph.draw(scale, WORDS).items, graph.grids(scale)
    broken = [item for item in items if isinstance(item, Polyline) and item.pen is Pen.THIN]
    for stage, distance, line in zip(graph.stages, graph.poles(scale), broken, strict=True):
        pole = grids[stage.derivative].corner - distance
        rays = [
            i.end - pole
            for i in items
            if isinstance(i, Line) and i.start == pole and i.end.real > pole.real + 1
        ]
        assert np.angle(rays[1:]) == pytest.approx(np.angle(np.diff(line.points)))


def test_drawn_rays_are_parallel_to_drawn_chords():
    assert_rays_are_parallel_to_chords(harmonic(0.2, 0.6))


def test_the_integral_is_drawn_along_the_rays():
    x = np.linspace(0, 2 * np.pi, 361)
    moment = Plot(Axis("M", "N*m", "M", ticks=()), [Curve(x, 100 + 300 * np.sin(x))])
    chords = integrate(x[::30], x, moment.curves[0].y)
    work = Plot(Axis("A", "J", "A"), [Curve(x, smooth(chords.x, chords.y, x), name="A")])
    graph = ChordGraph(
        "Work", "FORCES", Axis("φ", "rad", "φ"), [moment, work], stages=[ChordStage(1, 0, chords)]
    )
    assert chords.y[-1] == pytest.approx(200 * np.pi)
    assert_rays_are_parallel_to_chords(graph)
    assert not faults_of(graph.panel("work", WORDS))


@pytest.mark.parametrize(("stroke", "count"), [(0.2, 8), (0.2, 24), (0.0, 12)])
def test_diagrams_are_clean_at_every_scale(stroke, count):
    assert not faults_of(harmonic(stroke, 0.6, count).panel("d", WORDS, longest=250))
