"""Forces, moments and moment arms set on a drawing. They show direction, not size."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from planplot.drawing.figure import Figure, Label
from planplot.drawing.marks import arc_arrow, arrow, arrowhead, polar_angle, unit_vector
from planplot.drawing.primitives import Line, Pen, polar
from planplot.drawing.symbols import angle_to_nearest, freest_direction
from planplot.numeric.angles import TURN
from planplot.subjects.linkage.figures.geometry import SAME_POINT, Segment, directions_from
from planplot.text.rich import Inline

_LENGTH = 18.0  # of a force's arrow, mm
_CROWDED = 24.0  # degrees between two lines from one point
_OVERLAPPING = 6.0  # degrees: an arrow this near to a line is lost on it
_RING_RADIUS, _RING_PITCH = 9.5, 4  # mm, of the arcs of moments about one point
_ARM_PITCH = 7  # mm between parallel arms


class Arm(NamedTuple):
    """The arm of a force that acts at `at` along `line`."""

    name: Inline
    at: complex
    line: complex

    def foot(self, centre: complex) -> complex:
        """Return the foot of the perpendicular from the centre to the force's line."""
        along = unit_vector(self.line)
        return self.at + along * ((centre - self.at) / along).real


class _Arrow(NamedTuple):
    at: complex
    side: complex  # the way from the point that it lies
    reach: float  # from the point to its far end
    label: int  # its place among the figure's labels


class Loading:
    """Draws arrows from `gap` mm off their points, clear of the figure's `lines` and of one another."""

    def __init__(self, figure: Figure, lines: Sequence[Segment], gap: float) -> None:
        self.figure, self.lines, self.gap = figure, lines, gap
        self.arrows: list[_Arrow] = []
        self.rings: list[complex] = []

    def force(self, name: Inline, at: complex, vector: complex, pushing: bool = False) -> None:
        """Draw an arrow that pulls at the point, or pushes on it where that is clearer or asked for."""
        way = unit_vector(vector)
        side = freest_direction((-way, way) if pushing else (way, -way), self._taken_directions(at), _CROWDED)
        lines = directions_from(at, self.lines)
        if angle_to_nearest(side, lines) < _OVERLAPPING and angle_to_nearest(-side, lines) > _OVERLAPPING:
            side = -side
        start, reach = self.gap, _LENGTH
        for other in self.arrows:
            apart = angle_to_nearest(side, [other.side]) if abs(other.at - at) < SAME_POINT else 180
            if apart < 1e-3:  # along one line, the arrows follow each other
                start, reach = max(start, other.reach + 2), max(reach, other.reach + 15)
            elif apart < _CROWDED:
                reach = max(reach, other.reach + 8)
            if apart < _CROWDED / 2:
                self._name_beside(other)
        ends = (at + side * start, at + side * reach)
        self.figure.extend(arrow(*(ends if side == way else ends[::-1])))
        self.arrows.append(_Arrow(at, side, reach, len(self.figure.labels)))
        self.figure.label(name, ends[1], towards=side)
        if angle_to_nearest(side, lines) < _OVERLAPPING:
            self._name_beside(self.arrows[-1])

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

    def moment(self, name: Inline, at: complex, value: float) -> None:
        """Draw an arc about the point, where it has the most room."""
        radius = _RING_RADIUS + _RING_PITCH * sum(abs(at - other) < SAME_POINT for other in self.rings)
        self.rings.append(at)
        candidates = [polar(1, 90 + angle) for angle in range(0, TURN, 15)]
        middle = polar_angle(freest_direction(candidates, self._taken_directions(at), 180))
        self.figure.extend(arc_arrow(at, radius, middle, math.copysign(110, value), Pen.THICK))
        self.figure.label(name, at + polar(radius, middle), towards=polar(1, middle))

    def arms(self, centre: complex, arms: Sequence[Arm]) -> None:
        """Draw each arm as a dimension from the centre to the force's line; parallel ones in tiers."""
        drawn: list[complex] = []
        for arm in sorted(arms, key=lambda arm: abs(arm.foot(centre) - centre)):
            foot = arm.foot(centre)
            if abs(foot - centre) < 2.5 or abs(foot - arm.at) < 0.3:
                continue  # too short to draw, or the link itself is the arm
            across, beyond = unit_vector(foot - centre), unit_vector(foot - arm.at)
            tier = sum(angle_to_nearest(across, [other]) < 10 for other in drawn)
            if angle_to_nearest(across, self._taken_directions(centre)) < 5:
                tier += 1
            drawn.append(across)
            step = _ARM_PITCH * tier * beyond
            if tier:
                self.figure.add(Line(centre + self.gap * beyond, centre + step + 1.5 * beyond))
            self.figure.add(Line(arm.at + self.gap * beyond, foot + step + 1.5 * beyond, Pen.DASHED))
            start, end = centre + (step if tier else self.gap * across), foot + step
            head = min(3.0, abs(end - start) / 2.5)
            self.figure.add(Line(start, end), arrowhead(end, across, head), arrowhead(start, -across, head))
            self.figure.label(arm.name, start, end)
