"""A linkage reduced to its crank: inertia, moment and work over one cycle."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from planplot.numeric.chords import Chords, integrate
from planplot.numeric.vectors import Scalars
from planplot.subjects.linkage.solve.solved_cycle import SolvedCycle

NEGLIGIBLE = 1e-6  # of an energy or an inertia: a smaller change in it is the error of computing

_STEP = 0.5  # degrees
_NEGLIGIBLE_MEAN = 1e-4  # of the mean absolute moment: less is the error of the trapezoidal rule
_STEEP = 0.02  # of a curve's range: a step that changes it by more is divided
_PIECES = 12  # that such a step is divided into
_ROUNDS = 3  # of dividing


@dataclass(frozen=True, eq=False)
class Reduction:
    """Arrays over `phi`, the radians turned from the cycle's first position, up to a whole `period`.

    `moment` is that of the loads and weights, positive in the sense of rotation. `crank_inertia` is the
    crank's own, constant share of `inertia`.
    """

    phi: Scalars
    inertia: Scalars
    inertia_derivative: Scalars
    moment: Scalars
    crank_inertia: float

    @property
    def period(self) -> float:
        """The period of the linkage's cycle, in radians."""
        return float(self.phi[-1])

    def mean(self, values: Scalars) -> float:
        return float(np.trapezoid(values, self.phi)) / self.period

    @cached_property
    def mean_inertia(self) -> float:
        return self.mean(self.inertia)

    @cached_property
    def net_moment(self) -> float:
        """The mean moment with its sign; zero where loads and weights give back all that they take."""
        mean = self.mean(self.moment)
        return mean if abs(mean) > _NEGLIGIBLE_MEAN * self.mean(np.abs(self.moment)) else 0.0

    @property
    def engine(self) -> bool:
        """Whether the loads drive the crank."""
        return self.net_moment > 0

    @property
    def given_moment(self) -> Scalars:
        """The moment as the course plots it: an engine's driving one, or a machine's resistance."""
        return self.moment if self.engine else -self.moment

    @property
    def mean_moment(self) -> float:
        return abs(self.net_moment)

    @property
    def peak_moment(self) -> float:
        return max(float(self.given_moment.max()), 0.0)

    @cached_property
    def work(self) -> Scalars:
        """The work of `given_moment` from position 0."""
        return self.chords(self.phi).y

    @cached_property
    def surplus(self) -> Scalars:
        """The gain in kinetic energy when a constant moment on the crank balances the work of a cycle."""
        difference = self.work - float(self.work[-1]) * self.phi / self.period
        return difference if self.engine else -difference

    @property
    def has_surplus(self) -> bool:
        """Whether the moment varies, so that `surplus` is more than the error of integration."""
        return float(np.ptp(self.surplus)) > NEGLIGIBLE * float(np.ptp(self.work))

    @property
    def inertia_varies(self) -> bool:
        return float(np.ptp(self.inertia)) > NEGLIGIBLE * float(self.inertia.max())

    @property
    def varying_inertia(self) -> Scalars:
        """The reduced inertia of all the links but the crank."""
        return (self.inertia - self.crank_inertia).clip(0)

    def chords(self, nodes: Scalars) -> Chords:
        """Return the graphical integration of `given_moment` over these intervals."""
        return integrate(nodes, self.phi, self.given_moment)


def reduce_to_crank(solved: SolvedCycle) -> Reduction:
    """Return the reduction, in finer steps wherever a load jumps, so that no work is lost between two."""
    period = solved.cycle.period
    turned = np.union1d(np.linspace(0, period, round(period / _STEP) + 1), solved.cycle.steps.round(9))
    reduction = _sample(solved, turned)
    for _ in range(_ROUNDS):
        steep = np.flatnonzero(_steep(reduction.moment) | _steep(reduction.inertia))
        if not len(steep):
            break
        turned = np.union1d(turned, np.linspace(turned[steep], turned[steep + 1], _PIECES + 1)[1:-1])
        reduction = _sample(solved, turned)
    return reduction


def _steep(values: Scalars) -> NDArray[np.bool_]:
    return np.abs(np.diff(values)) > _STEEP * float(np.abs(values).max())


def _sample(solved: SolvedCycle, turned: Scalars) -> Reduction:
    sense, analysis = solved.mechanism.drive.sense, solved.steady(turned, 1)
    # At a steady 1 rad/s the inertia loads take just the power by which the kinetic energy grows.
    derivative = -2 * sense * analysis.reduced_moment(["inertia"])
    moment = sense * analysis.reduced_moment()
    noise = 1e-12 * analysis.force_scale * analysis.driver.arm
    moment = np.where(np.abs(moment) > noise, moment, 0.0)
    phi = np.radians(turned)
    return Reduction(phi, analysis.reduced_inertia, derivative, moment, analysis.driver.own_inertia)
