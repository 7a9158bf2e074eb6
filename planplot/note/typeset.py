"""A formula as it is printed: a row of signs, numbers and built-up parts that any writer can set."""

import math
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from planplot.note.document import Equation, Step
from planplot.note.formula import (
    Call,
    Formula,
    Fraction,
    Known,
    Power,
    Product,
    Quantity,
    Sum,
    evaluate,
    operand,
)
from planplot.text.rich import Rich, Symbol
from planplot.text.wording import Words

# How closely the printed numbers must give the printed result, if its last digit does not allow more.
AGREEMENT = 1.5e-3
MOST_EXTRA_DIGITS = 8


@dataclass(frozen=True)
class Number:
    text: str


@dataclass(frozen=True)
class Operator:
    """A sign between terms; a line may be broken at it."""

    sign: str


@dataclass(frozen=True)
class Word:
    """Upright lettering: a function's name, a unit, punctuation."""

    text: str


@dataclass(frozen=True)
class Over:
    above: "Row"
    below: "Row"


@dataclass(frozen=True)
class Raised:
    base: "Row"
    exponent: "Row"


@dataclass(frozen=True)
class Root:
    body: "Row"


@dataclass(frozen=True)
class Fenced:
    body: "Row"
    fences: str = "()"


@dataclass(frozen=True)
class Underlined:
    body: "Row"
    lines: int
    remark: Rich


@dataclass(frozen=True)
class Braced:
    rows: tuple["Row", ...]


Piece: TypeAlias = Symbol | Number | Operator | Word | Over | Raised | Root | Fenced | Underlined | Braced
Row: TypeAlias = tuple[Piece, ...]

EQUALS, PLUS, MINUS, TIMES = Operator("="), Operator("+"), Operator("−"), Operator("·")


class Worked(NamedTuple):
    """The sides of a step: `name = symbols = numbers = result unit`."""

    name: Row
    symbols: Row
    numbers: Row
    result: Number
    unit: Row


def worked(step: Step, words: Words) -> Worked:
    """A step, with as many digits in its numbers as it takes for them to give its result."""
    result, more = step.result, extra_digits(step)
    unit = "" if result.unit == "deg" else words.unit(result.unit)
    return Worked(
        _Setter(words).row(result),
        _Setter(words).row(step.formula),
        _Setter(words, more).row(step.formula),
        _number(result, 0, words),
        (Word("\N{NO-BREAK SPACE}" + unit),) if unit else (),
    )


def stated(equation: Equation, words: Words) -> Row:
    sides = [_Setter(words).row(operand(side)) for side in equation.sides]
    return between(Operator(equation.relation), sides)


def between(separator: Piece, rows: list[Row]) -> Row:
    return tuple(piece for row in rows for piece in (separator, *row))[1:]


def extra_digits(step: Step) -> int:
    """Usually 0; more where terms nearly cancel, so that rounding would spoil the result."""
    result = step.result
    last_place = 10.0 ** -result.places() * (math.pi / 180 if result.unit == "deg" else 1)
    allowed = max(last_place, AGREEMENT * abs(result.printed()))
    for more in range(MOST_EXTRA_DIGITS + 1):
        try:
            if abs(evaluate(step.formula, more) - result.printed()) <= allowed:
                return more
        except (ArithmeticError, ValueError):  # rounded to a zero divisor, or past a function's domain
            continue
    return 0


def _number(quantity: Quantity, more: int, words: Words) -> Number:
    assert quantity.value is not None
    return Number(words.fixed(quantity.value, quantity.places(more)) + "°" * (quantity.unit == "deg"))


def is_negative(row: Row) -> bool:
    return row[0] == MINUS or (isinstance(row[0], Number) and row[0].text.startswith("−"))


def _is_sum(row: Row) -> bool:
    return PLUS in row or MINUS in row


@dataclass(frozen=True)
class _Setter:
    """Sets symbols, or numbers with `more` digits than usual."""

    words: Words
    more: int | None = None

    def row(self, formula: Formula) -> Row:
        match formula:
            case Quantity() if formula.symbol and self.more is None:
                return tuple(Word(span) if isinstance(span, str) else span for span in formula.symbol)
            case Quantity():
                return (_number(formula, self.more or 0, self.words),)
            case Sum():
                return self._sum(formula)
            case Product():
                return self._product(formula)
            case Fraction(above, below):
                return (Over(self.row(above), self.row(below)),)
            case Power():
                return self._power(formula)
            case Call():
                return self._call(formula)
            case Known(term, lines, remark):
                return (Underlined(self.row(term), lines, remark),)
        raise TypeError(f"{formula} cannot be set")

    def _sum(self, formula: Sum) -> Row:
        pieces: list[Piece] = []
        for sign, term in formula.terms:
            row = self.row(term)
            if pieces or sign < 0:
                pieces.append(MINUS if sign < 0 else PLUS)
                row = (Fenced(row),) if is_negative(row) or _is_sum(row) else row
            pieces += row
        return tuple(pieces)

    def _product(self, formula: Product) -> Row:
        pieces: list[Piece] = []
        for factor in formula.factors:
            row = self.row(factor)
            if _is_sum(row[1:]) or (pieces and is_negative(row)):
                row = (Fenced(row),)
            match pieces, row:
                case [], _:
                    pieces += row
                case [Number(text)], (Symbol(), *_) if not text.endswith("°"):  # 2ω
                    pieces += row
                case _:
                    pieces += (TIMES, *row)
        return tuple(pieces)

    def _power(self, formula: Power) -> Row:
        base, exponent = self.row(formula.base), self.row(formula.exponent)
        match base:
            case (Symbol(sup=""),) | (Fenced(),):
                return (Raised(base, exponent),)
            case (Number(text),) if not text.startswith("−") and not text.endswith("°"):
                return (Raised(base, exponent),)
        return (Raised((Fenced(base),), exponent),)

    def _call(self, formula: Call) -> Row:
        inside = between(Word("; "), [self.row(argument) for argument in formula.arguments])
        if formula.name == "sqrt":
            return (Root(inside),)
        if formula.name == "abs":
            return (Fenced(inside, "||"),)
        name = Word(self.words.plain(f"note.function.{formula.name}"))
        if len(inside) == 1 and not is_negative(inside):
            return (name, Word("\N{THIN SPACE}"), *inside)
        return (name, Fenced(inside))
