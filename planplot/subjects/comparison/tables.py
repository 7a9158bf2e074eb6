"""The symbols and tables of a linkage's kinematics done in three ways."""

from collections.abc import Sequence

from planplot.drawing.quantities import NamedQuantity, quantity_table
from planplot.subjects.comparison.solve.comparison import Comparison, Rates
from planplot.subjects.linkage.figures.diagrams import comparison_table
from planplot.subjects.linkage.figures.tables import cells
from planplot.text.rich import Inline, Symbol, Table
from planplot.text.wording import Words


def length_symbols(comparison: Comparison) -> dict[str, Symbol]:
    links = {"crank": comparison.mechanism.drive.link, "rod": comparison.form.middle, "base": 0}
    return {
        key: Symbol("l", str(links[key])) if key in links else Symbol("e") for key in comparison.form.lengths
    }


def coordinate_symbol(rates: Rates, order: int = 0) -> Symbol:
    """With a prime for each derivative by the crank's angle."""
    return Symbol(rates.letter + ("", "′", "″")[order], str(rates.link))


def rate_symbols(rates: Rates, relative: bool) -> list[tuple[Symbol, str]]:
    """Of the velocity and the acceleration, with their units. A block's sliding in its slot is `relative`."""
    if rates.turning:
        return [(Symbol("ω", str(rates.link)), "rad/s"), (Symbol("ε", str(rates.link)), "rad/s2")]
    return [(Symbol(q, str(rates.link), "r" * relative), unit) for q, unit in (("v", "m/s"), ("a", "m/s2"))]


def given(comparison: Comparison, words: Words) -> dict[str, NamedQuantity]:
    drive, lengths = comparison.mechanism.drive, comparison.form.lengths
    found = {
        key: NamedQuantity(words(f"comparison.name.{key}"), symbol, lengths[key], "m")
        for key, symbol in length_symbols(comparison).items()
    }
    for key, letter, value, unit in (
        ("angle", "φ", comparison.cycle.working_angle, "deg"),
        ("omega", "ω", drive.omega, "rad/s"),
        ("epsilon", "ε", drive.epsilon, "rad/s2"),
    ):
        found[key] = NamedQuantity(
            words(f"comparison.name.{key}"), Symbol(letter, str(drive.link)), value, unit
        )
    return found


def data_table(comparison: Comparison, words: Words) -> Table:
    return quantity_table(words("laboratory.data"), given(comparison, words).values(), words)


def working_table(comparison: Comparison, words: Words) -> Table:
    """The difference is printed as it comes out: the plans are solved exactly, so it is only rounding."""
    columns = ("analytic", "plans", "difference")
    header = [words("laboratory.quantity"), *(words(f"comparison.column.{key}") for key in columns)]
    rows: list[Sequence[Inline]] = []
    for k, rates in enumerate(comparison.rates):
        named = zip(rate_symbols(rates, k > 0), rates.analytic, rates.plans, strict=True)
        for order, ((symbol, unit), exact, found) in enumerate(named, 1):
            values = cells(
                [exact, found], words, comparison.speed**order * max(comparison.form.lengths.values())
            )
            rows.append([words.heading(symbol, unit), *values, words.scientific(abs(found - exact), 1)])
    return Table(words("comparison.title.working"), header, rows)


def tables(comparison: Comparison, words: Words) -> dict[str, Table]:
    return {"working": working_table(comparison, words), "comparison": comparison_table(comparison, words)}
