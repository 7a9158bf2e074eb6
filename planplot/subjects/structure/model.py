"""A kinematic chain: which links meet in which pairs, and where if the file says so."""

from dataclasses import dataclass

from planplot.input import limits
from planplot.input.section import Section
from planplot.subjects.linkage.model import FRAME
from planplot.subjects.linkage.read.places import PointNames
from planplot.subjects.structure.pair_kinds import PAIR_KINDS
from planplot.text.messages import Message

_MOST_PAIRS = 2 * limits.LINKS


@dataclass(frozen=True)
class ChainJoint:
    """One kinematic pair, or a compound hinge of three links or more."""

    name: str
    links: tuple[int, ...]
    kind: str = "turning"  # a key of `PAIR_KINDS`
    flat_link: int | None = None  # in a cam pair, the link whose profile is straight
    rough_place: complex | None = None  # on the structural scheme, in any unit
    place: complex | None = None  # on the real mechanism, in metres
    angle: float | None = None  # degrees: of a guide, or of the common tangent at a contact

    @property
    def higher(self) -> bool:
        return PAIR_KINDS[self.kind].higher

    def pair_class(self, spatial: bool) -> int:
        kind = PAIR_KINDS[self.kind]
        return kind.class_in_space if spatial or kind.class_in_plane is None else kind.class_in_plane

    def other_link(self, link: int) -> int:
        return next(other for other in self.links if other != link)


@dataclass(frozen=True)
class KinematicChain:
    """`idle` and `passive` are None where the file leaves them to be found."""

    joints: tuple[ChainJoint, ...]
    drivers: tuple[int, ...]
    spatial: bool = False
    idle: tuple[int, ...] | None = None  # links whose own turning moves nothing else, such as rollers
    passive: tuple[int, ...] | None = None  # links that only repeat the constraints of others

    @property
    def moving_links(self) -> list[int]:
        return sorted({link for joint in self.joints for link in joint.links} - {FRAME})

    def joints_of(self, link: int) -> list[ChainJoint]:
        return [joint for joint in self.joints if link in joint.links]

    def hinges_of(self, link: int) -> list[ChainJoint]:
        return [joint for joint in self.joints_of(link) if joint.kind == "turning"]

    @property
    def true_places(self) -> dict[str, complex]:
        """The places of the pairs on the real mechanism. The file gives all of them or none."""
        return {joint.name: joint.place for joint in self.joints if joint.place is not None}


def read_chain(root: Section) -> KinematicChain:
    table = root.section("chain")
    pairs = table.section("pair")
    names = PointNames()
    joints = tuple(_read_joint(pairs, key, names.declare(key, pairs)) for key in pairs.names())
    if len(joints) > _MOST_PAIRS:
        raise pairs.refusal(Message("chain.refusal.many_pairs", count=len(joints), limit=_MOST_PAIRS))
    spatial_joint = next((joint for joint in joints if PAIR_KINDS[joint.kind].class_in_plane is None), None)
    spatial = table.flag("space", spatial_joint is not None)
    if spatial_joint and not spatial:
        cause = Message("chain.refusal.spatial_pair", kind=spatial_joint.kind, pair=spatial_joint.name)
        raise table.refusal(cause, "space")
    _check_joints(pairs, joints, spatial)
    _check_places(pairs, joints, spatial)

    moving = KinematicChain(joints, ()).moving_links
    drivers, idle, passive = (_read_links(table, key, moving) for key in ("drivers", "idle", "passive"))
    chain = KinematicChain(joints, tuple(moving[:1]) if drivers is None else drivers, spatial, idle, passive)
    named = [*chain.drivers, *(idle or ()), *(passive or ())]
    if repeated := [link for link in named if named.count(link) > 1]:
        raise table.refusal(Message("chain.refusal.link_named_twice", link=repeated[0]))
    for driver in chain.drivers:
        on_frame = any(FRAME in joint.links and not joint.higher for joint in chain.joints_of(driver))
        if not (on_frame or spatial):
            raise table.refusal(Message("chain.refusal.driver_off_frame", link=driver), "drivers")
    return chain


def _read_joint(pairs: Section, key: str, name: str) -> ChainJoint:
    if pairs.has_table(key):
        table = pairs.section(key)
        joint = ChainJoint(
            name,
            rough_place=complex(*table.numbers("at")) if "at" in table else None,
            links=table.integers("links"),
            kind=table.choice("kind"),
            flat_link=table.integer("flat", None),
            place=complex(*table.lengths("place")) if "place" in table else None,
            angle=table.number("angle", None),
        )
    else:
        joint = ChainJoint(name, pairs.integers(key))
    if len(joint.links) < 2 or len(set(joint.links)) < len(joint.links):
        raise pairs.refusal(Message("chain.refusal.same_link"), key)
    if len(joint.links) > 2 and joint.kind != "turning":
        raise pairs.refusal(Message("chain.refusal.compound"), key)
    if joint.flat_link is not None and (joint.kind != "cam" or joint.flat_link not in joint.links):
        raise pairs.refusal(Message("chain.refusal.flat"), key)
    return joint


def _read_links(table: Section, key: str, moving: list[int]) -> tuple[int, ...] | None:
    """Read one moving link or a list of them. Return None if the key is absent."""
    if key not in table:
        return None
    links = table.integers(key) if isinstance(table.raw(key), list) else (table.integer(key),)
    for link in links:
        if link not in moving:
            raise table.refusal(Message("chain.refusal.no_link", link=link), key)
    return links


def _check_joints(pairs: Section, joints: tuple[ChainJoint, ...], spatial: bool) -> None:
    """Refuse links that are not joined to the frame, a repeated name, and a repeated lower pair."""
    reached = {FRAME}
    for _ in joints:
        reached.update(link for joint in joints if reached & set(joint.links) for link in joint.links)
    if reached == {FRAME}:
        raise pairs.refusal(Message("chain.refusal.no_frame"))
    for index, joint in enumerate(joints):
        if not reached & set(joint.links):
            raise pairs.refusal(Message("chain.refusal.detached"), joint.name)
        for other in joints[:index]:
            shared = sorted(set(joint.links) & set(other.links))
            if other.name == joint.name:
                raise pairs.refusal(Message("chain.refusal.name_twice"), joint.name)
            if len(shared) > 1 and not (spatial or joint.higher or other.higher):
                cause = Message("chain.refusal.joined", first=shared[0], second=shared[1], pair=other.name)
                raise pairs.refusal(cause, joint.name)


def _check_places(pairs: Section, joints: tuple[ChainJoint, ...], spatial: bool) -> None:
    """Refuse true places from which no kinematic scheme can be drawn."""
    if all(joint.place is None for joint in joints):
        return
    if spatial:
        raise pairs.refusal(Message("chain.refusal.places_in_space"))
    for index, joint in enumerate(joints):
        if joint.place is None:
            raise pairs.refusal(Message("chain.refusal.no_place"), joint.name)
        if joint.angle is None and (joint.kind == "sliding" or joint.flat_link is not None):
            raise pairs.refusal(Message("chain.refusal.no_angle"), joint.name)
        for other in joints[:index]:
            shared = (set(joint.links) & set(other.links)) - {FRAME}
            if shared and joint.place == other.place and "sliding" not in (joint.kind, other.kind):
                cause = Message("chain.refusal.same_place", link=min(shared), pair=other.name)
                raise pairs.refusal(cause, joint.name)
    if len({joint.place for joint in joints}) == 1:
        raise pairs.refusal(Message("chain.refusal.one_place"))
