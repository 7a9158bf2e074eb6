"""The sides of a vector polygon. Each stands in its place, unless it would lie on another."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import combinations
from typing import NamedTuple

from planplot.drawing.figure import Figure, Label
from planplot.drawing.marks import (
    arrow,
    cross_each_other,
    distance_to_segment,
    nearest_on_segment,
    segment_within,
    unit_vector,
)
from planplot.drawing.primitives import Circle, Line, Pen
from planplot.text.rich import Inline, Rich, joined
from planplot.text.wording import Words

MIN_VECTOR_LENGTH = 2.5  # mm; a shorter vector is all arrowhead, and is named under the polygon instead
_LEAST_SHARED = 1.5  # mm along which two sides must run together to merge
_SHIFT = 3.0  # mm by which a side is moved off another
_MOST_SHIFTS = 5  # in search of a lane of its own
_HEAD = 4.0  # mm; about the length of an arrowhead
# The costs of a lane, counted in shifts.
_CROSSING_COST, _HEAD_COST, _JOINT_COST, _MERGING_COST = 2.5, 3.5, 7.0, 20.0
_SHALLOW, _SHALLOW_COST = 0.42, 6.0  # the sine of 25°; sides that cross at less seem to change places
_OWN_STRETCH = 8.0  # mm; a dashed diagonal of which a detail shows so much stays in its place
_DISTANCE_POWER = 1.6  # a side that is moved far is hard to trace back
_OTHER_WAY_COST = 8.0  # if another view has the side moved the other way
# The costs of moving a vector, counted in sides: a diagonal, and one that another view has moved.
_DIAGONAL_COST, _AGAIN_COST = 0.5, 0.75
_ON_LINE = 0.8  # mm; two thick lines that are so near to each other merge
_HEAD_ROOM = 2.0  # mm; the head of a side that is so near to another seems to be the other's
_LONG_WEDGE, _WEDGE_SHARE = 12.0, 0.3  # mm, or a share of a side; two that merge so far seem to be one
_SHORT_SIDE, _LONG_SIDE = 20.0, 50.0  # mm; a long side is easy to follow, whatever is near its ends
_PARALLEL = 0.14  # the sine of 8°; sides that meet at a greater angle can be told apart
_NAME_MIDDLE, _NAME_MARGIN = 4.0, 0.7  # mm from a name's middle to its vector, and further to any other


class Side(NamedTuple):
    name: Inline
    tail: complex
    tip: complex
    pen: Pen

    @property
    def length(self) -> float:
        return abs(self.tip - self.tail)

    def moved(self, by: complex) -> "Side":
        return self._replace(tail=self.tail + by, tip=self.tip + by)


@dataclass(frozen=True, slots=True)
class ClosedPolygon:
    """A mark: these sides, as they are drawn, lead head to tail from `start` round to `start`."""

    start: complex
    sides: tuple[Side, ...]

    def moved(self, by: complex) -> "ClosedPolygon":
        return ClosedPolygon(self.start + by, tuple(side.moved(by) for side in self.sides))


@dataclass(frozen=True, slots=True)
class StretchLabel(Label):
    """The name of a vector, which is to stand at one stretch of it."""

    before: complex = 0j  # from the vector's tail to the stretch
    vector: complex = 0j


def named_vector(label: Label) -> tuple[complex, complex]:
    """Return the tail and the tip of the vector that a label names."""
    if isinstance(label, StretchLabel):
        return label.anchor - label.before, label.anchor - label.before + label.vector
    return label.anchor, label.anchor + label.span


def draw_sides(figure: Figure, sides: Sequence[Side], middle: complex, words: Words) -> list[Side]:
    """Draw the vectors, each with its name on the side away from the polygon's middle. Return them as drawn.

    Of those that lie on each other the fewest are moved aside (of two, the later), and a footnote says so.
    """
    placed = place_sides(figure, sides, middle)
    if apart := [side.name for side, drawn in zip(sides, placed, strict=True) if drawn != side and side.name]:
        figure.footnotes.append(set_apart_footnote(apart, words))
    return placed


def place_sides(
    figure: Figure,
    sides: Sequence[Side],
    middle: complex,
    window: Circle | None = None,
    ways: Sequence[complex] = (),
    diagonals: int = 0,
) -> list[Side]:
    """Do as `draw_sides`, but leave the footnote to the caller.

    If only a `window` of the figure will be shown, sides that merge within it are set apart too.
    `ways` has for each side the shift that another view has given it, or zero; here it goes the same way.
    So many of the last vectors are `diagonals`, and no side gives way to them alone.
    """
    ways = [*ways, *[0j] * (len(sides) - len(ways))]
    parts = [part_within(window, side) if window else None for side in sides]

    def merge(first: int, second: int) -> bool:
        """Tell whether two sides merge where they now stand."""
        first, second = sorted((first, second))
        seen, part = parts[first], parts[second]
        if seen and part and ways[second] and part.pen is Pen.DASHED and _run_close(seen, part):
            return True  # it has left its place in another view, so it need not crowd a side here
        return lie_on_each_other(placed[first], placed[second], window) or bool(
            seen and part and _merge_in_detail(seen, part, placed[second].length)
        )

    placed, outwards = list(sides), [_outward(side, middle) for side in sides]
    pairs = {pair for pair in combinations(range(len(sides)), 2) if merge(*pair)}
    in_sight = [pair for pair in pairs if not window or all(parts[index] for index in pair)]
    order = _order_of_placing(ways, in_sight, len(sides) - diagonals)
    shifts: dict[int, complex] = {}
    for count, index in enumerate(order):
        side, way, part, earlier = sides[index], ways[index], parts[index], order[:count]
        hiding = [
            sides[other]
            for other in earlier
            if (merge(other, index) if other in shifts else (min(other, index), max(other, index)) in pairs)
        ]
        own_stretch = part.length - sum(other.length for other in hiding) if part else 0.0
        if not hiding or (side.pen is Pen.DASHED and not way and own_stretch >= _OWN_STRETCH):
            continue
        others = placed[:index] + placed[index + 1 :]
        in_row = (shift for other, shift in shifts.items() if _in_one_row(sides[other], side))
        shift = next((shift for shift in in_row if _is_free(side, shift, others, window)), 0j)
        shift = shift or _shift_to_free_lane(
            side, unit_vector(way or outwards[index]), bool(way), others, window
        )
        placed[index] = side.moved(shift)
        while any(lie_on_each_other(placed[min(k, index)], placed[max(k, index)], window) for k in earlier):
            shift += _SHIFT * unit_vector(shift)  # in a wide fan
            placed[index] = side.moved(shift)
        shifts[index], outwards[index] = shift, unit_vector(shift)
        parts[index] = part_within(window, placed[index]) if window else None
    for side, drawn, outward in zip(sides, placed, outwards, strict=True):
        if drawn != side:
            figure.add(Line(side.tail, drawn.tail, Pen.LEADER), Line(side.tip, drawn.tip, Pen.LEADER))
        figure.extend(arrow(drawn.tail, drawn.tip, side.pen))
        if side.name:
            figure.label(side.name, drawn.tail, drawn.tip, towards=outward)
    return placed


def _outward(side: Side, middle: complex) -> complex:
    """Return the direction across a side that leads away from the polygon's middle."""
    across = 1j * unit_vector(side.tip - side.tail)
    return -across if (((side.tail + side.tip) / 2 - middle) / across).real < -1e-9 else across


