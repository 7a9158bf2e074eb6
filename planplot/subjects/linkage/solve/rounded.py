"""Dimensions that miss a change point only because they were typed to a few decimals are made exact.

As typed, such a parallelogram would lock, or would jerk into the crossed linkage. So the dyad's own
dimensions are changed as little as possible, by the Gauss-Newton method, until it has the change point.
"""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from planplot.numeric.vectors import Scalars, cross, normalised
from planplot.subjects.linkage.model import Mechanism
from planplot.subjects.linkage.solve.chain import AssembledChain, Dip
from planplot.subjects.linkage.solve.groups.base import Dyad
from planplot.subjects.linkage.solve.poses import hinge_at

# As shares of the mechanism's size:
ROUNDING = 3e-5  # a smaller miss is taken to come from rounding
_EXACT = 1e-12
_DIFFERENCE = 1e-8  # the step for derivatives

_ITERATIONS = 3
_TANGENT_STEP = 0.01  # degrees


class _Place(NamedTuple):
    """A hinge on a link, or with no `point`, the `through` of the guide that the link slides on."""

    link: int
    point: str | None


def exact_mechanism(chain: AssembledChain, dyad: Dyad, dips: list[Dip]) -> Mechanism | None:
    """Return the mechanism with the next dyad's change points made exact; None if nothing is to change."""
    mechanism, group = dyad.mechanism, dyad.group
    directions = np.array([dip.direction for dip in dips if abs(dip.clearance) < ROUNDING * mechanism.size])
    if not len(directions):
        return None
    misses = _miss_function(chain, dyad, directions)
    if np.abs(misses(mechanism)).max() < _EXACT:
        return None

    # The lengths of the rods are tried first. Then pivots and guides, unless an earlier group needs them.
    rods = [_Place(pair.links[1], group.inner[0].point) for pair in group.outer if pair.point]
    rods = [place for place in rods if place.point]
    earlier = [chain.driver.group, *(solver.group for solver in chain.solvers)]
    taken = {pair.point for other in earlier for pair in other.outer + other.inner}
    free = [pair for pair in group.outer if pair.point not in taken and pair.links[0] != chain.driver.link]
    pivots = [_Place(pair.links[0], pair.point) for pair in free if pair.point]
    guides = [_Place(pair.slider, None) for pair in group.outer + group.inner if pair.slider]
    for places in (rods, rods + pivots + guides):
        if places and (exact := _fit(mechanism, places, misses)):
            return exact
    return None


def _miss_function(chain: AssembledChain, dyad: Dyad, directions: Scalars) -> Callable[[Mechanism], Scalars]:
    """Return a function that tells by what shares of its size a mechanism misses these change points."""
    size, outer = dyad.mechanism.size, dyad.group.outer
    poses, before, after = (chain.place_along(directions + _TANGENT_STEP * k).poses for k in (0, -1, 1))

    def misses(mechanism: Mechanism) -> Scalars:
        trial = type(dyad)(mechanism, dyad.group)
        clearance = trial.clearance(poses)
        if not all(pair.point for pair in outer):
            return clearance / size
        # Where one outer hinge runs over the other, as in a kite, there are two conditions.
        base, earlier, later = (
            hinge_at(mechanism, outer[0], at) - hinge_at(mechanism, outer[1], at)
            for at in (poses, before, after)
        )
        meet = np.abs(base) < 2 * ROUNDING * size
        aside = cross(normalised(later - earlier), base)
        return np.append(np.where(meet, aside, clearance), meet * trial.least_base) / size

    return misses


def _fit(
    mechanism: Mechanism, places: list[_Place], misses: Callable[[Mechanism], Scalars]
) -> Mechanism | None:
    """Return the mechanism with the least shifts of the places that leave no miss, if there are such."""
    shifts = np.zeros(2 * len(places))  # x and y of each

    def at(trial: Scalars) -> Scalars:
        return misses(_shifted(mechanism, places, trial))

    steps = _DIFFERENCE * np.eye(len(shifts))
    jacobian = np.column_stack([at(step) - at(-step) for step in steps]) / (2 * _DIFFERENCE)
    inverse = np.linalg.pinv(jacobian, 1e-3)  # conditions that all but repeat each other count as one
    for _ in range(_ITERATIONS):
        shifts -= inverse @ at(shifts)
    fits = np.abs(at(shifts)).max() < _EXACT / 2 and np.abs(shifts).max() < 3 * ROUNDING
    return _shifted(mechanism, places, shifts) if fits else None


def _shifted(mechanism: Mechanism, places: list[_Place], shifts: Scalars) -> Mechanism:
    links = dict(mechanism.links)
    for (number, point), (x, y) in zip(places, shifts.reshape(-1, 2).tolist(), strict=True):
        link, shift = links[number], complex(x, y) * mechanism.size
        if point:
            links[number] = replace(link, points={**link.points, point: link.points[point] + shift})
        elif link.slides:
            links[number] = replace(link, slides=replace(link.slides, through=link.slides.through + shift))
    return replace(mechanism, links=links)
