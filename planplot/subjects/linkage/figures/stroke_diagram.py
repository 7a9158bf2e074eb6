"""A load's diagram on the scheme, set against the stroke of its slider."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from planplot.drawing.figure import Figure, round_scales
from planplot.drawing.labels.crowding import MAX_CROWD, largest_crowd
from planplot.drawing.labels.obstacles import Obstacles
from planplot.drawing.lettering import width
from planplot.drawing.marks import arrow, filled_circle, name_points
from planplot.drawing.primitives import Line, Pen, Polyline, Text, polar
from planplot.drawing.scales import user_factor
from planplot.numeric.vectors import Scalars, Vectors
from planplot.subjects.linkage.figures.geometry import NOISE, clamp
from planplot.subjects.linkage.figures.indicator import (
    alike_cylinders,
    name_strokes,
)
from planplot.subjects.linkage.figures.load_diagrams import (
    load_loop,
    load_ordinate,
    load_ticks,
    load_title,
    motion_arrows,
    working_index,
    working_note,
)
from planplot.subjects.linkage.figures.scheme import free_side
from planplot.subjects.linkage.model import FRAME, TravelDiagram
from planplot.subjects.linkage.solve.solved_cycle import SolvedCycle
from planplot.text.rich import Rich, rich
from planplot.text.wording import Words

_HEIGHTS = (70, 110)  # mm, the least and the most that a diagram beside a stroke may take
_CONSTANT_HEIGHT = 60  # mm: a constant load has little to show
_LEAST_PLAIN_TICK = 50  # a smaller whole number could be taken for that of a position
_SHARED_LABEL = (1.0, 2.5, 4.0, 6.0)  # mm between the marks of positions that share a label; the best first
_STEEP = 0.1  # the sine of the least slope at which an axis seems to point down
_MOST_BESIDE = 2  # cylinders, each with its diagram beside its guide
# Millimetres.
_NUMBER_SIZE = 2.5
_TICK, _TICK_GAP = 1.5, 1.0  # the length of a tick, and from it to its number
_NUMBER_GAP = 3 + 2j  # the least between two numbers of an axis, side by side and one over the other
_NEAR_AXIS = 7.0  # the number of a position so near to the load's axis could stray among those of the axis
_MARK_SIDES = np.tile(np.exp(2j * np.pi * np.arange(24) / 24), 6)
_MARK_GAPS = np.repeat([1.2, 2.0, 3.0, 6.0, 9.0, 12.0], 24)  # from a position's mark to its number
_UNLED_GAP = 3.0  # a number that stands further off has a leader
_MARK_ROOM = 0.7  # from that number to any line


def along_stroke(solved: SolvedCycle) -> list[int]:
    """Return the loads to set against a stroke: on each slider of the frame, the first that varies by it."""
    first_on_link: dict[int, int] = {}
    for number, load in enumerate(solved.mechanism.loads, 1):
        slides = solved.mechanism.links[load.link].slides
        by_travel = isinstance(load.diagram, TravelDiagram) if load.diagram else load.direction is None
        on_frame = slides and slides.on == FRAME and solved.linkage.stroke(load.link)
        is_one_of_many = len(alike_cylinders(solved, number)) > _MOST_BESIDE  # they share a graph instead
        if load.point and load.size and by_travel and on_frame and not is_one_of_many:
            first_on_link.setdefault(load.link, number)
    return list(first_on_link.values())


def _number_marks(
    figure: Figure, named: Sequence[tuple[str, complex]], axis: complex, along: complex
) -> None:
    """Number the positions on a diagram. If they crowd, those that lie close together share a label.

    The load's axis passes through the point `axis`, and the numbers keep to the side of it that is `along`.
    """
    for within in _SHARED_LABEL:
        numbers = Figure(figure.layer)
        name_points(numbers, named, _NUMBER_SIZE, within)
        if largest_crowd(numbers.labels).size < MAX_CROWD:
            break
    marks = np.array([label.anchor for label in numbers.labels])
    for label in numbers.labels:
        if ((label.anchor - axis) / along).real > _NEAR_AXIS:
            figure.labels.append(label)
            continue
        if abs(label.anchor - axis) < NOISE and label.content == rich("0"):  # the origin has that number
            continue
        half = complex(width(label.content, label.size), label.size) / 2
        knees = label.anchor + _MARK_SIDES * _MARK_GAPS
        centres, obstacles = knees + _MARK_SIDES * _depth(half, _MARK_SIDES), Obstacles(figure.items)
        is_free = obstacles.clearance(centres, half) > _MARK_ROOM
        is_free &= ((centres - axis) / along).real > _depth(half, np.array(along))
        is_nearest = np.abs(centres[:, None] - marks).min(axis=1) > np.abs(centres - label.anchor) - NOISE
        is_led = _MARK_GAPS > _UNLED_GAP
        is_free &= np.where(
            is_led, obstacles.clearance((label.anchor + knees) / 2, 0j) > _MARK_ROOM, is_nearest
        )
        is_free &= ~(is_led & obstacles.count_crossings(np.full_like(knees, label.anchor), knees)[1])
        if not is_free.any():
            figure.labels.append(replace(label, towards=along, leader=True))
            continue
        best = is_free.argmax()
        figure.add(_centred(label.content, complex(centres[best])))
        if is_led[best]:
            figure.add(Line(label.anchor, complex(knees[best] - _MARK_ROOM * _MARK_SIDES[best]), Pen.LEADER))


def _depth(half: complex, ways: Vectors) -> Scalars:
    """Return how far a level text of that half size reaches from its middle in each of these directions."""
    return np.asarray(half.real * np.abs(ways.real) + half.imag * np.abs(ways.imag))


def _centred(content: Rich, middle: complex) -> Text:
    return Text(middle - 0.5j * _NUMBER_SIZE, content, _NUMBER_SIZE, "centre")


def _roomy_ticks(values: Scalars, load_scale: float, axis: complex, words: Words) -> list[float]:
    """Return the ticks of an axis with that direction, so far apart that their numbers stand in one row."""
    widest = max(width(_tick_text(value, words), _NUMBER_SIZE) for value in load_ticks(values))
    room = complex(widest, _NUMBER_SIZE) + _NUMBER_GAP
    step = 1 / max(abs(axis.real) / room.real, abs(axis.imag) / room.imag)
    return sorted([0.0, *load_ticks(values, step * load_scale)])


def _draw_tick(figure: Figure, at: complex, way: complex, number: str) -> None:
    """Draw a tick that points that way from its axis, with its number centred on its line."""
    half = complex(width(number, _NUMBER_SIZE), _NUMBER_SIZE) / 2
    middle = at + way * (_TICK + _TICK_GAP + float(_depth(half, np.array(way))))
    figure.add(Line(at, at + _TICK * way), _centred(rich(number), middle))


def _tick_text(value: float, words: Words) -> str:
    """Return a tick's number. A small whole one is written as 2.0, so that it is not taken for a position."""
    text = words.number(value)
    decimal_zero = words.number(0.5)[1] + "0"
    return text + decimal_zero if value == round(value) and 0 < abs(value) < _LEAST_PLAIN_TICK else text


