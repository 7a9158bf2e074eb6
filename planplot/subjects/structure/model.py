"""A kinematic chain with no dimensions: which links meet in which pairs."""

from dataclasses import dataclass
from typing import NamedTuple

from planplot.input import limits
from planplot.input.section import Section
from planplot.subjects.linkage.model import FRAME
from planplot.subjects.linkage.read.places import PointNames


class Kind(NamedTuple):
    """A kind of pair, with its class in space and, if a plane chain can have it, in the plane."""

    space: int
    plane: int | None = None
    higher: bool = False


KINDS = {
    "turning": Kind(5, 5),
    "sliding": Kind(5, 5),
    "cam": Kind(2, 4, higher=True),
    "gear": Kind(2, 4, higher=True),
    "screw": Kind(5),
    "cylindrical": Kind(4),
    "pinned-sphere": Kind(4),
    "spherical": Kind(3),
    "planar": Kind(3),
    "cylinder-plane": Kind(2, higher=True),
    "sphere-plane": Kind(1, higher=True),
}


@dataclass(frozen=True)
class Joint:
    """One pair, or a compound hinge. `flat` is the link whose profile is straight at a contact."""

    name: str
    links: tuple[int, ...]
    kind: str = "turning"
    flat: int | None = None
    at: complex | None = None  # roughly, in any unit

    @property
    def higher(self) -> bool:
        return KINDS[self.kind].higher


@dataclass(frozen=True)
class Chain:
    """`idle` and `passive` are None where the file leaves them to be found."""

    joints: tuple[Joint, ...]
    drivers: tuple[int, ...]
    space: bool = False
    idle: tuple[int, ...] | None = None
    passive: tuple[int, ...] | None = None

    @property
    def links(self) -> list[int]:
        """The moving ones."""
        return sorted({link for joint in self.joints for link in joint.links} - {FRAME})

    def joints_of(self, link: int) -> list[Joint]:
        return [joint for joint in self.joints if link in joint.links]


def read_chain(root: Section) -> Chain:
    table = root.section("chain")
    pairs = table.section("pair")
    names = PointNames()
    joints = tuple(_joint(pairs, typed, names.declare(typed, pairs)) for typed in pairs.names())
    if len(joints) > 2 * limits.LINKS:
        raise pairs.refusal(f"there are {len(joints)} pairs, and the limit is {2 * limits.LINKS}")
    spatial = [joint for joint in joints if KINDS[joint.kind].plane is None]
    space = table.flag("space", bool(spatial))
    if spatial and not space:
        raise table.refusal(
            f"a plane chain cannot have the {spatial[0].kind} pair {spatial[0].name}", "space"
        )
    _check_joined(pairs, joints, space)

    moving = Chain(joints, ()).links
    drivers, idle, passive = (_links(table, key, moving) for key in ("drivers", "idle", "passive"))
    chain = Chain(joints, tuple(moving[:1]) if drivers is None else drivers, space, idle, passive)
    named = [*chain.drivers, *(idle or ()), *(passive or ())]
    if twice := [link for link in named if named.count(link) > 1]:
        raise table.refusal(f"link {twice[0]} is named twice among drivers, idle and passive")
    for driver in () if space else chain.drivers:
        if not any(FRAME in joint.links and not joint.higher for joint in chain.joints_of(driver)):
            cause = f"link {driver} neither turns nor slides on the frame, so it cannot be a driving link"
            raise table.refusal(cause, "drivers", "Name the driving links, as in drivers = [2]")
    return chain


def _joint(pairs: Section, typed: str, name: str) -> Joint:
    if not isinstance(pairs.raw(typed), dict):
        joint = Joint(name, pairs.integers(typed, least=0, most=limits.LINKS))
    else:
        entry = pairs.section(typed)
        x, y = entry.numbers("at", 2) if "at" in entry else (None, 0.0)
        joint = Joint(
            name,
            entry.integers("links", least=0, most=limits.LINKS),
            entry.choice("kind", KINDS, "turning"),
            entry.integer("flat", None),
            None if x is None else complex(x, y),
        )
    if len(set(joint.links)) < max(len(joint.links), 2):
        raise pairs.refusal("a pair joins two different links", typed, "List each of them once")
    if len(joint.links) > 2 and joint.kind != "turning":
        raise pairs.refusal("only a hinge can join more than two links", typed, "Give each pair a name")
    if joint.flat is not None and (joint.kind != "cam" or joint.flat not in joint.links):
        raise pairs.refusal('flat names one of the two links of a pair of kind "cam"', typed)
    return joint


def _links(table: Section, key: str, moving: list[int]) -> tuple[int, ...] | None:
    if key not in table:
        return None
    given = table.raw(key)
    links = () if given == [] else table.integers(key) if isinstance(given, list) else (table.integer(key),)
    for link in links:
        if link not in moving:
            raise table.refusal(f"there is no moving link {link}", key)
    return links


def _check_joined(pairs: Section, joints: tuple[Joint, ...], space: bool) -> None:
    reached = {FRAME}
    for _ in joints:
        reached.update(link for joint in joints if reached & set(joint.links) for link in joint.links)
    if reached == {FRAME}:
        raise pairs.refusal("no link is joined to the frame", mend="The frame is link 0: write O = [0, 1]")
    for k, joint in enumerate(joints):
        if not reached & set(joint.links):
            raise pairs.refusal("its links are not joined to the frame, even through others", joint.name)
        for other in joints[:k]:
            shared = sorted(set(joint.links) & set(other.links))
            if other.name == joint.name:
                raise pairs.refusal("this name is given twice", joint.name)
            if len(shared) > 1 and not (space or joint.higher or other.higher):
                cause = f"links {shared[0]} and {shared[1]} are joined at {other.name} already"
                raise pairs.refusal(cause, joint.name, "Two guides or bearings on one axis count as one pair")
