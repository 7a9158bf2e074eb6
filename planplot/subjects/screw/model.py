"""Readings of the rig in which a falling weight turns a loaded screw up through its nut. SI, degrees."""

from dataclasses import dataclass

from planplot.input.readings import GRAVITY, readings
from planplot.input.section import Section

_CORDS = {"shared": 2, "whole": 1}


@dataclass(frozen=True)
class ScrewRig:
    pitch: float
    starts: int
    outer_diameter: float  # the cords are wound on it
    root_diameter: float
    thread_angle: float  # between the flanks; 0 for a square thread
    load: float  # the discs on the screw, N
    screw_weight: float
    falling_weight: float
    crossbar_weight: float
    inertia: float  # of the screw with its discs
    disc_diameter: float | None  # if the inertia was worked out from it
    drop: float
    times: tuple[float, ...]
    cords: int  # that share the falling weight: 2, or 1 if each is taken to bear the whole of it


def read_screw(root: Section) -> ScrewRig:
    table = root.section("screw")
    outer, inner = (table.length(key, above=0) for key in ("outer_diameter", "root_diameter"))
    if inner >= outer:
        cause = f"{inner / table.metres:g} is not less than the outer diameter, {outer / table.metres:g}"
        raise table.refusal(cause, "root_diameter")
    load, screw = table.number("load", above=0), table.number("screw_weight", 0.0, least=0)
    disc = None
    if table.one_of("inertia", "disc_diameter") == "inertia":
        inertia = table.number("inertia", above=0)
    else:
        disc = table.length("disc_diameter", above=outer / table.metres)
        inertia = (load * disc**2 + screw * ((outer + inner) / 2) ** 2) / (8 * GRAVITY)
    return ScrewRig(
        pitch=table.length("pitch", above=0),
        starts=table.integer("starts", 1, least=1, most=12),
        outer_diameter=outer,
        root_diameter=inner,
        thread_angle=table.number("thread_angle", 0.0, least=0, most=90),
        load=load,
        screw_weight=screw,
        falling_weight=table.number("falling_weight", above=0),
        crossbar_weight=table.number("crossbar_weight", 0.0, least=0),
        inertia=inertia,
        disc_diameter=disc,
        drop=table.length("drop", above=0),
        times=readings(table, "times", above=0),
        cords=_CORDS[table.choice("tension", _CORDS, "shared")],
    )
