"""How many digits the numbers of a step get, so that they give its result and agree with other steps."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

from planplot.note.document import Calculation
from planplot.note.formula import Formula, Quantity, evaluate, quantities, with_quantities
from planplot.text.rich import Rich

# How closely the printed numbers must give the printed result, if its last digit does not allow more.
_AGREEMENT = 1.5e-3
_MAX_EXTRA_DIGITS = 8


def with_enough_digits(step: Calculation) -> Formula:
    """Return a step's formula, with more digits in just those numbers whose rounding spoils the result."""
    leaves = dict.fromkeys(quantities(step.formula))
    for extra in range(_MAX_EXTRA_DIGITS + 1):
        extras = dict.fromkeys(leaves, extra)
        if _gives_result(step, extras):
            break
    else:
        return step.formula
    for leaf in leaves:
        extras[leaf] = next((n for n in range(extra) if _gives_result(step, extras | {leaf: n})), extra)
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
    return with_quantities(formula, lambda leaf: leaf.with_places(leaf.places() + extras[leaf]))


def _gives_result(step: Calculation, extras: Mapping[Quantity, int]) -> bool:
    result = step.result
    last_place = 10.0 ** -result.places() * (math.pi / 180 if result.unit == "deg" else 1)
    allowed = max(last_place, _AGREEMENT * abs(result.printed()))
    try:
        return abs(evaluate(_with_extras(step.formula, extras)) - result.printed()) <= allowed
    except (ArithmeticError, ValueError):  # rounded to a zero divisor, or past a function's domain
        return False
