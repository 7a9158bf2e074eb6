"""The report on the structure of a chain."""

from collections.abc import Iterator

from planplot.drawing.layout.compose import compose
from planplot.drawing.layout.sheets import Layout
from planplot.note.document import (
    Assignment,
    Block,
    BulletList,
    Calculation,
    Conclusion,
    Content,
    Heading,
    NumberedTable,
    Paragraph,
    Picture,
    figure_number,
    table_number,
)
from planplot.note.formula import signed_sum, var
from planplot.note.laboratory import assignment
from planplot.subjects.linkage.figures.notation import group_kind
from planplot.subjects.linkage.solve.structure import ROMAN
from planplot.subjects.structure.figures.replacing import centre_sentences
from planplot.subjects.structure.figures.sheets import group_panel_key, groups_figure
from planplot.subjects.structure.model import KinematicChain
from planplot.subjects.structure.remarks import why_no_groups
from planplot.subjects.structure.solve import ChainAnalysis, MobilityFormula, mobility_formula
from planplot.subjects.structure.tables import (
    assumptions,
    counted_symbol,
    lengths_table,
    link_numbers,
    outer_pair_names,
    pairs_table,
    places_table,
    results_table,
    simplified_symbol,
)
from planplot.text.rich import Inline, Symbol, joined, point_symbol, rich
from planplot.text.wording import Words

_GROUPS_IN_FIGURE = 6


def chain_chapters(analysis: ChainAnalysis, layout: Layout, words: Words) -> Iterator[Block]:
    chain, moving_links = analysis.chain, len(analysis.chain.moving_links)
    yield _assignment(chain, words)
    if chain.true_places:
        yield from _kinematic_scheme(chain, layout.drawings["kinematic"].scale, words)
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
        yield Conclusion(why_no_groups(analysis).worded(words))
    else:
        yield from _redundant_constraints(analysis, words)
        yield from _equivalent_mechanism(analysis, words)
        yield from _groups(analysis, layout, words)
        yield from _structural_formula(analysis, words)


def _assignment(chain: KinematicChain, words: Words) -> Assignment:
    pairs = [
        rich(point_symbol(joint.name), f" ({link_numbers(joint.links)})".replace(" ", "\N{NO-BREAK SPACE}"))
        for joint in chain.joints
    ]
    given = words("chain.report.given", pairs=joined("; ", pairs))
    blocks: list[Content] = [*assignment(words("chain.report.aim"), words).blocks]
    if chain.drivers:
        phrase = "chain.report.given_driver" if len(chain.drivers) == 1 else "chain.report.given_drivers"
        given = rich(given, " ", words(phrase, links=link_numbers(chain.drivers)))
    if not chain.true_places:
        return Assignment([*blocks, Paragraph(given)])
    given = rich(given, " ", words("chain.report.given_places", table=table_number("places")))
    return Assignment([*blocks, Paragraph(given), NumberedTable(places_table(chain, words), "places")])


def _kinematic_scheme(chain: KinematicChain, scale: float, words: Words) -> Iterator[Block]:
    yield Heading(words("chain.title.kinematic"))
    caption = words.scale("l", scale, "m")
    sentences = [words("chain.report.kinematic", figure=figure_number("kinematic"), scale=caption)]
    lengths = lengths_table(chain, scale, words)
    if lengths.rows:
        sentences.append(words("chain.report.lengths", table=table_number("lengths")))
    if any(joint.kind == "cam" for joint in chain.joints):
        sentences.append(words("chain.report.cam_outline"))
    yield Paragraph(joined(" ", sentences))
    yield Picture("kinematic")
    if lengths.rows:
        yield NumberedTable(lengths, "lengths")


def _mobility_step(formula: MobilityFormula, words: Words, symbol: Inline = "W") -> Calculation:
    """Return the calculation of the mobility."""
    terms = [(1, formula.link_freedoms * var("n", formula.moving_links, "", words("note_structure.n")))]
    for pair_class, constraints in formula.constraints.items():
        meaning = words("chain.report.p", numeral=ROMAN[pair_class])
        pairs = var(f"p_{pair_class}", formula.pairs[pair_class], "", meaning)
        terms.append((-1, constraints * pairs if constraints > 1 else pairs))
    return Calculation(var(symbol, formula.mobility), signed_sum(terms))


def _mobility(analysis: ChainAnalysis, words: Words) -> Iterator[Block]:
    """Count the mobility, and count it again without the idle freedoms and the passive links."""
    chain = analysis.chain
    given, simplified = mobility_formula(chain), mobility_formula(analysis.simplified)
    yield Heading(words("chain.title.mobility"))
    yield Paragraph(words(f"chain.report.by_{given.link_freedoms}"))
    yield _mobility_step(given, words, counted_symbol(analysis))
    yield from map(Paragraph, assumptions(analysis, words))
    if analysis.simplified != chain:
        yield Paragraph(words("chain.report.again"))
        yield _mobility_step(simplified, words, simplified_symbol(analysis))
    if chain.spatial and analysis.idle:
        idle = var("W_0", len(analysis.idle), "", words("chain.report.idle"))
        yield Paragraph(words("chain.report.less_idle"))
        yield Calculation(
            var("W", analysis.mobility), var(simplified_symbol(analysis), simplified.mobility) - idle
        )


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
        for replacing in analysis.replacing_links:
            pair, link, lower_pairs = replacing
            first, second = sorted(lower_pairs, key=lambda joint: joint.kind == "sliding")
            joints = {"pair": pair, "first": first, "second": second}
            names = {role: point_symbol(joint.name) for role, joint in joints.items()}
            phrase = "chain.report.round" if pair.flat_link is None else "chain.report.flat"
            opening = words(phrase, link=link, flat=pair.flat_link or 0, **names)
            yield Paragraph(joined(" ", [opening, *centre_sentences(analysis, replacing, words)]))
        yield Paragraph(words("chain.report.equivalent", figure=figure_number("lowered")))
        yield _mobility_step(mobility_formula(analysis.equivalent), words)
        yield Picture("lowered")
    elif analysis.equivalent != analysis.chain and analysis.equivalent.joints:
        yield Paragraph(words("chain.report.simplified", figure=figure_number("lowered")))
        yield Picture("lowered")


def _groups(analysis: ChainAnalysis, layout: Layout, words: Words) -> Iterator[Block]:
    """List the groups in the order in which they are taken off, and then the driving links."""
    yield Heading(words("chain.title.groups"))
    yield Paragraph(words("chain.report.groups" if analysis.groups else "chain.report.no_groups"))
    groups, drivers = list(reversed(analysis.groups or ())), analysis.chain.drivers
    keys = [group_panel_key(group.links) for group in groups] + [group_panel_key((link,)) for link in drivers]
    figures = [figure_number(f"groups-{index // _GROUPS_IN_FIGURE}") for index in range(len(keys))]
    items = []
    for group, figure in zip(groups, figures, strict=False):
        links, outer = link_numbers(group.links), outer_pair_names(analysis, group)
        kind = group_kind(group, words)
        items.append(words("chain.report.group", links=links, kind=kind, outer=outer, figure=figure))
    for driver, figure in zip(drivers, figures[len(groups) :], strict=True):
        stop = "." if driver == drivers[-1] else ";"
        items.append(words("chain.report.initial", link=driver, figure=figure, stop=stop))
    yield BulletList(items)
    for first in range(0, len(keys), _GROUPS_IN_FIGURE):
        key, panels = figures[first].base, [layout.panels[key] for key in keys[first:][:_GROUPS_IN_FIGURE]]
        yield Picture(key, words("chain.title.parts"), compose(key, groups_figure(panels)))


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
