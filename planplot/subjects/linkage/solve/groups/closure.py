"""The closure equations of a triad: the poses of its base link at which all three legs fit.

A state is a column of three numbers: the x and y of the base link's origin p, in sizes of the mechanism,
and its angle θ in radians. Every state that closes the triad is found by elimination:

1. With θ fixed, each leg keeps p on a circle or a line, its locus: a·|p|² + b·x + c·y + d = 0.
2. The three loci are linear equations in w = (|p|², x, y, 1). Their 3 × 3 minors give w up to a factor.
3. That w is a real point only if w₁² + w₂² − w₀·w₃ = 0. If all loci are lines, the minor w₀ must vanish.
4. This condition is a trigonometric polynomial in θ of degree 3 at most, so there are up to six assemblies.
   A Fourier transform of its samples gives the coefficients, and its roots in exp(iθ) give the angles.
5. At each angle two loci are intersected, and Newton's method refines the state.
"""

from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

import numpy as np

from planplot.numeric.vectors import NOISE, Scalars, Vectors, cross, determinant, solve_three, vectors
from planplot.subjects.linkage.solve.groups.legs import Constraint, DoubleSlider, HingedLeg
from planplot.subjects.linkage.solve.poses import Pose, Poses

SAME_STATE = 1e-6  # two states that differ by less are one assembly

_SAMPLES = 16  # of θ: more than twice the degree of the condition before its terms cancel
_CONVERGED = 1e-11  # the largest residual
_MAX_CORRECTION = 0.5  # in one iteration


class ClosedStates(NamedTuple):
    states: Scalars
    determinant: Scalars  # of the Jacobian: it passes zero where the legs' lines meet, and is 0 if unsolved


class ClosureEquations(NamedTuple):
    legs: Sequence[HingedLeg]
    double_slider: DoubleSlider | None
    size: float

    def pose(self, states: Scalars) -> Pose:
        return Pose(vectors(states[0], states[1]) * self.size, vectors(np.cos(states[2]), np.sin(states[2])))

    def jacobian(self, constraints: Sequence[Constraint], origin: Vectors) -> Scalars:
        """Return how each leg's residual changes with the state."""
        rows = np.zeros((3, 3, len(origin)))
        rows[2, 2] = 1  # stays for a double slider, whose residual is an angle
        for k, (at, line, _) in enumerate(constraints):
            rows[k, 0], rows[k, 1], rows[k, 2] = line.real, line.imag, cross(at - origin, line) / self.size
        return rows

    def newton(self, poses: Poses, states: Scalars, iterations: int = 20) -> ClosedStates:
        """Refine states that nearly close, by Newton's method."""
        for _ in range(iterations):
            base = self.pose(states)
            constraints = [leg.constraint(poses, base) for leg in self.legs]
            residuals = [constraint.residual / self.size for constraint in constraints]
            if self.double_slider:
                residuals.append(np.angle(base.axis * self.double_slider.base_axis(poses).conjugate()))
            converged = np.abs(residuals).max(axis=0) < _CONVERGED
            jacobian = self.jacobian(constraints, base.origin)
            determinants = determinant(jacobian)
            correction = solve_three(jacobian, np.array(residuals)).clip(-_MAX_CORRECTION, _MAX_CORRECTION)
            states = states - np.where(np.abs(determinants) > NOISE, correction, 0)
            if converged.all():
                break
        return ClosedStates(states, np.where(converged, determinants, 0))

    def solve(self, poses: Poses) -> ClosedStates:
        """Return every state that closes at one position, singular ones too, in the order of θ."""
        seeds = [(*origin, angle) for angle in self._angles(poses) for origin in self._origins(poses, angle)]
        if not seeds:
            return ClosedStates(np.zeros((3, 0)), np.zeros(0))
        states, determinants = self.newton(poses, np.array(seeds).T)
        states[2] = (states[2] + SAME_STATE) % (2 * np.pi) - SAME_STATE
        kept: list[int] = []
        for k in np.lexsort(states.round(6)):
            if determinants[k] and all(np.abs(states[:, k] - states[:, j]).max() > SAME_STATE for j in kept):
                kept.append(int(k))
        return ClosedStates(states[:, kept], determinants[kept])

    def _loci(self, poses: Poses, angles: Scalars) -> Scalars:
        """Step 1: return the coefficients (a, b, c, d) for each angle and leg."""
        loci = np.empty((len(angles), len(self.legs), 4))
        for k, leg in enumerate(self.legs):
            square, linear, constant = leg.locus(poses, vectors(np.cos(angles), np.sin(angles)))
            unit = self.size ** (1 + square)  # a circle's equation is an area, and a line's a length
            loci[:, k, 0], loci[:, k, 3] = square, constant / unit
            loci[:, k, 1], loci[:, k, 2] = linear.real * self.size / unit, linear.imag * self.size / unit
        return loci

    def _angles(self, poses: Poses) -> Scalars:
        """Steps 2 to 4: return the angles at which the three loci may have a point in common."""
        if self.double_slider:
            return np.angle(self.double_slider.base_axis(poses))
        loci = self._loci(poses, np.arange(_SAMPLES) * 2 * np.pi / _SAMPLES)
        w = [np.linalg.det(np.delete(loci, k, axis=2)) * (-1) ** k for k in range(4)]
        has_circle = loci[0, :, 0].any()
        condition = w[1] ** 2 + w[2] ** 2 - w[0] * w[3] if has_circle else w[0]
        coefficients = np.fft.fft(condition)[np.arange(3, -4, -1)]
        coefficients[np.abs(coefficients) <= 1e-12 * np.abs(coefficients).max()] = 0
        roots = np.roots(coefficients)
        # A real θ lies on the unit circle. Rounding moves a multiple root well off it.
        return np.asarray(np.angle(roots[np.abs(np.abs(roots) - 1) < 0.01]), np.float64)

    def _origins(self, poses: Poses, angle: float) -> Iterator[Scalars]:
        """Step 5: yield where any two of the loci cross, as two assemblies may have the same angle."""
        for two_loci in combinations(self._loci(poses, np.array([angle]))[0], 2):
            # Two loci leave a plane of vectors w. On it, step 3 is a quadratic form with two null directions.
            plane = np.linalg.svd(np.array(two_loci))[2][2:]
            square, x, y, one = plane.T
            form = np.outer(x, x) + np.outer(y, y) - (np.outer(square, one) + np.outer(one, square)) / 2
            (low, high), axes = np.linalg.eigh(form)
            for sign in (1, -1):
                w = axes @ [np.sqrt(max(high, 0)), sign * np.sqrt(max(-low, 0))] @ plane
                if abs(w[3]) > 1e-6 * np.abs(w[1:3]).max():  # else the point is at infinity
                    yield w[1:3] / w[3]
