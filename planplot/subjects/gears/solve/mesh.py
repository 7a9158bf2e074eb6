"""An external spur pair that meshes without backlash and keeps the standard radial clearance.

A place on the line of action is its distance from N1, where the line touches the first base circle.
That is also the radius of curvature of the first wheel's involute there.
"""

import cmath
import math
from dataclasses import dataclass
from typing import Any

from planplot.errors import InputError
from planplot.subjects.gears.model import GearPair
from planplot.subjects.gears.solve.involute import Wheel, arcinv, inv

_PLACE = "gears.shift"


@dataclass(frozen=True)
class Mesh:
    """The first wheel's centre is the origin and the second's is on +x. The angle is in radians."""

    wheels: tuple[Wheel, Wheel]
    working_angle: float
    centre_distance: float

    @property
    def ratio(self) -> float:
        return self.wheels[1].teeth / self.wheels[0].teeth

    @property
    def centre_shift(self) -> float:
        """How much the centres are spread, in modules."""
        first, second = self.wheels
        return (self.centre_distance - first.radius - second.radius) / first.module

    def working_radius(self, wheel: Wheel) -> float:
        return wheel.base_radius / math.cos(self.working_angle)

    @property
    def line_length(self) -> float:
        """N1N2."""
        return self.centre_distance * math.sin(self.working_angle)

    @property
    def pole(self) -> float:
        return self.line_length / (1 + self.ratio)

    def _between(self, second_radius: float, first_radius: float) -> tuple[float, float]:
        first, second = self.wheels
        return self.line_length - second.curvature_radius(second_radius), first.curvature_radius(first_radius)

    @property
    def between_tips(self) -> tuple[float, float]:
        """The part of the line of action inside both tip circles."""
        return self._between(self.wheels[1].tip_radius, self.wheels[0].tip_radius)

    @property
    def _between_fillets(self) -> tuple[float, float]:
        end, start = self._between(self.wheels[1].form_radius, self.wheels[0].form_radius)
        return start, end

    @property
    def active(self) -> tuple[float, float]:
        """The part of the line of action on which involute meets involute."""
        tips, fillets = self.between_tips, self._between_fillets
        # At N1 and N2 themselves the specific sliding has no bound.
        margin = 1e-6 * self.line_length
        return max(tips[0], fillets[0], margin), min(tips[1], fillets[1], self.line_length - margin)

    @property
    def interference(self) -> tuple[bool, bool]:
        """For each wheel, whether the other's tip reaches below the start of its involute."""
        tips, fillets = self.between_tips, self._between_fillets
        return tips[0] < fillets[0], tips[1] > fillets[1]

    @property
    def contact_ratio(self) -> float:
        start, end = self.between_tips
        return (end - start) / self.wheels[0].base_pitch

    @property
    def active_contact_ratio(self) -> float:
        """The contact ratio that is left where there is interference."""
        start, end = self.active
        return (end - start) / self.wheels[0].base_pitch

    def point(self, place: float) -> complex:
        """The point at that place on the line of action."""
        return (self.wheels[0].base_radius - 1j * place) * cmath.exp(1j * self.working_angle)

    def centre(self, index: int) -> complex:
        return complex(index * self.centre_distance)

    def active_radii(self, index: int) -> tuple[float, float]:
        """Between which a wheel's flank works."""
        inner, outer = sorted(abs(self.point(place) - self.centre(index)) for place in self.active)
        return inner, outer

    def turn(self, index: int, place: float) -> complex:
        """The direction of a wheel's tooth 0 when it touches the other's at that place."""
        contact = self.point(place) - self.centre(index)
        return cmath.exp(1j * (cmath.phase(contact) + self.wheels[index].half_angle(abs(contact))))

    def sliding(self, place: float) -> tuple[float, float]:
        """The specific sliding of each flank."""
        speeds = (self.line_length - place) / (place * self.ratio)
        return 1 - speeds, 1 - 1 / speeds

    def end_sliding(self, index: int) -> tuple[float, float]:
        """A wheel's specific sliding at the root and at the tip of its active profile."""
        return self.sliding(self.active[index])[index], self.sliding(self.active[1 - index])[index]

    def results(self) -> dict[str, Any]:
        start, end = self.active
        return {
            "centre_distance": self.centre_distance,
            "working_angle": math.degrees(self.working_angle),
            "contact_ratio": self.contact_ratio,
            "active_contact_ratio": self.active_contact_ratio,
            "ratio": self.ratio,
            "centre_shift": self.centre_shift,
            "tip_shortening": self.wheels[0].shortening,
            "line_of_action": self.line_length,
            "active_length": end - start,
            "wheels": [
                wheel.results()
                | {
                    "working_diameter": 2 * self.working_radius(wheel),
                    "interference": self.interference[index],
                    "specific_sliding": dict(zip(("root", "tip"), self.end_sliding(index), strict=True)),
                }
                for index, wheel in enumerate(self.wheels)
            ],
        }


def solve_mesh(pair: GearPair) -> Mesh:
    alpha, teeth, shift = pair.rack.alpha, sum(pair.teeth), sum(pair.shift)
    involute = inv(alpha) + 2 * shift * math.tan(alpha) / teeth
    if involute <= 0:
        least = -inv(alpha) * teeth / (2 * math.tan(alpha))
        raise InputError(
            f"the shifts add up to {shift:.3g}, which leaves the teeth too thin to mesh without backlash "
            "at any centre distance",
            mend=f"Their sum must be above {least:.3g}",
            place=_PLACE,
        )
    angle = arcinv(involute) if shift else alpha
    spread = teeth / 2 * (math.cos(alpha) / math.cos(angle) - 1)
    first, second = (
        Wheel(pair.module, z, x, pair.rack, shift - spread)
        for z, x in zip(pair.teeth, pair.shift, strict=True)
    )
    first.refuse_if_toothless(_PLACE)
    second.refuse_if_toothless(_PLACE)
    mesh = Mesh((first, second), angle, pair.module * (teeth / 2 + spread))
    if mesh.active_contact_ratio <= 0:
        raise InputError(
            "the involutes of the two wheels never touch",
            mend="Take smaller shifts, or more teeth",
            place=_PLACE,
        )
    return mesh
