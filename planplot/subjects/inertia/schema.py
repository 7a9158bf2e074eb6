"""The keys of `[inertia]`. Their descriptions for users are in `wording/<language>/inertia_keys.toml`."""

from planplot.input.schema import LENGTH, AnyOf, Integer, Key, List, Number, Table

_FORCE = Number("N", above=0)
_MASS = Number("kg", above=0)
_TIME = Number("s", above=0)

KEYS: dict[str, Key] = {
    "inertia": Table(
        {
            # A measured value is one reading, or a list of repeated readings.
            "weight": AnyOf((_FORCE, List(_FORCE))),  # the file gives either this or the mass
            "mass": AnyOf((_MASS, List(_MASS))),
            "length": Number(LENGTH, above=0, required=True),
            "reaction": AnyOf((_FORCE, List(_FORCE)), required=True),
            "bores": List(Number(LENGTH, above=0), count=2, required=True),
            "swings": Integer(least=1, default=10),
            "times": AnyOf((_TIME, List(_TIME)), required=True),
        }
    )
}
