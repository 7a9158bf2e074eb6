"""A spur wheel cut by a rack: its circles, and the true outline of its teeth.

A flank is described by the tooth's half angle at each radius, in radians.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from planplot.errors import InputError
from planplot.subjects.gears.model import BasicRack

Points = NDArray[np.complex128]

THINNEST_TIP = 0.2  # in modules; a thinner tip counts as pointed
_STEPS = 24  # chords to an involute or a fillet


def inv(angle: float) -> float:
    """The involute function."""
    return math.tan(angle) - angle


def arcinv(value: float) -> float:
    """The angle whose involute function is `value`."""
    return _crossing(lambda angle: inv(angle) - value, 0.0, math.pi / 2)


def _crossing(function: Callable[[float], float], below: float, above: float) -> float:
    """Where a function that is negative at `below` and positive at `above` passes zero."""
    for _ in range(60):
        middle = (below + above) / 2
        below, above = (middle, above) if function(middle) < 0 else (below, middle)
    return above


@dataclass(frozen=True)
class Wheel:
    """`shift` and `shortening` (of the tip) are in modules."""

    module: float
    teeth: int
    shift: float
    rack: BasicRack
    shortening: float = 0.0

    @property
    def radius(self) -> float:
        return self.module * self.teeth / 2

    @property
    def base_radius(self) -> float:
        return self.radius * math.cos(self.rack.alpha)

    @property
    def addendum(self) -> float:
        return (self.rack.addendum + self.shift - self.shortening) * self.module

    @property
    def dedendum(self) -> float:
        return (self.rack.dedendum - self.shift) * self.module

    @property
    def blank_radius(self) -> float:
        """The tip radius by the formula, which a tooth that comes to a point does not reach."""
        return self.radius + self.addendum

    @property
    def root_radius(self) -> float:
        return self.radius - self.dedendum

    @property
    def pitch(self) -> float:
        return math.pi * self.module

    @property
    def base_pitch(self) -> float:
        return self.pitch * math.cos(self.rack.alpha)

    @property
    def thickness(self) -> float:
        """Along the reference circle."""
        return self.pitch / 2 + 2 * self.shift * self.module * math.tan(self.rack.alpha)

    @property
    def chord(self) -> float:
        """The thickness straight across the reference circle."""
        return 2 * self.radius * math.sin(self.thickness / (2 * self.radius))

    @property
    def chord_height(self) -> float:
        """From the tip down to that chord."""
        return self.blank_radius - self.radius * math.cos(self.thickness / (2 * self.radius))

    def tangent_length(self, span: int) -> float:
        """The base tangent length over so many teeth."""
        return (span - 1) * self.base_pitch + 2 * self.base_radius * self.half_angle(self.base_radius)

    def half_angle(self, radius: float) -> float:
        """Between the tooth's axis and its involute."""
        pressure = math.acos(min(1.0, self.base_radius / radius))
        return self.thickness / (2 * self.radius) + inv(self.rack.alpha) - inv(pressure)

    def curvature_radius(self, radius: float) -> float:
        """Of the involute, where it is that far from the centre."""
        return math.sqrt(max(0.0, radius**2 - self.base_radius**2))

    @cached_property
    def tip_radius(self) -> float:
        if self.half_angle(self.blank_radius) >= 0:
            return self.blank_radius
        return _crossing(self.half_angle, self.blank_radius, self.base_radius)

    @property
    def tip_thickness(self) -> float:
        return 2 * self.blank_radius * max(0.0, self.half_angle(self.blank_radius))

    @property
    def pointed(self) -> bool:
        return self.tip_thickness < THINNEST_TIP * self.module

    @property
    def least_shift(self) -> float:
        """That avoids undercut, by the course's rule: (17 − z) / 17 for the standard rack."""
        return self.rack.straight_depth * (1 - self.teeth / self.rack.fewest_teeth)

    @property
    def overreach(self) -> float:
        """How far, in modules, the rack's straight flank goes past the end of the line of action."""
        return self.rack.straight_depth - self.shift - self.teeth * math.sin(self.rack.alpha) ** 2 / 2

    @property
    def undercut(self) -> bool:
        """In fact and by the rule, which forgives a trace; a shift may be rounded to two decimals."""
        return self.overreach > 0 and self.shift < self.least_shift - 0.005

    def _fillet(self, normal: float) -> tuple[float, float]:
        """The radius and half angle of the point cut where the rack tip's normal has that slope.

        A point cuts when its normal passes through the pitch point.
        """
        centre = self.rack.corner * self.module
        depth = -centre.imag - self.shift * self.module
        rounding = self.rack.rounding * self.module
        reach = depth / math.tan(normal)
        x = reach + rounding * math.cos(normal)
        y = self.radius - depth - rounding * math.sin(normal)
        turned = (reach - centre.real) / self.radius
        return math.hypot(x, y), math.pi / self.teeth - math.atan2(x, y) + turned

    @cached_property
    def _fillet_end(self) -> float:
        """The slope of the normal at which the fillet gives way to the involute."""
        if self.overreach <= 0:
            return self.rack.alpha

        def clear_of_involute(normal: float) -> float:
            radius, angle = self._fillet(normal)
            return angle - self.half_angle(radius) if radius > self.base_radius else -1.0

        return _crossing(clear_of_involute, math.pi / 2, self.rack.alpha)

    @property
    def form_radius(self) -> float:
        """Where the involute starts."""
        return self._fillet(self._fillet_end)[0]

    @cached_property
    def _flank(self) -> Points:
        """From the root to the tip, on the left of a tooth that points along +x."""
        slopes = math.pi / 2 - (math.pi / 2 - self._fillet_end) * np.sin(np.linspace(0, math.pi / 2, _STEPS))
        rolls = np.linspace(
            self.curvature_radius(self.form_radius), self.curvature_radius(self.tip_radius), _STEPS
        )
        places = [self._fillet(slope) for slope in slopes]
        places += [(radius, self.half_angle(radius)) for radius in np.hypot(rolls[1:], self.base_radius)]
        radii, angles = np.array(places).T
        return np.asarray(radii * np.exp(1j * angles))

    def outline(self, first: int, last: int) -> Points:
        """Teeth `first` to `last`, counter-clockwise from mid-space to mid-space. Tooth 0 is along +x."""
        flank = self._flank
        tip, root = np.angle(flank[-1]), np.angle(flank[0])
        half = np.concatenate(
            (
                self.tip_radius * np.exp(1j * np.linspace(0, tip, 4)[:-1]),
                flank[::-1],
                self.root_radius * np.exp(1j * np.linspace(root, math.pi / self.teeth, 4)[1:]),
            )
        )
        tooth = np.concatenate((half[::-1].conj(), half))
        turns = np.exp(2j * math.pi * np.arange(first, last + 1) / self.teeth)
        points = np.outer(turns, tooth).ravel()
        return np.asarray(points[np.append(True, np.abs(np.diff(points)) > 1e-9 * self.module)])

    def involute(self, radii: NDArray[np.float64]) -> Points:
        """Points of the left flank of tooth 0."""
        return np.array([radius * np.exp(1j * self.half_angle(radius)) for radius in radii])

    def results(self) -> dict[str, Any]:
        return {
            "module": self.module,
            "teeth": self.teeth,
            "shift": self.shift,
            "least_shift": self.least_shift,
            "diameter": 2 * self.radius,
            "base_diameter": 2 * self.base_radius,
            "tip_diameter": 2 * self.tip_radius,
            "root_diameter": 2 * self.root_radius,
            "pitch": self.pitch,
            "base_pitch": self.base_pitch,
            "thickness": self.thickness,
            "chord": self.chord,
            "tip_thickness": self.tip_thickness,
            "undercut": self.undercut,
            "pointed": self.pointed,
        }

    def refuse_if_toothless(self, place: str) -> None:
        """Refuse a wheel of which the rack leaves no working tooth."""
        if self.root_radius <= 0:
            fault = "the rack cuts through the centre of the blank"
        elif self.half_angle(self.base_radius) <= 0 or self.blank_radius <= self.base_radius:
            fault = "the rack cuts the whole involute away"
        elif self.form_radius >= self.tip_radius:
            fault = "no involute is left between the fillet and the tip"
        elif np.angle(self._flank[:-1]).min() <= 0:
            fault = "the undercut goes right through the foot of the tooth"
        else:
            return
        way = "smaller" if self.shift > max(0, self.least_shift) else "greater"
        raise InputError(
            f"with {self.teeth} teeth and a shift of {self.shift:.3g}, {fault}",
            mend=f"Set a {way} shift, or take more teeth",
            place=place,
        )
