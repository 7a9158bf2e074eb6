"""The velocity and acceleration plans, told equation by equation."""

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
from planplot.subjects.linkage.chapters.plan_reading import PlanReading
from planplot.subjects.linkage.chapters.reading import Reading, explained
from planplot.subjects.linkage.chapters.similarity import further_point, further_points
from planplot.subjects.linkage.chapters.turning import omega_step
from planplot.subjects.linkage.figures import notation
from planplot.subjects.linkage.solve.motion import PlanStep, Term, VectorEquation
from planplot.text.rich import Rich, Symbol, joined


def velocity_section(read: Reading) -> Iterator[Block]:
    return _section(PlanReading(read, "v"))


def acceleration_section(read: Reading) -> Iterator[Block]:
    return _section(PlanReading(read, "a"))


def _section(plan: PlanReading) -> Iterator[Block]:
    read = plan.read
    yield Heading(plan.say("title"))
    yield Paragraph(plan.say("method", figure=figure_number(plan.key)))
    yield Picture(plan.key)
    for stage in read.motion.stages:
        yield read.subheading(stage.group)
        for step in stage.velocity if plan.kind == "v" else stage.acceleration:
            told = _crank if stage.group.is_driver else _crossing if len(step.equations) > 1 else _leg
            yield from told(plan, step)
            plan.found.add(step.point)
        for link in stage.group.links:
            yield from further_points(plan, link, (s for s in read.motion.points_of[link] if s in read.shown))
    moving = [spot for spot in read.motion.plan_points if spot in read.shown]
    fastest = max(moving, key=lambda spot: round(abs(read.vector(spot, plan.kind)), 9), default=None)
    if fastest and (greatest := read.absolute(fastest, plan.kind)).value:
        yield Conclusion(plan.say("conclusion", point=notation.point(fastest), size=read.equals(greatest)))


def _crank(plan: PlanReading, step: PlanStep) -> Iterator[Block]:
    read, pin, (pivot, terms) = plan.read, step.point, step.equations[0]
    whole, drive = read.absolute(pin, plan.kind), read.mechanism.drive
    arm = explained(read.length(pivot, pin), read.words("note_motion.crank_length"))
    omega = explained(read.omega(read.crank), read.words("note_motion.crank_omega"))
    names = {"pin": notation.point(pin), "pivot": notation.point(pivot)}
    if plan.kind == "v":
        if drive.rpm:
            yield Paragraph(plan.say("omega"))
            yield Calculation(
                omega, PI * var(Symbol("n", str(read.crank)), abs(drive.rpm), "rpm", plan.say("rpm")) / 30
            )
        yield Paragraph(
            plan.say("crank" if omega.value else "at_rest", sense=read.sense(drive.sense), **names)
        )
        yield Calculation(whole, omega * arm, "crank-velocity")
    elif (epsilon := read.epsilon(read.crank)).value:
        normal, tangential = map(plan.size, terms)
        yield Paragraph(plan.say("crank_gaining", **names))
        yield Calculation(normal, omega**2 * arm)
        yield Calculation(tangential, explained(epsilon, plan.say("crank_epsilon")) * arm)
        yield Calculation(whole, sqrt(normal**2 + tangential**2))
    else:
        yield Paragraph(plan.say("crank", **names))
        yield Calculation(whole, omega**2 * arm, "crank-acceleration")
    yield Paragraph(plan.say("scale", scale=read.equals(plan.scale), size=whole.symbol))
    yield Calculation(plan.from_pole(pin), whole / plan.scale)


def _crossing(plan: PlanReading, step: PlanStep) -> Iterator[Block]:
    """A point that two equations reach: the known terms are laid off, and two lines cross."""
    read, point, image = plan.read, step.point, plan.image(step.point)
    for start, _ in step.equations:
        yield from further_point(plan, start)
    first, second = (_route(read, equation) for equation in step.equations)
    special = any(stage.special and stage.special.point == point for stage in read.motion.stages)
    lead, crossing = (
        (f"triad.{plan.key}.special", f"triad.{plan.key}.crossing")
        if special
        else (f"note_motion.{plan.key}.routes", f"note_motion.{plan.key}.crossing")
    )
    yield Paragraph(read.words(lead, point=notation.point(point), first=first, second=second))
    yield System([plan.equation(point, equation) for equation in step.equations], f"{plan.key}-{point}")

    lines, measured = [], []
    for start, terms in step.equations:
        reached = plan.image(start)
        for term in (term for term in terms if term.known):
            yield from _known(plan, term, reached)
            reached = notation.term_end(term)
        last = terms[-1]
        lines.append(read.words("note_motion.line", point=reached, line=plan.line(last)))
        if not (last.kind in ("sliding", "relative") and read.fixed(start)):  # else it is the whole vector
            measured.append(
                Calculation(plan.size(last), plan.segment(reached, image, last.vector[0]) * plan.scale)
            )
    yield Paragraph(read.words(crossing, lines=joined(", ", lines), image=image))
    yield Calculation(read.absolute(point, plan.kind), plan.from_pole(point) * plan.scale)
    yield from () if special else measured


def _leg(plan: PlanReading, step: PlanStep) -> Iterator[Block]:
    """A point of a triad's base link follows by similarity, and then the equation of its leg is closed."""
    point, (equation,) = step
    yield from further_point(plan, point)
    yield Paragraph(plan.read.words(f"triad.{plan.key}.leg", point=notation.point(point)))
    yield plan.equation(point, equation)
    *laid, last = equation.terms
    reached = notation.term_end(laid[-1]) if laid else plan.image(equation.start)
    yield Calculation(plan.size(last), plan.segment(reached, plan.image(point), last.vector[0]) * plan.scale)


def _route(read: Reading, equation: VectorEquation) -> Rich:
    start, term = equation.start, equation.terms[-1]
    key = "turn" if term.kind in ("turning", "tangential") else "guide" if read.fixed(start) else "glide"
    return read.words(f"note_motion.route.{key}", link=term.link, about=notation.point(start))


def _known(plan: PlanReading, term: Term, start: Symbol) -> Iterator[Block]:
    """A normal or Coriolis acceleration, from the velocities, and its segment from the point `start`."""
    read, size = plan.read, plan.size(term)
    name = Symbol("v", notation.index(term.point, term.about))
    speed = read.quantity(name, read.vector(term.point, "v") - read.vector(term.about, "v"), "m/s")
    if term.kind == "normal":
        ends = {"point": notation.point(term.point), "about": notation.point(term.about)}
        yield Paragraph(plan.say("normal_lead", size=size.symbol, speed=name, **ends))
        arm = read.length(term.about, term.point)  # a special point may fall on a hinge
        yield Calculation(size, speed**2 / arm if arm.value else read.omega(term.link) ** 2 * arm)
    else:
        turning = read.motion.links[term.link].turns_with
        omega = read.omega(turning)
        yield Paragraph(
            plan.say("coriolis_lead", size=size.symbol, speed=replace(name, bar=True), omega=omega.symbol)
        )
        if turning != read.crank:
            yield omega_step(read, turning)
        yield Calculation(size, 2 * omega * speed)
    yield Calculation(plan.segment(start, notation.term_end(term), term.vector[0]), size / plan.scale)
