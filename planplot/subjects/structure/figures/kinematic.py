"""The kinematic scheme of a plane chain: to scale, with its dimensions. Bare numbers are mm of paper."""

from collections.abc import Collection, Sequence
from itertools import pairwise

import shapely

from planplot.drawing import symbols
from planplot.drawing.bounds import bounds
from planplot.drawing.figure import Figure
from planplot.drawing.lettering import width
from planplot.drawing.marks import dimension, polar_angle, unit_vector
from planplot.drawing.primitives import Box, Pen, Text, path, polar
from planplot.drawing.symbols import SLIDER_HALF_SIZE, Slider
from planplot.subjects.linkage.model import FRAME
from planplot.subjects.structure.dimensions import link_lengths
from planplot.subjects.structure.figures.profiles import NOSE_RATIO
from planplot.subjects.structure.figures.scheme import SAME_POINT, StructuralScheme
from planplot.subjects.structure.model import ChainJoint, KinematicChain
from planplot.text.wording import Words

_OVERHANG = 11.0  # of a rod past the middle of its sleeve
_FREE_END = 25.0  # the length of a link that has only one pair
_DIMENSION_OFFSET = 9.0
_NUMBER_PLACES = (0.5, 0.35, 0.65, 0.25, 0.75)  # shares of a dimension line, the best first


def kinematic_scheme(chain: KinematicChain, rollers: Collection[int], words: Words, scale: float) -> Figure:
    scheme = KinematicScheme(chain, rollers, scale)
    figure = scheme.draw(words("chain.title.kinematic"), words.scale("l", scale, "m"))
    scheme.dimension_frame(words)
    scheme.dimension_links(words)
    scheme.align_numbers()
    if any(joint.kind == "cam" for joint in chain.joints):
        figure.notes.append(words("chain.report.cam_outline"))
    return figure


