"""Structural analysis: kinematic pairs, mobility and Assur groups."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from planplot.errors import InputError
from planplot.subjects.linkage.model import FRAME, Mechanism
from planplot.subjects.linkage.solve.rigidity import Joint, longest_contour, smallest_rigid

DYAD_KINDS = {"RRR": 1, "RRP": 2, "RPR": 3, "PRP": 4, "RPP": 5}
_UNITS = ("", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX")
_TENS = ("", "X", "XX", "XXX", "XL", "L", "LX", "LXX", "LXXX", "XC", "C")
ROMAN = tuple(tens + units for tens in _TENS for units in _UNITS)


@dataclass(frozen=True)
class Pair:
    """A hinge at `point`, or a sliding pair in which link `slider` runs on the other's guide."""

    links: tuple[int, int]
    point: str | None = None
    slider: int | None = None

    @property
    def letter(self) -> str:
        return "P" if self.point is None else "R"

    @property
    def hinge(self) -> str:
        assert self.point is not None
        return self.point

    def other(self, link: int) -> int:
        return self.links[0] if link == self.links[1] else self.links[1]


@dataclass(frozen=True)
class Group:
    """An Assur group. In an outer pair the link found earlier stands first.

    A dyad's links and outer pairs are in the order of its `letters`. A triad's links are its legs, in the
    order of its outer and of its inner pairs, and then its base link.
    """

    links: tuple[int, ...]
    outer: tuple[Pair, ...]
    inner: tuple[Pair, ...]
    rank: int = 2  # its class

    @property
    def order(self) -> int:
        return len(self.outer)

    @property
    def letters(self) -> str:
        return "".join(pair.letter for pair in (self.outer[0], *self.inner, *self.outer[1:]))

    @property
    def kind(self) -> int | None:
        return DYAD_KINDS.get(self.letters)

    @property
    def is_triad(self) -> bool:
        return (self.rank, self.order, len(self.links)) == (3, 3, 4)

    @property
    def name(self) -> str:
        return "–".join(str(link) for link in sorted(self.links))

    def results(self) -> dict[str, object]:
        return {"links": sorted(self.links), "class": self.rank, "order": self.order, "kind": self.kind}


@dataclass(frozen=True)
class Structure:
    pairs: tuple[Pair, ...]  # the lower-numbered link first
    moving_links: int
    pivot: Pair  # of the crank, the frame first
    groups: tuple[Group, ...]  # in the order in which they are attached

    @property
    def mobility(self) -> int:
        return chebyshev(self.moving_links, len(self.pairs))

    @property
    def rank(self) -> int:
        """The class of the mechanism: that of its highest group."""
        return max((group.rank for group in self.groups), default=1)

    @property
    def formula(self) -> str:
        return structural_formula([self.pivot.links[1]], self.groups)


def structural_formula(drivers: Iterable[int], groups: Iterable[Group]) -> str:
    def part(rank: int, links: Iterable[int]) -> str:
        return f"{ROMAN[rank]}({', '.join(map(str, sorted(links)))})"

    first = " + ".join(part(1, (FRAME, driver)) for driver in drivers)
    return " → ".join([first, *(part(group.rank, group.links) for group in groups)])


def chebyshev(moving_links: int, lower_pairs: int, higher_pairs: int = 0) -> int:
    return 3 * moving_links - 2 * lower_pairs - higher_pairs


class Joints:
    """Which links meet where."""

    def __init__(self, hinges: Mapping[str, Iterable[int]], sliding: Iterable[Pair]) -> None:
        self.hinges = {name: sorted(links) for name, links in hinges.items()}
        self.points: dict[int, list[str]] = defaultdict(list)
        self.sliding: dict[int, list[Pair]] = defaultdict(list)
        self.all: list[Joint] = [tuple(links) for links in self.hinges.values()]
        for name, links in self.hinges.items():
            for link in links:
                self.points[link].append(name)
        for pair in sliding:
            self.all.append(pair.links)
            for link in pair.links:
                self.sliding[link].append(pair)

    @classmethod
    def of(cls, mechanism: Mechanism) -> "Joints":
        hinges: dict[str, list[int]] = defaultdict(list)
        sliding = []
        for number, link in sorted(mechanism.links.items()):
            for name in link.points:
                hinges[name].append(number)
            if link.slides:
                sliding.append(
                    Pair((min(number, link.slides.on), max(number, link.slides.on)), slider=number)
                )
        return cls(hinges, sliding)

    def pairs(self) -> list[Pair]:
        """Every pair. At a compound hinge the lowest-numbered link carries the pin."""
        turning = [Pair((links[0], link), name) for name, links in self.hinges.items() for link in links[1:]]
        sliding = [pair for link, pairs in self.sliding.items() for pair in pairs if pair.slider == link]
        return sorted(turning + sliding, key=lambda pair: (pair.links[1], -pair.links[0]))

    def outer(self, link: int, placed: Collection[int]) -> list[Pair]:
        """The link's pairs with those already placed."""
        found = []
        for name in self.points[link]:
            if carriers := [other for other in self.hinges[name] if other in placed]:
                found.append(Pair((carriers[0], link), name))
        for pair in self.sliding[link]:
            if pair.other(link) in placed:
                found.append(Pair((pair.other(link), link), slider=pair.slider))
        return found

    def inner(self, link: int, placed: Collection[int]) -> list[Pair]:
        """The link's pairs with those not yet placed."""
        found = [pair for pair in self.sliding[link] if pair.other(link) not in placed]
        for name in self.points[link]:
            if not any(other in placed for other in self.hinges[name]):
                found += [Pair((min(link, o), max(link, o)), name) for o in self.hinges[name] if o != link]
        return found


