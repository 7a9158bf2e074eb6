"""The plan of positions, with the paths of points and the stroke."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from planplot.drawing.bounds import bounds
from planplot.drawing.detail import NUMERALS, add_detail
from planplot.drawing.figure import Figure
from planplot.drawing.hiding import behind
from planplot.drawing.marks import angle_dimension, dimension, filled_circle, polar_angle, unit_vector
from planplot.drawing.primitives import Arc, Circle, Item, Line, Pen
from planplot.drawing.symbols import Slider
from planplot.numeric.vectors import Vectors
from planplot.subjects.linkage.figures import notation
from planplot.subjects.linkage.figures.assumptions import motion_notes
from planplot.subjects.linkage.figures.bodies import Bodies
from planplot.subjects.linkage.figures.crank_detail import CrankDetail
from planplot.subjects.linkage.figures.driver_names import position_value
from planplot.subjects.linkage.figures.geometry import NOISE, farthest
from planplot.subjects.linkage.figures.in_line import repeated_cylinders, repeats_note, without_repeats
from planplot.subjects.linkage.figures.position_numbers import Detail, number_in_detail, number_positions
from planplot.subjects.linkage.figures.scheme import free_side, point_path, turning_arrows, working_position
from planplot.subjects.linkage.figures.skeleton import Skeleton
from planplot.subjects.linkage.figures.sliding_driver import mark_sliding
from planplot.subjects.linkage.model import FRAME
from planplot.subjects.linkage.solve.motion import PlanPoint
from planplot.subjects.linkage.solve.solved_cycle import SolvedCycle
from planplot.subjects.linkage.solve.stroke import Stroke
from planplot.text.rich import Rich, Symbol, joined, rich
from planplot.text.wording import Words

_LINK_NUMBER_SIZE = 5.0  # mm, so that a link's number is not taken for a position's
_MIXING_GAP = 6.0  # mm from a position to another point's path, within which its number seems to be theirs
_MIXING_SHARE = 0.35  # of a point's positions; fewer are only where the paths cross
_FARTHEST_DIMENSION = 120.0  # mm: the stroke is dimensioned outside a drawing that reaches no further


def positions(solved: SolvedCycle, bodies: Bodies, scale: float, words: Words) -> Figure:
    if repeats := repeated_cylinders(solved):
        bodies = without_repeats(solved, repeats)
    figure, working = _unnumbered(solved, bodies, scale, words)
    joints, crank = _numbered_points(solved, working), CrankDetail(solved, scale)
    numbered = _unmixed(solved, bodies, joints, scale)
    if numbered != joints:
        figure.footnotes.append(_numbered_note(solved, numbered, set(joints) - set(numbered), words))
    details = []
    if crank.is_needed:
        pin = numbered.pop(0)
        enlarged = crank.draw(lambda larger: _unnumbered(solved, bodies, larger, words, working.stands)[0])
        number_in_detail(enlarged, solved, pin, crank.larger, crank.window, words)
        crank.leave_names(figure)
        details.append(Detail(crank.around, enlarged, words.scale("l", crank.larger, "m")))
    details += number_positions(figure, solved, numbered, scale, words)
    body = bounds(figure.items)
    for name, (around, detail, caption) in zip(NUMERALS, details, strict=False):
        add_detail(figure, around, detail, name, caption, body)
        figure.footnotes += detail.footnotes
    current = next(position.name for position in solved.cycle.positions if position.working)
    angle = position_value(solved.linkage.driver, solved.cycle.working_angle, words)
    figure.footnotes.insert(0, words("linkage.working_position", number=current, angle=angle))
    figure.footnotes += working.conventions(words)
    figure.notes += [words("kinematics.note.numbers"), *motion_notes(solved, words)]
    if repeats:
        figure.notes.append(repeats_note(repeats, words))
    return figure


def _unnumbered(
    solved: SolvedCycle, bodies: Bodies, scale: float, words: Words, like: Sequence[Slider] = ()
) -> tuple[Figure, Skeleton]:
    """Return the plan without the numbers of its positions, and its working position."""
    figure = Figure("SCHEME_POSITIONS", words("linkage.title.positions"), [words.scale("l", scale, "m")])
    mechanism, motion = bodies.mechanism, solved.numbered.motion
    links = sorted(mechanism.links)
    skeletons = [Skeleton(bodies, motion, k, scale, links) for k in range(len(solved.cycle.positions))]
    working = working_position(figure, solved, bodies, scale, strokes=True, like=like, stepped=False)
    figure.labels = [replace(label, size=_LINK_NUMBER_SIZE) for label in figure.labels]
    blocks = [block for link, block in working.blocks.items() if link not in bodies.frame_sliders]
    blocks += working.tubes.values()
    outlines: list[Item] = []
    for position, skeleton in zip(solved.cycle.positions, skeletons, strict=True):
        if not position.working:
            outlines += behind(skeleton.outline(Pen.PHANTOM if position.dead else Pen.THIN), blocks)
    if solved.linkage.driver.slides:
        if not working.tubes:  # beside a cylinder, the arrow would be lost among its other positions
            mark_sliding(figure, working, rates=1, coordinate=False)
    elif not CrankDetail(solved, scale).is_needed:
        turning_arrows(figure, working, mechanism.drive.link, accelerations=False)
    _draw_paths(figure, solved, working, skeletons)
    working.name_points(figure)
    for name in _numbered_points(solved, working):
        if name not in bodies.hinges:
            _mark_places(figure, name, skeletons)

    output = solved.linkage.output
    for link in dict.fromkeys([output, *bodies.frame_sliders]):
        stroke = solved.linkage.stroke(link)
        if stroke and (all(stroke.dead) or mechanism.drive.span):
            _draw_stroke(figure, solved, stroke, working, outlines, words)
    figure.extend(outlines)
    figure.breakable = {item for item in outlines if isinstance(item, Line)}
    return figure, working


def _draw_paths(figure: Figure, solved: SolvedCycle, working: Skeleton, skeletons: list[Skeleton]) -> None:
    """Draw the moving points' paths, but not a slider's line or the arc of a rocker's centre of mass."""
    pin = solved.linkage.driver.pin.name
    if (
        pin not in working.bodies.hinges and not solved.linkage.driver.slides
    ):  # the scheme has no circle for a free end
        figure.add(point_path(solved, pin, working.scale))
    mechanism, sweep = solved.mechanism, solved.fine.motion
    plain = [FRAME, mechanism.drive.link, *working.bodies.frame_sliders]
    plain_points = {point for link in plain for point in sweep.points_of[link]}
    centres = {link.centre_name for link in mechanism.moving} - working.bodies.hinges
    done = [at for name, at in working.points.items() if PlanPoint(name) in plain_points]
    for name, at in working.points.items():
        path = point_path(solved, name, working.scale)
        adds_nothing = name in centres and isinstance(path, Arc | Circle)
        if not adds_nothing and all(abs(at - other) > NOISE for other in done):
            done.append(at)
            figure.add(path)
            if name not in working.bodies.hinges:
                figure.extend(filled_circle(skeleton.points[name], 0.55) for skeleton in skeletons)


