"""The power that friction takes in each pair, and the efficiency over the cycle.

The reactions are those found without friction: the usual first approximation.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from planplot.errors import InputError
from planplot.numeric.vectors import Scalars
from planplot.subjects.friction.model import Friction
from planplot.subjects.linkage.solve.analysis import Analysis
from planplot.subjects.linkage.solve.equilibrium import Reaction
from planplot.subjects.linkage.solve.poses import guide_line
from planplot.subjects.linkage.solve.solved_cycle import SolvedCycle
from planplot.subjects.linkage.solve.structure import Pair

_STEPS = 1440  # of the cycle, for the mean powers
_NOISE = 1e-9


class Bearing(NamedTuple):
    """`size` is a pin's diameter or a slider's length; a slider that carries no moment needs none."""

    pair: Pair
    coefficient: float
    size: float | None
    bush: bool


class Loss(NamedTuple):
    """`pressure` is all the force that presses the surfaces together, and `speed` is in rad/s or m/s.

    `moment` tilts a slider about the middle of its contact.
    """

    bearing: Bearing
    reaction: Reaction
    moment: Scalars
    pressure: Scalars
    speed: Scalars
    power: Scalars


@dataclass(frozen=True)
class Powers:
    """Means over the cycle, in watts. A load is driving or useful by the sign of its work in a cycle."""

    lost: tuple[float, ...]  # in each pair
    driving: float
    useful: float

    @property
    def friction(self) -> float:
        return sum(self.lost)

    @property
    def supplied(self) -> float:
        """By the driving loads, and by the crank if they are not enough."""
        return max(self.driving, self.useful + self.friction)

    @property
    def efficiency(self) -> float | None:
        """None if nothing useful is done."""
        done = self.supplied - self.friction
        return done / self.supplied if done > _NOISE * self.supplied else None


class Losses:
    """Over the cycle the crank turns steadily; one that cannot turn goes over its working span and back."""

    def __init__(self, solved: SolvedCycle, friction: Friction) -> None:
        self.solved = solved
        pairs = solved.linkage.structure.pairs
        _refuse_strangers(friction, pairs)
        self.bearings = [_bearing(friction, pair) for pair in pairs]

    def at(self, analysis: Analysis) -> list[Loss]:
        reactions = analysis.statics.reactions([bearing.pair for bearing in self.bearings])
        return [_loss(analysis, *each) for each in zip(self.bearings, reactions, strict=True)]

    @cached_property
    def means(self) -> Powers:
        cycle, speed = self.solved.cycle, self.solved.speed
        middles = (np.arange(_STEPS) + 0.5) * cycle.span.width / _STEPS
        runs = [self.solved.steady(middles, way * speed) for way in ((1,) if cycle.turns_fully else (1, -1))]
        lost = np.mean([[loss.power for loss in self.at(run)] for run in runs], axis=(0, 2))
        powers = [[load.power(run.motion) for load in run.loads if load.kind == "load"] for run in runs]
        works = [
            float(np.mean(each))
            for each in zip(*powers, strict=True)
            # A constant force does no work in a cycle, and what the steps leave of it must not count.
            if abs(np.mean(each)) > 1e-6 * np.abs(each).mean()
        ]
        driving, useful = (sum(max(sign * work, 0.0) for work in works) for sign in (1, -1))
        return Powers(tuple(lost.tolist()), driving, useful)

    def results(self, analysis: Analysis) -> dict[str, Any]:
        """Each pair's `power` has an entry for each position of the analysis."""
        means = self.means
        pairs = [
            {
                "links": list(loss.bearing.pair.links),
                "coefficient": loss.bearing.coefficient,
                "diameter" if loss.bearing.pair.point else "length": loss.bearing.size,
                "power": loss.power.tolist(),
                "mean_power": mean,
            }
            for loss, mean in zip(self.at(analysis), means.lost, strict=True)
        ]
        return {
            "pairs": pairs,
            "mean_power": means.friction,
            "supplied_power": means.supplied,
            "efficiency": means.efficiency,
        }


def _loss(analysis: Analysis, bearing: Bearing, reaction: Reaction) -> Loss:
    motion, pair, force = analysis.motion, bearing.pair, reaction.force
    size = np.abs(force.vector)
    if pair.slider is None:
        assert bearing.size is not None
        speed = np.abs(motion.links[pair.links[0]].omega - motion.links[pair.links[1]].omega)
        return Loss(
            bearing, reaction, 0 * size, size, speed, bearing.coefficient * size * speed * bearing.size / 2
        )

    through, _ = guide_line(analysis.mechanism, pair, pair.other(pair.slider), motion.poses)
    middle = through if bearing.bush else motion.poses[pair.slider].origin
    moment = np.abs(sum((action.moment(middle) for action in reaction.actions), 0 * size))
    noise = _NOISE * analysis.force_scale.max() * analysis.driver.arm
    moment[moment < noise] = 0
    if bearing.size is None and bearing.coefficient and moment.any():
        raise InputError(
            f"the sliding pair {_name(pair)} carries a moment, so its friction depends on its length",
            place="[friction]",
            mend=f'Give `length`, or "{_name(pair)}" = {{ length = ... }} in [friction.pair]',
        )
    # The ends of the slider take R/2 ± M/l, on one side of the guide or on opposite sides.
    pressure = np.maximum(size, 2 * moment / bearing.size) if bearing.size else size
    first, second = (motion.point_at(link, middle).v for link in pair.links)
    speed = np.abs(first - second)
    return Loss(bearing, reaction, moment, pressure, speed, bearing.coefficient * pressure * speed)


def _name(pair: Pair) -> str:
    return "{}-{}".format(*pair.links)


def _bearing(friction: Friction, pair: Pair) -> Bearing:
    """What is given for the two links comes first, then for the hinge, then for all pairs of the kind."""
    kind = "turning" if pair.point else "sliding"
    own = [friction.own[key] for key in (pair.links, pair.point) if key in friction.own and key is not None]
    for contact in own:
        if (contact.length or contact.bush) if pair.point else contact.diameter:
            wrong, right = ("length or bush", "diameter") if pair.point else ("diameter", "length")
            raise InputError(f"a {kind} pair has no {wrong}", place=contact.place, mend=f"Give its {right}")
    given = [*own, friction.turning if pair.point else friction.sliding]
    coefficient = next((each.coefficient for each in given if each.coefficient is not None), None)
    size = next(filter(None, (each.diameter or each.length for each in given)), None)
    if coefficient is None or (pair.point and size is None):
        lacking, key = ("coefficient", kind) if coefficient is None else ("diameter", "diameter")
        raise InputError(
            f"the {kind} pair {pair.point or _name(pair)} has no {lacking}",
            place="[friction]",
            mend=f"Give `{key}` for all {kind} pairs, or its own {lacking} in [friction.pair]",
        )
    return Bearing(pair, coefficient, size, any(each.bush for each in own))


def _refuse_strangers(friction: Friction, pairs: tuple[Pair, ...]) -> None:
    for key, contact in friction.own.items():
        if not any(key in (pair.links, pair.point) for pair in pairs):
            names = (f"{_name(pair)} ({pair.point})" if pair.point else _name(pair) for pair in pairs)
            raise InputError(
                "there is no such pair", place=contact.place, mend=f"The pairs are {', '.join(names)}"
            )
