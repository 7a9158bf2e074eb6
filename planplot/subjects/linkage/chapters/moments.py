"""Equations of moments about a point, as they are read off a drawing."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from planplot.note.document import Block, Calculation, Equation, Paragraph, figure_number
from planplot.note.formula import Formula, Quantity, signed_sum, var
from planplot.subjects.linkage.chapters.context import LinkageNote, millimetres
from planplot.subjects.linkage.figures import notation
from planplot.subjects.linkage.figures.free_bodies import is_given, moment_arm, turning_actions
from planplot.subjects.linkage.solve.actions import Action, Force, Moment
from planplot.subjects.linkage.solve.equilibrium import MomentStep
from planplot.subjects.linkage.solve.statics import GroupForces
from planplot.text.rich import Inline, Rich, Symbol
from planplot.text.wording import decimal_places


class MomentTerm(NamedTuple):
    """One term of the equation; only the sign of `moment` is used, counter-clockwise positive."""

    moment: float
    term: Formula


def four_digits(quantity: Quantity) -> Quantity:
    """Return a force or a moment that is printed to four digits, however great it is."""
    return replace(quantity, decimals=min(decimal_places(quantity.value or 0), quantity.decimals))


def size_of(note: LinkageNote, action: Action) -> Quantity:
    """Return the magnitude of a force or a moment. Only a given load keeps all its digits."""
    return note.size(action) if is_given(note.mechanism, action) else four_digits(note.size(action))


def stated(note: LinkageNote, quantity: Quantity) -> Rich:
    """Return the text `symbol = value unit`, with the digits that the formulas have."""
    return note.equals(replace(quantity, value=quantity.printed()))


def solve_moments(
    unknown: Quantity, arm: Formula | None, moment: float, others: Sequence[MomentTerm]
) -> Iterator[Block]:
    """Yield the equation of moments and its solution. The unknown is drawn the way that it acts.

    `moment` is the unknown's own moment. `arm` is its arm, or None if the unknown is a moment itself.
    """
    own = MomentTerm(moment, unknown if arm is None else unknown * arm)
    if len(others) > 1:  # with one other term, the solution says the same
        yield Equation((signed_sum([own, *others]), 0))
    right_side = [(-own.moment * other.moment, other.term) for other in others]
    right_side.sort(key=lambda term: term[0] < 0)  # the positive terms are written first
    yield Calculation(unknown, signed_sum(right_side) if arm is None else signed_sum(right_side) / arm)


class MomentEquation:
    """One step of a group's equilibrium, whose arms are on the drawing with the given key."""

    def __init__(self, note: LinkageNote, stage: GroupForces, step: MomentStep, key: str) -> None:
        self.note, self.stage, self.step, self.key = note, stage, step, key
        self.scale = note.scale("l", key)

    def explain(self, body: Rich) -> Iterator[Block]:
        """Yield the text and the formulas. `body` names the links that are in equilibrium."""
        note, step, unknown = self.note, self.step, self.step.found
        size, moment = size_of(note, unknown), float(unknown.moment(step.centre)[0])
        names: dict[str, Inline] = {"size": size.symbol, "point": notation.point(step.about)}
        terms = [
            self._term(action) for action in turning_actions(note.analysis, step) if action is not unknown
        ]
        if unknown.kind == "balancing":
            yield Paragraph(note.words("note_forces.balancing", **names))
        else:
            figure = figure_number(self.key)
            yield Paragraph(note.words("note_forces.by_moments", body=body, figure=figure, **names))
        yield from solve_moments(
            size, self._arm(unknown) if isinstance(unknown, Force) else None, moment, terms
        )
        if isinstance(unknown, Moment) and unknown.kind == "balancing":
            yield from self._balancing_force(unknown)

    def _term(self, action: Action) -> MomentTerm:
        """Return an action's term: in N·mm of the drawing if a force is sought, and in N·m if a moment is."""
        size, moment = size_of(self.note, action), float(action.moment(self.step.centre)[0])
        on_paper = isinstance(self.step.found, Force)
        if isinstance(action, Moment):
            return MomentTerm(moment, size / self.scale if on_paper else size)
        arm = self._arm(action)
        return MomentTerm(moment, size * arm if on_paper else size * arm * self.scale)

    def _arm(self, force: Force) -> Quantity:
        arm = moment_arm(self.note.analysis, self.stage, self.step, force, self.note.words)
        return millimetres(arm.name, self.note.on_paper(arm.length, self.key))

    def _balancing_force(self, moment: Moment) -> Iterator[Block]:
        """Find the force at the crank's pin that has the balancing moment."""
        note, value = self.note, float(moment.value[0])
        pivot, pin = note.driver.pivot, note.driver.pin
        force = four_digits(var(Symbol("F", note.name(moment).sub), abs(value) / note.driver.arm, "N"))
        sense = note.sense(value)
        yield Paragraph(note.words("note_forces.balancing_force", sense=sense, pin=notation.point(pin)))
        yield Calculation(force, size_of(note, moment) / note.length(pivot, pin))
