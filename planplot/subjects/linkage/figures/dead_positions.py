"""The two dead positions, for a note whose sheets have no plan of positions."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import combinations
from typing import NamedTuple

from planplot.drawing.bounds import bounds
from planplot.drawing.figure import Figure
from planplot.drawing.hiding import behind, is_under
from planplot.drawing.marks import (
    angle_dimension,
    dimension,
    filled_circle,
    name_points,
    polar_angle,
    unit_vector,
)
from planplot.drawing.primitives import Line, Pen, polar
from planplot.drawing.symbols import HINGE_RADIUS, Slider
from planplot.subjects.linkage.figures import notation
from planplot.subjects.linkage.figures.bodies import Bodies
from planplot.subjects.linkage.figures.geometry import SAME_POINT, Segment, farthest
from planplot.subjects.linkage.figures.scheme import free_side, point_path
from planplot.subjects.linkage.figures.skeleton import Skeleton
from planplot.subjects.linkage.model import FRAME
from planplot.subjects.linkage.solve.motion import PlanPoint
from planplot.subjects.linkage.solve.solved_cycle import SolvedCycle
from planplot.subjects.linkage.solve.stroke import Stroke
from planplot.text.rich import Inline, Rich, plain, rich
from planplot.text.wording import Words

PRIMES = ("′", "″")  # of the points at the start of a stroke, and at its end
_DIMENSION_GAP = 8.0  # mm
_LEAST_ARC = 2.0  # mm; an angle with a shorter arc is not marked
_RAY_OVERRUN = 2.0  # mm past the last arc
_LEAST_MEASURED = 10.0  # mm from each end of the stroke; a nearer position lies under the slider there
_VIEW_GAP = 12.0  # mm


class MarkedAngle(NamedTuple):
    """An angle that the text works out. Its sides are directions, in degrees from the x axis."""

    name: Inline
    vertex: PlanPoint
    start: float
    end: float


class Displacement(NamedTuple):
    """A link has moved by `length` from its dead position at the place `origin`."""

    name: Inline
    origin: float
    length: float

    def is_measurable(self, stroke: Stroke, scale: float) -> bool:
        """Tell whether a ruler can tell the position from both ends of the stroke."""
        return min(self.length, stroke.length - self.length) / scale >= _LEAST_MEASURED


def primed(point: PlanPoint, end: int) -> Rich:
    return rich(notation.point(point), PRIMES[end])


def dead_positions(
    solved: SolvedCycle,
    bodies: Bodies,
    stroke: Stroke,
    scale: float,
    words: Words,
    angles: Sequence[MarkedAngle] = (),
    moved: Displacement | None = None,
    apart: bool = False,
) -> Figure:
    """Return the linkage in thick lines at the start of the stroke, and in thin ones at the end.

    If the positions are `apart`, the second has a view of its own, beside the first or under it.
    """
    ends = _skeletons(solved, bodies, stroke, scale)
    second_angles = [angle for angle in angles if apart and PRIMES[1] in plain(angle.name)]
    bars = [bar for end in ends for bar in end.segments]
    pivots = [ends[0].points[name] for name in solved.mechanism.links[FRAME].points if name in bodies.hinges]
    bars += combinations(pivots, 2)  # the text solves triangles on these lines
    figure = _view(solved, dict(enumerate(ends[:1] if apart else ends)), bars, words)
    if apart and stroke.sliding and stroke.link in ends[1].blocks:  # the stroke is measured to it
        figure.add(ends[1].blocks[stroke.link].outline(Pen.THIN))
        for point in _own_hinges(bodies, stroke.link):
            at, across = ends[1].locate(point), 1j * ends[1].blocks[stroke.link].along
            figure.add(filled_circle(at))
            figure.label(primed(point, 1), at, towards=across, kind="point")
    _draw_angles(figure, [angle for angle in angles if angle not in second_angles], ends[0])
    is_measured = moved and moved.is_measurable(stroke, scale)
    _draw_travel(figure, solved, stroke, ends, moved if is_measured else None)
    if apart:
        other = _view(solved, {1: ends[1]}, bars, words, ends[0].stands)
        _draw_angles(other, second_angles, ends[1])
        box, other_box = bounds(figure.items), bounds(other.items)
        shift = complex(box.right - other_box.left + _VIEW_GAP)
        if box.width > box.height:
            shift = 1j * (box.bottom - other_box.top - _VIEW_GAP)
        figure.extend(item.moved(shift) for item in other.items)
        figure.labels += [label.moved(shift) for label in other.labels]
        figure.marks += [mark.moved(shift) for mark in other.marks]
        figure.footnotes += [text for text in other.footnotes if text not in figure.footnotes]
    return figure


def hinge_gap(solved: SolvedCycle, bodies: Bodies, stroke: Stroke, scale: float) -> float:
    """Return the least distance in mm between hinges of the two dead positions; 0 if a block covers one."""
    ends = _skeletons(solved, bodies, stroke, scale)
    moving = bodies.hinges - solved.mechanism.links[FRAME].points.keys()
    first, second = ([end.points[name] for name in moving] for end in ends)
    for hinges, other in ((first, ends[1]), (second, ends[0])):
        if any(is_under(at, block, HINGE_RADIUS) for at in hinges for block in other.blocks.values()):
            return 0.0
    return min((abs(one - other) for one in first for other in second), default=math.inf)


def _own_hinges(bodies: Bodies, slider: int) -> list[PlanPoint]:
    """Return the hinges at a slider's origin, to which its travel is measured."""
    return [PlanPoint(name) for name, at in bodies.points[slider].items() if not at and name in bodies.hinges]


