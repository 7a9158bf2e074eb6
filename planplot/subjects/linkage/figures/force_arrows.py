"""Find the place of a force's arrow: on its line of action, at its point or after another, or beside it."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from planplot.drawing.marks import distance_to_segment
from planplot.numeric.vectors import Scalars, Vectors
from planplot.subjects.linkage.figures.geometry import (
    NOISE,
    SAME_POINT,
    Segment,
    distances,
    nearest,
    nearness,
)

# Millimetres.
_LENGTHS = (18.0, 15.0, 21.0, 24.0, 27.0, 13.0)  # from an arrow's point or its tie; the best comes first
_OFFSETS = (7.0, -7.0, 12.0, -12.0, 17.0, -17.0)  # from the line of action
_ROOM = 3.5  # that an arrow would keep from a line beside it
_POINT_ROOM = 5.0  # and from a point that is not its own
_HEAD = 4.0
_CHAIN_GAP, _TAILS_GAP = 1.0, 3.0  # between two arrows on one line: head to tail, and tail to tail
_BESIDE = 4.0  # beyond its own offset, an arrow aside still seems to belong to a point
_NAME_OFFSET, _NAME_ROOM = 4.5, 7.0  # from an arrow's end to the middle of its name, and from there to others
_SLANT = 0.6  # of a tie, so that it does not lie on a force at right angles
_PARALLEL = 0.42  # the sine of 25°
_ALONG_SHAFT, _ALONG_TIE = np.linspace(0.25, 1.05, 7), np.linspace(0.5, 1, 4)  # the shares that are measured
# What each flaw costs. An arrow that is wholly lost on a link or on another arrow costs `_LOST`.
_LOST, _ON_POINT, _HEAD_TO_HEAD, _ASIDE = 12.0, 5.0, 4.0, 3.0
_TOUCHING, _CROSSING, _OTHER_SIDE, _OTHER_LENGTH = 2.0, 0.5, 0.4, 0.06
_NAME_TAKEN = 3.0  # of an arrow that runs through the place of another's name
_IN_CHAIN, _TAIL_TO_TAIL = 1.5, 3.5  # of an arrow after another; and more if they may seem one with two heads
_OVER_FORCE, _OVER_TIE = 3.0, 5.0  # of crossing another force; and if either line is a tie
_PAST_POINT = 5.0  # of an arrow aside that passes another point, and so may seem to act there
_HIDDEN = 100.0  # of an arrow right on another, where neither's sense could be read
_THIN = 0.2  # of those costs, for a thin line: an arrow can still be seen on it


class PlacedArrow(NamedTuple):
    """The arrow of a force that acts at `at`. If it is `aside`, a thin line ties its `near` end there."""

    at: complex
    near: complex
    far: complex
    pulls: bool  # its head is at the far end
    aside: bool
    after: int | None = None  # the index of the arrow that stands between it and its point

    @property
    def tail_and_tip(self) -> Segment:
        return (self.near, self.far) if self.pulls else (self.far, self.near)

    @property
    def head(self) -> Segment:
        tail, tip = self.tail_and_tip
        return tip - _HEAD * (tip - tail) / abs(tip - tail), tip

    @property
    def name_place(self) -> complex:
        return self.far + _NAME_OFFSET * (self.far - self.near) / abs(self.far - self.near)


class Surroundings(NamedTuple):
    """What is drawn already."""

    thick: tuple[Segment, ...]
    thin: tuple[Segment, ...]
    points: tuple[complex, ...]
    arrows: tuple[PlacedArrow, ...] = ()


@lru_cache(256)  # the versions of a lever differ only in their arms and details
def clearest_arrow(at: complex, way: complex, gap: float, pushing: bool, around: Surroundings) -> PlacedArrow:
    """Return the best arrow for a force along the unit vector `way`. It keeps `gap` mm off its point."""

    def best(offsets: Sequence[float]) -> tuple[float, PlacedArrow]:
        options, costs = [], []
        for offset in offsets:
            for pulls in (not pushing, pushing):
                side = way if pulls else -way
                start = at + 1j * way * offset + side * _SLANT * abs(offset)
                near = start if offset else at + gap * side
                usual = _OTHER_SIDE * (pulls == pushing) + (_ASIDE + abs(offset) / 10 if offset else 0)
                for rank, length in enumerate(_LENGTHS):
                    options.append(PlacedArrow(at, near, start + length * side, pulls, bool(offset)))
                    costs.append(usual + _OTHER_LENGTH * rank)
        total = (np.array(costs) + _flaws(options, way, around)).round(6)
        return float(total.min()), options[total.argmin()]

    found = [best([0.0])]
    if found[0][0] > _IN_CHAIN and around.thick:  # on a lever, each force keeps to its point
        found += _in_chain(at, way, around)
    if min(cost for cost, _ in found) > _ASIDE:
        found.append(best(_OFFSETS))
    return min(found, key=lambda option: option[0])[1]


def _in_chain(at: complex, way: complex, around: Surroundings) -> Iterator[tuple[float, PlacedArrow]]:
    """Yield the cost and the place of an arrow after each other one that has the same point and line."""
    taken = {other.after for other in around.arrows}
    for index, first in enumerate(around.arrows):
        side = (first.far - first.near) / abs(first.far - first.near)
        is_in_line = abs(first.at - at) < NOISE and abs((side / way).imag) < NOISE
        pulls = (side / way).real > 0
        is_head_to_head = first.pulls and not pulls
        if is_in_line and not (first.aside or is_head_to_head or index in taken) and first.after is None:
            near = first.far + (_CHAIN_GAP if pulls == first.pulls else _TAILS_GAP) * side
            option = PlacedArrow(at, near, near + _LENGTHS[1] * side, pulls, False, index)
            rest = around._replace(arrows=around.arrows[:index] + around.arrows[index + 1 :])
            cost = _IN_CHAIN + _TAIL_TO_TAIL * (pulls != first.pulls) + _flaws([option], way, rest)[0]
            yield round(float(cost), 6), option


def _flaws(options: Sequence[PlacedArrow], way: complex, around: Surroundings) -> Scalars:
    """Return how hard each arrow of one force would be to read."""
    at = options[0].at
    near, far = np.array([(option.near, option.far) for option in options]).T
    tips = np.array([option.tail_and_tip[1] for option in options])
    shafts = near[:, None] + (far - near)[:, None] * _ALONG_SHAFT
    thick = [*around.thick, *((other.near, other.far) for other in around.arrows)]
    thin = [*around.thin, *((other.at, other.near) for other in around.arrows if other.aside)]
    reach = float(np.abs(shafts[:, -1] - at).max()) + _ROOM
    thick, thin = (_within(lines, at, reach) for lines in (thick, thin))
    costs = _on_lines(shafts, way, thick) + _THIN * _on_lines(shafts, way, thin)

    points = np.array(
        [point for point in around.points if SAME_POINT < abs(point - at) < reach + _POINT_ROOM], complex
    )
    gaps = distances(points, list(zip(near, far, strict=True)))
    costs += _ON_POINT * nearness(gaps, _POINT_ROOM).max(axis=0, initial=0)

    if around.arrows:  # a name that stands by two arrows may be read as that of either
        names = np.array([option.name_place for option in options])
        their_names = np.array([other.name_place for other in around.arrows])
        to_arrows = distances(names, [(other.near, other.name_place) for other in around.arrows])
        to_names = distances(their_names, list(zip(near, names, strict=True)))
        costs += _NAME_TAKEN * nearness(np.minimum(to_arrows.min(axis=1), to_names.min(axis=0)), _NAME_ROOM)

    heads = tips - way * _HEAD / 2
    their_tails, their_tips = (
        np.array([other.tail_and_tip for other in around.arrows], complex).reshape(-1, 2).T
    )
    their_ways = (their_tips - their_tails) / np.abs(their_tips - their_tails)
    their_heads = their_tips - their_ways * _HEAD / 2
    costs += _TOUCHING * nearness(np.abs(heads[:, None] - their_heads), _HEAD).sum(axis=1)
    opposed = their_tips[np.abs(their_ways + way) < _PARALLEL]
    costs += _HEAD_TO_HEAD * (np.abs(tips[:, None] - opposed) < 1.5 * _HEAD).sum(axis=1)
    their_middles = (their_tails + their_tips) / 2
    costs += _HIDDEN * (distances(their_middles, list(zip(near, far, strict=True))) < NOISE).any(axis=0)
    if options[0].aside:
        ties = at + (near - at)[:, None] * _ALONG_TIE
        gaps = nearest(ties, [*thick, *thin])
        costs += _TOUCHING * (nearness(gaps, SAME_POINT).mean(axis=1) + nearness(gaps[:, -1], _ROOM))
        offsets = np.abs(((near - at) / way).imag)
        costs += _PAST_POINT * (distances(points, np.array([near, far]).T) < offsets + _BESIDE).any(axis=0)
    return costs + _crossing_costs(near, far, options[0], around.arrows)


def _crossing_costs(near: Vectors, far: Vectors, like: PlacedArrow, others: Sequence[PlacedArrow]) -> Scalars:
    """Return the cost of each arrow, `like` the given one, for crossing the other forces and their ties."""
    lines = [(other.near, other.far) for other in others]
    lines += [(other.at, other.near) for other in others if other.aside]
    if not lines:
        return np.zeros(len(near))
    starts, ends = np.array(lines).T
    prices = np.where(np.arange(len(lines)) < len(others), _OVER_FORCE, _OVER_TIE)

    def crossed(one: Vectors | complex, other: Vectors) -> NDArray[np.bool_]:
        across = ((one - starts) / (ends - starts)).imag * ((other - starts) / (ends - starts)).imag
        back = ((starts - one) / (other - one)).imag * ((ends - one) / (other - one)).imag
        return np.asarray((across < -NOISE) & (back < -NOISE))

    costs = crossed(near[:, None], far[:, None]) @ prices
    return np.asarray(
        costs + _OVER_TIE * crossed(like.at, near[:, None]).sum(axis=1) if like.aside else costs
    )


def _within(lines: Sequence[Segment], at: complex, reach: float) -> list[Segment]:
    return [ends for ends in lines if distance_to_segment(at, *ends) < reach]


def _on_lines(shafts: Vectors, way: complex, lines: Sequence[Segment]) -> Scalars:
    """Return the cost of each shaft, a row of points, for lying along lines, crossing or ending on them."""
    lines = [(start, end) for start, end in lines if abs(end - start) > NOISE]
    if not lines:
        return np.zeros(len(shafts))
    is_along = np.array([abs(((b - a) / way).imag) < _PARALLEL * abs(b - a) for a, b in lines], bool)
    close = nearness(distances(shafts, lines), _ROOM)
    along = (close * is_along).max(axis=2, initial=0).mean(axis=1)
    crossing = close.max(axis=1).sum(axis=1)
    ending = close[:, -2:].max(axis=(1, 2), initial=0)
    return np.asarray(_LOST * along + _CROSSING * crossing.clip(max=2) + _TOUCHING * ending)
