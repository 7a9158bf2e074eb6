"""Places for the pairs of a chain that has no dimensions. The unit of length is a usual link.

Points of one link are kept about a unit apart, and others as far apart as the path between them is long
(stress majorization). That is tried from many random starts, and the clearest outcome is taken.
An array of places has a row for each start. A "body" is the list of the columns of one link's points.
"""

from collections.abc import Collection, Mapping
from itertools import combinations

import numpy as np

from planplot.drawing.marks import unit_vector
from planplot.numeric.vectors import Scalars, Vectors, cross, dot, normalised
from planplot.subjects.linkage.model import FRAME
from planplot.subjects.structure.model import KinematicChain

_ITERATIONS = 70
_ROLLER_RADIUS = 0.2
_PINION_SHARE = 0.42  # of the distance between the axes of two wheels
_EFFORT = 30_000  # the number of starts times the square of the number of points
_CLEARANCE = 0.62  # a pair nearer than this to another link is penalised
_LEAST_SINE = 0.3  # so are two links that meet at an angle with a smaller sine


def link_points(chain: KinematicChain, link: int) -> list[str]:
    """Return the names of a link's pairs. A link with one pair also gets a free end, such as `#3`."""
    names = [joint.name for joint in chain.joints_of(link)]
    return names if len(names) > 1 else [*names, f"#{link}"]


def place_pairs(
    chain: KinematicChain, like: Mapping[str, complex] | None = None, rollers: Collection[int] = ()
) -> dict[str, complex]:
    """Return the place of each point. Of outcomes that are about as clear, take the nearest to `like`."""
    axes = {}  # a roller is placed as one point: its hinge stands for its contacts
    for joint in chain.joints:
        if joint.higher and (touching := [link for link in joint.links if link in rollers]):
            axes[joint.name] = chain.hinges_of(touching[0])[0].name
    points = [
        list(dict.fromkeys(axes.get(name, name) for name in link_points(chain, link)))
        for link in chain.moving_links
    ]
    names = list(dict.fromkeys(name for link in points for name in link))
    bodies = [list(map(names.index, link)) for link in points]
    on_frame = {names.index(axes.get(joint.name, joint.name)): joint for joint in chain.joints_of(FRAME)}
    given = _given_places(chain, names, bodies)
    places = _majorize_stress(_path_lengths(len(names), bodies, list(on_frame)), given)
    places, frame = places[:, :-1], places[:, -1:]
    if not given:  # turn the frame to the bottom, and mirror the first driver to the left
        middle = places.mean(axis=1, keepdims=True)
        places = (places - middle) * -1j * normalised(frame - middle).conjugate()
        driver = set(chain.drivers[:1])
        pivot = next((column for column, joint in on_frame.items() if driver & set(joint.links)), 0)
        places = np.where(places[:, pivot, None].real > 0, -places.conjugate(), places)
    penalties = _penalties(places, bodies)
    if like and (shared := [name for name in names if name in like]):
        moves = places[:, list(map(names.index, shared))] - np.array([like[name] for name in shared])
        penalties += np.abs(moves - moves.mean(axis=1, keepdims=True)).mean(axis=1)
    best = places[int(penalties.round(6).argmin())]
    placed = dict(zip(names, best.round(3).tolist(), strict=True))
    return placed | _contact_places(chain, placed, axes, rollers)


def _contact_places(
    chain: KinematicChain, places: Mapping[str, complex], axes: Mapping[str, str], rollers: Collection[int]
) -> dict[str, complex]:
    """Return each roller's contacts on its rim, and the pitch point of two plain wheels between them."""

    def towards(link: int, start: complex) -> complex:
        others = [places[name] for name in link_points(chain, link) if name in places]
        return unit_vector(sum(other - start for other in others))

    contacts = {}
    for joint in chain.joints:
        if joint.name in axes:
            centre = places[axes[joint.name]]
            roller = next(link for link in joint.links if link in rollers)
            cam, carrier = joint.other_link(roller), chain.hinges_of(roller)[0].other_link(roller)
            direction = -towards(carrier, centre) if cam == FRAME else towards(cam, centre)
            contacts[joint.name] = centre + _ROLLER_RADIUS * direction
        elif joint.kind == "gear" and FRAME not in joint.links:
            hinges = [chain.hinges_of(link) for link in joint.links]
            if all(hinges) and all(len(chain.joints_of(link)) == 2 for link in joint.links):
                first, second = (places[hinge.name] for (hinge,) in hinges)
                contacts[joint.name] = first + _PINION_SHARE * (second - first)
    return contacts


