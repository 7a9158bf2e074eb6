"""The sheet of a chain's structural analysis."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial

from planplot.drawing.bounds import bounds
from planplot.drawing.figure import Figure, Panel, Part, round_scales
from planplot.drawing.lettering import width
from planplot.drawing.primitives import Box, Text
from planplot.drawing.table import table_panel
from planplot.subjects.linkage.figures.notation import group_kind
from planplot.subjects.linkage.model import FRAME
from planplot.subjects.structure.dimensions import link_lengths
from planplot.subjects.structure.figures.kinematic import KinematicScheme, kinematic_scheme
from planplot.subjects.structure.figures.placing import place_pairs
from planplot.subjects.structure.figures.replacing import centre_sentences, draw_contacts, placed_equivalent
from planplot.subjects.structure.figures.scheme import StructuralScheme
from planplot.subjects.structure.model import KinematicChain
from planplot.subjects.structure.solve import ChainAnalysis, MobilityFormula, mobility_formula
from planplot.subjects.structure.tables import (
    assumptions,
    counted_symbol,
    groups_table,
    pairs_table,
    results_table,
    simplified_symbol,
)
from planplot.text.rich import Inline, Rich, Symbol, joined, rich
from planplot.text.wording import Words

_LINK_LENGTHS = (28, 34, 42, 52, 64, 80)  # mm: the lengths on paper that a usual link may have
_LARGEST_SCHEME = 420  # mm
_SHORTEST_LINK = 13  # mm of paper that a link needs on a scheme to scale
_LEAST_EXTENTS = (60, 100)  # mm: the bounds of the least size that this asks of the whole scheme
_ROW_WIDTH, _GROUP_MARGIN = 230, 10  # mm, of the groups in the report before they are reduced


def chain_parts(analysis: ChainAnalysis, size: str, words: Words) -> Iterator[Part]:
    """Yield the sheet: the schemes, the equivalent mechanism, each driving link and group, the tables."""
    chain, equivalent = analysis.chain, analysis.equivalent
    panels = [_kinematic_panel(analysis, words)] if chain.true_places else []
    places = chain.true_places or place_pairs(chain, rollers=analysis.rollers)
    scheme_scales = panels[0].scales if chain.true_places else _scheme_scales(places)
    group_scales = scheme_scales if chain.true_places else [1 / length for length in _LINK_LENGTHS[:-1]]
    group_family = "schemes" if chain.true_places else "groups"
    caption = _mobility_caption(mobility_formula(chain), counted_symbol(analysis))
    draw = _scheme(chain, places, words("chain.title.scheme"), caption, rollers=analysis.rollers)

    def with_assumptions(scale: float) -> Figure:
        return replace(draw(scale), notes=[*assumptions(analysis, words)])

    panels.append(Panel("chain", with_assumptions, scheme_scales, family="schemes"))
    panels.append(replace(table_panel("pairs", pairs_table(chain, words), "SCHEME_TABLE"), floats=False))
    if equivalent != chain and equivalent.joints:
        equivalent = placed_equivalent(analysis) if chain.true_places else equivalent
        places = equivalent.true_places or place_pairs(equivalent, like=places)
        lowered = partial(_equivalent_figure, analysis, equivalent, places, words)
        panels.append(Panel("lowered", lowered, scheme_scales, family="schemes", page_break_penalty=-0.3))

    def add_group(links: tuple[int, ...], title: Inline, caption: Inline) -> None:
        group = _scheme(equivalent, places, title, caption, links)
        panels.append(Panel(group_panel_key(links), group, group_scales, family=group_family))

    if analysis.groups is not None:
        for link in chain.drivers:
            add_group((FRAME, link), words("chain.title.driver", link=link), words("linkage.structure.crank"))
        for group in analysis.groups:
            add_group(group.links, words("linkage.title.group", group=group.name), group_kind(group, words))
    if analysis.groups:
        panels.append(table_panel("groups-table", groups_table(analysis, words), "SCHEME_TABLE"))
    panels.append(table_panel("results", results_table(analysis, words), "SCHEME_TABLE"))
    yield Part(words.plain("linkage.title.structure"), panels)


def group_panel_key(links: tuple[int, ...]) -> str:
    return "group-" + "-".join(str(link) for link in sorted(links) if link != FRAME)


def groups_figure(panels: Sequence[Panel]) -> Figure:
    """Return the groups' figures as one, in rows that fit a page of the report."""
    figure, corner, row_height = Figure("SCHEME"), 0j, 0.0
    for panel in panels:
        group = panel.draw(panel.scales[0])
        box = bounds(group.items).grown(_GROUP_MARGIN)
        cell = max(box.width, width(group.title, 3.5) + _GROUP_MARGIN)
        if corner.real and corner.real + cell > _ROW_WIDTH:
            corner, row_height = 1j * (corner.imag - row_height - _GROUP_MARGIN), 0.0
        shift = corner + cell / 2 - complex(box.centre.real, box.top)
        figure.add(Text(corner + cell / 2, rich(group.title), 3.5, "centre"))
        figure.extend(item.moved(shift) for item in group.items)
        figure.labels += [label.moved(shift) for label in group.labels]
        corner, row_height = corner + cell, max(row_height, box.height)
    return figure


