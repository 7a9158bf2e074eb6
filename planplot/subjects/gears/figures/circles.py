"""The arcs of a wheel's circles, each with an arrow that names its radius."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from planplot.drawing.figure import Figure
from planplot.drawing.marks import arrow
from planplot.drawing.primitives import Arc, Pen, polar
from planplot.subjects.gears.solve.involute import Wheel
from planplot.text.rich import Symbol

_ARROW_TAIL = 7.0  # mm inside the innermost circle
_ARROW_SPACING = 6.5  # mm between the tails
_MOST_ARROW_SPACING = 12.0  # degrees


class WheelCircle(NamedTuple):
    symbol: Symbol  # of its radius
    radius: float  # metres
    pen: Pen


def wheel_circles(wheel: Wheel, number: str = "") -> list[WheelCircle]:
    """Return the tip, reference, base and root circles. `number` tells the wheels of a pair apart."""
    return [
        WheelCircle(Symbol("r", f"a{number}"), wheel.tip_radius, Pen.THIN),
        WheelCircle(Symbol("r", number), wheel.radius, Pen.CENTRE),
        WheelCircle(Symbol("r", f"b{number}"), wheel.base_radius, Pen.THIN),
        WheelCircle(Symbol("r", f"f{number}"), wheel.root_radius, Pen.THIN),
    ]


def draw_circles(
    figure: Figure, circles: Sequence[WheelCircle], centre: complex, scale: float, start: float, stop: float
) -> None:
    """Draw arcs between two directions, in degrees. Past `stop`, each arc goes on to its own arrow."""
    outwards = sorted(circles, key=lambda circle: circle.radius)
    innermost = outwards[0].radius / scale
    tail_radius = innermost - min(_ARROW_TAIL, 0.3 * innermost)
    spacing = min(_MOST_ARROW_SPACING, math.degrees(_ARROW_SPACING / tail_radius))
    step = math.copysign(spacing, stop - start)
    for index, circle in enumerate(outwards):
        # The outermost circle's arrow comes first, so that no arrow has to end beside another's arc.
        angle = stop + step * (len(outwards) - index - 0.3)
        low, high = sorted((start, angle + step / 4))
        tail = centre + polar(tail_radius, angle)
        figure.add(Arc(centre, circle.radius / scale, low, high, circle.pen))
        figure.extend(arrow(tail, centre + polar(circle.radius / scale, angle), Pen.THIN))
        figure.label(circle.symbol, tail, towards=-polar(1, angle))
