"""Number the positions of points along their paths. Numbers that crowd go to an enlarged detail."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from itertools import groupby, pairwise
from typing import NamedTuple

import numpy as np

from planplot.drawing.detail import cut_out
from planplot.drawing.figure import Figure, Label, round_scales
from planplot.drawing.labels.crowding import CROWD_RADIUS, MAX_CROWD
from planplot.drawing.lettering import width
from planplot.drawing.marks import filled_circle, unit_vector
from planplot.drawing.primitives import Arc, Box, Circle, Item, Line, Pen
from planplot.subjects.linkage.figures import notation
from planplot.subjects.linkage.figures.geometry import NOISE, farthest
from planplot.subjects.linkage.figures.number_leaders import Leader, Spot, Track, clear_tips, fan_out
from planplot.subjects.linkage.figures.scheme import point_path
from planplot.subjects.linkage.solve.cycle import NumberedPosition
from planplot.subjects.linkage.solve.motion import PlanPoint
from planplot.subjects.linkage.solve.solved_cycle import SolvedCycle
from planplot.text.rich import Inline, Rich, joined, rich
from planplot.text.wording import Words

_COINCIDENT = 1.0  # mm: the marks of nearer positions merge on paper, so they share a label
_LEAST_RANGE = 3  # so many whole numbers in a row are written as a range
_MOST_DETAILS = 3
_SHORT_PATH = 20.0  # mm; the numbers of a shorter path always go to a detail
_LEAST_KNOT = 3  # numbers that are worth a detail
_DETAIL_RADIUS, _DETAIL_MARGIN = 32.0, 7.0  # mm: the most from a detail's centre to a point, and past it
_LEAST_ZOOM, _MOST_ZOOM = 1.9, 10
_LEAST_CIRCLE = 3.0  # mm; the radius that marks a very small knot
_ROOMY_STEP = 10.0  # mm between the positions of a crank's pin, from which their numbers are larger
_ARC_LEADER, _LINE_LEADER = 5.0, 6.5  # mm off the path; the second reaches past a slider
_MARK_RADIUS = 0.9  # mm; a leader starts at the rim of a position's circle


class _Number(NamedTuple):
    point: str
    at: complex
    label: Label  # its anchor is the end of a leader, if that is not `at`


class Detail(NamedTuple):
    around: Circle
    figure: Figure
    caption: Inline


def number_positions(
    figure: Figure, solved: SolvedCycle, points: Sequence[str], scale: float, words: Words
) -> list[Detail]:
    """Write 0, 1, … along the points' paths, on a figure that is otherwise finished. Return its details.

    The numbers have no letter: A₃ is the point of link 3 under A, and F₅ is a force.
    A number that has room neither here nor in a detail is listed in a footnote.
    """
    numbers = [number for point in points for number in _led_numbers(solved, point, scale, figure.items)]
    numbers = _with_clear_tips(numbers, figure.items)
    details: list[Detail] = []
    left_out: list[_Number] = []
    for point in reversed(points):  # the output first
        own = [number for number in numbers if number.point == point]
        reach = abs(Box.around(number.at for number in own).size)
        if len(details) < _MOST_DETAILS and len(own) >= _LEAST_KNOT and reach < _SHORT_PATH:
            details.append(_enlarge(figure.layer, solved, own, scale, words))
            numbers = [number for number in numbers if number not in own]
    while crowd := _crowd(figure.labels, numbers):
        point = max(reversed(points), key=lambda name: sum(number.point == name for number in crowd))
        knot = [number for number in crowd if number.point == point]
        if len(details) < _MOST_DETAILS and len(knot) >= _LEAST_KNOT:
            details.append(_enlarge(figure.layer, solved, knot, scale, words))
        else:
            knot = crowd[-1:]
            left_out += knot
        numbers = [number for number in numbers if number not in knot]
    figure.labels += [number.label for number in numbers]
    for _, at, label in numbers:
        if label.anchor != at:
            figure.add(Line(at + _MARK_RADIUS * unit_vector(label.anchor - at), label.anchor, Pen.LEADER))
    if twins := _repeated(solved):
        names_of = partial(_listed, names=solved.cycle.numbering.names)
        later, first = names_of(sorted(twins)), names_of(sorted(set(twins.values())))
        figure.footnotes.append(words("kinematics.repeated_positions", later=later, first=first))
    for point in points:
        figure.footnotes += _unnumbered_note(left_out, point, words)
    return details


def number_in_detail(
    detail: Figure,
    solved: SolvedCycle,
    point: str,
    scale: float,
    window: Circle,
    words: Words,
    lettered: bool = True,
) -> None:
    """Number a point's positions in a detail that shows `window`. A footnote lists any that still crowd."""
    numbers = [
        number._replace(label=number.label.moved(-window.centre))
        for number in _numbers(solved, point, scale, lettered)
        if abs(number.at - window.centre) < window.radius
    ]
    left_out: list[_Number] = []
    while crowd := _crowd(detail.labels, numbers):
        left_out.append(crowd[-1])
        numbers.remove(crowd[-1])
    detail.labels += [number.label for number in numbers]
    detail.footnotes += _unnumbered_note(left_out, point, words)


