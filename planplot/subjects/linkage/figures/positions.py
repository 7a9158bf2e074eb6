"""The plan of positions, with the paths of points and the stroke."""

import math
from dataclasses import replace

from planplot.drawing.figure import Figure
from planplot.drawing.marks import angle_dimension, dimension, filled_circle, polar_angle, unit_vector
from planplot.drawing.primitives import Arc, Box, Circle, Line, Pen
from planplot.subjects.linkage.figures import notation
from planplot.subjects.linkage.figures.bodies import Bodies
from planplot.subjects.linkage.figures.geometry import NOISE, farthest
from planplot.subjects.linkage.figures.scheme import free_side, point_path, turning_arrows, working_position
from planplot.subjects.linkage.figures.skeleton import Skeleton
from planplot.subjects.linkage.model import FRAME
from planplot.subjects.linkage.solve.motion import PlanPoint
from planplot.subjects.linkage.solve.solved_cycle import SolvedCycle
from planplot.subjects.linkage.solve.stroke import Stroke
from planplot.text.rich import Symbol, joined, rich
from planplot.text.wording import Words

_LEAST_PITCH = 6.0  # mm of its path that a joint needs for each numbered position
_SHARED_LABEL = 1.2  # mm: nearer positions share one label


def positions(solved: SolvedCycle, bodies: Bodies, scale: float, words: Words) -> Figure:
    figure = Figure("SCHEME_POSITIONS", words("linkage.title.positions"), [words.scale("l", scale, "m")])
    mechanism, motion = solved.mechanism, solved.numbered.motion
    links = sorted(mechanism.links)
    skeletons = [Skeleton(bodies, motion, k, scale, links) for k in range(len(solved.cycle.positions))]
    for position, skeleton in zip(solved.cycle.positions, skeletons, strict=True):
        if not position.working:
            figure.extend(skeleton.outline(Pen.PHANTOM if position.dead else Pen.THIN))
    working = working_position(figure, solved, bodies, scale, strokes=True)
    turning_arrows(figure, working, mechanism.drive.link, accelerations=False)
    _draw_paths(figure, solved, working, skeletons)

    for name in _numbered_points(solved, working, skeletons):
        if name in working.points:  # else it shares its place, and so its numbers, with one before
            _number_positions(figure, solved, name, skeletons)
            here = working.points[name]
            working.points = {other: at for other, at in working.points.items() if abs(at - here) > NOISE}
    working.name_points(figure)

    stroke = solved.linkage.stroke()
    if stroke and all(stroke.dead):
        _draw_stroke(figure, solved, stroke, bodies, scale, words)
    current = next(position.name for position in solved.cycle.positions if position.working)
    angle = words.quantity(solved.cycle.working_angle, "deg")
    figure.footnotes.insert(0, words("linkage.working_position", number=current, angle=angle))
    if not solved.cycle.turns_fully:
        ends = solved.cycle.printed(solved.cycle.angles(solved.cycle.steps[[0, -1]]))
        first, last = (words.quantity(round(at, 1), "deg") for at in ends)
        figure.footnotes.append(words("linkage.part_turn", first=first, last=last))
    return figure


def _draw_paths(figure: Figure, solved: SolvedCycle, working: Skeleton, skeletons: list[Skeleton]) -> None:
    """Draw the path of each moving point but the crank's and a slider's, which are a circle and a line."""
    mechanism, sweep = solved.mechanism, solved.fine.motion
    plain = [FRAME, mechanism.drive.link, *working.bodies.frame_sliders]
    plain_points = {point for link in plain for point in sweep.points_of[link]}
    done = [at for name, at in working.points.items() if PlanPoint(name) in plain_points]
    for name, at in working.points.items():
        if all(abs(at - other) > NOISE for other in done):
            done.append(at)
            figure.add(point_path(solved, name, working.scale))
            if name not in working.bodies.hinges:
                figure.extend(filled_circle(skeleton.points[name], 0.55) for skeleton in skeletons)


