"""An equation of moments about a point, as it is read off a drawing."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from planplot.note.document import Block, Equation, Paragraph, Step
from planplot.note.formula import Formula, Quantity, signed_sum
from planplot.text import Inline


class Turning(NamedTuple):
    """One term of the equation; only the sign of `moment` is used, counter-clockwise positive."""

    moment: float
    term: Formula


def solved_for(
    unknown: Quantity, arm: Formula | None, moment: float, others: Sequence[Turning], lead: Inline
) -> Iterator[Block]:
    """The equation, then `lead` and the step that finds the unknown, which is drawn the way that it acts.

    `moment` is the unknown's own, and `arm` what it is multiplied by, if anything.
    """
    own = Turning(moment or 1, unknown if arm is None else unknown * arm)
    yield Equation((signed_sum([own, *others]), 0))
    yield Paragraph(lead)
    moved = sorted(((-own.moment * each.moment, each.term) for each in others), key=lambda term: term[0] < 0)
    yield Step(unknown, signed_sum(moved) if arm is None else signed_sum(moved) / arm)
