"""Arrays of plane vectors, held as complex numbers: multiplying by `1j` turns one a quarter turn left."""

from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

Scalars: TypeAlias = NDArray[np.float64]
Vectors: TypeAlias = NDArray[np.complex128]

TINY = 1e-100  # stands in for a zero divisor at positions that are about to be refused


def dot(first: Vectors, second: Vectors) -> Scalars:
    return first.real * second.real + first.imag * second.imag


def cross(first: Vectors, second: Vectors) -> Scalars:
    return first.real * second.imag - first.imag * second.real


def vectors(x: Scalars, y: Scalars | float) -> Vectors:
    out = np.empty(x.shape, np.complex128)
    out.real, out.imag = x, y
    return out


def heading(degrees: Scalars) -> Vectors:
    """Unit vectors at those angles."""
    radians = np.radians(degrees)
    return vectors(np.cos(radians), np.sin(radians))


def direction(of: Vectors) -> Vectors:
    """Unit vectors along those given; zero for a zero vector."""
    return of * (1 / np.maximum(np.abs(of), TINY))


def resolve(total: Vectors, first: Vectors, second: Vectors) -> tuple[Scalars, Scalars]:
    """The factors with which `first` and `second` add up to `total`: where two lines of a plan cross."""
    area = cross(first, second)
    area[area == 0] = TINY
    return cross(total, second) / area, cross(first, total) / area
