"""A cam with its follower: the construction of its profile by inversion, and the laboratory's rig."""

import math

import numpy as np

from planplot.drawing.apparatus import close_scales, curve, indicator, radius_mark, sized
from planplot.drawing.figure import Figure, Panel, round_scales
from planplot.drawing.lettering import width
from planplot.drawing.marks import angle_dimension, arrow, bearing, dimension, dot, turning_arrow, unit
from planplot.drawing.primitives import Arc, Circle, Line, Pen, Polyline, Text, polar
from planplot.drawing.symbols import HINGE, bar, hinge, sleeve, support
from planplot.numeric.vectors import Scalars
from planplot.subjects.cams.solve.cam import SolvedCam, Study
from planplot.subjects.cams.tables import phases, travel
from planplot.text.rich import Inline, Rich, Symbol, rich, sym
from planplot.text.wording import Words

_RING = 17.0  # from the circle of the positions' numbers to the arcs of the phase angles
_ROOMY = 70.0  # the least radius of that circle that leaves room for the pressure angle
_HUB = 12.0  # rays stop short of the centre, clear of its support
_KNIFE = 6.0  # the length of a knife edge's wedge
_LEAST_DIAMETER = {"A1": 200, "A2": 160, "A3": 105, "A4": 90}  # of the circle of the positions


def spaced(places: Scalars, gap: float) -> list[int]:
    """The rows of rising places that are at least `gap` from the last one kept."""
    rows = [0]
    for row in range(1, len(places)):
        if places[row] - places[rows[-1]] >= gap:
            rows.append(row)
    return rows


def arc_between(centre: complex, start: complex, end: complex, pen: Pen = Pen.THIN) -> Arc:
    """The shorter arc from one point to the direction of the other."""
    first, sweep = bearing(start - centre), bearing((end - centre) / (start - centre))
    return Arc(centre, abs(start - centre), min(first, first + sweep), max(first, first + sweep), pen)


