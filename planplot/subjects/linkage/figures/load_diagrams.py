"""Load and indicator diagrams, in the terms in which each load is given: by crank angle or by travel."""

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from planplot.drawing.figure import Figure
from planplot.drawing.graphs.axes import round_step
from planplot.drawing.graphs.graph import Axis, Curve, Graph, Plot, PlotAxes
from planplot.drawing.marks import arrowhead
from planplot.drawing.primitives import Pen
from planplot.numeric.vectors import Scalars
from planplot.subjects.linkage.figures import notation
from planplot.subjects.linkage.figures.driver_names import position_text
from planplot.subjects.linkage.figures.geometry import NOISE
from planplot.subjects.linkage.figures.indicator import (
    alike_cylinders,
    drawn_rows,
    name_strokes,
    stroke_name,
    working_stroke,
)
from planplot.subjects.linkage.model import AngleDiagram, Load, Rows, TravelDiagram
from planplot.subjects.linkage.solve.actions import Force
from planplot.subjects.linkage.solve.analysis import Analysis
from planplot.subjects.linkage.solve.loads import load_share
from planplot.subjects.linkage.solve.solved_cycle import SolvedCycle
from planplot.text.rich import Rich, Symbol, joined, rich
from planplot.text.wording import Words

_SAMPLES = 721  # of a load's curve
_TICK_STEP = 60  # degrees
_MOST_STEPS = 5  # between the ticks of a load's axis, over the range of its values
_FULL: Rows = ((0.0, 1.0), (1.0, 1.0))
_CONSTANT = TravelDiagram(_FULL, _FULL, reverse=False)


class Ordinate(NamedTuple):
    """What a load's diagram shows: pressure for a gas force, else the force or moment."""

    symbol: Symbol
    unit: str
    full: float  # at a share of 1


def load_ordinate(solved: SolvedCycle, number: int, words: Words) -> Ordinate:
    load = solved.mechanism.loads[number - 1]
    action = next(a for a in solved.working.loads if a.kind == "load" and a.source == number)
    symbol = notation.magnitude(notation.action(action, solved.mechanism, words))
    if load.bore:
        return Ordinate(Symbol("p", symbol.sub), "MPa", load.size / (math.pi * load.bore**2 / 4) / 1e6)
    return Ordinate(symbol, "N" if isinstance(action, Force) else "N*m", load.size)


def load_title(load: Load, words: Words) -> Rich:
    return words("linkage.title.indicator" if load.bore else "linkage.title.load", link=load.link)


def is_brake(load: Load) -> bool:
    """Return whether the load is a moment against the motion, which changes sign as a rocker turns back."""
    return load.point is None and load.direction is None


class Loop(NamedTuple):
    """A load against its link's displacement, which is measured as on the kinematic diagrams."""

    axis: Axis
    origin: float  # the link's place where the displacement is 0
    sense: int  # +1 if the displacement grows as the place does
    outline: tuple[Scalars, Scalars]  # the displacements and values at its corners, in the order of motion
    numbered: tuple[Scalars, Scalars]  # the same at the numbered positions
    notes: list[Rich]
    returns: bool  # the link makes both its strokes
    signs: dict[str, int]  # by the name of a stroke: −1 if its shares are drawn with their signs changed


def _output_load(solved: SolvedCycle, load: Load) -> Load:
    """Return the gas load on the output link if this is a gas load too, or else this one."""
    gases = [each for each in solved.mechanism.loads if each.bore and isinstance(each.diagram, TravelDiagram)]
    return next((each for each in gases if each.link == solved.linkage.output and load in gases), load)


def _starts_at_head(solved: SolvedCycle, load: Load) -> bool:
    """Tell whether the usual displacement of a load's link grows as the travel of its diagram does."""
    stroke = solved.linkage.stroke(load.link)
    sense = stroke.sign if stroke and load.link != solved.linkage.output else solved.output_sign
    return (sense < 0) == (isinstance(load.diagram, TravelDiagram) and load.diagram.reverse)


