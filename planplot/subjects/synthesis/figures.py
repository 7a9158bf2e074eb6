"""The construction of a synthesis: the linkage in its two extreme positions."""

import math
from collections.abc import Sequence

from planplot.drawing import symbols
from planplot.drawing.figure import Figure, Panel, round_scales
from planplot.drawing.marks import angle_dimension, bearing, dimension, name_points, unit
from planplot.drawing.primitives import Arc, Box, Circle, Line, Pen, polar
from planplot.drawing.symbols import Block
from planplot.drawing.table import table_panel
from planplot.subjects.synthesis.solve import CrankRocker, Design, RodDesign, SliderCrank, SlottedLink
from planplot.subjects.synthesis.tables import design_table
from planplot.text.rich import Inline, Symbol
from planplot.text.wording import Words

_PENS = (Pen.THICK, Pen.PHANTOM)  # of the first extreme position and of the second


def design_panels(design: Design, mirror: bool, words: Words) -> list[Panel]:
    def draw(scale: float) -> Figure:
        return _Construction(design, scale, mirror, words).draw()

    places = [*design.tips, *(design.crank * way for way in (1, 1j, -1, -1j))]
    if isinstance(design, CrankRocker | SlottedLink):
        places.append(design.pivot)
    box = Box.around(places)
    return [
        Panel("synthesis", draw, round_scales(max(box.width, box.height), 130, 300)),
        table_panel("synthesis-table", design_table(design, words), "SCHEME_TABLE"),
    ]


