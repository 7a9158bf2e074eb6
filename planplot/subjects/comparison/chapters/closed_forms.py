"""The analytic method: a simple linkage's loop equations, their solution, and a program that computes it."""

import math
from collections.abc import Iterator
from typing import NamedTuple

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
from planplot.subjects.comparison.tables import coordinate_symbol, given_data, rate_symbols, sign_rules
from planplot.text.rich import Rich, Symbol, Table, joined, plain
from planplot.text.wording import Words

_IN_PROGRAM = str.maketrans({"φ": "phi", "ω": "omega", "ε": "epsilon", "′": "_d", "″": "_dd"})


class Derivation(NamedTuple):
    """The loop's projections on x and y; then the formulas of the coordinates and of each derivative."""

    projections: list[tuple[Formula, Formula | float]]
    orders: list[list[tuple[Quantity, Formula]]]


def derive(comparison: Comparison, words: Words) -> Derivation:
    """Return the formulas that `solve.closed_forms` computes, written out for the report."""
    data = {key: quantity(entry) for key, entry in given_data(comparison, words).items()}
    phi = _phi(comparison, words)
    # The coordinates of the output link and of the middle one; 1 and 2 mark their derivatives.
    (out, out1, out2), (mid, mid1, mid2) = _coordinates(comparison)
    match comparison.form.kind:
        case "slider-crank":
            crank, rod, offset = data["crank"], data["rod"], data["offset"]
            x, y, run, rise = crank * cos(phi), crank * sin(phi), rod * cos(mid), rod * sin(mid)
            orders = [
                [(mid, asin((offset - y) / rod)), (out, x + run)],
                [(mid1, -(x / run)), (out1, -y - mid1 * rise)],
                [(mid2, (y + mid1**2 * rise) / run), (out2, -x - mid1**2 * run - mid2 * rise)],
            ]
            return Derivation([(x + run, out), (y + rise, offset)], orders)
        case "slotted-link":
            crank, base = data["crank"], data["base"]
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
            x, y = data["crank"] * cos(phi), data["crank"] * sin(phi)
            orders = [[(out, x), (mid, y)], [(out1, -y), (mid1, x)], [(out2, -x), (mid2, -y)]]
            return Derivation([(x, out), (y, mid)], orders)
        case "tangent":
            base, sine, cosine = data["base"], sin(phi), cos(phi)
            orders = [
                [(mid, base / cosine), (out, base * tan(phi))],
                [(mid1, base * sine / cosine**2), (out1, base / cosine**2)],
                [(mid2, base * (1 + sine**2) / cosine**3), (out2, 2 * base * sine / cosine**3)],
            ]
            return Derivation([(mid * cosine, base), (mid * sine, out)], orders)


def _phi(comparison: Comparison, words: Words) -> Quantity:
    return var("φ", math.degrees(comparison.working_phi), "deg", words("comparison.name.phi"), decimals=4)


def _coordinates(comparison: Comparison) -> list[list[Quantity]]:
    """Return the coordinates of the output link and of the middle one, each with its two derivatives."""
    results = []
    for rates, coordinate in zip(comparison.rates, comparison.solution, strict=True):
        values = [float(value[0]) for value in coordinate]
        if rates.turning:
            values[0] = math.degrees(values[0])
        units = ("deg", "", "") if rates.turning else ("m", "m", "m")
        results.append([var(coordinate_symbol(rates, k), values[k], units[k], decimals=7) for k in range(3)])
    return results


def _rate_formulas(comparison: Comparison, words: Words) -> list[tuple[Quantity, Formula]]:
    """Return the formulas of velocities and accelerations, from the derivatives by the crank's angle."""
    drive, results = comparison.drive, []
    data = given_data(comparison, words)  # the sections on the plans have explained ω and ε
    omega, epsilon = (quantity(data[key]._replace(name="")) for key in ("omega", "epsilon"))
    for k, (_, first, second) in enumerate(_coordinates(comparison)):
        acceleration = second * omega**2 + first * epsilon if drive.epsilon else second * omega**2
        symbols = rate_symbols(comparison.rates[k], relative=k > 0)
        rules = [first * omega, acceleration]
        if k == 0 and comparison.output_sign < 0:
            rules = [-rule for rule in rules]
        for (symbol, unit), value, rule in zip(symbols, comparison.rates[k].analytic, rules, strict=True):
            results.append((var(symbol, value, unit, decimals=5), rule))
    return results


