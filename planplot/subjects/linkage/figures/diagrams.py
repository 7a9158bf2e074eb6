"""The output link's kinematic diagrams, and the table that compares three ways of finding them."""

import math
from collections.abc import Container
from dataclasses import replace
from operator import itemgetter

import numpy as np

from planplot.drawing.figure import Figure
from planplot.drawing.graphs.chords import ChordGraph, differentiation
from planplot.drawing.graphs.graph import DOT_RADIUS, Axis, Curve, PlotAxes
from planplot.drawing.marks import filled_circle
from planplot.numeric.vectors import Scalars
from planplot.subjects.linkage.figures.driver_names import rate_names
from planplot.subjects.linkage.figures.geometry import clamp
from planplot.subjects.linkage.figures.notation import PLAN_NAMES
from planplot.subjects.linkage.figures.tables import format_column
from planplot.subjects.linkage.figures.zoom import ZOOM
from planplot.subjects.linkage.solve.solved_cycle import CHORD_ERROR, SolvedCycle
from planplot.text.rich import Rich, Symbol, Table, rich
from planplot.text.wording import Words

_COARSE_ERROR = 20.0  # per cent; a greater error of the chords is explained on the sheet
_PLAN_DIGITS = 3  # of the greatest value; a ruler gives no more
_NO_PLAN = "–"
_ROOMY_SHEET = "A1"
# Millimetres along the time axis.
_NUMBER_WIDTH, _LONG_ENOUGH = 6.5, 100  # a number stands at each position
_SHORTEST, _MOST_FOR_NUMBERS, _LONGEST = 95, 120, 200  # on A3
_SLIDING = (("s", "m"), ("v", "m/s"), ("a", "m/s2"))
_ROCKING = (("ψ", "rad"), ("ω", "rad/s"), ("ε", "rad/s2"))


def output_axes(solved: SolvedCycle) -> list[Axis]:
    """Return the axes of the output's displacement, speed and acceleration.

    A link's ω and ε are positive counter-clockwise, so the rates of a clockwise ψ have the index ψ instead.
    """
    link = solved.linkage.output
    pair = solved.linkage.structure.frame_pair(link)
    names = _ROCKING if pair and pair.point else _SLIDING
    rate_index = "ψ" if names is _ROCKING and solved.output_sign < 0 else str(link)
    indices = (str(link), rate_index, rate_index)
    return [Axis(Symbol(letter, k), unit, letter) for (letter, unit), k in zip(names, indices, strict=True)]


def _sign_note(solved: SolvedCycle, words: Words) -> Rich:
    """Return the note that says where the displacement is measured from, and which way."""
    axes, link = output_axes(solved), str(solved.linkage.output)
    place, speed, acceleration = (axis.symbol for axis in axes)
    if axes[0].unit == "m":
        positions = solved.cycle.positions
        places = solved.output(np.array([position.turned for position in positions])).place
        towards = positions[places.round(9).argmax()].name
        return words(
            "kinematics.note.slider", place=place, speed=speed, acceleration=acceleration, towards=towards
        )
    if solved.output_sign > 0:
        return words("kinematics.note.rocker_ccw", place=place)
    omega, epsilon = Symbol("ω", link), Symbol("ε", link)
    return words(
        "kinematics.note.rocker_cw",
        place=place,
        speed=speed,
        omega=omega,
        acceleration=acceleration,
        epsilon=epsilon,
    )


def _steady_notes(solved: SolvedCycle, words: Words) -> list[Rich]:
    """Return the note that the diagrams' crank turns steadily, if the given one does not."""
    drive = solved.mechanism.drive
    (speed, speed_unit), (change, change_unit) = rate_names(solved.mechanism)
    omega = words.equals(speed, drive.sense * solved.speed, speed_unit)
    if drive.mean_omega is not None:
        return [words("true_motion.diagrams", omega=omega, zero=_no_epsilon(solved))]
    if drive.epsilon:
        given = words.equals(change, drive.epsilon, change_unit)
        return [words("kinematics.note.steady", omega=omega, zero=_no_epsilon(solved), epsilon=given)]
    return [] if drive.omega else [words("kinematics.note.at_rest", omega=omega, zero=_no_epsilon(solved))]


