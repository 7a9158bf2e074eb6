"""The shape that each link is drawn with, in its own axes and in metres."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import combinations

from planplot.numeric.vectors import dot
from planplot.subjects.linkage.model import FRAME, Link, Mechanism
from planplot.subjects.linkage.solve.motion import Motion
from planplot.subjects.linkage.solve.poses import local_guide
from planplot.subjects.linkage.solve.structure import Pair


@dataclass(frozen=True)
class Rail:
    """The straight part of a link that a block runs on, or of a yoke that runs in a sleeve.

    It runs from `low` to `high` along the line, and is drawn a little past each end of `travel`.
    """

    pair: Pair
    through: complex
    along: complex
    low: float
    high: float
    travel: tuple[float, ...] = ()

    def at(self, distance: float) -> complex:
        return self.through + self.along * distance


@dataclass
class Body:
    bars: list[tuple[complex, complex]] = field(default_factory=list)
    corners: list[tuple[complex, complex, complex]] = field(default_factory=list)  # the vertex first
    rails: list[Rail] = field(default_factory=list)
    block: bool = False


def shown_points(mechanism: Mechanism, link: Link) -> dict[str, complex]:
    """Its named points, and its centre of mass if that matters or if nothing has any mass."""
    loaded = any(load.point == link.centre_name for load in mechanism.loads)
    bare = not any(other.mass for other in mechanism.moving) and len(link.points) > 1
    if link.mass or loaded or (bare and link.number not in (FRAME, mechanism.drive.link)):
        return {**link.points, link.centre_name: link.centre}
    return dict(link.points)


class Bodies:
    """A link is a bar or a plate through its points, with a rail for each guide that it carries.

    A slider on the frame that carries a guide itself is a yoke: a rod in a fixed sleeve, and no block.
    """

    def __init__(self, mechanism: Mechanism, pairs: Sequence[Pair], sweep: Motion) -> None:
        self.mechanism = mechanism
        self.points = {number: shown_points(mechanism, link) for number, link in mechanism.links.items()}
        crank = mechanism.drive.link
        pin, pose = sweep.links[crank].basis[1], sweep.poses[crank]
        # A bare slotted crank has a pin only of the solver's naming.
        self.points[crank].setdefault(
            pin.name, complex((sweep.plan_points[pin].z[0] - pose.origin[0]) / pose.axis[0])
        )
        self.small = 1e-6 * mechanism.size
        self.hinges = {pair.point for pair in pairs if pair.point}
        # For each yoke: where its slot's travel ends on the frame, and the way on from there.
        self.sleeves: dict[int, tuple[complex, complex]] = {}
        self.of = {number: Body() for number in mechanism.links}
        for pair in pairs:
            if pair.slider is not None:
                self.of[pair.other(pair.slider)].rails.append(self._rail(pair, pair.slider, sweep))
        for link in mechanism.moving:
            self._shape(link)

    def _rail(self, pair: Pair, slider: int, sweep: Motion) -> Rail:
        carrier = pair.other(slider)
        through, along = local_guide(self.mechanism, pair, carrier)
        pose = sweep.poses[carrier]
        run = dot(sweep.poses[slider].origin - pose.point(through), pose.axis * along)
        slide = self.mechanism.links[slider].slides
        if slide and slide.length:
            return Rail(pair, through, along, 0, slide.length)
        low, high = float(run.min()), float(run.max())
        return Rail(pair, through, along, low, high, (low, high))

    def _shape(self, link: Link) -> None:
        body = self.of[link.number]
        nodes = [
            place
            for name, place in self.points[link.number].items()
            if name != link.centre_name or name in self.hinges
        ]
        if link.slides and link.slides.on == FRAME and body.rails:
            self._yoke(link, body, nodes)
        elif link.slides:
            body.block = True
            nodes.append(0j)
        nodes = [node for k, node in enumerate(nodes) if all(abs(node - n) > self.small for n in nodes[:k])]
        body.rails = [self._attached(rail, body, nodes) for rail in body.rails]
        if not any(all(self._on(rail, node) for node in nodes) for rail in body.rails):
            self._plate(body, nodes)
        if len(body.bars) == 1 and not body.corners:
            self._branch(body)

    def _yoke(self, link: Link, body: Body, nodes: list[complex]) -> None:
        slot, rails = body.rails[0], self.of[FRAME].rails
        guide = next(rail for rail in rails if rail.pair.slider == link.number)
        crossing = slot.through.real
        if abs(slot.along.imag) > 0.2:
            crossing -= slot.through.imag * slot.along.real / slot.along.imag
        # The rod points the way of the link's own points, or else away from the crank.
        pivots = list(self.mechanism.links[FRAME].points.values())
        outward = (guide.low + guide.high) / 2 + crossing - ((pivots[0] - guide.through) / guide.along).real
        offset = sum(node.real - crossing for node in nodes)
        ahead = (offset if abs(offset) > self.small else outward + self.small) > 0
        stroke = guide.high - guide.low
        end = guide.at(crossing + (guide.high if ahead else guide.low))
        self.sleeves[link.number] = (end, guide.along if ahead else -guide.along)
        span = (crossing, crossing + stroke) if ahead else (crossing - stroke, crossing)
        nodes.append(complex(crossing))
        body.rails.append(Rail(guide.pair, 0j, 1 + 0j, *span, (span[ahead],)))
        foot = slot.at(((crossing - slot.through) / slot.along).real)
        tip = max((slot.at(slot.low), slot.at(slot.high)), key=lambda end: abs(end - foot))
        if abs(foot - crossing) < self.small < min(abs(tip - foot), stroke):
            body.corners.append((foot, foot + (stroke if ahead else -stroke), tip))

    def _branch(self, body: Body) -> None:
        """Fill the corner where a lone bar leaves a rail."""
        for rail in body.rails:
            for foot, end in (body.bars[0], body.bars[0][::-1]):
                if self._on(rail, foot) and not self._on(rail, end):
                    far = max((rail.at(rail.low), rail.at(rail.high)), key=lambda at: abs(at - foot))
                    body.corners += [(foot, end, far)] * (abs(far - foot) > self.small)

    def _on(self, rail: Rail, node: complex) -> bool:
        return abs(((node - rail.through) / rail.along).imag) < self.small

    def _attached(self, rail: Rail, body: Body, nodes: list[complex]) -> Rail:
        """The rail drawn on to the link's points on its line, or else held by a bar from the nearest."""
        feet = [((node - rail.through) / rail.along).real for node in nodes if self._on(rail, node)]
        if nodes and not feet:
            node = min(nodes, key=lambda node: abs(((node - rail.through) / rail.along).imag))
            feet = [((node - rail.through) / rail.along).real]
            far = max((rail.low, rail.high), key=lambda end: abs(end - feet[0]))
            body.bars.append((node, rail.at(feet[0])))
            if abs(far - feet[0]) > self.small:
                body.corners.append((rail.at(feet[0]), node, rail.at(far)))
        return replace(rail, low=min([rail.low, *feet]), high=max([rail.high, *feet]))

    def _plate(self, body: Body, nodes: list[complex]) -> None:
        if len(nodes) < 2:
            return
        start, end = max(combinations(nodes, 2), key=lambda ends: abs(ends[0] - ends[1]))
        if all(abs(((node - start) / (end - start)).imag) < 1e-6 for node in nodes):
            body.bars.append((start, end))
            return
        rim = _hull(nodes)
        for k, vertex in enumerate(rim):
            body.bars.append((rim[k - 1], vertex))
            body.corners.append((vertex, rim[k - 1], rim[(k + 1) % len(rim)]))
        for node in nodes:
            if all(abs(((node - a) / (b - a)).imag) > 1e-6 for a, b in body.bars):
                body.bars.append((min(rim, key=lambda vertex: abs(vertex - node)), node))


def _hull(points: list[complex]) -> list[complex]:
    ordered = sorted(points, key=lambda point: (point.real, point.imag))
    rim: list[complex] = []
    for run in (ordered, ordered[::-1]):
        side: list[complex] = []
        for point in run:
            while len(side) > 1 and ((point - side[-2]) / (side[-1] - side[-2])).imag <= 1e-9:
                side.pop()
            side.append(point)
        rim += side[:-1]
    return rim
