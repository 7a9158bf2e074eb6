"""The structural analysis of any chain: its mobility, its idle and passive links, and its Assur groups."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from planplot.errors import InputError
from planplot.subjects.linkage.model import FRAME
from planplot.subjects.linkage.solve.rigidity import free_motions
from planplot.subjects.linkage.solve.structure import Group, Pair, PairGraph, find_groups, structural_formula
from planplot.subjects.structure.model import ChainJoint, KinematicChain, read_chain
from planplot.text.messages import Message
from planplot.work import Inputs

# The degrees of freedom of a free link. Each has its formula of mobility.
IN_SPACE = 6  # Somov and Malyshev's
IN_PLANE = 3  # Chebyshev's
SLIDING_ONLY = 2  # Dobrovolsky's, for a plane chain in which no link can turn


class MobilityFormula(NamedTuple):
    """The numbers that go into a formula of mobility."""

    link_freedoms: int
    moving_links: int
    pairs: Counter[int]  # how many there are of each class

    @property
    def constraints(self) -> dict[int, int]:
        """How many degrees of freedom a pair of each class takes away."""
        common = IN_SPACE - self.link_freedoms  # the constraints that all links have already
        return {pair_class: pair_class - common for pair_class in range(5, common, -1)}

    @property
    def mobility(self) -> int:
        taken = sum(number * self.pairs[pair_class] for pair_class, number in self.constraints.items())
        return self.link_freedoms * self.moving_links - taken


def mobility_formula(chain: KinematicChain, as_spatial: bool = False) -> MobilityFormula:
    """Count the links and the pairs for the formula that suits the chain."""
    spatial = as_spatial or chain.spatial
    pairs: Counter[int] = Counter()
    for joint in chain.joints:
        pairs[joint.pair_class(spatial)] += len(joint.links) - 1
    in_plane = SLIDING_ONLY if all(joint.kind == "sliding" for joint in chain.joints) else IN_PLANE
    return MobilityFormula(IN_SPACE if spatial else in_plane, len(chain.moving_links), pairs)


class ReplacingLink(NamedTuple):
    """The link that replaces a higher pair, with its two lower pairs."""

    higher_pair: ChainJoint
    link: int
    lower_pairs: tuple[ChainJoint, ChainJoint]


@dataclass(frozen=True)
class ChainAnalysis:
    """The result of the work: the chain at each stage of its analysis."""

    chain: KinematicChain  # as the file gives it
    idle: tuple[int, ...]
    passive: tuple[int, ...]
    simplified: KinematicChain  # without passive links and rollers; a spatial chain keeps its idle links
    replacing_links: list[ReplacingLink]
    equivalent: KinematicChain  # the simplified chain with its higher pairs replaced by lower ones
    groups: tuple[Group, ...] | None  # None if it cannot be taken apart into Assur groups

    @property
    def mobility(self) -> int:
        """The true mobility: without idle freedoms and passive links."""
        idle_freedoms = len(self.idle) if self.chain.spatial else 0
        return mobility_formula(self.simplified).mobility - idle_freedoms

    @property
    def rollers(self) -> tuple[int, ...]:
        return () if self.chain.spatial else self.idle

    @property
    def redundant_constraints(self) -> int:
        """q: the constraints that are to spare if a plane mechanism is taken as a spatial one."""
        return self.mobility - mobility_formula(self.simplified, as_spatial=True).mobility

    @property
    def class_and_order(self) -> tuple[int, int]:
        """The mechanism's class and order, which are those of its highest group."""
        return max(((group.assur_class, group.order) for group in self.groups or ()), default=(1, 1))

    @property
    def structural_formula(self) -> str:
        return structural_formula(self.chain.drivers, self.groups or ())

    def results(self) -> dict[str, Any]:
        chain, pairs = self.chain, []
        for joint in chain.joints:
            kind = {"type": joint.kind, "class": joint.pair_class(chain.spatial)}
            for link in joint.links[1:]:
                pairs.append({"name": joint.name, "links": [joint.links[0], link], **kind})
        results = {
            "space": chain.spatial,
            "moving_links": len(chain.moving_links),
            "pairs": pairs,
            "counted_mobility": mobility_formula(chain).mobility,
            "idle": list(self.idle),
            "passive": list(self.passive),
            "mobility": self.mobility,
            "drivers": list(chain.drivers),
            "substitutes": [{"pair": pair.name, "link": link} for pair, link, _ in self.replacing_links],
        }
        if self.groups is None:
            return results
        return results | {
            "redundant_constraints": self.redundant_constraints,
            "groups": [group.results() for group in self.groups],
            "class": self.class_and_order[0],
            "order": self.class_and_order[1],
            "formula": self.structural_formula,
        }


def analyse_chain(inputs: Inputs) -> ChainAnalysis:
    """Take out rollers and passive links, replace the higher pairs, and find the Assur groups."""
    chain = simplified = read_chain(inputs.root)
    idle = _find_idle(chain) if chain.idle is None else chain.idle
    if not chain.spatial:
        for link in idle:
            simplified = _without_roller(simplified, link)
    passive = _find_passive(simplified) if chain.passive is None else chain.passive
    for link in passive:
        simplified = _without_link(simplified, link)
    if chain.spatial:
        return ChainAnalysis(chain, idle, passive, simplified, [], simplified, None)
    replacing_links, equivalent = _replace_higher_pairs(simplified, max(chain.moving_links))
    determined = bool(chain.drivers) and mobility_formula(simplified).mobility == len(chain.drivers)
    groups = _assur_groups(equivalent) if determined else None
    return ChainAnalysis(chain, idle, passive, simplified, replacing_links, equivalent, groups)


