"""Roots and minima of a function within brackets, for many brackets at once."""

from collections.abc import Callable
from typing import TypeAlias

import numpy as np

from planplot.numeric.vectors import Scalars

Curve: TypeAlias = Callable[[Scalars], Scalars]

_MOST_ITERATIONS = 100
_ROUNDING = 4 * np.finfo(np.float64).eps  # the narrowest bracket, as a share of the root
_SAMPLES = np.linspace(0, 1, 33)  # of a bracket, in each round of the search for a minimum
_MINIMUM_ROUNDS = 5  # each round makes the bracket 16 times narrower


def find_roots(curve: Curve, low: Scalars, high: Scalars, tolerance: float = 1e-12) -> Scalars:
    """Find where the curve changes sign in each bracket, by Chandrupatla's method.

    The method interpolates where the curve is smooth and bisects elsewhere, so the curve may have jumps.
    `tolerance` is a share of the bracket. The curve is not negative at the points that are returned.
    A bracket in which the sign does not change gives its `high` end.
    """
    # The root lies between `new` and `other`. `old` is the end that was dropped last.
    new, other = np.array(low, np.float64), np.array(high, np.float64)
    f_new, f_other = curve(new), curve(other)
    bracketed = (f_new >= 0) != (f_other >= 0)
    narrow = tolerance * np.abs(other - new) + _ROUNDING * np.abs(other)
    share = np.full(new.shape, 0.5)
    for _ in range(_MOST_ITERATIONS):
        width = np.abs(other - new)
        active = bracketed & (width > narrow)
        if not active.any():
            break
        edge = narrow / (2 * np.maximum(width, narrow))
        trial = np.where(active, new + share.clip(edge, 1 - edge) * (other - new), new)
        f_trial = np.where(active, curve(trial), f_new)
        crossed = (f_trial >= 0) != (f_new >= 0)
        old, f_old = np.where(crossed, other, new), np.where(crossed, f_other, f_new)
        other, f_other = np.where(crossed, new, other), np.where(crossed, f_new, f_other)
        new, f_new = trial, f_trial
        with np.errstate(all="ignore"):  # a division by zero gives no smooth curve, and so a bisection
            xi = (new - other) / (old - other)
            phi = (f_new - f_other) / (f_old - f_other)
            smooth = (phi**2 < xi) & ((1 - phi) ** 2 < 1 - xi)
            towards_other = f_new / (f_other - f_new) * f_old / (f_other - f_old)
            towards_old = f_new / (f_old - f_new) * f_other / (f_old - f_other)
            share = np.where(smooth, towards_other + towards_old * (old - new) / (other - new), 0.5)
    return np.where(bracketed, np.where(f_new >= 0, new, other), high)


def find_root(function: Callable[[float], float], low: float, high: float, tolerance: float = 1e-12) -> float:
    """Find one root of a function of one number, as `find_roots` does."""

    def curve(points: Scalars) -> Scalars:
        return np.array([function(float(points[0]))])

    return float(find_roots(curve, np.array([low]), np.array([high]), tolerance)[0])


def find_minima(curve: Curve, low: Scalars, high: Scalars) -> Scalars:
    """Find where the curve is lowest in each bracket, by sampling it ever more finely."""
    for _ in range(_MINIMUM_ROUNDS if len(low) else 0):
        grid = low[:, None] + (high - low)[:, None] * _SAMPLES
        values = curve(grid.ravel()).reshape(grid.shape)
        best = grid[np.arange(len(low)), values.argmin(axis=1)]
        step = (high - low) * _SAMPLES[1]
        low, high = best - step, best + step
    return (low + high) / 2
