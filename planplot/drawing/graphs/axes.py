"""The axes of a graph: arrows, headings, ticks and their numbers."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from planplot.drawing.bounds import overlap
from planplot.drawing.figure import Figure
from planplot.drawing.labels.obstacles import Obstacles
from planplot.drawing.lettering import extent, width
from planplot.drawing.marks import arrow
from planplot.drawing.primitives import Box, Line, Pen, Text
from planplot.text.rich import Inline, plain, rich
from planplot.text.wording import Words

HEADROOM = 12.0  # mm that an axis runs on past its last value
NUMBERS = 2.5  # the size of the lettering at the ticks
_TICK = 1.0  # mm to either side of the axis
_TICKS_APART = 14.0  # mm at the least along the abscissa, and half of that up the ordinate


@dataclass(frozen=True)
class Axis:
    """`unit` is a key of the units' wording and `index` that of the scale factor μ.

    `ticks` are values with their names, such as the numbers of positions; by default, round numbers.
    """

    symbol: Inline
    unit: str
    index: str
    ticks: Sequence[tuple[float, Inline]] | None = None


class Span(NamedTuple):
    low: float
    high: float

    @property
    def length(self) -> float:
        return self.high - self.low

    @property
    def base(self) -> float:
        """The value at which the other axis crosses this one."""
        return 0.0 if self.low <= 0 <= self.high else self.low


class Grid(NamedTuple):
    """One plot's place on the paper. `origin` is where the values 0, 0 lie, perhaps far off the plot."""

    origin: complex
    mu_x: float
    mu_y: float
    across: Span
    up: Span

    def at(self, x: float, y: float) -> complex:
        return self.origin + complex(x / self.mu_x, y / self.mu_y)

    def points(self, x: ArrayLike, y: ArrayLike) -> NDArray[np.complex128]:
        offsets = np.asarray(x, float) / self.mu_x + 1j * np.asarray(y, float) / self.mu_y
        return np.asarray(self.origin + offsets, np.complex128)

    @property
    def corner(self) -> complex:
        """Where the axes cross."""
        return self.at(self.across.base, self.up.base)

    @property
    def bottom(self) -> float:
        """The foot of the plot, or of the numbers under its abscissa."""
        return min(self.at(0, self.up.low).imag, self.corner.imag - 2 * NUMBERS)


def round_step(least: float) -> float:
    """The least of 1, 2, 5, 10, 20 ... that is not less than the given number."""
    power = math.floor(math.log10(least))
    return next(step for digit in (1, 2, 5, 10) if (step := float(f"{digit}e{power}")) >= least * (1 - 1e-9))


class _Number(NamedTuple):
    """The places that a tick's number may take, the best first."""

    tick: complex
    texts: Sequence[Text]
    needed: bool  # a round number may be left out where there is no room for it; a name may not


def draw_axes(figure: Figure, abscissa: Axis, ordinate: Axis, grid: Grid, words: Words) -> None:
    """Both axes of a plot. They are drawn last, so that their numbers can keep clear of the rest."""
    across = _draw_abscissa(figure, abscissa, grid, words)
    _add_numbers(figure, across + _draw_ordinate(figure, ordinate, grid, words))


def _draw_ordinate(figure: Figure, axis: Axis, grid: Grid, words: Words) -> list[_Number]:
    """The upright axis, with its heading to the left of the arrow and its scale factor to the right."""
    x = grid.corner.real
    tip = complex(x, grid.at(0, grid.up.high).imag + HEADROOM)
    figure.extend(arrow(complex(x, grid.at(0, grid.up.low).imag), tip, Pen.THIN))
    figure.add(Text(tip - 2.5 - 3.5j, words.heading(axis.symbol, axis.unit), align="right"))
    figure.add(Text(tip + 3 - 3.5j, words.scale(axis.index, grid.mu_y, axis.unit)))
    step = round_step(grid.mu_y * _TICKS_APART / 2)
    numbers = []
    for value, name in _round_ticks(grid.up, step, words) if axis.ticks is None else axis.ticks:
        at = complex(x, grid.at(0, value).imag)
        figure.add(Line(at - _TICK, at + _TICK))
        left, right = at - 2 - 0.5j * NUMBERS, at + 2 - 0.5j * NUMBERS
        texts = [Text(left, rich(name), NUMBERS, "right"), Text(right, rich(name), NUMBERS)]
        if value or axis.ticks is not None:
            numbers.append(_Number(at, texts, axis.ticks is not None))
    return numbers


