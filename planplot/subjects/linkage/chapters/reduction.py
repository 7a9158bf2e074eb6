"""Forces and masses reduced to the crank."""

import cmath
import math
from collections.abc import Iterator
from dataclasses import replace

from planplot.note.document import Block, Calculation, Conclusion, Heading, Paragraph
from planplot.note.formula import Formula, Quantity, cos, total, var
from planplot.subjects.linkage.chapters.context import NEGLIGIBLE, LinkageNote
from planplot.subjects.linkage.figures import notation
from planplot.subjects.linkage.solve.actions import Action, ActionKind, Force
from planplot.subjects.linkage.solve.motion import PlanPoint
from planplot.text.rich import Symbol, joined

_SUPERSCRIPTS: dict[ActionKind, str] = {"load": "F", "weight": "G"}


def reduction_section(note: LinkageNote) -> Iterator[Block]:
    words = note.words
    yield Heading(words("note_lever.reduction.title"))
    yield Paragraph(words("note_lever.reduction.method"))
    if note.analysis.virtual is not note.motion:
        yield Paragraph(words("note_lever.at_rest"))
    index = words.plain("note_lever.reduction.index")
    moment = Symbol("M", index)
    yield Heading(words("note_lever.reduction.forces"), 2)
    yield Paragraph(words("note_lever.reduction.powers"))
    parts = {
        kind: _reduced_moment(note, replace(moment, sup=mark), kind) for kind, mark in _SUPERSCRIPTS.items()
    }
    for kind, part in parts.items():
        yield from _moment_steps(note, part, kind)
    whole = _reduced_moment(note, moment, *parts)
    yield Paragraph(words("note_lever.reduction.together"))
    yield Calculation(whole, total(parts.values()))
    if whole.value and whole.printed():
        key = "drives" if whole.value * note.mechanism.drive.sense > 0 else "resists"
        yield Paragraph(words(f"note_lever.reduction.{key}", sense=note.sense(whole.value)))

    yield Heading(words("note_lever.reduction.masses"), 2)
    inertia = var(Symbol("I", index), note.analysis.reduced_inertia[0], "kg*m2")
    yield from _inertia_steps(note, inertia)
    results = joined(", ", map(note.equals, (whole, inertia)))
    yield Conclusion(words("note_lever.reduction.conclusion", results=results))


def _reduced_moment(note: LinkageNote, symbol: Symbol, *kinds: ActionKind) -> Quantity:
    """Return the reduced moment of the loads of these kinds: zero if none of them does work."""
    value = float(note.analysis.reduced_moment(kinds)[0])
    does_work = any(_power(note, load) for load in note.analysis.loads if load.kind in kinds)
    return var(symbol, value if does_work else 0, "N*m", decimals=8)


def _moment_steps(note: LinkageNote, moment: Quantity, kind: ActionKind) -> Iterator[Block]:
    powers = [power for load in note.analysis.loads if load.kind == kind and (power := _power(note, load))]
    if powers:
        yield Paragraph(note.words(f"note_lever.reduction.{kind}"))
        yield Calculation(moment, total(powers) / _omega(note, note.crank), f"reduced-{kind}")
    else:
        yield Paragraph(note.words(f"note_lever.reduction.no_{kind}", zero=note.equals(moment)))


def _power(note: LinkageNote, load: Action) -> Formula | None:
    """Return the formula of a load's power, or None if it does no work at this instant."""
    if not (size := note.size(load)).value:
        return None
    if not isinstance(load, Force):
        omega = _omega(note, load.link)
        return replace(size, value=float(load.value[0])) * omega if omega.value else None
    assert load.point is not None
    if not (speed := _speed(note, load.point)).value:
        return None
    angle = abs(cmath.phase(load.vector[0] / note.vector(load.point, "v", note.analysis.virtual)))
    if abs(math.cos(angle)) < NEGLIGIBLE:
        return None
    name = note.name(load)
    velocity = notation.absolute("v", load.point)
    meaning = note.words("note_lever.reduction.angle", force=name, velocity=velocity)
    alpha = var(Symbol("α", name.base + name.sub), math.degrees(angle), "deg", meaning, decimals=2)
    return size * speed * cos(alpha)


def _inertia_steps(note: LinkageNote, inertia: Quantity) -> Iterator[Block]:
    """Find the reduced moment of inertia from the kinetic energies of the links."""
    crank, terms = _omega(note, note.crank, signed=False), []
    for link in note.mechanism.moving:
        speed, omega = _speed(note, PlanPoint(link.centre_name)), _omega(note, link.number, signed=False)
        if link.mass and speed.value:
            terms.append(note.mass(link.number) * (speed / crank) ** 2)
        if link.inertia and omega.value:
            own = note.inertia(link.number)
            terms.append(own if link.number == note.crank else own * (omega / crank) ** 2)
    if terms:
        yield Paragraph(note.words("note_lever.reduction.energies"))
        yield Calculation(inertia, total(terms), "reduced-inertia")
    else:
        yield Paragraph(note.words("note_lever.reduction.no_masses", zero=note.equals(inertia)))


def _omega(note: LinkageNote, link: int, signed: bool = True) -> Quantity:
    links = note.analysis.virtual.links
    value = float(links[link].omega[0])
    if abs(value) <= NEGLIGIBLE * abs(links[note.crank].omega[0]):
        value = 0.0
    meaning = note.words("note_lever.reduction.omega", link=link)
    return var(Symbol("ω", str(link)), value if signed else abs(value), "rad/s", meaning)


def _speed(note: LinkageNote, point: PlanPoint) -> Quantity:
    speed = abs(note.vector(point, "v", note.analysis.virtual))
    if speed <= NEGLIGIBLE * abs(note.analysis.lever.balancing.tip[0]):
        speed = 0.0
    meaning = note.words("note_motion.velocity.point", point=notation.point(point))
    return var(notation.magnitude(notation.absolute("v", point)), speed, "m/s", meaning)
