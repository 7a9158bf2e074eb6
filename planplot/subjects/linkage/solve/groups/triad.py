"""The group of class III and order 3: a base link on three legs."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import count
from typing import NamedTuple

import numpy as np

from planplot.numeric.vectors import Scalars, Vectors, dot, resolve, solve_three, vectors
from planplot.subjects.linkage.model import FRAME, Mechanism
from planplot.subjects.linkage.solve.equilibrium import Balance
from planplot.subjects.linkage.solve.groups.base import SINGULAR, Earlier, GroupSolver, Placement
from planplot.subjects.linkage.solve.groups.closure import Fitting
from planplot.subjects.linkage.solve.groups.continuation import Course, Node
from planplot.subjects.linkage.solve.groups.legs import HINGED_LEGS, DoubleSlider, HingedLeg, Hold
from planplot.subjects.linkage.solve.motion import Equation, Motion, PointMotion, Spot, Step, Term
from planplot.subjects.linkage.solve.plans import (
    Crossing,
    Turn,
    known_terms,
    route_line,
    turning_terms,
    unknown_terms,
)
from planplot.subjects.linkage.solve.poses import Poses
from planplot.subjects.linkage.solve.structure import Group

_SEARCH = 13  # of the directions offered, every so many is tried; odd, so that both ways are


class Equations(NamedTuple):
    velocity: Equation
    acceleration: Equation


class Special(NamedTuple):
    """Assur's special point: the point of the base link where the lines of the first two `legs` cross."""

    spot: Spot
    at: Vectors
    legs: list[HingedLeg]


