"""Three linkages designed from the extreme positions of their output links.

The crank OA turns about the origin. Lengths are metres, angles degrees.
"""

import cmath
import math
from abc import ABC, abstractmethod
from typing import Any, ClassVar, NamedTuple

import numpy as np

from planplot.errors import InputError
from planplot.numeric.vectors import Scalars
from planplot.subjects.synthesis.model import CrankRockerTask, SliderCrankTask, SlottedLinkTask, Task

GOOD_TRANSMISSION = 40.0  # the least transmission angle that is usually allowed
SLOT_RESERVE = 1.25  # the slotted link over the block's greatest distance from its pivot


class Turning(NamedTuple):
    """Grashof's condition for the crank to turn right round: `less` must be less than `more`."""

    less: float
    more: float

    @property
    def met(self) -> bool:
        return self.less < self.more * (1 - 1e-6)


class Design(ABC):
    """`tips` are the two extreme places of the point B, and `pins` those of A that go with them."""

    kind: ClassVar[str]
    crank: float
    tips: tuple[complex, complex]
    pins: tuple[complex, complex]

    @property
    @abstractmethod
    def lengths(self) -> dict[str, float]:
        """By the names that a file's expressions may use."""

    @property
    @abstractmethod
    def turning(self) -> Turning: ...

    @property
    @abstractmethod
    def transmission(self) -> float:
        """The worst transmission angle over a turn."""

    @abstractmethod
    def tables(self, metres: float) -> dict[str, Any]:
        """The linkage as a file would give it, in a unit of so many metres."""

    @property
    def overlap(self) -> float:
        """θ: by how much the crank's two angles between the extreme positions differ from 180°."""
        return abs(math.degrees(cmath.phase(-self.pins[0] / self.pins[1])))

    @property
    def time_ratio(self) -> float:
        return (180 + self.overlap) / (180 - self.overlap)

    @property
    def working_angle(self) -> int:
        """A round crank angle well inside the slower stroke, for a file that names none."""
        first, second = self.pins
        away = 60 if (first / second).imag > -1e-9 else -60
        return (15 * round(math.degrees(cmath.phase(first)) / 15) + away) % 360

    def results(self) -> dict[str, Any]:
        return {
            "kind": self.kind,
            "lengths": self.lengths,
            "time_ratio": self.time_ratio,
            "grashof": {"met": self.turning.met, **self.turning._asdict()},
            "transmission_angle": self.transmission,
        }


class RodDesign(Design):
    """At one extreme position the crank and the coupler lie end to end, and at the other they overlap."""

    def __init__(self, first: complex, second: complex) -> None:
        near, far = sorted((first, second), key=abs)
        self.tips = (far, near)
        self.crank, self.coupler = (abs(far) - abs(near)) / 2, (abs(far) + abs(near)) / 2
        self.pins = (cmath.rect(self.crank, cmath.phase(far)), -cmath.rect(self.crank, cmath.phase(near)))

    def _links(self, third: dict[str, Any]) -> dict[str, Any]:
        return {"1": _bar("O", "A"), "2": _bar("A", "B"), "3": third}


