"""What is read off a velocity or acceleration plan: its segments, and the terms of its equations."""

from planplot.note.document import Equation
from planplot.note.formula import Formula, Quantity, known, total, var
from planplot.numeric.vectors import NOISE
from planplot.subjects.linkage.chapters.context import LinkageNote, millimetres
from planplot.subjects.linkage.figures import notation
from planplot.subjects.linkage.figures.carried import second_points
from planplot.subjects.linkage.figures.notation import UNITS
from planplot.subjects.linkage.figures.plans import direction_note, has_plan
from planplot.subjects.linkage.model import FRAME
from planplot.subjects.linkage.solve.motion import PlanPoint, Term, VectorEquation
from planplot.text.rich import Inline, Rich, Symbol, rich

SHORTEST = 0.5  # mm: a shorter segment cannot be laid off
_SLIDING = ("sliding", "relative", "coriolis")


class PlanText:
    """The velocity or the acceleration plan.

    The text has dealt with the points `reached`, the known terms `laid_off` and the ω of the links `turned`.
    """

    def __init__(self, note: LinkageNote, kind: notation.Quantity) -> None:
        self.note, self.kind = note, kind
        self.key = "velocity" if kind == "v" else "acceleration"
        self.scale = note.scale(kind, self.key)
        self.reached = set(filter(note.fixed, note.motion.plan_points))
        self.laid_off: set[Symbol] = set()
        self.turned = {FRAME} if note.lead.slides else {FRAME, note.lead.link}
        self.seconds = second_points(note.mechanism, note.motion, 0)
        if kind == "a" and has_plan(note.mechanism, note.motion, "v"):  # that plan has needed these
            self.turned |= {note.motion.links[link].turns_with for link in self.seconds}
        self.accelerated = {note.lead.link}  # the links whose ε the text has

    def phrase(self, key: str, /, **arguments: Inline | int) -> Rich:
        """Return a phrase of this plan's section."""
        return self.note.words(f"note_motion.{self.key}.{key}", **arguments)

    def image(self, point: PlanPoint) -> Symbol:
        return self.note.image(point, self.kind)

    def size(self, term: Term) -> Quantity:
        return self.note.quantity(notation.term(term), term.vector[0], UNITS[self.kind])

    def segment(self, start: Symbol, end: Symbol, vector: complex) -> Quantity:
        """Return the segment of the plan that stands for a vector."""
        size = self.note.without_noise(abs(vector), UNITS[self.kind])
        return millimetres((start, end), self.note.on_paper(size, self.key))

    def between(self, first: PlanPoint, second: PlanPoint) -> Quantity:
        vector = self.note.vector(second, self.kind) - self.note.vector(first, self.kind)
        return self.segment(self.image(first), self.image(second), vector)

    def from_pole(self, point: PlanPoint) -> Quantity:
        return self.segment(notation.POLES[self.kind], self.image(point), self.note.vector(point, self.kind))

    def equation(self, point: PlanPoint, equation: VectorEquation) -> Equation:
        """Return a vector equation, with what is known of each term marked under it."""
        start = known(self._absolute(equation.start), size=True, direction=True)
        return Equation((self._absolute(point), total([start, *map(self._marked, equation.terms)])))

    def line(self, term: Term) -> Rich:
        """Return the words for the line that an unknown term lies on."""
        if term.kind not in _SLIDING:
            ends = (notation.point(PlanPoint(end.name)) for end in (term.about, term.point))
            return self.note.words("note_motion.square", line=rich(*ends))
        carrier = _carrier(term)
        guide = self.note.words(f"note_motion.guide.{'moving' if carrier else 'fixed'}", link=carrier)
        return self.note.words("note_motion.parallel", line=guide)

    def _absolute(self, point: PlanPoint) -> Quantity:
        return var(notation.absolute(self.kind, point))

    def _marked(self, term: Term) -> Formula:
        """Return a term's vector, marked with what is known of it and with its direction."""
        if term.kind == "normal":
            remark = rich(notation.point(term.point), "→", notation.point(term.about))
        elif term.kind == "coriolis":
            remark = rich("⊥", Symbol("v", notation.index(term.point, term.about), bar=True))
        else:
            remark = direction_note(self.note.motion, term, 0) or self._along_guide(term)
        return known(var(notation.term(term)), size=term.known, direction=True, remark=remark)

    def _along_guide(self, term: Term) -> Rich:
        """Return the mark of a vector along a guide. One along an axis of the frame is named by the axis."""
        line = complex(term.line[0])
        if _carrier(term) == FRAME and min(abs(line.real), abs(line.imag)) < NOISE:
            return rich("∥", Symbol("x" if abs(line.imag) < NOISE else "y"))
        return self.note.words("note_motion.along")


def _carrier(term: Term) -> int:
    """Return the link that carries the guide of a sliding term."""
    return next((point.link for point in (term.about, term.point) if point.link is not None), term.link)
