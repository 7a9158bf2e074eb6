"""Forces, moments and moment arms set on a drawing. They show direction, not size."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from planplot.drawing.figure import Figure, Label
from planplot.drawing.marks import arrow, dimension, unit_vector
from planplot.drawing.primitives import Line, Pen, polar
from planplot.drawing.statics import ForceArrow, MomentArrow
from planplot.drawing.symbols import angle_to_nearest, freest_direction
from planplot.subjects.linkage.figures.geometry import NOISE, SAME_POINT, Segment, directions_from
from planplot.subjects.linkage.figures.moment_arcs import clearest_arc, distances
from planplot.text.rich import Inline, Rich, joined, rich
from planplot.text.wording import Words

_LENGTH = 18.0  # of a force's arrow, mm
_CROWDED = 24.0  # degrees between two lines from one point
_OVERLAPPING = 6.0  # degrees: an arrow this near to a line is lost on it
_STRETCHES = (0, -3, 3, -6, 6, 9, 12)  # mm that an arrow may gain, to bring its end off a line
_ARROW_GAP = 3.0  # mm between two arrows along one line
_END_ROOM = 2.4  # mm between a line and the last 5 mm of an arrow
_SHORTEST_ARM = 2.0  # mm that can be dimensioned
_OVERRUN = 1.5  # mm of an extension line past the dimension
_ARM_STEPS = np.array([0, *(side * step for step in range(7, 64, 7) for side in (1, -1))])  # mm
_LINE_ROOM, _NAME_ROOM = 6.0, 16.0  # mm that a dimension would keep from a line, and from what is named
_LONG_EXTENSION = 40.0  # mm of extension lines that are as bad as a line through the arm's name


class Arm(NamedTuple):
    """The arm of a force that acts at `at` along `line`."""

    name: Inline
    at: complex
    line: complex

    def foot(self, centre: complex) -> complex:
        """Return the foot of the perpendicular from the centre to the force's line."""
        along = unit_vector(self.line)
        return self.at + along * ((centre - self.at) / along).real

    def length(self, centre: complex) -> float:
        return abs(self.foot(centre) - centre)


class _Arrow(NamedTuple):
    at: complex
    side: complex  # the way from the point that it lies
    reach: float  # from the point to its far end
    label: int  # its place among the figure's labels


