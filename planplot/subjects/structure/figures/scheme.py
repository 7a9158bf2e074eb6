"""The structural scheme of a chain: links as bars and polygons of no particular size."""

from collections.abc import Collection, Mapping, Sequence
from itertools import combinations, pairwise

from planplot.drawing import symbols
from planplot.drawing.figure import Figure
from planplot.drawing.marks import arc_arrow, arrow, name_points, polar_angle, unit_vector
from planplot.drawing.primitives import Arc, Line, Pen, polar
from planplot.drawing.symbols import HINGE_RADIUS, Slider
from planplot.subjects.linkage.model import FRAME
from planplot.subjects.linkage.solve.structure import ROMAN
from planplot.subjects.structure.figures.placing import link_points
from planplot.subjects.structure.figures.profiles import Profile, whole_profiles
from planplot.subjects.structure.model import ChainJoint, KinematicChain
from planplot.text.rich import Inline, point_symbol, rich

SAME_POINT = 0.5  # points that are closer are drawn as one
_SLEEVE_KINDS = ("sliding", "cylindrical", "screw")  # these are drawn as a rod in a sleeve
_BALL_KINDS = ("spherical", "pinned-sphere")  # and these as a ball in a socket
_SLEEVE = 4.5 + 2.2j  # half its length and half its width
_HALF_ROD = 8.0
_THREAD = (3, 2 + 1j, -1j, -2 + 1j, -3)  # the zigzag on a screw's rod
_PROFILE_RADIUS = 6.0  # of the arcs that touch in a higher pair
_PROFILE_STEM = 4  # from a contact to the outline of its link
_SOCKET_RADIUS = 2.8


