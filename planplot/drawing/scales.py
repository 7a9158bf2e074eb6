"""Scale factors as a drawing states them, and those that the user has fixed."""

import math
import re
from collections.abc import Iterable, Iterator, Mapping
from itertools import pairwise
from typing import NamedTuple, Self

from planplot.drawing.figure import ROUND_FACTORS
from planplot.text.rich import Inline, Symbol, rich

MIN_FIGURE = 30.0  # mm; the least length of a figure that is drawn to scale

_VALUE = re.compile(r"\s=\s(?P<number>\d+(?:[.,]\d+)?)\s(?P<unit>\S+/(?:mm|мм)|(?:mm|мм)⁻¹)")
_LENGTH_UNITS = ("m/mm", "м/мм")
_OTHER_LENGTH_SCALES = (0.015, 0.075, 0.8)  # m/mm; 1:15, 1:75 and 1:800 of GOST 2.302


class StatedScale(NamedTuple):
    """A caption such as `μ_v = 0,02 (м/с)/мм`."""

    symbol: Symbol
    factor: float
    unit: str  # as it is printed

    @property
    def is_standard(self) -> bool:
        if self.unit in _LENGTH_UNITS and self.factor in _OTHER_LENGTH_SCALES:
            return True
        leading_digits = float(f"{self.factor:e}".partition("e")[0])
        return any(math.isclose(leading_digits, factor) for factor in ROUND_FACTORS)


def stated_scales(texts: Iterable[Inline]) -> Iterator[StatedScale]:
    """Yield the scale factors that are written in the texts, as `Words.scale` writes them."""
    for text in texts:
        for symbol, rest in pairwise(rich(text)):
            value = _VALUE.match(rest) if isinstance(rest, str) else None
            if value and isinstance(symbol, Symbol) and symbol.base == "μ":
                yield StatedScale(symbol, float(value["number"].replace(",", ".")), value["unit"])


class UserScale(float):
    """The scale of a panel of which the user has fixed some factor. The layout never goes beyond these.

    `others` holds the fixed factors of the figure's other quantities, such as a graph's ordinates, by the
    index of their μ. They travel with the scale, so they reach every place that redraws or reads the figure.
    """

    others: Mapping[str, float]

    def __new__(cls, factor: float, others: Mapping[str, float] | None = None) -> Self:
        scale = super().__new__(cls, factor)
        scale.others = others or {}
        return scale


def user_factor(scale: float, index: str) -> float | None:
    """Return the factor μ with that index, if the user has fixed it for the figure that has this scale."""
    return scale.others.get(index) if isinstance(scale, UserScale) else None
