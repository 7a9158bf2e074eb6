"""A cam with its follower: the construction of its profile by inversion, and the laboratory's rig."""

import math

import numpy as np

from planplot.drawing.apparatus import dial_gauge, dimension_text, polyline, radius_mark
from planplot.drawing.figure import Figure, Panel, round_scales
from planplot.drawing.lettering import width
from planplot.drawing.marks import (
    angle_dimension,
    arc_arrow,
    arrow,
    dimension,
    filled_circle,
    polar_angle,
    unit_vector,
)
from planplot.drawing.primitives import Arc, Box, Circle, Item, Line, Pen, Polyline, Text, polar
from planplot.drawing.symbols import HINGE_RADIUS, bar, hinge, sleeve, support
from planplot.numeric.vectors import Scalars
from planplot.subjects.cams.figures.gaps import broken_line
from planplot.subjects.cams.solve.cam import MOVING_PHASES, MeasuredCam, SolvedCam
from planplot.subjects.cams.solve.profile import cam_profile, lift_marks
from planplot.subjects.cams.tables import phase_rows, pressure_row, travel_row
from planplot.text.rich import Inline, Rich, Symbol, rich, sym
from planplot.text.wording import Words

# The "position circle" carries the numbers of the positions.
# The least and the greatest diameter of the position circle, and the stroke that leaves room for its marks.
_PAPER_LIMITS = {"A1": (170, 430, 40), "A2": (140, 340, 28), "A3": (100, 215, 20), "A4": (70, 140, 14)}
_PHASE_ARC_GAP = 13.0  # from the position circle to the arcs of the phase angles
_ROOM_FOR_SIZES = 45.0  # the least R_max on paper at which the sizes that the tables give are repeated
_POSITION_GAP = 5  # the least between two drawn positions, along the circle of the cam's greatest reach
_HUB_RADIUS = 12.0  # rays stop this far from the centre, clear of its support
_MARK_PITCH = 4.0  # between the numbers of the lift's marks, which stand in a column beside the follower
_MARK_COLUMN_GAP, _MARK_COLUMN_EXCESS = 14.0, 24.0  # from the roller to that column; its most past the stroke
_SAME_MARK = 0.3  # marks that are nearer to each other are one mark
_KNIFE_LENGTH = 6.0  # of a knife edge's wedge


def profile_panel(key: str, cam: SolvedCam, title: Inline, size: str, words: Words) -> Panel:
    """Return the construction by inversion. It is the sheet's main figure, so it grows with the paper."""
    diameter = 2 * max(cam.mechanism.distance, cam.greatest_radius + cam.mechanism.roller_radius)
    least, greatest, stroke = _PAPER_LIMITS[size]
    lowest, highest = lift_marks(cam.mechanism, np.array([0, cam.motion.travel]))
    scales = round_scales(diameter, least, greatest)
    preferred = round_scales(diameter, max(least, stroke * diameter / abs(highest - lowest)), greatest)[0]
    return Panel(
        key,
        lambda scale: _InversionDrawing(cam, title, scale, words).draw(),
        scales,
        weight=2,
        preferred_scale=preferred,
    )


def rig_panel(cam: MeasuredCam, words: Words) -> Panel:
    """Return the scheme of the measured mechanism with its indicator."""
    extent = cam.greatest_radius + max(cam.greatest_radius, cam.mechanism.distance)
    scales = round_scales(extent, shortest=80, longest=230)
    return Panel("measured-rig", lambda scale: _draw_rig(cam, scale, words), scales)


def spaced_rows(places: Scalars, gap: float) -> list[int]:
    """Return the rows of rising places that are each at least `gap` from the last one kept."""
    rows = [0]
    for row in range(1, len(places)):
        if places[row] - places[rows[-1]] >= gap:
            rows.append(row)
    return rows


