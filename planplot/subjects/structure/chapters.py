"""The report on the structure of a chain."""

from collections.abc import Iterator

from planplot.drawing.layout.sheets import Layout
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
from planplot.note.formula import signed_sum, var
from planplot.note.laboratory import assignment
from planplot.subjects.linkage.figures.groups import group_kind
from planplot.subjects.linkage.solve.structure import ROMAN
from planplot.subjects.structure.figures.sheets import group_panel_key
from planplot.subjects.structure.remarks import inferences, why_no_groups
from planplot.subjects.structure.solve import ChainAnalysis, MobilityFormula, mobility_formula, roller_carrier
from planplot.subjects.structure.tables import link_numbers, outer_pair_names, pairs_table, results_table
from planplot.text.rich import Inline, Symbol, point_symbol
from planplot.text.wording import Words


def chain_chapters(analysis: ChainAnalysis, layout: Layout, words: Words) -> Iterator[Block]:
    chain, moving_links = analysis.chain, len(analysis.chain.moving_links)
    yield assignment(words("chain.report.aim"), words)
    yield Heading(words("chain.title.scheme"))
    yield Paragraph(words("chain.report.scheme", figure=figure_number("chain"), links=moving_links))
    yield Picture("chain")
    yield Heading(words("chain.title.pairs"))
    phrase = "chain.report.pairs_space" if chain.spatial else "chain.report.pairs_plane"
    yield Paragraph(words(phrase, table=table_number("pairs")))
    yield NumberedTable(pairs_table(chain, words), "pairs")
    for joint in chain.joints:
        if (links := len(joint.links)) > 2:
            point = point_symbol(joint.name)
            yield Paragraph(words("note_structure.compound", point=point, links=links, pairs=links - 1))
    yield from _mobility(analysis, words)
    if analysis.groups is None:
        yield from _equivalent_mechanism(analysis, words)
        yield Paragraph(why_no_groups(analysis).worded(words))
        yield Conclusion(why_no_groups(analysis).worded(words))
    else:
        yield from _redundant_constraints(analysis, words)
        yield from _equivalent_mechanism(analysis, words)
        yield from _groups(analysis, words)
        yield from _structural_formula(analysis, words)


def _mobility_step(
    formula: MobilityFormula, words: Words, symbol: Inline = "W", key: str = ""
) -> Calculation:
    """Return the calculation of the mobility. Only a step with a `key` is numbered."""
    terms = [(1, formula.link_freedoms * var("n", formula.moving_links, "", words("note_structure.n")))]
    for pair_class, constraints in formula.constraints.items():
        meaning = words("chain.report.p", numeral=ROMAN[pair_class])
        pairs = var(f"p_{pair_class}", formula.pairs[pair_class], "", meaning)
        terms.append((-1, constraints * pairs if constraints > 1 else pairs))
    return Calculation(var(symbol, formula.mobility), signed_sum(terms), key)


def _mobility(analysis: ChainAnalysis, words: Words) -> Iterator[Block]:
    """Count the mobility, and count it again without the idle freedoms and the passive links."""
    chain = analysis.chain
    given, simplified = mobility_formula(chain), mobility_formula(analysis.simplified)
    yield Heading(words("chain.title.mobility"))
    yield Paragraph(words(f"chain.report.by_{given.link_freedoms}"))
    yield _mobility_step(given, words, key="mobility")
    for link in analysis.idle:
        phrase = "chain.report.spins" if chain.spatial else "chain.report.roller"
        yield Paragraph(words(phrase, link=link, carrier=roller_carrier(chain, link) or 0))
    for link in analysis.passive:
        yield Paragraph(words("chain.report.passive", link=link))
    if any(inferences(analysis)):
        yield Paragraph(words("chain.report.inferred"))
    if analysis.simplified != chain:
        yield Paragraph(words("chain.report.again"))
        yield _mobility_step(simplified, words)
    if chain.spatial and analysis.idle:
        idle = var("W_0", len(analysis.idle), "", words("chain.report.idle"))
        yield Paragraph(words("chain.report.less_idle"))
        yield Calculation(var("W′", analysis.mobility), var("W", simplified.mobility) - idle)