def _numbered_points(solved: SolvedCycle, working: Skeleton, skeletons: list[Skeleton]) -> list[str]:
    """Return the points to number: the crank's pin, the output's, and joints with room for it."""
    links, pin = solved.mechanism.links, solved.linkage.driver.pin.name
    moving = [name for name in working.points if name not in links[FRAME].points]
    names = [pin] if pin in links[solved.mechanism.drive.link].points else []
    names += [name for name in links[solved.linkage.output].points if name in moving][-1:]
    joints = [name for name in moving if name in working.bodies.hinges]
    return names + [name for name in joints if _pitch(name, skeletons) >= _LEAST_PITCH]


def _pitch(name: str, skeletons: list[Skeleton]) -> float:
    """Return the length of a point's path for each of its positions; a way there and back counts once."""
    box = Box.around(skeleton.points[name] for skeleton in skeletons)
    return math.hypot(box.width, box.height) / len(skeletons)


def _number_positions(figure: Figure, solved: SolvedCycle, name: str, skeletons: list[Skeleton]) -> None:
    """Write A₀, A₁, … outside the point's path; on a straight one, the two strokes take a side each."""
    symbol = notation.point(PlanPoint(name))
    places = [skeleton.points[name] for skeleton in skeletons]
    speeds = solved.numbered.motion.plan_points[PlanPoint(name)].v.round(9).tolist()
    path = point_path(solved, name, skeletons[0].scale)
    clusters: dict[complex, tuple[complex, list[Symbol]]] = {}
    for position, at, speed in zip(solved.cycle.positions, places, speeds, strict=True):
        near = next((other for other in clusters if abs(other - at) < _SHARED_LABEL), at)
        side = at - path.centre if isinstance(path, Arc | Circle) else 1j * speed
        index = f"{symbol.sub},{position.name}" if symbol.sub else position.name
        clusters.setdefault(near, (side, []))[1].append(replace(symbol, sub=index))
    roomy = name == solved.linkage.driver.pin.name or _pitch(name, skeletons) >= 1.3 * _LEAST_PITCH
    for at, (side, names) in clusters.items():
        figure.label(joined(", ", names), at, towards=side, size=3.5 if roomy else 2.5)


def _draw_stroke(
    figure: Figure, solved: SolvedCycle, stroke: Stroke, bodies: Bodies, scale: float, words: Words
) -> None:
    motion = solved.linkage.solve(stroke.angles)
    ends = [Skeleton(bodies, motion, k, scale, [stroke.link]) for k in (0, 1)]
    if stroke.sliding:
        name = Symbol("H")
        start, end = (skeleton.place(stroke.link, 0j) for skeleton in ends)
        side, extent = free_side(figure, start, end)
        dimension(figure, start, end, side * (extent + 14 if extent < 50 else 34), name)
        if stroke.link in ends[0].blocks:
            figure.extend(skeleton.blocks[stroke.link].outline(Pen.THIN) for skeleton in ends)
        size = words.equals(name, stroke.length, "m")
    else:
        name = Symbol("ψ")
        pivot = ends[0].locate(motion.links[stroke.link].basis[0])
        tips = [at for bar in ends[0].bars[stroke.link] for at in bar]
        arm = farthest(tips or [pivot + 10], pivot) - pivot
        swing = stroke.sign * math.degrees(stroke.length)
        start_way = unit_vector(arm)
        for way in (start_way, start_way * ends[1].axis(stroke.link) / ends[0].axis(stroke.link)):
            figure.add(Line(pivot + way * (abs(arm) + 1.5), pivot + way * (abs(arm) + 20)))
        angle_dimension(figure, pivot, abs(arm) + 18, polar_angle(arm), polar_angle(arm) + swing, name)
        size = words.equals(name, abs(swing), "deg")
    phrase = "linkage.stroke" if stroke.sliding else "linkage.swing"
    figure.footnotes.append(words(phrase, link=stroke.link, size=size))
    if stroke.time_ratio:
        figure.footnotes.append(rich(words("linkage.time_ratio"), " ", words.equals("K", stroke.time_ratio)))
