"""The drawing of a mesh, and the diagram of specific sliding."""

import math
from typing import NamedTuple

import numpy as np

from planplot.drawing.apparatus import fine_scales, polyline
from planplot.drawing.bounds import bounds
from planplot.drawing.figure import Figure, Panel
from planplot.drawing.graphs.graph import Axis, Curve, Graph, Plot
from planplot.drawing.marks import (
    angle_dimension,
    arc_arrow,
    arrow,
    dimension,
    filled_circle,
    name_points,
    polar_angle,
    unit_vector,
)
from planplot.drawing.primitives import Arc, Circle, Line, Pen, polar
from planplot.drawing.sheet import PAPER_SIZES
from planplot.subjects.gears.figures.circles import WheelCircle, draw_circles, wheel_circles
from planplot.subjects.gears.notation import length_equals
from planplot.subjects.gears.solve.mesh import Mesh
from planplot.text.rich import Inline, Symbol, rich, sym
from planplot.text.wording import Words

_TOOTH_DEPTH = 2.25  # modules, of a standard tooth
_STROKE_SPACING, _STROKE_LENGTH = 1.3, 2.2  # mm, of the strokes that mark an active profile
_RIGHT_ANGLE_MARK = 2.5  # mm
_LEAST_CLEARANCE = 3  # mm of paper; a smaller radial clearance gets no dimension
_LOWEST_SLIDING = -12  # the diagram leaves lower values out, as they grow without bound near N1 and N2
_SLIDING_POINTS = 121

# By the wheel's index: the direction from its centre to the pitch point, as a number and in degrees.
_INWARDS = (1, -1)
_INWARDS_ANGLE = (0, 180)


class _MeshLimits(NamedTuple):
    """What a sheet of some size has room for."""

    tooth_depths: tuple[float, float]  # the least and the greatest, in mm of paper
    centre_reach: float  # modules from the pitch point; a centre that is further off is left out
    tangent_reach: float  # the same for N1 and N2, where the line of action touches the base circles


_LIMITS = {
    "A1": _MeshLimits((45, 90), 20, 10),
    "A2": _MeshLimits((40, 70), 11, 8),
    "A3": _MeshLimits((36, 43), 0, 6.5),
    "A4": _MeshLimits((25, 34), 0, 6.5),
}


def mesh_panel(mesh: Mesh, size: str, words: Words) -> Panel:
    """Return three teeth of each wheel, touching at the pitch point."""
    limits = _LIMITS[size]
    scales = fine_scales(_TOOTH_DEPTH * mesh.wheels[0].module, *limits.tooth_depths)
    return Panel("mesh", lambda scale: _MeshDrawing(mesh, scale, limits, words).draw(), scales)


