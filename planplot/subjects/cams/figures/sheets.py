"""The sheets of a designed cam and of a measured one: their graphs, and the order of their figures."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from planplot.drawing.apparatus import measure
from planplot.drawing.figure import Figure, Panel, Part, round_scales
from planplot.drawing.graphs.chords import ChordGraph, differentiation
from planplot.drawing.graphs.graph import Axis, Curve, Graph, Grid, Plot
from planplot.drawing.lettering import width
from planplot.drawing.primitives import Line, Pen
from planplot.drawing.sheet import SIZES
from planplot.drawing.table import table_panel
from planplot.subjects.cams import tables as cam_tables
from planplot.subjects.cams.figures.profile import profile_panel, rig_panel, spaced
from planplot.subjects.cams.figures.radius import radius_panel
from planplot.subjects.cams.solve.cam import Design, SolvedCam, Study
from planplot.subjects.cams.solve.size import least_curvature_radii
from planplot.subjects.cams.tables import Gauge
from planplot.text.rich import sym
from planplot.text.wording import Words

_GRAPH, _TABLE = "SCHEME_CAM_GRAPH", "SCHEME_TABLE"
_DEGREES_A_MILLIMETRE = (3.0, 2.5, 2.0, 1.5, 1.25, 1.0)


def _axes(solved: SolvedCam) -> list[Axis]:
    gauge = Gauge.of(solved.mechanism)
    return [Axis(symbol, unit, symbol.base) for symbol, unit in zip(gauge.symbols, gauge.units, strict=True)]


def _abscissa(solved: SolvedCam, unit: str) -> Axis:
    angles = [*solved.angles, 360.0]
    places = np.radians(angles) if unit == "rad" else angles
    return Axis(
        sym("φ"), unit, "φ", [(place, str(row % len(solved.angles))) for row, place in enumerate(places)]
    )


def _over_the_turn(key: str, graph: Graph, scales: Sequence[float], family: str, words: Words) -> Panel:
    """The graph, with as many of its positions marked and numbered as there is room for."""

    def draw(scale: float) -> Figure:
        ticks = graph.abscissa.ticks or ()
        places = np.array([place for place, _ in ticks]) / scale
        marked = spaced(places, 1.2)
        named = {marked[row] for row in spaced(places[marked], 4.2)}
        kept = [(ticks[row][0], ticks[row][1] if row in named else "") for row in marked]
        return replace(graph, abscissa=replace(graph.abscissa, ticks=kept)).draw(scale, words)

    return Panel(key, draw, scales, family)


def diagrams(design: Design, words: Words) -> Graph:
    def phase_angles(figure: Figure, grid: Grid) -> None:
        level = grid.bottom - 12
        figure.add(Line(grid.at(0, grid.up.low), complex(grid.corner.real, level - 1.5)))
        for phase, entry in zip(design.phases, cam_tables.phases(design, words), strict=True):
            start, end = (complex(grid.at(angle, 0).real, level) for angle in (phase.start, phase.end))
            figure.add(Line(grid.at(phase.end, 0), end - 1.5j))
            fits = width(entry.stated(words), 3.5) + 2 < abs(end - start)
            measure(figure, start, end, 0, entry.stated(words) if fits else entry.sign)

    factor, lift = Gauge.of(design.mechanism).factor, design.lift
    plots = [
        Plot(axis, [Curve(lift.angle, factor * values)], height=height, decorate=decorate)
        for axis, values, height, decorate in zip(
            _axes(design), lift[1:], (0.8, 1, 1), (None, None, phase_angles), strict=True
        )
    ]
    return Graph(words("cam.title.diagrams"), _GRAPH, _abscissa(design, "degree"), plots, aspect=0.36)


def _pressure_graph(design: Design, words: Words) -> Graph:
    curves = [Curve(design.lift.angle, design.profile.pressure_angle)]
    limits = {"rise": design.cam.rise.pressure_angle, "return": -design.cam.fall.pressure_angle}
    for phase in design.phases:
        if limit := limits.get(phase.name):
            name = words.equals(words("cam.symbol.allowed"), abs(limit), "deg")
            curves.append(Curve([phase.start, phase.end], [limit, limit], Pen.DASHED, name))
    plot = Plot(Axis(sym("θ"), "degree", "θ"), curves)
    return Graph(words("cam.title.pressure"), _GRAPH, _abscissa(design, "degree"), [plot], aspect=0.34)


def _allowed_curvature(design: Design, start: float, end: float, words: Words) -> Curve:
    allowed = 1000 * design.cam.curvature_radius
    name = words.equals(words("cam.symbol.allowed_curvature"), allowed, "mm")
    return Curve([start, end], [allowed, allowed], Pen.DASHED, name)


def _curvature_graph(design: Design, words: Words) -> Graph:
    curves = [
        Curve(design.lift.angle, 1000 / design.profile.curvature),
        _allowed_curvature(design, 0, 360, words),
    ]
    plot = Plot(Axis(sym("ρ"), "mm", "ρ"), curves)
    return Graph(words("cam.title.curvature"), _GRAPH, _abscissa(design, "degree"), [plot], aspect=0.34)


def _trial_graph(design: Design, words: Words) -> Graph:
    """A flat rocker's least radius of curvature against the base radius."""
    mechanism, least = design.mechanism, 1000 * design.least_radius
    largest = min(1.6 * mechanism.base_radius, (mechanism.base_radius + mechanism.distance) / 2)
    radii = np.linspace(largest / 1000, max(largest, design.least_radius), 60)
    allowed = _allowed_curvature(design, 0, 1000 * radii[-1], words)
    curves = [
        Curve(1000 * radii, 1000 * least_curvature_radii(design.cam.follower, design.lift, radii)),
        Curve(
            [least, least],
            [0, 1000 * design.cam.curvature_radius],
            Pen.THIN,
            words.equals(sym("R_0min"), least, "mm"),
            dots=True,
        ),
        allowed,
    ]
    plot = Plot(Axis(sym("ρ_min"), "mm", "ρ"), curves, ordinates=False)
    return Graph(words("cam.title.radius"), _GRAPH, Axis(sym("R_0"), "mm", "R"), [plot], aspect=0.8)