def _skeletons(solved: SolvedCycle, bodies: Bodies, stroke: Stroke, scale: float) -> list[Skeleton]:
    motion = solved.linkage.solve(stroke.angles)
    return [Skeleton(bodies, motion, k, scale, sorted(solved.mechanism.links)) for k in (0, 1)]


def _view(
    solved: SolvedCycle,
    ends: Mapping[int, Skeleton],
    bars: Sequence[Segment],
    words: Words,
    like: Sequence[Slider] = (),
) -> Figure:
    """Return one dead position or both on one frame.

    The supports keep clear of the `bars`, and stand `like` those of another view.
    """
    figure, links = Figure("SCHEME"), solved.mechanism.links
    first, *others = ends.values()
    bodies = first.bodies
    first.draw(figure, with_centres=False)
    figure.footnotes += first.conventions(words)
    first.segments = list(bars)
    first.draw_supports(figure, links[FRAME].points, like)
    for rail in bodies.of[FRAME].rails:
        assert rail.pair.slider is not None
        first.draw_guide(figure, rail.pair.slider)
        figure.add(Line(*first.rail(FRAME, rail), Pen.CENTRE))
    for other in others:
        figure.extend(other.outline(Pen.THIN))
        figure.extend(
            block.outline(Pen.THIN) for link, block in other.blocks.items() if link in bodies.frame_sliders
        )
    names: list[tuple[Inline, complex]] = []
    for name in first.points:
        point = PlanPoint(name)
        if name in links[FRAME].points:
            names.append((notation.point(point), first.points[name]))
        elif name in bodies.hinges:
            names += [(primed(point, k), skeleton.points[name]) for k, skeleton in ends.items()]
            if not any(name in links[link].points for link in bodies.frame_sliders):
                figure.extend(behind([point_path(solved, name, first.scale)], first.stands))
    name_points(figure, names)
    for k, label in enumerate(figure.labels):
        covering = (block for block in first.blocks.values() if is_under(label.anchor, block))
        if label.kind == "point" and any(abs(label.anchor - block.centre) > SAME_POINT for block in covering):
            figure.labels[k] = replace(label, leader=True)  # beside the block it would name the block's hinge
    return figure


def _draw_angles(figure: Figure, angles: Sequence[MarkedAngle], skeleton: Skeleton) -> None:
    """Mark the angles at each vertex one outside another, beyond the circle of the crank that turns there."""
    for point in dict.fromkeys(angle.vertex for angle in angles):
        vertex = skeleton.locate(point)
        cranks = [link for link in skeleton.mechanism.moving if point.name in link.points]
        pins = [
            skeleton.points[name] for link in cranks for name in link.points if name in skeleton.bodies.hinges
        ]
        radius = max((abs(pin - vertex) for pin in pins), default=0)
        sides: dict[float, float] = {}  # the length of each, by its direction
        for angle in (angle for angle in angles if angle.vertex == point):
            if (radius + _DIMENSION_GAP) * math.radians(abs(angle.end - angle.start)) >= _LEAST_ARC:
                radius += _DIMENSION_GAP
                angle_dimension(figure, vertex, radius, angle.start, angle.end, angle.name)
                sides |= dict.fromkeys((round(angle.start, 3), round(angle.end, 3)), radius + _RAY_OVERRUN)
        pivots = [
            skeleton.points[name] - vertex
            for name in skeleton.mechanism.links[FRAME].points
            if name in skeleton.points
        ]
        for direction, least in sides.items():  # a side that points at a fixed hinge reaches it
            ahead = [abs(pivot) for pivot in pivots if abs(pivot - polar(abs(pivot), direction)) < SAME_POINT]
            length = max([least, *(distance - _RAY_OVERRUN for distance in ahead)])
            figure.add(Line(vertex + polar(_RAY_OVERRUN, direction), vertex + polar(length, direction)))


def _draw_travel(
    figure: Figure, solved: SolvedCycle, stroke: Stroke, ends: list[Skeleton], moved: Displacement | None
) -> None:
    name, link = notation.stroke(solved.linkage), stroke.link
    if stroke.sliding:
        start, end = (skeleton.place(link, 0j) for skeleton in ends)
        side, extent = free_side(figure, start, end)
        if moved:
            is_from_start = abs(moved.origin - stroke.start_place) < stroke.length / 2
            origin, sign = (start, 1) if is_from_start else (end, -1)
            working = origin + sign * (end - start) * moved.length / stroke.length
            extent += _DIMENSION_GAP
            figure.add(filled_circle(working))
            for point in _own_hinges(ends[0].bodies, link):
                figure.label(notation.point(point), working, kind="point")
            dimension(figure, origin, working, sign * side * extent, moved.name)
            extent += _RAY_OVERRUN  # for its name
        dimension(figure, start, end, side * (extent + _DIMENSION_GAP), name)
        return
    pivot = ends[0].locate(ends[0].motion.links[link].basis[0])
    arm = farthest([pivot + 10, *(at for bar in ends[0].bars[link] for at in bar)], pivot) - pivot
    radius, start_way = abs(arm) + _DIMENSION_GAP, unit_vector(arm)
    for way in (start_way, start_way * ends[1].axis(link) / ends[0].axis(link)):
        figure.add(Line(pivot + way * (abs(arm) + 1.5), pivot + way * (radius + 1.5)))
    swing = stroke.sign * math.degrees(stroke.length)
    angle_dimension(figure, pivot, radius, polar_angle(arm), polar_angle(arm) + swing, name)
