"""Load and indicator diagrams: by crank angle, or set against a slider's stroke."""

import math
from typing import NamedTuple

import numpy as np

from planplot.drawing.figure import Figure, round_scales
from planplot.drawing.graphs.graph import Axis, Curve, Graph, Plot
from planplot.drawing.marks import arrow, arrowhead, filled_circle, name_points
from planplot.drawing.primitives import Line, Pen, Polyline, polar
from planplot.drawing.scales import user_factor
from planplot.numeric.vectors import Scalars
from planplot.subjects.linkage.figures import notation
from planplot.subjects.linkage.figures.geometry import NOISE, clamp
from planplot.subjects.linkage.figures.scheme import free_side
from planplot.subjects.linkage.model import FRAME, Load
from planplot.subjects.linkage.solve.actions import Force
from planplot.subjects.linkage.solve.analysis import Analysis
from planplot.subjects.linkage.solve.loads import load_share
from planplot.subjects.linkage.solve.solved_cycle import SolvedCycle
from planplot.text.rich import Symbol
from planplot.text.wording import Words

_SAMPLES = 721  # of a load's curve
_TICK_STEP = 60  # degrees
_HEIGHTS = (70, 110)  # mm, the least and the most that a diagram beside a stroke may take
_CONSTANT_HEIGHT = 60  # mm: a constant load has little to show


class Ordinate(NamedTuple):
    """What a load's diagram shows: pressure for a gas force, else the force or moment."""

    symbol: Symbol
    unit: str
    full: float  # at a share of 1


def _ordinate(solved: SolvedCycle, number: int, words: Words) -> Ordinate:
    load = solved.mechanism.loads[number - 1]
    action = next(a for a in solved.working.loads if a.kind == "load" and a.source == number)
    symbol = notation.magnitude(notation.action(action, solved.mechanism, words))
    if load.bore:
        return Ordinate(Symbol("p", symbol.sub), "MPa", load.size / (math.pi * load.bore**2 / 4) / 1e6)
    return Ordinate(symbol, "N" if isinstance(action, Force) else "N*m", load.size)


def is_brake(load: Load) -> bool:
    """Return whether the load is a moment against the motion, which changes sign as a rocker turns back."""
    return load.point is None and load.direction is None


def load_graph(solved: SolvedCycle, number: int, words: Words) -> Graph:
    """Return the graph of the file's load `number`, with its value at the working position."""
    load, ordinate = solved.mechanism.loads[number - 1], _ordinate(solved, number, words)
    cycle, span = solved.cycle, solved.cycle.span
    # The end of the span is the start of the next cycle, where the load may jump.
    start, end = (span.start, span.end - 1e-6) if cycle.forward > 0 else (span.start + 1e-6, span.end)
    angles = np.linspace(start, end, _SAMPLES)

    def values(at: Analysis) -> Scalars:
        amount = ordinate.full * load_share(solved.linkage, load, at.virtual)
        return -amount * np.sign(at.virtual.links[load.link].omega.round(9)) if is_brake(load) else amount

    working_angle = span.unwrap(cycle.working_angle, cycle.period)
    working = Curve([working_angle] * 2, [0, float(values(solved.working)[0])], Pen.THIN, dots=True)
    curves = [Curve(angles, values(Analysis(solved.linkage, angles))), working]
    marked = [at for at in range(0, math.floor(span.end) + 1, _TICK_STEP) if at >= span.start]
    ticks = [(float(at), f"{at if at == cycle.period else cycle.printed(at):g}") for at in marked]
    symbol = Symbol("φ", str(solved.mechanism.drive.link))
    crank = Axis(symbol, "degree", "φ", ticks if len(ticks) > 2 else None)
    plot = Plot(Axis(ordinate.symbol, ordinate.unit, ordinate.symbol.base), curves, ordinates=False)
    key = "linkage.title.indicator" if load.bore else "linkage.title.load"
    return Graph(words(key, link=load.link), "FORCES_DIAGRAM", crank, [plot], aspect=0.45)


