"""Structural analysis: links, pairs, mobility, Assur groups and the structural formula."""

from collections import Counter
from collections.abc import Iterator

from planplot.note.document import (
    Block,
    BulletList,
    Calculation,
    Conclusion,
    Heading,
    NumberedTable,
    Paragraph,
    Picture,
    figure_number,
    table_number,
)
from planplot.note.formula import Formula, var
from planplot.subjects.linkage.chapters.context import LinkageNote
from planplot.subjects.linkage.figures import notation
from planplot.subjects.linkage.figures.groups import group_kind
from planplot.subjects.linkage.model import FRAME, Link
from planplot.subjects.linkage.solve.motion import PlanPoint
from planplot.subjects.linkage.solve.structure import ROMAN, Group, Pair
from planplot.text.rich import Inline, Rich, Table, joined


def structure_section(note: LinkageNote) -> Iterator[Block]:
    words, structure = note.words, note.structure
    yield Heading(words("note_structure.title"))
    roles = []
    for link in note.mechanism.moving:
        role = words(f"note_structure.role.{_role(note, link)}")
        roles.append(words("note_structure.named", link=link.number, role=role))
    yield Paragraph(words("note_structure.links", links=joined(", ", roles), table=table_number("pairs")))
    yield NumberedTable(_pairs_table(note), "pairs")
    for name, count in Counter(pair.point for pair in structure.pairs).items():
        if name and count > 1:
            point = notation.point(PlanPoint(name))
            yield Paragraph(words("note_structure.compound", point=point, links=count + 1, pairs=count))

    yield Paragraph(words("note_structure.chebyshev"))
    links = var("n", structure.moving_links, "", words("note_structure.n"))
    lower = var("p_5", len(structure.pairs), "", words("note_structure.p5"))
    higher = var("p_4", 0, "", words("note_structure.p4"))
    chebyshev = 3 * links - 2 * lower - higher
    yield Calculation(var("W", structure.counted_mobility), chebyshev, "mobility")
    if structure.passive_links:
        yield from _passive_links(note, chebyshev)
    yield Paragraph(words("note_structure.mobility", crank=note.crank))

    key = "groups" if structure.assur_groups else "no_groups"
    yield Paragraph(words(f"note_structure.{key}", figure=figure_number("structure")))
    parts = [_group_text(note, group) for group in reversed(structure.groups)]
    yield BulletList([*parts, words("note_structure.initial", crank=note.crank)])
    yield Picture("structure")
    formula, rank = structure.formula.replace(", ", ",\N{NO-BREAK SPACE}"), ROMAN[structure.assur_class]
    counts = {"links": structure.moving_links, "pairs": len(structure.pairs)}
    yield Paragraph(words("note_structure.formula", formula=formula, rank=rank))
    yield Conclusion(words("note_structure.conclusion", formula=formula, rank=rank, **counts))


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


def _role(note: LinkageNote, link: Link) -> str:
    """Return the key of a link's usual name, from its pair with the frame and the guide that it carries."""
    pair = note.structure.frame_pair(link.number)
    slotted = any(other.slides and other.slides.on == link.number for other in note.mechanism.moving)
    if link.number == note.crank:
        return "crank"
    if pair is None:
        return "block" if link.slides else "coupler"
    if slotted:
        return "slotted" if pair.point else "yoke"
    if pair.point is None:
        return "slider"
    return "rocker" if note.solved.linkage.stroke(link.number) else "follower"


def _pairs_table(note: LinkageNote) -> Table:
    words = note.words
    header = [words(f"note_structure.pairs.{key}") for key in ("links", "place", "kind", "rank")]
    rows = [
        [_pair_name(pair), _pair_place(note, pair), words(f"note_structure.pairs.{pair.letter}"), "5"]
        for pair in note.structure.pairs
    ]
    return Table(words("note_structure.pairs.title"), header, rows)


def _pair_name(pair: Pair) -> str:
    return "–".join(map(str, sorted(pair.links)))


def _pair_place(note: LinkageNote, pair: Pair) -> Inline:
    if pair.slider is None:
        return note.words("note_structure.pairs.hinge", point=notation.point(PlanPoint(pair.hinge)))
    carrier = pair.other(pair.slider)
    return note.words(f"note_structure.pairs.{'guide' if carrier == FRAME else 'slot'}", link=carrier)


def _group_text(note: LinkageNote, group: Group) -> Rich:
    links, outer = note.listed(sorted(group.links)), note.listed(map(_pair_name, group.outer))
    if group.is_passive:
        return note.words("passive.note.removed", link=group.name, outer=outer)
    return note.words("note_structure.group", links=links, kind=group_kind(group, note.words), outer=outer)
