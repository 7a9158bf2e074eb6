"""The report's section on the synthesis of a cam."""

import math
from collections.abc import Iterator

import numpy as np

from planplot.drawing.layout.sheets import Layout
from planplot.note.document import (
    Block,
    Conclusion,
    Equation,
    Heading,
    Paragraph,
    Picture,
    Step,
    Tabular,
    figure_number,
    table_number,
)
from planplot.note.formula import (
    Formula,
    Quantity,
    acos,
    asin,
    atan,
    cos,
    greatest,
    signed_sum,
    sin,
    sqrt,
    tan,
    var,
)
from planplot.note.laboratory import quantity
from planplot.subjects.cams import tables as cam_tables
from planplot.subjects.cams.chapters.motion import motion_section
from planplot.subjects.cams.solve.cam import Design, SolvedCam
from planplot.subjects.cams.solve.size import ROLLER_TO_BASE, ROLLER_TO_CURVATURE, allowed_angles
from planplot.subjects.cams.tables import STROKES, Gauge
from planplot.text.rich import Inline, Rich, joined, sym
from planplot.text.wording import Words


def at_angle(angle: float, words: Words) -> Rich:
    return words.equals(sym("φ"), round(angle, 1), "deg")


def inversion(solved: SolvedCam, key: str, layout: Layout, words: Words) -> Rich:
    """How the profile is built."""
    mechanism = solved.mechanism
    scale = words.scale("l", layout.drawings[key].scale, "m")
    way = "tangents" if mechanism.offset and mechanism.tip != "flat" else "rays"
    length = words.quantity(1000 * (solved.face[1] - solved.face[0]), "mm")
    return joined(
        " ",
        (
            words("cam.report.inversion", figure=figure_number(key), scale=scale),
            words(f"cam.report.along_{'arcs' if mechanism.rocking else way}"),
            words(f"cam.report.{mechanism.tip}", length=length),
        ),
    )


def design_chapter(design: Design, layout: Layout, words: Words) -> list[Block]:
    return list(_Chapter(design, layout, words).blocks())


