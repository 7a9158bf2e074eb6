"""Formulas as trees, written with Python's operators.

One tree gives the formula in symbols, the formula with its numbers put in (see `typeset`), and its value.
A degree is the number π/180, as in mathematics: a quantity in `deg` is printed with its sign and counts
as radians, so `sin(alpha)`, `acos(x)` and `phi * PI / degrees(180)` all mean what they say.
"""

import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from typing import TypeAlias

from planplot.text.rich import Inline, Rich, Symbol, rich, sym
from planplot.text.wording import decimal_places, rounded

_FROM_MATH = ("sin", "cos", "tan", "asin", "acos", "atan", "exp", "sqrt")
_FUNCTIONS: dict[str, Callable[..., float]] = {name: getattr(math, name) for name in _FROM_MATH}
_FUNCTIONS |= {"ln": math.log, "abs": abs, "min": min, "max": max, "inv": lambda a: math.tan(a) - a}


class Formula:
    """A node of a tree. `a / b` is a built-up fraction; brackets are put in where they are needed."""

    def __add__(self, other: "Operand") -> "Formula":
        return signed_sum([(1, self), (1, other)])

    def __radd__(self, other: float) -> "Formula":
        return operand(other) + self

    def __sub__(self, other: "Operand") -> "Formula":
        return signed_sum([(1, self), (-1, other)])

    def __rsub__(self, other: float) -> "Formula":
        return operand(other) - self

    def __neg__(self) -> "Formula":
        return Sum(((-1, self),))

    def __mul__(self, other: "Operand") -> "Formula":
        return product([self, other])

    def __rmul__(self, other: float) -> "Formula":
        return product([other, self])

    def __truediv__(self, other: "Operand") -> "Formula":
        return Fraction(self, operand(other))

    def __rtruediv__(self, other: float) -> "Formula":
        return Fraction(operand(other), self)

    def __pow__(self, exponent: "Operand") -> "Formula":
        return Power(self, operand(exponent))

    def __abs__(self) -> "Formula":
        return Call("abs", (self,))


Operand: TypeAlias = Formula | float


@dataclass(frozen=True)
class Quantity(Formula):
    """A symbol with its value. With no symbol it is a constant, and with no value it is only a name."""

    symbol: Rich
    value: float | None = None
    unit: str = ""
    meaning: Rich = ()
    digits: int = 4  # significant digits to print
    decimals: int = 10  # but no more decimal places than this
    measured: bool = False  # it is a length read off a drawing

    def places(self) -> int:
        """Return the decimal places to print."""
        return min(decimal_places(self.value or 0, self.digits), self.decimals)

    def with_places(self, places: int) -> "Quantity":
        """Return the same quantity, to be printed to so many decimal places."""
        return replace(self, digits=max(self.digits, places + 1 + self._order()), decimals=places)

    def printed(self) -> float:
        """Return the value as it is printed; in radians for an angle in degrees."""
        if self.value is None:
            raise ValueError(f"{self.symbol} has no value")
        value = rounded(self.value, self.places())
        return math.radians(value) if self.unit == "deg" else value

    def _order(self) -> int:
        return math.floor(math.log10(abs(self.value))) if self.value else 0


@dataclass(frozen=True)
class Sum(Formula):
    terms: tuple[tuple[int, Formula], ...]  # each with its sign


@dataclass(frozen=True)
class Product(Formula):
    factors: tuple[Formula, ...]


@dataclass(frozen=True)
class Fraction(Formula):
    above: Formula
    below: Formula


@dataclass(frozen=True)
class Power(Formula):
    base: Formula
    exponent: Formula


@dataclass(frozen=True)
class Call(Formula):
    name: str
    arguments: tuple[Formula, ...]


@dataclass(frozen=True)
class Known(Formula):
    """A term of a vector equation, underlined once for each of size and direction that is known."""

    term: Formula
    lines: int
    remark: Rich = ()  # set under it: ⊥ AB


def var(
    symbol: Inline,
    value: float | None = None,
    unit: str = "",
    meaning: Inline = "",
    *,
    digits: int = 4,
    decimals: int = 10,
) -> Quantity:
    """Return a quantity. A `str` is the shorthand of `rich.sym`; `unit` is a key of `units.toml`."""
    name = rich(sym(symbol) if isinstance(symbol, str) else symbol)
    return Quantity(name, None if value is None else float(value), unit, rich(meaning), digits, decimals)


