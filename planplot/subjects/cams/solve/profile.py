"""A cam's profiles, found by inversion: the cam is held, and the follower is carried round it.

The cam's centre is the origin. A translating follower moves along +y; a rocker starts with its arm
level and its pivot to one side.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from planplot.numeric.vectors import Scalars, Vectors, cross, vectors
from planplot.subjects.cams.model import Tip
from planplot.subjects.cams.solve.laws import Lift


class Profile(NamedTuple):
    """One row for each angle of the cam. Points and normals are in the frame's axes."""

    turn: Vectors  # a point of the frame times this is the same point on the cam at 0°
    pitch: Vectors  # the tip or the roller's centre; on a flat face, its point nearest to the centre
    contact: Vectors
    normal: Vectors  # out of the cam
    pressure_angle: Scalars  # degrees; positive where the cam drives the follower
    curvature: Scalars  # of the pitch profile (under a flat face, the working one); positive where convex


@dataclass(frozen=True)
class CamMechanism:
    """A mechanism with all its sizes known."""

    rocking: bool
    tip: Tip
    sense: int
    side: int
    base_radius: float
    offset: float = 0.0
    arm: float = 0.0
    distance: float = 0.0
    roller: float = 0.0

    @property
    def start_angle(self) -> float:
        """Radians between the rocker in its lowest position and the line of centres."""
        if self.tip == "flat":
            return math.asin(self.base_radius / self.distance)
        cosine = (self.distance**2 + self.arm**2 - self.base_radius**2) / (2 * self.distance * self.arm)
        return math.acos(cosine)

    @property
    def pivot(self) -> complex:
        return self.distance * complex(self.side * math.cos(self.start_angle), math.sin(self.start_angle))

    @property
    def start(self) -> complex:
        """The pitch point in the lowest position."""
        if self.tip == "flat":
            return 1j * self.base_radius
        if self.rocking:
            return self.pivot - self.side * self.arm
        return complex(self.offset, math.sqrt(self.base_radius**2 - self.offset**2))

    def profile(self, lift: Lift) -> Profile:
        turn = np.exp(-1j * self.sense * np.radians(lift.angle))
        if self.tip == "flat":
            return self._envelope(lift, turn)
        path = tip_path(self.rocking, self.side, self.arm, lift)
        pitch = self.start + path.place
        spin = 1j * self.sense
        tangent = path.velocity - spin * pitch
        bend = path.acceleration - 2 * spin * path.velocity - pitch
        normal = spin * tangent / abs(tangent)
        curvature = -self.sense * cross(tangent, bend) / abs(tangent) ** 3
        pressure_angle = self.sense * np.degrees(np.angle(normal / path.direction))
        return Profile(turn, pitch, pitch - self.roller * normal, normal, pressure_angle, curvature)

    def face_curvature_radius(self, lift: Lift) -> Scalars:
        """Of the envelope of a flat face; where it is negative, the envelope makes a loop."""
        if not self.rocking:
            return self.base_radius + lift.value + lift.acceleration
        tilt, rate = self.start_angle + lift.value, self._face_rate(lift)
        return (
            self.distance
            * (np.sin(tilt) * (2 * rate - 1) + np.cos(tilt) * lift.acceleration / rate)
            / rate**2
        )

    def _face_rate(self, lift: Lift) -> Scalars:
        """How fast a rocking face turns about the cam, per radian of the cam."""
        return 1 + self.sense * self.side * lift.velocity

    def _envelope(self, lift: Lift, turn: Vectors) -> Profile:
        if self.rocking:
            tilt = self.start_angle + lift.value
            normal = 1j * np.exp(-1j * self.side * lift.value)
            reach = self.distance * np.sin(tilt)
            shift = self.distance * np.cos(tilt) * lift.velocity / self._face_rate(lift)
        else:
            normal = np.full_like(turn, 1j)
            reach, shift = self.base_radius + lift.value, lift.velocity
        contact = (reach - 1j * self.sense * shift) * normal
        curvature = 1 / self.face_curvature_radius(lift)
        return Profile(turn, reach * normal, contact, normal, np.zeros_like(reach), curvature)


class TipPath(NamedTuple):
    """The tip's motion in the frame, from its lowest place, by the cam's radians."""

    place: Vectors
    velocity: Vectors
    acceleration: Vectors
    direction: Vectors  # in which it rises

    def turned_velocity(self, sense: int) -> Vectors:
        """The end of the velocity turned by 90° with the cam: the normal is parallel to the ray to it."""
        return self.place + 1j * sense * self.velocity


def tip_path(rocking: bool, side: int, arm: float, lift: Lift) -> TipPath:
    if not rocking:
        rows = (lift.value, lift.velocity, lift.acceleration, np.ones_like(lift.value))
        return TipPath(*(vectors(np.zeros_like(row), row) for row in rows))
    swung = np.exp(-1j * side * lift.value)
    acceleration = arm * swung * (1j * lift.acceleration + side * lift.velocity**2)
    return TipPath(side * arm * (1 - swung), 1j * arm * swung * lift.velocity, acceleration, 1j * swung)
