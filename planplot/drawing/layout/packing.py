"""Pack rectangles on one sheet in reading order, by skyline packing with a beam search.

Each rectangle stands to the right of every earlier one, or clearly lower. So the used paper is bounded by
a stepped line, the skyline, which hangs from the top. The next rectangle goes up against one of its steps.
"""

import math
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import islice, product
from typing import Literal, NamedTuple, TypeAlias

TOLERANCE = 1e-6  # mm
ROW_DROP = 30.0  # mm; a figure that starts so much lower than another reads as the next row
_DROP_SHARE, _DROP_SHARE_IN_ROWS = 0.4, 0.6  # of a tall figure's height, instead of ROW_DROP
_ROW_SLACK = 60.0  # mm by which a figure of a grid may stand from the one before it in its row
_GRID_GAP = 110.0  # mm; a piece of a grid that is further under the one before is not read with it
_MAX_VERSIONS = 6  # combinations of versions that are tried for one cluster
_CACHED = 8192  # steps of the search; the next trial of a sheet repeats most of them


class Paper(NamedTuple):
    """The size of the paper to be filled, and the sizes of the boxes that are reserved in its corners."""

    size: complex
    designation: complex  # top left
    title_block: complex  # bottom right
    pinned: complex = 0j  # top right
    column_rise: float = 130.0  # mm; a figure that starts so much higher than the last begins a new column

    @property
    def reserved(self) -> list[tuple[complex, complex]]:
        """The top left corner and the size of each reserved box."""
        pinned = complex(self.size.real - self.pinned.real), self.pinned
        return [(0j, self.designation), pinned, (self.size - self.title_block, self.title_block)]

    @property
    def free_area(self) -> float:
        return area(self.size) - area(self.designation) - area(self.title_block) - area(self.pinned)


class Placement(NamedTuple):
    version: int  # which of the panel's versions is taken
    at: complex  # its top left corner
    continues_row: bool = False  # its top stays level with that of the figure before
    above: int = 0  # in a grid, how many figures back is the one that it stays under


class Cluster(NamedTuple):
    """One arrangement of figures that stay together. It is packed as one rectangle."""

    size: complex
    placements: tuple[Placement, ...]


Position: TypeAlias = Literal["anywhere", "adjacent", "lower", "next", "stepped"]


class Choice(NamedTuple):
    """Clusters of which one is to be packed, and where it must stand with regard to the one before."""

    clusters: Sequence[Cluster]
    position: Position = "anywhere"


Sizes: TypeAlias = Sequence[Sequence[complex]]  # of each version of each figure
_Skyline: TypeAlias = tuple[tuple[float, float], ...]  # the right end and the depth of each step
_Packed: TypeAlias = tuple[tuple[Cluster, complex], ...]  # clusters with their top left corners


def area(size: complex) -> float:
    return size.real * size.imag


def clusters(figures: Sizes, min_row: int = 1, in_columns: bool = False) -> list[Cluster]:
    """Return the ways to arrange the figures in rows of equal count, and in columns too if asked."""
    return _clusters(tuple(map(tuple, figures)), min_row, in_columns)


