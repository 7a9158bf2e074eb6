"""The symbols of a linkage's points, vectors and loads, the same on the sheet and in the note."""

from dataclasses import replace
from functools import lru_cache
from typing import Literal, TypeAlias

from planplot.subjects.linkage.model import Mechanism
from planplot.subjects.linkage.solve.actions import Action, Force
from planplot.subjects.linkage.solve.lever import LeverForce
from planplot.subjects.linkage.solve.linkage import Linkage
from planplot.subjects.linkage.solve.motion import PlanPoint, Term
from planplot.subjects.linkage.solve.structure import ROMAN, Group
from planplot.text.rich import Rich, Symbol, joined, point_symbol
from planplot.text.wording import Words

Quantity: TypeAlias = Literal["v", "a"]

UNITS: dict[Quantity, str] = {"v": "m/s", "a": "m/s2"}
PLAN_NAMES: dict[Quantity, str] = {"v": "velocity", "a": "acceleration"}
POLES: dict[Quantity, Symbol] = {"v": Symbol("p", "v"), "a": Symbol("p", "a")}
_SUPERSCRIPTS = {"normal": "n", "tangential": "τ", "coriolis": "k", "relative": "r", "n": "n", "t": "τ"}


@lru_cache(1024)
def point(plan_point: PlanPoint) -> Symbol:
    """Return a point's name on the scheme: A, O₁, or A₃ for the point of link 3 under A."""
    symbol = point_symbol(plan_point.name)
    indices = (symbol.sub, "" if plan_point.link is None else str(plan_point.link))
    return replace(symbol, sub=",".join(index for index in indices if index))


@lru_cache(1024)
def image(plan_point: PlanPoint) -> Symbol:
    """Return a point's name on a plan, in lower case."""
    return replace(point(plan_point), base=point(plan_point).base.lower())


def index(*points: PlanPoint) -> str:
    """Return points as they stand in an index: `BA`, `A3C`."""
    return "".join(symbol.base + symbol.sub for symbol in map(point, points))


def absolute(quantity: Quantity, plan_point: PlanPoint) -> Symbol:
    return Symbol(quantity, index(plan_point), bar=True)


def term(term: Term) -> Symbol:
    letter = "v" if term.kind in ("turning", "sliding") else "a"
    return Symbol(letter, index(term.point, term.about), _SUPERSCRIPTS.get(term.kind, ""), bar=True)


def term_end(term: Term) -> Symbol:
    """Return the plan's point at the tip of a known term."""
    if term.kind in ("sliding", "relative"):  # a cylinder's, which is known
        return Symbol("r", index(term.point))
    if term.repeated:
        return Symbol("n" if term.kind == "normal" else "k", index(term.point, term.about))
    return Symbol("n", str(term.link)) if term.kind == "normal" else Symbol("k", index(term.point))


def length(*points: PlanPoint) -> Symbol:
    return Symbol("l", index(*points))


def stroke(linkage: Linkage) -> Symbol:
    """Return the output's swing ψ or its stroke: H, unless a point has that letter.

    If other links slide on the frame too, all the strokes are named alike, by their links.
    """
    pair = linkage.structure.frame_pair(linkage.output)
    if pair and pair.point:
        return Symbol("ψ")
    pairs = [linkage.structure.frame_pair(link.number) for link in linkage.mechanism.moving]
    if sum(1 for each in pairs if each and not each.point) > 1:
        return Symbol("s", f"{linkage.output}max")
    return Symbol("s", "max") if _is_point(linkage, "H") else Symbol("H")


def coordinate(mechanism: Mechanism) -> Symbol:
    """Return the driver's coordinate: φ₁ for a crank, s₁₀ for a slider, s₂₃ for link 2 in cylinder 3."""
    drive = mechanism.drive
    slide = mechanism.links[drive.link].slides
    if drive.stroke is None or slide is None:
        return Symbol("φ", str(drive.link))
    return Symbol("s", pair_index(drive.link, slide.on))


def time_ratio(linkage: Linkage) -> Symbol:
    """Return K, with an index if a point has that letter."""
    return Symbol("K", "v" if _is_point(linkage, "K") else "")


def _is_point(linkage: Linkage, name: str) -> bool:
    return name == linkage.driver.pin.name or any(name in link.points for link in linkage.mechanism.moving)


def magnitude(symbol: Symbol) -> Symbol:
    """Return a vector's symbol without its bar."""
    return replace(symbol, bar=False)


def pair_index(source: int, link: int) -> str:
    return f"{source}{link}" if max(source, link) < 10 else f"{source},{link}"


def action(action: Action, mechanism: Mechanism, words: Words) -> Symbol:
    """Return a force with its bar, or a moment: G₂, Fᵢ₂, Mᵢ₂, R₁₂ⁿ, F₅."""
    is_force = isinstance(action, Force)
    letter = "F" if is_force else "M"
    if action.kind == "reaction":
        part = _SUPERSCRIPTS.get(action.part, "") if isinstance(action, Force) else ""
        return Symbol("R" if is_force else "M", pair_index(action.source, action.link), part, is_force)
    if action.kind == "weight":
        return Symbol("G", str(action.link), bar=True)
    if action.kind == "inertia":
        return Symbol(letter, words.plain("linkage.index.inertia") + str(action.link), bar=is_force)
    if action.kind == "balancing":
        own, link = words.plain("linkage.index.balancing"), mechanism.drive.link
        if action.source == link:  # the opposite force, on the cylinder of a driving piston
            return Symbol("F′", own, bar=True)
        return Symbol(letter, own if action.link == link else f"{own}{action.link}", bar=is_force)
    alike = [
        number
        for number, load in enumerate(mechanism.loads, 1)
        if load.link == action.link and (load.point is not None) == is_force
    ]
    serial = f".{alike.index(action.source) + 1}" if len(alike) > 1 else ""
    # The index of a moment on link 12 is not that of a pair, so no habit may turn it round.
    return Symbol(letter, f"{action.link}{serial}", bar=is_force, is_final=not is_force)


def lever_force(force: LeverForce, mechanism: Mechanism, words: Words) -> Symbol:
    """Return a force's symbol on the lever. A couple's are F′ and F″, with the moment as their index."""
    symbol = action(force.action, mechanism, words)
    return Symbol("F" + "′″"[force.couple - 1], "M" + symbol.sub, bar=True) if force.couple else symbol


def group_kind(group: Group, words: Words) -> Rich:
    return joined(", ", group_classification(group, words))


def group_classification(group: Group, words: Words) -> list[Rich]:
    kind = [words("linkage.structure.kind", kind=group.kind)] if group.kind else []
    return [words("linkage.structure.group", rank=ROMAN[group.assur_class], order=group.order), *kind]
