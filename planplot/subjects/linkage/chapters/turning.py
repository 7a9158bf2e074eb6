"""The angular velocities and accelerations of the links, from the two plans."""

from collections.abc import Iterator

from planplot.note.document import Block, Calculation, Heading, Paragraph, figure_number
from planplot.note.formula import Quantity
from planplot.subjects.linkage.chapters.context import LinkageNote
from planplot.subjects.linkage.figures import notation
from planplot.subjects.linkage.figures.notation import UNITS
from planplot.subjects.linkage.model import FRAME
from planplot.text.rich import Rich, Symbol, joined, rich


def turning_section(note: LinkageNote) -> Iterator[Block]:
    words = note.words
    yield Heading(words("note_motion.turning.title"))
    given = [] if note.lead.slides else [note.lead.link]
    links = [link.number for link in note.mechanism.moving if link.number not in given]
    mates = {link: note.motion.links[link].turns_with for link in links}
    turning = [link for link in links if mates[link] == link]
    sentences = list(_senses_sentences(note, [*given, *turning]))
    if turning:
        yield Paragraph(words("note_motion.turning.method", figure=figure_number("scheme")))
    for link in turning:
        yield omega_step(note, link)
        yield epsilon_step(note, link)
    if translating := [link for link in links if mates[link] == FRAME]:
        key = "translate" if translating[1:] else "translates"
        sentences.append(words(f"note_motion.turning.{key}", links=note.listed(translating)))
    key = "follows"
    for link, mate in mates.items():
        if mate not in (link, FRAME):
            rates = [rich(rate(link).symbol, " = ", rate(mate).symbol) for rate in (note.omega, note.epsilon)]
            sentences.append(
                words(f"note_motion.turning.{key}", link=link, mate=mate, rates=joined(", ", rates))
            )
            key = "follows_too"
    yield Paragraph(joined(" ", sentences))


def omega_step(note: LinkageNote, link: int) -> Calculation:
    """Return the step that finds a link's ω from the relative velocity of two of its points."""
    length = note.length(*note.motion.links[link].basis)
    return Calculation(note.omega(link), _relative(note, link, "v") / length)


def epsilon_step(note: LinkageNote, link: int) -> Calculation:
    """Return the step that finds a link's ε from the tangential acceleration of the same two points."""
    length = note.length(*note.motion.links[link].basis)
    return Calculation(note.epsilon(link), _relative(note, link, "a") / length)


def _relative(note: LinkageNote, link: int, kind: notation.Quantity) -> Quantity:
    """Return the relative velocity, or the tangential acceleration, that shows how a link turns."""
    body = note.motion.links[link]
    about, point = body.basis
    symbol = Symbol(kind, notation.index(point, about), "τ" if kind == "a" else "")
    rate = (body.omega if kind == "v" else body.epsilon)[0]
    return note.quantity(symbol, rate * (note.place(point) - note.place(about)), UNITS[kind])


def _senses_sentences(note: LinkageNote, links: list[int]) -> Iterator[Rich]:
    """Say how the links turn. Those that turn alike share a sentence."""
    alike: dict[tuple[str, Rich], list[int]] = {}
    for link in links:
        alike.setdefault(_senses(note, link), []).append(link)
    for (key, sense), (first, *others) in alike.items():
        yield note.words(f"note_motion.turning.{key}", link=first, sense=sense)
        if others:
            phrase = "note_motion.turning.alike_many" if others[1:] else "note_motion.turning.alike"
            yield note.words(phrase, links=note.listed(others))


def _senses(note: LinkageNote, link: int) -> tuple[str, Rich]:
    """Return the key of the phrase on how a link turns, and the words for the sense."""
    body = note.motion.links[link]
    omega, epsilon = note.without_noise(body.omega[0], "rad/s"), note.without_noise(body.epsilon[0], "rad/s2")
    if omega and epsilon:
        key = "faster" if omega * epsilon > 0 else "slower"
    elif omega:
        key = "steady"
    else:
        key = "starting" if epsilon else "still"
    return key, note.sense(omega or epsilon)