@lru_cache(_CACHED // 8)
def _clusters(figures: Sizes, min_row: int, in_columns: bool) -> list[Cluster]:
    count = len(figures)
    max_rows = max(count // min_row, 1)
    row_lengths = sorted({math.ceil(count / rows) for rows in range(1, max_rows + 1)}, reverse=True)
    combinations = islice(product(*(range(len(versions)) for versions in figures)), _MAX_VERSIONS)
    arrangements = []
    for versions, length in product(combinations, row_lengths):
        sizes = [figure[version] for figure, version in zip(figures, versions, strict=True)]
        column_widths = [max(size.real for size in sizes[column::length]) for column in range(length)]
        placements, width, top = [], 0.0, 0.0
        for start in range(0, count, length):
            row, left = sizes[start : start + length], 0.0
            above = length if in_columns and start else 0
            for column, size in enumerate(row):
                placements.append(Placement(versions[start + column], complex(left, top), column > 0, above))
                left += column_widths[column] if in_columns else size.real
            width, top = max(width, left), top + max(size.imag for size in row)
        arrangements.append(Cluster(complex(width, top), tuple(placements)))
    return arrangements


def chained(links: Sequence[int], first: int = 0) -> list[list[int]]:
    """Return groups of indices from `first`. Each joins the one that is `link` back, unless that is 0."""
    groups: dict[int, list[int]] = {}
    for index, link in enumerate(links, first):
        groups[index] = groups[index - link] if link else []
        groups[index].append(index)
    return [group for index, group in groups.items() if group[0] == index]


def cell_sizes(placements: Sequence[Placement], sizes: Sizes) -> list[complex]:
    """Return the room that each placed figure takes: in a grid, it is as wide as its column."""
    cells = [versions[placement.version] for placement, versions in zip(placements, sizes, strict=False)]
    for column in chained([placement.above for placement in placements]):
        widest = max(cells[index].real for index in column)
        for index in column:
            cells[index] = complex(widest, cells[index].imag)
    return cells


def pack(choices: Sequence[Choice], paper: Paper, beam_width: int, in_rows: bool) -> list[list[Placement]]:
    """Return ways to pack one cluster of each choice, ordered by the paper that they use.

    After each choice, only the `beam_width` skylines that use the least paper are kept.
    """
    width, height = paper.size.real, paper.size.imag

    def fits(cluster: Cluster) -> bool:
        return cluster.size.real <= width and cluster.size.imag <= height

    fitting = [list(filter(fits, choice.clusters)) for choice in choices]
    if not all(fitting):
        return []
    empty: _Skyline = ((paper.designation.real, paper.designation.imag), (width - paper.pinned.real, 0.0))
    if paper.pinned:
        empty += ((width, paper.pinned.imag),)
    beam: list[tuple[_Skyline, _Packed]] = [(empty, ())]
    least_areas = [min(area(cluster.size) for cluster in options) for options in fitting]
    for done, (choice, options) in enumerate(zip(choices, fitting, strict=True), 1):
        # A skyline is given up if it leaves less paper than the clusters still to come need.
        to_come = [cluster.size for later in fitting[done:] for cluster in later] or [0j]
        smallest = complex(min(size.real for size in to_come), min(size.imag for size in to_come))
        max_used = area(paper.size) - area(paper.title_block) - sum(least_areas[done:]) + TOLERANCE
        extended: dict[_Skyline, tuple[float, _Packed]] = {}
        for (skyline, packed), cluster in product(beam, options):
            for at, lowered in _positions(cluster, choice.position, skyline, packed, paper, in_rows):
                if lowered not in extended and (used := _used_area(lowered, smallest, paper)) <= max_used:
                    extended[lowered] = used, (*packed, (cluster, at))
        best = sorted(extended, key=lambda skyline: extended[skyline][0])[:beam_width]
        beam = [(skyline, extended[skyline][1]) for skyline in best]
    return [_placements(choices, packed) for _, packed in beam]


def _placements(choices: Sequence[Choice], packed: _Packed) -> list[Placement]:
    """Return the figures of the clusters in their places on the paper."""
    placements: list[Placement] = []
    for choice, (cluster, at) in zip(choices, packed, strict=True):
        figures = [figure._replace(at=at + figure.at) for figure in cluster.placements]
        if choice.position == "next" and at.imag == placements[-1].at.imag:
            figures[0] = figures[0]._replace(continues_row=True)
        placements += figures
    return placements


def _positions(
    cluster: Cluster, position: str, skyline: _Skyline, packed: _Packed, paper: Paper, in_rows: bool
) -> Sequence[tuple[complex, _Skyline]]:
    """Return each top left corner that the cluster may take, with the skyline that it then leaves."""
    size = cluster.size
    # Nothing is read before the first figure.
    last_row_top = size.imag if in_rows and not packed else cluster.placements[-1].at.imag
    if position == "anywhere":
        column_top = packed[-1][1].imag - paper.column_rise if packed else 0.0
        return [
            (at, lowered if at.imag >= column_top else _as_new_column(lowered, at, size, paper))
            for at, lowered in _places(size, last_row_top, 0.0, skyline, paper, in_rows)
            if at.imag >= column_top or not _is_between_rows(at, size, packed)
        ]
    previous, its_corner = packed[-1]
    its_bottom = its_corner.imag + previous.size.imag
    least_top = {"lower": its_bottom, "next": its_corner.imag}.get(position, 0.0)
    places = _places(size, last_row_top, least_top, skyline, paper, in_rows)
    if position == "adjacent":
        return [place for place in places if _is_adjacent(place[0], size, previous, its_corner)]
    near = [place for place in places if place[0].imag <= its_bottom + _GRID_GAP]
    if position == "next":
        return [place for place in near if _is_read_next(place[0], size, previous, its_corner)]
    if position == "stepped":
        return [place for place in near if _is_a_step_on(place[0], size, previous, its_corner)]
    return near


@lru_cache(_CACHED)
def _places(
    size: complex, last_row_top: float, least_top: float, skyline: _Skyline, paper: Paper, in_rows: bool
) -> list[tuple[complex, _Skyline]]:
    """Return the same as `_positions`, for a rectangle that may stand anywhere under `least_top`."""
    width, height = size.real, size.imag
    block = paper.size - paper.title_block  # its top left corner
    # A later figure may stand to the left of the cluster only if it starts lower by `drop`.
    last_row = height - last_row_top
    share = _DROP_SHARE_IN_ROWS if in_rows else _DROP_SHARE
    drop = last_row_top + min(max(ROW_DROP, share * last_row), last_row)
    places = []
    for left, highest in _corners(skyline, width):
        top = highest if highest > least_top else least_top
        right, bottom = left + width, top + height
        if bottom <= (paper.size.imag if right <= block.real else block.imag):
            # In rows, no later figure starts higher.
            row_top = top if in_rows and top > paper.designation.imag else 0.0
            places.append((complex(left, top), _lowered(skyline, left, right, (top + drop, bottom, row_top))))
    return places


def _is_between_rows(at: complex, size: complex, packed: _Packed) -> bool:
    """Tell whether a rectangle is under one row, and so far above the next that it would be read too soon."""
    next_row = None
    for cluster, corner in reversed(packed):
        if corner.real + cluster.size.real <= at.real + TOLERANCE:
            next_row = corner.imag
        elif corner.real < at.real + size.real:
            return next_row is not None and next_row - at.imag > _ROW_SLACK
    return False


def _as_new_column(skyline: _Skyline, at: complex, size: complex, paper: Paper) -> _Skyline:
    """Close the paper to the left of a rectangle: the reader does not go back to an earlier column."""
    return _lowered(skyline, at.real, at.real + size.real, (paper.size.imag, at.imag + size.imag, 0.0))


def _lowered(skyline: _Skyline, left: float, right: float, depths: tuple[float, float, float]) -> _Skyline:
    """Return the skyline lowered to three depths: before `left`, between it and `right`, and after that."""
    before, between, after = depths
    steps: list[tuple[float, float]] = []
    is_added = False
    for end, depth in (*skyline, (math.inf, 0.0)):
        if end > right and not is_added:
            if steps and steps[-1][1] == between:
                steps.pop()
            steps.append((right, between))
            is_added = True
        if end <= left or right < end < math.inf:
            least = after if is_added else before
            lowered = depth if depth > least else least
            if steps and steps[-1][1] == lowered:
                steps.pop()
            steps.append((end, lowered))
    return tuple(steps)


def _is_adjacent(at: complex, size: complex, previous: Cluster, its_corner: complex) -> bool:
    """Tell whether a rectangle stands just to the right of the previous cluster, or just under it."""
    offset = at - its_corner
    overlap_x = min(offset.real + size.real, previous.size.real) - max(offset.real, 0)
    overlap_y = min(offset.imag + size.imag, previous.size.imag) - max(offset.imag, 0)
    if offset.real >= previous.size.real - TOLERANCE:
        is_read_after = offset.imag > -ROW_DROP  # one that starts much higher seems to come first
        return is_read_after and overlap_x > -ROW_DROP and overlap_y > min(size.imag, previous.size.imag) / 2
    return overlap_y > -ROW_DROP and overlap_x > min(size.real, previous.size.real) / 2


def _is_read_next(at: complex, size: complex, previous: Cluster, its_corner: complex) -> bool:
    """Tell whether a rectangle goes on level with the previous cluster, or starts a row under it."""
    offset = at - its_corner
    if offset.real >= previous.size.real - TOLERANCE:
        return not offset.imag and offset.real - previous.size.real < _ROW_SLACK
    return offset.real < TOLERANCE and offset.imag > _DROP_SHARE_IN_ROWS * previous.size.imag


def _is_a_step_on(at: complex, size: complex, previous: Cluster, its_corner: complex) -> bool:
    """Tell the same as `_is_read_next`, for a row whose figures need not be level."""
    offset = at - its_corner
    if offset.real >= previous.size.real - TOLERANCE:
        return max(abs(offset.imag), offset.real - previous.size.real) < _ROW_SLACK
    return offset.real + size.real < 0 and offset.imag > _DROP_SHARE * previous.size.imag


def _corners(skyline: _Skyline, width: float) -> Iterator[tuple[float, float]]:
    """Yield the top left corners at which a rectangle touches the skyline and can go no further left."""
    left, previous_depth = 0.0, math.inf
    for index, (end, depth) in enumerate(skyline):
        if left + width > skyline[-1][0]:
            break
        top = depth
        for later_end, later_depth in skyline[index:]:
            top = later_depth if later_depth > top else top
            if later_end >= left + width:
                break
        if previous_depth > top:
            yield left, top
        left, previous_depth = end, depth


@lru_cache(_CACHED)
def _used_area(skyline: _Skyline, smallest: complex, paper: Paper) -> float:
    """Return the area above the skyline, plus the gaps that are too low or narrow for any figure to come."""
    height, block = paper.size.imag, paper.size - paper.title_block
    block_left, block_top, least_width, least_height = block.real, block.imag, smallest.real, smallest.imag
    used, left, previous_depth = 0.0, 0.0, height
    for following, (end, depth) in enumerate(skyline, 1):
        floor = height if end <= block_left else block_top
        lost_to = depth
        if depth + least_height > (height if left < block_left else block_top):
            lost_to = floor
        elif end - left < least_width:
            next_depth = skyline[following][1] if following < len(skyline) else floor
            lost_to = min(previous_depth, next_depth, floor)
        used += (end - left) * (depth if depth > lost_to else lost_to)
        left, previous_depth = end, depth
    return used
