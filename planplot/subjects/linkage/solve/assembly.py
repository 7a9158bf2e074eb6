"""Turning the file's [assembly] into one branch for each group."""

from functools import partial
from itertools import combinations
from typing import Any

import numpy as np

from planplot.errors import InputError
from planplot.numeric.vectors import Scalars
from planplot.subjects.linkage.model import Mechanism, Side
from planplot.subjects.linkage.solve.chain import Branches, Chain
from planplot.subjects.linkage.solve.groups.base import SINGULAR, GroupSolver, Placement
from planplot.subjects.linkage.solve.poses import Poses

_SIDES: dict[Side, complex] = {"up": 1j, "down": -1j, "left": -1, "right": 1}


def choose_branches(chain: Chain) -> Branches:
    """Read the assemblies at crank angle `at`.

    A group that does not close there is read at the nearest angle where it does, so that the refusal
    which follows can say what would work.
    """
    assembly = chain.mechanism.assembly
    swings = np.arange(1, 361) / 2
    angles = assembly.at + np.append(0, np.column_stack([swings, -swings]))
    branches: Branches = ()
    chosen_by: set[str] = set()
    for solver in chain.solvers:
        k, options = solver.assemblies(partial(_earlier, chain, branches), chain.direction(angles))
        found = [chain.place(angles[k : k + 1], (*branches, option)) for option in options]
        placements = {key: each.poses for key, each in enumerate(found) if each.margin[0] >= SINGULAR}
        if not placements:
            branches += (options[0],)
            continue
        places = _own_points(chain.mechanism, solver, placements)
        key = _choose(solver, placements, places, float(angles[k]))
        if assembly.flip & set(places):
            key = _flipped(solver, list(placements), key)
        branches += (options[key],)
        chosen_by |= set(places)
    idle = sorted((set(assembly.choices) | assembly.flip) - chosen_by)
    if idle and chain.place(np.array([assembly.at]), branches).margin[0] >= SINGULAR:
        raise InputError(
            f"{idle[0]} is not placed by any group, so it has no assemblies to choose from",
            place=f"[assembly] {idle[0]}",
            mend=f"Name one of {', '.join(sorted(chosen_by))}" if chosen_by else "Leave it out",
        )
    return branches


def _earlier(chain: Chain, branches: Branches, directions: Scalars) -> Placement:
    found = chain.place_along(directions, branches)
    return Placement(found.poses, found.margin)


def _own_points(
    mechanism: Mechanism, solver: GroupSolver[Any], placements: dict[int, Poses]
) -> dict[str, dict[int, complex]]:
    """Where each point that the group places stands in each assembly."""
    outer = {pair.point for pair in solver.group.outer}
    links = [mechanism.links[number] for number in solver.group.links]
    named = [(name, link.number, local) for link in links for name, local in link.points.items()]
    named += [(link.centre_name, link.number, link.centre) for link in links]
    return {
        name: {key: complex(poses[number].point(local)[0]) for key, poses in placements.items()}
        for name, number, local in named
        if name not in outer
    }


def _choose(
    solver: GroupSolver[Any],
    placements: dict[int, Poses],
    places: dict[str, dict[int, complex]],
    angle: float,
) -> int:
    if len(placements) == 1:
        return next(iter(placements))
    choices = {name: how for name, how in solver.mechanism.assembly.choices.items() if name in places}
    votes = {name: _vote(places[name], how, solver.size) for name, how in choices.items()}
    picked = {vote for vote in votes.values() if vote is not None}
    if len(picked) == 1:
        return picked.pop()
    if not choices and (default := solver.default_branch(placements)) is not None:
        return default
    moved = [name for name, spots in places.items() if _spread(spots) > 1e-9 * solver.size]
    if not moved:
        return next(iter(placements))

    telling = [name for name in moved if _least_gap(places[name]) > 1e-6 * solver.size] or moved
    name = next((name for name in choices if name in telling), telling[0])
    spots = list(places[name].values())
    per_unit = 1000 if solver.mechanism.unit == "mm" else 1
    shown = [f"[{round(z.real, 7) * per_unit + 0:.5g}, {round(z.imag, 7) * per_unit + 0:.5g}]" for z in spots]
    spread = np.array(spots)
    sides = ("left", "right") if np.ptp(spread.real) > np.ptp(spread.imag) else ("up", "down")
    fault = "the file does not say which"
    if choices:
        fault = f"{' and '.join(choices)} " + ("pick different ones" if picked else "cannot tell them apart")
    raise InputError(
        f"group {solver.group.name} can be assembled in {len(spots)} ways, and {fault}: "
        f"at crank angle {angle:g}° {name} is at {' or '.join(shown)}",
        place="[assembly]",
        mend=f'Choose by one point: {name} = "{sides[0]}", {name} = "{sides[1]}" or {name} = {shown[0]}',
    )


def _vote(places: dict[int, complex], how: Side | complex, size: float) -> int | None:
    """The assembly that one choice picks, unless it is a tie."""
    scores = {
        key: (place / _SIDES[how]).real if isinstance(how, str) else -abs(place - how)
        for key, place in places.items()
    }
    best, second = sorted(scores, key=scores.__getitem__, reverse=True)[:2]
    return best if scores[best] - scores[second] > 1e-9 * size else None


def _spread(places: dict[int, complex]) -> float:
    first = next(iter(places.values()))
    return max(abs(place - first) for place in places.values())


def _least_gap(places: dict[int, complex]) -> float:
    return min(abs(first - second) for first, second in combinations(places.values(), 2))


def _flipped(solver: GroupSolver[Any], keys: list[int], key: int) -> int:
    if len(keys) == 1:
        raise InputError(
            f"group {solver.group.name} can be assembled in one way only, so it cannot be flipped",
            place="[assembly] flip",
            mend="Flip a point of another group, or mirror the whole mechanism",
        )
    return keys[(keys.index(key) + 1) % len(keys)]
