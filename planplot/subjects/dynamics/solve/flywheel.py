"""The flywheel for a given coefficient of fluctuation, by two methods.

Both take the moment that balances the loads as constant. The links other than the crank make the varying
part of the inertia; everything that turns with the crank is the constant part, the flywheel among it.
"""

from dataclasses import dataclass
from functools import cached_property

from planplot.numeric.vectors import Scalars
from planplot.subjects.dynamics.solve.reduction import NEGLIGIBLE, Reduction


@dataclass(frozen=True)
class Flywheel:
    """`existing_inertia` is the constant inertia that the machine has without a flywheel."""

    reduction: Reduction
    speed: float
    fluctuation: float
    existing_inertia: float

    @property
    def speeds(self) -> tuple[float, float]:
        """The greatest and the least speed that are allowed."""
        return self.speed * (1 + self.fluctuation / 2), self.speed * (1 - self.fluctuation / 2)

    @property
    def links_have_inertia(self) -> bool:
        """Whether any link but the crank has inertia. If none has, the two methods are one."""
        return bool(self.reduction.varying_inertia.max() > NEGLIGIBLE * self.reduction.inertia.max())

    @property
    def has_swing(self) -> bool:
        """Whether anything makes the speed vary."""
        return self.reduction.has_surplus or self.reduction.inertia_varies

    @property
    def link_energy(self) -> Scalars:
        """Mertsalov's estimate of the varying part's kinetic energy: at the mean speed."""
        return self.reduction.varying_inertia * self.speed**2 / 2

    @cached_property
    def wheel_energy(self) -> Scalars:
        """The change in the constant part's kinetic energy: the surplus less `link_energy`."""
        return self.reduction.surplus - self.link_energy

    @property
    def extremes(self) -> tuple[int, int]:
        """The indices of the highest and the lowest `wheel_energy`."""
        return int(self.wheel_energy.argmax()), int(self.wheel_energy.argmin())

    @property
    def energy_swing(self) -> float:
        return float(self.wheel_energy.max() - self.wheel_energy.min())

    @property
    def inertia_at_extremes(self) -> tuple[float, float]:
        inertia = self.reduction.varying_inertia
        extremes = inertia[list(self.extremes)]
        highest, lowest = (extremes * (extremes > NEGLIGIBLE * inertia.max())).tolist()
        return highest, lowest

    @property
    def uncorrected(self) -> float:
        """The flywheel by Mertsalov's formula as the course gives it."""
        return self._inertia_for(self.energy_swing) - self.existing_inertia

    @property
    def mertsalov(self) -> float:
        """The flywheel by Mertsalov, corrected for the links' true speed at the extremes of energy."""
        return self.uncorrected - sum(self.inertia_at_extremes) / 2

    @cached_property
    def tangent_points(self) -> tuple[int, int]:
        """The indices at which Wittenbauer's upper and lower tangents touch the energy-mass curve."""
        fastest, slowest = self.speeds
        return int(self._intercepts(fastest).argmax()), int(self._intercepts(slowest).argmin())

    @property
    def intercepts(self) -> tuple[float, float]:
        """Where the two tangents cut the axis of energy."""
        fastest, slowest = self.speeds
        return float(self._intercepts(fastest).max()), float(self._intercepts(slowest).min())

    @property
    def crossings(self) -> tuple[float, float]:
        """Where the two tangents cut the axis of inertia."""
        (upper, lower), (fastest, slowest) = self.intercepts, self.speeds
        return -2 * upper / fastest**2, -2 * lower / slowest**2

    @property
    def wittenbauer(self) -> float:
        upper, lower = self.intercepts
        return self._inertia_for(upper - lower) - self.existing_inertia

    @property
    def inertia(self) -> float:
        """The flywheel by Wittenbauer, which is exact for a constant moment; zero where none is needed."""
        return max(self.wittenbauer, 0.0)

    @property
    def difference(self) -> float:
        """The difference between the two methods, in per cent of a flywheel that is needed."""
        return 100 * abs(self.mertsalov - self.wittenbauer) / self.wittenbauer

    def _intercepts(self, speed: float) -> Scalars:
        return self.reduction.surplus - self.reduction.varying_inertia * speed**2 / 2

    def _inertia_for(self, energy: float) -> float:
        return energy / (self.fluctuation * self.speed**2)
