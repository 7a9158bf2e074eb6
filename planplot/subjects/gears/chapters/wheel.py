"""The formulas for the dimensions of a spur wheel, which three kinds of work share."""

import math
from dataclasses import dataclass

from planplot.note.document import Paragraph, Step, cite
from planplot.note.formula import PI, Formula, Quantity, acos, cos, inv, signed_sum, sin, tan, var
from planplot.subjects.gears.figures.wheel import in_millimetres, sizes
from planplot.subjects.gears.model import BasicRack
from planplot.subjects.gears.solve.involute import Wheel
from planplot.text.rich import Inline, Rich, Symbol, Table, sym
from planplot.text.wording import Words

_COMMON = ("module", "pitch", "base_pitch")


def length(symbol: str | Symbol, metres: float, meaning: Rich = ()) -> Quantity:
    """In millimetres, to the micrometre."""
    return var(symbol, metres * 1000, "mm", meaning, digits=9, decimals=3)


def data_table(wheel: Wheel, keys: tuple[str, ...], words: Words) -> Table:
    """The teeth, the pressure angle and those of the wheel's sizes that are given."""
    rows: list[list[Inline]] = [
        [words(f"gear.name.{key}"), sym(sizes(wheel)[key][0]), in_millimetres(sizes(wheel)[key][1], words)]
        for key in keys
    ]
    rows.append([words("gear.name.teeth"), sym("z"), str(wheel.teeth)])
    rows.append([words("gear.name.angle"), sym("α"), words.quantity(wheel.rack.angle, "deg")])
    return Table(words("gear.data"), [words(f"gear.{key}") for key in ("parameter", "symbol", "value")], rows)


def rack_paragraph(rack: BasicRack, words: Words) -> Paragraph:
    return Paragraph(
        words(
            "gear.rack_standard" if rack == BasicRack() else "gear.rack_own",
            standard=cite("gost-13755") if rack == BasicRack() else "",
            angle=words.equals(sym("α"), rack.angle, "deg"),
            addendum=words.equals(sym("h_a^*"), rack.addendum),
            clearance=words.equals(sym("c^*"), rack.clearance),
        )
    )


@dataclass(frozen=True)
class WheelTerms:
    """A wheel's quantities. `number` is added to the indices of those that are its own in a pair."""

    wheel: Wheel
    words: Words
    number: str = ""

    def __getitem__(self, key: str) -> Quantity:
        spec, metres = sizes(self.wheel)[key]
        symbol = sym(spec)
        return length(Symbol(symbol.base, symbol.sub + ("" if key in _COMMON else self.number)), metres)

    @property
    def teeth(self) -> Quantity:
        return var(Symbol("z", self.number), self.wheel.teeth)

    @property
    def shift(self) -> Quantity:
        return var(Symbol("x", self.number), self.wheel.shift, decimals=4)

    @property
    def alpha(self) -> Quantity:
        return var("α", self.wheel.rack.angle, "deg")

    @property
    def shortening(self) -> Quantity:
        return var("Δy", self.wheel.shortening, decimals=4)

    @property
    def tip_angle(self) -> Quantity:
        angle = math.acos(self.wheel.base_radius / self.wheel.blank_radius)
        return var(Symbol("α", f"a{self.number}"), math.degrees(angle), "deg", digits=5)

    def _formula(self, key: str) -> Formula:
        m, z, x, alpha, d = self["module"], self.teeth, self.shift, self.alpha, self["diameter"]
        head, clearance = var("h_a^*", self.wheel.rack.addendum), var("c^*", self.wheel.rack.clearance)
        shortened = [(-1, self.shortening)] if self.wheel.shortening else []
        addendum = signed_sum([(1, head), (1, x), *shortened])
        s = self["thickness"]
        return {
            "offset": x * m,
            "diameter": m * z,
            "base_diameter": d * cos(alpha),
            "tip_diameter": d + 2 * m * addendum,
            "root_diameter": d - 2 * m * (head + clearance - x),
            "pitch": PI * m,
            "base_pitch": PI * m * cos(alpha),
            "thickness": m * (PI / 2 + 2 * x * tan(alpha)),
            "space": self["pitch"] - s,
            "addendum": m * addendum,
            "dedendum": m * (head + clearance - x),
            "height": self["addendum"] + self["dedendum"],
            "chord": d * sin(s / d),
            "chord_height": (self["tip_diameter"] - d * cos(s / d)) / 2,
            "tip_thickness": self["tip_diameter"] * (s / d + inv(alpha) - inv(self.tip_angle)),
        }[key]

    def steps(self, key: str) -> list[Step]:
        """How one size is found. A tooth that comes to a point has no thickness at its tip to find."""
        if key != "tip_thickness":
            return [Step(self[key], self._formula(key))]
        angle = Step(self.tip_angle, acos(self["base_diameter"] / self["tip_diameter"]))
        return [angle, Step(self[key], self._formula(key))] if self.wheel.tip_thickness else [angle]


def named_steps(terms: list[WheelTerms], keys: tuple[str, ...]) -> list[Paragraph | Step]:
    """Each size under its name, for one wheel or for both of a pair."""
    blocks: list[Paragraph | Step] = []
    for key in keys:
        words = terms[0].words
        name = words(f"gear.step.{key}" if key in ("chord", "tip_thickness") else f"gear.name.{key}")
        blocks.append(Paragraph((*name, ":")))
        for wheel in terms[:1] if key in _COMMON else terms:
            blocks += wheel.steps(key)
    return blocks
