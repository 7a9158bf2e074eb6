"""Phrases and numbers in the language of a sheet or note.

Phrases are data: the key `cam.title.profile` is the entry `title.profile` of the topic `cam`, which is the
file `wording/<language>/cam.toml` in a subject's folder or in `templates`. In a phrase, `{name}` takes an
argument, `{name:.3g}` takes a number in that format, and `$~v_B$` is a symbol in the shorthand of `rich.sym`.
"""

import math
import re
import tomllib
from collections.abc import Iterator
from dataclasses import dataclass, field
from decimal import ROUND_HALF_UP, Decimal
from functools import cache
from numbers import Integral
from pathlib import Path
from typing import Any, Protocol, TypeAlias

from planplot.resources import SUBJECTS, TEMPLATES
from planplot.text.habits import SCALE_LETTER, Habits, InverseFactor, is_scale_factor
from planplot.text.rich import Inline, Rich, Symbol, plain, rich, sym

LANGUAGES = ("uk", "ru", "en")

_FIELD = re.compile(r"\{(?P<name>\w+)(?::(?P<format>[^{}]+))?\}|\$(?P<symbol>[^$]+)\$")

_EXACT_DIGITS = 12  # further digits of a float are noise
MEASURED_PLACES = 2  # of a length in mm that is read off a drawing and refined
_WHOLE_DIGITS = 4  # so many digits of a whole part are never rounded away
_INVERSE = "1:"  # before the key of a scale factor's unit, it makes the key of the reciprocal unit
_NOT_ONLY_OF_SCALES = ("N/mm", "1/mm")  # a stiffness and a curvature have these units too


def inverse_unit(unit: str) -> str:
    """Return the key of `mm/m` for that of `m/mm`."""
    return _INVERSE + unit


def rounded(value: float, decimals: int) -> float:
    """Return a number rounded as at school: a half goes away from zero, whatever the float's noise."""
    shifted = Decimal(f"{value:.{_EXACT_DIGITS}g}").scaleb(decimals)
    return float(shifted.to_integral_value(ROUND_HALF_UP).scaleb(-decimals))


def decimal_places(value: float, digits: int = 4) -> int:
    """Return the places that leave so many significant digits, in a text, a formula and a table alike.

    Negative places round the whole part: 21587.3 is printed as 21590. A whole number is exact, and is kept.
    """
    order = math.floor(math.log10(abs(value))) if value and math.isfinite(value) else 0
    if order < _WHOLE_DIGITS or float(f"{value:.{_EXACT_DIGITS}g}").is_integer():
        return max(digits - 1 - order, 0)
    return max(digits, _WHOLE_DIGITS) - 1 - order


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
def topic_phrases(language: str, topic: str) -> dict[str, str]:
    """Return the phrases of a topic by their dotted keys."""
    return dict(_flattened(tomllib.loads(topic_files(language)[topic].read_text("utf-8"))))


def _flattened(table: dict[str, Any], prefix: str = "") -> Iterator[tuple[str, str]]:
    for key, value in table.items():
        if isinstance(value, dict):
            yield from _flattened(value, f"{prefix}{key}.")
        else:
            yield prefix + key, value


