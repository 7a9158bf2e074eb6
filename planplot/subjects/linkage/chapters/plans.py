"""The velocity and acceleration plans, explained equation by equation."""

from collections.abc import Iterator
from dataclasses import replace

from planplot.note.document import (
    Block,
    Calculation,
    Conclusion,
    Heading,
    Paragraph,
    Picture,
    System,
    figure_number,
)
from planplot.note.formula import PI, sqrt, var
from planplot.subjects.linkage.chapters.context import LinkageNote
from planplot.subjects.linkage.chapters.lead_link import lead_rate
from planplot.subjects.linkage.chapters.plan_text import SHORTEST, PlanText
from planplot.subjects.linkage.chapters.similarity import further_points
from planplot.subjects.linkage.chapters.sliding_driver import (
    cylinder_start,
    is_given,
    point_under,
    slider_start,
)
from planplot.subjects.linkage.chapters.turning import omega_step
from planplot.subjects.linkage.figures import notation
from planplot.subjects.linkage.figures.plans import has_plan
from planplot.subjects.linkage.solve.motion import PlanPoint, PlanStep, Term, VectorEquation
from planplot.text.rich import Inline, Rich, Symbol, joined, rich


def velocity_section(note: LinkageNote) -> Iterator[Block]:
    return _section(note, "v")


def acceleration_section(note: LinkageNote) -> Iterator[Block]:
    return _section(note, "a")


def _section(note: LinkageNote, kind: notation.Quantity) -> Iterator[Block]:
    name = notation.PLAN_NAMES[kind]
    yield Heading(note.words(f"note_motion.{name}.title"))
    if not has_plan(note.mechanism, note.motion, kind):
        yield Paragraph(note.words(f"kinematics.note.no_{name}"))
        return
    plan = PlanText(note, kind)
    steps = [step for stage in note.motion.stages for step in stage.acceleration]
    kinds = {term.kind for step in steps for equation in step.equations for term in equation.terms}
    marks = [note.words(f"note_motion.marks.{mark}") for mark in ("relative", "coriolis") if mark in kinds]
    method = "method" if has_plan(note.mechanism, note.motion, "v") else "method_alone"
    yield Paragraph(plan.phrase(method, figure=figure_number(plan.key), sliding=rich(*marks)))
    if note.mechanism.drive.rates_found:
        rate = note.equals(note.driver_rates()[0 if kind == "v" else 1])
        yield Paragraph(
            note.words("found_motion.rate", rate=rate, section=note.words("transient.title.motion"))
        )
    yield Picture(plan.key)
    for stage in note.motion.stages:
        for step in stage.velocity if plan.kind == "v" else stage.acceleration:
            if stage.group.is_driver:
                yield from lead_rate(plan)
                yield from slider_start(plan, step.point) if note.lead.slides else _crank(plan, step)
            elif stage.group.driven:
                yield cylinder_start(plan, step.equations[0])
                yield from _crossing(plan, step)
                yield from point_under(plan, step.equations[0])
            elif len(step.equations) > 1:
                yield from _crossing(plan, step)
            else:
                lead = f"passive.note.{plan.key}" if stage.group.is_passive else f"triad.{plan.key}.leg"
                yield from _one_equation(plan, step, lead)
            plan.reached.add(step.point)
    moving = [point for point in note.motion.plan_points if point in note.shown]
    centres = {link.centre_name for link in note.mechanism.moving}
    yield from further_points(plan, sorted(moving, key=lambda point: point.name in centres))
    fastest = max(moving, key=lambda point: round(abs(note.vector(point, plan.kind)), 9), default=None)
    if fastest and (greatest := note.absolute(fastest, plan.kind)).value:
        yield Conclusion(plan.phrase("conclusion", point=notation.point(fastest), size=note.equals(greatest)))


def _crank(plan: PlanText, step: PlanStep) -> Iterator[Block]:
    """Find the velocity or the acceleration of the crank's pin, and lay it off."""
    note, pin, (pivot, terms) = plan.note, step.point, step.equations[0]
    absolute, drive = note.absolute(pin, plan.kind), note.mechanism.drive
    link = note.lead.link
    arm, omega, epsilon = note.length(pivot, pin), note.omega(link), note.epsilon(link)
    names: dict[str, Inline] = {
        "link": str(link),
        "pin": notation.point(pin),
        "pivot": notation.point(pivot),
        "scale": note.equals(plan.scale),
    }
    if plan.kind == "v":
        if drive.mean_omega is not None:
            rates = joined("; ", map(note.equals, (omega, epsilon)))
            section = note.words("dynamics_note.heading.motion")
            yield Paragraph(note.words("true_motion.rates", rates=rates, section=section))
        elif drive.rpm and not note.found.speed:
            rpm = var(Symbol("n", str(note.crank)), abs(drive.rpm), "rpm")
            yield Paragraph(plan.phrase("omega", rpm=rpm.symbol))
            yield Calculation(omega, PI * rpm / 30)
        sense = note.sense(note.motion.links[link].omega[0])
        yield Paragraph(plan.phrase("crank", omega=note.equals(omega), sense=sense, **names))
        yield Calculation(absolute, omega * arm)
    elif epsilon.value:
        normal, tangential = map(plan.size, terms)
        pole, bend, image = plan.image(pivot), notation.term_end(terms[0]), plan.image(pin)
        yield Paragraph(plan.phrase("crank_gaining", epsilon=note.equals(epsilon), **names))
        yield Calculation(normal, omega**2 * arm)
        yield Calculation(plan.segment(pole, bend, terms[0].vector[0]), normal / plan.scale)
        yield Calculation(tangential, epsilon * arm)
        yield Calculation(plan.segment(bend, image, terms[1].vector[0]), tangential / plan.scale)
        yield Calculation(absolute, sqrt(normal**2 + tangential**2))
        return
    else:
        yield Paragraph(plan.phrase("crank", epsilon=epsilon.symbol, **names))
        yield Calculation(absolute, omega**2 * arm)
    yield Calculation(plan.from_pole(pin), absolute / plan.scale)


