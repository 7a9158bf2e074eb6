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
from planplot.subjects.linkage.chapters.reading import Reading
from planplot.subjects.linkage.figures import notation
from planplot.subjects.linkage.model import FRAME, Link
from planplot.subjects.linkage.solve.motion import PlanPoint
from planplot.text.rich import Inline, Rich, Symbol, Table, joined, rich

_ASKED = ("structure", "plans", "reactions", "balancing", "reduction", "cycle")


def assignment(read: Reading) -> Iterator[Block]:
    words = read.words
    blocks: list[Content] = [
        Paragraph(words("note_structure.asked.lead", figure=figure_number("scheme"))),
        BulletList([words(f"note_structure.asked.{key}") for key in _ASKED]),
        Paragraph(_drive(read)),
        Paragraph(words("note_structure.data.lead", table=table_number("links"))),
    ]
    frame = [
        rich(notation.point(PlanPoint(name)), " ", _coordinates(read, place))
        for name, place in read.mechanism.links[FRAME].points.items()
    ]
    placed = [words("note_structure.data.frame", points=joined(", ", frame))]
    placed += [_guide(read, link) for link in read.mechanism.moving if link.slides]
    yield Assignment(
        [*blocks, NumberedTable(_links(read), "links"), Paragraph(joined(" ", placed)), Picture("scheme")]
    )


def dimensions(read: Reading, link: Link) -> list[tuple[PlanPoint, PlanPoint]]:
    """The ends of the lengths that fix a link's points: each point is measured from the first two."""
    spots = [spot for name in link.points if (spot := PlanPoint(name)).name != link.centre_name]
    pairs = (pair for pair in combinations(spots, 2) if pair[0] in spots[:2])
    return [pair for pair in pairs if read.length(*pair).value]


def _drive(read: Reading) -> Rich:
    drive, words, number = read.mechanism.drive, read.words, str(read.crank)
    datum = "zero" if drive.zero is not None else "axis"
    return words(
        "note_structure.data.drive",
        link=read.crank,
        angle=words.equals(Symbol("φ", number), read.solved.cycle.working_angle, "deg"),
        datum=words(
            f"note_structure.data.{datum}", zero=words.quantity(read.solved.linkage.driver.zero or 0, "deg")
        ),
        motion=words(
            "note_structure.data.turns",
            sense=read.sense(drive.omega),
            omega=read.equals(read.omega(read.crank)),
        )
        if drive.omega
        else words("note_structure.data.rests"),
    )


def _links(read: Reading) -> Table:
    words = read.words
    header: list[Inline] = [words("note_structure.link"), words("note_structure.data.lengths")]
    header += [words.heading(Symbol("m"), "kg"), words.heading(Symbol("I", "S"), "kg*m2")]
    rows = [
        [
            str(link.number),
            joined("; ", (read.equals(read.length(*ends)) for ends in _with_centre(read, link))) or "–",
            *(words.number(value) if value else "–" for value in (link.mass, link.inertia)),
        ]
        for link in read.mechanism.moving
    ]
    return Table(words("note_structure.data.title"), header, rows)


def _with_centre(read: Reading, link: Link) -> list[tuple[PlanPoint, PlanPoint]]:
    """The dimensions, and the distance to the centre of mass from the link's first point."""
    centre = (PlanPoint(next(iter(link.points), link.centre_name)), PlanPoint(link.centre_name))
    return dimensions(read, link) + [centre] * bool(link.mass and read.length(*centre).value)


def _coordinates(read: Reading, place: complex) -> str:
    x, y = (read.words.number(read.clean(part, "m")) for part in (place.real, place.imag))
    return f"({x};\N{NO-BREAK SPACE}{y})"


def _guide(read: Reading, link: Link) -> Rich:
    assert link.slides is not None
    if link.slides.on != FRAME:
        return read.words("note_structure.data.slot", link=link.number, on=link.slides.on)
    through, angle = _coordinates(read, link.slides.through), read.words.quantity(link.slides.angle, "deg")
    return read.words("note_structure.data.guide", link=link.number, through=through, angle=angle)
