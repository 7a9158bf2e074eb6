"""What the solution of a linkage found that its user must be told."""

import numpy as np

from planplot.solve.actions import Force
from planplot.solve.cycle import Study
from planplot.solve.loads import share
from planplot.solve.poses import guide
from planplot.solve.vectors import dot
from planplot.text import Inline, joined
from planplot.wording import Words


def linkage_notices(study: Study, words: Words) -> list[Inline]:
    return [*_reach(study, words), *_slots(study, words), *_idle_loads(study, words)]


def _reach(study: Study, words: Words) -> list[Inline]:
    linkage, found = study.linkage, list[Inline]()
    if study.turns:
        return found
    span = linkage.reach.around(study.angle)
    if span.end - span.start < 360 - 1e-6:
        start, end = (words.fixed(at - 360 * (span.end > 360), 1) for at in span)
        groups = dict.fromkeys(linkage.group_at_fault(limit).name for limit in span)
        found.append(words("linkage.notice.range", start=start, end=end, groups=joined(", ", groups)))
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
