"""Share out the white space between packed rectangles, and measure how even the result is."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations
from typing import TypeAlias

import numpy as np

from planplot.drawing.layout.packing import ROW_DROP, TOLERANCE, Paper, Placement, Sizes, cell_sizes, chained

_PASSES, _SWEEPS = 2, 10  # over both axes, and over the figures of one axis in each pass
_FIRST = 2  # the index of the first figure: two of the paper's reserved boxes come before it, and one after
_SIMILAR_HEIGHT = 0.55  # the least ratio of heights at which two neighbours look best with their tops level
_SAMPLES = (np.arange(24) + 0.5) / 24  # the shares of each side of the paper at which holes are measured

_Constraint: TypeAlias = tuple[int, int, float]  # the second rectangle starts at least so far after the first


class _Intervals:
    """Where the rectangles start along one axis of the paper, and how long they are."""

    def __init__(self, starts: list[float], lengths: list[float], paper_length: float) -> None:
        self.starts, self.lengths, self._paper_length = starts, lengths, paper_length

    def follows(self, later: int, earlier: int) -> bool:
        return self.starts[later] >= self.starts[earlier] + self.lengths[earlier] - TOLERANCE

    def constrain(self, constraints: Iterable[_Constraint]) -> None:
        self._before: list[list[tuple[int, float]]] = [[] for _ in self.starts]
        self._after: list[list[tuple[int, float]]] = [[] for _ in self.starts]
        for first, second, distance in constraints:
            self._before[second].append((first, distance))
            self._after[first].append((second, distance))

    def free_range(self, group: Sequence[int]) -> tuple[float, float]:
        """Return the least and the greatest start that the rectangles of a group can have in common."""
        starts, least, most = self.starts, 0.0, self._paper_length
        for index in group:
            most = min(most, self._paper_length - self.lengths[index])
            for other, distance in self._before[index]:
                if starts[other] + distance > least and other not in group:
                    least = starts[other] + distance
            for other, distance in self._after[index]:
                if starts[other] - distance < most and other not in group:
                    most = starts[other] - distance
        return least, most

    def centre(self, groups: Sequence[Sequence[int]], sweeps: int) -> None:
        """Move each group to the middle of its free range, sweeping back and forth (a relaxation)."""
        for sweep in range(sweeps):
            for group in groups if sweep % 2 else reversed(groups):
                middle = sum(self.free_range(group)) / 2
                for index in group:
                    self.starts[index] = middle


def spread(packing: Sequence[Placement], sizes: Sizes, paper: Paper, ordered: int) -> list[Placement]:
    """Move each rectangle midway between its neighbours. The first `ordered` keep their reading order."""
    boxes = paper.reserved
    boxes[_FIRST:_FIRST] = zip((figure.at for figure in packing), cell_sizes(packing, sizes), strict=True)
    x = _Intervals([at.real for at, _ in boxes], [size.real for _, size in boxes], paper.size.real)
    y = _Intervals([at.imag for at, _ in boxes], [size.imag for _, size in boxes], paper.size.imag)
    in_order = range(_FIRST, _FIRST + ordered)
    rows = chained([1 if placement.continues_row else 0 for placement in packing], _FIRST)
    columns = chained([placement.above for placement in packing], _FIRST)
    for _ in range(_PASSES):
        y.constrain(_vertical_constraints(x, y, in_order))
        y.centre(rows, 2)
        rows = _join_rows(rows, x, y)
        y.centre(rows, _SWEEPS)
        x.constrain(_horizontal_constraints(x, y, in_order))
        x.centre(columns, _SWEEPS)
    moved = []
    for index, (placement, versions) in enumerate(zip(packing, sizes, strict=True), _FIRST):
        margin_in_cell = (x.lengths[index] - versions[placement.version].real) / 2
        moved.append(placement._replace(at=complex(x.starts[index] + margin_in_cell, y.starts[index])))
    return moved


def _vertical_constraints(x: _Intervals, y: _Intervals, in_order: range) -> Iterator[_Constraint]:
    for earlier, later in combinations(range(len(y.starts)), 2):
        drop = y.starts[later] - y.starts[earlier]
        to_the_left, to_the_right = x.follows(earlier, later), x.follows(later, earlier)
        if not to_the_left and not to_the_right:
            upper, lower = (earlier, later) if drop >= 0 else (later, earlier)
            yield upper, lower, y.lengths[upper]
        elif earlier in in_order and later in in_order:
            if to_the_left:  # it stays clearly lower
                yield earlier, later, min(drop, max(2 * ROW_DROP, y.lengths[earlier]))
            elif drop > -ROW_DROP:  # it does not rise above its row
                yield earlier, later, min(drop, 0)


def _horizontal_constraints(x: _Intervals, y: _Intervals, in_order: range) -> Iterator[_Constraint]:
    for earlier, later in combinations(range(len(x.starts)), 2):
        stays_right = earlier in in_order and later in in_order
        if not y.follows(later, earlier) and (stays_right or not y.follows(earlier, later)):
            first, second = (earlier, later) if x.follows(later, earlier) else (later, earlier)
            yield first, second, x.lengths[first]


def _join_rows(rows: Sequence[list[int]], x: _Intervals, y: _Intervals) -> list[list[int]]:
    """Join the rows that stand side by side and are of similar height, where there is room to level them."""
    joined = list(rows[:1])
    for row in rows[1:]:
        previous, last, first = joined[-1], joined[-1][-1], row[0]
        side_by_side = x.follows(first, last) and not y.follows(first, last) and not y.follows(last, first)
        heights = max(y.lengths[index] for index in previous), max(y.lengths[index] for index in row)
        least, most = y.free_range(previous + row)
        if side_by_side and min(heights) > _SIMILAR_HEIGHT * max(heights) and least <= most:
            joined[-1] = previous + row
            y.centre(joined[-1:], 1)
        else:
            joined.append(row)
    return joined


def unevenness(packing: Sequence[Placement], sizes: Sizes, paper: Paper) -> float:
    """Return the cubic mean distance from the paper to the nearest figure, in mm. Large holes count most."""
    figures = [(figure.at, versions[figure.version]) for figure, versions in zip(packing, sizes, strict=True)]
    corners, extents = np.array([*figures, *paper.reserved]).T
    halves, centres = extents / 2, corners + extents / 2
    gap_x = np.maximum(np.abs(_SAMPLES[:, None] * paper.size.real - centres.real) - halves.real, 0)
    gap_y = np.maximum(np.abs(_SAMPLES[:, None] * paper.size.imag - centres.imag) - halves.imag, 0)
    squares = (gap_x[:, None] ** 2 + gap_y**2).min(axis=2)
    return float(np.mean(squares**1.5) ** (1 / 3))
