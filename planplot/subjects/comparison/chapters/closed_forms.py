"""The analytic method: a simple linkage's loop equations, their solution, and a program that computes it."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from planplot.drawing.layout.compose import compose
from planplot.note import formula
from planplot.note.document import (
    Block,
    Calculation,
    Equation,
    Heading,
    NumberedTable,
    Paragraph,
    Picture,
    System,
    figure_number,
    table_number,
)
from planplot.note.formula import Formula, Quantity, asin, cos, sin, sqrt, tan, var
from planplot.note.laboratory import quantity
from planplot.subjects.comparison.figures import flow_chart
from planplot.subjects.comparison.solve.comparison import Comparison
from planplot.subjects.comparison.tables import coordinate_symbol, given, rate_symbols
from planplot.text.rich import Rich, Symbol, Table, joined, plain
from planplot.text.wording import Words

_IN_PROGRAM = str.maketrans({"φ": "phi", "ω": "omega", "ε": "epsilon", "′": "_d", "″": "_dd"})


class Derivation(NamedTuple):
    """The loop's projections on x and y; then the formulas of the coordinates and of each derivative."""

    projections: list[tuple[Formula, Formula | float]]
    orders: list[list[tuple[Quantity, Formula]]]


def derive(comparison: Comparison, words: Words) -> Derivation:
    q = {key: quantity(entry) for key, entry in given(comparison, words).items()}
    phi = _phi(comparison, words)
    (out, out1, out2), (mid, mid1, mid2) = _coordinates(comparison)
    match comparison.form.kind:
        case "slider-crank":
            crank, rod, offset = q["crank"], q["rod"], q["offset"]
            x, y, run, rise = crank * cos(phi), crank * sin(phi), rod * cos(mid), rod * sin(mid)
            orders = [
                [(mid, asin((offset - y) / rod)), (out, x + run)],
                [(mid1, -(x / run)), (out1, -y - mid1 * rise)],
                [(mid2, (y + mid1**2 * rise) / run), (out2, -x - mid1**2 * run - mid2 * rise)],
            ]
            return Derivation([(x + run, out), (y + rise, offset)], orders)
        case "slotted-link":
            crank, base = q["crank"], q["base"]
            rocks = comparison.form.lengths["crank"] <= comparison.form.lengths["base"]
            angle = asin(crank * sin(phi) / mid) if rocks else phi - asin(base * sin(phi) / mid)
            along, across = crank * cos(phi - out), crank * sin(phi - out)
            orders = [
                [(mid, sqrt(base**2 + crank**2 + 2 * base * crank * cos(phi))), (out, angle)],
                [(mid1, -across), (out1, along / mid)],
                [(mid2, mid * out1**2 - along), (out2, -((across + 2 * mid1 * out1) / mid))],
            ]
            projections = [(base + crank * cos(phi), mid * cos(out)), (crank * sin(phi), mid * sin(out))]
            return Derivation([*projections], orders)
        case "sine":
            x, y = q["crank"] * cos(phi), q["crank"] * sin(phi)
            return Derivation(
                [(x, out), (y, mid)],
                [[(out, x), (mid, y)], [(out1, -y), (mid1, x)], [(out2, -x), (mid2, -y)]],
            )
        case "tangent":
            base = q["base"]
            orders = [
                [(mid, base / cos(phi)), (out, base * tan(phi))],
                [(mid1, base * sin(phi) / cos(phi) ** 2), (out1, base / cos(phi) ** 2)],
                [
                    (mid2, base * (1 + sin(phi) ** 2) / cos(phi) ** 3),
                    (out2, 2 * base * sin(phi) / cos(phi) ** 3),
                ],
            ]
            return Derivation([(mid * cos(phi), base), (mid * sin(phi), out)], orders)


def _phi(comparison: Comparison, words: Words) -> Quantity:
    phi = math.degrees(comparison.phi(np.array([comparison.cycle.working_angle]))[0])
    return var("φ", phi, "deg", words("comparison.name.phi"), decimals=4)


def _coordinates(comparison: Comparison) -> list[list[Quantity]]:
    """Of the output link and of the middle one, each with its two derivatives."""
    found = []
    for rates, coordinate in zip(comparison.rates, comparison.solution, strict=True):
        values = [float(each[0]) for each in coordinate]
        if rates.turning:
            values[0] = math.degrees(values[0])
        units = ("deg", "", "") if rates.turning else ("m", "m", "m")
        found.append([var(coordinate_symbol(rates, k), values[k], units[k], decimals=7) for k in range(3)])
    return found


def _in_time(comparison: Comparison, words: Words) -> list[tuple[Quantity, Formula]]:
    """Velocities and accelerations from the derivatives by the crank's angle."""
    drive, found = comparison.mechanism.drive, []
    omega, epsilon = (quantity(given(comparison, words)[key]) for key in ("omega", "epsilon"))
    for k, (_, first, second) in enumerate(_coordinates(comparison)):
        gain = second * omega**2 + first * epsilon if drive.epsilon else second * omega**2
        symbols, values = (
            rate_symbols(comparison.rates[k], k > 0),
            comparison.solution[k].rates(drive.omega, drive.epsilon),
        )
        for (symbol, unit), value, rule in zip(symbols, values, (first * omega, gain), strict=True):
            found.append((var(symbol, value[0], unit, decimals=5), rule))
    return found


