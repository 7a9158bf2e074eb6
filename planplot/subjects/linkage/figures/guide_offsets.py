"""The dimensions of the offsets of a scheme's guides. Lengths are in mm of paper."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from planplot.drawing.bounds import corners
from planplot.drawing.figure import Figure
from planplot.drawing.hiding import behind
from planplot.drawing.lettering import extent
from planplot.drawing.marks import dimension, polar_angle, unit_vector
from planplot.drawing.primitives import Arc, Box, Circle, Line, Pen, Polyline, Text, path
from planplot.drawing.symbols import HINGE_RADIUS
from planplot.numeric.vectors import Scalars
from planplot.subjects.linkage.figures.geometry import NOISE, Segment, nearness
from planplot.subjects.linkage.figures.rate_arcs import rough_chords
from planplot.subjects.linkage.figures.skeleton import Skeleton
from planplot.subjects.linkage.model import FRAME
from planplot.text.wording import Words

_AXIS_COST = 2.0  # of a guide's axis, which runs across the links, against a dimension line
_LEAST_OFFSET = 1.0  # that can be dimensioned
_STEP, _BEYOND = 2.0, 16.0  # between the places that are tried, and how far past the drawing they go
_OVERRUN = 1.5  # of an extension line
_SOLID_END = 4.0  # of an axis before a dimension's arrow, which must not end in a gap between dashes
_END_ROOM = 5.0  # past each end of a dimension, where it would seem to end at something else
_LINE_ROOM, _NAME_ROOM = 7.0, 11.0  # that a dimension would keep from a line, and from what is named
_THICK_COST, _THIN_COST, _NAME_COST = 8.0, 2.0, 3.0  # of running through one
_TEXT_COST = 50.0  # of an extension line through a fixed text
_LONG_EXTENSION = 40.0  # extension lines of this length cost 1, as one that crosses a link does
_TEXT_GAP, _TEXT_ROOM = 1.0, 1.2  # from a number to its dimension line, and to any other


def dimension_offsets(figure: Figure, skeleton: Skeleton, axes: Sequence[Segment], words: Words) -> None:
    """Dimension, in mm, the offset of each guide's axis, unless it passes through a fixed hinge.

    The offset is from the hinge that needs the shortest lines.
    """
    fixed = skeleton.mechanism.links[FRAME].points
    pivots = [skeleton.points[name] for name in fixed if name in skeleton.bodies.hinges]
    done = set()
    for start, end in axes if pivots else ():
        along, half = unit_vector(end - start), abs(end - start) / 2
        places = [(pivot - start) / along for pivot in pivots]  # in the guide's own axes
        place = min(places, key=lambda at: abs(at.imag) + _AXIS_COST * abs(at.real - half))
        pivot, foot = start + along * place, start + along * place.real
        key = round(foot.real, 3), round(foot.imag, 3)
        if (
            min(abs(at.imag) for at in places) > NOISE
            and abs(place.imag) >= _LEAST_OFFSET
            and key not in done
        ):
            done.add(key)
            size = words.number(1000 * abs(place.imag) * skeleton.scale)
            _dimension(figure, skeleton, pivot, foot, (start, end), size)


def _dimension(
    figure: Figure, skeleton: Skeleton, pivot: complex, foot: complex, axis: Segment, size: str
) -> None:
    """Draw the dimension from a pivot to its foot on a guide's axis, slid to where it crosses least."""
    length, along = abs(foot - pivot), 1j * unit_vector(pivot - foot)  # so the foot is on the left

    def local(segments: Sequence[Segment]) -> list[Segment]:
        return [((start - pivot) / along, (end - pivot) / along) for start, end in segments]

    thick: list[Segment] = []
    thin: list[Segment] = []
    for item in figure.items:
        if isinstance(item, Line | Polyline):
            (thick if item.pen is Pen.THICK else thin).extend(pairwise(path(item)))
        elif isinstance(item, Arc | Circle) and item.radius > HINGE_RADIUS:  # a hinge has its name
            thin += rough_chords(item)
    thick, thin = local(thick), local(thin)
    texts = [item.at for item in figure.items if isinstance(item, Text)]
    thick = [
        ends for ends in thick if any(abs(end.imag - length) > NOISE for end in ends)
    ]  # not a yoke's rod
    named = local([(at, at) for at in (*texts, *(label.middle for label in figure.labels))])
    low, high = sorted(end.real for end in local([axis])[0])
    reach = [low, high, *(end.real for ends in thick + thin for end in ends)]
    steps = np.arange(min(reach) - _BEYOND, max(reach) + _BEYOND, _STEP)
    costs = (np.abs(steps) + np.abs(steps - steps.clip(low, high))) / _LONG_EXTENSION
    for start, end in local(skeleton.segments):
        if start.imag * end.imag < -NOISE:
            crossing = start.real - start.imag * (end - start).real / (end - start).imag
            costs += (steps * crossing > crossing**2) & (abs(crossing) > HINGE_RADIUS)
    for box in (extent(item).grown(_TEXT_GAP) for item in figure.items if isinstance(item, Text)):
        seen = Box.around([(corner - pivot) / along for corner in corners(box)])
        if seen.bottom < 0 < seen.top:  # the extension line must stop short of it
            costs += _TEXT_COST * (
                steps + _OVERRUN > seen.left if seen.left > 0 else steps - _OVERRUN < seen.right
            )
    for cost, room, segments, inset in (
        (_THICK_COST, _LINE_ROOM, thick, -_END_ROOM),
        (_THIN_COST, _LINE_ROOM, thin, _LEAST_OFFSET / 4),  # not the axis itself
        (_NAME_COST, _NAME_ROOM, named, -_END_ROOM),
    ):
        costs += cost * nearness(_gaps(steps, segments, inset, length - inset), room)
    step = float(steps[costs.round(6).argmin()])

    side = 1 if step > 0 else -1
    past = step + side * _OVERRUN
    figure.extend(behind([Line(pivot + side * HINGE_RADIUS * along, pivot + past * along)], skeleton.stands))
    if not low <= past <= high:
        figure.add(Line(foot + min(max(past, low), high) * along, foot + past * along, Pen.CENTRE))
    figure.add(Line(foot + (step - side * _SOLID_END) * along, foot + past * along))
    dimension(figure, pivot + step * along, foot + step * along, 0, size)
    label = figure.labels[-1]
    box = extent(Text(0j, label.content, label.size))  # a comma hangs below the baseline
    half = box.width / 2 + _TEXT_ROOM
    room = _gaps(np.array([step]), thick + thin + named, length / 2 - half, length / 2 + half)[0]
    if length > 2 * half and room > _TEXT_GAP + box.height + _TEXT_ROOM:
        # GOST 2.307: the number runs along its line, and is read from below or from the right.
        way = unit_vector(label.span)
        way = way if way.real + NOISE * way.imag > 0 else -way
        at = figure.labels.pop().middle + 1j * way * (_TEXT_GAP - box.bottom)
        figure.add(Text(at, label.content, label.size, "centre", polar_angle(way), whole=label.whole))


def _gaps(steps: Scalars, segments: Sequence[Segment], bottom: float, top: float) -> Scalars:
    """Return how far each x is from the parts of the segments that lie between two heights."""
    starts, ends = np.array(segments, complex).reshape(-1, 2).T
    is_within = (np.maximum(starts.imag, ends.imag) > bottom) & (np.minimum(starts.imag, ends.imag) < top)
    starts, spans = starts[is_within], (ends - starts)[is_within]
    rises = np.where(np.abs(spans.imag) < NOISE, NOISE, spans.imag)
    cuts = starts.real + spans.real * ((np.array([[bottom], [top]]) - starts.imag) / rises).clip(0, 1)
    gaps = np.maximum(cuts.min(axis=0) - steps[:, None], steps[:, None] - cuts.max(axis=0))
    return np.asarray(gaps.min(axis=1, initial=np.inf).clip(0))
