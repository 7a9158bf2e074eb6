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
from planplot.subjects.linkage.chapters.context import NEGLIGIBLE, LinkageNote, millimetres, with_meaning
from planplot.subjects.linkage.chapters.moments import MomentTerm, solve_moments
from planplot.subjects.linkage.figures import notation
from planplot.subjects.linkage.solve.lever import LeverForce
from planplot.subjects.linkage.solve.motion import PlanPoint
from planplot.text.rich import Symbol, rich


def lever_section(note: LinkageNote) -> Iterator[Block]:
    words, lever = note.words, note.analysis.lever
    pivot, pin = note.driver.pivot, note.driver.pin
    yield Heading(words("note_lever.title"))
    yield Paragraph(words("note_lever.method"))
    force, name = note.size(lever.balancing.action), note.name(lever.balancing.action)
    figure, scale = figure_number("lever"), note.equals(note.scale("v", "lever"))
    sense, image = note.sense(lever.turn[0].imag), notation.image(pin)
    yield Paragraph(
        words("note_lever.drawing", figure=figure, scale=scale, sense=sense, force=name, image=image)
    )
    if note.analysis.virtual is not note.motion:
        yield Paragraph(words("note_lever.at_rest"))

    acting = [load for load in lever.forces if note.acts(load.action)]
    # A moment is replaced by a couple, whose two forces are numbered 1 and 2.
    if couples := [load for load in acting if load.couple == 1]:
        yield Paragraph(words("note_lever.couples"))
    for couple in couples:
        yield Calculation(
            _size(note, couple), note.size(couple.action) / note.length(*_couple_points(note, couple))
        )
    yield Picture("lever")

    terms = [term for load in acting if load.couple != 2 and (term := _moment_term(note, load, acting))]
    if not terms:
        yield Paragraph(words("note_lever.no_moments", zero=note.equals(force)))
        return
    yield Paragraph(words("note_lever.equation"))
    crank = with_meaning(_segment(note, pivot, pin), words("note_lever.crank_arm"))
    yield from solve_moments(note, force, crank, float(lever.balancing.moment[0]), terms)
    yield Paragraph(words("note_lever.moment"))
    moment = var(Symbol("M", name.sub), _lever_moment(note), "N*m")
    yield Calculation(
        moment, force * with_meaning(note.length(pivot, pin), words("note_motion.crank_length"))
    )


def comparison_section(note: LinkageNote) -> Iterator[Block]:
    """Compare the balancing moment by the force plans with that by the lever."""
    words, balancing = note.words, note.analysis.statics.balancing
    yield Heading(words("note_lever.comparison.title"))
    size = note.size(balancing)
    if not size.value:
        yield from (kind(words("note_lever.comparison.zero")) for kind in (Paragraph, Conclusion))
        return
    plans, lever = _result_by(note, "plans", size.value), _result_by(note, "lever", _lever_moment(note))
    discrepancy = float(note.analysis.discrepancy[0])
    yield Paragraph(words("note_lever.comparison.method"))
    difference = abs(plans - lever) / maximum(plans, lever) * 100
    yield Calculation(var("δ", discrepancy, "%", decimals=2), difference, "discrepancy")
    exact = words.scientific(discrepancy)
    yield Paragraph(words("note_lever.comparison.verdict", exact=exact, guide=cite("rivne")))
    moment, force = note.equals(size), note.equals(note.size(note.analysis.lever.balancing.action))
    sense, share = note.sense(balancing.value[0]), words.fixed(discrepancy, 2)
    result = words("note_lever.comparison.conclusion", moment=moment, force=force, sense=sense, share=share)
    effect = "drives" if balancing.value[0] * note.mechanism.drive.sense > 0 else "brakes"
    yield Conclusion(rich(result, " ", words(f"note_lever.comparison.{effect}")))


def _result_by(note: LinkageNote, method: str, moment: float) -> Quantity:
    """Return the balancing moment, marked with the method that gave it: "plans" or "lever"."""
    index = note.words.plain(f"note_lever.comparison.{method}_index")
    name = replace(note.name(note.analysis.statics.balancing), sup=index)
    return var(name, moment, "N*m", note.words(f"note_lever.comparison.{method}"))


def _lever_moment(note: LinkageNote) -> float:
    lever = note.analysis.lever
    return abs(float(lever.balancing_moment[0])) if note.acts(lever.balancing.action) else 0.0


def _size(note: LinkageNote, force: LeverForce) -> Quantity:
    name = notation.lever_force(force, note.mechanism, note.words)
    return var(notation.magnitude(name), abs(force.vector[0]), "N")


def _couple_points(note: LinkageNote, couple: LeverForce) -> tuple[PlanPoint, ...]:
    """Return the two points that a couple's forces are applied at."""
    return note.motion.links[note.motion.links[couple.action.link].turns_with].basis


def _on_paper(note: LinkageNote, speed: float) -> float:
    """Return the millimetres of the lever that stand for a speed."""
    usual = abs(note.analysis.lever.balancing.tip[0])
    return note.on_paper(speed, "lever") if speed > NEGLIGIBLE * usual else 0.0


def _segment(note: LinkageNote, first: PlanPoint, second: PlanPoint) -> Quantity:
    """Return the segment of the lever between the images of two points."""
    start, end = (note.vector(point, "v", note.analysis.virtual) for point in (first, second))
    return millimetres((note.image(first, "v"), note.image(second, "v")), _on_paper(note, abs(end - start)))


def _moment_term(note: LinkageNote, force: LeverForce, acting: list[LeverForce]) -> MomentTerm | None:
    """Return the moment about the pole of a force, or of its whole couple; None if it has no arm."""
    size = _size(note, force)
    moment = sum(float(load.moment[0]) for load in acting if load.action is force.action)
    if force.couple:
        meaning = note.words("note_lever.couple_arm", force=size.symbol)
        arm = with_meaning(_segment(note, *_couple_points(note, force)), meaning)
    else:
        name = note.name(force.action)
        length = _on_paper(note, abs(moment / abs(force.vector[0])))
        arm = millimetres(notation.arm(name), length, note.words("note_lever.arm", force=name))
    return MomentTerm(moment, size * arm) if arm.value else None
