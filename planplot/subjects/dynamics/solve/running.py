"""The law of motion of the crank: I ε + ω² I′ / 2 = the moment on the crank + the reduced moment.

The equation is integrated for ω² over the crank's angle. In that form it is regular at rest, a turn ends
at a known place, and a machine that stops shows as a square that falls to zero.
"""

import math
import warnings
from bisect import bisect_right
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, cached_property
from typing import NamedTuple

import numpy as np
from scipy.integrate import ODEintWarning, odeint
from scipy.interpolate import CubicHermiteSpline

from planplot.errors import InputError
from planplot.numeric.roots import find_root
from planplot.numeric.vectors import Scalars
from planplot.subjects.dynamics.solve.motor import MotorDrive
from planplot.subjects.dynamics.solve.reduction import Reduction

SETTLED = 0.05  # of the steady speed: nearer to it than this, the start is over
MOST_TURNS = 100  # that a start is followed for

_TOLERANCE = 1e-8
_LONGEST_STEP = math.radians(1)
_MOST_STEPS = 30_000  # in a turn; a real machine takes a few thousand
_WIDEST_INERTIA = 1e6  # the greatest over the least


@dataclass(frozen=True, eq=False)
class Run:
    """The crank's speed and acceleration in the sense of rotation, over the radians turned."""

    phi: Scalars
    omega: Scalars
    epsilon: Scalars

    @cached_property
    def time(self) -> Scalars:
        steps = 2 * np.diff(self.phi) / (self.omega[:-1] + self.omega[1:])
        return np.concatenate([[0], np.cumsum(steps)])

    @property
    def fastest(self) -> float:
        return float(self.omega.max())

    @property
    def slowest(self) -> float:
        return float(self.omega.min())

    @property
    def mean(self) -> float:
        """As the course takes it: midway between the extremes."""
        return (self.fastest + self.slowest) / 2

    @property
    def fluctuation(self) -> float:
        return round((self.fastest - self.slowest) / self.mean, 7)


class Start(NamedTuple):
    """A run from rest. `duration` is None if the speed has not settled within `MOST_TURNS`."""

    run: Run
    duration: float | None


class MeanLaw(NamedTuple):
    """The start in closed form: mean inertia and resistance, a straight characteristic, no losses."""

    inertia: float
    speed: float
    time_constant: float

    @property
    def duration(self) -> float:
        return -self.time_constant * math.log(SETTLED)

    def omega(self, time: Scalars) -> Scalars:
        return -self.speed * np.expm1(-time / self.time_constant)


def mean_law(reduction: Reduction, drive: MotorDrive) -> MeanLaw:
    inertia, stiffness = reduction.mean_inertia + drive.inertia, -drive.slope * drive.ratio**2
    speed = (drive.ratio * drive.intercept - reduction.mean_moment) / stiffness
    return MeanLaw(inertia, speed, inertia / stiffness)


