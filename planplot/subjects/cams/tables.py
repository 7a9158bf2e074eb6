"""A cam's quantities as they are named and tabulated on the sheet, in the report and in the terminal."""

import math
from typing import NamedTuple

import numpy as np

from planplot.drawing.quantities import Named, quantity_table
from planplot.subjects.cams.solve.cam import Design, SolvedCam, Study
from planplot.subjects.cams.solve.profile import CamMechanism
from planplot.subjects.cams.solve.size import allowed_angles
from planplot.text.rich import Inline, Symbol, Table, sym
from planplot.text.wording import Words

STROKES = ("rise", "return")


class Gauge(NamedTuple):
    """How the lift and its two analogues are shown: as millimetres of the tip, or a flat rocker's radians."""

    factor: float
    symbols: tuple[Symbol, ...]
    units: tuple[str, ...]

    @classmethod
    def of(cls, mechanism: CamMechanism) -> "Gauge":
        if mechanism.rocking and not mechanism.arm:
            return cls(1.0, (Symbol("β"), Symbol("β′"), Symbol("β″")), ("rad", "", ""))
        symbols = (Symbol("s"), Symbol("s′"), Symbol("s″"))
        return cls(1000 * (mechanism.arm or 1), symbols, ("mm", "mm/rad", "mm/rad2"))

    def headings(self, words: Words) -> list[Inline]:
        return [words.heading(symbol, unit) for symbol, unit in zip(self.symbols, self.units, strict=True)]

    def cell(self, value: float, words: Words) -> str:
        return words.fixed(self.factor * value, 2 if self.units[0] == "mm" else 4)


def kind(mechanism: CamMechanism, words: Words) -> str:
    follower = words("cam.kind.rocking" if mechanism.rocking else "cam.kind.translating")
    return words.plain(f"cam.kind.{mechanism.tip}", follower=follower)


def named(key: str, symbol: Inline, value: float | str, unit: str, words: Words) -> Named:
    return Named(words(f"cam.name.{key}"), symbol, value, unit)


def travel(solved: SolvedCam, words: Words) -> Named:
    if solved.mechanism.rocking:
        return named("swing", "β_max", math.degrees(solved.cycle.travel), "deg", words)
    return named("stroke", "h", 1000 * solved.cycle.travel, "mm", words)


def phases(solved: SolvedCam, words: Words) -> list[Named]:
    return [named(p.name, words(f"cam.symbol.{p.name}"), p.angle, "deg", words) for p in solved.phases]


def sizes(mechanism: CamMechanism, words: Words) -> dict[str, Named]:
    """Those that the mechanism has, by the names of its fields."""
    lengths: dict[str, tuple[Inline, float]] = {
        "base_radius": ("R_0", mechanism.base_radius),
        "offset": ("e", abs(mechanism.offset)),
        "arm": ("l", mechanism.arm),
        "distance": ("a", mechanism.distance),
        "roller": (words("cam.symbol.roller"), mechanism.roller),
    }
    return {key: named(key, sign, 1000 * size, "mm", words) for key, (sign, size) in lengths.items() if size}


def is_given(design: Design, size: str) -> bool:
    return getattr(design.cam.follower, size) is not None


def _scheme(mechanism: CamMechanism, words: Words) -> list[Named]:
    rotation = words.plain("cam.kind.ccw" if mechanism.sense > 0 else "cam.kind.cw")
    return [
        named("follower", "", kind(mechanism, words), "", words),
        named("rotation", "", rotation, "", words),
    ]


def _limits(design: Design, words: Words) -> list[Named]:
    cam = design.cam
    if design.mechanism.tip == "flat":
        sign = words("cam.symbol.allowed_curvature")
        return [named("allowed_curvature", sign, 1000 * cam.curvature_radius, "mm", words)]
    rows = [named("allowed", words("cam.symbol.allowed"), cam.rise.pressure_angle, "deg", words)]
    if cam.fall.pressure_angle != cam.rise.pressure_angle:
        rows.append(named("allowed_return", rows[0].symbol, cam.fall.pressure_angle, "deg", words))
    return rows


def data_table(design: Design, words: Words) -> Table:
    cam = design.cam
    rows = [*_scheme(design.mechanism, words), travel(design, words)]
    rows += [size for key, size in sizes(design.mechanism, words).items() if is_given(design, key)]
    rows += phases(design, words)
    for name, stroke in zip(STROKES, (cam.rise, cam.fall), strict=True):
        rows.append(named(f"{name}_law", "", words.plain(f"cam.law.{stroke.law.name}"), "", words))
    rows += _limits(design, words)
    if cam.rpm:
        rows.append(named("rpm", "n", cam.rpm, "rpm", words))
    return quantity_table(words("laboratory.data"), rows, words)


def _shape(solved: SolvedCam, words: Words) -> list[Named]:
    mechanism = solved.mechanism
    greatest = "greatest_radius" if mechanism.tip == "roller" else "greatest_working"
    rows = [named(greatest, "R_max", 1000 * solved.greatest_radius, "mm", words)]
    if mechanism.rocking:
        rows.append(named("start_angle", "β_0", math.degrees(mechanism.start_angle), "deg", words))
    if mechanism.tip == "flat":
        return [*rows, named("face", "L", 1000 * (solved.face[1] - solved.face[0]), "mm", words)]
    return rows + [
        named(f"pressure_{name}", "θ_max", solved.pressure_angle(name), "deg", words) for name in STROKES
    ]


def results_table(design: Design, words: Words) -> Table:
    rows = [named("least_radius", "R_0min", 1000 * design.least_radius, "mm", words)]
    rows += [size for key, size in sizes(design.mechanism, words).items() if not is_given(design, key)]
    rows += [
        named("curvature", "ρ_min", 1000 * design.least_curvature_radius, "mm", words),
        *_shape(design, words),
    ]
    if design.omega:
        rows += speeds(design, design.omega, words)
    return quantity_table(words("laboratory.results"), rows, words)


