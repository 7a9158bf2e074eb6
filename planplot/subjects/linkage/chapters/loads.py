"""The loads on the links: weights, inertia forces and moments, and what the assignment gives."""

import math
from collections.abc import Iterator
from dataclasses import replace

from planplot.note.document import Block, Calculation, Heading, Paragraph, Picture, figure_number
from planplot.note.formula import PI, operand, var
from planplot.numeric.angles import wrap
from planplot.subjects.linkage.chapters.context import LinkageNote, with_meaning
from planplot.subjects.linkage.figures import notation
from planplot.subjects.linkage.model import Load, TravelDiagram
from planplot.subjects.linkage.solve.actions import Action, Force, Moment
from planplot.subjects.linkage.solve.loads import load_share
from planplot.subjects.linkage.solve.motion import PlanPoint
from planplot.text.rich import Rich


def loads_section(note: LinkageNote) -> Iterator[Block]:
    words, loads = note.words, note.analysis.loads
    yield Heading(words("note_forces.loads.title"))
    yield Paragraph(words("note_forces.loads.method"))

    if weights := [load for load in loads if load.kind == "weight"]:
        gravity = var("g", note.mechanism.gravity, "m/s2", words("note_forces.loads.g"))
        yield Paragraph(words("note_forces.loads.weights"))
        yield from (Calculation(note.size(load), note.mass(load.link) * gravity) for load in weights)
    elif any(link.mass for link in note.mechanism.moving):
        yield Paragraph(words("note_forces.loads.flat"))

    inertial = [load for load in loads if load.kind == "inertia"]
    if forces := [load for load in inertial if isinstance(load, Force)]:
        yield Paragraph(words("note_forces.loads.inertia_forces"))
    for force in forces:
        assert force.point is not None
        yield Calculation(note.size(force), note.mass(force.link) * note.absolute(force.point, "a"))
    if moments := [load for load in inertial if isinstance(load, Moment)]:
        yield Paragraph(words("note_forces.loads.inertia_moments"))
    for moment in moments:
        yield Calculation(note.size(moment), note.inertia(moment.link) * note.epsilon(moment.link))
    if massless := [link.number for link in note.mechanism.moving if not link.mass and not link.inertia]:
        key = "light_link" if len(massless) == 1 else "light_links"
        yield Paragraph(words(f"note_forces.loads.{key}", links=note.listed(massless)))

    for action in sorted((load for load in loads if load.kind == "load"), key=lambda load: load.source):
        yield from _given_load(note, note.mechanism.loads[action.source - 1], action)


def _given_load(note: LinkageNote, load: Load, action: Action) -> Iterator[Block]:
    """Describe a load of the file, and find its size at the working position from its diagram."""
    words, size = note.words, note.size(action)
    share = float(load_share(note.solved.linkage, load, note.analysis.virtual)[0])
    name = notation.magnitude(note.name(action))
    full = var(replace(name, sup="max") if load.diagram else name, load.size, size.unit)
    yield Paragraph(_load_text(note, load, note.equals(full)))
    if load.bore:
        bore = var("d", load.bore, "m", words("note_forces.loads.bore"))
        area = math.pi * load.bore**2 / 4
        pressure = var("p", load.size / area / 1e6, "MPa", words("note_forces.loads.pressure"))
        yield Paragraph(words("note_forces.loads.gas"))
        yield Calculation(full, pressure * operand(10) ** 6 * (PI * bore**2 / 4))
    if share and load.size and not size.value:
        yield Paragraph(words("note_forces.loads.idle", size=note.equals(size)))
    elif load.diagram and load.size:
        # On a project's sheet, a diagram may be set against the stroke on the scheme itself.
        key = f"load-{action.source}" if f"load-{action.source}" in note.layout.drawings else "scheme"
        argument = "travel" if isinstance(load.diagram, TravelDiagram) else "angle"
        yield Paragraph(words(f"note_forces.loads.by_{argument}", figure=figure_number(key)))
        ordinate = var(replace(name, base="k"), abs(share), "", words("note_forces.loads.share"), decimals=6)
        yield Calculation(size, ordinate * with_meaning(full, words("note_forces.loads.full")))
        if share < 0:
            yield Paragraph(words("note_forces.loads.reversed"))
        if key != "scheme":
            yield Picture(key)


def _load_text(note: LinkageNote, load: Load, size: Rich) -> Rich:
    words = note.words
    if load.direction is None:
        direction = words("note_forces.loads.against_motion")
    elif load.point is None:
        direction = note.sense(load.direction)
    else:
        direction = words("note_forces.loads.at_angle", angle=words.quantity(wrap(load.direction), "deg"))
    if load.point is None:
        return words("note_forces.loads.moment", link=load.link, size=size, way=direction)
    point = notation.point(PlanPoint(load.point))
    return words("note_forces.loads.force", link=load.link, point=point, size=size, way=direction)