class CrankRocker(RodDesign):
    kind = "crank-rocker"

    def __init__(self, task: CrankRockerTask) -> None:
        self.task, self.pivot, self.base = task, task.pivot, abs(task.pivot)
        if self.base < 1e-6 * task.rocker:
            raise InputError(
                "it is the crank's pivot too", place="synthesis.pivot", mend="Move it from [0, 0]"
            )
        arms = [cmath.rect(task.rocker, math.radians(task.angle + turned)) for turned in (0, task.swing)]
        self.extremes = [task.pivot + arm for arm in arms]
        super().__init__(*self.extremes)
        self.side = 1j * task.pivot * math.copysign(1, (arms[0] / task.pivot).imag) / self.base
        if min((arm / self.side).real for arm in arms) < 1e-3 * task.rocker:
            line = math.degrees(cmath.phase(task.pivot)) % 180
            raise InputError(
                f"the rocker would reach or cross the line of the pivots, which lies at {line:.1f}° and "
                f"{line + 180:.1f}°, and no crank can take it there",
                place="synthesis",
                mend="Keep both extreme positions on one side of that line, or move the pivot",
            )

    @property
    def lengths(self) -> dict[str, float]:
        return {"l_OA": self.crank, "l_AB": self.coupler, "l_BC": self.task.rocker, "l_OC": self.base}

    @property
    def turning(self) -> Turning:
        first, second, longest = sorted((self.coupler, self.task.rocker, self.base))
        return Turning(self.crank + longest, first + second)

    @property
    def joint_angles(self) -> tuple[float, float]:
        """The least and the greatest angle ABC: with the crank along the line of the pivots."""
        rocker = self.task.rocker
        least, greatest = (
            math.degrees(math.acos((self.coupler**2 + rocker**2 - gap**2) / (2 * self.coupler * rocker)))
            for gap in (self.base - self.crank, self.base + self.crank)
        )
        return least, greatest

    @property
    def transmission(self) -> float:
        return min(self.joint_angles[0], 180 - self.joint_angles[1])

    def tables(self, metres: float) -> dict[str, Any]:
        return {
            "frame": {"O": [0, 0], "C": _place(self.task.pivot, metres)},
            "link": self._links({"points": {"C": 0, "B": "l_BC"}}),
            "assembly": {"B": _place(self.task.pivot + self.side * self.task.rocker, metres)},
        }


class SliderCrank(RodDesign):
    """`offset` is the guide's distance from the crank's pivot, to the left of the guide's direction."""

    kind = "slider-crank"

    def __init__(self, task: SliderCrankTask) -> None:
        self.task, self.along = task, cmath.rect(1, math.radians(task.angle))
        crank, rod, self.offset = _slider_lengths(task)
        near = 2 * crank * rod / task.stroke - task.stroke / 2
        if not near > 1e-3 * rod:
            raise InputError(
                "no slider-crank whose crank turns right round has these data",
                place="synthesis",
                mend="Take a smaller time_ratio or offset, or change rod_ratio"
                if task.rod_ratio
                else f"The offset must be less than {_greatest_offset(task):.3g} of the stroke",
            )
        super().__init__(*(complex(x, self.offset) * self.along for x in (near, near + task.stroke)))

    @property
    def optimised(self) -> bool:
        """Whether the data left a choice, which was made for the best transmission angle."""
        return self.task.rod_ratio is None and self.task.offset is None

    @property
    def lengths(self) -> dict[str, float]:
        return {"l_OA": self.crank, "l_AB": self.coupler, "e": self.offset}

    @property
    def turning(self) -> Turning:
        return Turning(self.crank + abs(self.offset), self.coupler)

    @property
    def transmission(self) -> float:
        return math.degrees(math.acos(self.turning.less / self.coupler))

    def tables(self, metres: float) -> dict[str, Any]:
        guide = {"on": 0, "through": _place(1j * self.along * self.offset, metres), "angle": self.task.angle}
        return {
            "frame": {"O": [0, 0]},
            "link": self._links({"points": {"B": 0}, "slides": guide}),
            "assembly": {"B": _place(self.tips[0], metres)},
        }


