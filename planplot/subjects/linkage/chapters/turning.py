"""The angular velocities and accelerations of the links, from the two plans."""

from collections.abc import Iterator

from planplot.note.document import Block, Calculation, Heading, Paragraph, figure_number
from planplot.note.formula import Quantity
from planplot.subjects.linkage.chapters.reading import Reading
from planplot.subjects.linkage.figures import notation
from planplot.subjects.linkage.figures.plans import UNITS
from planplot.subjects.linkage.model import FRAME
from planplot.text.rich import Rich, Symbol, joined, rich


def turning_section(read: Reading) -> Iterator[Block]:
    words = read.words
    yield Heading(words("note_motion.turning.title"))
    yield Paragraph(words("note_motion.turning.method", figure=figure_number("scheme")))
    others = []
    for link in (link.number for link in read.mechanism.moving):
        body = read.motion.links[link]
        rates = joined(", ", map(read.equals, (read.omega(link), read.epsilon(link))))
        if link == read.crank:
            yield Paragraph(
                rich(words("note_motion.turning.crank", link=link, rates=rates), " ", _senses(read, link))
            )
        elif body.turns_with == link:
            about, point = map(notation.point, body.basis)
            yield Paragraph(words("note_motion.turning.link", link=link, point=point, about=about))
            yield omega_step(read, link)
            yield Calculation(read.epsilon(link), _relative(read, link, "a") / read.length(*body.basis))
            yield Paragraph(_senses(read, link))
        else:
            key = "translates" if body.turns_with == FRAME else "follows"
            others.append(words(f"note_motion.turning.{key}", link=link, mate=body.turns_with, rates=rates))
    yield from map(Paragraph, others)


def omega_step(read: Reading, link: int) -> Calculation:
    return Calculation(
        read.omega(link), _relative(read, link, "v") / read.length(*read.motion.links[link].basis)
    )


def _relative(read: Reading, link: int, kind: notation.Quantity) -> Quantity:
    """The relative velocity, or tangential acceleration, that shows how a link turns."""
    body = read.motion.links[link]
    about, point = body.basis
    symbol = Symbol(kind, notation.index(point, about), "τ" if kind == "a" else "")
    rate = (body.omega if kind == "v" else body.epsilon)[0]
    return read.quantity(symbol, rate * (read.place(point) - read.place(about)), UNITS[kind])


def _senses(read: Reading, link: int) -> Rich:
    body = read.motion.links[link]
    omega, epsilon = read.clean(body.omega[0], "rad/s"), read.clean(body.epsilon[0], "rad/s2")
    if omega:
        key = "steady" if not epsilon else "faster" if omega * epsilon > 0 else "slower"
    else:
        key = "starting" if epsilon else "still"
    return read.words(f"note_motion.turning.{key}", sense=read.sense(omega or epsilon))
