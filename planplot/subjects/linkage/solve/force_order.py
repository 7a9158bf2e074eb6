"""The order in which a polygon lays off the known forces of each link.

Any order gives the same reactions. The usual one is kept unless another is much easier to follow.
"""

from functools import lru_cache
from itertools import permutations

import numpy as np

from planplot.numeric.vectors import Scalars, Vectors

# Millimetres, on a polygon of the usual size.
_SIZE = 100.0
_UNSEEN, _SEEN = 2.5, 8.0  # a shorter side is left to a detail, and a longer one counts in full
_LEAST_MOVED = 10.0  # a shorter side keeps its place, since a detail can show it
_NEAR = 3.0  # a line so near a side begins to hide it

_SHARES = (np.arange(8) + 0.5) / 8  # of a side's length, at which it is measured
_CROSSING = 0.5  # the fault of each of two sides that cross; that of a hidden side is the hidden share
_MOST_HIDDEN = 0.4  # a side that is hidden more is drawn set apart
_END = 1e-6  # the share of a side that is taken as its end
_WORTH = 0.8  # the faults that another order must remove
_MOST_MOVED = 4  # forces of one link; any others stay where they are


@lru_cache(64)
def clearest_order(
    vectors: tuple[complex, ...], runs: tuple[tuple[int, ...], ...], spans: tuple[tuple[int, int], ...] = ()
) -> tuple[int, ...]:
    """Return the indexes of a closed polygon's sides, in the clearest order.

    The sides of each of the `runs` may change places. `spans` are the corners that diagonals join.
    """
    sides, order = np.array(vectors), np.arange(len(vectors))
    corners = np.append(sides.cumsum(), 0)
    size = max(np.ptp(corners.real), np.ptp(corners.imag))
    if not 0 < size < np.inf:
        return tuple(range(len(vectors)))
    sides *= _SIZE / size
    waiting = [[k for k in run if abs(sides[k]) > _LEAST_MOVED][:_MOST_MOVED] for run in runs]
    waiting = [run for run in waiting if len(run) > 1]
    while waiting:  # the link whose new order helps most is settled first
        changes = [(run, change) for run in waiting for change in permutations(run)]
        orders = np.tile(order, (len(changes), 1))
        for row, (run, change) in zip(orders, changes, strict=True):
            row[run] = change
        faults = _faults(sides[orders], spans).round(6)
        best = int(faults.argmin())
        if faults[best] > faults[0] - _WORTH:
            break
        order = orders[best]
        waiting.remove(changes[best][0])
    return tuple(order.tolist())


def _faults(sides: Vectors, spans: tuple[tuple[int, int], ...]) -> Scalars:
    """Return how much the vectors hide and cross each other, for each row of sides.

    A row with more crossings than the first has endless faults.
    """
    count = sides.shape[1]
    corners = sides.cumsum(axis=1) - sides
    firsts, lasts = np.array([*((k, k + 1) for k in range(count)), *spans]).T
    tails = corners[:, firsts]
    ways = corners[:, lasts % count] - tails
    lengths = np.abs(ways)
    ways[lengths < _UNSEEN] = _UNSEEN
    # Each vector's ends in the axes of each other, which runs from 0 to 1. The axes: row, vector, other.
    starts, steps = (tails[:, :, None] - tails[:, None]) / ways[:, None], ways[:, :, None] / ways[:, None]
    points = starts[..., None] + steps[..., None] * _SHARES
    gaps = np.abs(points - points.real.clip(0, 1)) * np.abs(ways)[:, None, :, None]
    hidden = (1 - gaps / _NEAR).clip(0).mean(axis=3).clip(max=_MOST_HIDDEN)
    before, after = starts.imag, (starts + steps).imag
    straddles = (np.minimum(before, after) < -_END) & (np.maximum(before, after) > _END)
    crosses = straddles & straddles.swapaxes(1, 2)
    faults = (hidden + _CROSSING * crosses) * (1 - np.eye(len(firsts)))
    weights = np.interp(lengths, (_UNSEEN, _SEEN), (0, 1))
    weights = weights[:, :, None] * weights[:, None]
    crossings = (crosses & (weights > 0)).sum(axis=(1, 2))
    return np.where(crossings > crossings[0], np.inf, (faults * weights).sum(axis=(1, 2)))
