"""A wheel's module, shift and dimensions from its measurements."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from statistics import fmean
from typing import Any

from planplot.errors import InputError
from planplot.subjects.gears.model import MeasuredGear
from planplot.subjects.gears.schema import MOST_SHIFT
from planplot.subjects.gears.solve.involute import Wheel, inv
from planplot.text.messages import Message

# The standard modules of GOST 9563, in millimetres.
FIRST_SERIES = (0.3, 0.4, 0.5, 0.6, 0.8, 1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10, 12, 16, 20, 25, 32, 40, 50)
SECOND_SERIES = (
    *(0.35, 0.45, 0.55, 0.7, 0.9, 1.125, 1.375, 1.75, 2.25, 2.75, 3.5),
    *(4.5, 5.5, 7, 9, 11, 14, 18, 22, 28, 36, 45),
)

NEGLIGIBLE_SHIFT = 0.05  # modules; a smaller one is put down to backlash, wear and the errors of measuring
_MOST_MODULE_ERROR = 0.1  # as a share of the nearest standard module
_MOST_DIAMETER_ERROR = 1.2  # modules
_USUAL_BORE = 0.6  # root radii
_USUAL_WIDTH = 8  # modules


@dataclass(frozen=True)
class IdentifiedGear:
    """The wheel that fits the measurements, with the steps that led to it."""

    measured: MeasuredGear
    means: Mapping[str, float]  # of the readings; `tip` and `root` are here however they were measured
    module_by_pitch: float  # from the base pitch
    module_by_tip: float  # from the tip diameter, which is right only for a wheel with no shift
    measured_shift: float  # before it is rounded
    wheel: Wheel
    bore: float  # as measured, or else a usual one for the drawing; so is the width
    width: float

    @property
    def series(self) -> int | None:
        """The number of the standard series that has the module, if one has."""
        module = round(self.wheel.module * 1000, 6)
        if module in FIRST_SERIES:
            return 1
        return 2 if module in SECOND_SERIES else None

    @property
    def base_thickness(self) -> float:
        """The tooth's thickness on the base circle, as the measurements give it."""
        return self.means["next_tangent"] - self.measured.span * self.wheel.base_pitch

    @property
    def calculated(self) -> dict[str, float]:
        """What each measurement should have been, by its key."""
        sizes = {
            "tangent": self.wheel.tangent_length(self.measured.span),
            "next_tangent": self.wheel.tangent_length(self.measured.span + 1),
            "tip": 2 * self.wheel.tip_radius,
            "root": 2 * self.wheel.root_radius,
            "chord": self.wheel.chord,
        }
        return {key: size for key, size in sizes.items() if key in self.means}

    @property
    def deviations(self) -> dict[str, float]:
        """Each measured size less the calculated one."""
        return {key: self.means[key] - size for key, size in self.calculated.items()}

    @property
    def jaws_on_involutes(self) -> bool:
        """Whether the caliper's jaws rest on the involutes both times, and not on tips or fillets."""
        inner_radius = math.hypot(self.wheel.base_radius, self.means["tangent"] / 2)
        outer_radius = math.hypot(self.wheel.base_radius, self.means["next_tangent"] / 2)
        return self.wheel.form_radius <= inner_radius and outer_radius <= self.wheel.tip_radius

    def results(self) -> dict[str, Any]:
        return self.wheel.results() | {
            "span": self.measured.span,
            "means": dict(self.means),
            "module_by_pitch": self.module_by_pitch,
            "module_by_tip": self.module_by_tip,
            "series": self.series,
            "measured_shift": self.measured_shift,
            "space": self.wheel.space_width,
            "addendum": self.wheel.addendum,
            "dedendum": self.wheel.dedendum,
            "height": self.wheel.tooth_depth,
            "chord_height": self.wheel.chord_height,
            "deviations": self.deviations,
        }


