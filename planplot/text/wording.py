"""Phrases and numbers in the language of a sheet or note.

Phrases are data: the key `cam.title.profile` is the entry `title.profile` of the topic `cam`, which is the
file `wording/<language>/cam.toml` in a subject's folder or in `templates`. In a phrase, `{name}` takes an
argument, `{name:.3g}` takes a number in that format, and `$~v_B$` is a symbol in the shorthand of `rich.sym`.
"""

import math
import re
import tomllib
from dataclasses import dataclass
from functools import cache
from numbers import Integral
from pathlib import Path
from typing import Any, Protocol, TypeAlias

from planplot.resources import SUBJECTS, TEMPLATES
from planplot.text.rich import Inline, Rich, Symbol, plain, rich, sym

LANGUAGES = ("uk", "ru", "en")

_FIELD = re.compile(r"\{(?P<name>\w+)(?::(?P<format>[^{}]+))?\}|\$(?P<symbol>[^$]+)\$")


class Wordable(Protocol):
    """Anything that reads differently in each language, such as a message or an amount."""

    def worded(self, words: "Words") -> Inline: ...


# A bare float is printed with a point in every language, as a file would have it.
Argument: TypeAlias = Inline | int | float | Wordable


@cache
def topic_files(language: str) -> dict[str, Path]:
    """Return the file of each topic: the core's in `templates/wording`, a subject's in its own folder."""
    folders = [TEMPLATES / "wording", *SUBJECTS.glob("*/wording")]
    return {path.stem: path for folder in folders for path in (folder / language).glob("*.toml")}


@cache
def _topic(language: str, topic: str) -> dict[str, Any]:
    return tomllib.loads(topic_files(language)[topic].read_text("utf-8"))


@dataclass(frozen=True)
class Words:
    """The wording of one language."""

    language: str

    def __call__(self, key: str, /, **arguments: Argument) -> Rich:
        """Return the phrase with its arguments put in. The arguments are never read as markup."""
        phrase = self._entry(key)
        if not isinstance(phrase, str):
            raise KeyError(key)
        parts: list[Inline] = []
        done = 0
        for field in _FIELD.finditer(phrase):
            parts.append(phrase[done : field.start()])
            if field["symbol"]:
                parts.append(sym(field["symbol"]))
            elif field["format"]:
                parts.append(format(arguments[field["name"]], field["format"]))
            else:
                parts.append(self.argument(arguments[field["name"]]))
            done = field.end()
        return rich(*parts, phrase[done:])

    def plain(self, key: str, /, **arguments: Argument) -> str:
        """Return a phrase as a string, with any symbol written on one level."""
        return plain(self(key, **arguments))

    def has(self, key: str) -> bool:
        """Tell whether there is a phrase with this key."""
        return isinstance(self._entry(key), str)

    def argument(self, value: Argument) -> Inline:
        """Return the text that stands for an argument in this language."""
        if isinstance(value, str | Symbol | tuple):
            return value
        if isinstance(value, Integral):
            return str(value)
        if isinstance(value, int | float):
            return f"{value:g}"
        return value.worded(self)

    def _entry(self, key: str) -> object:
        topic, *path = key.split(".")
        entry: object = _topic(self.language, topic)
        for name in path:
            entry = entry.get(name) if isinstance(entry, dict) else None
        return entry

    def unit(self, name: str) -> str:
        """A unit by its key in `units.toml`, such as `m/s2`; the empty name is no unit."""
        return str(_topic(self.language, "units")[name]) if name else ""

    def fixed(self, value: float, decimals: int) -> str:
        """A number to so many decimals, less trailing zeros, with this language's decimal sign."""
        if not math.isfinite(value):
            raise ValueError(f"{value} cannot be printed")
        text = f"{value:.{decimals}f}"
        if "." in text:
            text = text.rstrip("0").rstrip(".")
        text = "0" if text == "-0" else text.replace("-", "−")
        return text if self.language == "en" else text.replace(".", ",")

    def number(self, value: float, digits: int = 4) -> str:
        """A number to so many significant digits; its whole part is never rounded away."""
        order = math.floor(math.log10(abs(value))) if value and math.isfinite(value) else 0
        return self.fixed(value, min(max(digits - 1 - order, 0), 10))

    def scientific(self, value: float, digits: int = 2) -> Rich:
        """A number that may be tiny, such as a residual, with a power of ten where it needs one."""
        if value == 0 or abs(value) >= 1e-3:
            return rich(self.number(value, digits))
        mantissa, exponent = f"{value:.{digits - 1}e}".split("e")
        power = Symbol("10", sup=self.fixed(int(exponent), 0))
        return rich(self.number(float(mantissa), digits), "·", power)

    def quantity(self, value: float, unit: str, digits: int = 4) -> str:
        """A number with its unit."""
        gap = "" if unit in ("", "deg") else "\N{NO-BREAK SPACE}"
        return self.number(value, digits) + gap + self.unit(unit)

    def equals(self, symbol: Inline, value: float, unit: str = "", digits: int = 4) -> Rich:
        """`symbol = value unit`."""
        return rich(symbol, " = ", self.quantity(value, unit, digits))

    def heading(self, symbol: Inline, unit: str) -> Rich:
        """`symbol, unit`, for a table's column or a graph's axis."""
        return rich(symbol, ", ", self.unit(unit)) if unit else rich(symbol)

    def scale(self, index: str, factor: float, unit: str) -> Rich:
        """A scale factor's caption, such as `μ_v = 0,02 (м/с)/мм`."""
        name = self.unit(unit)
        name = f"({name})" if "/" in name or "·" in name else name or "1"
        return rich(Symbol("μ", index), f" = {self.number(factor)} {name}/{self.unit('mm')}")