def operand(value: Operand) -> Formula:
    return value if isinstance(value, Formula) else Quantity((), float(value), digits=6)


def degrees(value: float) -> Quantity:
    """Return a constant angle, such as 360°."""
    return Quantity((), value, "deg", digits=6)


PI = Quantity((Symbol("π"),), math.pi)


def signed_sum(terms: Iterable[tuple[float, Operand]]) -> Formula:
    """Return the terms, each added or subtracted by the sign of its number; 0 if there are none."""
    flat: list[tuple[int, Formula]] = []
    for number, term in terms:
        sign = -1 if number < 0 else 1
        if isinstance(term, Sum) and sign > 0:
            flat += term.terms
        else:
            flat.append((sign, operand(term)))
    if len(flat) == 1 and flat[0][0] > 0:
        return flat[0][1]
    return Sum(tuple(flat)) if flat else operand(0)


def total(terms: Iterable[Operand]) -> Formula:
    return signed_sum((1, term) for term in terms)


def product(factors: Iterable[Operand]) -> Formula:
    flat: list[Formula] = []
    for factor in factors:
        flat += factor.factors if isinstance(factor, Product) else [operand(factor)]
    if len(flat) > 1:
        return Product(tuple(flat))
    return flat[0] if flat else operand(1)


def known(term: Formula, *, size: bool = False, direction: bool = False, remark: Inline = "") -> Formula:
    """Mark what is known of a vector before its equation is solved."""
    return Known(term, [size, direction].count(True), rich(remark))


def _function(name: str) -> Callable[..., Formula]:
    return lambda *arguments: Call(name, tuple(map(operand, arguments)))


sin, cos, tan, asin, acos, atan, inv = map(_function, ("sin", "cos", "tan", "asin", "acos", "atan", "inv"))
ln, exp, sqrt, minimum, maximum = map(_function, ("ln", "exp", "sqrt", "min", "max"))


def evaluate(formula: Formula) -> float:
    """Return the value that the printed numbers give."""
    match formula:
        case Quantity():
            return formula.printed()
        case Sum(terms):
            return math.fsum(sign * evaluate(term) for sign, term in terms)
        case Product(factors):
            return math.prod(evaluate(factor) for factor in factors)
        case Fraction(above, below):
            return evaluate(above) / evaluate(below)
        case Power(base, exponent):
            return math.pow(evaluate(base), evaluate(exponent))
        case Call(name, arguments):
            return _FUNCTIONS[name](*(evaluate(argument) for argument in arguments))
    raise TypeError(f"{formula} has no value")


def quantities(formula: Formula) -> Iterator[Quantity]:
    """Yield the leaves of a tree, in reading order."""
    parts: Iterable[Formula] = ()
    match formula:
        case Quantity():
            yield formula
        case Sum(terms):
            parts = (term for _, term in terms)
        case Product(members) | Call(_, members):
            parts = members
        case Fraction(first, second) | Power(first, second):
            parts = (first, second)
        case Known(term):
            parts = (term,)
    for part in parts:
        yield from quantities(part)


def with_quantities(formula: Formula, change: Callable[[Quantity], Quantity]) -> Formula:
    """Return the tree with each of its leaves changed."""

    def changed(part: Formula) -> Formula:
        return with_quantities(part, change)

    match formula:
        case Quantity():
            return change(formula)
        case Sum(terms):
            return Sum(tuple((sign, changed(term)) for sign, term in terms))
        case Product(factors):
            return Product(tuple(map(changed, factors)))
        case Call(name, arguments):
            return Call(name, tuple(map(changed, arguments)))
        case Fraction(first, second) | Power(first, second):
            return type(formula)(changed(first), changed(second))
    raise TypeError(f"{formula} has no value")


def is_plain_zero(formula: Formula) -> bool:
    """Tell whether a formula is zero at sight, as a product with a zero factor is."""
    match formula:
        case Quantity():
            return formula.value == 0
        case Sum(terms):
            return all(is_plain_zero(term) for _, term in terms)
        case Product(factors):
            return any(map(is_plain_zero, factors))
        case Fraction(first, _) | Power(first, _):
            return is_plain_zero(first)
    return False
