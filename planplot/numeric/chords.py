"""Graphical differentiation and integration: a curve replaced by its chords."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from planplot.numeric.vectors import NOISE, Scalars


@dataclass(frozen=True, eq=False)
class Chords:
    """A function's values `y` at the rising nodes `x`. A periodic one includes its closing node.

    If it starts `from_rest`, as at a dead position, its derivative is known to be zero at the first node.
    """

    x: Scalars
    y: Scalars
    periodic: bool = False
    from_rest: bool = False

    @property
    def middles(self) -> Scalars:
        return (self.x[:-1] + self.x[1:]) / 2

    @property
    def slopes(self) -> Scalars:
        """The derivative in the middle of each interval."""
        rises = np.diff(self.y)
        rises[np.abs(rises) <= NOISE * np.abs(self.y).max()] = 0
        return rises / np.diff(self.x)

    def derivative(self, at: ArrayLike) -> Scalars:
        """Return the derivative as it is read off the smooth curve through the mid-interval points."""
        middles, slopes = self.middles, self.slopes
        if self.from_rest:
            middles, slopes = np.append(self.x[0], middles), np.append(0.0, slopes)
        if self.periodic:
            middles = np.append(middles, middles[0] + self.x[-1] - self.x[0])
            slopes = np.append(slopes, slopes[0])
        return smooth(middles, slopes, at, self.periodic)

    @property
    def at_nodes(self) -> Scalars:
        return self.derivative(self.x)

    def again(self) -> "Chords":
        """Return the chords of the derivative, which give the second derivative."""
        return Chords(self.x, self.at_nodes, self.periodic)


def differentiate(x: ArrayLike, y: ArrayLike, periodic: bool = False, from_rest: bool = False) -> Chords:
    """Return the chords of a function that is given at the nodes `x`."""
    nodes, values = np.asarray(x, float), np.asarray(y, float)
    if nodes.shape != values.shape or len(nodes) < 2 or np.any(np.diff(nodes) <= 0):
        raise ValueError("chords need a value at each of two or more rising nodes")
    return Chords(nodes, values, periodic, from_rest)


def integrate(nodes: ArrayLike, x: ArrayLike, y: ArrayLike) -> Chords:
    """Integrate the broken line `x`, `y` from the first node. A repeated x is a jump.

    Each interval's area is replaced by an equal rectangle, so the chords' slopes are the mean ordinates.
    """
    at, xs, ys = (np.asarray(values, float) for values in (nodes, x, y))
    areas = np.concatenate([[0], np.cumsum(np.diff(xs) * (ys[:-1] + ys[1:]) / 2)])
    before = np.clip(np.searchsorted(xs, at, side="right") - 1, 0, len(xs) - 1)
    integral = areas[before] + (at - xs[before]) * (ys[before] + np.interp(at, xs, ys)) / 2
    return differentiate(at, integral - integral[0])


def smooth(x: ArrayLike, y: ArrayLike, at: ArrayLike, periodic: bool = False) -> Scalars:
    """Return the values at `at` of a smooth curve through the points, by cubic Hermite interpolation.

    The curve stays level through a dwell, and runs on straight beyond its ends unless it is periodic.
    """
    xs, ys, wanted = (np.asarray(values, float) for values in (x, y, at))
    if len(xs) == 1:
        return np.full_like(wanted, ys[0])
    if periodic:
        wanted = xs[0] + (wanted - xs[0]) % (xs[-1] - xs[0])
    tangents = _tangents(xs, ys, periodic)
    inside = np.clip(wanted, xs[0], xs[-1])
    k = np.clip(np.searchsorted(xs, inside, side="right") - 1, 0, len(xs) - 2)
    step, rise = xs[k + 1] - xs[k], ys[k + 1] - ys[k]
    t = (inside - xs[k]) / step
    bulge = (1 - t) * (tangents[k] * step - rise) - t * (tangents[k + 1] * step - rise)
    beyond = (wanted - inside) * np.where(wanted < inside, tangents[0], tangents[-1])
    curve: Scalars = ys[k] + t * rise + t * (1 - t) * bulge + beyond
    return curve


def _tangents(xs: Scalars, ys: Scalars, periodic: bool) -> Scalars:
    """Return the slope at each point of the parabola through it and its two neighbours; zero in a dwell."""
    padding: Literal["wrap", "edge"] = "wrap" if periodic else "edge"
    steps = np.diff(xs)
    slopes = np.diff(ys) / steps
    noise = NOISE * np.abs(ys).max()
    level = np.abs(np.diff(ys)) <= noise
    steps, slopes, level = (np.pad(values, 1, padding) for values in (steps, slopes, level))
    tangents: Scalars = (slopes[:-1] * steps[1:] + slopes[1:] * steps[:-1]) / (steps[:-1] + steps[1:])
    if not periodic and len(xs) > 2:
        tangents[[0, -1]] = 2 * slopes[[0, -1]] - tangents[[1, -2]]
    # Two equal values may straddle a peak; three in a row, or two zeros, are a dwell.
    dwell = level[1:-1] & (level[:-2] | level[2:] | (np.abs(ys[:-1]) <= noise))
    dwell = np.pad(dwell, 1, padding)
    tangents[dwell[:-1] | dwell[1:]] = 0
    return tangents
