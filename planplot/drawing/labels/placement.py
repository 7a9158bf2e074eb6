"""Choose a place for each label, clear of the other labels."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from operator import attrgetter

from planplot.drawing.bounds import union
from planplot.drawing.figure import Label
from planplot.drawing.labels import candidates
from planplot.drawing.labels.candidates import LEADER_COST, OUTSIDE_COST, TOUCHING_COST, CandidateFinder
from planplot.drawing.labels.conflicts import Place, conflict, places_of
from planplot.drawing.labels.obstacles import Obstacles
from planplot.drawing.lettering import extent
from planplot.drawing.marks import filled_circle, unit_vector
from planplot.drawing.primitives import Box, Item, Pen, Polyline, Text, Whole
from planplot.text.rich import Rich

# Millimetres; a complex length holds one in x and one in y.
_POINT_GAP = 0.7  # a leader stops short of its point, where a link would reach it
_ROOM_GAP = 3.5  # the room that a label needs at its point, besides its own size
_LEADER_ROOM = 6 + 7j  # the same for a label on a leader
_MAX_SIDE_ROOM = 14.0  # a longer label is expected to stand above or below its point
_ROOM_PER_LABEL_AREA = 4  # a figure's room is at least so many times the area of its labels

_KEPT_PLACES = 48  # of the first candidates; each round of leaders adds twice as many
_TRY_LEADERS_COST = LEADER_COST + 2  # a label whose best place costs this much tries leaders
_TRY_LONGER_COST = LEADER_COST + OUTSIDE_COST + 20  # and at this cost, longer ones
_STRETCH_STEP, _MAX_STRETCH = 2.2, 4.0  # times the usual length of leaders
_POOR_EXCESS = 2.0  # a place is poor if it costs this much more than the label's best
_MIN_GAIN = 0.1  # of cost, for which labels are moved
_IMPROVING_PASSES = 2
# The search takes time as the cube of a crowd of labels, so two limits cut it short. Each is above what the
# densest figure of a course project needs.
_MAX_LONG_LEADERS = 25  # labels that try them; past this, fewer places are tried and none is improved
_MAX_COMPARISONS = 500_000  # of a place with a label, while places are improved


def estimate_room(unlabelled: Box, labels: Sequence[Label]) -> Box:
    """Return the box that a figure will fit once its labels are placed, unless they are very crowded."""
    boxes, labels_area = [unlabelled], 0.0
    for label in labels:
        text = _text_box(label)
        labels_area += (text.width + 2) * (text.height + 2)  # with a millimetre all round
        reach_x = max(text.width / 2 + 1, min(text.width + _ROOM_GAP, _MAX_SIDE_ROOM))
        if text.width > 2 * _MAX_SIDE_ROOM and abs(label.span.imag) > max(abs(label.span.real), text.width):
            reach_x = text.width + _ROOM_GAP  # a long, steep line has no place above or below it
        reach = text.size + _LEADER_ROOM if label.leader else complex(reach_x, text.height + _ROOM_GAP)
        boxes.append(Box.around((label.middle - reach, label.middle + reach)))
    room = union(boxes)
    while room.area < _ROOM_PER_LABEL_AREA * labels_area:
        room = room.grown(2)
    return room


def place_labels(
    obstacles: Obstacles, labels: Sequence[Label], room: Box, arrows: candidates.Arrows = ()
) -> tuple[list[Text], list[Item]]:
    """Return the labels as texts, and the leaders that some of them stand on."""
    finder = CandidateFinder(obstacles, labels, room, arrows)
    places = _Search(finder, labels).run()
    texts: list[Text] = []
    leaders: list[Item] = []
    for label, (centre, _, foot, knee, _) in zip(labels, places, strict=True):
        whole = label.whole
        if knee != foot:
            whole = whole or Whole()
            shelf_end = complex(2 * centre.real - knee.real, knee.imag)
            ends_in_dot = finder.ends_in_dot(label)
            start = foot if ends_in_dot else foot + _POINT_GAP * unit_vector(knee - foot)
            corners = (start, knee, shelf_end) if label.shelf else (start, knee)
            leaders.append(Polyline(corners, Pen.LEADER, whole=whole))
            if ends_in_dot:
                leaders.append(replace(filled_circle(foot, 0.5, sides=8), whole=whole))
            centre += 1j * candidates.SHELF.imag
        texts.append(Text(centre - _text_box(label).centre, label.content, label.size, whole=whole))
    return texts, leaders


def _text_box(label: Label) -> Box:
    return _box_at_origin(label.content, label.size)


@lru_cache(4096)
def _box_at_origin(content: Rich, size: float) -> Box:
    return extent(Text(0j, content, size))


class _Search:
    """The place that each label has so far. A label is known by its `index`."""

    def __init__(self, finder: CandidateFinder, labels: Sequence[Label]) -> None:
        self._finder, self._labels = finder, labels
        self._halves = [_text_box(label).size / 2 for label in labels]
        self._stretch = [1.0 if label.leader else 0.0 for label in labels]  # of the longest leaders tried
        found = finder.first_places(labels, self._halves)
        self._places = [places_of(its.cheapest(_KEPT_PLACES)) for its in found]  # the cheapest first
        self._taken: dict[int, Place] = {}
        self._fields: dict[int, Box] = {}  # of those places
        self._comparisons = 0

    def run(self) -> list[Place]:
        """Place all the labels."""
        indices = range(len(self._labels))
        for index in sorted(indices, key=self._freedom):
            self._take(index, self._best_place(index)[0])
        self._comparisons = 0
        for _ in range(0 if self._is_overcrowded() else _IMPROVING_PASSES):
            poor = (index for index in indices if self._has_poor_place(index))
            moved = [self._improve(index) for index in poor if self._comparisons < _MAX_COMPARISONS]
            if not any(moved):
                break
        return [self._taken[index] for index in indices]

    def _is_overcrowded(self) -> bool:
        return sum(stretch > 1 for stretch in self._stretch) > _MAX_LONG_LEADERS

    def _freedom(self, index: int) -> tuple[bool, int]:
        """Rank a label by its good places. One that is always on a leader fits anywhere, and comes last."""
        return self._labels[index].leader, sum(place.cost < LEADER_COST for place in self._places[index])

    def _has_poor_place(self, index: int) -> bool:
        cost = self._cost(index, self._taken[index])
        return cost > self._places[index][0].cost + _POOR_EXCESS or cost >= TOUCHING_COST

    def _take(self, index: int, place: Place) -> None:
        self._taken[index], self._fields[index] = place, place.field()

    def _best_place(self, index: int) -> tuple[Place, float]:
        """Return the cheapest place and its cost. While that is too high, add places on longer leaders."""
        while True:
            stretch = self._stretch[index]
            limit = _TRY_LONGER_COST if stretch else _TRY_LEADERS_COST
            if stretch >= _MAX_STRETCH:
                limit = math.inf  # any place will do that is not on another label
            if best := self._cheapest(index, limit):
                return best
            stretch = self._stretch[index] = max(1.0, _STRETCH_STEP * stretch)
            label, half = self._labels[index], self._halves[index]
            [more] = self._finder.on_leaders([label], [half], stretch, sparse=self._is_overcrowded())
            self._places[index] += places_of(more.cheapest(2 * _KEPT_PLACES))
            self._places[index].sort(key=attrgetter("cost"))

    def _cheapest(self, index: int, limit: float) -> tuple[Place, float] | None:
        """Return the cheapest of the places found so far, and its cost, if that is under the limit."""
        best = None
        for place in self._places[index]:
            if place.cost >= limit:  # other labels only add to the cost, so no later place can win
                break
            if (cost := self._cost(index, place, limit)) < limit:
                best, limit = (place, cost), cost
        return best

    def _cost(self, index: int, place: Place, limit: float = math.inf) -> float:
        """Return the cost of a place among the other labels. The count stops when it reaches the limit."""
        cost = place.cost
        for _, added in self._conflicts(index, place):
            cost += added
            if cost >= limit:
                break
        return cost

    def _conflicts(self, index: int, place: Place) -> Iterator[tuple[int, float]]:
        """Yield each other label that is near a place, with what it adds to the cost."""
        left, bottom, right, top = place.field()
        self._comparisons += len(self._fields)
        for other, its in self._fields.items():
            if (
                its.left < right
                and its.right > left
                and its.bottom < top
                and its.top > bottom
                and other != index
            ):
                yield other, conflict(place, self._taken[other])

    def _improve(self, index: int) -> bool:
        """Move a label to a cheaper place, even one that a neighbour must leave. Tell whether it moved."""
        present = self._taken[index]
        cost = self._cost(index, present)
        if better := self._cheapest(index, cost - _MIN_GAIN):
            self._take(index, better[0])
            return True
        for other, (place, new_cost) in self._blocked_places(index, cost - _POOR_EXCESS).items():
            before = cost + self._cost(other, self._taken[other]) - conflict(present, self._taken[other])
            self._take(index, place)
            its_new_place, its_cost = self._best_place(other)
            if new_cost + its_cost < before - _MIN_GAIN:
                self._take(other, its_new_place)
                return True
            self._take(index, present)
        return False

    def _blocked_places(self, index: int, limit: float) -> dict[int, tuple[Place, float]]:
        """Return for each neighbour the best place that it alone blocks, and its cost once that has left."""
        blocked: dict[int, tuple[Place, float]] = {}
        for place in self._places[index]:
            if place.cost >= limit:
                break
            added = dict(self._conflicts(index, place))
            blockers = [other for other, cost in added.items() if cost >= TOUCHING_COST]
            if len(blockers) == 1:
                del added[blockers[0]]
                if (cost := place.cost + sum(added.values())) < limit:
                    blocked.setdefault(blockers[0], (place, cost))
        return blocked
