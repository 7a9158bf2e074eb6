"""Find the smallest scale of each figure: one at which it is legible and fits a sheet."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from planplot.drawing.figure import CRANK_VECTOR, CrankVector, Panel, round_scales
from planplot.drawing.layout.compose import reducing_scales
from planplot.drawing.layout.fitting import Fitter, Page, Scales
from planplot.drawing.layout.paging import paginate
from planplot.drawing.layout.shortfall import (
    CROWD,
    MOST_CHOSEN_SHORTFALL,
    NEARLY_EMPTY,
    ScaleGroup,
    cramping_cost,
)
from planplot.drawing.scales import UserScale
from planplot.errors import InputError
from planplot.text.messages import Message
from planplot.text.rich import plain

_WORTH_MEASURING = 0.4  # the saving, in the units of `paging`, for which labels are placed early
_MOST_FORCED_SHORTFALL = 2.6  # of a figure that is drawn under its own scales to avoid a nearly empty sheet
_MOST_SHORTFALL_BESIDE = 2.1  # of one that is drawn so to stand beside another
_MOST_FORCED_GROWTH = 2.5  # times that a figure is enlarged to be legible, even at the cost of a sheet
_LEAST_SAVING = 0.92  # a smaller scale that leaves more of the area is of no use


def starting_scales(parts: Sequence[Sequence[Panel]], fitter: Fitter) -> tuple[list[ScaleGroup], Scales]:
    """Return the groups of panels, and each panel's first scale, at which it fits a sheet by itself."""
    panels = [panel for part in parts for panel in part]
    families: dict[str | tuple[str], list[Panel]] = {}
    for panel in panels:
        families.setdefault(panel.family or (panel.key,), []).append(panel)  # a lone panel is its own family
    while True:  # a true size may turn out too large for the scale that its estimate allowed
        groups = [_scale_group(family, fitter) for family in families.values()]
        groups = [_fitted_beside(group, groups, panels, fitter) for group in groups]
        for part in parts:
            groups = _tightened(groups, part, fitter)
        scales = _first_scales(groups)
        for part in parts:
            if _nearly_fits(part, fitter, scales):
                fitter.number_details(panels, scales)  # new numbers would need the labels placed again
                fitter.use_true_sizes(part, scales)
        if all(fitter.fits_alone(panel, scales[panel.key]) for panel in panels):
            return groups, scales


def _first_scales(groups: Sequence[ScaleGroup]) -> Scales:
    return {panel.key: group.scales[0] for group in groups for panel in group.panels}


def _fitted_beside(
    group: ScaleGroup, groups: Sequence[ScaleGroup], panels: Sequence[Panel], fitter: Fitter
) -> ScaleGroup:
    """Let a group start a step smaller, if it stays legible and only so fits beside the panels before it."""
    pairs = [Page(pair) for pair in pairwise(panels) if pair[1].beside and pair[1] in group.panels]
    scales = _first_scales(groups)
    if all(fitter.fits(pair, scales) for pair in pairs):
        return group
    smaller = step_smaller(group, _MOST_SHORTFALL_BESIDE, fitter)
    return (
        smaller if all(fitter.fits(pair, {**scales, **_first_scales([smaller])}) for pair in pairs) else group
    )


def _tightened(groups: list[ScaleGroup], part: Sequence[Panel], fitter: Fitter) -> list[ScaleGroup]:
    """Let a part's ample figures start a step smaller, if that saves a sheet or a full sheet's rows."""
    scales, keys = _first_scales(groups), {panel.key for panel in part}
    if fitter.fits(Page(part, in_rows=True), scales):
        return groups
    paging = paginate(part, fitter, scales)
    is_sparse = any(fitter.fill(page.panels, scales) < NEARLY_EMPTY for page in paging.pages)
    best, least = groups, paging.cost
    for shortfall in (MOST_CHOSEN_SHORTFALL, _MOST_FORCED_SHORTFALL)[: 1 + is_sparse]:
        tight = [
            step_smaller(group, shortfall, fitter)
            if all(panel.key in keys for panel in group.panels)
            else group
            for group in groups
        ]
        cost = paginate(part, fitter, _first_scales(tight)).cost + cramping_cost(shortfall)
        if cost < least:
            best, least = tight, cost
    return best


