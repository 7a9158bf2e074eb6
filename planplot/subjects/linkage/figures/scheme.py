"""The kinematic scheme at the working position."""

import math
from collections.abc import Callable, Sequence
from functools import partial
from itertools import pairwise

import numpy as np

from planplot.drawing.bounds import bounds
from planplot.drawing.detail import NUMERALS, add_detail, cut_out
from planplot.drawing.figure import Figure, round_scales
from planplot.drawing.hiding import behind, is_under
from planplot.drawing.labels.crowding import CROWD_RADIUS, MAX_CROWD, largest_crowd
from planplot.drawing.marks import (
    angle_dimension,
    distance_to_segment,
    polar_angle,
    unit_vector,
)
from planplot.drawing.primitives import Arc, Circle, Line, Pen, Polyline, Shape, path, polar
from planplot.drawing.symbols import DETOUR_HALF_SIZE, HINGE_RADIUS, Slider
from planplot.numeric.angles import TURN
from planplot.subjects.linkage.figures.assumptions import motion_notes
from planplot.subjects.linkage.figures.bodies import Bodies, Rail
from planplot.subjects.linkage.figures.crank_detail import CrankDetail
from planplot.subjects.linkage.figures.driver_names import position_text
from planplot.subjects.linkage.figures.geometry import (
    NOISE,
    SAME_POINT,
    Segment,
    clamp,
    farthest,
    nearest,
    on_segment,
)
from planplot.subjects.linkage.figures.guide_offsets import dimension_offsets
from planplot.subjects.linkage.figures.rate_arcs import Rate, RateArcs
from planplot.subjects.linkage.figures.skeleton import Skeleton
from planplot.subjects.linkage.figures.sliding_driver import cylinder_arrow, mark_sliding
from planplot.subjects.linkage.model import FRAME
from planplot.subjects.linkage.solve.motion import PlanPoint
from planplot.subjects.linkage.solve.solved_cycle import SolvedCycle
from planplot.text.rich import Symbol, joined
from planplot.text.wording import Words

_CROWD_ZOOMS = (2.0, 4.0)  # the least and the most of a crowded place's detail
_CLEAR_CRANK = 14.0  # mm: round a shorter one there is no room for its angle and its rates
_GUIDE_AXIS = 19.0  # mm of a guide's axis to each side of its slider
_NAME_SHARES, _NAME_REACH = (0.5, 0.35, 0.65, 0.2, 0.8), 4.0  # of the angle; mm from its arc to its name
_ANGLE_RADII = (12, 24)  # mm, the least and the most of the arc of the crank's angle
_TIGHT_ANGLE, _SHORTEST_ANGLE = 8.0, 10.0  # mm: the least radius and length of an arc that avoids a link
_BEFORE_PIN, _ANGLE_ROOM = 5.0, 2.0  # mm from that arc to the crank's pin, and to other links
_ANGLE_SAMPLES = np.linspace(0, 1, 40)
_HEAD_TOUCH_COST, _UNUSUAL_RADIUS_COST = 5.0, 0.3  # in mm of arc that touch something; the second, of each mm
_STAND_DEPTH = 7.0  # mm from a support's hinge to its ground
_STAND_ANGLE = 50  # degrees that a support takes to each side, as seen from its hinge
_BESIDE_CIRCLE, _PAST_NUMBERS = 3.5, 8.0  # mm from a crank's circle to an arc; the second, if it is numbered
_COMPASS_MARK = (1.5, 7)  # it runs from and to so many mm, on each side of its joint
_COMPASS_ROOM = 1.5  # mm from its end to a link, and from all of it to an arrow or a point
_SHORTEST_COMPASS = 8  # mm of radius


