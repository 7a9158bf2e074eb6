"""The tables of a chain's structural analysis."""

from collections.abc import Iterable, Iterator, Sequence

from planplot.subjects.linkage.solve.structure import ROMAN, Group
from planplot.subjects.structure.dimensions import link_lengths
from planplot.subjects.structure.model import KinematicChain
from planplot.subjects.structure.solve import ChainAnalysis, mobility_formula, roller_carrier
from planplot.text.rich import Inline, Rich, Symbol, Table, joined, point_symbol, rich
from planplot.text.wording import Words


def chain_tables(analysis: ChainAnalysis, words: Words) -> Iterator[Table]:
    yield pairs_table(analysis.chain, words)
    if analysis.groups:
        yield groups_table(analysis, words)
    yield results_table(analysis, words)


def link_numbers(links: Iterable[int]) -> str:
    return ", ".join(map(str, sorted(links)))


def counted_symbol(analysis: ChainAnalysis) -> Symbol:
    """Return the symbol of the mobility as first counted. Only the true mobility is a plain W."""
    return Symbol("W′" if analysis.idle or analysis.passive else "W")


def simplified_symbol(analysis: ChainAnalysis) -> Symbol:
    """Return the symbol of the mobility without passive links. In space it still has the idle freedoms."""
    if analysis.chain.spatial and analysis.idle:
        return Symbol("W″" if analysis.passive else "W′")
    return Symbol("W")


def assumptions(analysis: ChainAnalysis, words: Words) -> Iterator[Rich]:
    """Yield what the author takes each idle and each passive link to be."""
    chain = analysis.chain
    for link in analysis.idle:
        phrase = "chain.report.spins" if chain.spatial else "chain.report.roller"
        yield words(phrase, link=link, carrier=roller_carrier(chain, link) or 0)
    for link in analysis.passive:
        yield words("chain.report.passive", link=link)


def places_table(chain: KinematicChain, words: Words) -> Table:
    """Return the given coordinates of the pairs, and the directions of those that have any."""
    has_angles = any(joint.angle is not None for joint in chain.joints)
    header = [words("chain.column.pair"), *(words.heading(Symbol(axis), "mm") for axis in "xy")]
    if has_angles:
        header.append(words.heading(words("chain.column.angle"), "degree"))
    rows: list[Sequence[Inline]] = []
    for joint in chain.joints:
        place = 1000 * chain.true_places[joint.name]
        angle = "–" if joint.angle is None else words.number(joint.angle)
        row: list[Inline] = [
            point_symbol(joint.name),
            words.fixed(place.real, 2),
            words.fixed(place.imag, 2),
            angle,
        ]
        rows.append(row[: len(header)])
    return Table(words("chain.title.places"), header, rows)


def lengths_table(chain: KinematicChain, scale: float, words: Words) -> Table:
    """Return the links' lengths, and the segments that stand for them on the sheet."""
    header = [words("chain.column.link"), words("chain.column.segment")]
    header += [words.heading(words(f"chain.column.{key}"), "mm") for key in ("length", "drawn")]
    rows: list[Sequence[Inline]] = []
    for link, start, end, length in link_lengths(chain):
        name = rich(point_symbol(start), point_symbol(end))
        rows.append([str(link), name, words.fixed(1000 * length, 1), words.fixed(length / scale, 1)])
    return Table(words("chain.title.lengths"), header, rows)


def outer_pair_names(analysis: ChainAnalysis, group: Group) -> Rich:
    """Return the names of the pairs by which a group is attached."""
    # A group knows its hinges by name, but its sliding pairs only by their links.
    by_links = {frozenset(joint.links): joint.name for joint in analysis.equivalent.joints}
    names = (pair.point or by_links[frozenset(pair.links)] for pair in group.outer)
    return joined(", ", map(point_symbol, names))


def pairs_table(chain: KinematicChain, words: Words) -> Table:
    header = [words(f"chain.column.{key}") for key in ("pair", "links", "kind", "contact", "class")]
    rows: list[Sequence[Inline]] = []
    for joint in chain.joints:
        kind = words(f"chain.kind.{joint.kind}")
        contact = words("chain.higher" if joint.higher else "chain.lower")
        pair_class = ROMAN[joint.pair_class(chain.spatial)]
        for link in joint.links[1:]:
            rows.append([point_symbol(joint.name), f"{joint.links[0]}–{link}", kind, contact, pair_class])
    return Table(words("chain.title.pairs"), header, rows)


def groups_table(analysis: ChainAnalysis, words: Words) -> Table:
    header = [words(f"chain.column.{key}") for key in ("links", "outer", "class", "order", "group_kind")]
    rows: list[Sequence[Inline]] = []
    for group in analysis.groups or ():
        outer, kind = outer_pair_names(analysis, group), str(group.kind or "–")
        rows.append([link_numbers(group.links), outer, ROMAN[group.assur_class], str(group.order), kind])
    return Table(words("chain.title.groups"), header, rows)


def results_table(analysis: ChainAnalysis, words: Words) -> Table:
    formula = mobility_formula(analysis.chain)
    rows: list[tuple[Inline, Inline]] = [(words("chain.row.links"), str(formula.moving_links))]
    for pair_class in formula.constraints:
        name = words("chain.row.pairs", numeral=ROMAN[pair_class], symbol=Symbol("p", str(pair_class)))
        rows.append((name, str(formula.pairs[pair_class])))
    name = words(f"chain.row.by_{formula.link_freedoms}", symbol=counted_symbol(analysis))
    rows.append((name, words.number(formula.mobility)))
    if analysis.idle:
        rows.append((words("chain.row.idle"), link_numbers(analysis.idle)))
    if analysis.passive:
        rows.append((words("chain.row.passive"), link_numbers(analysis.passive)))
    if analysis.idle or analysis.passive:
        rows.append((words("chain.row.mobility"), words.number(analysis.mobility)))
    if analysis.groups is not None:
        assur_class, order = analysis.class_and_order
        rows.append((words("chain.row.redundant"), words.number(analysis.redundant_constraints)))
        rows.append((words("chain.row.class"), ROMAN[assur_class]))
        rows.append((words("chain.row.order"), str(order)))
        rows.append((words("linkage.row.formula"), analysis.structural_formula))
    header = [words("laboratory.quantity"), words("laboratory.value")]
    return Table(words("laboratory.results"), header, rows)
