"""Graphs at stated round scale factors, one or several over a common abscissa."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace

import numpy as np
from numpy.typing import ArrayLike, NDArray

from planplot.drawing.figure import Figure, Measured, Panel, round_scales
from planplot.drawing.graphs.axes import AXIS_OVERRUN, Axis, PlotAxes, Span, draw_axes, round_step
from planplot.drawing.hiding import behind
from planplot.drawing.lettering import extent
from planplot.drawing.marks import filled_circle
from planplot.drawing.primitives import Item, Line, Pen, Polyline, Text
from planplot.drawing.scales import user_factor
from planplot.drawing.symbols import Slider
from planplot.text.rich import Inline
from planplot.text.wording import Words

__all__ = ["Axis", "Curve", "Graph", "Plot", "PlotAxes", "drop_close_points"]

DOT_RADIUS = 0.7  # mm
_PLOT_GAP = 14.0  # mm from the foot of one plot to the arrow of the next
_MIN_PLOT_HEIGHT, _TALL_PLOT_HEIGHT = 48.0, 60.0  # mm, unless that is over half of the graph's length
LEAST_READABLE = 12.0  # mm; the height of a plot's values, under which they cannot be measured
_OVERSHOOT = 1.42  # a plot may be this much taller than asked, since round factors lie far apart
_TEXT_GAP, _SHORTEST_PIECE = 0.7, 1.5  # mm from a projection line to lettering, and of a piece of that line
_NOISE = 1e-8  # a curve that stays so near zero is rounding noise
_MIN_STEP, _CORNER_ANGLE = 0.3, 0.2  # mm between a curve's drawn points, unless it turns by so many radians
_ENOUGH_CLEARANCE, _NAME_SPACING = 25.0, 30.0  # mm from a curve's name to other lines, and to other names
_OFF_CENTRE_COST = 0.02  # of each mm from a name to the middle of its curve, in mm of clearance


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
    """Curves against one axis of ordinates."""

    axis: Axis
    curves: Sequence[Curve]
    factor: float | None = None  # fixes the scale factor of the ordinates
    height: float = 1.0  # times the graph's usual height of a plot
    ordinates: bool = True  # whether the abscissa's named ticks are joined to the first curve
    from_zero: bool = True
    decorate: Callable[[Figure, PlotAxes], None] | None = None  # adds a construction of the caller's

    @property
    def span(self) -> Span:
        """The values that the axis must cover."""
        low, high = _span_of([curve.y for curve in self.curves], self.axis)
        if max(high, -low) < _NOISE:
            return Span(0.0, 0.0)
        if self.from_zero or low <= 0 <= high or high - low <= 1e-6 * abs(high):
            return Span(min(low, 0.0), max(high, 0.0))
        step = round_step((high - low) / 5)
        return Span(float(np.floor(low / step - 0.2)) * step, high)


def _span_of(samples: Sequence[ArrayLike], axis: Axis) -> Span:
    values = np.concatenate([*samples, [value for value, _ in axis.ticks or ()]], dtype=float)
    return Span(float(values.min()), float(values.max()))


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
    tall_below: float = field(default=0.0, kw_only=True)  # at scales under this one, the plots are taller
    footnotes: Sequence[Inline] = field(default=(), kw_only=True)
    notes: Sequence[Inline] = field(default=(), kw_only=True)  # as those of a `Figure`
    projected: Sequence[float] = field(default=(), kw_only=True)  # abscissas of lines that join the plots

    @property
    def span(self) -> Span:
        """The values that the abscissa must cover."""
        return _span_of([curve.x for plot in self.plots for curve in plot.curves], self.abscissa)

    def panel(
        self, key: str, words: Words, shortest: float = 90, longest: float = 320, family: str = ""
    ) -> Panel:
        """Return the graph's panel, with its abscissa from `shortest` to `longest` mm long."""
        scales = round_scales(self.span.length, shortest, longest)
        return Panel(key, lambda scale: self.draw(scale, words), scales, family)

    def fixed_factors(self, scale: float) -> list[float | None]:
        """Return the factor of each plot's ordinates where the plot or the user fixes it."""
        return [plot.factor or user_factor(scale, plot.axis.index) for plot in self.plots]

    def factors(self, scale: float) -> list[float]:
        """Return the scale factor of each plot's ordinates."""
        length = self.span.length / scale
        least = _TALL_PLOT_HEIGHT if scale < self.tall_below else _MIN_PLOT_HEIGHT
        usual = max(self.aspect * length, min(least, length / 2)) * _OVERSHOOT
        return [
            fixed or round_scales(plot.span.length, 0, usual * plot.height)[-1]
            for plot, fixed in zip(self.plots, self.fixed_factors(scale), strict=True)
        ]

    def grids(self, scale: float) -> list[PlotAxes]:
        """Return where each plot lies on the paper; the first one's axes cross at the figure's origin."""
        grids: list[PlotAxes] = []
        across = self.span
        for plot, factor in zip(self.plots, self.factors(scale), strict=True):
            up = plot.span
            level = 0.0
            if grids:
                level = grids[-1].bottom - _PLOT_GAP - AXIS_OVERRUN - (up.high - up.base) / factor
            origin = complex(-across.low / scale, level - up.base / factor)
            grids.append(PlotAxes(origin, scale, factor, across, up))
        return grids

    def draw(self, scale: float, words: Words) -> Figure:
        figure = Figure(self.layer, self.title, [words.scale(self.abscissa.index, scale, self.abscissa.unit)])
        figure.footnotes += self.footnotes
        figure.notes += self.notes
        grids = self.grids(scale)
        for number, (plot, grid) in enumerate(zip(self.plots, grids, strict=True)):
            own = replace(figure, items=[])  # it shares the figure's labels and notes, but not its lines
            for curve in plot.curves:
                _draw_curve(own, curve, grid)
            if plot.ordinates and plot.curves and self.abscissa.ticks:
                own.extend(_ordinates(plot.curves[0], grid, [x for x, _ in self.abscissa.ticks]))
            self._construct(own, number, grids, words)
            draw_axes(
                own,
                self.abscissa,
                plot.axis,
                grid,
                words,
                lowest=grid is grids[-1],
                joined=bool(self.projected),
            )
            _name_curves(own, plot.curves, grid)
            figure.extend(own.items)
            if not self._may_be_low(number):
                foot, top = (grid.at(grid.x_span.base, value) for value in grid.y_span)
                figure.marks.append(Measured(plot.axis.symbol, foot, top, LEAST_READABLE))
        if self.projected:
            figure.extend(self._projection_lines(figure, grids))
        return figure

    def _projection_lines(self, figure: Figure, grids: Sequence[PlotAxes]) -> Iterator[Item]:
        """Yield the lines that carry each ordinate on to the next plot. They stop short of lettering."""
        texts = [item for item in figure.items if isinstance(item, Text)]
        boxes = [extent(text).grown(_TEXT_GAP) for text in texts]
        has_row = any(text.at.imag == grids[-1].names_level and text.align == "centre" for text in texts)
        for x in self.projected:
            levels: list[float] = []  # from top to bottom: both ends of each plot's own ordinate
            for plot, grid in zip(self.plots, grids, strict=True):
                curve = plot.curves[0]
                value = float(np.interp(x, np.asarray(curve.x, float), np.asarray(curve.y, float)))
                levels += sorted((grid.at(x, value).imag, grid.corner.imag), reverse=True)
            levels.append(grids[-1].names_level if has_row else levels[-1])
            left = grids[0].at(x, 0).real
            gaps = [Slider(box.centre, 1, box.size / 2) for box in boxes if box.left < left < box.right]
            for top, foot in zip(levels[1::2], levels[2::2], strict=True):
                for piece in behind([Line(complex(left, top), complex(left, foot))], gaps):
                    if isinstance(piece, Line) and abs(piece.end - piece.start) > _SHORTEST_PIECE:
                        yield piece

    def _may_be_low(self, number: int) -> bool:
        """Tell whether a plot may be too low to measure: it is meant to be low, or all its values are 0."""
        return self.plots[number].height < 1 or not self.plots[number].span.length

    def _construct(self, figure: Figure, number: int, grids: Sequence[PlotAxes], words: Words) -> None:
        """Add to a plot what is neither curve nor axis."""
        if decorate := self.plots[number].decorate:
            decorate(figure, grids[number])