class StructuralScheme:
    """Some links of a chain, with its pairs at `places` on paper. Other links show only in their pairs."""

    def __init__(
        self,
        chain: KinematicChain,
        places: Mapping[str, complex],
        links: Sequence[int],
        rollers: Collection[int] = (),
    ) -> None:
        self.chain, self.places, self.links, self.rollers = chain, places, links, rollers
        self.figure = Figure("SCHEME")
        self.joints = {joint.name: joint for joint in chain.joints if set(joint.links) & set(links)}
        hinge_kinds = ("turning", *_BALL_KINDS)
        self.hinges = [places[name] for name, joint in self.joints.items() if joint.kind in hinge_kinds]
        self.blocks: list[Slider] = []  # those that hide the bars along their guides
        self.profiles: dict[str, dict[int, Profile]] = {name: {} for name in places}  # by pair and link
        for name, joint in self.joints.items():
            if joint.higher:
                normal = self._normal(joint, joint.links[0])
                self.profiles[name] = whole_profiles(chain, joint, places, rollers, normal)

    def draw(self, title: Inline, caption: Inline) -> Figure:
        self.figure.title, self.figure.captions = title, [caption]
        moving = [link for link in self.links if link != FRAME]
        for link in moving:
            self._draw_link(link)
        names = []
        for joint in self.joints.values():
            if set(joint.links).isdisjoint(moving):
                continue
            if joint.kind in ("turning", *_BALL_KINDS):
                self._draw_hinge(joint)
            elif joint.kind in _SLEEVE_KINDS:
                self._draw_sleeve(joint)
            else:
                self._draw_contact(joint)
            pair_class = f" ({ROMAN[joint.pair_class(spatial=True)]})" if self.chain.spatial else ""
            names.append((rich(point_symbol(joint.name), pair_class), self._name_place(joint)))
            if FRAME in joint.links and FRAME in self.links and not joint.higher:
                self._mark_drivers(joint)
        name_points(self.figure, names)
        return self.figure

    def _name_place(self, joint: ChainJoint) -> complex:
        return self.places[joint.name]

    def _number_place(self, link: int) -> complex:
        """Return the point to which the number of a link with no bar is led."""
        names = link_points(self.chain, link)
        rims = [self.profiles[name][link].rim for name in names if link in self.profiles[name]]
        return rims[0] if rims else self.places[names[0]]

    def _other_points(self, joint: ChainJoint, link: int) -> list[str]:
        return [name for name in link_points(self.chain, link) if name != joint.name]

    def _direction_into(self, joint: ChainJoint, link: int) -> complex:
        """Return the direction from a pair into one of its links. The frame lies opposite the other link."""
        if link == FRAME:
            return -self._direction_into(joint, joint.other_link(FRAME))
        at = self.places[joint.name]
        return unit_vector(
            sum(unit_vector(self.places[name] - at) for name in self._other_points(joint, link))
        )

    def _rod_link(self, joint: ChainJoint) -> int:
        """Return the link that runs through the sleeve: the one with more pairs, so a slider is a sleeve."""
        return max(joint.links, key=lambda link: (link != FRAME, len(self.chain.joints_of(link))))

    def _normal(self, joint: ChainJoint, link: int) -> complex:
        """Return the normal at a contact, directed into the link. A roller's passes through its axis."""
        for roller in joint.links:
            if roller in self.rollers:
                axis = self.places[self.chain.hinges_of(roller)[0].name]
                inward = unit_vector(axis - self.places[joint.name])
                return inward if link == roller else -inward
        return unit_vector(
            self._direction_into(joint, link) - self._direction_into(joint, joint.other_link(link))
        )

    def _corner(self, name: str, link: int) -> complex:
        """Return where the link's outline meets the symbol of a pair."""
        at, joint = self.places[name], self.joints.get(name)
        if joint is None or joint.kind == "turning":
            return at
        if joint.kind in _BALL_KINDS:  # the lower-numbered link has the socket
            return at + _SOCKET_RADIUS * self._direction_into(joint, link) if link == min(joint.links) else at
        if joint.kind not in _SLEEVE_KINDS:
            return at + _PROFILE_STEM * self._normal(joint, link)
        along = self._direction_into(joint, self._rod_link(joint))
        if link == self._rod_link(joint):
            return at + _HALF_ROD * along
        side = 1 if (self._direction_into(joint, link) / along).imag > 0 else -1
        return at + 1j * along * _SLEEVE.imag * side

    def _draw_link(self, link: int) -> None:
        """Draw a link as a bar or as a polygon with filled corners, and number it."""
        corners: list[complex] = []
        for name in link_points(self.chain, link):
            corner = self._corner(name, link)
            if link not in self.profiles[name] and all(abs(corner - other) > SAME_POINT for other in corners):
                corners.append(corner)
        if len(corners) < 2:  # a cam, a wheel, a roller or a block
            self.figure.label(str(link), self._number_place(link), leader=True)
            return
        start, end = max(combinations(corners, 2), key=lambda ends: abs(ends[1] - ends[0]))
        along = unit_vector(end - start)
        if all(abs(((corner - start) / along).imag) < SAME_POINT for corner in corners):
            inner = [corner for corner in corners if corner in self.hinges and corner not in (start, end)]
            self.figure.extend(symbols.bridge(hinge, 1j * along) for hinge in inner)
            corners = [start, end]
        middle = sum(corners) / len(corners)
        corners.sort(key=lambda corner: polar_angle(corner - middle))
        is_polygon = len(corners) > 2
        sides = list(pairwise([*corners, corners[0]] if is_polygon else corners))
        for index, (start, end) in enumerate(sides):
            self.figure.extend(symbols.bar(start, end, Pen.THICK, self.hinges, self.blocks))
            if is_polygon:
                self.figure.extend(symbols.rigid_corner(start, corners[index - 1], end, start in self.hinges))
        # The number goes on the side that is furthest from the centre of the scheme.
        centre = sum(self.places.values()) / len(self.places)
        start, end = max(sides, key=lambda side: abs(sum(side) / 2 - centre))
        self.figure.label(str(link), start + 0.3 * (end - start), start + 0.7 * (end - start), leader=True)

    def _support_direction(self, joint: ChainJoint) -> complex:
        """Return the side of a fixed hinge that its drawn links leave free."""
        at, taken = self.places[joint.name], []
        for link in joint.links:
            if link != FRAME and link in self.links:
                taken += [self._corner(name, link) - at for name in self._other_points(joint, link)]
        return symbols.freest_direction((-1j, 1j, -1, 1), taken, 65)

    def _draw_hinge(self, joint: ChainJoint) -> None:
        """Draw a turning or a spherical pair, with its support if it is on the frame."""
        figure, at, holder = self.figure, self.places[joint.name], min(joint.links)
        figure.add(symbols.hinge(at))
        fixed = holder == FRAME and FRAME in self.links
        back = self._support_direction(joint) if fixed else self._direction_into(joint, holder)
        if joint.kind in _BALL_KINDS:
            figure.add(Arc(at, _SOCKET_RADIUS, polar_angle(back) - 105, polar_angle(back) + 105, Pen.THICK))
            if joint.kind == "pinned-sphere":
                figure.add(Line(at + HINGE_RADIUS * 1j * back, at + 5j * back, Pen.THICK))
            if fixed:
                figure.add(Line(at + _SOCKET_RADIUS * back, at + 7 * back, Pen.THICK))
                figure.extend(symbols.ground(at + (7 - 5j) * back, at + (7 + 5j) * back))
        elif fixed:
            figure.extend(symbols.support(at, back))
            if joint == self.chain.hinges_of(FRAME)[-1]:
                figure.label(str(FRAME), at + (7 + 5j) * back, leader=True)

    def _draw_sleeve(self, joint: ChainJoint) -> None:
        """Draw a sliding, cylindrical or screw pair. The part of a link that is not drawn is dashed."""
        at, rod = self.places[joint.name], self._rod_link(joint)
        along, sleeve = self._direction_into(joint, rod), joint.other_link(rod)
        points = (_HALF_ROD, *_THREAD, -_HALF_ROD) if joint.kind == "screw" else (_HALF_ROD, -_HALF_ROD)
        pen = Pen.THICK if rod in self.links else Pen.DASHED
        self.figure.extend(Line(at + start * along, at + end * along, pen) for start, end in pairwise(points))
        if sleeve == FRAME and FRAME in self.links:
            for side in (1, -1):
                self.figure.extend(symbols.fixed_guide(Slider(at, along, 5 + 1.2j), side, 0))
        else:
            pen = Pen.THICK if sleeve in self.links else Pen.DASHED
            self.figure.add(Slider(at, along, _SLEEVE).outline(pen))

    def _draw_contact(self, joint: ChainJoint) -> None:
        """Draw two profiles that touch. In a pair on a plane, the plane is the lower-numbered link."""
        figure, at = self.figure, self.places[joint.name]
        for link in joint.links:
            normal = self._normal(joint, link)
            if link in self.profiles[joint.name]:
                figure.extend(self.profiles[joint.name][link].items)
                if link == FRAME:  # a fixed wheel is hatched behind its teeth
                    behind = -self._direction_into(joint, joint.other_link(FRAME))
                    figure.extend(symbols.ground(at - 4j * behind, at + 4j * behind))
                continue
            face = at + 0.6 * normal if joint.kind == "planar" else at
            if link == FRAME:
                figure.extend(symbols.ground(face - 6j * normal, face + 6j * normal))
                continue
            figure.extend(symbols.bar(face, self._corner(joint.name, link)))
            is_plane = joint.kind.endswith("-plane") and link == min(joint.links)
            if is_plane or link == joint.flat_link or joint.kind == "planar":
                figure.add(Line(face - 6j * normal, face + 6j * normal, Pen.THICK))
            else:
                figure.add(self.contact_arc(joint, link))

    def _profile_radius(self, joint: ChainJoint) -> float:
        return _PROFILE_RADIUS

    def contact_arc(self, joint: ChainJoint, link: int) -> Arc:
        """Return the piece of a round profile at its contact."""
        normal, radius = self._normal(joint, link), self._profile_radius(joint)
        middle = polar_angle(-normal)
        return Arc(self.places[joint.name] + radius * normal, radius, middle - 50, middle + 50, Pen.THICK)

    def _mark_drivers(self, joint: ChainJoint) -> None:
        """Draw an arrow for each driving link of a pair on the frame."""
        at = self.places[joint.name]
        for link in joint.links:
            if link in self.chain.drivers and link in self.links:
                along = self._direction_into(joint, link)
                if joint.kind == "sliding":
                    along = along if joint.angle is None else polar(1, joint.angle)
                    self.figure.extend(arrow(at + (-5 + 7j) * along, at + (7 + 7j) * along, Pen.THIN))
                else:
                    rim = abs(self._number_place(link) - at)  # the arrow stays inside a cam or a wheel
                    radius = min(12, 0.7 * rim) if rim > 6 else 12
                    self.figure.extend(arc_arrow(at, radius, polar_angle(along), -90))