def identify_gear(measured: MeasuredGear) -> IdentifiedGear:
    """Find the module from the base pitch, and then the shift from the thickness on the base circle."""
    rack, teeth, span = measured.rack, measured.teeth, measured.span
    means = _mean_sizes(measured)
    base_pitch = means["next_tangent"] - means["tangent"]
    module_by_pitch = base_pitch / (math.pi * math.cos(rack.alpha))
    module_by_tip = means["tip"] / (teeth + 2 * rack.addendum)
    module = measured.module or _standard_module(module_by_pitch)

    thickness = means["next_tangent"] / (module * math.cos(rack.alpha)) - span * math.pi  # s_b / (m cos α)
    shift = (thickness - math.pi / 2 - teeth * inv(rack.alpha)) / (2 * math.tan(rack.alpha))
    if abs(shift) > MOST_SHIFT:
        cause = Message("gear.refusal.shift", module=module * 1000, span=span, shift=shift)
        raise InputError(cause, place="gear")
    rounded_shift = round(shift, 2) if abs(shift) >= NEGLIGIBLE_SHIFT else 0.0

    wheel = Wheel(module, teeth, rounded_shift, rack)
    bore = measured.bore or _to_two_digits(_USUAL_BORE * wheel.root_radius)
    width = measured.width or _to_two_digits(_USUAL_WIDTH * module)
    gear = IdentifiedGear(measured, means, module_by_pitch, module_by_tip, shift, wheel, bore, width)
    _check_diameters(gear)
    wheel.refuse_if_toothless("gear")
    _check_hub(gear)
    return gear


def _to_two_digits(length: float) -> float:
    return float(f"{length:.2g}")


def _mean_sizes(measured: MeasuredGear) -> dict[str, float]:
    """Return the mean of each size's readings, and refuse sizes that no wheel has in that order."""
    means = {key: fmean(readings) for key, readings in measured.readings.items()}
    for key in ("tip", "root"):
        if key not in means:
            means[key] = (measured.bore or 0) + 2 * means[f"{key}_height"]
    next_larger = {"tangent": "next_tangent", "root": "tip", "next_tangent": "tip", "chord": "tangent"}
    for key, larger in next_larger.items():
        if key in means and means[key] >= means[larger]:
            cause = Message(f"gear.refusal.large_{key}", size=means[key] * 1000, limit=means[larger] * 1000)
            raise InputError(cause, mend=Message("gear.mend.swapped"), place="gear")
    return means


def _standard_module(module: float) -> float:
    """Return the standard module that is nearest to the measured one."""
    nearest = min(FIRST_SERIES + SECOND_SERIES, key=lambda standard: abs(standard - module * 1000)) / 1000
    if abs(module / nearest - 1) > _MOST_MODULE_ERROR:
        raise InputError(Message("gear.refusal.not_standard", module=module * 1000), place="gear")
    return nearest


def _check_diameters(gear: IdentifiedGear) -> None:
    """Refuse a measured tip or root diameter that is far from the wheel's own."""
    wheel = gear.wheel
    for key, radius in (("tip", wheel.blank_radius), ("root", wheel.root_radius)):
        if abs(gear.means[key] - 2 * radius) > _MOST_DIAMETER_ERROR * wheel.module:
            cause = Message(
                f"gear.refusal.{key}_diameter",
                module=wheel.module * 1000,
                shift=wheel.shift,
                teeth=wheel.teeth,
                calculated=2 * radius * 1000,
                measured=gear.means[key] * 1000,
            )
            mend = Message("gear.mend.count_again", module=gear.module_by_tip * 1000)
            raise InputError(cause, mend=mend, place="gear")


def _check_hub(gear: IdentifiedGear) -> None:
    """Refuse a bore or a keyway that does not fit inside the root circle."""
    key_width, key_depth = gear.measured.keyway or (0.0, 0.0)
    root_diameter = 2 * gear.wheel.root_radius
    if key_width >= gear.bore:
        raise InputError(Message("gear.refusal.wide_keyway", bore=gear.bore * 1000), place="gear.keyway")
    if math.hypot(gear.bore / 2 + key_depth, key_width / 2) >= gear.wheel.root_radius:
        place = "gear.keyway" if gear.bore < root_diameter else "gear.bore"
        raise InputError(Message("gear.refusal.through_root", diameter=root_diameter * 1000), place=place)
