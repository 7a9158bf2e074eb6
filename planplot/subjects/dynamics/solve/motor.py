"""The choice of a motor, and what it and its reducer are to the crank."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from planplot.subjects.dynamics.model import Machine, Reducer
from planplot.subjects.dynamics.motors import Motor

_GREATEST_RATIO = 40.0  # that a two-stage reducer is built for
_SAME_SPEED = 0.1  # a motor this near to the speed of a gear train's input shaft is coupled straight to it


@dataclass(frozen=True)
class MotorDrive:
    """The motor gives `slope` · ω + `intercept` at its own shaft, up to its greatest moment."""

    motor: Motor
    reducer: Reducer
    ratio: float
    by_train: bool = False  # whether the ratio is that of the file's gear train

    @property
    def slope(self) -> float:
        return self.motor.moment / (self.motor.speed - self.motor.idle_speed)

    @property
    def intercept(self) -> float:
        return -self.slope * self.motor.idle_speed

    @property
    def greatest_moment(self) -> float:
        return self.motor.overload * self.motor.moment

    @property
    def idle_speed(self) -> float:
        """Of the crank, when the motor gives no moment."""
        return self.motor.idle_speed / self.ratio

    @property
    def shaft_ratios(self) -> tuple[float, ...]:
        """From each shaft of the reducer to the crank; the stages are equal unless the file gives them."""
        stages = len(self.reducer.shafts) - 1
        middle = self.reducer.shaft_ratios or [self.ratio ** (1 - k / stages) for k in range(1, stages)]
        return (self.ratio, *middle, 1.0) if self.reducer.shafts else ()

    @property
    def rotor_inertia(self) -> float:
        return self.motor.inertia * self.ratio**2

    @property
    def reducer_inertia(self) -> float:
        shafts = zip(self.reducer.shafts, self.shaft_ratios, strict=True)
        return math.fsum(inertia * ratio**2 for inertia, ratio in shafts)

    @property
    def inertia(self) -> float:
        return self.rotor_inertia + self.reducer_inertia

    def shaft_moment(self, omega: float) -> float:
        """The motor's own moment when the crank turns at `omega`."""
        slope, intercept, greatest = self._line
        return max(-greatest, min(slope * omega + intercept, greatest))

    def moment(self, omega: float) -> float:
        """On the crank. The reducer's losses fall on whichever side drives."""
        moment, efficiency = self.shaft_moment(omega) * self.ratio, self.reducer.efficiency
        return moment * efficiency if moment > 0 else moment / efficiency

    @cached_property
    def _line(self) -> tuple[float, float, float]:
        return self.slope * self.ratio, self.intercept, self.greatest_moment


def choose_drive(machine: Machine, power: float, rpm: float, train_rpm: float | None) -> MotorDrive | None:
    """The drive for a crank at `rpm`; None if the table has no motor of that power.

    `train_rpm` is the speed of the input shaft of the file's gear train, if it has one.
    """
    given = machine.reducer.ratio
    motor = machine.motor or _choose(machine.motors, power, rpm, given * rpm if given else train_rpm)
    if motor is None:
        return None
    if not given and train_rpm and abs(motor.rpm / train_rpm - 1) < _SAME_SPEED:
        return MotorDrive(motor, machine.reducer, train_rpm / rpm, by_train=True)
    return MotorDrive(motor, machine.reducer, given or motor.rpm / rpm)


def _choose(motors: Sequence[Motor], power: float, rpm: float, wanted_rpm: float | None) -> Motor | None:
    """The least that is strong enough, of the speed wanted or else the fastest that a reducer can use."""

    def unfitness(motor: Motor) -> tuple[float, float]:
        if wanted_rpm:
            return abs(math.log(motor.synchronous / wanted_rpm)), motor.power
        usable = motor.synchronous <= _GREATEST_RATIO * rpm
        return -motor.synchronous if usable else motor.synchronous, motor.power

    return min((motor for motor in motors if motor.power >= power), key=unfitness, default=None)
