"""The symbols of a linkage's points, vectors and loads, the same on the sheet and in the note."""

from dataclasses import replace
from typing import Literal, TypeAlias

from planplot.subjects.linkage.model import Mechanism
from planplot.subjects.linkage.solve.actions import Action, Force
from planplot.subjects.linkage.solve.equilibrium import MomentStep
from planplot.subjects.linkage.solve.lever import LeverForce
from planplot.subjects.linkage.solve.motion import PlanPoint, Term
from planplot.text.rich import Symbol, point_symbol
from planplot.text.wording import Words

Quantity: TypeAlias = Literal["v", "a"]

POLES: dict[Quantity, Symbol] = {"v": Symbol("p"), "a": Symbol("π")}
_PARTS = {"normal": "n", "tangential": "τ", "coriolis": "k", "relative": "r", "n": "n", "t": "τ"}


def point(spot: PlanPoint) -> Symbol:
    """As the scheme names it: A, O₁, or A₃ for the point of link 3 under A."""
    symbol = point_symbol(spot.name)
    indices = (symbol.sub, "" if spot.link is None else str(spot.link))
    return replace(symbol, sub=",".join(index for index in indices if index))


def image(spot: PlanPoint) -> Symbol:
    """As a plan names it, in lower case."""
    return replace(point(spot), base=point(spot).base.lower())


def index(*spots: PlanPoint) -> str:
    """Points as they stand in an index: `BA`, `A3C`."""
    return "".join(point(spot).base + point(spot).sub for spot in spots)


def absolute(quantity: Quantity, spot: PlanPoint) -> Symbol:
    return Symbol(quantity, index(spot), bar=True)


def term(of: Term) -> Symbol:
    letter = "v" if of.kind in ("turning", "sliding") else "a"
    return Symbol(letter, index(of.point, of.about), _PARTS.get(of.kind, ""), bar=True)


def term_end(of: Term) -> Symbol:
    """The plan's point at the tip of a normal or Coriolis term."""
    if of.repeated:
        return Symbol("n", index(of.point, of.about))
    return Symbol("n", str(of.link)) if of.kind == "normal" else Symbol("k", index(of.point))


def length(*spots: PlanPoint) -> Symbol:
    return Symbol("l", index(*spots))


def magnitude(symbol: Symbol) -> Symbol:
    """A vector's symbol without its bar."""
    return replace(symbol, bar=False)


def pair_index(source: int, link: int) -> str:
    return f"{source}{link}" if max(source, link) < 10 else f"{source},{link}"


def action(of: Action, mechanism: Mechanism, words: Words) -> Symbol:
    """A force with its bar, or a moment: G₂, Fᵢ₂, Mᵢ₂, R₁₂ⁿ, F₅."""
    is_force = isinstance(of, Force)
    letter = "F" if is_force else "M"
    if of.kind == "reaction":
        part = _PARTS.get(of.part, "") if isinstance(of, Force) else ""
        return Symbol("R" if is_force else "M", pair_index(of.source, of.link), part, is_force)
    if of.kind == "weight":
        return Symbol("G", str(of.link), bar=True)
    if of.kind == "inertia":
        return Symbol(letter, words.plain("linkage.index.inertia") + str(of.link), bar=is_force)
    if of.kind == "balancing":
        return Symbol(letter, words.plain("linkage.index.balancing"), bar=is_force)
    alike = [
        number
        for number, load in enumerate(mechanism.loads, 1)
        if load.link == of.link and (load.point is not None) == is_force
    ]
    serial = f".{alike.index(of.source) + 1}" if len(alike) > 1 else ""
    return Symbol(letter, f"{of.link}{serial}", bar=is_force)


def lever_force(of: LeverForce, mechanism: Mechanism, words: Words) -> Symbol:
    """The two forces of a couple are F′ and F″ with the moment's symbol as their index."""
    symbol = action(of.action, mechanism, words)
    return Symbol("F" + "′″"[of.couple - 1], "M" + symbol.sub, bar=True) if of.couple else symbol


def arm(force: Symbol, step: MomentStep | None = None) -> Symbol:
    """The arm of a force: h with the force's symbol as its index.

    An equation for several links of a triad names its point too, as their forces have other arms already.
    """
    return Symbol("h", force.base + force.sub, index(step.about) if step and len(step.links) > 1 else "")
