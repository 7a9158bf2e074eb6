"""Equations of forces, solved by closing a polygon."""

from collections.abc import Iterator, Sequence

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
from planplot.subjects.linkage.chapters.context import LinkageNote, millimetres
from planplot.subjects.linkage.solve.actions import Action, Force
from planplot.subjects.linkage.solve.equilibrium import ForceStep
from planplot.subjects.linkage.solve.statics import GroupForces
from planplot.text.rich import Inline, Rich, Table, joined, rich


class ForcePolygon:
    """The force plan of one group, whose drawing has the given key. It is shown when it is first needed."""

    def __init__(self, note: LinkageNote, stage: GroupForces, key: str) -> None:
        self.note, self.stage, self.key = note, stage, key
        self.scale = note.scale("F", key)
        self._drawn = False

    def explain(self, step: ForceStep, body: Rich) -> Iterator[Block]:
        """Yield the text and the formulas of a step. `body` names the links that are in equilibrium."""
        note = self.note
        if acting := [force for force in step.known if note.acts(force)]:
            yield from self._close_polygon(step, acting, body)
        else:
            zeros = joined(", ", (note.equals(note.size(force)) for force in step.found))
            yield Paragraph(note.words("note_forces.no_forces", zeros=zeros, body=body))
        yield from self.resultants(step.found)

    def resultants(self, found: Sequence[Action]) -> Iterator[Block]:
        """Yield the size of each reaction whose second component is among those just found."""
        note = self.note
        for reaction in self.stage.outer + self.stage.inner:
            if reaction.parts and reaction.parts[0] in found:
                normal, tangential = map(note.size, reaction.parts)
                yield Paragraph(note.words("note_forces.resultant", force=note.name(reaction.force)))
                yield Calculation(note.size(reaction.force), sqrt(normal**2 + tangential**2))

    def _close_polygon(self, step: ForceStep, acting: list[Force], body: Rich) -> Iterator[Block]:
        """Solve an equation of forces. Its terms are written in the order in which the plan lays them off."""
        note, crossing = self.note, len(step.found) > 1
        order = {note.name(force): place for place, force in enumerate(self.stage.polygon)}
        names = sorted(map(note.name, acting), key=lambda name: order.get(name, -1))
        sides = [known(var(name), size=True, direction=True) for name in names]
        unknown = [note.name(force) for force in step.found]
        *first, last = (known(var(name), direction=True) if crossing else var(name) for name in unknown)
        lead, method = ("by_polygon", "crossing") if crossing else ("by_closing", "closing")
        yield Paragraph(note.words(f"note_forces.{lead}", unknown=note.listed(unknown), body=body))
        yield Equation((total([*first, *sides, last]), 0), key=f"{self.key}-{step.links}-{method}")
        if not self._drawn:
            yield from self._known_sides()
            self._drawn = True
        yield Paragraph(note.words(f"note_forces.{method}"))
        yield from (Calculation(note.size(force), self._side(force) * self.scale) for force in step.found)

    def _known_sides(self) -> Iterator[Block]:
        """Yield the table of the forces that are known beforehand, and the picture of the plan."""
        note, words = self.note, self.note.words
        sought = [force for step in self.stage.steps if isinstance(step, ForceStep) for force in step.found]
        later = set(map(note.name, sought))  # these are measured on the plan afterwards
        given = [force for force in self.stage.polygon if note.acts(force) and note.name(force) not in later]
        names = {"figure": figure_number(self.key), "table": table_number(self.key)}
        yield Paragraph(words("note_forces.polygon", scale=note.equals(self.scale), **names))
        header = [words("note_forces.sides.force"), *(note.size(force).symbol for force in given)]
        sizes = [words.number(abs(force.vector[0])) for force in given]
        lengths = [words.fixed(self._side(force).printed(), 1) for force in given]
        rows: list[list[Inline]] = [
            [words.heading(words("note_forces.sides.size"), "N"), *sizes],
            [words.heading(words("note_forces.sides.length"), "mm"), *lengths],
        ]
        yield NumberedTable(Table(words("note_forces.sides.title"), header, rows), self.key)
        yield Picture(self.key)

    def _side(self, force: Force) -> Quantity:
        """Return the length of the polygon's side that stands for a force."""
        size = self.note.size(force)
        assert size.value is not None
        return millimetres(rich("[", size.symbol, "]"), self.note.on_paper(size.value, self.key))
