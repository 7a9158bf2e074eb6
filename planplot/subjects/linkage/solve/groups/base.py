"""What the solver of any kind of Assur group does."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import ClassVar, Generic, TypeAlias, TypeVar

import numpy as np

from planplot.errors import InputError
from planplot.numeric.vectors import NOISE, Scalars, Vectors, resolve
from planplot.subjects.linkage.model import Mechanism
from planplot.subjects.linkage.solve.equilibrium import Equilibrium
from planplot.subjects.linkage.solve.groups.branch import DyadBranch
from planplot.subjects.linkage.solve.motion import Motion, PlanPoint
from planplot.subjects.linkage.solve.plans import PlanSteps, SlidingRoute
from planplot.subjects.linkage.solve.poses import SINGULAR, PlacedLinks, Pose, Poses, guide_line, local_guide
from planplot.subjects.linkage.solve.structure import Group, Pair
from planplot.text.messages import Message

Branch = TypeVar("Branch")

Placement: TypeAlias = tuple[Poses, Scalars]  # of a group's links, with the group's margin
EarlierLinks: TypeAlias = Callable[[Scalars], PlacedLinks]  # places them, for directions of the driver


@dataclass(eq=False)
class GroupSolver(ABC, Generic[Branch]):
    """Positions, plans and equilibrium of one group. A branch is an assembly, followed to all angles."""

    mechanism: Mechanism
    group: Group

    @abstractmethod
    def __post_init__(self) -> None:
        """Name the group's links and pairs, and take its dimensions."""

    @abstractmethod
    def assemblies(self, earlier: EarlierLinks, directions: Scalars) -> tuple[int, Sequence[Branch]]:
        """Return the index of the first direction at which the group closes, and its branches there.

        If there is none, return 0 and some branch, with which `place` says so.
        """

    @abstractmethod
    def place(self, earlier: PlacedLinks, branch: Branch) -> Placement:
        """Intersect the arcs and lines that the links already placed give."""

    @abstractmethod
    def explain_failure(self, poses: Poses) -> Message:
        """Say what keeps the group from closing, or makes it singular, at the one position of `poses`."""

    @abstractmethod
    def move(self, motion: Motion) -> list[PlanSteps]:
        """Add the group's links to the velocity and acceleration plans."""

    @abstractmethod
    def balance(self, equilibrium: Equilibrium) -> None:
        """Find the reaction in each of the group's pairs."""

    def default_assembly(self, assemblies: list[Poses]) -> int | None:
        """Return the index of the assembly that is meant when the file names none, if there is a rule."""
        return None

    def local(self, link: int, pair: Pair) -> complex:
        """Return where a hinge is in the link's own axes."""
        return self.mechanism.links[link].points[pair.hinge]

    def rod_vector(self, outer: Pair, inner: Pair) -> complex:
        """Return the vector from a link's outer hinge to its inner one, in its own axes."""
        link = outer.links[1]
        vector = self.local(link, inner) - self.local(link, outer)
        if abs(vector) < NOISE * self.mechanism.size:
            cause = Message("solver.hinges_coincide", first=outer.hinge, second=inner.hinge)
            raise InputError(cause, place=f"[link.{link}] points")
        return vector

    def slider_path(self, pair: Pair, local: complex, poses: Poses) -> tuple[Vectors, Vectors, Vectors]:
        """Return the line that a place of an outer pair's slider runs on, and the slider's own axis."""
        through, along = guide_line(self.mechanism, pair, pair.links[0], poses)
        own_through, own_along = local_guide(self.mechanism, pair, pair.links[1])
        axis = along * own_along.conjugate()
        return Pose.with_point(own_through - local, through, axis).origin, along, axis

    def intersect(self, start: Vectors, along: Vectors, other: Vectors, other_along: Vectors) -> Vectors:
        """Return where two lines cross. Parallel ones give a very distant point, which is still finite."""
        distance, _ = resolve(other - start, along, other_along)
        distance = distance.clip(-self.mechanism.size / NOISE, self.mechanism.size / NOISE)
        return start + along * distance

    def sliding_route(self, motion: Motion, pair: Pair, name: str, position: Vectors) -> SlidingRoute:
        """Return the route to a point of a link that slides in an outer pair, from the point under it."""
        known = pair.links[0]
        motion.add_point(known, PlanPoint(name, known), position)
        _, along = guide_line(self.mechanism, pair, known, motion.poses)
        return SlidingRoute(PlanPoint(name, known), known, along)


class Dyad(GroupSolver[DyadBranch]):
    """A group of two links. Its assemblies differ in the sign of a square root."""

    signs: ClassVar[tuple[int, ...]] = (1, -1)
    least_base = 0.0  # plus or minus the least distance between two outer hinges at which it closes

    @abstractmethod
    def close(self, earlier: PlacedLinks, sign: Scalars | int) -> Placement:
        """Place the links with this sign of the root."""

    def clearance(self, poses: Poses) -> Scalars:
        """Return the metres that a dyad with two assemblies has to spare before they meet."""
        raise NotImplementedError

    def place(self, earlier: PlacedLinks, branch: DyadBranch) -> Placement:
        poses, margin = self.close(earlier, branch.signs(earlier.directions))
        branch.interpolate_poses(earlier, poses, margin)
        return poses, margin

    def assemblies(self, earlier: EarlierLinks, directions: Scalars) -> tuple[int, Sequence[DyadBranch]]:
        branches = [DyadBranch(sign) for sign in self.signs]
        for tried in (directions[:1], directions):  # it nearly always closes at the first
            placed = earlier(tried)
            with np.errstate(over="ignore", invalid="ignore"):
                _, margin = self.close(placed, 1)
            closes = (placed.margin >= SINGULAR) & (margin >= SINGULAR)
            if closes.any():
                return int(closes.argmax()), branches
        return 0, branches
