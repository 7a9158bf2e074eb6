"""A cam with its follower: the construction of its profile by inversion, and the laboratory's rig."""

import math

import numpy as np

from planplot.drawing.apparatus import dial_gauge, dimension_text, polyline, radius_mark
from planplot.drawing.bounds import bounds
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

# The "position circle" carries the numbers of the positions. Only a rocker's pivot runs along it.
# The least and the greatest diameter of the position circle, and the stroke that leaves room for its marks.
_PAPER_LIMITS = {"A1": (170, 430, 40), "A2": (140, 320, 36), "A3": (100, 215, 20), "A4": (70, 140, 14)}
_FILLING_DIAMETERS = {"A3": 162, "A4": 135}  # of the position circle: the most that a small sheet holds
_PHASE_ARC_GAP = 9.0  # from the position circle to the arcs of the phase angles
_SUPPORT_ROOM = 4.0  # that a rocker's support adds to that
_ROOM_FOR_SIZES = 45.0  # the least R_max on paper at which the sizes that the tables give are repeated
_POSITION_GAP = 5  # the least between two drawn positions, along the circle of the cam's greatest reach
_HUB_RADIUS = 12.0  # rays stop this far from the centre, clear of its support
_FREE_MARK_PITCH = 5.0  # the least mean step of marks that are numbered where they lie
_ARC_GAP, _NOTCH = 2.0, 8.0  # the least between two whole arcs; the length of one that is cut short
_MARK_PITCH = 3.8  # between the numbers of the lift's marks, which stand in a column beside the follower
_MARK_COLUMN_GAP, _MARK_COLUMN_EXCESS = 8.0, 32.0  # from the roller to that column; its most past the stroke
_SAME_DOT = 0.05  # marks that are nearer to each other are one lift
_MARKS_ASIDE = 4.0  # from the follower's path to its marks, where the roller's hinge would hide one
_SAME_MARK = 0.3  # arcs whose radii differ by less are one arc
_ROLLER_ARC = 65.0  # degrees to each side of the contact, of a roller that is cut down to an arc
_LEAST_ARROW = 6.0  # the shortest radius that has room for an arrow
_STROKE_GAP = 8.0  # from the last position to the dimension of the stroke
_SIZES_LATEST = 290.0  # degrees; past that a dimension or a roller would meet the numbers of the lifts
_KNIFE_LENGTH = 6.0  # of a knife edge's wedge


def profile_panel(key: str, cam: SolvedCam, title: Inline, size: str, words: Words) -> Panel:
    """Return the construction by inversion. It is the sheet's main figure, so it grows with the paper."""
    diameter = 2 * max(cam.mechanism.distance, cam.greatest_radius + cam.mechanism.roller_radius)
    least, greatest, stroke = _PAPER_LIMITS[size]
    lowest, highest = lift_marks(cam.mechanism, np.array([0, cam.motion.travel]))
    scales = round_scales(diameter, least, greatest)
    preferred = round_scales(diameter, max(least, stroke * diameter / abs(highest - lowest)), greatest)[0]
    if size in _FILLING_DIAMETERS:
        preferred = round_scales(_compact_diameter(cam), 0, _FILLING_DIAMETERS[size])[-1]
    if size != "A1":  # on smaller paper it is worth another sheet
        scales = (preferred, *(scale for scale in scales if scale < preferred))

    def draw(scale: float) -> Figure:
        is_tight = diameter / scale > _FILLING_DIAMETERS.get(size, math.inf)
        compact = is_tight and _compact_diameter(cam) < diameter
        return _InversionDrawing(cam, title, scale, words).draw(compact)

    return Panel(key, draw, scales, weight=2, preferred_scale=preferred)


def _compact_diameter(cam: SolvedCam) -> float:
    """Return the least diameter of the position circle: the inverted rollers may be cut down to arcs."""
    mechanism = cam.mechanism
    if mechanism.rocking:
        return 2 * max(mechanism.distance, cam.greatest_radius + mechanism.roller_radius)
    return 2 * max(cam.greatest_radius, mechanism.base_radius + mechanism.roller_radius)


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

    def mark_distance(self) -> None:
        mechanism = self.mechanism
        self.figure.extend(bar(0j, self.pivot, Pen.THIN, hinges=(0j, self.pivot)))
        distance = dimension_text(sym("a"), mechanism.distance, self.words)
        self.figure.label(distance, self.pivot * 0.55, self.pivot, towards=-1j)


