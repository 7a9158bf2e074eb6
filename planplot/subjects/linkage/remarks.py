"""What the solution of a linkage found that its user must be told."""

from collections.abc import Iterator
from itertools import combinations

import numpy as np

from planplot.numeric.angles import wrap_signed
from planplot.numeric.vectors import dot
from planplot.subjects.linkage.model import COINCIDENT
from planplot.subjects.linkage.solve.actions import Force
from planplot.subjects.linkage.solve.groups.continuation import Continuation
from planplot.subjects.linkage.solve.loads import load_share
from planplot.subjects.linkage.solve.poses import guide_line
from planplot.subjects.linkage.solve.solved_cycle import SolvedCycle
from planplot.text.messages import Amount, Fixed, Listing, Message

_SMALLEST, _LARGEST = 0.005, 100.0  # metres: the likely lengths of the longest link
_SAME_LIMIT = 0.1  # degrees


def linkage_remarks(solved: SolvedCycle) -> list[Message]:
    return [*_size(solved), *_ranges(solved), *_slots(solved), *_idle_loads(solved)]


def _size(solved: SolvedCycle) -> Iterator[Message]:
    """Lengths in metres under `unit = "mm"`, or the reverse, solve well and are wrong a thousandfold."""
    links = solved.mechanism.links.values()
    size = max((abs(a - b) for link in links for a, b in combinations(link.points.values(), 2)), default=0)
    if size and not _SMALLEST <= size <= _LARGEST:
        yield Message("linkage.notice.size", size=Amount(size, "m")).about("unit")


def _ranges(solved: SolvedCycle) -> Iterator[Message]:
    """Tell where the crank's range ends, and where the motion is undetermined."""
    linkage, ranges = solved.linkage, solved.linkage.ranges

    def is_singular(limit: float) -> bool:
        return any(abs(wrap_signed(limit - at, ranges.period)) < _SAME_LIMIT for at in ranges.singular)

    span = ranges.around(solved.cycle.working_angle)
    if span.width < ranges.period - 1e-6 and not all(map(is_singular, span)):
        groups = dict.fromkeys(map(linkage.limiting_group, span))
        branches = [linkage.chain.branches[linkage.structure.groups.index(group)] for group in groups]
        changing = all(isinstance(branch, Continuation) and branch.changes_assembly for branch in branches)
        code = "linkage.notice.other_assembly" if changing else "linkage.notice.range"
        start, end = (Fixed(limit, 1) for limit in ranges.printed(span))
        yield Message(code, start=start, end=end, groups=Listing(group.name for group in groups))
    for angle in ranges.singular:
        group = linkage.limiting_group(angle)
        code = "linkage.notice.parallel" if group.letters == "PRP" else "linkage.notice.change_point"
        yield Message(code, angle=Fixed(angle, 1), group=group.name)


def _slots(solved: SolvedCycle) -> Iterator[Message]:
    """Tell of each block that runs past an end of its slot."""
    for pair in solved.linkage.structure.pairs:
        slides = solved.mechanism.links[pair.slider].slides if pair.slider else None
        if pair.slider and slides and slides.length:
            poses = solved.fine.motion.poses
            through, along = guide_line(solved.mechanism, pair, slides.on, poses)
            places = dot(poses[pair.slider].origin - through, along)
            lowest, highest = float(places.min()), float(places.max())
            if lowest < -COINCIDENT or highest > slides.length + COINCIDENT:
                low, high, length = (Amount(metres, "m") for metres in (lowest, highest, slides.length))
                remark = Message("linkage.notice.slot", link=pair.slider, low=low, high=high, length=length)
                yield remark.about("link", str(pair.slider), "slides", "length")


def _idle_loads(solved: SolvedCycle) -> Iterator[Message]:
    """Tell of each load that does not act in the working position only because its link is at rest."""
    for action in solved.working.loads:
        if action.kind == "load":
            load = solved.mechanism.loads[action.source - 1]
            acts = np.any(action.vector if isinstance(action, Force) else action.value)
            if not acts and load.size * load_share(solved.linkage, load, solved.working.virtual)[0]:
                yield Message("linkage.notice.idle_load", link=load.link).about("load", action.source - 1)
