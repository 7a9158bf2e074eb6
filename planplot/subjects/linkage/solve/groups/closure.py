"""The places of a triad's base link at which all three legs fit.

A state is a column of three numbers: the x and y of the base link's origin in the mechanism's sizes,
and its angle in radians.
"""

from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

import numpy as np

from planplot.numeric.vectors import Scalars, Vectors, cross, determinant, solve_three, vectors
from planplot.subjects.linkage.solve.groups.legs import DoubleSlider, HingedLeg, Hold
from planplot.subjects.linkage.solve.poses import Pose, Poses

_SAMPLES = 16  # more than twice the degree of the closing condition in the base link's angle
_STEPS = 20
_FITS = 1e-11


class Fit(NamedTuple):
    """`firmness` is the determinant of the legs' lines: it passes zero where they meet in one point."""

    states: Scalars
    firmness: Scalars  # zero where the legs do not fit


class Fitting:
    def __init__(self, legs: Sequence[HingedLeg], double: DoubleSlider | None, size: float) -> None:
        self.legs, self.double, self.size = legs, double, size

    def pose(self, states: Scalars) -> Pose:
        return Pose(vectors(states[0], states[1]) * self.size, vectors(np.cos(states[2]), np.sin(states[2])))

    def rows(self, holds: Sequence[Hold], origin: Vectors) -> Scalars:
        """How each leg's gap, in the mechanism's sizes, changes with the state."""
        rows = np.zeros((3, 3, len(origin)))
        rows[2, 2] = 1  # stays for a double slider, whose gap is an angle
        for k, (at, line, _) in enumerate(holds):
            rows[k, 0], rows[k, 1], rows[k, 2] = line.real, line.imag, cross(at - origin, line) / self.size
        return rows

    def refine(self, poses: Poses, states: Scalars, steps: int = _STEPS) -> Fit:
        """Newton's method, from states that nearly fit."""
        for _ in range(steps):
            base = self.pose(states)
            holds = [leg.hold(poses, base) for leg in self.legs]
            gaps = [hold.gap / self.size for hold in holds]
            if self.double:
                gaps.append(np.angle(base.axis * self.double.base_axis(poses).conjugate()))
            rows, misses = self.rows(holds, base.origin), np.array(gaps)
            fits = np.abs(misses).max(axis=0) < _FITS
            firmness = determinant(rows)
            change = solve_three(rows, misses).clip(-0.5, 0.5)
            states = states - np.where(np.abs(firmness) > 1e-9, change, 0)
            if fits.all():
                break
        return Fit(states, np.where(fits, firmness, 0))

    def find_all(self, poses: Poses) -> Fit:
        """Every state that fits at one position, singular ones too, in the order of the base link's angle."""
        seeds = [(*place, angle) for angle in self._angles(poses) for place in self._places(poses, angle)]
        if not seeds:
            return Fit(np.zeros((3, 0)), np.zeros(0))
        states, firmness = self.refine(poses, np.array(seeds).T)
        states[2] = (states[2] + 1e-6) % (2 * np.pi) - 1e-6
        kept: list[int] = []
        for k in np.lexsort(states.round(6)):
            if firmness[k] and all(np.abs(states[:, k] - states[:, old]).max() > 1e-6 for old in kept):
                kept.append(int(k))
        return Fit(states[:, kept], firmness[kept])

    def _loci(self, poses: Poses, angles: Scalars) -> Scalars:
        """For each angle and leg, the factors of |p|², x, y and 1 in the locus of the origin p."""
        found = np.empty((len(angles), len(self.legs), 4))
        for k, leg in enumerate(self.legs):
            square, linear, rest = leg.locus(poses, vectors(np.cos(angles), np.sin(angles)))
            unit = self.size ** (1 + square)
            found[:, k, 0], found[:, k, 3] = square, rest / unit
            found[:, k, 1], found[:, k, 2] = linear.real * self.size / unit, linear.imag * self.size / unit
        return found

    def _angles(self, poses: Poses) -> Scalars:
        """The base link's angles at which the three loci may have a point in common.

        The loci are linear in (|p|², x, y, 1), so their minors give those four up to a factor, and the four
        must agree. That condition is a trigonometric polynomial, of degree three at most once it is summed.
        """
        if self.double:
            return np.angle(self.double.base_axis(poses))
        loci = self._loci(poses, np.arange(_SAMPLES) * 2 * np.pi / _SAMPLES)
        square, x, y, one = (np.linalg.det(np.delete(loci, k, axis=2)) * (-1) ** k for k in range(4))
        condition = x**2 + y**2 - square * one if loci[0, :, 0].any() else square
        harmonics = np.fft.fft(condition)[np.arange(3, -4, -1)]
        roots = np.roots(np.where(np.abs(harmonics) > 1e-12 * np.abs(harmonics).max(), harmonics, 0))
        return np.asarray(np.angle(roots[np.abs(np.abs(roots) - 1) < 0.01]), np.float64)

    def _places(self, poses: Poses, angle: float) -> Iterator[Scalars]:
        """Where any two of the loci cross; two assemblies may well have the same angle."""
        for two in combinations(self._loci(poses, np.array([angle]))[0], 2):
            common = np.linalg.svd(np.array(two))[2][2:]
            square, x, y, one = common.T
            form = np.outer(x, x) + np.outer(y, y) - (np.outer(square, one) + np.outer(one, square)) / 2
            (low, high), axes = np.linalg.eigh(form)
            for sign in (1, -1):
                found = axes @ [np.sqrt(max(high, 0)), sign * np.sqrt(max(-low, 0))] @ common
                if abs(found[3]) > 1e-6 * np.abs(found[1:3]).max():
                    yield found[1:3] / found[3]