@dataclass(frozen=True)
class Words:
    """The wording of one language. Of the `habits`, it applies only the unit of scale factors."""

    language: str
    habits: Habits = field(default_factory=Habits)

    def __call__(self, key: str, /, **arguments: Argument) -> Rich:
        """Return the phrase with its arguments put in. The arguments are never read as markup."""
        topic, _, name = key.partition(".")
        phrase = topic_phrases(self.language, topic)[name]
        parts: list[Inline] = []
        copied_to = 0
        for found in _FIELD.finditer(phrase):
            parts.append(phrase[copied_to : found.start()])
            if found["symbol"]:
                parts.append(sym(found["symbol"]))
            elif found["format"]:
                parts.append(format(arguments[found["name"]], found["format"]))
            else:
                parts.append(self.argument(arguments[found["name"]]))
            copied_to = found.end()
        return rich(*parts, phrase[copied_to:])

    def plain(self, key: str, /, **arguments: Argument) -> str:
        """Return a phrase as a string, with any symbol written on one level."""
        return plain(self(key, **arguments))

    def has(self, key: str) -> bool:
        """Tell whether there is a phrase with this key."""
        topic, _, name = key.partition(".")
        return name in topic_phrases(self.language, topic)

    def argument(self, value: Argument) -> Inline:
        """Return the text that stands for an argument in this language."""
        if isinstance(value, str | Symbol | tuple):
            return value
        if isinstance(value, Integral):
            return str(value)
        if isinstance(value, int | float):
            return f"{value:g}"
        return value.worded(self)

    def text(self, value: Argument) -> str:
        """Return a message, or any other argument, as a string."""
        return plain(self.argument(value))

    def unit(self, name: str) -> str:
        """Return a unit by its key in `units.toml`, such as `m/s2`; the empty name is no unit."""
        if name.startswith(_INVERSE):
            return self._inverse(self.unit(name.removeprefix(_INVERSE)))
        return topic_phrases(self.language, "units")[name] if name else ""

    def _inverse(self, printed: str) -> str:
        """Return `mm/m` for the printed unit `m/mm`, and `mm` for `mm⁻¹`."""
        above, stroke, millimetre = printed.rpartition("/")
        return f"{millimetre}/{above}" if stroke else self.unit("mm")

    def fixed(self, value: float, decimals: int) -> str:
        """Return a number to `decimals` places, without trailing zeros, with the language's decimal sign."""
        if not math.isfinite(value):
            raise ValueError(f"{value} cannot be printed")
        text = f"{rounded(value, decimals):.{max(decimals, 0)}f}"
        if "." in text:
            text = text.rstrip("0").rstrip(".")
        text = "0" if text == "-0" else text.replace("-", "−")
        return text if self.language == "en" else text.replace(".", ",")

    def number(self, value: float, digits: int = 4) -> str:
        """Return a number to `digits` significant digits: see `decimal_places`."""
        return self.fixed(value, min(decimal_places(value, digits), 10))

    def quantity(self, value: float, unit: str, digits: int = 4) -> str:
        """Return a number with its unit."""
        if self.habits.inverse_scales and unit.endswith("/mm") and unit not in _NOT_ONLY_OF_SCALES:
            return self._with_unit(1 / value, inverse_unit(unit), digits)
        return self._with_unit(value, unit, digits)

    def _with_unit(self, value: float, unit: str, digits: int) -> str:
        gap = "" if unit in ("", "deg") else "\N{NO-BREAK SPACE}"
        return self.number(value, digits) + gap + self.unit(unit)

    def equals(self, symbol: Inline, value: float, unit: str = "", digits: int = 4) -> Rich:
        """Return `symbol = value unit`."""
        if self.habits.inverse_scales and any(map(is_scale_factor, rich(symbol))) and unit.endswith("/mm"):
            return rich(symbol, " = ", self._with_unit(1 / value, inverse_unit(unit), digits))
        return rich(symbol, " = ", self.quantity(value, unit, digits))

    def heading(self, symbol: Inline, unit: str) -> Rich:
        """Return `symbol, unit`, for a table's column or a graph's axis."""
        return rich(symbol, ", ", self.unit(unit)) if unit else rich(symbol)

    def scale(self, index: str, factor: float, unit: str) -> Rich:
        """Return a scale factor's caption, such as `μ_v = 0,02 (м/с)/мм`."""
        name = self.unit(unit)
        if "/" in name or "·" in name:
            name = f"({name})"
        name = f"{name}/{self.unit('mm')}" if unit else self.unit("1/mm")  # "0,025 1/мм" would read as 0,0251
        if self.habits.inverse_scales:
            inverse = InverseFactor(SCALE_LETTER, index)
            return rich(inverse, f" = {self.number(1 / factor)} {self._inverse(name)}")
        return rich(Symbol(SCALE_LETTER, index), f" = {self.number(factor)} {name}")

    def scaled(self, value: Inline, factor: Symbol) -> Rich:
        """Return `l/μ`, the length on paper of a value; `l·μ` if factors are in millimetres a unit."""
        if self.habits.inverse_scales:
            return rich(value, "·", InverseFactor(factor.base, factor.sub))
        return rich(value, "/", factor)
