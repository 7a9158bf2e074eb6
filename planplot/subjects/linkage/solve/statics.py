"""Force plans: the reactions group by group, from the last one back to the driver."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from planplot.numeric.vectors import Scalars
from planplot.subjects.linkage.solve.actions import Action, Force
from planplot.subjects.linkage.solve.chain import AssembledChain
from planplot.subjects.linkage.solve.equilibrium import (
    AssumedStep,
    Balancing,
    Equilibrium,
    ForceStep,
    MomentStep,
    Reaction,
)
from planplot.subjects.linkage.solve.force_order import clearest_order
from planplot.subjects.linkage.solve.motion import Motion
from planplot.subjects.linkage.solve.structure import Group, Pair


class GroupForces(NamedTuple):
    """The equilibrium of the driver, of one Assur group or of a passive link."""

    group: Group
    links: tuple[int, ...]  # in their order round the force polygon
    loads: tuple[Action, ...]  # with the reactions of the groups solved before
    steps: tuple[MomentStep | ForceStep | AssumedStep, ...]
    outer: tuple[Reaction, ...]  # they act on the group's links
    inner: tuple[Reaction, ...]
    balancing: Balancing | None = None  # if it is found from this group

    @property
    def polygon(self) -> list[Force]:
        """The closed polygon of the whole group: link after link, with the unknowns first and last.

        The loads of each link are in the order that is clearest on paper at the first position.
        """
        sides: list[Force] = []
        runs, spans = [], []
        for link in self.links:
            reactions = [side for r in self.outer if r.force.link == link for side in r.parts or (r.force,)]
            loads = [load for load in self.loads if load.link == link and isinstance(load, Force)]
            if self.group.is_driver and self.balancing and isinstance(self.balancing.action, Force):
                loads.append(self.balancing.action)
            opens = link == self.links[0] and len(self.links) > 1
            first_load = len(sides) + opens * len(reactions)
            sides += reactions + loads if opens else loads + reactions[::-1]
            runs.append(tuple(range(first_load, first_load + len(loads))))
            if opens:
                spans.append((0, len(sides)))  # an inner reaction
        parts = [index for index, side in enumerate(sides) if side.part]
        spans += [(index, index + 2) for index in parts[::2] if index + 1 in parts]
        vectors = tuple(complex(side.vector[0]) for side in sides)
        return [sides[index] for index in clearest_order(vectors, tuple(runs), tuple(spans))]


class Statics(NamedTuple):
    stages: tuple[GroupForces, ...]  # in the order of solving; the driver is last
    balancing: Action
    balancing_load: Scalars  # N·m on a crank, counter-clockwise; or N on a sliding driver, along its guide

    @property
    def balancing_moment(self) -> Scalars:
        """The balancing load of a driver that is known to be a crank."""
        assert not isinstance(self.balancing, Force)
        return self.balancing_load

    def reactions(self, pairs: Sequence[Pair]) -> list[Reaction]:
        """Return the reaction in each of the structure's pairs, from the lower-numbered link on the higher.

        The groups may share a compound hinge out otherwise, so all that a link takes there is added up.
        """
        solved = [reaction for stage in self.stages for reaction in stage.outer + stage.inner]
        on_link: dict[tuple[int, str | None, int | None], list[Reaction]] = defaultdict(list)
        for reaction in solved + [reaction.opposite() for reaction in solved]:
            on_link[reaction.force.link, reaction.pair.point, reaction.pair.slider].append(reaction)
        totals = []
        for pair in pairs:
            first, *more = on_link[pair.links[1], pair.point, pair.slider]
            total = sum((reaction.force.vector for reaction in more), first.force.vector)
            force = replace(first.force, vector=total, source=pair.links[0])
            totals.append(Reaction(pair, force, (), first.moment))
        return totals


def force_plans(chain: AssembledChain, motion: Motion, loads: Sequence[Action]) -> Statics:
    """Find every reaction and the balancing load.

    The force in an `IndirectDriver` acts on the groups, so it must be known first. All is linear in it, so
    two trial solutions give the force with which the lead link needs no balancing load of its own.
    """
    if chain.driver.lead is chain.driver:
        return _reactions(chain, motion, loads)
    without, per_newton = lead_loads(chain, motion, loads)
    size = -without / per_newton
    forces = chain.driver.input_forces(motion, size)
    return Statics(_reactions(chain, motion, [*loads, *forces]).stages, forces[0], size)


def lead_loads(chain: AssembledChain, motion: Motion, loads: Sequence[Action]) -> tuple[Scalars, Scalars]:
    """Return what would balance the lead link: under the loads alone, and under one newton in the driver."""
    unit = chain.driver.input_forces(motion, np.ones(motion.angles.shape))
    return _reactions(chain, motion, loads).balancing_load, _reactions(chain, motion, unit).balancing_load


def _reactions(chain: AssembledChain, motion: Motion, loads: Sequence[Action]) -> Statics:
    """Solve the groups, and then the link that they start from.

    Each passive constraint leaves one unknown too many. Of all the reactions that then hold every link in
    equilibrium, those are taken whose sum of squares is least, as if all the pairs yielded alike.
    The balancing load is the same for all of them, since reactions do no work.
    """
    count = sum(solver.group.passive_constraints for solver in chain.solvers)
    zeros = np.zeros((count, len(motion.angles)))
    released = _solve_groups(chain, motion, loads, zeros)
    if not count:
        return released
    # The method of forces: the reactions are those of the loads, plus those of each redundant unknown.
    unit_states = [_solve_groups(chain, motion, (), zeros + unit[:, None]) for unit in np.eye(count)]
    size = chain.driver.mechanism.size
    influence = np.stack([_components(state, motion, size) for state in unit_states], axis=-1)
    redundant = -np.linalg.pinv(influence) @ _components(released, motion, size)[..., None]
    return _solve_groups(chain, motion, loads, redundant[..., 0].T)


def _components(statics: Statics, motion: Motion, size: float) -> Scalars:
    """Return the components of all reactions, a row for each position. A moment is divided by `size`."""
    columns = []
    for stage in statics.stages:
        for reaction in stage.outer + stage.inner:
            columns += [reaction.force.vector.real, reaction.force.vector.imag]
            if reaction.pair.slider is not None:
                slider = motion.poses[reaction.pair.slider].origin
                columns.append(np.sum([action.moment(slider) for action in reaction.actions], axis=0) / size)
    return np.nan_to_num(np.column_stack(columns), posinf=0, neginf=0)


def _solve_groups(
    chain: AssembledChain, motion: Motion, loads: Sequence[Action], redundant: Scalars
) -> Statics:
    """Solve group after group, with these redundant unknowns. Each passes its reactions to earlier links."""
    unused = iter(redundant)
    acting: dict[int, list[Action]] = defaultdict(list)
    for load in loads:
        acting[load.link].append(load)
    stages = []
    for solver in reversed(chain.solvers):
        equilibrium = Equilibrium(motion, acting, solver.group.links, unused)
        solver.balance(equilibrium)
        stages.append(group_forces(solver.group, equilibrium))
        for reaction in stages[-1].outer:
            acting[reaction.force.source] += reaction.opposite().actions
    equilibrium = Equilibrium(motion, acting, chain.driver.group.links)
    chain.driver.balance(equilibrium)
    if equilibrium.steps:
        stages.append(group_forces(chain.driver.group, equilibrium))
    assert stages[-1].balancing is not None
    return Statics(tuple(stages), *stages[-1].balancing)


def group_forces(group: Group, equilibrium: Equilibrium) -> GroupForces:
    outer, inner = (tuple(map(equilibrium.reaction, pairs)) for pairs in (group.outer, group.inside))
    loads = tuple(load for link in equilibrium.links for load in equilibrium.loads[link])
    return GroupForces(
        group, equilibrium.links, loads, tuple(equilibrium.steps), outer, inner, equilibrium.balancing
    )
