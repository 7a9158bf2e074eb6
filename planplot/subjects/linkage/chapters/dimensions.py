"""The dimensions that fix a linkage's points and guides, in words. The linkage can be rebuilt from them."""

import cmath
import math
from collections.abc import Iterator
from typing import TypeAlias

from planplot.numeric.angles import TURN, wrap_signed
from planplot.numeric.vectors import NOISE
from planplot.subjects.linkage.chapters.context import LinkageNote
from planplot.subjects.linkage.figures import notation
from planplot.subjects.linkage.figures.bodies import shown_points
from planplot.subjects.linkage.model import FRAME, Link
from planplot.subjects.linkage.solve.motion import PlanPoint
from planplot.text.rich import Inline, Rich, Symbol, joined, rich

Ends: TypeAlias = tuple[PlanPoint, PlanPoint]


def link_points(note: LinkageNote, link: Link) -> list[PlanPoint]:
    """Return the points that the sheet names on a link, in the order of the solution, the centre last."""
    shown = map(PlanPoint, shown_points(note.mechanism, link))
    points = sorted(shown, key=list(note.motion.plan_points).index)
    return sorted(points, key=lambda point: point.name == link.centre_name)


def base_line(note: LinkageNote, link: Link) -> Ends | None:
    """Return the two points from which a link's others are measured. A slider or a lone hinge has none."""
    points = [point for point in link_points(note, link) if point.name != link.centre_name]
    others = [point for point in points if note.length(points[0], point).value]
    return (points[0], others[0]) if others and not link.slides else None


def dimensions(note: LinkageNote, link: Link) -> list[Ends]:
    """Return the ends of the lengths that fix a link's points."""
    if (base := base_line(note, link)) is None:
        return []
    return [ends for point in link_points(note, link) for ends in _lengths_to(note, link, base, point)]


def line_name(*points: PlanPoint) -> Rich:
    return rich(*map(notation.point, points))


def given_dimensions(note: LinkageNote, link: Link) -> list[Rich]:
    """Return what fixes each point of a link, but for the points that a synthesis finds."""
    points = [point for point in link_points(note, link) if point.name not in note.found.points]
    if base := base_line(note, link):
        return [_point_text(note, link, base, point) for point in points if point != base[0]]
    places = shown_points(note.mechanism, link)
    if has_coordinates(note, link):
        return [_named_place(note, point, places[point.name]) for point in points]
    if not points:
        return []
    first, *others = map(notation.point, link_points(note, link))
    texts = [note.words("note_assignment.on_guide", points=first)] if link.slides else []
    return texts + [note.words("note_assignment.coincides", point=name, other=first) for name in others]


def has_coordinates(note: LinkageNote, link: Link) -> bool:
    """Tell whether a link's points are given in its own axes, for want of a base line."""
    return not base_line(note, link) and any(shown_points(note.mechanism, link).values())


def own_axes_sentences(note: LinkageNote) -> Iterator[Rich]:
    """Say where the own axes lie in each link whose points are given in them."""
    links = [link for link in note.mechanism.moving if has_coordinates(note, link)]
    if links:
        yield note.words("note_assignment.own_axes")
    for link in links:
        places = shown_points(note.mechanism, link)
        if origins := [point for point in link_points(note, link) if not places[point.name]]:
            yield note.words("note_assignment.own_origin", link=link.number, point=notation.point(origins[0]))
        if link.slides:
            yield note.words("note_assignment.own_slide", link=link.number)


def frame_sentences(note: LinkageNote, found: bool) -> Iterator[Rich]:
    """Place the fixed points and all the guides: those that a synthesis finds, or else the given ones."""
    points = [
        _named_place(note, PlanPoint(name), place)
        for name, place in note.mechanism.links[FRAME].points.items()
        if (name in note.found.points) == found
    ]
    if points:
        yield note.words("note_assignment.frame", points=joined(", ", points))
    for link in note.mechanism.moving:
        if link.slides and (link.number in note.found.links) == found:
            yield _guide_text(note, link)
            if link.slides.length:
                yield note.words("note_assignment.guide.length", length=_metres(note, link.slides.length))


def _from_base(note: LinkageNote, base: Ends, point: PlanPoint) -> complex:
    """Return a point's place along the base line from its first end, and to the left of that line."""
    span = note.place(base[1]) - note.place(base[0])
    place = (note.place(point) - note.place(base[0])) / span * abs(span)
    return complex(note.without_noise(place.real, "m"), note.without_noise(place.imag, "m"))


