"""Links and pairs of a linkage drawn at one position: the part that all its schemes share."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from itertools import pairwise

from planplot.drawing import symbols
from planplot.drawing.figure import Figure
from planplot.drawing.hiding import LinkBlock, behind, is_under
from planplot.drawing.marks import (
    filled_circle,
    hatching,
    name_points,
    nearest_on_segment,
    polar_angle,
    unit_vector,
)
from planplot.drawing.primitives import Item, Line, Pen, polar
from planplot.drawing.symbols import Slider
from planplot.subjects.linkage.figures import notation
from planplot.subjects.linkage.figures.geometry import (
    NOISE,
    SAME_POINT,
    Segment,
    directions_from,
    farthest,
    on_segment,
)
from planplot.subjects.linkage.figures.link_numbers import free_corner, free_stretch
from planplot.subjects.linkage.figures.placed_links import (
    CROSSED_HALF_SIZE,
    PASSING_RADIUS,
    PISTON_HALF_SIZE,
    PlacedLinks,
    tube_sides,
)
from planplot.subjects.linkage.figures.welds import SHORTEST_TIE, bridge, is_nearly_straight, root_welds, weld
from planplot.subjects.linkage.model import FRAME
from planplot.subjects.linkage.solve.motion import Motion, PlanPoint, PlanStep
from planplot.text.rich import Rich
from planplot.text.wording import Words

_THIN_HINGE_RADIUS = 0.9  # mm, at the positions that are not the working one
_OVERSHOOT = 6.0  # of a line past the special point that it finds, mm
_GUIDE_ROD, _ROD_GROUND = 22.0, 7.0  # mm: a fixed rod past each end of the stroke, and its hatched ends
_ARM_NEAR_GUIDE = 12.0  # mm from the middle of a block, within which its arm would cross the fixed guide
_SUPPORT_REACH = 12.0  # mm: a support turns away from any nearer point
_FOOT = ((5.0, 1.5 + 3.5j), (7.75, 1.75 + 5.5j))  # mm: depth and half size of a support's legs and ground
_SLANTING = tuple(polar(1, angle) for angle in (-135, -45, 135, 45))  # a support's last resort


def special_steps(motion: Motion, links: Sequence[int]) -> list[PlanStep]:
    """Return the step that finds Assur's special point, for each triad among these links."""
    return [stage.special for stage in motion.stages if stage.special and stage.group.links[0] in links]