def _assur_groups(chain: KinematicChain) -> tuple[Group, ...] | None:
    """Return the groups of a chain of lower pairs, or None if some links belong to no group."""
    hinges = {joint.name: joint.links for joint in chain.joints if joint.kind == "turning"}
    sliding = [sorted(joint.links) for joint in chain.joints if joint.kind == "sliding"]
    joints = PairGraph(hinges, (Pair((first, second), slider=second) for first, second in sliding))
    groups, left_over = find_groups(joints, chain.moving_links, {FRAME, *chain.drivers})
    return None if left_over else tuple(groups)


def _replace_higher_pairs(chain: KinematicChain, last: int) -> tuple[list[ReplacingLink], KinematicChain]:
    """Replace each higher pair by a link between the centres of curvature, numbered on from `last`."""
    joints = [joint for joint in chain.joints if not joint.higher]
    replacing_links = []
    for number, pair in enumerate((joint for joint in chain.joints if joint.higher), last + 1):
        names = _primed_names(pair.name, {joint.name for joint in (*chain.joints, *joints)})
        for link in pair.links:
            kind = "sliding" if link == pair.flat_link else "turning"
            joints.append(ChainJoint(next(names), (link, number), kind))
        replacing_links.append(ReplacingLink(pair, number, (joints[-2], joints[-1])))
    return replacing_links, replace(chain, joints=tuple(joints))


def _primed_names(name: str, taken: set[str]) -> Iterator[str]:
    """Yield K′, K″, K″′ and so on for the name K, except those that are taken."""
    for primes in range(1, len(taken) + 3):
        primed = name[0] + "″" * (primes // 2) + "′" * (primes % 2) + name[1:]
        if primed not in taken:
            yield primed


def _free_motions(chain: KinematicChain) -> int:
    """Return in how many ways a plane chain can move while its driving links stand still."""
    _, equivalent = _replace_higher_pairs(chain, max(chain.moving_links, default=FRAME))
    driven = [link for link in equivalent.moving_links if link not in chain.drivers]
    return len(free_motions([joint.links for joint in equivalent.joints], driven, {FRAME, *chain.drivers}))


def roller_carrier(chain: KinematicChain, link: int) -> int | None:
    """Return the link that carries this one as a roller. A roller has one hinge, and round cam contacts."""
    hinges = chain.hinges_of(link)
    others = [joint for joint in chain.joints_of(link) if joint.kind != "turning"]
    if len(hinges) != 1 or not others:
        return None
    carrier = hinges[0].other_link(link)
    for joint in others:
        if joint.kind != "cam" or joint.flat_link == link or carrier in joint.links:
            return None
    return carrier


def _without_roller(chain: KinematicChain, roller: int) -> KinematicChain:
    """Fix the roller to its carrier, which takes over its contacts."""
    carrier = roller_carrier(chain, roller)
    if carrier is None:
        raise InputError(Message("chain.refusal.no_roller", link=roller), place="[chain] idle")
    joints = []
    for joint in chain.joints:
        links = tuple(carrier if link == roller else link for link in joint.links)
        joints.append(replace(joint, links=links) if joint.higher else joint)
    return _without_link(replace(chain, joints=tuple(joints)), roller)


def _without_link(chain: KinematicChain, removed: int) -> KinematicChain:
    """Take a link out, with the pairs that then join nothing."""
    joints = []
    for joint in chain.joints:
        links = tuple(link for link in joint.links if link != removed)
        if len(links) > 1:
            joints.append(replace(joint, links=links))
    return replace(chain, joints=tuple(joints))


def _find_idle(chain: KinematicChain) -> tuple[int, ...]:
    """Return the rollers that the driving links leave free; in space, the rods between two ball joints."""
    idle = []
    for link in chain.moving_links:
        if link in (*chain.drivers, *(chain.passive or ())):
            continue
        if chain.spatial:
            if [joint.kind for joint in chain.joints_of(link)] == ["spherical", "spherical"]:
                idle.append(link)
        elif roller_carrier(chain, link) not in (None, FRAME):
            rest = _without_roller(chain, link)
            if _free_motions(rest) < _free_motions(chain):
                idle.append(link)
                chain = rest
    return tuple(idle)


def _find_passive(chain: KinematicChain) -> tuple[int, ...]:
    """Return the links whose removal raises the counted mobility and frees nothing; the highest go first."""
    if not chain.drivers or mobility_formula(chain).link_freedoms != IN_PLANE:
        return ()
    passive, free_motions = [], _free_motions(chain)
    for link in reversed(chain.moving_links):
        mobility = mobility_formula(chain).mobility
        if mobility >= free_motions + len(chain.drivers):
            break
        rest = _without_link(chain, link)
        # Something must be left to drive: a bare triangle is a truss, not a crank with a passive link.
        if link in chain.drivers or set(rest.moving_links) <= set(chain.drivers):
            continue
        if mobility_formula(rest).mobility > mobility and _free_motions(rest) == free_motions:
            passive.append(link)
            chain = rest
    return tuple(sorted(passive))
