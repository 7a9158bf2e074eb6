"""The drawing of a mesh, and the diagram of specific sliding."""

import math

import numpy as np

from planplot.figures.graph import Axis, Curve, Graph, Plot
from planplot.figures.marks import angle_dimension, arrow, bearing, dimension, dot, name_points, unit
from planplot.figures.wheel import Ring, curve, draw_rings, in_millimetres, rings
from planplot.sheet.bounds import bounds
from planplot.sheet.figure import Figure, Panel, round_scales
from planplot.sheet.primitives import Arc, Circle, Line, Pen
from planplot.sheet.sheet import SIZES
from planplot.solve.mesh import Mesh
from planplot.text import Inline, Symbol, rich, sym
from planplot.wording import Words

# In modules from the pitch point: a centre or a tangent point that is further off is left out.
_FURTHEST_CENTRE = 22
_FURTHEST_TANGENT = 10
_DEEPEST_SLIDING = -12
_LEAST_TOOTH = {"A1": 36, "A2": 26, "A3": 15, "A4": 12}  # its depth on paper


def mesh_panel(mesh: Mesh, size: str, words: Words) -> Panel:
    """Three teeth of each wheel, touching at the pitch point."""

    def draw(scale: float) -> Figure:
        figure = Figure("SCHEME_MESH", words("mesh.drawing"), [words.scale("l", scale, "m")])
        figure.footnotes.append(words("mesh.legend"))
        for index in (0, 1):
            _wheel(figure, mesh, index, scale)
            _active_profile(figure, mesh, index, scale)
        _line_of_action(figure, mesh, scale)
        _centres(figure, mesh, scale, words)
        return figure

    return Panel("mesh", draw, round_scales(2.25 * mesh.wheels[0].module, _LEAST_TOOTH[size], 110))


def _inwards(index: int) -> int:
    """The direction from a wheel's centre to the pitch point."""
    return -1 if index else 1


def _wheel(figure: Figure, mesh: Mesh, index: int, scale: float) -> None:
    wheel, centre = mesh.wheels[index], mesh.centre(index) / scale
    turn = mesh.turn(index, mesh.pole)
    figure.add(curve(centre + wheel.outline(-1, 1) * turn / scale))
    axis, half = 180 * index + bearing(turn * _inwards(index)), 540 / wheel.teeth
    circles = rings(wheel)
    if mesh.centre_shift:
        circles.append(Ring("w", mesh.working_radius(wheel), Pen.CENTRE))
    draw_rings(figure, circles, centre, scale, axis + half, axis - half, str(index + 1))
    tangent = 180 * index + math.degrees(mesh.working_angle)
    if _tangent_shown(mesh, index) and tangent + 2 > axis + half:
        figure.add(Arc(centre, wheel.base_radius / scale, axis + half, tangent + 2))


def _active_profile(figure: Figure, mesh: Mesh, index: int, scale: float) -> None:
    """Strokes along the part of the flank that works, and arcs that carry the ends of contact to it."""
    wheel, centre = mesh.wheels[index], mesh.centre(index) / scale
    inner, outer = mesh.active_radii(index)
    count = max(3, round((outer - inner) / scale / 1.3))
    turn = mesh.turn(index, mesh.pole)
    flank = centre + wheel.involute(np.linspace(inner, outer, count)).conj() * turn / scale
    depth = min(2.2, 0.2 * wheel.module / scale)
    for point, along in zip(flank, np.gradient(flank), strict=True):
        figure.add(Line(complex(point), complex(point + 1j * unit(along) * depth)))
    lowest = mesh.point(mesh.active[index]) / scale
    ends = sorted(180 * index + bearing((end - centre) * _inwards(index)) for end in (lowest, flank[0]))
    if ends[1] - ends[0] > 0.01:
        figure.add(Arc(centre, inner / scale, ends[0], ends[1], Pen.DASHED))


def _tangent_shown(mesh: Mesh, index: int) -> bool:
    return abs(index * mesh.line_length - mesh.pole) <= _FURTHEST_TANGENT * mesh.wheels[0].module


def _centre_shown(mesh: Mesh, index: int) -> bool:
    return mesh.working_radius(mesh.wheels[index]) <= _FURTHEST_CENTRE * mesh.wheels[0].module


def _line_of_action(figure: Figure, mesh: Mesh, scale: float) -> None:
    start, end = (mesh.point(place) / scale for place in mesh.active)
    pole = mesh.point(mesh.pole) / scale
    named: list[tuple[Inline, complex]] = [("a", start), ("P", pole), ("b", end)]
    for index, outwards in enumerate((unit(start - end), unit(end - start))):
        name = Symbol("N", str(index + 1))
        if _tangent_shown(mesh, index):
            tangent, centre = mesh.point(index * mesh.line_length) / scale, mesh.centre(index) / scale
            radial = unit(centre - tangent)
            figure.add(Line(pole, tangent + 8 * outwards))
            figure.add(Line(tangent, centre if _centre_shown(mesh, index) else tangent + 15 * radial))
            corner = (radial, radial + outwards, outwards)
            figure.add(curve((tangent + 2.5 * step for step in corner), Pen.THIN))
            named.append((name, tangent))
        else:
            far = pole + outwards * 7 * mesh.wheels[0].module / scale
            figure.extend(arrow(pole, far, Pen.THIN))
            figure.label(name, far, towards=outwards)
    figure.add(Line(start, end, Pen.THICK), *(dot(at, 0.8) for _, at in named))
    name_points(figure, named)


def _centres(figure: Figure, mesh: Mesh, scale: float, words: Words) -> None:
    pole, module = mesh.point(mesh.pole) / scale, mesh.wheels[0].module / scale
    angle = math.degrees(mesh.working_angle)
    for index in (0, 1):
        name, outwards = Symbol("O", str(index + 1)), -_inwards(index)
        if _centre_shown(mesh, index):
            centre = mesh.centre(index) / scale
            figure.add(Line(pole, centre + 5 * outwards, Pen.CENTRE), Line(centre - 5j, centre + 5j))
            figure.add(Circle(centre, 1.2, Pen.THICK))
            figure.label(name, centre, towards=outwards + 1j, size=5)
        else:
            far = pole + outwards * (5 * module + 15)
            figure.add(Line(pole, far - 6 * outwards, Pen.CENTRE), *arrow(far - 6 * outwards, far, Pen.THIN))
            figure.label(name, far, towards=outwards, size=5)
    shown = [index for index in (1, 0) if _centre_shown(mesh, index)]
    value = words.equals(sym("α_w"), angle, "deg")
    if shown:
        index = max(shown, key=lambda index: mesh.wheels[index].teeth)
        radius = 0.6 * mesh.wheels[index].root_radius / scale
        angle_dimension(figure, mesh.centre(index) / scale, radius, 180 * index, 180 * index + angle, value)
    else:
        figure.add(Line(pole, pole + 6.7j * module))
        angle_dimension(figure, pole, 6.2 * module, 90, 90 + angle, value)
    distance = rich(sym("a_w"), " = ", in_millimetres(mesh.centre_distance, words))
    if len(shown) == 2:
        below = 16 - bounds(figure.items).bottom
        dimension(figure, 0j, mesh.centre(1) / scale, -below, distance)
    else:
        figure.footnotes += [distance, words("mesh.centres_beyond")]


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
    return graph.panel("mesh-sliding", words, shortest=55, longest=SIZES[size][1] * 0.45)
