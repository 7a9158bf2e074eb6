"""Spur gears as their files describe them: a measured wheel, wheels to be cut, a pair in mesh.

Lengths are metres.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass

from planplot.input.section import Section

FEWEST_TEETH = 4
MOST_TEETH = 500
MOST_SHIFT = 3.0
MODULES = (0.05e-3, 100e-3)


@dataclass(frozen=True)
class BasicRack:
    """The cutting rack, in modules. The defaults are those of GOST 13755."""

    angle: float = 20.0
    addendum: float = 1.0
    clearance: float = 0.25

    @property
    def alpha(self) -> float:
        return math.radians(self.angle)

    @property
    def dedendum(self) -> float:
        return self.addendum + self.clearance

    @property
    def half_land(self) -> float:
        """Half the width that a cutting tooth would have at its tip, were it not rounded."""
        return math.pi / 4 - self.dedendum * math.tan(self.alpha)

    @property
    def rounding(self) -> float:
        """The radius of a cutting tooth's corners: the largest that fits the clearance and the tip."""
        return min(self.clearance, self.half_land * math.cos(self.alpha)) / (1 - math.sin(self.alpha))

    @property
    def corner(self) -> complex:
        """The centre of that rounding, from the middle of a tooth that points down, on the datum line."""
        inset = self.rounding * (1 - math.sin(self.alpha)) / math.cos(self.alpha)
        return complex(self.half_land - inset, self.rounding - self.dedendum)

    @property
    def straight_depth(self) -> float:
        """How far past the datum line the straight flank goes."""
        return self.dedendum - self.rounding * (1 - math.sin(self.alpha))

    @property
    def fewest_teeth(self) -> int:
        """That an unshifted wheel can have without undercut; the standard rack's 17.1 is taken as 17."""
        return math.ceil(2 * self.straight_depth / math.sin(self.alpha) ** 2 - 0.15)


@dataclass(frozen=True)
class GearPair:
    module: float
    teeth: tuple[int, ...]
    shift: tuple[float, ...]
    rack: BasicRack


@dataclass(frozen=True)
class Cutting:
    """Three wheels cut by one rack. `shifts` are the positive and the negative one, if they are given."""

    module: float
    teeth: int
    rack: BasicRack
    shifts: tuple[float, float] | None = None
    chords: tuple[float, ...] = ()  # measured on the zero, positive and negative wheels


@dataclass(frozen=True)
class MeasuredGear:
    """`readings` holds the repeated measurements by their keys in the file.

    `tangent` spans `span` teeth and `next_tangent` one more. With an odd number of teeth, `tip_height`
    and `root_height` from the wall of the bore may stand for the diameters `tip` and `root`.
    """

    teeth: int
    span: int
    readings: Mapping[str, tuple[float, ...]]
    rack: BasicRack
    module: float | None = None  # taken instead of the nearest standard one
    bore: float | None = None
    width: float | None = None
    keyway: tuple[float, ...] = ()  # its width and its depth in the hub
    grade: str = ""


def read_pair(root: Section) -> GearPair:
    table = root.section("gears")
    module = _read_module(table)
    teeth = table.integers("teeth", 2, least=FEWEST_TEETH, most=MOST_TEETH)
    shift = table.numbers("shift", 2, least=-MOST_SHIFT, most=MOST_SHIFT) if "shift" in table else (0.0, 0.0)
    return GearPair(module, teeth, shift, _read_rack(table))


def read_cutting(root: Section) -> Cutting:
    table = root.section("rack")
    module = _read_module(table)
    if table.one_of("diameter", "teeth") == "teeth":
        teeth = table.integer("teeth", least=FEWEST_TEETH, most=MOST_TEETH)
    else:
        count = table.length("diameter", above=0) / module
        teeth = round(count)
        if abs(count - teeth) > 1e-6 or not FEWEST_TEETH <= teeth <= MOST_TEETH:
            raise table.refusal(
                f"the diameter over the module is {count:.5g}, and that is the number of teeth",
                "diameter",
                f"It must be a whole number from {FEWEST_TEETH} to {MOST_TEETH}",
            )
    chords = table.lengths("chords", 3, above=0) if "chords" in table else ()
    if any(chord >= math.pi * module for chord in chords):
        pitch = math.pi * module / table.metres
        raise table.refusal(f"a tooth cannot be thicker than the pitch, {pitch:.4g} {table.unit}", "chords")
    return Cutting(module, teeth, _read_rack(table), _read_shifts(table), chords)


