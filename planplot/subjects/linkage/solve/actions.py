"""Forces and moments on links."""

from dataclasses import dataclass, replace
from typing import Literal, TypeAlias, TypeVar

from planplot.numeric.vectors import Scalars, Vectors, cross, dot
from planplot.subjects.linkage.solve.motion import Motion, PlanPoint

ActionKind: TypeAlias = Literal["weight", "inertia", "load", "reaction", "balancing"]
ForcePart: TypeAlias = Literal["", "n", "t"]  # the whole force, its normal part or its tangential part


@dataclass(frozen=True, eq=False)
class Force:
    """A force on `link`, applied at the position `at`."""

    kind: ActionKind
    link: int
    vector: Vectors
    at: Vectors
    point: PlanPoint | None = None  # only a sliding pair's reaction acts at no named point
    source: int = 0  # a reaction: the link it comes from; a load: its number in the file, from 1
    part: ForcePart = ""

    def moment(self, about: Vectors) -> Scalars:
        return cross(self.at - about, self.vector)

    def power(self, motion: Motion) -> Scalars:
        assert self.point is not None
        return dot(self.vector, motion.plan_points[self.point].v)


@dataclass(frozen=True, eq=False)
class Moment:
    """A couple on `link`, counter-clockwise positive."""

    kind: ActionKind
    link: int
    value: Scalars
    source: int = 0

    def moment(self, about: Vectors) -> Scalars:
        return self.value

    def power(self, motion: Motion) -> Scalars:
        return self.value * motion.links[self.link].omega


Action: TypeAlias = Force | Moment

_Action = TypeVar("_Action", bound=Action)


def opposite(reaction: _Action) -> _Action:
    """Return the equal and opposite reaction, which acts on the other link of the pair."""
    change = {"vector": -reaction.vector} if isinstance(reaction, Force) else {"value": -reaction.value}
    return replace(reaction, link=reaction.source, source=reaction.link, **change)
