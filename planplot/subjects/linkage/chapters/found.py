"""What earlier works found of a linkage. The assignment must not print it as given."""

from typing import Literal, NamedTuple


class Found(NamedTuple):
    points: frozenset[str] = frozenset()  # whose places a synthesis found
    links: frozenset[int] = frozenset()  # whose guides it placed
    angle: bool = False  # whether it chose the working position
    speed: Literal["train", "assumed", ""] = ""  # where the crank's speed comes from, unless it is given


NOTHING_FOUND = Found()
