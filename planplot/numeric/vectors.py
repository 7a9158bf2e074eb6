"""Arrays of plane vectors, held as complex numbers: multiplying by `1j` turns one a quarter turn left."""

from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

Scalars: TypeAlias = NDArray[np.float64]
Vectors: TypeAlias = NDArray[np.complex128]

TINY = 1e-100  # stands in for a zero divisor at positions that are about to be refused
NOISE = 1e-9  # as a share of the usual size of its kind, a smaller value is only rounding


def dot(first: Vectors, second: Vectors) -> Scalars:
    return first.real * second.real + first.imag * second.imag


def cross(first: Vectors, second: Vectors) -> Scalars:
    return first.real * second.imag - first.imag * second.real


def vectors(x: Scalars | float, y: Scalars | float) -> Vectors:
    """Return the vectors with these components."""
    result = np.empty(np.shape(x) or np.shape(y), np.complex128)
    result.real, result.imag = x, y
    return result


def repeated(vector: complex, count: int) -> Vectors:
    """Return one vector `count` times, read-only and without copies. It is a quicker `np.broadcast_to`."""
    return np.ndarray(count, np.complex128, np.complex128(vector).tobytes(), strides=0)


def normalised(of: Vectors) -> Vectors:
    """Return unit vectors along those given; zero for a zero vector."""
    return of * (1 / np.maximum(np.abs(of), TINY))


def resolve(total: Vectors, first: Vectors, second: Vectors) -> tuple[Scalars, Scalars]:
    """Return the factors with which `first` and `second` add up to `total`, by Cramer's rule."""
    area = cross(first, second)
    area[area == 0] = TINY
    return cross(total, second) / area, cross(first, total) / area


def determinant(rows: Scalars) -> Scalars:
    """Return the determinants of 3 × 3 matrices. Positions run along the last axis."""
    (a, b, c), (d, e, f), (g, h, i) = rows
    result: Scalars = a * (e * i - f * h) - b * (d * i - f * g) + c * (d * h - e * g)
    return result


def solve_three(rows: Scalars, right_sides: Scalars) -> Scalars:
    """Solve three linear equations at each position, by Cramer's rule."""
    divisor = determinant(rows)
    replaced = np.repeat(rows[:, :, None], 3, axis=2)
    for k in range(3):
        replaced[:, k, k] = right_sides
    return determinant(replaced) / np.where(divisor == 0, TINY, divisor)