def _draw_curve(figure: Figure, curve: Curve, grid: PlotAxes) -> None:
    points = grid.points(curve.x, curve.y)
    if curve.pen and len(points) > 1:
        figure.add(Polyline(tuple(drop_close_points(points).tolist()), curve.pen))
    if curve.dots or not curve.pen:
        figure.extend(filled_circle(point, DOT_RADIUS) for point in points.tolist())


def drop_close_points(points: NDArray[np.complex128]) -> NDArray[np.complex128]:
    """Return the points without those that lie too close to their neighbours; corners and ends are kept."""
    repeated = np.flatnonzero(np.diff(points) == 0)  # such a point would hide the corner of a jump
    points = np.delete(points, repeated)
    steps = np.diff(points)
    stretches = np.floor(np.concatenate([[0], np.cumsum(np.abs(steps))]) / _MIN_STEP)
    keep: NDArray[np.bool_] = np.diff(stretches, prepend=-1) > 0
    keep[1:-1] |= np.abs(np.angle(steps[1:] * steps[:-1].conjugate())) > _CORNER_ANGLE
    keep[-1] = True
    return points[keep]


def _ordinates(curve: Curve, grid: PlotAxes, ticks: Sequence[float]) -> Iterator[Line]:
    xs, ys = np.asarray(curve.x, float), np.asarray(curve.y, float)
    if np.any(np.diff(xs) < 0):
        return  # a loop has several ordinates at one x
    for x in ticks:
        foot, top = grid.at(x, grid.y_span.base), grid.at(x, float(np.interp(x, xs, ys)))
        if xs[0] <= x <= xs[-1] and x != grid.x_span.base and abs(top - foot) > 1:
            yield Line(foot, top)