class _Cam:
    """The mechanism at 0°, in millimetres of paper."""

    def __init__(self, solved: SolvedCam, title: Inline, scale: float, words: Words) -> None:
        self.solved, self.scale, self.words = solved, scale, words
        self.mechanism = mechanism = solved.mechanism
        self.figure = Figure("SCHEME_CAM", title, [words.scale("l", scale, "m")])
        self.tip = complex(solved.position_profile.pitch[0]) / scale
        self.roller = mechanism.roller / scale
        self.pivot = mechanism.pivot / scale if mechanism.rocking else 0j
        self.reach = solved.greatest_radius / scale + self.roller
        if not mechanism.rocking:
            self.tip = complex(mechanism.offset / scale, self.tip.imag)
            self.reach = max(self.reach, abs(self.tip))

    def on_cam(self, angle: float, *, working: bool = False) -> complex:
        """The point of the pitch or the working profile that belongs to an angle of the cam."""
        profile = self.mechanism.profile(self.solved.cycle.at([angle]))
        return complex(((profile.contact if working else profile.pitch) * profile.turn)[0]) / self.scale

    def cam(self) -> None:
        figure, sense = self.figure, self.mechanism.sense
        figure.add(curve(self.solved.outline(self.solved.profile.contact) / self.scale, closed=True))
        figure.add(hinge(0j), *support(0j))
        figure.label(sym("O"), 0j)
        radius = max(9.0, min(20.0, 0.55 * abs(self.on_cam(0, working=True))))
        figure.extend(turning_arrow(0j, radius, 90, 80 * sense))
        figure.label(sym("ω"), polar(radius, 90 + 25 * sense), towards=1j)

    def follower(self, top: float) -> None:
        """`top` is the level of a translating follower's guide."""
        figure, mechanism = self.figure, self.mechanism
        if mechanism.rocking:
            root = self.pivot
            figure.add(hinge(root), *support(root, mechanism.side))
            figure.label(sym("C"), root, towards=1j)
        else:
            root = complex(self.tip.real, top + 9)
            figure.extend(sleeve(complex(self.tip.real, top), 1j))
        if mechanism.tip == "flat":
            self._face(root)
            return
        end, hinges = self.tip, [self.pivot] if mechanism.rocking else []
        if mechanism.tip == "roller":
            figure.add(Circle(self.tip, self.roller, Pen.THICK))
            if self.roller > 2 * HINGE:
                figure.add(hinge(self.tip))
            hinges.append(self.tip)
        else:
            end += 1j * _KNIFE
            figure.add(Polyline((self.tip, end - 1.6, end + 1.6), Pen.THICK, closed=True))
        figure.extend(bar(end, root, hinges=hinges))
        figure.label(sym("B"), self.tip, towards=1j + mechanism.sense)

    def face_ends(self) -> tuple[complex, complex]:
        """A flat face at 0°, a little longer than the cam needs it."""
        near, far = (length / self.scale for length in self.solved.face)
        if self.mechanism.rocking:
            return self.pivot, self.pivot - self.mechanism.side * (far + 4)
        return self.tip + min(near, 0) - 4, self.tip + max(far, 0) + 4

    def _face(self, root: complex) -> None:
        self.figure.extend(bar(*self.face_ends(), hinges=[root]))
        if not self.mechanism.rocking:
            self.figure.add(Line(self.tip, root, Pen.THICK))

    def least_radius(self, sign: str, *, working: bool) -> None:
        last = self.solved.phases[-1]
        low = self.on_cam(last.start + last.angle * (0.5 if last.name == "rest" else 1), working=working)
        radius = self.mechanism.base_radius - self.mechanism.roller * working
        radius_mark(self.figure, 0j, low, sized(sym(sign), radius, self.words), HINGE)

    def greatest_radius(self) -> None:
        """In the middle of the upper dwell."""
        profile = self.solved.profile
        points = (profile.contact if self.mechanism.tip == "flat" else profile.pitch) * profile.turn
        furthest = np.flatnonzero(abs(points) >= abs(points).max() * (1 - 1e-9))
        high = complex(points[furthest[len(furthest) // 2]])
        radius_mark(self.figure, 0j, high / self.scale, sized(sym("R_max"), abs(high), self.words), HINGE)

    def offset_and_roller(self) -> None:
        figure, mechanism, words = self.figure, self.mechanism, self.words
        if mechanism.offset:
            foot = complex(self.tip.real)
            figure.add(Line(self.tip, foot - 16j, Pen.CENTRE))
            dimension(
                figure, 0j, foot, -math.copysign(14, foot.real), sized(sym("e"), abs(mechanism.offset), words)
            )
        if mechanism.roller:
            # Below the dimension of a stroke, or above a rocker.
            lean = 50 * mechanism.side if mechanism.rocking else 125 * mechanism.sense
            rim = self.tip + polar(self.roller, 90 + lean)
            figure.label(sized(words("cam.symbol.roller"), mechanism.roller, words), rim, leader=True)

    def rocker_sizes(self, above: float) -> None:
        mechanism = self.mechanism
        self.figure.extend(bar(0j, self.pivot, Pen.THIN, hinges=(0j, self.pivot)))
        distance = sized(sym("a"), mechanism.distance, self.words)
        self.figure.label(distance, self.pivot * 0.55, self.pivot, towards=-1j)
        if mechanism.arm:
            arm = sized(sym("l"), mechanism.arm, self.words)
            dimension(self.figure, self.tip, self.pivot, mechanism.side * above, arm)


class _Inversion(_Cam):
    def draw(self) -> Figure:
        mechanism, figure = self.mechanism, self.figure
        outer = abs(self.pivot) if mechanism.rocking else self.reach + 5
        self.cam()
        self.follower(outer + _RING + 14)
        self.least_radius("R_0", working=False)
        self.greatest_radius()
        self.offset_and_roller()
        figure.add(Circle(0j, mechanism.base_radius / self.scale), Circle(0j, outer, Pen.CENTRE))
        if mechanism.rocking:
            zero = self.pivot
            self.rocker_sizes(0)
        else:
            axis = 0.0 if mechanism.tip == "flat" else self.tip.real
            zero = complex(axis, math.sqrt(outer**2 - axis**2))
            if axis:
                figure.add(Circle(0j, abs(axis)))
        if mechanism.tip == "roller":
            self._pitch_profile()
        for row in spaced(np.radians(self.solved.angles) * outer, 5):
            self._position(row, zero)
        self._travel()
        if mechanism.tip != "flat" and outer > _ROOMY:
            self._steepest()
        self._phases(zero)
        return figure

    def _pitch_profile(self) -> None:
        solved = self.solved
        self.figure.add(curve(solved.outline(solved.profile.pitch) / self.scale, Pen.CENTRE, closed=True))
        self.figure.footnotes.append(self.words("cam.figure.profiles"))

    def _position(self, row: int, zero: complex) -> None:
        """The follower as inversion carries it to a numbered position."""
        figure, mechanism, profile = self.figure, self.mechanism, self.solved.position_profile
        turn = complex(profile.turn[row])
        pitch, contact = (
            complex(points[row]) * turn / self.scale for points in (profile.pitch, profile.contact)
        )
        mark = zero * turn
        figure.label(str(row), mark, towards=unit(mark))
        if not row:
            return
        if mechanism.rocking:
            figure.add(hinge(mark, Pen.THIN, 1))
            end = contact + 6 * unit(contact - mark) if mechanism.tip == "flat" else pitch
            figure.extend(bar(mark, end, Pen.THIN, hinges=[mark], radius=1))
        else:
            figure.add(Line(zero.real * turn or _HUB * unit(mark), mark))
            lifted = self.tip + 1j * self.solved.position_lift.value[row] / self.scale
            if abs(lifted - self.tip) > HINGE:
                figure.add(Line(lifted - 1.5, lifted + 1.5))
        if mechanism.tip == "flat":
            figure.add(dot(contact))
            if not mechanism.rocking:
                along = [0.0, ((contact - pitch) / turn).real]
                figure.add(Line(pitch + turn * (min(along) - 10), pitch + turn * (max(along) + 10)))
            return
        figure.add(dot(pitch))
        if self.roller:
            figure.add(Circle(pitch, self.roller))
        if mechanism.rocking and abs(pitch - self.tip * turn) > 0.5:
            figure.add(arc_between(mark, self.tip * turn, pitch))

    def _travel(self) -> None:
        """The follower's highest position, and its stroke or swing."""
        figure, mechanism, full = self.figure, self.mechanism, self.solved.cycle.travel
        if mechanism.rocking:
            lowest = self.face_ends()[1] if mechanism.tip == "flat" else self.tip
            highest = self.pivot + (lowest - self.pivot) * polar(1, -mechanism.side * math.degrees(full))
            figure.extend(bar(self.pivot, highest, Pen.PHANTOM, hinges=[self.pivot]))
            start = bearing(lowest - self.pivot)
            end = start - mechanism.side * math.degrees(full)
            stated = travel(self.solved, self.words).stated(self.words)
            angle_dimension(figure, self.pivot, 0.62 * abs(lowest - self.pivot), start, end, stated)
        else:
            highest = self.tip + 1j * full / self.scale
            aside = mechanism.sense * (self.roller + 9)
            dimension(figure, self.tip, highest, aside, sized(sym("h"), full, self.words))
        if self.roller:
            figure.add(Circle(highest, self.roller, Pen.PHANTOM))

    def _steepest(self) -> None:
        """The normal and the follower's direction where the rise is steepest."""
        solved = self.solved
        row = solved.steepest("rise")
        point, normal = (
            complex(values[row] * solved.profile.turn[row])
            for values in (solved.profile.pitch, solved.profile.normal)
        )
        point /= self.scale
        start, radius = bearing(normal), self.roller + 16
        end = start - self.mechanism.sense * solved.profile.pressure_angle[row]
        self.figure.add(Line(point - (self.roller + 4) * normal, point + (radius + 3) * normal))
        self.figure.extend(arrow(point, point + polar(radius + 6, end), Pen.THIN))
        self.figure.label(sym("n"), point + (radius + 3) * normal, towards=normal)
        angle_dimension(self.figure, point, radius, start, end, sym("θ_max"))

    def _phases(self, zero: complex) -> None:
        figure, sense = self.figure, self.mechanism.sense
        radius = abs(zero) + _RING
        for phase, entry in zip(self.solved.phases, phases(self.solved, self.words), strict=True):
            start, middle = (
                bearing(zero) - sense * angle for angle in (phase.start, phase.start + phase.angle / 2)
            )
            figure.add(Line(polar(abs(zero) + HINGE, start), polar(radius + 2, start)))
            for way in (sense, -sense):
                figure.extend(
                    turning_arrow(0j, radius, middle + way * phase.angle / 4, way * phase.angle / 2)
                )
            stated = entry.stated(self.words)
            if width(stated, 3.5) + 24 < radius * math.radians(phase.angle):
                figure.add(_on_arc(stated, radius, middle))
            else:
                figure.label(stated, polar(radius, middle), towards=polar(1, middle))
        middle = bearing(zero) - sense * math.degrees(26 / radius)
        figure.extend(turning_arrow(0j, radius + 11, middle, -sense * math.degrees(22 / radius)))
        figure.label(rich("−", Symbol("ω")), polar(radius + 11, middle), towards=polar(1, middle))


def _on_arc(content: Rich, radius: float, direction: float) -> Text:
    """Lettering outside an arc and along it, never upside down."""
    upper = polar(1, direction).imag > -1e-6
    return Text(
        polar(radius + (3 if upper else 5.2), direction),
        content,
        3.5,
        "centre",
        direction + (-90 if upper else 90),
    )


def _rig(study: Study, scale: float, words: Words) -> Figure:
    view = _Cam(study, words("laboratory.rig"), scale, words)
    figure, mechanism = view.figure, study.mechanism
    top = view.tip.imag + view.roller + study.cycle.travel / scale * (not mechanism.rocking) + 16
    view.cam()
    view.follower(top)
    view.least_radius("R_min", working=True)
    view.offset_and_roller()
    figure.label("1", view.on_cam(200, working=True), leader=True)
    if study.cam.indicator is None:
        indicator(figure, complex(view.tip.real, top + 9), "3")
        figure.label("2", complex(view.tip.real, top - 9), leader=True)
        figure.label("0", complex(view.tip.real + 3, top), leader=True)
        return figure
    root = view.tip + 1j * _KNIFE * (mechanism.tip == "knife") if mechanism.arm else view.face_ends()[1]
    touching = view.pivot + unit(root - view.pivot) * study.cam.indicator / scale
    if abs(touching - view.pivot) > abs(root - view.pivot):
        figure.add(Line(root + HINGE * unit(root - view.pivot) * bool(view.roller), touching, Pen.THICK))
    indicator(figure, touching, "3", max(12, view.roller + 3))
    view.rocker_sizes(max(12, view.roller + 3) + 24)
    level = touching + 1j * (view.pivot - touching).imag
    dimension(figure, level, view.pivot, mechanism.side * 9, sized(sym("b"), study.cam.indicator, words))
    figure.label("2", view.pivot + 0.25 * (root - view.pivot), leader=True, towards=-1j)
    figure.label("0", view.pivot + mechanism.side * 8 - 3j, leader=True)
    return figure


def _diameter(solved: SolvedCam) -> float:
    mechanism = solved.mechanism
    return 2 * max(mechanism.distance, solved.greatest_radius + mechanism.roller)


def profile_panel(key: str, solved: SolvedCam, title: Inline, size: str, words: Words) -> Panel:
    """The sheet's main figure, so it is never drawn small on large paper."""
    scales = close_scales(_diameter(solved), _LEAST_DIAMETER[size], 480)
    return Panel(key, lambda scale: _Inversion(solved, title, scale, words).draw(), scales)


def rig_panel(key: str, study: Study, words: Words) -> Panel:
    extent = study.greatest_radius + max(study.greatest_radius, study.mechanism.distance)
    return Panel(key, lambda scale: _rig(study, scale, words), round_scales(extent, 80, 230))
