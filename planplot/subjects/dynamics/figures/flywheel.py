"""The two constructions that find a flywheel."""

import math

import numpy as np

from planplot.drawing.figure import Figure
from planplot.drawing.graphs.graph import Axis, Curve, Graph, Plot, PlotAxes
from planplot.drawing.marks import angle_dimension, dimension, filled_circle, name_points
from planplot.drawing.primitives import Line, Pen
from planplot.subjects.dynamics.figures.graphs import cycle_axis
from planplot.subjects.dynamics.solve.flywheel import Flywheel
from planplot.subjects.dynamics.solve.machine import Dynamics
from planplot.subjects.dynamics.tables import symbol
from planplot.text.rich import Rich, Symbol, joined
from planplot.text.wording import Words

_OVERRUN = 0.12  # of a tangent past its point of contact, as a share of the greatest inertia


def energy_graph(dynamics: Dynamics, words: Words) -> Graph:
    """Return the surplus of work; with a flywheel, Mertsalov's subtraction of the links' energy from it."""
    phi, flywheel = dynamics.reduction.phi, dynamics.flywheel
    surplus = symbol("surplus", words)
    if flywheel is None:
        plot = Plot(Axis(surplus, "J", "T"), [Curve(phi, dynamics.reduction.surplus)])
        return Graph(words("dynamics.figure.surplus"), "FORCES_GRAPH", cycle_axis(dynamics), [plot], 0.35)

    def tangents(figure: Figure, grid: PlotAxes) -> None:
        a, b = (grid.at(float(phi[k]), float(flywheel.wheel_energy[k])) for k in flywheel.extremes)
        left, right = grid.corner.real, grid.at(dynamics.reduction.period, 0).real
        # The dimension stands midway between two ordinates, near the extreme that is further from the ends.
        inner = min(a.real, b.real, key=lambda x: abs(2 * x - left - right))
        step = (right - left) / dynamics.solved.cycle.count
        x = left + step * (min((inner - left) // step, dynamics.solved.cycle.count - 1) + 0.5)
        for name, at, away in (("a", a, 1j), ("b", b, -1j)):
            start, end = max(min(at.real - 12, x - 3), left), min(max(at.real + 12, x + 3), right)
            figure.add(Line(complex(start, at.imag), complex(end, at.imag)), filled_circle(at, 0.8))
            figure.label(name, at, towards=away)
        segment = _dimension(figure, "ab", complex(x, b.imag), complex(x, a.imag), 0, words)
        result = words.equals(symbol("mertsalov", words), flywheel.mertsalov, "kg*m2")
        figure.footnotes.append(joined("; ", [segment, result]))

    energies = [
        Curve(phi, dynamics.reduction.surplus, name=surplus),
        Curve(phi, flywheel.link_energy, Pen.DASHED, symbol("link_energy", words)),
    ]
    remainder = Curve(phi, flywheel.wheel_energy)
    plots = [
        Plot(Axis(Symbol("T"), "J", "T"), energies),
        Plot(Axis(symbol("wheel_energy", words), "J", "T"), [remainder], decorate=tangents),
    ]
    return Graph(words("dynamics.figure.mertsalov"), "FORCES_GRAPH", cycle_axis(dynamics), plots, 0.35)


def _dimension(figure: Figure, name: str, foot: complex, top: complex, left: float, words: Words) -> Rich:
    """Dimension an upright segment, `left` mm to the left of it, and state its signed length."""
    length = (top - foot).imag
    if abs(length) > 1:
        dimension(figure, foot, top, math.copysign(left, length), name)
    return words.equals(name, length, "mm")


def tangent_angles(flywheel: Flywheel, grid: PlotAxes) -> list[float]:
    """Return ψ of the upper and of the lower tangent on paper, in degrees."""
    return [math.degrees(math.atan(grid.mu_x / grid.mu_y * speed**2 / 2)) for speed in flywheel.speeds]


def energy_mass_graph(dynamics: Dynamics, flywheel: Flywheel, words: Words) -> Graph:
    """Return Wittenbauer's curve with its two tangents, which cut the segment kl off the axis of energy."""
    inertia, surplus = dynamics.reduction.varying_inertia, dynamics.reduction.surplus
    # Links without mass leave a curve of no width, and level tangents that need some length to be seen.
    overrun = _OVERRUN * float(inertia.max()) or 0.1 * flywheel.fluctuation * flywheel.inertia or 1.0
    curves = [Curve(inertia, surplus)]
    for intercept, speed, k in zip(
        flywheel.intercepts, flywheel.speeds, flywheel.tangent_points, strict=True
    ):
        ends = np.array([0, max(inertia[k], 3 * overrun) + overrun])
        curves.append(Curve(ends, intercept + ends * speed**2 / 2, Pen.THIN))

    def construction(figure: Figure, grid: PlotAxes) -> None:
        places = grid.points(dynamics.at_positions(inertia), dynamics.at_positions(surplus)).tolist()
        figure.extend(filled_circle(at, 0.7) for at in places)
        name_points(figure, [(str(number), at) for number, at in enumerate(places)], within=2)
        upper, lower = (grid.at(0, intercept) for intercept in flywheel.intercepts)
        radius = min(28.0, 3.5 * overrun / grid.mu_x)
        stated, angles = [], tangent_angles(flywheel, grid)
        for at, index, angle in zip((upper, lower), ("max", "min"), angles, strict=True):
            figure.add(filled_circle(at, 0.9), Line(at, at + radius + 3))
            angle_dimension(figure, at, radius, 0, angle, Symbol("ψ", index))
            stated.append(words.equals(Symbol("ψ", index), angle, "deg"))
        name_points(figure, [("k", upper), ("l", lower)])
        stated.append(_dimension(figure, "kl", lower, upper, 18, words))
        result = words.equals(symbol("wittenbauer", words), flywheel.wittenbauer, "kg*m2")
        figure.footnotes.append(joined("; ", [*stated, result]))

    plot = Plot(Axis(symbol("surplus", words), "J", "T"), curves, decorate=construction)
    abscissa = Axis(symbol("varying_inertia", words), "kg*m2", "I")
    return Graph(words("dynamics.figure.wittenbauer"), "FORCES_GRAPH", abscissa, [plot], 0.85)
