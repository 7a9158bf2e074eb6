"""The sheets of a designed cam and of a measured one: their graphs, and the order of their figures."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from planplot.drawing.apparatus import aligned_dimension
from planplot.drawing.figure import Figure, Panel, Part, round_scales
from planplot.drawing.graphs.chords import ChordGraph, differentiation
from planplot.drawing.graphs.graph import Axis, Curve, Graph, Plot, PlotAxes
from planplot.drawing.lettering import width
from planplot.drawing.primitives import Line, Pen
from planplot.drawing.sheet import PAPER_SIZES
from planplot.drawing.table import table_panel
from planplot.subjects.cams import tables
from planplot.subjects.cams.figures.profile import profile_panel, rig_panel, spaced_rows
from planplot.subjects.cams.figures.radius import radius_panel
from planplot.subjects.cams.solve.cam import DesignedCam, MeasuredCam, SolvedCam, SolvedCams
from planplot.subjects.cams.solve.sizing import least_curvature_radii
from planplot.text.rich import sym
from planplot.text.wording import Words

_GRAPH, _TABLE = "SCHEME_CAM_GRAPH", "SCHEME_TABLE"  # the layers
_ANGLE_SCALES = (3.0, 2.5, 2.0, 1.5, 1.25, 1.0)  # degrees per millimetre
_SHORTEST_AXIS = 0.3  # of a designed cam's graphs, as a share of the paper's shorter side
_TICK_GAP, _NUMBER_GAP = 1.2, 4.2  # the least between the ticks of positions, and between their numbers


def cam_parts(cams: SolvedCams, size: str, words: Words) -> Iterator[Part]:
    """Yield a sheet for the measured cam and one for the designed cam, on paper of this size."""
    if cams.measured:
        yield Part(words.plain("cam.title.study"), _measured_panels(cams.measured, size, words))
    if cams.designed:
        yield Part(words.plain("cam.title.design"), _design_panels(cams.designed, size, words))


def _design_panels(cam: DesignedCam, size: str, words: Words) -> list[Panel]:
    if cam.mechanism.flat and cam.mechanism.rocking:
        radius = _trial_radii_graph(cam, words).panel("cam-radius", words, longest=200)
    else:
        radius = radius_panel(cam, size, words)
    check = _curvature_graph(cam, words) if cam.mechanism.flat else _pressure_graph(cam, words)
    scales = [scale for scale in _ANGLE_SCALES if 360 / scale > _SHORTEST_AXIS * min(PAPER_SIZES[size])]
    return [
        _turn_panel("cam-diagrams", motion_diagrams(cam, words), scales, "cam-angle", words),
        replace(_turn_panel("cam-check", check, scales, "cam-angle", words), beside=size in ("A1", "A2")),
        radius,
        profile_panel("cam-profile", cam, words("cam.title.profile"), size, words),
        table_panel("cam-data", tables.data_table(cam, words), _TABLE),
        table_panel("cam-results", tables.results_table(cam, words), _TABLE),
        table_panel("cam-positions", tables.positions_table(cam, words), _TABLE),
    ]


def _measured_panels(cam: MeasuredCam, size: str, words: Words) -> list[Panel]:
    scales = round_scales(math.tau, shortest=max(120, 0.4 * min(PAPER_SIZES[size])), longest=330)
    return [
        rig_panel(cam, words),
        table_panel("measured-readings", tables.readings_table(cam, words), _TABLE),
        _turn_panel("measured-diagrams", chord_diagrams(cam, words), scales, "", words),
        profile_panel("measured-profile", cam, words("cam.title.measured_profile"), size, words),
        table_panel("measured-results", tables.measured_results_table(cam, words), _TABLE),
    ]


def _turn_panel(key: str, graph: Graph, scales: Sequence[float], family: str, words: Words) -> Panel:
    """Return a graph over a turn, with as many positions marked and numbered as there is room for."""

    def draw(scale: float) -> Figure:
        ticks = graph.abscissa.ticks or ()
        places = np.array([place for place, _ in ticks]) / scale
        marked = spaced_rows(places, _TICK_GAP)
        numbered = {marked[row] for row in spaced_rows(places[marked], _NUMBER_GAP)}
        kept = [(ticks[row][0], ticks[row][1] if row in numbered else "") for row in marked]
        return replace(graph, abscissa=replace(graph.abscissa, ticks=kept)).draw(scale, words)

    return Panel(key, draw, scales, family)


def _lift_axes(notation: tables.LiftNotation) -> list[Axis]:
    """Return the axes of the lift and of its two analogues."""
    return list(map(Axis, notation.symbols, notation.units, [symbol.base for symbol in notation.symbols]))


def _angle_axis(cam: SolvedCam, unit: str = "degree") -> Axis:
    """Return the axis of the cam's angle, with a tick for each numbered position."""
    angles = [*cam.angles, 360.0]
    places = np.radians(angles) if unit == "rad" else angles
    ticks = [(place, str(row % len(cam.angles))) for row, place in enumerate(places)]
    return Axis(sym("φ"), unit, "φ", ticks)


