"""Fan out the numbers of close positions on short leaders, so that each is tied to its own point."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from planplot.drawing.labels.obstacles import Obstacles, box_segment_gaps, segments_cross
from planplot.drawing.marks import unit_vector
from planplot.drawing.primitives import Circle, Item, Line
from planplot.numeric.vectors import Scalars

# Millimetres.
_ROOM = 2.6  # along the path from the edge of a number to another point, or it may be taken for that one's
_NEAR_NEIGHBOUR = 8.0  # from a point, whose number may be taken for that one's if a line displaces it
_GAP = 3.0 + 2.2j  # between two numbers on leaders, side by side and one over another
_PAST_END = 2.5  # the first and the last leader lean outwards, away from the stroke's extension lines
_INWARD_LEAN = -2.0  # along an arc, of the end of a leader that is inside it
_ASIDE = 0.3  # a trial line starts so far along the path, so that it misses the ends of the point's own links
_CLEAR_TIP = 0.6 + 0.6j  # round the end of a leader, which would be lost in a line there
_RIM, _DEPTH = 1.2, 11.0  # from the path, between which a leader and its number need a clear field
_LARGEST_MARK, _OWN_MARK = 1.2, 1.0  # the radius of a position's circle; a nearer one is the path's own
_FROM_MARKS, _NUMBER_MIDDLE = 3.0, 3.0  # from a number or its leader to another path's mark, and to its own

_FEWER_CROSSINGS = 2  # for which a number goes to the other side of the path
_MARK_CROSSINGS = 5  # that are as bad as passing a point of another path

# The moves of a leader's end, outwards and along the path. Their costs are in mm of such a move.
_MOVES = np.add.outer([0, 2, 4, 6.5], 1j * np.array([0, 1.5, -1.5, 3, -3, 4.5, -4.5])).ravel()
_ON_LINE_COST, _LOST_COST, _CLASH_COST = 12.0, 7.0, 50.0
_FROM_TIP, _FROM_LINES = 1.2, 0.8  # from a number to its leader, and to other lines
_PROBES, _LOST = np.array([0.55, 0.9]), 0.5  # a leader is lost if lines are so near at both these shares


class Leader(NamedTuple):
    """A leader from `at` to `tip`, and the `size` of the number that stands `out` of its tip."""

    at: complex
    tip: complex
    out: complex
    size: complex


class Track(NamedTuple):
    """A circular or straight path. `start` is a place on it from which the way along it is counted."""

    start: complex
    centre: complex | None = None
    along: complex = 1

    def distance(self, at: complex) -> float:
        if self.centre is None:
            return ((at - self.start) / self.along).real
        arm = self.start - self.centre
        return abs(arm) * (float(np.angle((at - self.centre) / arm)) % math.tau)

    def tangent(self, at: complex) -> complex:
        return self.along if self.centre is None else 1j * unit_vector(at - self.centre)


class Spot(NamedTuple):
    """A number of that `size` for the point `at`. It prefers to stand `towards` one side."""

    at: complex
    size: complex
    towards: complex


def fan_out(
    track: Track, spots: Sequence[Spot], others: Sequence[complex], items: Sequence[Item], length: float
) -> dict[int, tuple[complex, complex]]:
    """Return the end of a leader, and the way out from it, for each spot that needs one, by its index.

    On a straight path all do, since sliders and their rods hide it. So does a number that would stand by a
    point of another path, or on a line near a neighbour.
    `others` are the path's points that have a letter or nothing. The leaders end
    `length` mm off the path.
    """
    points = [*(spot.at for spot in spots), *others]
    lines = [(item.start, item.end) for item in items if isinstance(item, Line)]
    starts, ends = np.array(lines, complex).reshape(-1, 2).T
    marks = [item.centre for item in items if isinstance(item, Circle) and item.radius < _LARGEST_MARK]
    foreign = np.array([mark for mark in marks if min(abs(mark - at) for at in points) > _OWN_MARK], complex)
    rows: dict[int, list[int]] = {1: [], -1: []}  # by the side of the path, +1 for its left
    for k in sorted(range(len(spots)), key=lambda k: track.distance(spots[k].at)):
        at, size, towards = spots[k]
        tangent = track.tangent(at)
        nearest = min((abs(at - other) for j, other in enumerate(points) if j != k), default=math.inf)
        place = at + _NUMBER_MIDDLE * unit_vector(towards)
        is_alone = (np.abs(foreign - place) > _NUMBER_MIDDLE + _ROOM / 2).all()
        if is_alone and track.centre is not None and nearest < _NEAR_NEIGHBOUR:  # it must not be pushed aside
            is_alone = (box_segment_gaps(np.array(place), size / 2, starts, ends) > 0).all()
        if track.centre is not None and is_alone and nearest >= _breadth(size, tangent) / 2 + _ROOM:
            continue
        side = 1 if (towards / tangent).imag >= 0 else -1
        ways, foot = 1j * tangent * np.array([[side], [-side]]), at + _ASIDE * tangent
        crossed = segments_cross(foot + _RIM * ways, foot + _DEPTH * ways, starts, ends)
        at_tip = box_segment_gaps(at + length * ways, _CLEAR_TIP, starts, ends) < 0
        offsets = (foreign - at) / ways  # along each leader, and across it
        passed = (offsets.real > 0) & (offsets.real < _DEPTH) & (np.abs(offsets.imag) < _FROM_MARKS)
        own, opposite = (crossed + _FEWER_CROSSINGS * at_tip).sum(axis=1) + _MARK_CROSSINGS * passed.sum(
            axis=1
        )
        rows[-side if opposite + _FEWER_CROSSINGS <= own else side].append(k)
    distances = [track.distance(at) for at in points]
    tips = {}
    for side, row in rows.items():
        wanted = [distances[k] for k in row]
        if track.centre is None:
            wanted = [at + _PAST_END * ((at == max(distances)) - (at == min(distances))) for at in wanted]
        elif side == 1:  # towards the centre, where a square leader would lie on its link
            wanted = [at + _INWARD_LEAN for at in wanted]
        breadths = [_breadth(spots[k].size + _GAP, track.tangent(spots[k].at)) for k in row]
        for k, distance in zip(row, _spread(wanted, breadths), strict=True):
            tangent = track.tangent(spots[k].at)
            out = 1j * side * tangent
            tips[k] = spots[k].at + length * out + (distance - distances[k]) * tangent, out
    return tips


def clear_tips(leaders: Sequence[Leader], items: Sequence[Item]) -> list[complex]:
    """Return the leaders' ends, moved where a number would have no room or its leader would lie on a line.

    A number with no room at the end of its leader would be placed off it, and seem to have none.
    """
    if not leaders:
        return []
    points, wanted, outs, sizes = np.array(leaders, complex).T[..., None]
    tips, halves, obstacles = wanted + outs * _MOVES, sizes / 2, Obstacles(items)
    reach = 1 / np.maximum(np.abs(outs.real) / halves.real, np.abs(outs.imag) / halves.imag)
    centres = tips + outs * (_FROM_TIP + reach)

    def costs_of(rows: slice | list[int], moves: slice) -> Scalars:
        ends, starts = tips[rows, moves], points[rows]
        room = obstacles.clearance(centres[rows, moves].ravel(), halves[rows].repeat(ends.shape[1]))
        probes = starts[..., None] + (ends - starts)[..., None] * _PROBES
        is_lost = obstacles.clearance(probes.ravel(), 0j).reshape(probes.shape).max(axis=-1) < _LOST
        return np.asarray(_ON_LINE_COST * (room.reshape(ends.shape) < _FROM_LINES) + _LOST_COST * is_lost)

    poor = np.flatnonzero(costs_of(slice(None), slice(1))).tolist()
    taken_tips, taken_centres = tips[:, :1].copy(), centres[:, :1].copy()
    for k, costs in zip(poor, costs_of(poor, slice(None)) if poor else (), strict=True):
        apart, least = centres[k] - taken_centres, halves[k] + halves + _GAP / 2
        clashes = (np.abs(apart.real) < least.real) & (np.abs(apart.imag) < least.imag)
        clashes |= segments_cross(points[k], tips[k], points, taken_tips)
        clashes |= box_segment_gaps(centres[k], halves[k], points, taken_tips) < _FROM_LINES
        clashes |= box_segment_gaps(taken_centres, halves, points[k], tips[k]) < _FROM_LINES
        clashes[k] = False
        best = (costs + np.abs(_MOVES) + _CLASH_COST * clashes.any(axis=0)).round(6).argmin()
        taken_tips[k], taken_centres[k] = tips[k, best], centres[k, best]
    return list(taken_tips.ravel().tolist())


def _breadth(size: complex, way: complex) -> float:
    """Return how far a box must move that way to clear its own place."""
    return 1 / max(abs(way.real) / size.real, abs(way.imag) / size.imag)


def _spread(wanted: Sequence[float], breadths: Sequence[float]) -> list[float]:
    """Return the middles nearest to the wanted ones at which things of these breadths stand in order.

    With the breadths taken out, the places must only not fall, so neighbours that do are pooled.
    """
    packed = np.cumsum(breadths) - np.array(breadths) / 2
    pools: list[list[float]] = []
    for shift in (np.array(wanted) - packed).tolist():
        pools.append([shift])
        while len(pools) > 1 and sum(pools[-2]) / len(pools[-2]) > sum(pools[-1]) / len(pools[-1]):
            pools[-2:] = [pools[-2] + pools[-1]]
    return list((packed + [sum(pool) / len(pool) for pool in pools for _ in pool]).tolist())
