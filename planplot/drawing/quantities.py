"""Tables of named quantities, a row for each, as laboratory reports have them."""

from collections.abc import Iterable, Sequence
from itertools import zip_longest
from statistics import fmean
from typing import NamedTuple

from planplot.text.rich import Inline, Rich, Table, plain, sym
from planplot.text.wording import Words


class NamedQuantity(NamedTuple):
    """A named quantity. A `str` symbol is the shorthand of `rich.sym`; a `str` value is printed as it is."""

    name: Inline
    symbol: Inline
    value: float | str
    unit: str = ""

    @property
    def typeset_symbol(self) -> Inline:
        return sym(self.symbol) if isinstance(self.symbol, str) and self.symbol else self.symbol

    def value_text(self, words: Words) -> str:
        return self.value if isinstance(self.value, str) else words.quantity(self.value, self.unit)

    def equation_text(self, words: Words) -> Rich:
        """Return `symbol = value unit`."""
        return words.equals(self.typeset_symbol, float(self.value), self.unit)


def quantity_table(title: Inline, entries: Iterable[NamedQuantity], words: Words) -> Table:
    header = [words(f"laboratory.{column}") for column in ("quantity", "symbol", "value")]
    rows = []
    for entry in entries:
        name = plain(entry.name)
        rows.append((name[:1].upper() + name[1:], entry.typeset_symbol or "–", entry.value_text(words)))
    return Table(title, header, rows)


def trials_table(
    title: Inline, columns: Sequence[tuple[Inline, str, Sequence[float]]], words: Words
) -> Table:
    """Return a table of repeated readings, with their means. A column is a symbol, a unit and values."""
    header = [words("laboratory.trial"), *(words.heading(symbol, unit) for symbol, unit, _ in columns)]
    readings = [values for _, _, values in columns]
    rows = [
        [str(number), *("–" if value is None else words.number(value) for value in row)]
        for number, row in enumerate(zip_longest(*readings), 1)
    ]
    if len(rows) > 1:
        rows.append([words.plain("laboratory.mean"), *(words.number(fmean(values)) for values in readings)])
    return Table(title, header, rows)