def _kinematic_panel(analysis: ChainAnalysis, words: Words) -> Panel:
    box = Box.around(analysis.chain.true_places.values())
    extent, equivalent = max(box.width, box.height), placed_equivalent(analysis)
    lengths = [side.length for side in link_lengths(equivalent) if side.link != FRAME]
    least = min(
        max(_SHORTEST_LINK * extent / min(lengths, default=extent), _LEAST_EXTENTS[0]), _LEAST_EXTENTS[1]
    )
    scales = round_scales(extent, least, _LARGEST_SCHEME)
    draw = partial(kinematic_scheme, analysis.chain, analysis.rollers, words)
    return Panel("kinematic", draw, scales, family="schemes")


def _equivalent_figure(
    analysis: ChainAnalysis,
    equivalent: KinematicChain,
    places: Mapping[str, complex],
    words: Words,
    scale: float,
) -> Figure:
    """Return the chain without its higher pairs, rollers and passive links; to scale, if it has places."""
    title = words("chain.title.equivalent" if analysis.replacing_links else "chain.title.simplified")
    caption = _mobility_caption(mobility_formula(equivalent), simplified_symbol(analysis))
    figure = _scheme(equivalent, places, title, caption)(scale)
    if equivalent.true_places:
        figure.captions.insert(0, words.scale("l", scale, "m"))
        draw_contacts(figure, analysis, scale)
    figure.notes += [
        joined(" ", centre_sentences(analysis, link, words)) for link in analysis.replacing_links
    ]
    return figure


def _scheme(
    chain: KinematicChain,
    places: Mapping[str, complex],
    title: Inline,
    caption: Inline,
    links: Sequence[int] = (),
    rollers: Sequence[int] = (),
) -> Callable[[float], Figure]:
    """Return the function that draws these links, or else the whole chain, at a scale."""

    def draw(scale: float) -> Figure:
        if chain.true_places:
            return KinematicScheme(chain, rollers, scale, links).draw(title, caption)
        on_paper = {name: place / scale for name, place in places.items()}
        scheme = StructuralScheme(chain, on_paper, links or (FRAME, *chain.moving_links), rollers)
        return scheme.draw(title, caption)

    return draw


def _scheme_scales(places: Mapping[str, complex]) -> list[float]:
    box = Box.around(places.values())
    extent = max(box.width, box.height)
    lengths = [length for length in _LINK_LENGTHS[1:] if length * extent < _LARGEST_SCHEME]
    return [1 / length for length in lengths or _LINK_LENGTHS[:1]]


def _mobility_caption(formula: MobilityFormula, symbol_of_mobility: Inline) -> Rich:
    """Return a line such as `W = 3n − 2p_5 − p_4 = 3·3 − 2·4 − 0 = 1`."""
    symbols: list[Inline] = [f"{formula.link_freedoms}n"]
    numbers = [f"{formula.link_freedoms}·{formula.moving_links}"]
    for pair_class, factor in formula.constraints.items():
        symbol, count = Symbol("p", str(pair_class)), formula.pairs[pair_class]
        symbols.append(rich(str(factor), symbol) if factor > 1 else symbol)
        numbers.append(f"{factor}·{count}" if factor > 1 else str(count))
    mobility = str(formula.mobility).replace("-", "−")
    return joined(" = ", [symbol_of_mobility, joined(" − ", symbols), joined(" − ", numbers), mobility])
