"""Arrays of plane vectors, held as complex numbers: multiplying by `1j` turns one a quarter turn left."""

from functools import cache
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

Scalars: TypeAlias = NDArray[np.float64]
Vectors: TypeAlias = NDArray[np.complex128]

TINY = 1e-100  # stands in for a zero divisor at positions that are about to be refused
_WHOLE_DEGREES = np.outer([1, 1j, -1, -1j], np.exp(1j * np.radians(np.arange(90)))).ravel()


def dot(first: Vectors, second: Vectors) -> Scalars:
    return first.real * second.real + first.imag * second.imag


def cross(first: Vectors, second: Vectors) -> Scalars:
    return first.real * second.imag - first.imag * second.real


def vectors(x: Scalars | float, y: Scalars | float) -> Vectors:
    out = np.empty(np.shape(x) or np.shape(y), np.complex128)
    out.real, out.imag = x, y
    return out


def is_constant(values: Vectors) -> bool:
    """Whether a long array is one value repeated without copies, as the frame's are."""
    return values.strides == (0,) and len(values) > 1


def heading(degrees: Scalars) -> Vectors:
    """Unit vectors at those angles, in a third of the time that `cos` and `sin` take.

    The whole degrees are looked up, and the series for what is left over are exact to the last bit.
    """
    whole = np.rint(degrees)
    rest = (degrees - whole) * (np.pi / 180)
    square = rest * rest
    turn = vectors(
        1 + square * (square * (1 / 24 - square * (1 / 720)) - 1 / 2),
        rest + rest * square * (square * (1 / 120) - 1 / 6),
    )
    turn *= _WHOLE_DEGREES.take((whole - 360 * np.floor(whole / 360)).astype(np.intp), mode="clip")
    return turn


def direction(of: Vectors) -> Vectors:
    """Unit vectors along those given; zero for a zero vector."""
    return of * (1 / np.maximum(np.abs(of), TINY))


def resolve(total: Vectors, first: Vectors, second: Vectors) -> tuple[Scalars, Scalars]:
    """The factors with which `first` and `second` add up to `total`: where two lines of a plan cross."""
    area = cross(first, second)
    area[area == 0] = TINY
    return cross(total, second) / area, cross(first, total) / area


@cache
def keep_freed_memory() -> None:
    """Halve the time of long sweeps on Linux, where it would go on page faults.

    glibc returns freed arrays to the system at once, unless it has seen a larger block freed: see the
    dynamic M_MMAP_THRESHOLD in mallopt(3). This block is never touched, so it costs nothing anywhere.
    """
    np.empty(30_000_000, np.uint8)


def determinant(rows: Scalars) -> Scalars:
    """Of 3 × 3 matrices; positions run along the last axis."""
    (a, b, c), (d, e, f), (g, h, i) = rows
    found: Scalars = a * (e * i - f * h) - b * (d * i - f * g) + c * (d * h - e * g)
    return found


def solve_three(rows: Scalars, sides: Scalars) -> Scalars:
    """Three linear equations at each position, by Cramer's rule."""
    area = determinant(rows)
    replaced = np.repeat(rows[:, :, None], 3, axis=2)
    for k in range(3):
        replaced[:, k, k] = sides
    return determinant(replaced) / np.where(area == 0, TINY, area)
