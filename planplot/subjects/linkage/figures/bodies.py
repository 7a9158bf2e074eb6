"""The shape that each link is drawn with, in its own axes and in metres."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import combinations
from typing import NamedTuple

from planplot.drawing.marks import polar_angle
from planplot.numeric.angles import wrap_signed
from planplot.numeric.vectors import Vectors, dot
from planplot.subjects.linkage.figures.cylinder import CylinderShape, cylinder_shape
from planplot.subjects.linkage.figures.geometry import Segment, farthest
from planplot.subjects.linkage.model import FRAME, Link, Mechanism
from planplot.subjects.linkage.solve.motion import Motion
from planplot.subjects.linkage.solve.poses import local_guide
from planplot.subjects.linkage.solve.structure import Pair

_ROD_TO_BLOCK = 1.5  # a link so many times longer than its mate in a sliding pair is the rod
_SLEEVE_GAP = 0.15  # from the end of a yoke's travel to the middle of its sleeve, in strokes
_SLEEVE_ROOM = 0.11  # from there to a centre of mass, likewise
_FLAT_ROCKER = 130.0  # degrees between the arms of a rocker
_ARM_OFFSET = 0.2  # of its stroke: a ram's arm is welded on at least so far from its slot or pin


@dataclass(frozen=True)
class Rail:
    """The straight part of a link that a block runs on, or of a yoke that runs in a sleeve.

    It runs from `low` to `high` along the line, and is drawn a little past each end of `travel`.
    """

    pair: Pair
    runner: int  # the link that is drawn running along the line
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


class Seat(NamedTuple):
    """Where a link's block stands, and the direction that it slides in."""

    at: complex
    along: complex


@dataclass
class Body:
    bars: list[Segment] = field(default_factory=list)
    corners: list[tuple[complex, complex, complex]] = field(default_factory=list)  # the vertex first
    rails: list[Rail] = field(default_factory=list)
    block: Seat | None = None
    open_sides: list[Segment] = field(default_factory=list)  # of its outline, but not drawn as bars


def shown_points(mechanism: Mechanism, link: Link) -> dict[str, complex]:
    """Return a link's named points, and its centre of mass if that matters or if nothing has any mass."""
    loaded = any(load.point == link.centre_name for load in mechanism.loads)
    massless = not any(other.mass for other in mechanism.moving) and len(link.points) > 1
    if link.mass or loaded or (massless and link.number not in (FRAME, mechanism.drive.link)):
        return {**link.points, link.centre_name: link.centre}
    return dict(link.points)


def runner(mechanism: Mechanism, slider: int) -> int:
    """Return the link that is drawn as the block of the pair in which `slider` slides.

    Either link of a pair may have the key `slides`. A long link that slides on a short one is a rod in it.
    """
    slide = mechanism.links[slider].slides
    assert slide is not None
    if mechanism.drive.stroke and slider == mechanism.drive.link:
        return slider
    carrier, crank = mechanism.links[slide.on], mechanism.links[mechanism.drive.link]
    guides = [link.slides.on for link in mechanism.moving if link.slides]
    if slide.length or carrier.slides or slide.on in (FRAME, crank.number) or guides.count(slide.on) > 1:
        return slider

    def length(link: Link) -> float:
        points = shown_points(mechanism, link).values()
        return max((abs(one - other) for one in points for other in points), default=0.0)

    longest_block = max(_ROD_TO_BLOCK * length(carrier), length(crank) / 2)
    return slide.on if slider in guides or length(mechanism.links[slider]) > longest_block else slider