def _coincident(note: LinkageNote, link: Link, point: PlanPoint) -> PlanPoint:
    """Return the link's first point at this point's place, which may be the point itself."""
    return next(other for other in link_points(note, link) if not note.length(other, point).value)


def _lengths_to(note: LinkageNote, link: Link, base: Ends, point: PlanPoint) -> list[Ends]:
    """Return the fewest lengths that fix a point: one if it is along the base line or square to an end."""
    if _coincident(note, link, point) != point or point == base[0]:
        return []
    place = _from_base(note, base, point)
    if not place.real or (place.real > 0 and not place.imag):
        return [(base[0], point)]
    if not _from_base(note, (base[1], base[0]), point).real:
        return [(base[1], point)]
    return [(end, point) for end in base]


def _point_text(note: LinkageNote, link: Link, base: Ends, point: PlanPoint) -> Rich:
    words, name = note.words, notation.point(point)
    if not (lengths := _lengths_to(note, link, base, point)):
        other = notation.point(_coincident(note, link, point))
        return words("note_assignment.coincides", point=name, other=other)
    place, span = _from_base(note, base, point), note.length(*base)
    share = place.real / (span.value or 1)
    is_share = share > 0 and not place.imag and abs(share - round(share, 3)) < NOISE
    if is_share and all(end.name in note.found.points for end in base):  # its length is not known yet
        return rich(note.length(*lengths[0]).symbol, f" = {words.number(share)}·", span.symbol)
    text = joined(", ", (note.equals(note.length(*ends)) for ends in lengths))
    if not place.imag:
        return text
    key = "square" if len(lengths) == 1 else "apex"
    names: dict[str, Inline] = {"point": name, "arm": line_name(*lengths[0]), "base": line_name(*base)}
    return words(f"note_assignment.{key}", lengths=text, side=_side(note, place.imag), **names)


def _guide_text(note: LinkageNote, link: Link) -> Rich:
    """Return where the guide that a link slides on lies in the link that carries it."""
    assert link.slides is not None
    words, slide = note.words, link.slides
    carrier = note.mechanism.links[slide.on]
    if slide.on == FRAME:
        way = _way(note, slide.angle, words("note_assignment.guide.x"))
        through = _coordinates(note, slide.through)
        return words("note_assignment.guide.fixed", link=link.number, through=through, way=way)

    places, points = shown_points(note.mechanism, carrier), link_points(note, carrier)
    angle, datum = slide.angle, words("note_assignment.guide.own_x", link=slide.on)
    if base := base_line(note, carrier):
        angle -= math.degrees(cmath.phase(places[base[1].name] - places[base[0].name]))
        datum = line_name(*base)
    elif carrier.slides:
        datum = words("note_assignment.guide.own_guide", link=slide.on)
    if points:
        along = cmath.rect(1, math.radians(slide.angle))
        offset = note.without_noise(((slide.through - places[points[0].name]) / along).imag, "m")
        size = words.equals(Symbol("e", str(link.number)), abs(offset), "m")
        key, point = "offset" if offset else "through", notation.point(points[0])
        place = words(f"note_assignment.guide.{key}", point=point, size=size, side=_side(note, offset))
    else:
        place, offset = (), 0.0
    # A lone hinge has no direction of its own for one guide to be turned from.
    turned = base or carrier.slides or angle or has_coordinates(note, carrier)
    course = joined(
        " ", filter(None, (place, _way(note, angle, datum, bool(base) and not offset) if turned else ()))
    )
    return words("note_assignment.guide.moving", link=link.number, on=slide.on, course=course)


def _way(note: LinkageNote, angle: float, datum: Inline, is_on_datum: bool = False) -> Rich:
    angle = round(wrap_signed(angle), 6)
    key = {0.0: "along" if is_on_datum else "parallel", TURN / 2: "opposite"}.get(abs(angle), "at_angle")
    return note.words(f"note_assignment.guide.{key}", angle=note.words.quantity(angle, "deg"), datum=datum)


def _side(note: LinkageNote, offset: float) -> Rich:
    return note.words("note_assignment.left" if offset > 0 else "note_assignment.right")


def _metres(note: LinkageNote, length: float) -> str:
    return note.words.quantity(length, "m")


def _named_place(note: LinkageNote, point: PlanPoint, place: complex) -> Rich:
    return rich(notation.point(point), "\N{NO-BREAK SPACE}", _coordinates(note, place))


def _coordinates(note: LinkageNote, place: complex) -> str:
    x, y = (note.words.number(note.without_noise(part, "m")) for part in (place.real, place.imag))
    return f"({x};\N{NO-BREAK SPACE}{y})"
