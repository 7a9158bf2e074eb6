"""The part of a cam's report that states its follower's law and draws its diagrams."""

import math
from collections.abc import Iterator

import numpy as np

from planplot.drawing.layout.sheets import Layout
from planplot.note.document import (
    Block,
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
    cos,
    sin,
    var,
)
from planplot.note.laboratory import quantity
from planplot.subjects.cams import tables as cam_tables
from planplot.subjects.cams.figures.sheets import diagrams
from planplot.subjects.cams.model import LAWS, Law
from planplot.subjects.cams.solve.cam import Design
from planplot.subjects.cams.solve.laws import Phase, UnitLaw
from planplot.subjects.cams.tables import Gauge
from planplot.text.rich import Symbol, Table, joined, rich, sym
from planplot.text.wording import Words

_PEAKS: dict[str, tuple[Formula | float, Formula | float]] = {
    "sine": (2, 2 * PI),
    "cosine": (PI / 2, PI**2 / 2),
    "constant": (2, 4),
    "linear": (1.5, 6),
}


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


def motion_section(design: Design, layout: Layout, words: Words) -> Iterator[Block]:
    yield Heading(words("cam.title.laws"), 2)
    yield Paragraph(words("cam.report.cycle"))
    travel = quantity(cam_tables.travel(design, words))
    if design.mechanism.rocking:
        travel = var(travel.symbol, design.cycle.travel, "rad", travel.meaning)
    if arm := cam_tables.sizes(design.mechanism, words).get("arm"):
        swing, travel = travel, var("h", float(arm.value) * design.cycle.travel, "mm")
        yield Paragraph(words("cam.report.arc"))
        yield Step(travel, quantity(arm) * swing)
    moving = [(phase, curve) for phase, curve in design.cycle.spans if curve]
    for (phase, curve), stroke in zip(moving, (design.cam.rise, design.cam.fall), strict=True):
        sign, name = (words(f"cam.{group}.{phase.name}") for group in ("symbol", "name"))
        angle = var(sign, math.radians(phase.angle), "rad", name)
        yield from _law(design, phase, stroke.law, travel, angle, words)
        yield from _peaks(Gauge.of(design.mechanism), stroke.law, curve, travel, angle, words)
    if design.omega:
        yield from _speeds(design, design.omega, words)
    yield from _diagrams(design, layout.drawings["cam-diagrams"].scale, words)


def _law(
    design: Design, phase: Phase, law: Law, travel: Quantity, angle: Quantity, words: Words
) -> Iterator[Block]:
    back, key = phase.name == "return", f"cam-law-{phase.name}"
    opening = rich(words(f"cam.report.{phase.name}"), " ")
    if back and law == design.cam.rise.law:
        yield Paragraph(rich(opening, words("cam.report.same")))
        return
    yield Paragraph(rich(opening, words(f"cam.report.{law.name}", table=table_number(key))))
    if law.name not in LAWS:
        yield Tabular(_law_table(law, phase, words), key)
        return
    lift, velocity, acceleration = law_formulas(
        law.name, var("k", meaning=words("cam.name.share")), travel, angle
    )
    sides = zip(
        Gauge.of(design.mechanism).symbols, (lift, -velocity if back else velocity, acceleration), strict=True
    )
    yield System([Equation((var(symbol), side)) for symbol, side in sides])


def _law_table(law: Law, phase: Phase, words: Words) -> Table:
    places = np.array(law.places or range(len(law.values)))
    shares = (places - places[0]) / (places[-1] - places[0])
    rows = [
        (words.fixed(share, 4), words.number(value, 5))
        for share, value in zip(shares, law.values, strict=True)
    ]
    header = [rich(words("cam.report.share"), " ", sym("k")), words("cam.report.ordinate")]
    return Table(words(f"cam.title.{phase.name}_law"), header, rows)


def _peaks(
    gauge: Gauge, law: Law, curve: UnitLaw, travel: Quantity, angle: Quantity, words: Words
) -> Iterator[Block]:
    yield Paragraph(words("cam.report.peaks"))
    for order, (peak, divisor) in enumerate(zip(curve.peaks(), (angle, angle**2), strict=True), 1):
        tabled = var(f"c_{order}", peak, meaning=words(f"cam.name.coefficient_{order}"))
        coefficient = _PEAKS[law.name][order - 1] if law.name in LAWS else tabled
        value = peak * (travel.value or 0) / (angle.value or 1) ** order
        yield Step(_greatest(gauge, order, value), coefficient * (travel / divisor))


def _greatest(gauge: Gauge, order: int, value: float) -> Quantity:
    return var(Symbol(gauge.symbols[order].base, "max"), value, gauge.units[order])


def _speeds(design: Design, speed: float, words: Words) -> Iterator[Block]:
    gauge, omega = Gauge.of(design.mechanism), var("ω", speed, "rad/s")
    yield Paragraph(words("cam.report.speed"))
    yield Step(omega, PI * var("n", design.cam.rpm, "rpm", words("cam.name.rpm")) / 30)
    for order, entry in enumerate(cam_tables.speeds(design, speed, words), 1):
        formula = (
            _greatest(gauge, order, gauge.factor * design.peaks[order - 1]) * (omega, omega**2)[order - 1]
        )
        yield Step(quantity(entry._replace(name="")), formula / 1000 if gauge.units[order] else formula)


def _diagrams(design: Design, scale: float, words: Words) -> Iterator[Block]:
    gauge, factors = Gauge.of(design.mechanism), diagrams(design, words).factors(scale)
    scales = [words.scale("φ", scale, "degree")]
    scales += map(words.scale, (symbol.base for symbol in gauge.symbols), factors, gauge.units)
    count = int(np.count_nonzero(design.angles < design.cam.rise.angle - 1e-6))
    places = {"figure": figure_number("cam-diagrams"), "table": table_number("cam-positions")}
    yield Paragraph(words("cam.report.diagrams", count=count, scales=joined("; ", scales), **places))
    yield Picture("cam-diagrams")
    yield Tabular(cam_tables.positions_table(design, words), "cam-positions")