class KinematicScheme(StructuralScheme):
    """Pairs stand at their true places, and sliding pairs and flat faces have their true directions."""

    def __init__(
        self, chain: KinematicChain, rollers: Collection[int], scale: float, links: Sequence[int] = ()
    ) -> None:
        self.scale = scale
        places = {name: place / scale for name, place in chain.true_places.items()}
        for link in chain.moving_links:
            joint, *others = chain.joints_of(link)
            if not others:
                places[f"#{link}"] = places[joint.name] + polar(_FREE_END, joint.angle or 0)
        super().__init__(chain, places, links or (FRAME, *chain.moving_links), rollers)
        sliding = [joint for joint in self.joints.values() if joint.kind == "sliding"]
        self.blocks = [self._block(joint) for joint in sliding if self._rod_link(joint) == FRAME]

    def _block(self, joint: ChainJoint) -> Slider:
        return Slider(self.places[joint.name], polar(1, joint.angle or 0))

    def _nearest_point(self, joint: ChainJoint, link: int) -> complex:
        """Return the place of the link's nearest other pair."""
        at = self.places[joint.name]
        others = [self.places[name] for name in self._other_points(joint, link)]
        return min(others, key=lambda other: abs(other - at))

    def _rod_link(self, joint: ChainJoint) -> int:
        """Return the guide. The sleeve is a block with a hinge in it, or else the frame."""
        at = self.places[joint.name]
        for link in sorted(joint.links, key=lambda link: (link == FRAME, len(self.chain.joints_of(link)))):
            if any(abs(self.places[hinge.name] - at) < SAME_POINT for hinge in self.chain.hinges_of(link)):
                return joint.other_link(link)
        return super()._rod_link(joint)

    def _normal(self, joint: ChainJoint, link: int) -> complex:
        normal = super()._normal(joint, link)
        if joint.angle is None or set(joint.links) & set(self.rollers):
            return normal
        across = polar(1, joint.angle + 90)
        return across if (normal / across).real > 0 else -across

    def _profile_radius(self, joint: ChainJoint) -> float:
        """Return a radius that is the same on the real mechanism at every scale, as a cam's nose is."""
        at = self.places[joint.name]
        distances = [abs(place - at) for place in self.places.values()]
        return NOSE_RATIO * min(
            (distance for distance in distances if distance > SAME_POINT), default=_FREE_END
        )

    def _corner(self, name: str, link: int) -> complex:
        joint = self.joints.get(name)
        if joint is not None and link == joint.flat_link:  # its bar runs along the face
            return self.places[name]
        if joint is None or joint.kind != "sliding":
            return super()._corner(name, link)
        at, along, _ = self._block(joint)
        local = (self._nearest_point(joint, link) - at) / along
        if link == self._rod_link(joint):  # the link meets its rod at a right angle
            return at + along * local.real
        if abs(local) < SAME_POINT:
            return at
        return at + along * 1j * SLIDER_HALF_SIZE.imag * (1 if local.imag > 0 else -1)

    def _number_place(self, link: int) -> complex:
        for joint in self.chain.joints_of(link):
            if joint.kind == "sliding":
                at, along, half = self._block(joint)
                if link == self._rod_link(joint):
                    return (at + self._corner(joint.name, link)) / 2
                return at + along * half
        return super()._number_place(link)

    def _name_place(self, joint: ChainJoint) -> complex:
        at, along, half = self._block(joint)
        return at + along * half.conjugate() if joint.kind == "sliding" else at

    def _draw_sleeve(self, joint: ChainJoint) -> None:
        block, rod = self._block(joint), self._rod_link(joint)
        at, along, _ = block
        sleeve = joint.other_link(rod)
        outline = block.outline(Pen.THICK if sleeve in self.links else Pen.DASHED)
        if rod not in self.links:
            self.figure.add(outline)
            self.figure.extend(
                symbols.bar(at - _OVERHANG * along, at + _OVERHANG * along, Pen.DASHED, self.hinges, [block])
            )
            return
        if rod == FRAME:
            self.figure.add(outline, *symbols.fixed_guide(block, -1 if along.real >= 0 else 1))
            return
        foot = ((self._corner(joint.name, rod) - at) / along).real
        start, end = at + along * min(foot, -_OVERHANG), at + along * max(foot, _OVERHANG)
        self.figure.extend(symbols.bar(start, end, Pen.THICK, self.hinges))
        self.figure.extend(
            symbols.sleeve(at, along) if sleeve == FRAME and FRAME in self.links else [outline]
        )

    def dimension_links(self, words: Words) -> None:
        """Dimension the bars of the moving links on their outer sides, and give the radii of round links."""
        centre = Box.around(self.places.values()).centre
        for link, first, second, length in link_lengths(self.chain):
            start, end, text = self.places[first], self.places[second], words.fixed(1000 * length, 1)
            if link in self.profiles[second]:
                if link in self.rollers or self.joints[second].kind == "gear":
                    self.figure.label(f"R = {text}", start + (end - start) * polar(1, -90), leader=True)
                else:  # the radius of a cam at its contact
                    dimension(self.figure, start, end, 0, text)
            elif link != FRAME:
                hinges = [self.places[hinge.name] for hinge in self.chain.hinges_of(link)]
                inside = sum(hinges) / len(hinges) if len(hinges) > 2 else centre
                side = -1 if ((inside - start) / (end - start)).imag > 0 else 1
                dimension(self.figure, start, end, side * _DIMENSION_OFFSET, text)

    def dimension_frame(self, words: Words) -> None:
        """Dimension the frame's pairs by two chains, one below the scheme and one on its left."""
        box = bounds(self.figure.items).grown(_DIMENSION_OFFSET + 3)
        for along, edge in ((1 + 0j, 1j * box.bottom), (1j, complex(box.left))):
            points: dict[float, complex] = {}  # by their coordinate along the chain
            fixed = [joint for joint in self.chain.joints_of(FRAME) if not joint.higher]
            for joint in sorted(
                fixed, key=lambda joint: abs(((self.places[joint.name] - edge) / along).imag)
            ):
                # A guide has no place along its own direction.
                if joint.kind != "sliding" or abs((self._block(joint).along / along).imag) > 1e-6:
                    at = self.places[joint.name]
                    points.setdefault(round((at / along).real, 1), at)
            if len(points) < 2:
                continue
            feet = {edge + along * (at / along).real: at for _, at in sorted(points.items())}
            for foot, at in feet.items():
                past = foot + 1.5 * (foot - at) / abs(foot - at)
                self.figure.extend(symbols.bar(at, past, Pen.THIN, self.hinges))
            for start, end in pairwise(feet):
                dimension(self.figure, start, end, 0, words.fixed(1000 * self.scale * abs(end - start), 1))

    def align_numbers(self) -> None:
        """Letter each dimension along its line (GOST 2.307), where a place there is free of other lines."""
        figure = self.figure
        paths = [path(item) for item in figure.items if not isinstance(item, Text)]
        taken: list[shapely.Geometry] = [
            shapely.LineString([(point.real, point.imag) for point in points]) for points in paths
        ]
        for label in [label for label in figure.labels if label.span and not label.leader]:
            along, half = unit_vector(label.span), width(label.content, label.size) / 2 + 1
            along *= 1 if -89 < polar_angle(along) <= 91 else -1
            top = 1j * (label.size + 1)
            for share in _NUMBER_PLACES:
                at = label.anchor + share * label.span + 1j * along
                corners = [at + along * corner for corner in (-half, half, half + top, top - half)]
                field = shapely.Polygon([(corner.real, corner.imag) for corner in corners])
                if not shapely.intersects(field, taken).any():
                    figure.labels.remove(label)
                    figure.add(Text(at, label.content, label.size, "centre", polar_angle(along)))
                    taken.append(field)
                    break
