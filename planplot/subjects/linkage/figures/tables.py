"""A linkage's results as tables, for the sheet, the note and the terminal alike."""

import math
from collections.abc import Sequence
from typing import TypeAlias

import numpy as np

from planplot.numeric.vectors import Scalars
from planplot.subjects.linkage.driver_words import driver_words
from planplot.subjects.linkage.figures import notation
from planplot.subjects.linkage.figures.bodies import shown_points
from planplot.subjects.linkage.figures.notation import UNITS, Quantity, group_kind
from planplot.subjects.linkage.model import FRAME
from planplot.subjects.linkage.solve.actions import Action, Force, Moment
from planplot.subjects.linkage.solve.analysis import Analysis
from planplot.subjects.linkage.solve.cycle import Numbering
from planplot.subjects.linkage.solve.motion import PlanPoint
from planplot.subjects.linkage.solve.solved_cycle import SolvedCycle
from planplot.subjects.linkage.solve.structure import Structure
from planplot.text.rich import Inline, Symbol, Table, plain
from planplot.text.wording import Words, decimal_places

_DASH = "–"

_Column: TypeAlias = tuple[Inline, list[str]]  # a heading and its cells


def format_column(values: Scalars | Sequence[float], words: Words, scale: float = 0.0) -> list[str]:
    """Return four digits of each value, but none that is only rounding beside the largest or `scale`.

    NaN stands for a force that is unbounded at a change point, and is printed as a word.
    """
    largest = max(float(np.nanmax(np.abs(values), initial=0)), 1e-4 * scale)
    decimals = max(5 - math.floor(math.log10(largest)), 0) if largest else 0
    unbounded = words.plain("linkage.row.unbounded")

    def printed(value: float) -> str:
        return words.fixed(value, min(decimal_places(value), decimals))  # rounded once only

    return [unbounded if math.isnan(value) else printed(float(value)) for value in values]


def is_signed(table: Table, words: Words) -> bool:
    """Tell whether a table has a column of ω or ε, or the row of the reduced moment."""
    letters = {plain(heading)[:1] for heading in table.header}
    reduced = words("force_sheet.row.reduced_moment")
    return not letters.isdisjoint("ωε") or any(row[0] == reduced for row in table.rows)


def structure_table(structure: Structure, words: Words) -> Table:
    rows: list[Sequence[Inline]] = [
        (words("linkage.row.moving_links"), str(structure.moving_links)),
        (words("linkage.row.pairs"), str(len(structure.pairs))),
    ]
    if structure.passive_links:
        rows += [
            (words("passive.row.counted"), words.number(structure.counted_mobility)),
            (words("passive.row.links"), ", ".join(map(str, structure.passive_links))),
            (words("passive.row.constraints"), str(structure.passive_constraints)),
        ]
    rows += [
        (words("linkage.row.mobility"), str(structure.mobility)),
        *((words("linkage.row.group", group=g.name), group_kind(g, words)) for g in structure.assur_groups),
        (words("linkage.row.formula"), structure.formula),
    ]
    return Table(words("linkage.title.structure"), quantity_value_header(words), rows)


def cycle_table(solved: SolvedCycle, words: Words) -> Table:
    """Return the working position, and the output link's stroke if it has both its dead positions."""
    driver, words = solved.linkage.driver, driver_words(words, solved.linkage.driver)
    name = words("sliding.row.position", link=driver.link) if driver.slides else words("linkage.row.angle")
    rows = [(name, words.number(driver.printed(solved.cycle.working_angle), 6))]
    stroke = solved.linkage.stroke()
    if stroke and all(stroke.dead):
        key, length = ("stroke", stroke.length) if stroke.sliding else ("swing", math.degrees(stroke.length))
        dead = "; ".join(words.fixed(solved.cycle.printed(at), 2) for at in stroke.angles)
        if driver.slides:
            dead = "; ".join(words.number(driver.printed(at)) for at in stroke.angles)
        rows.append((words(f"linkage.row.{key}", link=stroke.link), words.number(length)))
        rows.append((words("sliding.row.dead" if driver.slides else "linkage.row.dead"), dead))
        if stroke.time_ratio:
            rows.append((words("linkage.time_ratio"), words.number(stroke.time_ratio)))
    return Table(words("linkage.title.cycle"), quantity_value_header(words), rows)


def quantity_value_header(words: Words) -> list[Inline]:
    return [words("linkage.column.quantity"), words("linkage.column.value")]


def _moving_points(analysis: Analysis) -> list[str]:
    mechanism = analysis.mechanism
    names = {name for link in mechanism.moving for name in shown_points(mechanism, link)}
    centres = {link.centre_name for link in mechanism.moving}
    names -= set(mechanism.links[FRAME].points)
    return sorted(names, key=lambda name: (name in centres, len(name), name))