class _MeshDrawing:
    """The mesh at one scale. The first wheel drives, clockwise."""

    def __init__(self, mesh: Mesh, scale: float, limits: _MeshLimits, words: Words) -> None:
        self.mesh, self.scale, self.words = mesh, scale, words
        self.figure = Figure("SCHEME_MESH", words("mesh.drawing"), [words.scale("l", scale, "m")])
        module = mesh.wheels[0].module
        self.module = module / scale
        self.pitch_point = mesh.point(mesh.pitch_rho) / scale
        self.centres = [centre / scale for centre in mesh.centres]
        self.centre_shown = [radius <= limits.centre_reach * module for radius in mesh.working_radii]
        tangent_distances = (mesh.pitch_rho, mesh.line_length - mesh.pitch_rho)
        self.tangent_shown = [distance <= limits.tangent_reach * module for distance in tangent_distances]

    def draw(self) -> Figure:
        self.figure.footnotes.append(self.words("mesh.legend"))
        for index in (0, 1):
            self._draw_wheel(index)
            self._draw_active_profile(index)
            self._draw_centre(index)
            self._draw_rotation(index)
        self._draw_line_of_action()
        self._draw_clearance()
        self._draw_working_angle()
        self._draw_centre_distance()
        return self.figure

    def _draw_wheel(self, index: int) -> None:
        """Draw three teeth and the circles. The base circle goes on to the line of action."""
        mesh, scale, figure = self.mesh, self.scale, self.figure
        wheel, centre, number = mesh.wheels[index], self.centres[index], str(index + 1)
        direction = mesh.tooth_direction(index, mesh.pitch_rho)
        figure.add(polyline(centre + wheel.outline(-1, 1) * direction / scale))
        circles = wheel_circles(wheel, number)
        if mesh.centre_shift:
            circles.append(WheelCircle(Symbol("r", f"w{number}"), mesh.working_radii[index], Pen.CENTRE))
        middle, half_arc = _polar_angle(direction, index), 3 * 180 / wheel.teeth
        draw_circles(figure, circles, centre, scale, middle + half_arc, middle - half_arc)
        past_tangent = _INWARDS_ANGLE[index] + math.degrees(mesh.working_angle) + 2
        if self.tangent_shown[index] and past_tangent > middle + half_arc:
            figure.add(Arc(centre, wheel.base_radius / scale, middle + half_arc, past_tangent))

    def _draw_active_profile(self, index: int) -> None:
        """Mark the working part of the flank with strokes, and join its foot to the end of contact."""
        mesh, scale, centre = self.mesh, self.scale, self.centres[index]
        inner, outer = sorted(abs(mesh.point(rho) - mesh.centres[index]) for rho in mesh.active_ends)
        radii = np.linspace(inner, outer, max(3, round((outer - inner) / scale / _STROKE_SPACING)))
        involute = np.array([r * np.exp(-1j * mesh.wheels[index].half_angle(r)) for r in radii])
        flank = centre + involute * mesh.tooth_direction(index, mesh.pitch_rho) / scale
        length = min(_STROKE_LENGTH, 0.2 * self.module)
        for point, along in zip(flank, np.gradient(flank), strict=True):
            self.figure.add(Line(complex(point), complex(point + 1j * unit_vector(along) * length)))
        contact_end = mesh.point(mesh.active_ends[index]) / scale
        start, end = sorted(_polar_angle(point - centre, index) for point in (contact_end, flank[0]))
        if end - start > 0.01:
            self.figure.add(Arc(centre, inner / scale, start, end, Pen.DASHED))

    def _draw_centre(self, index: int) -> None:
        """Draw the wheel's centre or, if it is too far off, an arrow that points to it."""
        figure, centre, pitch_point = self.figure, self.centres[index], self.pitch_point
        name, outwards = Symbol("O", str(index + 1)), -_INWARDS[index]
        if self.centre_shown[index]:
            figure.add(Line(pitch_point, centre + 5 * outwards, Pen.CENTRE), Line(centre - 5j, centre + 5j))
            figure.add(Circle(centre, 1.2, Pen.THICK))
            figure.label(name, centre, towards=outwards + 1j, size=5)
        else:
            tip = pitch_point + outwards * min(2.5 * self.module + 22, abs(centre - pitch_point))
            tail = tip - 6 * outwards
            figure.add(Line(pitch_point, tail, Pen.CENTRE), *arrow(tail, tip, Pen.THIN))
            figure.label(name, tip, towards=outwards, size=5)

    def _draw_rotation(self, index: int) -> None:
        """Draw the arrow of ω just inside the root circle."""
        centre, root_radius = self.centres[index], self.mesh.wheels[index].root_radius / self.scale
        radius = max(root_radius - 0.5 * self.module - 4, 0.6 * root_radius)
        sweep = -_INWARDS[index] * min(60.0, math.degrees((self.module + 8) / radius))
        self.figure.extend(arc_arrow(centre, radius, _INWARDS_ANGLE[index], sweep))
        head = centre + polar(radius, _INWARDS_ANGLE[index] + sweep / 3)
        self.figure.label(Symbol("ω", str(index + 1)), head, towards=-_INWARDS[index])

    def _draw_line_of_action(self) -> None:
        """Draw the line out to N1 and N2, or towards them, with its active part ab thick."""
        mesh, figure, pitch_point = self.mesh, self.figure, self.pitch_point
        start, end = (mesh.point(rho) / self.scale for rho in mesh.active_ends)
        points: list[tuple[Inline, complex]] = [("a", start), ("P", pitch_point), ("b", end)]
        for index, outwards in enumerate((unit_vector(start - end), unit_vector(end - start))):
            name, centre = Symbol("N", str(index + 1)), self.centres[index]
            if self.tangent_shown[index]:
                tangent = mesh.point(index * mesh.line_length) / self.scale
                radial = unit_vector(centre - tangent)
                figure.add(Line(pitch_point, tangent + 8 * outwards))
                figure.add(Line(tangent, centre if self.centre_shown[index] else tangent + 15 * radial))
                square = (radial, radial + outwards, outwards)
                figure.add(polyline((tangent + _RIGHT_ANGLE_MARK * corner for corner in square), Pen.THIN))
                points.append((name, tangent))
            else:
                tip = pitch_point + outwards * 6.2 * self.module
                figure.extend(arrow(pitch_point, tip, Pen.THIN))
                figure.label(name, tip, towards=outwards)
        figure.add(Line(start, end, Pen.THICK), *(filled_circle(point, 0.8) for _, point in points))
        name_points(figure, points)

    def _draw_clearance(self) -> None:
        """Dimension the gap between the first wheel's root circle and the second's tip circle."""
        first, second = self.mesh.wheels
        root, tip = first.root_radius, self.mesh.centre_distance - second.blank_radius
        if (tip - root) / self.scale >= _LEAST_CLEARANCE:
            dimension(self.figure, complex(root / self.scale), complex(tip / self.scale), 0, sym("c"))

    def _draw_working_angle(self) -> None:
        """Dimension the angle at the larger wheel that shows both O and N, or else at the pitch point."""
        angle = math.degrees(self.mesh.working_angle)
        text = self.words.equals(sym("α_w"), angle, "deg")
        if shown := [index for index in (1, 0) if self.centre_shown[index] and self.tangent_shown[index]]:
            index = max(shown, key=lambda index: self.mesh.wheels[index].teeth)
            vertex, start = self.centres[index], _INWARDS_ANGLE[index]
            radius = 0.5 * self.mesh.wheels[index].root_radius / self.scale
        else:
            vertex, start = self.pitch_point, 270
            radius = 5.6 * self.module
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
            figure.footnotes.append(self.words("mesh.centres_beyond"))


