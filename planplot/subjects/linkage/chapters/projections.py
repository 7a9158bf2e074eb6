"""A force that is too short to be measured on its plan, found from the projections of the others."""

import cmath
import math
from collections.abc import Iterator, Sequence

from planplot.note.document import Block, Calculation, Paragraph
from planplot.note.formula import Quantity, cos, sin, sqrt, total, var
from planplot.numeric.angles import wrap
from planplot.subjects.linkage.chapters.context import LinkageNote
from planplot.subjects.linkage.chapters.moments import size_of
from planplot.subjects.linkage.solve.actions import Force
from planplot.text.rich import Symbol

_DECIMALS = 3  # of an angle in degrees, since the small force is a difference of large ones


def by_projections(
    note: LinkageNote, force: Force, known: Sequence[Force], other: Force | None
) -> Iterator[Block]:
    """Find `force` from the `known` ones. `other` is the second unknown of the equation, if it has one."""
    size = size_of(note, force)
    if other is None:
        yield Paragraph(note.words("note_forces.projections.closing", force=note.name(force)))
        angles = [_angle(note, each, 1) for each in known]
        terms = list(zip(map(note.size, known), angles, strict=True))
        along_x, along_y = (total(side * part(angle) for side, angle in terms) for part in (cos, sin))
        yield Calculation(size, sqrt(along_x**2 + along_y**2))
        return
    own = complex(force.vector[0])
    axis = 1j * complex(other.vector[0]) if note.acts(other) else own
    axis *= -1 if (own / axis).real > 0 else 1
    key = "across" if note.acts(other) else "along"
    yield Paragraph(
        note.words(f"note_forces.projections.{key}", force=note.name(force), other=note.name(other))
    )
    projected = total(note.size(each) * cos(_angle(note, each, axis)) for each in known)
    slant = _angle(note, force, axis)
    is_along_axis = round(slant.value or 0, _DECIMALS) == 180
    yield Calculation(size, projected if is_along_axis else projected / abs(cos(slant)))


def _angle(note: LinkageNote, force: Force, axis: complex) -> Quantity:
    """Return the angle from an axis to a force, counter-clockwise."""
    name, angle = note.name(force), math.degrees(cmath.phase(complex(force.vector[0]) / axis))
    symbol = Symbol("γ", name.base + name.sub + name.sup)
    return var(symbol, wrap(round(angle, 9)), "deg", digits=3 + _DECIMALS, decimals=_DECIMALS)
