"""What the joints of a plane chain allow when nothing is special about its dimensions.

A joint is the tuple of the links that meet in it. A sliding pair takes away two freedoms as a hinge does,
so every joint is treated as a hinge, put at an arbitrary but repeatable place.
"""

import random
from collections import deque
from collections.abc import Collection, Sequence
from itertools import pairwise
from typing import TypeAlias

import numpy as np

from planplot.numeric.vectors import Scalars

Joint: TypeAlias = tuple[int, ...]


def freedoms(joints: Sequence[Joint], links: Sequence[int], fixed: Collection[int]) -> Scalars:
    """The independent ways that `links` can move in, as an array of shape (ways, links, 3).

    Links that are neither listed nor `fixed` count as taken out of the chain.
    """
    places = random.Random(0)
    column = {link: k for k, link in enumerate(links)}
    rows = [np.zeros((1, len(links), 3))]
    for joint in joints:
        x, y = places.uniform(-1, 1), places.uniform(-1, 1)
        for ends in pairwise(link for link in joint if link in column or link in fixed):
            rows.append(np.zeros((2, len(links), 3)))
            for link, sign in zip(ends, (1, -1), strict=True):
                if link in column:
                    rows[-1][:, column[link]] = sign * np.array([[1, 0, -y], [0, 1, x]])
    if not links:
        return np.zeros((0, 0, 3))
    _, sizes, ways = np.linalg.svd(np.concatenate(rows).reshape(-1, 3 * len(links)))
    return ways[int((sizes > 1e-10).sum()) :].reshape(-1, len(links), 3)


def smallest_rigid(joints: Sequence[Joint], links: Sequence[int], fixed: Collection[int]) -> list[int]:
    """Links that stand still on the fixed ones, though no part of them does; none if all can move."""

    def held(among: list[int]) -> list[int]:
        moves = np.abs(freedoms(joints, among, fixed)).sum(axis=(0, 2))
        return [link for link, move in zip(among, moves, strict=True) if move < 1e-9]

    found = held(list(links))
    for link in reversed(links):
        if link in found:
            found = held([other for other in found if other != link]) or found
    return found


def longest_contour(joints: Sequence[Joint]) -> int:
    """The number of joints in the largest closed contour that has no short cut.

    A link with three joints or more is such a contour itself.
    """
    on_link: dict[int, list[int]] = {}
    for k, joint in enumerate(joints):
        for link in joint:
            on_link.setdefault(link, []).append(k)

    def loop(start: int, link: int) -> int:
        """The fewest joints on a way from a joint round to one of its links."""
        counts, waiting = {start: 1}, deque([start])
        while waiting:
            k = waiting.popleft()
            if k != start and link in joints[k]:
                return counts[k]
            fresh = {n for other in joints[k] if other != link for n in on_link[other] if n not in counts}
            counts.update(dict.fromkeys(fresh, counts[k] + 1))
            waiting.extend(fresh)
        return 0

    loops = [loop(k, link) for k, joint in enumerate(joints) for link in joint]
    return max([*loops, *map(len, on_link.values())], default=0)