def _given_places(chain: KinematicChain, names: list[str], bodies: list[list[int]]) -> dict[int, complex]:
    """Return the file's rough places by their columns, scaled so that a usual link is a unit long."""
    given = {
        names.index(joint.name): at
        for joint in chain.joints
        if joint.name in names and (at := joint.rough_place) is not None
    }
    lengths = []
    for body in bodies:
        ends = [given[column] for column in body if column in given]
        lengths += [abs(first - second) for first, second in combinations(ends, 2) if first != second]
    if not lengths:  # pairs of different links are about 1.6 links apart
        ends = list(given.values())
        lengths = [abs(first - second) / 1.6 for first, second in combinations(ends, 2) if first != second]
    if not lengths:
        return {}
    # Pairs that are given one place, such as a slider's pin and its guide, must still be drawn apart.
    first_columns = {place: column for column, place in reversed(given.items())}
    usual = float(np.median(lengths))
    return {column: place / usual for place, column in first_columns.items()}


def _path_lengths(count: int, bodies: list[list[int]], on_frame: list[int]) -> Scalars:
    """Return the shortest paths between all points, by the Floyd–Warshall method.

    One more point, the last, stands for the frame and keeps its pairs together.
    """
    lengths = np.full((count + 1, count + 1), float(count))
    for body in bodies:
        lengths[np.ix_(body, body)] = 1 + 0.15 * max(len(body) - 3, 0)  # more than a triangle needs more room
    lengths[on_frame, -1] = lengths[-1, on_frame] = 0.9
    np.fill_diagonal(lengths, 0)
    for via in range(count + 1):
        lengths = np.minimum(lengths, lengths[:, via, None] + lengths[via])
    return lengths


def _majorize_stress(distances: Scalars, given: Mapping[int, complex]) -> Vectors:
    """Return places at about these distances. Later starts vary the distances more, to give more choice."""
    count, random = len(distances), np.random.RandomState(1)
    starts = int(np.clip(_EFFORT / count**2, 3, 120))
    noise = random.uniform(-0.16, 0.16, (starts, count, count)) * np.linspace(0, 1.5, starts)[:, None, None]
    wanted = distances * (1 + noise + noise.swapaxes(1, 2))
    weights = np.where(distances > 0, np.maximum(distances, 0.5) ** -3.0, 0)  # near points count most
    weights /= weights.sum(axis=1, keepdims=True)
    places: Vectors = random.normal(size=(starts, count)) + 1j * random.normal(size=(starts, count))
    for _ in range(_ITERATIONS):
        others = places[:, None, :]
        targets = others + wanted * normalised(places[:, :, None] - others)  # where each other point wants it
        places = 0.2 * places + 0.8 * (weights * targets).sum(axis=2)  # a full step could oscillate
        places[:, list(given)] = list(given.values())
    return places


def _penalties(places: Vectors, bodies: list[list[int]]) -> Scalars:
    """Return a penalty for each start: for crossings, links in one line, close pairs and unequal sides."""
    sides = [(*ends, link) for link, body in enumerate(bodies) for ends in combinations(body, 2)]
    first, second, link = np.array(sides).T
    vectors = (places[:, second] - places[:, first])[:, :, None]
    offsets = places[:, None, :] - places[:, first, None]  # from the start of each side to each point
    columns = np.arange(places.shape[1])
    not_an_end = (columns != first[:, None]) & (columns != second[:, None])
    shares = (dot(offsets, vectors) / np.maximum(dot(vectors, vectors), 1e-9)).clip(0, 1)
    too_close = (_CLEARANCE - np.abs(offsets - shares * vectors)).clip(0) * not_an_end

    disjoint = not_an_end[:, first] & not_an_end[:, second]  # for each two sides: they have no common end
    other_link = link != link[:, None]
    to_left = cross(vectors, offsets)
    straddles = (to_left[:, :, first] * to_left[:, :, second] < 0) & disjoint
    crossings = straddles & straddles.swapaxes(1, 2) & other_link
    sines = np.abs(cross(normalised(vectors), normalised(vectors).swapaxes(1, 2)))
    in_line = (_LEAST_SINE - sines).clip(0) * (~disjoint & other_link)
    unequal = np.log(np.abs(vectors) + 1e-9).std(axis=(1, 2))
    tangles = (2 * crossings + in_line).sum(axis=(1, 2))
    return np.asarray(tangles + 25 * (too_close**2).sum(axis=(1, 2)) + 3 * unequal)
