"""A plane linkage as its file describes it.

Lengths are metres and angles degrees. A place is a complex number in its link's own axes.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal, TypeAlias

FRAME = 0

Rows: TypeAlias = tuple[tuple[float, float], ...]
Side: TypeAlias = Literal["up", "down", "left", "right"]


@dataclass(frozen=True)
class Slide:
    """The link's x axis runs on a guide fixed in link `on`."""

    on: int
    through: complex = 0j
    angle: float = 0.0
    length: float | None = None  # of the slot, from `through` along the guide


@dataclass(frozen=True)
class Link:
    number: int
    points: Mapping[str, complex]
    centre: complex = 0j
    mass: float = 0.0
    inertia: float = 0.0
    slides: Slide | None = None

    @property
    def centre_name(self) -> str:
        return f"S{self.number}"


@dataclass(frozen=True)
class Drive:
    """The crank and its motion.

    With a `zero`, crank angles are counted from it in the sense of rotation. It is a direction, or the
    dead position that starts the output link's working stroke (`dead`) or ends it (`other-dead`).
    """

    link: int
    angle: float
    omega: float
    epsilon: float = 0.0
    zero: float | Literal["dead", "other-dead"] | None = None
    rpm: float | None = None  # where the speed was given so
    output: int | None = None  # found by the program if not given

    @property
    def sense(self) -> int:
        """+1 for a crank that turns counter-clockwise, or is about to; else -1."""
        return -1 if (self.omega or self.epsilon) < 0 else 1


@dataclass(frozen=True)
class AngleDiagram:
    """The share of a load by crank angle less `phase`. Two rows at one angle make a jump."""

    rows: Rows
    phase: float = 0.0


@dataclass(frozen=True)
class TravelDiagram:
    """The share of a load by its link's travel, 0 to 1, on the stroke out from 0 and the stroke back.

    Travel grows along the guide's direction (counter-clockwise for a rocker), or against it if `reverse`.
    """

    out: Rows
    back: Rows
    reverse: bool = False


@dataclass(frozen=True)
class Load:
    """A force at `point`, or a moment if there is no point.

    `direction` is a force's angle from +x, or a moment's sign; None is against the motion.
    """

    link: int
    size: float
    point: str | None = None
    direction: float | None = None
    diagram: AngleDiagram | TravelDiagram | None = None
    bore: float | None = None  # for a gas force, whose `size` is the pressure times the piston's area


@dataclass(frozen=True)
class Assembly:
    """Which way each group is put together at crank angle `at`.

    A group that holds a point named in `flip` takes the assembly other than the one chosen.
    """

    at: float
    choices: Mapping[str, Side | complex] = field(default_factory=dict)
    flip: frozenset[str] = frozenset()


@dataclass(frozen=True)
class Mechanism:
    links: Mapping[int, Link]  # the frame among them
    drive: Drive
    assembly: Assembly
    loads: tuple[Load, ...] = ()
    gravity: float = 9.81
    unit: Literal["m", "mm"] = "m"  # the user's own, for messages and tables

    @property
    def moving(self) -> list[Link]:
        return [self.links[number] for number in sorted(self.links) if number != FRAME]

    def length(self, metres: float) -> str:
        """A length as the user would write it, for a message."""
        return f"{metres * (1000 if self.unit == 'mm' else 1):.5g} {self.unit}"