def _unnumbered_note(left_out: Sequence[_Number], point: str, words: Words) -> list[Rich]:
    """Return the footnote that lists a point's numbers among those left out, if it has any."""
    names = [number.label.content for number in reversed(left_out) if number.point == point]
    name = notation.point(PlanPoint(point))
    return [words("kinematics.unnumbered", point=name, numbers=joined(", ", names))] if names else []


def _led_numbers(solved: SolvedCycle, point: str, scale: float, items: Sequence[Item]) -> list[_Number]:
    """Return a point's numbers. On an arc or a straight line, those of close positions stand on leaders."""
    numbers, track = _numbers(solved, point, scale), _track(solved, point, scale)
    if not track:
        return numbers
    spots = [Spot(at, _size(label), label.towards) for _, at, label in numbers]
    places = (solved.numbered.motion.plan_points[PlanPoint(point)].z / scale).tolist()
    bare = [at for at in places if all(abs(at - spot.at) >= _COINCIDENT for spot in spots)]
    bare += [at for at, position in zip(places, solved.cycle.positions, strict=True) if position.working]
    length = _LINE_LEADER if track.centre is None else _ARC_LEADER
    for k, (tip, out) in fan_out(track, spots, bare, items, length).items():
        numbers[k] = numbers[k]._replace(label=replace(numbers[k].label, anchor=tip, towards=out))
    return numbers


def _size(label: Label) -> complex:
    return complex(width(label.content, label.size), label.size)


def _with_clear_tips(numbers: list[_Number], items: Sequence[Item]) -> list[_Number]:
    led = {
        k: Leader(at, label.anchor, label.towards, _size(label))
        for k, (_, at, label) in enumerate(numbers)
        if label.anchor != at
    }
    tips = dict(zip(led, clear_tips(list(led.values()), items), strict=True))
    return [
        number._replace(label=replace(number.label, anchor=tips[k])) if k in tips else number
        for k, number in enumerate(numbers)
    ]


def _track(solved: SolvedCycle, point: str, scale: float) -> Track | None:
    """Return a point's path, if it is circular or straight. A circle is cut at its widest step."""
    path = point_path(solved, point, scale)
    places = solved.numbered.motion.plan_points[PlanPoint(point)].z / scale
    if isinstance(path, Arc | Circle):
        angles = np.sort(np.angle(places - path.centre))
        steps = np.diff(angles, append=angles[0] + math.tau)
        cut = angles[steps.argmax()] + steps.max() / 2
        return Track(path.centre + path.radius * complex(np.exp(1j * cut)), path.centre)
    start = farthest(places.tolist(), complex(places[0]))
    chord = farthest(places.tolist(), start) - start
    if abs(chord) < _COINCIDENT or np.abs(((places - start) / unit_vector(chord)).imag).max() > _COINCIDENT:
        return None
    return Track(start, along=unit_vector(chord))


