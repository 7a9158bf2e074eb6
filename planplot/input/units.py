"""Units of measurement as people write them, in Latin or Cyrillic letters.

A units library takes longer to start than a whole `solve`. So this is a small table, tested against pint.
"""

import math
import re
import unicodedata
from dataclasses import dataclass
from functools import lru_cache

from planplot.input.spelling import plain_signs


@dataclass(frozen=True)
class Unit:
    """A unit's size in SI, and its dimension: the powers of the metre, kilogram, second and radian."""

    size: float = 1.0
    dimension: tuple[float, ...] = (0, 0, 0, 0)

    def __mul__(self, other: "Unit") -> "Unit":
        powers = zip(self.dimension, other.dimension, strict=True)
        return Unit(self.size * other.size, tuple(round(own + added, 6) for own, added in powers))

    def __pow__(self, power: float) -> "Unit":
        return Unit(self.size**power, tuple(round(own * power, 6) for own in self.dimension))

    def __truediv__(self, other: "Unit") -> "Unit":
        return self * other**-1

    def __rmul__(self, number: float) -> "Unit":
        return Unit(number * self.size, self.dimension)

    def equals(self, other: "Unit") -> bool:
        return self.dimension == other.dimension and math.isclose(self.size, other.size)


ONE = Unit()
METRE, KILOGRAM = Unit(1, (1, 0, 0, 0)), Unit(1, (0, 1, 0, 0))
SECOND, RADIAN = Unit(1, (0, 0, 1, 0)), Unit(1, (0, 0, 0, 1))
STANDARD_GRAVITY = 9.80665 * METRE / SECOND**2

_NEWTON = KILOGRAM * METRE / SECOND**2
_PASCAL = _NEWTON / METRE**2
_WATT = _NEWTON * METRE / SECOND
_KGF = KILOGRAM * STANDARD_GRAVITY
_TURN = math.tau * RADIAN
_MINUTE = 60 * SECOND

# Each simple unit by its spellings, as a pattern for lower-case text.
_SIMPLE = {
    r"1|шт|pcs|раз[иы]?|безрозм\w*|безразм\w*": ONE,
    r"%|percent|відсот\w+|процент\w*": 0.01 * ONE,
    r"m|м|met(re|er)s?|метр\w{0,2}": METRE,
    r"dm|дм": 0.1 * METRE,
    r"cm|см|centimet(re|er)s?|сантиметр\w{0,2}": 0.01 * METRE,
    r"mm|мм|millimet(re|er)s?|м[іи]лл?[іи]метр\w{0,2}": 0.001 * METRE,
    r"μm|um|мкм": 1e-6 * METRE,
    r"in|inch(es)?|дюйм\w{0,2}": 0.0254 * METRE,
    r"kg|кг|kilograms?|к[іи]лограмм?\w{0,2}": KILOGRAM,
    r"g|г|гр|grams?|грамм?\w{0,2}": 0.001 * KILOGRAM,
    r"t|т|tonnes?|тонн\w{0,2}": 1000 * KILOGRAM,
    r"s|с|sec|сек|seconds?|секунд\w{0,2}": SECOND,
    r"ms|мс": 0.001 * SECOND,
    r"min|хв|хвил|мин|minutes?|хвилин\w{0,2}|минут\w{0,2}": _MINUTE,
    r"rad|рад|radians?|рад[іи]ан\w{0,2}": RADIAN,
    r"°|deg|град|degrees?|градус\w{0,2}": (1 / 360) * _TURN,
    r"rev|об|turns?|оберт\w{0,2}|оборот\w{0,2}": _TURN,
    r"rpm": _TURN / _MINUTE,
    r"rps|hz|гц": _TURN / SECOND,
    r"n|н|newtons?|ньютон\w{0,2}": _NEWTON,
    r"dan|дан": 10 * _NEWTON,
    r"kn|кн|kilonewtons?|к[іи]лоньютон\w{0,2}": 1000 * _NEWTON,
    r"mn|мн": 1e6 * _NEWTON,
    r"kgf|kp|кгс": _KGF,
    r"gf|гс": 0.001 * _KGF,
    r"tf|тс": 1000 * _KGF,
    r"pa|па": _PASCAL,
    r"kpa|кпа": 1000 * _PASCAL,
    r"mpa|мпа": 1e6 * _PASCAL,
    r"gpa|гпа": 1e9 * _PASCAL,
    r"bar|бар": 1e5 * _PASCAL,
    r"at|ат": 1e4 * _KGF / METRE**2,
    r"atm|атм": 101_325 * _PASCAL,
    r"psi": 0.45359237 * _KGF / (0.0254 * METRE) ** 2,
    r"j|дж": _NEWTON * METRE,
    r"kj|кдж": 1000 * _NEWTON * METRE,
    r"w|вт": _WATT,
    r"kw|квт": 1000 * _WATT,
    r"лс|кс": 75 * _KGF * METRE / SECOND,
}
_OTHER_PREFIX = re.compile("[mм](N|Pa|Н|Па)|гПа")  # milli and hecto, which lower case would take for others
_HORSEPOWER = re.compile(r"\b([лк])\. ?с\b")
_TURNS_PER = re.compile(r"^(r|((дв|подв)\w*[. ]+)?(ход\w*|хід))\.? ?(?=/)")  # a double stroke takes one turn
_JOINED_PRODUCT = re.compile(r"\b(k?N|к?Н|kgf?|кгс(?=м\b)|кг(?!с))(mm|cm|m|мм|см|м)(?=\b|\d)", re.IGNORECASE)
_FACTOR = re.compile(r"([^\W\d]+|[%°]|1$)(?:\^?\(?(-?[1-4])\)?)?")
_CYRILLIC = str.maketrans("ABCEHKMOPTXacekmopx", "АВСЕНКМОРТХасекморх")
_LONGEST = 40  # characters of a unit

