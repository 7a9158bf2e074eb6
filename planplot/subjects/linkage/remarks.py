"""What the solution of a linkage found that its user must be told."""

from collections.abc import Iterable, Iterator
from itertools import combinations, compress

import numpy as np

from planplot.numeric.angles import TURN, wrap, wrap_signed
from planplot.numeric.vectors import NOISE, dot
from planplot.subjects.linkage.model import COINCIDENT, AngleDiagram, Mechanism
from planplot.subjects.linkage.solve.actions import Force
from planplot.subjects.linkage.solve.groups.continuation import Continuation
from planplot.subjects.linkage.solve.limits import pair_listing
from planplot.subjects.linkage.solve.linkage import Linkage
from planplot.subjects.linkage.solve.loads import load_share
from planplot.subjects.linkage.solve.poses import guide_line
from planplot.subjects.linkage.solve.solved_cycle import SolvedCycle, working_stroke
from planplot.text.messages import AND, Amount, Fixed, Listing, Message

_SMALLEST, _LARGEST = 0.005, 100.0  # metres: the likely lengths of the longest link
_EXACT_FIT = 1e-7  # of the mechanism's size: a passive link's smaller mismatch comes from the calculation
_SAME_LIMIT = 0.1  # degrees
_WIDEST_GAP = 10.0  # degrees from a near miss to the limit of the range that it causes
_PROBES = np.array([0.5, 2.0])  # degrees inside a limit of the range
_STEEPER = 6  # times: between the probes, a margin that grows as the distance does grows four times
_FAR = 10  # sizes of the mechanism: a link that is further off is running away on its sliders


def linkage_remarks(solved: SolvedCycle) -> list[Message]:
    topics = (_size, _slips, _passive_links, _ranges, _change_points, _near_misses, _slots, _idle_loads)
    return [remark for topic in (*topics, _idle_stroke, _loaded_return) for remark in topic(solved)]


def _size(solved: SolvedCycle) -> Iterator[Message]:
    """Lengths in metres under `unit = "mm"`, or the reverse, solve well and are wrong a thousandfold."""
    links = solved.mechanism.links.values()
    size = max((abs(a - b) for link in links for a, b in combinations(link.points.values(), 2)), default=0)
    if size and not _SMALLEST <= size <= _LARGEST:
        yield Message("linkage.notice.size", size=Amount(size, "m")).about("unit")


def _slips(solved: SolvedCycle) -> Iterator[Message]:
    yield from solved.mechanism.slips


def _passive_links(solved: SolvedCycle) -> Iterator[Message]:
    """Name the passive links, and tell what is assumed because of them."""
    structure, (picks, mismatch) = solved.linkage.structure, solved.linkage.passive_fit
    if links := structure.passive_links:
        code = "passive.remark" if len(links) == 1 else "passive.remark_many"
        counted, rule = Amount(structure.counted_mobility), Message("passive.rule")
        yield Message(code, links=Listing(links), counted=counted, rule=rule)
    for group in picks:
        yield Message("passive.inferred", group=group.name).about("assembly")
    if mismatch and mismatch.gap > _EXACT_FIT * solved.mechanism.size:
        gap = _rough_length(solved.mechanism, mismatch.gap)
        yield Message("passive.rounded", link=mismatch.group.name, gap=gap)


def _ranges(solved: SolvedCycle) -> Iterator[Message]:
    """Tell where the crank's range ends, and where the motion is undetermined."""
    linkage, ranges, span = solved.linkage, solved.linkage.ranges, solved.linkage.reach

    def is_singular(limit: float) -> bool:
        return any(abs(wrap_signed(limit - at, ranges.period)) < _SAME_LIMIT for at in ranges.singular)

    if solved.mechanism.drive.span:
        return
    if span.width < ranges.period - 1e-6 and not all(map(is_singular, span)):
        groups = dict.fromkeys(map(linkage.limiting_group, span))
        branches = [linkage.chain.branches[linkage.structure.groups.index(group)] for group in groups]
        changing = all(isinstance(branch, Continuation) and branch.changes_assembly for branch in branches)
        code = "linkage.notice.other_assembly" if changing else "linkage.notice.range"
        start, end = (Fixed(limit, 1) for limit in ranges.printed(span))
        yield Message(code, start=start, end=end, groups=Listing(group.name for group in groups))
    for angle in [*ranges.singular, *_triad_change_points(linkage)]:
        group = linkage.limiting_group(angle)
        code = "linkage.notice.parallel" if group.letters == "PRP" else "linkage.notice.not_passed"
        yield Message(code, angle=Fixed(angle, 1), group=group.name)


def _triad_change_points(linkage: Linkage) -> Iterator[float]:
    """Yield the limits of the range at which a triad does not lock, but could go on in two ways.

    Towards a lock the margin falls as the distance does, and towards a change point at least as its square.
    """
    for limit, inwards in () if linkage.ranges.turns_fully else zip(linkage.reach, (1, -1), strict=True):
        if linkage.limiting_group(limit).is_triad:
            placed = linkage.chain.place(limit + inwards * _PROBES)
            near, far = placed.margin
            on_paper = all(
                np.abs(pose.origin[0]) < _FAR * linkage.mechanism.size for pose in placed.poses.values()
            )
            if far > _STEEPER * near and on_paper:
                yield wrap(round(limit, 1), linkage.ranges.period)


