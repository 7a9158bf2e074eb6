"""Closed formulas for the four simplest linkages, from their vector loops and not from the plans.

Each has axes of its own, in which the crank stands at the angle φ to x.
"""

import cmath
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Literal, NamedTuple, TypeAlias

import numpy as np

from planplot.errors import InputError
from planplot.numeric.vectors import NOISE, Scalars
from planplot.subjects.linkage.model import FRAME
from planplot.subjects.linkage.solve.linkage import Linkage
from planplot.subjects.linkage.solve.poses import guide_line, hinge_at
from planplot.subjects.linkage.solve.structure import Pair
from planplot.text.messages import Message

Kind: TypeAlias = Literal["slider-crank", "slotted-link", "sine", "tangent"]
Lengths: TypeAlias = Mapping[str, float]


class Coordinate(NamedTuple):
    """A length in metres or an angle in radians, with its two derivatives by the crank's angle."""

    value: Scalars
    first: Scalars
    second: Scalars

    def rates(self, omega: float, epsilon: float = 0.0) -> tuple[Scalars, Scalars]:
        """Return the coordinate's velocity and acceleration."""
        return self.first * omega, self.second * omega**2 + self.first * epsilon


class Solution(NamedTuple):
    """The output link's coordinate, and that of the rod or of the block in its slot."""

    output: Coordinate
    middle: Coordinate


def _slider_crank(lengths: Lengths, phi: Scalars) -> Solution:
    crank, rod, offset = lengths["crank"], lengths["rod"], lengths["offset"]
    angle = np.arcsin((offset - crank * np.sin(phi)) / rod)
    run, rise = rod * np.cos(angle), rod * np.sin(angle)
    first = -crank * np.cos(phi) / run
    second = (crank * np.sin(phi) + rise * first**2) / run
    slider = Coordinate(
        crank * np.cos(phi) + run,
        -crank * np.sin(phi) - rise * first,
        -crank * np.cos(phi) - run * first**2 - rise * second,
    )
    return Solution(slider, Coordinate(angle, first, second))


def _slotted_link(lengths: Lengths, phi: Scalars) -> Solution:
    crank, base = lengths["crank"], lengths["base"]
    distance = np.sqrt(base**2 + crank**2 + 2 * base * crank * np.cos(phi))
    acute = np.arcsin((min(crank, base) * np.sin(phi) / distance).clip(-1, 1))  # opposite the shorter side
    angle = acute if crank <= base else phi - acute
    along, across = crank * np.cos(phi - angle), crank * np.sin(phi - angle)
    first = along / distance
    lever = Coordinate(angle, first, across * (2 * first - 1) / distance)
    return Solution(lever, Coordinate(distance, -across, distance * first**2 - along))


def _sine(lengths: Lengths, phi: Scalars) -> Solution:
    x, y = lengths["crank"] * np.cos(phi), lengths["crank"] * np.sin(phi)
    return Solution(Coordinate(x, -y, -x), Coordinate(y, x, -y))


def _tangent(lengths: Lengths, phi: Scalars) -> Solution:
    base, sin, cos = lengths["base"], np.sin(phi), np.cos(phi)
    slider = Coordinate(base * sin / cos, base / cos**2, 2 * base * sin / cos**3)
    return Solution(slider, Coordinate(base / cos, base * sin / cos**2, base * (1 + sin**2) / cos**3))


_FORMULAS: dict[Kind, Callable[[Lengths, Scalars], Solution]] = {
    "slider-crank": _slider_crank,
    "slotted-link": _slotted_link,
    "sine": _sine,
    "tangent": _tangent,
}


@dataclass(frozen=True)
class ClosedForm:
    """`axis` is the formulas' x axis on the scheme, and `phase` is φ when the crank points along +x."""

    kind: Kind
    lengths: Lengths
    axis: complex
    phase: float
    output: int
    middle: int

    def phi(self, directions: Scalars) -> Scalars:
        """Return φ in radians for directions of the crank in degrees."""
        return np.radians(directions) + self.phase

    def solve(self, phi: Scalars) -> Solution:
        return _FORMULAS[self.kind](self.lengths, phi)


