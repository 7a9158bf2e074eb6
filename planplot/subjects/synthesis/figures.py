"""The construction of a synthesis: the linkage in its two extreme positions, and in its worst one.

Bare numbers are millimetres of paper, or degrees.
"""

import math
from collections.abc import Iterator, Sequence

from planplot.drawing import symbols
from planplot.drawing.figure import Figure, Panel, Part, round_scales
from planplot.drawing.marks import (
    angle_dimension,
    arrow,
    dimension,
    filled_circle,
    name_points,
    polar_angle,
    unit_vector,
)
from planplot.drawing.primitives import Arc, Box, Circle, Line, Pen, polar
from planplot.drawing.symbols import Slider
from planplot.drawing.table import table_panel
from planplot.subjects.synthesis import solve
from planplot.subjects.synthesis.tables import design_quantities, design_table
from planplot.text.rich import Inline, Symbol
from planplot.text.wording import Words

_PENS = (Pen.THICK, Pen.PHANTOM)  # of the first extreme position and of the second
_FURTHEST_CENTRE = 1.3  # times OB′: an auxiliary circle of greater radius is drawn without its centre
_TRANSMISSION_ARC = 16.0  # the greatest radius of the arc of γ
_ARC_OVERRUN = 10.0  # of a construction arc past the point that it finds


def synthesis_parts(synthesis: solve.Synthesis, size: str, words: Words) -> Iterator[Part]:
    """Yield a part with no title, which opens the first sheet of the linkage."""
    design = synthesis.design

    def draw(scale: float) -> Figure:
        figure = _ExtremePositions(design, scale, synthesis.mirrored, words).draw()
        if isinstance(design, solve.SlottedLinkDesign) and design.task.centres is None:
            figure.notes.append(words("synthesis.assumed.centres"))
        if synthesis.speed_assumed:
            figure.notes.append(words("synthesis.assumed.speed"))
        return figure

    places = [*design.extremes, design.crank * (1 + 1j), design.crank * (-1 - 1j)]
    if isinstance(design, solve.CrankRockerDesign | solve.SlottedLinkDesign):
        places.append(design.pivot)
    if isinstance(design, solve.SliderCrankDesign):
        places.append(_drawn_centre(design) or 0j)
    box = Box.around(places)
    scales = round_scales(max(box.width, box.height), shortest=160 if size == "A1" else 130, longest=300)
    table = table_panel("synthesis-table", design_table(design, words), "SCHEME_TABLE")
    yield Part("", [Panel("synthesis", draw, scales), table])


def _drawn_centre(design: solve.SliderCrankDesign) -> complex | None:
    """Return the centre of the auxiliary circle, if there is one and it lies near enough to be drawn."""
    centre = design.auxiliary_centre
    return centre if centre and abs(centre) < _FURTHEST_CENTRE * abs(design.extremes[0]) else None