def read_measured(root: Section) -> MeasuredGear:
    table = root.section("gear")
    teeth = table.integer("teeth", least=FEWEST_TEETH, most=MOST_TEETH)
    rack = _read_rack(table)
    # The guide's table for 20°: 2 teeth up to 18, and one more for every 9 after that.
    span = table.integer("span", max(2, math.ceil(teeth * rack.angle / 180)), least=1, most=teeth // 2)
    keys = ["tangent", "next_tangent", table.one_of("tip", "tip_height"), table.one_of("root", "root_height")]
    keys += ["chord"] if "chord" in table else []
    keyway = table.lengths("keyway", 2, above=0) if "keyway" in table else ()
    bore = table.length("bore", None, above=0)
    for key in ("tip_height", "root_height", "keyway"):
        if key in table and bore is None:
            raise table.refusal("it is measured from the bore, which is not given", key, "Add bore")
    return MeasuredGear(
        teeth,
        span,
        {key: _read_repeated(table, key) for key in keys},
        rack,
        _read_module(table) if "module" in table else None,
        bore,
        table.length("width", None, above=0),
        keyway,
        _read_grade(table),
    )


def _read_grade(table: Section) -> str:
    grade = table.text("grade", "")
    if len(grade) > 24:
        raise table.refusal("the text is too long for its cell in the table", "grade", 'Write it as "8-B"')
    return grade


def _read_module(table: Section) -> float:
    module = table.length("module", above=0)
    if not MODULES[0] <= module <= MODULES[1]:
        raise table.refusal(
            f"a module of {module * 1000:g} mm is outside the range {MODULES[0] * 1000:g} to "
            f"{MODULES[1] * 1000:g} mm",
            "module",
            f'It is read in the file\'s unit, "{table.unit}"',
        )
    return module


def _read_rack(table: Section) -> BasicRack:
    rack = BasicRack(
        table.number("angle", BasicRack.angle, least=10, most=35),
        table.number("addendum", BasicRack.addendum, least=0.5, most=1.5),
        table.number("clearance", BasicRack.clearance, least=0.05, most=0.5),
    )
    if rack.half_land <= 0:
        mend = "Lower angle, addendum or clearance"
        raise table.refusal("the rack's teeth come to a point below their full height", mend=mend)
    return rack


def _read_shifts(table: Section) -> tuple[float, float] | None:
    if "shift" not in table:
        return None
    if not isinstance(table.raw("shift"), list):
        shift = table.number("shift", above=0, most=MOST_SHIFT)
        return shift, -shift
    negative, positive = sorted(table.numbers("shift", 2, least=-MOST_SHIFT, most=MOST_SHIFT))
    if not negative < 0 < positive:
        raise table.refusal("one shift must be positive and one negative", "shift", "Write [0.5, -0.3], say")
    return positive, negative


def _read_repeated(table: Section, key: str) -> tuple[float, ...]:
    """One reading, or several of the same size."""
    if not isinstance(table.raw(key), list):
        return (table.length(key, above=0),)
    readings = table.lengths(key, above=0)
    if len(readings) > 20:
        raise table.refusal(f"there are {len(readings)} readings, and the limit is 20", key)
    if max(readings) > 1.1 * min(readings):
        low, high = min(readings) / table.metres, max(readings) / table.metres
        mend = "Look for a slip; in a list, fractions are written with a point"
        raise table.refusal(f"{low:g} and {high:g} cannot be readings of one size", key, mend)
    return readings
