"""What one term of an expression says of the units that its names are expected in.

`F * 1000` for a key in newtons expects kilonewtons, and `0.5 * F` expects newtons. Each choice of units is a
reading of the term. It accounts for a part of the term's numbers as a conversion made by hand, and it is
likely if what is left over is an ordinary coefficient. Between likely readings, the file's own values decide.
"""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from itertools import combinations, product

from planplot.input.terms import Term
from planplot.input.units import METRE, ONE, STANDARD_GRAVITY, USUAL, Unit, unit_named

_ORDINARY = 50  # a coefficient is ordinary from 1/50 to 50
_SMALL = 12.5  # and small from 1/12.5 to 12.5, which takes in the 1/12 of a rod
_ROUGH = 0.05  # the relative error of a conversion made by hand, such as 10 for 9.81 or for 30/π
_CLOSE = 0.002  # that of a factor which is copied from a book, such as 9.8 or 9.55
_ROUND = 0.0005  # that of a number which counts as having two digits
_MOST_NAMES = 8  # whose units are sought in one term
_MOST_NAMES_IN_ANY_UNIT = 3


@dataclass(frozen=True)
class Sought:
    """A name whose unit is sought: what the table's unit may mean, and the sizes of its numbers."""

    meanings: Sequence[Unit]
    typical: float  # in the table; 0 if unknown
    own: float  # under [given]; 0 if unknown


@dataclass(frozen=True)
class Choice:
    """For one name: the meaning of the table's unit, and the unit that the file expects, with its name."""

    typed: Unit
    expected: Unit
    name: str | None  # None for the table's own unit

    @property
    def factor(self) -> float:
        return self.typed.size / self.expected.size


@dataclass(frozen=True)
class Reading:
    """A choice for each sought name. `gain` is how many times the term grows when they are converted."""

    choices: Mapping[str, Choice]
    gain: float
    likely: bool = False
    certain: bool = False  # the term spells out the conversion from the table's units
    plain: bool = False  # the term converts nothing
    assumed: bool = False  # a number in the term is taken to have a dimension

    @property
    def as_typed(self) -> bool:
        return math.isclose(self.gain, 1)


