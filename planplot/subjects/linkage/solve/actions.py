"""Forces and moments on links."""

from dataclasses import dataclass, replace
from typing import Literal, TypeAlias, TypeVar

from planplot.numeric.vectors import Scalars, Vectors, cross
from planplot.subjects.linkage.solve.motion import Spot

Kind: TypeAlias = Literal["weight", "inertia", "load", "reaction", "balancing"]
Part: TypeAlias = Literal["", "n", "t"]


@dataclass(frozen=True, eq=False)
class Force:
    """A force on `link`, applied `at` a place that is the image-bearing `point`, if it has one."""

    kind: Kind
    link: int
    vector: Vectors
    at: Vectors
    point: Spot | None = None
    source: int = 0  # a reaction: the link it comes from; a load: its number in the file, from 1
    part: Part = ""  # of a reaction: along the link or across it

    def moment(self, about: Vectors) -> Scalars:
        return cross(self.at - about, self.vector)


@dataclass(frozen=True, eq=False)
class Moment:
    """A couple on `link`, counter-clockwise positive."""

    kind: Kind
    link: int
    value: Scalars
    source: int = 0

    def moment(self, about: Vectors) -> Scalars:
        return self.value


Action: TypeAlias = Force | Moment

_Action = TypeVar("_Action", bound=Action)


def opposite(reaction: _Action) -> _Action:
    """A reaction as the link that it comes from feels it."""
    change = {"vector": -reaction.vector} if isinstance(reaction, Force) else {"value": -reaction.value}
    return replace(reaction, link=reaction.source, source=reaction.link, **change)