def speeds(design: Design, omega: float, words: Words) -> list[Named]:
    """The follower's greatest velocity and acceleration; of the tip, unless it is a flat rocker."""
    angular = design.mechanism.rocking and not design.mechanism.arm
    velocity, acceleration = ((design.mechanism.arm or 1) * peak for peak in design.peaks)
    signs, unit = (("ω_2max", "ε_2max"), "rad") if angular else (("v_max", "a_max"), "m")
    return [
        named("velocity", signs[0], velocity * omega, f"{unit}/s", words),
        named("acceleration", signs[1], acceleration * omega**2, f"{unit}/s2", words),
    ]


def positions_table(design: Design, words: Words) -> Table:
    mechanism, lift, profile = design.mechanism, design.position_lift, design.position_profile
    gauge = Gauge.of(mechanism)
    contact = profile.contact * profile.turn
    polar_angles = np.degrees(-mechanism.sense * np.angle(contact / contact[0])).round(6) % 360
    columns: list[tuple[Inline, list[str]]] = [
        (words("laboratory.number"), [str(number) for number in range(len(lift.angle))]),
        (words.heading(sym("φ"), "degree"), [words.fixed(angle, 2) for angle in lift.angle]),
    ]
    for heading, values in zip(gauge.headings(words), lift[1:], strict=True):
        columns.append((heading, [gauge.cell(value, words) for value in values]))
    further = [("R", "mm", 1000 * abs(contact)), ("ψ", "degree", polar_angles)]
    if mechanism.tip == "flat":
        further.insert(0, ("ρ", "mm", 1000 / profile.curvature))
    else:
        further.insert(0, ("θ", "degree", profile.pressure_angle))
    if mechanism.rocking:
        further.insert(0, ("β", "degree", np.degrees(lift.value)))
    for sign, unit, readings in further:
        columns.append((words.heading(sym(sign), unit), [words.fixed(value, 2) for value in readings]))
    header, cells = zip(*columns, strict=True)
    return Table(words("cam.title.positions"), header, list(zip(*cells, strict=True)))


def rig_table(study: Study, words: Words) -> Table:
    mechanism = study.mechanism
    rows = _scheme(mechanism, words)
    rows.append(named("cam_radius", "R_min", 1000 * (mechanism.base_radius - mechanism.roller), "mm", words))
    rows += [size for key, size in sizes(mechanism, words).items() if key != "base_radius"]
    if study.cam.indicator:
        rows.append(named("indicator", "b", 1000 * study.cam.indicator, "mm", words))
    return quantity_table(words("cam.title.sizes"), rows, words)


def readings_table(study: Study, words: Words) -> Table:
    gauge = Gauge.of(study.mechanism)
    header: list[Inline] = [words("laboratory.number"), words.heading(sym("φ"), "degree")]
    header += [words.heading(words("cam.symbol.reading"), "mm"), *gauge.headings(words)]
    count = len(study.angles)
    rows = [
        (
            str(row),
            words.fixed(360 * row / count, 2),
            words.fixed(1000 * reading, 3),
            *(gauge.cell(values[row % count], words) for values in (study.cam.lifts, *study.analogues)),
        )
        for row, reading in enumerate(study.cam.readings)
    ]
    return Table(words("laboratory.readings"), header, rows)


def found_table(study: Study, words: Words) -> Table:
    base = sizes(study.mechanism, words)["base_radius"]
    rows = [travel(study, words), *phases(study, words), base, *_shape(study, words)]
    return quantity_table(words("cam.title.found"), rows, words)


def design_warnings(design: Design, words: Words) -> list[Inline]:
    """The limits that the file's own sizes break."""
    mechanism, lines = design.mechanism, list[Inline]()
    radius = words.quantity(1000 * design.least_radius, "mm")
    steepness = abs(design.profile.pressure_angle)
    if (too_steep := steepness > allowed_angles(design.cam, design.lift) + 1e-6).any():
        angle = words.quantity(steepness[too_steep].max(), "deg")
        lines.append(words("cam.notice.steep", angle=angle, radius=radius))
    if mechanism.tip == "flat" and design.least_curvature_radius < design.cam.curvature_radius * (1 - 1e-6):
        curvature = words.quantity(1000 * design.least_curvature_radius, "mm")
        lines.append(words("cam.notice.sharp", curvature=curvature, radius=radius))
    if mechanism.roller > (limit := min(design.roller_limits)) * (1 + 1e-6):
        lines.append(words("cam.notice.large_roller", limit=words.quantity(1000 * limit, "mm")))
    return lines


def design_remarks(design: Design, words: Words) -> list[Inline]:
    """What was assumed or adjusted."""
    mechanism, limit = design.mechanism, _limits(design, words)[0].shown(words)
    lines: list[Inline] = [words(f"cam.notice.assumed_{key}", value=limit) for key in design.cam.assumed]
    factors = {words.number(law.braking) for _, law in design.cycle.spans if law} - {"1"}
    lines += [words("cam.notice.braking", factor=factor) for factor in sorted(factors)]
    if mechanism.tip != "flat" and is_given(design, "offset") and mechanism.sense * mechanism.offset < 0:
        lines.append(words("cam.notice.offset"))
    return lines


def study_remarks(study: Study, words: Words) -> list[Inline]:
    gap = abs(study.cam.readings[-1] - study.cam.readings[0])
    lines: list[Inline] = [] if study.rises_once else [words("cam.notice.lobes")]
    return (
        [*lines, words("cam.notice.closing", gap=words.quantity(1000 * gap, "mm"))] if gap > 1e-9 else lines
    )
