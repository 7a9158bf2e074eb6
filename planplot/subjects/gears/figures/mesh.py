"""The drawing of a mesh, with its constructions and the diagrams that are projected from it."""

import cmath
import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from planplot.drawing.apparatus import dimension_text, polyline
from planplot.drawing.bounds import bounds
from planplot.drawing.figure import Figure, Panel, round_scales
from planplot.drawing.marks import (
    angle_dimension,
    arc_arrow,
    arc_dimension,
    arrow,
    dimension,
    filled_circle,
    name_points,
    polar_angle,
    unit_vector,
)
from planplot.drawing.primitives import Arc, Circle, Fill, Item, Line, Pen, Polyline, path, polar
from planplot.subjects.gears.figures.circles import WheelCircle, draw_circles, wheel_circles
from planplot.subjects.gears.figures.diagrams import contact_diagrams, contact_zones
from planplot.subjects.gears.figures.involute import PARTS, draw_construction, involute, involute_panel
from planplot.subjects.gears.notation import length_equals
from planplot.subjects.gears.solve.mesh import Mesh
from planplot.text.rich import Inline, Symbol, rich, sym
from planplot.text.wording import Words

_TOOTH_DEPTH = 2.25  # modules, of a standard tooth
_TEETH_WEIGHT = 4.0  # against the other figures that would grow
_STROKE_SPACING, _STROKE_LENGTH = 1.3, 2.2  # mm, of the strokes that mark an active profile
_RIGHT_ANGLE_MARK = 2.5  # mm
_FOOT_CLEARANCE = 2.0  # mm that are enough between the end of a leader and another line
_LEAST_CLEARANCE = 3  # mm of paper; a smaller radial clearance gets no dimension
_CLEARANCE_TAIL = 4.5  # mm from a narrow clearance to where its leader ends, behind the arrow
_DIAGRAMS_GAP = 12.0  # mm, and one module more, from the second wheel's teeth to the diagrams
_LETTERING = 8.0  # mm that the name of a radius, or the numbers of an axis, take beside their line
_LONE_CENTRE_REACH = 300.0  # mm from the pitch point, if the other centre is left out
_PITCH_DEPTH = 9.0  # mm from the root circle to the dimension of the pitch
_MODULE_FOR_VALUES = 17.0  # mm of paper from which sizes have their values, even on a small sheet
_FILLING_MODULE = 26.0  # mm of paper; past it a small sheet has no room below the root circles
_ARROWS_SHARE = 0.88  # of the usual angle to the arrows of the radii, beside teeth that are so large
_LEVEL_REACH = 165.0  # mm to each side of the pitch point, on a sheet that the teeth fill
_LEVEL_DEPTH = 68.0  # mm above it and below it, to the tips of the arrows that point to the centres
_NEAR_DOT = 7.0  # mm; a point that has another so near is named on a leader
_DOT_SIZES = (0.9, 1.7)  # mm across, the least and the most


class _MeshLimits(NamedTuple):
    """What a sheet of some size has room for."""

    tooth_depths: tuple[float, float]  # the least and the greatest, in mm of paper
    centre_reach: float  # modules from the pitch point; a centre that is further off is left out
    tangent_reach: float  # the same for N1 and N2, where the line of action touches the base circles
    roomy: bool = True  # whether there is room for values among the teeth, and for a far base circle
    projects: bool = True  # whether the diagrams fit beside the teeth
    level: bool = False  # whether the teeth run along the sheet and fill it, with the smaller wheel on top


_LIMITS = {
    "A1": _MeshLimits((45, 115), 20, 10),
    "A2": _MeshLimits((39, 80), 11, 8),
    "A3": _MeshLimits((39, 68), 0, 6.5, roomy=False, projects=False, level=True),
    "A4": _MeshLimits((22, 45), 0, 4.5, roomy=False, projects=False),
}


def mesh_panel(mesh: Mesh, size: str, words: Words) -> Panel:
    """Return three teeth of each wheel, touching at the pitch point. They get the paper first."""
    limits = _LIMITS[size]
    scales = _tooth_scales(mesh, limits)

    def draw(scale: float) -> Figure:
        return _MeshDrawing(mesh, scale, size, words, limits.level).draw()

    if size in ("A2", "A3"):  # with a preferred scale the layout could reduce the teeth to save a sheet
        return Panel("mesh", draw, scales[-1:] if limits.level else scales, weight=_TEETH_WEIGHT)
    return Panel("mesh", draw, scales, preferred_scale=scales[-1])


