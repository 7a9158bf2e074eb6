"""The axes of a graph: arrows, headings, ticks and their numbers."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from planplot.drawing.bounds import bounds, overlap
from planplot.drawing.figure import Figure
from planplot.drawing.labels.obstacles import Obstacles
from planplot.drawing.lettering import extent, width
from planplot.drawing.marks import arrow
from planplot.drawing.primitives import Line, Pen, Text
from planplot.text.rich import Inline, plain, rich
from planplot.text.wording import Words

# Millimetres.
AXIS_OVERRUN = 12.0  # of an axis past its last value
NUMBER_SIZE = 2.5  # of the lettering at the ticks
_TICK = 1.0  # to either side of the axis
_MIN_X_STEP, _MIN_Y_STEP = 14.0, 7.0  # between ticks
_LINE_CLEARANCE, _NUMBER_CLEARANCE = 0.2, 0.8  # of a tick's number
_VALUES_GAP = 7.0  # from the foot of a plot to the line of the abscissa's values
_HANGING = 25.0  # a line that reaches further below a plot leads to another figure

_DEGREES = ("deg", "degree")
_DEGREE_STEPS = (15.0, 30.0, 45.0, 60.0, 90.0, 180.0)
_RADIAN_STEPS = tuple(map(Fraction, ("1/3", "1/2", "1", "2", "1/6", "1/12")))  # times π, the best first


@dataclass(frozen=True)
class Axis:
    symbol: Inline
    unit: str  # a key of `units.toml`
    index: str  # of the scale factor μ
    ticks: Sequence[tuple[float, Inline]] | None = None  # values with their names; by default, round numbers

    @property
    def hides_values(self) -> bool:
        """Whether the ticks are named by something other than their values, such as numbers of positions."""
        names = [(value, plain(name)) for value, name in self.ticks or ()]
        return not all(self._is_value(name, value) for value, name in names if name)

    def _is_value(self, name: str, value: float) -> bool:
        try:
            error = float(name.replace(",", ".").replace("−", "-").removesuffix("°")) - value
        except ValueError:
            return "π" in name
        if self.unit in _DEGREES:  # an angle may be named within one turn
            error = math.remainder(error, 360)
        return abs(error) <= 0.01 * abs(value) + 1e-9


class Span(NamedTuple):
    """The values that an axis covers."""

    low: float
    high: float

    @property
    def length(self) -> float:
        return self.high - self.low

    @property
    def base(self) -> float:
        """The value at which the other axis crosses this one."""
        return 0.0 if self.low <= 0 <= self.high else self.low


class PlotAxes(NamedTuple):
    """One plot's place on the paper. `origin` is where the values 0, 0 lie, perhaps far off the plot."""

    origin: complex
    mu_x: float  # the scale factors
    mu_y: float
    x_span: Span
    y_span: Span

    def at(self, x: float, y: float) -> complex:
        return self.origin + complex(x / self.mu_x, y / self.mu_y)

    def points(self, x: ArrayLike, y: ArrayLike) -> NDArray[np.complex128]:
        offsets = np.asarray(x, float) / self.mu_x + 1j * np.asarray(y, float) / self.mu_y
        return np.asarray(self.origin + offsets, np.complex128)

    @property
    def corner(self) -> complex:
        """Where the axes cross."""
        return self.at(self.x_span.base, self.y_span.base)

    @property
    def bottom(self) -> float:
        """The foot of the plot, or of the numbers under its abscissa."""
        return min(self.at(0, self.y_span.low).imag, self.corner.imag - 2 * NUMBER_SIZE)

    @property
    def names_level(self) -> float:
        """The baseline of the abscissa's numbers, if the plot's lines leave them no room at the axis."""
        return self.at(0, self.y_span.low).imag - 2 * _TICK - NUMBER_SIZE


def round_step(least: float) -> float:
    """Return the least of 1, 2, 5, 10, 20 ... that is not less than the given number."""
    power = math.floor(math.log10(least))
    return next(step for digit in (1, 2, 5, 10) if (step := float(f"{digit}e{power}")) >= least * (1 - 1e-9))


class _TickLabel(NamedTuple):
    tick: complex
    places: Sequence[Text]  # the best first
    needed: bool  # a round number may be left out where there is no room for it; a name may not


def draw_axes(
    figure: Figure,
    abscissa: Axis,
    ordinate: Axis,
    grid: PlotAxes,
    words: Words,
    *,
    lowest: bool = True,
    joined: bool = False,
) -> None:
    """Draw both axes of a plot. Call this last, so that their numbers can keep clear of the rest.

    If the abscissa's ticks hide its values, the `lowest` plot of a column gets a line of values under it.
    A `joined` plot is crossed by projection lines, so its ticks' names may stand on these, under the plot.
    """
    labels = _draw_abscissa(figure, abscissa, grid, words)
    foot = grid.bottom
    if joined and abscissa.ticks:  # the names keep to one row
        labels = [
            label._replace(places=[text for text in label.places if text.at.imag < label.tick.imag])
            for label in labels
        ]
        if None in _free_places(figure, labels):
            labels, foot = [_under_plot(label, grid) for label in labels], min(foot, grid.names_level)
    labels += _draw_ordinate(figure, ordinate, grid, words)
    if lowest and abscissa.hides_values:
        labels = _draw_values(figure, abscissa, grid, foot, words) + labels
    _place_tick_labels(figure, labels)


