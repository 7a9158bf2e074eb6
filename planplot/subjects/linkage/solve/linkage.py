"""A mechanism made ready to move: its groups found, its assembly chosen, its angles counted."""

from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from planplot.errors import InputError
from planplot.numeric.vectors import Scalars, keep_freed_memory
from planplot.subjects.linkage.model import Mechanism
from planplot.subjects.linkage.solve.assembly import choose_branches
from planplot.subjects.linkage.solve.chain import Chain, Positions
from planplot.subjects.linkage.solve.groups.base import SINGULAR
from planplot.subjects.linkage.solve.motion import Motion
from planplot.subjects.linkage.solve.reach import Reach, Span, find_reach
from planplot.subjects.linkage.solve.stroke import Stroke, find_stroke, output_link
from planplot.subjects.linkage.solve.structure import Group, analyse


class Linkage:
    """What `planplot.load` returns. Only `motion` is public."""

    def __init__(self, mechanism: Mechanism) -> None:
        self.mechanism = mechanism
        self.structure = analyse(mechanism)
        self.output = output_link(mechanism, self.structure)
        zero = mechanism.drive.zero
        if isinstance(zero, str):
            self._count_from_dead_position(other=zero == "other-dead")
        else:
            self._assemble(zero)

    def motion(
        self, angles: ArrayLike, *, omega: ArrayLike | None = None, epsilon: ArrayLike | None = None
    ) -> Motion:
        """Positions, velocities and accelerations at these crank angles, in degrees as the file counts them.

        The crank's `omega` and `epsilon` are the file's unless given, as numbers or one for each angle.
        """
        drive = self.mechanism.drive
        at = np.asarray(angles, dtype=np.float64).ravel()
        speed, gain = (
            np.broadcast_to(np.array(default if given is None else given, dtype=np.float64), at.shape)
            for given, default in ((omega, drive.omega), (epsilon, drive.epsilon))
        )
        if not all(np.isfinite(values).all() for values in (at, speed, gain)):
            raise InputError("a crank angle or speed is not a finite number", mend="Give ordinary numbers")
        keep_freed_memory()
        return self.chain.move(at, self._closed(at).poses, speed, gain)

    def place(self, angles: Scalars) -> Positions:
        """Poses and margins, whether the linkage closes or not."""
        return self.chain.place(angles, self.branches)

    @cached_property
    def reach(self) -> Reach:
        return find_reach(lambda angles: self.place(angles).margin)

    def group_at_fault(self, angle: float) -> Group:
        """The group that is nearest to locking at this angle."""
        return self.structure.groups[self.place(np.array([angle])).failing(0)]

    def working_span(self, angle: float) -> Span:
        """The angles about `angle` that a cycle is drawn over.

        Velocities grow without bound towards a limit, so the span stops short of it: well short where
        two guides turn parallel, since the hinge between their sliders runs off the paper.
        """
        if self.reach.turns:
            return Span(0, 360)
        span = self.reach.around(angle)
        start, end = (
            limit + inward * (span.end - span.start) / (6 if self.group_at_fault(limit).kind == 4 else 30)
            for limit, inward in zip(span, (1, -1), strict=True)
        )
        if span.end - span.start > 30:
            start, end = float(np.ceil(start)), float(np.floor(end))
        return Span(min(start, span.lift(angle)), max(end, span.lift(angle)))

    def stroke(self, link: int | None = None) -> Stroke | None:
        """The extreme positions of a link on the frame (the output link by default), if it has any."""
        link = self.output if link is None else link
        if link not in self._strokes:
            span = self.working_span(self.mechanism.assembly.at)
            self._strokes[link] = find_stroke(self.chain, self.branches, link, span)
        return self._strokes[link]

    def _assemble(self, zero: float | None) -> None:
        self.chain = Chain(self.mechanism, self.structure, zero)
        self.branches = choose_branches(self.chain)
        self._strokes: dict[int, Stroke | None] = {}
        self.__dict__.pop("reach", None)
        at = self.mechanism.assembly.at
        self._closed(np.array([at]), "[drive] angle" if at == self.mechanism.drive.angle else "[assembly] at")

    def _count_from_dead_position(self, other: bool) -> None:
        """The assembly is read at an angle that counts from a dead position, which depends on the assembly.

        So try datums round the circle until one gives an assembly whose dead position gives it again.
        """
        refusal = InputError(
            f"link {self.output} has no dead position to count the crank angle from",
            place="[drive] zero",
            mend="Give the direction of the crank at angle 0, in degrees, or name another `output` link",
        )
        for guess in range(0, 360, 30):
            try:
                self._assemble(guess)
                branches, stroke = self.branches, self.stroke()
                if stroke and stroke.dead[other]:
                    dead = stroke.end if other else stroke.start
                    self._assemble(float(self.chain.direction(np.array([dead]))[0]) % 360)
                    if self.branches == branches:
                        return
            except InputError as error:
                refusal = error
        raise refusal

    def _closed(self, angles: Scalars, place: str = "") -> Positions:
        found = self.place(angles)
        if all((margin >= SINGULAR).all() for margin in found.margins):
            return found
        k = int((found.margin >= SINGULAR).argmin())
        solver = self.chain.solvers[found.failing(k)]
        fault = "stands at a singular position" if found.margin[k] > -SINGULAR else "does not close"
        misfit = solver.misfit(found.poses, k)
        spans = " or ".join(_range(span) for span in self.reach.spans)
        raise InputError(
            f"group {solver.group.name} {fault} at crank angle {angles[k]:g}°: {misfit}",
            place=place,
            mend=f"Change the lengths, or take an angle {spans}"
            if spans
            else "It closes at no crank angle, so check the lengths and [assembly]",
        )


def _range(span: Span) -> str:
    start, end = span if span.end <= 360 else (span.start - 360, span.end - 360)
    return f"between {np.ceil(round(start, 4) * 10) / 10 + 0:g}° and {np.floor(round(end, 4) * 10) / 10:g}°"
