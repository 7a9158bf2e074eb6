"""The assignment's page: all that is given of a linkage, and what is asked."""

import cmath
import math
from collections.abc import Iterator

from planplot.note.document import (
    Assignment,
    Block,
    Content,
    NumberedTable,
    Paragraph,
    figure_number,
    table_number,
)
from planplot.numeric.angles import TURN
from planplot.subjects.linkage.chapters.context import LinkageNote
from planplot.subjects.linkage.chapters.dimensions import (
    frame_sentences,
    given_dimensions,
    line_name,
    own_axes_sentences,
)
from planplot.subjects.linkage.chapters.given_loads import given_loads
from planplot.subjects.linkage.chapters.own_figures import given_picture
from planplot.subjects.linkage.chapters.sliding_driver import given_sentences
from planplot.subjects.linkage.chapters.structure import link_name
from planplot.text.rich import Inline, Rich, Symbol, Table, joined


def assignment_section(note: LinkageNote) -> Iterator[Block]:
    words, links = note.words, note.mechanism.moving
    table = _links_table(note)
    opening = "designed" if note.found.points else "scheme"
    sentences = [words(f"note_assignment.{opening}", figure=figure_number("given"))]
    sentences.append(words("note_assignment.table", table=table_number("links")))
    if any(link.mass or link.inertia for link in links):
        sentences.append(words("note_assignment.masses"))
    if note.found.weights:
        sentences.append(words("note_assignment.mass.weights"))
    if note.found.rods:
        sentences.append(words("note_assignment.mass.rods"))
    sentences += own_axes_sentences(note)
    sentences += [words("note_assignment.axes"), *frame_sentences(note, found=False)]
    blocks: list[Content] = [Paragraph(joined(" ", sentences)), NumberedTable(table, "links")]
    if drive := list(given_sentences(note) if note.driver.slides else _drive_sentences(note)):
        blocks.append(Paragraph(joined(" ", drive)))
    blocks += [*given_loads(note), given_picture(note)]
    yield Assignment(blocks, [words(f"note_assignment.task.{key}") for key in _tasks(note)])


def _tasks(note: LinkageNote) -> Iterator[str]:
    yield from ("structure", "plans")
    if note.has_forces:
        yield from ("reactions", "balancing", "reduction")
    if note.has_cycle:
        yield "cycle"
    if "diagrams" in note.layout.drawings:
        yield "diagrams"


def _drive_sentences(note: LinkageNote) -> Iterator[Rich]:
    drive, words = note.mechanism.drive, note.words
    if not note.found.angle:
        yield words("note_assignment.drive.angle", link=note.crank, angle=crank_angle(note))
    if drive.span and not note.found.span:
        low, high = (words.quantity(end, "deg") for end in drive.span)
        yield words("sliding.note.swing", low=low, high=high)
    if drive.load_period > TURN:
        yield words("indicator.cycle", period=words.quantity(drive.load_period, "deg"))
    if drive.rates_found:
        yield words("note_assignment.found_rates", link=note.crank, sense=note.sense(drive.sense))
        return
    if drive.mean_omega is not None:
        yield from _true_motion_sentences(note, drive.mean_omega)
        return
    if drive.omega and not note.found.speed:
        speed = note.equals(note.omega(note.crank))
        if drive.rpm:
            speed = words.equals(Symbol("n", str(note.crank)), abs(drive.rpm), "rpm")
        key = "rpm" if drive.rpm else "omega"
        yield words(f"note_assignment.drive.{key}", sense=note.sense(drive.omega), speed=speed)
    elif not note.found.speed:
        yield words("note_assignment.drive.rests")
    if drive.epsilon:
        epsilon = note.equals(note.epsilon(note.crank))
        yield words("note_assignment.drive.epsilon", size=epsilon, sense=note.sense(drive.epsilon))
    elif drive.omega and not note.found.speed:
        yield words("note_assignment.drive.steady")


