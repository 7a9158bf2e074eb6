"""The assembly of a dyad as a function of the driver's unwrapped direction.

It is the sign of a square root. At a change point the root is zero, and smooth motion goes on with the other
sign. The equations of the plans give 0 / 0 there and lose their digits nearby, although the motion is smooth.
So in a narrow band about the point, the motion is interpolated between nodes on both sides of the band.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from planplot.numeric.angles import wrap_signed
from planplot.numeric.interpolation import lagrange_weights
from planplot.numeric.vectors import Scalars, normalised
from planplot.subjects.linkage.solve.motion import InterpolatedRates, PlanPoint
from planplot.subjects.linkage.solve.poses import PlacedLinks, Pose, Poses

BAND_NODES = np.array([-4.0, -3, -2, -1, 1, 2, 3, 4])  # in half-widths of the band, from the change point


class Band(NamedTuple):
    """The driver's directions within `half_width` degrees of a change point, and the motion at the nodes."""

    direction: float
    half_width: float
    margin: float  # at its edge
    poses: Poses
    point: PlanPoint  # the one that the dyad's two routes lead to
    speeds: Scalars  # a row for each route, with the driver at a steady 1 rad/s
    accelerations: Scalars


class DyadBranch(NamedTuple):
    """The root has `sign` at the direction `start`. The `reversals` and `bands` repeat after `period`."""

    sign: int
    start: float = 0.0
    period: float = 0.0
    reversals: tuple[float, ...] = ()  # the directions at which the sign changes
    bands: tuple[Band, ...] = ()

    def signs(self, directions: Scalars) -> Scalars | int:
        """Return the sign at each direction, from the number of reversals between it and the start."""
        if not self.reversals:
            return self.sign
        passed = np.zeros(directions.shape)
        for reversal in self.reversals:
            passed += np.floor((directions - reversal) / self.period)
            passed -= np.floor((self.start - reversal) / self.period)
        return np.where(passed % 2, -1.0, 1.0) * self.sign

    def interpolate_poses(self, earlier: PlacedLinks, poses: Poses, margin: Scalars) -> None:
        """Replace the dyad's poses within the bands, and its margin, as it is not singular there any more."""
        for band, inside, weights in self._weights(earlier.directions):
            margin[inside] = band.margin
            for link, at_nodes in band.poses.items():
                origin, axis = poses[link].origin.copy(), poses[link].axis.copy()
                origin[inside], axis[inside] = at_nodes.origin @ weights, normalised(at_nodes.axis @ weights)
                poses[link] = Pose(origin, axis)

    def interpolate_rates(
        self, directions: Scalars, omega: Scalars, epsilon: Scalars
    ) -> Iterator[InterpolatedRates]:
        """Yield the rates of the two routes within each band, for this motion of the driver."""
        for band, inside, weights in self._weights(directions):
            first, second = band.speeds @ weights, band.accelerations @ weights  # the analogues
            accelerations = second * omega[inside] ** 2 + first * epsilon[inside]
            yield InterpolatedRates(band.point, inside, first * omega[inside], accelerations)

    def _weights(self, directions: Scalars) -> Iterator[tuple[Band, NDArray[np.intp], Scalars]]:
        """Yield each band, the indices of the directions in it, and the weights of its nodes there."""
        for band in self.bands:
            offsets = wrap_signed(directions - band.direction, self.period) / band.half_width
            inside = np.flatnonzero(np.abs(offsets) < 1)
            if len(inside):
                yield band, inside, lagrange_weights(BAND_NODES, offsets[inside])