def _change_points(solved: SolvedCycle) -> Iterator[Message]:
    """Tell where each group passes change points and which way it goes, and what follows from that."""
    linkage = solved.linkage
    for group in linkage.structure.groups:
        if angles := [point.angle for point in linkage.change_points if point.group is group]:
            if linkage.driver.slides:
                yield Message(
                    "sliding.notice.change_point", positions=_positions(solved, angles), group=group.name
                )
                continue
            links = linkage.solve(angles, 1, 0).links
            link = next(link for link in reversed(group.links) if links[link].turns_with == link)
            values = (np.round(links[link].omega, 3) + 0).tolist()  # adding zero clears the sign of −0
            ratios = Listing(values if len(set(values)) > 1 else values[:1], AND)
            yield Message(
                "linkage.notice.change_point",
                angles=_angles(angles),
                group=group.name,
                link=link,
                ratios=ratios,
            )
    if linkage.chain.period > TURN and not solved.mechanism.drive.span:
        period, at = linkage.chain.period, solved.mechanism.assembly.at
        yield Message("linkage.notice.long_cycle", period=period, at=at)
    unbounded = solved.unbounded_reactions()
    if unbounded.any():
        where = solved.change_angles[unbounded.any(axis=0)]
        pairs = pair_listing(compress(linkage.structure.pairs, map(any, unbounded)))
        if linkage.driver.slides:
            yield Message("sliding.notice.unbounded", positions=_positions(solved, where), pairs=pairs)
        else:
            yield Message("linkage.notice.unbounded", angles=_angles(where), pairs=pairs)


def _positions(solved: SolvedCycle, angles: Iterable[float]) -> Listing:
    return Listing((solved.mechanism.driver_position(float(angle)) for angle in angles), AND)


def _angles(angles: Iterable[float]) -> Listing:
    return Listing((Message("solver.degrees", angle=Fixed(float(angle), 1)) for angle in angles), AND)


def _near_misses(solved: SolvedCycle) -> Iterator[Message]:
    """Tell of dimensions that were made exact, and of those that miss a change point by a little more."""
    linkage, mechanism = solved.linkage, solved.mechanism
    shifts = [0.0]
    for typed, link in zip(linkage.as_typed.links.values(), mechanism.links.values(), strict=True):
        shifts += [abs(place - typed.points[name]) for name, place in link.points.items()]
        if link.slides and typed.slides:
            shifts.append(abs(link.slides.through - typed.slides.through))
    if max(shifts) > NOISE * mechanism.size:
        yield Message("linkage.notice.made_exact", shift=_rough_length(mechanism, max(shifts)))
    for group, direction, clearance in linkage.chain.near_misses:
        angle = wrap(round(linkage.driver.angle(direction), 1), linkage.chain.period)
        miss = _rough_length(mechanism, abs(clearance))
        if not linkage.reaches(np.array([angle]), 0 if mechanism.drive.span else _WIDEST_GAP)[0]:
            continue
        if linkage.driver.slides:
            position = mechanism.driver_position(direction)
            yield Message("sliding.notice.almost_passes", position=position, group=group.name, miss=miss)
        else:
            code = "linkage.notice.almost_passes" if clearance > 0 else "linkage.notice.almost_locks"
            yield Message(code, angle=Fixed(angle, 1), group=group.name, miss=miss)


def _rough_length(mechanism: Mechanism, metres: float) -> Message:
    return mechanism.length(float(f"{metres:.2g}"))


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


def _idle_stroke(solved: SolvedCycle) -> Iterator[Message]:
    """Tell if the loads' diagrams leave the working position with no given load at all."""
    loads = [load for load in solved.mechanism.loads if load.size]
    if loads and not any(load_share(solved.linkage, load, solved.working.virtual)[0] for load in loads):
        yield Message("unloaded.position").about(
            "drive", "position" if solved.linkage.driver.slides else "angle"
        )


def _loaded_return(solved: SolvedCycle) -> Iterator[Message]:
    """Tell if angles count from the start of the slower stroke, while the loads work on the other.

    A diagram by the crank's angle moves with the zero, and an engine has strokes of its own.
    """
    linkage, loads = solved.linkage, solved.mechanism.loads
    if solved.mechanism.drive.zero != "dead" or not loads or not linkage.ranges.turns_fully:
        return
    if any(load.indicator or isinstance(load.diagram, AngleDiagram) for load in loads):
        return
    if stroke := linkage.stroke():
        start, _ = working_stroke(linkage, stroke)
        if start != stroke.start and abs(wrap_signed(start, stroke.period)) > _SAME_LIMIT:
            yield Message("unloaded.other_stroke").about("drive", "zero")
