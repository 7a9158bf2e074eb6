"""The shape that each link is drawn with, in its own axes and in metres."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import combinations

from planplot.numeric.vectors import dot
from planplot.subjects.linkage.figures.geometry import Segment, farthest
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

    def coordinates(self, point: complex) -> complex:
        """Return a point's distance along the rail (real) and to the left of it (imaginary)."""
        return (point - self.through) / self.along

    @property
    def ends(self) -> Segment:
        return self.at(self.low), self.at(self.high)


@dataclass
class Body:
    bars: list[Segment] = field(default_factory=list)
    corners: list[tuple[complex, complex, complex]] = field(default_factory=list)  # the vertex first
    rails: list[Rail] = field(default_factory=list)
    block: bool = False


def shown_points(mechanism: Mechanism, link: Link) -> dict[str, complex]:
    """Return a link's named points, and its centre of mass if that matters or if nothing has any mass."""
    loaded = any(load.point == link.centre_name for load in mechanism.loads)
    massless = not any(other.mass for other in mechanism.moving) and len(link.points) > 1
    if link.mass or loaded or (massless and link.number not in (FRAME, mechanism.drive.link)):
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
        # A massless slotted crank has a pin only of the solver's naming.
        pin_place = (sweep.plan_points[pin].z[0] - pose.origin[0]) / pose.axis[0]
        self.points[crank].setdefault(pin.name, complex(pin_place))
        self._tolerance = 1e-6 * mechanism.size
        self.hinges = {pair.point for pair in pairs if pair.point}
        # For each yoke: where its slot's travel ends on the frame, and the way on from there.
        self.sleeves: dict[int, tuple[complex, complex]] = {}
        self.frame_sliders = [pair.slider for pair in pairs if pair.slider and FRAME in pair.links]
        self.of = {number: Body() for number in mechanism.links}
        for pair in pairs:
            if pair.slider is not None:
                self.of[pair.other(pair.slider)].rails.append(self._rail(pair, pair.slider, sweep))
        for link in mechanism.moving:
            self._build_body(link)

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

    def _build_body(self, link: Link) -> None:
        body = self.of[link.number]
        points = self.points[link.number]
        nodes = [place for name, place in points.items() if name != link.centre_name or name in self.hinges]
        if link.number in self.frame_sliders and body.rails:
            self._add_yoke_rod(link, body, nodes)
        elif link.slides:
            body.block = True
            nodes.append(0j)
        nodes = [
            node for k, node in enumerate(nodes) if all(abs(node - n) > self._tolerance for n in nodes[:k])
        ]
        body.rails = [self._attach_rail(rail, body, nodes) for rail in body.rails]
        if not any(all(self._on_rail(rail, node) for node in nodes) for rail in body.rails):
            stubs = list(body.bars)  # each runs from a point of the link to a rail
            self._add_plate(body, nodes)
            for node, foot in stubs:
                ends = [end for bar in body.bars[len(stubs) :] if node in bar for end in bar if end != node]
                body.corners += [(node, foot, end) for end in ends[:1]]
        if len(body.bars) == 1 and not body.corners:
            self._fill_rail_corner(body)

    def _add_yoke_rod(self, link: Link, body: Body, nodes: list[complex]) -> None:
        slot, rails = body.rails[0], self.of[FRAME].rails
        guide = next(rail for rail in rails if rail.pair.slider == link.number)
        crossing = slot.through.real
        if abs(slot.along.imag) > 0.2:  # the slot is steep enough to cross the rod near by
            crossing -= slot.through.imag * slot.along.real / slot.along.imag
        # The rod points the way of the link's own points, or else away from the crank.
        pivots = list(self.mechanism.links[FRAME].points.values())
        outward = (guide.low + guide.high) / 2 + crossing - guide.coordinates(pivots[0]).real
        offset = sum(node.real - crossing for node in nodes)
        ahead = (offset if abs(offset) > self._tolerance else outward + self._tolerance) > 0
        stroke = guide.high - guide.low
        end = guide.at(crossing + (guide.high if ahead else guide.low))
        self.sleeves[link.number] = (end, guide.along if ahead else -guide.along)
        span = (crossing, crossing + stroke) if ahead else (crossing - stroke, crossing)
        nodes.append(complex(crossing))
        body.rails.append(Rail(guide.pair, 0j, 1 + 0j, *span, (span[1] if ahead else span[0],)))
        foot = slot.at(slot.coordinates(crossing).real)
        tip = farthest(slot.ends, foot)
        if abs(foot - crossing) < self._tolerance and min(abs(tip - foot), stroke) > self._tolerance:
            body.corners.append((foot, foot + (stroke if ahead else -stroke), tip))

    def _fill_rail_corner(self, body: Body) -> None:
        """Fill the corner where a lone bar leaves a rail."""
        for rail in body.rails:
            for foot, end in (body.bars[0], body.bars[0][::-1]):
                if self._on_rail(rail, foot) and not self._on_rail(rail, end):
                    far = farthest(rail.ends, foot)
                    if abs(far - foot) > self._tolerance:
                        body.corners.append((foot, end, far))

    def _on_rail(self, rail: Rail, node: complex) -> bool:
        return abs(rail.coordinates(node).imag) < self._tolerance

    def _attach_rail(self, rail: Rail, body: Body, nodes: list[complex]) -> Rail:
        """Return the rail extended to the link's points on its line. With none, add a bar to the nearest."""
        feet = [rail.coordinates(node).real for node in nodes if self._on_rail(rail, node)]
        if nodes and not feet:
            node = min(nodes, key=lambda node: abs(rail.coordinates(node).imag))
            feet = [rail.coordinates(node).real]
            far = max((rail.low, rail.high), key=lambda end: abs(end - feet[0]))
            body.bars.append((node, rail.at(feet[0])))
            if abs(far - feet[0]) > self._tolerance:
                body.corners.append((rail.at(feet[0]), node, rail.at(far)))
        return replace(rail, low=min([rail.low, *feet]), high=max([rail.high, *feet]))

    def _add_plate(self, body: Body, nodes: list[complex]) -> None:
        if len(nodes) < 2:
            return
        start, end = max(combinations(nodes, 2), key=lambda ends: abs(ends[0] - ends[1]))
        if all(abs(((node - start) / (end - start)).imag) < 1e-6 for node in nodes):
            body.bars.append((start, end))
            return
        hull = _convex_hull(nodes)
        for k, vertex in enumerate(hull):
            body.bars.append((hull[k - 1], vertex))
            body.corners.append((vertex, hull[k - 1], hull[(k + 1) % len(hull)]))
        for node in nodes:
            if all(abs(((node - a) / (b - a)).imag) > 1e-6 for a, b in body.bars):
                body.bars.append((min(hull, key=lambda vertex: abs(vertex - node)), node))


def _convex_hull(points: list[complex]) -> list[complex]:
    """Return the corners of the convex hull, by Andrew's monotone chain."""
    ordered = sorted(points, key=lambda point: (point.real, point.imag))
    hull: list[complex] = []
    for run in (ordered, ordered[::-1]):
        side: list[complex] = []
        for point in run:
            while len(side) > 1 and ((point - side[-2]) / (side[-1] - side[-2])).imag <= 1e-9:
                side.pop()
            side.append(point)
        hull += side[:-1]
    return hull