def load_loop(solved: SolvedCycle, number: int, words: Words) -> Loop:
    """Return a constant load, or one that is given by travel, straight from its rows: no peak is missed."""
    load, ordinate = solved.mechanism.loads[number - 1], load_ordinate(solved, number, words)
    linkage, stroke = solved.linkage, solved.linkage.stroke(load.link)
    assert stroke is not None
    symbol = Symbol("s" if stroke.sliding else "ψ", str(load.link))
    place, speed, _ = linkage.travel(load.link, solved.numbered.virtual)
    place = stroke.start_place + stroke.sign * stroke.displacement(place)  # a rocker's, within its swing
    if load.link == linkage.output:
        origin, sense, angle = float(place[0]), solved.output_sign, solved.cycle.start
    elif _starts_at_head(solved, load) != _starts_at_head(solved, _output_load(solved, load)):
        origin, sense, angle = stroke.end_place, -stroke.sign, stroke.end  # or the two would be mirror images
    else:
        origin, sense, angle = stroke.start_place, stroke.sign, stroke.start
    start = position_text(linkage.driver, solved.cycle.printed(angle), words, 1)
    notes = [words("kinematics.note.origin", place=symbol, link=load.link, angle=start)]

    diagram = load.diagram if isinstance(load.diagram, TravelDiagram) else _CONSTANT
    outward = -1 if diagram.reverse else 1
    first, last = sorted((stroke.start_place, stroke.end_place))[::outward]
    lines = [drawn_rows(each)[:: (-1) ** k] for k, each in enumerate(diagram.strokes)]
    done, shares = np.concatenate(lines).T
    # +1 while the place grows
    ways = np.repeat([outward * (-1) ** k for k in range(len(lines))], [len(line) for line in lines])
    is_made = np.ones(len(ways), np.bool_)
    if solved.mechanism.drive.span:  # a stroke that the link does not make within the range has no line
        is_made = np.isin(ways, np.sign(linkage.travel(load.link, solved.fine.virtual).speed.round(9)))
        shares = np.where(is_made, shares, 0.0)
    numbered_shares = load_share(linkage, load, solved.numbered.virtual)
    signs = {each.name: 1 for each in diagram.strokes}
    if load.direction is None:  # against the motion, so it changes sign with the stroke
        sign = -1
        if not is_brake(load):
            sign = 1 if (shares * ways).max() + (shares * ways).min() + 1e-9 * sense > 0 else -1
            phrase = "kinematics.note.resists_forward" if sign == sense else "kinematics.note.resists_back"
            notes.append(words(phrase, force=ordinate.symbol, place=symbol))
        signs = {name: sign * outward * (-1) ** k for k, name in enumerate(signs)}
        shares, numbered_shares = sign * ways * shares, sign * np.sign(speed.round(9)) * numbered_shares
    outline = sense * (first + done * (last - first) - origin), ordinate.full * shares
    numbered = sense * (place - origin), ordinate.full * numbered_shares
    axis = Axis(symbol, "m" if stroke.sliding else "rad", symbol.base)
    return Loop(axis, origin, sense, outline, numbered, notes, bool(is_made.all()), signs)


def drawn_diagram(solved: SolvedCycle, number: int, words: Words) -> TravelDiagram:
    """Return a load's diagram by travel, with the signs that its figure has."""
    load = solved.mechanism.loads[number - 1]
    assert isinstance(load.diagram, TravelDiagram)
    if load.indicator:
        return load.diagram
    signs = load_loop(solved, number, words).signs
    out, back = (
        tuple((at, signs[stroke.name] * share) for at, share in stroke.rows)
        for stroke in load.diagram.strokes
    )
    return replace(load.diagram, out=out, back=back)


def working_note(solved: SolvedCycle, number: int, loop: Loop, words: Words) -> Rich:
    """Return the note with the load at the working position, and the force that a pressure gives."""
    load, ordinate = solved.mechanism.loads[number - 1], load_ordinate(solved, number, words)
    place, value = (round(float(values[working_index(solved)]), 9) for values in loop.numbered)
    amount = words.equals(ordinate.symbol, value, ordinate.unit)
    if value < 0 and not load.bore:  # the diagram shows its sign, and the tables have its magnitude
        amount = words.equals(rich("|", ordinate.symbol, "|"), -value, ordinate.unit)
    values = [words.equals(loop.axis.symbol, place, loop.axis.unit, 3), amount]
    note = words("kinematics.note.working_load", values=joined("; ", values))
    if not load.bore:
        return note
    bore = words.equals(Symbol("d"), 1000 * load.bore, "mm")
    size = float(f"{abs(load.size * value / ordinate.full):.4g}")  # with the digits of the tables
    force = words.equals(Symbol("F", ordinate.symbol.sub), size, "N")
    return rich(note, " ", words("kinematics.note.bore", bore=bore, force=force))


