"""Cutting by a rack: the three wheels, and the rack's positions as the blank sees them."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from planplot.numeric.vectors import Vectors
from planplot.subjects.gears.model import BasicRack, RackCutting
from planplot.subjects.gears.solve.involute import Wheel

ASSUMED_SHIFT = 0.5  # modules; taken for the comparison if the wheel needs no shift against undercut
_CORNER_POINTS = 7  # on a rounded corner of the rack


@dataclass(frozen=True)
class CutWheels:
    """The three wheels that the rack has cut."""

    cutting: RackCutting
    wheels: dict[str, Wheel]  # by the kind of shift: "zero", "positive", "negative"
    measured_chords: dict[str, float]  # by the same kinds; empty if none was measured
    shift_is_assumed: bool

    def results(self) -> dict[str, Any]:
        wheels = {kind: w.results() | {"offset": w.rack_offset} for kind, w in self.wheels.items()}
        for kind, chord in self.measured_chords.items():
            wheels[kind]["measured_chord"] = chord
        return wheels


def cut_wheels(cutting: RackCutting) -> CutWheels:
    """Cut the three wheels. If no shifts are given, take ± the least shift that avoids undercut."""
    least_shift = Wheel(cutting.module, cutting.teeth, 0.0, cutting.rack).least_shift
    usual_shift = least_shift if least_shift > 0 else ASSUMED_SHIFT
    positive, negative = cutting.shifts or (usual_shift, -usual_shift)
    wheels = {}
    for kind, shift in (("zero", 0.0), ("positive", positive), ("negative", negative)):
        wheels[kind] = Wheel(cutting.module, cutting.teeth, shift, cutting.rack)
        wheels[kind].refuse_if_toothless("rack.shift")
    chords = dict(zip(wheels, cutting.chords, strict=False))
    return CutWheels(cutting, wheels, chords, shift_is_assumed=not cutting.shifts and least_shift <= 0)


def rack_tooth(rack: BasicRack) -> Vectors:
    """Return one pitch of the rack, in modules and from left to right, about a tooth that points down."""
    normals = np.exp(-1j * np.linspace(math.pi / 2, rack.alpha, _CORNER_POINTS))
    tip_corner = rack.corner_centre + rack.corner_radius * normals
    root_corner = math.pi / 2 - tip_corner[::-1]
    right_half = np.concatenate((tip_corner, root_corner, [complex(math.pi / 2, rack.dedendum)]))
    return np.concatenate((-right_half[::-1].conj(), right_half))


def rolled_rack_tooth(wheel: Wheel, number: int, travel: float) -> Vectors:
    """Return the rack's tooth of that number, in the blank's axes, after the rack has rolled by `travel`.

    At no travel the rack's tooth 0 is centred on +y. Numbers and travel are positive to the right.
    """
    tooth = (rack_tooth(wheel.rack) + 1j * wheel.shift + math.pi * number) * wheel.module
    return np.asarray((tooth + complex(travel, wheel.radius)) * np.exp(1j * travel / wheel.radius))
