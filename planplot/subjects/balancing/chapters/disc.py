"""The report on the static balancing of a disc."""

from planplot.drawing.layout.sheets import Layout
from planplot.drawing.quantities import quantity_table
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
from planplot.note.formula import var
from planplot.note.laboratory import assignment, gravity, quantity
from planplot.subjects.balancing.chapters.unbalance import balance_equation, closing_steps
from planplot.subjects.balancing.solve import BalancedDisc
from planplot.subjects.balancing.tables import Units, disc_results, disc_tables, numbered
from planplot.text.rich import Symbol
from planplot.text.wording import Words


def disc_chapters(balanced: BalancedDisc, layout: Layout, words: Words) -> list[Block]:
    entries = disc_results(balanced, words)
    data = quantity_table(
        words("laboratory.data"), [entries[key] for key in ("diameter", "weight", "radius")], words
    )
    blocks: list[Block] = [
        assignment(words("balancing.disc.aim"), words, data),
        Heading(words("laboratory.rig")),
        Paragraph(words("balancing.disc.why", figure=figure_number("rig"))),
        Picture("rig"),
    ]
    if balanced.disc.trials:
        blocks += _trials(balanced, words)
    if balanced.disc.masses:
        blocks += _polygon(balanced, layout, words)
    if balanced.disc.trials and balanced.eccentricity:
        difference = 100 * abs(balanced.trial_eccentricity / balanced.eccentricity - 1)
        blocks.append(
            Conclusion(words("balancing.disc.apart", difference=words.quantity(round(difference, 1), "%")))
        )
    return [
        *blocks,
        Paragraph(words("balancing.disc.summary", table=table_number("results"))),
        Tabular(disc_tables(balanced, words)["results"], "results"),
    ]


def _trials(balanced: BalancedDisc, words: Words) -> list[Block]:
    entries = disc_results(balanced, words)
    counterweight, radius, eccentricity = (
        entries[key] for key in ("trial_weight", "radius", "trial_eccentricity")
    )
    found = {
        "weight": counterweight.shown(words),
        "radius": radius.shown(words),
        "eccentricity": eccentricity.shown(words),
    }
    return [
        Heading(words("balancing.disc.trials")),
        Paragraph(words("balancing.disc.by_trials", table=table_number("trials"))),
        Step(
            quantity(eccentricity), quantity(counterweight) * quantity(radius) / quantity(entries["weight"])
        ),
        Tabular(disc_tables(balanced, words)["trials"], "trials"),
        Conclusion(words("balancing.disc.tried", **found)),
    ]


def _polygon(balanced: BalancedDisc, layout: Layout, words: Words) -> list[Block]:
    units, scale = Units.of(balanced.disc.masses), layout.drawings["static"].scale
    index, factor = (words.plain(f"balancing.{key}") for key in ("counterweight", "static_index"))
    blocks: list[Block] = [
        Heading(words("balancing.disc.polygon")),
        Paragraph(
            words("balancing.disc.condition", figure=figure_number("end-view"), table=table_number("masses"))
        ),
        balance_equation([*numbered(balanced.disc.masses), index]),
        Picture("end-view"),
        Tabular(disc_tables(balanced, words)["masses"], "masses"),
        Paragraph(
            words(
                "balancing.disc.lay_off",
                figure=figure_number("static"),
                scale=words.scale(factor, scale, units.static_unit),
            )
        ),
        Picture("static"),
    ]
    if balanced.counterweight is None:
        return [
            *blocks,
            Paragraph(words("balancing.rotor.closed")),
            Conclusion(words("balancing.disc.needless")),
        ]
    entries = disc_results(balanced, words)
    q = {key: quantity(entry) for key, entry in entries.items()}
    weight = q["weight"] * units.factor if units.factor != 1 else q["weight"]
    found = {key: entries[key].shown(words) for key in ("mass", "radius", "angle", "eccentricity")}
    return [
        *blocks,
        *closing_steps(
            q["unbalance"], index, balanced.counterweight.angle, var(Symbol("μ", factor), scale), words
        ),
        Paragraph(words("balancing.disc.then")),
        Step(q["mass"], q["unbalance"] / q["radius"]),
        Step(q["eccentricity"], q["unbalance"] * gravity(words) / weight),
        Conclusion(words("balancing.disc.found", **found)),
    ]
