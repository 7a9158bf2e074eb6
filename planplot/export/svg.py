"""SVG at true size. Letters are paths, so no font is needed; each run keeps its words in `aria-label`."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import cache
from itertools import pairwise
from typing import Any

import svgwrite

from planplot.drawing.alphabet import HEIGHT, glyph
from planplot.drawing.lettering import TextRun, printable
from planplot.drawing.primitives import Arc, Box, Circle, Item, Line, Polyline, polar
from planplot.drawing.sheet import Sheet
from planplot.export.paint import Outline, dashes, painting

_UNITS = 20  # letters are drawn in whole numbers, so many to the pen's width


def render(sheets: Sequence[Sheet]) -> list[bytes]:
    return [_document(sheet.layers(), Box(0, 0, sheet.width, sheet.height), sheet.title) for sheet in sheets]


def picture(items: Iterable[Item], box: Box) -> bytes:
    """Return the part of a drawing that lies in `box`, as a file of its own."""
    return _document([("FIGURE", items)], box)


def _document(layers: Iterable[tuple[str, Iterable[Item]]], box: Box, title: str = "") -> bytes:
    width, height = _number(box.width), _number(box.height)
    svg = svgwrite.Drawing(size=(f"{width}mm", f"{height}mm"), viewBox=f"0 0 {width} {height}", debug=False)
    svg.update({"fill": "none", "stroke": "black", "stroke-linecap": "round", "stroke-linejoin": "round"})
    svg["style"] = "background-color:white"
    if title:
        svg.set_desc(title=printable(title))
    merged: dict[str, list[Item]] = defaultdict(list)
    for name, items in layers:
        merged[name] += items
    for name, items in merged.items():
        _Layer(svg, name, complex(box.left, box.top)).paint(items)
    return f'<?xml version="1.0" encoding="utf-8"?>\n{svg.tostring()}\n'.encode()


class _Layer:
    """A group of the document, whose y runs down from the paper's top left `corner`."""

    def __init__(self, svg: Any, name: str, corner: complex) -> None:
        self.svg = svg
        self.group = svg.add(svg.g(id=name))
        self.corner = corner

    def paint(self, items: Iterable[Item]) -> None:
        outlines, fills, runs = painting(items)
        for shape in outlines:
            element = self.group.add(self._outline(shape))
            element["stroke-width"] = shape.pen.width
            if pattern := dashes(shape):
                element["stroke-dasharray"] = " ".join(map(_number, pattern))
        for fill in fills:
            self.group.add(self.svg.path(f"M{self._points(fill.points)}z", fill="black", stroke="none"))
        lettering = self.group.add(self.svg.g(stroke_width=_UNITS))
        for run in runs:
            if data := _letters_path(run.letters):
                lettering.add(self.svg.path(data, transform=self._transform(run), aria_label=run.letters))

    def _outline(self, shape: Outline) -> Any:
        match shape:
            case Line(start, end):
                return self.svg.line(self._pair(start), self._pair(end))
            case Circle(centre, radius):
                return self.svg.circle(self._pair(centre), _number(radius))
            case Polyline(points, _, closed):
                return self.svg.path(f"M{self._points(points)}{'z' if closed else ''}")
            case Arc(centre, radius, start, end):
                # In two halves, since one arc of SVG cannot make a full turn.
                first, *rest = (centre + polar(radius, angle) for angle in (start, (start + end) / 2, end))
                arcs = (f"A{_number(radius)} {_number(radius)} 0 0 0 {self._points([p])}" for p in rest)
                return self.svg.path(f"M{self._points([first])}{''.join(arcs)}")

    def _transform(self, run: TextRun) -> str:
        turn = polar(run.size / HEIGHT / _UNITS, -run.angle)
        x, y = turn * run.narrow, turn * -1j
        axes = " ".join(f"{round(part, 7) + 0:g}" for part in (x.real, x.imag, y.real, y.imag))
        return f"matrix({axes} {self._points([run.at])})"

    def _pair(self, point: complex) -> tuple[str, str]:
        return _number(point.real - self.corner.real), _number(self.corner.imag - point.imag)

    def _points(self, points: Iterable[complex]) -> str:
        return " ".join(" ".join(self._pair(point)) for point in points)


def _letters_path(letters: str) -> str:
    parts, x = [], 0.0
    for letter in letters:
        if data := _letter_path(letter):
            parts.append(f"M{round(x * _UNITS)} 0{data}")
        x += glyph(letter).advance
    return "".join(parts)


@cache
def _letter_path(letter: str) -> str:
    """Return a letter's path from its origin, in relative steps."""
    parts, pen = [], 0j
    for stroke in glyph(letter).strokes:
        points = [complex(round(p.real * _UNITS), round(p.imag * _UNITS)) for p in stroke]
        steps = [end - start for start, end in pairwise(points) if end != start]
        pairs = (f"{step.real:.0f} {step.imag:.0f}" for step in (points[0] - pen, *steps))
        parts.append("m" + " ".join(pairs).replace(" -", "-"))
        pen = points[-1]
    return "".join(parts)


def _number(value: float) -> str:
    return f"{value:.3f}".rstrip("0").rstrip(".")