def motion_arrows(figure: Figure, points: Sequence[complex], values: Scalars, returns: bool = True) -> None:
    """Show which way a loop is passed: on its longest side off the axis and, if it `returns`, on one back."""
    sides = [(start, end) for start, end in pairwise(points) if abs(end - start) > NOISE]
    loaded = [(points[k], points[k + 1]) for k in range(len(points) - 1) if values[k] or values[k + 1]]
    longest = max(loaded or sides, key=lambda side: abs(side[1] - side[0]))
    along = longest[1] - longest[0]
    opposite = min(sides, key=lambda side: ((side[1] - side[0]) / along).real)
    for start, end in (longest, opposite) if returns else (longest,):
        figure.add(arrowhead(start + 0.58 * (end - start), end - start))


def load_ticks(values: ArrayLike, least_step: float = 0.0) -> list[float]:
    """Return round values at even steps, which reach at least as far as the load does. Zero is left out."""
    low, high = min(float(np.min(values)), 0), max(float(np.max(values)), 0)
    if high == low:
        return []
    step = round_step(max((high - low) / _MOST_STEPS, least_step))
    return [step * k for k in range(math.floor(low / step + NOISE), math.ceil(high / step - NOISE) + 1) if k]


def _load_axis(ordinate: Ordinate, values: ArrayLike, words: Words) -> Axis:
    ticks = [(value, words.number(value)) for value in load_ticks(values)]
    return Axis(ordinate.symbol, ordinate.unit, ordinate.symbol.base, ticks or None)


def load_graph(solved: SolvedCycle, number: int, words: Words) -> Graph:
    """Return the graph of the file's load `number`, with its value at the working position."""
    load, ordinate = solved.mechanism.loads[number - 1], load_ordinate(solved, number, words)
    title = load_title(load, words)
    if not isinstance(load.diagram, TravelDiagram):
        crank, curves = _by_crank_angle(solved, number, words)
        axis = _load_axis(ordinate, curves[0].y, words)
        return Graph(title, "FORCES_DIAGRAM", crank, [Plot(axis, curves, ordinates=False)], aspect=0.45)
    if load.indicator:
        return _indicator_graph(solved, alike_cylinders(solved, number), words)
    loop = load_loop(solved, number, words)
    x, y = (np.append(values, values[0]) for values in loop.outline)
    place, value = (float(values[working_index(solved)]) for values in loop.numbered)
    curves = [Curve(x, y), Curve([place] * 2, [0, value], Pen.THIN, dots=True)]

    def arrows(figure: Figure, grid: PlotAxes) -> None:
        motion_arrows(figure, grid.points(x, y).tolist(), y, loop.returns)

    plot = Plot(_load_axis(ordinate, y, words), curves, ordinates=False, decorate=arrows)
    notes = [*loop.notes, working_note(solved, number, loop, words)]
    return Graph(title, "FORCES_DIAGRAM", loop.axis, [plot], aspect=0.45, notes=notes)


