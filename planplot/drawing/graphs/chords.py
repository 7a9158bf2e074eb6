"""Graphical differentiation and integration, drawn with their poles and rays.

A ray from the pole, H to the left of the derivative's axis, is parallel to a chord of the function, and
cuts the derivative's ordinate off that axis. So the scale factors are tied: μ_y = μ_y′ · μ_x · H.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise, product
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from planplot.drawing.figure import Figure, round_scales
from planplot.drawing.graphs.axes import NUMBERS, draw_ruler
from planplot.drawing.graphs.graph import Axis, Curve, Graph, Grid, Plot
from planplot.drawing.marks import dimension, dot
from planplot.drawing.primitives import Line, Polyline
from planplot.numeric.chords import Chords, smooth
from planplot.text.rich import Inline, Symbol, joined, plain
from planplot.text.wording import Words

_SHORTEST_POLE = 20.0  # mm
_LONGEST_POLE = 0.3  # of the graph's length
_RULER = 11.0  # mm left of a pole
_NUMBERED = 9.0  # mm; rays are numbered if their intervals are so wide
_SAMPLES = 10  # of a smooth curve in each interval


class Stage(NamedTuple):
    """The chords of one plot, and the plot that their slopes make."""

    function: int
    derivative: int
    chords: Chords


@dataclass(frozen=True)
class ChordGraph(Graph):
    """A graph whose plots are joined by the chord construction."""

    stages: Sequence[Stage] = ()

    def poles(self, scale: float) -> list[float]:
        """The pole distance H of each stage, in mm."""
        return self._poles(scale, self.factors(scale))

    def factors(self, scale: float) -> list[float]:
        """Round factors near the usual ones, such that the poles stand at handy distances."""
        usual = super().factors(scale)
        length = self.span.length / scale
        longest = max(_LONGEST_POLE * length, 2 * _SHORTEST_POLE)
        for function, derivative, _ in self.stages:
            # A derivative that is nothing beside its function is not blown up to fill its plot.
            plot, reach = self.plots[derivative], usual[function] / scale
            if not plot.factor and (not plot.span.length or reach / usual[derivative] > length):
                usual[derivative] = round_scales(reach, 0, longest)[-1]
        ladders = [
            (plot.factor,) if plot.factor else round_scales(factor, 0.39, 2.01)
            for plot, factor in zip(self.plots, usual, strict=True)
        ]

        def unhandiness(factors: Sequence[float]) -> float:
            changes = [math.log(factor / own) for factor, own in zip(factors, usual, strict=True)]
            return sum(2 * abs(change) for change in changes) + sum(
                2.5 * max(math.log(_SHORTEST_POLE / pole), math.log(pole / longest), 0)
                + 0.5 * (abs(2 * pole - round(2 * pole)) > 1e-6)
                for pole in self._poles(scale, factors)
            )

        return min((list(factors) for factors in product(*ladders)), key=unhandiness)

    def _poles(self, scale: float, factors: Sequence[float]) -> list[float]:
        return [factors[stage.function] / (factors[stage.derivative] * scale) for stage in self.stages]

    def _construct(self, figure: Figure, number: int, grids: Sequence[Grid], words: Words) -> None:
        grid = grids[number]
        poles = self._poles(grid.mu_x, [each.mu_y for each in grids])
        for order, (stage, pole) in enumerate(zip(self.stages, poles, strict=True), 1):
            if number == stage.function:
                figure.add(Polyline(tuple(grid.points(stage.chords.x, stage.chords.y).tolist())))
            if number == stage.derivative:
                _draw_rays(figure, stage.chords, grid, pole, str(order) if len(poles) > 1 else "", words)
                _number_rays(figure, stage.chords, grid, self.abscissa)
        super()._construct(figure, number, grids, words)


def differentiation(
    title: Inline,
    layer: str,
    abscissa: Axis,
    axes: Sequence[Axis],
    chords: Chords,
    curve: Curve | None = None,
) -> ChordGraph:
    """A function with its derivatives under it, one for each axis after the first.

    `curve` is the function itself, if more is known of it than its values at the nodes.
    """
    x = _between(chords.x)
    plots = [Plot(axes[0], [curve or Curve(x, smooth(chords.x, chords.y, x, chords.periodic))])]
    stages = []
    for number, axis in enumerate(axes[1:], 1):
        plots.append(Plot(_bare(axis), [Curve(x, chords.derivative(x))]))
        stages.append(Stage(number - 1, number, chords))
        chords = chords.again()
    return ChordGraph(title, layer, abscissa, plots, min(0.4, 0.9 / len(plots)), stages)


def integration(
    title: Inline, layer: str, abscissa: Axis, given: Plot, result: Plot, chords: Chords, name: Inline = ""
) -> ChordGraph:
    """A function with its integral under it. The integral, called `name`, joins `result`'s curves."""
    x = _between(chords.x)
    integral = Curve(x, smooth(chords.x, chords.y, x), name=name)
    given = replace(given, axis=_bare(given.axis), from_zero=True)
    plots = [given, replace(result, curves=[integral, *result.curves])]
    return ChordGraph(title, layer, abscissa, plots, stages=[Stage(1, 0, chords)])


def _bare(axis: Axis) -> Axis:
    """An axis that rays end on has no room for numbers; they go on a ruler beyond the pole."""
    return replace(axis, ticks=())


def _between(nodes: ArrayLike) -> ArrayLike:
    """The nodes, with equal steps between each two."""
    xs = np.asarray(nodes, float)
    return np.append(np.linspace(xs[:-1], xs[1:], _SAMPLES, endpoint=False, axis=1), xs[-1])


def _draw_rays(figure: Figure, chords: Chords, grid: Grid, distance: float, index: str, words: Words) -> None:
    """The pole, its rays, and each ordinate carried across to the middle of its interval."""
    corner = grid.corner
    pole = corner - distance
    figure.add(Line(pole, corner), dot(pole, 0.7))
    figure.label(Symbol("P", index), pole, towards=-1)
    for point in grid.points(chords.middles, chords.slopes).tolist():
        cut = complex(corner.real, point.imag)
        if abs(cut - corner) > 0.05:
            figure.add(Line(pole, cut), Line(cut, point))
        figure.add(dot(point, 0.7))
    below = max(corner.imag - grid.bottom, 6.0) + 3
    dimension(figure, pole, corner, -below, words.equals(Symbol("H", index), distance, "mm", 5))
    draw_ruler(figure, pole.real - _RULER, grid, words)


def _number_rays(figure: Figure, chords: Chords, grid: Grid, abscissa: Axis) -> None:
    """Each ray is named for its chord, `2–3`, at the point that it gives, if the nodes have numbers."""
    names = [
        next((name for at, name in abscissa.ticks or () if abs(at - node) < 0.01 * grid.mu_x), "")
        for node in chords.x
    ]
    if all(map(plain, names)) and np.median(np.diff(chords.x)) / grid.mu_x >= _NUMBERED:
        for ends, point in zip(
            pairwise(names), grid.points(chords.middles, chords.slopes).tolist(), strict=True
        ):
            outward = 1j if point.imag >= grid.corner.imag else -1j
            figure.label(joined("–", ends), point, towards=outward, size=NUMBERS)
