"""Graphs at stated round scale factors, one or several over a common abscissa."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from planplot.drawing.figure import Figure, Panel, round_scales
from planplot.drawing.graphs.axes import HEADROOM, Axis, Grid, Span, draw_axes, round_step
from planplot.drawing.marks import dot
from planplot.drawing.primitives import Line, Pen, Polyline
from planplot.text.rich import Inline
from planplot.text.wording import Words

__all__ = ["Axis", "Curve", "Graph", "Grid", "Plot", "thinned"]

_BETWEEN = 14.0  # mm from the foot of one plot to the arrow of the next
_LOWEST = 48.0  # mm that a plot is given, unless that is over half of the graph's length
_OVERSHOOT = 1.42  # a plot may be this much taller than asked, since round factors lie far apart
_NOTHING = 1e-8  # a curve that stays so near zero is rounding noise
_FINE = 0.3  # mm; samples that lie closer add nothing to a drawn curve


@dataclass(frozen=True, eq=False)
class Curve:
    """A line through the samples, in which a repeated x is a jump. With no pen, only its dots are drawn."""

    x: ArrayLike
    y: ArrayLike
    pen: Pen | None = Pen.THICK
    name: Inline = ""
    dots: bool = False


@dataclass(frozen=True)
class Plot:
    """Curves against one axis of ordinates.

    `factor` fixes its scale, and `height` is relative to the graph's usual one. `ordinates` joins the
    abscissa's own ticks to the first curve. `decorate` adds a construction of the caller's.
    """

    axis: Axis
    curves: Sequence[Curve]
    factor: float | None = None
    height: float = 1.0
    ordinates: bool = True
    from_zero: bool = True
    decorate: Callable[[Figure, Grid], None] | None = None

    @property
    def span(self) -> Span:
        """The values that the axis must cover."""
        values = [np.asarray(curve.y, float) for curve in self.curves]
        values += [np.array([value for value, _ in self.axis.ticks or ()], float)]
        every = np.concatenate(values)
        low, high = float(every.min()), float(every.max())
        if max(high, -low) < _NOTHING:
            return Span(0.0, 0.0)
        if self.from_zero or low <= 0 <= high or high - low <= 1e-6 * abs(high):
            return Span(min(low, 0.0), max(high, 0.0))
        step = round_step((high - low) / 5)
        return Span(float(np.floor(low / step - 0.2)) * step, high)


class _Sample(NamedTuple):
    curve: Curve
    points: NDArray[np.complex128]  # on paper


@dataclass(frozen=True)
class Graph:
    """Plots stacked over one abscissa, each about `aspect` times as tall as it is long.

    The graph's scale is the factor of its abscissa; those of the ordinates follow from it.
    """

    title: Inline
    layer: str
    abscissa: Axis
    plots: Sequence[Plot]
    aspect: float = 0.4
    footnotes: Sequence[Inline] = field(default=(), kw_only=True)

    @property
    def span(self) -> Span:
        """The values that the abscissa must cover."""
        values = [np.asarray(curve.x, float) for plot in self.plots for curve in plot.curves]
        every = np.concatenate([*values, np.array([value for value, _ in self.abscissa.ticks or ()], float)])
        return Span(float(every.min()), float(every.max()))

    def panel(
        self,
        key: str,
        words: Words,
        shortest: float = 90,
        longest: float = 320,
        family: str = "",
        beside: bool = False,
    ) -> Panel:
        """The graph for the layout, its abscissa from `shortest` to `longest` mm long."""
        scales = round_scales(self.span.length, shortest, longest)
        return Panel(key, lambda scale: self.draw(scale, words), scales, family, beside)

    def factors(self, scale: float) -> list[float]:
        """The scale factor of each plot's ordinates."""
        length = self.span.length / scale
        usual = max(self.aspect * length, min(_LOWEST, length / 2)) * _OVERSHOOT
        return [
            plot.factor or round_scales(plot.span.length, 0, usual * plot.height)[-1] for plot in self.plots
        ]

    def grids(self, scale: float) -> list[Grid]:
        """Where each plot lies on the paper; the first one's axes cross at the figure's origin."""
        grids: list[Grid] = []
        across = self.span
        for plot, factor in zip(self.plots, self.factors(scale), strict=True):
            up = plot.span
            level = 0.0
            if grids:
                level = grids[-1].bottom - _BETWEEN - HEADROOM - (up.high - up.base) / factor
            grids.append(
                Grid(complex(-across.low / scale, level - up.base / factor), scale, factor, across, up)
            )
        return grids

    def draw(self, scale: float, words: Words) -> Figure:
        figure = Figure(self.layer, self.title, [words.scale(self.abscissa.index, scale, self.abscissa.unit)])
        figure.footnotes += self.footnotes
        grids = self.grids(scale)
        for number, (plot, grid) in enumerate(zip(self.plots, grids, strict=True)):
            own = Figure(
                self.layer, captions=figure.captions, footnotes=figure.footnotes, labels=figure.labels
            )
            samples = [_Sample(curve, grid.points(curve.x, curve.y)) for curve in plot.curves]
            for sample in samples:
                _draw_curve(own, sample)
            if plot.ordinates and samples and self.abscissa.ticks:
                own.extend(_ordinates(samples[0].curve, grid, [x for x, _ in self.abscissa.ticks]))
            self._construct(own, number, grids, words)
            draw_axes(own, self.abscissa, plot.axis, grid, words)
            _name_curves(own, samples, grid)
            figure.extend(own.items)
        return figure

    def _construct(self, figure: Figure, number: int, grids: Sequence[Grid], words: Words) -> None:
        """Add to a plot what is neither curve nor axis."""
        if decorate := self.plots[number].decorate:
            decorate(figure, grids[number])


