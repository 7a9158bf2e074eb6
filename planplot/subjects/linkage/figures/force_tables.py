"""The reactions and the balancing moment as tables, for the sheet, the note and the terminal alike."""

import math
from collections.abc import Sequence

import numpy as np

from planplot.subjects.linkage.figures import notation
from planplot.subjects.linkage.figures.tables import by_position, format_column, quantity_value_header
from planplot.subjects.linkage.solve.actions import Action, Force
from planplot.subjects.linkage.solve.analysis import Analysis
from planplot.subjects.linkage.solve.cycle import Numbering
from planplot.subjects.linkage.solve.motion import PlanPoint
from planplot.text.rich import Inline, Symbol, Table, rich
from planplot.text.wording import Words

_DASH = "–"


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
    return Table(words("linkage.title.balancing"), quantity_value_header(words), rows)


def force_tables(analysis: Analysis, words: Words) -> dict[str, Table]:
    return {"reactions": reactions_table(analysis, words), "balancing": balancing_table(analysis, words)}


def forces_table(analysis: Analysis, numbering: Numbering, words: Words) -> Table:
    """Return reactions, both balancing moments and the reduced quantities, a row for each position."""
    columns: list[tuple[Inline, list[str]]] = []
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
    return by_position("forces", analysis, numbering, columns, words)
