"""Force plans: the reactions group by group, from the last one back to the crank."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace

from planplot.numeric.vectors import Scalars
from planplot.subjects.linkage.solve.actions import Action, Force, Moment
from planplot.subjects.linkage.solve.equilibrium import Balance, EquilibriumStep, MomentStep, Reaction
from planplot.subjects.linkage.solve.linkage import Linkage
from planplot.subjects.linkage.solve.motion import Motion, Spot
from planplot.subjects.linkage.solve.structure import Group, Pair


@dataclass(frozen=True)
class GroupForces:
    """The equilibrium of one group, or of the crank if `group` is None.

    `loads` include the reactions of the groups solved before. Outer reactions act on the group's links.
    """

    group: Group | None
    links: tuple[int, ...]
    loads: tuple[Action, ...]
    steps: tuple[EquilibriumStep, ...]
    outer: tuple[Reaction, ...]
    inner: tuple[Reaction, ...]

    @property
    def polygon(self) -> list[Force]:
        """The closed polygon of the whole group: link after link, with the unknowns first and last."""
        sides: list[Force] = []
        for link in self.links:
            held = [side for r in self.outer if r.force.link == link for side in r.parts or (r.force,)]
            loads = [load for load in self.loads if load.link == link and isinstance(load, Force)]
            opens = link == self.links[0] and self.group is not None
            sides += held + loads if opens else loads + held[::-1]
        return sides


@dataclass(frozen=True)
class Statics:
    stages: tuple[GroupForces, ...]  # in the order of solving; the crank is last
    balancing: Moment

    @property
    def balancing_moment(self) -> Scalars:
        return self.balancing.value

    def reactions(self, pairs: Sequence[Pair]) -> list[Reaction]:
        """The reaction in each of the structure's pairs, from the lower-numbered link on the higher.

        The groups may share a compound hinge out otherwise, so all that a link takes there is added up.
        """
        found = [reaction for stage in self.stages for reaction in stage.outer + stage.inner]
        felt: dict[tuple[int, str | None, int | None], list[Reaction]] = defaultdict(list)
        for reaction in found + [reaction.opposite() for reaction in found]:
            felt[reaction.force.link, reaction.pair.point, reaction.pair.slider].append(reaction)
        listed = []
        for pair in pairs:
            first, *more = felt[pair.links[1], pair.point, pair.slider]
            total = sum((reaction.force.vector for reaction in more), first.force.vector)
            force = replace(first.force, vector=total, source=pair.links[0])
            listed.append(Reaction(pair, force, (), first.moment))
        return listed


def force_plans(linkage: Linkage, motion: Motion, loads: Sequence[Action]) -> Statics:
    acting: dict[int, list[Action]] = defaultdict(list)
    for load in loads:
        acting[load.link].append(load)
    stages = []
    for solver in reversed(linkage.chain.solvers):
        group = solver.group
        balance = Balance(acting)
        solver.balance(motion, balance)
        outer, inner = (tuple(map(balance.reaction, pairs)) for pairs in (group.outer, group.inner))
        links = balance.order or group.links
        known = tuple(load for link in links for load in acting[link])
        stages.append(GroupForces(group, links, known, tuple(balance.steps), outer, inner))
        for reaction in outer:
            acting[reaction.force.source] += reaction.opposite().actions

    pivot, crank = linkage.structure.pivot, linkage.mechanism.drive.link
    centre = motion.points[pivot.hinge].z
    balance = Balance(acting)
    known, total = balance.turning([crank], centre)
    balancing = Moment("balancing", crank, -total)
    balance.close(crank, pivot, centre)
    steps = (MomentStep((crank,), Spot(pivot.hinge), centre, known, balancing), *balance.steps)
    stages.append(GroupForces(None, (crank,), known, steps, (balance.reaction(pivot),), ()))
    return Statics(tuple(stages), balancing)
