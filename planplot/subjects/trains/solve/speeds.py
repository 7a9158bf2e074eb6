"""The ratios of a gear train and the speed of every wheel, by Willis's method.

Speeds are turns a minute, counter-clockwise positive.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from planplot.errors import InputError
from planplot.subjects.trains.model import Stage, Train

MOST_RATIO = 1_000_000  # of one stage with its carrier stopped


def omega(rpm: float) -> float:
    return math.pi * rpm / 30


@dataclass(frozen=True)
class StageMotion:
    """`basic_ratio` is from the first wheel to the last with the carrier, if there is one, stopped.

    A differential's `ratio` holds for its given speeds only, and is None if its output stands still.
    """

    stage: Stage
    basic_ratio: Fraction
    ratio: float | None
    speeds: Mapping[str, float]  # of each wheel and the carrier; a bevel planet's is about its own axle

    @property
    def coaxial(self) -> bool:
        """Whether unshifted wheels of one module would put both central wheels on one axis."""
        if not self.stage.carrier or not self.stage.plane:
            return True
        spans = [mesh.span for mesh in self.stage.meshes]
        return 2 * max(spans) <= sum(spans)

    def results(self) -> dict[str, Any]:
        stage = self.stage
        found = {"kind": stage.kind, "input": stage.input, "output": stage.output, "ratio": self.ratio}
        if not stage.carrier:
            return found
        return found | {
            "basic_ratio": float(self.basic_ratio),
            "coaxial": self.coaxial,
            "planets_relative_rpm": {name: self.relative(name) for name in stage.planets},
        }

    def relative(self, name: str) -> float:
        """A planet's speed as seen from the carrier."""
        return self.speeds[name] - (self.speeds[self.stage.carrier] if self.stage.plane else 0)


@dataclass(frozen=True)
class TrainMotion:
    train: Train
    stages: tuple[StageMotion, ...]

    @property
    def speeds(self) -> dict[str, float]:
        return {name: rpm for stage in self.stages for name, rpm in stage.speeds.items()}

    @property
    def rpm(self) -> float:
        """Of the output."""
        return self.speeds[self.train.output]

    @property
    def omega(self) -> float:
        return omega(self.rpm)

    @property
    def ratio(self) -> float | None:
        ratios = [stage.ratio for stage in self.stages if stage.ratio is not None]
        if len(ratios) == len(self.stages):
            return math.prod(ratios)
        return self.train.rpm / self.rpm if self.rpm else None

    def results(self) -> dict[str, Any]:
        return {
            "mobility": self.train.mobility,
            "ratio": self.ratio,
            "rpm": self.rpm,
            "omega": self.omega,
            "stages": [stage.results() for stage in self.stages],
            "speeds": {name: {"rpm": rpm, "omega": omega(rpm)} for name, rpm in self.speeds.items()},
        }


def solve_train(train: Train) -> TrainMotion:
    solved = []
    rpm = train.rpm
    for number, stage in enumerate(train.stages, 1):
        solved.append(_solve_stage(stage, rpm, f"train.stage {number}"))
        rpm = solved[-1].speeds[stage.output]
    return TrainMotion(train, tuple(solved))


def _ratios(stage: Stage) -> dict[str, Fraction]:
    """From the first wheel to each wheel, with the carrier stopped."""
    ratios = {}
    ratio = Fraction(1)
    for mesh in stage.meshes:
        ratios[mesh.first] = ratio
        ratio *= mesh.sign * Fraction(mesh.teeth[1], mesh.teeth[0])
        ratios[mesh.second] = ratio
    return ratios


def _solve_stage(stage: Stage, rpm: float, place: str) -> StageMotion:
    ratios = _ratios(stage)
    basic = ratios[stage.last]
    if not all(1 / MOST_RATIO <= abs(ratio) <= MOST_RATIO for ratio in ratios.values()):
        cause = f"the stage changes the speed more than {MOST_RATIO:,} times"
        raise InputError(cause, mend="Check the numbers of teeth", place=place)
    if not stage.carrier:
        speeds = {name: float(Fraction(rpm) / ratio) for name, ratio in ratios.items()}
        return StageMotion(stage, basic, float(basic), speeds)

    # Willis's equation, as weights whose products with the three speeds add up to nothing.
    weights = {stage.first: Fraction(1), stage.last: -basic, stage.carrier: basic - 1}
    if basic == 1:
        raise InputError(
            f"with these teeth wheels {stage.first} and {stage.last} always turn together, whatever the "
            "carrier does, so the stage has no ratio",
            mend="Check the numbers of teeth, and which meshes are internal",
            place=place,
        )
    known = {stage.input: Fraction(rpm), stage.held: Fraction(stage.held_rpm or 0)}
    output = -sum(weights[name] * speed for name, speed in known.items()) / weights[stage.output]
    known[stage.output] = output
    carrier = known[stage.carrier]
    carried = carrier if stage.plane else 0
    known |= {name: carried + (known[stage.first] - carrier) / ratios[name] for name in stage.planets}
    speeds = {name: float(known[name]) for name in (*stage.wheels, stage.carrier)}
    if stage.held_rpm is None:
        return StageMotion(stage, basic, float(-weights[stage.output] / weights[stage.input]), speeds)
    return StageMotion(stage, basic, float(known[stage.input] / output) if output else None, speeds)
