"""The report's chapter on the synthesis of a cam."""

import math
from collections.abc import Iterator

import numpy as np

from planplot.note.document import Block, Calculation, Conclusion, Equation, NumberedTable, Picture
from planplot.note.formula import Formula, acos, asin, atan, cos, maximum, signed_sum, sin, sqrt, tan, var
from planplot.note.laboratory import quantity
from planplot.subjects.cams import tables
from planplot.subjects.cams.chapters.motion import MotionSection
from planplot.subjects.cams.chapters.writer import CamWriter
from planplot.subjects.cams.remarks import broken_limits
from planplot.subjects.cams.solve import sizing
from planplot.subjects.cams.solve.cam import MOVING_PHASES, DesignedCam
from planplot.text.rich import joined, sym

_ROUNDING_UP = 0.002  # m: the most that the choice of whole millimetres adds to the base radius


class DesignChapter(CamWriter[DesignedCam]):
    """The law of motion, the least radius, the profile, the roller, and a check of the result."""

    def blocks(self) -> Iterator[Block]:
        flat = self.mechanism.flat
        yield self.heading("design", 1)
        yield from MotionSection(self.cam, self.layout, self.words).blocks()
        yield self.heading("radius")
        yield from self._radius_by_curvature() if flat else self._radius_by_pressure_angle()
        yield Picture("cam-radius")
        yield from self._chosen_sizes()
        yield self.heading("profile")
        yield self.inversion("cam-profile")
        yield Picture("cam-profile")
        yield self.say("coordinates", table="cam-positions")
        if self.mechanism.tip == "roller":
            yield from self._roller()
        yield from self._check_curvature() if flat else self._check_pressure_angle()
        yield Picture("cam-check")
        yield self.say("summary", table="cam-results")
        yield NumberedTable(tables.results_table(self.cam, self.words), "cam-results")
        yield from self._conclusions()

    def _lift_terms(self, row: int) -> Iterator[Formula]:
        """Yield the lift and its two analogues at a row of the whole turn."""
        for order, name in enumerate(("lift", "velocity_analogue", "acceleration_analogue")):
            symbol, unit = self.notation.symbols[order], self.notation.units[order]
            value = self.notation.factor * self.cam.lift[order + 1][row]
            yield var(symbol, value, unit, self.words(f"cam.name.{name}"), decimals=4)

    def _rocker_angle(self, row: int) -> Formula:
        """Return β₀ + β, the angle between the rocker and the line of centres."""
        turned = math.degrees(self.cam.lift.value[row])
        start = var("β_0", math.degrees(self.mechanism.start_angle), "deg")
        return start + var("β", turned, "deg", self.words("cam.name.turned"), decimals=3)

    def _velocity_less_offset(self, velocity: Formula) -> Formula:
        """Return |s′ ∓ e|, the numerator in the tangent of a translating follower's pressure angle."""
        offset = self.mechanism.sense * self.mechanism.offset
        return abs(signed_sum([(1, velocity), (-offset, self.sizes["offset"])]) if offset else velocity)

    def _pressure_angle_tangent(self, row: int) -> Formula:
        """Return tan θ, with the numbers of this row of the whole turn."""
        sizes = self.sizes
        lift, velocity, _ = self._lift_terms(row)
        if self.mechanism.rocking:
            angle = self._rocker_angle(row)
            sign = self.mechanism.sense * self.mechanism.pivot_side
            across = signed_sum([(1, sizes["arm"]), (sign, velocity), (-1, sizes["distance"] * cos(angle))])
            return abs(across) / (sizes["distance"] * sin(angle))
        radius = sizes["base_radius"]
        height = sqrt(radius**2 - sizes["offset"] ** 2) if self.mechanism.offset else radius
        return self._velocity_less_offset(velocity) / (height + lift)

    def _curvature_radius(self) -> Formula:
        """Return ρ under a flat face, with the numbers of the position in which it is least."""
        lift, velocity, acceleration = self._lift_terms(self.cam.sharpest_row)
        if not self.mechanism.rocking:
            return self.sizes["base_radius"] + lift + acceleration
        angle = self._rocker_angle(self.cam.sharpest_row)
        sign = self.mechanism.sense * self.mechanism.pivot_side
        rate = signed_sum([(1, 1), (sign, velocity)])
        factor = signed_sum([(1, 1), (sign, 2 * velocity)])
        return self.sizes["distance"] * (factor * sin(angle) / rate**2 + acceleration * cos(angle) / rate**3)

    def _radius_by_pressure_angle(self) -> Iterator[Block]:
        """Describe the construction; on a given offset, also compute R₀ in the critical position."""
        cam, words, given = self.cam, self.words, self.cam.task.mechanism
        least = 1000 * cam.least_base_radius
        scale = words.scale("s", self.layout.drawings["cam-radius"].scale, "m")
        yield self.say("pressure")
        yield self.say("construction", figure="cam-radius", scale=scale)
        if given.rocking or cam.task.best_offset:
            radius = words.equals(sym("R_0min"), least, "mm")
            yield self.say("on_circle" if given.distance else "nearest", radius=radius)
            return
        limits = sizing.allowed_angles(cam.task, cam.lift)
        heights = abs(cam.lift.velocity - given.sense * given.offset) / np.tan(np.radians(limits))
        row = int((heights - cam.lift.value).argmax())
        lift, velocity, _ = self._lift_terms(row)
        allowed = var(words("cam.symbol.allowed"), limits[row], "deg", words("cam.name.allowed"))
        height = self._velocity_less_offset(velocity) / tan(allowed) - lift
        formula = sqrt(height**2 + self.sizes["offset"] ** 2) if given.offset else height
        yield self.say("critical", angle=self.stated_angle(cam.lift.angle[row]))
        yield Calculation(var("R_0min", least, "mm"), formula)

    def _radius_by_curvature(self) -> Iterator[Block]:
        """Find the least base radius that keeps the profile convex under a flat face."""
        cam, words = self.cam, self.words
        least = 1000 * cam.least_base_radius
        yield self.say("convex")
        yield Equation((var("ρ"), self._curvature_radius()))
        if self.mechanism.rocking:
            yield self.say("trials", figure="cam-radius", radius=words.equals(sym("R_0min"), least, "mm"))
            return
        scale = words.scale("s", self.layout.drawings["cam-radius"].scale, "m")
        yield self.say("geronimus", figure="cam-radius", scale=scale)
        yield self.say("critical", angle=self.stated_angle(cam.lift.angle[cam.sharpest_row]))
        allowed = quantity(tables.allowed_curvature_row(cam, words))
        lift, _, acceleration = self._lift_terms(cam.sharpest_row)
        formula = allowed - lift - acceleration
        if cam.least_curvature_radius > self.mechanism.base_radius * (1 + 1e-9):  # it has no lower dwell
            formula = maximum(formula, allowed)
        yield Calculation(var("R_0min", least, "mm"), formula)

    def _state_sizes(self, *sizes: str) -> Iterator[Block]:
        """Say which of these sizes the assignment gives, and which are chosen."""
        rows = tables.size_rows(self.mechanism, self.words)
        for phrase, given in (("given", True), ("chosen", False)):
            named = [rows[size] for size in sizes if size in rows and self.cam.is_given(size) == given]
            if named:
                yield self.say(phrase, sizes=joined("; ", (row.equation_text(self.words) for row in named)))

    def _chosen_sizes(self) -> Iterator[Block]:
        """State the main sizes, and find a rocker's initial angle β₀ from them."""
        cam, sizes = self.cam, self.sizes
        yield from self._state_sizes("base_radius", "offset", "distance")
        enlarged = self.mechanism.base_radius > cam.least_base_radius + _ROUNDING_UP
        if enlarged and cam.is_given("roller_radius") and not cam.is_given("base_radius"):
            yield self.say("for_roller")
        if not self.mechanism.rocking:
            return
        radius, distance, arm = sizes["base_radius"], sizes["distance"], sizes.get("arm")
        formula = asin(radius / distance)
        if arm:
            formula = acos((distance**2 + arm**2 - radius**2) / (2 * distance * arm))
        yield self.say("start_angle")
        yield Calculation(var("β_0", math.degrees(self.mechanism.start_angle), "deg"), formula)

    def _roller(self) -> Iterator[Block]:
        """Find the two limits of the roller's radius, and state that radius."""
        cam = self.cam
        by_curvature, by_base = sizing.roller_limits(self.mechanism, cam.lift)
        rho_min = var("ρ_min", 1000 * cam.least_curvature_radius, "mm", self.words("cam.name.curvature"))
        yield self.heading("roller")
        yield self.say("roller_limits", angle=self.stated_angle(cam.lift.angle[cam.sharpest_row]))
        yield Calculation(var("r_1", 1000 * by_curvature, "mm"), sizing.ROLLER_TO_CURVATURE * rho_min)
        yield Calculation(var("r_2", 1000 * by_base, "mm"), sizing.ROLLER_TO_BASE * self.sizes["base_radius"])
        yield from self._state_sizes("roller_radius")

    def _check_pressure_angle(self) -> Iterator[Block]:
        yield self.heading("pressure")
        yield self.say("check_pressure", figure="cam-check")
        for phase in MOVING_PHASES:
            row = self.cam.steepest_row(phase)
            theta_max = var("θ_max", self.cam.greatest_pressure_angle(phase), "deg")
            yield self.say(f"steepest_{phase}", angle=self.stated_angle(self.cam.lift.angle[row]))
            yield Calculation(theta_max, atan(self._pressure_angle_tangent(row)))

    def _check_curvature(self) -> Iterator[Block]:
        angle = self.stated_angle(self.cam.lift.angle[self.cam.sharpest_row])
        yield self.heading("curvature")
        yield self.say("check_curvature", figure="cam-check", angle=angle)
        yield Calculation(
            var("ρ_min", 1000 * self.cam.least_curvature_radius, "mm"), self._curvature_radius()
        )

    def _conclusions(self) -> Iterator[Block]:
        cam, words = self.cam, self.words
        follower = tables.follower_name(self.mechanism, words)
        sizes = joined(
            "; ", (row.equation_text(words) for row in tables.size_rows(self.mechanism, words).values())
        )
        yield Conclusion(self.phrase("designed", follower=follower, sizes=sizes))
        if remarks := list(broken_limits(cam)):
            yield from (Conclusion(remark.worded(words)) for remark in remarks)
        elif self.mechanism.flat:
            radius = words.quantity(1000 * cam.least_curvature_radius, "mm")
            yield Conclusion(self.phrase("is_convex", radius=radius))
        else:
            rise, back = (words.quantity(cam.greatest_pressure_angle(name), "deg") for name in MOVING_PHASES)
            yield Conclusion(self.phrase("within", rise=rise, back=back))
