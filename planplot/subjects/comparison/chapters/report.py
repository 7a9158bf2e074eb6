"""The report on a linkage's kinematics by plans, by closed formulas and by diagrams."""

from collections.abc import Iterator

from planplot.drawing.layout.sheets import Layout
from planplot.note.document import (
    Block,
    Calculation,
    Conclusion,
    Heading,
    NumberedTable,
    Paragraph,
    table_number,
)
from planplot.note.formula import var
from planplot.note.laboratory import assignment
from planplot.subjects.comparison.chapters.closed_forms import analytic_section, program_section
from planplot.subjects.comparison.solve.comparison import Comparison
from planplot.subjects.comparison.tables import data_table, working_table
from planplot.subjects.linkage.chapters.context import LinkageNote
from planplot.subjects.linkage.chapters.cycle import diagrams_section
from planplot.subjects.linkage.chapters.plans import acceleration_section, velocity_section
from planplot.subjects.linkage.chapters.positions import positions_section
from planplot.subjects.linkage.chapters.turning import turning_section
from planplot.subjects.linkage.figures.diagrams import output_axes
from planplot.text.rich import Symbol
from planplot.text.wording import Words


def comparison_chapters(comparison: Comparison, layout: Layout, words: Words) -> list[Block]:
    note = LinkageNote(comparison.solved, layout, words)
    aim = words("comparison.report.aim", mechanism=words(f"comparison.kind.{comparison.form.kind}"))
    return [
        assignment(aim, words, data_table(comparison, words)),
        *positions_section(note),
        *velocity_section(note),
        *acceleration_section(note),
        *turning_section(note),
        *analytic_section(comparison, words),
        *program_section(comparison, words),
        *diagrams_section(note),
        *_errors(comparison, words),
    ]


def _errors(comparison: Comparison, words: Words) -> Iterator[Block]:
    yield Heading(words("comparison.title.errors"))
    yield Paragraph(words("comparison.report.plans", table=table_number("working")))
    yield NumberedTable(working_table(comparison, words), "working")
    yield Paragraph(words("comparison.report.diagrams", table=table_number("comparison")))
    errors, axes = comparison.errors("drawn_diagrams"), output_axes(comparison.solved)[1:]
    for axis, exact, error in zip(axes, comparison.by_method["analytic"], errors, strict=True):
        peak = var(Symbol(axis.index, "max"), abs(exact).max(), axis.unit, words("comparison.name.peak"))
        greatest = error / 100 * abs(exact).max()
        deviation = var(Symbol("Δ" + axis.index), greatest, axis.unit, words("comparison.name.miss"))
        yield Calculation(var(Symbol("δ", axis.index), error, "%", digits=3), 100 * deviation / peak)
    velocity, acceleration = (words.quantity(error, "%", 3) for error in errors)
    percentages = {"velocity": velocity, "acceleration": acceleration}
    yield Conclusion(words("comparison.report.agree"))
    chords = comparison.solved.drawn_chords
    yield Conclusion(words("comparison.report.chords", count=len(chords.x) - chords.periodic, **percentages))