def _polar_angle(vector: complex, index: int) -> float:
    """Return a vector's direction from a wheel's centre, in degrees that do not jump near the pitch point."""
    return _INWARDS_ANGLE[index] + polar_angle(vector * _INWARDS[index])


def sliding_panel(mesh: Mesh, size: str, words: Words) -> Panel:
    """Return the graph of both wheels' specific sliding along the active part of the line of action."""
    rhos = np.linspace(*mesh.active_ends, _SLIDING_POINTS)
    by_wheel = np.array([mesh.specific_sliding(rho) for rho in rhos]).T
    curves = []
    for number, sliding in enumerate(by_wheel, 1):
        shown = sliding >= _LOWEST_SLIDING
        if np.count_nonzero(shown) > 1:
            curves.append(Curve(rhos[shown] * 1000, sliding[shown], name=Symbol("λ", str(number))))
    ticks = [(rho * 1000, name) for name, rho in mesh.named_points().items()]
    plot = Plot(Axis(sym("λ"), "", "λ"), curves)
    graph = Graph(words("mesh.sliding"), "VELOCITY_SLIDING", Axis(sym("ρ_1"), "mm", "ρ", ticks), [plot], 0.7)
    return graph.panel("mesh-sliding", words, shortest=55, longest=max(90, 0.3 * min(PAPER_SIZES[size])))
