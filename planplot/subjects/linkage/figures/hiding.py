"""Cut away the lines that a block hides, since nothing on a sheet is painted white."""

from collections.abc import Iterable
from itertools import pairwise

from planplot.drawing.primitives import Item, Line, Polyline, path
from planplot.drawing.symbols import Slider

_SHORTEST = 0.05  # mm: a shorter piece is not drawn


def is_under(point: complex, block: Slider, margin: float = 0.0) -> bool:
    """Tell whether a point lies within a block, or within `margin` mm of it."""
    local = (point - block.centre) / block.along
    return abs(local.real) < block.half.real + margin and abs(local.imag) < block.half.imag + margin


def behind(items: Iterable[Item], blocks: Iterable[Slider]) -> list[Item]:
    """Return what is seen of the items behind the blocks. Only straight lines and outlines are cut."""
    seen = list(items)
    for block in blocks:
        seen = [piece for item in seen for piece in _pieces(item, block)]
    return seen


def _pieces(item: Item, block: Slider) -> list[Item]:
    if not isinstance(item, Line | Polyline):
        return [item]
    sides: list[Item] = []
    is_cut = False
    for start, end in pairwise(path(item)):
        enters, leaves = _hidden_span(start, end, block)
        is_cut |= enters < leaves
        spans = [(0.0, enters), (leaves, 1.0)] if enters < leaves else [(0.0, 1.0)]
        for low, high in spans:
            if (high - low) * abs(end - start) > _SHORTEST:
                sides.append(Line(start + low * (end - start), start + high * (end - start), item.pen))
    return sides if is_cut else [item]


def _hidden_span(start: complex, end: complex, block: Slider) -> tuple[float, float]:
    """Return the shares of a segment at which it enters and leaves the block, by Liang and Barsky."""
    first, step = (start - block.centre) / block.along, (end - start) / block.along
    enters, leaves = 0.0, 1.0
    for at, run, half in ((first.real, step.real, block.half.real), (first.imag, step.imag, block.half.imag)):
        if abs(run) > 1e-9:
            low, high = sorted(((-half - at) / run, (half - at) / run))
            enters, leaves = max(enters, low), min(leaves, high)
        elif abs(at) >= half:
            return 0.0, 0.0
    return enters, leaves
