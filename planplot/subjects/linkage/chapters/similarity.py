"""The further points of a link whose motion is known, by the similarity theorem."""

from collections.abc import Iterable, Iterator

from planplot.note.document import Block, Calculation, Paragraph
from planplot.subjects.linkage.chapters.plan_reading import PlanReading
from planplot.subjects.linkage.figures import notation
from planplot.subjects.linkage.model import FRAME
from planplot.subjects.linkage.solve.motion import PlanPoint
from planplot.text.rich import Inline, Rich, joined, rich


def further_points(plan: PlanReading, link: int, spots: Iterable[PlanPoint]) -> Iterator[Block]:
    """Those of a link's points that the text has not reached yet."""
    read, body = plan.read, plan.read.motion.links[link]
    wanted = [spot for spot in spots if spot not in plan.found]
    if wanted and body.turns_with == FRAME:
        yield Paragraph(
            read.words("note_motion.translating", link=link, equal=_equal(plan, wanted, body.basis[0]))
        )
        plan.found.update(wanted)
        return
    for spot in wanted:
        reached = (other for other in read.motion.points_of[link] if other in plan.found)
        if twin := next((other for other in reached if not read.length(other, spot).value), None):
            names = {"point": notation.point(spot), "other": notation.point(twin)}
            yield Paragraph(
                read.words("note_motion.coincident", link=link, equal=_equal(plan, [spot], twin), **names)
            )
        else:
            yield from _similar(plan, link, spot)
        plan.found.add(spot)


def further_point(plan: PlanReading, spot: PlanPoint) -> Iterator[Block]:
    """A point, if it is not reached yet, by the first link that has it."""
    if spot not in plan.found:
        link = next(number for number, spots in plan.read.motion.points_of.items() if spot in spots)
        yield from further_points(plan, link, [spot])


def _equal(plan: PlanReading, spots: list[PlanPoint], known: PlanPoint) -> Rich:
    names = (plan.read.absolute(spot, plan.kind).symbol for spot in spots)
    return joined(" = ", [*names, plan.read.equals(plan.read.absolute(known, plan.kind))])


def _similar(plan: PlanReading, link: int, spot: PlanPoint) -> Iterator[Block]:
    """A link's image is its own figure, turned and scaled as the segment that gave its turning is."""
    read, body = plan.read, plan.read.motion.links[link]
    model = read.motion.links[body.turns_with].basis
    span = read.place(model[1]) - read.place(model[0])
    aside = ((read.place(spot) - read.place(body.basis[0])) / span).imag * abs(span)
    key = "carried" if body.turns_with != link else "apex" if read.clean(aside, "m") else "in_line"
    corners = (*body.basis, spot) if key == "apex" else body.basis
    names: dict[str, Inline] = {
        "point": notation.point(spot),
        "image": plan.image(spot),
        "figure": rich(*map(notation.point, corners)),
        "images": rich(*map(plan.image, corners)),
    }
    yield Paragraph(read.words(f"note_motion.similar.{key}", link=link, mate=body.turns_with, **names))
    for start in corners[:-1] or corners:
        ratio = read.length(start, spot) / read.length(*model)
        yield Calculation(plan.between(start, spot), plan.between(*model) * ratio)
    yield Calculation(read.absolute(spot, plan.kind), plan.from_pole(spot) * plan.scale)
