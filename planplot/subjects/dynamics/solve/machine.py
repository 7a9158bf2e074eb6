"""The dynamics of a whole machine; each part is solved when it is first wanted."""

import math
from functools import cached_property
from typing import NamedTuple, TypeVar

import numpy as np

from planplot.errors import InputError
from planplot.numeric.vectors import Scalars, Vectors
from planplot.subjects.dynamics.model import Machine
from planplot.subjects.dynamics.solve.flywheel import Flywheel
from planplot.subjects.dynamics.solve.motor import MotorDrive, choose_drive
from planplot.subjects.dynamics.solve.reduction import reduce_to_crank
from planplot.subjects.dynamics.solve.running import (
    MeanLaw,
    Run,
    Shaft,
    Start,
    balanced_run,
    least_flywheel,
    mean_law,
)
from planplot.subjects.linkage.solve.analysis import Analysis
from planplot.subjects.linkage.solve.equilibrium import Reaction
from planplot.subjects.linkage.solve.solved_cycle import SolvedCycle

_Array = TypeVar("_Array", Scalars, Vectors)


class Running(NamedTuple):
    """None for what the machine cannot do; one without a motor has no start."""

    steady: Run | None
    start: Start | None = None


class Dynamics:
    """`train_rpm` is the speed of the input shaft of the gear train that turns the crank, if there is one."""

    def __init__(self, solved: SolvedCycle, machine: Machine, train_rpm: float | None = None) -> None:
        self.solved, self.machine, self.train_rpm = solved, machine, train_rpm
        self.speed = abs(solved.mechanism.drive.omega)
        _refuse_unfit(solved)
        self.reduction = reduce_to_crank(solved)
        if self.reduction.engine and machine.motor:
            raise InputError(
                "the loads drive the crank, so this is an engine and takes no motor",
                place="machine.motor",
                mend="Remove the motor, or check the directions of the loads",
            )

    @property
    def rpm(self) -> float:
        return self.speed * 30 / math.pi

    @property
    def nodes(self) -> Scalars:
        """The numbered positions and the end of the cycle, in radians."""
        return np.radians(self.solved.cycle.steps)

    def at_nodes(self, values: _Array) -> _Array:
        """An array over the reduction's angles, at the numbered positions."""
        return values[np.searchsorted(self.reduction.phi, self.nodes[:-1] - 1e-10)]

    @property
    def wants_motor(self) -> bool:
        return not self.reduction.engine and bool(self.machine.motor or self.machine.motors)

    @property
    def peak_power(self) -> float:
        """At the crank."""
        return self.reduction.peak_moment * self.speed

    @property
    def needed_power(self) -> float:
        """At the motor."""
        return self.peak_power / self.machine.reducer.efficiency

    @cached_property
    def drive(self) -> MotorDrive | None:
        """Without one, a constant moment on the crank balances the loads."""
        if not self.wants_motor:
            return None
        return choose_drive(self.machine, self.needed_power, self.rpm, self.train_rpm)

    @property
    def drive_inertia(self) -> float:
        return self.drive.inertia if self.drive else 0.0

    @cached_property
    def mean_law(self) -> MeanLaw | None:
        return mean_law(self.reduction, self.drive) if self.drive else None

    @cached_property
    def flywheel(self) -> Flywheel | None:
        if self.machine.fluctuation is None:
            return None
        present = self.reduction.crank_inertia + self.drive_inertia
        return Flywheel(self.reduction, self.speed, self.machine.fluctuation, present)

    @cached_property
    def flywheel_inertia(self) -> float:
        """Of the one fitted. A motor's moment is not constant, so under one the full equation refines it."""
        if self.flywheel is None:
            return 0.0
        if self.drive is None:
            return self.flywheel.inertia
        guess = self.flywheel.inertia + self.flywheel.present
        refined = least_flywheel(self.reduction, self.drive, self.flywheel.fluctuation, guess)
        if refined is None:
            raise self._stall()
        return refined

    @cached_property
    def bare(self) -> Running:
        """Without the flywheel."""
        return self._running(self.drive_inertia)

    @cached_property
    def fitted(self) -> Running:
        """As designed: with the flywheel, if there is one."""
        return (
            self._running(self.drive_inertia + self.flywheel_inertia) if self.flywheel_inertia else self.bare
        )

    @cached_property
    def flywheel_trial(self) -> Run | None:
        """Wittenbauer's flywheel under the constant moment and at the mean speed that it was found for."""
        if self.flywheel is None:
            return None
        return balanced_run(self.reduction, self.drive_inertia + self.flywheel.inertia, self.speed)

    @cached_property
    def steady(self) -> Run:
        """The true motion."""
        if self.fitted.steady is None:
            raise self._stall()
        return self.fitted.steady

    @cached_property
    def heating_moment(self) -> float:
        """The root mean square of the motor's moment over the time of a turn."""
        assert self.drive
        moments, time = np.vectorize(self.drive.shaft_moment)(self.steady.omega), self.steady.time
        return math.sqrt(np.trapezoid(moments**2, time) / time[-1])

    @cached_property
    def forces(self) -> Analysis:
        """The linkage in its true motion."""
        sense, run = self.solved.mechanism.drive.sense, self.steady
        angles = self.solved.cycle.angles(np.degrees(run.phi))
        return Analysis(self.solved.linkage, angles, sense * run.omega, sense * run.epsilon)

    @cached_property
    def reactions(self) -> list[Reaction]:
        return self.forces.statics.reactions(self.solved.linkage.structure.pairs)

    @cached_property
    def balancing(self) -> tuple[Scalars, Scalars]:
        """By equilibrium and by the balance of power, counter-clockwise positive."""
        return self.forces.statics.balancing_moment, -self.forces.reduced_moment(
            ("load", "weight", "inertia")
        )

    @cached_property
    def discrepancy(self) -> Scalars:
        """Between the two, in per cent of the greatest balancing moment."""
        by_equilibrium, by_power = self.balancing
        noise = 1e-4 * float((self.forces.force_scale * self.forces.driver.arm).max())
        return 100 * (by_equilibrium - by_power) / (max(float(np.abs(by_power).max()), noise) or 1)

    def _running(self, added: float) -> Running:
        if self.drive is None:
            return Running(balanced_run(self.reduction, added, self.speed))
        shaft = Shaft(self.reduction, added, self.drive.moment)
        steady = shaft.steady(self.drive.idle_speed)
        return Running(steady, shaft.start(steady) if steady else None)

    def _stall(self) -> InputError:
        flywheel = "Ask for a flywheel with `fluctuation`, such as 0.05"
        if self.drive is None:
            cause = f"the links alone have too little inertia to carry the crank round at {self.rpm:.4g} rpm"
            return InputError(cause, place="machine", mend=f"{flywheel}, or give the links their masses")
        greatest, reduction = self.drive.moment(0), self.reduction
        mend = f"Take a motor of {self.needed_power / 1000:.3g} kW or more"
        if self.machine.reducer.ratio:
            mend += ", and check the reducer's ratio"
        if greatest > reduction.mean_moment and not self.flywheel:
            mend = f"{mend}. {flywheel}: it may be enough"
        return InputError(
            f"the motor cannot carry the load: it gives the crank at most {greatest:.4g} N·m, against a "
            f"mean resistance of {reduction.mean_moment:.4g} and a peak of {reduction.peak_moment:.4g}",
            place="machine.motor",
            mend=mend,
        )


def _refuse_unfit(solved: SolvedCycle) -> None:
    mechanism = solved.mechanism
    if abs(mechanism.drive.omega) < 1e-3:
        raise InputError("[machine] needs the crank's mean speed", place="drive", mend="Give rpm or omega")
    if not solved.cycle.turns_fully:
        span = solved.linkage.ranges.around(solved.cycle.working_angle)
        limit = f"locks or turns singular at crank angle {solved.cycle.printed(span.end):.1f}°"
        raise InputError(
            f"group {solved.linkage.limiting_group(span.end).name} {limit}, so there is no steady running",
            place="machine",
            mend="Change the lengths so that the crank turns right round, or remove [machine]",
        )
    if not any(link.mass or link.inertia for link in mechanism.moving) and not any(
        load.size for load in mechanism.loads
    ):
        raise InputError(
            "the linkage has neither masses nor loads, so it has no dynamics",
            place="machine",
            mend="Give the links their `mass` and `inertia`, and add a [[load]]",
        )