def motion_diagrams(cam: DesignedCam, words: Words) -> Graph:
    """Return the graphs of the lift and its two analogues, with the phase angles dimensioned below."""

    def draw_phases(figure: Figure, grid: PlotAxes) -> None:
        level = grid.bottom - 12
        figure.add(Line(grid.at(0, grid.y_span.low), complex(grid.corner.real, level - 1.5)))
        for phase, row in zip(cam.phases, tables.phase_rows(cam, words), strict=True):
            start, end = (complex(grid.at(angle, 0).real, level) for angle in (phase.start, phase.end))
            figure.add(Line(grid.at(phase.end, 0), end - 1.5j))
            fits = width(row.equation_text(words), 3.5) + 2 < abs(end - start)
            aligned_dimension(figure, start, end, 0, row.equation_text(words) if fits else row.typeset_symbol)

    notation = tables.LiftNotation.of(cam.mechanism)
    curves = [[Curve(cam.lift.angle, notation.factor * values)] for values in cam.lift[1:]]
    lift, velocity, acceleration = map(Plot, _lift_axes(notation), curves)
    plots = [replace(lift, height=0.8), velocity, replace(acceleration, decorate=draw_phases)]
    return Graph(words("cam.title.diagrams"), _GRAPH, _angle_axis(cam), plots, aspect=0.36)


def chord_diagrams(cam: MeasuredCam, words: Words) -> ChordGraph:
    """Return the graph of the measured lift, differentiated twice by the method of chords."""
    notation = tables.LiftNotation.of(cam.mechanism)
    lift = Curve(np.radians(cam.lift.angle), notation.factor * cam.lift.value)
    title, abscissa = words("cam.title.diagrams"), _angle_axis(cam, "rad")
    graph = differentiation(title, _GRAPH, abscissa, _lift_axes(notation), cam.chords(notation.factor), lift)
    # A cam's strokes are short, so each derivative needs more height than the graph before it.
    plots = [replace(plot, height=height) for plot, height in zip(graph.plots, (0.6, 0.7, 1.1), strict=True)]
    return replace(graph, plots=plots, aspect=0.3)


def _pressure_graph(cam: DesignedCam, words: Words) -> Graph:
    curves = [Curve(cam.lift.angle, cam.profile.pressure_angle)]
    rise, return_ = cam.task.rise, cam.task.return_
    limits = {"rise": rise.allowed_pressure_angle, "return": -return_.allowed_pressure_angle}
    for phase in cam.phases:
        if limit := limits.get(phase.name):
            name = words.equals(words("cam.symbol.allowed"), abs(limit), "deg")
            curves.append(Curve([phase.start, phase.end], [limit, limit], Pen.DASHED, name))
    plot = Plot(Axis(sym("θ"), "degree", "θ"), curves)
    return Graph(words("cam.title.pressure"), _GRAPH, _angle_axis(cam), [plot], aspect=0.34)


def _allowed_curvature_line(cam: DesignedCam, end: float, words: Words) -> Curve:
    row = tables.allowed_curvature_row(cam, words)
    return Curve([0, end], [row.value, row.value], Pen.DASHED, row.equation_text(words))


def _curvature_graph(cam: DesignedCam, words: Words) -> Graph:
    curves = [Curve(cam.lift.angle, 1000 / cam.profile.curvature), _allowed_curvature_line(cam, 360, words)]
    plot = Plot(Axis(sym("ρ"), "mm", "ρ"), curves)
    return Graph(words("cam.title.curvature"), _GRAPH, _angle_axis(cam), [plot], aspect=0.34)


def _trial_radii_graph(cam: DesignedCam, words: Words) -> Graph:
    """Return the graph of the least radius of curvature under a flat rocker against the base radius."""
    mechanism, least = cam.mechanism, 1000 * cam.least_base_radius
    # The graph goes well past the chosen radius, but stops short of the rocker's pivot.
    largest = min(1.6 * mechanism.base_radius, (mechanism.base_radius + mechanism.distance) / 2)
    radii = np.linspace(largest / 1000, max(largest, cam.least_base_radius), 60)
    answer = words.equals(sym("R_0min"), least, "mm")
    curves = [
        Curve(1000 * radii, 1000 * least_curvature_radii(mechanism, cam.lift, radii)),
        Curve([least, least], [0, 1000 * cam.task.allowed_curvature_radius], Pen.THIN, answer, dots=True),
        _allowed_curvature_line(cam, 1000 * radii[-1], words),
    ]
    plot = Plot(Axis(sym("ρ_min"), "mm", "ρ"), curves, ordinates=False)
    return Graph(words("cam.title.radius"), _GRAPH, Axis(sym("R_0"), "mm", "R"), [plot], aspect=0.8)
