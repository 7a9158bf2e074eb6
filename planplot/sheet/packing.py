"""Packing rectangles on one sheet in reading order.

Each rectangle stands to the right of, or below, every one before it. The paper that has been passed is
then a staircase from the top left corner, and the next rectangle goes into one of its inner corners.
Here y runs down from the top of the field, and a size is a complex number, width + height·j.
"""

import math
from collections.abc import Sequence
from itertools import islice, product
from typing import NamedTuple, TypeAlias


class Field(NamedTuple):
    """The paper to be filled, less a box at its top left and one at its bottom right."""

    size: complex
    corner: complex
    block: complex

    @property
    def area(self) -> float:
        return area(self.size) - area(self.corner) - area(self.block)


class Spot(NamedTuple):
    """Where a figure's top left corner is, and which of its forms it takes."""

    form: int
    at: complex


class Cluster(NamedTuple):
    """One way of setting figures that stay together."""

    size: complex
    spots: tuple[Spot, ...]


_Stairs: TypeAlias = tuple[tuple[float, float], ...]  # the outer corners, from bottom left to top right
_Trail: TypeAlias = tuple[tuple[Cluster, complex], ...]

_MOST_FORMS = 6


def area(size: complex) -> float:
    return size.real * size.imag


def clusters(members: Sequence[Sequence[complex]]) -> list[Cluster]:
    """The ways of setting figures, each given by the sizes of its forms, in rows of equal count."""
    count = len(members)
    row_lengths = sorted({math.ceil(count / rows) for rows in range(1, count + 1)}, reverse=True)
    found = []
    for forms in islice(product(*(range(len(sizes)) for sizes in members)), _MOST_FORMS):
        sizes = [member[form] for member, form in zip(members, forms, strict=True)]
        for length in row_lengths:
            spots, width, top = [], 0.0, 0.0
            for start in range(0, count, length):
                left = 0.0
                for index in range(start, min(start + length, count)):
                    spots.append(Spot(forms[index], complex(left, top)))
                    left += sizes[index].real
                width, top = max(width, left), top + max(size.imag for size in sizes[start : start + length])
            found.append(Cluster(complex(width, top), tuple(spots)))
    return found


def pack(choices: Sequence[Sequence[Cluster]], field: Field, breadth: int) -> list[list[Spot]]:
    """Ways to place one cluster of each choice, the tightest first; none if none is found.

    After each cluster only the `breadth` staircases that have wasted least are carried on.
    """
    width, height = field.size.real, field.size.imag
    block_left, block_top = width - field.block.real, height - field.block.imag
    choices = [[c for c in choice if c.size.real <= width and c.size.imag <= height] for choice in choices]
    if not all(choices):
        return []
    beam: list[tuple[_Stairs, _Trail]] = [(((field.corner.real, field.corner.imag),), ())]
    spare = area(field.size) - area(field.block) + 1e-6
    least = [min(area(cluster.size) for cluster in choice) for choice in choices]
    for number, choice in enumerate(choices):
        to_come = [cluster.size for later in choices[number + 1 :] for cluster in later] or [0j]
        narrowest, lowest = min(size.real for size in to_come), min(size.imag for size in to_come)
        allowed = spare - sum(least[number + 1 :])
        found: dict[_Stairs, tuple[float, _Trail]] = {}
        for stairs, trail in beam:
            for at in _inner_corners(stairs):
                for cluster in choice:
                    right, bottom = at.real + cluster.size.real, at.imag + cluster.size.imag
                    right_end = width if bottom <= block_top else block_left
                    if right > right_end or bottom > height:
                        continue
                    # A strip that nothing more can go into is as good as passed.
                    if right + narrowest > right_end:
                        right = right_end
                    bottom_end = height if right <= block_left else block_top
                    if bottom + lowest > bottom_end:
                        bottom = bottom_end
                    longer, passed = _with_step(stairs, right, bottom)
                    if passed <= allowed and longer not in found:
                        found[longer] = (passed, (*trail, (cluster, at)))
        beam = [(stairs, found[stairs][1]) for stairs in sorted(found, key=lambda s: found[s][0])[:breadth]]
    return [
        [Spot(spot.form, at + spot.at) for cluster, at in trail for spot in cluster.spots]
        for _, trail in beam
    ]


def _inner_corners(stairs: _Stairs) -> list[complex]:
    """From the top right to the bottom left."""
    corners, top = [], 0.0
    for right, bottom in reversed(stairs):
        corners.append(complex(right, top))
        top = bottom
    corners.append(complex(0, top))
    return corners


def _with_step(stairs: _Stairs, right: float, bottom: float) -> tuple[_Stairs, float]:
    """The staircase that also covers this corner, and the area under it."""
    steps = [step for step in stairs if step[0] > right or step[1] > bottom]
    steps.append((right, bottom))
    steps.sort()
    passed = left = 0.0
    for edge, depth in steps:
        passed += (edge - left) * depth
        left = edge
    return tuple(steps), passed
