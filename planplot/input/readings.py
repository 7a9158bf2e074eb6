"""What the laboratory works' files have in common: repeated readings, and a weight or a mass."""

from typing import Unpack

from planplot.input.schema import Bounds
from planplot.input.section import Section
from planplot.text.messages import Message

GRAVITY = 9.81  # m/s²
MOST_TRIALS = 12


def readings(table: Section, key: str, unit: float = 1.0, **bounds: Unpack[Bounds]) -> tuple[float, ...]:
    """Return one reading or a list of repeated ones, each times `unit`."""
    repeated = isinstance(table.raw(key), list)
    values = table.numbers(key, **bounds) if repeated else (table.number(key, **bounds),)
    if len(values) > MOST_TRIALS:
        raise table.refusal(Message("key.too_many_readings", count=len(values), most=MOST_TRIALS), key)
    return tuple(value * unit for value in values)


def weights(table: Section) -> tuple[float, ...]:
    """Return weights in newtons, from readings of either `weight` or `mass`."""
    key = table.one_of("weight", "mass")
    return readings(table, key, GRAVITY if key == "mass" else 1.0, above=0)