def _order_of_placing(ways: Sequence[complex], pairs: Sequence[tuple[int, int]], count: int) -> list[int]:
    """Return the indices of the vectors, of which these `pairs` merge. Of two, the later will be moved.

    The first `count` are sides. One goes to the end if it costs less to move than all that it merges with.
    """
    costs = [
        (1.0 if index < count else _DIAGONAL_COST) * (_AGAIN_COST if way else 1.0)
        for index, way in enumerate(ways)
    ]
    last: list[int] = []
    while pairs:
        savings = [-cost for cost in costs]
        for first, second in pairs:
            savings[first] += costs[second]
            savings[second] += costs[first]
        movable = {second for _, second in pairs} | {first for first, second in pairs if second < count}
        best = max(movable, key=lambda index: (savings[index], index))
        if savings[best] <= 0:
            break
        last.append(best)
        pairs = [pair for pair in pairs if best not in pair]
    return [index for index in range(len(ways)) if index not in last] + last[::-1]


def _in_one_row(one: Side, other: Side) -> bool:
    """Tell whether one of two sides starts at the head of the other, and goes on the same way."""
    is_joined = min(abs(one.tip - other.tail), abs(other.tip - one.tail)) < _ON_LINE
    is_onward = ((one.tip - one.tail) / (other.tip - other.tail)).real > 0
    return is_joined and is_onward and _sine(one, other) < _SHALLOW


