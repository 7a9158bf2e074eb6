"""The tables of a linkage's friction, and what must be said of them."""

from collections.abc import Sequence

from planplot.drawing.quantities import NamedQuantity, quantity_table
from planplot.subjects.friction.solve import Losses
from planplot.subjects.linkage.figures import notation
from planplot.subjects.linkage.figures.tables import cells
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
    """At the working position, and the mean over the cycle."""
    found, means = losses.at(losses.solved.working), losses.means
    pace = losses.solved.speed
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
    pressures = cells([loss.pressure[0] for loss in found], words)
    speeds = cells([loss.speed[0] for loss in found], words, pace)
    now = [float(loss.power[0]) for loss in found]
    powers, mean = cells([*now, sum(now)], words), cells([*means.lost, means.friction], words)
    rows: list[Sequence[Inline]] = [
        [
            pair_name(bearing.pair),
            words.number(bearing.coefficient),
            words.number(1000 * bearing.size) if bearing.size else "–",
            pressures[k],
            *((speeds[k], "–") if bearing.pair.point else ("–", speeds[k])),
            powers[k],
            mean[k],
        ]
        for k, bearing in enumerate(losses.bearings)
    ]
    rows.append([words("friction.column.total"), *["–"] * 5, powers[-1], mean[-1]])
    return Table(words("friction.title.losses"), header, rows)


def cycle_powers(losses: Losses, words: Words) -> dict[str, NamedQuantity]:
    means = losses.means
    powers = {"driving": means.driving, "useful": means.useful, "friction": means.friction}
    found = {
        key: NamedQuantity(words(f"friction.name.{key}"), power_symbol(key, words), power, "W")
        for key, power in powers.items()
        if power or key == "friction"
    }
    if means.efficiency is not None:
        found["efficiency"] = NamedQuantity(words("friction.name.efficiency"), Symbol("η"), means.efficiency)
    return found


def friction_tables(losses: Losses, words: Words) -> dict[str, Table]:
    efficiency = quantity_table(words("friction.title.cycle"), cycle_powers(losses, words).values(), words)
    return {"friction": losses_table(losses, words), "efficiency": efficiency}


def friction_notices(losses: Losses, words: Words) -> list[Inline]:
    solved, means = losses.solved, losses.means
    said = {
        "assumed": True,
        "rocking": not solved.cycle.turns_fully,
        "at_rest": not solved.mechanism.drive.omega,
        "stalls" if means.driving and not means.useful else "idle": means.efficiency is None,
        "heavy": means.efficiency is not None and means.efficiency < 0.5,
    }
    return [words(f"friction.notice.{key}") for key, holds in said.items() if holds]
