"""What the sections of the note share: the working position's numbers, named as the sheet names them."""

from collections.abc import Iterable
from dataclasses import replace

from planplot.drawing.layout.sheets import Layout
from planplot.note.document import Heading
from planplot.note.formula import Quantity, var
from planplot.numeric.angles import wrap
from planplot.subjects.linkage.chapters.found import NOTHING_FOUND, Found
from planplot.subjects.linkage.driver_words import driver_words
from planplot.subjects.linkage.figures import notation
from planplot.subjects.linkage.figures.bodies import shown_points
from planplot.subjects.linkage.figures.driver_names import position_text, rate_names
from planplot.subjects.linkage.figures.free_bodies import is_loaded, is_significant
from planplot.subjects.linkage.figures.notation import UNITS
from planplot.subjects.linkage.model import FRAME
from planplot.subjects.linkage.solve.actions import Action, Force
from planplot.subjects.linkage.solve.motion import Motion, PlanPoint
from planplot.subjects.linkage.solve.solved_cycle import SolvedCycle
from planplot.subjects.linkage.solve.structure import Group
from planplot.text.rich import Inline, Rich, Symbol, joined, rich
from planplot.text.wording import MEASURED_PLACES, Words

NEGLIGIBLE = 1e-7  # of the usual size of such a quantity: anything less is printed as zero
_SQUARE_WAYS = {0.0: "right", 90.0: "up", 180.0: "left", 270.0: "down"}


def with_meaning(quantity: Quantity, meaning: Inline) -> Quantity:
    """Return the quantity with the words that explain it under a formula."""
    return replace(quantity, meaning=rich(meaning))


def millimetres(name: Inline, length: float, meaning: Inline = "") -> Quantity:
    """Return a length that is measured on the sheet."""
    return replace(var(rich(name), length, "mm", meaning, decimals=MEASURED_PLACES), measured=True)


def per_millimetre(unit: str) -> str:
    """Return the wording's key for the unit of a scale factor."""
    return f"({unit})/mm" if "/" in unit else f"{unit}/mm"