def _true_motion_sentences(note: LinkageNote, mean: float) -> Iterator[Rich]:
    """Give the mean speed: the crank's rates at the working position are found, not given."""
    rpm, words = note.mechanism.drive.rpm, note.words
    if rpm and not note.found.speed:
        speed = words.equals(Symbol("n", str(note.crank)), abs(rpm), "rpm")
        yield words("true_motion.given_rpm", sense=note.sense(mean), speed=speed)
    elif not note.found.speed:
        yield words(
            "true_motion.given_omega", sense=note.sense(mean), speed=words.quantity(abs(mean), "rad/s")
        )
    yield words("true_motion.asked")


def crank_angle(note: LinkageNote) -> Rich:
    """Return the working angle, with where it counts from, and how far the pin's radius is ahead of it."""
    words, zero, driver = note.words, note.mechanism.drive.zero, note.driver
    angle = words.equals(Symbol("φ", str(note.crank)), note.solved.cycle.working_angle, "deg")
    if zero is None:
        text = words("note_assignment.datum.axis", angle=angle)
    elif isinstance(zero, str) and (first := _first_stroke(note)):
        link, key = first
        name = words(f"indicator.stroke.{key}")
        text = words("note_assignment.datum.cylinder", angle=angle, link=link, stroke=name)
    elif isinstance(zero, str):
        stroke = note.solved.linkage.stroke()
        assert stroke is not None
        way = note.way(stroke.link, stroke.sign if zero == "dead" else -stroke.sign)
        text = words("note_assignment.datum.dead", angle=angle, link=stroke.link, way=way)
    elif not zero:
        text = words("note_assignment.datum.from_axis", angle=angle)
    else:
        text = words("note_assignment.datum.zero", angle=angle, zero=words.quantity(zero, "deg"))
    radius = note.place(driver.pin) - note.place(driver.pivot)
    ahead = round(math.degrees(cmath.phase(radius / note.motion.poses[note.crank].axis[0])), 6)
    if not ahead:
        return text
    line, turn = line_name(driver.pivot, driver.pin), words.quantity(abs(ahead), "deg")
    return words("note_assignment.datum.ahead", angle=text, line=line, turn=turn, sense=note.sense(ahead))


def _first_stroke(note: LinkageNote) -> tuple[int, str] | None:
    """Return a piston that starts a stroke at the zero angle, and that stroke's name. The output comes first.

    A cylinder's strokes have names of their own, and the first need not be the one that works.
    """
    solved = note.solved
    for load in sorted(note.mechanism.loads, key=lambda load: load.link != solved.linkage.output):
        for timing in solved.timings(load):
            if round(timing.start, 3) % solved.cycle.period == 0:
                return load.link, timing.name
    return None


def _links_table(note: LinkageNote) -> Table:
    """Return the links' dimensions, masses and moments of inertia, without any column that is empty."""
    words, links = note.words, note.mechanism.moving
    columns: list[tuple[Inline, list[Inline]]] = [
        (words("note_structure.link"), [link_name(note, link) for link in links]),
        (words("note_assignment.lengths"), [joined("; ", given_dimensions(note, link)) for link in links]),
    ]
    found, numbers = note.found, [link.number for link in links]
    masses = {link.number: link.mass for link in links if link.number not in {*found.weights, *found.rods}}
    inertias = {link.number: link.inertia for link in links if link.number not in found.inertias}
    for heading, values in (
        (words.heading(Symbol("m"), "kg"), masses),
        (words.heading(Symbol("G"), "N"), found.weights),
        (words.heading(Symbol("q"), "kg/m"), found.rods),
        (words.heading(Symbol("I", "S"), "kg*m2"), inertias),
    ):
        columns.append(
            (heading, [words.number(values[link]) if values.get(link) else "" for link in numbers])
        )
    filled = [(heading, [cell or "–" for cell in cells]) for heading, cells in columns if any(cells)]
    rows = list(zip(*(cells for _, cells in filled), strict=True))
    return Table(words("note_assignment.title"), [heading for heading, _ in filled], rows)
