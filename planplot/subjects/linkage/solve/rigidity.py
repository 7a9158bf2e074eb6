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

from planplot.numeric.vectors import NOISE, Scalars

Joint: TypeAlias = tuple[int, ...]


def free_motions(joints: Sequence[Joint], links: Sequence[int], fixed: Collection[int]) -> Scalars:
    """Return the independent motions of `links`, as an array of shape (motions, links, 3).

    They are the null space of the joints' velocity equations, in the unknowns (vx, vy, ω) of each link.
    Links that are neither listed nor `fixed` count as taken out of the chain.
    """
    if not links:
        return np.zeros((0, 0, 3))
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
    _, singular_values, motions = np.linalg.svd(np.concatenate(rows).reshape(-1, 3 * len(links)))
    rank = np.count_nonzero(singular_values > 1e-10)
    return motions[rank:].reshape(-1, len(links), 3)


def smallest_rigid(joints: Sequence[Joint], links: Sequence[int], fixed: Collection[int]) -> list[int]:
    """Return links that are rigid on the fixed ones, though no part of them is; none if all can move."""

    def immobile(among: list[int]) -> list[int]:
        moves = np.abs(free_motions(joints, among, fixed)).sum(axis=(0, 2))
        return [link for link, move in zip(among, moves, strict=True) if move < NOISE]

    rigid = immobile(list(links))
    for link in reversed(links):
        if link in rigid:
            rigid = immobile([other for other in rigid if other != link]) or rigid
    return rigid


def longest_contour(joints: Sequence[Joint]) -> int:
    """Return the number of joints in the largest closed contour that has no short cut.

    A link with three joints or more is such a contour itself.
    """
    on_link: dict[int, list[int]] = {}
    for k, joint in enumerate(joints):
        for link in joint:
            on_link.setdefault(link, []).append(k)

    def shortest_loop(start: int, link: int) -> int:
        """Count the joints on the shortest way from a joint round to its link, by breadth-first search."""
        counts, waiting = {start: 1}, deque([start])
        while waiting:
            k = waiting.popleft()
            if k != start and link in joints[k]:
                return counts[k]
            fresh = {n for other in joints[k] if other != link for n in on_link[other] if n not in counts}
            counts.update(dict.fromkeys(fresh, counts[k] + 1))
            waiting.extend(fresh)
        return 0

    loops = [shortest_loop(k, link) for k, joint in enumerate(joints) for link in joint]
    return max([*loops, *map(len, on_link.values())], default=0)
