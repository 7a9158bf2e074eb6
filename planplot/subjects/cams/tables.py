"""A cam's quantities as they are named and tabulated on the sheet, in the report and in the terminal."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from planplot.drawing.quantities import NamedQuantity, quantity_table
from planplot.subjects.cams.model import CamMechanism
from planplot.subjects.cams.solve.cam import MOVING_PHASES, DesignedCam, MeasuredCam, SolvedCam, SolvedCams
from planplot.text.rich import Inline, Symbol, Table, sym
from planplot.text.wording import Words


class LiftNotation(NamedTuple):
    """How the lift and its two analogues are shown: in millimetres of the tip, or a flat rocker's radians."""

    factor: float  # turns the solver's values into the shown ones
    symbols: tuple[Symbol, ...]
    units: tuple[str, ...]
    angular: bool

    @classmethod
    def of(cls, mechanism: CamMechanism) -> "LiftNotation":
        if mechanism.rocking and mechanism.flat:
            return cls(1.0, (Symbol("β"), Symbol("β′"), Symbol("β″")), ("rad", "", ""), angular=True)
        symbols = (Symbol("s"), Symbol("s′"), Symbol("s″"))
        return cls(1000 * (mechanism.arm or 1), symbols, ("mm", "mm/rad", "mm/rad2"), angular=False)

    def headings(self, words: Words) -> list[Inline]:
        return list(map(words.heading, self.symbols, self.units))

    def cell(self, value: float, words: Words) -> str:
        return words.fixed(self.factor * value, 4 if self.angular else 2)


def cam_tables(cams: SolvedCams, words: Words) -> Iterator[Table]:
    """Yield the tables that are printed in the terminal."""
    if cams.measured:
        yield readings_table(cams.measured, words)
        yield measured_results_table(cams.measured, words)
    if cams.designed:
        yield results_table(cams.designed, words)
        yield positions_table(cams.designed, words)


def follower_name(mechanism: CamMechanism, words: Words) -> str:
    """Return the kind of follower in words, such as "rocking follower with a roller"."""
    follower = words("cam.kind.rocking" if mechanism.rocking else "cam.kind.translating")
    return words.plain(f"cam.kind.{mechanism.tip}", follower=follower)


def _row(name: str, symbol: Inline, value: float | str, unit: str, words: Words) -> NamedQuantity:
    return NamedQuantity(words(f"cam.name.{name}"), symbol, value, unit)


def travel_row(cam: SolvedCam, words: Words) -> NamedQuantity:
    """Return the follower's stroke, or the rocker's swing."""
    if cam.mechanism.rocking:
        return _row("swing", "β_max", math.degrees(cam.motion.travel), "deg", words)
    return _row("stroke", "h", 1000 * cam.motion.travel, "mm", words)


def phase_rows(cam: SolvedCam, words: Words) -> list[NamedQuantity]:
    rows = []
    for phase in cam.phases:
        rows.append(_row(phase.name, words(f"cam.symbol.{phase.name}"), phase.angle, "deg", words))
    return rows


def size_rows(mechanism: CamMechanism, words: Words) -> dict[str, NamedQuantity]:
    """Return a row for each size that the mechanism has, by the name of its field."""
    symbols: dict[str, Inline] = {"base_radius": "R_0", "offset": "e", "arm": "l", "distance": "a"}
    symbols["roller_radius"] = words("cam.symbol.roller")
    sizes = {name: 1000 * abs(getattr(mechanism, name)) for name in symbols}
    return {name: _row(name, symbols[name], size, "mm", words) for name, size in sizes.items() if size}


def allowed_curvature_row(cam: DesignedCam, words: Words) -> NamedQuantity:
    radius = 1000 * cam.task.allowed_curvature_radius
    return _row("allowed_curvature", words("cam.symbol.allowed_curvature"), radius, "mm", words)


def _scheme_rows(mechanism: CamMechanism, words: Words) -> Iterator[NamedQuantity]:
    yield _row("follower", "", follower_name(mechanism, words), "", words)
    yield _row("rotation", "", words.plain(f"cam.kind.{'ccw' if mechanism.sense > 0 else 'cw'}"), "", words)


def data_table(cam: DesignedCam, words: Words) -> Table:
    """Return what the file gives for the design."""
    task = cam.task
    rows = [*_scheme_rows(cam.mechanism, words), travel_row(cam, words)]
    rows += [*size_rows(task.mechanism, words).values(), *phase_rows(cam, words)]
    for name, phase in (("rise_law", task.rise), ("return_law", task.return_)):
        rows.append(_row(name, "", words.plain(f"cam.law.{phase.law.name}"), "", words))
    symbol = words("cam.symbol.allowed")
    if cam.mechanism.flat:
        rows.append(allowed_curvature_row(cam, words))
    else:
        rows.append(_row("allowed", symbol, task.rise.allowed_pressure_angle, "deg", words))
    if task.return_.allowed_pressure_angle != task.rise.allowed_pressure_angle:
        rows.append(_row("allowed_return", symbol, task.return_.allowed_pressure_angle, "deg", words))
    if task.rpm:
        rows.append(_row("rpm", "n", task.rpm, "rpm", words))
    return quantity_table(words("laboratory.data"), rows, words)


