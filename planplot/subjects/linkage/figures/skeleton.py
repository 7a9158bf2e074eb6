"""Links and pairs of a linkage drawn at one position: the part that all its schemes share."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import pairwise

from planplot.drawing import symbols
from planplot.drawing.figure import Figure
from planplot.drawing.marks import (
    filled_circle,
    hatching,
    name_points,
    nearest_on_segment,
    polar_angle,
    unit_vector,
)
from planplot.drawing.primitives import Item, Line, Pen
from planplot.drawing.symbols import Slider
from planplot.subjects.linkage.figures import notation
from planplot.subjects.linkage.figures.bodies import Bodies, Rail
from planplot.subjects.linkage.figures.geometry import (
    NOISE,
    SAME_POINT,
    Segment,
    directions_from,
    farthest,
    on_segment,
)
from planplot.subjects.linkage.figures.hiding import behind, is_under
from planplot.subjects.linkage.model import FRAME
from planplot.subjects.linkage.solve.motion import Motion, PlanPoint, PlanStep

_OVERRUN = 10.0  # of a rail past its block's centre, mm
_SLEEVE = 12.0  # from the end of a yoke's travel to its sleeve, mm
_THIN_HINGE_RADIUS = 0.9  # mm, at the positions that are not the working one
_OVERSHOOT = 6.0  # of a line past the special point that it finds, mm
_CROSSED_HALF_SIZE = 8 + 2.5j  # of each of two blocks on one pin, mm
_GUIDE_ROD, _ROD_GROUND = 22.0, 7.0  # mm: a fixed rod to each side of its block, and its hatched ends
_WELD_ARM = 9.0  # mm: a corner between shorter bars is filled as if they were so long
_SUPPORT_REACH = 12.0  # mm: a support turns away from any nearer point
_SHORTEST_TIE = 3.0  # mm


def special_steps(motion: Motion, links: Sequence[int]) -> list[PlanStep]:
    """Return the step that finds Assur's special point, for each triad among these links."""
    return [stage.special for stage in motion.stages if stage.special and stage.group.links[0] in links]