def scheme(
    solved: SolvedCycle,
    bodies: Bodies,
    scale: float,
    words: Words,
    strokes: bool = False,
    add_loads: Callable[[Figure], None] = lambda _: None,
    add_diagrams: Callable[[Figure], None] = lambda _: None,
) -> Figure:
    """Draw the scheme, with its loads and their diagrams, and with a detail of a very short crank."""
    figure = Figure("SCHEME", words("linkage.title.scheme"), [words.scale("l", scale, "m")])
    crank, detail = solved.mechanism.drive.link, CrankDetail(solved, scale, _CLEAR_CRANK)
    driver = solved.linkage.driver
    figure.captions.append(position_text(driver, solved.cycle.working_angle, words))
    skeleton = working_position(figure, solved, bodies, scale, strokes)
    skeleton.name_points(figure, _points_under(skeleton))
    skeleton.draw_special_points(figure)
    figure.notes += motion_notes(solved, words)
    figure.footnotes += skeleton.conventions(words)
    if detail.is_needed:
        detail.leave_names(figure, kept=skeleton.hinges)
    else:
        _mark_driver(figure, solved, skeleton)
    guides = [rail for rail in bodies.of[FRAME].rails if rail.runner in skeleton.blocks]
    axes = [_guide_axis(skeleton, rail, strokes) for rail in guides]
    if not driver.slides:
        _axes_to_crank(figure, skeleton, skeleton.locate(driver.pivot), axes)
    add_loads(figure)
    _link_arrows(figure, skeleton, [link for link in skeleton.links if link != crank or driver.slides])
    add_diagrams(figure)
    axes += [skeleton.rail(yoke, bodies.of[yoke].rails[-1]) for yoke in bodies.sleeves]  # its rod comes last
    dimension_offsets(figure, skeleton, axes, words)
    whole = partial(given_scheme, solved, bodies, words=words, like=skeleton.stands, is_detail=True)
    if detail.is_needed:
        caption = words.scale("l", detail.larger, "m")
        add_detail(figure, detail.around, detail.draw(whole), NUMERALS[0], caption, bounds(figure.items))
    elif largest_crowd(figure.labels).size > MAX_CROWD:
        _enlarge_crowd(figure, scale, whole, words)
    return figure


def _points_under(skeleton: Skeleton) -> list[PlanPoint]:
    """Return the points of moving guides that the plans use, such as A₃ under A."""
    return [point for point in skeleton.motion.plan_points if point.link]


def _enlarge_crowd(figure: Figure, scale: float, whole: Callable[[float], Figure], words: Words) -> None:
    """Add a detail of the place where names crowd most, and name its things only there."""
    centre, larger = largest_crowd(figure.labels).at, round_scales(scale, *_CROWD_ZOOMS)[0]
    zoom = scale / larger
    detail = cut_out(whole(larger), centre * zoom, CROWD_RADIUS * zoom)
    detail.add(Circle(0j, CROWD_RADIUS * zoom))
    detail.labels = [label for label in detail.labels if not label.whole]  # a dimension is cut off here
    named = {label.content for label in detail.labels}
    figure.labels = [
        label
        for label in figure.labels
        if label.content not in named or abs(label.middle - centre) > CROWD_RADIUS
    ]
    caption = words.scale("l", larger, "m")
    add_detail(figure, Circle(centre, CROWD_RADIUS), detail, NUMERALS[0], caption, bounds(figure.items))


def given_scheme(
    solved: SolvedCycle,
    bodies: Bodies,
    scale: float,
    words: Words,
    like: Sequence[Slider] = (),
    is_detail: bool = False,
) -> Figure:
    """Return the scheme with only the driver's rates. Only a detail shows an acceleration that is found."""
    figure = Figure("SCHEME")
    skeleton = working_position(figure, solved, bodies, scale, strokes=False, like=like)
    skeleton.name_points(figure, _points_under(skeleton) if is_detail else ())
    figure.footnotes += [] if is_detail else skeleton.conventions(words)
    drive = solved.mechanism.drive
    is_found = drive.rates_found or drive.mean_omega is not None
    _mark_driver(figure, solved, skeleton, accelerations=is_detail or not is_found)
    return figure


def _mark_driver(figure: Figure, solved: SolvedCycle, skeleton: Skeleton, accelerations: bool = True) -> None:
    """Draw the driver's coordinate, and the senses of its speed and acceleration."""
    if solved.linkage.driver.slides:
        mark_sliding(figure, skeleton, rates=2 if accelerations else 1)
    else:
        _crank_angle(figure, solved, skeleton)
        turning_arrows(figure, skeleton, solved.mechanism.drive.link, accelerations, _BESIDE_CIRCLE)