def design_part(design: Design, size: str, words: Words) -> Part:
    flat = design.mechanism.tip == "flat"
    if flat and design.mechanism.rocking:
        radius = _trial_graph(design, words).panel("cam-radius", words, longest=200)
    else:
        radius = radius_panel("cam-radius", design, size, words)
    check = _curvature_graph(design, words) if flat else _pressure_graph(design, words)
    scales = [scale for scale in _DEGREES_A_MILLIMETRE if 360 / scale > 0.3 * min(SIZES[size])]
    panels = [
        _over_the_turn("cam-diagrams", diagrams(design, words), scales, "cam-angle", words),
        replace(_over_the_turn("cam-check", check, scales, "cam-angle", words), beside=size in ("A1", "A2")),
        radius,
        profile_panel("cam-profile", design, words("cam.title.profile"), size, words),
        table_panel("cam-data", cam_tables.data_table(design, words), _TABLE),
        table_panel("cam-results", cam_tables.results_table(design, words), _TABLE),
        table_panel("cam-positions", cam_tables.positions_table(design, words), _TABLE),
    ]
    return Part(words.plain("cam.title.design"), panels)


def chord_diagrams(study: Study, words: Words) -> ChordGraph:
    factor = Gauge.of(study.mechanism).factor
    lift = Curve(np.radians(study.lift.angle), factor * study.lift.value)
    title, abscissa = words("cam.title.diagrams"), _abscissa(study, "rad")
    graph = differentiation(title, _GRAPH, abscissa, _axes(study), study.chords(factor), lift)
    # A cam's strokes are short, so each derivative spans more than the last.
    plots = [replace(plot, height=height) for plot, height in zip(graph.plots, (0.6, 0.7, 1.1), strict=True)]
    return replace(graph, plots=plots, aspect=0.3)


def study_part(study: Study, size: str, words: Words) -> Part:
    scales = round_scales(math.tau, max(120, 0.4 * min(SIZES[size])), 330)
    panels = [
        rig_panel("measured-rig", study, words),
        table_panel("measured-readings", cam_tables.readings_table(study, words), _TABLE),
        _over_the_turn("measured-diagrams", chord_diagrams(study, words), scales, "", words),
        profile_panel("measured-profile", study, words("cam.title.measured_profile"), size, words),
        table_panel("measured-results", cam_tables.found_table(study, words), _TABLE),
    ]
    return Part(words.plain("cam.title.study"), panels)
