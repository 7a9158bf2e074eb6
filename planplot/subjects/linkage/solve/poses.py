"""Where links stand, and what a pair says about it."""

import cmath
import math
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np

from planplot.numeric.vectors import Vectors, is_constant
from planplot.subjects.linkage.model import Mechanism
from planplot.subjects.linkage.solve.structure import Pair


@dataclass(frozen=True, slots=True)
class Pose:
    """A link's own axes: their origin, and the unit vector along x."""

    origin: Vectors
    axis: Vectors

    @classmethod
    def holding(cls, local: complex, at: Vectors, axis: Vectors) -> "Pose":
        """The pose with that axis that puts the link's place `local` at `at`."""
        return cls(at - axis * local if local else at, axis)

    def point(self, local: complex) -> Vectors:
        if not local:
            return self.origin
        if is_constant(self.origin) and is_constant(self.axis):
            return np.broadcast_to(self.origin[0] + self.axis[0] * local, self.axis.shape)
        place = self.axis * local
        place += self.origin
        return place


Poses: TypeAlias = dict[int, Pose]


def track(mechanism: Mechanism, pair: Pair, link: int) -> tuple[complex, complex]:
    """The line of a sliding pair in the axes of one of its links: a place on it, and its direction."""
    assert pair.slider is not None
    slide = mechanism.links[pair.slider].slides
    assert slide is not None
    return (0j, 1 + 0j) if link == pair.slider else (slide.through, cmath.rect(1, math.radians(slide.angle)))


def guide(mechanism: Mechanism, pair: Pair, link: int, poses: Poses) -> tuple[Vectors, Vectors]:
    """The same line on the plan, from the pose of `link`."""
    through, along = track(mechanism, pair, link)
    return poses[link].point(through), poses[link].axis * along


def hinge(mechanism: Mechanism, pair: Pair, poses: Poses) -> Vectors:
    """Where an outer hinge is, from the link that carries it."""
    carrier = pair.links[0]
    return poses[carrier].point(mechanism.links[carrier].points[pair.hinge])


def size(mechanism: Mechanism) -> float:
    """The mechanism's largest dimension, against which other lengths count as small."""
    places = {number: list(link.points.values()) for number, link in mechanism.links.items()}
    for link in mechanism.moving:
        if link.slides:
            places[link.slides.on].append(link.slides.through)
    return max(abs(place - listed[0]) for listed in places.values() for place in listed) or 1.0