def draw_ruler(figure: Figure, x: float, grid: Grid, words: Words) -> None:
    """The ordinates' round numbers on a line of their own, for an axis that has no room for them."""
    ticks = _round_ticks(grid.up, round_step(grid.mu_y * _TICKS_APART / 2), words)
    if len(ticks) > 1:
        foot, top = (complex(x, grid.at(0, value).imag) for value in grid.up)
        figure.add(Line(foot, top))
        for value, name in ticks:
            at = complex(x, grid.at(0, value).imag)
            figure.add(Line(at - _TICK, at + _TICK))
            figure.add(Text(at - 2 - 0.5j * NUMBERS, rich(name if value else "0"), NUMBERS, "right"))


def _draw_abscissa(figure: Figure, axis: Axis, grid: Grid, words: Words) -> list[_Number]:
    """The level axis. Each number goes under it, or over it where a curve or an ordinate is in the way."""
    y = grid.corner.imag
    tip = complex(grid.at(grid.across.high, 0).real + HEADROOM, y)
    figure.extend(arrow(complex(grid.at(grid.across.low, 0).real, y), tip, Pen.THIN))
    figure.add(Text(tip - 5.5 - 6.5j, words.heading(axis.symbol, axis.unit)))
    numbers = []
    for value, name in _even_ticks(axis, grid, words) if axis.ticks is None else axis.ticks:
        at = complex(grid.at(value, 0).real, y)
        figure.add(Line(at - 1j * _TICK, at + 1j * _TICK))
        levels = (-1j * (_TICK + 1 + NUMBERS), 1j * (_TICK + 1))
        aside = width(name, NUMBERS) / 2 + 1.2
        shifts = (0, -aside, aside) if value != grid.across.base else (-aside, aside)
        texts = [
            Text(at + shift + level, rich(name), NUMBERS, "centre") for shift in shifts for level in levels
        ]
        if plain(name):
            numbers.append(_Number(at, texts, axis.ticks is not None))
    return numbers


def _even_ticks(axis: Axis, grid: Grid, words: Words) -> list[tuple[float, Inline]]:
    least = grid.mu_x * _TICKS_APART
    if axis.unit in ("deg", "degree") and 10 < least <= 180:
        step = next(float(step) for step in (15, 30, 45, 60, 90, 180) if step >= least)
    else:
        step = round_step(least)
    return _round_ticks(grid.across, step, words)


def _round_ticks(span: Span, step: float, words: Words) -> list[tuple[float, Inline]]:
    first, last = math.ceil(span.low / step - 1e-6), math.floor(span.high / step + 1e-6)
    decimals = max(0, -math.floor(math.log10(step) + 1e-9))
    return [(k * step, words.fixed(k * step, decimals)) for k in range(first, last + 1)]


def _add_numbers(figure: Figure, numbers: Sequence[_Number]) -> None:
    """Put each number in the first of its places that touches nothing."""
    boxes = [extent(text) for number in numbers for text in number.texts]
    if not boxes:
        return
    centres = np.array([box.centre for box in boxes])
    halves = np.array([complex(box.width, box.height) / 2 for box in boxes])
    gaps = Obstacles(figure.items).clearance(centres, halves)
    measured = zip(boxes, gaps.tolist(), strict=True)
    taken: list[Box] = []
    for number in numbers:
        for text, (box, gap) in list(zip(number.texts, measured, strict=False)):
            spaced = box.grown(0.8)
            if gap > 0.2 and not any(overlap(spaced, other) for other in taken):
                figure.add(text)
                taken.append(box)
                break
        else:
            if number.needed:
                figure.label(number.texts[0].content, number.tick, size=NUMBERS)
