"""The report on the structure of a chain."""

from collections.abc import Iterator

from planplot.note.document import (
    Block,
    Conclusion,
    Heading,
    Items,
    Paragraph,
    Picture,
    Step,
    Tabular,
    figure_number,
    table_number,
)
from planplot.note.formula import Quantity, signed_sum, var
from planplot.note.laboratory import assignment
from planplot.subjects.linkage.figures.groups import group_kind
from planplot.subjects.linkage.solve.structure import ROMAN
from planplot.subjects.structure.figures.sheets import part_key
from planplot.subjects.structure.solve import Anatomy, Count, carrier, count
from planplot.subjects.structure.tables import inferred, listed, outer_pairs, signed, tables, verdict
from planplot.text.rich import Symbol, point_symbol
from planplot.text.wording import Words


def chain_chapters(anatomy: Anatomy, words: Words) -> list[Block]:
    chain = anatomy.chain
    scheme = words("chain.report.scheme", figure=figure_number("chain"), links=len(chain.links))
    compound = [
        words(
            "note_structure.compound", point=point_symbol(j.name), links=len(j.links), pairs=len(j.links) - 1
        )
        for j in chain.joints
        if len(j.links) > 2
    ]
    return [
        assignment(words("chain.report.aim"), words),
        Heading(words("chain.title.scheme")),
        Paragraph(scheme),
        Picture("chain"),
        Heading(words("chain.title.pairs")),
        Paragraph(
            words(
                f"chain.report.{'pairs_space' if chain.space else 'pairs_plane'}", table=table_number("pairs")
            )
        ),
        Tabular(tables(anatomy, words)["pairs"], "pairs"),
        *map(Paragraph, compound),
        *_mobility(anatomy, words),
        *_lowering(anatomy, words),
        *_groups(anatomy, words),
    ]


def _counted(counted: Count, result: Quantity, words: Words, key: str = "") -> Step:
    links = var("n", counted.links, "", words("note_structure.n"))
    terms = []
    for rank, weight in counted.weights.items():
        pairs = var(
            Symbol("p", str(rank)), counted.pairs[rank], "", words("chain.report.p", rank=ROMAN[rank])
        )
        terms.append((-1, weight * pairs if weight > 1 else pairs))
    return Step(result, signed_sum([(1, counted.freedoms * links), *terms]), key)


def _mobility(anatomy: Anatomy, words: Words) -> Iterator[Block]:
    chain, given, cleaned = anatomy.chain, count(anatomy.chain), count(anatomy.cleaned)
    yield Heading(words("chain.title.mobility"))
    yield Paragraph(words(f"chain.report.by_{given.freedoms}"))
    yield _counted(given, var("W", given.mobility), words, "mobility")
    for link in anatomy.idle:
        key = "spins" if chain.space else "roller"
        yield Paragraph(words(f"chain.report.{key}", link=link, carrier=carrier(chain, link) or 0))
    yield from (Paragraph(words("chain.report.passive", link=link)) for link in anatomy.passive)
    if inferred(anatomy, words):
        yield Paragraph(words("chain.report.inferred"))
    if anatomy.cleaned != chain:
        yield Paragraph(words("chain.report.again"))
        yield _counted(cleaned, var("W", cleaned.mobility), words)
    if chain.space and anatomy.idle:
        idle = var(Symbol("W", "0"), len(anatomy.idle), "", words("chain.report.idle"))
        yield Paragraph(words("chain.report.less_idle"))
        yield Step(var(Symbol("W′"), anatomy.mobility), var("W", cleaned.mobility) - idle)
    if anatomy.redundant is None:
        return
    key = "driver" if len(chain.drivers) == 1 else "drivers"
    yield Paragraph(words(f"chain.report.{key}", links=listed(chain.drivers)))
    in_space = count(anatomy.cleaned, in_space=True)
    spatial = var(Symbol("W", words.plain("chain.report.space_index")), in_space.mobility)
    yield Paragraph(words("chain.report.in_space"))
    yield _counted(in_space, spatial, words)
    yield Paragraph(words("chain.report.redundant"))
    yield Step(var("q", anatomy.redundant), var("W", anatomy.mobility) - spatial)


def _lowering(anatomy: Anatomy, words: Words) -> Iterator[Block]:
    if anatomy.substitutes:
        yield Heading(words("chain.title.replacing"))
        yield Paragraph(words("chain.report.replacing"))
        for contact, link, ends in anatomy.substitutes:
            first, second = (
                point_symbol(end.name) for end in sorted(ends, key=lambda end: end.kind == "sliding")
            )
            key = "round" if contact.flat is None else "flat"
            names = {"pair": point_symbol(contact.name), "first": first, "second": second}
            yield Paragraph(words(f"chain.report.{key}", link=link, flat=contact.flat or 0, **names))
        yield Paragraph(words("chain.report.lowered", figure=figure_number("lowered")))
        yield _counted(count(anatomy.lowered), var("W", count(anatomy.lowered).mobility), words)
        yield Picture("lowered")
    elif anatomy.lowered != anatomy.chain and anatomy.lowered.joints:
        yield Paragraph(words("chain.report.cleaned", figure=figure_number("lowered")))
        yield Picture("lowered")


def _groups(anatomy: Anatomy, words: Words) -> Iterator[Block]:
    if anatomy.groups is None or anatomy.formula is None:
        yield Paragraph(verdict(anatomy, words))
        yield Conclusion(verdict(anatomy, words))
        return
    yield Heading(words("chain.title.groups"))
    yield Paragraph(words(f"chain.report.{'groups' if anatomy.groups else 'no_groups'}"))
    groups = [
        words(
            "chain.report.group",
            links=listed(group.links),
            kind=group_kind(group, words),
            outer=outer_pairs(anatomy, group),
            figure=figure_number(part_key(group.links)),
        )
        for group in reversed(anatomy.groups)
    ]
    drivers = anatomy.chain.drivers
    initial = [
        words(
            "chain.report.initial", link=n, figure=figure_number(part_key((n,))), stop=";."[n == drivers[-1]]
        )
        for n in drivers
    ]
    yield Items(groups + initial)
    yield from (Picture(part_key(group.links)) for group in reversed(anatomy.groups))
    yield from (Picture(part_key((driver,))) for driver in drivers)

    senior = anatomy.senior
    formula = anatomy.formula.replace(", ", ",\N{NO-BREAK SPACE}")
    grade = words(
        "chain.report.grade", rank=ROMAN[senior.rank if senior else 1], order=senior.order if senior else 1
    )
    yield Heading(words("chain.title.formula"))
    yield Paragraph(
        words("chain.report.formula", formula=formula, grade=grade, table=table_number("results"))
    )
    yield Tabular(tables(anatomy, words)["results"], "results")
    yield Conclusion(
        words("chain.report.conclusion", mobility=signed(anatomy.mobility), formula=formula, grade=grade)
    )