def working_position(
    figure: Figure,
    solved: SolvedCycle,
    bodies: Bodies,
    scale: float,
    strokes: bool,
    like: Sequence[Slider] = (),
    stepped: bool = True,
) -> Skeleton:
    """Draw all the links on their supports and guides, with the circle of a crank's hinge.

    With `strokes`, the axis of each guide runs as far as its slider does. `like` are another view's supports.
    """
    mechanism = bodies.mechanism
    skeleton = Skeleton(bodies, solved.working.motion, 0, scale, sorted(mechanism.links))
    skeleton.draw(figure, stepped=stepped)
    bars, driver = skeleton.segments, solved.linkage.driver
    if stepped and not driver.slides:
        pivot = skeleton.locate(driver.pivot)
        foreign = [
            bar for link in skeleton.links if link != mechanism.drive.link for bar in skeleton.bars[link]
        ]
        if _gap(pivot, foreign) > _STAND_DEPTH:  # the support is free to keep off the angle's first side
            skeleton.segments = [*bars, (pivot, pivot + polar(_ANGLE_RADII[0], driver.zero or 0.0))]
    skeleton.draw_supports(figure, mechanism.links[FRAME].points, like)
    skeleton.segments = bars
    for rail in bodies.of[FRAME].rails:
        skeleton.draw_guide(figure, rail.runner)
        if rail.runner in skeleton.blocks or strokes:
            ends = _guide_axis(skeleton, rail, strokes)
            others = [block for link, block in skeleton.blocks.items() if link != rail.runner]
            figure.extend(behind([Line(*ends, Pen.CENTRE)], others))
    pin = solved.linkage.driver.pin.name
    if pin in bodies.hinges and not any(pin in bodies.points[link] for link in bodies.frame_sliders):
        figure.add(point_path(solved, pin, scale))
    return skeleton


def _guide_axis(skeleton: Skeleton, rail: Rail, strokes: bool) -> Segment:
    at, along = skeleton.seat(rail.runner), _GUIDE_AXIS * rail.along
    return skeleton.rail(FRAME, rail) if strokes else (at - along, at + along)


def point_path(solved: SolvedCycle, name: str, scale: float) -> Shape:
    """Return the path of a point over the cycle: a circle or an arc if its link turns about a fixed hinge."""
    sweep = solved.fine.motion
    places = sweep.plan_points[PlanPoint(name)].z / scale
    for pair in solved.linkage.structure.pairs:
        if pair.point and pair.links[0] == FRAME and PlanPoint(name) in sweep.points_of[pair.links[1]]:
            centre = complex(sweep.points[pair.point].z[0]) / scale
            angles, radius = np.degrees(np.unwrap(np.angle(places - centre))), float(abs(places[0] - centre))
            if np.ptp(angles) > TURN - 0.1:
                return Circle(centre, radius, Pen.CENTRE)
            return Arc(centre, radius, float(angles.min()), float(angles.max()), Pen.CENTRE)
    return Polyline(tuple(places.tolist()))


def free_side(figure: Figure, start: complex, end: complex) -> tuple[int, float]:
    """Return the emptier side of a segment, +1 for the left, and how far the drawing reaches there."""
    shapes = [item for item in figure.items if isinstance(item, Line | Polyline | Circle | Arc)]
    sides = np.array([side for shape in shapes for side in pairwise(path(shape))])
    along = unit_vector(end - start)
    local = (np.linspace(sides[:, 0], sides[:, 1], 9) - start) / along
    beside = local.imag[(local.real > -20) & (local.real < abs(end - start) + 20)]
    left, right = float(beside.max(initial=6)), float(-beside.min(initial=-6))
    upward = (1j * along).imag + 0.1 * (1j * along).real  # in a near tie, the upper side wins
    return (1, left) if left - 5 * upward < right else (-1, right)


def turning_arrows(
    figure: Figure, skeleton: Skeleton, link: int, accelerations: bool = True, gap: float = _PAST_NUMBERS
) -> None:
    """Draw the senses of ω and ε, across a link whose own points give them.

    Those of a crank may stand outside its circle instead, at that `gap` from it.
    """
    motion, k = skeleton.motion, skeleton.k
    body, drive = motion.links[link], skeleton.mechanism.drive
    is_crank = link == drive.link and drive.stroke is None
    if body.turns_with != link:
        return
    start, end = (skeleton.locate(point) for point in body.basis)
    if body.basis[1].name not in skeleton.points and skeleton.bars[link]:
        end = farthest((at for ends in skeleton.bars[link] for at in ends), start)
    named = [link]
    if mates := _rod_and_block(skeleton, link):  # the arrows stand on the rod, and name both links
        link, named = mates[0], sorted(mates)
        hinges = (name for name in skeleton.mechanism.links[link].points if name in skeleton.bodies.hinges)
        start, end = skeleton.points[next(hinges)], skeleton.seat(mates[1])
    if (cylinder := skeleton.bodies.cylinder) and link in (cylinder.barrel, cylinder.piston):
        named = sorted((cylinder.barrel, cylinder.piston))
    per_radian = skeleton.mechanism.size if drive.stroke else 1
    crank_speed = abs(motion.rate[k]) / per_radian
    values = [
        ("ω", body.omega[k], crank_speed),
        ("ε", body.epsilon[k], crank_speed**2 + abs(motion.rate_change[k]) / per_radian),
    ]
    rates = [
        Rate(letter, joined(" = ", [Symbol(letter, str(number)) for number in named]), float(value))
        for letter, value, usual in (values if accelerations else values[:1])
        if abs(value) > 1e-9 * usual
    ]
    if cylinder and cylinder.barrel in named:
        for rate in rates:
            cylinder_arrow(figure, skeleton, rate.name, rate.value)
    elif rates:
        bars = skeleton.bars[link] or [(start, end)]
        RateArcs(figure, skeleton, named, bars, (start, end), gap if is_crank else None).draw(rates)


