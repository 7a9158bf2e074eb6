"""The panels of the force analysis: loaded groups with their polygons, the lever and the tables."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import partial
from statistics import median

from planplot.drawing.figure import Panel, round_scales
from planplot.drawing.primitives import Box
from planplot.drawing.table import table_panel
from planplot.subjects.linkage.figures.bodies import Bodies
from planplot.subjects.linkage.figures.force_tables import force_tables
from planplot.subjects.linkage.figures.geometry import clamp
from planplot.subjects.linkage.figures.groups import link_points, loaded_group
from planplot.subjects.linkage.figures.lever import lever_figure
from planplot.subjects.linkage.figures.plans import vertices
from planplot.subjects.linkage.figures.polygons import corners, force_polygon
from planplot.subjects.linkage.figures.skeleton import special_steps
from planplot.subjects.linkage.solve.analysis import Analysis
from planplot.subjects.linkage.solve.statics import GroupForces
from planplot.text.wording import Words

_GOST_SCALES = (0.015, 0.075)
_FAR_OVER, _LITTLE_UNDER = 1.35, 0.78
_LARGEST_PLAN = 290


def _extent(points: Iterable[complex]) -> float:
    box = Box.around(points)
    return max(box.width, box.height)


def _median_gap(points: Sequence[complex]) -> float:
    """Return the median distance from a point to the nearest one that does not coincide with it."""
    noise = 1e-9 * _extent(points)
    gaps = []
    for point in points:
        distances = [abs(point - other) for other in points]
        gaps.append(min((distance for distance in distances if distance > noise), default=math.inf))
    return median(gaps)


def _scales(extent: float, least: float, most: float, also: Sequence[float] = ()) -> tuple[float, ...]:
    """Return round scales for `least` to `most` mm; from a little under `least` if all are far over it."""
    scales = round_scales(extent, least, most, also)
    if extent / scales[0] > _FAR_OVER * least:
        return round_scales(extent, _LITTLE_UNDER * least, most, also)
    return scales


class ForceSheet:
    def __init__(self, working: Analysis, bodies: Bodies, zoom: float, words: Words) -> None:
        self.working, self.bodies, self.zoom, self.words = working, bodies, zoom, words

    def panels(self) -> list[Panel]:
        groups = [panel for stage in self.working.statics.stages for panel in self._group_and_polygon(stage)]
        weight = 8 if self.zoom > 1 else 1  # on large paper, tables reach full size before any figure grows
        tables = [
            table_panel(*item, "FORCES_TABLE") for item in force_tables(self.working, self.words).items()
        ]
        return [*groups, self._lever(), *(replace(table, weight=weight, floats=True) for table in tables)]

    def _group_and_polygon(self, stage: GroupForces) -> list[Panel]:
        """Return a loaded group and its force polygon. The more forces there are, the larger both must be."""
        key, forces = "-".join(map(str, sorted(stage.links))), len(stage.polygon)
        extent = _extent(self._outline(stage.links))
        if stage.group.is_driver:
            least, zoom = 35, 1.15
        else:
            least, zoom = min(30 + 6 * forces, 100), min(self.zoom, 1.4)
            extent = max(extent, 0.3 * self.working.mechanism.size)  # two blocks on one pin have no extent
        most = 2.3 * least * zoom
        group_per_force, polygon_per_force = 12, 10  # the preferred sizes

        draw = partial(loaded_group, self.working, self.bodies, stage, words=self.words)
        least_group = 0.94 * (1.35 * least if stage.group.is_triad else least)
        scales = _scales(extent, least_group, most, _GOST_SCALES)
        preferred = extent / (group_per_force * forces)
        group = Panel(f"group-{key}", draw, scales, weight=1.3, preferred_scale=preferred)

        draw = partial(force_polygon, self.working, stage, words=self.words)
        extent = _extent(corners(stage))
        scales, preferred = _scales(extent, least, most), extent / (polygon_per_force * forces)
        return [group, Panel(f"polygon-{key}", draw, scales, beside=True, preferred_scale=preferred)]

    def _lever(self) -> Panel:
        """Return Zhukovsky's lever. The more forces it carries, the larger it must be."""
        tips = vertices(self.bodies, self.working.virtual, 0, "v")
        extent = _extent(tips)
        bare_size, size_per_force, gap_size = 60, 4, 16
        least = min(bare_size + size_per_force * len(self.working.lever.forces), 2 * bare_size)
        scales = _scales(extent, least, most=min(240 * self.zoom, _LARGEST_PLAN))
        smallest, largest = 1.15 * least, 1.7 * least  # between these, the points are `gap_size` apart
        preferred = clamp(_median_gap(tips) / gap_size, extent / largest, extent / smallest)
        draw = partial(lever_figure, self.working, self.bodies, words=self.words)
        pin = float(abs(self.working.virtual.plan_points[self.working.driver.pin].v[0]))
        return Panel("lever", draw, scales, weight=2, preferred_scale=preferred, vector=pin)

    def _outline(self, links: tuple[int, ...]) -> list[complex]:
        """Return the points of these links, and their special points, at the working position."""
        motion = self.working.motion
        special = [complex(motion.plan_points[step.point].z[0]) for step in special_steps(motion, links)]
        return link_points(self.bodies, motion, links) + special
