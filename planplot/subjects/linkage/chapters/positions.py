"""The scheme at scale, how each point is found on it, and the dead positions."""

from collections.abc import Iterator
from itertools import combinations

from planplot.note.document import (
    Block,
    Calculation,
    Heading,
    NumberedTable,
    Paragraph,
    Picture,
    figure_number,
    table_number,
)
from planplot.note.formula import Quantity, quantities
from planplot.numeric.angles import TURN, wrap
from planplot.subjects.linkage.chapters.assignment import crank_angle
from planplot.subjects.linkage.chapters.context import LinkageNote, millimetres
from planplot.subjects.linkage.chapters.dead_positions import dead_positions_steps, travel_conclusion
from planplot.subjects.linkage.chapters.dimensions import Ends, dimensions, frame_sentences, line_name
from planplot.subjects.linkage.chapters.plans import acceleration_section, velocity_section
from planplot.subjects.linkage.chapters.sliding_driver import placing_sentence
from planplot.subjects.linkage.chapters.turning import turning_section
from planplot.subjects.linkage.figures import notation
from planplot.subjects.linkage.figures.driver_names import position_value
from planplot.subjects.linkage.figures.in_line import repeated_cylinders, repeats_note
from planplot.subjects.linkage.model import FRAME
from planplot.subjects.linkage.solve.motion import PlanPoint, PlanStage, VectorEquation
from planplot.subjects.linkage.solve.poses import local_guide
from planplot.subjects.linkage.solve.structure import Group, Pair
from planplot.text.rich import Inline, Rich, Symbol, Table, joined


def positions_section(note: LinkageNote) -> Iterator[Block]:
    words, scale = note.words, note.scale("l", "scheme")
    given = [ends for link in note.mechanism.moving for ends in dimensions(note, link)]
    needed = _needed_lengths(note, given)
    given += [ends for ends in needed if _on_one_link(note, ends)]
    yield Heading(words("note_motion.positions.title"))
    sentences = [
        words("note_motion.positions.scale", figure=figure_number("scheme"), scale=note.equals(scale))
    ]
    if given:
        sentences.append(words("note_motion.positions.segments", table=table_number("segments")))
    yield Paragraph(joined(" ", [*sentences, *frame_sentences(note, found=True)]))
    if given:
        yield NumberedTable(_segments_table(note, given), "segments")
    yield Paragraph(joined(" ", _constructions(note)))
    yield Picture("scheme")
    yield from _measurements(note, [ends for ends in needed if ends not in given])

    if assumptions := list(_assumptions(note)):
        yield Paragraph(joined(" ", assumptions))
    if (stroke := note.solved.linkage.stroke()) and all(stroke.dead):
        yield from dead_positions_steps(note, stroke)
    if note.has_cycle:
        count, factor = note.solved.cycle.count, note.scale_text("l", "positions")
        figure = figure_number("positions")
        sentences = [words("note_motion.positions.plan", figure=figure, count=count, scale=factor)]
        sentences.append(words("kinematics.note.numbers"))
        if repeats := repeated_cylinders(note.solved):
            sentences.append(repeats_note(repeats, words))
        yield Paragraph(joined(" ", sentences))
        yield Picture("positions")
        if stroke and note.mechanism.drive.span and not all(stroke.dead) and stroke.link != note.crank:
            yield travel_conclusion(note, stroke)


def _segments_table(note: LinkageNote, lengths: list[Ends]) -> Table:
    words = note.words
    true = [abs(note.place(second) - note.place(first)) for first, second in lengths]
    drawn = [words.fixed(note.on_paper(length, "scheme"), 1) for length in true]
    header = [words("note_motion.positions.segment"), *(line_name(*note.ordered(*ends)) for ends in lengths)]
    rows: list[list[Inline]] = [
        [words.heading(Symbol("l"), "m"), *map(words.number, true)],
        [words.heading(words.scaled(Symbol("l"), Symbol("μ", "l")), "mm"), *drawn],
    ]
    return Table(words("note_motion.positions.segments_title"), header, rows)


def _constructions(note: LinkageNote) -> Iterator[Rich]:
    """Place the crank and then each group, each with the further points of its links."""
    words, links, pin = note.words, note.mechanism.links, note.lead.pin
    if note.found.angle and not note.driver.slides:
        yield words("note_motion.positions.angle_taken", angle=crank_angle(note))
    if isinstance(note.mechanism.drive.zero, str):
        yield words("note_motion.positions.zero", zero=words.quantity(wrap(note.driver.zero or 0), "deg"))
    if note.driver.slides:
        yield placing_sentence(note)
    else:
        line = line_name(note.driver.pivot, pin)
        yield words("note_motion.positions.crank", line=line, angle=note.driver_position())
        if pin.name not in links[note.crank].points:
            yield words("note_motion.positions.pin", point=notation.point(pin))
    placed = {pin.name, *links[FRAME].points, *(link.centre_name for link in links.values())}
    two_ways = [group for group in note.structure.assur_groups if group.letters in ("RRR", "RRP")]
    for group in (note.structure.driver, *note.structure.groups):
        if not group.is_driver:
            yield _construction(note, group)
            if group in two_ways[:1]:
                yield words("note_motion.positions.assembly")
            placed |= {pair.point for pair in (*group.outer, *group.inner) if pair.point}
        for link in () if group.is_driver and group.driven else group.links:  # its dyad places a cylinder
            if further := [name for name in links[link].points if name not in placed]:
                points = note.listed(notation.point(PlanPoint(name)) for name in further)
                key = "further" if len(further) == 1 else "further_many"
                yield words(f"note_motion.positions.{key}", link=link, points=points)
                placed.update(further)
    if any(PlanPoint(link.centre_name) in note.shown for link in note.mechanism.moving):
        yield words("note_motion.positions.centres")


