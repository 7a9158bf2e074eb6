"""Placing labels clear of lines and of one another.

The label with the fewest good places chooses first. One that is left with a poor place may then
turn a neighbour out, if the two together are better off. No label is ever put on another.
"""

from collections.abc import Sequence

import numpy as np

from planplot.drawing.bounds import union
from planplot.drawing.figure import Label
from planplot.drawing.labels.candidates import CLEAR, LEADER, OUTSIDE, SHELF, TOUCH, Site, is_segment
from planplot.drawing.labels.obstacles import Obstacles, Values, box_gaps, crossings
from planplot.drawing.lettering import extent
from planplot.drawing.primitives import Box, Fill, Item, Pen, Polyline, Text, polar

_APART = 1.5 + 0.7j  # the least white between labels, side by side and one over the other
_KEPT = 48  # the places of each kind that stay in the running
_POOR = 4.0  # a cost that is worth an attempt to lower
_FAR = 1e6  # where a label is while it has no place


def room_for(bare: Box, labels: Sequence[Label]) -> Box:
    """The box that a figure will fit once its labels are placed, unless they are very crowded."""
    boxes = [bare]
    inked = 0.0
    for label in labels:
        ink = _ink(label)
        inked += (ink.width + 2) * (ink.height + 2)
        if label.leader:
            reach = complex(ink.width + 6, ink.height + 7)
        else:
            reach = complex(max(ink.width / 2 + 1, min(ink.width + 3.5, 14)), ink.height + 3.5)
        at = label.anchor if label.end is None else (label.anchor + label.end) / 2
        boxes.append(Box.around((at - reach, at + reach)))
    room = union(boxes)
    while room.width * room.height < 4 * inked:
        room = room.grown(2)
    return room


def place(obstacles: Obstacles, labels: Sequence[Label], room: Box) -> tuple[list[Text], list[Item]]:
    """The labels as texts, and the leaders that some of them stand on."""
    seating = _Seating(Site(obstacles, labels, room), labels)
    seating.seat_all()
    texts: list[Text] = []
    leaders: list[Item] = []
    for number, label in enumerate(labels):
        centre, foot, knee = seating.place_of(number)
        if knee != foot:
            leaders.append(Polyline((foot, knee, complex(2 * centre.real - knee.real, knee.imag))))
            if label.leader or is_segment(label):
                leaders.append(Fill(tuple(foot + polar(0.5, 45 * k) for k in range(8))))
            centre += 1j * SHELF.imag
        texts.append(Text(centre - _ink(label).centre, label.content, label.size))
    return texts, leaders


def _ink(label: Label) -> Box:
    return extent(Text(0j, label.content, label.size))


class _Seating:
    """Which place each label has taken so far."""

    def __init__(self, site: Site, labels: Sequence[Label]) -> None:
        self._site = site
        self._labels = labels
        self._halves = [complex(ink.width, ink.height) / 2 for ink in map(_ink, labels)]
        self._stretch = [1.0 if label.leader else 0.0 for label in labels]  # of the longest leaders tried
        self._places = [
            (site.on_leaders if label.leader else site.beside)(label, half).best(_KEPT)
            for label, half in zip(labels, self._halves, strict=True)
        ]
        self._taken = np.full((4, len(labels)), complex(_FAR))  # centre, half, foot and knee
        self._taken[1] = 0
        self._choices = [-1] * len(labels)

    def place_of(self, number: int) -> tuple[complex, complex, complex]:
        centre, _, foot, knee = self._taken[:, number].tolist()
        return centre, foot, knee

    def seat_all(self) -> None:
        numbers = range(len(self._labels))
        for number in sorted(numbers, key=self._freedom):
            self._take(number, self._choose(number)[0])
        for _ in range(2):
            improved = [self._improve(number) for number in numbers if self._is_poor(number)]
            if not any(improved):
                break

    def _freedom(self, number: int) -> tuple[bool, int]:
        """Link numbers can go almost anywhere, so they choose last."""
        return self._labels[number].leader, int(np.count_nonzero(self._places[number].costs < LEADER))

    def _is_poor(self, number: int) -> bool:
        costs = self._places[number].costs
        cost = costs[self._choices[number]]
        return bool(cost > costs.min() + _POOR / 2 or cost >= TOUCH)

    def _take(self, number: int, choice: int) -> None:
        self._choices[number] = choice
        self._taken[:, number] = [values[choice] for values in self._places[number][:4]]

    def _choose(self, number: int) -> tuple[int, float]:
        """The best place as things stand, and its cost. Leaders are tried, ever longer, only at need."""
        while True:
            costs = self._places[number].costs + self._clashes(number).sum(axis=1)
            choice, stretch = int(costs.argmin()), self._stretch[number]
            enough = LEADER + 2 if not stretch else LEADER + OUTSIDE + 20 if stretch < 4 else np.inf
            if costs[choice] < enough:
                return choice, float(costs[choice])
            self._stretch[number] = max(1.0, 2.2 * stretch)
            more = self._site.on_leaders(self._labels[number], self._halves[number], self._stretch[number])
            self._places[number] |= more.best(2 * _KEPT)

    def _clashes(self, number: int) -> Values:
        """What each other label (columns) adds to the cost of each of this one's places (rows)."""
        centres, halves, feet, knees = (values[:, None] for values in self._places[number][:4])
        their_centres, their_halves, their_feet, their_knees = self._taken
        offset, reach = centres - their_centres, halves + their_halves + _APART
        # Two labels in one line read as one unless they stand well apart.
        white = np.maximum((np.abs(offset.real) - reach.real) / 3, np.abs(offset.imag) - reach.imag)
        clashes: Values = np.where(white < 0, np.inf, 1.6 * np.maximum(1 - white, 0))
        clear = CLEAR + Pen.THIN.width
        led = np.flatnonzero(their_feet != their_knees)
        if len(led):
            clashes[:, led] += TOUCH * (box_gaps(centres, halves, their_feet[led], their_knees[led]) < clear)
        if self._stretch[number]:
            through = box_gaps(their_centres, their_halves, feet, knees) < clear
            clashes += TOUCH * (through & (feet != knees))
            clashes[:, led] += 6 * crossings(feet, knees, their_feet[led], their_knees[led])
        clashes[:, number] = 0
        return clashes

    def _improve(self, number: int) -> bool:
        """Move a label to a better place, turning out one neighbour if that pays."""
        clashes = self._clashes(number)
        own, before = self._places[number].costs, self._choices[number]
        costs = own + clashes.sum(axis=1)
        if costs.min() < costs[before] - 0.1:
            self._take(number, int(costs.argmin()))
            return True
        blocked = clashes >= TOUCH
        hopeful = np.flatnonzero((blocked.sum(axis=1) == 1) & (own < costs[before] - _POOR / 2))
        tried: set[int] = set()
        for choice in hopeful[np.argsort(own[hopeful], kind="stable")].tolist():
            other = int(blocked[choice].argmax())
            if other in tried:
                continue
            tried.add(other)
            seat = self._choices[other]
            was = costs[before] + self._places[other].costs[seat] + self._clashes(other)[seat].sum()
            self._take(number, choice)
            new_seat, cost = self._choose(other)
            if own[choice] + clashes[choice][~blocked[choice]].sum() + cost < was - 0.1:
                self._take(other, new_seat)
                return True
            self._take(number, before)
        return False
