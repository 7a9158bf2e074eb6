"""An enlarged detail of a figure, as GOST 2.305 has it: a circle on the figure, and its content apart."""

import math
from dataclasses import replace
from itertools import pairwise
from typing import Any

import numpy as np

from planplot.drawing.bounds import bounds, union
from planplot.drawing.figure import Figure, Label
from planplot.drawing.labels.crowding import MAX_CROWD, largest_crowd
from planplot.drawing.marks import distance_to_segment, segment_within, unit_vector
from planplot.drawing.primitives import Box, Circle, Item, Line, Text, path, polar
from planplot.numeric.vectors import Vectors
from planplot.text.rich import Inline, Rich, plain, rich

_GAP = 14.0  # mm between a figure and its detail, for the labels of both
_SIDE_GAP = 20.0  # the same side by side, since a label is wider than it is tall
_LABEL_ROOM = 10.0  # mm between a detail and its heading
_ROOM = 300 + 155j  # mm; about what A3 holds beside the title block, under a title
_NARROW_ROOM = 100 + 205j
_OVER_ROOM_COST = 1000.0  # mm² for each mm by which a detail takes its figure past that
_OBLONG_COST = 0.2  # times the square of the diagonal: a compact figure is easier to place
_DISORDER_COST = 5000.0  # mm² for a detail that is read before the one with the number before it
_ROW = 50.0  # mm; headings that differ less in height are read from left to right
_STEP = 4.0  # mm between the places that are tried, and between the points that stand for a line
_LEAST_NAMED = 8.0  # mm of a cut line
_TURNS = (0, 45, -45, 90, -90, 135, -135, 180)  # degrees round a circle, at which its name is tried
_NAME_SIZE = 5.0  # mm
_NAME_ROOM = ((0.0, 2.0), (5.0, 3.0), (10.0, 4.0))  # mm out from a circle, and from there to any line
_UNITS = ("", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX")
NUMERALS = tuple("X" * tens + units for tens in range(10) for units in _UNITS)[1:]  # the names of details


def cut_out(figure: Figure, centre: complex, radius: float) -> Figure:
    """Return what lies within a circle, with the circle's centre as its origin."""
    inside, breakable = Figure(figure.layer), {line.moved(-centre) for line in figure.breakable}
    for item in (item.moved(-centre) for item in figure.items if not isinstance(item, Text)):
        if isinstance(item, Line):
            if ends := segment_within(item.start, item.end, 0j, radius):
                inside.add(Line(*ends, item.pen, item.whole))
                if item in breakable:
                    inside.breakable.add(Line(*ends, item.pen))
        elif all(abs(point) < radius for point in path(item)):
            inside.add(item)
    for label in (label.moved(-centre) for label in figure.labels):
        if label.end is None:
            if abs(label.anchor) < radius:
                inside.labels.append(label)
        elif ends := segment_within(label.anchor, label.end, 0j, radius):
            is_whole = max(abs(label.anchor), abs(label.end)) < radius
            if is_whole or abs(ends[1] - ends[0]) > _LEAST_NAMED:
                inside.labels.append(replace(label, anchor=ends[0], end=ends[1]))
    return inside


def add_detail(
    figure: Figure, around: Circle, detail: Figure, name: str, scale: Inline, body: Box, narrow: bool = False
) -> complex:
    """Mark the circle `around` on the figure, and set the detail, with its name and scale, next to it.

    `body` is the figure's box without any details. The detail goes where it takes the least paper,
    or, if the figure is to be `narrow`, the least width.
    If that place is read before an earlier detail's, they change numbers.
    Return where the detail's origin is set.
    """
    figure.main_view = figure.main_view or body
    figure.add(around)
    figure.labels.append(_circle_label(figure, around, name, unit_vector(around.centre - body.centre)))
    box = bounds(detail.items)
    heading = complex(box.centre.real, box.top + _LABEL_ROOM)
    items = [
        *detail.items,
        Text(heading + 7j, rich(name), _NAME_SIZE, "centre"),
        Text(heading, rich(scale), 3.5, "centre"),
    ]
    box = bounds(items)
    shift = _free_corner(figure, box.size, _NARROW_ROOM if narrow else _ROOM) - complex(box.left, box.top)
    figure.extend(item.moved(shift) for item in items)
    figure.labels += [label.moved(shift) for label in detail.labels]
    figure.marks += [mark.moved(shift) for mark in detail.marks]
    figure.breakable |= {line.moved(shift) for line in detail.breakable}
    _number_in_reading_order(figure)
    return shift


def _circle_label(figure: Figure, around: Circle, name: str, outward: complex) -> Label:
    """Return the name of a detail's circle. It is on the outer side, unless lines or a crowd are there."""
    reach = around.radius + sum(_NAME_ROOM[-1])
    lines = [(item.start, item.end) for item in figure.items if isinstance(item, Line)]
    lines = [line for line in lines if distance_to_segment(around.centre, *line) < reach]

    def lack_of_room(way: complex) -> int:
        places = ((around.centre + (around.radius + out) * way, room) for out, room in _NAME_ROOM)
        return sum(any(distance_to_segment(place, *line) < room for line in lines) for place, room in places)

    ways = sorted((outward * polar(1, angle) for angle in _TURNS), key=lack_of_room)
    labels = [
        Label(rich(name), around.centre + around.radius * way, None, way, _NAME_SIZE, True, kind="detail")
        for way in ways
    ]
    crowds = []
    for label in labels:
        crowds.append(largest_crowd([*figure.labels, label]).size)
        if crowds[-1] <= MAX_CROWD:
            break
    return labels[crowds.index(min(crowds))]


def _free_corner(figure: Figure, size: complex, room: complex) -> complex:
    """Return the top left corner for a box that is slid up to the figure from the right or from below."""
    ink, body = _ink(figure), bounds(figure.items)
    corners = []
    for top in np.arange(body.top, min(body.bottom + size.imag, body.top) - _STEP, -_STEP).tolist():
        level = ink.real[(ink.imag < top + _GAP) & (ink.imag > top - size.imag - _GAP)]
        corners.append(complex(max(level.max(initial=-math.inf) + _SIDE_GAP, body.right - size.real), top))
    for left in np.arange(body.left, max(body.right - size.real, body.left) + _STEP, _STEP).tolist():
        above = ink.imag[(ink.real > left - _SIDE_GAP) & (ink.real < left + size.real + _SIDE_GAP)]
        corners.append(complex(left, min(above.min(initial=math.inf) - _GAP, body.bottom + size.imag)))

    headings = [item.at for item in figure.items if isinstance(item, Text) and item.size == _NAME_SIZE]

    def cost(corner: complex) -> float:
        whole = union([body, Box.around([corner, corner + size.conjugate()])])
        over = max(whole.width - max(body.width, room.real), 0)
        over += max(whole.height - max(body.height, room.imag), 0)
        disorder = _DISORDER_COST * any(_is_read_before(corner + size.real / 2, other) for other in headings)
        return round(whole.area + disorder + _OBLONG_COST * abs(whole.size) ** 2 + _OVER_ROOM_COST * over)

    return min(corners, key=cost)


def _is_read_before(heading: complex, other: complex) -> bool:
    offset = heading - other
    return offset.real < 0 if abs(offset.imag) < _ROW else offset.imag > 0


def _number_in_reading_order(figure: Figure) -> None:
    names = [rich(name) for name in numbered_details(figure)]
    texts = [item for item in figure.items if isinstance(item, Text) and item.size == _NAME_SIZE]
    headings = {text.at: text.content for text in texts if text.content in names}
    places = sorted(headings, key=lambda at: sum(_is_read_before(other, at) for other in headings))
    ordered = _renamed(figure, {headings[at]: name for at, name in zip(places, names, strict=False)})
    figure.items[:], figure.labels[:] = ordered.items, ordered.labels
    _sort_by_name(figure.items, names)
    _sort_by_name(figure.labels, names)


def _sort_by_name(things: list[Item] | list[Label], names: list[Rich]) -> None:
    """Let the texts or labels that have these names change places in the list, to be in the names' order."""
    named: dict[int, Any] = {
        index: thing
        for index, thing in enumerate(things)
        if isinstance(thing, Text | Label) and thing.size == _NAME_SIZE and thing.content in names
    }
    for index, thing in zip(
        named, sorted(named.values(), key=lambda one: names.index(one.content)), strict=True
    ):
        things[index] = thing


def _ink(figure: Figure) -> Vectors:
    """Return points that stand for all that a figure has drawn or will name."""
    points = [label.middle for label in figure.labels]
    for item in figure.items:
        if isinstance(item, Text):
            box = bounds([item])
            points += [complex(box.left, box.top), complex(box.right, box.top), box.centre]
            continue
        for start, end in pairwise(path(item)):
            count = math.ceil(abs(end - start) / _STEP)
            points += [end, *(start + (end - start) * k / count for k in range(count))]
    return np.array(points, complex)


def numbered_details(figure: Figure) -> list[str]:
    """Return the names of the details that are numbered in Roman figures, in the order of the numbers."""
    names = (plain(label.content) for label in figure.labels if label.kind == "detail")
    return sorted((name for name in names if name in NUMERALS), key=NUMERALS.index)


def renumbered(figure: Figure, before: int) -> Figure:
    """Return the figure with its details numbered on from so many earlier ones."""
    names = {
        rich(old): rich(new) for old, new in zip(numbered_details(figure), NUMERALS[before:], strict=False)
    }
    return _renamed(figure, names)


def _renamed(figure: Figure, names: dict[Rich, Rich]) -> Figure:
    labels = [
        replace(label, content=names.get(label.content, label.content)) if label.kind == "detail" else label
        for label in figure.labels
    ]
    items = [
        replace(item, content=names.get(item.content, item.content))
        if isinstance(item, Text) and item.size == _NAME_SIZE
        else item
        for item in figure.items
    ]
    return replace(figure, items=items, labels=labels)
