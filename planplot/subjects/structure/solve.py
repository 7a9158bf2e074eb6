"""The structural analysis of any chain: its mobility, what is spare in it, and its Assur groups."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from planplot.errors import InputError
from planplot.subjects.linkage.model import FRAME
from planplot.subjects.linkage.solve.rigidity import freedoms
from planplot.subjects.linkage.solve.structure import Group, Joints, Pair, find_groups, structural_formula
from planplot.subjects.structure.model import KINDS, Chain, Joint


class Count(NamedTuple):
    """The moving links, and the pairs by class. `freedoms` is what a free link has: 6, 3 or 2."""

    links: int
    pairs: Counter[int]
    freedoms: int

    @property
    def weights(self) -> dict[int, int]:
        """How many freedoms a pair of each class takes away."""
        return {rank: rank + self.freedoms - 6 for rank in range(5, 6 - self.freedoms, -1)}

    @property
    def mobility(self) -> int:
        return self.freedoms * self.links - sum(w * self.pairs[rank] for rank, w in self.weights.items())


def count(chain: Chain, in_space: bool = False) -> Count:
    """For Somov and Malyshev's formula, Chebyshev's, or Dobrovolsky's if all the pairs slide in a plane."""
    space = in_space or chain.space
    pairs: Counter[int] = Counter()
    for joint in chain.joints:
        pairs[rank(joint, space)] += len(joint.links) - 1
    wedges = all(joint.kind == "sliding" for joint in chain.joints)
    return Count(len(chain.links), pairs, 6 if space else 2 if wedges else 3)


def rank(joint: Joint, space: bool) -> int:
    kind = KINDS[joint.kind]
    return kind.space if space or kind.plane is None else kind.plane


class Substitute(NamedTuple):
    """The link that stands in for a higher pair, with its two lower pairs."""

    contact: Joint
    link: int
    ends: tuple[Joint, Joint]


@dataclass(frozen=True)
class Anatomy:
    """`cleaned` has no rollers or passive links, and `lowered` no higher pairs either.

    A chain in space keeps its idle links, whose spin is only taken off its mobility.
    """

    chain: Chain
    idle: tuple[int, ...]
    passive: tuple[int, ...]
    cleaned: Chain
    substitutes: tuple[Substitute, ...]
    lowered: Chain
    groups: tuple[Group, ...] | None  # None if it cannot be taken apart into Assur groups

    @property
    def mobility(self) -> int:
        return count(self.cleaned).mobility - len(self.idle) * self.chain.space

    @property
    def redundant(self) -> int | None:
        """The constraints that are to spare if a plane mechanism is taken as one in space."""
        return None if self.groups is None else self.mobility - count(self.cleaned, in_space=True).mobility

    @property
    def senior(self) -> Group | None:
        """The group that gives the mechanism its class and order."""
        return max(self.groups or (), key=lambda group: (group.rank, group.order), default=None)

    @property
    def formula(self) -> str | None:
        return None if self.groups is None else structural_formula(self.chain.drivers, self.groups)

    def results(self) -> dict[str, Any]:
        given, senior = count(self.chain), self.senior
        found = {
            "space": self.chain.space,
            "moving_links": given.links,
            "pairs": [
                {
                    "name": j.name,
                    "links": [j.links[0], link],
                    "type": j.kind,
                    "class": rank(j, self.chain.space),
                }
                for j in self.chain.joints
                for link in j.links[1:]
            ],
            "counted_mobility": given.mobility,
            "idle": list(self.idle),
            "passive": list(self.passive),
            "mobility": self.mobility,
            "drivers": list(self.chain.drivers),
            "substitutes": [{"pair": each.contact.name, "link": each.link} for each in self.substitutes],
        }
        if self.groups is None:
            return found
        return found | {
            "redundant_constraints": self.redundant,
            "groups": [group.results() for group in self.groups],
            "class": senior.rank if senior else 1,
            "order": senior.order if senior else 1,
            "formula": self.formula,
        }


def dissect(chain: Chain) -> Anatomy:
    idle = _find_idle(chain) if chain.idle is None else chain.idle
    cleaned = chain
    for link in () if chain.space else idle:
        cleaned = _without_roller(cleaned, link)
    passive = _find_passive(cleaned) if chain.passive is None else chain.passive
    for link in passive:
        cleaned = _without(cleaned, link)
    if chain.space:
        return Anatomy(chain, idle, passive, cleaned, (), cleaned, None)

    substitutes, lowered = _lower(cleaned, max(chain.links))
    groups, left = find_groups(_joints(lowered), lowered.links, {FRAME, *chain.drivers})
    whole = not left and count(cleaned).mobility == len(chain.drivers) > 0
    return Anatomy(chain, idle, passive, cleaned, substitutes, lowered, tuple(groups) if whole else None)