class Triad(GroupSolver[Course]):
    """The numbers come from the three legs' equations taken together, which fail only where the group does.

    They are then written down as the construction by a special point, which gives the same.
    """

    def __init__(self, mechanism: Mechanism, group: Group) -> None:
        super().__init__(mechanism, group)
        self.base = group.links[-1]
        self.legs: list[HingedLeg] = []
        self.double: DoubleSlider | None = None
        for outer, inner in zip(group.outer, group.inner, strict=True):
            if kind := HINGED_LEGS.get(outer.letter + inner.letter):
                self.legs.append(kind(self, outer, inner))
            else:
                self.double = DoubleSlider(self, outer, inner)
        self.fitting = Fitting(self.legs, self.double, self.size)

    def assemblies(self, earlier: Earlier, directions: Scalars) -> tuple[int, Sequence[Course]]:
        for k in range(0, len(directions), _SEARCH):
            poses, margin = earlier(directions[k : k + 1])
            if margin[0] < SINGULAR:
                continue
            states, firmness = self.fitting.find_all(poses)
            starts = [
                Node(0, *each) for each in zip(states.T, firmness, strict=True) if each[1] ** 2 >= SINGULAR
            ]
            if starts:
                return k, [Course(self.fitting, earlier, float(directions[k]), start) for start in starts]
        return 0, [Course(self.fitting, earlier, float(directions[0]), Node(0, np.zeros(3), 0))]

    def place(self, poses: Poses, branch: Course) -> Placement:
        states, firmness = branch.fit(poses, np.degrees(np.angle(poses[self.mechanism.drive.link].axis)))
        base = self.fitting.pose(states)
        placed = {self.base: base} | {leg.link: leg.pose(poses, base) for leg in self.legs}
        # A base link on sliders may also fail by running off to infinity.
        nearness = 1 / (1 + states[0] ** 2 + states[1] ** 2)
        margin = np.where(firmness == 0, -1, np.minimum(firmness**2, nearness))
        if self.double:
            placed[self.double.link] = self.double.pose(poses, base)
            margin = np.minimum(margin, self.double.margin)
        return Placement(placed, margin)

    def misfit(self, poses: Poses, k: int) -> str:
        if self.double and self.double.margin < SINGULAR:
            return f"the two guides of link {self.double.link} are parallel"
        here = {
            link: replace(p, origin=p.origin[k : k + 1], axis=p.axis[k : k + 1]) for link, p in poses.items()
        }
        legs = "links {}, {} and {}".format(*self.group.links)
        margins = self.fitting.find_all(here).firmness ** 2
        if not len(margins):
            return f"there is no place for link {self.base} that {legs} all reach"
        if margins.min() < SINGULAR:
            return (
                f"the lines of {legs} meet in one point or are parallel, so they do not hold link {self.base}"
            )
        return (
            "the chosen assembly locks or runs off on the way there, or a whole turn changes it for another. "
            "To choose one at that angle, give it as `at` in [assembly]"
        )

    def move(self, motion: Motion) -> list[Crossing]:
        holds = [leg.hold(motion.poses, motion.poses[self.base]) for leg in self.legs]
        special = self._special(motion, holds)
        by_leg, omega, epsilon = self._solve(motion, holds)
        first, second, *third = special.legs

        def turn(point: Spot, about: Spot) -> Equations:
            across = 1j * (motion.spots[point].z - motion.spots[about].z)
            terms = turning_terms(point, Turn(about, self.base), across, omega, epsilon)
            return Equations(*(Equation(about, tuple(replace(t, repeated=True) for t in ts)) for ts in terms))

        near = motion.spots[first.point]
        arm = special.at - near.z
        swing = vectors(-(omega**2), epsilon)
        motion.spots[special.spot] = PointMotion(special.at, near.v + 1j * omega * arm, near.a + swing * arm)
        through = [_chained(by_leg[leg], turn(special.spot, leg.point)) for leg in (first, second)]
        crossings = [_crossing(special.spot, *through)]
        if self.double:
            motion.follow(self.base, special.spot, self.double.outer.links[0])
        else:
            point = third[0].point
            crossings.append(_crossing(point, turn(point, special.spot), by_leg[third[0]]))
            motion.settle(self.base, (special.spot, point), omega, epsilon)
        for leg in (first, second):
            motion.add(self.base, leg.point, motion.spots[leg.point].z)
            crossings.append(_crossing(leg.point, by_leg[leg]))
        for leg, (velocity, acceleration) in by_leg.items():
            leg.settle(motion, velocity.terms[-1].rate, acceleration.terms[-1].rate)
        return [*crossings, self.double.move(motion)] if self.double else crossings

    def balance(self, motion: Motion, balance: Balance) -> None:
        special = next(stage.special for stage in motion.stages if stage.group is self.group)
        assert special is not None
        crossing = [equation.terms[-1].about for equation in special.equations]
        legs = sorted(self.legs, key=lambda leg: leg.point not in crossing)
        body = [*(leg.link for leg in self.legs if leg.with_base), self.base]
        unknowns = [leg.cut(motion, balance) for leg in legs]
        if self.double:
            self.double.cut(motion, balance)
            balance.polygon(body, *unknowns)
        else:
            balance.three_lines(body, special.point, motion.spots[special.point].z, unknowns)
        for leg in legs:
            leg.finish(motion, balance)
        if self.double:
            self.double.finish(motion, balance)
        balance.order = (legs[0].link, (self.double or legs[2]).link, self.base, legs[1].link)

    def _solve(
        self, motion: Motion, holds: list[Hold]
    ) -> tuple[dict[HingedLeg, Equations], Scalars, Scalars]:
        """Each leg's equations for the point that it holds, and the base link's ω and ε."""
        origin = motion.poses[self.base].origin
        rows = self.fitting.rows(holds, origin)
        like = motion.links[self.double.outer.links[0]] if self.double else None

        def rates(ends: list[Vectors], turning: Scalars | None) -> tuple[list[Vectors], Scalars]:
            """The held points' rates and the link's, if each point matches its end along the leg's line."""
            sides = [dot(hold.line, end) / self.size for hold, end in zip(holds, ends, strict=True)]
            x, y, spin = solve_three(rows, np.array(sides if turning is None else [*sides, turning]))
            return [vectors(x, y) * self.size + 1j * spin * (hold.at - origin) for hold in holds], spin

        routes = [leg.route(motion, hold.at) for leg, hold in zip(self.legs, holds, strict=True)]
        starts = [motion.spots[route.start] for route in routes]
        lines = [route_line(motion, route, hold.at) for route, hold in zip(routes, holds, strict=True)]
        velocities, omega = rates([start.v for start in starts], like.omega if like else None)
        speeds, known, ends = [], [], []
        inward = [omega**2 * (origin - hold.at) for hold in holds]
        for k, leg in enumerate(self.legs):
            speeds.append(_rate(velocities[k] - starts[k].v, lines[k]))
            known.append(known_terms(motion, leg.point, routes[k], lines[k], speeds[k], {self.base: omega}))
            if like and like.turns_with == FRAME and routes[k].link == self.base:
                known[k] = ()  # a guide that does not turn brings no Coriolis term
            ends.append(sum((term.vector for term in known[k]), starts[k].a) - inward[k])
        gains, epsilon = rates(ends, like.epsilon if like else None)

        found = {}
        for k, leg in enumerate(self.legs):
            motion.spots[leg.point] = PointMotion(holds[k].at, velocities[k], gains[k] + inward[k])
            gain = _rate(gains[k] - ends[k], lines[k])
            moving, gaining = unknown_terms(leg.point, routes[k], lines[k], speeds[k], gain)
            start = routes[k].start
            found[leg] = Equations(Equation(start, (moving,)), Equation(start, (*known[k], gaining)))
        return found, omega, epsilon

    def _special(self, motion: Motion, holds: list[Hold]) -> Special:
        """Of the three special points, the one that stays nearest to the group at these positions."""
        corners = [hold.at for hold in holds]
        breadth = np.abs(np.array(corners) - corners[0]).max(initial=1e-3 * self.size)
        options = []
        for first, second, third in ((0, 1, 2), (0, 2, 1), (1, 2, 0))[: 1 if self.double else 3]:
            run = resolve(corners[second] - corners[first], holds[first].line, holds[second].line)[0]
            crossing = np.abs(dot(1j * holds[first].line, holds[second].line)).min(initial=1)
            at = corners[first] + holds[first].line * run.clip(-1e9 * self.size, 1e9 * self.size)
            distances = np.abs(np.array(corners) - at) / breadth
            # One that all but falls on a hinge, or whose lines all but coincide, cannot be drawn either.
            awkward = (
                distances.max(initial=0) + 0.1 / (distances.min(initial=1) + 0.05) + 0.1 / (crossing + 1e-12)
            )
            options.append((awkward, at, [self.legs[k] for k in (first, second, third)[: len(self.legs)]]))
        best = min(range(len(options)), key=lambda k: round(options[k][0], 6))
        return Special(Spot(self._free_names(motion)[best]), *options[best][1:])

    def _free_names(self, motion: Motion) -> list[str]:
        """One for each special point, so that a name means the same point on every plan."""
        taken = {name.upper() for link in self.mechanism.links.values() for name in link.points}
        names = (letter + "′" * primes for primes in count() for letter in "QTUWXYZ")
        free = (name for name in names if name not in taken)
        before = sum(stage.special is not None for stage in motion.stages)
        return [next(free) for _ in range(3 * before + 3)][-3:]


def _rate(vector: Vectors, line: Vectors) -> Scalars:
    return dot(vector, line) / dot(line, line)


def _chained(first: Equations, second: Equations) -> Equations:
    """One route after the other, with the known terms of both first."""

    def known_first(terms: tuple[Term, ...]) -> tuple[Term, ...]:
        return tuple(sorted(terms, key=lambda term: not term.known))

    both = zip(first, second, strict=True)
    return Equations(*(Equation(one.start, known_first(one.terms + other.terms)) for one, other in both))


def _crossing(point: Spot, *routes: Equations) -> Crossing:
    return Crossing(*(Step(point, equations) for equations in zip(*routes, strict=True)))
