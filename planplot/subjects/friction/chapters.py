"""Friction: the power lost in each pair at the working position, and the efficiency over the cycle."""

from collections.abc import Iterator

from planplot.note.document import (
    Block,
    Calculation,
    Conclusion,
    Heading,
    NumberedTable,
    Paragraph,
    table_number,
)
from planplot.note.formula import maximum, signed_sum, total, var
from planplot.note.laboratory import quantity
from planplot.subjects.friction.solve import Loss, Losses
from planplot.subjects.friction.tables import (
    cycle_powers,
    friction_notices,
    losses_table,
    pair_name,
    power_symbol,
)
from planplot.subjects.linkage.chapters.reading import Reading
from planplot.subjects.linkage.figures import notation
from planplot.subjects.linkage.model import FRAME
from planplot.text.rich import Symbol, joined


def friction_section(read: Reading, losses: Losses) -> Iterator[Block]:
    words, found = read.words, losses.at(read.analysis)
    yield Heading(words("friction.title.chapter"))
    yield Paragraph(joined(" ", friction_notices(losses, words)))
    yield Heading(words("friction.title.losses"), 2)
    for key, alike in (
        ("turning", [loss for loss in found if loss.bearing.pair.point]),
        ("sliding", [loss for loss in found if not loss.bearing.pair.point]),
    ):
        if alike:
            yield Paragraph(words(f"friction.note.{key}"))
        for loss in alike:
            yield from _pair(read, loss)
    yield Heading(words("friction.title.cycle"), 2)
    yield from _cycle(read, losses)


def _pair(read: Reading, loss: Loss) -> Iterator[Block]:
    words, (pair, coefficient, size, _) = read.words, loss.bearing
    index = notation.pair_index(*pair.links)
    factor = var("f", coefficient, "", words("friction.name.coefficient"))
    force, unit = read.size(loss.reaction.force), "rad/s" if pair.point else "m/s"
    speed = read.quantity(Symbol("ω" if pair.point else "v", index), loss.speed[0], unit)
    acts = bool(speed.value and (force.value or loss.moment[0]))
    power = var(Symbol("P", index), loss.power[0] * acts, "W")
    if pair.point:
        first, second = (read.motion.links[link].omega[0] for link in pair.links)
        if pair.links[0] == FRAME:
            speed = read.omega(pair.links[1])
        else:
            both = [(first, read.omega(pair.links[0])), (-second, read.omega(pair.links[1]))]
            yield Calculation(speed, abs(signed_sum(sorted(both, key=lambda term: term[0] < 0))))
        yield Calculation(
            power, factor * force * speed * var("d", size, "m", words("friction.name.diameter")) / 2
        )
        return
    if size and loss.moment[0]:
        moment = var(Symbol("M", index), loss.moment[0], "N*m", words("friction.name.moment"))
        pressure = var(Symbol("N", index), loss.pressure[0], "N")
        yield Calculation(
            pressure, maximum(force, 2 * moment / var("l", size, "m", words("friction.name.length")))
        )
        force = pressure
    yield Calculation(power, factor * force * speed)


def _cycle(read: Reading, losses: Losses) -> Iterator[Block]:
    words, means, named = read.words, losses.means, cycle_powers(losses, read.words)
    powers = {key: quantity(entry) for key, entry in named.items()}
    speed = words.equals(read.omega(read.crank).symbol, losses.solved.speed, "rad/s")
    yield Paragraph(words("friction.note.cycle", speed=speed, table=table_number("friction")))
    mean = power_symbol("mean", words).sub
    each = [
        var(Symbol("P", notation.pair_index(*bearing.pair.links), mean), lost, "W", decimals=6)
        for bearing, lost in zip(losses.bearings, means.lost, strict=True)
    ]
    yield Calculation(powers["friction"], total(each))
    yield NumberedTable(losses_table(losses, words), "friction")
    worst = losses.bearings[means.lost.index(max(means.lost))].pair
    if means.friction:
        yield Conclusion(
            words("friction.note.lost", power=named["friction"].equation_text(words), pair=pair_name(worst))
        )
    if means.efficiency is None:
        return
    if means.supplied == means.driving:
        yield Paragraph(words("friction.note.engine"))
        yield Calculation(powers["efficiency"], 1 - powers["friction"] / powers["driving"], "efficiency")
    else:
        yield Paragraph(words("friction.note.machine"))
        yield Calculation(
            powers["efficiency"], powers["useful"] / (powers["useful"] + powers["friction"]), "efficiency"
        )
    yield Conclusion(words("friction.note.efficiency", efficiency=named["efficiency"].equation_text(words)))
