"""What is read off a velocity or acceleration plan: its segments, and the terms of its equations."""

from planplot.note.document import Equation
from planplot.note.formula import Formula, Quantity, known, total, var
from planplot.subjects.linkage.chapters.reading import Reading, millimetres
from planplot.subjects.linkage.figures import notation
from planplot.subjects.linkage.figures.plans import UNITS, line_remark
from planplot.subjects.linkage.solve.motion import PlanPoint, Term, VectorEquation
from planplot.text.rich import Inline, Rich, Symbol, rich

_SLIDING = ("sliding", "relative", "coriolis")


class PlanReading:
    """`found` holds the points whose images the text has reached so far."""

    def __init__(self, read: Reading, kind: notation.Quantity) -> None:
        self.read, self.kind = read, kind
        self.key = "velocity" if kind == "v" else "acceleration"
        self.scale = read.scale(kind, self.key)
        self.found = set(filter(read.fixed, read.motion.plan_points))

    def say(self, key: str, /, **arguments: Inline | int) -> Rich:
        return self.read.words(f"note_motion.{self.key}.{key}", **arguments)

    def image(self, spot: PlanPoint) -> Symbol:
        return self.read.image(spot, self.kind)

    def size(self, term: Term) -> Quantity:
        return self.read.quantity(notation.term(term), term.vector[0], UNITS[self.kind])

    def segment(self, start: Symbol, end: Symbol, vector: complex) -> Quantity:
        size = self.read.clean(abs(vector), UNITS[self.kind])
        return millimetres((start, end), self.read.on_paper(size, self.key))

    def between(self, first: PlanPoint, second: PlanPoint) -> Quantity:
        vector = self.read.vector(second, self.kind) - self.read.vector(first, self.kind)
        return self.segment(self.image(first), self.image(second), vector)

    def from_pole(self, spot: PlanPoint) -> Quantity:
        return self.segment(notation.POLES[self.kind], self.image(spot), self.read.vector(spot, self.kind))

    def equation(self, point: PlanPoint, equation: VectorEquation) -> Equation:
        """With what is known of each term marked under it."""
        start = known(self._absolute(equation.start), size=True, direction=True)
        return Equation((self._absolute(point), total([start, *map(self._marked, equation.terms)])))

    def line(self, term: Term) -> Rich:
        """The line that an unknown term lies on, in words."""
        if term.kind not in _SLIDING:
            ends = (notation.point(PlanPoint(spot.name)) for spot in (term.about, term.point))
            return self.read.words("note_motion.square", line=rich(*ends))
        carrier = _carrier(term)
        return self.read.words(f"note_motion.{'parallel' if carrier else 'parallel_fixed'}", link=carrier)

    def _absolute(self, spot: PlanPoint) -> Quantity:
        key = "fixed" if self.read.fixed(spot) else "point" if spot.link is None else "under"
        names = {"point": notation.point(spot), "over": notation.point(PlanPoint(spot.name))}
        return var(notation.absolute(self.kind, spot), meaning=self.say(key, link=spot.link or 0, **names))

    def _marked(self, term: Term) -> Formula:
        point, about = notation.point(term.point), notation.point(term.about)
        if term.kind == "normal":
            remark = rich(point, "→", about)
        elif term.kind == "coriolis":
            remark = self.read.words("note_motion.across", link=_carrier(term))
        else:
            remark = line_remark(self.read.motion, term, 0)
            remark = remark or self.read.words("note_motion.along", link=_carrier(term))
        vector = var(notation.term(term), meaning=self.say(term.kind, point=point, about=about))
        return known(vector, size=term.known, direction=True, remark=remark)


def _carrier(term: Term) -> int:
    """The link that a sliding term's guide is named by: that of the point which lies under the other."""
    return next((spot.link for spot in (term.about, term.point) if spot.link is not None), term.link)
