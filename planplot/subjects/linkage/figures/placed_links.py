"""Where the links, hinges and blocks of a linkage lie on paper at one position."""

import math
from collections.abc import Sequence
from itertools import pairwise

from planplot.drawing import symbols
from planplot.drawing.hiding import behind, is_under
from planplot.drawing.marks import distance_to_segment, unit_vector
from planplot.drawing.primitives import Line
from planplot.drawing.symbols import Slider
from planplot.subjects.linkage.figures.bodies import Bodies, Rail
from planplot.subjects.linkage.figures.cylinder import CylinderShape
from planplot.subjects.linkage.figures.geometry import SAME_POINT, Segment
from planplot.subjects.linkage.figures.side_step import TOUCHING, side_step
from planplot.subjects.linkage.model import FRAME
from planplot.subjects.linkage.solve.motion import Motion, PlanPoint

_OVERRUN = 10.0  # of a rail past its block's centre, mm
_SLEEVE = 12.0  # that a yoke's rod has to spare for its sleeve, mm
_NEAREST_SLEEVE = 9.5  # from the end of a yoke's travel to the middle of its sleeve, mm
PASSING_RADIUS = 3.5  # mm round a hinge, where a link that is not joined to it is not drawn
CROSSED_HALF_SIZE = 8 + 2.5j  # of each of two blocks on one pin, mm
_BLOCK_MARGIN = 3.0  # mm of a long block past the points that it carries
PISTON_HALF_SIZE, _TUBE_HALF_WIDTH = 1.3 + 3.1j, 3.9  # mm
_ROD_GAP = 0.9  # mm to each side of a piston's rod, where it leaves the tube
_LUG, _BARE_ROD = 6.0, 9.0  # mm from the tube's ends to the hinges, if the piston leaves so much
_END_WALL = 2.4  # mm, the least from an end of the tube to the piston's middle or to a centre of mass


