"""Which dimensions a linkage's scheme shows, and the given names that they go by.

A distance is named if it equals a given number that the file uses to place one of its two ends.
"""

from collections.abc import Iterator, Sequence
from itertools import combinations, permutations
from math import isclose
from typing import NamedTuple, TypeAlias

from planplot.drawing.marks import polar_angle
from planplot.drawing.primitives import polar
from planplot.input.expressions import names_in
from planplot.input.source import Source
from planplot.subjects.linkage.model import COINCIDENT, FRAME, Link, Mechanism, Slide
from planplot.subjects.linkage.read.places import find_point
from planplot.text.wording import Words

_NodePairs: TypeAlias = dict[
    tuple[int, int], str
]  # nodes by their numbers, and the name of what lies between
_LONGEST_FORMULA = 20  # characters


class Length(NamedTuple):
    """Between two places on a link. On the frame it may be measured `along` an axis, 1 or 1j."""

    link: int
    start: complex
    end: complex
    text: str
    along: complex | None = None


class Angle(NamedTuple):
    """At a place on a link, between two directions in degrees from its x axis."""

    link: int
    vertex: complex
    start: float
    end: float
    text: str


class _Node(NamedTuple):
    """A place that a dimension may end at. It is `needed` if it must have one even with no name."""

    place: complex
    names: frozenset[str]
    needed: bool = True
    formula: str = ""  # of its distance from the origin


class Dimensions:
    """The lengths and angles that fix each link's shape, and the frame's."""

    def __init__(self, source: Source, mechanism: Mechanism, words: Words) -> None:
        self.lengths: list[Length] = []
        self.angles: list[Angle] = []
        self._source, self._mechanism, self._words = source, mechanism, words
        self._metres = 0.001 if mechanism.unit == "mm" else 1.0
        links = source.root.section("link", optional=True)
        self._tables = {int(key): links.section(key) for key in links.names()}
        for link in mechanism.moving:
            self._measure_link(link)
        self._measure_frame()

    def _measure_link(self, link: Link) -> None:
        nodes = self._points(link, self._raw_value(link.number, "points"))
        nodes += self._guide_ends(link, nodes)
        nodes.append(
            _Node(link.centre, self._given_names(self._raw_value(link.number, "centre")), needed=False)
        )
        named = self._named(nodes)
        arm_angles = list(self._arm_angles(link.number, nodes, set(named.values())))
        self.angles += arm_angles
        pairs = _connected(nodes, named)
        if not arm_angles and not _in_line([node.place for node in nodes if node.needed]):
            pairs = _braced(nodes, pairs)
        self._add_lengths(link.number, nodes, pairs)

    def _measure_frame(self) -> None:
        frame = self._mechanism.links[FRAME]
        points = self._points(frame, self._source.root.raw("frame", None))
        guides = list(self._guides(FRAME))
        oblique = {
            (first, second): name
            for (first, second), name in self._named(points).items()
            if min(_distance(points[first], points[second], axis) for axis in (1, 1j)) > COINCIDENT
        }
        self._add_lengths(FRAME, points, oblique)
        for axis in (1 + 0j, 1j):
            # A guide has no place along itself.
            nodes = points + [node for _, node, way in guides if abs((way / axis).imag) > 1e-9]
            pairs = _connected(nodes, self._named(nodes, axis), axis)
            self._add_lengths(FRAME, nodes, pairs, axis)
        for _, node, way in guides:
            if min(abs(way.real), abs(way.imag)) > 1e-9:
                self.angles.append(self._guide_angle(node, polar_angle(way)))

    def _guide_angle(self, guide: _Node, direction: float) -> Angle:
        """Return an oblique guide's angle, from whichever axis gives it a name."""
        datums = sorted((0, 90, 180, -180, -90), key=lambda datum: abs(direction - datum))
        named = [datum for datum in datums if self._match_name(guide.names, abs(direction - datum))]
        datum = (named or datums)[0]
        name = self._match_name(guide.names, abs(direction - datum))
        return Angle(FRAME, guide.place, datum, direction, self._text(name, abs(direction - datum), "°"))

    def _arm_angles(self, link: int, nodes: Sequence[_Node], used: set[str]) -> Iterator[Angle]:
        """Yield the named angles between a link's arms."""
        for k, node in enumerate(nodes):
            for vertex, other in permutations(nodes[:k] if node.names - used else (), 2):
                arm, datum = node.place - vertex.place, other.place - vertex.place
                turn = polar_angle(arm / datum) if min(abs(arm), abs(datum)) > COINCIDENT else 0.0
                if name := self._match_name(node.names - used, abs(turn)):
                    text = self._text(name, abs(turn), "°")
                    yield Angle(link, vertex.place, polar_angle(datum), polar_angle(datum) + turn, text)
                    used.add(name)

    def _points(self, link: Link, raw: object) -> list[_Node]:
        keys = raw.items() if isinstance(raw, dict) else ()
        values = {find_point(key, link.points): value for key, value in keys}
        nodes = []
        for name, place in link.points.items():
            value, names = values.get(name), self._given_names(values.get(name))
            shown = names and isinstance(value, str) and len(value) <= _LONGEST_FORMULA
            nodes.append(_Node(place, names, formula=str(value) if shown else ""))
        return nodes

    def _guides(self, carrier: int) -> Iterator[tuple[Slide, _Node, complex]]:
        """Yield each guide that a link carries, with a place on it and its direction."""
        for slider in self._mechanism.moving:
            if slider.slides and slider.slides.on == carrier:
                names = self._given_names(self._raw_value(slider.number, "slides"))
                yield slider.slides, _Node(slider.slides.through, names), polar(1, slider.slides.angle)

    def _guide_ends(self, link: Link, points: Sequence[_Node]) -> list[_Node]:
        """Return the nodes that show a slot's offset and its length."""
        ends = []
        for slide, guide, way in self._guides(link.number):
            offset = ((guide.place - points[0].place) / way).imag if points else 0.0
            if abs(offset) > COINCIDENT:
                ends.append(_Node(points[0].place + 1j * way * offset, guide.names, needed=False))
            if slide.length:
                ends.append(_Node(guide.place + way * slide.length, guide.names, needed=False))
        return ends

    def _named(self, nodes: Sequence[_Node], along: complex | None = None) -> _NodePairs:
        """Return the pairs of nodes that have a name.

        Each name is used once, and rather between a node that has it and one that has not, as `l_AB` is
        between `A = "l_OA"` and `B = "l_OA + l_AB"`.
        """
        named: _NodePairs = {}
        for merge in (frozenset.symmetric_difference, frozenset.union):
            for first, second in combinations(range(len(nodes)), 2):
                free = merge(nodes[first].names, nodes[second].names) - set(named.values())
                size = _distance(nodes[first], nodes[second], along) / self._metres
                if (first, second) not in named and (name := self._match_name(free, size)):
                    named[first, second] = name
        return named

    def _match_name(self, names: frozenset[str], size: float) -> str:
        given = self._source.given
        return next((name for name in sorted(names) if size > 1e-9 and isclose(abs(given[name]), size)), "")

    def _add_lengths(
        self, link: int, nodes: Sequence[_Node], pairs: _NodePairs, along: complex | None = None
    ) -> None:
        for (first, second), name in pairs.items():
            start, end = nodes[first].place, nodes[second].place
            text = self._text(name, _distance(nodes[first], nodes[second], along) / self._metres)
            if not name and not start and nodes[second].formula:
                text = f"{nodes[second].formula} = {text}"
            self.lengths.append(Length(link, start, end, text, along))

    def _text(self, name: str, size: float, sign: str = "") -> str:
        number = self._words.number(self._source.given[name] if name else size, 5) + sign
        return f"{name} = {number}" if name else number

    def _raw_value(self, link: int, key: str) -> object:
        return self._tables[link].raw(key, None) if link in self._tables else None

    def _given_names(self, raw: object) -> frozenset[str]:
        """Return the given names in a part of the file."""
        if isinstance(raw, dict | list):
            parts = raw.values() if isinstance(raw, dict) else raw
            return frozenset(name for part in parts for name in self._given_names(part))
        return frozenset(names_in(raw, self._source.given))


