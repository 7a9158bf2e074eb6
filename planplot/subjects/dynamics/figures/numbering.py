"""The numbers of the positions on a closed curve, such as a hodograph."""

from collections.abc import Sequence

from planplot.drawing.figure import Figure
from planplot.drawing.graphs.graph import DOT_RADIUS
from planplot.drawing.marks import filled_circle, name_points

_SAME_PLACE, _CROWD_RADIUS = 2.0, 15.0  # mm
_MAX_CROWD = 7  # numbered places within that radius of one of them


def number_positions(figure: Figure, points: Sequence[complex], size: float) -> None:
    """Mark the points and number them. In a crowd some go without a number, the odd ones first."""
    figure.extend(filled_circle(point, DOT_RADIUS) for point in points)
    places: list[complex] = []
    numbers = []
    for number in sorted(range(len(points)), key=lambda number: number % 2):
        point = points[number]
        if all(abs(point - place) >= _SAME_PLACE for place in places):
            if _is_crowded([*places, point]):
                continue
            places.append(point)
        numbers.append(number)
    name_points(figure, [(str(number), points[number]) for number in sorted(numbers)], size, _SAME_PLACE)


def _is_crowded(places: Sequence[complex]) -> bool:
    return any(sum(abs(place - other) < _CROWD_RADIUS for other in places) > _MAX_CROWD for place in places)
