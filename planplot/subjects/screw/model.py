"""The readings of the work, taken from the file. Units are SI, and angles are degrees."""

from dataclasses import dataclass

from planplot.input.readings import GRAVITY, readings
from planplot.input.section import Section
from planplot.text.messages import Message


@dataclass(frozen=True)
class ScrewRig:
    """A weight on a crossbar falls and pulls two cords, which turn a loaded screw up through its nut."""

    pitch: float
    starts: int
    outer_diameter: float  # the cords are wound on it
    root_diameter: float
    thread_angle: float  # between the flanks; 0 for a square thread
    load: float  # the weight of the discs on the screw
    screw_weight: float
    falling_weight: float
    crossbar_weight: float
    inertia: float  # the moment of inertia of the screw with its discs
    disc_diameter: float | None  # None if the file gives the moment of inertia itself
    drop: float  # the distance that the weight falls
    times: tuple[float, ...]
    weight_is_shared: bool  # between the cords; some textbooks wrongly give each cord the whole of it


def read_rig(table: Section) -> ScrewRig:
    """Read `[screw]`. If the moment of inertia is not given, take the discs and the screw as cylinders."""
    outer, root = table.length("outer_diameter"), table.length("root_diameter")
    if root >= outer:
        cause = Message("screw.refusal.root_diameter", root=root / table.metres, outer=outer / table.metres)
        raise table.refusal(cause, "root_diameter")
    load, screw_weight = table.number("load"), table.number("screw_weight")
    disc_diameter = None
    if table.one_of("inertia", "disc_diameter") == "inertia":
        inertia = table.number("inertia")
    else:
        disc_diameter = table.length("disc_diameter", above=outer / table.metres)
        inertia = (load * disc_diameter**2 + screw_weight * ((outer + root) / 2) ** 2) / (8 * GRAVITY)
    return ScrewRig(
        pitch=table.length("pitch"),
        starts=table.integer("starts"),
        outer_diameter=outer,
        root_diameter=root,
        thread_angle=table.number("thread_angle"),
        load=load,
        screw_weight=screw_weight,
        falling_weight=table.number("falling_weight"),
        crossbar_weight=table.number("crossbar_weight"),
        inertia=inertia,
        disc_diameter=disc_diameter,
        drop=table.length("drop"),
        times=readings(table, "times"),
        weight_is_shared=table.choice("tension") == "shared",
    )