def stroke_diagram(figure: Figure, solved: SolvedCycle, number: int, scale: float, words: Words) -> None:
    """Add a load's diagram beside its slider's guide, so that each position projects on to it."""
    load, ordinate = solved.mechanism.loads[number - 1], load_ordinate(solved, number, words)
    slides, loop = solved.mechanism.links[load.link].slides, load_loop(solved, number, words)
    assert slides is not None
    along = loop.sense * polar(1, slides.angle)
    origin = (slides.through + polar(loop.origin, slides.angle)) / scale
    travel, values = loop.outline[0] / scale, loop.outline[1]
    if not np.abs(values).max():
        return
    low, high = float(travel.min()), float(travel.max())
    tallest = clamp(0.8 * (high - low), *_HEIGHTS) if load.diagram else _CONSTANT_HEIGHT
    if load.indicator:  # its low strokes lie close together
        tallest = max(_HEIGHTS)
    usual_scale = round_scales(float(np.ptp(np.append(values, 0))), 1, tallest)[-1]
    load_scale = user_factor(scale, ordinate.symbol.base) or usual_scale
    ticks = _roomy_ticks(values, load_scale, 1j * along, words)
    least, most = ticks[0], ticks[-1]
    side, extent = free_side(figure, origin + along * low, origin + along * high)
    outward, top = 1j * side * along, most + 10 * load_scale
    base, up = extent + 12 - least / load_scale, outward
    if outward.imag < -_STEEP:  # under its guide, the diagram's axis still points up
        base, up = -(extent + 12 + top / load_scale), -outward

    def at(distance: float, value: float) -> complex:
        return origin + along * distance + up * (base + value / load_scale)

    points = [at(float(x), float(y)) for x, y in zip(travel, values, strict=True)]
    figure.add(Polyline(tuple(points), Pen.THICK, closed=True))
    motion_arrows(figure, points, values, loop.returns)
    figure.extend(arrow(at(low, 0), at(high + 12, 0), Pen.THIN) + arrow(at(0, least), at(0, top), Pen.THIN))
    figure.label(loop.axis.symbol, at(high + 12, 0), towards=along)
    figure.label(words.heading(ordinate.symbol, ordinate.unit), at(0, top), towards=up)
    is_inside = low < -1  # the axis crosses the loop, so its numbers get a line of their own
    if is_inside:
        figure.add(Line(at(low, least), at(low, most)))
    near = (least if up == outward else most if is_inside else top, 0.0)  # where the dashed lines stop
    for end, value in zip((low, high), near, strict=True):
        figure.add(Line(origin + along * end, at(end, value), Pen.DASHED))
    for value in ticks:
        _draw_tick(figure, at(min(low, 0), value), -along, _tick_text(value, words))

    marks = [at(float(x) / scale, float(y)) for x, y in zip(*loop.numbered, strict=True)]
    figure.extend(filled_circle(mark) for mark in marks)
    working = working_index(solved)
    figure.add(Line(origin + along * loop.numbered[0][working] / scale + 6 * outward, marks[working]))
    _number_marks(
        figure, list(zip(solved.cycle.numbering.names, marks, strict=True)), at(min(low, 0), 0), along
    )
    if isinstance(load.diagram, TravelDiagram):
        head = float(travel[0])  # the outline begins where the travel is 0
        span = low + high - 2 * head
        name_strokes(
            figure, load.diagram, lambda done, share: at(head + done * span, share * ordinate.full), words
        )
    figure.notes += [*loop.notes, working_note(solved, number, loop, words)]
    factor = words.scale(ordinate.symbol.base, load_scale, ordinate.unit)
    figure.captions.append(rich(load_title(load, words), ": ", factor))