def _no_epsilon(solved: SolvedCycle) -> Rich:
    return rich(rate_names(solved.mechanism)[1][0], " = 0")


def axis_lengths(solved: SolvedCycle, sheet: str) -> tuple[float, float]:
    """Return the least and the greatest length of the time axis on a sheet of that size."""
    zoom = ZOOM[sheet]
    lower_limit = min(_LONG_ENOUGH, _SHORTEST * zoom)
    return clamp(_NUMBER_WIDTH * solved.cycle.count, lower_limit, _MOST_FOR_NUMBERS * zoom), _LONGEST * zoom


def kinematic_diagrams(solved: SolvedCycle, words: Words, sheet: str = "") -> ChordGraph:
    """Return the diagrams for a sheet of that size.

    The largest paper has room for taller plots, but not at the scale that the layout starts from:
    a crowded plan of positions must get its paper first.
    """
    chords = solved.drawn_chords
    numbers = {time: str(k) for k, time in enumerate(solved.times(solved.cycle.steps).tolist())}
    ticks = [(time, numbers.get(time, "")) for time in chords.x.tolist()]
    exact = Curve(solved.times(solved.cycle.fine_steps), solved.output(solved.cycle.fine_steps).place)
    title = words("linkage.title.diagrams", link=solved.linkage.output)
    time = Axis(Symbol("t"), "s", "t", ticks)
    graph = differentiation(title, "VELOCITY_DIAGRAMS", time, output_axes(solved), chords, exact)
    if sheet == _ROOMY_SHEET:
        graph = replace(graph, tall_below=graph.panel("", words, *axis_lengths(solved, sheet)).scales[0])
    notes = [_sign_note(solved, words), *_steady_notes(solved, words), *halving_notes(solved, words)]
    graph = _with_dead_positions(replace(graph, projected=list(numbers)[1:]), solved)
    graph = replace(graph, notes=[*notes, *calculation_notes(graph, words), *error_notes(solved, words)])
    error = float(np.max(solved.chord_errors(chords)))
    remark = words("linkage.coarse_chords", count=len(chords.x) - chords.periodic, error=round(error))
    return replace(graph, footnotes=[remark]) if error > _COARSE_ERROR else graph


def _with_dead_positions(graph: ChordGraph, solved: SolvedCycle) -> ChordGraph:
    """Mark each dead position that lies between two steps, on the displacement's curve and by an ordinate."""
    dead = [position for position in solved.cycle.positions if position.dead and not position.name.isdigit()]
    if not dead:
        return graph
    turned = np.array([position.turned for position in dead])
    times, travel = solved.times(turned), solved.output(turned)
    span = graph.plots[0].span

    def decorate(figure: Figure, grid: PlotAxes) -> None:
        for position, time, place in zip(dead, times.tolist(), travel.place.tolist(), strict=True):
            at, is_peak = grid.at(time, place), place - span.low > span.high - place
            figure.add(filled_circle(at, DOT_RADIUS))
            figure.label(position.name, at, towards=1j if is_peak else -1j)

    ticks = sorted(
        [*(graph.abscissa.ticks or ()), *((time, "") for time in times.tolist())], key=itemgetter(0)
    )
    return replace(
        graph,
        abscissa=replace(graph.abscissa, ticks=ticks),
        plots=[replace(graph.plots[0], decorate=decorate), *graph.plots[1:]],
        projected=[*graph.projected, *times.tolist()],
    )


def calculation_notes(graph: ChordGraph, words: Words) -> list[Rich]:
    """Return the note that the speed's ordinates are calculated, if they are."""
    if not graph.is_partly_calculated:
        return []
    place, speed, _ = (plot.axis.symbol for plot in graph.plots)
    return [words("kinematics.note.calculated", place=place, speed=speed)]


