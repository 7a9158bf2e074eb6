"""The keys of `[inertia]`. Their descriptions for users are in `wording/<language>/inertia_keys.toml`."""

from planplot.input.readings import WEIGHT_KEYS, repeated
from planplot.input.schema import LENGTH, Integer, Key, List, Number, Table

KEYS: dict[str, Key] = {
    "inertia": Table(
        {
            **WEIGHT_KEYS,
            "length": Number(LENGTH, above=0, required=True),
            "reaction": repeated(Number("N", above=0, required=True)),
            "bores": List(Number(LENGTH, above=0), count=2, required=True),
            "swings": Integer(least=1, default=10),
            "times": repeated(Number("s", above=0, required=True)),
        }
    )
}
