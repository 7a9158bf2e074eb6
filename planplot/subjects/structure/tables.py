"""The tables of a chain's structural analysis, and what must be said of it."""

from collections.abc import Iterable, Sequence

from planplot.subjects.linkage.solve.structure import ROMAN, Group
from planplot.subjects.structure.model import Chain
from planplot.subjects.structure.solve import Anatomy, Count, count, rank
from planplot.text.rich import Inline, Rich, Symbol, Table, joined, point_symbol, rich
from planplot.text.wording import Words


def listed(links: Iterable[int]) -> str:
    return ", ".join(map(str, sorted(links)))


def mobility_line(counted: Count, symbol: Inline = "W") -> Rich:
    """The formula, its numbers and its result."""

    def times(weight: int, sign: str) -> str:
        return f"{weight}{sign}" if weight > 1 else ""

    weights = counted.weights.items()
    terms = [rich(times(weight, ""), Symbol("p", str(grade))) for grade, weight in weights]
    numbers = [f"{times(weight, '·')}{counted.pairs[grade]}" for grade, weight in weights]
    sides = [
        symbol,
        joined(" − ", [f"{counted.freedoms}n", *terms]),
        joined(" − ", [f"{counted.freedoms}·{counted.links}", *numbers]),
        signed(counted.mobility),
    ]
    return joined(" = ", sides)


def signed(number: int) -> str:
    return str(number).replace("-", "−")


def pairs_table(chain: Chain, words: Words) -> Table:
    header = [words(f"chain.column.{key}") for key in ("pair", "links", "kind", "contact", "rank")]
    rows: list[Sequence[Inline]] = [
        [
            point_symbol(joint.name),
            f"{joint.links[0]}–{link}",
            words(f"chain.kind.{joint.kind}"),
            words(f"chain.{'higher' if joint.higher else 'lower'}"),
            ROMAN[rank(joint, chain.space)],
        ]
        for joint in chain.joints
        for link in joint.links[1:]
    ]
    return Table(words("chain.title.pairs"), header, rows)


def outer_pairs(anatomy: Anatomy, group: Group) -> Rich:
    sliding = {tuple(sorted(joint.links)): joint.name for joint in anatomy.lowered.joints}
    names = (pair.point or sliding[tuple(sorted(pair.links))] for pair in group.outer)
    return joined(", ", map(point_symbol, names))


def groups_table(anatomy: Anatomy, words: Words) -> Table:
    header = [words(f"chain.column.{key}") for key in ("links", "outer", "rank", "order", "sort")]
    rows: list[Sequence[Inline]] = [
        [listed(g.links), outer_pairs(anatomy, g), ROMAN[g.rank], str(g.order), str(g.kind or "–")]
        for g in anatomy.groups or ()
    ]
    return Table(words("chain.title.groups"), header, rows)


def results_table(anatomy: Anatomy, words: Words) -> Table:
    given, senior = count(anatomy.chain), anatomy.senior
    rows: list[tuple[Inline, Inline]] = [(words("chain.row.links"), str(given.links))]
    rows += [
        (words("chain.row.pairs", rank=ROMAN[grade], symbol=Symbol("p", str(grade))), str(given.pairs[grade]))
        for grade in given.weights
    ]
    rows.append((words(f"chain.row.by_{given.freedoms}"), signed(given.mobility)))
    for key, links in (("idle", anatomy.idle), ("passive", anatomy.passive)):
        if links:
            rows.append((words(f"chain.row.{key}"), listed(links)))
    if anatomy.idle or anatomy.passive:
        rows.append((words("chain.row.mobility"), signed(anatomy.mobility)))
    if anatomy.formula:
        rows.append((words("chain.row.redundant"), signed(anatomy.redundant or 0)))
        rows.append((words("chain.row.rank"), ROMAN[senior.rank if senior else 1]))
        rows.append((words("chain.row.order"), str(senior.order if senior else 1)))
        rows.append((words("linkage.row.formula"), anatomy.formula))
    header = [words("laboratory.quantity"), words("laboratory.value")]
    return Table(words("laboratory.results"), header, rows)


def tables(anatomy: Anatomy, words: Words) -> dict[str, Table]:
    groups = {"groups-table": groups_table(anatomy, words)} if anatomy.groups else {}
    return {"pairs": pairs_table(anatomy.chain, words), **groups, "results": results_table(anatomy, words)}


def inferred(anatomy: Anatomy, words: Words) -> list[Inline]:
    """What was read into the chain that its file does not say."""
    chain, found = anatomy.chain, list[Inline]()
    if chain.idle is None:
        found += [words(f"chain.notice.{'spins' if chain.space else 'roller'}", link=n) for n in anatomy.idle]
    if chain.passive is None:
        found += [words("chain.notice.passive", link=link) for link in anatomy.passive]
    return found


def verdict(anatomy: Anatomy, words: Words) -> Rich:
    """Why a chain is not taken apart into Assur groups."""
    mobility, drivers = anatomy.mobility, len(anatomy.chain.drivers)
    if mobility <= 0:
        key = "rigid"
    elif anatomy.chain.space:
        key = "space"
    elif mobility != drivers:
        key = "drivers"
    else:
        key = "wedges" if count(anatomy.cleaned).freedoms == 2 else "uneven"
    return words(f"chain.verdict.{key}", mobility=signed(mobility), drivers=drivers)