def error_notes(solved: SolvedCycle, words: Words) -> list[Rich]:
    """Return the notes that say why the chords err by more than is allowed, where they do."""
    errors = np.max(solved.chord_errors(solved.drawn_chords), axis=0).round(1)
    marked = np.flatnonzero(errors > CHORD_ERROR).tolist()
    ends = [] if solved.cycle.turns_fully else [0, len(errors) - 1]
    notes = [words("kinematics.note.ends")] if set(marked) & set(ends) else []
    if inner := [str(k) for k in marked if k not in ends]:
        phrase = "kinematics.note.bends" if len(inner) == 1 else "kinematics.note.bends_many"
        notes.append(words(phrase, numbers=", ".join(inner), limit=words.quantity(CHORD_ERROR, "%")))
    return notes


def halving_notes(solved: SolvedCycle, words: Words) -> list[Rich]:
    """Return the note that some steps are divided for the chords, if they are."""
    return [] if solved.drawn_chords is solved.chords else [words("kinematics.note.halved")]


def _measured(
    solved: SolvedCycle, values: Scalars, names: list[str], plan: str, drawn: Container[str], words: Words
) -> list[str]:
    """Return the values as they are read off the plans, with a dash where no plan is drawn."""
    drive = solved.mechanism.drive
    if drive.mean_omega is not None or not drive.omega or (drive.epsilon and plan == PLAN_NAMES["a"]):
        drawn = ()  # those plans are not for the steady driver of the table
    working = next(position.name for position in solved.cycle.positions if position.working)
    shown = [f"{plan}-{name}" in drawn or (plan in drawn and name == working) for name in names]
    sizes = np.abs(values).round(9)
    peak = float(sizes[shown].max(initial=sizes.max() / 10))  # a short vector gives fewer digits
    decimals = max(_PLAN_DIGITS - 1 - math.floor(math.log10(peak)), 0) if peak else 0
    pairs = zip(values.tolist(), shown, strict=True)
    return [words.fixed(value, decimals) if is_shown else _NO_PLAN for value, is_shown in pairs]


def comparison_table(solved: SolvedCycle, words: Words, drawn: Container[str] | None = None) -> Table:
    """Return the table of chords, plans and the derivative of the law of motion, at each position.

    The plans are solved in closed form, so the third column comes another way: the positions alone,
    differentiated over a step so small that the result is exact to the digits shown.
    On paper, `drawn` has the keys of the figures, and only the plans among them give values.
    A working position between two steps then has a row too, for the sake of its plans.
    """
    steps = solved.cycle.steps[: solved.cycle.count]
    names, between = [str(k) for k in range(len(steps))], list[int]()
    working = next(position for position in solved.cycle.positions if position.working)
    if drawn and working.name not in names and f"{PLAN_NAMES['a']}-{working.name}" in drawn:
        between = [int(np.searchsorted(steps, working.turned))]
        steps = np.insert(steps, between[0], working.turned)
        names.insert(between[0], working.name)

    def by_chords(values: Scalars) -> list[str]:
        cells = format_column(values, words)
        for row in between:
            cells.insert(row, _NO_PLAN)
        return cells

    plans, analytic = solved.output(steps), solved.derivatives(steps)
    place, speed, acceleration = output_axes(solved)
    header = [words("linkage.column.position"), words.heading(place.symbol, place.unit)]
    columns = [format_column(plans.place, words)]
    chords = solved.drawn_chords
    methods = (
        solved.read_off(chords),
        (plans.speed, plans.acceleration),
        analytic,
        solved.chord_errors(chords),
    )
    for axis, plan, *results, error in zip((speed, acceleration), PLAN_NAMES.values(), *methods, strict=True):
        heading = words.heading(axis.symbol, axis.unit)
        for method, values in zip(("chords", "plans", "exact"), results, strict=True):
            cells = by_chords(values) if method == "chords" else format_column(values, words)
            if method == "plans" and drawn is not None:
                cells = _measured(solved, values, names, plan, drawn, words)
            if set(cells) != {_NO_PLAN}:
                header.append(rich(heading, " ", words(f"linkage.column.{method}")))
                columns.append(cells)
        header.append(rich(Symbol("δ", axis.index), ", ", words("linkage.column.of_peak")))
        columns.append(by_chords(error.round(1)))
    rows = zip(names, *columns, strict=True)
    title = words("linkage.title.comparison")
    if solved.mechanism.drive.epsilon:
        title = words("kinematics.steady_title", epsilon=_no_epsilon(solved))
    return Table(title, header, list(rows))
