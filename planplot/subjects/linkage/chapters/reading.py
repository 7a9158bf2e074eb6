"""The working position's numbers as quantities of formulas, named as the sheet names them."""

from collections.abc import Iterable
from dataclasses import replace

from planplot.drawing.layout.sheets import Layout
from planplot.note.document import Heading
from planplot.note.formula import Quantity, var
from planplot.subjects.linkage.figures import notation
from planplot.subjects.linkage.figures.bodies import shown_points
from planplot.subjects.linkage.figures.groups import acts
from planplot.subjects.linkage.figures.plans import UNITS
from planplot.subjects.linkage.model import FRAME
from planplot.subjects.linkage.solve.actions import Action, Force
from planplot.subjects.linkage.solve.motion import Motion, PlanPoint
from planplot.subjects.linkage.solve.solved_cycle import SolvedCycle
from planplot.subjects.linkage.solve.structure import Group
from planplot.text.rich import Inline, Rich, Symbol, joined, rich
from planplot.text.wording import Words

NOISE = 1e-7  # of its kind's usual size: less than this is zero


def explained(quantity: Quantity, meaning: Inline) -> Quantity:
    return replace(quantity, meaning=rich(meaning))


def millimetres(name: Inline, length: float, meaning: Inline = "") -> Quantity:
    """A length on the sheet."""
    return var(rich(name), length, "mm", meaning, decimals=2)


def per_millimetre(unit: str) -> str:
    """The key of a scale factor's unit."""
    return f"({unit})/mm" if "/" in unit else f"{unit}/mm"


class Reading:
    """Sizes are unsigned, as on the plans; senses are told in words."""

    def __init__(self, solved: SolvedCycle, layout: Layout, words: Words) -> None:
        self.solved, self.layout, self.words = solved, layout, words
        self.analysis = solved.working
        self.mechanism, self.motion = solved.mechanism, solved.working.motion
        self.structure = solved.linkage.structure
        self.crank = self.mechanism.drive.link
        self.shown = {
            PlanPoint(name) for link in self.mechanism.moving for name in shown_points(self.mechanism, link)
        }
        drive, length = self.mechanism.drive, self.mechanism.size
        pace, gain = abs(drive.omega), drive.omega**2 + abs(drive.epsilon)
        self._usual = {
            "m": length,
            "rad/s": pace,
            "m/s": pace * length,
            "rad/s2": gain,
            "m/s2": gain * length,
        }

    def clean(self, value: float, unit: str) -> float:
        return float(value) if abs(value) > NOISE * self._usual[unit] else 0.0

    def quantity(self, symbol: Symbol, value: complex, unit: str) -> Quantity:
        return var(notation.magnitude(symbol), self.clean(abs(value), unit), unit)

    def scale(self, index: str, key: str) -> Quantity:
        """The scale factor that the sheet's figure is drawn at."""
        unit = per_millimetre({"l": "m", "v": "m/s", "a": "m/s2", "F": "N"}[index])
        return var(Symbol("μ", index), self.layout.drawings[key].scale, unit)

    def on_paper(self, value: float, key: str) -> float:
        """The millimetres that stand for a value in the sheet's figure."""
        return value / self.layout.drawings[key].scale

    def subheading(self, group: Group) -> Heading:
        if group.is_driver:
            return Heading(self.words("note_motion.crank", link=self.crank), 2)
        return Heading(self.words("note_motion.group", group=group.name), 2)

    def listed(self, parts: Iterable[Inline | int]) -> Rich:
        """`1, 2 and 3`."""
        *most, last = (str(part) if isinstance(part, int) else part for part in parts)
        return self.words("note.and", most=joined(", ", most), last=last) if most else rich(last)

    def sense(self, value: float) -> Rich:
        return self.words("note.ccw" if value > 0 else "note.cw")

    def place(self, spot: PlanPoint) -> complex:
        return complex(self.motion.plan_points[spot].z[0])

    def ordered(self, *spots: PlanPoint) -> list[PlanPoint]:
        """In the order in which they are found, so that a length has one name throughout."""
        return sorted(spots, key=list(self.motion.plan_points).index)

    def length(self, first: PlanPoint, second: PlanPoint) -> Quantity:
        first, second = self.ordered(first, second)
        return self.quantity(notation.length(first, second), self.place(second) - self.place(first), "m")

    def fixed(self, spot: PlanPoint) -> bool:
        return spot in self.motion.points_of[FRAME] or spot.link == FRAME

    def image(self, spot: PlanPoint, kind: notation.Quantity) -> Symbol:
        """The image of a point of the frame is the pole."""
        return notation.POLES[kind] if self.fixed(spot) else notation.image(spot)

    def vector(self, spot: PlanPoint, kind: notation.Quantity, motion: Motion | None = None) -> complex:
        return complex(getattr((motion or self.motion).plan_points[spot], kind)[0])

    def absolute(self, spot: PlanPoint, kind: notation.Quantity) -> Quantity:
        return self.quantity(notation.absolute(kind, spot), self.vector(spot, kind), UNITS[kind])

    def omega(self, link: int) -> Quantity:
        return self.quantity(Symbol("ω", str(link)), self.motion.links[link].omega[0], "rad/s")

    def epsilon(self, link: int) -> Quantity:
        return self.quantity(Symbol("ε", str(link)), self.motion.links[link].epsilon[0], "rad/s2")

    def mass(self, link: int) -> Quantity:
        return var(Symbol("m", str(link)), self.mechanism.links[link].mass, "kg")

    def inertia(self, link: int) -> Quantity:
        return var(Symbol("I", f"S{link}"), self.mechanism.links[link].inertia, "kg*m2")

    def name(self, action: Action) -> Symbol:
        return notation.action(action, self.mechanism, self.words)

    def acts(self, action: Action) -> bool:
        return acts(self.analysis, action)

    def size(self, action: Action) -> Quantity:
        """Of a force or a moment."""
        value, unit = (action.vector, "N") if isinstance(action, Force) else (action.value, "N*m")
        return var(notation.magnitude(self.name(action)), abs(value[0]) * self.acts(action), unit)

    def equals(self, quantity: Quantity) -> Rich:
        assert quantity.value is not None
        return self.words.equals(quantity.symbol, quantity.value, quantity.unit)
