"""The report on balancing a rotor on Shitikov's machine."""

from planplot.drawing.layout.sheets import Layout
from planplot.drawing.quantities import quantity_table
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
from planplot.note.formula import acos, sqrt, var
from planplot.note.laboratory import assignment, quantity
from planplot.note.readings import readings_row
from planplot.subjects.balancing.chapters.unbalance import available_rows, choice_steps
from planplot.subjects.balancing.solve import MeasuredUnbalance
from planplot.subjects.balancing.tables import FOUR_ANGLES, ShownUnits, shitikov_quantities, shitikov_tables
from planplot.text.rich import Table, rich
from planplot.text.wording import Words


def shitikov_chapters(measured: MeasuredUnbalance, layout: Layout, words: Words) -> list[Block]:
    """Return the report in reading order."""
    runs, index = measured.runs, words.plain("balancing.counterweight_index")
    rows, units = shitikov_quantities(measured, words), ShownUnits([runs.trial_mass])
    term = {key: quantity(row) for key, row in rows.items()}
    outcome = {key: row.value_text(words) for key, row in rows.items()}
    alone, at_0, at_180 = (var(f"A_{n}", 1000 * mean, "mm") for n, mean in enumerate(measured.amplitudes, 1))
    trial = term["trial_amplitude"]
    amplitudes_table, angles_table, _ = shitikov_tables(measured, words)
    caption = words.scale("A", layout.drawings["parallelogram"].scale, "mm")
    blocks: list[Block] = [
        assignment(words("balancing.shitikov.aim"), words, _given_table(measured, words)),
        Heading(words("balancing.shitikov.amplitudes")),
        Paragraph(
            rich(
                words("balancing.shitikov.why", figure=figure_number("machine")),
                " ",
                words("balancing.shitikov.assumed"),
            )
        ),
        Picture("machine"),
        Paragraph(words("balancing.shitikov.runs", table=table_number("amplitudes"))),
        NumberedTable(amplitudes_table, "amplitudes"),
        Heading(words("balancing.shitikov.unbalance_title")),
        Paragraph(words("balancing.shitikov.sides", figure=figure_number("parallelogram"), scale=caption)),
        Calculation(trial, sqrt((at_0**2 + at_180**2 - 2 * alone**2) / 2)),
        Picture("parallelogram"),
        Paragraph(words("balancing.shitikov.proportion")),
        Calculation(term["sensitivity"], trial / (term["trial_mass"] * term["trial_radius"])),
        Calculation(term["unbalance"], alone / term["sensitivity"]),
        *choice_steps(measured.counterweight, index, term["unbalance"], units, words),
        Paragraph(words("balancing.shitikov.cosine")),
        Calculation(term["angle"], acos((alone**2 + trial**2 - at_180**2) / (2 * alone * trial))),
        Heading(words("balancing.shitikov.checks")),
        Paragraph(
            words("balancing.shitikov.four", figure=figure_number("places"), table=table_number("checks"))
        ),
        Picture("places"),
        NumberedTable(angles_table, "checks"),
        Conclusion(words("balancing.shitikov.found", **outcome)),
    ]
    if measured.residuals:
        residual = var(words("balancing.shitikov.residual"), 1000 * min(measured.residuals), "mm")
        blocks.append(Paragraph(words("balancing.shitikov.least")))
        blocks.append(Calculation(term["residual_share"], residual / alone * 100))
        blocks.append(Conclusion(words("balancing.shitikov.checked", **outcome)))
    else:
        angles = "; ".join(words.quantity(round(angle, 1), "deg") for angle in measured.angles)
        blocks.append(Conclusion(words("balancing.shitikov.unchecked", angles=angles)))
    return [*blocks, Conclusion(words("balancing.shitikov.other_plane"))]


def _given_table(measured: MeasuredUnbalance, words: Words) -> Table:
    """Return the trial mass, the counterweights to choose from, and every reading."""
    runs, rows = measured.runs, shitikov_quantities(measured, words)
    given = [rows["trial_mass"], rows["trial_radius"]]
    given += available_rows(runs.available, ShownUnits([runs.trial_mass]), words)
    for number, repeated in enumerate(runs.amplitudes, 1):
        name = words(f"balancing.shitikov.run_{number}")
        given.append(readings_row(name, f"A_{number}", [1000 * value for value in repeated], "mm", words))
    for angle, left in zip(FOUR_ANGLES, runs.residuals, strict=False):
        name, symbol = (
            words("balancing.shitikov.run_check", angle=angle),
            words("balancing.shitikov.residual"),
        )
        given.append(readings_row(name, symbol, [1000 * value for value in left], "mm", words))
    return quantity_table(words("laboratory.data"), given, words)