class Skeleton(PlacedLinks):
    """Placed links that can be drawn, with their supports, guides, names and numbers."""

    def outline(self, pen: Pen) -> list[Item]:
        """Return the links in thin lines, for a position that is not the working one."""
        fixed = [self.to_paper(at) for at in self.mechanism.links[FRAME].points.values()]
        hinges = [at for at in self.hinges if all(abs(at - other) > NOISE for other in fixed)]
        items: list[Item] = [symbols.hinge(at, Pen.THIN, _THIN_HINGE_RADIUS) for at in hinges]
        cylinder = self.bodies.cylinder
        for link, bars in self.bars.items():
            if cylinder and (tube := self.tubes.get(link)):  # its axis stands for it, up to the piston
                axis = (tube.centre - tube.half.real * tube.along, self.seat(cylinder.piston))
                walls = tube_sides(tube)
                bars = [*(ends for ends in bars if ends not in walls), axis]
            if link in self.bodies.frame_sliders:  # its rod keeps to one line, so only its slots are drawn
                bars = [self.rail(link, rail) for rail in self.bodies.of[link].rails if rail.runner != link]
            for ends in bars:
                for piece in symbols.bar(*ends, pen, fixed):
                    items += symbols.bar(piece.start, piece.end, pen, hinges, radius=_THIN_HINGE_RADIUS)
        for link, block in self.blocks.items():
            if link not in self.bodies.frame_sliders and block.half != PISTON_HALF_SIZE:
                small = Slider(self.seat(link), block.along, 0.6 * symbols.SLIDER_HALF_SIZE)
                items.append(small.outline(Pen.THIN))
        return items

    def draw(self, figure: Figure, *, with_centres: bool = True, stepped: bool = False) -> None:
        """Draw the links with their hinges, points and numbers.

        If they are `stepped`, a slotted link bends round a crank in line with it. That suits only a scheme:
        among other positions the bend would run through their hinges.
        """
        if stepped:
            self.step_aside()
        figure.extend(symbols.hinge(at) for at in self.hinges)
        on_top_first = sorted(self.blocks, key=lambda link: link in self.bodies.frame_sliders)
        blocks = [self.blocks[link] for link in on_top_first]
        for k, block in enumerate(blocks):
            figure.extend(behind([block.outline()], blocks[:k]))
        for link in self.links:
            self._draw_link(figure, link)
            self._number_link(figure, link)
        if (cylinder := self.bodies.cylinder) and (tube := self.tubes.get(cylinder.barrel)):
            bore = Line(tube.centre - tube.half.real * tube.along, self.seat(cylinder.piston), Pen.CENTRE)
            figure.extend(behind([bore], [self.block(cylinder.piston)]))  # it keeps names out of the bore
        centres = {self.mechanism.links[link].centre_name: link for link in self.links}
        for name, at in self.points.items():
            if name in centres and not with_centres:
                continue
            to_hinge = min((abs(at - hinge) for hinge in self.hinges), default=math.inf)
            on_block = any(is_under(at, block, 1) for block in blocks if block.half != PISTON_HALF_SIZE)
            cramped = to_hinge < 2 * symbols.HINGE_RADIUS or on_block
            if name in centres and not cramped:
                figure.extend(symbols.centre_of_mass(at))
            elif to_hinge > symbols.HINGE_RADIUS:
                figure.add(filled_circle(at, 0.6 if cramped else 0.8))
            if name in centres:
                figure.extend(self._tie(centres[name], at))

    def conventions(self, words: Words) -> list[Rich]:
        """Return the footnotes on the drawn links that bend round a hinge of other links, or pass over it."""
        passed = {
            (link, name): "kinematics.passes" for link in self.links for name in self.passed_hinges(link)
        }
        passed |= dict.fromkeys(self.stepped.items(), "kinematics.stepped")
        return [
            words(phrase, link=link, point=notation.point(PlanPoint(name)))
            for (link, name), phrase in passed.items()
        ]

    def name_points(self, figure: Figure, more: Iterable[PlanPoint] = ()) -> None:
        named = [(notation.point(PlanPoint(name)), at) for name, at in self.points.items()]
        first = len(figure.labels)
        name_points(figure, named + [(notation.point(point), self.locate(point)) for point in more])
        for k, label in enumerate(figure.labels[first:], first):
            for block in (*self.blocks.values(), *self.tubes.values()):
                if is_under(label.anchor, block):  # the name stands beside the block, not in it
                    across = (1j * block.along, -1j * block.along)
                    taken = directions_from(label.anchor, self.segments)
                    side = symbols.freest_direction(sorted(across, key=lambda way: -way.imag), taken, 45)
                    figure.labels[k] = replace(label, towards=side)

    def draw_supports(self, figure: Figure, names: Iterable[str], like: Sequence[Slider] = ()) -> None:
        """Draw a support under each of these frame points that is a hinge, and ground under any other.

        `like` are the stands of another view, whose sides are kept if they are free here too.
        """
        joints = [*self.hinges, *(block.centre for block in self.blocks.values())]
        for name in names:
            at = self.points[name]
            if name in self.bodies.hinges:
                side = self._support_side(name, [stand.along for stand in like[len(self.stands) :][:1]])
                others = [self.blocks[link] for link in self.blocks if abs(self.seat(link) - at) > SAME_POINT]
                self.stands.append(Slider(at + 5 * side, side, 5 + 6j))
                if _crosses(self.segments, _foot(at, side)):  # no side is free: the link passes behind
                    figure.items = behind(figure.items, _foot(at, side))
                figure.extend(behind(symbols.support(at, side), others))
            elif all(abs(at - joint) > 8 for joint in joints):
                figure.extend(symbols.ground(at - 3.5, at + 3.5))

    def _support_side(self, name: str, preferred: Sequence[complex]) -> complex:
        """Return the side of a fixed hinge where no link crosses its stand; of several, the clearest."""
        at = self.points[name]
        taken = directions_from(at, self.segments)
        taken += [z - at for z in self.points.values() if SAME_POINT < abs(z - at) < _SUPPORT_REACH]
        for link in self.links:
            for places in self.bodies.of[link].corners:
                corner, first, second = (self.place(link, local) for local in places)
                if abs(corner - at) < NOISE and not is_nearly_straight(corner, first, second):
                    taken.append(unit_vector(first - at) + unit_vector(second - at))  # its weld
        upright = (*preferred, -1j, 1j, -1, 1)
        for sides in (upright, _SLANTING):
            if free := [side for side in sides if not _crosses(self.segments, _foot(at, side))]:
                return symbols.freest_direction(free, taken, 60)
        return symbols.freest_direction(upright, taken, 60)

    def draw_guide(self, figure: Figure, link: int) -> None:
        """Draw the frame's guide of a link that slides on it."""
        if link in self.bodies.sleeves:
            figure.extend(symbols.sleeve(*self.sleeve(link)))
            return
        block = self.blocks[link]
        if block.half == CROSSED_HALF_SIZE:  # the other block leaves no room for hatching beside it
            guide = next(rail for rail in self.bodies.of[FRAME].rails if rail.runner == link)
            start, end = (self.place(FRAME, at) for at in guide.ends)
            start, end = start - _GUIDE_ROD * block.along, end + _GUIDE_ROD * block.along
            ground = _ROD_GROUND * block.along
            rod = [
                Line(start, end, Pen.THICK),
                *hatching(start, start + ground),
                *hatching(end - ground, end),
            ]
            figure.extend(behind(rod, self.blocks.values()))
            return
        side = self._guide_side(link)
        # With arms on both sides of the block, the guide is longer and has a gap for one to pass.
        gaps = [
            Slider(block.centre + at.real * block.along, block.along, 3 + 9j)
            for at in self._arms_near_guide(link)
            if at.imag * side > 0
        ]
        guide_lines = symbols.fixed_guide(block, side, 8) if gaps else symbols.fixed_guide(block, side)
        figure.extend(behind(guide_lines, gaps))

    def _guide_side(self, link: int) -> int:
        """Return the side of a slider on which the frame's guide is hatched, +1 for its left."""
        block = self.blocks[link]
        lean = sum(
            (unit_vector(way) / block.along).imag for way in directions_from(block.centre, self.segments)
        )
        lean += sum(math.copysign(2, at.imag) for at in self._arms_near_guide(link))
        below = (-1j / block.along).imag + 0.01 * (1 / block.along).imag
        # Away from a rod that leans over 22°, or else below. An upright guide has no below.
        side = -lean if abs(lean) > 0.38 * abs(below) else below
        return 1 if side > 0 else -1

    def _arms_near_guide(self, link: int) -> list[complex]:
        """Return a slider's points, in its own axes, whose arms would cross a guide on their side."""
        own = [at / self.scale for at in self.bodies.points[link].values()]
        return [
            at for at in own if abs(at.real) < _ARM_NEAR_GUIDE and abs(at.imag) > self.blocks[link].half.imag
        ]

    def draw_outer_slides(
        self, figure: Figure, sleeves: Mapping[int, complex] | None = None, guided: bool = False
    ) -> None:
        """Draw a dashed stub of each guide or block outside the group that its links slide with.

        `sleeves` gives the place of a yoke's sleeve, where a reaction has to stand in it.
        If they are `guided`, the frame's guide is drawn already.
        """
        rails = [rail for link in self.links for rail in self.bodies.of[link].rails]
        for link in () if guided else self.links:
            if link in self.bodies.sleeves:
                at, along = self.sleeve(link)
                figure.add(Slider((sleeves or {}).get(link, at), along, 5 + 2j).outline(Pen.DASHED))
            elif self.bodies.cylinder and link == self.bodies.cylinder.piston:
                if not self.tubes:
                    tube = self.tube(self.bodies.cylinder)
                    figure.extend(Line(*ends, Pen.DASHED) for ends in tube_sides(tube))
            elif link in self.blocks and all(rail.runner != link for rail in rails):
                block = self.blocks[link]
                reach = (block.half.real + 6.5) * block.along
                figure.extend(
                    symbols.bar(block.centre - reach, block.centre + reach, Pen.DASHED, (), [block])
                )
        if self.tubes and self.bodies.cylinder and self.bodies.cylinder.piston not in self.links:
            figure.add(self.block(self.bodies.cylinder.piston).outline(Pen.DASHED))
        for rail in rails:
            if rail.runner not in self.links:
                figure.add(self.block(rail.runner).outline(Pen.DASHED))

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

    def _passing(self, link: int, start: complex, end: complex) -> list[Item]:
        """Return a bar that touches no hinge of other links.

        A rod that slides along a line through a fixed hinge bends round it. Any other bar has a gap there.
        """
        items: list[Item] = [*symbols.bar(start, end, Pen.THICK, self.hinges)]
        along, reach = unit_vector(end - start), symbols.DETOUR_HALF_SIZE.real
        for name in self.passed_hinges(link):
            at = self.points[name]
            foot = nearest_on_segment(at, start, end)
            if abs(at - foot) >= SAME_POINT:
                continue
            marks = [start, end, *(self.place(link, local) for local in self.bodies.points[link].values())]
            is_fixed = name in self.mechanism.links[FRAME].points and link in self.bodies.frame_sliders
            bends = is_fixed and all(abs(mark - foot) > reach for mark in marks)
            items = behind(items, [Slider(foot, along, complex(reach if bends else PASSING_RADIUS, 1))])
            if bends:
                self.stepped[link] = name
                is_stand_left = (self._support_side(name, ()) / along).imag > 0
                items.append(symbols.detour(foot, along * (-1j if is_stand_left else 1j)))
        return items

    def _draw_link(self, figure: Figure, link: int) -> None:
        body = self.bodies.of[link]
        blocks = [self.blocks[rail.runner] for rail in body.rails if rail.runner in self.blocks]
        own_hinges = [
            self.points[name] for name in self.mechanism.links[link].points if name in self.bodies.hinges
        ]
        # A link passes behind every block but those of others that it is pinned to.
        blocks += [
            block
            for other, block in self.blocks.items()
            if other == link or all(abs(self.seat(other) - at) > SAME_POINT for at in own_hinges)
        ]
        for start, end in self.bars[link]:
            figure.extend(behind(self._passing(link, start, end), blocks))
            figure.extend(root_welds(self.blocks.get(link), start, end))
            for at in own_hinges:
                if link in self.blocks and is_under(at, self.blocks[link]):
                    continue
                if on_segment(at, start, end, detour=1e-4) and min(abs(at - start), abs(at - end)) > 3:
                    figure.add(bridge(at, start, end, self.segments))
        for places in body.corners:
            at, first, second = (self.place(link, local) for local in places)
            hinged = any(abs(at - hinge) < 0.1 for hinge in own_hinges)
            if hinged and body.open_sides and is_nearly_straight(at, first, second):
                figure.add(bridge(at, first, second, self.segments))
            elif link not in self.blocks or not is_under(at, self.blocks[link], 1):
                figure.extend(weld(at, first, second, hinged))

    def _number_link(self, figure: Figure, link: int) -> None:
        number = partial(figure.label, str(link), leader=True, kind="link")
        block, cylinder = self.blocks.get(link), self.bodies.cylinder
        others = [other for owner, other in self.blocks.items() if owner != link]
        if block:
            figure.marks.append(LinkBlock(str(link), block))
        if cylinder and link == cylinder.piston:  # on its rod, outside the tube
            tube = self.tube(cylinder)
            tip, mouth = self.place(link, cylinder.rod_foot), tube.centre + tube.half.real * tube.along
            number(*free_stretch([(mouth, tip)], others, partial(self.clearance, link)))
        elif block and link in self.bodies.frame_sliders and not self.is_apart:
            away = -1j * self._guide_side(link) * block.along  # over the hatching, it would name the frame
            number(free_corner(block, others, away), towards=away)
        elif block:
            number(free_corner(block, others))
        elif self.bars[link]:
            runners = (rail.runner for rail in self.bodies.of[link].rails if rail.runner not in self.links)
            others += map(self.block, runners)  # these are drawn in dashes
            number(*free_stretch(self.bars[link], others, partial(self.clearance, link)))

    def _tie(self, link: int, centre: complex) -> list[Item]:
        """Return the arm, welded to its link, that carries a centre of mass which lies off the link."""
        feet = [(nearest_on_segment(centre, *ends), ends) for ends in self.bars[link]]
        block = self.blocks.get(link)
        if block:
            feet.append((block.centre, (block.centre, block.centre)))
        # Seen from inside a plate, its corners leave no gap of half a turn.
        ways = sorted(polar_angle(self.place(link, at) - centre) for at, _, _ in self.bodies.of[link].corners)
        on_plate = len(ways) > 2 and all(b - a < 180 for a, b in pairwise([*ways, ways[0] + 360]))
        if (
            not feet
            or on_plate
            or any(room and is_under(centre, room) for room in (block, self.tubes.get(link)))
        ):
            return []
        foot, ends = min(feet, key=lambda item: abs(item[0] - centre))
        if abs(foot - centre) <= SHORTEST_TIE:
            return []
        if link in self.bodies.centre_feet:
            foot, ends = self.place(link, self.bodies.centre_feet[link]), self.bars[link][-1]
        arm = symbols.bar(foot, centre - 1.2 * unit_vector(centre - foot), Pen.THICK, self.hinges)
        seen = behind(arm, self.blocks.values())
        if any(is_under(foot, block) for block in self.blocks.values()):
            return seen + root_welds(self.blocks.get(link), foot, centre)
        hinged = any(abs(foot - hinge) < 0.1 for hinge in self.hinges)
        return seen + weld(foot, centre, farthest(ends, foot), hinged)


def _foot(at: complex, side: complex) -> list[Slider]:
    """Return the room of a support's ground and the lower part of its legs."""
    return [Slider(at + depth * side, side, half) for depth, half in _FOOT]


def _crosses(segments: Sequence[Segment], room: Sequence[Slider]) -> bool:
    lines = [Line(*ends) for ends in segments]
    return behind(lines, room) != lines
