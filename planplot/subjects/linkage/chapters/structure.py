"""Structural analysis: links, pairs, mobility, Assur groups and the structural formula."""

from collections import Counter
from collections.abc import Iterator

from planplot.note.document import (
    Block,
    BulletList,
    Calculation,
    Conclusion,
    Heading,
    Paragraph,
    Picture,
    figure_number,
)
from planplot.note.formula import Formula, var
from planplot.subjects.linkage.chapters.context import LinkageNote
from planplot.subjects.linkage.figures import notation
from planplot.subjects.linkage.figures.bodies import runner
from planplot.subjects.linkage.figures.cylinder import cylinder_shape
from planplot.subjects.linkage.figures.notation import group_kind
from planplot.subjects.linkage.model import Link
from planplot.subjects.linkage.solve.motion import PlanPoint
from planplot.subjects.linkage.solve.structure import ROMAN, Group, Pair
from planplot.text.rich import Rich, joined, rich


def structure_section(note: LinkageNote) -> Iterator[Block]:
    words, structure = note.words, note.structure
    yield Heading(words("note_structure.title"))
    links = joined(", ", (link_name(note, link) for link in note.mechanism.moving))
    sentences = [words("note_structure.links", links=links)]
    for letter in "RP":
        if pairs := [_pair_text(pair) for pair in structure.pairs if pair.letter == letter]:
            key = letter if pairs[1:] else f"one_{letter}"
            sentences.append(words(f"note_structure.pairs.{key}", pairs=joined(", ", pairs)))
    for name, count in Counter(pair.point for pair in structure.pairs).items():
        if name and count > 1:
            point = notation.point(PlanPoint(name))
            sentences.append(words("note_structure.compound", point=point, links=count + 1, pairs=count))

    yield Paragraph(joined(" ", [*sentences, words("note_structure.chebyshev")]))
    moving = var("n", structure.moving_links, "", words("note_structure.n"))
    lower = var("p_5", len(structure.pairs), "", words("note_structure.p5"))
    higher = var("p_4", 0, "", words("note_structure.p4"))
    chebyshev = 3 * moving - 2 * lower - higher
    counted = "W_0" if structure.passive_links else "W"
    yield Calculation(var(counted, structure.counted_mobility), chebyshev, "mobility")
    if structure.passive_links:
        yield from _passive_links(note, chebyshev)

    key = "groups" if structure.assur_groups else "no_groups"
    links_of_driver: dict[str, int | str] = {
        "crank": note.lead.link,
        "links": _pair_name(structure.driven) if structure.driven else "",
    }
    yield Paragraph(words(f"note_structure.{key}", figure=figure_number("structure"), **links_of_driver))
    parts = [_group_text(note, group) for group in reversed(structure.groups)]
    yield BulletList([*parts, words("note_structure.initial", **links_of_driver)])
    yield Picture("structure", footnotes=False)
    formula, rank = structure.formula.replace(", ", ",\N{NO-BREAK SPACE}"), ROMAN[structure.assur_class]
    yield Paragraph(words("note_structure.formula", formula=formula, rank=rank))
    yield Conclusion(words("note_structure.conclusion", formula=formula, rank=rank))


def _passive_links(note: LinkageNote, chebyshev: Formula) -> Iterator[Block]:
    """Name the passive links, and correct the mobility by their constraints."""
    words, structure = note.words, note.structure
    sentences = [words("passive.note.found")]
    for group in structure.groups:
        if group.is_passive:
            pairs = note.listed(map(_pair_name, group.outer))
            counts = {"taken": 2 * group.order, "count": group.passive_constraints}
            sentences.append(words("passive.note.link", link=group.name, pairs=pairs, **counts))
    yield Paragraph(joined(" ", [*sentences, words("passive.note.corrected")]))
    constraints = var("q", structure.passive_constraints, "", words("passive.note.q"))
    yield Calculation(var("W", structure.mobility), chebyshev + constraints, "true-mobility")


def link_name(note: LinkageNote, link: Link) -> Rich:
    """Return a link's number with its usual name."""
    role = note.words(f"note_structure.role.{_role(note, link)}")
    return note.words("note_structure.named", link=link.number, role=role)


def _role(note: LinkageNote, link: Link) -> str:
    """Return the key of a link's usual name, from its pair with the frame and the guide that it carries."""
    pair = note.structure.frame_pair(link.number)
    guides = {}  # of each link that is drawn as a block
    for other in note.mechanism.moving:
        if other.slides:
            block = runner(note.mechanism, other.number)
            guides[block] = other.slides.on if block == other.number else other.number
    slotted = link.number in guides.values()
    if (shape := cylinder_shape(note.mechanism)) and link.number in (shape.piston, shape.barrel):
        return "piston" if link.number == note.crank else "cylinder"
    if link.number == note.crank and not note.driver.slides:
        return "slotted_crank" if slotted else "crank"
    if any(group.is_triad and group.links[-1] == link.number for group in note.structure.groups):
        return "base"
    if pair is None and link.number in guides:
        carrier = note.structure.frame_pair(guides[link.number])
        if carrier is None:
            return "slider"
        return "block" if carrier.point else "yoke_block"
    if pair is None:
        return "slotted_coupler" if slotted else "coupler"
    if slotted:
        return "slotted" if pair.point else "yoke"
    if pair.point is None:
        has_gas = any(load.bore and load.link == link.number for load in note.mechanism.loads)
        return "gas_piston" if has_gas else "slider"
    if link.number in guides:
        return "swivel"
    return "rocker" if note.solved.linkage.stroke(link.number) else "follower"


def _pair_name(pair: Pair) -> str:
    return "–".join(map(str, sorted(pair.links)))


def _pair_text(pair: Pair) -> Rich:
    hinge = ("\N{NO-BREAK SPACE}(", notation.point(PlanPoint(pair.point)), ")") if pair.point else ()
    return rich(_pair_name(pair), hinge)


def _group_text(note: LinkageNote, group: Group) -> Rich:
    links, outer = note.listed(sorted(group.links)), note.listed(map(_pair_name, group.outer))
    if group.is_passive:
        return note.words("passive.note.removed", link=group.name, outer=outer)
    kind = group_kind(group, note.words)
    if group.driven:
        cylinder = note.structure.driver.name
        return note.words(
            "sliding.note.dyad", cylinder=cylinder, link=group.links[-1], kind=kind, outer=outer
        )
    if group.is_triad:
        legs = note.listed(sorted(group.links[:-1]))
        return note.words("note_structure.triad", base=group.links[-1], legs=legs, kind=kind, outer=outer)
    return note.words("note_structure.group", links=links, kind=kind, outer=outer)
