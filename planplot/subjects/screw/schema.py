"""The keys of `[screw]`."""

from planplot.input.schema import LENGTH, AnyOf, Choice, Integer, Key, List, Number, Table

_SIZE = Number(LENGTH, above=0, required=True)
_TIME = Number("s", above=0)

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
            "inertia": Number("kg*m2", above=0),  # the file gives either this or the discs' diameter
            "disc_diameter": Number(LENGTH, above=0),
            "falling_weight": Number("N", above=0, required=True),
            "crossbar_weight": Number("N", least=0, default=0),
            "drop": _SIZE,
            "times": AnyOf((_TIME, List(_TIME)), required=True),
            "tension": Choice(("shared", "whole"), default="shared"),
        }
    )
}
