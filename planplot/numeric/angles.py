"""Angles in degrees."""

from typing import TypeVar

import numpy as np

from planplot.numeric.vectors import Scalars, Vectors, vectors

TURN = 360  # degrees in a circle; a linkage's motion and loads have periods of their own

Angle = TypeVar("Angle", float, Scalars)

_WHOLE_DEGREES = np.outer([1, 1j, -1, -1j], np.exp(1j * np.radians(np.arange(90)))).ravel()


def wrap(degrees: Angle, period: float = TURN) -> Angle:
    """Return the same angle from 0 up to `period`."""
    return degrees % period


def wrap_signed(degrees: Angle, period: float = TURN) -> Angle:
    """Return the same angle within half a `period` of 0."""
    return (degrees + period / 2) % period - period / 2


def unit_vectors(degrees: Scalars) -> Vectors:
    """Return unit vectors at these angles from +x. They are exact at quarter turns.

    Whole degrees are looked up, and the rest is a Taylor series that is exact to the last bit.
    With `np.cos` and `np.sin`, a long sweep would come too near to its limit in docs/reference/speed.md.
    """
    whole = np.rint(degrees)
    rest = (degrees - whole) * (np.pi / 180)
    square = rest * rest
    cosine = 1 + square * (square * (1 / 24 - square * (1 / 720)) - 1 / 2)
    result = vectors(cosine, rest + rest * square * (square * (1 / 120) - 1 / 6))
    index = whole - TURN * np.floor(whole / TURN)  # as `wrap`, which is many times slower
    result *= _WHOLE_DEGREES.take(index.astype(np.intp), mode="clip")
    return result
