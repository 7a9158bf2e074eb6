"""The further points of a link whose motion is known, by the similarity theorem."""

from collections.abc import Iterable, Iterator

from planplot.note.document import Block, Calculation, Paragraph
from planplot.subjects.linkage.chapters.plan_text import PlanText
from planplot.subjects.linkage.figures import notation
from planplot.subjects.linkage.model import FRAME
from planplot.subjects.linkage.solve.motion import PlanPoint
from planplot.text.rich import Inline, Rich, joined, rich


def further_points(plan: PlanText, link: int, points: Iterable[PlanPoint]) -> Iterator[Block]:
    """Find those of a link's points that the text has not reached yet."""
    note, body = plan.note, plan.note.motion.links[link]
    wanted = [point for point in points if point not in plan.reached]
    if wanted and body.turns_with == FRAME:
        equal = _equality_text(plan, wanted, body.basis[0])
        yield Paragraph(note.words("note_motion.translating", link=link, equal=equal))
        plan.reached.update(wanted)
        return
    for point in wanted:
        reached = (other for other in note.motion.points_of[link] if other in plan.reached)
        if coincident := next((other for other in reached if not note.length(other, point).value), None):
            names = {"point": notation.point(point), "other": notation.point(coincident)}
            equal = _equality_text(plan, [point], coincident)
            yield Paragraph(note.words("note_motion.coincident", link=link, equal=equal, **names))
        else:
            yield from _by_similarity(plan, link, point)
        plan.reached.add(point)


def further_point(plan: PlanText, point: PlanPoint) -> Iterator[Block]:
    """Find a point that is not reached yet, from the first link that has it."""
    if point not in plan.reached:
        link = next(number for number, points in plan.note.motion.points_of.items() if point in points)
        yield from further_points(plan, link, [point])


def _equality_text(plan: PlanText, points: list[PlanPoint], known: PlanPoint) -> Rich:
    names = (plan.note.absolute(point, plan.kind).symbol for point in points)
    return joined(" = ", [*names, plan.note.equals(plan.note.absolute(known, plan.kind))])


def _by_similarity(plan: PlanText, link: int, point: PlanPoint) -> Iterator[Block]:
    """Find a point by similarity: a link's image is the link's own figure, turned and scaled."""
    note, body = plan.note, plan.note.motion.links[link]
    basis = note.motion.links[body.turns_with].basis
    span = note.place(basis[1]) - note.place(basis[0])
    off_line = ((note.place(point) - note.place(body.basis[0])) / span).imag * abs(span)
    shape = "apex" if note.without_noise(off_line, "m") else "in_line"
    key = shape if body.turns_with == link else "carried"
    corners = (*body.basis, point) if key == "apex" else body.basis
    names: dict[str, Inline] = {
        "point": notation.point(point),
        "image": plan.image(point),
        "figure": rich(*map(notation.point, corners)),
        "images": rich(*map(plan.image, corners)),
    }
    yield Paragraph(note.words(f"note_motion.similar.{key}", link=link, mate=body.turns_with, **names))
    for start in corners[:-1] or corners:
        ratio = note.length(start, point) / note.length(*basis)
        yield Calculation(plan.between(start, point), plan.between(*basis) * ratio)
    yield Calculation(note.absolute(point, plan.kind), plan.from_pole(point) * plan.scale)
