"""The drawing of a mesh, and the diagram of specific sliding."""

import math
from typing import NamedTuple

import numpy as np

from planplot.drawing.apparatus import close_scales, curve
from planplot.drawing.bounds import bounds
from planplot.drawing.figure import Figure, Panel
from planplot.drawing.graphs.graph import Axis, Curve, Graph, Plot
from planplot.drawing.marks import (
    angle_dimension,
    arrow,
    bearing,
    dimension,
    dot,
    name_points,
    turning_arrow,
    unit,
)
from planplot.drawing.primitives import Arc, Circle, Line, Pen, polar
from planplot.drawing.sheet import SIZES
from planplot.subjects.gears.figures.wheel import Ring, draw_rings, in_millimetres, rings
from planplot.subjects.gears.solve.mesh import Mesh
from planplot.text.rich import Inline, Symbol, rich, sym
from planplot.text.wording import Words

_DEEPEST_SLIDING = -12


class _Room(NamedTuple):
    """What a sheet has room for."""

    tooth: tuple[float, float]  # the least and the greatest depth of a tooth on paper
    centre: float  # modules from the pitch point; a centre that is further off is left out
    tangent: float  # the same for the points at which the line of action touches the base circles


_ROOM = {
    "A1": _Room((45, 90), 20, 10),
    "A2": _Room((40, 70), 11, 8),
    "A3": _Room((36, 43), 0, 6.5),
    "A4": _Room((25, 34), 0, 6.5),
}


def mesh_panel(mesh: Mesh, size: str, words: Words) -> Panel:
    """Three teeth of each wheel, touching at the pitch point."""
    room = _ROOM[size]
    scales = close_scales(2.25 * mesh.wheels[0].module, *room.tooth)
    return Panel("mesh", lambda scale: _Picture(mesh, scale, room, words).draw(), scales)


def _inwards(index: int) -> int:
    """The direction from a wheel's centre to the pitch point."""
    return -1 if index else 1


