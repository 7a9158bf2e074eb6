"""Equations of moments about a point, as they are read off a drawing."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from planplot.note.document import Block, Calculation, Equation, Paragraph
from planplot.note.formula import Formula, Quantity, signed_sum, var
from planplot.subjects.linkage.chapters.context import LinkageNote, millimetres, with_meaning
from planplot.subjects.linkage.figures import notation
from planplot.subjects.linkage.solve.actions import Action, Force, Moment
from planplot.subjects.linkage.solve.equilibrium import MomentStep
from planplot.subjects.linkage.solve.statics import GroupForces
from planplot.text.rich import Inline, Rich, Symbol, rich


class MomentTerm(NamedTuple):
    """One term of the equation; only the sign of `moment` is used, counter-clockwise positive."""

    moment: float
    term: Formula


def solve_moments(
    note: LinkageNote, unknown: Quantity, arm: Formula | None, moment: float, others: Sequence[MomentTerm]
) -> Iterator[Block]:
    """Yield the equation of moments and its solution. The unknown is drawn the way that it acts.

    `moment` is the unknown's own moment. `arm` is its arm, or None if the unknown is a moment itself.
    """
    own = MomentTerm(moment or 1, unknown if arm is None else unknown * arm)
    yield Equation((signed_sum([own, *others]), 0))
    yield Paragraph(note.words("note_forces.hence"))
    right_side = [(-own.moment * other.moment, other.term) for other in others]
    right_side.sort(key=lambda term: term[0] < 0)  # the positive terms are written first
    yield Calculation(unknown, signed_sum(right_side) if arm is None else signed_sum(right_side) / arm)


class MomentEquations:
    """The moment equations of one group, whose drawing has the given key."""

    def __init__(self, note: LinkageNote, stage: GroupForces, key: str) -> None:
        self.note, self.stage, self.key = note, stage, key
        self.scale = with_meaning(note.scale("l", key), note.words("note_forces.length_scale"))

    def explain(self, step: MomentStep, body: Rich) -> Iterator[Block]:
        """Yield the text and the formulas of a step. `body` names the links that are in equilibrium."""
        note, unknown = self.note, step.found
        size, moment = note.size(unknown), float(unknown.moment(step.centre)[0])
        names: dict[str, Inline] = {"size": size.symbol, "body": body, "point": notation.point(step.about)}
        terms = [term for action in step.known if (term := self._term(action, step))]
        if not terms:
            yield Paragraph(note.words("note_forces.no_moments", zero=note.equals(size), **names))
        elif isinstance(unknown, Force):
            yield Paragraph(note.words("note_forces.by_moments", **names))
            yield from solve_moments(note, size, self._arm(unknown, step), moment, terms)
        else:
            balancing = unknown.kind == "balancing"
            yield Paragraph(note.words(f"note_forces.{'balancing' if balancing else 'couple'}", **names))
            yield from solve_moments(note, size, None, moment, terms)
            if size.value:
                yield from self._balancing_force(unknown) if balancing else self._offset(unknown)

    def _term(self, action: Action, step: MomentStep) -> MomentTerm | None:
        """Return an action's term: in N·mm of the drawing if a force is sought, and in N·m if a moment is."""
        if not self.note.acts(action):
            return None
        size, moment = self.note.size(action), float(action.moment(step.centre)[0])
        on_paper = isinstance(step.found, Force)
        if isinstance(action, Moment):
            return MomentTerm(moment, size / self.scale if on_paper else size)
        if not (arm := self._arm(action, step)).value:
            return None
        return MomentTerm(moment, size * arm if on_paper else size * arm * self.scale)

    def _arm(self, force: Force, step: MomentStep) -> Quantity:
        """Return a force's arm. A zero force has no direction, so its arm is the distance to its point."""
        note, name = self.note, self.note.name(force)
        size = abs(force.vector[0])
        arm = abs(force.moment(step.centre)[0]) / size if size else abs(force.at[0] - step.centre[0])
        meaning = note.words("note_forces.arm", force=name, point=notation.point(step.about))
        return millimetres(
            notation.arm(name, step), note.on_paper(note.without_noise(arm, "m"), self.key), meaning
        )

    def _balancing_force(self, moment: Moment) -> Iterator[Block]:
        """Find the force at the crank's pin that has the balancing moment."""
        note, value = self.note, float(moment.value[0])
        pivot, pin = note.driver.pivot, note.driver.pin
        force = var(Symbol("F", note.name(moment).sub), abs(value) / note.driver.arm, "N")
        sense = note.sense(value)
        yield Paragraph(note.words("note_forces.balancing_force", sense=sense, pin=notation.point(pin)))
        yield Calculation(force, note.size(moment) / note.length(pivot, pin))

    def _offset(self, moment: Moment) -> Iterator[Block]:
        """Find how far the moment in a sliding pair shifts the reaction along the guide."""
        note, links = self.note, {moment.link, moment.source}
        reactions = self.stage.outer + self.stage.inner
        force = next(other.force for other in reactions if other.moment and set(other.pair.links) == links)
        sense_text = note.words(
            "note_forces.couple_sense", link=moment.link, sense=note.sense(moment.value[0])
        )
        if not note.acts(force):
            yield Paragraph(sense_text)
            return
        yield Paragraph(rich(sense_text, " ", note.words("note_forces.offset", force=note.name(force))))
        offset = var(Symbol("x", note.name(force).sub), abs(moment.value[0] / abs(force.vector[0])), "m")
        yield Calculation(offset, note.size(moment) / note.size(force))