class _Chapter:
    def __init__(self, design: Design, layout: Layout, words: Words) -> None:
        self.design, self.layout, self.words = design, layout, words
        self.mechanism = design.mechanism
        self.gauge = Gauge.of(design.mechanism)
        self.sizes = cam_tables.sizes(design.mechanism, words)
        self.size = {key: quantity(entry) for key, entry in self.sizes.items()}

    @property
    def start_angle(self) -> Quantity:
        return var("β_0", math.degrees(self.mechanism.start_angle), "deg")

    def say(self, key: str, **arguments: Inline | int) -> Paragraph:
        return Paragraph(self.words(f"cam.report.{key}", **arguments))

    def blocks(self) -> Iterator[Block]:
        design, words, flat = self.design, self.words, self.mechanism.tip == "flat"
        yield Heading(words("cam.title.design"))
        yield from motion_section(design, self.layout, words)
        yield Heading(words("cam.title.radius"), 2)
        yield from self._convexity() if flat else self._pressure()
        yield Picture("cam-radius")
        yield from self._choice()
        yield Heading(words("cam.title.profile"), 2)
        yield Paragraph(inversion(design, "cam-profile", self.layout, words))
        yield Picture("cam-profile")
        yield self.say("coordinates", table=table_number("cam-positions"))
        if self.mechanism.tip == "roller":
            yield Heading(words("cam.title.roller"), 2)
            yield from self._roller()
        yield Heading(words("cam.title.curvature" if flat else "cam.title.pressure"), 2)
        yield from self._check_curvature() if flat else self._check_pressure()
        yield Picture("cam-check")
        yield self.say("summary", table=table_number("cam-results"))
        yield Tabular(cam_tables.results_table(design, words), "cam-results")
        yield from self._conclusions()

    def _at(self, row: int) -> list[Quantity]:
        """The lift and its analogues at a row of the whole turn."""
        gauge = self.gauge
        names = ("lift", "velocity_analogue", "acceleration_analogue")
        return [
            var(symbol, gauge.factor * values[row], unit, self.words(f"cam.name.{name}"), decimals=4)
            for symbol, values, unit, name in zip(
                gauge.symbols, self.design.lift[1:], gauge.units, names, strict=True
            )
        ]

    def _least(self) -> Quantity:
        return var("R_0min", 1000 * self.design.least_radius, "mm")

    def _slant(self, velocity: Quantity) -> Formula:
        """How far a translating follower's normal passes to one side in the height of its tip."""
        offset = self.mechanism.sense * self.mechanism.offset
        return abs(signed_sum([(1, velocity), (-offset, self.size["offset"])]) if offset else velocity)

    def _pressure(self) -> Iterator[Block]:
        design, words, follower = self.design, self.words, self.design.cam.follower
        scale = words.scale("s", self.layout.drawings["cam-radius"].scale, "m")
        yield self.say("pressure")
        yield self.say("construction", figure=figure_number("cam-radius"), scale=scale)
        if follower.rocking or follower.offset is None:
            radius = words.equals(sym("R_0min"), 1000 * design.least_radius, "mm")
            yield self.say("on_circle" if follower.distance else "nearest", radius=radius)
            return
        limits = allowed_angles(design.cam, design.lift)
        slants = abs(design.lift.velocity - follower.sense * follower.offset)
        row = int((slants / np.tan(np.radians(limits)) - design.lift.value).argmax())
        lift, velocity, _ = self._at(row)
        allowed = var(words("cam.symbol.allowed"), limits[row], "deg", words("cam.name.allowed"))
        height = self._slant(velocity) / tan(allowed) - lift
        yield self.say("critical", angle=at_angle(design.lift.angle[row], words))
        yield Step(self._least(), sqrt(height**2 + self.size["offset"] ** 2) if follower.offset else height)

    def _curvature_radius(self, row: int) -> Formula:
        lift, velocity, acceleration = self._at(row)
        if not self.mechanism.rocking:
            return self.size["base_radius"] + lift + acceleration
        way = self.mechanism.sense * self.mechanism.side
        tilt = self.start_angle + self._turned(row)
        rate, twice = (signed_sum([(1, 1), (way, term)]) for term in (velocity, 2 * velocity))
        return self.size["distance"] * (twice * sin(tilt) / rate**2 + acceleration * cos(tilt) / rate**3)

    def _turned(self, row: int) -> Quantity:
        return var(
            "β", math.degrees(self.design.lift.value[row]), "deg", self.words("cam.name.turned"), decimals=3
        )

    def _convexity(self) -> Iterator[Block]:
        design, words = self.design, self.words
        sign = words("cam.symbol.allowed_curvature")
        allowed = var(sign, 1000 * design.cam.curvature_radius, "mm", words("cam.name.allowed_curvature"))
        yield self.say("convex")
        yield Equation((var("ρ"), self._curvature_radius(design.sharpest)))
        figure = figure_number("cam-radius")
        if self.mechanism.rocking:
            yield self.say(
                "trials", figure=figure, radius=words.equals(sym("R_0min"), 1000 * design.least_radius, "mm")
            )
            return
        yield self.say(
            "geronimus", figure=figure, scale=words.scale("s", self.layout.drawings["cam-radius"].scale, "m")
        )
        lift, _, acceleration = self._at(design.sharpest)
        yield self.say("critical", angle=at_angle(design.lift.angle[design.sharpest], words))
        needed = allowed - lift - acceleration
        clear = design.least_curvature_radius > self.mechanism.base_radius * (1 + 1e-9)
        yield Step(self._least(), greatest(needed, allowed) if clear else needed)

    def _taken(self, *keys: str) -> Iterator[Block]:
        """Which of these sizes the assignment sets, and which we choose."""
        for phrase, given in (("given", True), ("chosen", False)):
            found = [
                key for key in keys if key in self.sizes and cam_tables.is_given(self.design, key) == given
            ]
            if found:
                yield self.say(
                    phrase, sizes=joined("; ", (self.sizes[key].stated(self.words) for key in found))
                )

    def _choice(self) -> Iterator[Block]:
        design, size = self.design, self.size
        yield from self._taken("base_radius", "offset", "distance")
        grown = self.mechanism.base_radius > design.least_radius + 0.002
        if grown and design.cam.follower.roller and not cam_tables.is_given(design, "base_radius"):
            yield self.say("for_roller")
        if not self.mechanism.rocking:
            return
        radius, distance = size["base_radius"], size["distance"]
        yield self.say("start_angle")
        if self.mechanism.arm:
            cosine = (distance**2 + size["arm"] ** 2 - radius**2) / (2 * distance * size["arm"])
            yield Step(self.start_angle, acos(cosine))
        else:
            yield Step(self.start_angle, asin(radius / distance))

    def _roller(self) -> Iterator[Block]:
        design, words = self.design, self.words
        by_curvature, by_base = (1000 * limit for limit in design.roller_limits)
        sharpest = var("ρ_min", 1000 * design.least_curvature_radius, "mm", words("cam.name.curvature"))
        yield self.say("roller_limits", angle=at_angle(design.lift.angle[design.sharpest], words))
        yield Step(var("r_1", by_curvature, "mm"), ROLLER_TO_CURVATURE * sharpest)
        yield Step(var("r_2", by_base, "mm"), ROLLER_TO_BASE * self.size["base_radius"])
        yield from self._taken("roller")

    def _check_pressure(self) -> Iterator[Block]:
        design, size = self.design, self.size
        yield self.say("check_pressure", figure=figure_number("cam-check"))
        for name in STROKES:
            row = design.steepest(name)
            lift, velocity, _ = self._at(row)
            if self.mechanism.rocking:
                tilt, way = self.start_angle + self._turned(row), self.mechanism.sense * self.mechanism.side
                slant = abs(
                    signed_sum([(1, size["arm"]), (way, velocity), (-1, size["distance"] * cos(tilt))])
                )
                slope = slant / (size["distance"] * sin(tilt))
            else:
                radius = size["base_radius"]
                height = sqrt(radius**2 - size["offset"] ** 2) if "offset" in size else radius
                slope = self._slant(velocity) / (height + lift)
            yield self.say(f"steepest_{name}", angle=at_angle(design.lift.angle[row], self.words))
            yield Step(var("θ_max", design.pressure_angle(name), "deg"), atan(slope))

    def _check_curvature(self) -> Iterator[Block]:
        design = self.design
        angle = at_angle(design.lift.angle[design.sharpest], self.words)
        yield self.say("check_curvature", figure=figure_number("cam-check"), angle=angle)
        yield Step(
            var("ρ_min", 1000 * design.least_curvature_radius, "mm"), self._curvature_radius(design.sharpest)
        )

    def _conclusions(self) -> Iterator[Block]:
        design, words = self.design, self.words
        sizes = joined("; ", (entry.stated(words) for entry in self.sizes.values()))
        yield Conclusion(
            words("cam.report.designed", follower=cam_tables.kind(self.mechanism, words), sizes=sizes)
        )
        if warnings := cam_tables.design_warnings(design, words):
            yield from map(Conclusion, warnings)
        elif self.mechanism.tip == "flat":
            radius = words.quantity(1000 * design.least_curvature_radius, "mm")
            yield Conclusion(words("cam.report.is_convex", radius=radius))
        else:
            rise, back = (words.quantity(design.pressure_angle(name), "deg") for name in STROKES)
            yield Conclusion(words("cam.report.within", rise=rise, back=back))
