"""A simple linkage's kinematics by closed formulas, by diagrams and by plans."""

from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from planplot.numeric.vectors import Scalars
from planplot.subjects.comparison.solve.closed_forms import Solution, recognise
from planplot.subjects.linkage.model import FRAME
from planplot.subjects.linkage.solve.linkage import Linkage
from planplot.subjects.linkage.solve.solved_cycle import SolvedCycle

# The coordinates of the output link and of the middle one.
_LETTERS = {"slider-crank": "xφ", "slotted-link": "φl", "sine": "xy", "tangent": "yl"}


class Rates(NamedTuple):
    """The sizes of one link's velocity and acceleration at the working position, found in two ways."""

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

    def derivatives(self, turned: Scalars) -> tuple[Scalars, Scalars]:
        """Return the output's speed and acceleration by the formulas, for a crank that turns steadily."""

        def rates(steps: Scalars) -> tuple[Scalars, Scalars]:
            output = self.form.solve(self.phi(self.cycle.angles(steps))).output
            return output.rates(self.drive.sense * self.solved.speed)

        # The diagrams count the way that the link sets out as positive, and the formulas go by their axes.
        sign = np.sign(rates(self.cycle.fine_steps)[0] @ self.solved.output(self.cycle.fine_steps).speed)
        speed, acceleration = rates(turned)
        return sign * speed, sign * acceleration

    @cached_property
    def rates(self) -> list[Rates]:
        """The rates of the output link; then of the rod's turning, or of the block's sliding in its slot."""
        form, motion, drive = self.form, self.solved.working.motion, self.drive
        rod = form.kind == "slider-crank"
        (velocity,), (acceleration,) = motion.stages[1].velocity, motion.stages[1].acceleration
        route = next(
            k
            for k, (start, terms) in enumerate(velocity.equations)
            if terms[-1].kind == ("turning" if rod else "sliding") and start.link != FRAME
        )
        middle = [step.equations[route].terms[-1].rate for step in (velocity, acceleration)]
        by_plans = (self.linkage.travel(form.output, motion)[1:], middle)
        links = zip((form.output, form.middle), _LETTERS[form.kind], strict=True)
        return [
            Rates(*link, _magnitudes(*coordinate.rates(drive.omega, drive.epsilon)), _magnitudes(*plans))
            for link, coordinate, plans in zip(links, self.solution, by_plans, strict=True)
        ]

    @cached_property
    def by_method(self) -> dict[str, tuple[Scalars, Scalars]]:
        """The output's steady velocity and acceleration at the numbered positions, by each method."""
        count, chords = self.cycle.count, self.solved.chords
        plans = self.solved.output(self.cycle.steps[:count])
        return {
            "analytic": self.derivatives(self.cycle.steps[:count]),
            "diagrams": (chords.at_nodes[:count], chords.again().at_nodes[:count]),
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


def _magnitudes(velocity: Scalars, acceleration: Scalars) -> tuple[float, float]:
    return abs(float(velocity[0])), abs(float(acceleration[0]))
