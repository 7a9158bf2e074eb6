"""The second point of a link that turns with another, laid off from its only known point."""

from collections.abc import Iterator

from planplot.note.document import Block, Calculation, Paragraph
from planplot.subjects.linkage.chapters.dimensions import line_name
from planplot.subjects.linkage.chapters.plan_text import SHORTEST, PlanText
from planplot.subjects.linkage.chapters.turning import epsilon_step, omega_step
from planplot.subjects.linkage.figures import notation
from planplot.subjects.linkage.figures.carried import carried_equation
from planplot.text.rich import Inline, rich


def second_point(plan: PlanText, link: int) -> Iterator[Block]:
    note, point = plan.note, plan.seconds[link]
    equation = carried_equation(note.motion, link, point, plan.kind)
    base, mate = equation.start, note.motion.links[link].turns_with
    rate = note.omega if plan.kind == "v" else note.epsilon
    arm, start = note.length(base, point), plan.image(base)
    ends: dict[str, Inline] = {"point": notation.point(point), "about": notation.point(base)}
    rates = rich(rate(link).symbol, " = ", rate(mate).symbol)
    yield Paragraph(plan.phrase("carried", link=link, mate=mate, rates=rates, **ends))
    yield plan.equation(point, equation)
    for term in equation.terms:
        size, is_normal = plan.size(term), term.kind == "normal"
        end = notation.term_end(term) if is_normal else plan.image(point)
        segment = plan.segment(start, end, term.vector[0])
        is_visible = (segment.value or 0) >= SHORTEST
        if is_normal:
            way = plan.phrase("normal", size=size.symbol, **ends)
        else:
            way = plan.phrase("across", size=size.symbol, line=line_name(base, point), rate=rate(mate).symbol)
        laid = "note_motion.acceleration.laid" if is_visible else "note_motion.acceleration.too_short"
        yield Paragraph(rich(way, " ", note.words(laid, start=start, end=end)))
        if term.kind == "tangential" and mate not in plan.accelerated:
            plan.accelerated.add(mate)
            yield epsilon_step(note, mate)
        elif mate not in plan.turned:
            plan.turned.add(mate)
            yield omega_step(note, mate)
        yield Calculation(size, (note.omega(mate) ** 2 if is_normal else rate(mate)) * arm)
        if is_visible:
            yield Calculation(segment, size / plan.scale)
        start = end
    yield Calculation(note.absolute(point, plan.kind), plan.from_pole(point) * plan.scale)
    plan.reached.add(point)
