"""What two labels cost each other: by standing close, in one line, or in the way of a leader.

A label is compared with few others, and most of its places with none, so plain numbers are quicker here
than arrays.
"""

import math
from typing import NamedTuple

from planplot.drawing.labels.candidates import MIN_CLEARANCE, TOUCHING_COST, Candidates
from planplot.drawing.marks import cross_each_other
from planplot.drawing.primitives import Box, Pen

# Millimetres; a complex length holds one in x and one in y.
_LABEL_GAP = 1.5 + 0.7j  # the least between two labels
_ROOMY_GAP, _NEAR_COST = 1.3, 2.5  # beyond that gap, and the cost of each millimetre less
_SIDE_BY_SIDE_FACTOR = 3  # in x they need so many times that distance
_WORD_GAP, _ONE_TEXT_COST = 1.15, 12.0  # labels in one line read as one text within so many of their heights
_FRACTION_GAP, _FRACTION_COST = 2.5, 6.0  # a label within so many mm under a shelf reads as a denominator
_LEADER_CLEARANCE = MIN_CLEARANCE + Pen.THIN.width
_FOOT_GAP = 0.8  # from a leader to the foot of another
_LEADERS_CROSS_COST = 6.0
_CUT_OFF_COST = 14.0  # of a leader that passes between a label and what it names
_FOOT_ROOM, _NEAR_FOOT_COST = 2.5, 4.0  # from a label to another's foot, and the cost of each mm less
_REACH = 3.0 + 1.6j  # half of the largest gap that has a cost


class Place(NamedTuple):
    """One of a label's `Candidates`."""

    centre: complex
    half: complex
    foot: complex
    knee: complex
    cost: float

    def field(self) -> Box:
        """Return the box round the label and its leader. Two labels conflict only if these overlap."""
        low, high = self.centre - self.half - _REACH, self.centre + self.half + _REACH
        if self.foot == self.knee:
            return Box(low.real, low.imag, high.real, high.imag)
        return Box.around((low, high, self.foot - _REACH, self.foot + _REACH))


def places_of(found: Candidates) -> list[Place]:
    return list(map(Place._make, zip(*(column.tolist() for column in found), strict=True)))


def conflict(one: Place, other: Place) -> float:
    """Return the cost of taking both places. It is infinite if the labels would lie on each other."""
    offset, reach = one.centre - other.centre, one.half + other.half + _LABEL_GAP
    gap_x, gap_y = abs(offset.real) - reach.real, abs(offset.imag) - reach.imag
    gap = max(gap_x / _SIDE_BY_SIDE_FACTOR, gap_y)
    if gap < 0:
        return math.inf
    cost = _NEAR_COST * max(_ROOMY_GAP - gap, 0)
    height = 2 * min(one.half.imag, other.half.imag)
    if abs(offset.imag) < height / 2 and gap_x + _LABEL_GAP.real < _WORD_GAP * height:
        cost += _ONE_TEXT_COST
    upper = one if offset.imag > 0 else other
    if upper.foot != upper.knee and gap_x < -_LABEL_GAP.real and gap_y < _FRACTION_GAP:
        cost += _FRACTION_COST
    for led, passed in ((one, other), (other, one)):
        if led.foot != led.knee:
            cost += _passing_cost(led, passed)
    if one.foot != one.knee and other.foot != other.knee:
        if cross_each_other((one.foot, one.knee), (other.foot, other.knee)):
            cost += _LEADERS_CROSS_COST
        # A leader through the foot of another seems to name both things.
        if min(_leader_gap(one, other.foot), _leader_gap(other, one.foot)) < _FOOT_GAP:
            cost += _LEADERS_CROSS_COST
    return cost


def _passing_cost(led: Place, passed: Place) -> float:
    """Return the cost of a leader that touches a label, starts beside it, or cuts it off from its foot."""
    if _leader_gap(led, passed.centre, passed.half) < _LEADER_CLEARANCE:
        return TOUCHING_COST
    if passed.foot != passed.knee or abs(led.foot - passed.foot) < _FOOT_GAP:
        return 0.0
    offset = led.foot - passed.centre
    gap = max(abs(offset.real) - passed.half.real, abs(offset.imag) - passed.half.imag)
    leader, tie = (led.foot, led.knee), (passed.foot, passed.centre)
    return _NEAR_FOOT_COST * max(_FOOT_ROOM - gap, 0) + _CUT_OFF_COST * cross_each_other(leader, tie)


def _leader_gap(led: Place, centre: complex, half: complex = 0j) -> float:
    """Return the gap between a leader and a box, by the separating axis test; negative if they meet."""
    span, offset = led.knee - led.foot, centre - (led.foot + led.knee) / 2
    run, rise = abs(span.real), abs(span.imag)
    across = (abs((offset * span.conjugate()).imag) - half.real * rise - half.imag * run) / abs(span)
    return max(across, abs(offset.real) - half.real - run / 2, abs(offset.imag) - half.imag - rise / 2)
