"""The mass of a link of uniform rods: one rod if its places are in line, else rods round their outline."""

from collections.abc import Iterable
from itertools import pairwise

from planplot.numeric.vectors import NOISE


def rod_properties(places: Iterable[complex], mass_per_length: float) -> tuple[float, complex, float] | None:
    """Return the mass, its centre and the inertia about it; None if all the places coincide."""
    corners = _convex_hull(places)
    outline = [*corners, corners[0]] if len(corners) > 2 else corners
    rods = [(abs(end - start), (start + end) / 2) for start, end in pairwise(outline)]
    total = sum(length for length, _ in rods)
    if total == 0:
        return None
    centre = sum(length * middle for length, middle in rods) / total
    second_moment = sum(length * (length**2 / 12 + abs(middle - centre) ** 2) for length, middle in rods)
    return mass_per_length * total, centre, mass_per_length * second_moment


def _convex_hull(places: Iterable[complex]) -> list[complex]:
    """Return the corners of the convex hull, by Andrew's monotone chain algorithm."""
    ordered = sorted(set(places), key=lambda place: (round(place.real, 12), place.imag))
    hull: list[complex] = []
    for run in (ordered, ordered[::-1]):  # the lower half, then the upper
        half: list[complex] = []
        for place in run:
            while len(half) > 1 and not _turns_left(half[-1] - half[-2], place - half[-1]):
                half.pop()
            half.append(place)
        hull += half[:-1]
    return hull


def _turns_left(before: complex, after: complex) -> bool:
    return (before.conjugate() * after).imag > NOISE * abs(before) * abs(after)
