"""Finding a mesh that is written with its wheels exchanged.

The order of a mesh's wheels says which of them shares a shaft with the next mesh, so it changes the ratio.
"""

import re
from itertools import pairwise
from typing import NamedTuple

from planplot.subjects.trains.model import TrainMesh, TrainStage


class _Step(NamedTuple):
    """The motion passes from one member to another, by a mesh or by a whole planetary stage."""

    first: str
    second: str
    mesh: TrainMesh | None


def exchanged_mesh(stages: list[TrainStage]) -> TrainMesh | None:
    """Return a mesh whose wheels, to judge by their names, are written in the wrong order."""
    in_planetary = [[_Step(*mesh.wheels, mesh) for mesh in stage.meshes] for stage in stages if stage.carrier]
    # In the whole train a planetary stage is one step, since its meshes may be listed from either end.
    whole: list[_Step] = []
    for stage in stages:
        if stage.carrier:
            whole.append(_Step(stage.input, stage.output, None))
        else:
            whole += [_Step(*mesh.wheels, mesh) for mesh in stage.meshes]
    for steps in (*in_planetary, whole):
        if mesh := _against_primes(steps) or _against_numbers(steps):
            return mesh
    return None


def _against_primes(steps: list[_Step]) -> TrainMesh | None:
    """Return a mesh that would, if turned round, put two wheels such as 2 and 2′ on one shaft."""
    for before, after in pairwise(steps):
        driving, driven, next_driving, next_driven = (name.rstrip("'") for name in (*before[:2], *after[:2]))
        if driven == next_driving:
            continue
        if driven == next_driven and after.mesh:
            return after.mesh
        if driving == next_driving and before.mesh:
            return before.mesh
    return None


def _against_numbers(steps: list[_Step]) -> TrainMesh | None:
    """Return a mesh that runs backwards in a train that is otherwise numbered in order, up or down."""
    numbers = [
        [int(digits) for name in step[:2] for digits in re.findall(r"^Z?(\d+)", name)] for step in steps
    ]
    if all(pair == sorted(pair) for step, pair in zip(steps, numbers, strict=True) if step.mesh):
        return None
    for falling in (False, True):
        turned = [sorted(pair, reverse=falling) for pair in numbers]
        in_order = [number for pair in turned for number in pair]
        if len(set(in_order)) > 2 and in_order == sorted(in_order, reverse=falling):
            for step, typed, expected in zip(steps, numbers, turned, strict=True):
                if step.mesh and typed != expected:
                    return step.mesh
    return None
