"""What the solution of a linkage found that its user must be told."""

from itertools import combinations

import numpy as np

from planplot.numeric.vectors import dot
from planplot.subjects.linkage.solve.actions import Force
from planplot.subjects.linkage.solve.cycle import Study
from planplot.subjects.linkage.solve.loads import share
from planplot.subjects.linkage.solve.poses import guide
from planplot.text.rich import Inline, joined
from planplot.text.wording import Words

_LIKELY_SIZES = (0.005, 100.0)  # metres, of the longest link


def linkage_notices(study: Study, words: Words) -> list[Inline]:
    return [*_size(study, words), *_reach(study, words), *_slots(study, words), *_idle_loads(study, words)]


def _size(study: Study, words: Words) -> list[Inline]:
    """Lengths in metres under `unit = "mm"`, or the reverse, solve well and are wrong a thousandfold."""
    links = study.mechanism.links.values()
    size = max((abs(a - b) for link in links for a, b in combinations(link.points.values(), 2)), default=0)
    if not size or _LIKELY_SIZES[0] <= size <= _LIKELY_SIZES[1]:
        return []
    return [words("linkage.notice.size", size=words.quantity(size, "m"))]


def _reach(study: Study, words: Words) -> list[Inline]:
    linkage, found = study.linkage, list[Inline]()
    if study.turns:
        return found
    span = linkage.reach.around(study.angle)
    passable = [
        any(abs((limit - at + 180) % 360 - 180) < 0.1 for at in linkage.reach.singular) for limit in span
    ]
    if span.end - span.start < 360 - 1e-6 and not all(passable):
        start, end = (words.fixed(at - 360 * (span.end > 360), 1) for at in span)
        groups = dict.fromkeys(linkage.group_at_fault(limit) for limit in span)
        branches = dict(zip(linkage.structure.groups, linkage.branches, strict=True))
        changing = all(getattr(branches[group], "changes_assembly", False) for group in groups)
        names = joined(", ", (group.name for group in groups))
        key = "linkage.notice.other_assembly" if changing else "linkage.notice.range"
        found.append(words(key, start=start, end=end, groups=names))
    for angle in linkage.reach.singular:
        group = linkage.group_at_fault(angle)
        key = "linkage.notice.parallel" if group.kind == 4 else "linkage.notice.change_point"
        found.append(words(key, angle=words.fixed(angle, 1), group=group.name))
    return found


def _slots(study: Study, words: Words) -> list[Inline]:
    found: list[Inline] = []
    for pair in study.linkage.structure.pairs:
        slides = study.mechanism.links[pair.slider].slides if pair.slider else None
        if pair.slider and slides and slides.length:
            poses = study.sweep.motion.poses
            through, along = guide(study.mechanism, pair, slides.on, poses)
            run = dot(poses[pair.slider].origin - through, along)
            if run.min() < -1e-9 or run.max() > slides.length + 1e-9:
                low, high, length = (
                    words.quantity(float(x), "m") for x in (run.min(), run.max(), slides.length)
                )
                found.append(
                    words("linkage.notice.slot", link=pair.slider, low=low, high=high, length=length)
                )
    return found


def _idle_loads(study: Study, words: Words) -> list[Inline]:
    found: list[Inline] = []
    for action in study.working.loads:
        if action.kind == "load":
            load = study.mechanism.loads[action.source - 1]
            acts = np.any(action.vector if isinstance(action, Force) else action.value)
            if not acts and load.size * share(study.linkage, load, study.working.virtual)[0]:
                found.append(words("linkage.notice.idle_load", link=load.link))
    return found