def _tooth_scales(mesh: Mesh, limits: _MeshLimits) -> tuple[float, ...]:
    return round_scales(_TOOTH_DEPTH * mesh.wheels[0].module, *limits.tooth_depths)


def panels_apart(mesh: Mesh, size: str, words: Words) -> list[Panel]:
    """Return the constructions and the diagrams for which the drawing of the mesh has no room."""
    shown = _tangents_shown(mesh, _LIMITS[size])
    panels = [involute_panel(mesh, index, words) for index in (0, 1) if not shown[index]]

    def draw(scale: float) -> Figure:
        diagrams = upright_diagrams(mesh, scale, size, words)
        return replace(diagrams, title=words("mesh.diagrams"), notes=[_diagrams_legend(mesh, words)])

    if not _LIMITS[size].projects:
        panels.append(Panel("mesh-sliding", draw, round_scales(mesh.active_length, 55, 150)))
    return panels


def _diagrams_legend(mesh: Mesh, words: Words) -> Inline:
    return words("mesh.diagrams_legend", number=mesh.pair.numbers[0])


def mesh_detail(mesh: Mesh, scale: float, size: str, words: Words) -> Figure:
    """Return the sheet's teeth for an upright page, without the far centres and the diagrams."""
    drawing = _MeshDrawing(mesh, scale, size, words)
    drawing.centre_shown = [False, False]
    return drawing.draw_teeth()


def upright_diagrams(mesh: Mesh, scale: float, size: str, words: Words) -> Figure:
    """Return the diagrams just as the sheet has them, but with the line of action level."""
    shown = _tangents_shown(mesh, _LIMITS[size])
    start = 0.0 if shown[0] else mesh.active_ends[0]
    end = mesh.line_length if shown[1] else mesh.active_ends[1]
    return contact_diagrams(mesh, scale, (start, end), not _LIMITS[size].projects, words)


def _tangents_shown(mesh: Mesh, limits: _MeshLimits) -> list[bool]:
    """Tell whether N1 is on the drawing, and whether N2 is."""
    reach = limits.tangent_reach * mesh.wheels[0].module
    if limits.level:
        reach = min(reach, _LEVEL_REACH * _tooth_scales(mesh, limits)[-1])
    return [distance <= reach for distance in (mesh.pitch_rho, mesh.line_length - mesh.pitch_rho)]