def _is_free(side: Side, shift: complex, others: Sequence[Side], window: Circle | None) -> bool:
    """Tell whether a side may follow its row into a lane."""
    strangers = [other for other in others if not _in_one_row(other, side.moved(shift))]
    return _lane_cost(side, shift, strangers, window) < _MERGING_COST


def _shift_to_free_lane(
    side: Side, way: complex, is_settled: bool, others: Sequence[Side], window: Circle | None
) -> complex:
    """Return the cheapest shift of a side. Of equal ones it goes that `way`, which may be settled already."""
    best, least = _SHIFT * way, math.inf
    for steps in range(1, _MOST_SHIFTS + 1):
        distance = steps**_DISTANCE_POWER
        for sense, cost in ((1, distance), (-1, distance + _OTHER_WAY_COST * is_settled)):
            shift = sense * steps * _SHIFT * way
            if cost < least and (cost := cost + _lane_cost(side, shift, others, window)) < least:
                best, least = shift, cost
    return best


def _lane_cost(side: Side, shift: complex, others: Sequence[Side], window: Circle | None) -> float:
    """Return the cost of all that a moved side runs along, crosses or touches, and of going out of sight."""
    moved, cost = side.moved(shift), 0.0
    part, seen = (part_within(window, one) if window else one for one in (moved, side))
    if not part:
        return math.inf
    if seen and part.length < seen.length * (0.5 if seen.length < side.length - _ON_LINE else 0.999):
        cost += _MERGING_COST
    for other in others:
        shown = part_within(window, other) if window else other
        if not shown:
            continue
        if min(_gaps(shown, part), default=math.inf) < 2 * _ON_LINE:
            cost += _MERGING_COST
        elif _is_near(other.tail, part) or _is_near(other.tip, part):  # it would seem to join the chain there
            cost += _JOINT_COST
        elif _touch(_head(other), part) or _touch(_head(moved), shown):
            cost += _HEAD_COST * (1 + _touch(_head(other), _head(moved)))
        elif _touch(shown, part) and _sine(shown, part) < _SHALLOW:
            cost += _SHALLOW_COST
        elif _touch(shown, part):
            cost += _CROSSING_COST * min(_LONG_SIDE / part.length, 1) ** 2
    return cost


def _sine(one: Side, other: Side) -> float:
    return abs((unit_vector(one.tip - one.tail) / unit_vector(other.tip - other.tail)).imag)


def _head(side: Side) -> Side:
    return side._replace(tail=side.tip - (side.tip - side.tail) * min(_HEAD / side.length, 1))


def _touch(one: Side, other: Side) -> bool:
    """Tell whether two sides cross, or come so near that an arrowhead on one would reach the other."""
    ends = ((one.tail, other), (one.tip, other), (other.tail, one), (other.tip, one))
    return any(_is_near(end, side) for end, side in ends) or cross_each_other(
        (one.tail, one.tip), (other.tail, other.tip)
    )


def _is_near(point: complex, side: Side) -> bool:
    return distance_to_segment(point, side.tail, side.tip) < 2 * _ON_LINE


def _gaps(one: Side, other: Side) -> tuple[float, ...]:
    """Return the least and the greatest gap between two sides where they run side by side, if they do."""
    way = unit_vector(one.tip - one.tail)
    first, second = (other.tail - one.tail) / way, (other.tip - one.tail) / way  # in the first one's axes
    start, end = max(min(first.real, second.real), 0), min(max(first.real, second.real), one.length)
    if end - start <= _LEAST_SHARED or abs(second.imag - first.imag) >= _PARALLEL * other.length:
        return ()
    slope = (second.imag - first.imag) / (second.real - first.real)
    near, far = sorted((first.imag + slope * (at - first.real) for at in (start, end)), key=abs)
    return (0.0 if near * far < 0 else abs(near)), abs(far)


def _run_close(one: Side, other: Side) -> bool:
    return max(_gaps(one, other), default=math.inf) < 2 * _ON_LINE


