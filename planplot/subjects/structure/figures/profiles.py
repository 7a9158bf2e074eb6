"""The outlines that touch in a higher pair: rollers, disc cams and pitch circles. Lengths are mm of paper."""

import math
from collections.abc import Collection, Mapping
from itertools import product
from typing import NamedTuple

from planplot.drawing.marks import polar_angle, unit_vector
from planplot.drawing.primitives import Arc, Circle, Item, Line, Pen, polar
from planplot.subjects.linkage.model import FRAME
from planplot.subjects.structure.model import ChainJoint, KinematicChain

PRESSURE_ANGLE = 20  # degrees, of teeth whose common tangent is not given
_BASE_RATIO, NOSE_RATIO = 0.55, 0.27  # of a cam's two radii to the distance from its pivot to the tangent
_LEAST_COSINE = 0.3  # of the angle between a cam's radius and its normal; a steeper profile is no disc cam
_IN_LINE = 0.03  # the sine within which a pitch point lies on the line of centres


class Profile(NamedTuple):
    """The whole outline of a link, a point of it for the link's number, and the centre of its arc."""

    items: list[Item]
    rim: complex
    centre: complex  # of the arc that passes through the contact


def whole_profiles(
    chain: KinematicChain,
    joint: ChainJoint,
    places: Mapping[str, complex],
    rollers: Collection[int],
    normal: complex,
) -> dict[int, Profile]:
    """Return the closed outlines of a pair's links, where they have any. `normal` points into the first."""
    at = places[joint.name]
    if joint.kind == "gear":
        return _pitch_circles(chain, joint, places)
    if joint.kind != "cam":
        return {}
    profiles = {}
    for link in joint.links:
        if link in rollers:
            profiles[link] = _circle(places[chain.hinges_of(link)[0].name], at, Pen.THICK)
    for link in sorted(joint.links, key=lambda link: link not in chain.drivers):
        hinges = chain.hinges_of(link)
        pivots = [hinge for hinge in hinges if FRAME in hinge.links or len(hinges) == 1]
        if link in (FRAME, joint.flat_link, *rollers) or not pivots:
            continue
        other = joint.other_link(link)
        if link not in chain.drivers and other in rollers and len(chain.joints_of(other)) > 2:
            continue  # two whole cams on one roller would overlap
        pivot, inward = places[pivots[0].name], normal if link == joint.links[0] else -normal
        if (unit_vector(pivot - at) / inward).real > _LEAST_COSINE:
            return profiles | {link: _disc_cam(pivot, at, inward)}
    return profiles


def _circle(centre: complex, contact: complex, pen: Pen) -> Profile:
    radius = contact - centre
    return Profile([Circle(centre, abs(radius), pen)], centre + radius * polar(1, -130), centre)


def _disc_cam(pivot: complex, contact: complex, inward: complex) -> Profile:
    """Return a tangent cam: a base circle and a nose through the contact, joined by straight flanks."""
    depth = ((pivot - contact) / inward).real
    base, nose = _BASE_RATIO * depth, NOSE_RATIO * depth
    centre = contact + nose * inward
    axis = polar_angle(centre - pivot)
    half = math.degrees(math.acos((base - nose) / abs(centre - pivot)))  # from the axis to a flank's normal
    items: list[Item] = [
        Arc(centre, nose, axis - half, axis + half, Pen.THICK),
        Arc(pivot, base, axis + half, axis + 360 - half, Pen.THICK),
    ]
    for angle in (axis - half, axis + half):
        items.append(Line(pivot + polar(base, angle), centre + polar(nose, angle), Pen.THICK))
    return Profile(items, pivot + polar(base, axis + half + 20), centre)


def _pitch_circles(
    chain: KinematicChain, joint: ChainJoint, places: Mapping[str, complex]
) -> dict[int, Profile]:
    """Return the circles about two hinges that are in line with the pitch point, if there are such."""
    at = places[joint.name]
    hinges = [[places[hinge.name] for hinge in chain.hinges_of(link)] for link in joint.links]
    for first, second in product(*hinges):
        sine = (unit_vector(first - at) / unit_vector(second - at)).imag
        if abs(sine) < _IN_LINE and len({first, second, at}) == 3:
            centres = zip(joint.links, (first, second), strict=True)
            return {link: _circle(centre, at, Pen.CENTRE) for link, centre in centres}
    return {}
