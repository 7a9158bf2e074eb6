"""The sheet of a chain's structural analysis."""

from collections.abc import Callable, Iterator, Mapping, Sequence

from planplot.drawing.figure import Figure, Panel, Part
from planplot.drawing.primitives import Box
from planplot.drawing.table import table_panel
from planplot.subjects.linkage.figures.groups import group_kind
from planplot.subjects.linkage.model import FRAME
from planplot.subjects.structure.figures.placing import place_pairs
from planplot.subjects.structure.figures.scheme import StructuralScheme
from planplot.subjects.structure.model import KinematicChain
from planplot.subjects.structure.solve import ChainAnalysis, MobilityFormula, mobility_formula
from planplot.subjects.structure.tables import groups_table, pairs_table, results_table
from planplot.text.rich import Inline, Rich, Symbol, joined, rich
from planplot.text.wording import Words

_LINK_LENGTHS = (28, 34, 42, 52, 64, 80)  # mm: the lengths on paper that a usual link may have
_LARGEST_SCHEME = 420  # mm


def chain_parts(analysis: ChainAnalysis, size: str, words: Words) -> Iterator[Part]:
    """Yield the sheet: the scheme, the equivalent mechanism, each driving link and group, the tables."""
    chain, equivalent = analysis.chain, analysis.equivalent
    places = place_pairs(chain)
    panels = [_chain_panel("chain", chain, places, words("chain.title.scheme"))]
    if equivalent != chain and equivalent.joints:
        places = place_pairs(equivalent, like=places)
        title = words("chain.title.equivalent" if analysis.replacing_links else "chain.title.simplified")
        panels.append(_chain_panel("lowered", equivalent, places, title))

    def add_group(links: tuple[int, ...], title: Inline, caption: Inline) -> None:
        draw = _scheme(equivalent, places, links, title, caption)
        scales = [1 / length for length in _LINK_LENGTHS[:-1]]
        panels.append(Panel(group_panel_key(links), draw, scales, family="groups"))

    if analysis.groups is not None:
        for link in chain.drivers:
            add_group((FRAME, link), words("chain.title.driver", link=link), words("linkage.structure.crank"))
        for group in analysis.groups:
            add_group(group.links, words("linkage.title.group", group=group.name), group_kind(group, words))
    panels.append(table_panel("pairs", pairs_table(chain, words), "SCHEME_TABLE"))
    if analysis.groups:
        panels.append(table_panel("groups-table", groups_table(analysis, words), "SCHEME_TABLE"))
    panels.append(table_panel("results", results_table(analysis, words), "SCHEME_TABLE"))
    yield Part(words.plain("linkage.title.structure"), panels)


def group_panel_key(links: tuple[int, ...]) -> str:
    return "group-" + "-".join(str(link) for link in sorted(links) if link != FRAME)


def _scheme(
    chain: KinematicChain, places: Mapping[str, complex], links: Sequence[int], title: Inline, caption: Inline
) -> Callable[[float], Figure]:
    """Return the function that draws these links at a scale."""

    def draw(scale: float) -> Figure:
        on_paper = {name: place / scale for name, place in places.items()}
        return StructuralScheme(chain, on_paper, links).draw(title, caption)

    return draw


def _chain_panel(key: str, chain: KinematicChain, places: Mapping[str, complex], title: Inline) -> Panel:
    box = Box.around(places.values())
    extent = max(box.width, box.height)
    lengths = [length for length in _LINK_LENGTHS[1:] if length * extent < _LARGEST_SCHEME]
    caption = _mobility_caption(mobility_formula(chain))
    draw = _scheme(chain, places, (FRAME, *chain.moving_links), title, caption)
    return Panel(key, draw, [1 / length for length in lengths or _LINK_LENGTHS[:1]], beside=key != "chain")


def _mobility_caption(formula: MobilityFormula) -> Rich:
    """Return a line such as `W = 3n − 2p_5 − p_4 = 3·3 − 2·4 − 0 = 1`."""
    symbols: list[Inline] = [f"{formula.link_freedoms}n"]
    numbers = [f"{formula.link_freedoms}·{formula.moving_links}"]
    for pair_class, factor in formula.constraints.items():
        symbol, count = Symbol("p", str(pair_class)), formula.pairs[pair_class]
        symbols.append(rich(str(factor), symbol) if factor > 1 else symbol)
        numbers.append(f"{factor}·{count}" if factor > 1 else str(count))
    mobility = str(formula.mobility).replace("-", "−")
    return joined(" = ", ["W", joined(" − ", symbols), joined(" − ", numbers), mobility])
