"""The report on a link's moment of inertia."""

from planplot.note.document import (
    Block,
    Conclusion,
    Heading,
    Paragraph,
    Picture,
    Step,
    Tabular,
    figure_number,
    table_number,
)
from planplot.note.formula import PI, var
from planplot.note.laboratory import assignment, gravity, mean, quantity
from planplot.subjects.inertia.solve import LinkInertia
from planplot.subjects.inertia.tables import given, remarks, results, tables
from planplot.text.wording import Words


def inertia_chapters(found: LinkInertia, words: Words) -> list[Block]:
    entries, shown = given(found, words) | results(found, words), tables(found, words)
    q = {key: quantity(entry) for key, entry in entries.items()}
    g, weight, length, suspension = gravity(words), q["weight"], q["length"], q["suspension"]
    periods = [var(f"T_{number}", period, "s") for number, period in enumerate(found.periods, 1)]
    period = mean(periods) if len(periods) > 1 else var("t", found.link.times[0], "s") / q["swings"]
    outcome = words(
        "inertia.report.found",
        pendulum=entries["by_pendulum"].stated(words),
        masses=entries["by_masses"].stated(words),
        difference=entries["difference"].shown(words),
    )
    return [
        assignment(words("inertia.report.aim"), words, shown["data"]),
        Heading(words("inertia.title.first")),
        Paragraph(words("inertia.report.weighing", figure=figure_number("weighing"))),
        Step(q["arm_a"], q["reaction"] * length / weight),
        Step(q["arm_b"], length - q["arm_a"]),
        Picture("weighing"),
        Paragraph(words("inertia.report.masses", figure=figure_number("masses"))),
        Step(q["mass"], weight / g),
        Step(q["mass_a"], q["mass"] * q["arm_b"] / length),
        Step(q["mass_b"], q["mass"] - q["mass_a"]),
        Picture("masses"),
        Paragraph(words("inertia.report.by_masses")),
        Step(q["by_masses"], q["mass_a"] * q["arm_a"] ** 2 + q["mass_b"] * q["arm_b"] ** 2),
        Heading(words("inertia.title.second")),
        Paragraph(words("inertia.report.pendulum", figure=figure_number("pendulum"))),
        Step(suspension, q["arm_a"] + q["bore_a"] / 2),
        Picture("pendulum"),
        Paragraph(words("inertia.report.timing", table=table_number("periods"))),
        Step(q["period"], period),
        Tabular(shown["periods"], "periods"),
        Paragraph(words("inertia.report.steiner")),
        Step(q["by_pendulum"], weight * suspension * (q["period"] ** 2 / (4 * PI**2) - suspension / g)),
        Heading(words("inertia.title.comparison")),
        Paragraph(words("inertia.report.comparison", table=table_number("results"))),
        Step(q["difference"], abs(q["by_pendulum"] - q["by_masses"]) / q["by_pendulum"] * 100),
        Tabular(shown["results"], "results"),
        Conclusion(outcome),
        *map(Conclusion, remarks(found, words) or [words("inertia.report.static")]),
    ]