def analytic_section(comparison: Comparison, words: Words) -> Iterator[Block]:
    derivation, phi = derive(comparison, words), _phi(comparison, words)
    output, middle = (coordinate_symbol(rates) for rates in comparison.rates)
    yield Heading(words("comparison.title.analytic"))
    key = f"comparison.axes.{comparison.form.kind}"
    yield Paragraph(words(key, figure=figure_number("loop"), output=output, middle=middle))
    yield Picture("loop")
    yield Paragraph(words("comparison.report.projections"))
    yield System([Equation(sides) for sides in derivation.projections], "loop")
    at = words.equals(phi.symbol, phi.printed() * 180 / math.pi, "deg")
    for order, formulas in enumerate([*derivation.orders, _rate_formulas(comparison, words)]):
        if order == len(derivation.orders):
            yield Paragraph(joined(" ", sign_rules(comparison, words)))
        yield Paragraph(words(f"comparison.report.order_{order}", phi=at))
        for result, rule in formulas:
            yield Calculation(result, rule, f"analytic-{plain(result.symbol)}")


def program(comparison: Comparison, words: Words) -> list[str]:
    """Return the lines of a Python program that has the same formulas, for the numbered positions."""
    data, derivation = given_data(comparison, words), derive(comparison, words)
    constants = [quantity(entry) for key, entry in data.items() if key != "angle"]
    first = math.degrees(comparison.phi(comparison.cycle.angles(comparison.cycle.steps[:1]))[0])
    step = comparison.drive.sense * float(comparison.cycle.steps[1])
    steps = f"{'+' if step > 0 else '-'} {abs(step):.9g} * np.arange({comparison.cycle.count})"
    rates = _rate_formulas(comparison, words)
    lines = ["import numpy as np"]
    lines += [f"{_variable_name(constant.symbol)} = {constant.value:.7g}" for constant in constants]
    lines.append(f"phi = np.radians({round(first, 6) + 0:.9g} {steps})")
    for formulas in (*derivation.orders, rates):
        lines += [f"{_variable_name(result.symbol)} = {_python_code(rule)}" for result, rule in formulas]
    printed = ", ".join(_variable_name(result.symbol) for result, _ in rates)
    return [*lines, f"print(np.column_stack([{printed}]))"]


def _variable_name(symbol: Rich) -> str:
    (letter,) = symbol
    assert isinstance(letter, Symbol)
    return (letter.base[0] + letter.sub + letter.sup + letter.base[1:]).translate(_IN_PROGRAM)


def _python_code(rule: Formula, within: int = 0) -> str:
    """Return a formula in Python. `within` is its place: 0 alone, 1 a factor, 2 a divisor, 3 a base."""
    match rule:
        case Quantity():
            return _variable_name(rule.symbol) if rule.symbol else f"{rule.value:g}"
        case formula.Call(name, (argument,)):
            return f"np.{name.replace('asin', 'arcsin')}({_python_code(argument)})"
        case formula.Sum(terms):
            text = "".join(f" {'+' if sign > 0 else '-'} {_python_code(term, 1)}" for sign, term in terms)
            text, precedence = ("-" if terms[0][0] < 0 else "") + text[3:], 0
        case formula.Product(factors):
            text, precedence = " * ".join(_python_code(factor, 1) for factor in factors), 1
        case formula.Fraction(above, below):
            text, precedence = f"{_python_code(above, 1)} / {_python_code(below, 2)}", 1
        case formula.Power(base, exponent):
            text, precedence = f"{_python_code(base, 3)}**{_python_code(exponent, 3)}", 2
        case _:
            raise TypeError(f"{rule} has no code")
    return f"({text})" if precedence < within else text


def program_section(comparison: Comparison, words: Words) -> Iterator[Block]:
    orders = [*derive(comparison, words).orders, _rate_formulas(comparison, words)]
    names = [joined(", ", (result.symbol for result, _ in formulas)) for formulas in orders]
    inputs = [entry.typeset_symbol for key, entry in given_data(comparison, words).items() if key != "angle"]
    steps = [words("comparison.chart.start"), words("comparison.chart.input", names=joined(", ", inputs))]
    steps.append(words("comparison.chart.angles"))
    steps += [words(f"comparison.chart.order_{order}", names=listed) for order, listed in enumerate(names)]
    steps += [words("comparison.chart.output", names=names[-1]), words("comparison.chart.end")]
    lines = [(str(number), line) for number, line in enumerate(program(comparison, words), 1)]
    header = [words("laboratory.number"), words("comparison.column.statement")]
    yield Heading(words("comparison.title.program"))
    figure, table = figure_number("chart"), table_number("program")
    yield Paragraph(words("comparison.report.program", figure=figure, table=table))
    yield Picture("chart", drawing=compose("chart", flow_chart(words("comparison.title.chart"), steps)))
    yield NumberedTable(Table(words("comparison.title.listing"), header, lines), "program")
