"""A machine's graphs: its reduction to the crank, its motor, and its motion."""

import math
from dataclasses import replace

import numpy as np

from planplot.drawing.figure import Figure
from planplot.drawing.graphs.chords import ChordGraph, ChordStage
from planplot.drawing.graphs.graph import Axis, Curve, Graph, Plot, PlotAxes
from planplot.drawing.marks import filled_circle
from planplot.drawing.primitives import Line, Pen, Polyline
from planplot.subjects.dynamics.solve.machine import Dynamics
from planplot.subjects.dynamics.solve.motor import MotorDrive
from planplot.subjects.dynamics.solve.running import MeanLaw, Run, Start
from planplot.subjects.dynamics.tables import sides, symbol
from planplot.subjects.linkage.figures.diagrams import output_axes
from planplot.text.rich import Inline, Symbol
from planplot.text.wording import Words

_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def turn_axis(dynamics: Dynamics) -> Axis:
    """The crank's angle, marked with the numbers of the positions."""
    ticks = [(float(phi), str(k)) for k, phi in enumerate(dynamics.nodes)]
    return Axis(Symbol("φ"), "rad", "φ", ticks)


def _level(period: float, value: float, name: Inline) -> Curve:
    return Curve((0.0, period), (value, value), Pen.DASHED, name)


def inertia_graph(dynamics: Dynamics, words: Words) -> Graph:
    reduction = dynamics.reduction
    curves = [
        Curve(reduction.phi, reduction.inertia),
        _level(reduction.period, reduction.mean_inertia, symbol("mean_inertia", words)),
    ]
    plot = Plot(Axis(symbol("inertia", words), "kg*m2", "I"), curves)
    return Graph(words("dynamics.figure.inertia"), "FORCES_GRAPH", turn_axis(dynamics), [plot], 0.35)


def work_graph(dynamics: Dynamics, words: Words) -> ChordGraph:
    """The reduced moment, integrated by chords; the straight line of the constant moment closes the work."""
    reduction, (given, balancing) = dynamics.reduction, sides(dynamics)
    moments = [
        Curve(reduction.phi, reduction.given_moment, name=symbol(f"{given}_moment", words)),
        _level(reduction.period, reduction.mean_moment, symbol(f"{balancing}_moment", words)),
    ]
    works = [
        Curve(reduction.phi, reduction.work, name=symbol(f"{given}_work", words)),
        Curve(
            (0.0, reduction.period), (0, reduction.work[-1]), Pen.DASHED, symbol(f"{balancing}_work", words)
        ),
    ]
    plots = [Plot(Axis(Symbol("M"), "N*m", "M"), moments), Plot(Axis(Symbol("A"), "J", "A"), works)]
    stage = ChordStage(1, 0, reduction.chords(dynamics.nodes))
    return ChordGraph(
        words("dynamics.figure.work"), "FORCES_GRAPH", turn_axis(dynamics), plots, 0.35, [stage]
    )


def motor_graph(drive: MotorDrive, words: Words) -> Graph:
    motor, greatest = drive.motor, drive.greatest_moment
    knee = max((greatest - drive.intercept) / drive.slope, 0)
    top = min(greatest, drive.intercept)

    def rated_point(figure: Figure, grid: PlotAxes) -> None:
        at, idle = grid.at(motor.speed, motor.moment), grid.at(motor.idle_speed, 0)
        figure.add(
            Polyline((grid.at(0, motor.moment), at, grid.at(motor.speed, 0)), Pen.DASHED),
            filled_circle(at, 0.9),
        )
        figure.label(symbol("rated_moment", words), grid.at(0, motor.moment), at, towards=1j)
        figure.label(symbol("greatest_moment", words), grid.at(0, top), grid.at(knee, top), towards=1j)
        figure.label(symbol("rated_speed", words), grid.at(motor.speed, 0) + 3j, towards=-1 + 1j)
        figure.label(symbol("idle_speed", words), idle + 1j, towards=1 + 1j)

    curve = Curve((0, knee, motor.idle_speed), (top, top, 0))
    plot = Plot(Axis(symbol("motor_moment", words), "N*m", "M"), [curve], decorate=rated_point)
    abscissa = Axis(symbol("motor_speed", words), "rad/s", "ω")
    return Graph(words("dynamics.figure.motor"), "FORCES_GRAPH", abscissa, [plot], 0.5)


def _speed_axis(dynamics: Dynamics) -> Axis:
    return Axis(Symbol("ω", str(dynamics.solved.mechanism.drive.link)), "rad/s", "ω")


