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
from planplot.note.formula import var
from planplot.subjects.linkage.chapters.reading import Reading
from planplot.subjects.linkage.figures import notation
from planplot.subjects.linkage.figures.groups import group_kind
from planplot.subjects.linkage.model import FRAME, Link
from planplot.subjects.linkage.solve.motion import PlanPoint
from planplot.subjects.linkage.solve.structure import ROMAN, Group, Pair
from planplot.text.rich import Inline, Rich, Table, joined


def structure_section(read: Reading) -> Iterator[Block]:
    words, structure = read.words, read.structure
    yield Heading(words("note_structure.title"))
    roles = [
        words(
            "note_structure.named", link=link.number, role=words(f"note_structure.role.{_role(read, link)}")
        )
        for link in read.mechanism.moving
    ]
    yield Paragraph(words("note_structure.links", links=joined(", ", roles), table=table_number("pairs")))
    yield NumberedTable(_pairs(read), "pairs")
    for name, count in Counter(pair.point for pair in structure.pairs).items():
        if name and count > 1:
            point = notation.point(PlanPoint(name))
            yield Paragraph(words("note_structure.compound", point=point, links=count + 1, pairs=count))

    yield Paragraph(words("note_structure.chebyshev"))
    links = var("n", structure.moving_links, "", words("note_structure.n"))
    lower = var("p_5", len(structure.pairs), "", words("note_structure.p5"))
    higher = var("p_4", 0, "", words("note_structure.p4"))
    yield Calculation(var("W", structure.mobility), 3 * links - 2 * lower - higher, "mobility")
    yield Paragraph(words("note_structure.mobility", crank=read.crank))

    key = "groups" if structure.groups else "no_groups"
    yield Paragraph(words(f"note_structure.{key}", figure=figure_number("structure")))
    parts = [_group(read, group) for group in reversed(structure.groups)]
    yield BulletList([*parts, words("note_structure.initial", crank=read.crank)])
    yield Picture("structure")
    found = {
        "formula": structure.formula.replace(", ", ",\N{NO-BREAK SPACE}"),
        "rank": ROMAN[structure.assur_class],
    }
    yield Paragraph(words("note_structure.formula", **found))
    yield Conclusion(
        words("note_structure.conclusion", links=structure.moving_links, pairs=len(structure.pairs), **found)
    )


def _role(read: Reading, link: Link) -> str:
    """The link's usual name, from how it is joined to the frame and whether it carries a guide."""
    pair = read.structure.frame_pair(link.number)
    slotted = any(other.slides and other.slides.on == link.number for other in read.mechanism.moving)
    if link.number == read.crank:
        return "crank"
    if pair is None:
        return "block" if link.slides else "coupler"
    if slotted:
        return "slotted" if pair.point else "yoke"
    if pair.point is None:
        return "slider"
    return "rocker" if read.solved.linkage.stroke(link.number) else "follower"


def _pairs(read: Reading) -> Table:
    words = read.words
    header = [words(f"note_structure.pairs.{key}") for key in ("links", "place", "kind", "rank")]
    rows = [
        [_between(pair), _place(read, pair), words(f"note_structure.pairs.{pair.letter}"), "5"]
        for pair in read.structure.pairs
    ]
    return Table(words("note_structure.pairs.title"), header, rows)


def _between(pair: Pair) -> str:
    return "–".join(map(str, sorted(pair.links)))


def _place(read: Reading, pair: Pair) -> Inline:
    if pair.slider is None:
        return read.words("note_structure.pairs.hinge", point=notation.point(PlanPoint(pair.hinge)))
    carrier = pair.other(pair.slider)
    return read.words(f"note_structure.pairs.{'guide' if carrier == FRAME else 'slot'}", link=carrier)


def _group(read: Reading, group: Group) -> Rich:
    return read.words(
        "note_structure.group",
        links=read.listed(sorted(group.links)),
        kind=group_kind(group, read.words),
        outer=read.listed(map(_between, group.outer)),
    )
