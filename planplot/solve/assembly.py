"""Turning the file's [assembly] into one branch for each group."""

import numpy as np

from planplot.errors import InputError
from planplot.model.mechanism import Mechanism, Side
from planplot.solve.chain import SINGULAR, Chain
from planplot.solve.groups.base import GroupSolver
from planplot.solve.poses import Poses

_SIDES: dict[Side, complex] = {"up": 1j, "down": -1j, "left": -1, "right": 1}


def choose_branches(chain: Chain) -> tuple[int, ...]:
    """Read the assemblies at crank angle `at`.

    A group that does not close there is read at the nearest angle where it does, so that the refusal
    which follows can say what would work.
    """
    assembly = chain.mechanism.assembly
    branches: tuple[int, ...] = ()
    chosen_by: set[str] = set()
    for solver in chain.solvers:
        angle = _closing_angle(chain, branches, solver, assembly.at)
        if angle is None:
            branches += solver.branches[:1]
            continue
        options = {branch: chain.place(np.array([angle]), (*branches, branch)) for branch in solver.branches}
        placements = {branch: found.poses for branch, found in options.items() if found.margin[0] >= SINGULAR}
        places = _own_points(chain.mechanism, solver, placements)
        branch = _choose(solver, placements, places, angle)
        if assembly.flip & set(places):
            branch = _flipped(solver, list(placements), branch)
        branches += (branch,)
        chosen_by |= set(places)
    idle = sorted((set(assembly.choices) | assembly.flip) - chosen_by)
    if idle and chain.place(np.array([assembly.at]), branches).margin[0] >= SINGULAR:
        raise InputError(
            f"{idle[0]} is not placed by any group, so it has no assemblies to choose from",
            place=f"[assembly] {idle[0]}",
            mend=f"Name one of {', '.join(sorted(chosen_by))}" if chosen_by else "Leave it out",
        )
    return branches


def _closing_angle(chain: Chain, earlier: tuple[int, ...], solver: GroupSolver, at: float) -> float | None:
    swings = np.arange(1, 361) / 2
    for angles in (np.array([at]), at + np.column_stack([swings, -swings]).ravel()):
        for branch in solver.branches:
            closes = chain.place(angles, (*earlier, branch)).margin >= SINGULAR
            if closes.any():
                return float(angles[closes.argmax()])
    return None


def _own_points(
    mechanism: Mechanism, solver: GroupSolver, placements: dict[int, Poses]
) -> dict[str, dict[int, complex]]:
    """Where each point that the group places stands in each assembly."""
    outer = {pair.point for pair in solver.group.outer}
    links = [mechanism.links[number] for number in solver.group.links]
    named = [(name, link.number, local) for link in links for name, local in link.points.items()]
    named += [(link.centre_name, link.number, link.centre) for link in links]
    return {
        name: {branch: complex(poses[number].point(local)[0]) for branch, poses in placements.items()}
        for name, number, local in named
        if name not in outer
    }


def _choose(
    solver: GroupSolver, placements: dict[int, Poses], places: dict[str, dict[int, complex]], angle: float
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

    name = next((name for name in choices if name in moved), moved[0])
    spots = list(places[name].values())
    per_unit = 1000 if solver.mechanism.unit == "mm" else 1
    shown = [f"[{round(z.real, 7) * per_unit + 0:.5g}, {round(z.imag, 7) * per_unit + 0:.5g}]" for z in spots]
    gap = spots[0] - spots[1]
    sides = ("left", "right") if abs(gap.real) > abs(gap.imag) else ("up", "down")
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
        branch: (place / _SIDES[how]).real if isinstance(how, str) else -abs(place - how)
        for branch, place in places.items()
    }
    best, second = sorted(scores, key=scores.__getitem__, reverse=True)[:2]
    return best if scores[best] - scores[second] > 1e-9 * size else None


def _spread(places: dict[int, complex]) -> float:
    first = next(iter(places.values()))
    return max(abs(place - first) for place in places.values())


def _flipped(solver: GroupSolver, branches: list[int], branch: int) -> int:
    if len(branches) == 1:
        raise InputError(
            f"group {solver.group.name} can be assembled in one way only, so it cannot be flipped",
            place="[assembly] flip",
            mend="Flip a point of another group, or mirror the whole mechanism",
        )
    return branches[(branches.index(branch) + 1) % len(branches)]
