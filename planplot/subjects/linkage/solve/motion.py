"""The motion of a linkage, together with the vector equations that gave it."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np

from planplot.numeric.vectors import Scalars, Vectors, vectors
from planplot.subjects.linkage.model import FRAME
from planplot.subjects.linkage.solve.poses import Poses
from planplot.subjects.linkage.solve.structure import Group


class Spot(NamedTuple):
    """A point that has an image on the plans.

    With `link`, it is the point of that link which lies under the named one at this instant.
    """

    name: str
    link: int | None = None


class PointMotion:
    """Complex arrays `z`, `v` and `a`; the properties show the same as read-only arrays of (x, y) rows."""

    def __init__(self, z: Vectors, v: Vectors, a: Vectors) -> None:
        self.z, self.v, self.a = z, v, a

    @property
    def position(self) -> Scalars:
        return _rows(self.z)

    @property
    def velocity(self) -> Scalars:
        return _rows(self.v)

    @property
    def acceleration(self) -> Scalars:
        return _rows(self.a)


def _rows(array: Vectors) -> Scalars:
    return _read_only(array[:, None].view(np.float64))


def _read_only(array: Scalars) -> Scalars:
    """Points and links share arrays, and some are worked out from others later."""
    view = array.view()
    view.flags.writeable = False
    return view


@dataclass(frozen=True, slots=True)
class LinkMotion:
    """`basis` holds the one or two points whose images the equations give; the rest follow by similarity.

    `turns_with` is the link whose relative velocity gives `omega`: this one, or one that it slides with.
    """

    axis: Vectors
    omega: Scalars
    epsilon: Scalars
    basis: tuple[Spot, ...]
    turns_with: int

    @property
    def angle(self) -> Scalars:
        """Of the link's own x axis, in degrees from 0 up to 360."""
        degrees = np.degrees(np.angle(self.axis))
        return np.where(degrees < -1e-10, degrees + 360, np.abs(degrees))


class _Carried(PointMotion):
    """A point that follows from another of its link by similarity, worked out when it is first asked for."""

    def __init__(self, z: Vectors, base: PointMotion, body: LinkMotion) -> None:
        self.z, self._base, self._body = z, base, body

    @cached_property
    def v(self) -> Vectors:  # type: ignore[override]
        return self._image(vectors(0.0, self._body.omega), self._base.v)

    @cached_property
    def a(self) -> Vectors:  # type: ignore[override]
        return self._image(vectors(-np.square(self._body.omega), self._body.epsilon), self._base.a)

    def _image(self, factor: Vectors, start: Vectors) -> Vectors:
        factor *= self.z - self._base.z
        factor += start
        return factor


@dataclass(frozen=True, slots=True)
class Term:
    """The motion of `point` relative to `about`, or one part of it.

    `turning` velocity and `normal` and `tangential` acceleration belong to two points of `link`.
    `sliding` velocity and `coriolis` and `relative` acceleration belong to a sliding pair, whose guide
    turns with `link`. The vector is `line` times a signed `rate`; for the turning kinds `line` is as long
    as the arm, and for the sliding kinds it is a unit vector. Only the line is known unless `known`.
    """

    kind: Literal["turning", "sliding", "normal", "tangential", "coriolis", "relative"]
    point: Spot
    about: Spot
    link: int
    line: Vectors
    rate: Scalars
    known: bool
    repeated: bool = False  # the link has other terms of this kind, so its number does not name this one

    @property
    def vector(self) -> Vectors:
        return self.line * self.rate


class Equation(NamedTuple):
    """The image of `start`, plus the terms. Known terms come first; the unknown ones share one line."""

    start: Spot
    terms: tuple[Term, ...]


class Step(NamedTuple):
    """The image of `point` lies where its two equations cross.

    The crank's pin needs only one. So does a point that similarity gives: its equation finds the last term.
    """

    point: Spot
    equations: tuple[Equation, ...]


class Stage(NamedTuple):
    """The construction for one group, or for the crank if `group` is None."""

    group: Group | None
    velocity: tuple[Step, ...]
    acceleration: tuple[Step, ...]

    @property
    def special(self) -> Step | None:
        """A triad's first step, which finds Assur's special point.

        The point lies on the two lines through the points that its equations' last terms are about.
        """
        return self.velocity[0] if self.group and self.group.is_triad else None


@dataclass
class Motion:
    """Arrays with one entry for each crank angle, in SI units.

    `points` has the named points and the centres of mass; `spots` has those and every other point
    that the plans show; `spots_of` lists the spots of each link.
    """

    angles: Scalars
    poses: Poses
    links: dict[int, LinkMotion] = field(default_factory=dict)
    points: dict[str, PointMotion] = field(default_factory=dict)
    spots: dict[Spot, PointMotion] = field(default_factory=dict)
    spots_of: dict[int, list[Spot]] = field(default_factory=dict)
    stages: list[Stage] = field(default_factory=list)

    def carried(self, link: int, position: Vectors) -> PointMotion:
        """The motion of the link's point that is at `position`."""
        body = self.links[link]
        if link == FRAME:
            rest = np.broadcast_to(np.complex128(0), position.shape)
            return PointMotion(position, rest, rest)
        base = self.spots[body.basis[0]]
        if body.turns_with == FRAME:
            return PointMotion(position, base.v, base.a)
        return _Carried(position, base, body)

    def add(self, link: int, spot: Spot, position: Vectors) -> PointMotion:
        """Note a spot of a link whose motion is known."""
        if spot not in self.spots:
            self.spots[spot] = self.carried(link, position)
        if spot not in self.spots_of[link]:
            self.spots_of[link].append(spot)
        return self.spots[spot]

    def settle(self, link: int, basis: tuple[Spot, ...], omega: Scalars, epsilon: Scalars) -> None:
        """Note how a link turns, as the images of two of its points show."""
        self.links[link] = LinkMotion(
            self.poses[link].axis, _read_only(omega), _read_only(epsilon), basis, link
        )
        self.spots_of[link] = list(basis)

    def follow(self, link: int, point: Spot, mate: int) -> None:
        """Note that a link turns as `mate` does, since they slide on each other."""
        like = self.links[mate]
        axis = self.poses[link].axis
        self.links[link] = LinkMotion(axis, like.omega, like.epsilon, (point,), like.turns_with)
        self.spots_of[link] = [point]
