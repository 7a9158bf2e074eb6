"""A linkage's analysis as the data that `solve --json` prints."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from planplot.numeric.vectors import Scalars, Vectors
from planplot.subjects.linkage.solve.analysis import Analysis
from planplot.subjects.linkage.solve.equilibrium import Reaction
from planplot.subjects.linkage.solve.linkage import Linkage
from planplot.subjects.linkage.solve.structure import Structure

_AT_ONCE = 500  # positions; as plain numbers, one takes some 15 kB


def structure_results(structure: Structure) -> dict[str, Any]:
    return {
        "mobility": structure.mobility,
        "groups": [group.results() for group in structure.groups],
        "pairs": [
            {"links": list(pair.links), "type": "turning" if pair.point else "sliding", "point": pair.point}
            for pair in structure.pairs
        ],
        "formula": structure.formula,
    }


def cycle_results(linkage: Linkage) -> dict[str, Any]:
    reach, stroke = linkage.reach, linkage.stroke()
    found: dict[str, Any] = {
        "turns": reach.turns,
        "ranges": [list(span) for span in reach.spans],
        "singular_angles": list(reach.singular),
    }
    if stroke and all(stroke.dead):
        found["output"] = {
            "link": stroke.link,
            "stroke" if stroke.sliding else "swing": stroke.length * (1 if stroke.sliding else 180 / np.pi),
            "dead_angles": [stroke.start % 360, stroke.end % 360],
            "time_ratio": stroke.time_ratio,
        }
    return found


def position_results(analysis: Analysis) -> Iterable[dict[str, Any]]:
    """A list or, for very many positions, an iterator that makes them a few at a time."""
    motion, statics, lever = analysis.motion, analysis.statics, analysis.lever
    columns = {
        "angle": motion.angles,
        "points": {
            name: {"position": point.z, "velocity": point.v, "acceleration": point.a}
            for name, point in motion.points.items()
        },
        "links": {
            str(link.number): {"angle": body.angle, "omega": body.omega, "epsilon": body.epsilon}
            for link in analysis.mechanism.moving
            for body in [motion.links[link.number]]
        },
        "reactions": [
            _reaction(reaction) for reaction in statics.reactions(analysis.linkage.structure.pairs)
        ],
        "balancing_moment": {
            "force_plans": statics.balancing_moment,
            "lever": lever.balancing_moment,
            "difference": statics.balancing_moment - lever.balancing_moment,
        },
        "balancing_force": {
            "force_plans": statics.balancing_moment / lever.crank_length,
            "lever": lever.balancing_force,
        },
        "reduced_moment": analysis.reduced_moment(),
        "reduced_load_moment": analysis.reduced_moment(["load"]),
        "reduced_inertia": analysis.reduced_inertia,
    }
    count = len(motion.angles)
    if count <= _AT_ONCE:
        return rows(columns, count)
    return (
        row
        for first in range(0, count, _AT_ONCE)
        for row in rows(columns, min(_AT_ONCE, count - first), first)
    )


def _reaction(reaction: Reaction) -> dict[str, Any]:
    found = {"from": reaction.force.source, "on": reaction.force.link, "force": reaction.force.vector}
    if reaction.moment:
        found |= {"at": reaction.force.at, "moment": reaction.moment.value}
    return found


def rows(columns: Any, count: int, first: int = 0) -> list[Any]:
    """Nested tables of arrays as one nested table of plain numbers for each of `count` positions."""
    if isinstance(columns, dict):
        cells = [rows(column, count, first) for column in columns.values()]
        return [dict(zip(columns, row, strict=True)) for row in zip(*cells, strict=True)]
    if isinstance(columns, list):
        return [list(row) for row in zip(*(rows(column, count, first) for column in columns), strict=True)]
    if isinstance(columns, np.ndarray):
        return _numbers(columns[first : first + count])
    return [columns] * count


def _numbers(array: Scalars | Vectors) -> list[Any]:
    split = np.column_stack([array.real, array.imag]) if np.iscomplexobj(array) else array
    listed: list[Any] = (split + 0.0).tolist()  # adding zero clears the sign of −0
    return listed
