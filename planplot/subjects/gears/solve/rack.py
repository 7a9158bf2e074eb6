"""Cutting by a rack: the three wheels, and the rack's positions as the blank sees them."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from planplot.subjects.gears.model import BasicRack, Cutting
from planplot.subjects.gears.solve.involute import Points, Wheel

KINDS = ("zero", "positive", "negative")
SHOWN_SHIFT = 0.5  # taken when the wheel needs no shift against undercut


@dataclass(frozen=True)
class CutWheels:
    cutting: Cutting
    wheels: tuple[Wheel, ...]  # in the order of KINDS

    @property
    def least_shift(self) -> float:
        return self.wheels[0].least_shift

    @property
    def shift_assumed(self) -> bool:
        return self.cutting.shifts is None and self.least_shift <= 0

    def results(self) -> dict[str, Any]:
        wheels = [wheel.results() | {"offset": wheel.shift * wheel.module} for wheel in self.wheels]
        for entry, chord in zip(wheels, self.cutting.chords, strict=False):
            entry["measured_chord"] = chord
        return dict(zip(KINDS, wheels, strict=True))


def cut(cutting: Cutting) -> CutWheels:
    least = Wheel(cutting.module, cutting.teeth, 0.0, cutting.rack).least_shift
    shift = least if least > 0 else SHOWN_SHIFT
    shifts = (0.0, *(cutting.shifts or (shift, -shift)))
    wheels = tuple(Wheel(cutting.module, cutting.teeth, x, cutting.rack) for x in shifts)
    for wheel in wheels:
        wheel.refuse_if_toothless("rack.shift")
    return CutWheels(cutting, wheels)


def rack_tooth(rack: BasicRack) -> Points:
    """One pitch of the rack in modules, left to right, about a tooth that points down from the datum line."""
    tip = rack.corner + rack.rounding * np.exp(-1j * np.linspace(math.pi / 2, rack.alpha, 7))
    right = np.concatenate((tip, math.pi / 2 - tip[::-1], [complex(math.pi / 2, rack.dedendum)]))
    return np.concatenate((-right[::-1].conj(), right))


def rack_position(wheel: Wheel, travel: float, teeth: range) -> Points:
    """Those teeth of the rack, in the blank's axes, after it has rolled so far from the top of the blank.

    At no travel the rack's tooth 0 is centred on +y, and positive travel is to the right.
    """
    tooth = rack_tooth(wheel.rack) + 1j * wheel.shift
    outline = np.concatenate([tooth + math.pi * index for index in teeth]) * wheel.module
    return np.asarray((outline + complex(travel, wheel.radius)) * np.exp(1j * travel / wheel.radius))