def _redundant_constraints(analysis: ChainAnalysis, words: Words) -> Iterator[Block]:
    """Name the driving links, and count the mobility as if the mechanism were spatial."""
    drivers = analysis.chain.drivers
    phrase = "chain.report.driver" if len(drivers) == 1 else "chain.report.drivers"
    yield Paragraph(words(phrase, links=link_numbers(drivers)))
    symbol = Symbol("W", words.plain("chain.report.space_index"))
    in_space = _mobility_step(mobility_formula(analysis.simplified, as_spatial=True), words, symbol)
    yield Paragraph(words("chain.report.in_space"))
    yield in_space
    yield Paragraph(words("chain.report.redundant"))
    yield Calculation(var("q", analysis.redundant_constraints), var("W", analysis.mobility) - in_space.result)


def _equivalent_mechanism(analysis: ChainAnalysis, words: Words) -> Iterator[Block]:
    """Show the chain without its higher pairs, rollers and passive links, if it has any."""
    if analysis.replacing_links:
        yield Heading(words("chain.title.replacing"))
        yield Paragraph(words("chain.report.replacing"))
        for pair, link, lower_pairs in analysis.replacing_links:
            first, second = sorted(lower_pairs, key=lambda joint: joint.kind == "sliding")
            joints = {"pair": pair, "first": first, "second": second}
            names = {role: point_symbol(joint.name) for role, joint in joints.items()}
            phrase = "chain.report.round" if pair.flat_link is None else "chain.report.flat"
            yield Paragraph(words(phrase, link=link, flat=pair.flat_link or 0, **names))
        yield Paragraph(words("chain.report.equivalent", figure=figure_number("lowered")))
        yield _mobility_step(mobility_formula(analysis.equivalent), words)
        yield Picture("lowered")
    elif analysis.equivalent != analysis.chain and analysis.equivalent.joints:
        yield Paragraph(words("chain.report.simplified", figure=figure_number("lowered")))
        yield Picture("lowered")


def _groups(analysis: ChainAnalysis, words: Words) -> Iterator[Block]:
    """List the groups in the order in which they are taken off, and then the driving links."""
    yield Heading(words("chain.title.groups"))
    yield Paragraph(words("chain.report.groups" if analysis.groups else "chain.report.no_groups"))
    items, figures = [], []
    for group in reversed(analysis.groups or ()):
        figures.append(group_panel_key(group.links))
        links, outer = link_numbers(group.links), outer_pair_names(analysis, group)
        kind, figure = group_kind(group, words), figure_number(figures[-1])
        items.append(words("chain.report.group", links=links, kind=kind, outer=outer, figure=figure))
    for driver in analysis.chain.drivers:
        figures.append(group_panel_key((driver,)))
        stop = "." if driver == analysis.chain.drivers[-1] else ";"
        items.append(words("chain.report.initial", link=driver, figure=figure_number(figures[-1]), stop=stop))
    yield BulletList(items)
    yield from map(Picture, figures)


def _structural_formula(analysis: ChainAnalysis, words: Words) -> Iterator[Block]:
    assur_class, order = analysis.class_and_order
    results: dict[str, Inline] = {
        "formula": analysis.structural_formula.replace(", ", ",\N{NO-BREAK SPACE}"),
        "class_and_order": words("chain.report.class_and_order", numeral=ROMAN[assur_class], order=order),
    }
    yield Heading(words("chain.title.formula"))
    yield Paragraph(words("chain.report.formula", table=table_number("results"), **results))
    yield NumberedTable(results_table(analysis, words), "results")
    yield Conclusion(words("chain.report.conclusion", mobility=analysis.mobility, **results))
