"""The unit that a file expects each given name in, and a table's numbers converted to it.

A file works with its own `[given]` values, so it fixes a unit for each name. The simplest uses of a name tell
that unit (see `scale`), and all its other uses must agree.
"""

import math
import pickle
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from planplot.errors import InputError
from planplot.input import schema
from planplot.input.common_keys import read_unit
from planplot.input.scale import Choice, Reading, Sought, TermScale
from planplot.input.section import Section
from planplot.input.spelling import as_typed, match_name
from planplot.input.terms import DEGREES, Term, Use, find_uses
from planplot.input.units import Unit, meanings, unit_named
from planplot.input.variants import TableValue
from planplot.text.messages import OR, Amount, Listing, Message
from planplot.text.wording import Argument

_DIGITS = 6  # significant digits of a number in a message
_LAST_SEARCH: dict[bytes, "_ExpectedUnits"] = {}  # by all that it depends on


@dataclass(frozen=True)
class Conversion:
    """A table's value as the file takes it: `number` in `unit`."""

    name: str
    typed: TableValue
    number: float
    unit: str

    def remark(self) -> Message:
        """Return the remark on this conversion."""
        typed = Listing([Amount(self.typed.number, digits=_DIGITS), self.typed.unit], "\N{NO-BREAK SPACE}")
        if self.unit == self.typed.unit:
            return Message("conversion.as_typed", name=self.name, typed=typed).about("given", self.name)
        return Message("conversion.converted", name=self.name, typed=typed, used=self.amount).about(
            "given", self.name
        )

    @property
    def amount(self) -> Argument:
        if self.unit in (self.typed.unit, *self.typed.units[:1]):
            return Listing([Amount(self.number, digits=_DIGITS), self.unit], "\N{NO-BREAK SPACE}")
        return Amount(self.number, self.unit, _DIGITS)


def convert(
    data: dict[str, Any],
    keys: schema.Table,
    own: Mapping[str, float],
    values: Mapping[str, TableValue],
    loose_units: Sequence[str],
) -> list[Conversion]:
    """Return the conversions of a variant's `values`, or refuse units that are unknown, wrong or unclear.

    `own` holds the file's own value of every given name.
    """
    if not own:
        return []
    # The units do not depend on a variant's numbers, so one search serves all the variants of a table.
    table = match_name("given", data) or "given"
    formulas = {name: text for name, text in data.get(table, {}).items() if name not in values}
    headings = [(name, value.unit, value.typical, value.units) for name, value in values.items()]
    scheme = pickle.dumps((data | {table: formulas}, dict(own), headings, loose_units, list(keys.keys)))
    if (settled := _LAST_SEARCH.get(scheme)) is None:
        length = read_unit(Section(data)) or "m"
        settled = _ExpectedUnits(find_uses(data, keys, own, values), length, own, values)
        settled.settle()
        for use in settled.uses:
            settled.refuse_disagreement(use)
            settled.refuse_loose_units(use, loose_units)
        _LAST_SEARCH.clear()
        _LAST_SEARCH[scheme] = settled
    conversions = [settled.conversion(name, value) for name, value in values.items()]
    return [conversion for conversion in conversions if conversion]