def _numbers(solved: SolvedCycle, point: str, scale: float, lettered: bool = True) -> list[_Number]:
    """Return the numbers outside the point's path; on a straight one, the two strokes take a side each.

    The point is `lettered` in a view that shows the working position's links.
    """
    motion, path = solved.numbered.motion.plan_points[PlanPoint(point)], point_path(solved, point, scale)
    places, speeds = (motion.z / scale).tolist(), motion.v.round(9).tolist()
    is_roomy = np.median(np.abs(np.diff(places, append=places[0]))) >= _ROOMY_STEP
    size = 3.5 if point == solved.linkage.driver.pin.name and is_roomy else 2.5
    coincident: dict[int, list[int]] = {}
    repeated = _repeated(solved)
    for k, at in enumerate(places):
        if k in repeated and not solved.cycle.positions[k].working:
            continue
        first = next((other for other in coincident if abs(places[other] - at) < _COINCIDENT), k)
        coincident.setdefault(first, []).append(k)
    numbers = []
    for first, indices in coincident.items():
        if lettered and len(indices) == 1 and _letter_is_enough(solved, point, solved.cycle.positions[first]):
            continue
        at, text = places[first], _listed(indices, solved.cycle.numbering.names)
        side = at - path.centre if isinstance(path, Arc | Circle) else 1j * speeds[first]
        numbers.append(_Number(point, at, Label(rich(text), at, towards=side, size=size, shelf=False)))
    return numbers


def _letter_is_enough(solved: SolvedCycle, point: str, position: NumberedPosition) -> bool:
    """Tell whether a point goes without the number of the working position, where it has its letter.

    The two would compete for one place, and a number on a leader is taken for a link's. A crank's pin has
    room outside its circle, and a number with a prime can be no link's.
    """
    driver = solved.linkage.driver
    is_kept = point == driver.pin.name and not (driver.slides and position.name.isdigit())
    return position.working and not position.dead and not is_kept


def _repeated(solved: SolvedCycle) -> dict[int, int]:
    """Return the index of each position that repeats one of the first turn, and the index of that one."""
    turned, period = [position.turned for position in solved.cycle.positions], solved.cycle.motion_period
    if max(turned) <= period * (1 + NOISE):
        return {}
    twins = {}
    for k, angle in enumerate(turned):
        same = (j for j in range(k) if abs(math.remainder(angle - turned[j], period)) < NOISE * period)
        if (first := next(same, None)) is not None:
            twins[k] = first
    return twins


def _listed(indices: list[int], names: list[str]) -> str:
    """Return the names of some positions, with a long run of them as a range: `0, 4–7`."""
    parts = []
    for _, pairs in groupby(enumerate(indices), lambda pair: pair[1] - pair[0]):
        run = [names[index] for _, index in pairs]
        is_long = sum(name.isdigit() for name in run) >= _LEAST_RANGE
        parts += [f"{run[0]}–{run[-1]}"] if is_long else run
    return ", ".join(parts)


def _crowd(others: Sequence[Label], numbers: Sequence[_Number]) -> list[_Number]:
    """Return the numbers of the densest crowd that has any, or none if all can be told apart."""
    if not numbers:
        return []
    places = np.array([label.middle for label in [*(number.label for number in numbers), *others]])
    near = np.abs(places[:, None] - places) < CROWD_RADIUS
    sizes = near.sum(axis=1) * near[:, : len(numbers)].any(axis=1)
    if sizes.max() <= MAX_CROWD:
        return []
    return [number for number, is_near in zip(numbers, near[sizes.argmax()], strict=False) if is_near]


def _enlarge(layer: str, solved: SolvedCycle, knot: list[_Number], scale: float, words: Words) -> Detail:
    """Draw a piece of one point's path again, larger, with the numbers of its positions."""
    point, places = knot[0].point, [number.at for number in knot]
    centre = Box.around(places).centre
    reach = max(abs(at - centre) for at in places) + _COINCIDENT
    most = min(max(_DETAIL_RADIUS / reach, 2.5), _MOST_ZOOM)
    larger = round_scales(scale, _LEAST_ZOOM, most)[-1]
    zoom, whole = scale / larger, Figure(layer)
    path = (solved.fine.motion.plan_points[PlanPoint(point)].z / larger).tolist()
    whole.extend(Line(*ends) for ends in pairwise(path))
    whole.extend(filled_circle(number.at) for number in _numbers(solved, point, larger, lettered=False))
    radius = reach * zoom + _DETAIL_MARGIN
    detail = cut_out(whole, centre * zoom, radius)
    detail.add(Circle(0j, radius))
    number_in_detail(detail, solved, point, larger, Circle(centre * zoom, radius), words, lettered=False)
    caption = words("kinematics.positions_of", point=notation.point(PlanPoint(point)))
    around = Circle(centre, max(radius / zoom, _LEAST_CIRCLE))
    return Detail(around, detail, rich(caption, ", ", words.scale("l", larger, "m")))
