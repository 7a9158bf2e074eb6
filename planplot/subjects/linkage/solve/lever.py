"""Zhukovsky's lever: the balancing force from the loads and the turned velocity plan alone."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from planplot.numeric.vectors import Scalars, Vectors, cross, direction
from planplot.subjects.linkage.model import FRAME
from planplot.subjects.linkage.solve.actions import Action, Force
from planplot.subjects.linkage.solve.motion import Motion, Spot


class LeverForce(NamedTuple):
    """A force carried to the image of `point`, which is at `tip` (m/s) on the turned plan.

    `couple` is 1 or 2 for the two forces that stand in for a moment, and 0 for any other.
    """

    action: Action
    point: Spot
    vector: Vectors
    tip: Vectors
    couple: int = 0

    @property
    def moment(self) -> Scalars:
        """About the pole, counter-clockwise positive."""
        return cross(self.tip, self.vector)


@dataclass(frozen=True)
class Lever:
    """`turn` times a velocity is its place on the lever. The balancing force is square to the crank."""

    turn: Vectors
    forces: tuple[LeverForce, ...]
    balancing: LeverForce
    balancing_force: Scalars  # positive if it turns the crank counter-clockwise
    crank_length: Scalars

    @property
    def balancing_moment(self) -> Scalars:
        return self.balancing_force * self.crank_length


def zhukovsky(virtual: Motion, crank: int, loads: Sequence[Action]) -> Lever:
    """The plan is turned against the crank's rotation, so that the crank's image lies as the crank does."""
    turn = -1j * np.sign(virtual.links[crank].omega)

    def carried(action: Action, point: Spot, vector: Vectors, couple: int = 0) -> LeverForce:
        return LeverForce(action, point, vector, turn * virtual.spots[point].v, couple)

    forces = []
    for load in loads:
        if isinstance(load, Force):
            assert load.point is not None
            forces.append(carried(load, load.point, load.vector))
        elif (turning := virtual.links[load.link].turns_with) != FRAME:
            # A couple does the same work on any link that turns alike, and none on one that does not turn.
            start, end = virtual.links[turning].basis
            arm = virtual.spots[end].z - virtual.spots[start].z
            force = 1j * direction(arm) * (load.value / np.abs(arm))
            forces += [carried(load, end, force, 1), carried(load, start, -force, 2)]

    pivot, pin = virtual.links[crank].basis
    arm = virtual.spots[pin].z - virtual.spots[pivot].z
    across = 1j * direction(arm)
    total = sum((force.moment for force in forces), np.zeros(arm.shape))
    size = -total / cross(turn * virtual.spots[pin].v, across)
    balancing = Force("balancing", crank, across * size, virtual.spots[pin].z, pin)
    return Lever(turn, tuple(forces), carried(balancing, pin, balancing.vector), size, np.abs(arm))
