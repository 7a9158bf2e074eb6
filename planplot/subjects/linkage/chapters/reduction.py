"""Forces and masses reduced to the crank."""

import cmath
import math
from collections.abc import Iterator
from dataclasses import replace

from planplot.note.document import Block, Calculation, Conclusion, Heading, Paragraph
from planplot.note.formula import Formula, Quantity, cos, total, var
from planplot.subjects.linkage.chapters.reading import NOISE, Reading
from planplot.subjects.linkage.figures import notation
from planplot.subjects.linkage.solve.actions import Action, ActionKind, Force
from planplot.subjects.linkage.solve.motion import PlanPoint
from planplot.text.rich import Symbol, joined

_MARKS: dict[ActionKind, str] = {"load": "F", "weight": "G"}


def reduction_section(read: Reading) -> Iterator[Block]:
    words = read.words
    yield Heading(words("note_lever.reduction.title"))
    yield Paragraph(words("note_lever.reduction.method"))
    if read.analysis.virtual is not read.motion:
        yield Paragraph(words("note_lever.at_rest"))
    index = words.plain("note_lever.reduction.index")
    moment = Symbol("M", index)
    yield Heading(words("note_lever.reduction.forces"), 2)
    yield Paragraph(words("note_lever.reduction.powers"))
    parts = {kind: _reduced(read, replace(moment, sup=mark), kind) for kind, mark in _MARKS.items()}
    for kind, part in parts.items():
        yield from _moment(read, part, kind)
    whole = _reduced(read, moment, *parts)
    yield Paragraph(words("note_lever.reduction.together"))
    yield Calculation(whole, total(parts.values()))
    if whole.value and whole.printed():
        key = "drives" if whole.value * read.mechanism.drive.sense > 0 else "resists"
        yield Paragraph(words(f"note_lever.reduction.{key}", sense=read.sense(whole.value)))

    yield Heading(words("note_lever.reduction.masses"), 2)
    inertia = var(Symbol("I", index), read.analysis.reduced_inertia[0], "kg*m2")
    yield from _inertia(read, inertia)
    yield Conclusion(
        words("note_lever.reduction.conclusion", results=joined(", ", map(read.equals, (whole, inertia))))
    )


def _reduced(read: Reading, symbol: Symbol, *kinds: ActionKind) -> Quantity:
    value = float(read.analysis.reduced_moment(kinds)[0])
    working = any(_power(read, load) for load in read.analysis.loads if load.kind in kinds)
    return var(symbol, value if working else 0, "N*m", decimals=8)


def _moment(read: Reading, moment: Quantity, kind: ActionKind) -> Iterator[Block]:
    powers = [power for load in read.analysis.loads if load.kind == kind and (power := _power(read, load))]
    if powers:
        yield Paragraph(read.words(f"note_lever.reduction.{kind}"))
        yield Calculation(moment, total(powers) / _omega(read, read.crank), f"reduced-{kind}")
    else:
        yield Paragraph(read.words(f"note_lever.reduction.no_{kind}", zero=read.equals(moment)))


def _power(read: Reading, load: Action) -> Formula | None:
    """None for a load that does no work at this instant."""
    if not (size := read.size(load)).value:
        return None
    if not isinstance(load, Force):
        omega = _omega(read, load.link)
        return replace(size, value=float(load.value[0])) * omega if omega.value else None
    assert load.point is not None
    if not (speed := _speed(read, load.point)).value:
        return None
    angle = abs(cmath.phase(load.vector[0] / read.vector(load.point, "v", read.analysis.virtual)))
    if abs(math.cos(angle)) < NOISE:
        return None
    name = read.name(load)
    meaning = read.words(
        "note_lever.reduction.angle", force=name, velocity=notation.absolute("v", load.point)
    )
    return (
        size
        * speed
        * cos(var(Symbol("α", name.base + name.sub), math.degrees(angle), "deg", meaning, decimals=2))
    )


def _inertia(read: Reading, inertia: Quantity) -> Iterator[Block]:
    crank, terms = _omega(read, read.crank, signed=False), []
    for link in read.mechanism.moving:
        speed, omega = _speed(read, PlanPoint(link.centre_name)), _omega(read, link.number, signed=False)
        if link.mass and speed.value:
            terms.append(read.mass(link.number) * (speed / crank) ** 2)
        if link.inertia and omega.value:
            own = read.inertia(link.number)
            terms.append(own if link.number == read.crank else own * (omega / crank) ** 2)
    if terms:
        yield Paragraph(read.words("note_lever.reduction.energies"))
        yield Calculation(inertia, total(terms), "reduced-inertia")
    else:
        yield Paragraph(read.words("note_lever.reduction.no_masses", zero=read.equals(inertia)))


def _omega(read: Reading, link: int, signed: bool = True) -> Quantity:
    links = read.analysis.virtual.links
    value = float(links[link].omega[0]) * (
        abs(links[link].omega[0]) > NOISE * abs(links[read.crank].omega[0])
    )
    meaning = read.words("note_lever.reduction.omega", link=link)
    return var(Symbol("ω", str(link)), value if signed else abs(value), "rad/s", meaning)


def _speed(read: Reading, spot: PlanPoint) -> Quantity:
    speed = abs(read.vector(spot, "v", read.analysis.virtual))
    speed *= speed > NOISE * abs(read.analysis.lever.balancing.tip[0])
    meaning = read.words("note_motion.velocity.point", point=notation.point(spot))
    return var(notation.magnitude(notation.absolute("v", spot)), speed, "m/s", meaning)
