"""How the members of a train, and their quantities, are written."""

from collections.abc import Iterable

from planplot.subjects.trains.model import Train, TrainStage
from planplot.text.rich import Symbol
from planplot.text.wording import Words

PITCH_POINT_LETTERS = "ABCDEFGKLMNQRSTUVWXYZJI"  # H is a carrier, O an axis, and P the pole of the plan


def printed_name(name: str) -> str:
    """Return a member's name with real primes."""
    return name.replace("''", "″").replace("'", "′")


def printed_names(names: Iterable[str], separator: str = "–") -> str:
    """Return the members of a stage, a link or a mesh as one text, such as 3–4–4′–5–H."""
    return separator.join(map(printed_name, names))


def indexed(letter: str, *members: str, held: str = "") -> Symbol:
    """Return the symbol of a member's quantity, or of a ratio with the `held` member as its upper index."""
    all_short = all(len(name.rstrip("'")) == 1 for name in members)
    lower_index = printed_names(members, "" if all_short else "-")
    return Symbol(letter, lower_index, f"({printed_name(held)})" if held else "")


def speed_symbols(train: Train, words: Words, *, has_motor: bool = False) -> dict[str, Symbol]:
    """Return the symbol of each member's speed. A motor's has an index of its own: n₁ is the crank's."""
    symbols = {name: indexed("n", name) for stage in train.stages for name in stage.members}
    if has_motor:
        symbols[train.input] = Symbol("n", words.plain("train.motor_index"))
    return symbols


def stage_ratio_symbol(stage: TrainStage) -> Symbol:
    return indexed("u", stage.input, stage.output, held=stage.held if stage.kind == "planetary" else "")


def train_ratio_symbol(train: Train) -> Symbol:
    if len(train.stages) == 1:
        return stage_ratio_symbol(train.stages[0])
    return indexed("u", train.input, train.output)
