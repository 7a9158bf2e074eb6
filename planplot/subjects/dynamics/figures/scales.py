"""The scale factors of the graphs that find a flywheel. The sheet and the note take them from here."""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from typing import NamedTuple

import numpy as np

from planplot.drawing.figure import round_scales
from planplot.drawing.scales import user_factor
from planplot.numeric.vectors import Scalars
from planplot.subjects.dynamics.solve.flywheel import Flywheel
from planplot.subjects.dynamics.solve.machine import Dynamics

_POLE_DISTANCES = (25.0, 0.42)  # the least in mm, and the greatest as a share of the graph's length
_POLE_COST, _ODD_POLE_COST = 4.0, 0.6  # of a distance out of that range, and of one that is not round
_MOMENT_WEIGHT = 1.5  # of the height of the moments against that of the works: the rays need more room
_LEAST_SHARE = 0.3  # of their common height, that the moments or the works get
_FLAT = 1 / 40  # a surplus that is a smaller share of the links' energy is not enlarged: ψ would near 90°


class Room(NamedTuple):
    """The most that each graph may take on one size of paper, in mm."""

    lengths: tuple[float, float]  # of the φ axis, the least and the greatest
    work: float  # the heights of the moments and the works together
    surplus: float  # the height of ΔT
    mertsalov: float  # the height of Mertsalov's graph
    tangents: float  # the height of Wittenbauer's diagram, down to the point l
    inertia: float  # the length of the axis of inertia
    column: float = math.inf  # the heights of all four graphs together, if they stand in one column


ROOMS = {
    "A1": Room((150, 260), 210, 115, 120, 220, 200, column=375),
    "A2": Room((120, 160), 145, 70, 100, 110, 125),
    "A3": Room((120, 160), 105, 85, 105, 120, 125),
    "A4": Room((60, 130), 80, 60, 80, 90, 100),
}


@dataclass(frozen=True)
class EnergyScales:
    dynamics: Dynamics
    room: Room
    scale: float = 0.0  # of the panels; it carries the factors that the user has fixed

    def moment_and_work(self, mu_angle: float) -> tuple[float, float]:
        """Return μ_M and μ_A: the graphs as tall as may be, with the pole at a convenient distance."""
        reduction, flywheel = self.dynamics.reduction, self.dynamics.flywheel
        below = _range(reduction.surplus) / self.energy
        if flywheel and flywheel.links_have_inertia:
            below += _mertsalov_range(flywheel) / self.mertsalov(flywheel)
        room = float(np.clip(self.room.column - below, self.room.work / 2, self.room.work))
        moments, works = _range(reduction.given_moment), _range(reduction.work)
        nearest, share = _POLE_DISTANCES
        furthest = max(share * reduction.period / mu_angle, 2 * nearest)

        def cost(factors: tuple[float, float]) -> float:
            mu_moment, mu_work = factors
            if moments / mu_moment + works / mu_work > room:
                return math.inf
            pole = mu_work / (mu_moment * mu_angle)
            excess = max(math.log(nearest / pole), math.log(pole / furthest), 0)
            smallness = _MOMENT_WEIGHT * math.log(mu_moment) + math.log(mu_work)
            is_round = abs(2 * pole - round(2 * pole)) < 1e-6  # to half a millimetre
            return smallness + _POLE_COST * excess + (0 if is_round else _ODD_POLE_COST)

        tallest = (1 - _LEAST_SHARE) * room
        options = [
            (fixed,) if (fixed := user_factor(self.scale, index)) else round_scales(extent, room / 8, tallest)
            for index, extent in (("M", moments), ("A", works))
        ]
        pairs = [(mu_moment, mu_work) for mu_moment, mu_work in product(*options)]
        return min(pairs, key=cost)

    @cached_property
    def energy(self) -> float:
        """μ_T of the graph of ΔT and of Wittenbauer's diagram.

        A smaller graph is preferred if it keeps the points k and l on the paper, or suits Mertsalov's too.
        """
        if fixed := user_factor(self.scale, "T"):
            return fixed
        surplus, room = _range(self.dynamics.reduction.surplus), self.room
        flywheel = self.dynamics.flywheel
        if flywheel is None or not flywheel.links_have_inertia:
            return _finest(surplus, room.surplus)
        diagram, mertsalov = _diagram_range(flywheel), _mertsalov_range(flywheel)
        if surplus < _FLAT * diagram:
            return _finest(diagram, min(room.tangents, room.mertsalov))

        def merit(factor: float) -> tuple[bool, bool, float]:
            return diagram / factor <= room.tangents, mertsalov / factor <= room.mertsalov, -factor

        return max(round_scales(surplus, room.surplus / 2, room.surplus), key=merit)

    def mertsalov(self, flywheel: Flywheel) -> float:
        """Return the factor of Mertsalov's graph: μ_T, unless the links' energy needs a coarser one."""
        if not flywheel.links_have_inertia:
            return self.energy
        usual = max(self.energy, _finest(_mertsalov_range(flywheel), self.room.mertsalov))
        return user_factor(self.scale, "TI") or usual

    def mertsalov_index(self, flywheel: Flywheel) -> str:
        """Return the index of that factor's symbol."""
        return "T" if self.mertsalov(flywheel) == self.energy else "TI"

    def shows_intercepts(self, flywheel: Flywheel) -> bool:
        """Tell whether the tangents reach the axis of energy. If not, they are measured on the other axis."""
        return _diagram_range(flywheel) / self.energy <= self.room.tangents * (1 + 1e-9)

    def inertia(self, flywheel: Flywheel) -> float:
        """Return μ_I."""
        crossings = () if self.shows_intercepts(flywheel) else flywheel.crossings
        extent = _range(np.append(flywheel.reduction.varying_inertia, crossings))
        return user_factor(self.scale, "I") or _finest(extent, self.room.inertia)

    def tangent_angles(self, flywheel: Flywheel) -> list[float]:
        """Return ψ of the upper and of the lower tangent on paper, in degrees."""
        ratio = self.inertia(flywheel) / self.energy
        return [math.degrees(math.atan(ratio * speed**2 / 2)) for speed in flywheel.speeds]


def _range(values: Scalars) -> float:
    """Return the length of an axis that covers the values and zero."""
    return float(np.ptp(np.append(values, 0)))


def _diagram_range(flywheel: Flywheel) -> float:
    return _range(np.append(flywheel.reduction.surplus, flywheel.intercepts))


def _mertsalov_range(flywheel: Flywheel) -> float:
    return _range(np.append(flywheel.reduction.surplus, flywheel.wheel_energy))


def _finest(extent: float, room: float) -> float:
    return round_scales(extent, 0, room)[-1]
