"""The kinds of kinematic pairs. A pair's class is the number of relative motions that it prevents."""

from typing import NamedTuple


class PairKind(NamedTuple):
    class_in_space: int
    class_in_plane: int | None = None  # None if a plane chain cannot have it
    higher: bool = False  # the links touch along a line or at a point


PAIR_KINDS = {
    "turning": PairKind(5, 5),
    "sliding": PairKind(5, 5),
    "cam": PairKind(2, 4, higher=True),
    "gear": PairKind(2, 4, higher=True),
    "screw": PairKind(5),
    "cylindrical": PairKind(4),
    "pinned-sphere": PairKind(4),
    "spherical": PairKind(3),
    "planar": PairKind(3),
    "cylinder-plane": PairKind(2, higher=True),
    "sphere-plane": PairKind(1, higher=True),
}