def _indicator_graph(solved: SolvedCycle, numbers: Sequence[int], words: Words) -> Graph:
    """Return the diagram that these cylinders share, with the point of each at the working position."""
    load, ordinate = solved.mechanism.loads[numbers[0] - 1], load_ordinate(solved, numbers[0], words)
    diagram, stroke = load.diagram, solved.linkage.stroke(load.link)
    assert isinstance(diagram, TravelDiagram)
    assert stroke is not None
    rows = [row for k, each in enumerate(diagram.strokes) for row in drawn_rows(each)[:: (-1) ** k]]
    x, y = (np.array([*rows, rows[0]]) * [stroke.length, ordinate.full]).T
    curves, pistons, points = [Curve(x, y)], [], []
    for number in numbers:
        own, name = solved.mechanism.loads[number - 1], load_ordinate(solved, number, words).symbol
        current, done = working_stroke(solved, own)
        share = round(float(load_share(solved.linkage, own, solved.working.virtual)[0]), 9)
        place, value = round(done * stroke.length, 9), ordinate.full * share
        curves.append(Curve([place] * 2, [0, value], Pen.THIN, dots=True))
        points.append((name, place, value))
        values = [words.equals(Symbol("s"), place, "m", 3), words.equals(name, value, ordinate.unit)]
        if load.bore:
            values.append(words.equals(Symbol("F", name.sub), float(f"{abs(load.size * share):.4g}"), "N"))
        stage = stroke_name(current.name, words)
        pistons.append(
            words("indicator.graph.piston", link=own.link, stroke=stage, values=joined("; ", values))
        )

    def marks(figure: Figure, grid: PlotAxes) -> None:
        motion_arrows(figure, grid.points(x, y).tolist(), y)
        name_strokes(
            figure, diagram, lambda done, share: grid.at(done * stroke.length, share * ordinate.full), words
        )
        for name, place, value in points:
            figure.label(name, grid.at(place, value), leader=True)

    notes = [
        words("indicator.graph.origin_of_force"),
        words("indicator.graph.working", pistons=joined("; ", pistons)),
    ]
    if load.bore:
        bore = words("indicator.graph.bore", bore=words.equals(Symbol("d"), 1000 * load.bore, "mm"))
        notes[0] = rich(words("indicator.graph.origin"), " ", bore)
    axis = Axis(Symbol(ordinate.symbol.base), ordinate.unit, ordinate.symbol.base)
    # The low strokes leave no room for numbers at the abscissa, so these get a line of their own.
    ends = [(0.0, words("indicator.graph.head")), (stroke.length, words("indicator.graph.foot"))]
    abscissa = Axis(Symbol("s"), "m", "s", ends)
    is_only = len(numbers) == sum(bool(each.indicator) for each in solved.mechanism.loads)
    title = words("indicator.graph.title") if is_only else load_title(load, words)
    plot = Plot(axis, curves, ordinates=False, decorate=marks)
    return Graph(title, "FORCES_DIAGRAM", abscissa, [plot], aspect=0.8, notes=notes)


def working_index(solved: SolvedCycle) -> int:
    return next(k for k, position in enumerate(solved.cycle.positions) if position.working)


def _by_crank_angle(solved: SolvedCycle, number: int, words: Words) -> tuple[Axis, list[Curve]]:
    load, ordinate = solved.mechanism.loads[number - 1], load_ordinate(solved, number, words)
    cycle, span = solved.cycle, solved.cycle.span
    # The end of the span is the start of the next cycle, where the load may jump.
    start, end = (span.start, span.end - 1e-6) if cycle.forward > 0 else (span.start + 1e-6, span.end)
    angles = np.linspace(start, end, _SAMPLES)
    if isinstance(load.diagram, AngleDiagram):  # add both sides of each row, where a peak or a jump may be
        rows = np.array([angle for angle, _ in load.diagram.rows]) + load.diagram.phase
        rows = start + (rows - start) % cycle.load_period
        rows = np.add.outer(rows, np.arange(0, cycle.period, cycle.load_period))
        beside = np.add.outer(rows, [-1e-6, 1e-6]).ravel()
        angles = np.union1d(angles, beside[(beside > start) & (beside < end)])

    def values(at: Analysis) -> Scalars:
        amount = ordinate.full * load_share(solved.linkage, load, at.virtual)
        return -amount * np.sign(at.virtual.links[load.link].omega.round(9)) if is_brake(load) else amount

    working_angle = span.unwrap(cycle.working_angle, cycle.period)
    working = Curve([working_angle] * 2, [0, float(values(solved.working)[0])], Pen.THIN, dots=True)
    curves = [Curve(angles, values(Analysis(solved.linkage, angles))), working]
    if (driver := solved.linkage.driver).slides:
        curves = [replace(curve, x=driver.printed(np.asarray(curve.x, np.float64))) for curve in curves]
        return Axis(notation.coordinate(solved.mechanism), "m", "s"), curves
    marked = [at for at in range(0, math.floor(span.end) + 1, _TICK_STEP) if at >= span.start]
    ticks = [(float(at), f"{at if at == cycle.period else cycle.printed(at):g}") for at in marked]
    symbol = Symbol("φ", str(solved.mechanism.drive.link))
    return Axis(symbol, "degree", "φ", ticks if len(ticks) > 2 and span.start >= 0 else None), curves
