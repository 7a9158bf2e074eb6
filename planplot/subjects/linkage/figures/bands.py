"""Keep the lines and names of a plan apart where its vectors run side by side. Lengths are in mm of paper.

No enlargement parts two lines that are nearly in line: they merge in a band. A band is cleared by drawing
less in it. Only a named vector that has no stretch of its own is repeated in a free lane beside it.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import compress, groupby

import numpy as np
from numpy.typing import NDArray

from planplot.drawing.figure import Label
from planplot.drawing.marks import arrow, unit_vector
from planplot.drawing.polygon_sides import StretchLabel
from planplot.drawing.primitives import Item, Line, Pen
from planplot.numeric.vectors import Vectors
from planplot.subjects.linkage.figures.geometry import Segment, nearest
from planplot.text.rich import Rich

_SHARES = (np.arange(15) + 0.5) / 15  # of a vector's length, at which it is measured
_FROM_MIDDLE = np.argsort(np.abs(_SHARES - 0.5).round(6), kind="stable")
_PARALLEL = 0.12  # the sine of 7°
_IN_LINE = 0.02  # from one line to the ends of another that only continues it
_BAND = 1.5  # lines that are nearer to each other merge, with their heads
_MOST_MERGED, _LEAST_OWN = 0.6, 4.0  # the share of a lost vector in a band; what a leader needs outside it
_OVERRUN = 1.5  # of an extension line past a copy
_LANES = (3.5, 5.0, 7.0, 9.0)  # from a vector to its copy
_LANE_WIDTH, _FREE_SHARE = 2.5, 0.85  # a lane is so far from other lines for such a share of its length
_SLANT, _MOST_CROSSED = 0.35, 0.25  # lines at under 20° may merge with such a share of a lane
# Names.
_NAME_MIDDLE = 4.0  # from a name's middle to what it names
_FROM_LINES, _FROM_POINTS = 4.5, 6.0  # from the middle of a vector's name to what it does not name
_POINT_FROM_LINES = 2.4  # the same for a point's name, which is shorter
_LEAST_STRETCH = 6.0  # of a vector, that has such room beside it
_HEAD = 4.0  # a leader does not start so near to a tip
_DIRECTION_SIZE, _FROM_DIRECTION = 2.5, 2.0  # of a remark such as ⊥AB, and from its line's end to others
_LEAST_FOOT_GAP = 1.0  # from the dot of a leader to other lines
_ROUND = np.exp(2j * np.pi * np.arange(12) / 12)


def merged_share(vector: Segment, others: Sequence[Segment], gap: float = _BAND) -> float:
    """Return the share of a vector that others run along, but for those exactly on its line."""
    return float(_is_merged(vector, others, gap, False).mean())


def is_lost(vector: Segment, named: Sequence[Segment], others: Sequence[Segment]) -> bool:
    """Tell whether `named` vectors on it, and `others` beside it, leave a vector no stretch for a leader.

    A line with nearly the same ends does not count: a copy would be no easier to tell from that one.
    """
    rivals = [ends for ends in others if _ends_gap(vector, ends) > _LANE_WIDTH]
    merged = _is_merged(vector, named, _BAND, True) | _is_merged(vector, rivals, _LEAST_FOOT_GAP, False)
    share = float(merged.mean())
    return share > _MOST_MERGED and (1 - share) * abs(vector[1] - vector[0]) < _HEAD + _LEAST_OWN


def _ends_gap(one: Segment, other: Segment) -> float:
    return min(max(abs(one[0] - start), abs(one[1] - end)) for start, end in (other, other[::-1]))


def copy_in_lane(vector: Segment, shift: complex) -> list[Item]:
    """Return a dashed copy of a vector, between extension lines that run past it as a dimension's do."""
    reach = shift + _OVERRUN * unit_vector(shift)
    extensions = [Line(end, end + reach, Pen.LEADER) for end in vector]
    return [*extensions, *arrow(vector[0] + shift, vector[1] + shift, Pen.DASHED)]


def led_from_copy(labels: Sequence[Label], vector: Segment, shift: complex) -> list[Label]:
    """Set each point's name on a leader to its true place, if it could seem to name a point of a copy."""
    points = np.array([label.anchor for label in labels], complex)
    gaps = nearest(points, [(vector[0] + shift, vector[1] + shift)])
    reach = max(abs(shift) + _BAND, _FROM_POINTS)
    return [
        replace(label, leader=True, towards=-shift) if gap < reach else label
        for label, gap in zip(labels, gaps, strict=True)
    ]


def direction_label(text: Rich, stub: Segment, lines: Sequence[Segment]) -> Label | None:
    """Name the direction of a construction line at its free end, or on a leader if other lines pass there.

    Return None if the whole stub lies in a band.
    """
    end, feet = stub[1], _along(stub)
    way, gaps = unit_vector(end - stub[0]), nearest(feet, lines).round(6)
    if nearest(np.array([end, end + _FROM_DIRECTION * way]), lines).min() > _FROM_DIRECTION:
        return Label(text, end, towards=way, size=_DIRECTION_SIZE)
    foot = complex(feet[gaps.argmax()])
    return Label(text, foot, size=_DIRECTION_SIZE, leader=True) if gaps.max() > _LEAST_FOOT_GAP else None


