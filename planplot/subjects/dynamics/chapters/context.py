"""What the sections on dynamics share: the quantities by key, and short ways to write a block."""

from collections import ChainMap
from collections.abc import Sequence
from dataclasses import replace

from planplot.drawing.bounds import bounds
from planplot.drawing.layout.compose import compose
from planplot.drawing.layout.sheets import Layout
from planplot.drawing.primitives import Line
from planplot.note import document
from planplot.note.document import Block, Conclusion, Heading, NumberedTable, Paragraph, Picture
from planplot.note.formula import Formula, Quantity, total, var
from planplot.note.laboratory import quantity
from planplot.note.pictures import sheet_number
from planplot.note.reducing import reduced_figure
from planplot.subjects.dynamics.figures.flywheel import FAMILY, Construction
from planplot.subjects.dynamics.figures.projection import with_projections
from planplot.subjects.dynamics.solve.machine import Dynamics
from planplot.subjects.dynamics.tables import added_inertias, dynamics_tables, quantities, symbol
from planplot.text.rich import Inline, Rich, joined
from planplot.text.wording import Words

_FIGURE_ROOM = 240 + 245j  # mm; the page reduces a figure of this size to lettering of 2.5 mm


class DynamicsNote:
    """Makes the blocks of the note. A `key` names a quantity, or a phrase of the topic `dynamics_note`."""

    def __init__(self, dynamics: Dynamics, layout: Layout, words: Words) -> None:
        self.dynamics, self.layout, self.words = dynamics, layout, words
        scales = (
            layout.drawings[key].scale for key, panel in layout.panels.items() if panel.family == FAMILY
        )
        self.construction = Construction(dynamics, layout.sheets[0].size, words, next(scales, 0.0))
        self._named = ChainMap(*quantities(dynamics, words).values())
        self._tables = dynamics_tables(dynamics, words)

    def __getitem__(self, key: str) -> Quantity:
        """Return a quantity of the tables as a term of a formula."""
        return quantity(self._named[key])

    def term(self, key: str, value: float | None = None, unit: str = "") -> Quantity:
        """Return a quantity that stands in no table."""
        return var(symbol(key, self.words), value, unit, self.name(key))

    def name(self, key: str, **arguments: int) -> Rich:
        return self.words(f"dynamics.name.{key}", **arguments)

    def shafts(self) -> list[Quantity]:
        """Return the inertias of the reducer's shafts, which are numbered from the motor."""
        index = symbol("shaft", self.words).sub
        shafts = enumerate(self.dynamics.machine.reducer.shafts, 1)
        return [var(f"I_{index}{k}", inertia, "kg*m2", self.name("shaft", shaft=k)) for k, inertia in shafts]

    def shaft_ratios(self, ratios: Sequence[float]) -> list[Quantity]:
        """Return the ratios from the middle shafts to the crank as terms."""
        index = symbol("shaft", self.words).sub
        numbered = enumerate(ratios, 2)
        return [var(f"u_{index}{k}", ratio, "", self.name("shaft_ratio", shaft=k)) for k, ratio in numbered]

    def with_drive(self, inertia: Quantity) -> Formula:
        """Return the sum of an inertia and those of the rotor and the reducer."""
        parts = (self[key] for key in added_inertias(self.dynamics) if key != "flywheel")
        return total([inertia, *parts])

    def variable(self, key: str) -> Quantity:
        """Return a bare symbol, which is not explained under the formula."""
        return var(symbol(key, self.words))

    def stated(self, *keys: str) -> Rich:
        """Return `symbol = value unit` for each of these quantities of the tables."""
        return joined("; ", [self._named[key].equation_text(self.words) for key in keys])

    def angle_scale(self, graph: str) -> float:
        """Return μ_φ of a graph of the flywheel's construction, as the sheet has it."""
        return self.layout.drawings[self.construction.panel_key(graph)].scale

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

    def graphs(self, key: str, picture: str, *names: str, **arguments: Inline | int) -> list[Block]:
        """Return a paragraph, and a figure with some graphs of the sheet's construction."""
        scale = self.angle_scale(names[0])
        shown = self.construction.graphs.intersection(names)
        figure, lines = self.construction.graphs_and_lines(shown, scale)
        box = bounds(figure.items)
        zoom = min(1, _FIGURE_ROOM.real / box.width, _FIGURE_ROOM.imag / box.height)
        lines = [Line(line.start * zoom, line.end * zoom) for line in lines]
        figure = with_projections(reduced_figure(replace(figure, footnotes=[]), zoom), lines)
        on_sheet = self.layout.drawings[self.construction.panel_key(names[0])]
        sheet = sheet_number(on_sheet, self.layout)
        reference = self.text(key, figure=document.figure_number(picture), **arguments)
        return [
            reference,
            Picture(picture, figure.title, compose(picture, figure, scale), reduced_from=sheet),
        ]

    def table(self, key: str, **arguments: Inline | int) -> list[Block]:
        """Return a paragraph that refers to a table, and the table."""
        reference = self.text(f"table.{key}", table=document.table_number(f"dynamics-{key}"), **arguments)
        return [reference, NumberedTable(self._tables[key], f"dynamics-{key}")]
