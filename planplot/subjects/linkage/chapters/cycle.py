"""The whole cycle: the kinematic diagrams if the sheet has them, and tables by position."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from planplot.note.document import (
    Block,
    Calculation,
    Conclusion,
    Heading,
    NumberedTable,
    Paragraph,
    Picture,
    figure_number,
    table_number,
)
from planplot.note.formula import PI, degrees, var
from planplot.numeric.vectors import NOISE
from planplot.subjects.linkage.chapters.context import LinkageNote, millimetres, per_millimetre
from planplot.subjects.linkage.figures import notation
from planplot.subjects.linkage.figures.diagrams import (
    calculation_notes,
    comparison_table,
    error_notes,
    halving_notes,
    kinematic_diagrams,
)
from planplot.subjects.linkage.figures.driver_names import rate_names
from planplot.subjects.linkage.figures.force_tables import forces_table
from planplot.subjects.linkage.figures.tables import motion_table
from planplot.text.rich import Rich, Symbol, joined

_CONSTANT = 1e-3  # of a moment: a smaller change over the cycle hardly shows in its four digits
_EQUAL = 1e-6  # of a moment: peaks that differ by less are named together


def cycle_section(note: LinkageNote) -> Iterator[Block]:
    if not note.has_cycle:
        return
    words, rows, numbered = note.words, note.solved.rows, note.solved.at_rows
    yield Heading(words("note_motion.cycle.title"))
    yield Paragraph(joined(" ", _introduction(note)))
    yield NumberedTable(motion_table(numbered, rows, "v", words), "cycle-v")
    yield NumberedTable(motion_table(numbered, rows, "a", words), "cycle-a")
    if note.has_forces:
        yield from _forces(note)
    if "diagrams" in note.layout.drawings:
        yield from diagrams_section(note)


def _introduction(note: LinkageNote) -> Iterator[Rich]:
    words, cycle, drive = note.words, note.solved.cycle, note.mechanism.drive
    start = "range"
    if cycle.turns_fully:
        start = "dead" if note.solved.linkage.stroke() else "zero"
    yield words(f"note_motion.cycle.from_{start}", count=cycle.count)
    if len(cycle.positions) > cycle.count:
        yield words("note_motion.cycle.primes")
    working = next(position.name for position in cycle.positions if position.working)
    yield words("note_motion.cycle.working", number=working)
    if drive.mean_omega is not None:
        yield words("true_motion.over_cycle")
    elif drive.rates_found:
        yield words("found_motion.over_cycle")
        if cycle.turns_fully:
            yield words("found_motion.first_pass")
        if len(note.solved.rows.names) < len(cycle.positions):
            yield words("found_motion.left_out")
    elif drive.epsilon or not cycle.turns_fully:  # no motion of the crank keeps these rates throughout
        rates = joined(", ", map(note.equals, note.driver_rates()))
        yield words("note_motion.cycle.instants", rates=rates)
    for quantity, name in notation.PLAN_NAMES.items():
        keys = {position.name: f"{name}-{position.name}" for position in cycle.positions}
        if drawn := [number for number, key in keys.items() if key in note.layout.drawings]:
            first = keys[drawn[0]]
            sheet = [note.layout.drawings[first] in sheet.drawings for sheet in note.layout.sheets].index(
                True
            )
            key = "all" if len(drawn) == len(keys) else "several" if drawn[1:] else "one"
            which = words(f"note_motion.cycle.{key}", numbers=note.listed(drawn))
            scale = note.scale_text(quantity, first)
            yield words(f"note_motion.cycle.{name}", which=which, sheet=sheet + 1, scale=scale)
    yield words("note_motion.cycle.tables", v=table_number("cycle-v"), a=table_number("cycle-a"))


def _forces(note: LinkageNote) -> Iterator[Block]:
    words, rows, numbered = note.words, note.solved.rows, note.solved.at_rows
    sentences = [words("note_motion.cycle.forces", table=table_number("cycle-forces"))]
    is_on_shaft = bool(note.mechanism.drive.carried_inertia)
    if is_on_shaft:
        sentences.append(words("true_motion.on_shaft"))
    if note.solved.unbounded_reactions().any():
        sentences.append(words("note_motion.cycle.unbounded"))
    yield Paragraph(joined(" ", sentences))
    yield NumberedTable(forces_table(numbered, rows, words), "cycle-forces")
    moments = numbered.statics.balancing_load
    if np.abs(moments).max() > NOISE * numbered.force_scale.max():
        peak = int((np.abs(moments) >= (1 - _EQUAL) * np.abs(moments).max()).argmax())
        size, number = (
            words.quantity(abs(moments[peak]), "N" if note.driver.slides else "N*m"),
            rows.names[peak],
        )
        sense = note.driver_sense(moments[peak])
        topic = "true_motion" if is_on_shaft else "note_motion.cycle"
        if np.ptp(moments) < _CONSTANT * abs(moments[peak]):
            yield Conclusion(words(f"{topic}.constant", size=size, sense=sense))
        else:
            sentences = [words(f"{topic}.conclusion", size=size, number=number, sense=sense)]
            equal = np.flatnonzero(np.abs(moments - moments[peak]) <= _EQUAL * abs(moments[peak]))
            if others := [rows.names[index] for index in equal if index != peak]:
                key = "same_at_several" if others[1:] else "same_at"
                sentences.append(words(f"note_motion.cycle.{key}", numbers=note.listed(others)))
            yield Conclusion(joined(" ", sentences))


def diagrams_section(note: LinkageNote) -> Iterator[Block]:
    words, solved = note.words, note.solved
    graph = kinematic_diagrams(solved, words, note.layout.sheets[0].size)
    scale = note.layout.drawings["diagrams"].scale
    yield Heading(words("note_motion.diagrams.title"))
    figure = figure_number("diagrams")
    yield Paragraph(words("note_motion.diagrams.method", link=solved.linkage.output, figure=figure))
    turn = var("Φ", solved.cycle.span.width, "deg", words("note_motion.diagrams.turn"))
    symbol, unit = rate_names(note.mechanism)[0]
    speed = var(symbol, solved.speed, unit, words("note_motion.crank_omega"))
    axis_length = solved.times(solved.cycle.steps)[-1] / scale
    axis = millimetres(Symbol("L"), axis_length, words("note_motion.diagrams.axis"))
    time_scale = var("μ_t", scale, "s/mm")
    if stroke := note.mechanism.drive.stroke:
        symbol = replace(notation.coordinate(note.mechanism), base="Δs")
        whole = var(replace(symbol, sup="max"), stroke.length, "m", words("note_motion.diagrams.turn"))
        yield Calculation(time_scale, whole / (speed * axis))
    else:
        yield Calculation(time_scale, PI * turn / (degrees(180) * speed * axis))

    factors = [
        var(Symbol("μ", plot.axis.index), factor, per_millimetre(plot.axis.unit))
        for plot, factor in zip(graph.plots, graph.factors(scale), strict=True)
    ]
    sentences = [words("note_motion.diagrams.chords", scale=note.equals(factors[0]))]
    if graph.is_partly_calculated:
        sentences = [
            words("note_motion.diagrams.laid_off", scale=note.equals(factors[0])),
            *calculation_notes(graph, words),
            words("note_motion.diagrams.calculated", scale=note.equals(factors[1])),
        ]
    yield Paragraph(joined(" ", sentences))
    for order, (stage, pole) in enumerate(zip(graph.stages, graph.poles(scale), strict=True), 1):
        meaning = words(f"note_motion.diagrams.pole_{stage.derivative}")
        distance = millimetres(graph.pole_symbol(order), pole, meaning)
        yield Calculation(factors[stage.derivative], factors[stage.function] / (time_scale * distance))
    yield from map(Paragraph, halving_notes(solved, words))
    yield Picture("diagrams")
    compared = words("note_motion.diagrams.compared", table=table_number("comparison"))
    of_speed, of_acceleration = (Symbol("δ", plot.axis.index) for plot in graph.plots[1:])
    errors = words("note_motion.diagrams.errors", speed=of_speed, acceleration=of_acceleration)
    yield Paragraph(
        joined(" ", [compared, errors, words("kinematics.note.measured"), *error_notes(solved, words)])
    )
    yield NumberedTable(comparison_table(solved, words, note.layout.drawings), "comparison")