def _draw_ordinate(figure: Figure, axis: Axis, grid: PlotAxes, words: Words) -> list[_TickLabel]:
    """Draw the vertical axis, with its heading to the left of the arrow and its scale factor to the right."""
    x = grid.corner.real
    tip = complex(x, grid.at(0, grid.y_span.high).imag + AXIS_OVERRUN)
    figure.extend(arrow(complex(x, grid.at(0, grid.y_span.low).imag), tip, Pen.THIN))
    figure.add(Text(tip - 2.5 - 3.5j, words.heading(axis.symbol, axis.unit), align="right"))
    figure.add(Text(tip + 3 - 3.5j, words.scale(axis.index, grid.mu_y, axis.unit)))
    if axis.ticks is not None:
        return [_draw_y_tick(figure, x, value, name, grid, needed=True) for value, name in axis.ticks]
    labels = {value: _draw_y_tick(figure, x, value, name, grid) for value, name in _y_ticks(grid, words)}
    return [label for value, label in labels.items() if value]  # the abscissa numbers the origin


def draw_ruler(figure: Figure, x: float, grid: PlotAxes, words: Words) -> None:
    """Draw the ordinates' round numbers on a line of their own, for an axis that has no room for them."""
    ticks = _y_ticks(grid, words)
    if len(ticks) > 1:
        figure.add(
            Line(complex(x, grid.at(0, grid.y_span.low).imag), complex(x, grid.at(0, grid.y_span.high).imag))
        )
        for value, name in ticks:
            figure.add(_draw_y_tick(figure, x, value, name, grid).places[0])


def _draw_y_tick(
    figure: Figure, x: float, value: float, name: Inline, grid: PlotAxes, needed: bool = False
) -> _TickLabel:
    at = complex(x, grid.at(0, value).imag)
    figure.add(Line(at - _TICK, at + _TICK))
    left = Text(at - 2 * _TICK - 0.5j * NUMBER_SIZE, rich(name), NUMBER_SIZE, "right")
    right = Text(at + 2 * _TICK - 0.5j * NUMBER_SIZE, rich(name), NUMBER_SIZE)
    return _TickLabel(at, [left, right], needed)


def _draw_abscissa(figure: Figure, axis: Axis, grid: PlotAxes, words: Words) -> list[_TickLabel]:
    """Draw the horizontal axis. A number goes under it, or over it where a line is in the way."""
    y = grid.corner.imag
    tip = complex(grid.at(grid.x_span.high, 0).real + AXIS_OVERRUN, y)
    figure.extend(arrow(complex(grid.at(grid.x_span.low, 0).real, y), tip, Pen.THIN))
    # The unit stands only beside numbers that are in that unit.
    figure.add(Text(tip - 5.5 - 6.5j, words.heading(axis.symbol, "" if axis.hides_values else axis.unit)))
    labels = []
    for value, name in _x_ticks(axis, grid, words) if axis.ticks is None else axis.ticks:
        at = complex(grid.at(value, 0).real, y)
        figure.add(Line(at - 1j * _TICK, at + 1j * _TICK))
        levels = (-1j * (_TICK + 1 + NUMBER_SIZE), 1j * (_TICK + 1))
        aside = width(name, NUMBER_SIZE) / 2 + 1.2
        shifts = (0, -aside, aside) if value != grid.x_span.base else (-aside, aside)
        places = [at + shift + level for shift in shifts for level in levels]
        if value == grid.x_span.base and grid.y_span.base:  # aside, it would be the origin of both axes
            places.insert(0, at + levels[0])
        if axis.ticks is None and not value and grid.y_span.low < 0:  # lower down, it would name an ordinate
            places.insert(0, at - aside - _TICK - 0.5j * NUMBER_SIZE)
        texts = [Text(place, rich(name), NUMBER_SIZE, "centre") for place in places]
        if plain(name):
            labels.append(_TickLabel(at, texts, axis.ticks is not None))
    return labels


def _under_plot(label: _TickLabel, grid: PlotAxes) -> _TickLabel:
    """Return a tick's label for the row under the plot. The first keeps clear of the pole's dimension."""
    text = label.places[0]
    aside = width(text.content, NUMBER_SIZE) / 2 + 1.2 if label.tick == grid.corner else 0
    at = complex(label.tick.real + aside, grid.names_level)
    return _TickLabel(at, [replace(text, at=at)], needed=False)


