"""The enlarged detail of a crank that is too short to be seen on a scheme or a plan of positions."""

from collections.abc import Callable, Sequence

from planplot.drawing.detail import cut_out
from planplot.drawing.figure import Figure, round_scales
from planplot.drawing.primitives import Circle
from planplot.subjects.linkage.figures.geometry import NOISE
from planplot.subjects.linkage.solve.solved_cycle import SolvedCycle

_LEAST_ZOOM = 2
# Millimetres.
_SHORTEST_CRANK = 10.5  # a shorter one is lost among its own hinges and arrows
_DETAIL_CRANK = (21.0, 45.0)
_MARGIN = 19.0  # of a detail past the crank's circle, for the arrows and names
_LEAST_CIRCLE = 12.0  # the radius that passes round a support


class CrankDetail:
    """The surroundings of the crank, on a figure of that `scale` and in a detail at a `larger` one.

    The detail is needed if the crank is under `shortest` mm on the figure.
    """

    def __init__(self, solved: SolvedCycle, scale: float, shortest: float = _SHORTEST_CRANK) -> None:
        driver = solved.linkage.driver
        self.is_needed = not driver.slides and driver.arm / scale < shortest
        least = max(_DETAIL_CRANK[0], _LEAST_ZOOM * min(driver.arm / scale, shortest) - NOISE)
        self.larger = round_scales(driver.arm, least, _DETAIL_CRANK[1])[0]
        self._pivot = complex(solved.working.motion.plan_points[driver.pivot].z[0])
        self._scale, self._arm = scale, driver.arm
        self._radius = driver.arm / self.larger + _MARGIN
        self.window = Circle(self._pivot / self.larger, self._radius)  # on the figure at the detail's scale
        self.around = Circle(self._pivot / scale, max(self._radius * self.larger / scale, _LEAST_CIRCLE))

    def leave_names(self, figure: Figure, kept: Sequence[complex] = ()) -> None:
        """Take from the figure the labels that the detail has, except those of the pivot and the `kept`."""
        reach = self._arm / self._scale + NOISE
        figure.labels = [
            label
            for label in figure.labels
            if not NOISE < abs(label.middle - self.around.centre) < reach
            or (label.kind == "point" and label.anchor in kept)
        ]

    def draw(self, whole: Callable[[float], Figure]) -> Figure:
        """Return the detail, given the way to draw the whole figure at any scale."""
        detail = cut_out(whole(self.larger), self.window.centre, self._radius)
        detail.add(Circle(0j, self._radius))
        return detail
