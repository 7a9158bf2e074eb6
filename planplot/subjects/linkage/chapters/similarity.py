"""The further points of a link whose motion is known, by the similarity theorem."""

from collections.abc import Iterable, Iterator
from itertools import groupby
from typing import Literal, NamedTuple

from planplot.note.document import Block, Calculation, Paragraph
from planplot.subjects.linkage.chapters.carried import second_point
from planplot.subjects.linkage.chapters.dimensions import base_line, line_name
from planplot.subjects.linkage.chapters.plan_text import PlanText
from planplot.subjects.linkage.figures import notation
from planplot.subjects.linkage.figures.carried import owner
from planplot.subjects.linkage.model import FRAME
from planplot.subjects.linkage.solve.motion import PlanPoint
from planplot.text.rich import Rich, joined, rich


class _Image(NamedTuple):
    """How the image of a link's point is found from those of the points `known`."""

    way: Literal["in_line", "apex", "translating", "coincident"]
    link: int
    point: PlanPoint
    known: tuple[PlanPoint, ...]


def further_points(plan: PlanText, points: Iterable[PlanPoint]) -> Iterator[Block]:
    """Find those of the points that the text has not reached yet, each from the first link that has it."""
    images = []
    for point in points:
        link = owner(plan.note.motion, point)
        if point not in plan.reached and link in plan.seconds and plan.seconds[link] not in plan.reached:
            yield from second_point(plan, link)
        if point not in plan.reached:
            images.append(_image(plan, point))
            plan.reached.add(point)
    equal = [image for image in images if image.way in ("translating", "coincident")]
    similar = [image for image in images if image not in equal]
    # Points on lines share a sentence; any other has its own.
    for _, run in groupby(similar, key=lambda image: image.way if image.way == "in_line" else image):
        alike = list(run)
        yield Paragraph(_lead(plan, alike))
        for image in alike:
            yield from _steps(plan, image)
    if equal:
        yield Paragraph(joined(" ", _equality_sentences(plan, equal)))


def _image(plan: PlanText, point: PlanPoint) -> _Image:
    note = plan.note
    link = owner(note.motion, point)
    body = note.motion.links[link]
    if body.turns_with == FRAME:
        return _Image("translating", link, point, body.basis)
    for other in note.motion.points_of[link]:
        if other in plan.reached and not note.length(other, point).value:
            return _Image("coincident", link, point, (other,))
    base = base_line(note, note.mechanism.links[link])  # its lengths are given, and need no measuring
    known = base if base and plan.reached.issuperset(base) else body.basis
    if link in plan.seconds:
        known = (*body.basis, plan.seconds[link])
    elif len(known) == 1:  # the link has no point apart from this one
        return _Image("coincident", link, point, known)
    span = note.place(known[1]) - note.place(known[0])
    off_line = ((note.place(point) - note.place(known[0])) / span).imag * abs(span)
    return _Image("apex" if note.without_noise(off_line, "m") else "in_line", link, point, known)


def _lead(plan: PlanText, images: list[_Image]) -> Rich:
    note, (way, link, point, known) = plan.note, images[0]
    corners = (*known, point)
    return note.words(
        f"note_motion.similar.{'in_lines' if images[1:] else way}",
        link=link,
        image=note.listed(plan.image(image.point) for image in images),
        line=note.listed(rich(*map(plan.image, image.known)) for image in images),
        figure=line_name(*corners),
        images=rich(*map(plan.image, corners)),
    )


def _steps(plan: PlanText, image: _Image) -> Iterator[Block]:
    """Find a point by similarity: a link's image is the link's own figure, turned and scaled."""
    note, (way, _, point, known) = plan.note, image
    for start in known if way == "apex" else known[:1]:
        ratio = note.length(start, point) / note.length(*known)
        yield Calculation(plan.between(start, point), plan.between(*known) * ratio)
    yield Calculation(note.absolute(point, plan.kind), plan.from_pole(point) * plan.scale)


def _equality_sentences(plan: PlanText, images: list[_Image]) -> Iterator[Rich]:
    """Say which points move as a known one does. The points of a translating link share a sentence."""
    note = plan.note
    alike: dict[tuple[str, int, PlanPoint, PlanPoint | None], list[PlanPoint]] = {}
    for way, link, point, (known, *_) in images:
        alike.setdefault((way, link, known, None if way == "translating" else point), []).append(point)
    for (phrase, link, known, _), points in alike.items():
        symbols = [note.absolute(point, plan.kind).symbol for point in points]
        equal = joined(" = ", [*symbols, note.equals(note.absolute(known, plan.kind))])
        names = {"point": notation.point(points[0]), "other": notation.point(known)}
        yield note.words(f"note_motion.{phrase}", link=link, equal=equal, **names)
