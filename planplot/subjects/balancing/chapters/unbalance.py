"""Steps that the reports on balancing share."""

from collections.abc import Iterable

from planplot.drawing.quantities import NamedQuantity
from planplot.note.document import Block, Calculation, Equation, Paragraph
from planplot.note.formula import Formula, Quantity, total, var
from planplot.note.readings import readings_row
from planplot.subjects.balancing.model import CounterweightSet, PointMass
from planplot.subjects.balancing.tables import ShownUnits, UnbalanceKind, unbalance_symbol
from planplot.text.rich import Symbol
from planplot.text.wording import Words


def balance_equation(indices: Iterable[str], kind: UnbalanceKind, key: str = "") -> Equation:
    """Return the condition that the unbalances with these indices add up to zero."""
    vectors = [var(unbalance_symbol(index, kind, vector=True)) for index in indices]
    return Equation((total(vectors), 0), key=key)


def closing_steps(unbalance: Quantity, index: str, angle: float, mu: Quantity, words: Words) -> list[Block]:
    """Return the polygon's closing vector as a protractor and a ruler find it. `mu` is its scale factor."""
    length = var(
        Symbol("L", index), (unbalance.value or 0) / (mu.value or 1), "mm", words("balancing.segment")
    )
    direction = words.equals(Symbol("α", index), round(angle, 1), "deg")
    return [Paragraph(words("balancing.closing", angle=direction)), Calculation(unbalance, mu * length)]


def available_rows(available: CounterweightSet, units: ShownUnits, words: Words) -> list[NamedQuantity]:
    """Return the assignment's rows on the counterweights that may be chosen."""
    masses = [units.per_kilogram * mass for mass in available.masses]
    radii = f"{words.number(1000 * available.least_radius)}…"
    radii += words.quantity(1000 * available.greatest_radius, "mm")
    return [
        readings_row(words("balancing.available"), "", masses, units.mass, words),
        NamedQuantity(words("balancing.radii"), "", radii),
    ]


def choice_steps(
    chosen: PointMass,
    index: str,
    unbalance: Quantity,
    units: ShownUnits,
    words: Words,
) -> list[Block]:
    """Return the choice of a counterweight's mass, and the radius at which it has that unbalance."""
    shown_mass = units.per_kilogram * chosen.mass
    divisor: Formula = var(Symbol("m", index), shown_mass, units.mass)
    if chosen.position:  # it has an arm, so the unbalance is a dynamic one
        divisor *= var("l", 1000 * chosen.position, "mm")
    choice = words("balancing.choice", mass=words.equals(Symbol("m", index), shown_mass, units.mass))
    return [
        Paragraph(choice),
        Calculation(var(Symbol("r", index), 1000 * chosen.radius, "mm", decimals=1), unbalance / divisor),
    ]