class _CamDrawing:
    """The mechanism at 0°. `tip`, `roller` (its radius) and `pivot` are in millimetres of paper."""

    def __init__(self, cam: SolvedCam, title: Inline, scale: float, words: Words) -> None:
        self.cam, self.mechanism = cam, cam.mechanism
        self.scale, self.words = scale, words
        self.figure = Figure("SCHEME_CAM", title, [words.scale("l", scale, "m")])
        self.tip = complex(cam.position_profile.pitch[0]) / scale
        self.roller = cam.mechanism.roller_radius / scale
        self.pivot = cam.mechanism.pivot / scale if cam.mechanism.rocking else 0j
        if not cam.mechanism.rocking:
            self.tip = complex(cam.mechanism.offset / scale, self.tip.imag)

    def profile_point(self, angle: float, *, working: bool) -> complex:
        """Return the point of the working or the pitch profile that belongs to an angle of the cam."""
        profile = cam_profile(self.mechanism, self.cam.motion.at([angle]))
        return complex(((profile.contact if working else profile.pitch) * profile.to_cam)[0]) / self.scale

    def face_ends(self) -> tuple[complex, complex]:
        """Return the ends of a flat face, which is a little longer than the cam needs."""
        near, far = (length / self.scale for length in self.cam.face_span)
        if self.mechanism.rocking:
            return self.pivot, self.pivot - self.mechanism.pivot_side * (far + 4)
        return self.tip + min(near, 0) - 4, self.tip + max(far, 0) + 4

    def draw_cam(self) -> None:
        """Draw the working profile, its support, and the arrow of its rotation."""
        figure, sense = self.figure, self.mechanism.sense
        figure.add(polyline(self.cam.outline(self.cam.profile.contact) / self.scale, closed=True))
        figure.add(hinge(0j), *support(0j))
        figure.label(sym("O"), 0j)
        radius = float(np.clip(0.55 * abs(self.profile_point(0, working=True)), 9.0, 20.0))
        offset = abs(self.mechanism.offset) / self.scale
        if abs(radius - offset) < 4:  # the arrow would be lost on the circle of the offset
            radius = offset - 5 if offset > 14 else offset + 5
        figure.extend(arc_arrow(0j, radius, 90, 80 * sense))
        figure.label(sym("ω"), polar(radius, 90 + 25 * sense), towards=1j)

    def draw_follower(self, guide_level: float) -> None:
        """Draw the follower in its lowest position. A translating one has its guide at `guide_level`."""
        figure, mechanism = self.figure, self.mechanism
        if mechanism.rocking:
            far_end = self.pivot
            figure.add(hinge(self.pivot), *support(self.pivot, mechanism.pivot_side))
            figure.label(sym("C"), self.pivot, towards=1j)
        else:
            far_end = complex(self.tip.real, guide_level + 9)
            figure.extend(sleeve(complex(self.tip.real, guide_level), 1j))
        if mechanism.flat:
            figure.extend(bar(*self.face_ends(), hinges=[far_end]))
            if not mechanism.rocking:
                figure.add(Line(self.tip, far_end, Pen.THICK))
            return
        near_end = self.tip
        hinges = [self.pivot] if mechanism.rocking else []
        if mechanism.tip == "roller":
            figure.add(Circle(self.tip, self.roller, Pen.THICK))
            if self.roller > 2 * HINGE_RADIUS:
                figure.add(hinge(self.tip))
            hinges.append(self.tip)
        else:
            near_end += 1j * _KNIFE_LENGTH
            figure.add(Polyline((self.tip, near_end - 1.6, near_end + 1.6), Pen.THICK, closed=True))
        figure.extend(bar(near_end, far_end, hinges=hinges))
        figure.label(sym("B_0"), self.tip, towards=-1j - mechanism.sense)

    def mark_least_radius(self, symbol: Inline, radius: float, *, working: bool) -> None:
        """Dimension the least radius in the middle of the lower dwell, or else at the end of the return."""
        last = self.cam.phases[-1]
        angle = last.start + last.angle / 2 if last.name == "rest" else last.end
        point = self.profile_point(angle, working=working)
        radius_mark(self.figure, 0j, point, dimension_text(symbol, radius, self.words), HINGE_RADIUS)

    def mark_offset_and_roller(self) -> None:
        figure, mechanism, words = self.figure, self.mechanism, self.words
        if mechanism.offset:
            foot = complex(self.tip.real)
            stated = dimension_text(sym("e"), abs(mechanism.offset), words)
            figure.add(Line(self.tip, foot - 16j, Pen.CENTRE))
            dimension(figure, 0j, foot, -math.copysign(14, foot.real), stated)
        if self.roller:
            from_top = 115 * mechanism.sense  # clear of the next positions, and below the lift's marks
            rim = self.tip + polar(self.roller, 90 + from_top)
            figure.label(
                dimension_text(words("cam.symbol.roller"), mechanism.roller_radius, words), rim, leader=True
            )

    def mark_rocker_sizes(self, arm_level: float) -> None:
        """Dimension the centre distance, and the arm at `arm_level` above it."""
        mechanism = self.mechanism
        self.figure.extend(bar(0j, self.pivot, Pen.THIN, hinges=(0j, self.pivot)))
        distance = dimension_text(sym("a"), mechanism.distance, self.words)
        self.figure.label(distance, self.pivot * 0.55, self.pivot, towards=-1j)
        if mechanism.arm:
            arm = dimension_text(sym("l"), mechanism.arm, self.words)
            dimension(self.figure, self.tip, self.pivot, mechanism.pivot_side * arm_level, arm)


