"""Three linkages designed from the extreme positions of their output links.

The crank OA turns about the origin, and drives the point B. Lengths are metres, and angles are degrees.
"""

import cmath
import math
from abc import ABC, abstractmethod
from typing import Any, ClassVar, NamedTuple

import numpy as np

from planplot.errors import InputError
from planplot.input.source import Supply
from planplot.numeric.vectors import Scalars
from planplot.subjects.synthesis import model
from planplot.text.messages import Message
from planplot.work import Inputs

ALLOWED_TRANSMISSION_ANGLE = 40.0  # the usual lower limit
SLOT_RESERVE = 1.25  # the slotted link's length over the block's greatest distance from its pivot
_SHORTEST_RAM_ROD = 0.51  # as a share of the sagitta; a rod of half the sagitta would stand upright


class GrashofCondition(NamedTuple):
    """The crank turns right round if the length `less` is less than the length `more`."""

    less: float
    more: float

    @property
    def met(self) -> bool:
        return self.less < self.more * (1 - 1e-6)


class LinkageDesign(ABC):
    """What every design has. Its constructor does the synthesis, and refuses what cannot be built."""

    kind: ClassVar[str]
    crank: float
    extremes: tuple[complex, complex]  # B′ and B″: the two extreme places of B
    crank_pins: tuple[complex, complex]  # A′ and A″: the places of A that go with them
    lengths: dict[str, float]  # by the names that a file's expressions may use
    grashof: GrashofCondition
    transmission_angle: float  # the least over a turn

    @abstractmethod
    def file_tables(self, metres: float) -> dict[str, Any]:
        """Return the linkage as a file would give it, in a unit of so many metres."""

    @property
    def overlap_angle(self) -> float:
        """θ: by how much the crank's two angles between the extreme positions differ from 180°."""
        return abs(math.degrees(cmath.phase(-self.crank_pins[0] / self.crank_pins[1])))

    @property
    def time_ratio(self) -> float:
        """K: the time of the slower stroke over that of the faster one."""
        return (180 + self.overlap_angle) / (180 - self.overlap_angle)

    @property
    def working_angle(self) -> int:
        """A crank angle for a file that names none: a multiple of 15°, about 60° into the slower stroke."""
        first, second = self.crank_pins
        into_stroke = 60 if (first / second).imag > -1e-9 else -60
        return (15 * round(math.degrees(cmath.phase(first)) / 15) + into_stroke) % 360


class CouplerDesign(LinkageDesign):
    """A crank with a coupler AB. They lie end to end at B′, and overlap at B″."""

    worst_position: tuple[complex, complex]  # A and B where the transmission angle is least

    def __init__(self, first: complex, second: complex) -> None:
        near, far = sorted((first, second), key=abs)
        self.extremes = (far, near)
        self.crank = (abs(far) - abs(near)) / 2
        self.coupler = (abs(far) + abs(near)) / 2
        self.crank_pins = cmath.rect(self.crank, cmath.phase(far)), -cmath.rect(self.crank, cmath.phase(near))