def _merge_in_detail(first: Side, second: Side, length: float) -> bool:
    """Tell whether the parts of two sides in a detail merge. The second side is so long in all."""
    near, far = _gaps(first, second) or (math.inf, math.inf)
    ends = (distance_to_segment(end, first.tail, first.tip) for end in (second.tail, second.tip))
    is_hidden = second.length >= MIN_VECTOR_LENGTH and max(ends) < 2 * _ON_LINE
    is_whole = second.length > length - _ON_LINE  # then its head and its tail must both be seen
    return is_hidden or (near < _ON_LINE and far < _SHIFT * (2 if is_whole else 1))


def part_within(window: Circle, side: Side) -> Side | None:
    """Return what a window shows of a side."""
    ends = segment_within(side.tail, side.tip, window.centre, window.radius)
    return side._replace(tail=ends[0], tip=ends[1]) if ends else None


def lead_unclear_names(figure: Figure) -> None:
    """Set a vector's name on a leader if every place beside the vector is as near to another line."""
    lines = [item for item in figure.items if isinstance(item, Line) and item.pen is not Pen.LEADER]
    for index, label in enumerate(figure.labels):
        if label.span:
            aside = 1j * unit_vector(label.span) * _NAME_MIDDLE
            places = [
                label.anchor + label.span * share + way
                for share in (0.3, 0.5, 0.7)
                for way in (aside, -aside)
            ]
            if all(sum(_is_rival(line, place, label) for line in lines) > 1 for place in places):
                figure.labels[index] = replace(label, leader=True)


def _is_rival(line: Line, place: complex, label: Label) -> bool:
    """Tell whether a name at that place may seem to be a line's. It does for its own vector's line.

    A long line that only starts at the vector's end, and leads away from the place, is no rival.
    """
    nearest = nearest_on_segment(place, line.start, line.end)
    if abs(place - nearest) >= _NAME_MIDDLE + _NAME_MARGIN:
        return False
    is_joint = min(abs(nearest - label.anchor), abs(nearest - label.anchor - label.span)) < _ON_LINE / 4
    return not is_joint or abs(line.end - line.start) < _SHORT_SIDE


def lie_on_each_other(one: Side, other: Side, window: Circle | None = None) -> bool:
    """Tell whether two sides merge in one line, or one's head lies along the other, within a `window`."""
    return _merge(one, other) or any(
        _head_lies_along(side, under) and (not window or abs(side.tip - window.centre) < window.radius)
        for side, under in ((one, other), (other, one))
    )


def _head_lies_along(side: Side, other: Side) -> bool:
    """Tell whether a side's head would be taken for a second head of another.

    It is not, if both end at one point, or if they are the sides of a wedge that soon opens.
    """
    shorter = min(side.length, other.length)
    if shorter < MIN_VECTOR_LENGTH or (sine := _sine(side, other)) >= _PARALLEL:
        return False
    head = _head(side)
    gaps = (distance_to_segment(end, other.tail, other.tip) for end in (head.tail, head.tip))
    if max(gaps) >= _ON_LINE or abs(side.tip - other.tip) < _HEAD_ROOM:
        return False
    is_wedge = abs(side.tip - other.tail) < _ON_LINE and side.pen is not Pen.DASHED
    return not is_wedge or sine * min(_LONG_WEDGE, _WEDGE_SHARE * shorter) < _ON_LINE


def _merge(one: Side, other: Side) -> bool:
    """Tell whether two sides merge in one line, and share enough of it to hide an arrow."""
    way = unit_vector(one.tip - one.tail)
    first, second = (other.tail - one.tail) / way, (other.tip - one.tail) / way  # in the first one's axes
    shared = min(max(first.real, second.real), one.length) - max(min(first.real, second.real), 0)
    is_parallel = abs(second.imag - first.imag) < _PARALLEL * other.length
    room = _HEAD_ROOM if other.length < _LONG_SIDE else _ON_LINE
    return shared > _LEAST_SHARED and is_parallel and max(abs(first.imag), abs(second.imag)) < room


def set_apart_footnote(names: Iterable[Inline], words: Words) -> Rich:
    return words("common.set_apart", names=joined("; ", names))


def too_short_footnote(names: Iterable[Inline], words: Words) -> Rich:
    """Return the footnote that names the vectors that are too short to draw."""
    return words("common.too_short", names=joined("; ", names))
