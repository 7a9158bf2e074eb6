"""Zhukovsky's lever: the turned velocity plan with every force at its point."""

import math
from collections.abc import Iterator, Sequence

from planplot.drawing.bounds import bounds
from planplot.drawing.detail import NUMERALS, add_detail, cut_out
from planplot.drawing.figure import Figure
from planplot.drawing.primitives import Circle
from planplot.drawing.statics import Balanced
from planplot.subjects.linkage.figures import notation
from planplot.subjects.linkage.figures.bodies import Bodies
from planplot.subjects.linkage.figures.free_bodies import is_significant
from planplot.subjects.linkage.figures.lever_crowds import Crowd, find_crowds
from planplot.subjects.linkage.figures.loading import Arm, Loading, arms_footnote, printed_arm
from planplot.subjects.linkage.figures.plans import Plan, vertices
from planplot.subjects.linkage.solve.analysis import Analysis
from planplot.subjects.linkage.solve.lever import LeverForce
from planplot.text.rich import Rich, Symbol, joined, rich
from planplot.text.wording import Words

_NEGLIGIBLE = 1e-7  # of the speed of the crank's pin
PAPER_PRICES = (1.0, 2.0, 4.0, math.inf)  # of the details: the usual one, and those for a lack of room
_PRICE_OF_NEED = 4.0  # a detail that is worth this cannot be left out
# Millimetres.
_NEAR_POLE = 25.0  # the arms of such forces crowd at the pole
_TALL_DETAIL, _TALL_BESIDE_DETAIL = 110.0, 140.0  # a detail and the main view, with their arms
_NARROW_BESIDE_DETAIL = 70.0
_NAME_ROOM = 6.0  # between two named points
_SHORTEST_ARM = 1.5  # that can be dimensioned


def lever_arm(force: Symbol) -> Symbol:
    """Return the name of a force's arm. The prime tells it from the arm of that force on its group."""
    return Symbol("h′", force.base + force.sub)


def arm_speed(analysis: Analysis, force: LeverForce) -> float:
    """Return a force's arm about the pole, in m/s; zero if it is only rounding."""
    arm = float(abs(force.moment[0] / force.vector[0]))
    return arm if arm > _NEGLIGIBLE * abs(analysis.lever.balancing.tip[0]) else 0.0


def acting_forces(analysis: Analysis) -> list[LeverForce]:
    lever = analysis.lever
    forces = (lever.balancing, lever.counterforce, *lever.forces)
    return [force for force in forces if force and is_significant(analysis, force.action)]


def has_lever(analysis: Analysis) -> bool:
    """Tell whether any force has a moment about the pole."""
    return any(arm_speed(analysis, force) for force in acting_forces(analysis))