class CrankRockerDesign(CouplerDesign):
    """The rocker is CB. `frame` is the length OC."""

    kind = "crank-rocker"

    def __init__(self, task: model.CrankRockerTask) -> None:
        self.task, self.pivot, self.frame = task, task.pivot, abs(task.pivot)
        if self.frame < 1e-6 * task.rocker:
            raise InputError(Message("synthesis.refusal.same_pivot"), place="synthesis.pivot")
        arms = [cmath.rect(task.rocker, math.radians(task.angle + turned)) for turned in (0, task.swing)]
        self.swing_ends = [task.pivot + arm for arm in arms]  # the extremes, in the order of the task
        super().__init__(*self.swing_ends)
        # The normal to the line OC, on the rocker's side of it.
        self.normal = 1j * task.pivot * math.copysign(1, (arms[0] / task.pivot).imag) / self.frame
        if min((arm / self.normal).real for arm in arms) < 1e-3 * task.rocker:
            angle = math.degrees(cmath.phase(task.pivot)) % 180
            cause = Message("synthesis.refusal.crosses_frame", angle=angle, opposite=angle + 180)
            raise InputError(cause, place="synthesis")
        self.lengths = {"l_OA": self.crank, "l_AB": self.coupler, "l_BC": task.rocker, "l_OC": self.frame}
        short, middle, longest = sorted((self.coupler, task.rocker, self.frame))
        self.grashof = GrashofCondition(self.crank + longest, short + middle)
        # The angle ABC is least and greatest when the crank lies on the line OC.
        self.joint_angles = [self._joint_angle(self.frame + shift) for shift in (-self.crank, self.crank)]
        self.transmission_angle = min(self.joint_angles[0], 180 - self.joint_angles[1])
        self.worst_position = self._position_on_frame(self.transmission_angle == self.joint_angles[0])

    def _position_on_frame(self, towards_pivot: bool) -> tuple[complex, complex]:
        """Return A and B when the crank lies on the line OC, and points towards C or away from it."""
        along = self.pivot / self.frame
        pin = self.crank * (along if towards_pivot else -along)
        diagonal = ((self.pivot - pin) / along).real
        foot = (self.coupler**2 - self.task.rocker**2 + diagonal**2) / (2 * diagonal)  # of B, from A
        height = math.sqrt(max(self.coupler**2 - foot**2, 0))
        return pin, pin + foot * along + height * self.normal

    def _joint_angle(self, diagonal: float) -> float:
        """Return the angle ABC when AC is so long, by the law of cosines."""
        coupler, rocker = self.coupler, self.task.rocker
        return math.degrees(math.acos((coupler**2 + rocker**2 - diagonal**2) / (2 * coupler * rocker)))

    def file_tables(self, metres: float) -> dict[str, Any]:
        return {
            "frame": {"O": [0, 0], "C": _coordinates(self.pivot, metres)},
            "link": {"1": _bar("O", "A"), "2": _bar("A", "B"), "3": {"points": {"C": 0, "B": "l_BC"}}},
            "assembly": {"B": _coordinates(self.pivot + self.normal * self.task.rocker, metres)},
        }


class SliderCrankDesign(CouplerDesign):
    """The slider is B. `along` is the guide's direction, and `offset` is to the left of it."""

    kind = "slider-crank"

    def __init__(self, task: model.SliderCrankTask) -> None:
        self.task, self.along = task, cmath.rect(1, math.radians(task.angle))
        crank, rod, self.offset = _slider_crank_lengths(task)
        near = 2 * crank * rod / task.stroke - task.stroke / 2  # from O to B″, along the guide
        if not near > 1e-3 * rod:
            mend = Message("synthesis.refusal.change_data")
            if task.time_ratio and not task.rod_ratio:  # a greater offset puts B″ behind the crank's pivot
                mend = Message("synthesis.refusal.lessen_offset", most=1 / math.tan(_theta(task.time_ratio)))
            raise InputError(Message("synthesis.refusal.no_slider_crank"), place="synthesis", mend=mend)
        super().__init__(*(complex(x, self.offset) * self.along for x in (near, near + task.stroke)))
        self.lengths = {"l_OA": self.crank, "l_AB": self.coupler, "e": self.offset}
        self.grashof = GrashofCondition(self.crank + abs(self.offset), self.coupler)
        self.transmission_angle = math.degrees(math.acos(self.grashof.less / self.coupler))
        # The rod leans most when the crank is square to the guide and points away from it.
        pin = -1j * math.copysign(self.crank, self.offset or -1)
        slider = complex(math.sqrt(self.coupler**2 - self.grashof.less**2), self.offset)
        self.worst_position = (pin * self.along, slider * self.along)

    @property
    def auxiliary_centre(self) -> complex | None:
        """Q: the centre of the circle from which the stroke is seen at θ. None unless θ is given."""
        if not self.task.time_ratio or not self.offset:
            return None
        depth = self.task.stroke / (2 * math.tan(_theta(self.task.time_ratio)))
        return sum(self.extremes) / 2 - 1j * self.along * math.copysign(depth, self.offset)

    def file_tables(self, metres: float) -> dict[str, Any]:
        through = _coordinates(1j * self.along * self.offset, metres)
        slider = {"points": {"B": 0}, "slides": {"on": 0, "through": through, "angle": self.task.angle}}
        return {
            "frame": {"O": [0, 0]},
            "link": {"1": _bar("O", "A"), "2": _bar("A", "B"), "3": slider},
            "assembly": {"B": _coordinates(self.extremes[0], metres)},
        }