def recognise(linkage: Linkage) -> ClosedForm:
    """Return which of the four simplest linkages this is, with its lengths. Refuse any other."""
    groups = linkage.structure.groups
    carriers = sorted(pair.links[0] for group in groups for pair in group.outer)
    if carriers == [FRAME, linkage.mechanism.drive.link]:
        loop = _Loop(linkage)
        if linkage.output != loop.output:
            raise _refusal(Message("comparison_file.why.output", link=loop.output))
        if linkage.change_points and groups[0].letters != "RRR":
            raise _refusal(Message("comparison_file.why.change_point"))
        match loop.driven.letter + loop.inner.letter + loop.fixed.letter:
            case "RRP":
                return loop.slider_crank()
            case "RPR":
                return loop.slotted_link()
            case "RPP":
                return loop.sine()
            case "PRP":
                return loop.tangent()
    raise _refusal(Message("comparison_file.why.other"))


class _Loop:
    """A crank and one dyad, measured from the crank's pivot at the position that the file gives."""

    def __init__(self, linkage: Linkage) -> None:
        self.mechanism = linkage.mechanism
        (group,) = linkage.structure.groups
        self.fixed, self.driven = sorted(group.outer, key=lambda pair: pair.links[0])
        self.inner, self.output, self.middle = group.inner[0], self.fixed.links[1], self.driven.links[1]
        self.poses = linkage.chain.place(np.array([self.mechanism.assembly.at])).poses
        self.pivot = self.mechanism.links[FRAME].points[linkage.driver.pivot.name]
        self.tolerance = NOISE * self.mechanism.size

    def slider_crank(self) -> ClosedForm:
        pin, joint, along = (
            self._hinge(self.driven),
            self._hinge(self.inner),
            self._guide_direction(self.fixed),
        )
        axis = along if ((joint - pin) / along).real > 0 else -along
        offset = round((joint / axis).imag, 12) + 0  # adding 0 turns −0 into 0
        return self._form("slider-crank", axis, pin, crank=abs(pin), rod=abs(joint - pin), offset=offset)

    def slotted_link(self) -> ClosedForm:
        pin, base = self._hinge(self.driven), -self._hinge(self.fixed)
        if abs(((base + pin) / self._guide_direction(self.inner)).imag) > self.tolerance:
            raise _refusal(Message("comparison_file.why.offset"))
        return self._form("slotted-link", base, pin, crank=abs(pin), base=abs(base))

    def sine(self) -> ClosedForm:
        pin, along = self._hinge(self.driven), self._guide_direction(self.fixed)
        if abs((self._guide_direction(self.inner) / along).real) > NOISE:
            raise _refusal(Message("comparison_file.why.oblique"))
        return self._form("sine", along, pin, crank=abs(pin))

    def tangent(self) -> ClosedForm:
        joint, along = self._hinge(self.inner), self._guide_direction(self.fixed)
        if abs((joint / self._guide_direction(self.driven)).imag) > self.tolerance:
            raise _refusal(Message("comparison_file.why.offset"))
        base = (joint / along).imag
        return self._form("tangent", 1j * along * base, joint, base=abs(base))

    def _hinge(self, pair: Pair) -> complex:
        return complex(hinge_at(self.mechanism, pair, self.poses)[0]) - self.pivot

    def _guide_direction(self, pair: Pair) -> complex:
        return complex(guide_line(self.mechanism, pair, pair.links[0], self.poses)[1][0])

    def _form(self, kind: Kind, axis: complex, arm: complex, **lengths: float) -> ClosedForm:
        if min(lengths.get(key, 1) for key in ("crank", "base")) < self.tolerance:
            raise _refusal(Message("comparison_file.why.no_length"))
        phase = cmath.phase(arm / axis / complex(self.poses[self.mechanism.drive.link].axis[0]))
        return ClosedForm(kind, lengths, axis / abs(axis), phase, self.output, self.middle)


def _refusal(reason: Message) -> InputError:
    return InputError(Message("comparison_file.no_formulas", reason=reason), place="[comparison]")