class Shaft:
    """The reduced linkage with a constant inertia `added` and a moment `drive(ω)` on its crank."""

    def __init__(self, reduction: Reduction, added: float, drive: Callable[[float], float]) -> None:
        self.reduction, self.drive = reduction, drive
        self.inertia = reduction.inertia + added
        phi, moment = reduction.phi, reduction.moment
        cubics = CubicHermiteSpline(phi, self.inertia, reduction.slope).c
        # Plain lists: the integrator asks for one angle at a time, many thousand times.
        self._nodes: list[float] = phi[:-1].tolist()
        self._pieces: list[list[float]] = np.vstack(
            [cubics, np.diff(moment) / np.diff(phi), moment[:-1]]
        ).T.tolist()

    def turn(self, omega: float) -> Run | None:
        """One turn from the first position at this speed; None if the crank stops on the way."""
        phi = self.reduction.phi
        if not omega:  # the speed grows as the root of the angle, so the first steps must be short
            phi = np.union1d(phi, np.geomspace(1e-8, 0.2, 120))
        squares = self._squares(omega**2, phi)
        if squares[1:].min() <= 0:
            return None
        gains = [
            self._gain(at, [square]) / 2 for at, square in zip(phi.tolist(), squares.tolist(), strict=True)
        ]
        return Run(phi, np.sqrt(squares), np.array(gains))

    def steady(self, idle: float) -> Run | None:
        """The turn that repeats itself, for a drive that gives no moment at `idle` and more below it."""

        @cache
        def growth(square: float) -> float:
            return float(self._squares(square, np.array([0, self.reduction.period]))[-1]) - square

        # With this much energy the crank is above the idle speed all the way, so it must slow down.
        energy = self.inertia.max() * idle**2 / 2 + np.ptp(self.reduction.work)
        ample = float(2.1 * energy / self.inertia[0])
        if self.inertia.max() >= _WIDEST_INERTIA * self.inertia.min() or growth(ample) >= 0:
            raise _out_of_proportion()
        if growth(0.0) <= 0:
            return None
        return self.turn(math.sqrt(find_root(growth, 0.0, ample, _TOLERANCE)))

    def start(self, steady: Run) -> Start | None:
        """From rest at the first position, well into steady running; None if the crank stops."""
        turns: list[Run] = []
        late: list[Scalars] = []
        for _ in range(MOST_TURNS):
            if (run := self.turn(float(turns[-1].omega[-1]) if turns else 0.0)) is None:
                return None
            turns.append(run)
            late.append(1 - run.omega / np.interp(run.phi, steady.phi, steady.omega))
            if late[-1][len(run.phi) // 2] < SETTLED / 10:
                break
        whole = Run(
            np.concatenate([run.phi + self.reduction.period * number for number, run in enumerate(turns)]),
            np.concatenate([run.omega for run in turns]),
            np.concatenate([run.epsilon for run in turns]),
        )
        lag = np.concatenate(late)
        if lag[-1] > SETTLED:
            return Start(whole, None)
        last = np.flatnonzero(lag > SETTLED)[-1]
        return Start(whole, float(np.interp(SETTLED, lag[[last + 1, last]], whole.time[[last + 1, last]])))

    def _squares(self, first: float, phi: Scalars) -> Scalars:
        with warnings.catch_warnings(action="error", category=ODEintWarning):
            try:
                found = odeint(
                    self._gain,
                    [first],
                    phi,
                    tfirst=True,
                    rtol=_TOLERANCE,
                    atol=_TOLERANCE * 1e-2,
                    hmax=_LONGEST_STEP,
                    mxstep=_MOST_STEPS,
                    tcrit=[self.reduction.period],
                )
            except ODEintWarning:
                raise _out_of_proportion() from None
        return np.asarray(found[:, 0], np.float64)

    def _gain(self, phi: float, state: "Scalars | list[float]") -> float:
        """The derivative of ω² by the angle, which is 2ε."""
        square = float(state[0])
        k = bisect_right(self._nodes, phi) - 1
        x = phi - self._nodes[k]
        a, b, c, d, rise, moment = self._pieces[k]
        inertia, slope = ((a * x + b) * x + c) * x + d, (3 * a * x + 2 * b) * x + c
        return (2 * (self.drive(math.sqrt(max(square, 0))) + moment + rise * x) - slope * square) / inertia


def _out_of_proportion() -> InputError:
    return InputError(
        "the equation of motion cannot be integrated: masses, loads and speed are out of proportion",
        place="machine",
        mend="Check their numbers and units",
    )


def least_flywheel(reduction: Reduction, drive: MotorDrive, fluctuation: float, guess: float) -> float | None:
    """The inertia to add to the crank for this fluctuation under the motor; None if none will do."""

    @cache
    def shortfall(inertia: float) -> float:
        """Evenness grows almost in step with inertia, so its root is found in few trials."""
        run = Shaft(reduction, drive.inertia + inertia, drive.moment).steady(drive.idle_speed)
        return 1 - fluctuation / max(run.fluctuation, 1e-7) if run else 1.0

    if shortfall(0.0) <= 0:
        return 0.0
    ample = next((guess * 2**k for k in range(12) if shortfall(guess * 2**k) <= 0), None)
    return ample and find_root(lambda inertia: -shortfall(inertia), 0.0, ample, tolerance=1e-6)


def balanced_run(reduction: Reduction, added: float, speed: float) -> Run | None:
    """A turn at this mean speed under the constant moment that balances the loads.

    Energy gives only the speed to set out with. None if the crank cannot get round at that mean speed.
    """
    inertia = reduction.inertia + added
    if inertia.max() >= _WIDEST_INERTIA * inertia.min():
        return None
    above = reduction.surplus - reduction.surplus.min()

    def speeds(least: float) -> Scalars:
        squares: Scalars = 2 * (least + above) / inertia
        return np.sqrt(squares)

    def excess(least: float) -> float:
        return float(speeds(least).max() + speeds(least).min()) / 2 - speed

    if excess(0.0) >= 0:
        return None
    ample = float(inertia.max()) * speed**2
    first = speeds(find_root(excess, 0.0, ample, tolerance=1e-14))[0]
    balancing = -reduction.mean(reduction.moment)
    return Shaft(reduction, added, lambda _: balancing).turn(float(first))
