"""The whole cycle: the kinematic diagrams if the sheet has them, and tables by position."""

from collections.abc import Iterator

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
from planplot.subjects.linkage.figures.diagrams import comparison_table, kinematic_diagrams
from planplot.subjects.linkage.figures.force_tables import forces_table
from planplot.subjects.linkage.figures.tables import motion_table
from planplot.text.rich import Symbol, rich


def cycle_section(note: LinkageNote) -> Iterator[Block]:
    words, cycle, numbered = note.words, note.solved.cycle, note.solved.numbered
    yield Heading(words("note_motion.cycle.title"))
    start = "range"
    if cycle.turns_fully:
        start = "dead" if note.solved.linkage.stroke() else "zero"
    primes = (" ", words("note_motion.cycle.primes")) if len(cycle.positions) > cycle.count else ()
    yield Paragraph(rich(words(f"note_motion.cycle.from_{start}", count=cycle.count), *primes))
    working = next(position.name for position in cycle.positions if position.working)
    tables = {key: table_number(f"cycle-{key}") for key in ("v", "a", "forces")}
    yield Paragraph(words("note_motion.cycle.tables", working=working, **tables))
    yield NumberedTable(motion_table(numbered, cycle.numbering, "v", words), "cycle-v")
    yield NumberedTable(motion_table(numbered, cycle.numbering, "a", words), "cycle-a")
    yield NumberedTable(forces_table(numbered, cycle.numbering, words), "cycle-forces")
    moments = np.abs(numbered.statics.balancing_moment)
    if moments.max() > NOISE * numbered.force_scale.max():
        peak = int(moments.round(6).argmax())  # rounded, so that the first of equal peaks is named
        size = words.equals(note.name(numbered.statics.balancing), moments[peak], "N*m")
        yield Conclusion(words("note_motion.cycle.conclusion", size=size, number=cycle.numbering.names[peak]))
    if "diagrams" in note.layout.drawings:
        yield from diagrams_section(note)


def diagrams_section(note: LinkageNote) -> Iterator[Block]:
    words, solved = note.words, note.solved
    graph, scale = kinematic_diagrams(solved, words), note.layout.drawings["diagrams"].scale
    yield Heading(words("note_motion.diagrams.title"))
    figure = figure_number("diagrams")
    yield Paragraph(words("note_motion.diagrams.method", link=solved.linkage.output, figure=figure))
    turn = var("Φ", solved.cycle.span.width, "deg", words("note_motion.diagrams.turn"))
    omega = var(Symbol("ω", str(note.crank)), solved.speed, "rad/s", words("note_motion.crank_omega"))
    axis_length = solved.times(solved.cycle.steps)[-1] / scale
    axis = millimetres(Symbol("L"), axis_length, words("note_motion.diagrams.axis"))
    time_scale = var("μ_t", scale, "s/mm")
    yield Calculation(time_scale, PI * turn / (degrees(180) * omega * axis))

    factors = [
        var(Symbol("μ", plot.axis.index), factor, per_millimetre(plot.axis.unit))
        for plot, factor in zip(graph.plots, graph.factors(scale), strict=True)
    ]
    yield Paragraph(words("note_motion.diagrams.chords", scale=note.equals(factors[0])))
    for order, pole in enumerate(graph.poles(scale), 1):
        distance = millimetres(Symbol("H", str(order)), pole, words(f"note_motion.diagrams.pole_{order}"))
        yield Calculation(factors[order], factors[order - 1] / (time_scale * distance))
    yield Picture("diagrams")
    yield Paragraph(words("note_motion.diagrams.compared", table=table_number("comparison")))
    yield NumberedTable(comparison_table(solved, words), "comparison")