def _numbered_points(solved: SolvedCycle, working: Skeleton) -> list[str]:
    """Return the points to number: the crank's pin, every moving joint, and a point of the output."""
    links, hinges = solved.mechanism.links, working.bodies.hinges
    moving = [name for name in working.points if name not in links[FRAME].points]
    names = [solved.linkage.driver.pin.name, *(name for name in moving if name in hinges)]
    output = links[solved.linkage.output]
    own = [name for name in output.points if name in moving]
    if output.number not in working.bodies.frame_sliders or hinges.isdisjoint(own):
        choice = ([name for name in own if name != output.centre_name] or own)[::-1]
        if output.number in working.bodies.frame_sliders:  # all its points move alike, so the clearest serves
            others = [name for name in names if name not in own]
            choice.sort(key=lambda name: _mixed_count(solved, name, others, working.scale) > 0)
        names += choice[:1]
    paths = solved.numbered.motion.plan_points
    distinct: dict[str, Vectors] = {}
    for name in names:
        places = paths[PlanPoint(name)].z / working.scale
        if all(abs(places - other).max() > NOISE for other in distinct.values()):
            distinct[name] = places
    return list(distinct)


def _unmixed(solved: SolvedCycle, bodies: Bodies, names: Sequence[str], scale: float) -> list[str]:
    """Return the points whose numbers will not mix. Of two paths that run together, one is left bare.

    The crank's pin, which is the first, always has its numbers. So do the output and the frame's sliders.
    A rocker needs them at one point only.
    """
    crank = bodies.points[solved.mechanism.drive.link]
    ends = {name for link in (solved.linkage.output, *bodies.frame_sliders) for name in bodies.points[link]}
    sliding = {name for link in bodies.frame_sliders for name in bodies.points[link]}
    outer = [name for name in names[1:] if name in sliding or not _is_inner(solved, name, names)]
    kept = [names[0], *(name for name in outer if name in ends and name not in crank)]
    for name in (name for name in outer if name not in kept):
        if _mixed_count(solved, name, kept, scale) <= _MIXING_SHARE * len(solved.cycle.positions):
            kept.append(name)
    return [name for name in names if name in kept]