# The units that keys have or that schemes convert from by hand. Each is a key of the wording's `units.toml`.
USUAL = (
    *("m", "mm", "cm", "kg", "g", "t", "s", "deg", "rad", "rad/s", "rpm", "rev/s", "rad/s2", "m/s", "m/s2"),
    *("N", "kN", "kgf", "N*m", "kN*m", "Pa", "kPa", "MPa", "bar", "W", "kW", "J", "kg/m", "kg*m2", "%", ""),
    *("m2", "cm2", "mm2", "N/m", "N/mm"),
)


@lru_cache(maxsize=1024)
def meanings(text: str) -> tuple[Unit, ...]:
    """Return what a written unit may mean, the literal meaning first; nothing if it is unknown.

    Older books write кг for a force too, and 1/s stands for radians or for turns in a second.
    """
    factors = _factors(text) if 0 < len(text) <= _LONGEST else []
    if not factors:
        return ()
    unit = math.prod((simple**power for simple, power in factors), start=ONE)
    if unit.equals(SECOND**-1):
        return (RADIAN * unit, _TURN * unit)
    if unit.equals(_MINUTE**-1):
        return (_TURN * unit,)
    if unit.equals(SECOND**-2):
        return (RADIAN * unit,)
    first, power = factors[0]
    if first.dimension == KILOGRAM.dimension and power == 1:
        return (unit, unit * STANDARD_GRAVITY)
    if power == 1 and (first.equals(_KGF) or first.equals(1000 * _KGF)):
        return (unit, unit / STANDARD_GRAVITY)  # a body that weighs 5 kgf has a mass of 5 kg
    return (unit,)


def unit_named(name: str) -> Unit:
    """Return one of the schema's or the `USUAL` units. The empty name is that of a pure number."""
    return meanings(name)[0] if name else ONE


def _factors(text: str) -> list[tuple[Unit, int]]:
    """Return the simple units of a product or a quotient with their powers; nothing if one is unknown."""
    text = plain_signs(unicodedata.normalize("NFKC", re.sub("[º˚]", "°", text))).replace("**", "^")
    text = _JOINED_PRODUCT.sub(r"\1*\2", _HORSEPOWER.sub(r"\1с", text))
    text = _TURNS_PER.sub("rev", text)
    factors = []
    for index, part in enumerate(text.split("/")):
        words = re.findall(r"[^*.\s]+", part.strip(" ()"))
        if not words:
            return []
        for word in words:
            factor = _FACTOR.fullmatch(word)
            if factor is None or (simple := _simple(factor[1])) is None:
                return []
            power = int(factor[2] or 1)
            factors.append((simple, -power if index else power))
    return factors


def _simple(word: str) -> Unit | None:
    for spelling in (word, word.translate(_CYRILLIC)):  # the second is for кH typed with a Latin H
        if _OTHER_PREFIX.fullmatch(spelling):
            return None
        for pattern, unit in _SIMPLE.items():
            if re.fullmatch(pattern, spelling.lower()):
                return unit
    return None