def lever_figure(
    analysis: Analysis,
    bodies: Bodies,
    scale: float,
    words: Words,
    price: float = PAPER_PRICES[0],
    narrow: bool = False,
) -> Figure:
    """Draw the lever, with a detail of each crowded place that is worth its paper at this `price`.

    A `narrow` lever keeps its arms close to its sides, and may be taller for that.
    """
    figure = Figure("LEVER", words("linkage.title.lever"), [words.scale("v", scale, "m/s")])
    figure.marks.append(Balanced(pivoted=True))
    figure.footnotes.append(rich(joined(". ", _explanations(analysis, scale, words)), "."))
    forces, crowds = _shown_forces(analysis), _crowds(analysis, bodies, scale, price)

    def held(crowd: Crowd) -> list[LeverForce]:
        return [force for force in forces if crowd.holds(complex(force.tip[0]) / scale)]

    plan = _plan(figure, analysis, bodies, scale)
    _leave_names_to_details(figure, crowds, complex(analysis.lever.balancing.tip[0]) / scale)

    main = Loading(figure, plan.segments, 0.0, scale, thin=True)
    if narrow:
        main.widest = _NARROW_BESIDE_DETAIL
    elif crowds:  # the figure is then too wide to pass the title block
        main.tallest = _TALL_BESIDE_DETAIL
    enlarged = {id(force) for crowd in crowds for force in held(crowd)}
    for force in forces:
        if id(force) not in enlarged or force.action.kind in ("balancing", "load"):
            _draw_force(main, analysis, force, words, repeated=id(force) in enlarged)
    main.explain_ties(words)
    at_pole = {id(force) for crowd in crowds if crowd.holds(0j) for force in held(crowd)}
    with_arms = [force for force in forces if id(force) not in at_pole]
    undrawn = main.arms(0j, _arms(analysis, with_arms, scale, words), _SHORTEST_ARM)
    if is_significant(analysis, analysis.lever.balancing.action):
        start, arm = _balancing_arm(analysis, scale, words)
        main.arms(start, [arm], _SHORTEST_ARM)

    body = bounds(figure.items)
    for name, crowd in zip(NUMERALS, crowds, strict=False):
        detail, not_in_detail = _detail(analysis, bodies, crowd, scale, held(crowd), words)
        undrawn += not_in_detail
        figure.notes += [note for note in detail.notes if note not in figure.notes]
        around = Circle(crowd.centre, crowd.radius)
        add_detail(figure, around, detail, name, words.scale("v", crowd.scale, "m/s"), body)
    in_detail = _arms(analysis, [force for force in forces if id(force) in at_pole], scale, words)
    missing = [arm.name for arm in undrawn]
    enlarged_arms = [arm for arm in in_detail if arm.name not in missing]
    short_arms = [arm for arm in _arms(analysis, forces, scale, words) if arm.name in missing]
    for key, arms in (("lever", enlarged_arms), ("short", short_arms)):
        if arms:
            figure.footnotes.append(arms_footnote(key, [(arm.name, arm.length(0j)) for arm in arms], words))
    return figure


def needs_detail(analysis: Analysis, bodies: Bodies, scale: float) -> bool:
    """Tell whether some place is too crowded to be read without its detail."""
    return bool(_crowds(analysis, bodies, scale, _PRICE_OF_NEED))


def _crowds(analysis: Analysis, bodies: Bodies, scale: float, price: float) -> list[Crowd]:
    """Return the places that get a detail."""
    forces, turn = _shown_forces(analysis), complex(analysis.lever.turn[0])
    corners = [turn * at / scale for at in (0j, *vertices(bodies, analysis.virtual, 0, "v"))]
    named = dict.fromkeys(complex(round(at.real, 3), round(at.imag, 3)) for at in corners)
    tips = [complex(force.tip[0]) / scale for force in forces]
    arms = [0j for force in forces if _has_arm(analysis, force) and abs(force.tip[0]) < _NEAR_POLE * scale]
    return find_crowds([*named, *tips, *arms], scale, price)


def _leave_names_to_details(figure: Figure, crowds: Sequence[Crowd], pin: complex) -> None:
    """Drop the names of a crowd's points that lie too close, except the pole's and the driver's pin's."""
    points = [label.anchor for label in figure.labels]
    kept = (0j, min(points, key=lambda at: abs(at - pin)))
    close = [at for at in points if sum(abs(at - other) < _NAME_ROOM for other in points) > 1]
    unnamed = [at for at in close if at not in kept and any(crowd.holds(at) for crowd in crowds)]
    figure.labels = [label for label in figure.labels if label.anchor not in unnamed]


def _explanations(analysis: Analysis, scale: float, words: Words) -> Iterator[Rich]:
    """Yield the sentences that tell how the lever is made."""
    lever, mechanism, forces = analysis.lever, analysis.mechanism, _shown_forces(analysis)
    yield words("linkage.lever.cw" if lever.turn[0].imag < 0 else "linkage.lever.ccw")
    if analysis.virtual is not analysis.motion:
        yield words("linkage.lever.at_rest")
    if len(forces) < len(acting_forces(analysis)):
        yield words("force_sheet.at_pole")
    if any(force.couple for force in forces):
        yield words("force_sheet.couples")
    for link in sorted({force.action.link for force in forces if force.couple}):
        if (mate := analysis.virtual.links[link].turns_with) != link:
            yield words("force_sheet.carried_couple", link=link, mate=mate)
    if not is_significant(analysis, lever.balancing.action):
        return
    start, arm = _balancing_arm(analysis, scale, words)
    pivot = notation.image(analysis.driver.pivot) if start else notation.POLES["v"]
    segment = rich("[", pivot, notation.image(analysis.driver.pin), "]")
    length = rich(arm.name, " = ", segment, " = ", printed_arm(arm.length(start), words))
    force = notation.lever_force(lever.balancing, mechanism, words)
    if counter := lever.counterforce:
        opposite, link = notation.lever_force(counter, mechanism, words), counter.action.link
        yield words("force_sheet.balancing_couple", force=force, opposite=opposite, link=link, arm=length)
    else:
        yield words("force_sheet.balancing_arm", force=force, arm=length)


