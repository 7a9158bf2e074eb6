"""The structural scheme of a chain: links as bars and polygons of no particular size."""

from collections.abc import Mapping, Sequence
from itertools import pairwise

from planplot.drawing import symbols
from planplot.drawing.figure import Figure
from planplot.drawing.marks import arrow, bearing, turning_arrow, unit
from planplot.drawing.primitives import Arc, Line, Pen
from planplot.drawing.symbols import HINGE, Block
from planplot.subjects.linkage.model import FRAME
from planplot.subjects.linkage.solve.structure import ROMAN
from planplot.subjects.structure.figures.layout import corners
from planplot.subjects.structure.model import Chain, Joint
from planplot.subjects.structure.solve import rank
from planplot.text.rich import point_symbol, rich

_SLEEVES = ("sliding", "cylindrical", "screw")
_BALLS = ("spherical", "pinned-sphere")
_SLEEVE = 4.5 + 2.2j  # half its length and half its width
_ROD = 8.0  # each way from the middle of a sleeve
_PROFILE = 6.0  # the radius of the arcs that touch in a higher pair
_CUP = 2.8


class Scheme:
    """Some links of a chain, with its pairs at `places` on paper. Other links show only in their pairs."""

    def __init__(self, chain: Chain, places: Mapping[str, complex], links: Sequence[int]) -> None:
        self.chain, self.places, self.links = chain, places, links
        self.joints = {joint.name: joint for joint in chain.joints if set(joint.links) & set(links)}
        self.hinges = [
            places[name] for name, joint in self.joints.items() if joint.kind in ("turning", *_BALLS)
        ]

    def draw(self, figure: Figure) -> None:
        for link in self.links:
            if link != FRAME:
                self._link(figure, link)
        for joint in self.joints.values():
            if not set(joint.links) & set(self.links) - {FRAME}:
                continue
            at = self.places[joint.name]
            if at in self.hinges:
                self._hinge(figure, joint)
            else:
                (self._sleeve if joint.kind in _SLEEVES else self._contact)(figure, joint)
            grade = f" ({ROMAN[rank(joint, space=True)]})" if self.chain.space else ""
            figure.label(rich(point_symbol(joint.name), grade), at)
            if FRAME in joint.links:
                self._drive(figure, joint)

    def _towards(self, joint: Joint, link: int) -> complex:
        """The direction from a pair into one of its links; the frame lies opposite to the other link."""
        if link == FRAME:
            return -self._towards(joint, next(other for other in joint.links if other != FRAME))
        at = self.places[joint.name]
        return unit(
            sum(unit(self.places[name] - at) for name in corners(self.chain, link) if name != joint.name)
        )

    def _rod(self, joint: Joint) -> int:
        """The link that runs through the sleeve: one with more pairs, so that a slider is the sleeve."""
        return max(joint.links, key=lambda link: (link != FRAME, len(self.chain.joints_of(link))))

    def _normal(self, joint: Joint, link: int) -> complex:
        """At a contact, into the link."""
        other = next(other for other in joint.links if other != link)
        return unit(self._towards(joint, link) - self._towards(joint, other))

    def _end(self, name: str, link: int) -> complex:
        """Where the link's outline meets the symbol of a pair."""
        at, joint = self.places[name], self.joints.get(name)
        if joint is None or joint.kind == "turning":
            return at
        if joint.kind in _BALLS:
            return at + _CUP * self._towards(joint, link) * (link == min(joint.links))
        if joint.kind not in _SLEEVES:
            return at + 4 * self._normal(joint, link)
        along = self._towards(joint, self._rod(joint))
        if link == self._rod(joint):
            return at + _ROD * along
        return at + 1j * along * _SLEEVE.imag * (1 if (self._towards(joint, link) / along).imag > 0 else -1)

    def _link(self, figure: Figure, link: int) -> None:
        ends = [self._end(name, link) for name in corners(self.chain, link)]
        middle = sum(ends) / len(ends)
        ends.sort(key=lambda end: bearing(end - middle))
        sides = list(pairwise(ends + ends[:1] * (len(ends) > 2)))
        for k, (start, end) in enumerate(sides):
            figure.extend(symbols.bar(start, end, Pen.THICK, self.hinges))
            if len(ends) > 2:
                figure.extend(symbols.corner(start, ends[k - 1], end, start in self.hinges))
        start, end = max(
            sides, key=lambda side: abs(sum(side) / 2 - sum(self.places.values()) / len(self.places))
        )
        figure.label(str(link), start + 0.3 * (end - start), start + 0.7 * (end - start), leader=True)

    def _leaving(self, joint: Joint) -> list[complex]:
        moving = (link for link in joint.links if link != FRAME and link in self.links)
        ends = (
            self._end(name, link)
            for link in moving
            for name in corners(self.chain, link)
            if name != joint.name
        )
        return [end - self.places[joint.name] for end in ends]

    def _hinge(self, figure: Figure, joint: Joint) -> None:
        at, holder = self.places[joint.name], min(joint.links)
        figure.add(symbols.hinge(at))
        grounded = holder == FRAME and FRAME in self.links
        way = (
            symbols.clearest((-1j, 1j, -1, 1), self._leaving(joint), 65)
            if grounded
            else self._towards(joint, holder)
        )
        if joint.kind in _BALLS:
            figure.add(Arc(at, _CUP, bearing(way) - 105, bearing(way) + 105, Pen.THICK))
            if joint.kind == "pinned-sphere":
                figure.add(Line(at + HINGE * 1j * way, at + 5j * way, Pen.THICK))
            if grounded:
                figure.add(Line(at + _CUP * way, at + 7 * way, Pen.THICK))
                figure.extend(symbols.ground(at + (7 - 5j) * way, at + (7 + 5j) * way))
        elif grounded:
            figure.extend(symbols.support(at, way))

    def _sleeve(self, figure: Figure, joint: Joint) -> None:
        at, rod = self.places[joint.name], self._rod(joint)
        along, outer = self._towards(joint, rod), next(link for link in joint.links if link != rod)
        run: list[complex] = [_ROD, -_ROD]
        if joint.kind == "screw":
            run[1:1] = [3, 2 + 1j, -1j, -2 + 1j, -3]
        pen = Pen.THICK if rod in self.links else Pen.DASHED
        figure.extend(Line(at + start * along, at + end * along, pen) for start, end in pairwise(run))
        block = Block(at, along, _SLEEVE)
        if outer == FRAME and FRAME in self.links:
            figure.extend(
                item
                for side in (1, -1)
                for item in symbols.fixed_guide(block._replace(half=5 + 1.2j), side, 0)
            )
        else:
            figure.add(block.outline(Pen.THICK if outer in self.links else Pen.DASHED))

    def _contact(self, figure: Figure, joint: Joint) -> None:
        """Two profiles that touch; both are flat in a planar pair, and the second on a plane."""
        at = self.places[joint.name]
        for link in joint.links:
            way = self._normal(joint, link)
            on_plane = joint.kind.endswith("-plane") and link == min(joint.links)
            flat = link == joint.flat or on_plane or joint.kind == "planar"
            face = at + 0.6 * way * (joint.kind == "planar")
            if link == FRAME:
                figure.extend(symbols.ground(face - 6j * way, face + 6j * way))
                continue
            figure.add(Line(face, at + 4 * way, Pen.THICK))
            if flat:
                figure.add(Line(face - 6j * way, face + 6j * way, Pen.THICK))
            else:
                figure.add(
                    Arc(at + _PROFILE * way, _PROFILE, bearing(-way) - 50, bearing(-way) + 50, Pen.THICK)
                )

    def _drive(self, figure: Figure, joint: Joint) -> None:
        """The arrow that marks a driving link."""
        at = self.places[joint.name]
        for link in joint.links:
            if link in self.chain.drivers and link in self.links and FRAME in self.links and not joint.higher:
                way = self._towards(joint, link)
                if joint.kind == "sliding":
                    figure.extend(arrow(at + (-5 + 7j) * way, at + (7 + 7j) * way, Pen.THIN))
                else:
                    figure.extend(turning_arrow(at, 12, bearing(way), -90))
