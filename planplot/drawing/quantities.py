"""Tables of named quantities, a row for each, as laboratory reports have them."""

from collections.abc import Iterable, Sequence
from itertools import zip_longest
from statistics import fmean
from typing import NamedTuple

from planplot.text.rich import Inline, Rich, Table, plain, sym
from planplot.text.wording import Words


class Named(NamedTuple):
    """A `str` symbol is the shorthand of `text.sym`; a `str` value is printed as it is."""

    name: Inline
    symbol: Inline
    value: float | str
    unit: str = ""

    @property
    def sign(self) -> Inline:
        return sym(self.symbol) if isinstance(self.symbol, str) and self.symbol else self.symbol

    def shown(self, words: Words) -> str:
        return self.value if isinstance(self.value, str) else words.quantity(self.value, self.unit)

    def stated(self, words: Words) -> Rich:
        """`symbol = value unit`."""
        return words.equals(self.sign, float(self.value), self.unit)


def quantity_table(title: Inline, entries: Iterable[Named], words: Words) -> Table:
    header = [words(f"laboratory.{column}") for column in ("quantity", "symbol", "value")]
    rows = [(_capitalised(plain(entry.name)), entry.sign or "–", entry.shown(words)) for entry in entries]
    return Table(title, header, rows)


def _capitalised(text: str) -> str:
    return text[:1].upper() + text[1:]


def trials_table(
    title: Inline, columns: Sequence[tuple[Inline, str, Sequence[float]]], words: Words
) -> Table:
    """Repeated readings, a column for each symbol with its unit, and their means if there are several."""
    header = [words("laboratory.trial"), *(words.heading(symbol, unit) for symbol, unit, _ in columns)]
    lists = [values for _, _, values in columns]
    rows = [
        [str(number), *("–" if value is None else words.number(value) for value in row)]
        for number, row in enumerate(zip_longest(*lists), 1)
    ]
    if len(rows) > 1:
        rows.append([words.plain("laboratory.mean"), *(words.number(fmean(values)) for values in lists)])
    return Table(title, header, rows)