class Skeleton:
    """The given links at position `k`, `scale` metres to the millimetre, the frame's origin at `shift`."""

    def __init__(
        self, bodies: Bodies, motion: Motion, k: int, scale: float, links: Sequence[int], shift: complex = 0j
    ) -> None:
        self.bodies, self.motion, self.k, self.scale, self.shift = bodies, motion, k, scale, shift
        self.mechanism = bodies.mechanism
        self.links = [link for link in links if link != FRAME]
        self.points = {
            name: self.place(link, local) for link in links for name, local in bodies.points[link].items()
        }
        self.hinges = [at for name, at in self.points.items() if name in bodies.hinges]
        self.blocks = {link: self.block(link) for link in self.links if bodies.of[link].block}
        self.bars = {link: self._bars(link) for link in self.links}
        self.segments = [bar for bars in self.bars.values() for bar in bars]

    def place(self, link: int, local: complex) -> complex:
        return self.to_paper(complex(self.motion.poses[link].origin[self.k]) + self.axis(link) * local)

    def to_paper(self, at: complex) -> complex:
        return complex(at) / self.scale + self.shift

    def locate(self, point: PlanPoint) -> complex:
        return self.to_paper(self.motion.plan_points[point].z[self.k])

    def axis(self, link: int) -> complex:
        return complex(self.motion.poses[link].axis[self.k])

    def block(self, link: int) -> Slider:
        """Return a link's block. Two on one pin are long and narrow, so that they show as a cross."""
        at = self.place(link, 0j)
        others = (other for other in self.links if other != link and self.bodies.of[other].block)
        crossed = any(abs(self.place(other, 0j) - at) < SAME_POINT for other in others)
        return Slider(at, self.axis(link), _CROSSED_HALF_SIZE if crossed else symbols.SLIDER_HALF_SIZE)

    def rail(self, link: int, rail: Rail) -> Segment:
        overrun = _OVERRUN * self.scale
        ends = [end + side * overrun for end in rail.travel for side in (-1, 1)]
        if rail.pair.slider == link:  # a yoke's rod, which must reach through its sleeve
            outward = self.bodies.sleeves[link][1] / self.axis(link)
            ends = [rail.travel[0] + outward.real * (overrun + _SLEEVE * self.scale)]
        ends += [rail.low, rail.high]
        return self.place(link, rail.at(min(ends))), self.place(link, rail.at(max(ends)))

    def outline(self, pen: Pen) -> list[Item]:
        """Return the links in thin lines, for a position that is not the working one."""
        fixed = [self.to_paper(at) for at in self.mechanism.links[FRAME].points.values()]
        hinges = [at for at in self.hinges if all(abs(at - other) > NOISE for other in fixed)]
        items: list[Item] = [symbols.hinge(at, Pen.THIN, _THIN_HINGE_RADIUS) for at in hinges]
        for link, bars in self.bars.items():
            for ends in bars[:-1] if link in self.bodies.sleeves else bars:  # a yoke's rod keeps to its line
                for piece in symbols.bar(*ends, pen, fixed):
                    items += symbols.bar(piece.start, piece.end, pen, hinges, radius=_THIN_HINGE_RADIUS)
        moving = [block for link, block in self.blocks.items() if link not in self.bodies.frame_sliders]
        return items + [block._replace(half=0.6 * block.half).outline(Pen.THIN) for block in moving]

    def draw(self, figure: Figure) -> None:
        """Draw the links with their hinges, points and numbers."""
        figure.extend(symbols.hinge(at) for at in self.hinges)
        on_top_first = sorted(self.blocks, key=lambda link: link in self.bodies.frame_sliders)
        blocks = [self.blocks[link] for link in on_top_first]
        for k, block in enumerate(blocks):
            figure.extend(behind([block.outline()], blocks[:k]))
        for link in self.links:
            self._draw_link(figure, link)
            self._number_link(figure, link)
        centres = {self.mechanism.links[link].centre_name: link for link in self.links}
        for name, at in self.points.items():
            to_hinge = min((abs(at - hinge) for hinge in self.hinges), default=_WELD_ARM)
            cramped = to_hinge < 2 * symbols.HINGE_RADIUS or any(is_under(at, block, 1) for block in blocks)
            if name in centres and not cramped:
                figure.extend(symbols.centre_of_mass(at))
            elif to_hinge > symbols.HINGE_RADIUS:
                figure.add(filled_circle(at, 0.6 if cramped else 0.8))
            if name in centres:
                figure.extend(self._tie(centres[name], at))

    def name_points(self, figure: Figure, more: Iterable[PlanPoint] = ()) -> None:
        named = [(notation.point(PlanPoint(name)), at) for name, at in self.points.items()]
        name_points(figure, named + [(notation.point(point), self.locate(point)) for point in more])

    def draw_supports(self, figure: Figure, names: Iterable[str]) -> None:
        """Draw a support under each of these frame points that is a hinge, and ground under any other."""
        joints = [*self.hinges, *(block.centre for block in self.blocks.values())]
        for name in names:
            at = self.points[name]
            if name in self.bodies.hinges:
                taken = directions_from(at, self.segments)
                taken += [z - at for z in self.points.values() if SAME_POINT < abs(z - at) < _SUPPORT_REACH]
                side = symbols.freest_direction((-1j, 1j, -1, 1), taken, 60)
                others = [block for block in self.blocks.values() if abs(block.centre - at) > SAME_POINT]
                figure.extend(behind(symbols.support(at, side), others))
            elif all(abs(at - joint) > 8 for joint in joints):
                figure.extend(symbols.ground(at - 3.5, at + 3.5))

    def draw_guide(self, figure: Figure, link: int) -> None:
        """Draw the frame's guide of a link that slides on it."""
        if link in self.bodies.sleeves:
            figure.extend(symbols.sleeve(*self._sleeve(link)))
            return
        block = self.blocks[link]
        if block.half == _CROSSED_HALF_SIZE:  # the other block leaves no room for hatching beside it
            start, end = (block.centre + side * _GUIDE_ROD * block.along for side in (-1, 1))
            ground = _ROD_GROUND * block.along
            rod = [
                Line(start, end, Pen.THICK),
                *hatching(start, start + ground),
                *hatching(end - ground, end),
            ]
            figure.extend(behind(rod, self.blocks.values()))
            return
        lean = sum(
            (unit_vector(way) / block.along).imag for way in directions_from(block.centre, self.segments)
        )
        below = (-1j / block.along).imag + 0.01 * (1 / block.along).imag
        side = -lean if abs(lean) > 0.38 else below  # away from a rod that leans over 22°, or else below
        figure.extend(symbols.fixed_guide(block, 1 if side > 0 else -1))

    def draw_outer_slides(self, figure: Figure, sleeves: Mapping[int, complex] | None = None) -> None:
        """Draw a dashed stub of each guide or block outside the group that its links slide with.

        `sleeves` gives the place of a yoke's sleeve, where a reaction has to stand in it.
        """
        for link in self.links:
            slides = self.mechanism.links[link].slides
            if link in self.bodies.sleeves:
                at, along = self._sleeve(link)
                figure.add(Slider((sleeves or {}).get(link, at), along, 5 + 2j).outline(Pen.DASHED))
            elif slides and slides.on not in self.links:
                block = self.blocks[link]
                ends = (block.centre - 12 * block.along, block.centre + 12 * block.along)
                figure.extend(symbols.bar(*ends, Pen.DASHED, (), [block]))
            for rail in self.bodies.of[link].rails:
                if rail.pair.slider is not None and rail.pair.slider not in self.links:
                    figure.add(self.block(rail.pair.slider).outline(Pen.DASHED))

    def draw_special_points(self, figure: Figure) -> None:
        """Draw each triad's special point with the two lines that cross at it."""
        for step in special_steps(self.motion, self.links):
            at = self.locate(step.point)
            figure.add(filled_circle(at, 0.8))
            figure.label(notation.point(step.point), at)
            for _, terms in step.equations:
                start = self.locate(terms[-1].about)
                if abs(at - start) > 1:
                    end = at + _OVERSHOOT * unit_vector(at - start)
                    figure.extend(symbols.bar(start, end, Pen.THIN, self.hinges))

    def _sleeve(self, yoke: int) -> tuple[complex, complex]:
        end, outward = self.bodies.sleeves[yoke]
        return self.to_paper(end) + _SLEEVE * outward, outward

    def _bars(self, link: int) -> list[Segment]:
        body = self.bodies.of[link]
        bars = [(self.place(link, start), self.place(link, end)) for start, end in body.bars]
        return bars + [self.rail(link, rail) for rail in body.rails]

    def _draw_link(self, figure: Figure, link: int) -> None:
        body = self.bodies.of[link]
        blocks = [self.blocks[rail.pair.slider] for rail in body.rails if rail.pair.slider in self.blocks]
        own_hinges = [
            self.points[name] for name in self.mechanism.links[link].points if name in self.bodies.hinges
        ]
        # A link passes behind every block but its own and those that it is pinned to.
        blocks += [
            block
            for other, block in self.blocks.items()
            if other != link and all(abs(block.centre - at) > SAME_POINT for at in own_hinges)
        ]
        for start, end in self.bars[link]:
            figure.extend(behind(symbols.bar(start, end, Pen.THICK, self.hinges), blocks))
            for at in own_hinges:
                if on_segment(at, start, end, detour=1e-4) and min(abs(at - start), abs(at - end)) > 3:
                    across = 1j * unit_vector(end - start)
                    side = symbols.freest_direction((across, -across), directions_from(at, self.segments), 89)
                    figure.add(symbols.bridge(at, side))
        for places in body.corners:
            at, first, second = (self.place(link, local) for local in places)
            hinged = any(abs(at - hinge) < 0.1 for hinge in own_hinges)
            figure.extend(_weld(at, first, second, hinged))

    def _number_link(self, figure: Figure, link: int) -> None:
        if link in self.blocks:
            corners = self.blocks[link].outline().points
            figure.label(str(link), max(corners, key=lambda z: z.imag + 0.1 * z.real), leader=True)
        elif self.bars[link]:
            start, end = max(self.bars[link], key=lambda ends: abs(ends[0] - ends[1]))
            figure.label(str(link), start + 0.15 * (end - start), start + 0.85 * (end - start), leader=True)

    def _tie(self, link: int, centre: complex) -> list[Item]:
        """Return the arm, welded to its link, that carries a centre of mass which lies off the link."""
        feet = [(nearest_on_segment(centre, *ends), ends) for ends in self.bars[link]]
        block = self.blocks.get(link)
        if block:
            feet.append((block.centre, (block.centre, block.centre)))
        # Seen from inside a plate, its corners leave no gap of half a turn.
        ways = sorted(polar_angle(self.place(link, at) - centre) for at, _, _ in self.bodies.of[link].corners)
        on_plate = len(ways) > 2 and all(b - a < 180 for a, b in pairwise([*ways, ways[0] + 360]))
        if not feet or on_plate or (block and is_under(centre, block)):
            return []
        foot, ends = min(feet, key=lambda item: abs(item[0] - centre))
        if abs(foot - centre) <= _SHORTEST_TIE:
            return []
        arm = symbols.bar(foot, centre - 1.2 * unit_vector(centre - foot), Pen.THICK, self.hinges)
        hinged = any(abs(foot - hinge) < 0.1 for hinge in self.hinges)
        hidden = any(is_under(foot, block) for block in self.blocks.values())
        weld = [] if hidden else _weld(foot, centre, farthest(ends, foot), hinged)
        return behind(arm, self.blocks.values()) + weld


def _weld(at: complex, first: complex, second: complex, hinged: bool) -> list[Item]:
    """Return the mark of a rigid corner, which keeps its size between short bars."""
    arms = (first - at, second - at)
    if min(map(abs, arms)) < _SHORTEST_TIE or abs(polar_angle(arms[0] / arms[1])) > 175:
        return []
    first, second = (at + unit_vector(arm) * max(abs(arm), _WELD_ARM) for arm in arms)
    return symbols.rigid_corner(at, first, second, hinged)
