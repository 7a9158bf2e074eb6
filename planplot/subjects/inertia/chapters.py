"""A `Calculation` prints a formula, the numbers put into it, and the result that `solve` found."""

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
from planplot.note.formula import PI, sqrt, total, var
from planplot.note.laboratory import assignment, gravity, quantity
from planplot.note.readings import readings_row
from planplot.subjects.inertia.solve import LinkInertia
from planplot.subjects.inertia.tables import inertia_tables, quantities
from planplot.text.rich import rich
from planplot.text.wording import Words


def inertia_chapters(inertia: LinkInertia, layout: Layout, words: Words) -> list[Block]:
    """Return the report in reading order. A `Picture` shows the sheet's panel that has the same key."""
    readings, results = quantities(inertia, words)
    _, periods_table, results_table = inertia_tables(inertia, words)
    times = readings_row(words("inertia.name.times"), "t", inertia.link.times, "s", words)
    readings_table = quantity_table(words("laboratory.readings"), [*readings.values(), times], words)
    term = {key: quantity(row) for key, row in (readings | results).items()}  # the terms of the formulas
    weight, length, suspension = term["weight"], term["length"], term["suspension"]
    g = gravity(words)
    timings = [var(f"t_{n}", time, "s") for n, time in enumerate(inertia.link.times, 1)]
    if len(timings) > 1:
        mean_period = total(timings) / (len(timings) * term["swings"])
    else:
        mean_period = var("t", inertia.link.times[0], "s") / term["swings"]
    outcome = {key: results[key].equation_text(words) for key in ("by_pendulum", "by_masses")}
    return [
        assignment(words("inertia.report.aim"), words, readings_table),
        Heading(words("inertia.title.by_masses")),
        Paragraph(words("inertia.report.weighing", figure=figure_number("weighing"))),
        Calculation(term["arm_a"], term["reaction"] * length / weight),
        Calculation(term["arm_b"], length - term["arm_a"]),
        Picture("weighing"),
        Paragraph(words("inertia.report.masses", figure=figure_number("masses"))),
        Calculation(term["mass"], weight / g),
        Calculation(term["mass_a"], term["mass"] * term["arm_b"] / length),
        Calculation(term["mass_b"], term["mass"] - term["mass_a"]),
        Picture("masses"),
        Paragraph(words("inertia.report.by_masses")),
        Calculation(
            term["by_masses"], term["mass_a"] * term["arm_a"] ** 2 + term["mass_b"] * term["arm_b"] ** 2
        ),
        Heading(words("inertia.title.by_pendulum")),
        Paragraph(words("inertia.report.pendulum", figure=figure_number("pendulum"))),
        Calculation(suspension, term["arm_a"] + term["bore_a"] / 2),
        Picture("pendulum"),
        Paragraph(words("inertia.report.timing", table=table_number("periods"))),
        Calculation(term["period"], mean_period),
        NumberedTable(periods_table, "periods"),
        Paragraph(rich(words("inertia.report.assumed"), " ", words("inertia.report.steiner"))),
        Calculation(
            term["by_pendulum"], weight * suspension * (term["period"] ** 2 / (4 * PI**2) - suspension / g)
        ),
        Calculation(term["gyration"], sqrt(term["by_pendulum"] / term["mass"])),
        Heading(words("inertia.title.comparison")),
        Paragraph(words("inertia.report.comparison", table=table_number("results"))),
        Calculation(
            term["difference"], abs(term["by_pendulum"] - term["by_masses"]) / term["by_pendulum"] * 100
        ),
        NumberedTable(results_table, "results"),
        Conclusion(
            words("inertia.report.found", **outcome, difference=results["difference"].value_text(words))
        ),
        Conclusion(words("inertia.report.static")),
    ]
