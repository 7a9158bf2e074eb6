"""A link's moment of inertia about its centre of mass S, found in two ways. Units are SI."""

import math
from collections.abc import Iterator
from statistics import fmean
from typing import Any

from planplot.input import slips
from planplot.input.readings import GRAVITY
from planplot.subjects.inertia.model import MeasuredLink, read_link
from planplot.text.messages import Amount, Message
from planplot.work import Inputs

# The substitute masses give 3 times the true value even for a uniform rod. More suggests a wrong reading.
_SUSPICIOUS_RATIO = 4
_USUAL_LENGTHS = (0.02, 3.0)  # m
_LEAST_BORE = 0.01  # of the length
_LEAST_ARM = 0.1  # of the length, from either eye to the centre of mass


class LinkInertia:
    """The calculation. Every step is kept, because the report shows it."""

    def __init__(self, link: MeasuredLink) -> None:
        self.link = link
        self.mass = link.weight / GRAVITY
        self.arm_a = link.reaction * link.length / link.weight  # from A to S, by the moments about A
        self.arm_b = link.length - self.arm_a

        # Two substitute masses at A and B have the same mass and the same centre of mass as the link.
        self.mass_a = self.mass * self.arm_b / link.length
        self.mass_b = self.mass - self.mass_a
        self.by_masses = self.mass_a * self.arm_a**2 + self.mass_b * self.arm_b**2

        # The physical pendulum gives the moment about the knife edge. Steiner's theorem moves it to S.
        self.suspension = self.arm_a + link.bore_a / 2  # from the knife edge to S
        self.periods = [time / link.swings for time in link.times]
        self.period = fmean(self.periods)
        self.by_pendulum = (
            link.weight * self.suspension * (self.period**2 / math.tau**2 - self.suspension / GRAVITY)
        )

    @property
    def difference(self) -> float:
        """The difference between the two methods, as a share of the pendulum's result."""
        return abs(self.by_pendulum - self.by_masses) / self.by_pendulum

    @property
    def gyration_radius(self) -> float:
        """The radius of gyration about S, by the pendulum."""
        return math.sqrt(self.by_pendulum / self.mass)

    def results(self) -> dict[str, Any]:
        """Return what `solve --json` prints. These keys are public: never rename one."""
        return {
            "mass": self.mass,
            "arms": [self.arm_a, self.arm_b],
            "substitute_masses": [self.mass_a, self.mass_b],
            "by_substitute_masses": self.by_masses,
            "suspension": self.suspension,
            "period": self.period,
            "by_pendulum": self.by_pendulum,
            "gyration_radius": self.gyration_radius,
            "difference": self.difference,
        }


def solve_inertia(inputs: Inputs) -> LinkInertia:
    """Read the link and calculate. Refuse a period that no real body could have."""
    table = inputs.root.section("inertia")
    inertia = LinkInertia(read_link(table))
    if inertia.by_pendulum <= 0:
        cause = Message(
            "inertia.refusal.period",
            period=inertia.period,
            suspension=1000 * inertia.suspension,
            shortest=math.tau * math.sqrt(inertia.suspension / GRAVITY),  # the period of a simple pendulum
            swings=inertia.link.swings,
        )
        raise table.refusal(cause, "times")
    return inertia


def inertia_remarks(inertia: LinkInertia) -> Iterator[Message]:
    """Warn if the two methods disagree too much, or if a number looks like a slip."""
    link, ratio = inertia.link, inertia.by_masses / inertia.by_pendulum
    if not 1 / _SUSPICIOUS_RATIO < ratio < _SUSPICIOUS_RATIO:
        yield Message("inertia.notice.apart")
    yield from slips.unusual_length(("inertia", "length"), link.length, *_USUAL_LENGTHS)
    yield from slips.unusual_length(("inertia", "bores"), link.bore_a, _LEAST_BORE * link.length, math.inf)
    yield from slips.too_heavy("inertia", inertia.mass, link.length)
    yield from slips.scatter(("inertia", "weight"), link.weights, "N")
    yield from slips.scatter(("inertia", "reaction"), link.reactions, "N")
    yield from slips.scatter(("inertia", "times"), link.times, "s")
    if min(inertia.arm_a, inertia.arm_b) < _LEAST_ARM * link.length:
        reaction, weight = Amount(link.reaction, "N"), Amount(link.weight, "N")
        yield Message("inertia.notice.at_eye", reaction=reaction, weight=weight).about("inertia", "reaction")
