"""Remarks on numbers that can be solved with, but were probably typed in another unit or by mistake.

Each function yields a remark, or nothing. `key` is the path of the key in the file.
"""

import math
from collections.abc import Iterator, Sequence
from typing import Any

from planplot.input import schema
from planplot.input.cell_values import looks_like_range
from planplot.input.spelling import as_typed, match_name
from planplot.input.terms import find_expressions
from planplot.text.messages import Amount, Keys, Listing, Message

_STEEL_DENSITY = 7850.0  # kg/m³
_MOST_SCATTER = 1.5  # the largest reading of one quantity over the smallest


def unusual_length(key: Keys, metres: float | None, least: float, most: float) -> Iterator[Message]:
    """Doubt a length outside its usual range, in metres. Zero or None stands for one that is not given."""
    if metres and not least <= abs(metres) <= most:
        size = Amount(metres, "m") if abs(metres) >= 1 else Amount(1000 * metres, "mm")
        yield Message("slips.length", key=_dotted(key), size=size).about(*key)


def radians(key: Keys, degrees: Sequence[float], most: float = math.tau) -> Iterator[Message]:
    """Doubt angles that are all so small that they would make more sense as radians, up to `most`."""
    largest = max(degrees, key=abs, default=0.0)
    if 0 < abs(largest) <= most:
        typed, meant = Amount(largest, "deg"), Amount(math.degrees(largest), "deg", 3)
        yield Message("slips.radians", key=_dotted(key), typed=typed, meant=meant).about(*key)


def grams(key: Keys, mass: float, most: float) -> Iterator[Message]:
    """Doubt a mass of `most` kilograms or more."""
    if mass >= most:
        yield Message("slips.grams", key=_dotted(key), mass=Amount(mass, "kg")).about(*key)


def too_heavy(table: str, mass: float, size: float) -> Iterator[Message]:
    """Doubt a part that is heavier than a steel cube of its size."""
    if mass > _STEEL_DENSITY * size**3:
        yield Message("slips.heavy", mass=Amount(mass, "kg"), size=Amount(1000 * size, "mm")).about(table)


def scatter(key: Keys, readings: Sequence[float], unit: str) -> Iterator[Message]:
    """Doubt repeated readings that lie far apart, as when one has lost its decimal sign."""
    if readings and max(readings) > _MOST_SCATTER * min(readings):
        ends = Listing((Amount(min(readings), unit), Amount(max(readings), unit)), " … ")
        yield Message("slips.scatter", key=_dotted(key), ends=ends).about(*key)


def ranges(data: dict[str, Any], keys: schema.Table) -> Iterator[Message]:
    """Doubt each expression in a file that may be a range copied from the assignment: `"30-45"`."""
    given = data.get(match_name("given", data) or "", {})
    texts: list[tuple[Keys, object]] = [(("given", name), text) for name, text in given.items()]
    texts += [(key, text) for key, text, _ in find_expressions(data, keys, ())]
    for key, text in texts:
        if isinstance(text, str) and looks_like_range(text):
            yield Message("slips.range", key=_dotted(key), text=as_typed(text)).about(*key)


def _dotted(key: Keys) -> str:
    return ".".join(step for step in key if isinstance(step, str))
