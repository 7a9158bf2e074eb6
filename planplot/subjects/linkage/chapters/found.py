"""What earlier works found of a linkage. The assignment must not print it as given."""

from typing import NamedTuple


class Found(NamedTuple):
    points: frozenset[str] = frozenset()  # whose places a synthesis found
    links: frozenset[int] = frozenset()  # whose guides it placed
    angle: bool = False  # whether it chose the working position
    speed: bool = False  # whether a gear train gives the crank's speed, or a synthesis assumes it


NOTHING_FOUND = Found()