class _ExtremePositions:
    """`extremes` (B′, B″) and `pins` (A′, A″) are on paper. Hinges and names are drawn last."""

    def __init__(self, design: solve.LinkageDesign, scale: float, mirrored: bool, words: Words) -> None:
        self.design, self.scale, self.mirrored, self.words = design, scale, mirrored, words
        self.figure = Figure("SCHEME_SYNTHESIS", words("synthesis.figure"), [words.scale("l", scale, "m")])
        self.rows = design_quantities(design, words)
        self.extremes = [self.on_paper(at) for at in design.extremes]
        self.pins = [self.on_paper(at) for at in design.crank_pins]
        self.hinges = [0j, *self.extremes, *self.pins]
        self.names: list[tuple[Inline, complex]] = [("O", 0j)]
        for letter, points in (("A", self.pins), ("B", self.extremes)):
            self.names += [(Symbol(letter + primes), at) for primes, at in zip("′″", points, strict=True)]

    def on_paper(self, at: complex) -> complex:
        """Return where a point of the linkage lies on paper."""
        return (-at.conjugate() if self.mirrored else at) / self.scale

    def draw(self) -> Figure:
        design, figure = self.design, self.figure
        figure.add(Circle(0j, design.crank / self.scale, Pen.CENTRE))
        if isinstance(design, solve.CouplerDesign):
            self._draw_worst_position(design)
        if isinstance(design, solve.CrankRockerDesign):
            self._draw_rocker(design)
        if isinstance(design, solve.SliderCrankDesign):
            self._draw_slider(design)
        if isinstance(design, solve.SlottedLinkDesign):
            self._draw_slotted_link(design)
        if isinstance(design, solve.CouplerDesign):
            self._draw_crank_and_coupler()
        figure.extend(symbols.hinge(at) for at in self.hinges)
        name_points(figure, self.names)
        return figure

    def _draw_worst_position(self, design: solve.CouplerDesign) -> None:
        """Draw the linkage in thin lines where its transmission angle is least, and dimension that angle."""
        pin, joint = map(self.on_paper, design.worst_position)
        self.hinges += [pin, joint]
        self.names += [(Symbol("A", "γ"), pin), (Symbol("B", "γ"), joint)]
        self._draw_bar(0j, pin, Pen.THIN)
        self._draw_bar(pin, joint, Pen.THIN)
        if isinstance(design, solve.CrankRockerDesign):
            normal = self.on_paper(design.pivot) - joint  # to the path of B
            self._draw_bar(joint, joint + normal, Pen.THIN)
        else:
            normal = math.copysign(1, (pin / 1j / self._stroke).real) * 1j * self._stroke
        self._mark_transmission(joint, pin - joint, normal)
        self.figure.notes.append(self.words("synthesis.legend.worst"))

    @property
    def _stroke(self) -> complex:
        """The vector from B″ to B′."""
        return self.extremes[0] - self.extremes[1]

    def _mark_transmission(self, joint: complex, rod: complex, normal: complex) -> None:
        """Dimension γ_min: the acute angle between the rod's line and the normal to the joint's path."""
        radius = min(_TRANSMISSION_ARC, 0.4 * abs(rod))
        if (rod / normal).real < 0:
            rod = -rod
            self._draw_bar(joint, joint + (radius + 2) * unit_vector(rod), Pen.THIN)
        if not isinstance(self.design, solve.CrankRockerDesign):  # a rocker is itself that normal
            self._draw_bar(joint, joint + (radius + 2) * unit_vector(normal), Pen.THIN)
        self._mark_angle(joint, radius, normal, rod, self.rows["transmission"].equation_text(self.words))

    def _draw_auxiliary_circle(self, centre: complex, with_centre: bool) -> None:
        """Draw the arc through B′, B″ and O, from whose points the stroke is seen at the angle θ."""
        figure, (far, near) = self.figure, self.extremes
        radius, start = abs(centre), polar_angle(far - centre)
        chord_sweep = polar_angle((near - centre) / (far - centre))
        sweep = chord_sweep + polar_angle(-centre / (near - centre))
        low, high = sorted((start, start + sweep))
        overrun = math.degrees(_ARC_OVERRUN / radius)
        figure.add(Arc(centre, radius, low - overrun, high + overrun))
        figure.notes.append(self.words("synthesis.legend.circle"))
        stated = self.words.equals(Symbol("r", "Q"), radius * self.scale, "m")
        if not with_centre:
            # The arrow comes from outside, between B″ and O, because the links lie inside the arc.
            outwards = polar(1, start + (chord_sweep + sweep) / 2)
            rim = centre + radius * outwards
            figure.extend(arrow(rim + 20 * outwards, rim, Pen.THIN))
            figure.label(stated, rim + 20 * outwards, towards=outwards)
            figure.notes.append(self.words("synthesis.legend.far_centre"))
            return
        for point in self.extremes:
            self._draw_bar(centre, point, Pen.THIN)
        figure.add(filled_circle(centre))
        self.names.append(("Q", centre))
        figure.label(stated, centre, far)
        self._mark_angle(centre, min(25, 0.3 * radius), far - centre, near - centre, ("2", Symbol("θ")))

    def _draw_crank_and_coupler(self) -> None:
        far, near = self.extremes
        self._draw_bar(0j, far, Pen.THICK)
        self._draw_bar(self.pins[1], near, Pen.PHANTOM)
        self._draw_support(0j, [at for at in self.hinges if at])
        if self.design.overlap_angle > 1:
            crank = abs(self.pins[0])
            # The arc of θ lies between the crank's circle and B″ if there is room, or else inside both.
            radius = (crank + abs(near)) / 2 if abs(near) > crank + 8 else 0.6 * min(crank, abs(near))
            self._mark_angle(0j, radius, near, far, Symbol("θ"))

    def _mark_twice_crank(self) -> None:
        """Dimension OB′ − OB″ = 2·OA. An arc about O carries B″ onto the line OB′."""
        far, near = self.extremes
        between = polar_angle(far / near)
        overrun = math.copysign(math.degrees(symbols.HINGE_RADIUS / abs(near)), between)
        if abs(between) > 2 * abs(overrun):
            start, end = sorted((polar_angle(near) + overrun, polar_angle(near) + between + 2 * overrun))
            self.figure.add(Arc(0j, abs(near), start, end))
        dimension(
            self.figure,
            abs(near) * unit_vector(far),
            far,
            math.copysign(_TRANSMISSION_ARC + 9, between),
            ("2", Symbol("l", "OA")),
        )

    def _draw_rocker(self, design: solve.CrankRockerDesign) -> None:
        pivot = self._draw_pivot(design.pivot)
        for point, pen in zip(self.extremes, _PENS, strict=True):
            self._draw_bar(pivot, point, pen)
        first, second = (self.on_paper(at) - pivot for at in design.swing_ends)
        self._mark_swing(pivot, first, second, Symbol("ψ"), 0.45 * abs(first))
        self._mark_twice_crank()
        angle = design.task.angle % 360
        if not self.mirrored and 5 < angle < 180:
            radius = 0.22 * abs(first)
            self.figure.add(Line(pivot + 1.5, pivot + radius + 3))
            angle_dimension(self.figure, pivot, radius, 0, angle, Symbol("ψ", "0"))
        self.figure.extend(symbols.bar(0j, pivot, Pen.CENTRE, self.hinges))

    def _draw_slider(self, design: solve.SliderCrankDesign) -> None:
        figure, (far, near) = self.figure, self.extremes
        along = unit_vector(far - near)
        foot = self.on_paper(1j * design.along * design.offset)
        side = -1 if (foot / along).imag < -1e-9 else 1
        blocks = [Slider(point, along) for point in self.extremes]
        figure.add(blocks[0].outline(), blocks[1].outline(Pen.THIN))
        figure.extend(symbols.fixed_guide(blocks[0], side if abs(foot) > 1e-6 else -1))
        if centre := design.auxiliary_centre:
            self._draw_auxiliary_circle(self.on_paper(centre), _drawn_centre(design) is not None)
        figure.extend(symbols.bar(foot - 6 * along, far + 14 * along, Pen.CENTRE, self.hinges))
        dimension(figure, near, far, side * 16, self.words.equals(Symbol("H"), design.task.stroke, "m"))
        if abs(foot) > 2:
            dimension(figure, 0j, foot, side * (design.crank / self.scale + 10), Symbol("e"))

    def _draw_slotted_link(self, design: solve.SlottedLinkDesign) -> None:
        figure, pivot = self.figure, self._draw_pivot(design.pivot)
        for pin, point, pen in zip(self.pins, self.extremes, _PENS, strict=True):
            block = Slider(pin, unit_vector(point - pivot))
            figure.add(block.outline(Pen.THICK if pen is Pen.THICK else Pen.THIN))
            figure.extend(symbols.bar(pivot, point, pen, self.hinges, [block]))
            self._draw_bar(0j, pin, pen)
        self._draw_support(0j, self.pins)
        figure.add(Circle(pivot / 2, abs(pivot) / 2))  # it cuts the crank's circle where the tangents touch
        figure.notes.append(self.words("synthesis.legend.tangents"))
        first, second = (at - pivot for at in self.extremes)
        self._mark_swing(pivot, first, second, Symbol("θ"), 0.4 * abs(self.pins[0] - pivot))
        top = pivot + 1j * design.slotted_link / self.scale
        figure.extend(symbols.bar(pivot, top + 5j, Pen.CENTRE, self.hinges))
        left, right = sorted(self.extremes, key=lambda at: at.real)
        above = design.sagitta / self.scale + 14
        dimension(figure, left, right, above, self.words.equals(Symbol("H"), design.task.stroke, "m"))
        if design.task.rod:
            self._draw_ram(design, design.task.rod)
        else:
            pin, right_angle = self.pins[0], self.words.equals(Symbol("γ"), 90, "deg")
            self._mark_angle(pin, min(11, 0.6 * abs(pin)), -pin, pin - pivot, right_angle)

    def _draw_ram(self, design: solve.SlottedLinkDesign, rod: float) -> None:
        """Draw the rod BD and the ram D in the first extreme position."""
        projection = math.sqrt(rod**2 - design.sagitta**2 / 4)
        ram = self.on_paper(complex(design.extremes[0].real - projection, design.guide_level))
        self.hinges.append(ram)
        self.names.append((Symbol("D′"), ram))
        self._mark_transmission(ram, self.extremes[0] - ram, -1j)
        self._draw_bar(self.extremes[0], ram, Pen.THICK)
        along = unit_vector((self.extremes[1] - self.extremes[0]).real)
        end = complex(self.extremes[1].real, ram.imag)
        self.figure.add(Slider(ram, 1).outline(), *symbols.fixed_guide(Slider(ram, 1), 1))
        self.figure.extend(symbols.bar(ram - 12 * along, end + 8 * along, Pen.CENTRE, self.hinges))

    def _draw_pivot(self, at: complex) -> complex:
        """Draw the pivot C, and return its place on paper."""
        pivot = self.on_paper(at)
        self.hinges.append(pivot)
        self.names.append(("C", pivot))
        self._draw_support(pivot, [point - pivot for point in self.extremes])
        return pivot

    def _mark_swing(
        self, pivot: complex, first: complex, second: complex, name: Inline, radius: float
    ) -> None:
        """Draw the path of B between two arms from the pivot, and dimension the angle between them."""
        gap, turn = math.degrees(symbols.HINGE_RADIUS / abs(first)), polar_angle(second / first)
        low, high = sorted((polar_angle(first), polar_angle(first) + turn))
        if high - low > 2 * gap:
            self.figure.add(Arc(pivot, abs(first), low + gap, high - gap, Pen.CENTRE))
        self._mark_angle(pivot, radius, first, second, name)

    def _mark_angle(
        self, vertex: complex, radius: float, first: complex, second: complex, name: Inline
    ) -> None:
        """Dimension the angle between two vectors from a vertex."""
        start = polar_angle(first)
        angle_dimension(self.figure, vertex, radius, start, start + polar_angle(second / first), name)

    def _draw_bar(self, start: complex, end: complex, pen: Pen) -> None:
        self.figure.extend(symbols.bar(start, end, pen, self.hinges))

    def _draw_support(self, at: complex, taken: Sequence[complex]) -> None:
        """Draw the support of a fixed hinge, on a side that is clear of the `taken` directions."""
        sides = [polar(1, angle) for angle in (-90, 90, 180, 0)]
        self.figure.extend(symbols.support(at, symbols.freest_direction(sides, taken, 55)))
