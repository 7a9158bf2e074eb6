"""What the laboratory works' files have in common: repeated readings, and a weight or a mass."""

from planplot.input.schema import AnyOf, Key, List, Number
from planplot.input.section import Section

GRAVITY = 9.81  # m/s²
MOST_READINGS = 12


def repeated(number: Number, most: int = MOST_READINGS) -> Key:
    """Describe a key that holds one such number or a list of them. It is required if the number is."""
    several = List(number, most=most, refusal="key.too_many_readings")
    return AnyOf((number, several), required=number.required, instead_of=number.instead_of)


WEIGHT_KEYS = {
    "weight": repeated(Number("N", above=0, required=True)),
    "mass": repeated(Number("kg", above=0, instead_of="weight")),
}


def readings(table: Section, key: str, unit: float = 1.0) -> tuple[float, ...]:
    """Return the readings of a `repeated` key, each times `unit`."""
    values = table.numbers(key) if isinstance(table.raw(key), list) else (table.number(key),)
    return tuple(value * unit for value in values)


def weights(table: Section) -> tuple[float, ...]:
    """Return weights in newtons, from a table that has the `WEIGHT_KEYS`."""
    key = table.one_of(*WEIGHT_KEYS)
    return readings(table, key, GRAVITY if key == "mass" else 1.0)
