"""A figure as a bitmap, for word processors."""

import io
import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import cycle, pairwise

from PIL import Image, ImageDraw

from planplot.drawing.alphabet import HEIGHT
from planplot.drawing.lettering import strokes
from planplot.drawing.primitives import Arc, Box, Circle, Item, path, polar
from planplot.export.ink import Outline, dashes, ink

_INCH = 25.4
_OVERSAMPLING = 2  # pillow does not smooth edges, so it paints larger and then reduces
_MOST_PIXELS = 10e6


def picture(items: Iterable[Item], box: Box, dpi: float = 300) -> bytes:
    """The part of a drawing that lies in `box`, in PNG. A very large one gets fewer dots per inch."""
    density = min(dpi / _INCH, math.sqrt(_MOST_PIXELS / max(box.width * box.height, 1)))
    easel = _Easel(box, density)
    outlines, fills, runs = ink(items)
    for shape in outlines:
        for dash in _broken(_points(shape), dashes(shape)):
            easel.stroke(dash, shape.pen.width)
    for fill in fills:
        easel.fill(fill.points)
    for run in runs:
        for stroke in strokes(run):
            easel.stroke(stroke, run.size / HEIGHT)
    file = io.BytesIO()
    easel.image.reduce(_OVERSAMPLING).save(file, "PNG", dpi=(density * _INCH,) * 2, compress_level=3)
    return file.getvalue()


class _Easel:
    """An image that is painted on in millimetres."""

    def __init__(self, box: Box, density: float) -> None:
        width, height = (_OVERSAMPLING * max(1, round(side * density)) for side in (box.width, box.height))
        self.image = Image.new("L", (width, height), "white")
        self._draw = ImageDraw.Draw(self.image)
        self._box = box
        self._density = density * _OVERSAMPLING

    def stroke(self, points: Sequence[complex], width: float) -> None:
        pixels, breadth = self._pixels(points), max(1, round(width * self._density))
        self._draw.line(pixels, 0, breadth)
        reach = (breadth - 1) / 2
        for x, y in pixels:  # round ends and corners
            self._draw.ellipse((x - reach, y - reach, x + reach, y + reach), 0)

    def fill(self, points: Sequence[complex]) -> None:
        self._draw.polygon(self._pixels(points), 0)

    def _pixels(self, points: Sequence[complex]) -> list[tuple[float, float]]:
        left, top = self._box.left, self._box.top
        return [((p.real - left) * self._density, (top - p.imag) * self._density) for p in points]


def _points(shape: Outline) -> Sequence[complex]:
    """The shape's outline, fine enough for a hinge to look round."""
    if not isinstance(shape, Circle | Arc):
        return path(shape)
    start, end = (shape.start, shape.end) if isinstance(shape, Arc) else (0, 360)
    steps = 3 * len(path(shape))
    return [shape.centre + polar(shape.radius, start + (end - start) * k / steps) for k in range(steps + 1)]


def _broken(points: Sequence[complex], pattern: Sequence[float]) -> Iterator[Sequence[complex]]:
    """The dashes of a line."""
    if not pattern:
        yield points
        return
    parts = cycle(pattern)
    left, inked, dash = next(parts), True, [points[0]]
    for start, end in pairwise(points):
        while abs(end - start) > left:
            start += (end - start) * left / abs(end - start)
            if inked:
                yield [*dash, start]
            left, inked, dash = next(parts), not inked, [start]
        left -= abs(end - start)
        dash.append(end)
    if inked:
        yield dash
