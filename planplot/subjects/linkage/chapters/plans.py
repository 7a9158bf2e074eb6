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
from planplot.subjects.linkage.chapters.context import LinkageNote, with_meaning
from planplot.subjects.linkage.chapters.plan_text import PlanText
from planplot.subjects.linkage.chapters.similarity import further_point, further_points
from planplot.subjects.linkage.chapters.turning import omega_step
from planplot.subjects.linkage.figures import notation
from planplot.subjects.linkage.solve.motion import PlanStep, Term, VectorEquation
from planplot.text.rich import Rich, Symbol, joined


def velocity_section(note: LinkageNote) -> Iterator[Block]:
    return _section(PlanText(note, "v"))


def acceleration_section(note: LinkageNote) -> Iterator[Block]:
    return _section(PlanText(note, "a"))


def _section(plan: PlanText) -> Iterator[Block]:
    note = plan.note
    yield Heading(plan.phrase("title"))
    yield Paragraph(plan.phrase("method", figure=figure_number(plan.key)))
    yield Picture(plan.key)
    for stage in note.motion.stages:
        yield note.subheading(stage.group)
        for step in stage.velocity if plan.kind == "v" else stage.acceleration:
            if stage.group.is_driver:
                yield from _crank(plan, step)
            elif len(step.equations) > 1:
                yield from _crossing(plan, step)
            else:
                lead = f"passive.note.{plan.key}" if stage.group.is_passive else f"triad.{plan.key}.leg"
                yield from _one_equation(plan, step, lead)
            plan.reached.add(step.point)
        for link in stage.group.links:
            shown = [point for point in note.motion.points_of[link] if point in note.shown]
            yield from further_points(plan, link, shown)
    moving = [point for point in note.motion.plan_points if point in note.shown]
    fastest = max(moving, key=lambda point: round(abs(note.vector(point, plan.kind)), 9), default=None)
    if fastest and (greatest := note.absolute(fastest, plan.kind)).value:
        yield Conclusion(plan.phrase("conclusion", point=notation.point(fastest), size=note.equals(greatest)))


def _crank(plan: PlanText, step: PlanStep) -> Iterator[Block]:
    """Find the velocity or the acceleration of the crank's pin, and its segment on the plan."""
    note, pin, (pivot, terms) = plan.note, step.point, step.equations[0]
    absolute, drive = note.absolute(pin, plan.kind), note.mechanism.drive
    arm = with_meaning(note.length(pivot, pin), note.words("note_motion.crank_length"))
    omega = with_meaning(note.omega(note.crank), note.words("note_motion.crank_omega"))
    names = {"pin": notation.point(pin), "pivot": notation.point(pivot)}
    if plan.kind == "v":
        if drive.rpm:
            yield Paragraph(plan.phrase("omega"))
            rpm = var(Symbol("n", str(note.crank)), abs(drive.rpm), "rpm", plan.phrase("rpm"))
            yield Calculation(omega, PI * rpm / 30)
        key = "crank" if omega.value else "at_rest"
        yield Paragraph(plan.phrase(key, sense=note.sense(drive.sense), **names))
        yield Calculation(absolute, omega * arm, "crank-velocity")
    elif (epsilon := note.epsilon(note.crank)).value:
        normal, tangential = map(plan.size, terms)
        yield Paragraph(plan.phrase("crank_gaining", **names))
        yield Calculation(normal, omega**2 * arm)
        yield Calculation(tangential, with_meaning(epsilon, plan.phrase("crank_epsilon")) * arm)
        yield Calculation(absolute, sqrt(normal**2 + tangential**2))
    else:
        yield Paragraph(plan.phrase("crank", **names))
        yield Calculation(absolute, omega**2 * arm, "crank-acceleration")
    yield Paragraph(plan.phrase("scale", scale=note.equals(plan.scale), size=absolute.symbol))
    yield Calculation(plan.from_pole(pin), absolute / plan.scale)


