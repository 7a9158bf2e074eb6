"""The mass of a link that is made of uniform rods."""

from collections.abc import Iterable
from typing import NamedTuple


class Body(NamedTuple):
    mass: float
    centre: complex
    inertia: float  # about the centre


def rod_body(places: Iterable[complex], mass_per_length: float) -> Body | None:
    """One rod between the outermost places if all are in line, else rods round their outline.

    None if the places span no length.
    """
    corners = _outline(places)
    rods = (
        list(zip(corners, corners[1:] + corners[:1], strict=True))
        if len(corners) > 2
        else [(corners[0], corners[-1])]
    )
    pieces = [(abs(end - start), (start + end) / 2) for start, end in rods]
    total = sum(length for length, _ in pieces)
    if total == 0:
        return None
    centre = sum(length * middle for length, middle in pieces) / total
    spread = sum(length * (length**2 / 12 + abs(middle - centre) ** 2) for length, middle in pieces)
    return Body(mass_per_length * total, centre, mass_per_length * spread)


def _outline(places: Iterable[complex]) -> list[complex]:
    """The corners of the convex hull, by Andrew's chains."""
    ordered = sorted(set(places), key=lambda place: (round(place.real, 12), place.imag)) or [0j]
    return _chain(ordered)[:-1] + _chain(ordered[::-1])[:-1] or ordered


def _chain(places: list[complex]) -> list[complex]:
    chain: list[complex] = []
    for place in places:
        while len(chain) > 1 and not _turns_left(chain[-1] - chain[-2], place - chain[-1]):
            chain.pop()
        chain.append(place)
    return chain


def _turns_left(before: complex, after: complex) -> bool:
    return (before.conjugate() * after).imag > 1e-9 * abs(before) * abs(after)
