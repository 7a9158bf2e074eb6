"""The ratios of a gear train and the speed of every member, by Willis's method.

Speeds are in rpm, counter-clockwise positive. They are found in exact fractions, since a planetary
stage with a great ratio takes the small difference of large numbers.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from planplot.errors import InputError
from planplot.subjects.trains.model import Train, TrainStage
from planplot.text.messages import Message

_MOST_RATIO = 1_000_000  # of one stage with its carrier stopped


def omega_of(rpm: float) -> float:
    """Return the angular velocity in rad/s."""
    return math.pi * rpm / 30


@dataclass(frozen=True)
class StageMotion:
    """The ratios and the speeds of one stage."""

    stage: TrainStage
    basic_ratio: Fraction  # from the first wheel to the last, with the carrier stopped
    ratio: float | None  # a differential's holds for its given speeds only, and is None if its output stands
    speeds: Mapping[str, float]  # of each member; a bevel planet's is about its own axle

    @property
    def is_coaxial(self) -> bool:
        """Whether unshifted wheels of one module would put both central wheels on one axis."""
        if not self.stage.carrier or not self.stage.is_cylindrical:
            return True
        return self.stage.axis_gap == 0

    @property
    def relative_speeds(self) -> dict[str, float]:
        """The speed of each planet relative to the carrier."""
        carrier_rpm = self.speeds.get(self.stage.carrier, 0.0) if self.stage.is_cylindrical else 0.0
        return {name: self.speeds[name] - carrier_rpm for name in self.stage.planets}

    def results(self) -> dict[str, Any]:
        stage = self.stage
        common = {"kind": stage.kind, "input": stage.input, "output": stage.output, "ratio": self.ratio}
        if not stage.carrier:
            return common
        return common | {
            "basic_ratio": float(self.basic_ratio),
            "coaxial": self.is_coaxial,
            "planets_relative_rpm": self.relative_speeds,
        }


class TrainMotion:
    """The speeds of all the members of a train, and its overall ratio."""

    def __init__(self, train: Train, stages: list[StageMotion]) -> None:
        self.train = train
        self.stages = stages
        self.speeds = {name: rpm for stage in stages for name, rpm in stage.speeds.items()}
        self.output_rpm = self.speeds[train.output]

    @property
    def ratio(self) -> float | None:
        """The input's speed over the output's. It is None if a differential makes the output stand still."""
        ratios = [stage.ratio for stage in self.stages if stage.ratio is not None]
        if len(ratios) == len(self.stages):
            return math.prod(ratios)  # which holds for a train at rest too
        return self.train.rpm / self.output_rpm if self.output_rpm else None


class SolvedTrain:
    """The result of the work, which a linkage and a machine read."""

    def __init__(
        self, motion: TrainMotion, is_main_work: bool, crank: str = "1", is_steady: bool = True
    ) -> None:
        self.motion = motion
        self.crank = crank  # the number of the link that it drives
        self.is_steady = is_steady  # whether that link is taken to turn uniformly
        self.is_main_work = is_main_work  # if not, it drives a crank and is presented briefly
        self.input_rpm = motion.train.rpm  # of the motor
        self.rpm = motion.output_rpm  # of the output shaft, which is the crank's

    def results(self) -> dict[str, Any]:
        motion = self.motion
        return {
            "mobility": motion.train.mobility,
            "ratio": motion.ratio,
            "rpm": self.rpm,
            "omega": omega_of(self.rpm),
            "stages": [stage.results() for stage in motion.stages],
            "speeds": {name: {"rpm": rpm, "omega": omega_of(rpm)} for name, rpm in motion.speeds.items()},
        }


def solve_train(train: Train) -> TrainMotion:
    """Solve the stages in order: each is driven at the output speed of the one before it."""
    stages = []
    rpm = train.rpm
    for index, stage in enumerate(train.stages):
        stages.append(_solve_stage(stage, Fraction(rpm), index))
        rpm = stages[-1].speeds[stage.output]
    return TrainMotion(train, stages)


def _fixed_axis_ratios(stage: TrainStage) -> dict[str, Fraction]:
    """Return the ratio from the first wheel to each wheel, with the carrier stopped."""
    ratios = {}
    ratio = Fraction(1)
    for mesh in stage.meshes:
        ratios[mesh.first] = ratio
        ratio *= mesh.sign * Fraction(mesh.teeth[1], mesh.teeth[0])
        ratios[mesh.second] = ratio
    return ratios


def _solve_stage(stage: TrainStage, input_rpm: Fraction, index: int) -> StageMotion:
    def refusal(cause: Message) -> InputError:
        return InputError(cause, place=f"train.stage {index + 1}", key=("train", "stage", index))

    ratios = _fixed_axis_ratios(stage)
    basic_ratio = ratios[stage.last]
    if not all(1 / _MOST_RATIO <= abs(ratio) <= _MOST_RATIO for ratio in ratios.values()):
        raise refusal(Message("train.refusal.great_ratio", limit=_MOST_RATIO))
    if not stage.carrier:
        speeds = {name: float(input_rpm / ratio) for name, ratio in ratios.items()}
        return StageMotion(stage, basic_ratio, float(basic_ratio), speeds)
    if basic_ratio == 1:
        raise refusal(Message("train.refusal.no_ratio", first=stage.first, last=stage.last))

    # Willis's equation, (n_first − n_H) / (n_last − n_H) = u, is written as Σ factor · n = 0.
    factors = {stage.first: Fraction(1), stage.last: -basic_ratio, stage.carrier: basic_ratio - 1}
    n = {stage.input: input_rpm, stage.held: Fraction(stage.held_rpm or 0)}
    n[stage.output] = -sum(factors[name] * rpm for name, rpm in n.items()) / factors[stage.output]
    for planet in stage.planets:
        relative = (n[stage.first] - n[stage.carrier]) / ratios[planet]
        n[planet] = n[stage.carrier] + relative if stage.is_cylindrical else relative

    ratio = None
    if stage.held_rpm is None:
        ratio = float(-factors[stage.output] / factors[stage.input])
    elif n[stage.output]:
        ratio = float(input_rpm / n[stage.output])
    return StageMotion(stage, basic_ratio, ratio, {name: float(n[name]) for name in stage.members})
