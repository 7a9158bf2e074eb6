"""Checking a note's arithmetic as a teacher would: from the numbers that are printed, and nothing else."""

import math

from planplot.note.document import Assignment, Calculation
from planplot.note.typeset import (
    Bracketed,
    Number,
    Operator,
    Root,
    StackedFraction,
    Superscripted,
    Word,
    step_sides,
)

FUNCTIONS = {name: getattr(math, name) for name in ("sin", "cos", "tan", "exp", "sqrt")} | {
    "tg": math.tan,
    "cot": lambda x: 1 / math.tan(x),
    "ctg": lambda x: 1 / math.tan(x),
    "arcsin": math.asin,
    "arccos": math.acos,
    "arctan": math.atan,
    "arctg": math.atan,
    "inv": lambda x: math.tan(x) - x,
    "ln": math.log,
    "abs": abs,
    "min": min,
    "max": max,
}


def as_python(row):
    """A printed row, sign by sign, so that Python's own precedence tests the brackets too."""
    parts = [_piece(piece) for piece in row]
    for index, part in enumerate(parts):
        if part == "\N{THIN SPACE}":  # sin 30°
            parts[index : index + 2] = "", f"({parts[index + 1]})"
    return "".join(parts)


def _piece(piece):
    match piece:
        case Number(text):
            text = text.replace(",", ".").replace("−", "-")
            return f"({text[:-1]}*{math.pi / 180})" if text.endswith("°") else text
        case Operator(sign):
            return {"+": "+", "−": "-", "·": "*", "×": "*", "/": "/"}[sign]
        case Word(text):
            return text.replace(";", ",")
        case StackedFraction(above, below):
            return f"(({as_python(above)})/({as_python(below)}))"
        case Superscripted(base, exponent):
            return f"{as_python(base)}**({as_python(exponent)})"
        case Root(body):
            return f"sqrt({as_python(body)})"
        case Bracketed(body, fences):
            return f"{'abs' * (fences == '||')}({as_python(body)})"
    raise AssertionError(f"{piece} stands among the numbers")


def value_of(row):
    """What a row of printed numbers comes to."""
    return eval(as_python(row), {"__builtins__": {}}, FUNCTIONS)


def check_steps(blocks, words):
    """Assert that every step's printed numbers give its printed result; return how many were checked."""
    flat = [part for block in blocks for part in (block.blocks if isinstance(block, Assignment) else [block])]
    steps = [block for block in flat if isinstance(block, Calculation)]
    for step in steps:
        sides = step_sides(step, words)
        found, printed = value_of(sides.numbers), value_of([sides.result])
        last_place = 10.0 ** -step.result.places() * (math.pi / 180 if step.result.unit == "deg" else 1)
        assert abs(found - printed) <= 1.001 * max(last_place, 1.5e-3 * abs(printed)), (
            f"{step.result.symbol} = {as_python(sides.numbers)} = {found}, but {sides.result.text} is printed"
        )
    return len(steps)
