"""The masses and moments of inertia of the links that are given by weight or as uniform rods."""

import math
from collections.abc import Iterator

from planplot.note.document import Block, Calculation, Heading, Paragraph
from planplot.note.formula import Quantity, var
from planplot.subjects.linkage.chapters.context import LinkageNote
from planplot.subjects.linkage.chapters.dimensions import dimensions
from planplot.subjects.linkage.model import Link
from planplot.text.rich import Symbol, joined


def masses_section(note: LinkageNote) -> Iterator[Block]:
    words, found = note.words, note.found
    weighed = [link for link in note.mechanism.moving if found.weights.get(link.number)]
    rods = [link for link in note.mechanism.moving if found.rods.get(link.number)]
    if weighed or rods:
        yield Heading(words("note_assignment.mass.title"))
    if weighed:
        yield Paragraph(words("note_assignment.mass.by_weight"))
    for link in weighed:
        weight = found.weights[link.number]
        gravity = var("g", weight / link.mass, "m/s2")
        yield Calculation(note.mass(link.number), var(Symbol("G", str(link.number)), weight, "N") / gravity)
    if rods:
        yield Paragraph(words("note_assignment.mass.by_length"))
    plates = []
    for link in rods:
        mass, length = note.mass(link.number), _rod_length(note, link)
        yield Calculation(mass, var(Symbol("q", str(link.number)), found.rods[link.number], "kg/m") * length)
        if link.number not in found.inertias:
            continue
        if math.isclose(link.inertia, link.mass * (length.value or 0) ** 2 / 12):
            yield Calculation(note.inertia(link.number), mass * length**2 / 12)
        else:
            plates.append(note.equals(note.inertia(link.number)))
    if plates:
        yield Paragraph(words("note_assignment.mass.plates", inertias=joined(", ", plates)))


def _rod_length(note: LinkageNote, link: Link) -> Quantity:
    """Return the whole length of a link's rods, by the name of its dimension if it is one."""
    whole = link.mass / note.found.rods[link.number]
    for ends in dimensions(note, link):
        if math.isclose(note.length(*ends).value or 0, whole):
            return note.length(*ends)
    return var(
        Symbol("L", str(link.number)), whole, "m", note.words("note_assignment.mass.whole", link=link.number)
    )