def _mixed_count(solved: SolvedCycle, name: str, others: Sequence[str], scale: float) -> int:
    """Return how many of a point's positions lie on the paths of the other points, or next to them."""
    places = solved.numbered.motion.plan_points[PlanPoint(name)].z
    paths = np.array([solved.fine.motion.plan_points[PlanPoint(other)].z for other in others]).ravel()
    gaps = np.abs(places[:, None] - paths).min(axis=1, initial=np.inf) / scale
    return int(np.count_nonzero(gaps < _MIXING_GAP))


def _is_inner(solved: SolvedCycle, name: str, names: Sequence[str]) -> bool:
    """Tell whether a point lies among the positions of a rocker that has a numbered point further out."""
    frame = solved.mechanism.links[FRAME].points
    for link in solved.mechanism.moving:
        own = link.points
        pivots = [at for point, at in own.items() if point in frame]
        if pivots and name in own and link.number != solved.mechanism.drive.link:
            return name != max(
                (point for point in names if point in own), key=lambda p: abs(own[p] - pivots[0])
            )
    return False


def _numbered_note(solved: SolvedCycle, numbered: Sequence[str], bare: set[str], words: Words) -> Rich:
    """Return the footnote that says whose positions have the numbers."""
    points = [notation.point(PlanPoint(name)) for name in numbered]
    if bare <= solved.mechanism.links[solved.mechanism.drive.link].points.keys():
        return words("kinematics.numbered_pin", point=points[0])
    phrase = "kinematics.numbered_points" if points[1:] else "kinematics.numbered_point"
    return words(phrase, points=joined(", ", points))


def _mark_places(figure: Figure, name: str, skeletons: list[Skeleton]) -> None:
    """Put a dot at each position of a point that has no hinge to show it."""
    places, bodies = [skeleton.points[name] for skeleton in skeletons], skeletons[0].bodies
    figure.extend(filled_circle(at, 0.55) for at in places)
    if any(bodies.points[link].get(name, 0j).imag for link in bodies.frame_sliders):
        end = farthest(places, places[0])  # a point off the guide has a straight path of its own
        figure.add(Line(end, farthest(places, end), Pen.CENTRE))


def _draw_stroke(
    figure: Figure, solved: SolvedCycle, stroke: Stroke, working: Skeleton, outlines: list[Item], words: Words
) -> None:
    motion = solved.linkage.solve(stroke.angles)
    ends = [Skeleton(working.bodies, motion, k, working.scale, [stroke.link]) for k in (0, 1)]
    name = notation.stroke(solved.linkage)
    is_output = stroke.link == solved.linkage.output
    if not is_output:
        name = Symbol("s", f"{stroke.link}max")
    if stroke.sliding:
        start, end = (skeleton.place(stroke.link, 0j) for skeleton in ends)
        side, extent = free_side(replace(figure, items=[*figure.items, *outlines]), start, end)
        dimension(figure, start, end, side * (extent + 14 if extent < _FARTHEST_DIMENSION else 34), name)
        if stroke.link in ends[0].blocks:
            figure.extend(skeleton.blocks[stroke.link].outline(Pen.THIN) for skeleton in ends)
        size = words.equals(name, stroke.length, "m")
    else:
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
    if stroke.time_ratio and is_output:
        ratio = words.equals(notation.time_ratio(solved.linkage), stroke.time_ratio)
        figure.footnotes.append(rich(words("linkage.time_ratio"), " ", ratio))
