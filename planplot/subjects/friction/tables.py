"""The tables of a linkage's friction."""

from collections.abc import Sequence

from planplot.drawing.quantities import NamedQuantity, quantity_table
from planplot.subjects.friction.solve import Losses
from planplot.subjects.linkage.figures import notation
from planplot.subjects.linkage.figures.tables import format_column
from planplot.subjects.linkage.solve.motion import PlanPoint
from planplot.subjects.linkage.solve.structure import Pair
from planplot.text.rich import Inline, Symbol, Table, rich
from planplot.text.wording import Words


def pair_name(pair: Pair) -> Inline:
    links = "–".join(map(str, pair.links))
    return rich(links, " (", notation.point(PlanPoint(pair.point)), ")") if pair.point else links


def power_symbol(key: str, words: Words) -> Symbol:
    return Symbol("P", words.plain(f"friction.index.{key}"))


def losses_table(losses: Losses, words: Words) -> Table:
    """Return the table of the losses at the working position, with their means over the cycle."""
    working, means = losses.at(losses.solved.working), losses.means
    header: list[Inline] = [
        words("friction.column.pair"),
        Symbol("f"),
        words.heading(rich(Symbol("d"), ", ", Symbol("l")), "mm"),
        words.heading(Symbol("N"), "N"),
        words.heading(Symbol("ω"), "rad/s"),
        words.heading(Symbol("v"), "m/s"),
        words.heading(Symbol("P"), "W"),
        words.heading(power_symbol("mean", words), "W"),
    ]
    forces = format_column([loss.normal_force[0] for loss in working], words)
    speeds = format_column([loss.speed[0] for loss in working], words, losses.solved.speed)
    now = [float(loss.power[0]) for loss in working]
    powers, mean = format_column([*now, sum(now)], words), format_column([*means.lost, means.friction], words)
    rows: list[Sequence[Inline]] = []
    for k, (pair, coefficient, size, _) in enumerate(losses.bearings):
        data = [pair_name(pair), words.number(coefficient), words.number(1000 * size) if size else "–"]
        speed_cells = (speeds[k], "–") if pair.point else ("–", speeds[k])
        rows.append([*data, forces[k], *speed_cells, powers[k], mean[k]])
    rows.append([words("friction.column.total"), *["–"] * 5, powers[-1], mean[-1]])
    return Table(words("friction.title.losses"), header, rows)


def cycle_powers(losses: Losses, words: Words) -> dict[str, NamedQuantity]:
    """Return the mean powers and the efficiency, as far as the linkage has them."""
    means = losses.means
    powers = {"driving": means.driving, "useful": means.useful, "friction": means.friction}
    named = {
        key: NamedQuantity(words(f"friction.name.{key}"), power_symbol(key, words), power, "W")
        for key, power in powers.items()
        if (not means.unbounded if key == "friction" else power)
    }
    if means.efficiency is not None:
        named["efficiency"] = NamedQuantity(words("friction.name.efficiency"), Symbol("η"), means.efficiency)
    return named


def friction_tables(losses: Losses, words: Words) -> dict[str, Table]:
    tables = {"friction": losses_table(losses, words)}
    if powers := cycle_powers(losses, words):
        tables["efficiency"] = quantity_table(words("friction.title.cycle"), powers.values(), words)
    return tables