def free_lane(vector: Segment, lines: Sequence[Segment]) -> complex:
    """Return the least shift that takes a vector clear of the lines along it; zero if there is none."""
    tail, tip = vector
    aside = 1j * unit_vector(tip - tail)
    for distance in _LANES:
        ways = (distance * aside, -distance * aside)
        shifts = [shift for shift in ways if _is_free((tail + shift, tip + shift), lines)]
        if shifts:  # take the side that has more room for the name
            places = [_along(vector) + shift * (1 + _NAME_MIDDLE / distance) for shift in shifts]
            rooms = [nearest(at, lines).clip(0, 2 * _FROM_LINES).mean().round(6) for at in places]
            return shifts[int(np.argmax(rooms))]
    return 0j


def _is_free(lane: Segment, lines: Sequence[Segment]) -> bool:
    """Tell whether no line runs along a lane, and its head points at no end of one."""
    return bool(
        _is_merged(lane, lines, _LANE_WIDTH, True).mean() < 1 - _FREE_SHARE
        and _is_merged(lane, lines, _BAND, True, _SLANT).mean() < _MOST_CROSSED
        and min(abs(end - lane[1]) for line in lines for end in line) > _LANE_WIDTH
    )


def vector_labels(
    name: Rich, vector: Segment, lines: Sequence[Segment], named: Sequence[Segment], points: Sequence[complex]
) -> Iterator[Label]:
    """Yield labels that cannot be taken for another thing's, the best first.

    A label stands beside the vector, where no other line and no point is near. If there is no such place,
    it is on a leader from the clearest part of the vector. `named` are the other vectors that have labels.
    """
    tail, tip = vector
    way, feet = unit_vector(tip - tail), _along(vector)
    aside = ((np.array(lines, complex) - tail) / way).imag
    rivals = [*named, *compress(lines, np.abs(aside).max(axis=1) > _IN_LINE)]
    is_own = ~_is_merged(vector, rivals, _BAND, True)
    sides = np.array([1j * way, -1j * way])
    places = feet[:, None] + _NAME_MIDDLE * sides
    room = np.minimum(
        nearest(places, rivals) - _FROM_LINES, nearest(places, [(at, at) for at in points]) - _FROM_POINTS
    ).round(6)
    half_step, stretches = (tip - tail) / len(_SHARES) / 2, []
    for side, has_room in zip(sides.tolist(), (is_own[:, None] & (room > 0)).T.tolist(), strict=True):
        runs = (list(run) for is_clear, run in groupby(range(len(feet)), has_room.__getitem__) if is_clear)
        stretches += [(run[0], run[-1], side) for run in runs]
    for first, last, side in sorted(stretches, key=lambda stretch: stretch[0] - stretch[1]):
        start, end = complex(feet[first] - half_step), complex(feet[last] + half_step)
        if abs(end - start) >= min(_LEAST_STRETCH, abs(tip - tail) / 3):
            is_either = room[first : last + 1].min() > 0
            yield StretchLabel(
                name, start, end, 0j if is_either else side, before=start - tail, vector=tip - tail
            )
    clearance = np.minimum(nearest(feet, rivals), nearest(feet, [(at, at) for at in points]) / 2)
    clearance = np.minimum(clearance, _LANE_WIDTH) - (np.abs(feet - tip) < _HEAD)
    clearest = _FROM_MIDDLE[np.argsort(-clearance[_FROM_MIDDLE].round(1), kind="stable")]
    for at in feet[clearest].tolist():
        reach = min(_BAND, abs(at - tail), abs(at - tip)) * way
        yield StretchLabel(
            name, at - reach, at + reach, leader=True, before=at - reach - tail, vector=tip - tail
        )


def led_if_hemmed_in(labels: Sequence[Label], lines: Sequence[Segment]) -> list[Label]:
    """Set each point's name on a leader if it could stand only beyond another line."""
    points = np.array([label.anchor for label in labels], complex)[:, None]
    near, middle = (nearest(points + _ROUND * _NAME_MIDDLE * share, lines) for share in (0.5, 1))
    is_free = (middle > _POINT_FROM_LINES) & (near + middle > _POINT_FROM_LINES + _NAME_MIDDLE / 4)
    return [replace(label, leader=not free.any()) for label, free in zip(labels, is_free, strict=True)]


def _along(vector: Segment) -> Vectors:
    return np.asarray(vector[0] + (vector[1] - vector[0]) * _SHARES, complex)


def _is_merged(
    vector: Segment, others: Sequence[Segment], gap: float, in_line: bool, sine: float = _PARALLEL
) -> NDArray[np.bool_]:
    """Tell for each point along a vector whether another line runs beside it, nearer than `gap`."""
    tail, tip = vector
    way, merged = unit_vector(tip - tail), np.zeros(len(_SHARES), bool)
    for other in others:
        start, end = (other[0] - tail) / way, (other[1] - tail) / way  # in the vector's own axes
        span = end - start
        if abs(span.imag) < sine * abs(span) and (in_line or max(abs(start.imag), abs(end.imag)) > _IN_LINE):
            if start.imag * end.imag > 0 and min(abs(start.imag), abs(end.imag)) > gap:
                continue
            shares = (_SHARES * abs(tip - tail) - start.real) / span.real
            merged |= (shares >= 0) & (shares <= 1) & (np.abs(start.imag + shares * span.imag) < gap)
    return merged