def _connected(nodes: Sequence[_Node], named: _NodePairs, along: complex | None = None) -> _NodePairs:
    """Return the named pairs, and unnamed ones from the first node to any that those leave loose."""
    all_pairs = combinations(range(len(nodes)), 2)
    ties = [*named, *((j, k) for j, k in all_pairs if _distance(nodes[j], nodes[k], along) < COINCIDENT)]
    pairs, reached = dict(named), {0}
    for k, node in enumerate(nodes):
        if node.needed and k not in reached:
            pairs[0, k] = ""
            reached.add(k)
        while more := [pair for pair in ties if len(reached.intersection(pair)) == 1]:
            reached.update(*more)
    return pairs


def _braced(nodes: Sequence[_Node], pairs: _NodePairs) -> _NodePairs:
    """Return the pairs, and unnamed ones until each corner of a plate is fixed by two."""
    pairs = dict(pairs)
    corners = [k for k, node in enumerate(nodes) if node.needed]
    for k in corners:
        others = [j for j in corners if abs(nodes[j].place - nodes[k].place) > COINCIDENT]
        loose = [pair for j in others if (pair := (min(j, k), max(j, k))) not in pairs]
        if loose and len(others) - len(loose) < 2:
            pairs[loose[0]] = ""
    return pairs


def _distance(first: _Node, second: _Node, along: complex | None) -> float:
    vector = first.place - second.place
    return abs(vector) if along is None else abs((vector / along).real)


def _in_line(places: Sequence[complex]) -> bool:
    arms = [place - places[0] for place in places]
    longest = max(arms, key=abs, default=0j)
    return all(abs((arm * longest.conjugate()).imag) <= COINCIDENT * abs(longest) for arm in arms)