class _MeshDrawing:
    """The mesh at one scale. The first wheel drives, clockwise."""

    def __init__(self, mesh: Mesh, scale: float, size: str, words: Words, level: bool = False) -> None:
        self.mesh, self.scale, self.words = mesh, scale, words
        limits = _LIMITS[size]
        self.projects, self.roomy = limits.projects, limits.roomy
        self.axis = 1 + 0j  # the direction from the first centre to the second
        if level:  # the title finds room in the hollow of the smaller wheel
            self.axis = -1j if mesh.ratio >= 1 else 1j
        self.inwards = (self.axis, -self.axis)  # by the wheel's index: from its centre to the pitch point
        self.reach, self.depth = (_LEVEL_REACH, _LEVEL_DEPTH) if level else (math.inf, math.inf)
        self.diagrams = upright_diagrams(mesh, scale, size, words) if self.projects else Figure("")
        captions = self.diagrams.captions or [words.scale("l", scale, "m")]
        title = words("mesh.transverse_drawing" if mesh.pair.helix_angle else "mesh.drawing")
        self.figure = Figure("SCHEME_MESH", title, list(captions))
        module = mesh.wheels[0].module
        self.module = module / scale
        self.pitch_point = self._point(mesh.pitch_rho)
        self.centres = [centre * self.axis / scale for centre in mesh.centres]
        self.centre_shown = [radius <= limits.centre_reach * module for radius in mesh.working_radii]
        if not all(self.centre_shown) and min(mesh.working_radii) / scale > _LONE_CENTRE_REACH:
            self.centre_shown = [False, False]  # the paper is better spent on the teeth
        self.tangent_shown = _tangents_shown(mesh, limits)
        self.circles: list[Item] = []  # the arcs of both wheels, and the arrows of their radii

    def _point(self, rho: float) -> complex:
        """Return a point of the line of action, on paper."""
        return self.mesh.point(rho) * self.axis / self.scale

    def _tooth(self, index: int, rho: float) -> complex:
        """Return the axis of the tooth that has its contact at `rho`, as long as a metre on paper."""
        return self.mesh.tooth_direction(index, rho) * self.axis / self.scale

    def _angle(self, vector: complex, index: int) -> float:
        """Return a direction from a wheel's centre, in degrees that do not jump near the pitch point."""
        return polar_angle(self.axis) + 180 * index + polar_angle(vector / self.inwards[index])

    def draw(self) -> Figure:
        self.draw_teeth()
        if self.projects:
            self._draw_diagrams()
            self.figure.notes.append(_diagrams_legend(self.mesh, self.words))
        self._draw_centre_distance()
        if not all(self.tangent_shown):
            self.figure.notes.append(self.words("mesh.involute_beyond"))
        return self.figure

    def draw_teeth(self) -> Figure:
        self.figure.notes.append(self.words("mesh.legend"))
        for index in (0, 1):
            self._draw_wheel(index)
            self._draw_active_profile(index)
            self._draw_arc_of_action(index)
            self._draw_thickness(index)
            self._draw_centre(index)
            self._draw_rotation(index)
        self._draw_line_of_action()
        self._draw_pitches()
        self._draw_clearance()
        self._draw_working_angle()
        self._lead_to_close_points()
        return self.figure

    def _lead_to_close_points(self) -> None:
        """Put a point's name on a leader if, standing beside the point, it could be taken for another's."""
        boxes = (bounds([item]) for item in self.figure.items if isinstance(item, Fill))
        least, most = _DOT_SIZES
        dots = np.array([box.centre for box in boxes if least < box.width < most > box.height])
        for number, label in enumerate(self.figure.labels):
            gaps = abs(dots - label.anchor)
            if label.kind == "point" and ((gaps > least) & (gaps < _NEAR_DOT)).any():
                self.figure.labels[number] = replace(label, leader=True)

    def _draw_wheel(self, index: int) -> None:
        """Draw three teeth and the circles. The base circle goes on under the involute's construction."""
        mesh, scale, figure = self.mesh, self.scale, self.figure
        wheel, centre, number = mesh.wheels[index], self.centres[index], str(index + 1)
        direction = self._tooth(index, mesh.pitch_rho)
        figure.add(polyline(centre + wheel.outline(-1, 1) * direction))
        circles = wheel_circles(wheel, number)
        is_deep = wheel.base_radius < wheel.root_radius - (
            0 if self.module > _FILLING_MODULE else wheel.module
        )
        if is_deep and not (self.roomy or self.tangent_shown[index]):  # the involute's own figure has it
            circles = [circle for circle in circles if circle.radius != wheel.base_radius]
        if mesh.centre_shift:
            circles.append(WheelCircle(Symbol("r", f"w{number}"), mesh.working_radii[index], Pen.CENTRE))
        middle, half_arc = self._angle(direction, index), 3 * 180 / wheel.teeth
        drawn = len(figure.items)
        to_arrows = half_arc * (_ARROWS_SHARE if self.module > _FILLING_MODULE else 1)
        draw_circles(figure, circles, centre, scale, middle + half_arc, middle - to_arrows)
        self.circles += figure.items[drawn:]
        if self.tangent_shown[index]:
            last_foot = middle + draw_construction(figure, mesh, index, centre, direction) + 1
            if last_foot > middle + half_arc:
                figure.add(Arc(centre, wheel.base_radius / scale, middle + half_arc, last_foot))

    def _draw_active_profile(self, index: int) -> None:
        """Mark the working part of the flank with strokes, and join its foot to the end of contact."""
        mesh, scale, centre = self.mesh, self.scale, self.centres[index]
        inner, outer = sorted(abs(mesh.point(rho) - mesh.centres[index]) for rho in mesh.active_ends)
        count = max(3, round((outer - inner) / scale / _STROKE_SPACING))
        tooth = self._tooth(index, mesh.pitch_rho)
        flank = centre + tooth * involute(mesh.wheels[index], inner, outer, count)
        length = min(_STROKE_LENGTH, 0.2 * self.module)
        for point, along in zip(flank, np.gradient(flank), strict=True):
            self.figure.add(Line(complex(point), complex(point + 1j * unit_vector(along) * length)))
        contact_end = self._point(mesh.active_ends[index])
        start, end = sorted(self._angle(point - centre, index) for point in (contact_end, flank[0]))
        if end - start > 0.01:
            self.figure.add(Arc(centre, inner / scale, start, end, Pen.DASHED))

    def _draw_arc_of_action(self, index: int) -> None:
        """Draw the flank as it enters the contact and as it leaves, and the pitch circle between the two."""
        mesh, centre, wheel = self.mesh, self.centres[index], self.mesh.wheels[index]
        radius = mesh.working_radii[index]
        flank = involute(wheel, min(wheel.form_radius, radius), max(wheel.tip_radius, radius))
        angles = []
        for letter, rho in zip("KL", mesh.active_ends, strict=True):
            tooth = self._tooth(index, rho)
            end = tooth * cmath.rect(radius, -wheel.half_angle(radius))
            self.figure.add(polyline(centre + tooth * flank, Pen.DASHED), filled_circle(centre + end, 0.8))
            away = centre + end - self._point(rho)  # from the point a or b, which is near it
            self.figure.label(
                Symbol(letter, str(index + 1)), centre + end, towards=away or -end, kind="point"
            )
            angles.append(self._angle(end, index))
        self.figure.add(Arc(centre, radius / self.scale, min(angles), max(angles), Pen.THICK))

    def _flank_point(self, index: int, tooth: int, radius: float, side: int) -> complex:
        """Return a point of a flank from its wheel's centre. `side` is 1 for the counter-clockwise flank."""
        wheel = self.mesh.wheels[index]
        angle = 2 * math.pi * tooth / wheel.teeth + side * wheel.half_angle(radius)
        return self._tooth(index, self.mesh.pitch_rho) * cmath.rect(radius, angle)

    def _arc_dimension(self, index: int, start: complex, end: complex, text: Inline) -> None:
        """Dimension the arc that runs counter-clockwise between two points, given from a wheel's centre."""
        centre, radius = self.centres[index], abs(start)
        first, last = self._angle(start, index), self._angle(end, index)
        whole = arc_dimension(self.figure, centre, radius, first, last)
        # A leader must not end where a circle of the other wheel crosses the arc.
        other, other_centre = self.mesh.wheels[1 - index], self.centres[1 - index]
        radii = (other.blank_radius, other.radius, other.base_radius, self.mesh.working_radii[1 - index])

        def clearance(point: complex) -> float:
            distance = abs(centre + point - other_centre)
            return min(_FOOT_CLEARANCE, *(abs(distance - circle / self.scale) for circle in radii))

        middle = max(
            (polar(radius, first + share * (last - first)) for share in (0.5, 0.35, 0.65)), key=clearance
        )
        self.figure.label(text, centre + middle, towards=-middle, whole=whole)

    def _size(self, symbol: Symbol, length: float) -> Inline:
        has_room = self.roomy or self.module >= _MODULE_FOR_VALUES
        return dimension_text(symbol, length, self.words) if has_room else symbol

    def _draw_thickness(self, index: int) -> None:
        """Dimension the thickness on the reference circle, on the tooth that is clear of the construction."""
        wheel = self.mesh.wheels[index]
        if wheel.form_radius <= wheel.radius <= wheel.tip_radius:
            tooth = -1 if self.tangent_shown[index] else 1  # the latter is clear of the arc of action too
            start, end = (self._flank_point(index, tooth, wheel.radius, side) for side in (-1, 1))
            thickness = 2 * wheel.radius * wheel.half_angle(wheel.radius)
            self._arc_dimension(index, start, end, self._size(Symbol("s", str(index + 1)), thickness))

    def _draw_pitches(self) -> None:
        """Dimension the pitch, carried inside the first wheel, and the base pitch along a common normal."""
        wheel = self.mesh.wheels[0]
        root = wheel.root_radius / self.scale
        radius = max(min(root, wheel.radius / self.scale) - _PITCH_DEPTH, root / 2)
        ends = [self._flank_point(0, tooth, wheel.radius, 1) for tooth in (-1, 0)]
        self.figure.extend(Line(end, (radius - 1.5) * unit_vector(end)) for end in ends)
        self.figure.extend(filled_circle(end, 0.5) for end in ends)
        text = self._size(sym("p"), wheel.pitch)
        self._arc_dimension(0, radius * unit_vector(ends[0]), radius * unit_vector(ends[1]), text)
        if (self.figure.labels[-1].anchor / self.axis).imag > 0:  # the clearance's leader runs on that side
            lower = self.axis * polar(radius, min(polar_angle(end / self.axis) for end in ends) * 0.6)
            self.figure.labels[-1] = replace(
                self.figure.labels[-1], anchor=self.centres[0] + lower, towards=(-1 - 1j) * self.axis
            )
        lowest, highest = map(wheel.curvature_radius, (wheel.form_radius, wheel.tip_radius))
        if self.roomy and (spare := highest - lowest - wheel.base_pitch) > 0:
            rhos = [lowest + 0.7 * spare + tooth * wheel.base_pitch for tooth in (0, 1)]
            start, end = (self._flank_point(0, k, math.hypot(wheel.base_radius, rhos[k]), 1) for k in (0, 1))
            dimension(self.figure, start, end, 0, dimension_text(sym("p_b"), wheel.base_pitch, self.words))

    def _draw_diagrams(self) -> None:
        """Set the diagrams parallel to the line of action, clear of the teeth, the circles and the axis."""
        mesh, scale, figure = self.mesh, self.scale, self.figure
        away = cmath.exp(1j * mesh.working_angle)
        along, second = -1j * away, mesh.wheels[1]
        to_tangent = mesh.line_length - mesh.active_ends[0]
        inside_root = math.sqrt(max(0.0, second.root_radius**2 - to_tangent**2))
        distance = min((second.base_radius - inside_root) / scale, 3 * self.module)
        distance += self.module + _DIAGRAMS_GAP
        distance = max(distance, self._touching_distance(along) + _LETTERING + self.module / 2)
        if self.centre_shown[1]:
            recess = (mesh.active_ends[1] - mesh.pitch_rho) / scale
            distance = max(distance, (recess + 6) / math.tan(mesh.working_angle))
        origin = mesh.point(0) / scale + distance * away
        figure.extend(_turned(item, along).moved(origin) for item in self.diagrams.items)
        for label in self.diagrams.labels:
            end = None if label.end is None else label.end * along
            turned = replace(label, anchor=label.anchor * along, end=end, towards=label.towards * along)
            figure.labels.append(turned.moved(origin))
        rhos = {*mesh.named_points().values(), *(left for left, _, _ in contact_zones(mesh))}
        lengths = dict.fromkeys(sorted(rhos), distance)
        axes = bounds(self.diagrams.items)
        for index in (0, 1):
            if self.tangent_shown[index]:
                lengths[index * mesh.line_length] = distance + axes.top - 12
        for rho, length in lengths.items():
            foot = mesh.point(rho) / scale
            figure.add(Line(foot, foot + length * away, Pen.LEADER))

    def _touching_distance(self, along: complex) -> float:
        """Return the distance from the line of action at which the diagrams touch a circle or a radius."""
        lines = [item for item in self.circles if isinstance(item, Arc | Line)]
        points = (np.concatenate([path(line) for line in lines]) - self.mesh.point(0) / self.scale) / along
        distance = 0.0
        for box in (bounds([item]) for item in self.diagrams.items):
            abreast = (box.left - _LETTERING < points.real) & (points.real < box.right + _LETTERING)
            distance = max(distance, points.imag[abreast].max(initial=0) - box.bottom)
        return distance

    def _draw_centre(self, index: int) -> None:
        """Draw the wheel's centre or, if it is too far off, an arrow that points to it."""
        figure, centre, pitch_point = self.figure, self.centres[index], self.pitch_point
        name, outwards = Symbol("O", str(index + 1)), -self.inwards[index]
        if self.centre_shown[index]:
            figure.add(Line(pitch_point, centre + 5 * outwards, Pen.CENTRE), Line(centre - 5j, centre + 5j))
            figure.add(Circle(centre, 1.2, Pen.THICK))
            figure.label(name, centre, towards=outwards + 1j, size=5)
        else:
            tip = pitch_point + outwards * min(2.5 * self.module + 22, self.depth, abs(centre - pitch_point))
            tail = tip - 6 * outwards
            figure.add(Line(pitch_point, tail, Pen.CENTRE), *arrow(tail, tip, Pen.THIN))
            figure.label(name, tip, towards=outwards, size=5)

    def _draw_rotation(self, index: int) -> None:
        """Draw the arrow of ω just inside the root circle."""
        centre, root_radius = self.centres[index], self.mesh.wheels[index].root_radius / self.scale
        radius = max(root_radius - 2 * _PITCH_DEPTH - 2, 0.4 * root_radius)
        if index:  # it has no dimension of the pitch, so its arrow can keep off the one that points to O
            radius = max(radius, abs(self.pitch_point - centre) - self.depth + _PITCH_DEPTH)
        middle = self._angle(self.inwards[index], index)
        sweep = (1 if index else -1) * min(60.0, math.degrees((self.module + 8) / radius))
        self.figure.extend(arc_arrow(centre, radius, middle, sweep))
        head = centre + polar(radius, middle + sweep / 3)
        self.figure.label(Symbol("ω", str(index + 1)), head, towards=-self.inwards[index])

    def _draw_line_of_action(self) -> None:
        """Draw the line out to N1 and N2, or towards them, with its active part ab thick."""
        mesh, figure, pitch_point = self.mesh, self.figure, self.pitch_point
        start, end = map(self._point, mesh.active_ends)
        points: list[tuple[Inline, complex]] = [("a", start), ("P", pitch_point), ("b", end)]
        for index, outwards in enumerate((unit_vector(start - end), unit_vector(end - start))):
            name, centre = Symbol("N", str(index + 1)), self.centres[index]
            tangent = self._point(index * mesh.line_length)
            if self.tangent_shown[index]:
                radial = unit_vector(centre - tangent)
                figure.add(Line(pitch_point, tangent + 8 * outwards))
                figure.add(Line(tangent, centre if self.centre_shown[index] else tangent + 15 * radial))
                square = (radial, radial + outwards, outwards)
                figure.add(polyline((tangent + _RIGHT_ANGLE_MARK * corner for corner in square), Pen.THIN))
                points.append((name, tangent))
                for part in range(1, PARTS):
                    mark = pitch_point + (tangent - pitch_point) * part / PARTS
                    figure.add(Line(mark - 1.2 * radial, mark + 1.2 * radial))
            else:
                tip = pitch_point + outwards * min(6.2 * self.module, self.reach, abs(tangent - pitch_point))
                figure.extend(arrow(pitch_point, tip, Pen.THIN))
                figure.label(name, tip, towards=outwards)
        figure.add(Line(start, end, Pen.THICK), *(filled_circle(point, 0.8) for _, point in points))
        name_points(figure, points)

    def _draw_clearance(self) -> None:
        """Dimension the gap between the first wheel's root circle and the second's tip circle."""
        first, second = self.mesh.wheels
        root, tip = first.root_radius, self.mesh.centre_distance - second.blank_radius
        if (tip - root) / self.scale >= _LEAST_CLEARANCE:
            text = self._size(sym("c"), tip - root)
            dimension(self.figure, self.axis * root / self.scale, self.axis * tip / self.scale, 0, text)
            # The dimension of the pitch lies on the other side of the line of centres.
            self.figure.labels[-1] = replace(self.figure.labels[-1], towards=(-1 + 1j) * self.axis)
            if (tip - root) / self.scale < _LETTERING:  # in the gap it would end at the point 0′
                tail = self.axis * (root / self.scale - _CLEARANCE_TAIL)
                self.figure.labels[-1] = replace(self.figure.labels[-1], anchor=tail, end=None, leader=True)

    def _draw_working_angle(self) -> None:
        """Dimension the angle at the first wheel that shows both O and N, or else at the pitch point."""
        angle = math.degrees(self.mesh.working_angle)
        text = rich(sym("α_w"), " = ", self.words.fixed(angle, 3), "°")
        if shown := [index for index in (0, 1) if self.centre_shown[index] and self.tangent_shown[index]]:
            index = shown[0]
            vertex, start = self.centres[index], self._angle(self.inwards[index], index)
            radius = 0.3 * self.mesh.wheels[index].root_radius / self.scale
        else:
            vertex, start = self.pitch_point, 270 + polar_angle(self.axis)
            radius = min(5.6 * self.module, self.reach - _LETTERING)
            self.figure.extend(Line(vertex, vertex + polar(radius + 3, to)) for to in (start, start + angle))
        angle_dimension(self.figure, vertex, radius, start, start + angle, text)

    def _draw_centre_distance(self) -> None:
        """Dimension the centre distance or, if a centre is left out, state it in the caption."""
        figure = self.figure
        text = length_equals("a_w", self.mesh.centre_distance, self.words, decimals=3)
        if all(self.centre_shown):
            dimension(figure, 0j, self.centres[1], bounds(figure.items).bottom - 16, text)
        else:
            figure.captions[0] = rich(figure.captions[0], "; ", text)
            figure.notes.append(self.words("mesh.centres_beyond"))


def _turned(item: Item, direction: complex) -> Item:
    """Return an item of the diagrams, turned about the origin so that +x points in that direction."""
    if isinstance(item, Line):
        return replace(item, start=item.start * direction, end=item.end * direction)
    assert isinstance(item, Polyline | Fill)  # their lettering is all in labels, and they have no arcs
    return replace(item, points=tuple(point * direction for point in item.points))
