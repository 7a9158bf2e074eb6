"""Which characters of a symbol are sloped: Latin and Greek letters, but not words such as `max`."""

import re
from typing import Literal, NamedTuple

from planplot.text import Symbol

_RUN = re.compile(
    r"(?P<word>max|min|[a-z]{3,})|(?P<sloped>[A-Za-zα-ωϕϑ])|(?P<prime>[′″]+)|(?P<upright>[^A-Za-zα-ωϕϑ′″]+)"
)


class Run(NamedTuple):
    text: str
    style: Literal["sloped", "upright", "prime"]


def runs(text: str) -> list[Run]:
    return [
        Run(found[0], "sloped" if found["sloped"] else "prime" if found["prime"] else "upright")
        for found in _RUN.finditer(text)
    ]


def raised_primes(symbol: Symbol) -> Symbol:
    """The symbol with the primes of its base among its upper indices, so that they stand over the lower."""
    base = symbol.base.rstrip("′″")
    return Symbol(base, symbol.sub, symbol.base[len(base) :] + symbol.sup, symbol.bar)