def points_table(analysis: Analysis, words: Words) -> Table:
    """Return the points' speeds and accelerations at the first position, like the three tables below."""
    motion = analysis.motion
    points = [PlanPoint(name) for name in _moving_points(analysis)]
    points += [point for point in motion.plan_points if point.link]
    columns = [
        format_column([abs(getattr(motion.plan_points[point], q)[0]) for point in points], words)
        for q in UNITS
    ]
    header = [words("linkage.column.point"), *(words.heading(q, unit) for q, unit in UNITS.items())]
    rows = zip(map(notation.point, points), *columns, strict=True)
    return Table(words("linkage.title.points"), header, list(rows))


def links_table(analysis: Analysis, words: Words) -> Table:
    numbers = [link.number for link in analysis.mechanism.moving]
    bodies = [analysis.motion.links[number] for number in numbers]
    inertia = words.plain("linkage.index.inertia")
    header = [words("linkage.column.link"), words.heading("ω", "rad/s"), words.heading("ε", "rad/s2")]
    usual_rate = max(abs(float(body.omega[0])) for body in bodies)
    columns = [format_column([body.omega[0] for body in bodies], words)]
    columns.append(format_column([body.epsilon[0] for body in bodies], words, usual_rate**2))
    rate_columns = len(columns)
    for symbol, unit, kind, action_type in (
        (Symbol("G"), "N", "weight", Force),
        (Symbol("F", inertia), "N", "inertia", Force),
        (Symbol("M", inertia), "N*m", "inertia", Moment),
    ):
        loads = [load for load in analysis.loads if load.kind == kind and isinstance(load, action_type)]
        if loads:
            sizes = format_column([_size(load) for load in loads], words, analysis.force_scale[0])
            printed = {load.link: size for load, size in zip(loads, sizes, strict=True)}
            header.append(words.heading(symbol, unit))
            columns.append([printed.get(number, _DASH) for number in numbers])
    title = words("linkage.title.links" if len(columns) > rate_columns else "linkage.title.link_motion")
    return Table(title, header, list(zip(map(str, numbers), *columns, strict=True)))


def _size(action: Action) -> float:
    return float(abs(action.vector[0]) if isinstance(action, Force) else action.value[0])


def working_tables(analysis: Analysis, words: Words) -> dict[str, Table]:
    return {
        "points": points_table(analysis, words),
        "links": links_table(analysis, words),
    }


def motion_table(analysis: Analysis, numbering: Numbering, quantity: Quantity, words: Words) -> Table:
    """Return velocities or accelerations of the points and the turning links, a row for each position."""
    motion, driver = analysis.motion, analysis.driver
    crank = FRAME if driver.slides else driver.link
    columns: list[_Column] = []
    greatest = max(np.abs(getattr(point, quantity)).max() for point in motion.points.values())
    for name in _moving_points(analysis):
        point = motion.points[name]
        first_name = next(other for other in motion.points if motion.points[other] is point)
        if name == first_name:
            heading = words.heading(Symbol(quantity, notation.index(PlanPoint(name))), UNITS[quantity])
            columns.append((heading, format_column(np.abs(getattr(point, quantity)), words, greatest)))
    usual_rate = (np.abs(motion.rate).max() * driver.force_arm / driver.arm) ** (1 if quantity == "v" else 2)
    letter, unit, rate = ("ω", "rad/s", "omega") if quantity == "v" else ("ε", "rad/s2", "epsilon")
    for number, body in sorted(motion.links.items()):
        if body.turns_with == number and number not in (FRAME, crank):
            heading = words.heading(Symbol(letter, str(number)), unit)
            columns.append((heading, format_column(getattr(body, rate), words, usual_rate)))
    return by_position(quantity, analysis, numbering, columns, words)


def by_position(
    subject: str, analysis: Analysis, numbering: Numbering, columns: Sequence[_Column], words: Words
) -> Table:
    driver = analysis.driver
    angle = words.heading(notation.coordinate(analysis.mechanism), "m" if driver.slides else "degree")
    angles = [words.fixed(float(at), 1) for at in numbering.angles]
    if driver.slides:
        angles = format_column(driver.printed(numbering.angles), words)
    rows = zip(numbering.names, angles, *(printed for _, printed in columns), strict=True)
    number = words("linkage.column.step" if numbering.kind == "steps" else "linkage.column.position")
    title = words(
        f"sliding.title.{subject}"
        if analysis.mechanism.drive.span
        else f"linkage.title.{numbering.kind}_{subject}"
    )
    return Table(title, [number, angle, *(heading for heading, _ in columns)], list(rows))
