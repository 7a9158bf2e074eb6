"""The group of class III and order 3: a base link on three legs."""

from collections.abc import Sequence
from functools import partial
from itertools import count

import numpy as np

from planplot.numeric.angles import TURN
from planplot.numeric.vectors import Scalars, Vectors, cross, dot, solve_three, vectors
from planplot.subjects.linkage.model import FRAME
from planplot.subjects.linkage.solve.equilibrium import Equilibrium
from planplot.subjects.linkage.solve.groups.base import EarlierLinks, GroupSolver, Placement
from planplot.subjects.linkage.solve.groups.closure import ClosureEquations
from planplot.subjects.linkage.solve.groups.continuation import Continuation, Node
from planplot.subjects.linkage.solve.groups.legs import HINGED_LEGS, Constraint, DoubleSlider, HingedLeg
from planplot.subjects.linkage.solve.motion import Motion, PlanPoint, VectorEquation
from planplot.subjects.linkage.solve.plans import Equations, PlanSteps, RouteWriter, TurningRoute, plan_steps
from planplot.subjects.linkage.solve.poses import SINGULAR, PlacedLinks, Poses
from planplot.text.messages import Message

_SEARCH_STRIDE = 13  # of the directions offered, every so many is tried; odd, so that both ways are


class Triad(GroupSolver[Continuation]):
    """The numbers come from the three legs' equations taken together, which fail only where the group does.

    They are then written down as the construction by Assur's special point, which gives the same.
    That is the point of the base link where the lines of two legs cross.
    """

    def __post_init__(self) -> None:
        self.base = self.group.links[-1]
        self.legs: list[HingedLeg] = []
        self.double_slider: DoubleSlider | None = None
        for outer, inner in zip(self.group.outer, self.group.inner, strict=True):
            if kind := HINGED_LEGS.get(outer.letter + inner.letter):
                self.legs.append(kind(self, outer, inner))
            else:
                self.double_slider = DoubleSlider(self, outer, inner)
        self.closure = ClosureEquations(self.legs, self.double_slider, self.mechanism.size)

    def assemblies(self, earlier: EarlierLinks, directions: Scalars) -> tuple[int, Sequence[Continuation]]:
        for k in range(0, len(directions), _SEARCH_STRIDE):
            placed = earlier(directions[k : k + 1])
            if not placed.closes:
                continue
            states, determinants = self.closure.solve(placed.poses)
            regular = np.flatnonzero(determinants**2 >= SINGULAR)
            starts = [Node(0, states[:, j], determinants[j]) for j in regular]
            if starts:
                followed = partial(Continuation, self.closure, earlier, placed.period, directions[k])
                return k, [followed(start) for start in starts]
        return 0, [Continuation(self.closure, earlier, TURN, directions[0], Node(0, np.zeros(3), 0))]

    def place(self, earlier: PlacedLinks, branch: Continuation) -> Placement:
        states, determinant = branch.solve(earlier)
        base = self.closure.pose(states)
        poses = {self.base: base} | {leg.link: leg.pose(earlier.poses, base) for leg in self.legs}
        # A base link on sliders may also fail by running off to infinity.
        nearness = 1 / (1 + states[0] ** 2 + states[1] ** 2)
        margin = np.where(determinant == 0, -1, np.minimum(determinant**2, nearness))
        if self.double_slider:
            poses[self.double_slider.link] = self.double_slider.pose(earlier.poses, base)
            margin = np.minimum(margin, self.double_slider.margin)
        return poses, margin

    def explain_failure(self, poses: Poses) -> Message:
        if self.double_slider and self.double_slider.margin < SINGULAR:
            return Message("solver.failure.parallel_guides", link=self.double_slider.link)
        links = dict(zip(("first", "second", "third", "base"), self.group.links, strict=True))
        margins = self.closure.solve(poses).determinant ** 2
        if not len(margins):
            return Message("solver.failure.no_place", **links)
        singular = margins.min() < SINGULAR
        return Message("solver.failure.lines_meet" if singular else "solver.failure.locks", **links)

    def move(self, motion: Motion) -> list[PlanSteps]:
        constraints = [leg.constraint(motion.poses, motion.poses[self.base]) for leg in self.legs]
        special, at, (first, second, *others) = self._special_point(motion, constraints)
        by_leg, omega, epsilon = self._solve_rates(motion, constraints)

        def on_base(point: PlanPoint, about: PlanPoint) -> Equations:
            route = TurningRoute(about, self.base)
            writer = RouteWriter(motion, point, motion.plan_points[point].z, route, repeated=True)
            writer.set_speed(omega, {})
            return writer.equations(epsilon)

        known = motion.plan_points[first.point]
        velocity = known.v + 1j * omega * (at - known.z)
        acceleration = known.a + vectors(-(omega**2), epsilon) * (at - known.z)
        motion.set_point(special, at, velocity, acceleration)
        routes = [_joined(by_leg[leg], on_base(special, leg.point)) for leg in (first, second)]
        steps = [plan_steps(special, *routes)]
        if self.double_slider:
            motion.share_rotation(self.base, special, self.double_slider.outer.links[0])
        else:
            (third,) = others
            steps.append(plan_steps(third.point, on_base(third.point, special), by_leg[third]))
            motion.set_rotation(self.base, (special, third.point), omega, epsilon)
        for leg in (first, second):
            motion.add_point(self.base, leg.point, motion.plan_points[leg.point].z)
            steps.append(plan_steps(leg.point, by_leg[leg]))
        for leg, equations in by_leg.items():
            leg.set_rotation(motion, *(equation.terms[-1] for equation in equations))
        return [*steps, self.double_slider.move(motion)] if self.double_slider else steps

    def balance(self, equilibrium: Equilibrium) -> None:
        special = next(stage.special for stage in equilibrium.motion.stages if stage.group is self.group)
        assert special is not None
        through_special = [equation.terms[-1].about for equation in special.equations]
        legs = sorted(self.legs, key=lambda leg: leg.point not in through_special)
        # Where the unknown force on a leg's line is its outer reaction, it is balanced with the base link.
        body = [*(leg.link for leg in self.legs if leg.inner.point), self.base]
        unknowns = [leg.balance_moments(equilibrium) for leg in legs]
        if self.double_slider:
            self.double_slider.balance_forces(equilibrium)
            equilibrium.two_forces(body, *unknowns)
        else:
            equilibrium.three_forces(body, special.point, unknowns)
        for leg in legs:
            equilibrium.hinge_force(leg.link, leg.hinge)
        if self.double_slider:
            self.double_slider.balance_moments(equilibrium)
        equilibrium.links = (legs[0].link, (self.double_slider or legs[2]).link, self.base, legs[1].link)

    def _solve_rates(
        self, motion: Motion, constraints: list[Constraint]
    ) -> tuple[dict[HingedLeg, Equations], Scalars, Scalars]:
        """Solve the derivatives of the closure equations, for each leg's route and the base's ω and ε."""
        origin, size = motion.poses[self.base].origin, self.mechanism.size
        jacobian = self.closure.jacobian(constraints, origin)
        held = [constraint.at for constraint in constraints]
        guide = motion.links[self.double_slider.outer.links[0]] if self.double_slider else None

        def solve(known: list[Vectors], rotation: list[Scalars]) -> tuple[list[Vectors], Scalars]:
            """Return the held points' rates, which match `known` along the legs' lines, and the base's."""
            sides = [dot(constraint.line, known[k]) / size for k, constraint in enumerate(constraints)]
            x, y, angular = solve_three(jacobian, np.array(sides + rotation))
            return [vectors(x, y) * size + 1j * angular * (at - origin) for at in held], angular

        legs = list(zip(self.legs, held, strict=True))
        writers = [RouteWriter(motion, leg.point, at, leg.route(motion, at)) for leg, at in legs]
        velocities, omega = solve([writer.start.v for writer in writers], [guide.omega] if guide else [])
        omegas = {} if guide and guide.turns_with == FRAME else {self.base: omega}  # for Coriolis terms
        for writer, velocity in zip(writers, velocities, strict=True):
            writer.set_speed(_rate_along(velocity - writer.start.v, writer.line), omegas)
        centripetal = [omega**2 * (origin - at) for at in held]
        known = [writer.known_acceleration() - centripetal[k] for k, writer in enumerate(writers)]
        accelerations, epsilon = solve(known, [guide.epsilon] if guide else [])

        equations = {}
        for k, (leg, at) in enumerate(legs):
            motion.set_point(leg.point, at, velocities[k], accelerations[k] + centripetal[k])
            equations[leg] = writers[k].equations(_rate_along(accelerations[k] - known[k], writers[k].line))
        return equations, omega, epsilon

    def _special_point(
        self, motion: Motion, constraints: list[Constraint]
    ) -> tuple[PlanPoint, Vectors, list[HingedLeg]]:
        """Return the special point that is easiest to draw, its position, and the legs with its two first."""
        held = np.array([constraint.at for constraint in constraints])
        breadth = np.abs(held - held[0]).max(initial=1e-3 * self.mechanism.size)
        options = []
        for order in [(0, 1)] if self.double_slider else [(0, 1, 2), (0, 2, 1), (1, 2, 0)]:
            first, second = constraints[order[0]], constraints[order[1]]
            at = self.intersect(first.at, first.line, second.at, second.line)
            distances = np.abs(held - at) / breadth
            sine = np.abs(cross(first.line, second.line)).min(initial=1)
            # It should be near the group, but not on a hinge, nor where two lines all but coincide.
            cost = distances.max(initial=0) + 0.1 / (distances.min(initial=1) + 0.05) + 0.1 / (sine + 1e-12)
            options.append((round(cost, 6), at, [self.legs[k] for k in order]))
        best = min(range(len(options)), key=lambda k: options[k][0])
        return PlanPoint(self._special_names(motion)[best]), *options[best][1:]

    def _special_names(self, motion: Motion) -> list[str]:
        """Return a free name for each of the three special points, the same on every plan."""
        taken = {name.upper() for link in self.mechanism.links.values() for name in link.points}
        names = (letter + "′" * primes for primes in count() for letter in "QTUWXYZ")
        free = (name for name in names if name not in taken)
        earlier_triads = sum(stage.group.is_triad for stage in motion.stages)
        return [next(free) for _ in range(3 * earlier_triads + 3)][-3:]


def _rate_along(vector: Vectors, line: Vectors) -> Scalars:
    return dot(vector, line) / dot(line, line)


def _joined(first: Equations, second: Equations) -> Equations:
    """Return one route followed by the other, with the known terms of both first."""
    equations = []
    for (start, terms), (_, more_terms) in zip(first, second, strict=True):
        known_first = sorted(terms + more_terms, key=lambda term: not term.known)
        equations.append(VectorEquation(start, tuple(known_first)))
    return tuple(equations)
