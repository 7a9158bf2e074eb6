"""The dimensions of a chain whose pairs have true places. Lengths are in metres."""

from itertools import combinations
from typing import NamedTuple

from planplot.numeric.vectors import NOISE
from planplot.subjects.linkage.model import FRAME
from planplot.subjects.structure.model import KinematicChain

_STRAIGHT = 1e-5  # of a straight link's length: the most by which the way through its middle hinge is longer
_MOST_FULLY_SIZED = 3  # a link with more points is sized from its first two


class LinkLength(NamedTuple):
    """The distance between two pairs of one link."""

    link: int
    start: str
    end: str
    length: float


def link_lengths(chain: KinematicChain) -> list[LinkLength]:
    """Return the distances that fix each link's shape, the frame's last.

    A sliding pair has no point of its own. A contact moves along its links, so it counts only as a radius:
    on a link that has a single hinge.
    """
    places, lengths = chain.true_places, []
    for link in (*chain.moving_links, FRAME):
        names = [joint.name for joint in chain.hinges_of(link)]
        if len(names) == 1 and link != FRAME:
            contacts = [joint.name for joint in chain.joints_of(link) if joint.higher]
            by_radius = {round(abs(places[name] - places[names[0]]), 6): name for name in reversed(contacts)}
            ends = [(names[0], contact) for contact in by_radius.values()]
        else:
            ends = list(combinations(names, 2))
            if len(names) > _MOST_FULLY_SIZED:
                ends = [(start, end) for start, end in ends if start in names[:2]]
            elif len(names) == _MOST_FULLY_SIZED:
                sides = {(start, end): abs(places[end] - places[start]) for start, end in ends}
                longest = max(ends, key=sides.__getitem__)
                if sum(sides.values()) < (2 + _STRAIGHT) * sides[longest]:  # it is the sum of the other two
                    ends.remove(longest)
        for start, end in ends:
            if (length := abs(places[end] - places[start])) > NOISE:
                lengths.append(LinkLength(link, start, end, length))
    return lengths