def _rod_and_block(skeleton: Skeleton, link: int) -> tuple[int, int] | None:
    """Return a hinged rod and its block, if the link is that block, or the rod of a rocking cylinder."""
    links, hinges = skeleton.mechanism.links, skeleton.bodies.hinges
    for rod in skeleton.links:
        for rail in skeleton.bodies.of[rod].rails:
            is_pivoted = hinges & links[rail.runner].points.keys() & links[FRAME].points.keys()
            is_meant = link == rail.runner or (link == rod and is_pivoted)
            if is_meant and hinges & links[rod].points.keys():
                return rod, rail.runner
    return None


def _arrows_if_room(figure: Figure, skeleton: Skeleton, link: int) -> None:
    """Draw a link's ω and ε unless they make a crowd; the table of links gives their signs too."""
    marked = Figure(figure.layer, items=list(figure.items), labels=list(figure.labels))
    turning_arrows(marked, skeleton, link)
    if largest_crowd(marked.labels).size <= MAX_CROWD:
        figure.items, figure.labels = marked.items, marked.labels


def _compass_marks(skeleton: Skeleton) -> list[Arc]:
    """Return the arcs that found each joint of a dyad. A block would hide all but the stray ends of an arc.

    A half of an arc is left out if it would run along a link, or touch a point.
    """
    halves: list[tuple[Arc, complex]] = []  # each with its joint
    for stage in (stage for stage in skeleton.motion.stages if not stage.group.is_driver):
        for step in stage.velocity:
            if stage.special or step.point.link is not None or step.point.name not in skeleton.points:
                continue
            for start, terms in step.equations:
                centre = skeleton.locate(start)
                arm = skeleton.locate(step.point) - centre
                on_block = any(is_under(centre + arm, block) for block in skeleton.blocks.values())
                if terms[-1].kind == "turning" and abs(arm) > _SHORTEST_COMPASS and not on_block:
                    radius, middle = abs(arm), polar_angle(arm)
                    near, far = (math.degrees(length / radius) for length in _COMPASS_MARK)
                    halves.append((Arc(centre, radius, middle - far, middle - near), centre + arm))
                    halves.append((Arc(centre, radius, middle + near, middle + far), centre + arm))
    marks = []
    for arc, joint in halves:
        ends = _ends(arc)
        tip, points = (
            farthest(ends, joint),
            [at for at in skeleton.points.values() if abs(at - joint) > SAME_POINT],
        )
        to_points = min((_gap(at, [ends]) for at in points), default=math.inf) - HINGE_RADIUS
        if min(_gap(tip, skeleton.segments), to_points) > _COMPASS_ROOM:
            marks.append(arc)
    return marks


def _ends(arc: Arc) -> Segment:
    return arc.centre + polar(arc.radius, arc.start), arc.centre + polar(arc.radius, arc.end)


def _gap(at: complex, segments: Sequence[Segment]) -> float:
    return min((distance_to_segment(at, *ends) for ends in segments), default=math.inf)


def _link_arrows(figure: Figure, skeleton: Skeleton, links: Sequence[int]) -> None:
    """Draw these links' ω and ε, and the compass marks that leave them room."""
    marks = _compass_marks(skeleton)
    figure.extend(marks)
    first = len(figure.items)
    for link in links:
        _arrows_if_room(figure, skeleton, link)
    arrows = [at for item in figure.items[first:] if isinstance(item, Arc) for at in path(item)]
    for mark in marks:
        start, end = _ends(mark)
        near = (at for at in arrows if abs(at - start) < _COMPASS_MARK[1] + _COMPASS_ROOM)
        if any(_gap(at, [(start, end)]) < _COMPASS_ROOM for at in near):
            figure.items.remove(mark)


