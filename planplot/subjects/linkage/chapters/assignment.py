"""What is asked, and the mechanism's data as the solver takes them."""

from collections.abc import Iterator
from itertools import combinations

from planplot.note.document import (
    Assignment,
    Block,
    BulletList,
    Content,
    NumberedTable,
    Paragraph,
    Picture,
    figure_number,
    table_number,
)
from planplot.subjects.linkage.chapters.context import LinkageNote
from planplot.subjects.linkage.figures import notation
from planplot.subjects.linkage.model import FRAME, Link
from planplot.subjects.linkage.solve.motion import PlanPoint
from planplot.text.rich import Inline, Rich, Symbol, Table, joined, rich

_ASKED = ("structure", "plans", "reactions", "balancing", "reduction", "cycle")


def assignment_section(note: LinkageNote) -> Iterator[Block]:
    words = note.words
    frame = [
        rich(notation.point(PlanPoint(name)), " ", _coordinates(note, place))
        for name, place in note.mechanism.links[FRAME].points.items()
    ]
    sentences = [words("note_structure.data.frame", points=joined(", ", frame))]
    sentences += [_guide_text(note, link) for link in note.mechanism.moving if link.slides]
    blocks: list[Content] = [
        Paragraph(words("note_structure.asked.lead", figure=figure_number("scheme"))),
        BulletList([words(f"note_structure.asked.{key}") for key in _ASKED]),
        Paragraph(_drive_text(note)),
        Paragraph(words("note_structure.data.lead", table=table_number("links"))),
        NumberedTable(_links_table(note), "links"),
    ]
    yield Assignment([*blocks, Paragraph(joined(" ", sentences)), Picture("scheme")])


def dimensions(note: LinkageNote, link: Link) -> list[tuple[PlanPoint, PlanPoint]]:
    """Return the ends of a link's dimensions: each point is measured from the link's first two points."""
    points = [PlanPoint(name) for name in link.points if name != link.centre_name]
    pairs = (pair for pair in combinations(points, 2) if pair[0] in points[:2])
    return [pair for pair in pairs if note.length(*pair).value]


def _drive_text(note: LinkageNote) -> Rich:
    drive, words = note.mechanism.drive, note.words
    angle = words.equals(Symbol("φ", str(note.crank)), note.solved.cycle.working_angle, "deg")
    key = "zero" if drive.zero is not None else "axis"
    datum = words(f"note_structure.data.{key}", zero=words.quantity(note.driver.zero or 0, "deg"))
    motion = words("note_structure.data.rests")
    if drive.omega:
        omega = note.equals(note.omega(note.crank))
        motion = words("note_structure.data.turns", sense=note.sense(drive.omega), omega=omega)
    return words("note_structure.data.drive", link=note.crank, angle=angle, datum=datum, motion=motion)


def _links_table(note: LinkageNote) -> Table:
    words = note.words
    header: list[Inline] = [words("note_structure.link"), words("note_structure.data.lengths")]
    header += [words.heading(Symbol("m"), "kg"), words.heading(Symbol("I", "S"), "kg*m2")]
    rows = []
    for link in note.mechanism.moving:
        lengths = [note.length(*ends) for ends in dimensions(note, link)]
        first_point = PlanPoint(next(iter(link.points), link.centre_name))
        if link.mass and (to_centre := note.length(first_point, PlanPoint(link.centre_name))).value:
            lengths.append(to_centre)
        masses = [words.number(value) if value else "–" for value in (link.mass, link.inertia)]
        rows.append([str(link.number), joined("; ", map(note.equals, lengths)) or "–", *masses])
    return Table(words("note_structure.data.title"), header, rows)


def _coordinates(note: LinkageNote, place: complex) -> str:
    x, y = (note.words.number(note.without_noise(part, "m")) for part in (place.real, place.imag))
    return f"({x};\N{NO-BREAK SPACE}{y})"


def _guide_text(note: LinkageNote, link: Link) -> Rich:
    assert link.slides is not None
    if link.slides.on != FRAME:
        return note.words("note_structure.data.slot", link=link.number, on=link.slides.on)
    through, angle = _coordinates(note, link.slides.through), note.words.quantity(link.slides.angle, "deg")
    return note.words("note_structure.data.guide", link=link.number, through=through, angle=angle)
