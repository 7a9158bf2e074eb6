"""One assembly of a triad, followed both ways from the crank position that it was chosen at."""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from planplot.numeric.vectors import Scalars
from planplot.subjects.linkage.solve.groups.base import SINGULAR, Earlier
from planplot.subjects.linkage.solve.groups.closure import Fit, Fitting
from planplot.subjects.linkage.solve.poses import Poses

_LONGEST, _SHORTEST = 4.0, 1e-9  # steps of the crank, in degrees
_MOST_NODES = 2000
_FARTHEST = 1e4  # sizes of the mechanism: a base link on sliders may run off to infinity


class Node(NamedTuple):
    turned: float  # degrees counter-clockwise from the start
    state: Scalars
    firmness: float


class Course:
    """The crank is turned in steps so small that the assembly cannot change, once and for all.

    Any position is then refined from the steps on both sides of it, so the answer does not depend on what
    other positions are asked for. The course ends where the group locks. If a whole turn brings the group
    into another assembly, it is cut to less than a turn, so that each crank position has one answer.
    """

    def __init__(self, fitting: Fitting, earlier: Earlier, direction: float, start: Node) -> None:
        self.fitting, self.earlier = fitting, earlier
        self.direction, self.start = direction, start

    def __eq__(self, other: object) -> bool:
        """Whether it is the same assembly, wherever each was chosen."""
        if not isinstance(other, Course):
            return NotImplemented
        directions = np.array([other.direction])
        states, firmness = self.fit(self.earlier(directions).poses, directions)
        return bool(firmness[0]) and _same(states[:, 0], other.start.state)

    def fit(self, poses: Poses, directions: Scalars) -> Fit:
        """The states at these directions of the crank. Off the course they are finite, with no firmness."""
        at_start = (np.abs((directions - self.direction + 180) % 360 - 180) < _SHORTEST).all()
        nodes = [self.start] if at_start or not self.start.firmness else self.nodes
        turns, known = np.array([node.turned for node in nodes]), np.array([node.state for node in nodes])
        turned = turns[0] + (directions - self.direction - turns[0] + _SHORTEST) % 360 - _SHORTEST
        guess = np.array([np.interp(turned, turns, row) for row in known.T])
        states, firmness = self.fitting.refine(poses, guess, 8)
        on_course = (turned <= turns[-1] + _SHORTEST) & (firmness * self.start.firmness > 0)
        return Fit(np.where(on_course, states, guess), np.where(on_course, firmness, 0))

    @property
    def changes_assembly(self) -> bool:
        """Whether a whole turn brings the group back in another assembly."""
        first, last = self._followed[0], self._followed[-1]
        return last.turned - first.turned >= 360 and not _repeats(first, last)

    @cached_property
    def _followed(self) -> list[Node]:
        ahead = self._follow(1)
        return ahead if _repeats(self.start, ahead[-1]) else self._follow(-1)[:0:-1] + ahead

    @cached_property
    def nodes(self) -> list[Node]:
        nodes = self._followed
        if not self.changes_assembly:
            return nodes
        low = max(nodes[0].turned, min(-180, nodes[-1].turned - 359))
        inside = [node for node in nodes if low < node.turned < low + 359]
        return [_between(nodes, low), *inside, _between(nodes, low + 359)]

    def _follow(self, sense: int) -> list[Node]:
        nodes, step = [self.start], 0.1
        while step > _SHORTEST and abs(nodes[-1].turned) < 360 and len(nodes) < _MOST_NODES:
            last = nodes[-1]
            turned = sense * min(abs(last.turned) + step, 360)
            guess = _between(nodes[-2:], turned).state
            poses, margin = self.earlier(np.array([self.direction + turned]))
            states, firmness = self.fitting.refine(poses, guess[:, None], 6)
            node = Node(turned, states[:, 0], float(firmness[0]))
            kept = node.firmness / last.firmness
            extent = max(1, np.abs(guess[:2]).max())
            if not 0.5 < kept < 2 or np.abs(node.state - guess).max() > 0.01 * extent:
                step /= 2
                continue
            nodes.append(node)
            if margin[0] < -SINGULAR or node.firmness**2 < SINGULAR / 4 or extent > _FARTHEST:
                break
            # Slow down as the firmness falls, so that no singular position or narrow gap is stepped over.
            step = min(_LONGEST, step * 0.25 / max(1 - kept, 0.125))
        return nodes


def _between(nodes: list[Node], turned: float) -> Node:
    """A guess from the two nodes nearest on either side, or from the last two."""
    after = next((k for k, node in enumerate(nodes) if k and node.turned > turned), len(nodes) - 1)
    first, second = nodes[after - 1], nodes[after]
    share = (turned - first.turned) / (second.turned - first.turned or 1)
    return Node(turned, first.state + share * (second.state - first.state), first.firmness)


def _repeats(first: Node, last: Node) -> bool:
    return last.turned - first.turned == 360 and _same(first.state, last.state)


def _same(first: Scalars, second: Scalars) -> bool:
    x, y, angle = first - second
    return bool(np.hypot(x, y) + abs(np.sin(angle / 2)) < 1e-6)
