"""A linkage's results as tables, for the sheet, the note and the terminal alike."""

import math
from collections.abc import Sequence
from typing import TypeAlias

import numpy as np

from planplot.numeric.vectors import Scalars
from planplot.subjects.linkage.figures import notation
from planplot.subjects.linkage.figures.bodies import shown_points
from planplot.subjects.linkage.figures.groups import group_kind
from planplot.subjects.linkage.figures.notation import Quantity
from planplot.subjects.linkage.figures.plans import UNITS
from planplot.subjects.linkage.model import FRAME
from planplot.subjects.linkage.solve.actions import Action, Force, Moment
from planplot.subjects.linkage.solve.analysis import Analysis
from planplot.subjects.linkage.solve.cycle import Numbering
from planplot.subjects.linkage.solve.motion import PlanPoint
from planplot.subjects.linkage.solve.solved_cycle import SolvedCycle
from planplot.subjects.linkage.solve.structure import Structure
from planplot.text.rich import Inline, Symbol, Table, rich
from planplot.text.wording import Words

_DASH = "–"

_Column: TypeAlias = tuple[Inline, list[str]]  # a heading and its cells


def format_column(values: Scalars | Sequence[float], words: Words, scale: float = 0.0) -> list[str]:
    """Return four digits of each value, but none that is only rounding beside the largest or `scale`.

    NaN stands for a force that is unbounded at a change point, and is printed as a word.
    """
    largest = max(float(np.nanmax(np.abs(values), initial=0)), 1e-4 * scale)
    decimals = max(5 - math.floor(math.log10(largest)), 0) if largest else 0
    unbounded = words.plain("linkage.row.unbounded")
    return [
        unbounded if math.isnan(value) else words.number(round(float(value), decimals)) for value in values
    ]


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
    return Table(words("linkage.title.structure"), _quantity_value_header(words), rows)


def cycle_table(solved: SolvedCycle, words: Words) -> Table:
    """Return the working position, and the output link's stroke if it has both its dead positions."""
    rows = [(words("linkage.row.angle"), words.number(solved.cycle.working_angle, 6))]
    stroke = solved.linkage.stroke()
    if stroke and all(stroke.dead):
        key, length = ("stroke", stroke.length) if stroke.sliding else ("swing", math.degrees(stroke.length))
        dead = "; ".join(words.fixed(solved.cycle.printed(at), 2) for at in stroke.angles)
        rows.append((words(f"linkage.row.{key}", link=stroke.link), words.number(length)))
        rows.append((words("linkage.row.dead"), dead))
        if stroke.time_ratio:
            rows.append((words("linkage.time_ratio"), words.number(stroke.time_ratio)))
    return Table(words("linkage.title.cycle"), _quantity_value_header(words), rows)


def _quantity_value_header(words: Words) -> list[Inline]:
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
    return Table(words("linkage.title.links"), header, list(zip(map(str, numbers), *columns, strict=True)))


def _size(action: Action) -> float:
    return float(abs(action.vector[0]) if isinstance(action, Force) else action.value[0])


def reactions_table(analysis: Analysis, words: Words) -> Table:
    """Return the reactions. A sliding pair with a moment also has its force's shift along the guide."""
    scale = float(analysis.force_scale[0])
    rows: list[list[Inline]] = []
    for stage in analysis.statics.stages:
        for reaction in stage.outer + stage.inner:
            name = notation.magnitude(notation.action(reaction.force, analysis.mechanism, words))
            hinge = reaction.pair.point
            where = notation.point(PlanPoint(hinge)) if hinge else words("linkage.row.sliding")
            size, parts = _size(reaction.force), [_size(part) for part in reaction.parts]
            moment_cells = [_DASH] * 2
            if (
                reaction.moment
                and (moment := format_column([_size(reaction.moment)], words, scale)[0]) != "0"
            ):
                shift = abs(_size(reaction.moment)) / size if size > 1e-9 * scale else math.nan
                moment_cells = [moment, _DASH if math.isnan(shift) else words.number(shift)]
            whole, *split = format_column([size, *parts], words, scale)
            rows.append([name, where, whole, *(split or [_DASH] * 2), *moment_cells])
    header: list[Inline] = [words("linkage.column.reaction"), words("linkage.column.pair")]
    header += [words.heading(Symbol("R", sup=part), "N") for part in ("", "n", "τ")]
    header += [words.heading("M", "N*m"), words("linkage.column.shift")]
    used = [k for k in range(len(header)) if any(row[k] != _DASH for row in rows)]
    rows = [[row[k] for k in used] for row in rows]
    return Table(words("linkage.title.reactions"), [header[k] for k in used], rows)