def start_graph(
    title: Inline, dynamics: Dynamics, start: Start | None, law: MeanLaw | None, words: Words
) -> Graph:
    """The crank's speed from rest, by the full equation and by the closed form, whichever there are."""
    curves = []
    end = 0.0
    if start:
        run = start.run
        # A start that is over in a small part of a turn would be squeezed against the axis.
        end = min(float(run.time[-1]), 8 * max(start.duration or math.inf, law.duration if law else 0))
        shown = run.time <= end
        curves.append(Curve(run.time[shown], run.omega[shown], name="2" if law else ""))
    if law:
        time = (end or 2 * law.duration) * np.linspace(0, 1, 200) ** 2
        curves.append(Curve(time, law.omega(time), Pen.DASHED, "1"))

    def legend(figure: Figure, _: PlotAxes) -> None:
        if law:
            figure.footnotes.append(
                words("dynamics.legend.both_laws" if start else "dynamics.legend.mean_law")
            )

    plot = Plot(_speed_axis(dynamics), curves, decorate=legend)
    return Graph(title, "VELOCITY_GRAPH", Axis(Symbol("t"), "s", "t"), [plot], 0.45)


def steady_graph(title: Inline, dynamics: Dynamics, run: Run, words: Words) -> Graph:
    def limits(figure: Figure, grid: PlotAxes) -> None:
        for key, value in (("fastest", run.fastest), ("slowest", run.slowest)) if run.fluctuation else ():
            end = grid.at(dynamics.reduction.period, value)
            figure.add(Line(grid.at(0, value), end + 4))
            figure.label(symbol(key, words), end + 4, towards=1)
        figure.footnotes.append(words.equals(symbol("fluctuation", words), run.fluctuation, digits=3))

    omega, epsilon = (
        (run.omega, run.epsilon) if run.fluctuation else (np.full_like(run.phi, run.mean), 0 * run.phi)
    )
    speed = _speed_axis(dynamics)
    acceleration = Axis(Symbol("ε", str(dynamics.solved.mechanism.drive.link)), "rad/s2", "ε")
    plots = [
        Plot(speed, [Curve(run.phi, omega)], from_zero=False, decorate=limits),
        Plot(acceleration, [Curve(run.phi, epsilon)]),
    ]
    return Graph(title, "VELOCITY_GRAPH", turn_axis(dynamics), plots, 0.28)


def output_graph(dynamics: Dynamics, words: Words) -> Graph | None:
    """The output link in the true motion, positive the way that it sets out; None if it has no stroke."""
    solved = dynamics.solved
    if solved.linkage.stroke() is None:
        return None
    place, speed, acceleration = solved.linkage.travel(solved.linkage.output, dynamics.forces.motion)
    place = place - place[0]
    sign = 1 if place.max() >= -place.min() else -1
    plots = [
        Plot(axis, [Curve(dynamics.steady.phi, sign * values)])
        for axis, values in zip(output_axes(solved), (place, speed, acceleration), strict=True)
    ]
    title = words("dynamics.figure.output", link=solved.linkage.output)
    return Graph(title, "VELOCITY_GRAPH", turn_axis(dynamics), plots, 0.24)


def balancing_graph(dynamics: Dynamics, words: Words) -> Graph:
    """A line by equilibrium, dots by power, and under them the difference, magnified by a power of ten."""
    phi, (by_equilibrium, by_power) = dynamics.steady.phi, dynamics.balancing
    moments = [
        Curve(phi, by_equilibrium.round(9), name=symbol("by_equilibrium", words)),
        Curve(dynamics.nodes[:-1], dynamics.at_nodes(by_power).round(9), None, symbol("by_power", words)),
    ]
    every = np.linspace(0, len(phi) - 1, 73).astype(int)
    difference = np.abs(dynamics.discrepancy[every])
    power = -math.floor(math.log10(difference.max() or 1))
    magnified = "Δ·10" + str(power).translate(_RAISED)
    plots = [
        Plot(Axis(replace(symbol("by_equilibrium", words), sup=""), "N*m", "M"), moments),
        Plot(
            Axis(magnified, "%", magnified),
            [Curve(phi[every], difference * 10.0**power, Pen.THIN)],
            height=0.4,
            ordinates=False,
        ),
    ]
    return Graph(words("dynamics.figure.balancing"), "FORCES_GRAPH", turn_axis(dynamics), plots, 0.38)
