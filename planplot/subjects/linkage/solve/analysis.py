"""The whole analysis of a linkage at a set of crank angles; each part is solved when it is first wanted."""

from collections.abc import Collection
from functools import cached_property

import numpy as np

from planplot.numeric.vectors import Scalars, dot
from planplot.subjects.linkage.solve.actions import Action, Force, Kind
from planplot.subjects.linkage.solve.lever import Lever, zhukovsky
from planplot.subjects.linkage.solve.linkage import Linkage
from planplot.subjects.linkage.solve.loads import link_loads, virtual_motion
from planplot.subjects.linkage.solve.motion import Motion
from planplot.subjects.linkage.solve.statics import Statics, force_plans


class Analysis:
    def __init__(self, linkage: Linkage, motion: Motion) -> None:
        self.linkage = linkage
        self.mechanism = linkage.mechanism
        self.motion = motion
        self.virtual = virtual_motion(linkage, motion)

    @cached_property
    def loads(self) -> list[Action]:
        return link_loads(self.linkage, self.motion, self.virtual)

    @cached_property
    def statics(self) -> Statics:
        return force_plans(self.linkage, self.motion, self.loads)

    @cached_property
    def lever(self) -> Lever:
        return zhukovsky(self.virtual, self.mechanism.drive.link, self.loads)

    @cached_property
    def discrepancy(self) -> Scalars:
        """The difference of the two balancing moments in per cent of the larger; 0 where both vanish."""
        plans, lever = self.statics.balancing_moment, self.lever.balancing_moment
        larger = np.maximum(np.abs(plans), np.abs(lever))
        noise = 1e-9 * self.force_scale * self.lever.crank_length
        share: Scalars = 100 * np.abs(plans - lever) / np.where(larger > noise, larger, np.inf)
        return share

    @cached_property
    def force_scale(self) -> Scalars:
        """The sum of all loads' sizes, a moment counting as a force at the crank's pin."""
        sizes = (
            np.abs(load.vector) if isinstance(load, Force) else np.abs(load.value) / self.lever.crank_length
            for load in self.loads
        )
        return sum(sizes, np.zeros(self.motion.angles.shape))

    def reduced_moment(self, kinds: Collection[Kind] = ("load", "weight")) -> Scalars:
        """The moment on the crank, counter-clockwise positive, that has the power of these loads."""
        power = np.zeros(self.motion.angles.shape)
        for load in self.loads:
            if load.kind not in kinds:
                continue
            if isinstance(load, Force):
                assert load.point is not None
                power += dot(load.vector, self.virtual.spots[load.point].v)
            else:
                power += load.value * self.virtual.links[load.link].omega
        return power / self._omega

    @cached_property
    def reduced_inertia(self) -> Scalars:
        """The inertia on the crank that has the kinetic energy of all the links."""
        energy = np.zeros(self.motion.angles.shape)
        for link in self.mechanism.moving:
            velocity = self.virtual.points[link.centre_name].v
            energy += link.mass * dot(velocity, velocity)
            energy += link.inertia * self.virtual.links[link.number].omega ** 2
        return energy / self._omega**2

    @property
    def _omega(self) -> Scalars:
        return self.virtual.links[self.mechanism.drive.link].omega
