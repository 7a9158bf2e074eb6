"""The number in one cell of a table. What a person could mean in two ways is refused with both."""

import math
import re
from collections.abc import Iterable

from planplot.errors import InputError
from planplot.input.cells import Cell, cell_text, is_number
from planplot.input.expressions import PLAIN_NUMBER, evaluate
from planplot.input.spelling import as_typed, may_be_thousands, plain_signs
from planplot.input.units import meanings, unit_named
from planplot.text.messages import Message

_NUMBER = r"[0-9]+(?:[.,][0-9]+)?"
_SIGNED = rf"[-+]?{_NUMBER}"
_UNIT_START = re.compile(r"(?<=[0-9⁰¹²³⁴⁵⁶⁷⁸⁹)])(?: ?(?=[^\W\d_⁰¹²³⁴⁵⁶⁷⁸⁹]|[%°˚])| (?=1/))")
_DEGREES_AND_MINUTES = re.compile(
    rf"([-+]?)([0-9]+) ?[°º˚] ?([0-5]?[0-9](?:[.,][0-9]+)?) ?['′’](?: ?({_NUMBER}) ?(?:[\"″”]|['′’]{{2}}))?"
)
_DATE = re.compile(
    r"[0-9]{1,4}([-/.])[0-9]{1,2}\1[0-9]{1,4}( .*)?|[0-9]{1,2}:[0-9]{2}:[0-9]{2}"
    r"|[0-9]{1,2}[-. ][^\W\d_eE]\w{2,3}\.?|[^\W\d_]{3,4}[-.][0-9]{2}"
)
_RANGE = re.compile(rf"({_SIGNED})( ?- ?| ?(?:\.\.\.?|…|÷|±|\+/?-) ?)({_SIGNED})")
_SPACED = re.compile(r"[-+]?([0-9]{1,3}) ([1-9][0-9]{2})")  # one number with its thousands set off, or two
_BRACKETED = re.compile(rf"\( ?({_SIGNED}|[0-9]{{1,3}}(?: [0-9]{{3}})+) ?\)")
_SLASHED = re.compile(rf"({_SIGNED})((?: ?/ ?{_SIGNED})+)")
_RATIO = re.compile(rf"({_NUMBER}) ?: ?({_NUMBER})")
_FLAT_POWER = re.compile(rf"({_SIGNED}) ?\* ?10(-[0-9]{{1,2}}|[1-9])")  # 2·10⁻³ that has lost its superscript
_DITTO = re.compile(r"""[- ]*(?:["“”„«»〃″]+|//|''|те саме|те ж|то ?же|same|ditto)[- ]*""", re.IGNORECASE)
_ALIKE = 5  # times: two values of one quantity differ by less
_FAR_ABOVE = 100  # times the usual value


def split_unit(cell: Cell) -> tuple[Cell, str]:
    """Return a cell without the unit that follows its number, and that unit; "" if there is none."""
    if isinstance(cell, float):
        return cell, ""
    if angle := _DEGREES_AND_MINUTES.fullmatch(cell):
        degrees, minutes, seconds = (_plain(part or "0") for part in angle.groups()[1:])
        return (-1 if angle[1] == "-" else 1) * (degrees + minutes / 60 + seconds / 3600), "°"
    for gap in _UNIT_START.finditer(cell):  # the number may hold a letter itself: 2e3 kN
        if meanings(cell[gap.end() :]):
            return cell[: gap.start()], cell[gap.end() :]
    return cell, ""


def cell_number(cell: Cell, decimal_signs: str = "", usual: float = 0.0) -> float:
    """Return the number in a cell that has no unit.

    `decimal_signs` are those that the table uses beyond doubt. `usual` is a typical value, if known.
    """
    if isinstance(cell, float):
        return cell
    if not PLAIN_NUMBER.fullmatch(cell) and (fault := _not_a_number(cell) or _two_readings(cell, usual)):
        raise InputError(fault)
    if may_be_thousands(cell.lstrip("+-").replace(".", ",")) and decimal_signs == ",":
        if "." in cell:
            fraction, whole = cell.replace(".", ","), cell.replace(".", "")
            raise InputError(Message("variants.point", cell=cell, fraction=fraction, whole=whole))
        cell = cell.replace(",", ".")
    try:
        return evaluate(cell, {})
    except InputError:
        if is_number(cell):
            raise
        raise InputError(Message("variants.not_number", cell=as_typed(cell))) from None


