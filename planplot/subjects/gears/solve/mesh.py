"""An external spur pair that meshes without backlash and keeps the standard radial clearance.

A point of the line of action is given by `rho`, its distance from N1, where the line touches the first base
circle. That is also the radius of curvature of the first involute there. A wheel's `index` is 0 or 1.
"""

import cmath
import math
from typing import Any

from planplot.errors import InputError
from planplot.numeric.roots import find_root
from planplot.subjects.gears.model import GearPair
from planplot.subjects.gears.solve.involute import Wheel, inv
from planplot.text.messages import Message

_SHIFT_KEY = "gears.shift"
_END_MARGIN = 1e-6  # a share of N1N2; at N1 and N2 themselves the specific sliding has no bound


class Mesh:
    """The first wheel's centre is the origin, and the second's is on +x. `working_angle` is in radians."""

    def __init__(self, first: Wheel, second: Wheel, working_angle: float, centre_distance: float) -> None:
        self.wheels = (first, second)
        self.centres = (0j, complex(centre_distance))
        self.working_angle = working_angle
        self.centre_distance = centre_distance
        self.ratio = second.teeth / first.teeth
        self.centre_shift = (centre_distance - first.radius - second.radius) / first.module  # y
        self.working_radii = [wheel.base_radius / math.cos(working_angle) for wheel in self.wheels]
        self.line_length = line = centre_distance * math.sin(working_angle)  # N1N2
        self.pitch_rho = line / (1 + self.ratio)  # of the pitch point P

        # The line of action lies inside both tip circles from `tips_start` to `tips_end`.
        self.tips_start = line - second.curvature_radius(second.tip_radius)
        self.tips_end = first.curvature_radius(first.tip_radius)
        self.contact_ratio = (self.tips_end - self.tips_start) / first.base_pitch

        # A wheel has interference if the other's tip reaches below the start of its involute.
        involutes_start = first.curvature_radius(first.form_radius)
        involutes_end = line - second.curvature_radius(second.form_radius)
        self.interference = (self.tips_start < involutes_start, self.tips_end > involutes_end)

        # The active part ab of the line, on which involute meets involute.
        start = max(self.tips_start, involutes_start, _END_MARGIN * line)
        end = min(self.tips_end, involutes_end, line - _END_MARGIN * line)
        self.active_ends = (start, end)
        self.active_length = end - start
        self.active_contact_ratio = self.active_length / first.base_pitch

    def named_points(self) -> dict[str, float]:
        """Return `rho` of the points a, P and b, in that order. P is left out if it is not between them."""
        start, end = self.active_ends
        if start < self.pitch_rho < end:
            return {"a": start, "P": self.pitch_rho, "b": end}
        return {"a": start, "b": end}

    def point(self, rho: float) -> complex:
        """Return a point of the line of action."""
        return (self.wheels[0].base_radius - 1j * rho) * cmath.exp(1j * self.working_angle)

    def tooth_direction(self, index: int, rho: float) -> complex:
        """Return the unit vector along a wheel's tooth 0, when that tooth is in contact at `rho`."""
        contact = self.point(rho) - self.centres[index]
        return cmath.exp(1j * (cmath.phase(contact) + self.wheels[index].half_angle(abs(contact))))

    def specific_sliding(self, rho: float) -> tuple[float, float]:
        """Return the specific sliding of the first flank and of the second."""
        speed_ratio = (self.line_length - rho) / (rho * self.ratio)  # of the contact along the two flanks
        return 1 - speed_ratio, 1 - 1 / speed_ratio

    def end_sliding(self, index: int) -> dict[str, float]:
        """Return a wheel's specific sliding at the root and at the tip of its active profile."""
        root, tip = self.active_ends[index], self.active_ends[1 - index]
        return {"root": self.specific_sliding(root)[index], "tip": self.specific_sliding(tip)[index]}

    def results(self) -> dict[str, Any]:
        wheels = [wheel.results() for wheel in self.wheels]
        for index, wheel in enumerate(wheels):
            wheel["working_diameter"] = 2 * self.working_radii[index]
            wheel["interference"] = self.interference[index]
            wheel["specific_sliding"] = self.end_sliding(index)
        return {
            "centre_distance": self.centre_distance,
            "working_angle": math.degrees(self.working_angle),
            "contact_ratio": self.contact_ratio,
            "active_contact_ratio": self.active_contact_ratio,
            "ratio": self.ratio,
            "centre_shift": self.centre_shift,
            "tip_shortening": self.wheels[0].tip_shortening,
            "line_of_action": self.line_length,
            "active_length": self.active_length,
            "wheels": wheels,
        }


def solve_mesh(pair: GearPair) -> Mesh:
    """Find the working pressure angle at which there is no backlash, and from it the rest of the mesh."""
    alpha, teeth_sum, shift_sum = pair.rack.alpha, sum(pair.teeth), sum(pair.shifts)
    working_inv = inv(alpha) + 2 * shift_sum * math.tan(alpha) / teeth_sum
    if working_inv <= 0:
        least_sum = -inv(alpha) * teeth_sum / (2 * math.tan(alpha))
        raise InputError(Message("mesh.refusal.thin_teeth", sum=shift_sum, least=least_sum), place=_SHIFT_KEY)
    working_angle = alpha
    if shift_sum:
        working_angle = find_root(lambda angle: inv(angle) - working_inv, 0.0, math.pi / 2, tolerance=0)
    centre_shift = teeth_sum / 2 * (math.cos(alpha) / math.cos(working_angle) - 1)
    wheels = []
    for teeth, shift in zip(pair.teeth, pair.shifts, strict=True):
        wheels.append(Wheel(pair.module, teeth, shift, pair.rack, tip_shortening=shift_sum - centre_shift))
        wheels[-1].refuse_if_toothless(_SHIFT_KEY)
    mesh = Mesh(wheels[0], wheels[1], working_angle, pair.module * (teeth_sum / 2 + centre_shift))
    if mesh.active_length <= 0:
        raise InputError(Message("mesh.refusal.no_contact"), place=_SHIFT_KEY)
    return mesh
