"""What the solver of any kind of Assur group does."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from typing import ClassVar, Generic, NamedTuple, TypeAlias, TypeVar

import numpy as np

from planplot.errors import InputError
from planplot.numeric.vectors import Scalars, Vectors, direction, dot
from planplot.subjects.linkage.model import Mechanism
from planplot.subjects.linkage.solve.equilibrium import Balance, Unknown
from planplot.subjects.linkage.solve.motion import Motion, Spot
from planplot.subjects.linkage.solve.plans import Crossing, Glide
from planplot.subjects.linkage.solve.poses import Pose, Poses, guide, size, track
from planplot.subjects.linkage.solve.structure import Group, Pair

# A margin below this counts as singular: the plan's lines cross at under 0.02°, and nearer than that
# rounding would show in the accelerations.
SINGULAR = 1e-7

Branch = TypeVar("Branch")


class Placement(NamedTuple):
    """The poses of a group's links, which are finite even where it does not close.

    `margin` is positive where it closes, zero at a singular position and negative where it does not close.
    For most groups it is the squared sine of the angle at which the two lines of the plan cross.
    """

    poses: Poses
    margin: Scalars


# The links placed before a group, for directions of the crank in degrees from +x.
Earlier: TypeAlias = Callable[[Scalars], Placement]


class GroupSolver(ABC, Generic[Branch]):
    """Positions, plans and equilibrium of one group. A branch is an assembly, kept at all angles."""

    def __init__(self, mechanism: Mechanism, group: Group) -> None:
        self.mechanism = mechanism
        self.group = group
        self.size = size(mechanism)

    @abstractmethod
    def assemblies(self, earlier: Earlier, directions: Scalars) -> tuple[int, Sequence[Branch]]:
        """The first of these crank directions at which the group closes, and its branches there.

        If there is none, the first of them all and some branch, with which `place` says so.
        """

    @abstractmethod
    def place(self, poses: Poses, branch: Branch) -> Placement:
        """Intersect the arcs and lines that the links already placed give."""

    @abstractmethod
    def misfit(self, poses: Poses, k: int) -> str:
        """The lengths that keep the group from closing, or make it singular, at position `k`."""

    @abstractmethod
    def move(self, motion: Motion) -> list[Crossing]:
        """Add the group's links to the plans."""

    @abstractmethod
    def balance(self, motion: Motion, balance: Balance) -> None:
        """Find the reaction in each of the group's pairs."""

    def default_branch(self, placements: dict[int, Poses]) -> int | None:
        """The key of the assembly that is meant when the file names none, if there is such a rule."""
        return None

    def local(self, link: int, pair: Pair) -> complex:
        """Where a hinge is in the link's own axes."""
        return self.mechanism.links[link].points[pair.hinge]

    def span(self, link: int, start: Pair, end: Pair) -> complex:
        """From one of a link's hinges to another, in its own axes."""
        span = self.local(link, end) - self.local(link, start)
        if abs(span) < 1e-9 * self.size:
            raise InputError(
                f"its hinges {start.hinge} and {end.hinge} are at one place",
                place=f"[link.{link}] points",
                mend="Give the distance between them",
            )
        return span

    def path(self, pair: Pair, local: complex, poses: Poses) -> tuple[Vectors, Vectors, Vectors]:
        """For a link that slides in an outer pair: the line that its place `local` runs on, and its axis."""
        through, along = guide(self.mechanism, pair, pair.links[0], poses)
        own_through, own_along = track(self.mechanism, pair, pair.links[1])
        axis = along * own_along.conjugate()
        return Pose.holding(own_through - local, through, axis).origin, along, axis

    def glide(self, motion: Motion, pair: Pair, name: str, position: Vectors) -> Glide:
        """The route to a point of a link that slides in an outer pair, from the point under it."""
        known = pair.links[0]
        motion.add(known, Spot(name, known), position)
        return Glide(Spot(name, known), known, guide(self.mechanism, pair, known, motion.poses)[1])

    def parts(self, motion: Motion, pair: Pair, towards: Vectors) -> tuple[Unknown, Unknown]:
        """An outer hinge's reaction as unknown parts: along the line to `towards`, and across it."""
        at = motion.points[pair.hinge].z
        along = direction(towards - at)
        return Unknown(pair, pair.links[1], at, along, "n"), Unknown(pair, pair.links[1], at, 1j * along, "t")

    def pressure(self, motion: Motion, pair: Pair, link: int, near: Vectors | None = None) -> Unknown:
        """A sliding pair's unknown force on `link`: square to the guide, at the slider or abreast `near`."""
        assert pair.slider is not None
        pose = motion.poses[pair.slider]
        at = pose.origin if near is None else pose.origin + pose.axis * dot(near - pose.origin, pose.axis)
        return Unknown(pair, link, at, 1j * pose.axis)


class Dyad(GroupSolver[int]):
    """A branch is the sign of a square root."""

    branches: ClassVar[tuple[int, ...]] = (1, -1)

    def assemblies(self, earlier: Earlier, directions: Scalars) -> tuple[int, Sequence[int]]:
        for tried in (directions[:1], directions):
            poses, margin = earlier(tried)
            with np.errstate(over="ignore", invalid="ignore"):
                closes = (margin >= SINGULAR) & (self.place(poses, 1).margin >= SINGULAR)
            if closes.any():
                return int(closes.argmax()), self.branches
        return 0, self.branches
