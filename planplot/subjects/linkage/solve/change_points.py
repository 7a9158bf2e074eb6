"""Finding a dyad's change points, and carrying its assembly smoothly through them.

At a change point the dyad's clearance falls to zero and rises again: both assemblies meet, and part.
"""

from dataclasses import replace

import numpy as np

from planplot.errors import InputError
from planplot.numeric.angles import TURN, wrap_signed
from planplot.numeric.interpolation import lagrange_weights
from planplot.numeric.roots import find_roots
from planplot.numeric.vectors import NOISE, Scalars
from planplot.subjects.linkage.solve.chain import AssembledChain, Dip
from planplot.subjects.linkage.solve.groups.base import Dyad
from planplot.subjects.linkage.solve.groups.branch import BAND_NODES, Band, DyadBranch
from planplot.subjects.linkage.solve.poses import SINGULAR, Pose
from planplot.subjects.linkage.solve.ranges import find_ranges
from planplot.text.messages import Message

_NEAR_MISS = 1e-3  # of the mechanism's size: a smaller clearance is almost a change point
_FLAT = 1e-12  # of the mechanism's size: a smaller bend in the samples is only rounding
_STEP = 0.5  # degrees between the samples
_SLOPE_STEP = 0.01  # degrees
_HALF_WIDTHS = 4 / 2.0 ** np.arange(12)  # degrees: the bands that are tried
_WORST_ERROR = 1e-4  # of interpolation: with more, the change point is not passed
_MOST_TURNS = 8  # in one cycle


def find_dips(chain: AssembledChain, dyad: Dyad) -> list[Dip]:
    """Return each place in the chain's period where the next dyad's clearance has a minimum near zero."""
    if len(dyad.signs) == 1:
        return []
    directions, size = np.arange(0, chain.period, _STEP), dyad.mechanism.size
    earlier = chain.place_along(directions)
    with np.errstate(over="ignore", invalid="ignore"):  # only behind a group that does not close
        values = np.where(earlier.margin >= SINGULAR, dyad.clearance(earlier.poses) / size, np.nan)
    before, after = np.roll(values, 1), np.roll(values, -1)
    bend = before + after - 2 * values
    lowest = (values <= before) & (values < after) & (bend > _FLAT)
    near = directions[lowest & (np.abs(values) < _NEAR_MISS + bend)]
    if not len(near):
        return []

    # The clearance may have a corner at its minimum. The margin is smooth, so its slope has a sharp root.
    def slope(at: Scalars) -> Scalars:
        beside = at[:, None] + _SLOPE_STEP * np.array([-2, -1, 1, 2])
        _, samples = dyad.close(chain.place_along(beside.ravel()), 1)
        return np.asarray(samples.reshape(-1, 4) @ [1, -8, 8, -1])  # by five-point differences

    minima = find_roots(slope, near - _STEP, near + _STEP, tolerance=1e-10)
    clearances = dyad.clearance(chain.place_along(minima).poses)
    dips = [Dip(dyad.group, *place) for place in zip(minima.tolist(), clearances.tolist(), strict=True)]
    return [dip for dip in dips if abs(dip.clearance) < _NEAR_MISS * size]


def smooth_branches(chain: AssembledChain, dyad: Dyad, dips: list[Dip], start: float) -> list[DyadBranch]:
    """Return the two assemblies that the dyad has at the direction `start`, each as it goes on smoothly.

    An odd number of change points brings the dyad back in its other assembly, which doubles the period.
    """
    points = [dip.direction for dip in dips if abs(dip.clearance) < NOISE * dyad.mechanism.size]
    period = chain.period
    if len(points) % 2:
        points += [point + period for point in points]
        period *= 2
    branches = []
    for sign in dyad.signs:
        branch = DyadBranch(sign, start, period, tuple(points))
        bands = (_best_band(chain.with_group(dyad, branch), point) for point in points)
        branches.append(branch._replace(bands=tuple(band for band in bands if band)))
    return branches


def with_period(chain: AssembledChain, start: float) -> AssembledChain:
    """Return the chain with the period that its last group gives it, when assembled at direction `start`.

    A crank that cannot turn fully needs only as many turns as its range covers.
    """
    branch = chain.branches[-1]
    period = max(chain.period, branch.period) if isinstance(branch, DyadBranch) else chain.period
    if period == TURN:
        return chain
    longer = replace(chain, period=period)
    ranges = find_ranges(lambda directions: longer.place_along(directions).margin, period)
    if not ranges.spans:
        return chain
    span, middle = ranges.around(start), None
    if not ranges.turns_fully:
        middle = start + wrap_signed(sum(span) / 2 - start, period)
        while period > TURN and span.width <= period / 2:
            period /= 2
    if period > _MOST_TURNS * TURN:
        raise InputError(Message("solver.long_cycle", group=chain.solvers[-1].group.name, most=_MOST_TURNS))
    return replace(chain, period=period, middle=middle)


def _best_band(chain: AssembledChain, direction: float) -> Band | None:
    """Return the band about a change point of the last group in which interpolation is the most accurate.

    In too narrow a band the nodes have rounding errors, and in too wide a one no polynomial fits the motion.
    The error is estimated by leaving the outermost nodes out. If it is large in every band, return None:
    so it is where the link that drives the dyad turns back just at the point, and no sign should change.
    """
    nodes = direction + _HALF_WIDTHS[:, None] * BAND_NODES
    closes = (chain.place_along(nodes.ravel()).margin >= SINGULAR).reshape(nodes.shape).all(axis=1)
    if not closes.any():
        return None
    nodes, links = nodes[closes], chain.solvers[-1].group.links
    placed = chain.place_along(nodes.ravel())
    motion = chain.move(nodes.ravel(), placed, np.ones(nodes.size), np.zeros(nodes.size))
    (velocity,), (acceleration,) = motion.stages[-1].velocity, motion.stages[-1].acceleration
    equations = velocity.equations + acceleration.equations
    rates = np.array([equation.terms[-1].rate for equation in equations]).reshape(-1, *nodes.shape)
    poses = np.array([placed.poses[link] for link in links]).reshape(-1, *nodes.shape)

    values, halfway = np.concatenate([rates, poses]), np.array([0.5])
    by_all = values @ lagrange_weights(BAND_NODES, halfway)
    by_inner = values[..., 1:-1] @ lagrange_weights(BAND_NODES[1:-1], halfway)
    errors = (np.abs(by_all - by_inner) / (1 + np.abs(by_all))).max(axis=(0, 2))
    best = int(errors.argmin())
    if errors[best] > _WORST_ERROR:
        return None
    margin = float(placed.margins[-1].reshape(nodes.shape)[best].min())
    at_nodes = {link: Pose(*poses[2 * k : 2 * k + 2, best]) for k, link in enumerate(links)}
    half_width = float(_HALF_WIDTHS[closes][best])
    return Band(direction, half_width, margin, at_nodes, velocity.point, rates[:2, best], rates[2:, best])