def analyse(mechanism: Mechanism) -> Structure:
    """Take the mechanism apart into its crank and Assur groups, or say why that cannot be done."""
    joints = Joints.of(mechanism)
    pairs = joints.pairs()
    crank = mechanism.drive.link
    pivots = joints.outer(crank, {FRAME})
    if [pair.letter for pair in pivots] != ["R"]:
        raise InputError(
            f"the driving link {crank} must be a crank, joined to the frame by one hinge and nothing else",
            place="[drive] link",
            mend="Give it exactly one point that is also in [frame]",
        )
    groups, waiting = find_groups(joints, sorted(mechanism.links), {FRAME, crank})
    structure = Structure(tuple(pairs), len(mechanism.links) - 1, pivots[0], tuple(groups))
    if waiting:
        raise _refusal(structure, joints, waiting, set(mechanism.links) - set(waiting))
    for group in groups:
        if not (group.kind or group.is_triad):
            raise InputError(
                f"they make an Assur group of class {ROMAN[group.rank]} and order {group.order}, and only "
                "dyads (class II) and triads (class III, order 3) can be solved",
                place=f"links {', '.join(map(str, sorted(group.links)))}",
                mend="Another driving link may give a lower class. For the structural analysis alone, "
                "describe the mechanism as a [chain]",
            )
    return structure


def find_groups(joints: Joints, links: Sequence[int], given: Iterable[int]) -> tuple[list[Group], list[int]]:
    """The Assur groups that are attached in turn to the `given` links, and the links that are left over."""
    placed = set(given)
    groups: list[Group] = []
    while waiting := [link for link in links if link not in placed]:
        group = next(_dyads(joints, waiting, placed), None) or _higher_group(joints, waiting, placed)
        if group is None:
            break
        groups.append(group)
        placed.update(group.links)
    return groups, waiting


def _dyads(joints: Joints, waiting: list[int], placed: set[int]) -> Iterator[Group]:
    for link in waiting:
        outer = joints.outer(link, placed)
        inner = joints.inner(link, placed) if len(outer) == 1 else []
        for pair in inner:
            mate = pair.other(link)
            far = joints.outer(mate, placed)
            if len(far) == 1 and sum(mate in other.links for other in inner) == 1:
                group = Group((link, mate), (outer[0], far[0]), (pair,))
                # The link with the hinge stands first, and so does the block of a slotted link.
                if group.kind and not (group.letters == "RPR" and pair.slider == mate):
                    yield group


def _higher_group(joints: Joints, waiting: list[int], placed: set[int]) -> Group | None:
    links = smallest_rigid(joints.all, waiting, placed)
    outer = [pair for link in links for pair in joints.outer(link, placed)]
    shared = {
        name: [link for link in meeting if link in links]
        for name, meeting in joints.hinges.items()
        if placed.isdisjoint(meeting)
    }
    sliding = dict.fromkeys(p for link in links for p in joints.sliding[link] if p.other(link) in links)
    inside = Joints({name: meeting for name, meeting in shared.items() if len(meeting) > 1}, sliding)
    inner = inside.pairs()
    if not links or chebyshev(len(links), len(outer) + len(inner)) or _slides_round([*outer, *inner], placed):
        return None
    group = Group(tuple(links), tuple(outer), tuple(inner), longest_contour(inside.all))
    if not group.is_triad:
        return group
    legs = [pair.links[1] for pair in outer]
    (base,) = set(links) - set(legs)
    in_order = tuple(next(pair for pair in inner if leg in pair.links) for leg in legs)
    return replace(group, links=(*legs, base), inner=in_order)


def _slides_round(pairs: Iterable[Pair], placed: Collection[int]) -> bool:
    """Whether sliding pairs alone close a loop. Its links cannot turn, so it leaves a translation free."""
    alike = [set(placed)]
    for pair in pairs:
        if pair.point is None:
            first, second = (next((s for s in alike if link in s), {link}) for link in pair.links)
            if first is second:
                return True
            alike = [first | second, *(s for s in alike if s is not first and s is not second)]
    return False


def _refusal(structure: Structure, joints: Joints, waiting: list[int], placed: set[int]) -> InputError:
    links = ", ".join(map(str, waiting))
    faults = []
    for link in waiting:
        held = joints.outer(link, placed)
        if len(held) > 1:
            where = " and ".join(pair.point or "a sliding pair" for pair in held)
            faults.append(f"link {link} is held at {where} by links whose motion is already fixed")
        elif len(held) + len(joints.inner(link, placed)) < 2:
            faults.append(f"link {link} has fewer than two pairs")
    if structure.mobility != 1:
        count = f"3·{structure.moving_links} − 2·{len(structure.pairs)} = {structure.mobility}"
        state = "can move while the crank stands still" if structure.mobility > 1 else "is over-constrained"
        cause = f"the mobility by Chebyshev's formula is W = {count}, not 1, so the linkage {state}"
    else:
        cause = "the mobility is 1, but these links make no Assur group with a turning pair in every loop"
    return InputError(
        cause + "".join(f"; {fault}" for fault in faults[:3]),
        place=f"link{'s' if len(waiting) > 1 else ''} {links}",
        mend="Check that hinged links spell their common point alike, and that each slider has `slides`",
    )
