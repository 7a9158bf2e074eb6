"""The output link's kinematic diagrams, and the table that compares three ways of finding them."""

from dataclasses import replace

import numpy as np

from planplot.drawing.graphs.chords import ChordGraph, differentiation
from planplot.drawing.graphs.graph import Axis, Curve
from planplot.numeric.vectors import Scalars
from planplot.subjects.linkage.figures.tables import format_column
from planplot.subjects.linkage.solve.solved_cycle import SolvedCycle
from planplot.text.rich import Symbol, Table, rich
from planplot.text.wording import Words

_COARSE_ERROR = 20.0  # per cent; a greater error of the chords is explained on the sheet
_SLIDING = (("s", "m"), ("v", "m/s"), ("a", "m/s2"))
_ROCKING = (("ψ", "rad"), ("ω", "rad/s"), ("ε", "rad/s2"))


def output_axes(solved: SolvedCycle) -> list[Axis]:
    link = solved.linkage.output
    pair = solved.linkage.structure.frame_pair(link)
    names = _ROCKING if pair and pair.point else _SLIDING
    return [Axis(Symbol(letter, str(link)), unit, letter) for letter, unit in names]


def kinematic_diagrams(solved: SolvedCycle, words: Words) -> ChordGraph:
    ticks = [(float(time), str(k)) for k, time in enumerate(solved.times(solved.cycle.steps))]
    exact = Curve(solved.times(solved.cycle.fine_steps), solved.output(solved.cycle.fine_steps).place)
    title = words("linkage.title.diagrams", link=solved.linkage.output)
    time = Axis(Symbol("t"), "s", "t", ticks)
    graph = differentiation(title, "VELOCITY_DIAGRAMS", time, output_axes(solved), solved.chords, exact)
    error = max(float(errors.max()) for errors in _chord_errors(solved))
    remark = words("linkage.coarse_chords", count=solved.cycle.count, error=round(error))
    return replace(graph, footnotes=[remark]) if error > _COARSE_ERROR else graph


def _by_chords(solved: SolvedCycle) -> list[Scalars]:
    return [chords.at_nodes[: solved.cycle.count] for chords in (solved.chords, solved.chords.again())]


def _chord_errors(solved: SolvedCycle) -> list[Scalars]:
    """Return the errors of speed and acceleration at each position, in per cent of the greatest value."""
    pairs = zip(_by_chords(solved), solved.derivatives(solved.cycle.steps[: solved.cycle.count]), strict=True)
    return [100 * np.abs(drawn - exact) / (np.abs(exact).max() or 1) for drawn, exact in pairs]


def comparison_table(solved: SolvedCycle, words: Words) -> Table:
    """Return the table of chords, plans and the derivative of the law of motion, at each position.

    The plans are solved in closed form, so the third column comes another way: the positions alone,
    differentiated over a step so small that the result is exact to the digits shown.
    """
    steps = solved.cycle.steps[: solved.cycle.count]
    plans, analytic = solved.output(steps), solved.derivatives(steps)
    place, speed, acceleration = output_axes(solved)
    header = [words("linkage.column.position"), words.heading(place.symbol, place.unit)]
    columns: list[Scalars] = [plans.place]
    methods = _by_chords(solved), (plans.speed, plans.acceleration), analytic, _chord_errors(solved)
    for axis, by_chords, by_plans, exact, error in zip((speed, acceleration), *methods, strict=True):
        heading = words.heading(axis.symbol, axis.unit)
        header += [
            rich(heading, " ", words(f"linkage.column.{method}")) for method in ("chords", "plans", "exact")
        ]
        header.append(rich(Symbol("δ", axis.index), ", ", words("linkage.column.of_peak")))
        columns += [by_chords, by_plans, exact, error.round(1)]
    printed = [format_column(column, words) for column in columns]
    rows = zip(map(str, range(solved.cycle.count)), *printed, strict=True)
    return Table(words("linkage.title.comparison"), header, list(rows))
