"""The least cam that keeps its pressure angle, or its convexity, within the limit."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from planplot.errors import InputError
from planplot.numeric.vectors import Scalars, Vectors, dot
from planplot.subjects.cams.model import Cam, Follower
from planplot.subjects.cams.solve.laws import Lift
from planplot.subjects.cams.solve.profile import CamMechanism, tip_path

ROLLER_TO_CURVATURE = 0.7
ROLLER_TO_BASE = 0.4
_MM = 0.001
_SLACK = 1e-10  # m


class Size(NamedTuple):
    least_radius: float  # before it is rounded up
    mechanism: CamMechanism  # its roller is 0 if none was given


def mechanism_of(follower: Follower, radius: float) -> CamMechanism:
    """The mechanism of a follower whose offset or centre distance is known."""
    offset, distance = follower.offset or 0.0, follower.distance or 0.0
    if follower.tip == "flat":
        shortest, longest = 0.0, distance if follower.rocking else math.inf
    elif follower.rocking:
        shortest, longest = abs(distance - follower.arm), distance + follower.arm
    else:
        shortest, longest = abs(offset), math.inf
    if not shortest + _SLACK < radius < longest - _SLACK:
        reach = (
            f"{shortest / _MM:g} mm or more"
            if math.isinf(longest)
            else f"from {shortest / _MM:g} to {longest / _MM:g} mm"
        )
        raise InputError(
            f"the follower cannot reach a base circle of radius {radius / _MM:g} mm: it stays {reach} "
            "from the cam's centre",
            mend=f"Check the radius and the {'arm and distance' if follower.rocking else 'offset'}",
            place="cam",
        )
    return CamMechanism(
        follower.rocking,
        follower.tip,
        follower.sense,
        follower.side,
        radius,
        offset,
        follower.arm,
        distance,
        follower.roller or 0.0,
    )


def roller_limits(mechanism: CamMechanism, lift: Lift) -> tuple[float, float]:
    """The greatest roller that the pitch profile's curvature allows, and that the base circle does."""
    sharpest = float(mechanism.profile(lift).curvature.max())
    return ROLLER_TO_CURVATURE / sharpest, ROLLER_TO_BASE * mechanism.base_radius


@dataclass(frozen=True)
class Region:
    """Where the cam's centre may lie, seen from the tip's lowest place: two half-planes for each position."""

    normals: Vectors  # into the region
    offsets: Scalars

    def depths(self, centres: Vectors) -> Scalars:
        """How deep each centre (rows) lies in each half-plane (columns); negative outside it."""
        return dot(centres[:, None], self.normals) - self.offsets

    def margin(self, centres: Vectors) -> Scalars:
        return np.asarray(self.depths(centres).min(axis=1))

    def stretch(self, point: complex, direction: complex) -> tuple[float, float]:
        """The part of a line that is in the region, by distances along it; reversed if there is none."""
        rates = (direction * self.normals.conj()).real
        lacks = self.offsets - (point * self.normals.conj()).real
        entering, leaving = rates > 1e-12, rates < -1e-12
        if (lacks[~entering & ~leaving] > _SLACK).any():
            return math.inf, -math.inf
        return (
            float((lacks[entering] / rates[entering]).max(initial=-math.inf)),
            float((lacks[leaving] / rates[leaving]).min(initial=math.inf)),
        )

    def nearest(self) -> complex | None:
        """The point nearest to the origin, found by adding the most violated half-plane until none is."""
        point, kept = 0j, list[int]()
        while (lacks := self.offsets - (point * self.normals.conj()).real).max() > 2 * _SLACK:
            worst = int(lacks.argmax())
            foot, along = self.offsets[worst] * self.normals[worst], 1j * self.normals[worst]
            first, last = Region(self.normals[kept], self.offsets[kept]).stretch(foot, along)
            if first > last or worst in kept:
                return None
            point = complex(foot + along * min(max(0.0, first), last))
            kept.append(worst)
        return point


def allowed_angles(cam: Cam, lift: Lift) -> Scalars:
    """The limit of the pressure angle at each angle of the cam; a dwell takes the wider of the two."""
    rising = lift.angle < cam.rise.angle
    back = lift.angle - cam.rise.angle - cam.dwell
    falling = (back > 0) & (back < cam.fall.angle)
    rise, fall = cam.rise.pressure_angle, cam.fall.pressure_angle
    return np.select([rising, falling], [rise, fall], max(rise, fall))


def centre_region(cam: Cam, lift: Lift) -> Region:
    follower = cam.follower
    path = tip_path(follower.rocking, follower.side, follower.arm, lift)
    lean = np.exp(1j * np.radians(90 - allowed_angles(cam, lift)))
    normals = -np.concatenate([path.direction * lean, path.direction / lean])
    return Region(normals, dot(np.tile(path.turned_velocity(follower.sense), 2), normals))


def size_cam(cam: Cam, lift: Lift) -> Size:
    """The least base radius, and the mechanism on the file's radius or on the next whole millimetre."""
    follower = cam.follower
    if follower.tip == "flat":
        least = _least_convex_radius(cam, lift)
        return Size(least, mechanism_of(follower, follower.base_radius or _rounded_up(least)))
    region = centre_region(cam, lift)
    least = _least_radius(cam, region)
    if follower.base_radius:
        return Size(least, _placed(follower, region, follower.base_radius)[0])
    smallest = None
    for mechanism in _admissible(follower, region, least):
        if mechanism.roller <= min(roller_limits(mechanism, lift)) + _SLACK:
            return Size(least, mechanism)
        smallest = smallest or mechanism
    if smallest is None:
        raise _no_room(cam)
    return Size(least, smallest)