class PlacedLinks:
    """The given links at position `k`, `scale` metres to the millimetre, the frame's origin at `shift`."""

    def __init__(
        self, bodies: Bodies, motion: Motion, k: int, scale: float, links: Sequence[int], shift: complex = 0j
    ) -> None:
        self.bodies, self.motion, self.k, self.scale, self.shift = bodies, motion, k, scale, shift
        self.mechanism = bodies.mechanism
        self.is_apart = FRAME not in links
        self.links = [link for link in links if link != FRAME]
        self.points = {
            name: self.place(link, local) for link in links for name, local in bodies.points[link].items()
        }
        self.hinges = [at for name, at in self.points.items() if name in bodies.hinges]
        self.blocks = {link: self.block(link) for link in self.links if bodies.of[link].block}
        self.tubes: dict[int, Slider] = {}
        if (cylinder := bodies.cylinder) and cylinder.barrel in links:
            self.tubes[cylinder.barrel] = self.tube(cylinder)
        self.bars = {link: self._bars(link) for link in self.links}
        self.stands: list[Slider] = []  # the room that each support takes, once it is drawn
        self.stepped: dict[int, str] = {}  # the hinge that each link is drawn round, once it steps aside
        self.segments = [bar for bars in self.bars.values() for bar in bars]

    def step_aside(self) -> None:
        """Part each slotted link from a crank that lies in line with it."""
        links = self.mechanism.links
        for link in self.links:
            for rail in self.bodies.of[link].rails:
                if rail.runner == link or rail.runner not in self.blocks or link in self.tubes:
                    continue
                pins = links[rail.runner].points.keys() & self.bodies.hinges
                cranks = [links[other].points for other in self.links if pins & links[other].points.keys()]
                marks = [self.place(link, local) for local in self.bodies.points[link].values()]
                for name in links[FRAME].points:
                    if name in pins or all(name not in crank for crank in cranks):
                        continue
                    if bars := side_step(self.bars[link], self.blocks[rail.runner], self.points[name], marks):
                        self.segments = [bar for bar in self.segments if bar not in self.bars[link]] + bars
                        self.bars[link], self.stepped[link] = bars, name

    def place(self, link: int, local: complex) -> complex:
        return self.to_paper(complex(self.motion.poses[link].origin[self.k]) + self.axis(link) * local)

    def to_paper(self, at: complex) -> complex:
        return complex(at) / self.scale + self.shift

    def locate(self, point: PlanPoint) -> complex:
        return self.to_paper(self.motion.plan_points[point].z[self.k])

    def axis(self, link: int) -> complex:
        return complex(self.motion.poses[link].axis[self.k])

    def seat(self, link: int) -> complex:
        """Return the place on the guide at which a link's block is held."""
        seat = self.bodies.of[link].block
        return self.place(link, seat.at if seat else 0j)

    def block(self, link: int) -> Slider:
        """Return a link's block. Two on one pin are long and narrow, so that they show as a cross.

        On a moving rod it is as long as its own points need, since an arm to them would be lost in the rod.
        """
        seat, at = self.bodies.of[link].block, self.seat(link)
        along = self.axis(link) * (seat.along if seat else 1)
        if self.bodies.cylinder and link == self.bodies.cylinder.piston:
            return Slider(at, along, PISTON_HALF_SIZE)
        others = (other for other in self.links if other != link and self.bodies.of[other].block)
        on_pin = [other for other in others if abs(self.seat(other) - at) < SAME_POINT]
        crossed = any(not {link, other} <= set(self.bodies.frame_sliders) for other in on_pin)
        half = CROSSED_HALF_SIZE if crossed else symbols.SLIDER_HALF_SIZE
        ends = [-half.real, half.real]
        if link not in self.bodies.frame_sliders:
            points = [(self.place(link, local) - at) / along for local in self.bodies.points[link].values()]
            in_line = [point.real for point in points if abs(point.imag) < half.imag]
            ends += [place + side * _BLOCK_MARGIN for place in in_line for side in (-1, 1)]
        low, high = min(ends), max(ends)
        return Slider(at + along * (low + high) / 2, along, complex((high - low) / 2, half.imag))

    def clearance(self, link: int, at: complex) -> float:
        """Return how far a place is from the bars of all other links."""
        bars = [ends for other in self.links if other != link for ends in self.bars[other]]
        return min((distance_to_segment(at, *ends) for ends in bars), default=math.inf)

    def rail(self, link: int, rail: Rail) -> Segment:
        overrun = _OVERRUN * self.scale
        if self.is_apart:
            rail = self.bodies.cut_rail(link, rail, self.motion, self.k)
        ends = [end + side * overrun for end in rail.travel for side in (-1, 1)]
        if rail.runner == link:  # a yoke's rod, which must reach through its sleeve
            outward = self.bodies.sleeves[link][1] / self.axis(link)
            spare = _SLEEVE if self.is_apart else max(_SLEEVE, self._sleeve_gap(link))
            ends = [rail.travel[0] + outward.real * (overrun + spare * self.scale)]
        ends += [rail.low, rail.high]
        return self.place(link, rail.at(min(ends))), self.place(link, rail.at(max(ends)))

    def sleeve(self, yoke: int) -> tuple[complex, complex]:
        """Return the middle of a yoke's sleeve, and its direction."""
        end, outward = self.bodies.sleeves[yoke]
        return self.to_paper(end) + self._sleeve_gap(yoke) * outward, outward

    def _sleeve_gap(self, yoke: int) -> float:
        """Return the mm from the end of a yoke's travel to its sleeve: to scale, if the symbol has room."""
        gap = abs(self.bodies.sleeve_place(yoke) - self.bodies.sleeves[yoke][0])
        return max(gap / self.scale, _NEAREST_SLEEVE)

    def passed_hinges(self, link: int) -> list[str]:
        """Return the hinges of other links that a link touches on paper, but is not joined to."""
        own = [self.points[name] for name in self.bodies.points[link] if name in self.bodies.hinges]
        return [
            name
            for name, at in self.points.items()
            if name in self.bodies.hinges
            and all(abs(at - hinge) > PASSING_RADIUS + symbols.HINGE_RADIUS for hinge in own)
            and not any(is_under(at, block) for block in self.blocks.values())
            and any(distance_to_segment(at, *ends) < TOUCHING for ends in self.bars[link])
        ]

    def _bars(self, link: int) -> list[Segment]:
        body = self.bodies.of[link]
        bars = [(self.place(link, start), self.place(link, end)) for start, end in body.bars]
        if (tube := self.tubes.get(link)) and self.bodies.cylinder:  # its lug and arms end at its walls
            back = self.place(link, self.bodies.cylinder.tube[0])
            lines = [Line(start, tube.centre if end == back else end) for start, end in bars]
            bars = [(line.start, line.end) for line in behind(lines, [tube]) if isinstance(line, Line)]
        bars += [self.rail(link, rail) for rail in body.rails]
        return bars + tube_sides(self.tubes[link]) if link in self.tubes else bars

    def tube(self, cylinder: CylinderShape) -> Slider:
        """Return the room of a cylinder's tube, which points the way that the rod goes out.

        Its ends keep clear of the hinges and the centres of mass. Above all it holds the piston: where the
        stroke is too long for one tube between the hinges, it is drawn as long as this position needs.
        """
        foot = self.place(cylinder.barrel, cylinder.barrel_foot)
        ends = [self.place(cylinder.barrel, end) for end in cylinder.tube]
        along = unit_vector(ends[1] - ends[0])

        def distance(at: complex) -> float:
            return ((at - foot) / along).real

        head, tip = (distance(self.place(cylinder.piston, at)) for at in (cylinder.head, cylinder.rod_foot))
        working = cylinder.working / self.scale  # what is kept clear is taken there, so the tube is rigid
        back, front = max(distance(ends[0]), _LUG), min(distance(ends[1]), working - _BARE_ROD)
        for link, run in ((cylinder.piston, working - tip), (cylinder.barrel, 0.0)):
            centre = distance(self.place(link, self.mechanism.links[link].centre)) + run
            if abs(centre - front) < _END_WALL:
                has_room = centre + _END_WALL < working - _BARE_ROD
                front = centre + _END_WALL if has_room else centre - _END_WALL
            if abs(centre - back) < _END_WALL:
                back = centre + _END_WALL
        back, front = min(back, head - _END_WALL), max(front, head + _END_WALL)
        return Slider(foot + along * (back + front) / 2, along, complex((front - back) / 2, _TUBE_HALF_WIDTH))


def tube_sides(tube: Slider) -> list[Segment]:
    """Return the walls of a tube, with a gap for the rod in its front end."""
    length, width = tube.half.real, 1j * tube.half.imag
    corners = (
        length + 1j * _ROD_GAP,
        length + width,
        -length + width,
        -length - width,
        length - width,
        length - 1j * _ROD_GAP,
    )
    return list(pairwise(tube.centre + tube.along * corner for corner in corners))
