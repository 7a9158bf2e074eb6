"""The travel of a link that slides or rocks on the frame, and its dead positions."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from planplot.errors import InputError
from planplot.numeric.vectors import Scalars, dot
from planplot.subjects.linkage.model import FRAME, Mechanism
from planplot.subjects.linkage.solve.chain import Chain
from planplot.subjects.linkage.solve.motion import Motion
from planplot.subjects.linkage.solve.poses import guide, size
from planplot.subjects.linkage.solve.reach import Span, root
from planplot.subjects.linkage.solve.structure import Pair, Structure


class Travel(NamedTuple):
    """A slider's place along its guide in metres, or a rocker's angle in radians, with its derivatives."""

    place: Scalars
    speed: Scalars
    acceleration: Scalars


@dataclass(frozen=True)
class Stroke:
    """The working stroke runs from crank angle `start` to `end`, and from `start_place` to `end_place`.

    It is the slower of the two strokes; if they take equal times, the one that starts further from the
    crank. Where the crank cannot turn, an end may be only the end of its range: `dead` tells.
    """

    link: int
    sliding: bool
    start: float
    end: float
    start_place: float
    end_place: float
    dead: tuple[bool, bool]
    time_ratio: float | None

    @property
    def angles(self) -> tuple[float, float]:
        return self.start, self.end

    @property
    def length(self) -> float:
        return abs(self.end_place - self.start_place)

    def displacement(self, place: Scalars) -> Scalars:
        """From the start of the working stroke, positive along it."""
        middle = (self.start_place + self.end_place) / 2
        offset = place - middle if self.sliding else (place - middle + np.pi) % (2 * np.pi) - np.pi
        return self.length / 2 + offset * self.sign

    @property
    def sign(self) -> int:
        """+1 if the working stroke runs along the guide's direction, or counter-clockwise."""
        return 1 if self.end_place > self.start_place else -1


def mount(structure: Structure, link: int) -> Pair | None:
    """The link's pair with the frame."""
    return next((pair for pair in structure.pairs if pair.links == (FRAME, link)), None)


def output_link(mechanism: Mechanism, structure: Structure) -> int:
    """The link that the file names; else the first loaded one on the frame; else the last on the frame."""
    named = mechanism.drive.output
    if named is not None and not mount(structure, named):
        raise InputError(
            f"link {named} neither slides nor rocks on the frame, so it has no stroke",
            place="[drive] output",
            mend="Name a slider or a rocker",
        )
    driven = [link for group in reversed(structure.groups) for link in reversed(group.links)]
    loaded = [load.link for load in mechanism.loads if load.link in driven]
    mounted = (link for link in (*loaded, *driven) if mount(structure, link))
    return named or next(mounted, mechanism.drive.link)


def travel(mechanism: Mechanism, pair: Pair, motion: Motion) -> Travel:
    """Of the link that `pair` mounts on the frame. A rocker's angle runs on smoothly from row to row."""
    link = pair.links[1]
    if pair.point is not None:
        body = motion.links[link]
        return Travel(np.unwrap(np.angle(body.axis)), body.omega, body.epsilon)
    through, along = guide(mechanism, pair, FRAME, motion.poses)
    origin = motion.carried(link, motion.poses[link].origin)
    return Travel(dot(origin.z - through, along), dot(origin.v, along), dot(origin.a, along))


def find_stroke(chain: Chain, branches: tuple[int, ...], link: int, span: Span) -> Stroke | None:
    """None for a link that is not on the frame, turns right round or stands still."""
    pair = mount(chain.structure, link)
    if pair is None:
        return None

    def moved(angles: Scalars) -> Motion:
        return chain.move(angles, chain.place(angles, branches).poses, np.ones_like(angles), 0 * angles)

    def follow(angles: Scalars) -> Travel:
        return travel(chain.mechanism, pair, moved(angles))

    whole, sliding = span.end - span.start == 360, pair.point is None
    angles = np.linspace(*span, 721)
    places = follow(angles).place
    extent = float(np.ptp(places)) / (size(chain.mechanism) if sliding else 1)
    if extent < 1e-9 or (not sliding and extent > 2 * np.pi - 1e-9):
        return None

    picked = np.array([places.argmin(), places.argmax()])
    dead = whole | ((picked > 0) & (picked < len(angles) - 1))
    ends, step = angles[picked], angles[1] - angles[0]
    if dead.any():
        ends[dead] = root(lambda at: follow(at).speed, ends[dead] - step, ends[dead] + step).round(9)
    at_ends = moved(ends)
    reached = travel(chain.mechanism, pair, at_ends).place
    if not sliding:
        reached += np.round((places[picked] - reached) / (2 * np.pi)) * 2 * np.pi

    rising = float((ends[1] - ends[0]) * chain.forward)
    ratio = None
    if whole:
        ends, rising = ends % 360, rising % 360
        ratio = max(rising, 360 - rising) / min(rising, 360 - rising)
    if ratio is not None and ratio < 1 + 1e-6:
        pivot = at_ends.points[chain.structure.pivot.hinge].z
        far = sum(np.abs(at_ends.spots[spot].z - pivot) for spot in at_ends.spots_of[link])
        first = int(np.argmax(np.round(far, 9)))
    else:
        first = 0 if rising > (180 if whole else 0) else 1
    start, end = (float(ends[k]) for k in (first, 1 - first))
    start_place, end_place = (float(reached[k]) for k in (first, 1 - first))
    flags = (bool(dead[first]), bool(dead[1 - first]))
    return Stroke(link, sliding, start, end, start_place, end_place, flags, ratio)