def _draw_values(figure: Figure, axis: Axis, grid: PlotAxes, bottom: float, words: Words) -> list[_TickLabel]:
    """Draw a line under the plot with the abscissa's values: those at its ends, and round ones between."""
    # It passes under the dimensions and numbers that hang from the plot.
    feet = [bounds([item]).bottom for item in figure.items]
    y = min(bottom, *(foot for foot in feet if foot > grid.bottom - _HANGING)) - _VALUES_GAP
    start, end = (complex(grid.at(value, 0).real, y) for value in grid.x_span)
    figure.add(Line(start, end))
    ticks = _multiples_of_pi(grid) if axis.unit == "rad" else []
    if not ticks:
        ends: list[tuple[float, Inline]] = [(value, words.number(value)) for value in grid.x_span]
        clear = 0.7 * _MIN_X_STEP * grid.mu_x
        low, high = grid.x_span.low + clear, grid.x_span.high - clear
        ticks = [ends[0], *(tick for tick in _x_ticks(axis, grid, words) if low < tick[0] < high), ends[1]]
    labels: list[_TickLabel] = []
    for value, name in ticks:
        at = complex(grid.at(value, 0).real, y)
        figure.add(Line(at, at + 1.5j * _TICK))
        aside = width(name, NUMBER_SIZE) / 2 + 1.2
        places = [at + shift - 1j * (_TICK + NUMBER_SIZE) for shift in (0, -aside, aside)]
        texts = [Text(place, rich(name), NUMBER_SIZE, "centre") for place in places]
        labels.append(_TickLabel(at, texts, needed=len(labels) == len(ticks) - 1))
    heading_at = end + complex(width(ticks[-1][1], NUMBER_SIZE) / 2 + 3, -_TICK - NUMBER_SIZE)
    figure.add(Text(heading_at, words.heading(axis.symbol, axis.unit)))
    return labels


def _multiples_of_pi(grid: PlotAxes) -> list[tuple[float, Inline]]:
    """Return ticks such as π/2 and 2π, or none if the abscissa does not run from 0 to one of them."""
    for step in _RADIAN_STEPS:
        count = grid.x_span.high / (step * math.pi)
        roomy = step * math.pi >= _MIN_X_STEP * grid.mu_x
        if (
            roomy
            and round(count) > 1
            and not grid.x_span.low
            and math.isclose(count, round(count), rel_tol=1e-4)
        ):
            return [(k * step * math.pi, _times_pi(k * step)) for k in range(round(count) + 1)]
    return []


def _times_pi(factor: Fraction) -> str:
    numerator = {0: "0", 1: "π"}.get(factor.numerator, f"{factor.numerator}π")
    return numerator if factor.denominator == 1 else f"{numerator}/{factor.denominator}"


def _x_ticks(axis: Axis, grid: PlotAxes, words: Words) -> list[tuple[float, Inline]]:
    least = grid.mu_x * _MIN_X_STEP
    if axis.unit in _DEGREES and 10 < least <= 180:
        steps = [step for step in _DEGREE_STEPS if step >= least]
        marked = {round(value, 6) for value, _ in axis.ticks or ()}  # a value is best read under a position
        return _multiples(next((step for step in steps if step in marked), steps[0]), grid.x_span, words)
    return _multiples(round_step(least), grid.x_span, words)


def _y_ticks(grid: PlotAxes, words: Words) -> list[tuple[float, Inline]]:
    return _multiples(round_step(grid.mu_y * _MIN_Y_STEP), grid.y_span, words)


def _multiples(step: float, span: Span, words: Words) -> list[tuple[float, Inline]]:
    first, last = math.ceil(span.low / step - 1e-6), math.floor(span.high / step + 1e-6)
    decimals = max(0, -math.floor(math.log10(step) + 1e-9))
    return [(k * step, words.fixed(k * step, decimals)) for k in range(first, last + 1)]


def _place_tick_labels(figure: Figure, labels: Sequence[_TickLabel]) -> None:
    for label, text in zip(labels, _free_places(figure, labels), strict=True):
        if text:
            figure.add(text)
        elif label.needed:
            figure.label(label.places[0].content, label.tick, size=NUMBER_SIZE)


def _free_places(figure: Figure, labels: Sequence[_TickLabel]) -> list[Text | None]:
    """Return the first place of each label that touches nothing, or None if it has no such place."""
    boxes = {text: extent(text) for label in labels for text in label.places}
    if not boxes:
        return []
    centres, halves = np.array([(box.centre, box.size / 2) for box in boxes.values()]).T
    clearances = dict(zip(boxes, Obstacles(figure.items).clearance(centres, halves), strict=True))
    places: list[Text | None] = []

    def is_free(text: Text) -> bool:
        spaced, taken = boxes[text].grown(_NUMBER_CLEARANCE), (boxes[other] for other in places if other)
        return clearances[text] > _LINE_CLEARANCE and not any(overlap(spaced, box) for box in taken)

    for label in labels:
        places.append(next(filter(is_free, label.places), None))
    return places
