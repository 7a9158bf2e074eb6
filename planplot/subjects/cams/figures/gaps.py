"""Breaking a construction line where it would run through lettering."""

from collections.abc import Iterable, Iterator

from planplot.drawing.primitives import Box, Line

_SHORTEST = 1.0  # mm; a shorter piece of a line is left out


def broken_line(line: Line, boxes: Iterable[Box]) -> Iterator[Line]:
    """Yield the pieces of a line that lie outside all the boxes."""
    hidden = sorted(span for box in boxes if (span := _span_inside(line, box)))
    if not hidden:
        yield line
        return
    along, done = line.end - line.start, 0.0
    for first, last in [*hidden, (1.0, 1.0)]:
        if (first - done) * abs(along) > _SHORTEST:
            yield Line(line.start + done * along, line.start + first * along, line.pen)
        done = max(done, last)


def _span_inside(line: Line, box: Box) -> tuple[float, float] | None:
    """Return the shares of a line's length where it enters and leaves a box (the Liang–Barsky method)."""
    start, along = line.start, line.end - line.start
    first, last = 0.0, 1.0
    for origin, step, low, high in (
        (start.real, along.real, box.left, box.right),
        (start.imag, along.imag, box.bottom, box.top),
    ):
        if step:
            entering, leaving = sorted(((low - origin) / step, (high - origin) / step))
            first, last = max(first, entering), min(last, leaving)
        elif not low < origin < high:
            return None
    return (first, last) if first < last else None