class SlottedLinkDesign(LinkageDesign):
    """The slotted link CB swings about a pivot under the crank's. At its extremes it touches A's circle."""

    kind = "slotted-link"

    def __init__(self, task: model.SlottedLinkTask) -> None:
        self.task = task
        half_swing = _theta(task.time_ratio) / 2
        self.slotted_link = task.stroke / (2 * math.sin(half_swing))
        self.frame = task.centres or self.slotted_link / (SLOT_RESERVE * (1 + math.sin(half_swing)))
        self.crank, self.pivot = self.frame * math.sin(half_swing), -1j * self.frame
        left, right = (cmath.rect(1, math.pi / 2 + turned) for turned in (half_swing, -half_swing))
        self.extremes = (self.pivot + self.slotted_link * left, self.pivot + self.slotted_link * right)
        self.crank_pins = (1j * self.crank * left, -1j * self.crank * right)
        # The ram's guide halves the sagitta (the height of B's arc), so that the rod leans equally each way.
        self.sagitta = self.slotted_link * (1 - math.cos(half_swing))
        self.guide_level = self.slotted_link - self.frame - self.sagitta / 2
        if self.frame + self.crank > self.slotted_link:
            most = self.slotted_link / (1 + math.sin(half_swing)) / task.stroke
            raise InputError(Message("synthesis.refusal.runs_off", most=most), place="synthesis.centres")
        self.lengths = {"l_OA": self.crank, "l_BC": self.slotted_link, "l_OC": self.frame}
        self.grashof = GrashofCondition(self.crank, self.frame)
        self.transmission_angle = 90.0  # the block always presses square to the slot
        if task.rod:
            if task.rod < _SHORTEST_RAM_ROD * self.sagitta:
                least = _SHORTEST_RAM_ROD * self.sagitta / task.stroke
                raise InputError(Message("synthesis.refusal.ram_rod", least=least), place="synthesis.rod")
            self.lengths |= {"l_BD": task.rod, "y_D": self.guide_level}
            self.transmission_angle = math.degrees(math.acos(self.sagitta / (2 * task.rod)))

    def file_tables(self, metres: float) -> dict[str, Any]:
        block = {"points": {"A": 0}, "slides": {"on": 3}}
        links = {"1": _bar("O", "A"), "2": block, "3": {"points": {"C": 0, "B": "l_BC"}}}
        tables = {"frame": {"O": [0, 0], "C": _coordinates(self.pivot, metres)}, "link": links}
        if not self.task.rod:
            return tables
        ram = {"points": {"D": 0}, "slides": {"on": 0, "through": [0, "y_D"], "angle": 0}}
        return tables | {"link": links | {"4": _bar("B", "D"), "5": ram}, "assembly": {"D": "left"}}