def _crossing(plan: PlanText, step: PlanStep) -> Iterator[Block]:
    """Find a point from its two equations: lay off the known terms, and cross the lines of the others."""
    note, point, image = plan.note, step.point, plan.image(step.point)
    yield from further_points(plan, [start for start, _ in step.equations])
    first, second = (_route_text(note, equation) for equation in step.equations)
    special = any(stage.special and stage.special.point == point for stage in note.motion.stages)
    lead = f"triad.{plan.key}.special" if special else f"note_motion.{plan.key}.routes"
    crossing = f"triad.{plan.key}.crossing" if special else f"note_motion.{plan.key}.crossing"
    yield Paragraph(note.words(lead, point=notation.point(point), first=first, second=second))
    yield System([plan.equation(point, equation) for equation in step.equations], f"{plan.key}-{point}")

    lines, measured = [], []
    for start, terms in step.equations:
        yield from _known_terms(plan, start, terms)
        reached, last = _last_point(plan, start, terms), terms[-1]
        lines.append(note.words("note_motion.line", point=reached, line=plan.line(last)))
        if not (last.kind in ("sliding", "relative") and note.fixed(start)):  # else it is the whole vector
            measured.append(_measured(plan, last, reached, image))
    both = note.words("note_motion.lines", first=lines[0], second=lines[1])
    yield Paragraph(note.words(crossing, lines=both, image=image), explains=True)
    yield Calculation(note.absolute(point, plan.kind), plan.from_pole(point) * plan.scale)
    yield from () if special else measured


def _one_equation(plan: PlanText, step: PlanStep, lead: str) -> Iterator[Block]:
    """Close the equation of a triad's leg or of a passive link, both of whose ends similarity can give."""
    point, (equation,) = step
    yield from further_points(plan, [equation.start, point])
    yield Paragraph(plan.note.words(lead, point=notation.point(point)))
    yield plan.equation(point, equation)
    if known := list(_known_terms(plan, *equation)):
        yield from known
        yield Paragraph(plan.note.words("note_motion.closing"), explains=True)
    yield _measured(plan, equation.terms[-1], _last_point(plan, *equation), plan.image(point))


def _last_point(plan: PlanText, start: PlanPoint, terms: tuple[Term, ...]) -> Symbol:
    """Return the point of the plan at which an equation's known terms end."""
    known = [term for term in terms if term.known]
    return notation.term_end(known[-1]) if known else plan.image(start)


def _measured(plan: PlanText, term: Term, start: Symbol, end: Symbol) -> Calculation:
    return Calculation(plan.size(term), plan.segment(start, end, term.vector[0]) * plan.scale)


def _route_text(note: LinkageNote, equation: VectorEquation) -> Rich:
    """Return the words for how an equation reaches its point: by turning or by sliding."""
    start, term = equation.start, equation.terms[-1]
    sliding = "guide" if note.fixed(start) else "glide"
    key = "turn" if term.kind in ("turning", "tangential") else sliding
    if given := next(filter(is_given, equation.terms), None):
        points = {"under": notation.point(given.about), "about": notation.point(start)}
        return note.words("sliding.note.route", link=term.link, **points)
    return note.words(f"note_motion.route.{key}", link=term.link, about=notation.point(start))


def _known_terms(plan: PlanText, start: PlanPoint, terms: tuple[Term, ...]) -> Iterator[Block]:
    """Find an equation's normal and Coriolis accelerations from the velocities, and lay each off once."""
    for index, term in enumerate(terms):
        if term.known and notation.term(term) not in plan.laid_off:
            plan.laid_off.add(notation.term(term))
            yield from _known_term(plan, term, _last_point(plan, start, terms[:index]))


def _known_term(plan: PlanText, term: Term, start: Symbol) -> Iterator[Block]:
    note, size, end = plan.note, plan.size(term), notation.term_end(term)
    segment = plan.segment(start, end, term.vector[0])
    visible = (segment.value or 0) >= SHORTEST
    if is_given(term):
        key = "sliding.note.laid" if visible else "sliding.note.not_laid"
        yield Paragraph(note.words(key, vector=notation.term(term), start=start, end=end))
        yield from [Calculation(segment, size / plan.scale)] if visible else ()
        return
    name = Symbol("v", notation.index(term.point, term.about))
    speed = note.quantity(name, note.vector(term.point, "v") - note.vector(term.about, "v"), "m/s")
    turning = note.motion.links[term.link].turns_with
    omega, arm = note.omega(turning), note.length(term.about, term.point)
    ends = {"point": notation.point(term.point), "about": notation.point(term.about)}
    lead = plan.phrase(term.kind, size=size.symbol, speed=replace(name, bar=True), omega=omega.symbol, **ends)
    laid = plan.phrase("laid" if visible else "too_short", start=start, end=end)
    yield Paragraph(rich(lead, " ", laid))
    # The velocity plan gives no speed about a triad's hinges for its special point, which may even be on one.
    by_speed = term.kind == "normal" and not term.repeated and arm.value
    if not by_speed and turning not in plan.turned:
        plan.turned.add(turning)
        yield omega_step(note, turning)
    if term.kind == "coriolis":
        yield Calculation(size, 2 * omega * speed)
    else:
        yield Calculation(size, speed**2 / arm if by_speed else omega**2 * arm)
    if visible:
        yield Calculation(segment, size / plan.scale)
