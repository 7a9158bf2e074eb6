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
from planplot.subjects.linkage.chapters.reading import Reading, millimetres, per_millimetre
from planplot.subjects.linkage.figures.diagrams import comparison_table, kinematic_diagrams
from planplot.subjects.linkage.figures.tables import forces_table, motion_table
from planplot.text.rich import Symbol, rich


def cycle_section(read: Reading) -> Iterator[Block]:
    words, solved = read.words, read.solved
    yield Heading(words("note_motion.cycle.title"))
    start = "range" if not solved.cycle.turns_fully else "dead" if solved.linkage.stroke() else "zero"
    working = next(position.name for position in solved.cycle.positions if position.working)
    primes = (
        (" ", words("note_motion.cycle.primes")) if len(solved.cycle.positions) > solved.cycle.count else ()
    )
    yield Paragraph(rich(words(f"note_motion.cycle.from_{start}", count=solved.cycle.count), *primes))
    tables = {key: table_number(f"cycle-{key}") for key in ("v", "a", "forces")}
    yield Paragraph(words("note_motion.cycle.tables", working=working, **tables))
    yield NumberedTable(motion_table(solved.numbered, solved.cycle.numbering, "v", words), "cycle-v")
    yield NumberedTable(motion_table(solved.numbered, solved.cycle.numbering, "a", words), "cycle-a")
    yield NumberedTable(forces_table(solved.numbered, solved.cycle.numbering, words), "cycle-forces")
    moments = np.abs(solved.numbered.statics.balancing_moment)
    if moments.max() > 1e-9 * solved.numbered.force_scale.max():
        k = int(moments.round(6).argmax())
        size = words.equals(read.name(solved.numbered.statics.balancing), moments[k], "N*m")
        yield Conclusion(
            words("note_motion.cycle.conclusion", size=size, number=solved.cycle.numbering.names[k])
        )
    if "diagrams" in read.layout.drawings:
        yield from diagrams_section(read)


def diagrams_section(read: Reading) -> Iterator[Block]:
    words, solved = read.words, read.solved
    graph, scale = kinematic_diagrams(solved, words), read.layout.drawings["diagrams"].scale
    yield Heading(words("note_motion.diagrams.title"))
    yield Paragraph(
        words("note_motion.diagrams.method", link=solved.linkage.output, figure=figure_number("diagrams"))
    )
    turn = var("Φ", solved.cycle.span.width, "deg", words("note_motion.diagrams.turn"))
    omega = var(Symbol("ω", str(read.crank)), solved.speed, "rad/s", words("note_motion.crank_omega"))
    axis = millimetres(
        Symbol("L"), solved.times(solved.cycle.steps)[-1] / scale, words("note_motion.diagrams.axis")
    )
    time = var("μ_t", scale, "s/mm")
    yield Calculation(time, PI * turn / (degrees(180) * omega * axis))

    factors = [
        var(Symbol("μ", plot.axis.index), factor, per_millimetre(plot.axis.unit))
        for plot, factor in zip(graph.plots, graph.factors(scale), strict=True)
    ]
    yield Paragraph(words("note_motion.diagrams.chords", scale=read.equals(factors[0])))
    for order, pole in enumerate(graph.poles(scale), 1):
        distance = millimetres(Symbol("H", str(order)), pole, words(f"note_motion.diagrams.pole_{order}"))
        yield Calculation(factors[order], factors[order - 1] / (time * distance))
    yield Picture("diagrams")
    yield Paragraph(words("note_motion.diagrams.compared", table=table_number("comparison")))
    yield NumberedTable(comparison_table(solved, words), "comparison")
