"""The output link's kinematic diagrams, and the table that compares three ways of finding them."""

import numpy as np

from planplot.figures.chords import ChordGraph, differentiation
from planplot.figures.graph import Axis, Curve
from planplot.figures.linkage_tables import cells
from planplot.solve.cycle import Study
from planplot.solve.stroke import mount
from planplot.solve.vectors import Scalars
from planplot.text import Symbol, Table, rich
from planplot.wording import Words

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
    return differentiation(title, "VELOCITY_DIAGRAMS", time, output_axes(study), study.chords, exact)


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
    for axis, by_chords, by_plans, exact in (
        (speed, study.chords.at_nodes, plans.speed, analytic[0]),
        (acceleration, study.chords.again().at_nodes, plans.acceleration, analytic[1]),
    ):
        heading = words.heading(axis.symbol, axis.unit)
        header += [rich(heading, " ", words(f"linkage.column.{way}")) for way in ("chords", "plans", "exact")]
        header.append(rich(Symbol("δ", axis.index), ", ", words("linkage.column.of_peak")))
        error = 100 * np.abs(by_chords[: study.count] - exact) / (np.abs(exact).max() or 1)
        columns += [by_chords[: study.count], by_plans, exact, error.round(1)]
    rows = zip(map(str, range(study.count)), *(cells(column, words) for column in columns), strict=True)
    return Table(words("linkage.title.comparison"), header, list(rows))
