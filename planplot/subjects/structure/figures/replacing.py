"""The replacing mechanism to scale. Its new pairs are the centres of curvature, on the common normals."""

from dataclasses import replace
from typing import NamedTuple

from planplot.drawing import symbols
from planplot.drawing.figure import Figure
from planplot.drawing.marks import filled_circle, unit_vector
from planplot.drawing.primitives import Arc, Circle, Line, Pen, polar
from planplot.subjects.structure.figures.kinematic import KinematicScheme
from planplot.subjects.structure.figures.profiles import PRESSURE_ANGLE
from planplot.subjects.structure.model import ChainJoint, KinematicChain
from planplot.subjects.structure.solve import ChainAnalysis, ReplacingLink
from planplot.text.rich import Rich, Symbol, point_symbol, rich
from planplot.text.wording import Words

_NORMAL_OVERRUN = 16.0  # mm of paper past the centres of curvature
_HALF_FACE = 14.0  # mm of paper, of a flat profile
_FINE_SCALE = 1e-6  # m/mm, at which no two different points are drawn as one


class _Contact(NamedTuple):
    """A higher pair as the file gives it, with the centre of curvature of each link's profile in metres."""

    joint: ChainJoint
    centres: dict[int, complex]  # a flat profile has the point of contact in place of a centre
    involute: bool


def _contact(analysis: ChainAnalysis, replacing: ReplacingLink) -> _Contact:
    scheme = KinematicScheme(analysis.chain, analysis.rollers, _FINE_SCALE)
    joint = scheme.joints[replacing.higher_pair.name]
    at, profiles = scheme.places[joint.name], scheme.profiles[joint.name]
    involute = joint.kind == "gear" and bool(profiles)
    centres = {}
    for link in joint.links:
        if link == joint.flat_link:
            centres[link] = at
        elif involute:  # the foot of the perpendicular from the wheel's axis to the line of action
            to_first = unit_vector(profiles[joint.links[0]].centre - at)
            normal = to_first * polar(1, 90 - PRESSURE_ANGLE)
            centres[link] = at + normal * ((profiles[link].centre - at) / normal).real
        else:
            centres[link] = (profiles.get(link) or scheme.contact_arc(joint, link)).centre
    return _Contact(joint, {link: centre * _FINE_SCALE for link, centre in centres.items()}, involute)


def placed_equivalent(analysis: ChainAnalysis) -> KinematicChain:
    """Return the replacing mechanism of a chain that has true places, with places for its new pairs."""
    placed = {}
    for replacing in analysis.replacing_links:
        contact = _contact(analysis, replacing)
        for pair, centre in zip(replacing.lower_pairs, contact.centres.values(), strict=True):
            placed[pair.name] = replace(pair, place=centre, angle=contact.joint.angle)
    joints = tuple(placed.get(joint.name, joint) for joint in analysis.equivalent.joints)
    return replace(analysis.equivalent, joints=joints)


def draw_contacts(figure: Figure, analysis: ChainAnalysis, scale: float) -> None:
    """Draw in thin lines what each replacing link is built on: the profiles and their common normal."""
    scheme = KinematicScheme(analysis.chain, analysis.rollers, scale)
    for replacing in analysis.replacing_links:
        joint, centres, _ = _contact(analysis, replacing)
        at, profiles = scheme.places[joint.name], scheme.profiles[joint.name]
        first, second = (centre / scale for centre in centres.values())
        normal = unit_vector(second - first)
        for link in joint.links:
            if link == joint.flat_link:
                figure.add(Line(at - 1j * _HALF_FACE * normal, at + 1j * _HALF_FACE * normal))
                continue
            for item in profiles[link].items if link in profiles else [scheme.contact_arc(joint, link)]:
                assert isinstance(item, Arc | Circle | Line)
                figure.add(replace(item, pen=Pen.THIN) if item.pen is Pen.THICK else item)
        for centre, outwards in ((first, -normal), (second, normal)):
            end = centre + _NORMAL_OVERRUN * outwards
            figure.extend(symbols.bar(centre, end, Pen.THIN, [centre, *scheme.hinges]))
        name = rich(Symbol("n"), "–", Symbol("n"), f" ({joint.name})" if analysis.replacing_links[1:] else "")
        figure.label(name, end, towards=normal)
        if joint.flat_link is None:
            figure.add(filled_circle(at, 0.7))
            figure.label(point_symbol(joint.name), at)


def centre_sentences(analysis: ChainAnalysis, replacing: ReplacingLink, words: Words) -> list[Rich]:
    """Say where each new pair stands and, on a scheme to scale, what is assumed to find that place."""
    joint = next(joint for joint in analysis.chain.joints if joint.name == replacing.higher_pair.name)
    contact = _contact(analysis, replacing) if analysis.chain.true_places else None
    sentences = []
    if contact:
        sentences.append(words("chain.centres.normal", pair=point_symbol(joint.name)))
    if contact and contact.involute:
        sentences.append(words("chain.centres.involute", angle=words.quantity(PRESSURE_ANGLE, "deg")))
    for link, pair in zip(joint.links, replacing.lower_pairs, strict=True):
        name = point_symbol(pair.name)
        if link == joint.flat_link:
            sentences.append(words("chain.centres.flat", name=name, link=link))
        elif link in analysis.rollers:
            axis = point_symbol(analysis.chain.hinges_of(link)[0].name)
            sentences.append(words("chain.centres.roller", name=name, link=link, axis=axis))
        elif contact and not contact.involute:
            radius = abs(contact.centres[link] - analysis.chain.true_places[joint.name])
            size = words.equals(Symbol("ρ", str(link)), round(1000 * radius, 1), "mm")
            sentences.append(words("chain.centres.assumed", name=name, link=link, radius=size))
        else:
            sentences.append(words("chain.centres.round", name=name, link=link))
    return sentences
