"""The two constructions that find a flywheel."""

import math

import numpy as np

from planplot.figures.dynamics_graphs import turn_axis
from planplot.figures.dynamics_tables import symbol
from planplot.figures.graph import Axis, Curve, Graph, Grid, Plot
from planplot.figures.marks import angle_dimension, dimension, dot, name_points
from planplot.sheet.figure import Figure
from planplot.sheet.primitives import Line, Pen
from planplot.solve.dynamics import Dynamics
from planplot.solve.flywheel import Flywheel
from planplot.solve.reduction import TURN
from planplot.text import Symbol, joined
from planplot.wording import Words

_OVERRUN = 0.12  # of a tangent past its point of contact, as a share of the greatest inertia


def energy_graph(dynamics: Dynamics, words: Words) -> Graph:
    """The surplus of work; with a flywheel, Mertsalov's subtraction of the links' energy from it."""
    phi, flywheel = dynamics.reduction.phi, dynamics.flywheel
    surplus = symbol("surplus", words)
    if flywheel is None:
        plot = Plot(Axis(surplus, "J", "T"), [Curve(phi, dynamics.reduction.surplus)])
        return Graph(words("dynamics.figure.surplus"), "FORCES_GRAPH", turn_axis(dynamics), [plot], 0.35)

    def tangents(figure: Figure, grid: Grid) -> None:
        ends = []
        for name, k, away in zip("ab", flywheel.extremes, (1j, -1j), strict=True):
            at = grid.at(float(phi[k]), float(flywheel.wheel_energy[k]))
            ends.append(complex(grid.at(TURN, 0).real + 22, at.imag))
            figure.add(Line(at - min(12, at.real - grid.corner.real), ends[-1] + 2), dot(at, 0.8))
            figure.label(name, at, towards=away)
        swing = abs(ends[0] - ends[1])
        if swing > 1:
            dimension(figure, ends[1], ends[0], 0, words.equals("ab", round(swing, 1), "mm"))
        figure.footnotes.append(words.equals(symbol("mertsalov", words), flywheel.mertsalov, "kg*m2"))

    energies = [
        Curve(phi, dynamics.reduction.surplus, name=surplus),
        Curve(phi, flywheel.link_energy, Pen.DASHED, symbol("link_energy", words)),
    ]
    plots = [
        Plot(Axis(Symbol("T"), "J", "T"), energies),
        Plot(
            Axis(symbol("wheel_energy", words), "J", "T"),
            [Curve(phi, flywheel.wheel_energy)],
            decorate=tangents,
        ),
    ]
    return Graph(words("dynamics.figure.mertsalov"), "FORCES_GRAPH", turn_axis(dynamics), plots, 0.35)


def tangent_angles(flywheel: Flywheel, grid: Grid) -> list[float]:
    """ψ of the upper and of the lower tangent on paper, in degrees."""
    return [math.degrees(math.atan(grid.mu_x / grid.mu_y * speed**2 / 2)) for speed in flywheel.speeds]


def energy_mass_graph(dynamics: Dynamics, flywheel: Flywheel, words: Words) -> Graph:
    """Wittenbauer's curve with its two tangents, which cut the segment kl off the axis of energy."""
    inertia, surplus = dynamics.reduction.varying_inertia, dynamics.reduction.surplus
    # Links without mass leave a curve of no width, and level tangents that need some length to be seen.
    overrun = _OVERRUN * float(inertia.max()) or 0.1 * flywheel.fluctuation * flywheel.inertia or 1.0
    curves = [Curve(inertia, surplus)]
    for intercept, speed, k in zip(flywheel.intercepts, flywheel.speeds, flywheel.touching, strict=True):
        ends = np.array([0, max(inertia[k], 3 * overrun) + overrun])
        curves.append(Curve(ends, intercept + ends * speed**2 / 2, Pen.THIN))

    def construction(figure: Figure, grid: Grid) -> None:
        places = grid.points(dynamics.at_nodes(inertia), dynamics.at_nodes(surplus)).tolist()
        figure.extend(dot(at, 0.7) for at in places)
        name_points(figure, [(str(number), at) for number, at in enumerate(places)], within=2)
        upper, lower = (grid.at(0, intercept) for intercept in flywheel.intercepts)
        radius = min(28.0, 3.5 * overrun / grid.mu_x)
        stated = []
        for at, index, angle in zip(
            (upper, lower), ("max", "min"), tangent_angles(flywheel, grid), strict=True
        ):
            figure.add(dot(at, 0.9), Line(at, at + radius + 3))
            angle_dimension(figure, at, radius, 0, angle, Symbol("ψ", index))
            stated.append(words.equals(Symbol("ψ", index), angle, "deg"))
        name_points(figure, [("k", upper), ("l", lower)])
        if abs(upper - lower) > 1:
            aside = math.copysign(18, (upper - lower).imag)
            dimension(figure, lower, upper, aside, words.equals("kl", round(abs(upper - lower), 1), "mm"))
        result = words.equals(symbol("wittenbauer", words), flywheel.wittenbauer, "kg*m2")
        figure.footnotes.append(joined("; ", [*stated, result]))

    plot = Plot(Axis(symbol("surplus", words), "J", "T"), curves, decorate=construction)
    abscissa = Axis(symbol("varying_inertia", words), "kg*m2", "I")
    return Graph(words("dynamics.figure.wittenbauer"), "FORCES_GRAPH", abscissa, [plot], 0.85)
