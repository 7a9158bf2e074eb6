"""Equations of moments about a point, as they are read off a drawing."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from planplot.note.document import Block, Calculation, Equation, Paragraph
from planplot.note.formula import Formula, Quantity, signed_sum, var
from planplot.subjects.linkage.chapters.reading import Reading, explained, millimetres
from planplot.subjects.linkage.figures import notation
from planplot.subjects.linkage.solve.actions import Action, Force, Moment
from planplot.subjects.linkage.solve.equilibrium import MomentStep
from planplot.subjects.linkage.solve.statics import GroupForces
from planplot.text.rich import Inline, Rich, Symbol, rich


class Turning(NamedTuple):
    """One term of the equation; only the sign of `moment` is used, counter-clockwise positive."""

    moment: float
    term: Formula


def solved_for(
    read: Reading, unknown: Quantity, arm: Formula | None, moment: float, others: Sequence[Turning]
) -> Iterator[Block]:
    """The equation, and the step that finds the unknown, which is drawn the way that it acts.

    `moment` is the unknown's own, and `arm` what it is multiplied by, if anything.
    """
    own = Turning(moment or 1, unknown if arm is None else unknown * arm)
    yield Equation((signed_sum([own, *others]), 0))
    yield Paragraph(read.words("note_forces.hence"))
    moved = sorted(((-own.moment * each.moment, each.term) for each in others), key=lambda term: term[0] < 0)
    yield Calculation(unknown, signed_sum(moved) if arm is None else signed_sum(moved) / arm)


class Moments:
    """The moment equations of one group, whose drawing has the given key."""

    def __init__(self, read: Reading, stage: GroupForces, key: str) -> None:
        self.read, self.stage, self.key = read, stage, key
        self.scale = explained(read.scale("l", key), read.words("note_forces.length_scale"))

    def told(self, step: MomentStep, body: Rich) -> Iterator[Block]:
        read, found = self.read, step.found
        size, moment = read.size(found), float(found.moment(step.centre)[0])
        names: dict[str, Inline] = {"size": size.symbol, "body": body, "point": notation.point(step.about)}
        terms = [term for action in step.known if (term := self._turning(action, step))]
        if not terms:
            yield Paragraph(read.words("note_forces.no_moments", zero=read.equals(size), **names))
        elif isinstance(found, Force):
            yield Paragraph(read.words("note_forces.by_moments", **names))
            yield from solved_for(read, size, self._arm(found, step), moment, terms)
        else:
            balancing = found.kind == "balancing"
            yield Paragraph(read.words(f"note_forces.{'balancing' if balancing else 'couple'}", **names))
            yield from solved_for(read, size, None, moment, terms)
            if size.value:
                yield from self._balancing_force(found) if balancing else self._offset(found)

    def _turning(self, action: Action, step: MomentStep) -> Turning | None:
        """A force is sought in newtons times millimetres of the drawing, and a moment in newton metres."""
        if not self.read.acts(action):
            return None
        size, moment = self.read.size(action), float(action.moment(step.centre)[0])
        on_paper = isinstance(step.found, Force)
        if isinstance(action, Moment):
            return Turning(moment, size / self.scale if on_paper else size)
        if not (arm := self._arm(action, step)).value:
            return None
        return Turning(moment, size * arm if on_paper else size * arm * self.scale)

    def _arm(self, force: Force, step: MomentStep) -> Quantity:
        """A force that comes out as zero has no direction, and is taken square to the way to it."""
        read, name = self.read, self.read.name(force)
        size = abs(force.vector[0])
        arm = abs(force.moment(step.centre)[0]) / size if size else abs(force.at[0] - step.centre[0])
        meaning = read.words("note_forces.arm", force=name, point=notation.point(step.about))
        return millimetres(notation.arm(name, step), read.on_paper(read.clean(arm, "m"), self.key), meaning)

    def _balancing_force(self, moment: Moment) -> Iterator[Block]:
        read, value = self.read, float(moment.value[0])
        pivot, pin = read.motion.links[read.crank].basis
        force = var(Symbol("F", read.name(moment).sub), abs(value) / read.analysis.driver.arm, "N")
        yield Paragraph(
            read.words("note_forces.balancing_force", sense=read.sense(value), pin=notation.point(pin))
        )
        yield Calculation(force, read.size(moment) / read.length(pivot, pin))

    def _offset(self, moment: Moment) -> Iterator[Block]:
        """The moment in a sliding pair shifts its force along the guide."""
        read, links = self.read, {moment.link, moment.source}
        reactions = self.stage.outer + self.stage.inner
        force = next(each.force for each in reactions if each.moment and set(each.pair.links) == links)
        said = read.words("note_forces.couple_sense", link=moment.link, sense=read.sense(moment.value[0]))
        if not read.acts(force):
            yield Paragraph(said)
            return
        yield Paragraph(rich(said, " ", read.words("note_forces.offset", force=read.name(force))))
        offset = var(Symbol("x", read.name(force).sub), abs(moment.value[0] / abs(force.vector[0])), "m")
        yield Calculation(offset, read.size(moment) / read.size(force))
