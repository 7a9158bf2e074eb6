"""The report's section on the synthesis of a cam."""

import math
from collections.abc import Iterator

import numpy as np

from planplot.figures import cam_tables
from planplot.figures.cam_sheets import diagrams
from planplot.figures.cam_tables import STROKES, Gauge
from planplot.model.cam import LAWS, Law
from planplot.note.chapters.laboratory import quantity
from planplot.note.document import (
    Block,
    Conclusion,
    Equation,
    Heading,
    Paragraph,
    Picture,
    Step,
    System,
    Tabular,
    figure_number,
    table_number,
)
from planplot.note.formula import (
    PI,
    Formula,
    Quantity,
    acos,
    asin,
    atan,
    cos,
    signed_sum,
    sin,
    sqrt,
    tan,
    var,
)
from planplot.sheet.layout import Layout
from planplot.solve.cam import Design, SolvedCam
from planplot.solve.cam_laws import Phase, UnitLaw
from planplot.solve.cam_size import ROLLER_TO_BASE, ROLLER_TO_CURVATURE, allowed_angles
from planplot.text import Inline, Rich, Symbol, Table, joined, rich, sym
from planplot.wording import Words

_PEAKS: dict[str, tuple[Formula | float, Formula | float]] = {
    "sine": (2, 2 * PI),
    "cosine": (PI / 2, PI**2 / 2),
    "constant": (2, 4),
    "linear": (1.5, 6),
}


def at_angle(angle: float, words: Words) -> Rich:
    return words.equals(sym("φ"), round(angle, 1), "deg")


def inversion(solved: SolvedCam, key: str, layout: Layout, words: Words) -> Rich:
    """How the profile is built."""
    mechanism = solved.mechanism
    scale = words.scale("l", layout.drawings[key].scale, "m")
    way = (
        "arcs"
        if mechanism.rocking
        else "tangents"
        if mechanism.offset and mechanism.tip != "flat"
        else "rays"
    )
    length = words.quantity(1000 * (solved.face[1] - solved.face[0]), "mm")
    return joined(
        " ",
        (
            words("cam.report.inversion", figure=figure_number(key), scale=scale),
            words(f"cam.report.along_{way}"),
            words(f"cam.report.{mechanism.tip}", length=length),
        ),
    )