def _shown_forces(analysis: Analysis) -> list[LeverForce]:
    """Return the forces to draw. If several act at the pole, they are left out."""
    forces, usual = acting_forces(analysis), abs(analysis.lever.balancing.tip[0])
    off_pole = [force for force in forces if abs(force.tip[0]) > _NEGLIGIBLE * usual]
    return off_pole if len(forces) - len(off_pole) > 1 else forces


def _detail(
    analysis: Analysis,
    bodies: Bodies,
    crowd: Crowd,
    scale: float,
    forces: Sequence[LeverForce],
    words: Words,
) -> tuple[Figure, list[Arm]]:
    """Draw a crowded place of the lever, with its forces, and with their arms if it holds the pole.

    Return also the arms that are too short to be drawn even there.
    """
    whole, centre = Figure("LEVER"), crowd.centre * scale / crowd.scale
    plan = _plan(whole, analysis, bodies, crowd.scale)
    detail = cut_out(whole, centre, crowd.detail_radius)
    segments = [(start - centre, end - centre) for start, end in plan.segments]
    loading = Loading(detail, segments, 0.0, crowd.scale, origin=-centre, thin=True)
    loading.tallest = _TALL_DETAIL
    for force in forces:
        _draw_force(loading, analysis, force, words)
    loading.explain_ties(words)
    arms = [arm._replace(at=arm.at - centre) for arm in _arms(analysis, forces, crowd.scale, words)]
    undrawn = loading.arms(-centre, arms, _SHORTEST_ARM) if crowd.holds(0j) else []
    detail.add(Circle(0j, crowd.detail_radius))
    return detail, undrawn


def _plan(figure: Figure, analysis: Analysis, bodies: Bodies, scale: float) -> Plan:
    plan = Plan(bodies, analysis.virtual, 0, "v", complex(analysis.lever.turn[0]) / scale)
    plan.draw_as_lever(figure)
    return plan


def _draw_force(
    loading: Loading, analysis: Analysis, force: LeverForce, words: Words, repeated: bool = False
) -> None:
    name = notation.lever_force(force, analysis.mechanism, words)
    at = loading.origin + complex(force.tip[0]) / loading.scale
    loading.force(name, at, complex(force.vector[0]), repeated=repeated)


def _has_arm(analysis: Analysis, force: LeverForce) -> bool:
    """Tell whether a force has an arm of its own about the pole. A couple's is a side of the plan."""
    return not force.couple and force.action.kind != "balancing" and bool(arm_speed(analysis, force))


def _arm(analysis: Analysis, force: LeverForce, scale: float, words: Words) -> Arm:
    name = lever_arm(notation.lever_force(force, analysis.mechanism, words))
    return Arm(name, complex(force.tip[0]) / scale, complex(force.vector[0]))


def _arms(analysis: Analysis, forces: Sequence[LeverForce], scale: float, words: Words) -> list[Arm]:
    return [_arm(analysis, force, scale, words) for force in forces if _has_arm(analysis, force)]


def _balancing_arm(analysis: Analysis, scale: float, words: Words) -> tuple[complex, Arm]:
    """Return where the balancing force's arm starts, and the arm. A cylinder's is that of its couple."""
    counter = analysis.lever.counterforce
    start = complex(counter.tip[0]) / scale if counter else 0j
    return start, _arm(analysis, analysis.lever.balancing, scale, words)
