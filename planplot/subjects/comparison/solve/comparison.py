"""A simple linkage's kinematics by closed formulas, by diagrams and by plans."""

from collections.abc import Sequence
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from planplot.numeric.vectors import Scalars
from planplot.subjects.comparison.solve.closed_forms import Solution, recognise
from planplot.subjects.linkage.model import FRAME
from planplot.subjects.linkage.solve.linkage import Linkage
from planplot.subjects.linkage.solve.motion import Motion
from planplot.subjects.linkage.solve.solved_cycle import SolvedCycle

# The coordinates of the output link and of the middle one.
_LETTERS = {"slider-crank": "xφ", "slotted-link": "φl", "sine": "xy", "tangent": "yl"}


class Rates(NamedTuple):
    """One link's velocity and acceleration at the working position, found in two ways."""

    link: int
    letter: str  # of its coordinate
    analytic: tuple[float, float]
    plans: tuple[float, float]

    @property
    def turning(self) -> bool:
        return self.letter == "φ"


class Comparison:
    """A linkage's solved cycle, and the closed formulas that give its exact derivatives."""

    def __init__(self, linkage: Linkage, angle: float, count: int) -> None:
        self.solved = SolvedCycle(linkage, angle, count, formulas=self.derivatives)
        self.linkage, self.drive, self.cycle = linkage, linkage.mechanism.drive, self.solved.cycle
        self.form = recognise(linkage)
        self.working_phi = float(self.phi(np.array([angle]))[0])

    def phi(self, angles: Scalars) -> Scalars:
        """Return the crank's angle in the formulas' own axes, in radians from −π up to π."""
        return (self.form.phi(self.linkage.driver.direction(angles)) + np.pi) % (2 * np.pi) - np.pi

    @cached_property
    def solution(self) -> Solution:
        """The coordinates and their derivatives at the working position."""
        return self.form.solve(np.array([self.working_phi]))

    def _steady_rates(self, turned: Scalars) -> list[tuple[Scalars, Scalars]]:
        """Return the rates of both coordinates by the formulas, for a crank that turns steadily."""
        solution = self.form.solve(self.phi(self.cycle.angles(turned)))
        return [coordinate.rates(self.drive.sense * self.solved.speed) for coordinate in solution]

    @cached_property
    def _diagram_sign(self) -> int:
        """+1 if the output's coordinate grows as the link sets out from position 0; else −1."""
        steps = self.cycle.fine_steps
        return _agreement(self._steady_rates(steps)[0][0], self.solved.output(steps).speed)

    @property
    def output_sign(self) -> int:
        """The sign between the rates of the output's coordinate and its printed v and a, or ω and ε.

        A slider's v and a are those of the diagrams. Every ω and ε is positive counter-clockwise.
        """
        return 1 if self.form.kind == "slotted-link" else self._diagram_sign

    def derivatives(self, turned: Scalars) -> tuple[Scalars, Scalars]:
        """Return the output's speed and acceleration by the formulas, with the signs of the diagrams."""
        speed, acceleration = self._steady_rates(turned)[0]
        return self._diagram_sign * speed, self._diagram_sign * acceleration

    def _plan_rates(self, motion: Motion) -> list[Sequence[Scalars]]:
        """Return the rates of both links by the plans, which count a sliding along the guide's direction."""
        (velocity,), (acceleration,) = motion.stages[1].velocity, motion.stages[1].acceleration
        kind = "turning" if self.form.kind == "slider-crank" else "sliding"
        route = next(
            k
            for k, (start, terms) in enumerate(velocity.equations)
            if terms[-1].kind == kind and start.link != FRAME
        )
        middle = [step.equations[route].terms[-1].rate for step in (velocity, acceleration)]
        return [self.linkage.travel(self.form.output, motion)[1:], middle]

    @cached_property
    def rates(self) -> list[Rates]:
        """The rates of the output link; then of the rod's turning, or of the block's sliding in its slot."""
        form, drive, steps = self.form, self.drive, self.cycle.fine_steps
        by_plans = self._plan_rates(self.solved.working.motion)
        # The whole cycle tells whether a guide of the plans points the same way as the formulas' axis.
        steady_plans = self._plan_rates(self.solved.steady(steps, self.solved.speed).motion)
        steady_formulas = self._steady_rates(steps)
        rates = []
        for k, (link, sign) in enumerate(((form.output, self.output_sign), (form.middle, 1))):
            analytic = _signed(sign, self.solution[k].rates(drive.omega, drive.epsilon))
            plans = _signed(sign * _agreement(steady_formulas[k][0], steady_plans[k][0]), by_plans[k])
            rates.append(Rates(link, _LETTERS[form.kind][k], analytic, plans))
        return rates

    @cached_property
    def by_method(self) -> dict[str, tuple[Scalars, Scalars]]:
        """The output's steady velocity and acceleration at the numbered positions, by each method."""
        count, solved = self.cycle.count, self.solved
        plans = self.solved.output(self.cycle.steps[:count])
        return {
            "analytic": self.derivatives(self.cycle.steps[:count]),
            "diagrams": solved.read_off(solved.chords),
            "drawn_diagrams": solved.read_off(solved.drawn_chords),
            "plans": (plans.speed, plans.acceleration),
        }

    def errors(self, method: str) -> list[float]:
        """Return a method's greatest errors of velocity and acceleration, in per cent of the exact peak."""
        return [
            float(100 * np.abs(values - exact).max() / (np.abs(exact).max() or 1))
            for values, exact in zip(self.by_method[method], self.by_method["analytic"], strict=True)
        ]

    def results(self) -> dict[str, Any]:
        steps = self.cycle.steps[: self.cycle.count]
        results: dict[str, Any] = {
            "mechanism": self.form.kind,
            "link": self.form.output,
            "angles": self.cycle.printed(self.cycle.angles(steps)).tolist(),
        }
        for method, (velocity, acceleration) in self.by_method.items():
            results[method] = {"velocity": velocity.tolist(), "acceleration": acceleration.tolist()}
            if method != "analytic":
                results[method]["error_percent"] = dict(
                    zip(results[method], self.errors(method), strict=True)
                )
        return results


def _agreement(first: Scalars, second: Scalars) -> int:
    """Return +1 if two series of speeds are counted the same way, and −1 if they are opposite."""
    return 1 if first @ second >= 0 else -1


def _signed(sign: int, rates: Sequence[Scalars]) -> tuple[float, float]:
    velocity, acceleration = rates
    return sign * float(velocity[0]), sign * float(acceleration[0])
