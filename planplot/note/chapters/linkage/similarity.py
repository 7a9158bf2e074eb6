"""The further points of a link whose motion is known, by the similarity theorem."""

from collections.abc import Iterator

from planplot.figures import notation
from planplot.model.mechanism import FRAME
from planplot.note.chapters.linkage.plan_reading import PlanReading
from planplot.note.document import Block, Paragraph, Step
from planplot.solve.motion import Spot
from planplot.text import rich


def further_point(plan: PlanReading, spot: Spot) -> Iterator[Block]:
    read = plan.read
    link = next(number for number, spots in read.motion.spots_of.items() if spot in spots)
    body = read.motion.links[link]
    reached = (other for other in read.motion.spots_of[link] if other in plan.found)
    if twin := next((other for other in reached if not read.length(other, spot).value), None):
        yield _alike(plan, "coincident", link, spot, twin)
    elif body.turns_with == FRAME:
        yield _alike(plan, "translating", link, spot, body.basis[0])
    else:
        yield from _similar(plan, link, spot)
    plan.found.add(spot)


def _alike(plan: PlanReading, why: str, link: int, spot: Spot, other: Spot) -> Paragraph:
    read = plan.read
    equal = rich(read.absolute(spot, plan.kind).symbol, " = ", read.equals(read.absolute(other, plan.kind)))
    names = {"point": notation.point(spot), "other": notation.point(other)}
    return Paragraph(read.words(f"note_motion.{why}", link=link, equal=equal, **names))


def _similar(plan: PlanReading, link: int, spot: Spot) -> Iterator[Block]:
    """A link's image is its own figure, turned and scaled as the segment that gave its turning is."""
    read, body = plan.read, plan.read.motion.links[link]
    model = read.motion.links[body.turns_with].basis
    span = read.place(model[1]) - read.place(model[0])
    aside = ((read.place(spot) - read.place(body.basis[0])) / span).imag * abs(span)
    key = "carried" if body.turns_with != link else "apex" if read.clean(aside, "m") else "in_line"
    corners = (*body.basis, spot) if key == "apex" else body.basis
    names = {
        "point": notation.point(spot),
        "image": plan.image(spot),
        "figure": rich(*map(notation.point, corners)),
        "images": rich(*map(plan.image, corners)),
    }
    yield Paragraph(read.words(f"note_motion.similar.{key}", link=link, mate=body.turns_with, **names))
    for start in corners[:-1] or corners:
        ratio = read.length(start, spot) / read.length(*model)
        yield Step(plan.between(start, spot), plan.between(*model) * ratio)
    yield Step(read.absolute(spot, plan.kind), plan.from_pole(spot) * plan.scale)