def _axes_to_crank(figure: Figure, skeleton: Skeleton, pivot: complex, axes: Sequence[Segment]) -> None:
    """Run the axis of each guide on to the crank's pivot, if that lies on it."""
    for ends in axes:
        near, far = sorted(ends, key=lambda end: abs(end - pivot))
        if abs(near - pivot) > HINGE_RADIUS and on_segment(near, pivot, far, NOISE):
            line = Line(near, pivot + HINGE_RADIUS * unit_vector(near - pivot), Pen.CENTRE)
            stands = [
                one for one in skeleton.stands if not _is_passed_by(one, pivot, polar_angle(near - pivot))
            ]
            figure.extend(behind([line], [*stands, *skeleton.blocks.values()]))


def _is_passed_by(stand: Slider, pivot: complex, direction: float) -> bool:
    """Tell whether a line from a support's own hinge runs clear of its legs and its ground."""
    aside = abs(polar_angle(polar(1, direction) / stand.along))
    return is_under(pivot, stand, HINGE_RADIUS) and aside > _STAND_ANGLE


def _angle_radius(
    skeleton: Skeleton, crank: int, pivot: complex, arm: float, datum: float, turned: float
) -> float:
    """Return the radius at which the arc of the crank's angle touches least of other links and supports."""
    least, most = _ANGLE_RADII
    usual = clamp(0.3 * arm, least, most)
    if usual > arm - _BEFORE_PIN:
        return max(arm + 4, least)
    radii = np.append(usual, np.arange(_TIGHT_ANGLE, min(arm - _BEFORE_PIN, most), 2))
    arcs = pivot + radii[:, None] * np.exp(1j * np.radians(datum + turned * _ANGLE_SAMPLES))
    bars = [bar for link in skeleton.links if link != crank for bar in skeleton.bars[link]]
    touches = nearest(arcs, bars) < _ANGLE_ROOM
    for room in (*skeleton.stands, *skeleton.blocks.values()):
        local = (arcs - room.centre) / room.along
        touches |= (abs(local.real) < room.half.real + 1) & (abs(local.imag) < room.half.imag + 1)
    lengths = radii * math.radians(abs(turned))
    touched = touches.mean(axis=1) * lengths + _HEAD_TOUCH_COST * touches[:, -1]
    costs = touched + _UNUSUAL_RADIUS_COST * abs(radii - usual)
    costs[(radii < usual) & (lengths < _SHORTEST_ANGLE)] = math.inf
    return float(radii[costs.round(2).argmin()])


def _name_direction(skeleton: Skeleton, pivot: complex, radius: float, datum: float, turned: float) -> float:
    """Return the direction nearest to the middle of the crank's angle in which no link is by its name."""

    def room(direction: float) -> float:
        return min(_gap(pivot + polar(radius + _NAME_REACH, direction), skeleton.segments), _NAME_REACH)

    return max((datum + share * turned for share in _NAME_SHARES), key=lambda way: round(room(way), 1))


def _crank_angle(figure: Figure, solved: SolvedCycle, skeleton: Skeleton) -> None:
    drive, driver = solved.mechanism.drive, solved.linkage.driver
    pivot, pin = skeleton.locate(driver.pivot), skeleton.locate(driver.pin)
    datum = driver.zero or 0.0
    turned = math.fmod(solved.cycle.working_angle, TURN) * (1 if driver.zero is None else drive.sense)
    radius = _angle_radius(skeleton, drive.link, pivot, abs(pin - pivot), datum, turned)
    along_crank = abs(polar_angle((pin - pivot) / skeleton.axis(drive.link))) < 1e-6
    if along_crank and math.radians(abs(turned)) * radius > 4:
        # Beside a hinge that a rod passes, this line would seem to join the two.
        is_passed = any(driver.pivot.name in skeleton.passed_hinges(link) for link in skeleton.links)
        is_passed |= driver.pivot.name in skeleton.stepped.values()
        start = pivot + polar(DETOUR_HALF_SIZE.real if is_passed else HINGE_RADIUS, datum)
        stands = [stand for stand in skeleton.stands if not is_under(pivot, stand, HINGE_RADIUS)]
        figure.extend(behind([Line(start, pivot + polar(radius + 2, datum))], stands))
        if radius > abs(pin - pivot):
            way = polar(1, datum + turned)
            figure.add(Line(pin + 1.5 * way, pivot + (radius + 1.5) * way))
        name, text_at = Symbol("φ", str(drive.link)), _name_direction(skeleton, pivot, radius, datum, turned)
        angle_dimension(figure, pivot, radius, datum, datum + turned, name, text_at)
