"""The sheet of a chain's structural analysis."""

from collections.abc import Mapping
from functools import partial

from planplot.drawing.figure import Figure, Panel, Part
from planplot.drawing.primitives import Box
from planplot.drawing.table import table_panel
from planplot.subjects.linkage.figures.groups import group_kind
from planplot.subjects.linkage.model import FRAME
from planplot.subjects.structure.figures.layout import arrange
from planplot.subjects.structure.figures.scheme import Scheme
from planplot.subjects.structure.model import Chain
from planplot.subjects.structure.solve import Anatomy, count
from planplot.subjects.structure.tables import mobility_line, tables
from planplot.text.rich import Inline
from planplot.text.wording import Words

_LENGTHS = (28, 34, 42, 52, 64, 80)  # of a usual link on paper, in mm


def chain_part(anatomy: Anatomy, words: Words) -> Part:
    chain, lowered = anatomy.chain, anatomy.lowered
    places = arrange(chain)
    panels = [_whole("chain", chain, places, words("chain.title.scheme"))]
    if lowered != chain and lowered.joints:
        places = arrange(lowered, places)
        title = words(f"chain.title.{'lowered' if anatomy.substitutes else 'cleaned'}")
        panels.append(_whole("lowered", lowered, places, title))
    if anatomy.groups is not None:
        for driver in chain.drivers:
            title = words("chain.title.driver", link=driver)
            panels.append(_part(lowered, places, (FRAME, driver), title, words("linkage.structure.crank")))
        for group in anatomy.groups:
            title = words("linkage.title.group", group=group.name)
            panels.append(_part(lowered, places, group.links, title, group_kind(group, words)))
    panels += [table_panel(key, table, "SCHEME_TABLE") for key, table in tables(anatomy, words).items()]
    return Part(words.plain("linkage.title.structure"), panels)


def part_key(links: tuple[int, ...]) -> str:
    return "group-" + "-".join(str(link) for link in sorted(links) if link != FRAME)


def _whole(key: str, chain: Chain, places: Mapping[str, complex], title: Inline) -> Panel:
    box = Box.around(places.values())
    lengths = [length for length in _LENGTHS[1:] if length * max(box.width, box.height) < 420] or _LENGTHS[:1]
    draw = partial(_draw, chain, places, (FRAME, *chain.links), title, mobility_line(count(chain)))
    return Panel(key, draw, [1 / length for length in lengths], beside=key != "chain")


def _part(
    chain: Chain, places: Mapping[str, complex], links: tuple[int, ...], title: Inline, kind: Inline
) -> Panel:
    draw = partial(_draw, chain, places, links, title, kind)
    return Panel(part_key(links), draw, [1 / length for length in _LENGTHS[:-1]], family="groups")


def _draw(
    chain: Chain,
    places: Mapping[str, complex],
    links: tuple[int, ...],
    title: Inline,
    caption: Inline,
    scale: float,
) -> Figure:
    figure = Figure("SCHEME", title, [caption])
    Scheme(chain, {name: at / scale for name, at in places.items()}, links).draw(figure)
    return figure