class Loading:
    """Draws arrows from `gap` mm off their points, clear of the figure's `lines` and of one another."""

    def __init__(
        self, figure: Figure, lines: Sequence[Segment], gap: float, scale: float, origin: complex = 0j
    ) -> None:
        self.figure, self.lines, self.gap, self.scale = figure, lines, gap, scale
        self.origin = origin  # the point that `check` takes moments about
        self.arrows: list[_Arrow] = []

    def force(
        self, name: Inline, at: complex, vector: complex, pushing: bool = False, repeated: bool = False
    ) -> None:
        """Draw an arrow that pulls at the point, or pushes on it where that is clearer or asked for.

        A `repeated` force is drawn in a detail too, and counts only there.
        """
        way = unit_vector(vector)
        side = freest_direction((-way, way) if pushing else (way, -way), self._taken_directions(at), _CROWDED)
        lines = directions_from(at, self.lines)
        if angle_to_nearest(side, lines) < _OVERLAPPING and angle_to_nearest(-side, lines) > _OVERLAPPING:
            side = -side
        start, reach = self.gap, _LENGTH
        for other in self.arrows:
            apart = angle_to_nearest(side, [other.side]) if abs(other.at - at) < SAME_POINT else 180
            if apart < 1e-3:  # along one line, the arrows follow each other
                start, reach = max(start, other.reach + _ARROW_GAP), max(reach, other.reach + 16)
            elif apart < _CROWDED:
                reach = max(reach, other.reach + 8)
            if apart < _CROWDED / 2:
                self._name_beside(other)
        reach = self._clear_reach(at, side, reach)
        ends = (at + side * start, at + side * reach)
        if start > self.gap:  # its line of action ties it to the arrow before it
            self.figure.add(Line(ends[0] - _ARROW_GAP * side, ends[0]))
        self.figure.extend(arrow(*(ends if side == way else ends[::-1])))
        if not repeated:
            self.figure.marks.append(ForceArrow(name, ends, abs(vector), self.origin, self.scale))
        self.arrows.append(_Arrow(at, side, reach, len(self.figure.labels)))
        self.figure.label(name, ends[1], towards=side)
        if angle_to_nearest(side, lines) < _OVERLAPPING:
            self._name_beside(self.arrows[-1])

    def _clear_reach(self, at: complex, side: complex, reach: float) -> float:
        """Return the length, near to `reach`, at which an arrow's far end is clear of lines and arrows."""
        lines = list(self.lines)
        lines += [(a.at, a.at + a.side * a.reach) for a in self.arrows if abs(a.at - at) >= SAME_POINT]
        reaches = np.array([reach + more for more in _STRETCHES if more >= 0 or reach == _LENGTH])
        ends = at + side * (reaches[:, None] - np.array([-1, 1, 3, 5]))
        gaps = distances(ends, lines).min(axis=(1, 2), initial=_END_ROOM)
        return float(reaches[(gaps > gaps.max() - _END_ROOM / 4).argmax()])

    def _name_beside(self, drawn: _Arrow) -> None:
        """Move a name from the end of its arrow, where another line runs on, to its side."""
        start, end = (drawn.at + drawn.side * (drawn.reach - back) for back in (10, 3))
        self.figure.labels[drawn.label] = Label(self.figure.labels[drawn.label].content, start, end)

    def _taken_directions(self, at: complex) -> list[complex]:
        """Return the directions in which lines and arrows leave a point, or other points' arrows lie."""
        taken = directions_from(at, self.lines)
        for drawn in self.arrows:
            if abs(drawn.at - at) < SAME_POINT:
                taken.append(drawn.side)
            else:
                along = (drawn.at + drawn.side * drawn.reach * share - at for share in (0, 0.5, 1))
                taken += [way for way in along if SAME_POINT < abs(way) < _LENGTH + 4]
        return taken

    def moment(self, name: Inline, centres: Sequence[complex], value: float, own: Sequence[Segment]) -> None:
        """Draw an arc about the first centre, or another if it has no room. `own` are its link's bars."""
        foreign = [line for line in self.lines if line not in own]
        arc = clearest_arc(self.figure, centres, value, own, foreign)
        self.figure.extend(arc.items())
        self.figure.marks.append(MomentArrow(name, arc.centre, arc.radius, abs(value)))
        self.figure.label(name, arc.centre + polar(arc.radius, arc.middle), towards=polar(1, arc.middle))

    def arms(self, centre: complex, arms: Sequence[Arm], shortest: float = _SHORTEST_ARM) -> list[Arm]:
        """Dimension each arm from the centre to the force's line. Return those too short for that."""
        for arm in sorted(_merged(arms), key=lambda arm: arm.length(centre)):
            if arm.length(centre) < shortest:
                continue
            foot = arm.foot(centre)
            step = self._clearest_step(centre, arm)
            for start, end, pen in ((centre, centre + step, Pen.THIN), (arm.at, foot + step, Pen.DASHED)):
                if abs(end - start) > SAME_POINT:
                    way = unit_vector(end - start)
                    self.figure.add(Line(start + self.gap * way, end + _OVERRUN * way, pen))
            dimension(self.figure, centre + step, foot + step, 0, arm.name)
        return [arm for arm in arms if arm.length(centre) < shortest]

    def _clearest_step(self, centre: complex, arm: Arm) -> complex:
        """Return how far to slide an arm's dimension along the force, to keep it clear of lines and names."""
        foot = arm.foot(centre)
        steps = _ARM_STEPS * unit_vector(arm.line)
        samples = (centre + steps[:, None] + (foot - centre) * np.linspace(0.1, 0.9, 9))[..., None]
        lines = [item for item in self.figure.items if isinstance(item, Line) and item.start != item.end]
        starts = np.array([line.start for line in lines])
        spans = np.array([line.end - line.start for line in lines])
        nearest = starts + spans * ((samples - starts) / spans).real.clip(0, 1)
        on_lines = (1 - np.abs(samples - nearest) / _LINE_ROOM).clip(0).sum(axis=2)
        names = np.array([label.middle for label in self.figure.labels])
        on_names = (1 - np.abs(samples[:, 4] - names) / _NAME_ROOM).clip(0).sum(axis=1)
        extensions = np.abs(steps) + np.abs(foot + steps - arm.at) / 2
        costs = 3 * on_lines.mean(axis=1) + on_lines[:, 4] + 2 * on_names + extensions / _LONG_EXTENSION
        costs += (np.abs(steps) < _LINE_ROOM) | (
            np.abs(foot + steps - arm.at) < _LINE_ROOM
        )  # ends on a point
        return complex(steps[costs.round(6).argmin()])


def _merged(arms: Sequence[Arm]) -> list[Arm]:
    """Return one arm, with all their names, for the forces that act at one point along one line."""
    merged: list[Arm] = []
    for arm in arms:
        for index, other in enumerate(merged):
            across = (unit_vector(arm.line) / unit_vector(other.line)).imag
            if abs(arm.at - other.at) < NOISE and abs(across) < NOISE:
                merged[index] = other._replace(name=rich(other.name, " = ", arm.name))
                break
        else:
            merged.append(arm)
    return merged


def arms_footnote(key: str, arms: Sequence[tuple[Inline, float]], words: Words) -> Rich:
    """Return a list of arms with their lengths on the paper."""
    lengths = (
        rich(name, "\N{NO-BREAK SPACE}=\N{NO-BREAK SPACE}", words.fixed(length, 1 if length > 1 else 2))
        for name, length in arms
    )
    return words(f"force_sheet.arms.{key}", arms=joined("; ", lengths))