class _Picture:
    """The mesh in millimetres of paper. The first wheel drives, clockwise."""

    def __init__(self, mesh: Mesh, scale: float, room: _Room, words: Words) -> None:
        self.mesh, self.scale, self.words = mesh, scale, words
        self.figure = Figure("SCHEME_MESH", words("mesh.drawing"), [words.scale("l", scale, "m")])
        module = mesh.wheels[0].module
        self.module, self.pole = module / scale, mesh.point(mesh.pole) / scale
        self.centres = [mesh.centre(index) / scale for index in (0, 1)]
        self.centre_shown = [mesh.working_radius(wheel) <= room.centre * module for wheel in mesh.wheels]
        self.tangent_shown = [abs(end - mesh.pole) <= room.tangent * module for end in (0, mesh.line_length)]

    def draw(self) -> Figure:
        self.figure.footnotes.append(self.words("mesh.legend"))
        for index in (0, 1):
            self._wheel(index)
            self._active_profile(index)
            self._centre(index)
            self._rotation(index)
        self._line_of_action()
        self._clearance()
        self._working_angle()
        self._centre_distance()
        return self.figure

    def _wheel(self, index: int) -> None:
        mesh, scale, figure = self.mesh, self.scale, self.figure
        wheel, centre, turn = mesh.wheels[index], self.centres[index], mesh.turn(index, mesh.pole)
        figure.add(curve(centre + wheel.outline(-1, 1) * turn / scale))
        axis, half = 180 * index + bearing(turn * _inwards(index)), 540 / wheel.teeth
        circles = rings(wheel)
        if mesh.centre_shift:
            circles.append(Ring("w", mesh.working_radius(wheel), Pen.CENTRE))
        draw_rings(figure, circles, centre, scale, axis + half, axis - half, str(index + 1))
        tangent = 180 * index + math.degrees(mesh.working_angle)
        if self.tangent_shown[index] and tangent + 2 > axis + half:
            figure.add(Arc(centre, wheel.base_radius / scale, axis + half, tangent + 2))

    def _active_profile(self, index: int) -> None:
        """Strokes along the part of the flank that works, and arcs that carry the ends of contact to it."""
        mesh, scale, centre = self.mesh, self.scale, self.centres[index]
        inner, outer = mesh.active_radii(index)
        radii = np.linspace(inner, outer, max(3, round((outer - inner) / scale / 1.3)))
        flank = centre + mesh.wheels[index].involute(radii).conj() * mesh.turn(index, mesh.pole) / scale
        depth = min(2.2, 0.2 * self.module)
        for point, along in zip(flank, np.gradient(flank), strict=True):
            self.figure.add(Line(complex(point), complex(point + 1j * unit(along) * depth)))
        lowest = mesh.point(mesh.active[index]) / scale
        ends = sorted(180 * index + bearing((end - centre) * _inwards(index)) for end in (lowest, flank[0]))
        if ends[1] - ends[0] > 0.01:
            self.figure.add(Arc(centre, inner / scale, ends[0], ends[1], Pen.DASHED))

    def _centre(self, index: int) -> None:
        figure, centre = self.figure, self.centres[index]
        name, outwards = Symbol("O", str(index + 1)), -_inwards(index)
        if self.centre_shown[index]:
            figure.add(Line(self.pole, centre + 5 * outwards, Pen.CENTRE), Line(centre - 5j, centre + 5j))
            figure.add(Circle(centre, 1.2, Pen.THICK))
            figure.label(name, centre, towards=outwards + 1j, size=5)
        else:
            reach = min(2.5 * self.module + 22, abs(centre - self.pole))
            far = self.pole + outwards * reach
            figure.add(Line(self.pole, far - 6 * outwards, Pen.CENTRE))
            figure.extend(arrow(far - 6 * outwards, far, Pen.THIN))
            figure.label(name, far, towards=outwards, size=5)

    def _rotation(self, index: int) -> None:
        centre, root = self.centres[index], self.mesh.wheels[index].root_radius / self.scale
        radius = max(root - 0.5 * self.module - 4, 0.6 * root)
        sweep = min(60.0, math.degrees((self.module + 8) / radius))
        self.figure.extend(turning_arrow(centre, radius, 180 * index, -_inwards(index) * sweep))
        head = centre + polar(radius, 180 * index - _inwards(index) * sweep / 3)
        self.figure.label(Symbol("ω", str(index + 1)), head, towards=-_inwards(index))

    def _line_of_action(self) -> None:
        mesh, figure, pole = self.mesh, self.figure, self.pole
        start, end = (mesh.point(place) / self.scale for place in mesh.active)
        named: list[tuple[Inline, complex]] = [("a", start), ("P", pole), ("b", end)]
        for index, outwards in enumerate((unit(start - end), unit(end - start))):
            name, centre = Symbol("N", str(index + 1)), self.centres[index]
            if self.tangent_shown[index]:
                tangent = mesh.point(index * mesh.line_length) / self.scale
                radial = unit(centre - tangent)
                figure.add(Line(pole, tangent + 8 * outwards))
                figure.add(Line(tangent, centre if self.centre_shown[index] else tangent + 15 * radial))
                corner = (radial, radial + outwards, outwards)
                figure.add(curve((tangent + 2.5 * step for step in corner), Pen.THIN))
                named.append((name, tangent))
            else:
                far = pole + outwards * 6.2 * self.module
                figure.extend(arrow(pole, far, Pen.THIN))
                figure.label(name, far, towards=outwards)
        figure.add(Line(start, end, Pen.THICK), *(dot(at, 0.8) for _, at in named))
        name_points(figure, named)

    def _clearance(self) -> None:
        """On the line of centres, between the first wheel's root circle and the second's tip circle."""
        first, second = self.mesh.wheels
        root, tip = first.root_radius, self.mesh.centre_distance - second.blank_radius
        if (tip - root) / self.scale >= 3:
            dimension(self.figure, complex(root / self.scale), complex(tip / self.scale), 0, sym("c"))

    def _working_angle(self) -> None:
        """At a centre that is joined to its tangent point, or else at the pitch point."""
        angle = math.degrees(self.mesh.working_angle)
        value = self.words.equals(sym("α_w"), angle, "deg")
        joined = [index for index in (1, 0) if self.centre_shown[index] and self.tangent_shown[index]]
        if joined:
            index = max(joined, key=lambda index: self.mesh.wheels[index].teeth)
            radius = 0.5 * self.mesh.wheels[index].root_radius / self.scale
            angle_dimension(self.figure, self.centres[index], radius, 180 * index, 180 * index + angle, value)
        else:
            radius = 5.6 * self.module
            self.figure.extend(Line(self.pole, self.pole + polar(radius + 3, 270 + by)) for by in (0, angle))
            angle_dimension(self.figure, self.pole, radius, 270, 270 + angle, value)

    def _centre_distance(self) -> None:
        figure = self.figure
        distance = rich(sym("a_w"), " = ", in_millimetres(self.mesh.centre_distance, self.words))
        if all(self.centre_shown):
            dimension(figure, 0j, self.centres[1], bounds(figure.items).bottom - 16, distance)
        else:
            figure.captions[0] = rich(figure.captions[0], "; ", distance)
            figure.footnotes.append(self.words("mesh.centres_beyond"))


def sliding_panel(mesh: Mesh, size: str, words: Words) -> Panel:
    start, end = mesh.active
    places = np.linspace(start, end, 121)
    values = np.array([mesh.sliding(place) for place in places]).T
    curves = [
        Curve(places[shown] * 1000, own[shown], name=Symbol("λ", str(number)))
        for number, own in enumerate(values, 1)
        if (shown := own >= _DEEPEST_SLIDING).sum() > 1
    ]
    marks = {"a": start, "b": end} | ({"P": mesh.pole} if start < mesh.pole < end else {})
    ticks = sorted((place * 1000, name) for name, place in marks.items())
    along = Axis(sym("ρ_1"), "mm", "ρ", ticks)
    graph = Graph(
        words("mesh.sliding"), "VELOCITY_SLIDING", along, [Plot(Axis(sym("λ"), "", "λ"), curves)], 0.7
    )
    return graph.panel("mesh-sliding", words, shortest=55, longest=max(90, 0.3 * min(SIZES[size])))