class Bodies:
    """A link is a bar or a plate through its points, with a rail for each guide that it carries.

    A slider on the frame that carries a guide itself is a yoke: a rod in a fixed sleeve, and no block.
    So is a ram that has a block on its pin and points elsewhere. A driving `cylinder` has no rail: it is
    a tube, and its piston is a block on a rod.
    """

    def __init__(self, mechanism: Mechanism, pairs: Sequence[Pair], sweep: Motion) -> None:
        self.mechanism = mechanism
        self.points = {number: shown_points(mechanism, link) for number, link in mechanism.links.items()}
        self.cylinder = cylinder = cylinder_shape(mechanism)
        if (first := sweep.stages[0].group).is_driver:  # if bare, it has a pin only of the solver's naming
            (crank,) = first.links
            pin, pose = sweep.links[crank].basis[-1], sweep.poses[crank]
            pin_place = (sweep.plan_points[pin].z[0] - pose.origin[0]) / pose.axis[0]
            self.points[crank].setdefault(pin.name, complex(pin_place))
        self._tolerance = 1e-6 * mechanism.size
        self.hinges = {pair.point for pair in pairs if pair.point}
        # For each yoke: where its slot's travel ends on the frame, and the way on from there.
        self.sleeves: dict[int, tuple[complex, complex]] = {}
        self.centre_feet: dict[int, complex] = {}  # where the arm of a centre of mass leaves a ram's rod
        self.frame_sliders = [pair.slider for pair in pairs if pair.slider and FRAME in pair.links]
        self.of = {number: Body() for number in mechanism.links}
        for pair in pairs:
            if cylinder and pair.slider == cylinder.piston:
                self.of[cylinder.piston].block = Seat(cylinder.head, 1 + 0j)
            elif pair.slider is not None:
                block = runner(mechanism, pair.slider)
                self.of[block].block = self._seat(pair, block)
                self.of[pair.other(block)].rails.append(self._rail(pair, block, sweep))
        for link in mechanism.moving:
            self._build_body(link)
        self._sleeve_gaps = {link: self._sleeve_gap(link, sweep) for link in self.sleeves}

    def block_place(self, link: int, motion: Motion) -> Vectors:
        """Return where a link's block is; for a link without one, its origin."""
        seat = self.of[link].block
        return motion.poses[link].point(seat.at if seat else 0j)

    def sleeve_place(self, link: int) -> complex:
        """Return where on the frame the middle of a yoke's sleeve is, for the force analysis."""
        end, outward = self.sleeves[link]
        return end + outward * self._sleeve_gaps[link]

    def _sleeve_gap(self, link: int, sweep: Motion) -> float:
        """Return how far a sleeve is from the end of its yoke's travel.

        It stands past the centre of mass, if it would hold that at the file's crank angle.
        """
        end, outward = self.sleeves[link]
        guide = next(rail for rail in self.of[FRAME].rails if rail.runner == link)
        gap, room = (share * (guide.high - guide.low) for share in (_SLEEVE_GAP, _SLEEVE_ROOM))
        k = abs(wrap_signed(sweep.angles - self.mechanism.drive.angle)).argmin()
        yoke = self.mechanism.links[link]
        centre = complex(sweep.poses[link].point(yoke.centre)[k] - end) / outward
        is_held = yoke.centre_name in self.points[link] and abs(centre - gap) < room
        return centre.real + room if is_held else gap

    def cut_rail(self, link: int, rail: Rail, motion: Motion, k: int) -> Rail:
        """Return a rail for its link drawn apart at position `k`: a yoke's rod then ends at its sleeve."""
        if rail.runner != link:
            return rail
        pose = motion.poses[link]
        sleeve = float(((self.sleeve_place(link) - pose.origin[k]) / pose.axis[k]).real)
        root = rail.low if (self.sleeves[link][1] / pose.axis[k]).real > 0 else rail.high
        ends = [root, sleeve, *(at.real for at in self.points[link].values())]
        return replace(rail, low=min(ends), high=max(ends), travel=(sleeve,))

    def _seat(self, pair: Pair, link: int) -> Seat:
        through, along = local_guide(self.mechanism, pair, link)
        if link == pair.slider:
            return Seat(through, along)
        pin = next((at for name, at in self.points[link].items() if name in self.hinges), through)
        return Seat(through + along * ((pin - through) / along).real, along)

    def _rail(self, pair: Pair, block: int, sweep: Motion) -> Rail:
        carrier = pair.other(block)
        through, along = local_guide(self.mechanism, pair, carrier)
        pose = sweep.poses[carrier]
        run = dot(self.block_place(block, sweep) - pose.point(through), pose.axis * along)
        slide = self.mechanism.links[block].slides
        if slide and slide.length:
            return Rail(pair, block, through, along, 0, slide.length)
        low, high = float(run.min()), float(run.max())
        return Rail(pair, block, through, along, low, high, (low, high))

    def _build_body(self, link: Link) -> None:
        body = self.of[link.number]
        points = self.points[link.number]
        nodes = [place for name, place in points.items() if name != link.centre_name or name in self.hinges]
        if link.number in self.frame_sliders:
            self._build_slider(link, body, nodes)
            return
        if self.cylinder and link.number in (self.cylinder.barrel, self.cylinder.piston):
            self._build_cylinder(self.cylinder, link, body, nodes)
            return
        if body.block:
            nodes.append(body.block.at)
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
        if len(body.bars) == len(body.corners) == 3 and not body.rails:
            self._open_rocker(link, body)

    def _open_rocker(self, link: Link, body: Body) -> None:
        """Make a flat triangle on a fixed hinge a bent lever, since its long side would cross the support."""
        pivots = [at for name, at in link.points.items() if name in self.mechanism.links[FRAME].points]
        for at, first, second in body.corners:
            is_flat = abs(polar_angle((first - at) / (second - at))) > _FLAT_ROCKER
            if at in pivots and is_flat:
                body.bars, body.corners = [(first, at), (at, second)], [(at, first, second)]
                body.open_sides = [(first, second)]

    def _build_cylinder(self, shape: CylinderShape, link: Link, body: Body, nodes: list[complex]) -> None:
        """Join a tube, or a piston, to the link's hinge. Points off the axis make a plate with the hinge."""
        back, front = shape.tube
        if link.number == shape.barrel:
            hinge, foot, end, along = link.points[shape.hinges[0]], shape.barrel_foot, back, front - back
        else:
            hinge, foot, end, along = link.points[shape.hinges[1]], shape.rod_foot, shape.head, 1 + 0j
        aside = [node for node in nodes if abs(((node - foot) / along).imag * abs(along)) > self._tolerance]
        beyond = [
            node
            for node in nodes
            if node not in aside and ((node - foot) * (end - foot).conjugate()).real < 0
        ]
        start = farthest([foot, *beyond], foot)
        body.bars += [
            ends for ends in ((start, end), (hinge, foot)) if abs(ends[0] - ends[1]) > self._tolerance
        ]
        if len(body.bars) == 2:
            body.corners.append((foot, hinge, end))
        plate = list(dict.fromkeys([hinge, *aside]))
        body.rails = [self._attach_rail(rail, body, plate) for rail in body.rails]
        self._add_plate(body, plate)
        if plate[1:] and hinge not in aside and abs(end - foot) > self._tolerance:
            body.corners.append((hinge, min(plate[1:], key=lambda node: abs(node - end)), end))

    def _build_slider(self, link: Link, body: Body, nodes: list[complex]) -> None:
        """Give a slider on the frame a rod along its guide, with an arm welded on for each point off it."""
        points = self.points[link.number]
        blocks = [
            other for other in self.mechanism.moving if other is not link and self.of[other.number].block
        ]
        pins = [at for name, at in points.items() if any(name in other.points for other in blocks)]
        if body.rails:
            self._build_ram(link, body, nodes, self._slot_crossing(body.rails[0]))
        elif pins and any(abs(at - pins[0]) > self._tolerance for at in points.values()):
            self._build_ram(link, body, nodes, pins[0].real)
        else:
            feet = [0.0, *(node.real for node in nodes)]
            if max(feet) - min(feet) > self._tolerance:
                body.bars.append((complex(min(feet)), complex(max(feet))))
            for node in nodes:
                self._add_arm(body, node.real, node, 0.0)

    def _slot_crossing(self, slot: Rail) -> float:
        """Return the place along a yoke's rod at which its slot stands."""
        if abs(slot.along.imag) > 0.2:  # the slot is steep enough to cross the rod near by
            return slot.through.real - slot.through.imag * slot.along.real / slot.along.imag
        return slot.through.real

    def _build_ram(self, link: Link, body: Body, nodes: list[complex], driven: float) -> None:
        """Build a rod that is `driven` at that place along it, and reaches its sleeve at every position."""
        guide = next(rail for rail in self.of[FRAME].rails if rail.runner == link.number)
        stroke, slots = guide.high - guide.low, body.rails
        points = [*self.points[link.number].values()]
        loose = [at for at in points if not any(self._on_rail(slot, at) for slot in slots)]
        arms = [at for at in loose if abs(at.imag) > self._tolerance]
        # The rod points away from the link's arms, or the way of its points, or else away from the crank.
        pivots = list(self.mechanism.links[FRAME].points.values())
        over_pivot = any(self._on_rail(guide, pivot) for pivot in pivots)  # then it keeps to the arms' side
        ways = [
            sum(driven - at.real for at in arms) * (-1 if over_pivot else 1),
            sum(node.real - driven for node in nodes),
            (guide.low + guide.high) / 2 + driven - guide.coordinates([*pivots, 0j][0]).real,
        ]
        way = 1 if next((way for way in ways if abs(way) > self._tolerance), 1) > 0 else -1
        feet = {at: at.real for at in arms}
        for at in arms:
            if abs(at.real - driven) < _ARM_OFFSET * stroke:
                feet[at] = driven + (way if over_pivot else -way) * _ARM_OFFSET * stroke
        last = way * max(way * foot for foot in (driven, *feet.values()))
        tip = last + way * stroke
        self.sleeves[link.number] = (
            guide.at(last + (guide.high if way > 0 else guide.low)),
            way * guide.along,
        )
        span = [driven, tip, *feet.values(), *(at.real for at in points if abs(at.imag) <= self._tolerance)]
        body.block = None
        body.rails = [self._join_slot(slot, body, nodes, complex(tip)) for slot in slots]
        body.rails.append(Rail(guide.pair, link.number, 0j, 1 + 0j, min(span), max(span), (tip,)))
        for at, foot in feet.items():
            if at in nodes:
                self._add_arm(body, foot, at, tip)
            else:
                self.centre_feet[link.number] = complex(foot)

    def _join_slot(self, slot: Rail, body: Body, nodes: list[complex], tip: complex) -> Rail:
        """Return a yoke's slot, extended to its points and welded to the rod that ends at `tip`."""
        crossing = complex(self._slot_crossing(slot))
        slot = self._attach_rail(slot, body, [crossing])
        far = farthest(slot.ends, crossing)
        if not self._on_rail(slot, crossing):
            body.corners.append((crossing, tip, slot.at(slot.coordinates(crossing).real)))
        elif min(abs(far - crossing), abs(tip - crossing)) > self._tolerance:
            body.corners.append((crossing, tip, far))
        return self._attach_rail(slot, body, [node for node in nodes if self._on_rail(slot, node)])

    def _add_arm(self, body: Body, foot: float, node: complex, along: float) -> None:
        """Weld an arm to a slider's rod, which runs from the arm's foot towards the place `along`."""
        if abs(node.imag) > self._tolerance:
            body.bars.append((complex(foot), node))
            if abs(along - foot) > self._tolerance:
                body.corners.append((complex(foot), node, complex(along)))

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
