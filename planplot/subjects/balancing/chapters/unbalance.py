"""Steps that the reports on balancing share."""

from collections.abc import Iterable, Sequence

from planplot.note.document import Block, Equation, Paragraph, Step
from planplot.note.formula import Quantity, product, total, var
from planplot.subjects.balancing.model import Mass, Stock
from planplot.subjects.balancing.tables import Units, product_name
from planplot.text.rich import Symbol
from planplot.text.wording import Words


def balance_equation(indices: Iterable[str], key: str = "", *, dynamic: bool = False) -> Equation:
    return Equation(
        (total(var(product_name(index, dynamic=dynamic, vector=True)) for index in indices), 0), key=key
    )


def unbalance(index: str, mass: Mass, units: Units, *, dynamic: bool = False) -> Quantity:
    if dynamic:
        return var(
            product_name(index, dynamic=True),
            abs(units.static(mass)) * 1000 * mass.position,
            units.dynamic_unit,
        )
    return var(product_name(index), abs(units.static(mass)), units.static_unit)


def closing_steps(size: Quantity, index: str, angle: float, factor: Quantity, words: Words) -> list[Block]:
    """The closing vector as a ruler and a protractor find it on the sheet."""
    segment = var("L", (size.value or 0) / (factor.value or 1), "mm", words("balancing.segment"))
    stated = words.equals(Symbol("α", index), round(angle, 1), "deg")
    return [Paragraph(words("balancing.rotor.closing", angle=stated)), Step(size, factor * segment)]


def stock_steps(
    stock: Stock,
    index: str,
    chosen: Mass,
    needed: Quantity,
    units: Units,
    words: Words,
    arms: Sequence[Quantity] = (),
) -> list[Block]:
    """`needed` is the unbalance that the counterweight must have; a dynamic one comes with its arm."""
    mass = var(Symbol("m", index), units.factor * chosen.mass, units.mass)
    listed = "; ".join(words.number(units.factor * each) for each in stock.masses)
    choice = words(
        "balancing.stock",
        masses=f"{listed}\N{NO-BREAK SPACE}{words.unit(units.mass)}",
        nearest=words.number(1000 * stock.nearest),
        furthest=words.quantity(1000 * stock.furthest, "mm"),
        mass=words.equals(mass.symbol, units.factor * chosen.mass, units.mass),
    )
    return [
        Paragraph(choice),
        Step(var(Symbol("r", index), 1000 * chosen.radius, "mm"), needed / product([mass, *arms])),
    ]