def law_formulas(name: str, share: Formula, travel: Formula, angle: Formula) -> tuple[Formula, ...]:
    """The lift and its analogues; under constant acceleration, in the first half of the stroke."""
    if name == "sine":
        turn = 2 * PI * share
        return (
            travel * (share - sin(turn) / (2 * PI)),
            travel / angle * (1 - cos(turn)),
            2 * PI * travel / angle**2 * sin(turn),
        )
    if name == "cosine":
        turn = PI * share
        return (
            travel / 2 * (1 - cos(turn)),
            PI * travel / (2 * angle) * sin(turn),
            PI**2 * travel / (2 * angle**2) * cos(turn),
        )
    if name == "constant":
        return 2 * travel * share**2, 4 * travel / angle * share, 4 * travel / angle**2
    return (
        travel * share**2 * (3 - 2 * share),
        6 * travel / angle * share * (1 - share),
        6 * travel / angle**2 * (1 - 2 * share),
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
        self.start_angle = (
            var("β_0", math.degrees(self.mechanism.start_angle), "deg") if self.mechanism.rocking else var("")
        )

    def say(self, key: str, **arguments: Inline | int) -> Paragraph:
        return Paragraph(self.words(f"cam.report.{key}", **arguments))

    def blocks(self) -> Iterator[Block]:
        design, words, flat = self.design, self.words, self.mechanism.tip == "flat"
        yield Heading(words("cam.title.design"))
        yield from map(Paragraph, cam_tables.design_remarks(design, words))
        yield Heading(words("cam.title.laws"), 2)
        yield from self._motion()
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

    def _motion(self) -> Iterator[Block]:
        design, words, gauge = self.design, self.words, self.gauge
        yield self.say("analogues")
        travel = quantity(cam_tables.travel(design, words))
        if self.mechanism.rocking:
            travel = var(travel.symbol, design.cycle.travel, "rad", travel.meaning)
        if self.mechanism.arm:
            swing, travel = travel, var("h", gauge.factor * design.cycle.travel, "mm")
            yield self.say("arc")
            yield Step(travel, self.size["arm"] * swing)
        moving = [(phase, law) for phase, law in design.cycle.spans if law]
        for (phase, curve), stroke in zip(moving, (design.cam.rise, design.cam.fall), strict=True):
            yield from self._stroke(phase, stroke.law, curve, travel)
        if design.omega:
            yield from self._speeds(design.omega)
        scale = self.layout.drawings["cam-diagrams"].scale
        scales = [words.scale("φ", scale, "degree")]
        for symbol, unit, grid in zip(
            gauge.symbols, gauge.units, diagrams(design, words).grids(scale), strict=True
        ):
            scales.append(words.scale(symbol.base, grid.mu_y, unit))
        count = int(np.count_nonzero(design.angles < design.cam.rise.angle - 1e-6))
        figure, table = figure_number("cam-diagrams"), table_number("cam-positions")
        yield self.say("diagrams", count=count, table=table, figure=figure, scales=joined("; ", scales))
        yield Picture("cam-diagrams")
        yield Tabular(cam_tables.positions_table(design, words), "cam-positions")

    def _stroke(self, phase: Phase, law: Law, curve: UnitLaw, travel: Quantity) -> Iterator[Block]:
        words, gauge = self.words, self.gauge
        angle = var(
            words(f"cam.symbol.{phase.name}"),
            math.radians(phase.angle),
            "rad",
            words(f"cam.name.{phase.name}"),
        )
        repeated = phase.name == "return" and law == self.design.cam.rise.law
        key = f"cam-law-{phase.name}"
        about = (
            words("cam.report.same") if repeated else words(f"cam.report.{law.name}", table=table_number(key))
        )
        yield Paragraph(rich(words(f"cam.report.{phase.name}"), " ", about))
        if not repeated and law.name in LAWS:
            formulas = law_formulas(law.name, var("k", meaning=words("cam.name.share")), travel, angle)
            signs = (1, -1 if phase.name == "return" else 1, 1)
            sides = zip(gauge.symbols, signs, formulas, strict=True)
            yield System(
                [Equation((var(symbol), signed_sum([(sign, side)]))) for symbol, sign, side in sides]
            )
        elif not repeated:
            yield Tabular(_law_table(law, phase, words), key)
        yield self.say("peaks")
        peaks = curve.peaks()
        for order, coefficient in enumerate(_PEAKS.get(law.name, peaks), 1):
            peak = (
                peaks[order - 1]
                * gauge.factor
                * self.design.cycle.travel
                / math.radians(phase.angle) ** order
            )
            if law.name not in LAWS:
                coefficient = var(
                    f"c_{order}", peaks[order - 1], meaning=words(f"cam.name.coefficient_{order}")
                )
            formula = coefficient * (travel / (angle if order == 1 else angle**2))
            yield Step(var(Symbol(gauge.symbols[order].base, "max"), peak, gauge.units[order]), formula)

    def _speeds(self, speed: float) -> Iterator[Block]:
        words, gauge = self.words, self.gauge
        omega = var("ω", speed, "rad/s")
        yield self.say("speed")
        yield Step(omega, PI * var("n", self.design.cam.rpm, "rpm", words("cam.name.rpm")) / 30)
        for order, entry in enumerate(cam_tables.speeds(self.design, speed, words), 1):
            peak = var(Symbol(gauge.symbols[order].base, "max"), gauge.factor * self.design.peaks[order - 1])
            formula = peak * (omega if order == 1 else omega**2)
            yield Step(
                var(entry.sign, float(entry.value), entry.unit),
                formula / 1000 if gauge.units[order] else formula,
            )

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
        yield Step(self._least(), allowed - lift - acceleration)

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


def _law_table(law: Law, phase: Phase, words: Words) -> Table:
    places = np.array(law.places or range(len(law.values)))
    shares = (places - places[0]) / (places[-1] - places[0])
    rows = [
        (words.fixed(share, 4), words.number(value, 5))
        for share, value in zip(shares, law.values, strict=True)
    ]
    header = [rich(words("cam.report.share"), " ", sym("k")), words("cam.report.ordinate")]
    return Table(words(f"cam.title.{phase.name}_law"), header, rows)
