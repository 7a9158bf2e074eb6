"""Forces, moments and moment arms set on a drawing. They show direction, not size."""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

from planplot.drawing import symbols
from planplot.drawing.figure import Figure, Label
from planplot.drawing.marks import arc_arrow, arrow, arrowhead, polar_angle, unit_vector
from planplot.drawing.primitives import Line, Pen, polar
from planplot.text.rich import Inline

_LENGTH = 18.0  # of a force's arrow, mm
_CROWDED = 24.0  # degrees between two lines from one point


class Arm(NamedTuple):
    """The arm of a force that acts at `at` along `line`."""

    name: Inline
    at: complex
    line: complex


class _Arrow(NamedTuple):
    at: complex
    side: complex  # the way from the point that it lies
    reach: float
    label: int  # its place among the figure's labels


class Loading:
    """Sets arrows round points, clear of the lines that `leaving` reports at each and of one another."""

    def __init__(self, figure: Figure, leaving: Callable[[complex], list[complex]], gap: float) -> None:
        self.figure, self.leaving, self.gap = figure, leaving, gap
        self.arrows: list[_Arrow] = []
        self.rings: list[complex] = []

    def force(self, name: Inline, at: complex, vector: complex, pushing: bool = False) -> None:
        """An arrow that pulls at the point, or pushes on it where that is clearer or asked for."""
        way = unit_vector(vector)
        side = symbols.freest_direction((-way, way) if pushing else (way, -way), self._taken(at), _CROWDED)
        if (
            symbols.angle_to_nearest(side, self.leaving(at))
            < 6
            < symbols.angle_to_nearest(-side, self.leaving(at))
        ):
            side = -side
        start, reach = self.gap, _LENGTH
        for other in self.arrows:
            apart = symbols.angle_to_nearest(side, [other.side]) if abs(other.at - at) < 2 else 180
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
        if symbols.angle_to_nearest(side, self.leaving(at)) < 6:
            self._name_beside(self.arrows[-1])

    def _name_beside(self, drawn: _Arrow) -> None:
        """Move a name from the end of its arrow, where another line runs on, to its side."""
        start, end = (drawn.at + drawn.side * (drawn.reach - back) for back in (10, 3))
        self.figure.labels[drawn.label] = Label(self.figure.labels[drawn.label].content, start, end)

    def _taken(self, at: complex) -> list[complex]:
        """The directions in which lines and arrows leave a point, or the arrows of other points lie."""
        taken = self.leaving(at)
        for drawn in self.arrows:
            if abs(drawn.at - at) < 2:
                taken.append(drawn.side)
            else:
                along = (drawn.at + drawn.side * drawn.reach * share - at for share in (0, 0.5, 1))
                taken += [way for way in along if 2 < abs(way) < _LENGTH + 4]
        return taken

    def moment(self, name: Inline, at: complex, value: float) -> None:
        """An arc about the point, where it has the most room."""
        radius = 9.5 + 4 * sum(abs(at - other) < 2 for other in self.rings)
        self.rings.append(at)
        middle = polar_angle(
            symbols.freest_direction([polar(1, 15 * k + 90) for k in range(24)], self._taken(at), 180)
        )
        self.figure.extend(arc_arrow(at, radius, middle, math.copysign(110, value), Pen.THICK))
        self.figure.label(name, at + polar(radius, middle), towards=polar(1, middle))

    def arms(self, centre: complex, arms: Sequence[Arm]) -> None:
        """Each arm as a dimension from the centre to the force's line. Parallel ones are stepped apart."""
        drawn: list[complex] = []
        feet = [
            (arm, arm.at + unit_vector(arm.line) * ((centre - arm.at) / unit_vector(arm.line)).real)
            for arm in arms
        ]
        for arm, foot in sorted(feet, key=lambda item: abs(item[1] - centre)):
            if abs(foot - centre) < 2.5 or abs(foot - arm.at) < 0.3:
                continue  # too short to draw, or the link itself is the arm
            across, beyond = unit_vector(foot - centre), unit_vector(foot - arm.at)
            rank = sum(symbols.angle_to_nearest(across, [other]) < 10 for other in drawn)
            rank += symbols.angle_to_nearest(across, self._taken(centre)) < 5
            drawn.append(across)
            step = 7 * rank * beyond
            if rank:
                self.figure.add(Line(centre + self.gap * beyond, centre + step + 1.5 * beyond))
            self.figure.add(Line(arm.at + self.gap * beyond, foot + step + 1.5 * beyond, Pen.DASHED))
            start, end = centre + (step if rank else self.gap * across), foot + step
            head = min(3.0, abs(end - start) / 2.5)
            self.figure.add(Line(start, end), arrowhead(end, across, head), arrowhead(start, -across, head))
            self.figure.label(arm.name, start, end)
