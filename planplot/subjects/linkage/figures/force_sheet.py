"""The panels of the force analysis, in the order of the work: groups with polygons, the lever, the tables.

The sizes here are in mm of paper, and were chosen by eye.
"""

import math
from collections.abc import Callable, Iterable, Sequence
from copy import copy
from dataclasses import replace
from functools import cache, cached_property, partial
from itertools import chain

from planplot.drawing.bounds import bounds
from planplot.drawing.detail import NUMERALS, numbered_details
from planplot.drawing.figure import CRANK_VECTOR, GOST_SCALES, Figure, Panel, round_scales
from planplot.drawing.labels.crowding import largest_crowd
from planplot.drawing.layout.compose import oversize
from planplot.drawing.layout.fitting import Fitter, Page
from planplot.drawing.legibility import legibility_faults
from planplot.drawing.primitives import Box
from planplot.drawing.scales import UserScale
from planplot.drawing.table import table_panel
from planplot.subjects.linkage.figures.bodies import Bodies
from planplot.subjects.linkage.figures.force_tables import force_tables
from planplot.subjects.linkage.figures.free_bodies import (
    FreeBody,
    drawn_stages,
    figure_key,
    free_bodies,
    turning_actions,
)
from planplot.subjects.linkage.figures.geometry import SAME_POINT, clamp
from planplot.subjects.linkage.figures.groups import free_body_figure, link_points
from planplot.subjects.linkage.figures.lever import (
    PAPER_PRICES,
    acting_forces,
    has_lever,
    lever_figure,
    needs_detail,
)
from planplot.subjects.linkage.figures.plans import vertices
from planplot.subjects.linkage.figures.polygons import (
    LEAST_WITH_DETAILS,
    corners,
    count_details,
    force_polygon,
    has_polygon,
)
from planplot.subjects.linkage.figures.skeleton import special_steps
from planplot.subjects.linkage.solve.actions import Force
from planplot.subjects.linkage.solve.solved_cycle import SolvedCycle
from planplot.subjects.linkage.solve.statics import GroupForces
from planplot.text.rich import Rich, Table
from planplot.text.wording import Words

_LARGEST, _LARGEST_POLYGON = 320, 260  # on any sheet
_CROWDED_BODY = 14  # forces and moments; such a body never gets less than its least size
_MOST_GROWTH = 2.0  # times the least size; a larger figure only takes paper from the others
_LARGEST_GROUP = 260  # on A3
_LEAST_CRANK, _PREFERRED_CRANK, _LARGEST_CRANK = 34, 50, 85
_LEAST_SHARED_CRANK = 19.5  # at the scale of the groups
_SURE_TO_FIT = 240 + 150j  # on A3; the layout may have to halve a larger group
_PREFERRED = 1.15  # times the least size; more would cost a sheet its rows, and so the order of the work
_SMALL_GROUP = 0.3  # of the largest group; a smaller one does not decide the scale of all
_TOO_SHORT = 0.65  # of the length that its loads need; such a group gets a scale of its own
_LEAST_POLYGON = 60  # of the smallest of those that share a scale
_LEAST_PLAIN_POLYGON = 45  # of the crank's on A3, even if a group's is then smaller
_SHORT_STEP, _WIDEST_STEP = 1.3, 2.0  # between two round scales
_SMALL_POLYGON = 80  # one of many sides that is smaller asks for the next scale, even if that is a long step
_CRAMPED = 1.7  # times under its preferred size; the layout then rearranges a sheet for a figure
_SLIVER = 0.02  # of its length; a crank's polygon of less breadth is not worth the paper of the groups' scale
_LIKE_POLYGONS = 1.6  # polygons share a scale if none is more times larger than another
_POLYGON_GROWTH = 2.4  # times the least size
_LEAST_BREADTH = 20  # of a polygon that has room for names between its long sides
_LEAST_LEVER = 75  # of a lever that is drawn smaller for the sake of its details
_WIDE_LEVER = 195  # a wider one cannot pass the title block of A3
_SMALL_PART = 0.5  # of its group; such a link drawn apart stays beside it on any paper
_PARTED_TABLE = 1.0  # the penalty, in sheets, of a break between a figure and its results
_MOST_NAMES = 7  # near one point
_ESTIMATE_ERROR = 12 + 12j  # by so much a lever may outgrow its estimated box
_TOO_LARGE = 1  # so many faults are as bad as a figure that the layout must reduce


def _extent(points: Iterable[complex]) -> float:
    box = Box.around(points)
    return max(box.width, box.height)


