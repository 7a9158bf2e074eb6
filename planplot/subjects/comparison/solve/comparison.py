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


class Comparison(SolvedCycle):
    """A solved cycle whose exact derivatives come from closed formulas."""

    def __init__(self, linkage: Linkage, angle: float, count: int) -> None:
        super().__init__(linkage, angle, count)
        self.form = recognise(linkage)

    def phi(self, angles: Scalars) -> Scalars:
        """The crank's angle in the formulas' own axes, in radians from −π up to π."""
        return (self.form.phi(self.linkage.driver.direction(angles)) + np.pi) % (2 * np.pi) - np.pi

    @cached_property
    def solution(self) -> Solution:
        """At the working position."""
        return self.form.solve(self.phi(np.array([self.cycle.working_angle])))

    def derivatives(self, turned: Scalars) -> tuple[Scalars, Scalars]:
        def rates(steps: Scalars) -> tuple[Scalars, Scalars]:
            output = self.form.solve(self.phi(self.cycle.angles(steps))).output
            return output.rates(self.mechanism.drive.sense * self.speed)

        # The diagrams count the way that the link sets out as positive, and the formulas go by their axes.
        sign = np.sign(rates(self.cycle.fine_steps)[0] @ self.output(self.cycle.fine_steps).speed)
        speed, acceleration = rates(turned)
        return sign * speed, sign * acceleration

    @cached_property
    def rates(self) -> list[Rates]:
        """Of the output link; then of the rod's turning, or of the block's sliding in its slot."""
        form, motion, drive = self.form, self.working.motion, self.mechanism.drive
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
            Rates(*link, _sizes(*coordinate.rates(drive.omega, drive.epsilon)), _sizes(*plans))
            for link, coordinate, plans in zip(links, self.solution, by_plans, strict=True)
        ]

    @cached_property
    def ways(self) -> dict[str, tuple[Scalars, Scalars]]:
        """The output's steady velocity and acceleration at the numbered positions, by each method."""
        steps = self.cycle.steps[: self.cycle.count]
        plans, chords = self.output(steps), (self.chords.at_nodes, self.chords.again().at_nodes)
        return {
            "analytic": self.derivatives(steps),
            "diagrams": (chords[0][: self.cycle.count], chords[1][: self.cycle.count]),
            "plans": (plans.speed, plans.acceleration),
        }

    def errors(self, way: str) -> list[float]:
        """A method's greatest errors of velocity and of acceleration, in per cent of the exact peak."""
        return [
            float(100 * np.abs(found - exact).max() / (np.abs(exact).max() or 1))
            for found, exact in zip(self.ways[way], self.ways["analytic"], strict=True)
        ]

    def results(self) -> dict[str, Any]:
        steps, names = self.cycle.steps[: self.cycle.count], ("velocity", "acceleration")
        found: dict[str, Any] = {
            "mechanism": self.form.kind,
            "link": self.form.output,
            "angles": self.cycle.printed(self.cycle.angles(steps)).tolist(),
            "analytic": dict(zip(names, (rates.tolist() for rates in self.ways["analytic"]), strict=True)),
        }
        for way in ("diagrams", "plans"):
            found[way] = dict(zip(names, (rates.tolist() for rates in self.ways[way]), strict=True))
            found[way]["error_percent"] = dict(zip(names, self.errors(way), strict=True))
        return found


def _sizes(velocity: Scalars, acceleration: Scalars) -> tuple[float, float]:
    return abs(float(velocity[0])), abs(float(acceleration[0]))
