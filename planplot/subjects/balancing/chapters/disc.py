"""The report on the static balancing of a disc."""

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
from planplot.note.formula import var
from planplot.note.laboratory import assignment, gravity, quantity
from planplot.note.readings import readings_row
from planplot.subjects.balancing.chapters.unbalance import balance_equation, closing_steps
from planplot.subjects.balancing.solve import BalancedDisc
from planplot.subjects.balancing.tables import (
    ShownUnits,
    disc_quantities,
    disc_trials_table,
    masses_table,
)
from planplot.text.rich import Symbol, Table, rich
from planplot.text.wording import Words


def disc_chapters(balanced: BalancedDisc, layout: Layout, words: Words) -> list[Block]:
    """Return the report in reading order."""
    rows = disc_quantities(balanced, words)
    term = {key: quantity(row) for key, row in rows.items()}
    outcome = {key: row.value_text(words) for key, row in rows.items()}
    blocks: list[Block] = [
        assignment(words("balancing.disc.aim"), words, *_given_tables(balanced, words)),
        Heading(words("laboratory.rig")),
        Paragraph(
            rich(
                words("balancing.disc.why", figure=figure_number("rig")), " ", words("balancing.disc.assumed")
            )
        ),
        Picture("rig"),
    ]
    if balanced.disc.trials:
        blocks += [
            Heading(words("balancing.disc.trials")),
            Paragraph(words("balancing.disc.by_trials", table=table_number("trials"))),
            Calculation(term["trial_eccentricity"], term["trial_weight"] * term["radius"] / term["weight"]),
            NumberedTable(disc_trials_table(balanced, words), "trials"),
            Conclusion(words("balancing.disc.tried", **outcome)),
        ]
    if balanced.disc.masses:
        blocks += _polygon_section(balanced, layout, words)
    if balanced.disc.trials and balanced.eccentricity:
        percent = round(100 * abs(balanced.trial_eccentricity / balanced.eccentricity - 1), 1)
        blocks.append(Conclusion(words("balancing.disc.apart", difference=words.quantity(percent, "%"))))
    return blocks


def _given_tables(balanced: BalancedDisc, words: Words) -> list[Table]:
    """Return the readings, and the known masses if there are any."""
    disc, rows = balanced.disc, disc_quantities(balanced, words)
    diameters = [1000 * diameter for diameter in disc.diameters]
    given = [
        readings_row(rows["diameter"].name, "D", diameters, "mm", words),
        readings_row(rows["weight"].name, "Q", disc.weights, "N", words),
        rows["radius"],
    ]
    if disc.trials:
        name, weights = words("balancing.disc.trial_weights"), [trial.counterweight for trial in disc.trials]
        given.append(readings_row(name, rows["trial_weight"].symbol, weights, "N", words))
    tables = [quantity_table(words("laboratory.data"), given, words)]
    if disc.masses:
        units, found = ShownUnits(disc.masses.values()), ["position", "static", "dynamic"]
        tables.append(masses_table(words("balancing.masses"), disc.masses, units, words, omit=found))
    return tables


def _polygon_section(balanced: BalancedDisc, layout: Layout, words: Words) -> list[Block]:
    """Return the section that finds the counterweight from the polygon of the known masses."""
    units = ShownUnits(balanced.disc.masses.values())
    index = words.plain("balancing.counterweight_index")
    scale_index = words.plain("balancing.static.index")
    scale = layout.drawings["static"].scale
    caption = words.scale(scale_index, scale, units.unbalance["static"])
    given = ["mass", "radius", "angle", "position", "dynamic"]
    unbalances = masses_table(words("balancing.rotor.unbalances"), balanced.disc.masses, units, words, given)
    references = {"figure": figure_number("end-view"), "table": table_number("masses")}
    blocks: list[Block] = [
        Heading(words("balancing.disc.polygon")),
        Paragraph(words("balancing.disc.condition", **references)),
        balance_equation([*balanced.disc.masses, index], "static"),
        Picture("end-view"),
        NumberedTable(unbalances, "masses"),
        Paragraph(words("balancing.disc.lay_off", figure=figure_number("static"), scale=caption)),
        Picture("static"),
    ]
    if balanced.counterweight is None:
        return [*blocks, Paragraph(words("balancing.closed")), Conclusion(words("balancing.disc.needless"))]
    rows = disc_quantities(balanced, words)
    term = {key: quantity(row) for key, row in rows.items()}
    weight = term["weight"] if units.mass == "kg" else term["weight"] * units.per_kilogram
    mu = var(Symbol("μ", scale_index), scale)
    return [
        *blocks,
        *closing_steps(term["unbalance"], index, balanced.counterweight.angle, mu, words),
        Paragraph(words("balancing.disc.then")),
        Calculation(term["mass"], term["unbalance"] / term["radius"]),
        Calculation(term["eccentricity"], term["unbalance"] * gravity(words) / weight),
        Conclusion(
            words("balancing.disc.found", **{key: row.value_text(words) for key, row in rows.items()})
        ),
    ]