def along_stroke(solved: SolvedCycle) -> list[int]:
    """Return the loads that can be set against a stroke: the first force on each slider of the frame."""
    first_on_link: dict[int, int] = {}
    for number, load in enumerate(solved.mechanism.loads, 1):
        slides = solved.mechanism.links[load.link].slides
        if load.point and load.size and slides and slides.on == FRAME and solved.linkage.stroke(load.link):
            first_on_link.setdefault(load.link, number)
    return list(first_on_link.values())


def stroke_diagram(figure: Figure, solved: SolvedCycle, number: int, scale: float, words: Words) -> None:
    """Add a load's diagram beside its slider's guide, so that each position projects on to it."""
    load, ordinate = solved.mechanism.loads[number - 1], _ordinate(solved, number, words)
    slides = solved.mechanism.links[load.link].slides
    assert slides is not None
    along, through = polar(1, slides.angle), slides.through / scale

    def trace(analysis: Analysis) -> tuple[Scalars, Scalars]:
        travel = ((analysis.motion.poses[load.link].origin / scale - through) / along).real
        return travel, ordinate.full * _signed_share(solved, load, analysis, along)

    travel, values = trace(solved.fine)
    if not np.abs(values).max():
        return
    low, high = float(travel.min()), float(travel.max())
    sign = -1 if values.max() < -values.min() else 1
    tallest = clamp(0.8 * (high - low), *_HEIGHTS) if load.diagram else _CONSTANT_HEIGHT
    usual_scale = round_scales(float(np.ptp(np.append(values, 0))), 1, tallest)[-1]
    load_scale = user_factor(scale, ordinate.symbol.base) or usual_scale
    side, extent = free_side(figure, through + along * low, through + along * high)
    base = extent + 12 - min(float((sign * values).min()) / load_scale, 0)

    def at(distance: float, value: float) -> complex:
        return through + along * complex(distance, side * (base + sign * value / load_scale))

    up = 1j * side * along
    points = [at(float(x), float(y)) for x, y in zip(travel, values, strict=True)]
    figure.add(Polyline(tuple(points), Pen.THICK, closed=solved.cycle.turns_fully))
    top = sign * max(float((sign * values).max()), 0) + sign * 10 * load_scale
    figure.extend(arrow(at(low, 0), at(high + 12, 0), Pen.THIN) + arrow(at(low, 0), at(low, top), Pen.THIN))
    figure.label(Symbol("s", str(load.link)), at(high + 12, 0), towards=along)
    figure.label(words.heading(ordinate.symbol, ordinate.unit), at(low, top), towards=up)
    figure.extend(Line(through + along * end + 6 * up, at(end, 0), Pen.DASHED) for end in (low, high))
    for value in {float(values.max()), float(values.min())}:
        if abs(value) > 6 * load_scale:
            figure.add(Line(at(low - 2, value), at(low, value)))
            figure.label(words.number(sign * value), at(low - 2, value), towards=-along, size=2.5)
    for k in (len(points) // 4, 3 * len(points) // 4):
        if abs(points[k + 1] - points[k - 1]) > NOISE:
            figure.add(arrowhead(points[k], points[k + 1] - points[k - 1]))

    marks = [at(float(x), float(y)) for x, y in zip(*trace(solved.numbered), strict=True)]
    figure.extend(filled_circle(mark) for mark in marks)
    name_points(figure, zip(solved.cycle.numbering.names, marks, strict=True), 2.5, 1.5)
    working = next(
        mark for mark, position in zip(marks, solved.cycle.positions, strict=True) if position.working
    )
    figure.add(Line(through + along * ((working - through) / along).real + 6 * up, working))
    caption = words.scale(ordinate.symbol.base, load_scale, ordinate.unit)
    if caption not in figure.captions:
        figure.captions.append(caption)


def _signed_share(solved: SolvedCycle, load: Load, analysis: Analysis, along: complex) -> Scalars:
    """Return the load's share of its full size. One against the motion changes sign with the stroke."""
    amount = load_share(solved.linkage, load, analysis.virtual)
    if load.direction is not None or load.point is None:
        return amount
    speed = (analysis.virtual.points[load.point].v / along).real
    stroke = solved.linkage.stroke(load.link)
    return amount * np.sign(speed.round(9)) * (stroke.sign if stroke else 1)
