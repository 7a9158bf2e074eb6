"""The constructions that find a cam's least radius: from the pressure angle, and from convexity."""

import math
from typing import NamedTuple

import numpy as np

from planplot.drawing.apparatus import curve, sized
from planplot.drawing.figure import Figure, Panel, round_scales
from planplot.drawing.marks import angle_dimension, arrow, bearing, dimension, dot, turning_arrow, unit
from planplot.drawing.primitives import Box, Line, Pen, polar
from planplot.drawing.sheet import SIZES
from planplot.drawing.symbols import HINGE, bar, hinge, support
from planplot.numeric.vectors import Vectors, vectors
from planplot.subjects.cams.figures.profile import spaced
from planplot.subjects.cams.solve.cam import Design
from planplot.subjects.cams.solve.profile import tip_path
from planplot.subjects.cams.solve.size import Region, allowed_angles, centre_region
from planplot.subjects.cams.tables import design_warnings
from planplot.text.rich import rich, sym
from planplot.text.wording import Words

_ZONE = 24.0  # how far the hatched zone is drawn past the cam's centre
_CLEARING = 7.0  # round the cam's centre, for its name


def _loop(points: Vectors) -> Vectors:
    return points[abs(points - np.roll(points, -1)) > 1e-4]


def _number(figure: Figure, feet: Vectors, ends: Vectors) -> None:
    """Join each position to the end of its segment, and number those that have room."""
    walked = np.append(0.0, np.cumsum(abs(np.diff(ends))))
    for row in spaced(walked, 2):
        foot, end = complex(feet[row]), complex(ends[row])
        figure.add(Line(foot, end), dot(end, 0.5))
    places: dict[complex, list[str]] = {}
    for row in range(len(ends)):
        near = next((place for place in places if abs(place - ends[row]) < 4.5), complex(ends[row]))
        if near == ends[row] or abs(near - ends[row]) < 0.01:
            places.setdefault(near, []).append(str(row))
    middle = complex(ends.mean())
    for place, numbers in places.items():
        figure.label(", ".join(numbers), place, towards=unit(place - middle), size=2.5)


def _centre(figure: Figure, design: Design, centre: complex, words: Words) -> None:
    figure.add(hinge(centre))
    figure.label(sym("O"), centre)
    figure.label(sym("B_0"), 0j, towards=-1j + math.copysign(1, -centre.real or 1))
    figure.add(*bar(0j, centre, hinges=[centre]))
    if design.mechanism.tip != "flat":
        figure.label(sized(sym("R_0"), design.mechanism.base_radius, words), 0j, centre)


class _Zone(NamedTuple):
    """Where the cam's centre may lie; metres from the tip's lowest place."""

    region: Region
    apex: complex
    sample: complex  # the cam's centre, or the apex if the file puts the centre outside the zone

    @classmethod
    def of(cls, design: Design) -> "_Zone":
        region, centre = centre_region(design.cam, design.lift), -design.mechanism.start
        apex = region.nearest() or 0j
        return cls(region, apex, centre if region.margin(np.array([centre]))[0] > -1e-9 else apex)


def _hatch(figure: Figure, zone: _Zone, scale: float, centre: complex) -> float:
    """Hatch the zone from its apex to some way past the cam's centre, and return that depth."""
    region, apex = zone.region, zone.apex / scale
    radius = abs(zone.sample - zone.apex) / scale + _ZONE
    across = 1j * unit(complex(region.normals.mean()))
    for depth in np.arange(-radius + 0.1, radius, 2.5):
        middle = apex - 1j * across * depth
        half = math.sqrt(radius**2 - depth**2)
        first, last = (length / scale for length in region.stretch(middle * scale, across))
        spans = [(max(first, -half), min(last, half))]
        local = (centre - middle) / across
        if abs(local.imag) < _CLEARING:
            gap = math.sqrt(_CLEARING**2 - local.imag**2)
            (first, last), *_ = spans
            spans = [(first, min(last, local.real - gap)), (max(first, local.real + gap), last)]
        figure.extend(
            Line(middle + across * low, middle + across * high) for low, high in spans if high - low > 0.5
        )
    return radius


def _pressure_construction(figure: Figure, design: Design, zone: _Zone, scale: float, words: Words) -> None:
    figure.footnotes.append(words("cam.figure.zone"))
    mechanism = design.mechanism
    path, marks = (
        tip_path(mechanism.rocking, mechanism.side, mechanism.arm, lift)
        for lift in (design.lift, design.position_lift)
    )
    ends = path.turned_velocity(mechanism.sense) / scale
    centre = -mechanism.start / scale
    figure.add(
        curve(_loop(ends), closed=True),
        curve(_loop(path.place[: path.place.imag.argmax() + 1] / scale), Pen.THIN),
    )
    _number(figure, marks.place / scale, marks.turned_velocity(mechanism.sense) / scale)
    reach, apex = _hatch(figure, zone, scale, centre), zone.apex / scale
    depths = zone.region.depths(np.array([zone.sample]))[0].reshape(2, -1)
    limits = allowed_angles(design.cam, design.lift)
    for lean, row in zip((-1, 1), depths.argmin(axis=1), strict=True):
        start, down = complex(ends[row]), -complex(path.direction[row])
        ray = down * polar(1, lean * limits[row])
        figure.add(Line(start - 12 * ray, start + ray * (((apex - start) / ray).real + reach)))
        radius = min(30.0, max(14.0, 0.45 * abs(apex - start)))
        figure.add(Line(start, start + (radius + 3) * down))
        stated = words.equals(words("cam.symbol.allowed"), limits[row], "deg")
        angle_dimension(figure, start, radius, bearing(down), bearing(down) + lean * limits[row], stated)
    _centre(figure, design, centre, words)
    if mechanism.rocking:
        _rocker(figure, design, scale, words)
    else:
        _axis(figure, design, centre, scale, words)