def analytic_section(comparison: Comparison, words: Words) -> Iterator[Block]:
    derivation, phi = derive(comparison, words), _phi(comparison, words)
    output, middle = (coordinate_symbol(rates) for rates in comparison.rates)
    yield Heading(words("comparison.title.analytic"))
    yield Paragraph(
        words(
            f"comparison.axes.{comparison.form.kind}",
            figure=figure_number("loop"),
            output=output,
            middle=middle,
        )
    )
    yield Picture("loop")
    yield Paragraph(words("comparison.report.projections"))
    yield System([Equation(sides) for sides in derivation.projections], "loop")
    at = words.equals(phi.symbol, phi.printed() * 180 / math.pi, "deg")
    for order, formulas in enumerate([*derivation.orders, _in_time(comparison, words)]):
        yield Paragraph(words(f"comparison.report.order_{order}", phi=at))
        yield from (
            Calculation(result, rule, f"analytic-{plain(result.symbol)}") for result, rule in formulas
        )
    keys = ["signs"] if comparison.rates[1].turning else ["signs", "relative"]
    yield Paragraph(joined(" ", (words(f"comparison.report.{key}") for key in keys)))


def program(comparison: Comparison, words: Words) -> list[str]:
    """The same formulas as a Python program, for the numbered positions."""
    data, derivation = given(comparison, words), derive(comparison, words)
    constants = [quantity(entry) for key, entry in data.items() if key != "angle"]
    first = math.degrees(comparison.phi(comparison.cycle.angles(comparison.cycle.steps[:1]))[0])
    step = comparison.mechanism.drive.sense * float(comparison.cycle.steps[1])
    steps = f"{'+' if step > 0 else '-'} {abs(step):.9g} * np.arange({comparison.cycle.count})"
    rates = _in_time(comparison, words)
    return [
        "import numpy as np",
        *(f"{_name(each.symbol)} = {each.value:.7g}" for each in constants),
        f"phi = np.radians({round(first, 6) + 0:.9g} {steps})",
        *(
            f"{_name(result.symbol)} = {_code(rule)}"
            for formulas in (*derivation.orders, rates)
            for result, rule in formulas
        ),
        f"print(np.column_stack([{', '.join(_name(result.symbol) for result, _ in rates)}]))",
    ]


def _name(symbol: Rich) -> str:
    (letter,) = symbol
    assert isinstance(letter, Symbol)
    return (letter.base[0] + letter.sub + letter.sup + letter.base[1:]).translate(_IN_PROGRAM)


def _code(rule: Formula, within: int = 0) -> str:
    """`within` is how tightly the place binds: 0 not at all, 1 as a factor, 2 as a divisor, 3 as a base."""
    match rule:
        case Quantity():
            return _name(rule.symbol) if rule.symbol else f"{rule.value:g}"
        case formula.Call(name, (argument,)):
            return f"np.{name.replace('asin', 'arcsin')}({_code(argument)})"
        case formula.Sum(terms):
            text = "".join(f" {'+' if sign > 0 else '-'} {_code(term, 1)}" for sign, term in terms)
            text, binds = ("-" if terms[0][0] < 0 else "") + text[3:], 0
        case formula.Product(factors):
            text, binds = " * ".join(_code(factor, 1) for factor in factors), 1
        case formula.Fraction(above, below):
            text, binds = f"{_code(above, 1)} / {_code(below, 2)}", 1
        case formula.Power(base, exponent):
            text, binds = f"{_code(base, 3)}**{_code(exponent, 3)}", 2
        case _:
            raise TypeError(f"{rule} has no code")
    return f"({text})" if binds < within else text


def program_section(comparison: Comparison, words: Words) -> Iterator[Block]:
    found = [*derive(comparison, words).orders, _in_time(comparison, words)]
    names = [joined(", ", (result.symbol for result, _ in formulas)) for formulas in found]
    data = joined(
        ", ", (entry.typeset_symbol for key, entry in given(comparison, words).items() if key != "angle")
    )
    steps = [
        words("comparison.chart.start"),
        words("comparison.chart.input", names=data),
        words("comparison.chart.angles"),
    ]
    steps += [words(f"comparison.chart.order_{order}", names=each) for order, each in enumerate(names)]
    steps += [words("comparison.chart.output", names=names[-1]), words("comparison.chart.end")]
    lines = [(str(number), line) for number, line in enumerate(program(comparison, words), 1)]
    header = [words("laboratory.number"), words("comparison.column.statement")]
    yield Heading(words("comparison.title.program"))
    yield Paragraph(
        words("comparison.report.program", figure=figure_number("chart"), table=table_number("program"))
    )
    yield Picture("chart", drawing=compose("chart", flow_chart(words("comparison.title.chart"), steps)))
    yield NumberedTable(Table(words("comparison.title.listing"), header, lines), "program")
