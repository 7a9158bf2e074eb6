"""One assembly of a triad, followed round the cycle by predictor-corrector continuation.

Each step predicts the state by a straight line through the last two, and corrects it by Newton's method.
A step is halved if the correction is large, or if the Jacobian's determinant changes much: a change of
assembly would take it through zero. Any position is then refined from the nodes on both sides of it,
so the answer does not depend on what other positions are asked for.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from planplot.numeric.angles import wrap, wrap_signed
from planplot.numeric.vectors import Scalars
from planplot.subjects.linkage.solve.groups.base import EarlierLinks
from planplot.subjects.linkage.solve.groups.closure import SAME_STATE, ClosedStates, ClosureEquations
from planplot.subjects.linkage.solve.poses import SINGULAR, PlacedLinks

_SHORTEST, _FIRST, _LONGEST = 1e-9, 0.1, 4.0  # steps of the driver, in degrees
_MOST_NODES = 2000
_FARTHEST = 1e4  # sizes of the mechanism: a base link on sliders may run off to infinity
_GAP = 1  # degrees that are left out of a period which changes the assembly


class Node(NamedTuple):
    turned: float  # degrees counter-clockwise from the start
    state: Scalars
    determinant: float


@dataclass(eq=False)
class Continuation:
    """The assembly that has the node `start` at the driver's `direction`. It ends where the group locks."""

    equations: ClosureEquations
    earlier: EarlierLinks
    period: float  # of the earlier links' motion
    direction: float
    start: Node

    def solve(self, earlier: PlacedLinks) -> ClosedStates:
        """Return this assembly's states. Beyond its ends they are finite, and their determinant is 0."""
        turned = earlier.directions - self.direction
        at_start = (np.abs(wrap_signed(turned, self.period)) < _SHORTEST).all()
        nodes = [self.start] if at_start or not self.start.determinant else self._nodes
        turns, known = np.array([node.turned for node in nodes]), np.array([node.state for node in nodes])
        turned = turns[0] + wrap(turned - turns[0] + _SHORTEST, self.period) - _SHORTEST
        guess = np.array([np.interp(turned, turns, row) for row in known.T])
        states, determinant = self.equations.newton(earlier.poses, guess, iterations=8)
        reached = (turned <= turns[-1] + _SHORTEST) & (determinant * self.start.determinant > 0)
        return ClosedStates(np.where(reached, states, guess), np.where(reached, determinant, 0))

    @property
    def changes_assembly(self) -> bool:
        """Whether a whole turn brings the group back in another assembly."""
        first, last = self._both_ways[0], self._both_ways[-1]
        return last.turned - first.turned >= self.period and not _repeats(first, last, self.period)

    @cached_property
    def _both_ways(self) -> list[Node]:
        ahead = self._follow(1)
        return ahead if _repeats(self.start, ahead[-1], self.period) else self._follow(-1)[:0:-1] + ahead

    @cached_property
    def _nodes(self) -> list[Node]:
        """If a turn changes the assembly, less than a turn is kept, so that each direction has one answer."""
        nodes = self._both_ways
        if not self.changes_assembly:
            return nodes
        low = max(nodes[0].turned, min(-self.period / 2, nodes[-1].turned - self.period + _GAP))
        high = low + self.period - _GAP
        inside = [node for node in nodes if low < node.turned < high]
        return [_predict(nodes, low), *inside, _predict(nodes, high)]

    def _follow(self, sense: int) -> list[Node]:
        nodes, step = [self.start], _FIRST
        while step > _SHORTEST and abs(nodes[-1].turned) < self.period and len(nodes) < _MOST_NODES:
            last = nodes[-1]
            turned = sense * min(abs(last.turned) + step, self.period)
            guess = _predict(nodes[-2:], turned).state
            earlier = self.earlier(np.array([self.direction + turned]))
            states, determinant = self.equations.newton(earlier.poses, guess[:, None], iterations=6)
            node = Node(turned, states[:, 0], float(determinant[0]))
            ratio = node.determinant / last.determinant
            distance = max(1, np.abs(guess[:2]).max())
            if not 0.5 < ratio < 2 or np.abs(node.state - guess).max() > 0.01 * distance:
                step /= 2
                continue
            nodes.append(node)
            if earlier.margin[0] < -SINGULAR or node.determinant**2 < SINGULAR / 4 or distance > _FARTHEST:
                break
            # Let the determinant fall by a quarter in a step, so that no singular position is stepped over.
            step = min(_LONGEST, step * 0.25 / max(1 - ratio, 0.125))
        return nodes


def _predict(nodes: list[Node], turned: float) -> Node:
    """Interpolate between the two nodes on either side, or extrapolate from the last two."""
    after = next((k for k in range(1, len(nodes)) if nodes[k].turned > turned), len(nodes) - 1)
    first, second = nodes[after - 1], nodes[after]
    share = (turned - first.turned) / (second.turned - first.turned or 1)
    return Node(turned, first.state + share * (second.state - first.state), first.determinant)


def _repeats(first: Node, last: Node, period: float) -> bool:
    x, y, angle = first.state - last.state
    return last.turned - first.turned == period and bool(np.hypot(x, y) + abs(np.sin(angle / 2)) < SAME_STATE)