class Synthesis(NamedTuple):
    """The result of the work: the design, and what the rest of the file says of it."""

    design: LinkageDesign
    metres: float  # in the file's unit of length
    speed_assumed: bool  # the file gives the crank no speed, so it gets 1 rad/s
    mirrored: bool

    def supply(self) -> Supply:
        """Return the names and the tables that are added to the file."""
        given = {name: length / self.metres for name, length in self.design.lengths.items()}
        keys = self.design.file_tables(self.metres) | {"drive": {"link": 1}}
        drive = {"angle": self.design.working_angle} | ({"omega": 1} if self.speed_assumed else {})
        return Supply("synthesis", given, keys, defaults={"drive": drive})

    def results(self) -> dict[str, Any]:
        return {
            "kind": self.design.kind,
            "lengths": self.design.lengths,
            "time_ratio": self.design.time_ratio,
            "grashof": {"met": self.design.grashof.met, **self.design.grashof._asdict()},
            "transmission_angle": self.design.transmission_angle,
        }


def synthesise(inputs: Inputs) -> Synthesis:
    """Read the task, and design the kind of linkage that it names."""
    root, table = inputs.root, inputs.root.section("synthesis")
    kind: str = table.choice("kind")
    if kind == CrankRockerDesign.kind:
        design: LinkageDesign = CrankRockerDesign(model.read_crank_rocker(table))
    elif kind == SliderCrankDesign.kind:
        design = SliderCrankDesign(model.read_slider_crank(table))
    else:
        design = SlottedLinkDesign(model.read_slotted_link(table))
    drive = root.section("drive", optional=True)
    speed_assumed = not ("train" in root or "rpm" in drive or "omega" in drive)
    return Synthesis(design, root.metres, speed_assumed, root.flag("mirror"))


def _bar(start: str, end: str) -> dict[str, Any]:
    """Return the file's table of a link between two hinges."""
    return {"points": {start: 0, end: f"l_{start}{end}"}}


def _coordinates(point: complex, metres: float) -> list[float]:
    """Return `[x, y]` in a unit of so many metres."""
    return [point.real / metres, point.imag / metres]


def _theta(time_ratio: float) -> float:
    """Return the angle of overlap θ in radians."""
    return math.pi * (time_ratio - 1) / (time_ratio + 1)


def _slider_crank_lengths(task: model.SliderCrankTask) -> tuple[float, float, float]:
    """Return the crank, the rod and the offset from the triangle OB′B″. The crank is 0 if there is none."""
    stroke, ratio, offset = task.stroke, task.rod_ratio, task.offset or 0.0
    if task.time_ratio is None:
        assert ratio is not None
        discriminant = (ratio**2 - 1) ** 2 - (4 * ratio * offset / stroke) ** 2
        if discriminant < 0:
            return 0.0, 0.0, offset
        crank = stroke / ratio * math.sqrt((ratio**2 + 1 + math.sqrt(discriminant)) / 8)
        return crank, ratio * crank, offset
    theta = _theta(task.time_ratio)
    if task.offset is not None:
        crank = math.sqrt(max(stroke**2 / 4 - abs(offset) * stroke * math.tan(theta / 2) / 2, 0))
        return crank, math.sqrt(crank**2 + abs(offset) * stroke / math.sin(theta)), offset
    ratio = ratio or _best_rod_ratio(theta)
    crank = stroke / (2 * math.hypot(ratio * math.sin(theta / 2), math.cos(theta / 2)))
    return crank, ratio * crank, crank**2 * (ratio**2 - 1) * math.sin(theta) / stroke


def _best_rod_ratio(theta: float) -> float:
    """Try all possible ratios, and return that with the best transmission angle; λ − 1 has three digits."""
    ratios: Scalars = np.geomspace(1, 1 / math.tan(theta / 2) ** 2, 5001)[1:-1]
    strokes = 2 * np.hypot(ratios * math.sin(theta / 2), math.cos(theta / 2))  # for a crank of length 1
    offsets = (ratios**2 - 1) * math.sin(theta) / strokes
    cosines = (1 + offsets) / ratios  # of the least transmission angle
    best = float(ratios[cosines.argmin()])
    return 1 + float(f"{best - 1:.3g}")