def _profile_rows(cam: SolvedCam, words: Words) -> Iterator[NamedQuantity]:
    """Yield the results that a designed cam and a measured one both have."""
    mechanism = cam.mechanism
    name = "greatest_radius" if mechanism.tip == "roller" else "greatest_working"
    yield _row(name, "R_max", 1000 * cam.greatest_radius, "mm", words)
    if mechanism.rocking:
        yield _row("start_angle", "β_0", math.degrees(mechanism.start_angle), "deg", words)
    if mechanism.flat:
        yield _row("face", "L", 1000 * cam.face_length, "mm", words)
        return
    for phase in MOVING_PHASES:
        yield _row(f"pressure_{phase}", "θ_max", cam.greatest_pressure_angle(phase), "deg", words)


def results_table(cam: DesignedCam, words: Words) -> Table:
    """Return what the design found."""
    rows = [_row("least_radius", "R_0min", 1000 * cam.least_base_radius, "mm", words)]
    rows += [row for size, row in size_rows(cam.mechanism, words).items() if not cam.is_given(size)]
    rows.append(_row("curvature", "ρ_min", 1000 * cam.least_curvature_radius, "mm", words))
    rows += _profile_rows(cam, words)
    if cam.omega:
        rows += speed_rows(cam, words)
    return quantity_table(words("laboratory.results"), rows, words)


def speed_rows(cam: DesignedCam, words: Words) -> Iterator[NamedQuantity]:
    """Yield the greatest velocity and acceleration: of the tip, or the angular ones of a flat rocker."""
    angular = LiftNotation.of(cam.mechanism).angular
    symbols, unit = (("ω_2max", "ε_2max"), "rad") if angular else (("v_max", "a_max"), "m")
    velocity, acceleration = ((cam.mechanism.arm or 1) * analogue for analogue in cam.greatest_analogues)
    yield _row("velocity", symbols[0], velocity * cam.omega, f"{unit}/s", words)
    yield _row("acceleration", symbols[1], acceleration * cam.omega**2, f"{unit}/s2", words)


def positions_table(cam: DesignedCam, words: Words) -> Table:
    """Return the motion and the working profile's polar coordinates R and ψ at the numbered positions."""
    mechanism, lift, profile = cam.mechanism, cam.position_lift, cam.position_profile
    notation = LiftNotation.of(mechanism)
    contact = profile.contact * profile.to_cam
    polar_angles = np.degrees(-mechanism.sense * np.angle(contact / contact[0])).round(6) % 360
    columns = [("β", "degree", np.degrees(lift.value))] if mechanism.rocking else []
    if mechanism.flat:
        columns.append(("ρ", "mm", 1000 / profile.curvature))
    else:
        columns.append(("θ", "degree", profile.pressure_angle))
    columns += [("R", "mm", 1000 * abs(contact)), ("ψ", "degree", polar_angles)]
    header = [words("laboratory.number"), words.heading(sym("φ"), "degree"), *notation.headings(words)]
    header += [words.heading(sym(symbol), unit) for symbol, unit, _ in columns]
    rows = []
    for row, angle in enumerate(lift.angle):
        motion = [notation.cell(values[row], words) for values in lift[1:]]
        geometry = [words.fixed(values[row], 2) for _, _, values in columns]
        rows.append((str(row), words.fixed(angle, 2), *motion, *geometry))
    return Table(words("cam.title.positions"), tuple(header), rows)


def rig_table(cam: MeasuredCam, words: Words) -> Table:
    """Return the sizes of the measured mechanism."""
    mechanism = cam.mechanism
    cam_radius = mechanism.base_radius - mechanism.roller_radius
    rows = [*_scheme_rows(mechanism, words), _row("cam_radius", "R_min", 1000 * cam_radius, "mm", words)]
    rows += [row for size, row in size_rows(mechanism, words).items() if size != "base_radius"]
    if mechanism.rocking:
        rows.append(_row("indicator", "b", 1000 * cam.readings.indicator_arm, "mm", words))
    return quantity_table(words("cam.title.sizes"), rows, words)


def readings_table(cam: MeasuredCam, words: Words) -> Table:
    """Return each reading with the lift and the analogues that follow from it."""
    notation, count = LiftNotation.of(cam.mechanism), len(cam.angles)
    header: list[Inline] = [words("laboratory.number"), words.heading(sym("φ"), "degree")]
    header += [words.heading(words("cam.symbol.reading"), "mm"), *notation.headings(words)]
    columns = (cam.readings.lifts, *cam.analogues)
    rows = []
    for row, reading in enumerate(cam.readings.values):
        motion = [notation.cell(values[row % count], words) for values in columns]
        rows.append((str(row), words.fixed(360 * row / count, 2), words.fixed(1000 * reading, 3), *motion))
    return Table(words("laboratory.readings"), header, rows)


def measured_results_table(cam: MeasuredCam, words: Words) -> Table:
    base_radius = size_rows(cam.mechanism, words)["base_radius"]
    rows = [travel_row(cam, words), *phase_rows(cam, words), base_radius, *_profile_rows(cam, words)]
    return quantity_table(words("cam.title.found"), rows, words)
