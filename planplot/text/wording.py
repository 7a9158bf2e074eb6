"""Phrases and numbers in the language of a sheet or note.

Phrases are data: the key `plans.velocity` is the entry `velocity` of
`templates/wording/<language>/plans.toml`. In a phrase, `{name}` takes an argument
and `$~v_B$` is a symbol in the shorthand of `text.sym`.
"""

import math
import re
import tomllib
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

from planplot.resources import SUBJECTS, TEMPLATES
from planplot.text.rich import Inline, Rich, Symbol, plain, rich, sym

LANGUAGES = ("uk", "ru", "en")

_FIELD = re.compile(r"\{(\w+)\}|\$([^$]+)\$")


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

    def __call__(self, key: str, /, **arguments: Inline | int) -> Rich:
        """The phrase with its arguments put in; they are never read as markup."""
        topic, *path = key.split(".")
        entry: Any = _topic(self.language, topic)
        for name in path:
            entry = entry[name]
        parts: list[Inline] = []
        done = 0
        for field in _FIELD.finditer(entry):
            value = arguments[field[1]] if field[1] else sym(field[2])
            parts += [entry[done : field.start()], str(value) if isinstance(value, int) else value]
            done = field.end()
        return rich(*parts, entry[done:])

    def plain(self, key: str, /, **arguments: Inline | int) -> str:
        """A phrase that has no symbols in it, as a string."""
        return plain(self(key, **arguments))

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