def _construction(note: LinkageNote, group: Group) -> Rich:
    """Return the words for how a group is placed with ruler and compasses."""
    if group.is_passive:
        return note.words("passive.note.position", link=group.name)
    if group.kind is None:
        return note.words("note_motion.positions.higher", group=group.name)
    pairs = dict(zip(("start", "joint", "end"), (group.outer[0], *group.inner, group.outer[1]), strict=True))
    names: dict[str, Inline] = {
        key: notation.point(PlanPoint(pair.point)) for key, pair in pairs.items() if pair.point
    }
    if joint := pairs["joint"].point:
        names |= {key: _guide_line(note, pair, joint) for key, pair in pairs.items() if not pair.point}
    first, *_, second = group.links
    return note.words(f"note_motion.positions.{group.letters}", first=first, second=second, **names)


def _guide_line(note: LinkageNote, pair: Pair, joint: str) -> Rich:
    """Return the words for the line that a sliding pair keeps a hinge on: its guide, or a parallel to it."""
    carrier, link = pair.links
    through, along = local_guide(note.mechanism, pair, link)
    offset = note.without_noise(((note.mechanism.links[link].points[joint] - through) / along).imag, "m")
    guide = note.words(f"note_motion.guide.{'fixed' if carrier == FRAME else 'moving'}", link=carrier)
    distance = note.words.quantity(abs(offset), "m")
    return note.words("note_motion.guide.beside", guide=guide, distance=distance) if offset else guide


def _on_one_link(note: LinkageNote, ends: Ends) -> bool:
    """Tell whether the distance follows from a link's given points, and need not be measured."""
    names = {point.name for point in ends}
    own_points = all(point.link is None for point in ends)
    return own_points and any(names <= {*link.points, link.centre_name} for link in note.mechanism.moving)


def _needed_lengths(note: LinkageNote, given: list[Ends]) -> list[Ends]:
    """Return the lengths that the plans use, other than the given ones."""
    blocks = (*velocity_section(note), *acceleration_section(note), *turning_section(note))
    steps = [block for block in blocks if isinstance(block, Calculation)]
    used = {leaf.symbol for step in steps for leaf in quantities(step.formula)}
    used -= {note.length(*ends).symbol for ends in given}
    return [ends for ends in combinations(note.motion.plan_points, 2) if note.length(*ends).symbol in used]


def _measurements(note: LinkageNote, lengths: list[Ends]) -> Iterator[Block]:
    """Mark the points that only the plans need, and measure these lengths."""
    sentences = [
        note.words(
            "note_motion.positions.under",
            point=notation.point(point),
            link=point.link,
            over=notation.point(PlanPoint(point.name)),
        )
        for point in note.motion.plan_points
        if point.link
    ]
    sentences += [_special_point(note, stage) for stage in note.motion.stages if stage.special]
    if lengths:
        sentences.append(note.words("note_motion.positions.measured"))
    if sentences:
        yield Paragraph(joined(" ", sentences))
    for ends in lengths:
        yield Calculation(note.length(*ends), _drawn_length(note, *ends) * note.scale("l", "scheme"))


def _special_point(note: LinkageNote, stage: PlanStage) -> Rich:
    assert stage.special is not None
    first, second = (_leg_line(note, equation) for equation in stage.special.equations)
    name = notation.point(stage.special.point)
    return note.words("triad.point", point=name, base=stage.group.links[-1], first=first, second=second)


def _leg_line(note: LinkageNote, equation: VectorEquation) -> Rich:
    term = equation.terms[0]
    if term.kind == "turning":
        return note.words("triad.rod", line=line_name(term.about, term.point))
    return note.words("triad.normal", point=notation.point(PlanPoint(term.point.name)))


def _drawn_length(note: LinkageNote, first: PlanPoint, second: PlanPoint) -> Quantity:
    length = note.length(first, second).value or 0.0
    return millimetres(line_name(first, second), note.on_paper(length, "scheme"))


def _assumptions(note: LinkageNote) -> Iterator[Rich]:
    """Say how far the crank turns, and which way the linkage is taken to pass its change points."""
    words, linkage = note.words, note.solved.linkage
    if not (linkage.ranges.turns_fully or note.mechanism.drive.span):
        start, end = (words.quantity(round(at, 1), "deg") for at in linkage.ranges.printed(linkage.reach))
        yield words("note_motion.assumed.range", link=note.crank, start=start, end=end)
    if linkage.as_typed.links != note.mechanism.links:
        yield words("note_motion.assumed.exact")
    for group in note.structure.groups:
        if angles := [point.angle for point in linkage.change_points if point.group is group]:
            where = note.listed(position_value(note.driver, angle, words, 1) for angle in angles)
            yield words("note_motion.assumed.change_point", group=group.name, angles=where)
    if linkage.chain.period > TURN and not note.mechanism.drive.span:
        yield words("note_motion.assumed.long_cycle", period=words.quantity(linkage.chain.period, "deg"))