def _axis(figure: Figure, design: Design, centre: complex, scale: float, words: Words) -> None:
    top = 1j * (design.cycle.travel / scale + 16)
    figure.extend(arrow(top - 16j, top, Pen.THIN))
    figure.label(sym("s"), top, towards=1)
    figure.extend(turning_arrow(top, 9, 90, 110 * design.mechanism.sense))
    figure.label(sym("ω"), top + 9j, towards=1j)
    if design.mechanism.offset:
        below = centre.imag - _ZONE - 7
        figure.add(Line(0j, 1j * centre.imag))
        start = centre - 1j * HINGE
        offset = math.copysign(start.imag - below, centre.real)
        dimension(
            figure, start, 1j * start.imag, offset, sized(sym("e"), abs(design.mechanism.offset), words)
        )


def _rocker(figure: Figure, design: Design, scale: float, words: Words) -> None:
    mechanism = design.mechanism
    pivot, centre = complex(mechanism.side * mechanism.arm / scale), -mechanism.start / scale
    figure.add(hinge(pivot), *support(pivot, mechanism.side))
    figure.label(sym("C"), pivot, towards=1j)
    swing = math.degrees(design.cycle.travel)
    highest = pivot - pivot * polar(1, -mechanism.side * swing)
    figure.extend(bar(pivot, 0j, hinges=[pivot]) + bar(pivot, highest, Pen.THIN, hinges=[pivot]))
    figure.extend(bar(pivot, centre, Pen.THIN, hinges=[pivot, centre]))
    figure.label(sized(sym("l"), mechanism.arm, words), 0j, pivot, towards=-1j)
    figure.label(sized(sym("a"), mechanism.distance, words), centre, pivot, towards=-1j)
    level, start = bearing(-pivot), math.degrees(mechanism.start_angle)
    radius = 0.3 * abs(pivot)
    angle_dimension(figure, pivot, radius, level, level - mechanism.side * swing, sym("β_max"))
    angle_dimension(figure, pivot, radius, level + mechanism.side * start, level, sym("β_0"))


def _convexity_construction(figure: Figure, design: Design, scale: float, words: Words) -> None:
    points, marks = (
        vectors(lift.acceleration / scale, lift.value / scale) for lift in (design.lift, design.position_lift)
    )
    figure.add(curve(_loop(points), closed=True))
    _number(figure, marks - marks.real, marks)
    box = Box.around(points).grown(12)
    for sign, start, tip in (("s″", box.left + 6, box.right), ("s", 0j, 1j * box.top)):
        figure.extend(arrow(complex(start), complex(tip), Pen.THIN))
        figure.label(sym(sign), complex(tip), towards=1 + 1j)
    touch = complex(points[design.sharpest])
    crossing = 1j * (touch.real + touch.imag)
    centre = -1j * design.mechanism.base_radius / scale
    figure.add(Line(touch + polar(18, 135), crossing - polar(8, 135)), dot(crossing))
    if abs(crossing) > 12:
        angle_dimension(
            figure, crossing, min(20, 0.6 * abs(crossing)), 90, 135, rich(words.quantity(45, "deg"))
        )
    _centre(figure, design, centre, words)
    dimension(figure, 0j, centre, 26, sized(sym("R_0"), design.mechanism.base_radius, words))
    dimension(figure, crossing, centre, -12, sized(sym("ρ_min"), design.least_curvature_radius, words))


def radius_panel(key: str, design: Design, size: str, words: Words) -> Panel:
    """For any follower but a flat rocker."""
    mechanism, lift = design.mechanism, design.lift
    zone = None if mechanism.tip == "flat" else _Zone.of(design)

    def draw(scale: float) -> Figure:
        figure = Figure("SCHEME_CAM_RADIUS", words("cam.title.radius"), [words.scale("s", scale, "m")])
        if zone:
            _pressure_construction(figure, design, zone, scale, words)
        else:
            _convexity_construction(figure, design, scale, words)
        figure.footnotes += design_warnings(design, words)
        return figure

    if zone:
        path = tip_path(mechanism.rocking, mechanism.side, mechanism.arm, lift)
        points = [*path.turned_velocity(mechanism.sense), zone.apex, mechanism.side * mechanism.arm]
    else:
        points = list(vectors(lift.acceleration, lift.value))
    box = Box.around([*points, -mechanism.start])
    return Panel(key, draw, round_scales(max(box.width, box.height), max(70, 0.19 * min(SIZES[size])), 280))