def step_smaller(group: ScaleGroup, most_shortfall: float, fitter: Fitter) -> ScaleGroup:
    """Return the group with one more scale before its first, if it is legible there and not too cramped."""
    leading = replace(group.panels[0], scales=group.scales)
    if not leading.preferred_scale or isinstance(group.scales[0], UserScale):
        return group
    smaller = next(reducing_scales(leading))
    if smaller / leading.preferred_scale > most_shortfall or 0 < leading.vector / smaller < CRANK_VECTOR[0]:
        return group
    if smaller > leading.coarsest:
        return group
    drafts = [fitter.drafts(panel, smaller)[0] for panel in group.panels]
    is_clear = all(draft.is_legible and draft.crowd < CROWD for draft in drafts)
    is_clear = is_clear and _saves_paper(group.panels, smaller, group.scales[0], fitter)
    if is_clear and all(fitter.fits_alone(panel, smaller) for panel in group.panels):
        return ScaleGroup(group.panels, (smaller, *group.scales))
    return group


def _scale_group(family: Sequence[Panel], fitter: Fitter) -> ScaleGroup:
    """Return a family with its own scales or, if a panel is too large at the first, with one that fits."""
    own = family[0].scales
    is_fixed = isinstance(own[0], UserScale)
    for scale in (own[0], *(() if is_fixed else reducing_scales(family[0]))):
        too_large = [panel for panel in family if not fitter.fits_alone(panel, scale)]
        if not too_large:
            scales = _legible_scales(family, fitter) if scale == own[0] else (scale,)
            return ScaleGroup(family, _from_least_paper(family, scales, fitter))
    draft = fitter.drafts(too_large[0], own[0])[0]  # its labels are not placed: that is the slowest step
    title, box = plain(draft.figure.title) or draft.key, draft.box
    cause = Message("drawing.too_large", title=title, width=box.width, height=box.height, size=fitter.size)
    if is_fixed:
        larger = "" if fitter.size == "A1" else Message("drawing.or_larger_sheet")
        raise InputError(Message("drawing.fixed_too_large", key=draft.key, larger=larger, **cause.arguments))
    raise InputError(cause, mend="" if fitter.size == "A1" else Message("drawing.take_larger_sheet"))


def _from_least_paper(family: Sequence[Panel], scales: Sequence[float], fitter: Fitter) -> Sequence[float]:
    """Drop the first scales while the next takes no more paper, as it does if it needs no detail."""
    while len(scales) > 1 and any(fitter.drafts(panel, scales[0])[0].figure.has_details for panel in family):
        is_clear = all(fitter.drafts(panel, scales[1])[0].is_legible for panel in family)
        if not is_clear or _saves_paper(family, scales[0], scales[1], fitter):
            break
        if not all(fitter.fits_alone(panel, scales[1]) for panel in family):
            break
        scales = scales[1:]
    return scales


def _saves_paper(family: Sequence[Panel], smaller: float, larger: float, fitter: Fitter) -> bool:
    less, more = (fitter.fill(family, {panel.key: scale for panel in family}) for scale in (smaller, larger))
    return less < _LEAST_SAVING * more


def _legible_scales(family: Sequence[Panel], fitter: Fitter) -> Sequence[float]:
    """Return a family's scales from the first at which it is legible, which may be beyond its own list.

    If no scale within reach makes it legible and fits a sheet, return all its own.
    """
    own = family[0].scales
    limit = own[0] / _MOST_FORCED_GROWTH * (1 - 1e-9)
    beyond = () if isinstance(own[0], UserScale) else round_scales(own[-1], 1.001, _MOST_FORCED_GROWTH)
    vectors = fitter.drafts(family[0], own[0])[0].figure.marks
    for vector in (mark for mark in vectors if isinstance(mark, CrankVector)):
        beyond = tuple(scale for scale in beyond if vector.length * own[0] / scale <= CRANK_VECTOR[1])
    for scale in (scale for scale in (*own, *beyond) if scale >= limit):
        if all(fitter.drafts(panel, scale)[0].is_legible for panel in family):
            if all(fitter.fits_alone(panel, scale) for panel in family):
                return [scale, *(larger for larger in own if larger < scale)]
            break
    return own


def _nearly_fits(panels: Sequence[Panel], fitter: Fitter, scales: Scales) -> bool:
    """Tell whether the true sizes, a little less than the estimates, may save a sheet or a sheet's rows."""
    hoped = paginate(panels, fitter.hopeful(), scales)
    return hoped.cost < paginate(panels, fitter, scales).cost - _WORTH_MEASURING