def balancing_table(analysis: Analysis, words: Words) -> Table:
    plans, lever = analysis.statics.balancing_moment[0], analysis.lever.balancing_moment[0]
    length, scale = analysis.driver.arm, float(analysis.force_scale[0])
    rows: list[Sequence[Inline]] = []
    for load in analysis.loads:
        if load.kind == "load":
            name = notation.magnitude(notation.action(load, analysis.mechanism, words))
            heading = words.heading(name, "N" if isinstance(load, Force) else "N*m")
            rows.append((rich(words("linkage.row.load"), " ", heading), words.number(_size(load))))
    values = {
        "moment_plans": plans,
        "moment_lever": lever,
        "force_plans": plans / length,
        "force_lever": lever / length,
    }
    rows += [
        (words(f"linkage.row.{key}"), format_column([value], words, scale)[0])
        for key, value in values.items()
    ]
    rows.append((words("linkage.row.difference"), words.scientific(float(analysis.discrepancy[0]))))
    reduced = {
        "reduced_load_moment": analysis.reduced_moment(["load"]),
        "reduced_moment": analysis.reduced_moment(),
    }
    rows += [
        (words(f"linkage.row.{key}"), format_column(value, words, scale)[0]) for key, value in reduced.items()
    ]
    rows.append((words("linkage.row.reduced_inertia"), words.number(float(analysis.reduced_inertia[0]))))
    return Table(words("linkage.title.balancing"), _quantity_value_header(words), rows)


def working_tables(analysis: Analysis, words: Words) -> dict[str, Table]:
    return {
        "points": points_table(analysis, words),
        "links": links_table(analysis, words),
        "reactions": reactions_table(analysis, words),
        "balancing": balancing_table(analysis, words),
    }


def motion_table(analysis: Analysis, numbering: Numbering, quantity: Quantity, words: Words) -> Table:
    """Return velocities or accelerations of the points and the turning links, a row for each position."""
    motion, crank = analysis.motion, analysis.mechanism.drive.link
    columns: list[_Column] = []
    greatest = max(np.abs(getattr(point, quantity)).max() for point in motion.points.values())
    for name in _moving_points(analysis):
        point = motion.points[name]
        first_name = next(other for other in motion.points if motion.points[other] is point)
        if name == first_name:
            heading = words.heading(Symbol(quantity, notation.index(PlanPoint(name))), UNITS[quantity])
            columns.append((heading, format_column(np.abs(getattr(point, quantity)), words, greatest)))
    usual_rate = np.abs(motion.links[crank].omega).max() ** (1 if quantity == "v" else 2)
    letter, unit, rate = ("ω", "rad/s", "omega") if quantity == "v" else ("ε", "rad/s2", "epsilon")
    for number, body in sorted(motion.links.items()):
        if body.turns_with == number and number not in (FRAME, crank):
            heading = words.heading(Symbol(letter, str(number)), unit)
            columns.append((heading, format_column(getattr(body, rate), words, usual_rate)))
    return _by_position(quantity, analysis, numbering, columns, words)


def forces_table(analysis: Analysis, numbering: Numbering, words: Words) -> Table:
    """Return reactions, both balancing moments and the reduced quantities, a row for each position."""
    columns: list[_Column] = []
    scale = float(analysis.force_scale.max())
    for reaction in analysis.reactions:
        name = notation.magnitude(notation.action(reaction.force, analysis.mechanism, words))
        columns.append((words.heading(name, "N"), format_column(np.abs(reaction.force.vector), words, scale)))
    moments = {
        "moment_plans": analysis.statics.balancing_moment,
        "moment_lever": analysis.lever.balancing_moment,
        "reduced_moment": analysis.reduced_moment(),
    }
    columns += [
        (words(f"linkage.column.{key}"), format_column(m, words, scale)) for key, m in moments.items()
    ]
    columns.append((words("linkage.column.reduced_inertia"), format_column(analysis.reduced_inertia, words)))
    return _by_position("forces", analysis, numbering, columns, words)


def _by_position(
    subject: str, analysis: Analysis, numbering: Numbering, columns: Sequence[_Column], words: Words
) -> Table:
    angle = words.heading(Symbol("φ", str(analysis.mechanism.drive.link)), "degree")
    angles = [words.fixed(float(at), 1) for at in numbering.angles]
    rows = zip(numbering.names, angles, *(printed for _, printed in columns), strict=True)
    number = words("linkage.column.step" if numbering.kind == "steps" else "linkage.column.position")
    title = words(f"linkage.title.{numbering.kind}_{subject}")
    return Table(title, [number, angle, *(heading for heading, _ in columns)], list(rows))
