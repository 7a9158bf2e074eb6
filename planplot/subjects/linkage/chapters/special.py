"""What the note says of a triad's special point."""

from planplot.note.document import Paragraph
from planplot.subjects.linkage.chapters.reading import Reading
from planplot.subjects.linkage.figures import notation
from planplot.subjects.linkage.solve.motion import PlanPoint, PlanStage, VectorEquation
from planplot.text.rich import Rich, rich


def special_point(read: Reading, stage: PlanStage) -> Paragraph:
    """Where it is on the scheme."""
    assert stage.special is not None
    first, second = (_line(read, equation) for equation in stage.special.equations)
    point, base = notation.point(stage.special.point), stage.group.links[-1]
    return Paragraph(read.words("triad.point", point=point, base=base, first=first, second=second))


def held_points(stage: PlanStage) -> list[PlanPoint]:
    """The points of the base link that the legs hold."""
    return [
        step.point
        for step in stage.velocity[1:]
        if len(step.equations) == 1 or step.equations[0].terms[-1].repeated
    ]


def _line(read: Reading, equation: VectorEquation) -> Rich:
    term = equation.terms[0]
    if term.kind == "turning":
        return read.words("triad.rod", line=rich(notation.point(term.about), notation.point(term.point)))
    return read.words("triad.normal", point=notation.point(PlanPoint(term.point.name)))