class TermScale:
    """A term that must come out in the unit `needed`.

    `known` has the units that are settled. A name with no unit at all is a constant with a value in `own`.
    `length` is the file's unit of length.
    """

    def __init__(
        self,
        term: Term,
        needed: Unit,
        known: Mapping[str, Unit],
        sought: Mapping[str, Sought],
        own: Mapping[str, float],
        length: Unit,
    ) -> None:
        self.length = length
        self.term = term
        self.needed = needed
        self.known = {name: known[name] for name in term.powers if name in known}
        self.sought = {name: sought[name] for name in term.powers if name in sought and name not in known}
        constants = [name for name in term.powers if name not in known and name not in sought]
        self.constants = tuple(abs(own.get(name) or 1) ** term.powers[name] for name in constants)

    def missing_factor(self) -> float | None:
        """Return the conversion that a term plainly lacks, if the units of all its names are known."""
        if (balance := self._balance(self.known)) is None:
            return None
        conversion, factors = balance
        coefficient = math.prod(factors)
        if math.isclose(conversion, 1) or not _within(coefficient * math.prod(self.constants), _ORDINARY):
            return None
        is_folded_in = bool(factors) and _is_simple(coefficient / conversion)
        return None if is_folded_in or self._spelling(conversion, factors, _ROUGH) else conversion

    def converts_from(self, units: Mapping[str, Unit]) -> bool:
        """Tell whether the term converts by hand from these units, and not from the known ones."""
        settled, other = self._balance(self.known), self._balance({**self.known, **units})
        if settled is None or other is None or not math.isclose(settled[0], 1) or math.isclose(other[0], 1):
            return False
        conversion, factors = other
        if spelling := self._spelling(conversion, factors, _ROUGH):
            return not _is_ten(spelling)
        return not _within(math.prod(factors), _ORDINARY) and _is_simple(math.prod(factors) / conversion)

    def has_right_dimension(self) -> bool:
        """Tell whether some meaning of the table's units gives the dimension that is needed."""
        meanings = product(*(sought.meanings for sought in list(self.sought.values())[:_MOST_NAMES]))
        return len(self.sought) > _MOST_NAMES or any(
            self._balance(self.known | dict(zip(self.sought, units, strict=True))) for units in meanings
        )

    def readings(self) -> list[Reading]:
        """Return the readings that deserve a thought, one for each result."""
        if len(self.sought) > _MOST_NAMES:
            return []
        options = [list(self._choices(sought)) for sought in self.sought.values()]
        by_rank: dict[int, list[Reading]] = {}
        for chosen in product(*options):
            choices = dict(zip(self.sought, chosen, strict=True))
            gain = math.prod(choice.factor ** self.term.powers[name] for name, choice in choices.items())
            rank, reading = self._judged(Reading(choices, gain))
            by_rank.setdefault(rank, []).extend([reading] if reading else [])
        readings = by_rank[min(by_rank)]
        readings.sort(
            key=lambda reading: (not reading.certain, not reading.likely, self._misfit(reading) or 0)
        )
        distinct: dict[str, Reading] = {}
        for reading in readings:
            if reading.certain:
                return [reading]
            distinct.setdefault(f"{reading.gain:.6g}", reading)
        return list(distinct.values())

    def best(self, readings: Sequence[Reading]) -> Reading | None:
        """Return the reading that is meant; None if that is not clear."""
        as_typed = next((reading for reading in readings if reading.as_typed), None)
        if as_typed and as_typed.plain and as_typed.likely:  # so 1/s for a key in rad/s is rad/s
            readings = [reading for reading in readings if _meanings(reading) == _meanings(as_typed)]
        if len(readings) == 1 and (readings[0].likely or readings[0].plain):
            return readings[0]
        likely = [reading for reading in readings if reading.likely]
        if len({_meanings(reading) for reading in likely}) > 1 and as_typed not in likely:
            return None  # no value can tell turns from radians
        if favourite := self._favourite(readings):
            return favourite if favourite.likely or not likely else None
        if not likely and as_typed and self.constants and self._is_natural(as_typed):
            return as_typed
        return likely[0] if len(likely) == 1 else None

    def _choices(self, sought: Sought) -> Iterator[Choice]:
        for typed in sought.meanings:
            yield Choice(typed, typed, None)
            for name, unit in _usual_units(typed.dimension):
                is_offered = len(self.sought) <= _MOST_NAMES_IN_ANY_UNIT or unit.size == 1
                if is_offered and not unit.equals(typed):
                    yield Choice(typed, unit, name)

    def _judged(self, reading: Reading) -> tuple[int, Reading | None]:
        """Return how well the dimensions agree, 0 being best, and the reading unless it is far-fetched."""
        units = self.known | {name: choice.expected for name, choice in reading.choices.items()}
        if (balance := self._balance(units)) is None:
            return 3, self._with_dimensional_number(reading)
        conversion, factors = balance
        rank = 1
        if factors != self.term.factors:  # one of the numbers is g
            rank = 2 if _is_ten(math.prod(self.term.factors) / math.prod(factors)) else 0
        coefficient = math.prod(factors)
        if math.isclose(conversion, 1):
            is_natural = reading.as_typed and self._is_natural(reading)
            if reading.as_typed and not is_natural and any(map(_is_prefix, factors)):
                return rank, None  # the term does convert something
            return rank, replace(reading, plain=True, likely=is_natural or _within(coefficient, _ORDINARY))
        if spelling := self._spelling(conversion, factors, _ROUGH if reading.as_typed else _CLOSE):
            is_clear = not _is_ten(spelling)
            return rank, replace(
                reading, likely=is_clear or reading.as_typed, certain=is_clear and reading.as_typed
            )
        # The conversion may be folded into another number: 500 * F is 0.5 * 1000 * F.
        whole = coefficient * math.prod(self.constants)
        rest = whole / conversion
        if not reading.as_typed or math.isclose(whole, 1) or not _within(rest, _ORDINARY):
            return rank, None
        if _is_simple(whole):
            return rank, reading if _is_simple(rest) else None
        if _is_round(rest):
            return rank, replace(reading, likely=not self.constants)
        return rank, None if _within(coefficient, _ORDINARY) else reading

    def _with_dimensional_number(self, reading: Reading) -> Reading | None:
        """Judge a reading in which a number must have a dimension, as the area has in `p * 0.005`."""
        coefficient = math.prod(factor for factor in self.term.factors if not _is_prefix(factor))
        is_a_share = not self.constants and _within(coefficient, _SMALL) and math.pi not in self.term.factors
        if is_a_share and not self._may_be_an_arm(reading, coefficient):
            return None
        to_si = math.prod(c.expected.size ** self.term.powers[name] for name, c in reading.choices.items())
        spelling = not math.isclose(to_si, 1) and self._spelling(to_si, self.term.factors, _CLOSE)
        if spelling and not _is_ten(spelling):
            return replace(reading, likely=True, certain=reading.as_typed)
        is_in_si = all(choice.expected.size == 1 for choice in reading.choices.values())
        if reading.as_typed or is_in_si or self._is_natural(reading) or self._lacks_an_area(reading):
            return replace(reading, assumed=True)
        return None

    def _lacks_an_area(self, reading: Reading) -> bool:
        """Tell whether the term lacks only an area in the file's unit, as `p * 7854` does in MPa and mm."""
        return (self._unit_of_names(reading) * self.length**2).equals(self.needed)

    def _may_be_an_arm(self, reading: Reading, coefficient: float) -> bool:
        """Tell whether the term lacks only a length under a metre, as `F * 0.1` does for a moment."""
        with_arm = self._unit_of_names(reading) * METRE ** (1 if coefficient < 1 else -1)
        return not math.isclose(coefficient, 1) and with_arm.dimension == self.needed.dimension

    def _unit_of_names(self, reading: Reading) -> Unit:
        """Return the unit of the term without its numbers."""
        units = self.known | {name: choice.expected for name, choice in reading.choices.items()}
        return math.prod((unit ** self.term.powers[name] for name, unit in units.items()), start=ONE)

    def _balance(self, units: Mapping[str, Unit]) -> tuple[float, tuple[float, ...]] | None:
        """Return the conversion that the term needs and its numbers but g; None for a wrong dimension."""
        powers = self.term.powers
        excess = math.prod((unit ** powers[name] for name, unit in units.items()), start=ONE) / self.needed
        *mechanical, angle = excess.dimension
        # Radians drop out of formulas with angular speeds, such as m·ω²·r.
        has_speed = any(unit.dimension[2] and unit.dimension[3] for unit in (self.needed, *units.values()))
        if angle and not (has_speed and list(powers.values()) != [1]):
            return None
        factors = self.term.factors
        if not any(mechanical):
            return excess.size, factors
        for power in (1, -1):
            gravity = STANDARD_GRAVITY**power
            if not any((excess * gravity).dimension[:3]):
                for index, factor in enumerate(factors + self.constants):
                    if math.isclose(factor, gravity.size, rel_tol=_ROUGH / 2):
                        return excess.size, factors[:index] + factors[index + 1 :]
        return None

    def _spelling(self, conversion: float, factors: tuple[float, ...], tolerance: float) -> float | None:
        """Return the product of those numbers of the term that make up a conversion, if some do."""
        for numbers, error in ((factors, tolerance), (factors + self.constants[:2], _CLOSE)):
            for count in range(1, len(numbers) + 1):
                for chosen in map(math.prod, combinations(numbers, count)):
                    if math.isclose(chosen, conversion, rel_tol=error):
                        return float(chosen)
        return None

    def _is_natural(self, reading: Reading) -> bool:
        """Tell whether each name is expected in the key's unit, in the file's unit of length, or in SI."""
        for choice in reading.choices.values():
            unit = choice.expected
            natural = self.length.size if unit.dimension == METRE.dimension else 1
            if not (unit.equals(self.needed) or math.isclose(unit.size, natural)):
                return False
        return True

    def _misfit(self, reading: Reading) -> float | None:
        """Return by how many powers of ten the converted table misses the file's own values."""
        misses = [
            abs(math.log10(abs(sought.typical * reading.choices[name].factor / sought.own)))
            for name, sought in self.sought.items()
            if sought.typical and sought.own
        ]
        return round(sum(misses), 6) if misses else None

    def _favourite(self, readings: Sequence[Reading]) -> Reading | None:
        """Return the reading that fits the file's own values far better than any other."""
        if not readings or self._misfit(readings[0]) is None:
            return None
        best, *others = sorted(readings, key=lambda reading: self._misfit(reading) or 0)
        least = self._misfit(best) or 0
        next_least = (self._misfit(others[0]) or 0) if others else 1.5
        return best if next_least >= max(0.5, 3 * least) else None


@cache
def _usual_units(dimension: tuple[float, ...]) -> list[tuple[str, Unit]]:
    return [(name, unit) for name in USUAL if (unit := unit_named(name)).dimension == dimension]


def _meanings(reading: Reading) -> tuple[Unit, ...]:
    return tuple(choice.typed for choice in reading.choices.values())


def _within(number: float, limit: float) -> bool:
    return 1 / limit <= number <= limit


def _is_round(number: float) -> bool:
    """Tell whether a number or its inverse has two digits at most, as 0.25 and 1/12 have."""
    return any(math.isclose(value, float(f"{value:.2g}"), rel_tol=_ROUND) for value in (number, 1 / number))


def _is_simple(number: float) -> bool:
    return _within(number, _SMALL) and _is_round(number)


def _is_ten(number: float) -> bool:
    """Tell whether this is 10 or 0.1, which is as good a coefficient as a conversion."""
    return math.isclose(number, 10) or math.isclose(number, 0.1)


def _is_prefix(number: float) -> bool:
    """Tell whether this is 1000, 0.001 or a further power of ten."""
    exponent = abs(math.log10(number))
    return round(exponent) >= 3 and math.isclose(exponent, round(exponent))
