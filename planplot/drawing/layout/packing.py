"""Packing rectangles on one sheet in reading order.

Each rectangle stands to the right of every one before it, or clearly lower. The paper that has been passed
is then a skyline hanging from the top, and the next rectangle goes up against one of its steps.
Here y runs down from the top of the field, and a size is a complex number, width + height·j.
"""

import math
from collections.abc import Sequence
from enum import Enum, auto
from itertools import islice, pairwise, product
from typing import NamedTuple, TypeAlias


class Field(NamedTuple):
    """The paper to be filled, less the boxes at its top left, bottom right and, perhaps, top right."""

    size: complex
    corner: complex
    block: complex
    pinned: complex = 0j

    @property
    def boxes(self) -> tuple[list[complex], list[complex]]:
        """The top left corners and the sizes of those boxes, the title block last."""
        corners = [0j, complex(self.size.real - self.pinned.real), self.size - self.block]
        return corners, [self.corner, self.pinned, self.block]

    @property
    def area(self) -> float:
        return area(self.size) - area(self.corner) - area(self.block) - area(self.pinned)


class Spot(NamedTuple):
    """Where a figure's top left corner is, and which of its forms it takes."""

    form: int
    at: complex
    level: bool = False  # its top stays level with that of the figure before
    under: int = 0  # in a grid, it stays under the figure so many before


class Cluster(NamedTuple):
    """One way of setting figures that stay together."""

    size: complex
    spots: tuple[Spot, ...]


class Tie(Enum):
    """Where a cluster must stand with regard to the one before it."""

    FREE = auto()
    NEXT = auto()  # right beside it or right under it
    UNDER = auto()  # wholly lower


class Step(NamedTuple):
    """The clusters of which one is to be placed."""

    clusters: Sequence[Cluster]
    tie: Tie = Tie.FREE


_Skyline: TypeAlias = tuple[tuple[float, float], ...]  # where each step ends, and its depth
_Trail: TypeAlias = tuple[tuple[Cluster, complex], ...]

DROP = 30.0  # mm by which figures are out of level before they read as two rows
_MOST_FORMS = 6
_SLACK = 1e-6


def area(size: complex) -> float:
    return size.real * size.imag


def _drop(height: float, in_rows: bool) -> float:
    """How much lower than a figure of this height a later one starts, if it stands to the left of it."""
    return min(max(DROP, (0.6 if in_rows else 0.4) * height), height)


