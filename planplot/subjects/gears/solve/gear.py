"""A wheel's module, shift and dimensions from its measurements."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from statistics import fmean
from typing import Any

from planplot.errors import InputError
from planplot.subjects.gears.model import MOST_SHIFT, MeasuredGear
from planplot.subjects.gears.solve.involute import Wheel, inv

# The two series of GOST 9563, in millimetres.
FIRST_SERIES = (0.3, 0.4, 0.5, 0.6, 0.8, 1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10, 12, 16, 20, 25, 32, 40, 50)
SECOND_SERIES = (
    *(0.35, 0.45, 0.55, 0.7, 0.9, 1.125, 1.375, 1.75, 2.25, 2.75, 3.5),
    *(4.5, 5.5, 7, 9, 11, 14, 18, 22, 28, 36, 45),
)

NO_SHIFT = 0.05  # a smaller shift is put down to backlash, wear and the errors of measuring
DOUBTFUL_MODULE = 0.025  # as a share of the module taken
DOUBTFUL_DIAMETER = 0.15  # in modules
_IMPOSSIBLE_DIAMETER = 1.2


@dataclass(frozen=True)
class Identified:
    """`means` has the mean of each reading, and `tip` and `root` however they were measured."""

    measured: MeasuredGear
    means: Mapping[str, float]
    wheel: Wheel
    found_shift: float

    @property
    def base_pitch(self) -> float:
        return self.means["next_tangent"] - self.means["tangent"]

    @property
    def module_by_pitch(self) -> float:
        return self.base_pitch / (math.pi * math.cos(self.wheel.rack.alpha))

    @property
    def module_by_tip(self) -> float:
        """True only of a wheel with no shift."""
        return self.means["tip"] / (self.wheel.teeth + 2 * self.wheel.rack.addendum)

    @property
    def module_error(self) -> float:
        return self.module_by_pitch / self.wheel.module - 1

    @property
    def series(self) -> int | None:
        """The standard series that the module is in."""
        millimetres = round(self.wheel.module * 1000, 6)
        return 1 if millimetres in FIRST_SERIES else 2 if millimetres in SECOND_SERIES else None

    @property
    def base_thickness(self) -> float:
        return self.means["next_tangent"] - self.measured.span * self.wheel.base_pitch

    @property
    def calculated(self) -> dict[str, float]:
        """What each measurement should have been."""
        wheel, span = self.wheel, self.measured.span
        sizes = {
            "tangent": wheel.tangent_length(span),
            "next_tangent": wheel.tangent_length(span + 1),
            "tip": 2 * wheel.tip_radius,
            "root": 2 * wheel.root_radius,
            "chord": wheel.chord,
        }
        return {key: size for key, size in sizes.items() if key in self.means}

    def deviation(self, key: str) -> float:
        return self.means[key] - self.calculated[key]

    @property
    def jaws_on_involutes(self) -> bool:
        """Whether both tangent lengths end on the involutes, and not on tips or fillets."""
        inner, outer = (
            math.hypot(self.wheel.base_radius, self.means[key] / 2) for key in ("tangent", "next_tangent")
        )
        return self.wheel.form_radius <= inner and outer <= self.wheel.tip_radius

    @property
    def bore(self) -> float:
        """As measured, or a likely one for the drawing."""
        return self.measured.bore or _rounded(0.6 * self.wheel.root_radius)

    @property
    def width(self) -> float:
        """As measured, or a likely one for the drawing."""
        return self.measured.width or _rounded(8 * self.wheel.module)

    def results(self) -> dict[str, Any]:
        return self.wheel.results() | {
            "span": self.measured.span,
            "means": dict(self.means),
            "module_by_pitch": self.module_by_pitch,
            "module_by_tip": self.module_by_tip,
            "series": self.series,
            "measured_shift": self.found_shift,
            "space": self.wheel.pitch - self.wheel.thickness,
            "addendum": self.wheel.addendum,
            "dedendum": self.wheel.dedendum,
            "height": self.wheel.addendum + self.wheel.dedendum,
            "chord_height": self.wheel.chord_height,
            "deviations": {key: self.deviation(key) for key in self.calculated},
        }


def _rounded(length: float) -> float:
    return float(f"{length:.2g}")


def _mm(length: float) -> str:
    return f"{length * 1000:.5g} mm"


def identify(measured: MeasuredGear) -> Identified:
    means = {key: fmean(readings) for key, readings in measured.readings.items()}
    for key in ("tip", "root"):
        if key not in means:
            means[key] = (measured.bore or 0) + 2 * means[f"{key}_height"]
    _refuse_disorder(means)
    alpha = measured.rack.alpha
    base_pitch = means["next_tangent"] - means["tangent"]
    module = measured.module or _standard_module(base_pitch / (math.pi * math.cos(alpha)))
    thickness = means["next_tangent"] / (module * math.cos(alpha)) - measured.span * math.pi
    shift = (thickness - math.pi / 2 - measured.teeth * inv(alpha)) / (2 * math.tan(alpha))
    if abs(shift) > MOST_SHIFT:
        raise InputError(
            f"with a module of {_mm(module)} and {measured.span} teeth spanned, the tangent lengths give a "
            f"shift of {shift:.3g}, which no wheel has",
            mend="Check span, the number of teeth between the jaws for tangent; or give the right module",
            place="gear",
        )
    wheel = Wheel(module, measured.teeth, round(shift, 2) if abs(shift) >= NO_SHIFT else 0.0, measured.rack)
    found = Identified(measured, means, wheel, shift)
    _refuse_misfit(found)
    wheel.refuse_if_toothless("gear")
    _refuse_hub(found)
    return found


def _standard_module(found: float) -> float:
    nearest = min(FIRST_SERIES + SECOND_SERIES, key=lambda standard: abs(standard - found * 1000)) / 1000
    if abs(found / nearest - 1) > 0.1:
        raise InputError(
            f"the tangent lengths give a module of {_mm(found)}, far outside the standard series",
            mend="Check the readings and the file's unit; for a wheel that is not standard, give module",
            place="gear",
        )
    return nearest


def _refuse_disorder(means: Mapping[str, float]) -> None:
    for small, large, why in (
        ("tangent", "next_tangent", "which spans one tooth more"),
        ("root", "tip", "which is taken over the teeth"),
        ("next_tangent", "tip", "the largest size of the wheel"),
        ("chord", "tangent", "which spans whole teeth"),
    ):
        if means.get(small, 0) >= means[large]:
            raise InputError(
                f"{small}, {_mm(means[small])}, must be less than {large}, {_mm(means[large])}, {why}",
                mend="See whether the readings have changed places",
                place="gear",
            )


def _refuse_misfit(found: Identified) -> None:
    wheel = found.wheel
    for key, radius in (("tip", wheel.blank_radius), ("root", wheel.root_radius)):
        if abs(found.means[key] - 2 * radius) > _IMPOSSIBLE_DIAMETER * wheel.module:
            raise InputError(
                f"the tangent lengths give a module of {_mm(wheel.module)} and a shift of {wheel.shift:g}, "
                f"and so a {key} diameter of {_mm(2 * radius)} for {wheel.teeth} teeth, but "
                f"{_mm(found.means[key])} was measured",
                mend="Count the teeth again and check the readings. The tip diameter alone suggests "
                f"a module of {_mm(found.module_by_tip)}; module = … takes one of your choice",
                place="gear",
            )


def _refuse_hub(found: Identified) -> None:
    width, depth = found.measured.keyway or (0.0, 0.0)
    if width >= found.bore:
        raise InputError(f"the keyway is wider than the bore, {_mm(found.bore)}", place="gear.keyway")
    if math.hypot(found.bore / 2 + depth, width / 2) >= found.wheel.root_radius:
        raise InputError(
            f"it cuts through the root circle, whose diameter is {_mm(2 * found.wheel.root_radius)}",
            place="gear.keyway" if found.bore < 2 * found.wheel.root_radius else "gear.bore",
        )
