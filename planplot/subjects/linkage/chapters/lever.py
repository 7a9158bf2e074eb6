"""Zhukovsky's lever, and the comparison of its result with that of the force plans."""

from collections.abc import Iterator
from dataclasses import replace

from planplot.note.document import (
    Block,
    Calculation,
    Conclusion,
    Heading,
    Paragraph,
    Picture,
    cite,
    figure_number,
)
from planplot.note.formula import Quantity, maximum, var
from planplot.subjects.linkage.chapters.moments import Turning, solved_for
from planplot.subjects.linkage.chapters.reading import NOISE, Reading, explained, millimetres
from planplot.subjects.linkage.figures import notation
from planplot.subjects.linkage.solve.lever import LeverForce
from planplot.subjects.linkage.solve.motion import PlanPoint
from planplot.text.rich import Symbol, rich


def lever_section(read: Reading) -> Iterator[Block]:
    words, lever = read.words, read.analysis.lever
    pivot, pin = read.motion.links[read.crank].basis
    yield Heading(words("note_lever.title"))
    yield Paragraph(words("note_lever.method"))
    scale, force = read.equals(read.scale("v", "lever")), read.size(lever.balancing.action)
    names = {"force": read.name(lever.balancing.action), "image": notation.image(pin)}
    turn = read.sense(lever.turn[0].imag)
    yield Paragraph(
        words("note_lever.drawing", figure=figure_number("lever"), scale=scale, sense=turn, **names)
    )
    if read.analysis.virtual is not read.motion:
        yield Paragraph(words("note_lever.at_rest"))

    acting = [each for each in lever.forces if read.acts(each.action)]
    if couples := [each for each in acting if each.couple == 1]:
        yield Paragraph(words("note_lever.couples"))
    for couple in couples:
        yield Calculation(_size(read, couple), read.size(couple.action) / read.length(*_ends(read, couple)))
    yield Picture("lever")

    terms = [term for each in acting if each.couple != 2 and (term := _turning(read, each, acting))]
    if not terms:
        yield Paragraph(words("note_lever.no_moments", zero=read.equals(force)))
        return
    yield Paragraph(words("note_lever.equation"))
    crank = explained(_segment(read, pivot, pin), words("note_lever.crank_arm"))
    yield from solved_for(read, force, crank, float(lever.balancing.moment[0]), terms)
    yield Paragraph(words("note_lever.moment"))
    moment = var(Symbol("M", read.name(lever.balancing.action).sub), _by_lever(read), "N*m")
    yield Calculation(moment, force * explained(read.length(pivot, pin), words("note_motion.crank_length")))


def comparison_section(read: Reading) -> Iterator[Block]:
    words, balancing = read.words, read.analysis.statics.balancing
    yield Heading(words("note_lever.comparison.title"))
    size, name = read.size(balancing), read.name(balancing)
    if not size.value:
        yield from (kind(words("note_lever.comparison.zero")) for kind in (Paragraph, Conclusion))
        return
    plans, lever = (
        var(
            replace(name, sup=words.plain(f"note_lever.comparison.{key}_index")),
            value,
            "N*m",
            words(f"note_lever.comparison.{key}"),
        )
        for key, value in (("plans", size.value), ("lever", _by_lever(read)))
    )
    discrepancy = float(read.analysis.discrepancy[0])
    yield Paragraph(words("note_lever.comparison.method"))
    difference = abs(plans - lever) / maximum(plans, lever) * 100
    yield Calculation(var("δ", discrepancy, "%", decimals=2), difference, "discrepancy")
    yield Paragraph(
        words("note_lever.comparison.verdict", exact=words.scientific(discrepancy), guide=cite("rivne"))
    )
    drives = balancing.value[0] * read.mechanism.drive.sense > 0
    force = read.equals(read.size(read.analysis.lever.balancing.action))
    yield Conclusion(
        rich(
            words(
                "note_lever.comparison.conclusion",
                moment=read.equals(size),
                force=force,
                sense=read.sense(balancing.value[0]),
                share=words.fixed(discrepancy, 2),
            ),
            " ",
            words(f"note_lever.comparison.{'drives' if drives else 'brakes'}"),
        )
    )


def _by_lever(read: Reading) -> float:
    lever = read.analysis.lever
    return abs(float(lever.balancing_moment[0])) * read.acts(lever.balancing.action)


def _size(read: Reading, force: LeverForce) -> Quantity:
    return var(
        notation.magnitude(notation.lever_force(force, read.mechanism, read.words)), abs(force.vector[0]), "N"
    )


def _ends(read: Reading, couple: LeverForce) -> tuple[PlanPoint, ...]:
    """The two points that a couple's forces are applied at."""
    return read.motion.links[read.motion.links[couple.action.link].turns_with].basis


def _on_paper(read: Reading, speed: float) -> float:
    """The millimetres of the lever that stand for a speed."""
    usual = abs(read.analysis.lever.balancing.tip[0])
    return read.on_paper(speed, "lever") if speed > NOISE * usual else 0.0


def _segment(read: Reading, first: PlanPoint, second: PlanPoint) -> Quantity:
    start, end = (read.vector(spot, "v", read.analysis.virtual) for spot in (first, second))
    return millimetres((read.image(first, "v"), read.image(second, "v")), _on_paper(read, abs(end - start)))


def _turning(read: Reading, force: LeverForce, acting: list[LeverForce]) -> Turning | None:
    """A force's term, or a whole couple's; None if it has no arm."""
    size = _size(read, force)
    moment = sum(float(each.moment[0]) for each in acting if each.action is force.action)
    if force.couple:
        arm = explained(
            _segment(read, *_ends(read, force)), read.words("note_lever.couple_arm", force=size.symbol)
        )
    else:
        name = read.name(force.action)
        length = _on_paper(read, abs(moment / abs(force.vector[0])))
        arm = millimetres(notation.arm(name), length, read.words("note_lever.arm", force=name))
    return Turning(moment, size * arm) if arm.value else None
