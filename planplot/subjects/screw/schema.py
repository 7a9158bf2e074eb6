"""The keys of `[screw]`."""

from planplot.input.readings import repeated
from planplot.input.schema import LENGTH, Choice, Integer, Key, Number, Table

_SIZE = Number(LENGTH, above=0, required=True)

KEYS: dict[str, Key] = {
    "screw": Table(
        {
            "pitch": _SIZE,
            "starts": Integer(least=1, most=12, default=1),
            "outer_diameter": _SIZE,
            "root_diameter": _SIZE,
            "thread_angle": Number("deg", least=0, most=90, default=0),
            "load": Number("N", above=0, required=True),
            "screw_weight": Number("N", least=0, default=0),
            "inertia": Number("kg*m2", above=0, required=True),
            "disc_diameter": Number(LENGTH, above=0, instead_of="inertia"),
            "falling_weight": Number("N", above=0, required=True),
            "crossbar_weight": Number("N", least=0, default=0),
            "drop": _SIZE,
            "times": repeated(Number("s", above=0, required=True)),
            "tension": Choice(("shared", "whole"), default="shared"),
        }
    )
}
