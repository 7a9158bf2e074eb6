"""The marks of a sliding driver on a scheme: its coordinate, its rates, and the turning of a cylinder."""

import math
from itertools import pairwise

import numpy as np

from planplot.drawing.figure import Figure
from planplot.drawing.hiding import behind
from planplot.drawing.marks import (
    arc_arrow,
    arrow,
    dimension,
    distance_to_segment,
    polar_angle,
    unit_vector,
)
from planplot.drawing.primitives import Arc, Circle, Line, Pen, Polyline, path, polar
from planplot.subjects.linkage.figures import notation
from planplot.subjects.linkage.figures.driver_names import rate_names
from planplot.subjects.linkage.figures.skeleton import Skeleton
from planplot.text.rich import Rich

# Millimetres.
_ARROW_LENGTH = 14.0
_ARROW_OFFSETS = (11.0, 19.0)  # from the guide's axis, of the velocity and of the acceleration
_ARROW_SHIFTS = (0.0, 10.0, -10.0, 20.0, -20.0)  # along it, the best first
_ENOUGH_ROOM = 6.0  # between an arrow and a link
_DIMENSION_OFFSET = 20.0
_OUTER_ARROW_OFFSETS = (27.0, 35.0)  # the same arrows, if they stand outside the dimension
_OPEN_SIDE = 7.0  # between the arrows and a link, if a cylinder's arcs are to have room too
_SHORTEST_DIMENSION = 8.0
_FARTHEST_ORIGIN = 2.0  # sizes of the mechanism: a coordinate that counts from further off is not dimensioned
_ARC_REACH, _ROD_ARC_REACH = 11.0, 6.5  # of an arc of ω or ε, to each side of a cylinder's axis
_ARC_GAP = 1.0  # between an arc and the tube that it passes behind
_ARC_STEP, _ARC_ROOM = 2.0, 7.0  # between the places tried for an arc; the room that is enough for it
_NAME_REACH = (4.0, 9.0, 14.0)  # past an arc's tip, where its name stands


def mark_sliding(figure: Figure, skeleton: Skeleton, *, rates: int = 2, coordinate: bool = True) -> None:
    """Draw arrows for the first `rates` of a sliding driver, and its coordinate on the other side."""
    mechanism, drive = skeleton.mechanism, skeleton.mechanism.drive
    slide, along = mechanism.links[drive.link].slides, skeleton.axis(drive.link)
    assert slide is not None
    origin = skeleton.place(drive.link, 0j)
    middle = skeleton.seat(drive.link) if drive.link in skeleton.blocks else origin
    if tube := skeleton.tubes.get(slide.on):
        middle = tube.centre

    def room(place: tuple[int, float], enough: float = _ENOUGH_ROOM) -> float:
        side, shift = place
        ends = [shift + _ARROW_LENGTH * half for half in (-0.5, 0, 0.5)]
        points = [middle + along * complex(end, side * offset) for end in ends for offset in _ARROW_OFFSETS]
        bars = [
            *skeleton.segments,
            *((stand.centre, stand.centre + stand.along) for stand in skeleton.stands),
        ]
        return min([enough, *(distance_to_segment(at, *bar) for at in points for bar in bars)])

    upper = 1 if along.real + 0.01 * along.imag > 0 else -1  # a fixed guide is usually hatched below
    side, shift = max(((side, shift) for side in (upper, -upper) for shift in _ARROW_SHIFTS), key=room)
    # In a narrow corner beside a cylinder, only its arcs have room. All else goes to the open side.
    rooms = {way: room((way, 0.0), math.inf) for way in (side, -side)}
    offsets, dimension_offset = _ARROW_OFFSETS, _DIMENSION_OFFSET
    if tube and min(rooms.values()) < _OPEN_SIDE:
        side, shift = max(rooms, key=lambda way: rooms[way]), 0.0
        offsets, dimension_offset = _OUTER_ARROW_OFFSETS, -_DIMENSION_OFFSET
    given = zip(rate_names(mechanism), (drive.omega, drive.epsilon)[:rates], strict=False)
    shown = [(symbol, value) for (symbol, _), value in given if value]
    for (symbol, value), offset in zip(shown, offsets, strict=False):
        centre = middle + along * complex(shift, side * offset)
        half = along * _ARROW_LENGTH / 2 * (1 if value > 0 else -1)
        figure.extend(arrow(centre - half, centre + half, Pen.THIN))
        figure.label(symbol, centre + half, towards=half)
    start = skeleton.place(slide.on, slide.through)
    if (
        coordinate
        and _SHORTEST_DIMENSION < abs(origin - start) < _FARTHEST_ORIGIN * mechanism.size / skeleton.scale
    ):
        if not skeleton.tubes:
            figure.extend(behind([Line(start, origin, Pen.CENTRE)], skeleton.blocks.values()))
        left = -side if ((origin - start) / along).real > 0 else side
        dimension(figure, start, origin, left * dimension_offset, notation.coordinate(mechanism))


def cylinder_arrow(figure: Figure, skeleton: Skeleton, name: Rich, value: float) -> None:
    """Draw the sense of a cylinder's ω or ε where there is most room: across a rod, or behind its tube."""
    cylinder = skeleton.bodies.cylinder
    assert cylinder is not None
    tube, sense = skeleton.tubes[cylinder.barrel], math.copysign(1, value)
    foot = skeleton.place(cylinder.barrel, cylinder.barrel_foot)

    def local(at: complex) -> complex:
        return (at - foot) / tube.along

    back, front = (local(tube.centre).real + side * tube.half.real for side in (-1, 1))
    tip = local(skeleton.place(cylinder.piston, cylinder.rod_foot)).real
    shapes = [item for item in figure.items if isinstance(item, Line | Polyline | Circle | Arc)]
    sides = np.array([side for shape in shapes for side in pairwise(path(shape))])
    drawn = (np.linspace(sides[:, 0], sides[:, 1], 25).ravel() - foot) / tube.along
    marks = [local(label.anchor) for label in figure.labels]
    names = (label for label in figure.labels if label.towards and not label.leader)
    marks += [local(other.anchor + _NAME_REACH[1] * unit_vector(other.towards)) for other in names]
    marks += [back, front, local(skeleton.seat(cylinder.piston))]
    taken = np.concatenate([drawn[abs(drawn.imag) > tube.half.imag + _ARC_GAP], marks])

    def reach(radius: float) -> float:
        return _ARC_REACH if back < radius < front else _ROD_ARC_REACH

    def room(radius: float) -> tuple[float, bool, float]:
        arc = radius * np.exp(1j * sense * np.linspace(-1, 1, 7) * reach(radius) / radius)
        own = abs(arc[:, None] - taken).min()
        beside = abs(arc[-1] + 1j * sense * np.array(_NAME_REACH)[:, None] - taken).min()
        return min(own, _ARC_ROOM) + min(beside, own, _ARC_ROOM) / 2, not back < radius < front, own

    radius = max(np.arange(_ARC_REACH, max(tip, _ARC_REACH + _ARC_STEP), _ARC_STEP).tolist(), key=room)
    axis, end = polar_angle(tube.along), math.degrees(reach(radius) / radius)
    start = -end
    if back < radius < front:
        start = math.degrees(math.asin((tube.half.imag + _ARC_GAP) / radius))
        low, high = sorted((axis - sense * start, axis - sense * end))
        figure.add(Arc(foot, radius, low, high))
    figure.extend(arc_arrow(foot, radius, axis + sense * (start + end) / 2, sense * (end - start)))
    way = polar(1, axis + sense * end)
    figure.label(name, foot + radius * way, towards=1j * way * sense)
