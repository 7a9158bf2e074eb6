"""Equations of forces, solved by closing a polygon."""

from collections.abc import Iterator

from planplot.note.document import (
    Block,
    Calculation,
    Equation,
    NumberedTable,
    Paragraph,
    Picture,
    figure_number,
    table_number,
)
from planplot.note.formula import Quantity, known, sqrt, total, var
from planplot.subjects.linkage.chapters.reading import Reading, millimetres
from planplot.subjects.linkage.solve.actions import Force
from planplot.subjects.linkage.solve.equilibrium import ForceStep
from planplot.subjects.linkage.solve.statics import GroupForces
from planplot.text.rich import Inline, Rich, Table, joined, rich


class Polygon:
    """The force plan of one group, whose drawing has the given key. It is shown when it is first needed."""

    def __init__(self, read: Reading, stage: GroupForces, key: str) -> None:
        self.read, self.stage, self.key = read, stage, key
        self.scale = read.scale("F", key)
        self._drawn = False

    def told(self, step: ForceStep, body: Rich) -> Iterator[Block]:
        read = self.read
        if acting := [force for force in step.known if read.acts(force)]:
            yield from self._closed(step, acting, body)
        else:
            zeros = joined(", ", (read.equals(read.size(force)) for force in step.found))
            yield Paragraph(read.words("note_forces.no_forces", zeros=zeros, body=body))
        for reaction in self.stage.outer + self.stage.inner:
            if reaction.parts and reaction.parts[0] in step.found:
                normal, tangential = map(read.size, reaction.parts)
                yield Paragraph(read.words("note_forces.resultant", force=read.name(reaction.force)))
                yield Calculation(read.size(reaction.force), sqrt(normal**2 + tangential**2))

    def _closed(self, step: ForceStep, acting: list[Force], body: Rich) -> Iterator[Block]:
        """The equation has its terms in the order in which the plan lays them off."""
        read, crossing = self.read, len(step.found) > 1
        order = {read.name(force): place for place, force in enumerate(self.stage.polygon)}
        names = sorted(map(read.name, acting), key=lambda name: order.get(name, -1))
        sides = [known(var(name), size=True, direction=True) for name in names]
        unknown = [read.name(force) for force in step.found]
        *first, last = (known(var(name), direction=True) if crossing else var(name) for name in unknown)
        lead, way = ("by_polygon", "crossing") if crossing else ("by_closing", "closing")
        yield Paragraph(read.words(f"note_forces.{lead}", unknown=read.listed(unknown), body=body))
        yield Equation((total([*first, *sides, last]), 0), key=f"{self.key}-{step.links}-{way}")
        if not self._drawn:
            yield from self._known_sides()
            self._drawn = True
        yield Paragraph(read.words(f"note_forces.{way}"))
        yield from (Calculation(read.size(force), self._side(force) * self.scale) for force in step.found)

    def _known_sides(self) -> Iterator[Block]:
        read, words = self.read, self.read.words
        sought = [force for step in self.stage.steps if isinstance(step, ForceStep) for force in step.found]
        later = set(map(read.name, sought))
        given = [force for force in self.stage.polygon if read.acts(force) and read.name(force) not in later]
        names = {"figure": figure_number(self.key), "table": table_number(self.key)}
        yield Paragraph(words("note_forces.polygon", scale=read.equals(self.scale), **names))
        header = [words("note_forces.sides.force"), *(read.size(force).symbol for force in given)]
        sizes = [words.number(abs(force.vector[0])) for force in given]
        lengths = [words.fixed(self._side(force).printed(), 1) for force in given]
        rows: list[list[Inline]] = [
            [words.heading(words("note_forces.sides.size"), "N"), *sizes],
            [words.heading(words("note_forces.sides.length"), "mm"), *lengths],
        ]
        yield NumberedTable(Table(words("note_forces.sides.title"), header, rows), self.key)
        yield Picture(self.key)

    def _side(self, force: Force) -> Quantity:
        size = self.read.size(force)
        assert size.value is not None
        return millimetres(rich("[", size.symbol, "]"), self.read.on_paper(size.value, self.key))
