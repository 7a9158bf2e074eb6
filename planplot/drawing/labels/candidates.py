"""The places that one label could take, each with its cost before other labels are counted.

A cost of 1 is about as bad as standing 2 mm further from the point.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from planplot.drawing.figure import Label
from planplot.drawing.labels.obstacles import Obstacles, Points, Values, box_distances, box_gaps
from planplot.drawing.primitives import Box

TOUCH = 100.0  # the cost of touching a line
LEADER = 8.0  # of needing a leader at all
OUTSIDE = 20.0  # of leaving the room that the figure was given
MISLEADING = 12.0  # of standing nearer to another point or line than to its own
CLEAR = 0.3  # mm of white that must show between a label and a line
SHELF = 0.4 + 0.45j  # what a shelf adds to half a label's width and height

_ROUND = np.exp(2j * np.pi * np.arange(16) / 16)
_POINT_GAPS = np.repeat([1.2, 2.2, 3.2, 4.5, 6.0], len(_ROUND))
_POINT_SIDES = np.tile(_ROUND, 5)
_SHARES, _SIDES, _SEGMENT_GAPS = (
    grid.ravel() for grid in np.meshgrid(np.linspace(0.14, 0.86, 13), [1j, -1j], [1.1, 2.0, 3.4])
)
# A leader is never level or upright, lest it be taken for a line of the figure.
_SLANTS = np.exp(1j * np.radians(np.add.outer([0, 90, 180, 270], [18, 36, 54, 72]).ravel()))
_ASKEW = np.exp(1j * np.radians(5))  # long leaders try twice as many ways
_FOOTHOLDS = np.array([0.5, 0.33, 0.67, 0.2, 0.8, 0.1, 0.9])
_LEADER_LENGTHS = np.array([7.0, 10.0, 13.5, 18.0, 24.0])


class Places(NamedTuple):
    """Boxes by their centres. A leader runs from `foot` to `knee`; without one, the two are equal."""

    centres: Points
    halves: Points
    feet: Points
    knees: Points
    costs: Values

    def __or__(self, other: "Places") -> "Places":
        return Places(*(np.concatenate(pair) for pair in zip(self, other, strict=True)))

    def best(self, count: int) -> "Places":
        kept = np.argsort(self.costs, kind="stable")[:count]
        return Places(
            self.centres[kept], self.halves[kept], self.feet[kept], self.knees[kept], self.costs[kept]
        )


def is_segment(label: Label) -> bool:
    """Whether the label names a segment that is long enough to be told from a point."""
    return label.end is not None and abs(label.end - label.anchor) >= 2


class Site:
    """One figure, as its labels see it."""

    def __init__(self, obstacles: Obstacles, labels: Sequence[Label], room: Box) -> None:
        self._obstacles = obstacles
        self._room = room
        plain = [label for label in labels if not label.leader]
        self._points = np.array([label.anchor for label in plain if not is_segment(label)], complex)
        self._tails = np.array([label.anchor for label in plain if is_segment(label)], complex)
        self._tips = np.array([label.end for label in plain if is_segment(label)], complex)

    def beside(self, label: Label, half: complex) -> Places:
        """The places right next to what the label names."""
        feet, sides, centres, costs = (self._along if is_segment(label) else self._round)(label, half)
        costs += _contrariness(label, sides) + self._crampedness(centres, half)
        # A line between a label and its point or segment comes between them in the reader's eye too.
        sights = feet + sides * (0.5 if is_segment(label) else 2.0)
        between, _ = self._obstacles.crossed(sights, centres)
        costs += (5.0 if is_segment(label) else 1.5) * np.minimum(between, 2)
        return Places(centres, np.full(len(centres), half), feet, feet, costs)

    def on_leaders(self, label: Label, half: complex, stretch: float = 1.0) -> Places:
        """The places on the shelves of leaders, which are `stretch` times as long as is usual."""
        shares = self._footholds(label) if is_segment(label) else np.zeros(1)
        slants = _SLANTS if stretch == 1 else np.concatenate([_SLANTS * _ASKEW, _SLANTS / _ASKEW])
        share, slant, length = (g.ravel() for g in np.meshgrid(shares, slants, _LEADER_LENGTHS * stretch))
        span = (label.anchor if label.end is None else label.end) - label.anchor
        roots = label.anchor + span * share
        feet = roots + slant * (0.0 if is_segment(label) else self._obstacles.rim(label.anchor))
        knees = roots + slant * length
        half += SHELF
        centres = knees + np.sign(slant.real) * half.real + 1j * half.imag
        costs = LEADER + 0.25 * length + 0.3 * (slant.imag < 0) + _contrariness(label, slant)
        if is_segment(label):
            costs += 3 * np.abs(share - 0.5) + 4 * (slant.conjugate() * span / abs(span)).real ** 4
        crossed, through_text = self._obstacles.crossed(feet + 0.5 * slant, knees)
        costs += self._crampedness(centres, half) + 1.2 * np.minimum(crossed, 8) + TOUCH * through_text
        # A leader that runs along a line is lost in it.
        costs += 4 * np.clip(1 - self._obstacles.clearance(feet + 4.5 * slant, 0j), 0, 1.2)
        return Places(centres, np.full(len(centres), half), feet, knees, costs)

    def _footholds(self, label: Label) -> Values:
        """The shares of a segment where a leader may start: near its middle, clear of all else named."""
        assert label.end is not None
        rivals = self._rivals(label)
        feet = np.asarray(label.anchor + (label.end - label.anchor) * _FOOTHOLDS[:, None], complex)
        lines = box_gaps(feet, 0j, self._tails[rivals], self._tips[rivals]).min(axis=1, initial=2.0)
        gaps = np.maximum(np.minimum(lines, np.abs(feet - self._points).min(axis=1, initial=4.0) / 2), 0)
        shares: Values = _FOOTHOLDS[gaps >= 0.8 * gaps.max()][:3]
        return shares

    def _rivals(self, label: Label) -> NDArray[np.bool_]:
        """Which of the named segments are not the label's own."""
        rivals: NDArray[np.bool_] = (self._tails != label.anchor) | (self._tips != label.end)
        return rivals

    def _round(self, label: Label, half: complex) -> tuple[Points, Points, Points, Values]:
        sides = _POINT_SIDES
        square = (
            np.clip(1.5 * sides.real, -1, 1) * half.real + 1j * np.clip(1.5 * sides.imag, -1, 1) * half.imag
        )
        centres = label.anchor + square + sides * _POINT_GAPS
        distances = box_distances(centres, half, label.anchor)
        costs = 0.5 * distances + 1.2 * np.maximum(distances - 4, 0) - 0.15 * sides.imag
        apart = np.abs(self._points - label.anchor)
        others = self._points[(apart > 0.8) & (apart < 2 * abs(half) + 15)]
        if len(others):
            nearest = box_distances(centres[:, None], half, others).min(axis=1)
            costs += 2.0 * np.maximum(distances + 1.2 - nearest, 0) + MISLEADING * (nearest < distances - 0.3)
        return np.full(len(sides), label.anchor, complex), sides, centres, costs

    def _along(self, label: Label, half: complex) -> tuple[Points, Points, Points, Values]:
        assert label.end is not None
        span = label.end - label.anchor
        sides = np.asarray(_SIDES * span / abs(span), complex)
        feet = np.asarray(label.anchor + span * _SHARES, complex)
        # The corner of the box that faces the segment is the one that stands at the gap.
        facing = np.clip(4 * sides.real, -1, 1) * half.real + 1j * np.clip(4 * sides.imag, -1, 1) * half.imag
        depth = half.real * np.abs(sides.real) + half.imag * np.abs(sides.imag)
        slide = (facing * sides.conjugate()).imag * 0.5
        centres = feet + sides * (depth + _SEGMENT_GAPS + 1j * slide)
        costs = 0.7 * _SEGMENT_GAPS + 4 * np.abs(_SHARES - 0.5) - 0.15 * sides.imag
        rivals = self._rivals(label)
        if rivals.any():
            tails, tips = self._tails[rivals], self._tips[rivals]
            gaps = box_gaps(centres[:, None], half, tails, tips)
            costs += 1.5 * np.maximum(_SEGMENT_GAPS + 1.2 - gaps.min(axis=1), 0)
            alongside = np.abs(np.sin(np.angle((tips - tails) / span))) < 0.35
            costs += MISLEADING * (gaps[:, alongside] < _SEGMENT_GAPS[:, None]).any(axis=1)
        if len(self._points):
            nearest = box_distances(centres[:, None], half, self._points).min(axis=1)
            costs += 0.5 * np.maximum(4 - nearest, 0)
        return feet, sides, centres, costs

    def _crampedness(self, centres: Points, half: complex) -> Values:
        """The cost of standing near lines, or outside the room."""
        white = self._obstacles.clearance(centres, half)
        offset, room = centres - self._room.centre, self._room
        outside = np.abs(offset.real) + half.real > room.width / 2
        outside |= np.abs(offset.imag) + half.imag > room.height / 2
        costs: Values = 8 * np.maximum(0.9 - white, 0) + TOUCH * (white < CLEAR) + OUTSIDE * outside
        return costs


def _contrariness(label: Label, sides: Points) -> Values | float:
    """The cost of standing on other sides than the preferred one."""
    if not label.towards:
        return 0.0
    return 1.5 * (1 - (sides.conjugate() * label.towards).real / abs(label.towards))
