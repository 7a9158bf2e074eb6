"""What the figures and tables of single wheels and of meshes share."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from planplot.drawing.figure import Figure
from planplot.drawing.marks import arrow
from planplot.drawing.primitives import Arc, Pen, polar
from planplot.subjects.gears.solve.involute import THINNEST_TIP, Wheel
from planplot.text.rich import Inline, Rich, Symbol, Table, sym
from planplot.text.wording import Words


class Ring(NamedTuple):
    """One of a wheel's circles: the index of its radius, that radius in metres, and its line."""

    subscript: str
    radius: float
    pen: Pen


def rings(wheel: Wheel) -> list[Ring]:
    return [
        Ring("a", wheel.tip_radius, Pen.THIN),
        Ring("", wheel.radius, Pen.CENTRE),
        Ring("b", wheel.base_radius, Pen.THIN),
        Ring("f", wheel.root_radius, Pen.THIN),
    ]


def draw_rings(
    figure: Figure,
    circles: Sequence[Ring],
    centre: complex,
    scale: float,
    start: float,
    stop: float,
    number: str = "",
) -> None:
    """Arcs between two directions. Past `stop` each goes on to an arrow that names its radius."""
    ordered = sorted(circles, key=lambda ring: ring.radius)
    innermost = ordered[0].radius / scale
    tail = innermost - min(7.0, 0.3 * innermost)
    step = min(12.0, math.degrees(6.5 / tail)) * (1 if stop > start else -1)
    for place, ring in enumerate(ordered):
        # The outermost circle's arrow comes first, so that no arrow has to end beside another's line.
        angle = stop + step * (len(ordered) - place - 0.3)
        ends = sorted((start, angle + step / 4))
        figure.add(Arc(centre, ring.radius / scale, ends[0], ends[1], ring.pen))
        figure.extend(
            arrow(centre + polar(tail, angle), centre + polar(ring.radius / scale, angle), Pen.THIN)
        )
        figure.label(
            Symbol("r", ring.subscript + number), centre + polar(tail, angle), towards=-polar(1, angle)
        )


def millimetres(metres: float, words: Words, decimals: int = 3) -> str:
    return words.fixed(metres * 1000, decimals)


def in_millimetres(metres: float, words: Words, decimals: int = 3) -> str:
    """With the unit."""
    return words.quantity(round(metres * 1000, decimals), "mm", 9)


def sizes(wheel: Wheel) -> dict[str, tuple[str, float]]:
    """A wheel's lengths with their symbols, by their keys in the wording."""
    return {
        "module": ("m", wheel.module),
        "offset": ("b", wheel.shift * wheel.module),
        "diameter": ("d", 2 * wheel.radius),
        "base_diameter": ("d_b", 2 * wheel.base_radius),
        "tip_diameter": ("d_a", 2 * wheel.blank_radius),
        "root_diameter": ("d_f", 2 * wheel.root_radius),
        "pitch": ("p", wheel.pitch),
        "base_pitch": ("p_b", wheel.base_pitch),
        "thickness": ("s", wheel.thickness),
        "space": ("e", wheel.pitch - wheel.thickness),
        "addendum": ("h_a", wheel.addendum),
        "dedendum": ("h_f", wheel.dedendum),
        "height": ("h", wheel.addendum + wheel.dedendum),
        "chord": ("s_x", wheel.chord),
        "chord_height": ("h_x", wheel.chord_height),
        "tip_thickness": ("s_a", wheel.tip_thickness),
    }


def wheels_table(
    title: Inline, wheels: Sequence[Wheel], names: Sequence[Inline], keys: Sequence[str], words: Words
) -> Table:
    """A column a wheel: its teeth and shift, then those of its `sizes`."""
    rows: list[list[Inline]] = [
        [words("gear.name.teeth"), sym("z"), *(str(wheel.teeth) for wheel in wheels)],
        [words("gear.name.shift"), sym("x"), *(words.fixed(wheel.shift, 3) for wheel in wheels)],
    ]
    for key in keys:
        symbol = words.heading(sym(sizes(wheels[0])[key][0]), "mm")
        values = (millimetres(sizes(wheel)[key][1], words) for wheel in wheels)
        rows.append([words(f"gear.name.{key}"), symbol, *values])
    return Table(title, [words("gear.parameter"), words("gear.symbol"), *names], rows)


def flaws(wheel: Wheel, name: Inline, words: Words) -> list[Rich]:
    """A sentence each for undercut and for a pointed tip."""
    found = []
    if wheel.undercut:
        shift, least = words.fixed(wheel.shift, 3), words.fixed(wheel.least_shift, 3)
        found.append(words("gear.undercut", wheel=name, shift=shift, least=least))
    if wheel.tip_radius < wheel.blank_radius:
        found.append(words("gear.sharp", wheel=name, diameter=in_millimetres(2 * wheel.tip_radius, words, 2)))
    elif wheel.pointed:
        tip, least = (in_millimetres(s, words, 2) for s in (wheel.tip_thickness, THINNEST_TIP * wheel.module))
        found.append(words("gear.pointed", wheel=name, thickness=tip, least=least))
    return found