def _crossing(plan: PlanText, step: PlanStep) -> Iterator[Block]:
    """Find a point from its two equations: lay off the known terms, and cross the lines of the others."""
    note, point, image = plan.note, step.point, plan.image(step.point)
    for start, _ in step.equations:
        yield from further_point(plan, start)
    first, second = (_route_text(note, equation) for equation in step.equations)
    special = any(stage.special and stage.special.point == point for stage in note.motion.stages)
    lead = f"triad.{plan.key}.special" if special else f"note_motion.{plan.key}.routes"
    crossing = f"triad.{plan.key}.crossing" if special else f"note_motion.{plan.key}.crossing"
    yield Paragraph(note.words(lead, point=notation.point(point), first=first, second=second))
    yield System([plan.equation(point, equation) for equation in step.equations], f"{plan.key}-{point}")

    lines, measured = [], []
    for start, terms in step.equations:
        reached = plan.image(start)
        for term in (term for term in terms if term.known):
            yield from _known_term(plan, term, reached)
            reached = notation.term_end(term)
        last = terms[-1]
        lines.append(note.words("note_motion.line", point=reached, line=plan.line(last)))
        if not (last.kind in ("sliding", "relative") and note.fixed(start)):  # else it is the whole vector
            measured.append(_measured(plan, last, reached, image))
    yield Paragraph(note.words(crossing, lines=joined(", ", lines), image=image))
    yield Calculation(note.absolute(point, plan.kind), plan.from_pole(point) * plan.scale)
    yield from () if special else measured


def _one_equation(plan: PlanText, step: PlanStep, lead: str) -> Iterator[Block]:
    """Close the equation of a triad's leg or of a passive link, both of whose ends similarity can give."""
    point, (equation,) = step
    yield from further_point(plan, equation.start)
    yield from further_point(plan, point)
    yield Paragraph(plan.note.words(lead, point=notation.point(point)))
    yield plan.equation(point, equation)
    *laid, last = equation.terms
    reached = notation.term_end(laid[-1]) if laid else plan.image(equation.start)
    yield _measured(plan, last, reached, plan.image(point))


def _measured(plan: PlanText, term: Term, start: Symbol, end: Symbol) -> Calculation:
    return Calculation(plan.size(term), plan.segment(start, end, term.vector[0]) * plan.scale)


def _route_text(note: LinkageNote, equation: VectorEquation) -> Rich:
    """Return the words for how an equation reaches its point: by turning or by sliding."""
    start, term = equation.start, equation.terms[-1]
    sliding = "guide" if note.fixed(start) else "glide"
    key = "turn" if term.kind in ("turning", "tangential") else sliding
    return note.words(f"note_motion.route.{key}", link=term.link, about=notation.point(start))


def _known_term(plan: PlanText, term: Term, start: Symbol) -> Iterator[Block]:
    """Find a normal or Coriolis acceleration from the velocities, and its segment from `start`."""
    note, size = plan.note, plan.size(term)
    name = Symbol("v", notation.index(term.point, term.about))
    speed = note.quantity(name, note.vector(term.point, "v") - note.vector(term.about, "v"), "m/s")
    if term.kind == "normal":
        ends = {"point": notation.point(term.point), "about": notation.point(term.about)}
        yield Paragraph(plan.phrase("normal_lead", size=size.symbol, speed=name, **ends))
        arm = note.length(term.about, term.point)  # a special point may fall on a hinge
        yield Calculation(size, speed**2 / arm if arm.value else note.omega(term.link) ** 2 * arm)
    else:
        turning = note.motion.links[term.link].turns_with
        omega = note.omega(turning)
        velocity = replace(name, bar=True)
        yield Paragraph(plan.phrase("coriolis_lead", size=size.symbol, speed=velocity, omega=omega.symbol))
        if turning != note.crank:
            yield omega_step(note, turning)
        yield Calculation(size, 2 * omega * speed)
    yield Calculation(plan.segment(start, notation.term_end(term), term.vector[0]), size / plan.scale)
