"""What the sections on dynamics share: the quantities by key, and short ways to write a block."""

from planplot.drawing.layout.sheets import Layout
from planplot.note.document import (
    Block,
    Heading,
    NumberedTable,
    Paragraph,
    Picture,
    figure_number,
    table_number,
)
from planplot.note.formula import Quantity, var
from planplot.note.laboratory import quantity
from planplot.subjects.dynamics.solve.machine import Dynamics
from planplot.subjects.dynamics.tables import dynamics_tables, quantities, symbol
from planplot.text.rich import Inline, Rich, joined
from planplot.text.wording import Words


class Telling:
    def __init__(self, dynamics: Dynamics, layout: Layout, words: Words) -> None:
        self.dynamics, self.layout, self.words = dynamics, layout, words
        self._named = {
            key: entry for group in quantities(dynamics, words).values() for key, entry in group.items()
        }
        self._tables = dynamics_tables(dynamics, words)

    def __getitem__(self, key: str) -> Quantity:
        """A quantity of the tables."""
        return quantity(self._named[key])

    def term(self, key: str, value: float | None = None, unit: str = "") -> Quantity:
        """A quantity that stands in no table."""
        return var(symbol(key, self.words), value, unit, self.words(f"dynamics.name.{key}"))

    def stated(self, *keys: str) -> Rich:
        return joined("; ", [self._named[key].equation_text(self.words) for key in keys])

    def scale(self, key: str) -> float:
        return self.layout.drawings[key].scale

    def phrase(self, key: str, **arguments: Inline | int) -> Rich:
        return self.words(f"dynamics_note.{key}", **arguments)

    def say(self, key: str, **arguments: Inline | int) -> Paragraph:
        return Paragraph(self.phrase(key, **arguments))

    def heading(self, key: str, level: int = 2) -> Heading:
        return Heading(self.phrase(f"heading.{key}"), level)

    def figure(self, key: str, panel: str, **arguments: Inline | int) -> list[Block]:
        """A paragraph that refers to a figure, and the figure."""
        return [self.say(key, figure=figure_number(panel), **arguments), Picture(panel)]

    def table(self, key: str, **arguments: Inline | int) -> list[Block]:
        """A paragraph that refers to a table, and the table."""
        said = self.say(f"table.{key}", table=table_number(f"dynamics-{key}"), **arguments)
        return [said, NumberedTable(self._tables[key], f"dynamics-{key}")]