def _name_curves(figure: Figure, curves: Sequence[Curve], grid: PlotAxes) -> None:
    """Put each name on a leader, from where its curve stands furthest from the others and from the axes."""
    samples = [_even_samples(curve, grid) for curve in curves]
    named: list[complex] = []
    for index, (curve, points) in enumerate(zip(curves, samples, strict=True)):
        if not curve.name:
            continue
        # The axis of ordinates has numbers beside it, so it needs more clearance; a curve needs less.
        offsets = points - grid.corner
        clearance = np.minimum(np.abs(offsets.imag), np.abs(offsets.real) / 2)
        for other in (*samples[:index], *samples[index + 1 :]):
            clearance = np.minimum(clearance, np.abs(points[:, None] - other).min(axis=1) * 3)
        off_centre = np.abs(points.real - points.real.mean())
        score = np.minimum(clearance, _ENOUGH_CLEARANCE) - _OFF_CENTRE_COST * off_centre
        for taken in named:
            score -= np.maximum(_NAME_SPACING - np.abs(points - taken), 0)
        named.append(complex(points[score.argmax()]))
        figure.label(curve.name, named[-1], leader=True)


def _even_samples(curve: Curve, grid: PlotAxes, count: int = 120) -> NDArray[np.complex128]:
    """Return points on paper at equal steps between a curve's ends, or its dots if it has no line."""
    points = grid.points(curve.x, curve.y)
    if not curve.pen:
        return points
    distances = np.concatenate([[0], np.cumsum(np.abs(np.diff(points)))])
    return np.asarray(np.interp(np.linspace(0, distances[-1], count + 2)[1:-1], distances, points), complex)
