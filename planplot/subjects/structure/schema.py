"""The keys of `[chain]`."""

from planplot.input import limits
from planplot.input.schema import POSITION, AnyOf, Choice, Flag, Integer, Key, List, Number, Table
from planplot.subjects.structure.pair_kinds import PAIR_KINDS

_LINK = Integer(least=0, most=limits.LINKS)
_MOVING_LINKS = AnyOf((List(Integer(), fewest=0), Integer()))
_PAIR: dict[str, Key] = {
    "links": List(_LINK, required=True),
    "kind": Choice(tuple(PAIR_KINDS), default="turning"),
    "flat": Integer(),
    "at": List(Number(any_unit=True), 2),
    "place": POSITION,
    "angle": Number("deg"),
}
_CHAIN: dict[str, Key] = {
    "pair": Table(others=AnyOf((List(_LINK), Table(_PAIR))), required=True),
    "drivers": _MOVING_LINKS,
    "idle": _MOVING_LINKS,
    "passive": _MOVING_LINKS,
    "space": Flag(),
}

KEYS: dict[str, Key] = {"chain": Table(_CHAIN)}