def _rounded_up(length: float) -> float:
    return max(math.ceil(length / _MM - 1e-6), 1) / 1000


def _admissible(follower: Follower, region: Region, least: float) -> Iterator[CamMechanism]:
    """Mechanisms of whole millimetres whose centre is in the region, smallest first."""
    radius = _rounded_up(least)
    longest = (
        follower.distance + follower.arm if follower.distance else 20 * radius + 5 * (follower.roller or 0)
    )
    while radius < longest - _SLACK:
        mechanism, margin = _placed(follower, region, radius)
        if margin >= -_SLACK:
            yield mechanism
        radius = _rounded_up(radius + max(_MM, (radius - least) / 50))


def _centres(follower: Follower, radius: Scalars | float, free: Scalars | float) -> Vectors:
    """The cam's centre seen from the tip's lowest place; `free` is the offset or the centre distance."""
    if not follower.rocking:
        return np.asarray(-free - 1j * np.sqrt(np.maximum(radius**2 - free**2, 0)))
    across = (radius**2 + follower.arm**2 - free**2) / (2 * follower.arm)
    return np.asarray(follower.side * across - 1j * np.sqrt(np.maximum(radius**2 - across**2, 0)))


def _placed(follower: Follower, region: Region, radius: float) -> tuple[CamMechanism, float]:
    """The mechanism with its centre as deep in the region as the file leaves it free to be, and the depth."""
    given = follower.distance if follower.rocking else follower.offset
    if given is None:
        low, high = (
            (abs(follower.arm - radius), follower.arm + radius) if follower.rocking else (-radius, radius)
        )
        steps = np.linspace(low, high, 401)[1:-1]
        whole = np.unique(steps.round(3))
        whole = whole[(whole > low + _SLACK) & (whole < high - _SLACK)]
        choices = whole if len(whole) > 2 else steps
    else:
        choices = np.array([given])
    margins = region.margin(_centres(follower, radius, choices))
    best = float(choices[margins.argmax()]) + 0.0
    placed = replace(follower, distance=best) if follower.rocking else replace(follower, offset=best)
    return mechanism_of(placed, radius), float(margins.max())


def _least_radius(cam: Cam, region: Region) -> float:
    follower = cam.follower
    if not follower.rocking and follower.offset is not None:
        return math.hypot(follower.offset, region.stretch(-follower.offset, -1j)[0])
    if (nearest := region.nearest()) is None:
        raise _no_room(cam)
    if (distance := follower.distance) is None:
        return abs(nearest)
    least = _first_root(
        lambda radii: region.margin(_centres(follower, radii, distance)),
        abs(distance - follower.arm),
        distance + follower.arm,
    )
    if least is None:
        best = abs(nearest - follower.side * follower.arm)
        raise InputError(
            f"no cam {distance / _MM:g} mm from the rocker's pivot keeps the pressure angle within its limit",
            mend=f"Leave the distance out, bring it nearer to {best / _MM:.0f} mm, or allow a greater angle",
            place="cam.distance",
        )
    return least


def _no_room(cam: Cam) -> InputError:
    return InputError(
        f"no place for the cam's centre keeps the pressure angle within {cam.rise.pressure_angle:g}° on the "
        f"rise and {cam.fall.pressure_angle:g}° on the return",
        mend="Allow a greater pressure angle, lengthen the phases or lessen the follower's travel",
        place="cam",
    )


def _first_root(excess: Callable[[Scalars], Scalars], low: float, high: float) -> float | None:
    """The least value between the two at which `excess` is no longer negative."""
    trials = np.linspace(low, high, 301)
    passing = np.flatnonzero(excess(trials[1:-1]) >= 0)
    if not len(passing):
        return None
    low, high = trials[passing[0]], trials[passing[0] + 1]
    for _ in range(30):
        middle = (low + high) / 2
        low, high = (low, middle) if excess(np.array([middle]))[0] >= 0 else (middle, high)
    return float(high)


def least_curvature_radii(follower: Follower, lift: Lift, radii: Scalars) -> Scalars:
    """The profile's least radius of curvature under a flat face, for each base radius."""
    return np.array([mechanism_of(follower, radius).face_curvature_radius(lift).min() for radius in radii])


def _least_convex_radius(cam: Cam, lift: Lift) -> float:
    """Never less than the allowed radius of curvature, though a cam with no lower dwell could be."""
    follower = cam.follower
    if not follower.rocking:
        return cam.curvature_radius - min(float((lift.value + lift.acceleration).min()), 0.0)
    refuse_fast_face(follower, lift)
    largest = (follower.distance or 0.0) * math.cos(cam.travel)
    least = _first_root(
        lambda radii: least_curvature_radii(follower, lift, radii) - cam.curvature_radius,
        min(cam.curvature_radius, largest),
        largest,
    )
    if least is None:
        raise InputError(
            f"no cam under this rocker keeps a radius of curvature of {cam.curvature_radius / _MM:g} mm",
            mend="Lengthen the phases or the centre distance, or lessen the swing",
            place="cam",
        )
    return least


def refuse_fast_face(follower: Follower, lift: Lift) -> None:
    """A face that swings with the cam at half its speed or more has no convex envelope."""
    with_cam = -follower.sense * follower.side * lift.velocity
    if with_cam.max() >= 0.5:
        raise InputError(
            f"at {lift.angle[with_cam.argmax()]:.0f}° the flat rocker turns with the cam at "
            f"{with_cam.max():.2f} of its speed, and no convex cam can drive it at 0.5 or more",
            mend="Lengthen that phase, lessen the swing, or use a roller",
            place="cam",
        )