def number_in_unit(cell: Cell, heading_unit: str, needed: str) -> float:
    """Return a cell's number in the unit `needed`, converted from the unit of the cell or of its heading."""
    number, unit = split_unit(cell)
    if not (unit := unit or heading_unit):
        return cell_number(number)
    target = unit_named(needed)
    sizes = [meaning.size for meaning in meanings(unit) if meaning.dimension == target.dimension]
    if len(sizes) != 1:
        raise InputError(Message("conversion.unsuitable", unit=as_typed(unit)))
    return cell_number(number) * sizes[0] / target.size


def refuse_two_numbers(cell: Cell, usual: Iterable[float]) -> None:
    """Refuse a cell such as `100 120` if its parts are alike, and the whole is far above a `usual` value."""
    if parts := _SPACED.fullmatch(cell_text(cell)):
        first, last = int(parts[1]), int(parts[2])
        are_alike = last / _ALIKE < first < last * _ALIKE
        if are_alike and any(0 < _FAR_ABOVE * abs(value) < 1000 * first + last for value in usual):
            raise InputError(Message("variants.spaced", cell=as_typed(cell), whole=parts[1] + parts[2]))


def looks_like_range(text: str) -> bool:
    """Tell whether a text is two rising numbers with a dash between them, such as `30-45`."""
    parts = _RANGE.fullmatch(plain_signs(text).strip())
    return parts is not None and parts[2].strip() == "-" and 0 <= _plain(parts[1]) < _plain(parts[3])


def _not_a_number(cell: str) -> Message | None:
    if not cell:
        return Message("variants.empty_cell")
    if not cell.strip("- "):
        return Message("variants.dash")
    if _DITTO.fullmatch(cell):
        return Message("variants.ditto", cell=cell)
    return Message("variants.date", cell=as_typed(cell)) if _DATE.fullmatch(cell) else None


def _two_readings(cell: str, usual: float) -> Message | None:
    """Return the fault of a cell that is arithmetic to us, but may be something else to its author."""
    shown = as_typed(cell)
    if parts := _RANGE.fullmatch(cell):
        first, last = _plain(parts[1]), _plain(parts[3])
        if parts[2].strip() != "-":
            return Message("variants.range_cell", cell=shown)
        if parts[2] != " - " or first < last:
            return Message("variants.range_or_difference", cell=shown, difference=first - last)
    if parts := _BRACKETED.fullmatch(cell):
        return Message("variants.bracketed", cell=shown, number=parts[1].lstrip("+-"))
    if parts := _RATIO.fullmatch(cell):
        return Message("variants.ratio", cell=shown, first=parts[1], second=parts[2])
    if parts := _FLAT_POWER.fullmatch(cell):
        return Message("variants.flat_power", cell=shown, number=parts[1], power=parts[2])
    if parts := _SLASHED.fullmatch(cell):
        numbers = [_plain(number) for number in cell.split("/")]
        if all(numbers[1:]) and not _is_fraction([abs(number) for number in numbers], abs(usual)):
            return Message("variants.slashed", cell=shown, quotient=numbers[0] / math.prod(numbers[1:]))
    return None


def _is_fraction(numbers: list[float], usual: float) -> bool:
    """Tell whether numbers with slashes are a fraction, as 1/20 is, and not a choice, as 90/120 is."""
    top, bottom, *others = numbers
    if others or top == 0:
        return False
    if top == 1:
        return True
    are_alike = min(top, bottom) >= 10 and 1 / 3 < top / bottom < 3
    if are_alike or not usual:
        return False
    return abs(math.log(top / bottom / usual)) < abs(math.log(top / usual))


def _plain(number: str) -> float:
    return float(number.replace(",", "."))
