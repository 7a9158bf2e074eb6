"""The equilibrium of one group, written down equation by equation as it is solved."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple, TypeAlias

import numpy as np

from planplot.numeric.vectors import Scalars, Vectors, cross, resolve, solve_three
from planplot.subjects.linkage.solve.actions import Action, Force, Moment, Part, opposite
from planplot.subjects.linkage.solve.motion import Spot
from planplot.subjects.linkage.solve.structure import Pair


class Unknown(NamedTuple):
    """A reaction of `pair` on `link`, or a part of it, that acts through `at` along the unit `line`."""

    pair: Pair
    link: int
    at: Vectors
    line: Vectors
    part: Part = ""


class MomentStep(NamedTuple):
    """The moments on `links` about `about`, which lies at `centre`, add up to zero and give `found`."""

    links: tuple[int, ...]
    about: Spot
    centre: Vectors
    known: tuple[Action, ...]
    found: Action


class ForceStep(NamedTuple):
    """The forces on `links` close a polygon, which gives two sizes on known lines or one whole force."""

    links: tuple[int, ...]
    known: tuple[Force, ...]
    found: tuple[Force, ...]


EquilibriumStep: TypeAlias = MomentStep | ForceStep


@dataclass(frozen=True)
class Reaction:
    """All that passes through one pair. A sliding pair has a `moment` beside the force at `force.at`."""

    pair: Pair
    force: Force
    parts: tuple[Force, ...] = ()  # normal, then tangential, where it was found in parts
    moment: Moment | None = None

    def opposite(self) -> "Reaction":
        """The same reaction as the other link feels it."""
        return Reaction(self.pair, opposite(self.force), (), self.moment and opposite(self.moment))

    @property
    def actions(self) -> tuple[Action, ...]:
        return (self.force, self.moment) if self.moment else (self.force,)


class Balance:
    """Holds what is known to act on a group's links, and finds the reactions one equation at a time."""

    def __init__(self, loads: Mapping[int, Sequence[Action]]) -> None:
        self.loads = loads
        self.steps: list[EquilibriumStep] = []
        self.order: tuple[int, ...] = ()  # of the links round the polygon, if it is not the group's own
        self._forces: dict[Pair, Force] = {}
        self._parts: dict[Pair, tuple[Force, ...]] = {}
        self._couples: dict[Pair, Moment] = {}

    def reaction(self, pair: Pair) -> Reaction:
        """What was found in a pair."""
        force, moment = self._forces[pair], self._couples.get(pair)
        if moment and moment.link != force.link:
            moment = opposite(moment)
        return Reaction(pair, force, self._parts.get(pair, ()), moment)

    def acting(self, links: Sequence[int]) -> list[Action]:
        """What is known to act on these links from outside them."""
        found: list[Action] = []
        reactions: list[tuple[Pair, Action]] = [*self._forces.items(), *self._couples.items()]
        for link in links:
            for pair, action in reactions:
                if link in pair.links and pair.other(link) not in links:
                    found.append(action if action.link == link else opposite(action))
            found += self.loads[link]
        return found

    def moments(self, links: Sequence[int], about: Spot, centre: Vectors, unknown: Unknown) -> None:
        """Find a force on a known line from the moments about a point."""
        known, total = self.turning(links, centre)
        force = self._note(unknown, -total / cross(unknown.at - centre, unknown.line))
        self.steps.append(MomentStep(tuple(links), about, centre, known, force))

    def couple(self, link: int, about: Spot, centre: Vectors, pair: Pair) -> None:
        """Find the moment in a sliding pair whose force is known, or passes through `centre`."""
        known, total = self.turning([link], centre)
        self._couples[pair] = Moment("reaction", link, -total, pair.other(link))
        self.steps.append(MomentStep((link,), about, centre, known, self._couples[pair]))

    def polygon(self, links: Sequence[int], first: Unknown, second: Unknown) -> None:
        """Find two forces on known lines by closing the polygon."""
        known, total = self._pushing(links, first.at)
        sizes = resolve(-total, first.line, second.line)
        found = (self._note(first, sizes[0]), self._note(second, sizes[1]))
        self.steps.append(ForceStep(tuple(links), known, found))

    def three_lines(
        self, links: Sequence[int], about: Spot, centre: Vectors, unknowns: Sequence[Unknown]
    ) -> None:
        """Find three forces: the last by moments about `centre`, where the others cross, and then those.

        They are solved together, which stays exact where the first two turn parallel.
        """
        near = unknowns[0].at
        force, moment = self._pushing(links, near)[1], self.turning(links, near)[1]
        columns = np.array([(u.line.real, u.line.imag, cross(u.at - near, u.line)) for u in unknowns])
        sizes = solve_three(columns.swapaxes(0, 1), -np.array([force.real, force.imag, moment]))
        acting = tuple(self.acting(links))
        self.steps.append(MomentStep(tuple(links), about, centre, acting, self._note(unknowns[2], sizes[2])))
        known = self._pushing(links, near)[0]
        found = (self._note(unknowns[0], sizes[0]), self._note(unknowns[1], sizes[1]))
        self.steps.append(ForceStep(tuple(links), known, found))

    def close(self, link: int, pair: Pair, at: Vectors) -> None:
        """Find the whole reaction in a hinge as the side that closes one link's polygon."""
        known, total = self._pushing([link], at)
        force = Force("reaction", link, -total, at, Spot(pair.hinge), pair.other(link))
        self._forces[pair] = force
        self.steps.append(ForceStep((link,), known, (force,)))

    def turning(self, links: Sequence[int], centre: Vectors) -> tuple[tuple[Action, ...], Scalars]:
        """What is known to act on these links, and its moment about `centre`."""
        known = tuple(self.acting(links))
        return known, sum((action.moment(centre) for action in known), np.zeros(centre.shape))

    def _pushing(self, links: Sequence[int], like: Vectors) -> tuple[tuple[Force, ...], Vectors]:
        known = tuple(action for action in self.acting(links) if isinstance(action, Force))
        return known, sum((force.vector for force in known), np.zeros(like.shape, np.complex128))

    def _note(self, unknown: Unknown, size: Scalars) -> Force:
        pair, link = unknown.pair, unknown.link
        point = Spot(pair.point) if pair.point else None
        force = Force(
            "reaction", link, unknown.line * size, unknown.at, point, pair.other(link), unknown.part
        )
        if tangential := self._forces.get(pair):
            self._parts[pair] = (force, tangential)
            self._forces[pair] = replace(force, vector=force.vector + tangential.vector, part="")
        else:
            self._forces[pair] = force
        return force
