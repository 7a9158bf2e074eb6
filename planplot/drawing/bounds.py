"""The rectangles that items take up on paper."""

from collections.abc import Iterable

from planplot.drawing.lettering import extent
from planplot.drawing.primitives import Box, Circle, Item, Line, Text, path


def corners(box: Box) -> tuple[complex, complex, complex, complex]:
    """Return the corners, counter-clockwise from the bottom left."""
    left, bottom, right, top = box
    return complex(left, bottom), complex(right, bottom), complex(right, top), complex(left, top)


def union(boxes: Iterable[Box]) -> Box:
    lefts, bottoms, rights, tops = zip(*boxes, strict=True)
    return Box(min(lefts), min(bottoms), max(rights), max(tops))


def overlap(one: Box, other: Box) -> bool:
    in_x = one.left < other.right and other.left < one.right
    return in_x and one.bottom < other.top and other.bottom < one.top


def bounds(items: Iterable[Item]) -> Box:
    """Return the bounding box of the items; lines are taken without their width."""
    points: list[complex] = []
    for item in items:
        if isinstance(item, Line):
            points += (item.start, item.end)
        elif isinstance(item, Text):
            points += corners(extent(item))[::2]
        elif isinstance(item, Circle):
            points += (item.centre - item.radius * (1 + 1j), item.centre + item.radius * (1 + 1j))
        else:
            points += path(item)
    return Box.around(points)