class _InversionDrawing(_CamDrawing):
    """The cam stands still, and the follower is drawn in each numbered position round it."""

    def draw(self) -> Figure:
        cam, mechanism, figure = self.cam, self.mechanism, self.figure
        reach = max(cam.greatest_radius / self.scale + self.roller, abs(self.tip))
        marks = lift_marks(mechanism, cam.position_lift.value) / self.scale
        rows = spaced_rows(np.radians(cam.angles) * reach, _POSITION_GAP)
        column = self._number_marks({row: complex(marks[row]) for row in rows})
        numbers_reach = abs(complex(max(-column.left, column.right), column.top))
        first_item, roomy = len(figure.items), cam.greatest_radius / self.scale > _ROOM_FOR_SIZES
        # The radius of the position circle.
        radius = abs(self.pivot) if mechanism.rocking else max(reach + 5, numbers_reach + 3)
        self.draw_cam()
        self.draw_follower(radius + _PHASE_ARC_GAP + 14)
        self.mark_least_radius(sym("R_0"), mechanism.base_radius, working=False)
        if roomy:
            self._mark_greatest_radius()
            self.mark_offset_and_roller()
        figure.add(Circle(0j, mechanism.base_radius / self.scale), Circle(0j, radius, Pen.CENTRE))
        if mechanism.rocking:
            zero_mark = self.pivot
            self.mark_rocker_sizes(0)
        else:
            offset = 0.0 if mechanism.flat else self.tip.real
            zero_mark = complex(offset, math.sqrt(radius**2 - offset**2))
            if offset:
                figure.add(Circle(0j, abs(offset)))
        if self.roller:
            figure.add(polyline(cam.outline(cam.profile.pitch) / self.scale, Pen.CENTRE, closed=True))
            figure.notes.append(self.words("cam.figure.profiles"))
        for row in rows:
            self._draw_position(row, zero_mark, complex(marks[row]))
        self._mark_travel(roomy)
        if roomy and not mechanism.flat:
            self._mark_pressure_angle()
        self._mark_phases(zero_mark)
        figure.items[first_item:] = _clear_of(column, figure.items[first_item:])
        return figure

    def _mark_greatest_radius(self) -> None:
        """Dimension R_max in the middle of the upper dwell."""
        profile = self.cam.profile
        points = (profile.contact if self.mechanism.flat else profile.pitch) * profile.to_cam
        furthest = np.flatnonzero(abs(points) >= abs(points).max() * (1 - 1e-9))
        point = complex(points[furthest[len(furthest) // 2]])
        radius_mark(
            self.figure,
            0j,
            point / self.scale,
            dimension_text(sym("R_max"), abs(point), self.words),
            HINGE_RADIUS,
        )

    def _number_marks(self, marks: dict[int, complex]) -> Box:
        """Mark the lifts on the follower's path, and number them in a column on the side that has no arcs.

        `marks` are by the numbers of their positions. Return the box that the column takes.
        """
        numbers: dict[complex, list[int]] = {}
        for row, mark in marks.items():
            same = next((other for other in numbers if abs(other - mark) < _SAME_MARK), mark)
            numbers.setdefault(same, []).append(row)
        self.figure.extend(filled_circle(mark, 0.5) for mark in list(numbers)[1:])
        lowest, *lifted = numbers  # the lowest is B₀, which has its own name
        if not lifted:
            return Box.around([])
        bottom, top = lowest.imag + 3, max(mark.imag for mark in lifted)
        room = int((top - bottom + _MARK_COLUMN_EXCESS) / _MARK_PITCH) + 1
        if len(lifted) > room:  # the return's own marks are then left unnumbered
            rising = [mark for mark in lifted if self.cam.angles[numbers[mark][0]] <= self.cam.phases[0].end]
            lifted = rising[:: -math.ceil(len(rising) / room)] if rising else lifted[:room]
        lifted.sort(key=lambda mark: mark.imag)
        side = -self.mechanism.sense
        x = side * (max(side * mark.real for mark in numbers) + self.roller + _MARK_COLUMN_GAP)
        levels = np.linspace(bottom, max(top, bottom + _MARK_PITCH * (len(lifted) - 1)), len(lifted))
        names = [", ".join(map(str, numbers[mark][:3])) for mark in lifted]
        for mark, level, name in zip(lifted, levels, names, strict=True):
            end = complex(x, level)
            self.figure.add(Line(mark, end))
            self.figure.label(name, end, towards=side, size=2.5)
        widest = max(width(name, 2.5) for name in names)
        return Box.around([complex(x, levels[0] - 2.3), complex(x + side * (widest + 3), levels[-1] + 2.5)])

    def _draw_position(self, row: int, zero_mark: complex, lift_mark: complex) -> None:
        """Draw the follower where inversion carries it, and the arc that carries its lift's mark there.

        `zero_mark` is position 0 on the position circle.
        """
        figure, mechanism, profile = self.figure, self.mechanism, self.cam.position_profile
        turn = complex(profile.to_cam[row])
        carried = lift_mark * turn
        contact = complex(profile.contact[row]) * turn / self.scale
        mark = zero_mark * turn
        name = str(row) if row else f"0, {len(self.cam.angles)}"
        figure.label(name, mark, towards=unit_vector(mark))
        if row == 0:
            return
        if (
            abs(lift_mark) - mechanism.base_radius / self.scale > _SAME_MARK
        ):  # or else the base circle does it
            start = polar_angle(lift_mark)
            first, last = sorted((start, start - mechanism.sense * float(self.cam.angles[row])))
            figure.add(Arc(0j, abs(lift_mark), first, last))
        figure.add(filled_circle(carried))
        if mechanism.rocking:
            figure.add(hinge(mark, Pen.THIN, 1))
            face_end = max(contact, carried, key=lambda end: abs(end - mark)) + 6 * unit_vector(
                carried - mark
            )
            figure.extend(
                bar(mark, face_end if mechanism.flat else carried, Pen.THIN, hinges=[mark], radius=1)
            )
        else:
            figure.add(
                Line(zero_mark.real * turn if zero_mark.real else _HUB_RADIUS * unit_vector(mark), mark)
            )
        if self.roller:
            figure.add(Circle(carried, self.roller))
        if mechanism.flat and not mechanism.rocking:
            left, right = sorted([0.0, ((contact - carried) / turn).real])
            figure.add(Line(carried + turn * (left - 10), carried + turn * (right + 10)))

    def _mark_travel(self, with_swing: bool) -> None:
        """Draw the follower's highest position, and the path that leads there."""
        figure, mechanism, travel = self.figure, self.mechanism, self.cam.motion.travel
        if mechanism.rocking:
            arm = (self.face_ends()[1] if mechanism.flat else self.tip) - self.pivot
            swing = -mechanism.pivot_side * math.degrees(travel)
            highest = self.pivot + arm * polar(1, swing)
            figure.extend(bar(self.pivot, highest, Pen.PHANTOM, hinges=[self.pivot]))
            stated = travel_row(self.cam, self.words).equation_text(self.words)
            if with_swing:
                angle_dimension(
                    figure, self.pivot, 0.3 * abs(arm), polar_angle(arm), polar_angle(arm) + swing, stated
                )
            path = mechanism.lowest_point / self.scale - self.pivot
            first, last = sorted((polar_angle(path), polar_angle(path) + swing))
            figure.add(Arc(self.pivot, abs(path), first, last))
        else:
            highest = self.tip + 1j * travel / self.scale
            if mechanism.flat and mechanism.offset:  # the marks lie beside the stem
                figure.add(Line(1j * self.tip.imag, 1j * highest.imag))
        if self.roller:
            figure.add(Circle(highest, self.roller, Pen.PHANTOM))

    def _mark_pressure_angle(self) -> None:
        """Draw the normal and the follower's direction where the pressure angle is greatest."""
        phase = max(MOVING_PHASES, key=lambda name: round(self.cam.greatest_pressure_angle(name), 6))
        profile, row = self.cam.profile, self.cam.steepest_row(phase)
        point = complex(profile.pitch[row] * profile.to_cam[row]) / self.scale
        normal = complex(profile.normal[row] * profile.to_cam[row])
        start, radius = polar_angle(normal), self.roller + 16
        end = start - self.mechanism.sense * profile.pressure_angle[row]
        self.figure.add(Line(point - (self.roller + 4) * normal, point + (radius + 3) * normal))
        self.figure.extend(arrow(point, point + polar(radius + 6, end), Pen.THIN))
        self.figure.label(sym("n"), point + (radius + 3) * normal, towards=normal)
        angle_dimension(
            self.figure,
            point,
            radius,
            start,
            end,
            pressure_row(self.cam, phase, self.words).equation_text(self.words),
        )

    def _mark_phases(self, zero_mark: complex) -> None:
        """Dimension the phase angles round the position circle, and show the inverted rotation −ω."""
        figure, sense = self.figure, self.mechanism.sense
        radius = abs(zero_mark) + _PHASE_ARC_GAP
        for phase, row in zip(self.cam.phases, phase_rows(self.cam, self.words), strict=True):
            start = polar_angle(zero_mark) - sense * phase.start
            middle = polar_angle(zero_mark) - sense * (phase.start + phase.angle / 2)
            figure.add(Line(polar(abs(zero_mark) + HINGE_RADIUS, start), polar(radius + 2, start)))
            for half in (sense * phase.angle / 2, -sense * phase.angle / 2):
                figure.extend(arc_arrow(0j, radius, middle + half / 2, half))
            stated = row.equation_text(self.words)
            if width(stated, 3.5) + 24 < radius * math.radians(phase.angle):
                figure.add(_text_along_arc(stated, radius, middle))
            else:
                figure.label(stated, polar(radius, middle), towards=polar(1, middle))
        middle = polar_angle(zero_mark) - sense * math.degrees(26 / radius)
        figure.extend(arc_arrow(0j, radius + 11, middle, -sense * math.degrees(22 / radius)))
        figure.label(rich("−", Symbol("ω")), polar(radius + 11, middle), towards=polar(1, middle))


def _clear_of(box: Box, items: list[Item]) -> list[Item]:
    """Return the items, with their thin straight lines broken where they cross the box."""
    kept: list[Item] = []
    for item in items:
        kept += broken_line(item, [box]) if isinstance(item, Line) and item.pen is not Pen.THICK else [item]
    return kept


def _text_along_arc(content: Rich, radius: float, direction: float) -> Text:
    """Return lettering outside an arc and along it, never upside down."""
    gap, turn = (3, -90) if polar(1, direction).imag > -1e-6 else (5.2, 90)
    return Text(polar(radius + gap, direction), content, 3.5, "centre", direction + turn)


def _draw_rig(cam: MeasuredCam, scale: float, words: Words) -> Figure:
    """Draw the frame 0, the cam 1, the follower 2 and the indicator 3."""
    drawing = _CamDrawing(cam, words("laboratory.rig"), scale, words)
    figure, mechanism, tip, pivot = drawing.figure, cam.mechanism, drawing.tip, drawing.pivot
    guide_level = tip.imag + drawing.roller + cam.motion.travel / scale + 16  # a rocker does not use it
    drawing.draw_cam()
    drawing.draw_follower(guide_level)
    symbol = words("cam.symbol.cam_radius") if mechanism.roller_radius else sym("R_0")
    drawing.mark_least_radius(symbol, mechanism.base_radius - mechanism.roller_radius, working=True)
    drawing.mark_offset_and_roller()
    figure.label("1", drawing.profile_point(200, working=True), leader=True)
    if not mechanism.rocking:
        dial_gauge(figure, complex(tip.real, guide_level + 9), "3")
        figure.label("2", complex(tip.real, guide_level - 9), leader=True)
        figure.label("0", complex(tip.real + 3, guide_level), leader=True)
        return figure
    arm_end = drawing.face_ends()[1] if mechanism.flat else tip
    if mechanism.tip == "knife":
        arm_end += 1j * _KNIFE_LENGTH
    along, indicator_arm = unit_vector(arm_end - pivot), cam.readings.indicator_arm
    touching = pivot + along * indicator_arm / scale
    if abs(touching - pivot) > abs(arm_end - pivot):  # the arm is drawn on to the indicator
        figure.add(Line(arm_end + HINGE_RADIUS * along if drawing.roller else arm_end, touching, Pen.THICK))
    stem = max(12, drawing.roller + 3)
    dial_gauge(figure, touching, "3", stem)
    drawing.mark_rocker_sizes(stem + 24)
    start = touching + 1j * (pivot - touching).imag  # level with the pivot
    dimension(figure, start, pivot, mechanism.pivot_side * 9, dimension_text(sym("b"), indicator_arm, words))
    figure.label("2", pivot + 0.25 * (arm_end - pivot), leader=True, towards=-1j)
    figure.label("0", pivot + mechanism.pivot_side * 8 - 3j, leader=True)
    return figure