def _draw_curve(figure: Figure, sample: _Sample) -> None:
    curve, points = sample
    if curve.pen and len(points) > 1:
        figure.add(Polyline(tuple(thinned(points).tolist()), curve.pen))
    if curve.dots or not curve.pen:
        figure.extend(dot(point, 0.7) for point in points.tolist())


def thinned(points: NDArray[np.complex128]) -> NDArray[np.complex128]:
    """The points less those that crowd their neighbours; corners and ends are kept."""
    steps = np.diff(points)
    passed = np.floor(np.concatenate([[0], np.cumsum(np.abs(steps))]) / _FINE)
    keep: NDArray[np.bool_] = np.diff(passed, prepend=-1) > 0
    keep[1:-1] |= np.abs(np.angle(steps[1:] * steps[:-1].conjugate())) > 0.2
    keep[-1] = True
    return points[keep]


def _ordinates(curve: Curve, grid: Grid, ticks: Sequence[float]) -> Iterator[Line]:
    xs, ys = np.asarray(curve.x, float), np.asarray(curve.y, float)
    if np.any(np.diff(xs) < 0):
        return  # a loop has no one ordinate
    for x in ticks:
        foot, top = grid.at(x, grid.up.base), grid.at(x, float(np.interp(x, xs, ys)))
        if xs[0] <= x <= xs[-1] and x != grid.across.base and abs(top - foot) > 1:
            yield Line(foot, top)


def _name_curves(figure: Figure, samples: Sequence[_Sample], grid: Grid) -> None:
    """Put each name on a leader, from where its curve stands furthest from the others and from the axes."""
    stations = [_stations(sample) for sample in samples]
    named: list[complex] = []
    for number, (sample, own) in enumerate(zip(samples, stations, strict=True)):
        if not sample.curve.name:
            continue
        apart = np.minimum(np.abs(own.imag - grid.corner.imag), np.abs(own.real - grid.corner.real) / 2)
        for other in (*stations[:number], *stations[number + 1 :]):
            apart = np.minimum(apart, np.abs(own[:, None] - other).min(axis=1) * 3)
        merit = np.minimum(apart, 25) - 0.02 * np.abs(own.real - own.real.mean())
        for taken in named:
            merit -= np.maximum(30 - np.abs(own - taken), 0)
        named.append(complex(own[merit.argmax()]))
        figure.label(sample.curve.name, named[-1], leader=True)


def _stations(sample: _Sample) -> NDArray[np.complex128]:
    """Points at equal steps along a curve, or its dots if it has no line."""
    if not sample.curve.pen:
        return sample.points
    passed = np.concatenate([[0], np.cumsum(np.abs(np.diff(sample.points)))])
    return np.asarray(np.interp(np.linspace(0, passed[-1], 122)[1:-1], passed, sample.points), complex)
