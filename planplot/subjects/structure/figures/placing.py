"""Places for the pairs of a chain that has no dimensions.

Pairs of one link are kept about a unit apart, and others as far apart as the way between them is long.
That is tried from many starts, and the clearest outcome is taken.
"""

from collections.abc import Mapping
from itertools import combinations

import numpy as np

from planplot.numeric.vectors import Scalars, Vectors, cross, direction, dot
from planplot.subjects.linkage.model import FRAME
from planplot.subjects.structure.model import Chain

_ROUNDS = 70


def tip(link: int) -> str:
    """The name of the free end of a link that has only one pair; no pair can be called so."""
    return f"#{link}"


def corners(chain: Chain, link: int) -> list[str]:
    names = [joint.name for joint in chain.joints_of(link)]
    return names if len(names) > 1 else [*names, tip(link)]


def arrange(chain: Chain, like: Mapping[str, complex] | None = None) -> dict[str, complex]:
    """The frame is below and the first driver on the left, unless pairs have places of their own.

    Of outcomes that are about as clear, the one nearest to `like` is taken.
    """
    names = list(dict.fromkeys(name for link in chain.links for name in corners(chain, link)))
    bodies = [[names.index(name) for name in corners(chain, link)] for link in chain.links]
    fixed = [names.index(joint.name) for joint in chain.joints_of(FRAME)]
    given = _given(chain, names, bodies)
    places = _settle(_distances(len(names), bodies, fixed), given)
    places, ground = places[:, :-1], places[:, -1:]
    if not given:
        middle = places.mean(axis=1, keepdims=True)
        places = (places - middle) * -1j * direction(ground - middle).conjugate()
        first = next(
            (names.index(j.name) for j in chain.joints_of(FRAME) if set(chain.drivers[:1]) & set(j.links)), 0
        )
        places = np.where(places[:, first, None].real > 0, -places.conjugate(), places)
    faults = _clutter(places, bodies)
    if shared := [k for k, name in enumerate(names) if name in (like or {})]:
        assert like is not None
        moves = places[:, shared] - np.array([like[names[k]] for k in shared])
        faults += np.abs(moves - moves.mean(axis=1, keepdims=True)).mean(axis=1)
    return dict(zip(names, places[int(faults.round(6).argmin())].round(3).tolist(), strict=True))


def _given(chain: Chain, names: list[str], bodies: list[list[int]]) -> dict[int, complex]:
    """The file's rough places, scaled so that a usual link is a unit long."""
    given = {names.index(joint.name): joint.at for joint in chain.joints if joint.at is not None}
    sides = [
        abs(given[a] - given[b]) for body in bodies for a, b in combinations(body, 2) if {a, b} <= set(given)
    ]
    apart = [abs(first - second) / 1.6 for first, second in combinations(given.values(), 2)]
    usual = float(np.median([side for side in sides if side] or [gap for gap in apart if gap] or [0]))
    # Pairs that are given one place, such as a slider's pin and its guide, must still be drawn apart.
    firsts = {at: k for k, at in reversed(given.items())}
    return {k: at / usual for at, k in firsts.items()} if usual else {}


def _distances(count: int, bodies: list[list[int]], fixed: list[int]) -> Scalars:
    """Between all pairs, and one more point, which stands for the frame and keeps its pairs together."""
    apart = np.full((count + 1, count + 1), float(count))
    for body in bodies:
        apart[np.ix_(body, body)] = 1 + 0.15 * max(len(body) - 3, 0)
    apart[fixed, -1] = apart[-1, fixed] = 0.9
    np.fill_diagonal(apart, 0)
    for k in range(count + 1):
        apart = np.minimum(apart, apart[:, k, None] + apart[k])
    return apart


def _settle(apart: Scalars, given: Mapping[int, complex]) -> Vectors:
    """Stress majorization: a row of places for each start, each with slightly different distances."""
    count = len(apart)
    starts, random = int(np.clip(30_000 / count**2, 3, 120)), np.random.RandomState(1)
    noise = random.uniform(-0.16, 0.16, (starts, count, count)) * np.linspace(0, 1.5, starts)[:, None, None]
    wanted = apart * (1 + noise + noise.swapaxes(1, 2))
    weights = np.where(apart > 0, np.maximum(apart, 0.5) ** -3.0, 0)
    weights /= weights.sum(axis=1, keepdims=True)
    places: Vectors = random.normal(size=(starts, count)) + 1j * random.normal(size=(starts, count))
    for _ in range(_ROUNDS):
        others = places[:, None, :]
        places = 0.2 * places + 0.8 * (
            weights * (others + wanted * direction(places[:, :, None] - others))
        ).sum(axis=2)
        places[:, list(given)] = list(given.values())
    return places


def _clutter(places: Vectors, bodies: list[list[int]]) -> Scalars:
    """For each row of places: crossings, pairs close to other links, and links that run on in one line."""
    sides = np.array([(a, b, k) for k, body in enumerate(bodies) for a, b in combinations(body, 2)])
    first, second, owner = sides.T
    start, way = places[:, first, None], (places[:, second] - places[:, first])[:, :, None]
    offsets = places[:, None, :] - start  # from each side to each pair
    run = (dot(offsets, way) / np.maximum(dot(way, way), 1e-9)).clip(0, 1)
    nodes = np.arange(places.shape[1])
    foreign = (nodes != first[:, None]) & (nodes != second[:, None])
    close = (0.62 - np.abs(offsets - run * way)).clip(0) * foreign

    left = cross(way, offsets)
    straddles = (left[:, :, first] * left[:, :, second] < 0) & foreign[:, first] & foreign[:, second]
    crossings = straddles & straddles.swapaxes(1, 2) & (owner != owner[:, None])
    meets = ~(foreign[:, first] & foreign[:, second]) & (owner != owner[:, None])
    in_line = (0.3 - np.abs(cross(direction(way), direction(way).swapaxes(1, 2)))).clip(0) * meets
    uneven = np.log(np.abs(way) + 1e-9).std(axis=(1, 2))
    found: Scalars = (
        (2 * crossings + in_line).sum(axis=(1, 2)) + 25 * (close**2).sum(axis=(1, 2)) + 3 * uneven
    )
    return found