def _joints(chain: Chain) -> Joints:
    hinges = {joint.name: joint.links for joint in chain.joints if joint.kind == "turning"}
    sliding = [sorted(joint.links) for joint in chain.joints if joint.kind == "sliding"]
    return Joints(hinges, (Pair((first, second), slider=second) for first, second in sliding))


def _lower(chain: Chain, last: int) -> tuple[tuple[Substitute, ...], Chain]:
    """Each higher pair becomes a link, numbered on from `last`, between the two centres of curvature."""
    taken = {joint.name for joint in chain.joints}
    substitutes = []
    for number, contact in enumerate((joint for joint in chain.joints if joint.higher), last + 1):
        names = _primed(contact.name, taken)
        first, second = (
            Joint(next(names), (link, number), "sliding" if link == contact.flat else "turning")
            for link in contact.links
        )
        taken |= {first.name, second.name}
        substitutes.append(Substitute(contact, number, (first, second)))
    lower = [joint for joint in chain.joints if not joint.higher]
    return tuple(substitutes), replace(chain, joints=(*lower, *(end for s in substitutes for end in s.ends)))


def _primed(name: str, taken: set[str]) -> Iterator[str]:
    for primes in range(1, len(taken) + 3):
        primed = name[0] + "″" * (primes // 2) + "′" * (primes % 2) + name[1:]
        if primed not in taken:
            yield primed


def _loose(chain: Chain) -> int:
    """In how many ways a plane chain can move while its driving links stand still."""
    lowered = _lower(chain, max(chain.links, default=FRAME))[1]
    driven = [link for link in lowered.links if link not in chain.drivers]
    return len(freedoms([joint.links for joint in lowered.joints], driven, {FRAME, *chain.drivers}))


def carrier(chain: Chain, link: int) -> int | None:
    """The link that this one could be a roller on: it has one hinge, and otherwise round cam contacts."""
    hinges = [joint for joint in chain.joints_of(link) if joint.kind == "turning"]
    others = [joint for joint in chain.joints_of(link) if joint.kind != "turning"]
    if len(hinges) != 1 or not others:
        return None
    found = next(other for other in hinges[0].links if other != link)
    rolls = all(joint.kind == "cam" and joint.flat != link and found not in joint.links for joint in others)
    return found if rolls else None


def _without_roller(chain: Chain, link: int) -> Chain:
    """The roller is fixed to its carrier, which takes over its contacts."""
    onto = carrier(chain, link)
    if onto is None:
        raise InputError(
            f"link {link} is no roller: a roller has one hinge, and otherwise only cam pairs",
            place="[chain] idle",
        )
    joints = [
        replace(joint, links=tuple(onto if n == link else n for n in joint.links)) if joint.higher else joint
        for joint in chain.joints
    ]
    return _without(replace(chain, joints=tuple(joints)), link)


def _without(chain: Chain, link: int) -> Chain:
    joints = (replace(joint, links=tuple(n for n in joint.links if n != link)) for joint in chain.joints)
    return replace(chain, joints=tuple(joint for joint in joints if len(joint.links) > 1))


def _find_idle(chain: Chain) -> tuple[int, ...]:
    """Rollers whose freedom the driving links do not take up; in space, rods between two ball joints."""
    driven = [link for link in chain.links if link not in (*chain.drivers, *(chain.passive or ()))]
    if chain.space:
        return tuple(n for n in driven if [joint.kind for joint in chain.joints_of(n)] == ["spherical"] * 2)
    found = []
    for link in driven:
        if carrier(chain, link) not in (None, FRAME) and _loose(
            rest := _without_roller(chain, link)
        ) < _loose(chain):
            found.append(link)
            chain = rest
    return tuple(found)


def _find_passive(chain: Chain) -> tuple[int, ...]:
    """Links that only repeat the constraints of others, the highest-numbered first."""
    if chain.space or not chain.drivers or count(chain).freedoms != 3:
        return ()
    found, loose = [], _loose(chain)
    for link in reversed(chain.links):
        if count(chain).mobility >= loose + len(chain.drivers):
            break
        rest = _without(chain, link)
        # Something must be left to drive: a bare triangle is a truss, not a crank with a passive link.
        if link in chain.drivers or set(rest.links) <= set(chain.drivers):
            continue
        if count(rest).mobility > count(chain).mobility and _loose(rest) == loose:
            found.append(link)
            chain = rest
    return tuple(sorted(found))
