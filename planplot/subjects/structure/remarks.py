"""What the user is told of a chain: what was inferred, and why it has no Assur groups."""

from collections.abc import Iterator

from planplot.subjects.structure.solve import SLIDING_ONLY, ChainAnalysis, mobility_formula
from planplot.text.messages import Fixed, Message


def chain_remarks(analysis: ChainAnalysis) -> Iterator[Message]:
    yield from _inferences(analysis)
    if analysis.groups is None:
        yield why_no_groups(analysis)
    if not (analysis.chain.spatial or analysis.chain.true_places):
        yield Message("chain.notice.no_places").about("chain", "pair")


def _inferences(analysis: ChainAnalysis) -> Iterator[Message]:
    """Yield a remark for each idle or passive link that the file does not name."""
    if analysis.chain.idle is None:
        code = "chain.notice.spins" if analysis.chain.spatial else "chain.notice.roller"
        for link in analysis.idle:
            yield Message(code, link=link).about("chain", "idle")
    if analysis.chain.passive is None:
        for link in analysis.passive:
            yield Message("chain.notice.passive", link=link).about("chain", "passive")


def why_no_groups(analysis: ChainAnalysis) -> Message:
    """Return the reason why the chain is not taken apart into Assur groups."""
    mobility, drivers = Fixed(analysis.mobility, 0), len(analysis.chain.drivers)
    if analysis.mobility <= 0:
        return Message("chain.verdict.rigid", mobility=mobility)
    if analysis.chain.spatial:
        return Message("chain.verdict.space", mobility=mobility)
    if analysis.mobility != drivers:
        return Message("chain.verdict.drivers", mobility=mobility, drivers=drivers).about("chain", "drivers")
    if mobility_formula(analysis.simplified).link_freedoms == SLIDING_ONLY:
        return Message("chain.verdict.wedges", mobility=mobility)
    return Message("chain.verdict.uneven", mobility=mobility)
