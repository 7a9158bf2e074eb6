"""The keys of `[friction]`."""

from planplot.input.schema import LENGTH, Flag, Key, Number, Table

_COEFFICIENT = Number(least=0, most=2)
_SIZES: dict[str, Key] = {"diameter": Number(LENGTH, above=0), "length": Number(LENGTH, above=0)}
_PAIR = Table({"coefficient": _COEFFICIENT, **_SIZES, "bush": Flag(default=False)})

KEYS: dict[str, Key] = {
    "friction": Table(
        {"turning": _COEFFICIENT, "sliding": _COEFFICIENT, **_SIZES, "pair": Table(others=_PAIR)}
    )
}
