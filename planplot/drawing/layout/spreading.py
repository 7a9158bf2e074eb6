"""Sharing out the white space between packed rectangles, and judging how even the result is.

The axes are those of `packing`: y runs down.
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations
from typing import TypeAlias

import numpy as np

from planplot.drawing.layout.packing import DROP, Field, Spot, cells, tied

_SWEEPS = 10
_SLACK = 1e-6
_FIRST = 2  # the number of the first figure
_ALIKE = 0.55  # the least ratio of heights at which two neighbours look best with their tops level

_Bond: TypeAlias = tuple[int, int, float]  # the second starts at least so far after the first


class _Axis:
    """Where the rectangles start along one axis. The first two and the last are the field's boxes."""

    def __init__(self, starts: list[float], lengths: list[float], span: float) -> None:
        self.starts, self.lengths, self._span = starts, lengths, span
        self._behind: list[list[tuple[int, float]]] = []  # for each, the others and how far they keep it off
        self._ahead: list[list[tuple[int, float]]] = []

    def follows(self, later: int, earlier: int) -> bool:
        return self.starts[later] >= self.starts[earlier] + self.lengths[earlier] - _SLACK

    def bind(self, bonds: Iterable[_Bond]) -> None:
        self._behind = [[] for _ in self.starts]
        self._ahead = [[] for _ in self.starts]
        for first, second, distance in bonds:
            self._behind[second].append((first, distance))
            self._ahead[first].append((second, distance))

    def travel(self, group: Sequence[int]) -> tuple[float, float]:
        """The least and the greatest start that the group can have in common."""
        starts, least, most = self.starts, 0.0, self._span
        for own in group:
            most = min(most, self._span - self.lengths[own])
            for other, distance in self._behind[own]:
                if starts[other] + distance > least and other not in group:
                    least = starts[other] + distance
            for other, distance in self._ahead[own]:
                if starts[other] - distance < most and other not in group:
                    most = starts[other] - distance
        return least, most

    def centre(self, groups: Sequence[Sequence[int]], sweeps: int) -> None:
        """Slide each group to the middle of its travel, over and over."""
        for sweep in range(sweeps):
            for group in groups if sweep % 2 else reversed(groups):
                middle = sum(self.travel(group)) / 2
                for own in group:
                    self.starts[own] = middle


def spread(spots: Sequence[Spot], sizes: Sequence[complex], field: Field, ordered: int) -> list[complex]:
    """The top left corners once each rectangle stands midway between its neighbours.

    The first so many are `ordered`, and stay in their reading order.
    """
    corners, extents = field.boxes
    corners[_FIRST:_FIRST] = [spot.at for spot in spots]
    extents[_FIRST:_FIRST] = cells(spots, sizes)
    across = _Axis([at.real for at in corners], [size.real for size in extents], field.size.real)
    down = _Axis([at.imag for at in corners], [size.imag for size in extents], field.size.imag)
    in_order = range(_FIRST, _FIRST + ordered)
    rows = tied([int(spot.level) for spot in spots], _FIRST)
    columns = tied([spot.under for spot in spots], _FIRST)
    for _ in range(2):
        down.bind(_upright_bonds(across, down, in_order))
        down.centre(rows, 2)
        rows = _levelled(rows, across, down)
        down.centre(rows, _SWEEPS)
        across.bind(_sideways_bonds(across, down, in_order))
        across.centre(columns, _SWEEPS)
    return [
        complex(across.starts[k] + (across.lengths[k] - size.real) / 2, down.starts[k])
        for k, size in enumerate(sizes, _FIRST)
    ]


def _upright_bonds(across: _Axis, down: _Axis, ordered: range) -> Iterator[_Bond]:
    for earlier, later in combinations(range(len(down.starts)), 2):
        lower = down.starts[later] - down.starts[earlier]
        to_the_left, to_the_right = across.follows(earlier, later), across.follows(later, earlier)
        if not to_the_left and not to_the_right:
            upper, under = (earlier, later) if lower >= 0 else (later, earlier)
            yield upper, under, down.lengths[upper]
        elif earlier not in ordered or later not in ordered:
            continue
        elif to_the_left:
            yield earlier, later, min(lower, max(2 * DROP, down.lengths[earlier]))
        elif lower > -DROP:
            yield earlier, later, min(lower, 0)


def _sideways_bonds(across: _Axis, down: _Axis, ordered: range) -> Iterator[_Bond]:
    for earlier, later in combinations(range(len(across.starts)), 2):
        stays_right = earlier in ordered and later in ordered
        if not down.follows(later, earlier) and (stays_right or not down.follows(earlier, later)):
            first, second = (earlier, later) if across.follows(later, earlier) else (later, earlier)
            yield first, second, across.lengths[first]


def _levelled(rows: Sequence[list[int]], across: _Axis, down: _Axis) -> list[list[int]]:
    """Join the rows that stand side by side and are of like height, where there is room to level them."""
    joined = list(rows[:1])
    for row in rows[1:]:
        before = joined[-1]
        lower, higher = sorted(max(down.lengths[number] for number in each) for each in (before, row))
        if (
            across.follows(row[0], before[-1])
            and not down.follows(row[0], before[-1])
            and not down.follows(before[-1], row[0])
            and lower > _ALIKE * higher
        ):
            least, most = down.travel(before + row)
            if least <= most:
                joined[-1] = before + row
                down.centre(joined[-1:], 1)
                continue
        joined.append(row)
    return joined


def unevenness(corners: Sequence[complex], sizes: Sequence[complex], field: Field) -> float:
    """How far the paper lies from the nearest figure, in mm: a mean that weighs large holes most."""
    places, extents = field.boxes
    halves = np.array([*sizes, *extents]) / 2
    centres = np.array([*corners, *places]) + halves
    shares = (np.arange(24) + 0.5) / 24
    sideways = np.maximum(np.abs(shares[:, None] * field.size.real - centres.real) - halves.real, 0)
    upright = np.maximum(np.abs(shares[:, None] * field.size.imag - centres.imag) - halves.imag, 0)
    squares = (sideways[:, None] ** 2 + upright**2).min(axis=2)
    return float(np.mean(squares**1.5) ** (1 / 3))
