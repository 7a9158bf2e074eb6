"""Equations of forces, solved by closing a polygon."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from planplot.drawing.polygon_sides import MIN_VECTOR_LENGTH
from planplot.note.document import Block, Calculation, Equation, Paragraph, Picture, figure_number
from planplot.note.formula import Quantity, known, sqrt, total, var
from planplot.subjects.linkage.chapters.context import LinkageNote, millimetres
from planplot.subjects.linkage.chapters.moments import size_of, stated
from planplot.subjects.linkage.chapters.projections import by_projections
from planplot.subjects.linkage.figures.free_bodies import figure_key
from planplot.subjects.linkage.figures.polygons import Enlarged
from planplot.subjects.linkage.solve.actions import Action, Force
from planplot.subjects.linkage.solve.equilibrium import ForceStep
from planplot.subjects.linkage.solve.statics import GroupForces
from planplot.text.rich import Rich, Symbol, joined, rich


class ForcePolygon:
    """The force plan of one group. It is shown when it is first needed."""

    def __init__(self, note: LinkageNote, stage: GroupForces) -> None:
        self.note, self.stage, self.key = note, stage, figure_key("polygon", stage.links)
        self._is_shown = False

    def explain(self, step: ForceStep, body: Rich) -> Iterator[Block]:
        """Yield the text and the formulas of a step. `body` names the links that are in equilibrium."""
        note = self.note
        acting, found = (
            [force for force in forces if note.acts(force)] for forces in (step.known, step.found)
        )
        if len(acting) == len(found) == 1:
            names = {"found": note.name(found[0]), "other": note.name(acting[0])}
            size = stated(note, size_of(note, found[0]))
            yield Paragraph(note.words("note_forces.two_forces", body=body, size=size, **names))
        elif found and self.key in note.layout.drawings:
            yield from self._close_polygon(step, acting, body)
        elif found:  # a link of a group that has only two outer forces
            sizes = joined(", ", (stated(note, size_of(note, force)) for force in found))
            yield Paragraph(note.words("note_forces.by_equilibrium", body=body, sizes=sizes))
        yield from self.resultants(step.found)

    def resultants(self, found: Sequence[Action]) -> Iterator[Block]:
        """Yield the size of each reaction whose second component is among those just found."""
        note = self.note
        for reaction in self.stage.outer + self.stage.inner:
            if reaction.parts and reaction.parts[0] in found and note.acts(reaction.force):
                whole = size_of(note, reaction.force)
                parts = [size_of(note, part) for part in reaction.parts if note.acts(part)]
                if len(parts) > 1:
                    yield Calculation(whole, sqrt(total(part**2 for part in parts)))
                else:
                    size = stated(note, parts[0])
                    yield Paragraph(note.words("note_forces.one_part", whole=whole.symbol, size=size))

    def _close_polygon(self, step: ForceStep, acting: list[Force], body: Rich) -> Iterator[Block]:
        """Solve an equation of forces. Its terms are written in the order in which the plan lays them off."""
        note, crossing = self.note, len(step.found) > 1
        order = {note.name(force): place for place, force in enumerate(self.stage.polygon)}
        given = sorted(acting, key=lambda force: order.get(note.name(force), -1))
        sides = [known(var(note.name(force)), size=True, direction=True) for force in given]
        unknown = [note.name(force) for force in step.found]
        *first, last = (known(var(name), direction=True) if crossing else var(name) for name in unknown)
        lead = "by_polygon" if crossing else "by_closing"
        yield Paragraph(note.words(f"note_forces.{lead}", unknown=note.listed(unknown), body=body))
        yield Equation((total([*first, *sides, last]), 0))
        scale = note.scale("F", self.key)
        found = list(filter(note.acts, step.found))
        measured = [force for force in found if (self._side(force).value or 0) >= MIN_VECTOR_LENGTH]
        short = [force for force in found if force not in measured]
        text = self._laying_off(step, given)
        is_read = measured or any(map(self._detail_scale, short))
        yield Paragraph(rich(text, " ", note.words("note_forces.closed")) if is_read else text)
        for force in measured:
            yield Calculation(size_of(note, force), self._side(force) * scale)
        for force in short:
            if factor := self._detail_scale(force):
                yield from self._on_detail(force, factor)
                continue
            other = next((other for other in step.found if other is not force), None)
            yield from by_projections(note, force, acting, other)
        if not self._is_shown:
            yield Picture(self.key)
        self._is_shown = True

    def _detail_scale(self, force: Force) -> float | None:
        """Return the scale factor of the largest detail on which a force can be measured, if any."""
        marks, size = self.note.layout.drawings[self.key].marks_of(Enlarged), abs(force.vector[0])
        return min(
            (mark.scale for mark in marks if math.isclose(mark.size, size, rel_tol=1e-6)), default=None
        )

    def _on_detail(self, force: Force, factor: float) -> Iterator[Block]:
        """Measure a force on a detail of the plan."""
        note = self.note
        scale = replace(note.scale("F", self.key), symbol=rich(Symbol("μ", "F", "′")), value=factor)
        side = replace(self._side(force), value=abs(force.vector[0]) / factor)
        yield Paragraph(note.words("note_forces.on_detail", force=note.name(force), scale=note.equals(scale)))
        yield Calculation(size_of(note, force), side * scale)

    def _laying_off(self, step: ForceStep, given: Sequence[Force]) -> Rich:
        """Return the sentences that list the known sides of one equation, and no others."""
        note, sides = self.note, self._lengths(given)
        if self._is_shown:
            return note.words("note_forces.same_polygon", sides=sides)
        scale = note.equals(note.scale("F", self.key))
        text = note.words("note_forces.polygon", figure=figure_number(self.key), scale=scale, sides=sides)
        if len(step.links) < len(self.stage.links):
            return rich(note.words("note_forces.shared_polygon"), " ", text)
        return text

    def _lengths(self, forces: Sequence[Force]) -> Rich:
        """Return the lengths of the sides that stand for these forces."""
        note, lengths = self.note, []
        for side in map(self._side, forces):
            assert side.value is not None
            length = rich(" = ", note.words.fixed(side.value, 1))
            lengths.append(rich(side.symbol, length if side.value >= 0.05 else " ≈ 0"))
        return joined("; ", lengths)

    def _side(self, force: Force) -> Quantity:
        """Return the length of the polygon's side that stands for a force."""
        length = self.note.on_paper(abs(force.vector[0]), self.key)
        return millimetres(rich("[", self.note.size(force).symbol, "]"), length)