class _InversionDrawing(_CamDrawing):
    """The cam stands still, and the follower is drawn in each numbered position round it."""

    def draw(self, compact: bool) -> Figure:
        """Draw it all. A `compact` figure keeps of each inverted roller only the arc that faces the cam."""
        cam, mechanism, figure = self.cam, self.mechanism, self.figure
        reach = max(cam.greatest_radius / self.scale + self.roller, abs(self.tip))
        marks = lift_marks(mechanism, cam.position_lift.value) / self.scale
        rows = spaced_rows(np.radians(cam.angles) * reach, _POSITION_GAP)
        drawn_marks = {row: complex(marks[row]) for row in rows}
        column = self._number_marks(drawn_marks)
        numbers_reach = abs(complex(max(-column.left, column.right), column.top))
        sized = max(row for row in rows if mechanism.rocking or cam.angles[row] < _SIZES_LATEST)
        first_item, roomy = len(figure.items), cam.greatest_radius / self.scale > _ROOM_FOR_SIZES
        # The radius of the position circle.
        radius = abs(self.pivot) if mechanism.rocking else max(reach + 2, numbers_reach + 1 - _PHASE_ARC_GAP)
        guide_level = radius + _PHASE_ARC_GAP + (15 if mechanism.offset else 9)
        if compact:
            radius = max(_compact_diameter(cam) / 2 / self.scale + 2, numbers_reach + 1 - _PHASE_ARC_GAP)
            guide_level = max(radius + _PHASE_ARC_GAP + 12, reach + 6)  # the lifted roller must clear it
        self.draw_cam()
        self.draw_follower(guide_level)
        self.mark_least_radius(sym("R_0"), mechanism.base_radius, working=False)
        if roomy:
            self._mark_greatest_radius()
        if roomy or not mechanism.rocking:
            self._mark_sizes(sized, radius + _PHASE_ARC_GAP + 4, compact)
        figure.add(Circle(0j, mechanism.base_radius / self.scale))
        if mechanism.rocking:
            figure.add(Circle(0j, radius, Pen.CENTRE))
            zero_mark = self.pivot
            self.mark_distance()
        else:
            offset = 0.0 if mechanism.flat else self.tip.real
            zero_mark = complex(offset, math.sqrt(radius**2 - offset**2))
            if offset:
                figure.add(Circle(0j, abs(offset)))
        if self.roller:
            figure.add(polyline(cam.outline(cam.profile.pitch) / self.scale, Pen.CENTRE, closed=True))
            figure.notes.append(self.words("cam.figure.profiles"))
        self._carry_marks(drawn_marks)
        for row, mark in drawn_marks.items():
            self._draw_position(row, zero_mark, mark, whole_roller=not compact)
        if not compact:
            self._mark_travel(roomy)
        if not mechanism.rocking:
            self._mark_stroke(sized)
        line_ends = self._mark_pressure_angle() if roomy and not mechanism.flat else []
        self._mark_phases(zero_mark, line_ends)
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
            same = next((other for other in numbers if abs(other - mark) < _SAME_DOT), mark)
            numbers.setdefault(same, []).append(row)
        if self.roller and any(abs(mark - self.tip) < HINGE_RADIUS + 0.5 for mark in list(numbers)[1:]):
            aside = -self.mechanism.sense * _MARKS_ASIDE
            for mark in list(numbers)[1:]:
                self.figure.extend(bar(mark, mark + aside, Pen.THIN, hinges=[self.tip]))
            numbers = {mark + aside: rows for mark, rows in numbers.items()}
        self.figure.extend(filled_circle(mark, 0.4) for mark in list(numbers)[1:])
        lowest, *lifted = sorted(numbers, key=lambda mark: mark.imag)  # the lowest is B₀, with its own name
        names = {mark: ", ".join(map(str, numbers[mark][:4])) for mark in lifted}
        if not lifted:
            return Box.around([])
        side, top = -self.mechanism.sense, lifted[-1].imag
        among_rockers = self.mechanism.rocking and side == self.mechanism.pivot_side
        if among_rockers and top - lowest.imag > _FREE_MARK_PITCH * len(lifted):  # a column would cut them
            for mark, name in names.items():
                self.figure.label(name, mark, towards=side, size=2.5)
            return Box.around([])
        gap = 2 * _MARK_COLUMN_GAP if among_rockers else _MARK_COLUMN_GAP
        x = side * (max(side * mark.real for mark in marks.values()) + self.roller + gap)
        bottom = lowest.imag + 3
        is_free_below = not self.mechanism.rocking and self.cam.angles[-1] < _SIZES_LATEST
        if self.roller and is_free_below:  # the column may come down to the base circle
            bottom = max(math.sqrt(max(abs(lowest) ** 2 - x**2, 0)) + 3, lowest.imag - self.roller / 2)
        room = int((top - bottom + _MARK_COLUMN_EXCESS) / _MARK_PITCH) + 1
        if len(lifted) > room:  # the return's own marks are then left unnumbered
            rising = [mark for mark in lifted if self.cam.angles[numbers[mark][0]] <= self.cam.phases[0].end]
            lifted = rising[:: -math.ceil(len(rising) / room)][::-1] if rising else lifted[:room]
        levels = np.linspace(bottom, max(top, bottom + _MARK_PITCH * (len(lifted) - 1)), len(lifted))
        for mark, level in zip(lifted, levels, strict=True):
            end = complex(x, level)
            self.figure.add(Line(mark, end, Pen.LEADER))
            self.figure.label(names[mark], end, towards=side, size=2.5)
        widest = max(width(names[mark], 2.5) for mark in lifted)
        return Box.around([complex(x, levels[0] - 2.3), complex(x + side * (widest + 3), levels[-1] + 2.5)])

    def _carry_marks(self, marks: dict[int, complex]) -> None:
        """Draw the arcs that carry the lifts' marks to their positions, which are the keys of `marks`.

        An arc that would merge with an earlier one is only a notch at its end, as a compass leaves it.
        """
        base = self.mechanism.base_radius / self.scale
        whole = [base]  # the radii of the arcs that are drawn in full
        for row, mark in marks.items():
            radius, turn = abs(mark), float(self.cam.angles[row])
            in_dwell = row - 1 in marks and abs(mark - marks[row - 1]) < 1e-6
            if radius - base <= _SAME_MARK or in_dwell:  # the base circle or the profile itself carries it
                continue
            end = polar_angle(mark) - self.mechanism.sense * turn
            if any(_SAME_MARK < abs(radius - other) < _ARC_GAP for other in whole):
                half = math.degrees(_NOTCH / 2 / radius)
                self.figure.add(Arc(0j, radius, end - half, end + half))
            else:
                whole.append(radius)
                self.figure.add(Arc(0j, radius, min(end, polar_angle(mark)), max(end, polar_angle(mark))))

    def _mark_sizes(self, row: int, offset_level: float, compact: bool) -> None:
        """Dimension the follower where there is room: at position `row`, and the offset above the cam."""
        figure, mechanism, words = self.figure, self.mechanism, self.words
        profile = self.cam.position_profile
        turn = complex(profile.to_cam[row])
        tip = complex(profile.pitch[row]) * turn / self.scale
        if mechanism.offset:
            top = 1j * offset_level
            figure.add(Line(1j * HINGE_RADIUS, top + 2j, Pen.CENTRE))
            stated = dimension_text(sym("e"), abs(mechanism.offset), words)
            dimension(figure, top, top + self.tip.real, 0, stated)
        if self.roller:
            onwards = unit_vector(tip) * polar(1, -mechanism.sense * (120 if mechanism.rocking else 40))
            if compact:  # only the arc that faces the cam is drawn
                inwards = unit_vector(complex(profile.contact[row]) * turn / self.scale - tip)
                onwards = inwards * polar(1, mechanism.sense * _ROLLER_ARC * 0.7)
            stated = dimension_text(words("cam.symbol.roller"), mechanism.roller_radius, words)
            rim = tip + self.roller * onwards
            if self.roller > _LEAST_ARROW:
                radius_mark(figure, tip, rim, stated)
            else:
                figure.label(stated, rim, towards=onwards, leader=True)
        if mechanism.arm:
            aside = -mechanism.sense * (self.roller + 6)
            arm = dimension_text(sym("l"), mechanism.arm, words)
            dimension(figure, tip, self.pivot * turn, aside, arm)

    def _mark_stroke(self, row: int) -> None:
        """Dimension the stroke past position `row`: from the base circle to the highest lift's arc."""
        cam, sense = self.cam, self.mechanism.sense
        lowest, highest = lift_marks(self.mechanism, np.array([0, cam.motion.travel])) / self.scale
        past_roller = float(cam.angles[row]) + math.degrees((self.roller + _STROKE_GAP) / abs(lowest))
        before_next = float(np.append(cam.angles, 360)[row : row + 2].mean())
        angle = max(min(past_roller, before_next), cam.phases[0].end)
        turn = polar(1, -sense * angle)
        ends = [polar_angle(highest) - sense * turned for turned in (cam.phases[0].end, angle + 2)]
        self.figure.add(Arc(0j, abs(highest), min(ends), max(ends)))
        stated = dimension_text(sym("h"), cam.motion.travel, self.words)
        dimension(self.figure, complex(lowest) * turn, complex(highest) * turn, 0, stated)

    def _draw_position(self, row: int, zero_mark: complex, lift_mark: complex, whole_roller: bool) -> None:
        """Draw the follower where inversion carries it.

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
            ray = Line(zero_mark.real * turn if zero_mark.real else _HUB_RADIUS * unit_vector(mark), mark)
            figure.extend(broken_line(ray, [bounds(support(0j))]))
        if self.roller and whole_roller:
            figure.add(Circle(carried, self.roller))
        elif self.roller:
            inwards = polar_angle(contact - carried)
            figure.add(Arc(carried, self.roller, inwards - _ROLLER_ARC, inwards + _ROLLER_ARC))
        if mechanism.flat and not mechanism.rocking:
            left, right = sorted([0.0, ((contact - carried) / turn).real])
            overrun = max(10, 0.25 * abs(self.tip))  # enough to tell the straight face from the arcs
            figure.add(Line(carried + turn * (left - overrun), carried + turn * (right + overrun)))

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

    def _mark_pressure_angle(self) -> list[complex]:
        """Draw the normal and the follower's direction at the greatest pressure angle. Return their ends."""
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
        return [point + (radius + 3) * normal, point + polar(radius + 6, end)]

    def _mark_phases(self, zero_mark: complex, line_ends: list[complex]) -> None:
        """Dimension the phase angles round the position circle, and show the inverted rotation −ω.

        An angle is lettered along its arc, unless that is short or one of the `line_ends` reaches there.
        """
        figure, sense = self.figure, self.mechanism.sense
        radius = abs(zero_mark) + _PHASE_ARC_GAP + (_SUPPORT_ROOM if self.mechanism.rocking else 0)
        for phase, row in zip(self.cam.phases, phase_rows(self.cam, self.words), strict=True):
            start = polar_angle(zero_mark) - sense * phase.start
            middle = polar_angle(zero_mark) - sense * (phase.start + phase.angle / 2)
            figure.add(Line(polar(abs(zero_mark) + HINGE_RADIUS, start), polar(radius + 2, start)))
            for half in (sense * phase.angle / 2, -sense * phase.angle / 2):
                figure.extend(arc_arrow(0j, radius, middle + half / 2, half))
            stated = row.equation_text(self.words)
            length = width(stated, 3.5)
            near = [end for end in line_ends if abs(end - polar(radius, middle)) < length / 2 + 12]
            is_crossed = any(abs(end) > radius for end in near)
            if length + 12 < radius * math.radians(phase.angle) and not is_crossed:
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
    drawing.mark_distance()
    if mechanism.arm:
        arm = dimension_text(sym("l"), mechanism.arm, words)
        dimension(figure, tip, pivot, mechanism.pivot_side * (stem + 24), arm)
    start = touching + 1j * (pivot - touching).imag  # level with the pivot
    dimension(figure, start, pivot, mechanism.pivot_side * 9, dimension_text(sym("b"), indicator_arm, words))
    figure.label("2", pivot + 0.25 * (arm_end - pivot), leader=True, towards=-1j)
    figure.label("0", pivot + mechanism.pivot_side * 8 - 3j, leader=True)
    return figure