def clusters(
    members: Sequence[Sequence[complex]], least_row: int = 1, aligned: bool = False
) -> list[Cluster]:
    """The ways of setting figures, each given by the sizes of its forms, in rows of equal count.

    If `aligned`, they stand in columns too.
    """
    count = len(members)
    most_rows = max(count // least_row, 1)
    row_lengths = sorted({math.ceil(count / rows) for rows in range(1, most_rows + 1)}, reverse=True)
    found = []
    for forms in islice(product(*(range(len(sizes)) for sizes in members)), _MOST_FORMS):
        sizes = [member[form] for member, form in zip(members, forms, strict=True)]
        for length in row_lengths:
            spots, width, top = [], 0.0, 0.0
            columns = [max(size.real for size in sizes[column::length]) for column in range(length)]
            for start in range(0, count, length):
                left = 0.0
                for index in range(start, min(start + length, count)):
                    under = length if aligned and start else 0
                    spots.append(Spot(forms[index], complex(left, top), index > start, under))
                    left += columns[index - start] if aligned else sizes[index].real
                width, top = max(width, left), top + max(size.imag for size in sizes[start : start + length])
            found.append(Cluster(complex(width, top), tuple(spots)))
    return found


def tied(ties: Sequence[int], first: int = 0) -> list[list[int]]:
    """Figures, numbered from `first`, in groups. Each is tied to the one so many before it, if to any."""
    groups: dict[int, list[int]] = {}
    for number, tie in enumerate(ties, first):
        groups[number] = groups[number - tie] if tie else []
        groups[number].append(number)
    return [group for number, group in groups.items() if group[0] == number]


def cells(spots: Sequence[Spot], sizes: Sequence[complex]) -> list[complex]:
    """The room that the figures take: in a grid, each is as wide as its column."""
    taken = list(sizes)
    for column in tied([spot.under for spot in spots]):
        widest = max(sizes[number].real for number in column)
        for number in column:
            taken[number] = complex(widest, sizes[number].imag)
    return taken


def pack(steps: Sequence[Step], field: Field, breadth: int, in_rows: bool) -> list[list[Spot]]:
    """Ways to place one cluster of each step, the tightest first; none if none is found.

    After each step only the `breadth` skylines that have wasted least are carried on. With `in_rows`,
    no cluster starts higher than the one before it.
    """
    width, height = field.size.real, field.size.imag
    block_left, block_top = width - field.block.real, height - field.block.imag
    choices = [[c for c in step.clusters if c.size.real <= width and c.size.imag <= height] for step in steps]
    if not all(choices):
        return []
    start: _Skyline = ((field.corner.real, field.corner.imag), (width - field.pinned.real, 0.0))
    if field.pinned:
        start += ((width, field.pinned.imag),)
    beam: list[tuple[_Skyline, _Trail]] = [(start, ())]
    least = [min(area(cluster.size) for cluster in choice) for choice in choices]
    for number, (step, choice) in enumerate(zip(steps, choices, strict=True)):
        to_come = [cluster.size for later in choices[number + 1 :] for cluster in later] or [0j]
        smallest = complex(min(size.real for size in to_come), min(size.imag for size in to_come))
        allowed = area(field.size) - area(field.block) - sum(least[number + 1 :]) + _SLACK
        found: dict[_Skyline, tuple[float, _Trail]] = {}
        for (skyline, trail), cluster in product(beam, choice):
            across, down = cluster.size.real, cluster.size.imag
            last_row = cluster.spots[-1].at.imag
            behind = last_row + _drop(down - last_row, in_rows)
            if in_rows and not trail:
                behind = down  # nothing is read before the first figure
            for left, top in _ledges(skyline, across):
                if step.tie is Tie.UNDER:
                    top = max(top, trail[-1][1].imag + trail[-1][0].size.imag)
                right, bottom = left + across, top + down
                if bottom > (height if right <= block_left else block_top):
                    continue
                if step.tie is Tie.NEXT and not _adjoins(complex(left, top), cluster.size, *trail[-1]):
                    continue
                ahead = top if in_rows and top > field.corner.imag else 0.0
                lower = _lowered(skyline, left, right, (top + behind, bottom, ahead))
                passed = _passed(lower, smallest, field)
                if passed <= allowed and lower not in found:
                    found[lower] = (passed, (*trail, (cluster, complex(left, top))))
        beam = [(line, found[line][1]) for line in sorted(found, key=lambda line: found[line][0])[:breadth]]
    return [
        [spot._replace(at=at + spot.at) for cluster, at in trail for spot in cluster.spots]
        for _, trail in beam
    ]


def _adjoins(at: complex, size: complex, before: Cluster, its_place: complex) -> bool:
    """Whether a rectangle stands just to the right of the cluster before it, or just under it."""
    offset = at - its_place
    shared_across = min(offset.real + size.real, before.size.real) - max(offset.real, 0)
    shared_down = min(offset.imag + size.imag, before.size.imag) - max(offset.imag, 0)
    if offset.real >= before.size.real - _SLACK:
        return shared_across > -DROP and shared_down > min(size.imag, before.size.imag) / 2
    return shared_down > -DROP and shared_across > min(size.real, before.size.real) / 2


def _ledges(skyline: _Skyline, width: float) -> list[tuple[float, float]]:
    """The top left corners at which something so wide touches the skyline and can go no further left."""
    ledges: list[tuple[float, float]] = []
    left = before = 0.0
    for number, (end, depth) in enumerate(skyline):
        if left + width > skyline[-1][0]:
            break
        top, reached = depth, end
        for later_end, later_depth in skyline[number + 1 :]:
            if reached >= left + width:
                break
            top, reached = max(top, later_depth), later_end
        if not number or before > top:
            ledges.append((left, top))
        left, before = end, depth
    return ledges


def _lowered(skyline: _Skyline, left: float, right: float, depths: tuple[float, float, float]) -> _Skyline:
    """The skyline, at least so deep before `left`, between it and `right`, and after that."""
    behind, bottom, ahead = depths
    steps = [(end, max(depth, behind)) for end, depth in skyline if end <= left]
    steps.append((right, bottom))
    steps += [(end, max(depth, ahead)) for end, depth in skyline if end > right]
    return (*[step for step, following in pairwise(steps) if step[1] != following[1]], steps[-1])


def _passed(skyline: _Skyline, smallest: complex, field: Field) -> float:
    """The area that is used up, with the wells and strips that not even the smallest to come can enter."""
    height = field.size.imag
    block_left, block_top = field.size.real - field.block.real, height - field.block.imag
    passed = left = 0.0
    before = height
    for number, (end, depth) in enumerate(skyline, 1):
        floor = height if end <= block_left else block_top
        filled = depth
        if depth + smallest.imag > (height if left < block_left else block_top):
            filled = max(depth, floor)
        elif end - left < smallest.real:
            filled = max(depth, min(before, skyline[number][1] if number < len(skyline) else floor, floor))
        passed += (end - left) * filled
        left, before = end, depth
    return passed
