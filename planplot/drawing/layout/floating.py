"""Setting the panels that have no place in the reading order into the white that the others leave.

The axes are those of `packing`: y runs down.
"""

from collections.abc import Sequence
from typing import TypeAlias

from planplot.drawing.layout.packing import Field, Spot, cells

_SLACK = 1e-6
_FOLDING = 150.0  # a table is folded only to come so many mm nearer the title block

_Rectangle: TypeAlias = tuple[float, float, float, float]  # left, top, right, bottom


def floated(
    spots: Sequence[Spot], sizes: Sequence[complex], floats: Sequence[Sequence[complex]], field: Field
) -> list[Spot] | None:
    """A spot for each float, given by the sizes of its forms, among the rectangles already packed.

    They gather at the title block, the last one nearest. None if there is no room for one of them.
    """
    if not floats:
        return []
    corners, extents = field.boxes
    holes = [(0.0, 0.0, field.size.real, field.size.imag)]
    for at, size in zip(
        [*corners, *(spot.at for spot in spots)], [*extents, *cells(spots, sizes)], strict=True
    ):
        holes = _less(holes, at, size)
    goal = field.size - 1j * field.block.imag
    found: list[Spot] = []
    for forms in reversed(floats):
        options = [
            (abs(complex(right, bottom) - goal) + _FOLDING * bool(form), form, right, bottom)
            for form, size in enumerate(forms)
            for left, top, right, bottom in holes
            if right - left >= size.real and bottom - top >= size.imag
        ]
        if not options:
            return None
        _, form, right, bottom = min(options)
        found.insert(0, Spot(form, complex(right, bottom) - forms[form]))
        holes = _less(holes, found[0].at, forms[form])
    return found


def _less(holes: Sequence[_Rectangle], at: complex, size: complex) -> list[_Rectangle]:
    """The greatest empty rectangles, which overlap, once one more is taken out of them."""
    x0, y0, x1, y1 = at.real, at.imag, at.real + size.real, at.imag + size.imag
    whole: list[_Rectangle] = []
    cut: list[_Rectangle] = []
    for hole in holes:
        left, top, right, bottom = hole
        if min(x1, right) - max(x0, left) < _SLACK or min(y1, bottom) - max(y0, top) < _SLACK:
            whole.append(hole)
        else:
            cut += [(left, top, x0, bottom), (x1, top, right, bottom)]
            cut += [(left, top, right, y0), (left, y1, right, bottom)]
    for hole in sorted(cut, key=lambda each: (each[0] - each[2]) * (each[3] - each[1])):
        left, top, right, bottom = hole
        if min(right - left, bottom - top) > 1 and not any(
            a <= left and b <= top and c >= right and d >= bottom for a, b, c, d in whole
        ):
            whole.append(hole)
    return whole
