"""What the parts of a cam's report have in common."""

from typing import Generic, TypeVar

from planplot.drawing.layout.sheets import Layout
from planplot.note.document import Heading, Paragraph, figure_number, table_number
from planplot.note.laboratory import quantity
from planplot.subjects.cams.solve.cam import SolvedCam
from planplot.subjects.cams.tables import LiftNotation, size_rows
from planplot.text.rich import Rich, joined, sym
from planplot.text.wording import Argument, Words

Cam = TypeVar("Cam", bound=SolvedCam)


class CamWriter(Generic[Cam]):
    """Writes a part of the report. `sizes` holds the mechanism's sizes as terms of formulas."""

    def __init__(self, cam: Cam, layout: Layout, words: Words) -> None:
        self.cam, self.mechanism = cam, cam.mechanism
        self.layout, self.words = layout, words
        self.notation = LiftNotation.of(cam.mechanism)
        self.sizes = {size: quantity(row) for size, row in size_rows(cam.mechanism, words).items()}

    def heading(self, name: str, level: int = 2) -> Heading:
        return Heading(self.words(f"cam.title.{name}"), level)

    def phrase(self, name: str, figure: str = "", table: str = "", **arguments: Argument) -> Rich:
        """Return a phrase of the report. `figure` and `table` are the keys of those that it refers to."""
        arguments |= {"figure": figure_number(figure), "table": table_number(table)}
        return self.words(f"cam.report.{name}", **arguments)

    def say(self, name: str, figure: str = "", table: str = "", **arguments: Argument) -> Paragraph:
        """Return a phrase of the report as a paragraph."""
        return Paragraph(self.phrase(name, figure, table, **arguments))

    def stated_angle(self, angle: float) -> Rich:
        """Return `φ = …°`."""
        return self.words.equals(sym("φ"), round(angle, 1), "deg")

    def inversion(self, figure: str) -> Paragraph:
        """Return the paragraph on how the profile in this figure is built by inversion."""
        mechanism = self.mechanism
        lines = "along_arcs" if mechanism.rocking else "along_rays"
        if mechanism.offset and not mechanism.flat:
            lines = "along_tangents"
        scale = self.words.scale("l", self.layout.drawings[figure].scale, "m")
        face = self.words.quantity(1000 * self.cam.face_length, "mm")
        method = self.phrase("inversion", figure, scale=scale)
        return Paragraph(joined(" ", (method, self.phrase(lines), self.phrase(mechanism.tip, length=face))))