def _breadth(points: Iterable[complex]) -> float:
    """Return the size of a polygon across its longest diagonal."""
    places = list(points)
    diagonal = max((end - start for start in places for end in places), key=abs)
    return Box.around([place * abs(diagonal) / diagonal for place in places]).height if diagonal else 0.0


def _scales(extent: float, least: float, most: float, also: Sequence[float] = ()) -> tuple[float, ...]:
    """Return round scales for about `least` to `most` mm. The series has gaps, so `least` is not strict."""
    return round_scales(extent, 0.8 * min(least, most), most, also)


def _uncrowded(scales: Sequence[float], drawers: Sequence[Callable[[float], Figure]]) -> tuple[float, ...]:
    """Return the scales from the first at which no figure has a crowd of names."""
    for index, scale in enumerate(scales[:-1]):
        if all(largest_crowd(draw(scale).labels).size <= _MOST_NAMES for draw in drawers):
            return tuple(scales[index:])
    return (scales[-1],)


def _remembered(draw: Callable[[float], Figure]) -> Callable[[float], Figure]:
    """Return a function that draws only once at each scale. Each call gets a copy, which it may change."""
    drawn = cache(draw)
    return lambda scale: Figure(**{name: copy(value) for name, value in vars(drawn(scale)).items()})


def _with_footnote(draw: Callable[[float], Figure], footnote: Rich, scale: float) -> Figure:
    figure = draw(scale)
    figure.footnotes.append(footnote)
    return figure


def results_panel(key: str, table: Table, layer: str, zoom: float, after: str) -> Panel:
    """Return a table that fills a hole, on the sheet of the figure `after` if it can, and never before it."""
    weight = 8 if zoom > 1 else 1  # on large paper, tables reach full size before any figure grows
    return replace(
        table_panel(key, table, layer),
        weight=weight,
        floats=True,
        after=after,
        page_break_penalty=_PARTED_TABLE if after else 0,
    )


