"""Repeated readings as one row of a laboratory report's assignment."""

from collections.abc import Iterable

from planplot.drawing.quantities import NamedQuantity
from planplot.text.rich import Inline
from planplot.text.wording import Words


def readings_row(
    name: Inline, symbol: Inline, values: Iterable[float], unit: str, words: Words
) -> NamedQuantity:
    """Return a row whose value is a list, such as `8,2; 8,3; 8,26 с`."""
    *earlier, last = values
    return NamedQuantity(name, symbol, "; ".join([*map(words.number, earlier), words.quantity(last, unit)]))
