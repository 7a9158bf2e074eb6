"""The symbols of a kinematic diagram of gears (GOST 2.770), drawn along a shaft.

`x` runs along the shaft and `y` across it, in millimetres. A bevel pair turns these axes on the paper.
"""

from dataclasses import dataclass, field

from planplot.drawing.figure import Figure
from planplot.drawing.marks import bearing, dot, hatching, turning_arrow, unit
from planplot.drawing.primitives import Line, Pen, Polyline, Text, path
from planplot.text.rich import Symbol

SLEEVE = 1.5  # from a shaft to a hollow one round it, or to a bearing
RIM = 4.0  # from a ring's pitch circle to its drum
_PLAY = 0.55  # each of two meshing wheels stops this short of the pitch point
_TOOTH = 2.0


def wheel_name(name: str) -> str:
    """A wheel's name with real primes."""
    return name.replace("''", "″").replace("'", "′")


def indexed(letter: str, *names: str, held: str = "") -> Symbol:
    """A quantity of a wheel, or a ratio between two with the member that is held as its upper index."""
    shown = [wheel_name(name) for name in names]
    separator = "" if all(len(name.rstrip("′″")) == 1 for name in shown) else "-"
    return Symbol(letter, separator.join(shown), f"({wheel_name(held)})" if held else "")


@dataclass
class Draft:
    """A diagram in the making. `x` and `y` are where the shaft drawn last ends."""

    figure: Figure
    size: float  # of a module on paper
    step: float  # between neighbouring symbols along a shaft
    origin: complex = 0j
    heading: complex = 1 + 0j
    x: float = 0.0
    y: float = 0.0
    pitch_points: list[complex] = field(default_factory=list)

    def at(self, x: float, y: float) -> complex:
        return self.origin + self.heading * complex(x, y)

    def line(self, *points: tuple[float, float]) -> None:
        placed = tuple(self.at(*point) for point in points)
        self.figure.add(
            Line(placed[0], placed[1], Pen.THICK) if len(placed) == 2 else Polyline(placed, Pen.THICK)
        )

    def name(self, name: str, x: float, near: float, far: float) -> None:
        """A leader from a member that runs across the shaft from `near` to `far`."""
        start, end = (self.at(x, near + share * (far - near)) for share in (0.35, 0.8))
        self.figure.label(wheel_name(name), start, end, size=5, leader=True)

    def ground(self, start: float, end: float, y: float, side: float) -> None:
        """A fixed edge along the shaft, hatched on that side."""
        self.line((start, y), (end, y))
        first, second = sorted((start, end), reverse=side > 0)
        self.figure.extend(hatching(self.at(first, y), self.at(second, y), 2.0))

    def bearing(self, x: float, y: float, gap: float = SLEEVE, *, fixed: bool = True) -> None:
        for side in (1, -1):
            if fixed:
                self.ground(x - 2.7, x + 2.7, y + side * gap, side)
            else:
                self.line((x - 2.7, y + side * gap), (x + 2.7, y + side * gap))

    def run(self, length: float) -> None:
        """Draw the shaft on."""
        self.line((self.x, self.y), (self.x + length, self.y))
        self.x += length

    def run_through_bearing(self) -> None:
        self.bearing(self.x + self.step, self.y)
        self.run(2 * self.step)

    def turn(self, at: complex, heading: complex) -> None:
        """Start a shaft in another direction, and draw it clear of all that is drawn so far."""
        points = [point for item in self.figure.items if not isinstance(item, Text) for point in path(item)]
        self.origin, self.heading, self.x, self.y = at, heading, 0.0, 0.0
        if reach := max(0.0, *(((point - at) / heading).real for point in points)):
            self.run(reach)

    def speed(self, name: str, x: float, y: float, rpm: float) -> None:
        """An arrow on the near side of a shaft: up, for one that turns counter-clockwise seen from behind."""
        if rpm:
            sweep = 100 if rpm > 0 else -100
            self.figure.extend(turning_arrow(self.at(x - 8, y), 8, bearing(self.heading), sweep))
        self.figure.label(indexed("n", name), self.at(x - 2, y + 6), towards=1j * self.heading)

    def teeth(self, x: float, y: float) -> None:
        self.line((x - _TOOTH, y), (x + _TOOTH, y))

    def wheel(self, x: float, axis: float, below: float, above: float, hollow: bool = False) -> None:
        """A wheel with external teeth that reaches so far from its axis."""
        low, high = axis - below + min(_PLAY, below / 3), axis + above - min(_PLAY, above / 3)
        self.teeth(x, low)
        self.teeth(x, high)
        if hollow:
            self.line((x, low), (x, axis - SLEEVE))
            self.line((x, axis + SLEEVE), (x, high))
        else:
            self.line((x, low), (x, high))
            self.figure.add(dot(self.at(x, axis), 0.8))

    def ring(self, x: float, axis: float, radius: float, web: float | None, hollow: bool = False) -> None:
        """A wheel with internal teeth, on a drum whose web is at `web`.

        With no web it is fixed, and is shown only where it meshes, above the axis.
        """
        for side in (1,) if web is None else (1, -1):
            pitch, drum = axis + side * (radius + _PLAY), axis + side * (radius + RIM)
            self.teeth(x, pitch)
            if web is None:
                self.line((x, pitch), (x, drum))
                self.ground(x - 4, x + 4, drum, side)
            else:
                self.line((x, pitch), (x, drum), (web, drum), (web, axis + side * SLEEVE * hollow))
        if web is not None and not hollow:
            self.figure.add(dot(self.at(web, axis), 0.8))

    def cone(self, name: str, apex: complex, base: complex, radius: float) -> complex:
        """A bevel wheel, from its apex and the centre of its base. Gives the centre of its inner face."""
        across = 1j * unit(base - apex) * radius
        kept = 1 - min(0.3, 6 / abs(base + across - apex))
        face = apex + kept * (base - apex)
        corners = (base - across, base + across, face + kept * across, face - kept * across)
        self.figure.add(Polyline(tuple(self.at(p.real, p.imag) for p in corners), Pen.THICK, closed=True))
        if name:
            start, end = (base - across * share for share in (0.35, 0.8))
            ends = (self.at(p.real, p.imag) for p in (start, end))
            self.figure.label(wheel_name(name), *ends, size=5, leader=True)
        return face