class _ExpectedUnits:
    """The search for the units that a file expects."""

    def __init__(
        self, uses: list[Use], length: str, own: Mapping[str, float], values: Mapping[str, TableValue]
    ) -> None:
        self.uses = sorted(uses, key=lambda use: (len(use.term.powers), len(use.term.factors)))
        self.length = length
        self.own = own
        self.values = values
        self.sought: dict[str, Sought] = {}
        self.choices: dict[str, Choice] = {}
        self.assumed: set[str] = set()
        self.deciding: list[tuple[Term, str]] = []  # the terms that settled a unit, with their own units
        used = {name for use in uses for name in use.term.powers}
        for name, value in values.items():
            if value.unit and name in used:
                if not meanings(value.unit):
                    raise _refusal(Message("conversion.unknown", unit=as_typed(value.unit), name=name), name)
                self.sought[name] = Sought(meanings(value.unit), value.typical, own[name])
        self.known = self._bare_units() | {DEGREES: unit_named("deg")}

    def _bare_units(self) -> dict[str, Unit]:
        """Return the units of the names that have none in the table, but stand alone for some key."""
        found: dict[str, list[Unit]] = {}
        for use in self.uses:
            if use.bare_name and use.bare_name not in self.sought:
                found.setdefault(use.bare_name, []).append(unit_named(self._unit_name(use)))
        return {name: units[0] for name, units in found.items() if len({u.dimension for u in units}) == 1}

    def settle(self) -> None:
        """Find a unit for each sought name. A use that leaves a doubt waits for the others."""
        for use in self.uses:
            self._settle_if_same_unit(use)
        waiting = [use for use in self.uses if self._has_sought_name(use)]
        while waiting:
            settled = len(self.choices)
            # A term of the right dimension says more than one in which some number has a dimension.
            for with_dimensional_number in (False, True):
                if len(self.choices) == settled:
                    for use in waiting:
                        self._settle_by(use, with_dimensional_number)
            waiting = [use for use in waiting if self._has_sought_name(use)]
            if waiting and len(self.choices) == settled:
                raise self._unsettled(waiting[0])

    def _has_sought_name(self, use: Use) -> bool:
        return any(name in self.sought and name not in self.known for name in use.term.powers)

    def _settle_if_same_unit(self, use: Use) -> None:
        """Settle the usual case at once: a name that stands alone for a key in the table's own unit."""
        name = use.bare_name
        if name and self._has_sought_name(use):
            typed = self.sought[name].meanings[0]
            if typed.equals(unit_named(self._unit_name(use))):
                self.deciding.append((use.term, use.unit))
                self.choices[name], self.known[name] = Choice(typed, typed, None), typed

    def _settle_by(self, use: Use, with_dimensional_number: bool) -> None:
        scale = self._scale(use)
        if not scale.sought or not (with_dimensional_number or scale.has_right_dimension()):
            return
        if reading := scale.best(scale.readings()):
            self.deciding.append((use.term, use.unit))
            self.choices |= reading.choices
            self.known |= {name: choice.expected for name, choice in reading.choices.items()}
            if reading.assumed or not (reading.likely or reading.plain):
                self.assumed |= set(reading.choices)

    def _unsettled(self, use: Use) -> InputError:
        scale = self._scale(use)
        readings = scale.readings()
        if not readings and not scale.has_right_dimension():
            return self._wrong_dimension(use, list(scale.sought))
        typed = {name: sought.meanings[0] for name, sought in scale.sought.items()}
        if not readings and (factor := self._scale(use, typed).missing_factor()):
            return self._mixed(use, factor)
        name = next(iter(scale.sought))
        name = next((n for n in scale.sought if len({r.choices[n].factor for r in readings}) > 1), name)
        place = {"name": name, "unit": self.values[name].unit, "text": as_typed(use.text), "key": _place(use)}
        if len(readings) < 2:
            return _refusal(Message("conversion.unclear", **place), name)
        readings.sort(key=lambda reading: not reading.likely)
        amounts = Listing([self._amount(name, reading) for reading in readings[:2]], OR)
        if len({reading.choices[name].typed for reading in readings[:2]}) > 1:
            return _refusal(Message("conversion.two_meanings", amounts=amounts, **place), name)
        return _refusal(Message("conversion.two_readings", amounts=amounts, **place), name)

    def _amount(self, name: str, reading: Reading) -> Argument:
        return self._converted(name, self.values[name], reading.choices[name]).amount

    def refuse_disagreement(self, use: Use) -> None:
        """Refuse a use that expects its names in other units than the settled ones."""
        if (use.term, use.unit) in self.deciding:
            return
        scale = self._scale(use)
        if use.bare_name in self.choices and not scale.has_right_dimension():
            raise self._wrong_dimension(use, [use.bare_name])
        if factor := scale.missing_factor():
            raise self._mixed(use, factor)
        converted = {
            n: self.choices[n].typed
            for n in use.term.powers
            if n in self.choices and self.choices[n].name is not None
        }
        if converted and scale.converts_from(converted):
            name = next(iter(converted))
            unit, text = self.values[name].unit, as_typed(use.text)
            raise _refusal(
                Message("conversion.twice", name=name, unit=unit, text=text, key=_place(use)), name
            )

    def refuse_loose_units(self, use: Use, loose_units: Sequence[str]) -> None:
        """Refuse a name with no unit if its other cells or a title name a unit that would change it."""
        name, *others = use.term.powers
        if others or name not in self.values or self.values[name].unit:
            return
        for text in (*self.values[name].units, *loose_units):
            sought = {name: Sought(meanings(text)[:1], 0, 0)}
            scale = TermScale(
                use.term, unit_named(self._unit_name(use)), {}, sought, {}, unit_named(self.length)
            )
            reading = scale.best(scale.readings()) if scale.has_right_dimension() else None
            if reading and not reading.as_typed:
                raise _refusal(Message("conversion.loose", name=name, unit=text), name)

    def conversion(self, name: str, value: TableValue) -> Conversion | None:
        """Return what becomes of a table's value; None if it is taken as it stands beyond doubt."""
        choice = self.choices.get(name)
        if choice is None and value.unit and value.unit != value.units[0]:
            # The file does not use the name, and its values are listed side by side in one unit.
            typed, first = meanings(value.unit)[:1], meanings(value.units[0])[:1]
            if typed and first and typed[0].dimension == first[0].dimension:
                choice = Choice(typed[0], first[0], value.units[0])
        if choice is None or (math.isclose(choice.factor, 1) and name not in self.assumed):
            return None
        return self._converted(name, value, choice)

    def _converted(self, name: str, value: TableValue, choice: Choice) -> Conversion:
        number = float(f"{value.number * choice.factor:.15g}")  # so that 0.07 m is 70 mm exactly
        return Conversion(name, value, number, value.unit if choice.name is None else choice.name)

    def _scale(self, use: Use, more: Mapping[str, Unit] | None = None) -> TermScale:
        known = {**self.known, **more} if more else self.known
        needed = unit_named(self._unit_name(use))
        return TermScale(use.term, needed, known, self.sought, self.own, unit_named(self.length))

    def _unit_name(self, use: Use) -> str:
        return self.length if use.unit == schema.LENGTH else use.unit

    def _needed(self, use: Use) -> Message:
        name = self._unit_name(use)
        if not name:
            return Message("conversion.pure_number")
        return Message("conversion.value_in", unit=Message(f"units.{'degree' if name == 'deg' else name}"))

    def _wrong_dimension(self, use: Use, names: Sequence[str]) -> InputError:
        units = Listing(Listing([name, self.values[name].unit], ": ") for name in names)
        text, needed = as_typed(use.text), self._needed(use)
        cause = Message("conversion.wrong_dimension", units=units, text=text, key=_place(use), needed=needed)
        return _refusal(cause, names[0])

    def _mixed(self, use: Use, factor: float) -> InputError:
        names = Listing(name for name in use.term.powers if name != DEGREES)
        cause = Message(
            "conversion.mixed", text=as_typed(use.text), names=names, needed=self._needed(use), factor=factor
        )
        return InputError(cause, place=_place(use), key=use.path)


def _place(use: Use) -> str:
    steps = [f" {step + 1}" if isinstance(step, int) else f".{step}" for step in use.path]
    return "".join(steps).removeprefix(".")


def _refusal(cause: Message, name: str) -> InputError:
    return InputError(cause, place=name, key=("given", name))
