"""The few shapes that every drawing is reduced to.

A point is a complex number in millimetres of paper, x to the right and y up. Angles are degrees,
counter-clockwise. Nothing is ever painted white: CAD cannot hide a line, so hidden parts are cut away.
"""

import cmath
import math
from collections.abc import Iterable
from dataclasses import dataclass, field
from enum import Enum
from functools import lru_cache
from typing import Literal, NamedTuple, TypeAlias

from planplot.text.rich import Rich

_CHORD_ERROR = 0.05  # mm between an arc and the chords that stand for it


class Pen(Enum):
    """A line type of GOST 2.303. All but the first are thin."""

    THICK = "thick"
    THIN = "thin"
    LEADER = "leader"  # finer than any line of the figure, so that it is not taken for one
    DASHED = "dashed"
    CENTRE = "centre"  # dash and dot: axes, pitch circles
    PHANTOM = "phantom"  # dash and two dots: extreme positions

    @property
    def width(self) -> float:
        if self is Pen.THICK:
            return 0.6
        return 0.13 if self is Pen.LEADER else 0.25


class Whole:
    """What several items share if they are one thing in CAD, such as an arrow. See `wholes`."""


@dataclass(frozen=True, slots=True)
class Line:
    start: complex
    end: complex
    pen: Pen = Pen.THIN
    whole: Whole | None = field(default=None, compare=False, repr=False)

    def moved(self, by: complex) -> "Line":
        return Line(self.start + by, self.end + by, self.pen, self.whole)


@dataclass(frozen=True, slots=True)
class Polyline:
    points: tuple[complex, ...]
    pen: Pen = Pen.THIN
    closed: bool = False
    whole: Whole | None = field(default=None, compare=False, repr=False)

    def moved(self, by: complex) -> "Polyline":
        return Polyline(tuple(point + by for point in self.points), self.pen, self.closed, self.whole)


@dataclass(frozen=True, slots=True)
class Circle:
    centre: complex
    radius: float
    pen: Pen = Pen.THIN
    whole: Whole | None = field(default=None, compare=False, repr=False)

    def moved(self, by: complex) -> "Circle":
        return Circle(self.centre + by, self.radius, self.pen, self.whole)


@dataclass(frozen=True, slots=True)
class Arc:
    """An arc that runs counter-clockwise from the angle `start` to the greater angle `end`."""

    centre: complex
    radius: float
    start: float
    end: float
    pen: Pen = Pen.THIN
    whole: Whole | None = field(default=None, compare=False, repr=False)

    def moved(self, by: complex) -> "Arc":
        return Arc(self.centre + by, self.radius, self.start, self.end, self.pen, self.whole)


@dataclass(frozen=True, slots=True)
class Fill:
    """A black polygon with no outline: an arrowhead, a dot, a rigid corner."""

    points: tuple[complex, ...]
    whole: Whole | None = field(default=None, compare=False, repr=False)

    def moved(self, by: complex) -> "Fill":
        return Fill(tuple(point + by for point in self.points), self.whole)


Align: TypeAlias = Literal["left", "centre", "right"]


@dataclass(frozen=True, slots=True)
class Text:
    """One line of lettering. `at` is on its baseline; `size` is the height of capitals."""

    at: complex
    content: Rich
    size: float = 3.5
    align: Align = "left"
    angle: float = 0.0
    narrow: float = 1.0  # width factor
    whole: Whole | None = field(default=None, compare=False, repr=False)

    def moved(self, by: complex) -> "Text":
        return Text(self.at + by, self.content, self.size, self.align, self.angle, self.narrow, self.whole)


Shape: TypeAlias = Line | Polyline | Circle | Arc | Fill
Item: TypeAlias = Shape | Text


class Box(NamedTuple):
    """A rectangle with horizontal and vertical sides."""

    left: float
    bottom: float
    right: float
    top: float

    @classmethod
    def around(cls, points: Iterable[complex]) -> "Box":
        points = list(points) or [0j]
        xs, ys = [point.real for point in points], [point.imag for point in points]
        return cls(min(xs), min(ys), max(xs), max(ys))

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom

    @property
    def size(self) -> complex:
        return complex(self.width, self.height)

    @property
    def area(self) -> float:
        return self.width * self.height

    @property
    def centre(self) -> complex:
        return complex(self.left + self.right, self.bottom + self.top) / 2

    def moved(self, by: complex) -> "Box":
        return Box(self.left + by.real, self.bottom + by.imag, self.right + by.real, self.top + by.imag)

    def grown(self, by: float) -> "Box":
        """Return the box with a margin on every side; a negative one shrinks it."""
        return Box(self.left - by, self.bottom - by, self.right + by, self.top + by)


def polar(radius: float, degrees: float) -> complex:
    """Return the point with these polar coordinates."""
    return cmath.rect(radius, math.radians(degrees))


def path(shape: Shape, fine: bool = False) -> tuple[complex, ...]:
    """Return the points of a shape's outline; a closed one ends where it starts. Arcs become chords."""
    if isinstance(shape, Line):
        return (shape.start, shape.end)
    if isinstance(shape, Polyline):
        return shape.points + shape.points[:1] if shape.closed else shape.points
    if isinstance(shape, Fill):
        return shape.points + shape.points[:1]
    start, end = (shape.start, shape.end) if isinstance(shape, Arc) else (0.0, 360.0)
    chords = max(2, math.ceil(math.radians(end - start) * math.sqrt(shape.radius / (8 * _CHORD_ERROR))))
    if fine:  # so that even a hinge looks round in a bitmap
        chords = 3 * (chords + 1)
    return tuple([shape.centre + offset for offset in arc_points(shape.radius, start, end, chords)])


@lru_cache(256)
def arc_points(radius: float, start: float, end: float, chords: int) -> tuple[complex, ...]:
    """Return the ends of the equal chords of an arc about the origin."""
    return tuple(polar(radius, start + (end - start) * k / chords) for k in range(chords + 1))
