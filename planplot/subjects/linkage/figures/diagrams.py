"""The output link's kinematic diagrams, and the table that compares three ways of finding them."""

from dataclasses import replace

import numpy as np

from planplot.drawing.graphs.chords import ChordGraph, differentiation
from planplot.drawing.graphs.graph import Axis, Curve
from planplot.numeric.vectors import Scalars
from planplot.subjects.linkage.figures.tables import cells
from planplot.subjects.linkage.solve.cycle import Study
from planplot.subjects.linkage.solve.stroke import mount
from planplot.text.rich import Symbol, Table, rich
from planplot.text.wording import Words

_COARSE = 20.0  # per cent; a greater error of the chords is explained on the sheet
_SLIDING = (("s", "m"), ("v", "m/s"), ("a", "m/s2"))
_ROCKING = (("ψ", "rad"), ("ω", "rad/s"), ("ε", "rad/s2"))


def output_axes(study: Study) -> list[Axis]:
    link = study.linkage.output
    pair = mount(study.linkage.structure, link)
    names = _ROCKING if pair and pair.point else _SLIDING
    return [Axis(Symbol(letter, str(link)), unit, letter) for letter, unit in names]


def kinematic_diagrams(study: Study, words: Words) -> ChordGraph:
    ticks = [(float(time), str(k)) for k, time in enumerate(study.times(study.steps))]
    exact = Curve(study.times(study.sweep_steps), study.output(study.sweep_steps).place)
    title = words("linkage.title.diagrams", link=study.linkage.output)
    time = Axis(Symbol("t"), "s", "t", ticks)
    graph = differentiation(title, "VELOCITY_DIAGRAMS", time, output_axes(study), study.chords, exact)
    error = max(float(errors.max()) for errors in _chord_errors(study))
    remark = words("linkage.coarse_chords", count=study.count, error=round(error))
    return replace(graph, footnotes=[remark]) if error > _COARSE else graph


def _by_chords(study: Study) -> list[Scalars]:
    return [chords.at_nodes[: study.count] for chords in (study.chords, study.chords.again())]


def _chord_errors(study: Study) -> list[Scalars]:
    """Of the speed and of the acceleration at each numbered position, in per cent of the greatest."""
    pairs = zip(_by_chords(study), study.derivatives(study.steps[: study.count]), strict=True)
    return [100 * np.abs(drawn - exact) / (np.abs(exact).max() or 1) for drawn, exact in pairs]


def comparison_table(study: Study, words: Words) -> Table:
    """Chords, plans and the derivative of the law of motion, at each numbered position.

    The plans are solved in closed form, so the third column comes by another road: the positions alone,
    differentiated over a step so small that the result is exact to the digits shown.
    """
    steps = study.steps[: study.count]
    plans, analytic = study.output(steps), study.derivatives(steps)
    place, speed, acceleration = output_axes(study)
    header = [words("linkage.column.position"), words.heading(place.symbol, place.unit)]
    columns: list[Scalars] = [plans.place]
    found = _by_chords(study), (plans.speed, plans.acceleration), analytic, _chord_errors(study)
    for axis, by_chords, by_plans, exact, error in zip((speed, acceleration), *found, strict=True):
        heading = words.heading(axis.symbol, axis.unit)
        header += [rich(heading, " ", words(f"linkage.column.{way}")) for way in ("chords", "plans", "exact")]
        header.append(rich(Symbol("δ", axis.index), ", ", words("linkage.column.of_peak")))
        columns += [by_chords, by_plans, exact, error.round(1)]
    rows = zip(map(str, range(study.count)), *(cells(column, words) for column in columns), strict=True)
    return Table(words("linkage.title.comparison"), header, list(rows))