class LinkageNote:
    """The working position as quantities for formulas. They are magnitudes; the text gives the senses."""

    def __init__(
        self, solved: SolvedCycle, layout: Layout, words: Words, found: Found = NOTHING_FOUND
    ) -> None:
        self.solved, self.layout, self.found = solved, layout, found
        self.words = driver_words(words, solved.linkage.driver)
        # The note explains what the sheets show, and no more.
        self.has_forces, self.has_cycle = is_loaded(solved.mechanism), "positions" in layout.drawings
        # The key and the scale factor of the figure with the dead positions, once the note has shown it.
        self.dead_figure: tuple[str, float] | None = None
        self.analysis = solved.working
        self.mechanism, self.motion = solved.mechanism, solved.working.motion
        self.structure = solved.linkage.structure
        self.driver, self.crank = solved.linkage.driver, self.mechanism.drive.link
        self.lead = self.driver.lead
        # The points that the sheet names.
        self.shown = {
            PlanPoint(name) for link in self.mechanism.moving for name in shown_points(self.mechanism, link)
        }
        drive, length = self.mechanism.drive, self.mechanism.size
        per_radian = self.driver.arm / self.driver.force_arm  # 1 for a crank
        omega = abs(drive.omega) / per_radian
        epsilon = omega**2 + abs(drive.epsilon) / per_radian
        self._usual = {"rad/s": omega, "rad/s2": epsilon}
        self._usual |= {"m": length, "m/s": omega * length, "m/s2": epsilon * length}

    def without_noise(self, value: float, unit: str) -> float:
        """Return the value, or zero if it is only rounding."""
        return float(value) if abs(value) > NEGLIGIBLE * self._usual[unit] else 0.0

    def quantity(self, symbol: Symbol, value: complex, unit: str) -> Quantity:
        return var(notation.magnitude(symbol), self.without_noise(abs(value), unit), unit)

    def scale(self, index: str, key: str) -> Quantity:
        """Return the scale factor μ of the sheet's figure `key`."""
        unit = per_millimetre({"l": "m", "v": "m/s", "a": "m/s2", "F": "N"}[index])
        return var(Symbol("μ", index), self.layout.drawings[key].scale, unit)

    def scale_text(self, index: str, key: str) -> str:
        """Return the same factor without its symbol, which stands for that of another figure."""
        scale = self.scale(index, key)
        return self.words.quantity(self.layout.drawings[key].scale, scale.unit)

    def on_paper(self, value: float, key: str) -> float:
        """Return the millimetres that stand for a value in the sheet's figure `key`."""
        return value / self.layout.drawings[key].scale

    def subheading(self, group: Group) -> Heading:
        if group.is_driver:
            link = self.structure.groups[0].links[1] if group.driven else self.lead.link
            return Heading(self.words("note_motion.crank", link=link), 2)
        if group.is_passive:
            return Heading(self.words("passive.link", link=group.name), 2)
        return Heading(self.words("note_motion.group", group=group.name), 2)

    def listed(self, parts: Iterable[Inline | int]) -> Rich:
        """Return a list in words, such as `1, 2 and 3`."""
        *most, last = (str(part) if isinstance(part, int) else part for part in parts)
        return self.words("note.and", most=joined(", ", most), last=last) if most else rich(last)

    def sense(self, value: float) -> Rich:
        """Return the words for counter-clockwise if the value is positive, or else for clockwise."""
        return self.words("note.ccw" if value > 0 else "note.cw")

    def direction(self, angle: float) -> Rich:
        """Return the words for a direction, such as `to the left`; for a slanting one, its angle from +x."""
        angle = wrap(round(angle, 6))
        if angle in _SQUARE_WAYS:
            return self.words(f"note_forces.loads.{_SQUARE_WAYS[angle]}")
        return self.words("note_forces.loads.at_angle", angle=self.words.quantity(angle, "deg"))

    def way(self, link: int, sign: int) -> Rich:
        """Return the words for how a slider or a rocker moves while its place grows (+1) or falls (−1)."""
        slide = self.mechanism.links[link].slides
        if slide and slide.on == FRAME:
            return self.direction(slide.angle + (0 if sign > 0 else 180))
        return self.sense(sign)

    def driver_sense(self, value: float) -> Rich:
        """Return the words for the sense of the driver's speed, or of a load on it, that has this sign."""
        if not self.driver.slides:
            return self.sense(value)
        code = "sliding.note.grows" if value > 0 else "sliding.note.falls"
        return self.words(code, coordinate=notation.coordinate(self.mechanism))

    def driver_position(self) -> Rich:
        """Return the text of the working position, such as `φ₁ = 30°`."""
        return position_text(self.driver, self.solved.cycle.working_angle, self.words)

    def driver_rates(self) -> list[Quantity]:
        """Return the magnitudes of the driver's speed and acceleration."""
        values = (self.mechanism.drive.omega, self.mechanism.drive.epsilon)
        names = zip(rate_names(self.mechanism), values, strict=True)
        return [self.quantity(symbol, value, unit) for (symbol, unit), value in names]

    def place(self, point: PlanPoint) -> complex:
        """Return a point's position, in metres, as x + iy."""
        return complex(self.motion.plan_points[point].z[0])

    def ordered(self, *points: PlanPoint) -> list[PlanPoint]:
        """Return the points in the order of the solution, so that a length has one name throughout.

        A length that a synthesis has found keeps the name that it has there.
        """
        ordered = sorted(points, key=list(self.motion.plan_points).index)
        backwards = "l_" + "".join(point.name for point in ordered[::-1] if point.link is None)
        return ordered[::-1] if backwards in self.found.lengths else ordered

    def length(self, first: PlanPoint, second: PlanPoint) -> Quantity:
        first, second = self.ordered(first, second)
        return self.quantity(notation.length(first, second), self.place(second) - self.place(first), "m")

    def fixed(self, point: PlanPoint) -> bool:
        """Tell whether the point belongs to the frame."""
        return point in self.motion.points_of[FRAME] or point.link == FRAME

    def image(self, point: PlanPoint, kind: notation.Quantity) -> Symbol:
        """Return the name of a point's image on a plan. For a point of the frame it is the pole."""
        return notation.POLES[kind] if self.fixed(point) else notation.image(point)

    def vector(self, point: PlanPoint, kind: notation.Quantity, motion: Motion | None = None) -> complex:
        """Return a point's velocity or acceleration, as x + iy."""
        return complex(getattr((motion or self.motion).plan_points[point], kind)[0])

    def absolute(self, point: PlanPoint, kind: notation.Quantity) -> Quantity:
        """Return the magnitude of a point's absolute velocity or acceleration."""
        return self.quantity(notation.absolute(kind, point), self.vector(point, kind), UNITS[kind])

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
        """Tell whether a force or a moment is more than rounding."""
        return is_significant(self.analysis, action)

    def size(self, action: Action) -> Quantity:
        """Return the magnitude of a force or a moment."""
        value, unit = (action.vector, "N") if isinstance(action, Force) else (action.value, "N*m")
        return var(notation.magnitude(self.name(action)), abs(value[0]) if self.acts(action) else 0.0, unit)

    def equals(self, quantity: Quantity) -> Rich:
        """Return the text `symbol = value unit`."""
        assert quantity.value is not None
        return self.words.equals(quantity.symbol, quantity.value, quantity.unit)
