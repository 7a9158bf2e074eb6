"""Sharing out the white space between packed rectangles, and judging how even the result is.

The axes are those of `packing`: y runs down.
"""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from planplot.sheet.packing import Field

_SWEEPS = 12
_SLACK = 1e-6


def spread(corners: Sequence[complex], sizes: Sequence[complex], field: Field) -> list[complex]:
    """The top left corners once every rectangle stands midway between its neighbours.

    Rectangles that follow one another in a row and are of like height keep their tops level.
    """
    count = len(corners)
    placed = [*corners, 0j, field.size - field.block]
    extents = [*sizes, field.corner, field.block]
    xs, ys = [at.real for at in placed], [at.imag for at in placed]
    widths, heights = [size.real for size in extents], [size.imag for size in extents]
    rows = [[0]]
    for before, number in pairwise(range(count)):
        low, high = sorted((heights[before], heights[number]))
        if ys[before] == ys[number] and low > 0.6 * high:
            rows[-1].append(number)
        else:
            rows.append([number])
    singles = [[number] for number in range(count)]
    for _ in range(2):
        _centre(rows, ys, heights, xs, widths, field.size.imag)
        _centre(singles, xs, widths, ys, heights, field.size.real)
    return [complex(x, y) for x, y in zip(xs[:count], ys[:count], strict=True)]


def _centre(
    groups: Sequence[Sequence[int]],
    starts: list[float],
    lengths: Sequence[float],
    cross_starts: Sequence[float],
    cross_lengths: Sequence[float],
    span: float,
) -> None:
    """Slide each group along one axis to the middle of its free travel, over and over."""
    lanes = [
        (start + _SLACK, start + length - _SLACK)
        for start, length in zip(cross_starts, cross_lengths, strict=True)
    ]
    neighbours = []
    for group in groups:
        met = [
            (member, other)
            for member in group
            for other, (low, high) in enumerate(lanes)
            if low < lanes[member][1] and high > lanes[member][0] and other not in group
        ]
        behind = {other for member, other in met if starts[other] < starts[member]}
        ahead = [(other, lengths[member]) for member, other in met if starts[other] >= starts[member]]
        neighbours.append((group, behind, ahead, span - max(lengths[member] for member in group)))
    for _ in range(_SWEEPS):
        neighbours.reverse()
        for group, behind, ahead, last in neighbours:
            low = max([0.0] + [starts[other] + lengths[other] for other in behind])
            high = min([last] + [starts[other] - length for other, length in ahead])
            for member in group:
                starts[member] = (low + high) / 2


def unevenness(corners: Sequence[complex], sizes: Sequence[complex], field: Field) -> float:
    """How far the paper lies from the nearest figure, in mm: a mean that weighs large holes most."""
    halves = np.array([*sizes, field.corner, field.block]) / 2
    centres = np.array([*corners, 0j, field.size - field.block]) + halves
    shares = (np.arange(24) + 0.5) / 24
    sideways = np.maximum(np.abs(shares[:, None] * field.size.real - centres.real) - halves.real, 0)
    upright = np.maximum(np.abs(shares[:, None] * field.size.imag - centres.imag) - halves.imag, 0)
    squares = (sideways[:, None] ** 2 + upright**2).min(axis=2)
    return float(np.mean(squares**1.5) ** (1 / 3))
