"""How many digits the numbers of a step get, so that they give its result and agree with other steps."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

from planplot.note.document import Calculation
from planplot.note.formula import Formula, Product, Quantity, Sum, evaluate, quantities, with_quantities
from planplot.text.rich import Rich
from planplot.text.wording import MEASURED_PLACES

# How closely the printed numbers must give the printed result, if its last digit does not allow more.
_AGREEMENT = 1.5e-3
_MAX_EXTRA_DIGITS = 8
_MAX_DIGITS_AT_SIGHT = 2  # more in each number, to make the last digit of a simple step come out
_HALF = 0.501  # of the last place: an error that rounding the result removes


def with_enough_digits(step: Calculation) -> Formula:
    """Return a step's formula, with more digits in just those numbers whose rounding spoils the result."""
    result = step.result
    last_place = 10.0 ** -result.places() * (math.pi / 180 if result.unit == "deg" else 1)
    if _is_checked_at_sight(step.formula) and (
        exact := _within(step, _HALF * last_place, _MAX_DIGITS_AT_SIGHT)
    ):
        return exact
    allowed = max(last_place, _AGREEMENT * abs(result.printed()))
    return _within(step, allowed, _MAX_EXTRA_DIGITS) or step.formula


def is_finer_than_measured(step: Calculation) -> bool:
    """Tell whether a step prints a measured length with more decimal places than a drawing can give."""
    if not any(leaf.measured for leaf in quantities(step.formula)):
        return False
    printed = (leaf.printed() for leaf in quantities(with_enough_digits(step)) if leaf.measured)
    return any(abs(value - round(value, MEASURED_PLACES)) > 1e-9 for value in printed)


def _is_checked_at_sight(formula: Formula) -> bool:
    """Tell whether a reader needs no calculator: it is a sum of numbers, or a number times a power of ten."""
    match formula:
        case Sum(terms):
            return all(isinstance(term, Quantity) for _, term in terms)
        case Product((Quantity(), Quantity(value=float(factor)))) if factor > 0:
            return math.isclose(factor, 10 ** round(math.log10(factor)))
    return False


def _within(step: Calculation, allowed: float, most: int) -> Formula | None:
    """Return the formula with the fewest extra digits that give the result so closely, if `most` do."""
    leaves = dict.fromkeys(quantities(step.formula))
    for extra in range(most + 1):
        extras = dict.fromkeys(leaves, extra)
        if _error(step, extras) <= allowed:
            break
    else:
        return None
    for leaf in leaves:
        extras[leaf] = next((n for n in range(extra) if _error(step, extras | {leaf: n}) <= allowed), extra)
    return _with_extras(step.formula, extras)


def with_common_digits(steps: Sequence[Calculation]) -> Callable[[Calculation], Calculation]:
    """Return a function that gives each quantity of a step the decimal places that it has in all steps.

    These are the most that any step needs, within the quantity's significant digits. Digits beyond those
    are needed only where terms nearly cancel, and are printed only there.
    """
    places: dict[tuple[Rich, str], int] = {}

    def common(quantity: Quantity) -> Quantity:
        own = quantity.places()
        return quantity.with_places(max(places.get(_identity(quantity), own), own))

    def printed(step: Calculation) -> Calculation:
        return replace(step, result=common(step.result), formula=with_quantities(step.formula, common))

    # A step's numbers come from earlier steps, so the need for digits passes backwards.
    for step in reversed(steps):
        needed = quantities(with_enough_digits(printed(step)))
        for usual, leaf in zip(quantities(step.formula), needed, strict=True):
            significant = replace(usual, decimals=leaf.places()).places()
            if usual.symbol and significant > common(usual).places():
                places[_identity(usual)] = significant
    return printed


def _identity(quantity: Quantity) -> tuple[Rich, str]:
    return quantity.symbol, f"{quantity.value:.8g}"


def _with_extras(formula: Formula, extras: Mapping[Quantity, int]) -> Formula:
    if not any(extras.values()):
        return formula
    return with_quantities(formula, lambda leaf: leaf.with_places(leaf.places() + extras[leaf]))


def _error(step: Calculation, extras: Mapping[Quantity, int]) -> float:
    try:
        return abs(evaluate(_with_extras(step.formula, extras)) - step.result.printed())
    except (ArithmeticError, ValueError):  # rounded to a zero divisor, or past a function's domain
        return math.inf
