"""What the sections on dynamics share: the quantities by key, and short ways to write a block."""

from collections import ChainMap

from planplot.drawing.layout.sheets import Layout
from planplot.note import document
from planplot.note.document import Block, Conclusion, Heading, NumberedTable, Paragraph, Picture
from planplot.note.formula import Quantity, var
from planplot.note.laboratory import quantity
from planplot.subjects.dynamics.solve.machine import Dynamics
from planplot.subjects.dynamics.tables import dynamics_tables, quantities, symbol
from planplot.text.rich import Inline, Rich, joined
from planplot.text.wording import Words


class DynamicsNote:
    """Makes the blocks of the note. A `key` names a quantity, or a phrase of the topic `dynamics_note`."""

    def __init__(self, dynamics: Dynamics, layout: Layout, words: Words) -> None:
        self.dynamics, self.layout, self.words = dynamics, layout, words
        self._named = ChainMap(*quantities(dynamics, words).values())
        self._tables = dynamics_tables(dynamics, words)

    def __getitem__(self, key: str) -> Quantity:
        """Return a quantity of the tables as a term of a formula."""
        return quantity(self._named[key])

    def term(self, key: str, value: float | None = None, unit: str = "") -> Quantity:
        """Return a quantity that stands in no table."""
        return var(symbol(key, self.words), value, unit, self.words(f"dynamics.name.{key}"))

    def variable(self, key: str) -> Quantity:
        """Return a bare symbol, which is not explained under the formula."""
        return var(symbol(key, self.words))

    def stated(self, *keys: str) -> Rich:
        """Return `symbol = value unit` for each of these quantities of the tables."""
        return joined("; ", [self._named[key].equation_text(self.words) for key in keys])

    def scale(self, key: str) -> float:
        return self.layout.drawings[key].scale

    def phrase(self, key: str, **arguments: Inline | int) -> Rich:
        return self.words(f"dynamics_note.{key}", **arguments)

    def text(self, key: str, **arguments: Inline | int) -> Paragraph:
        return Paragraph(self.phrase(key, **arguments))

    def conclusion(self, key: str, **arguments: Inline | int) -> Conclusion:
        return Conclusion(self.phrase(f"conclusion.{key}", **arguments))

    def heading(self, key: str, level: int = 2) -> Heading:
        return Heading(self.phrase(f"heading.{key}"), level)

    def figure(self, key: str, panel: str, **arguments: Inline | int) -> list[Block]:
        """Return a paragraph that refers to a figure, and the figure."""
        return [self.text(key, figure=document.figure_number(panel), **arguments), Picture(panel)]

    def table(self, key: str, **arguments: Inline | int) -> list[Block]:
        """Return a paragraph that refers to a table, and the table."""
        reference = self.text(f"table.{key}", table=document.table_number(f"dynamics-{key}"), **arguments)
        return [reference, NumberedTable(self._tables[key], f"dynamics-{key}")]