class ForceSheet:
    """`zoom` tells how much larger than on A3 a figure may be."""

    def __init__(
        self, solved: SolvedCycle, bodies: Bodies, zoom: float, words: Words, sheet: str = "A3"
    ) -> None:
        self.solved, self.bodies, self.zoom, self.words = solved, bodies, zoom, words
        self.working, self.sheet = solved.working, sheet

    @cached_property
    def _stages(self) -> list[GroupForces]:
        return drawn_stages(self.solved)

    def panels(self) -> list[Panel]:
        """Return the panels; none if no force acts at the working position."""
        if not self.working.force_scale[0]:
            return []
        bodies, polygons = self._free_bodies(), self._polygons()
        panels: list[Panel] = []
        for stage in self._stages:
            drawn = free_bodies(self.working, stage)
            polygon = polygons.get(figure_key("polygon", stage.links))
            if drawn:
                panels += [bodies[drawn[0].key], *([polygon] if polygon else [])]
            for part in drawn[1:]:
                beside = self.zoom > 1 or self._body_extent(part) <= _SMALL_PART * self._body_extent(drawn[0])
                panels.append(replace(bodies[part.key], beside=beside, page_break_penalty=0.5))
        for key, table in force_tables(self.working, self._stages, self.words).items():
            if key == "balancing" and has_lever(self.working):
                panels.append(self._lever())
            after = next((panel.key for panel in reversed(panels) if not panel.floats), "")
            panels.append(results_panel(key, table, "FORCES_TABLE", self.zoom, after))
        return panels

    def _free_bodies(self) -> dict[str, Panel]:
        """Return the groups, their links and the crank at one scale, but for those too short there."""
        groups = [stage for stage in self._stages if not stage.group.is_driver]
        crank = self._stages[-1]
        crank_bodies = free_bodies(self.working, crank) if crank.group.is_driver else []
        panels = {}
        for body in crank_bodies:
            extent = self._body_extent(body)
            scales = round_scales(extent, _LEAST_CRANK, _LARGEST_CRANK * self.zoom, GOST_SCALES)
            draw = self._drawer(crank, body)
            preferred = extent / (_PREFERRED_CRANK * self.zoom**0.5)
            panel = Panel(body.key, draw, _uncrowded(scales, [draw]), weight=0.5, preferred_scale=preferred)
            panels[body.key] = replace(panel, outgrows=False)  # it would dwarf the groups
        families = [[(stage, body) for body in free_bodies(self.working, stage)] for stage in groups]
        families = sorted(filter(None, families), key=lambda family: -self._body_extent(family[0][1]))
        if not families:
            return panels
        least_extent = _SMALL_GROUP * self.working.mechanism.size
        common = self._body_scales([body for family in families for _, body in family], least_extent)[0][0]
        members, largest = families[0], self._body_extent(families[0][0][1]) / common
        shared, finest = math.inf, 0.0  # the limits that short groups set to the scale of the others
        for family in families[1:]:
            whole = family[0][1]
            is_short = SAME_POINT < self._body_extent(whole) / common < _TOO_SHORT * self._need(whole)
            enough = self._enough(whole, largest) if is_short else common
            is_large = oversize(self._body_box(members[0][1]), _SURE_TO_FIT * self.zoom * enough) > 1
            if is_short and (is_large or enough * _SHORT_STEP < common):
                panels |= self._small_group(family, enough)
                finest = max(finest, panels[whole.key].scales[0])
            else:
                members += family
                shared = min(shared, enough) if is_short else shared
        drawers = {body.key: self._drawer(stage, body) for stage, body in members}
        scales, preferred = self._body_scales([body for _, body in members], least_extent)
        allowed = [scale for scale in scales if finest < scale <= shared] or [min(scales[0], shared)]
        scales, preferred = _uncrowded(allowed, [*drawers.values()]), min(preferred, shared)
        boxes = [self._body_box(body) for _, body in members]
        may_shrink = any(oversize(box, _SURE_TO_FIT * self.zoom * scales[0]) > 1 for box in boxes)
        for body in crank_bodies:
            own = panels[body.key]
            is_long = self._body_extent(body) / scales[0] >= _LEAST_SHARED_CRANK * (2 if may_shrink else 1)
            is_long |= self.working.driver.lead.slides  # a slider's block has its size at any scale
            if is_long and largest_crowd(own.draw(scales[0]).labels).size <= _MOST_NAMES:
                drawers[body.key] = own.draw
            else:
                footnote = self.words("force_sheet.own_scale")
                panels[body.key] = replace(own, draw=partial(_with_footnote, own.draw, footnote))
        for key, draw in drawers.items():
            panel = Panel(key, draw, scales, "groups", weight=2, preferred_scale=preferred)
            panels[key] = replace(
                panel, outgrows=self.sheet != "A1" and not finest
            )  # on A1 it would dwarf the scheme
        return panels

    def _enough(self, body: FreeBody, largest: float) -> float:
        """Return the least scale that is enough for a short group, beside one that is `largest` mm long."""
        extent, need = self._body_extent(body), self._need(body)
        least = _TOO_SHORT * need
        scale = round_scales(extent, least, _WIDEST_STEP * least, GOST_SCALES)[0]
        if extent / scale > max(largest, need):  # a little too short is better than the largest of all
            return round_scales(extent, least, least, GOST_SCALES)[0]
        return scale

    def _small_group(self, family: Sequence[tuple[GroupForces, FreeBody]], least: float) -> dict[str, Panel]:
        """Return a group and its links at a scale of their own, which is named after the group."""
        drawers = {body.key: self._drawer(stage, body) for stage, body in family}
        scales = _uncrowded(
            (least, *round_scales(least, 1.001, _WIDEST_STEP, GOST_SCALES)), [*drawers.values()]
        )
        name = family[0][1].key
        drawers[name] = partial(_with_footnote, drawers[name], self.words("force_sheet.small_group"))
        return {key: Panel(key, draw, scales[:1], name) for key, draw in drawers.items()}

    def _body_scales(
        self, bodies: Sequence[FreeBody], least_extent: float = 0.0
    ) -> tuple[tuple[float, ...], float]:
        """Return the scales that these bodies may share, and the one that is preferred."""
        extents = [self._body_extent(body) for body in bodies]
        largest = max(*extents, least_extent)
        needs = [
            self._need(body) * largest / extent
            for extent, body in zip(extents, bodies, strict=True)
            if extent >= _SMALL_GROUP * largest
        ]
        least, most = max(needs, default=50) * self.zoom**0.5, min(_LARGEST_GROUP * self.zoom, _LARGEST)
        most = min(most, _MOST_GROWTH * max(least, 90), max(_LARGEST_GROUP, _PREFERRED * least))
        scales = _scales(largest, min(least, 0.65 * most), most, GOST_SCALES)
        if any(len(body.actions) >= _CROWDED_BODY for body in bodies):
            scales = round_scales(largest, min(0.9 * least, 0.65 * most), most, GOST_SCALES)
        return scales, largest / min(_PREFERRED * least, most)

    def _need(self, body: FreeBody) -> float:
        """Return the length that a body needs on A3. The more it carries, the larger it must be."""
        terms = [action for step in body.equations for action in turning_actions(self.working, step)]
        arms = sum(isinstance(action, Force) and action.part != "t" for action in terms)
        return clamp(30 + 7 * len(body.actions) + 5 * arms, 50, 190)

    def _drawer(self, stage: GroupForces, body: FreeBody) -> Callable[[float], Figure]:
        return _remembered(
            partial(free_body_figure, self.working, self.bodies, stage, body, words=self.words)
        )

    def _body_extent(self, body: FreeBody) -> float:
        box = self._body_box(body)
        return max(box.width, box.height)

    def _body_box(self, body: FreeBody) -> Box:
        motion = self.working.motion
        points = link_points(self.bodies, motion, body.links)
        if len(body.links) > 1:
            points += [
                complex(motion.plan_points[step.point].z[0]) for step in special_steps(motion, body.links)
            ]
        return Box.around(points + [complex(step.centre[0]) for step in body.equations])

    def _polygons(self) -> dict[str, Panel]:
        """Return the polygons, at one scale if they are of like size."""
        stages = [stage for stage in self._stages if has_polygon(self.working, stage)]
        extents = [_extent(corners(stage)) for stage in stages]
        families = [[stage] for stage in stages]
        if len(stages) > 1 and max(extents) <= _LIKE_POLYGONS * min(extents):
            last = stages[-1]
            is_plain = extents[-1] > max(extents[:-1]) or _breadth(corners(last)) < _SLIVER * extents[-1]
            families = [stages[:-1], [last]] if last.group.is_driver and is_plain else [stages]
        panels: dict[str, Panel] = {}
        sizes: list[float] = []  # the least of each group's polygon
        for family in families:
            most = min(sizes) if sizes and family[0].group.is_driver else None
            own = self._polygon_family(family, most)
            scale = next(iter(own.values())).scales[0]
            sizes += [_extent(corners(stage)) / scale for stage in family]
            panels |= own
        return panels

    def _polygon_scales(self, family: Sequence[GroupForces]) -> tuple[tuple[float, ...], float]:
        """Return the scales that these polygons may share, and the one that is preferred."""
        extents = [_extent(corners(stage)) for stage in family]
        extent, smallest = max(extents), min(extents)
        least = clamp(35 + 6 * max(len(stage.polygon) for stage in family), 70, 100) * self.zoom**0.5
        scales = _scales(extent, least, min(_POLYGON_GROWTH * least, _LARGEST_POLYGON))
        scales = tuple(scale for scale in scales if smallest / scale >= _LEAST_POLYGON) or scales[-1:]
        preferred = min(extent / (_PREFERRED * least), smallest / (_PREFERRED * _LEAST_POLYGON))
        if self.sheet == "A1":  # there is room to widen a sliver, as that of a piston under gas
            breadth = min(_breadth(corners(stage)) for stage in family)
            preferred = min(preferred, max(breadth / _LEAST_BREADTH, scales[-1]))
        if len(scales) > 1 and extent / scales[0] < _SMALL_POLYGON < least:
            preferred = min(preferred, max(scales[0] / _CRAMPED, scales[1]))
        return scales, preferred

    def _polygon_family(self, family: Sequence[GroupForces], most: float | None = None) -> dict[str, Panel]:
        """Return polygons at one scale. That of a crank is plain, and is kept to the `most` mm of another."""
        if most is None:
            scales, preferred = self._polygon_scales(family)
        else:
            extent, least = _extent(corners(family[0])), _LEAST_PLAIN_POLYGON * self.zoom**0.5
            scales = round_scales(extent, _LEAST_POLYGON, most)
            if extent / scales[0] < least:
                scales = round_scales(extent, least, _WIDEST_STEP * least)[:1]
            preferred = scales[0]
        # A scale that needs more details would save no paper.
        counts = {
            scale: sum(count_details(self.working, stage, scale, self.words) for stage in family)
            for scale in scales
        }
        usual = min(scales, key=lambda scale: abs(math.log(scale / preferred)))
        drawers, narrow = {}, {}
        for stage in family:
            count = count_details(self.working, stage, usual, self.words)
            names = NUMERALS[: count + 1]  # a polygon that the layout shrinks may get one more knot
            draw = partial(force_polygon, self.working, stage, words=self.words, detail_names=names)
            key = figure_key("polygon", stage.links)
            drawers[key], narrow[key] = _remembered(draw), partial(draw, narrow=True)
        thrifty = [scale for scale in scales if counts[scale] <= counts[usual]]
        scales = _uncrowded(thrifty, list(drawers.values()))
        plainer = [scale for scale in thrifty if scale < preferred and counts[scale] < counts[usual]]
        preferred = max(plainer, default=preferred)  # a larger polygon is better than a detail
        name = "polygons" if len(family) > 1 else ""
        smallest = min(_extent(corners(stage)) for stage in family)
        panels = {}
        for key, drawer in drawers.items():
            panel = Panel(
                key, drawer, scales, name, beside=True, preferred_scale=preferred, draw_narrow=narrow[key]
            )
            if most is None:
                panels[key] = replace(panel, coarsest=smallest / LEAST_WITH_DETAILS)
            else:
                panels[key] = replace(panel, weight=0.25, outgrows=False)
        return panels

    def _clearest(self, figures: Iterable[Figure]) -> Figure:
        """Return the first figure that fits the paper and is clear, or else the one with fewest faults.

        Details that the first figure has are given up only if that leaves fewer faults.
        """
        ranked: list[tuple[tuple[int, bool, int], Figure]] = []
        for figure in figures:
            if any(figure.items == other.items for _, other in ranked):
                continue
            panel = Panel("", partial(lambda figure, _: figure, figure))
            fitter = Fitter(self.sheet, [panel], ())
            page, scales = Page([panel]), {panel.key: 1.0}
            is_sure = not figure.has_details or fitter.hopeful(-_ESTIMATE_ERROR).fits(page, scales)
            if not is_sure and fitter.fits(page, scales):  # or the layout may have to halve the lever
                fitter.use_true_sizes([panel], scales)
            draft, fits = fitter.drafts(panel, 1.0)[0], fitter.fits_alone(panel, 1.0)
            if draft.crowd <= _MOST_NAMES and (fits if figure.has_details else not ranked):
                return figure
            faults = len(list(legibility_faults(draft.drawing))) if fits else _TOO_LARGE
            ranked.append(((faults, not figure.has_details, draft.crowd), figure))
        return min(ranked, key=lambda pair: pair[0])[1]

    def _lever(self) -> Panel:
        """Return Zhukovsky's lever. The more forces it carries, the larger it must be."""
        extent = _extent(vertices(self.bodies, self.working.virtual, 0, "v"))
        least = min(60 + 5 * len(acting_forces(self.working)), 160) * self.zoom**0.5
        draw = partial(lever_figure, self.working, self.bodies, words=self.words)
        usual = _remembered(draw)
        scales = _scales(extent, least, min(230 * self.zoom, _MOST_GROWTH * least, _LARGEST))
        pin = float(abs(self.working.lever.balancing.tip[0]))
        finest = round_scales(pin, *CRANK_VECTOR)[-1] if pin else 0.0  # the course's rule for any plan
        scales = _uncrowded([scale for scale in scales if scale >= finest] or [finest], [usual])
        preferred = max(extent / (_PREFERRED * least), finest)

        @cache
        def cleared(scale: float) -> Figure:
            *finite, endless = PAPER_PRICES[1:]
            ways = [*((price, False) for price in finite), (finite[-1], True), (endless, False)]
            others = (draw(scale, price=price, narrow=narrow) for price, narrow in ways)
            return self._clearest(chain([usual(scale)], others))

        # A smaller lever with its details is clearer than a larger one that has no room for them.
        smaller = round_scales(scales[0] * 1.001, 1, 1)[0]
        is_short = pin / scales[0] < CRANK_VECTOR[0]  # the vector is under the course's length anyway
        may_shrink = pin / smaller >= CRANK_VECTOR[0] or (is_short and extent / smaller >= _LEAST_LEVER)
        is_crowded = may_shrink and needs_detail(self.working, self.bodies, scales[0])
        if is_crowded and not cleared(scales[0]).has_details and cleared(smaller).has_details:
            scales = (smaller, *scales)

        def fitted(scale: float) -> Figure:
            is_grown = scale < scales[0] and not isinstance(scale, UserScale)
            keeps_details = is_grown and cleared(scales[0]).has_details  # so it grows only while they fit
            return usual(scale) if keeps_details else cleared(scale)

        def narrow(scale: float) -> Figure:
            """Draw a wide lever with its arms closer, to leave room beside it for its table."""
            figure = fitted(scale)
            if self.zoom > 1 or bounds(figure.items).width < _WIDE_LEVER:
                return figure
            tight = draw(scale, narrow=True)
            is_alike = numbered_details(tight) == numbered_details(figure)
            return tight if is_alike and largest_crowd(tight.labels).size <= _MOST_NAMES else figure

        return Panel(
            "lever",
            _remembered(fitted),
            scales,
            weight=2,
            preferred_scale=preferred,
            vector=pin,
            draw_narrow=narrow,
        )