class SlottedLink(Design):
    """The slotted link CB swings about a pivot under the crank's, and touches the crank's circle."""

    kind = "slotted-link"

    def __init__(self, task: SlottedLinkTask) -> None:
        self.task = task
        half = _overlap(task.time_ratio) / 2
        self.lever = task.stroke / (2 * math.sin(half))
        self.base = task.centres or self.lever / (SLOT_RESERVE * (1 + math.sin(half)))
        self.crank, self.pivot = self.base * math.sin(half), -1j * self.base
        left, right = (cmath.rect(1, math.pi / 2 + turned) for turned in (half, -half))
        self.tips = (self.pivot + self.lever * left, self.pivot + self.lever * right)
        self.pins = (1j * self.crank * left, -1j * self.crank * right)
        # The ram's guide halves the rise of the tip's arc, so that the rod leans equally either way.
        self.rise = self.lever * (1 - math.cos(half))
        self.guide = self.lever - self.base - self.rise / 2
        if self.base + self.crank > self.lever:
            most = self.lever / (1 + math.sin(half)) / task.stroke
            mend = f"It may be {most:.3g} of the stroke at most"
            raise InputError("the block would run off the slotted link", place="synthesis.centres", mend=mend)
        if task.rod and task.rod < 0.51 * self.rise:
            mend = f"It must be more than {0.51 * self.rise / task.stroke:.3g} of the stroke"
            raise InputError("the rod cannot reach the ram's guide", place="synthesis.rod", mend=mend)

    @property
    def lengths(self) -> dict[str, float]:
        lengths = {"l_OA": self.crank, "l_BC": self.lever, "l_OC": self.base}
        return lengths | ({"l_BD": self.task.rod, "y_D": self.guide} if self.task.rod else {})

    @property
    def turning(self) -> Turning:
        return Turning(self.crank, self.base)

    @property
    def transmission(self) -> float:
        """The block always presses square to the slot, so only a rod can make it less than 90°."""
        return math.degrees(math.acos(self.rise / (2 * self.task.rod))) if self.task.rod else 90.0

    def tables(self, metres: float) -> dict[str, Any]:
        links = {
            "1": _bar("O", "A"),
            "2": {"points": {"A": 0}, "slides": {"on": 3}},
            "3": {"points": {"C": 0, "B": "l_BC"}},
        }
        tables = {"frame": {"O": [0, 0], "C": _place(self.pivot, metres)}, "link": links}
        if not self.task.rod:
            return tables
        ram = {"points": {"D": 0}, "slides": {"on": 0, "through": [0, "y_D"], "angle": 0}}
        return tables | {"link": links | {"4": _bar("B", "D"), "5": ram}, "assembly": {"D": "left"}}


def synthesise(task: Task) -> Design:
    if isinstance(task, CrankRockerTask):
        return CrankRocker(task)
    return SliderCrank(task) if isinstance(task, SliderCrankTask) else SlottedLink(task)


def _bar(start: str, end: str) -> dict[str, Any]:
    return {"points": {start: 0, end: f"l_{start}{end}"}}


def _place(at: complex, metres: float) -> list[float]:
    return [at.real / metres, at.imag / metres]


def _overlap(time_ratio: float) -> float:
    """θ in radians."""
    return math.pi * (time_ratio - 1) / (time_ratio + 1)


def _greatest_offset(task: SliderCrankTask) -> float:
    """In strokes: with more, the near extreme position lies behind the crank's pivot."""
    return 1 / math.tan(_overlap(task.time_ratio or 1))


def _slider_lengths(task: SliderCrankTask) -> tuple[float, float, float]:
    """Crank, rod and offset, from the triangle of the pivot and the slider's extreme places.

    The crank is zero where there is no such triangle.
    """
    stroke, ratio, offset = task.stroke, task.rod_ratio, task.offset or 0.0
    if task.time_ratio is None:
        assert ratio is not None
        square = (ratio**2 - 1) ** 2 - (4 * ratio * offset / stroke) ** 2
        crank = stroke / ratio * math.sqrt((ratio**2 + 1 + math.sqrt(square)) / 8) if square >= 0 else 0.0
        return crank, ratio * crank, offset
    theta = _overlap(task.time_ratio)
    if task.offset is not None:
        crank = math.sqrt(max(stroke**2 / 4 - abs(offset) * stroke * math.tan(theta / 2) / 2, 0))
        return crank, math.sqrt(crank**2 + abs(offset) * stroke / math.sin(theta)), offset
    ratio = ratio or _best_rod_ratio(theta)
    crank = stroke / (2 * math.hypot(ratio * math.sin(theta / 2), math.cos(theta / 2)))
    return crank, ratio * crank, crank**2 * (ratio**2 - 1) * math.sin(theta) / stroke


def _best_rod_ratio(theta: float) -> float:
    """The one that makes the worst transmission angle greatest, to three digits."""
    ratios: Scalars = np.geomspace(1, 1 / math.tan(theta / 2) ** 2, 5001)[1:-1]
    diagonal = 2 * np.hypot(ratios * math.sin(theta / 2), math.cos(theta / 2))
    cosines = (1 + (ratios**2 - 1) * math.sin(theta) / diagonal) / ratios
    best = float(ratios[cosines.argmin()])
    return 1 + float(f"{best - 1:.3g}")