class _Construction:
    def __init__(self, design: Design, scale: float, mirror: bool, words: Words) -> None:
        self.design, self.scale, self.mirror, self.words = design, scale, mirror, words
        self.figure = Figure("SCHEME_SYNTHESIS", words("synthesis.figure"), [words.scale("l", scale, "m")])
        self.tips = [self.paper(at) for at in design.tips]
        self.pins = [self.paper(at) for at in design.pins]
        self.hinges = [0j, *self.tips, *self.pins]
        self.names: list[tuple[Inline, complex]] = [("O", 0j)]
        self._name("A", self.pins)
        self._name("B", self.tips)

    def paper(self, at: complex) -> complex:
        return (-at.conjugate() if self.mirror else at) / self.scale

    def draw(self) -> Figure:
        design, figure = self.design, self.figure
        figure.add(Circle(0j, design.crank / self.scale, Pen.CENTRE))
        if isinstance(design, CrankRocker):
            self._rocker(design)
        if isinstance(design, SliderCrank):
            self._slider(design)
        if isinstance(design, SlottedLink):
            self._slotted_link(design)
        if isinstance(design, RodDesign):
            self._rods()
        figure.extend(symbols.hinge(at) for at in self.hinges)
        name_points(figure, self.names)
        return figure

    def _rods(self) -> None:
        far, near = self.tips
        self._bar(0j, far, Pen.THICK)
        self._bar(self.pins[1], near, Pen.PHANTOM)
        self._stand(0j, [far, near, self.pins[1]])
        if self.design.overlap > 1:
            crank = abs(self.pins[0])
            radius = (crank + abs(near)) / 2 if abs(near) > crank + 8 else 0.6 * min(crank, abs(near))
            self._angle(0j, radius, near, far, Symbol("θ"))

    def _twice_crank(self) -> None:
        """An arc about O cuts the shorter of the two distances off the longer."""
        far, near = self.tips
        apart = bearing(far / near)
        past = math.copysign(math.degrees(symbols.HINGE / abs(near)), apart)
        if abs(apart) > 2 * abs(past):
            start, end = sorted((bearing(near) + past, bearing(near) + apart + 2 * past))
            self.figure.add(Arc(0j, abs(near), start, end))
        dimension(self.figure, abs(near) * unit(far), far, math.copysign(12, apart), ("2", Symbol("l", "OA")))

    def _rocker(self, design: CrankRocker) -> None:
        pivot = self._pivot(design.pivot)
        for tip, pen in zip(self.tips, _PENS, strict=True):
            self._bar(pivot, tip, pen)
        first, second = (self.paper(at) - pivot for at in design.extremes)
        self._swing(pivot, first, second, Symbol("Δψ"))
        self._twice_crank()
        if not self.mirror and 5 < (angle := design.task.angle % 360) < 180:
            radius = 0.22 * abs(first)
            self.figure.add(Line(pivot + 1.5, pivot + radius + 3))
            angle_dimension(self.figure, pivot, radius, 0, angle, Symbol("ψ", "0"))
        self.figure.extend(symbols.bar(0j, pivot, Pen.CENTRE, self.hinges))

    def _slider(self, design: SliderCrank) -> None:
        figure, (far, near) = self.figure, self.tips
        along = unit(far - near)
        foot = self.paper(1j * design.along * design.offset)
        side = -1 if (foot / along).imag < -1e-9 else 1
        blocks = [Block(tip, along) for tip in self.tips]
        figure.add(blocks[0].outline(), blocks[1].outline(Pen.THIN))
        figure.extend(symbols.fixed_guide(blocks[0], side if abs(foot) > 1e-6 else -1))
        figure.extend(symbols.bar(foot - 6 * along, far + 14 * along, Pen.CENTRE, self.hinges))
        dimension(figure, near, far, side * 16, self.words.equals(Symbol("H"), design.task.stroke, "m"))
        if abs(foot) > 2:
            dimension(figure, 0j, foot, side * (design.crank / self.scale + 10), Symbol("e"))

    def _slotted_link(self, design: SlottedLink) -> None:
        figure, pivot = self.figure, self._pivot(design.pivot)
        for pin, tip, pen in zip(self.pins, self.tips, _PENS, strict=True):
            block = Block(pin, unit(tip - pivot))
            figure.add(block.outline(Pen.THICK if pen is Pen.THICK else Pen.THIN))
            figure.extend(symbols.bar(pivot, tip, pen, self.hinges, [block]))
            self._bar(0j, pin, pen)
        self._stand(0j, self.pins)
        self._swing(
            pivot, self.tips[0] - pivot, self.tips[1] - pivot, Symbol("θ"), 0.4 * abs(self.pins[0] - pivot)
        )
        top = pivot + 1j * design.lever / self.scale
        figure.extend(symbols.bar(pivot, top + 5j, Pen.CENTRE, self.hinges))
        left, right = sorted(self.tips, key=lambda at: at.real)
        above = design.rise / self.scale + 14
        dimension(figure, left, right, above, self.words.equals(Symbol("H"), design.task.stroke, "m"))
        if design.task.rod:
            self._ram(design, design.task.rod)

    def _ram(self, design: SlottedLink, rod: float) -> None:
        reach = math.sqrt(rod**2 - design.rise**2 / 4)
        ram = self.paper(complex(design.tips[0].real - reach, design.guide))
        self.hinges.append(ram)
        self.names.append((Symbol("D", "1"), ram))
        self._bar(self.tips[0], ram, Pen.THICK)
        way = unit((self.tips[1] - self.tips[0]).real)
        end = complex(self.tips[1].real, ram.imag)
        self.figure.add(Block(ram, 1).outline(), *symbols.fixed_guide(Block(ram, 1), -1))
        self.figure.extend(symbols.bar(ram - 12 * way, end + 8 * way, Pen.CENTRE, self.hinges))

    def _pivot(self, at: complex) -> complex:
        pivot = self.paper(at)
        self.hinges.append(pivot)
        self.names.append(("C", pivot))
        self._stand(pivot, [tip - pivot for tip in self.tips])
        return pivot

    def _swing(
        self, pivot: complex, first: complex, second: complex, name: Inline, radius: float = 0
    ) -> None:
        """The path of the tip, and the angle between the two arms."""
        gap, turn = math.degrees(symbols.HINGE / abs(first)), bearing(second / first)
        low, high = sorted((bearing(first), bearing(first) + turn))
        if high - low > 2 * gap:
            self.figure.add(Arc(pivot, abs(first), low + gap, high - gap, Pen.CENTRE))
        self._angle(pivot, radius or 0.45 * abs(first), first, second, name)

    def _angle(self, vertex: complex, radius: float, first: complex, second: complex, name: Inline) -> None:
        start = bearing(first)
        angle_dimension(self.figure, vertex, radius, start, start + bearing(second / first), name)

    def _bar(self, start: complex, end: complex, pen: Pen) -> None:
        self.figure.extend(symbols.bar(start, end, pen, self.hinges))

    def _stand(self, at: complex, taken: Sequence[complex]) -> None:
        ways = [polar(1, angle) for angle in (-90, 90, 180, 0)]
        self.figure.extend(symbols.support(at, symbols.clearest(ways, taken, 55)))

    def _name(self, letter: str, places: Sequence[complex]) -> None:
        self.names += [(Symbol(letter, str(number)), at) for number, at in enumerate(places, 1)]
