"""The note's chapter on a synthesis: the lengths, Grashof's condition and the least transmission angle."""

from collections.abc import Iterator

from planplot.drawing.layout.sheets import Layout
from planplot.drawing.quantities import quantity_table
from planplot.note.document import (
    Assignment,
    Block,
    Calculation,
    Conclusion,
    Equation,
    Heading,
    NumberedTable,
    Paragraph,
    Picture,
    figure_number,
    table_number,
)
from planplot.note.formula import Formula, Quantity, acos, cos, degrees, minimum, sin, sqrt, tan, var
from planplot.note.laboratory import quantity
from planplot.subjects.synthesis import solve
from planplot.subjects.synthesis.tables import design_quantities, design_table, given_values
from planplot.text.rich import Inline, joined
from planplot.text.wording import Words


def synthesis_chapters(synthesis: solve.Synthesis, layout: Layout, words: Words) -> Iterator[Block]:
    yield from SynthesisChapter(synthesis.design, words).blocks()
    if synthesis.speed_assumed:
        yield Paragraph(words("synthesis.assumed.speed"))


class SynthesisChapter:
    """`rows` and `terms` hold the design's quantities by name: for tables, and for formulas."""

    def __init__(self, design: solve.LinkageDesign, words: Words) -> None:
        self.design, self.words = design, words
        self.rows = design_quantities(design, words)
        self.terms = {name: quantity(row) for name, row in self.rows.items()}

    def blocks(self) -> Iterator[Block]:
        design, words, rows = self.design, self.words, self.rows
        data = quantity_table(words("synthesis.data"), [rows[name] for name in given_values(design)], words)
        yield Assignment(
            [self._say("task", linkage=words(f"synthesis.kind.{design.kind}")), NumberedTable(data)]
        )
        yield Heading(words("synthesis.note.title"))
        yield Heading(words("synthesis.note.lengths"), 2)
        yield self._say(f"idea.{design.kind}", figure=figure_number("synthesis"))
        yield Picture("synthesis")
        if isinstance(design, solve.CrankRockerDesign):
            yield from self._crank_rocker(design)
        if isinstance(design, solve.SliderCrankDesign):
            yield from self._slider_crank(design)
        if isinstance(design, solve.SlottedLinkDesign):
            yield from self._slotted_link(design)
        verdict = "good" if design.transmission_angle >= solve.ALLOWED_TRANSMISSION_ANGLE else "poor"
        usual = words.quantity(solve.ALLOWED_TRANSMISSION_ANGLE, "deg")
        yield self._say(verdict, usual=usual, table=table_number("synthesis"))
        yield NumberedTable(design_table(design, words), "synthesis")
        lengths = [
            rows[name].equation_text(words) for name in ("crank", "coupler", "slotted_link") if name in rows
        ]
        angle = rows["transmission"].equation_text(words)
        yield Conclusion(words("synthesis.note.conclusion", lengths=joined("; ", lengths), angle=angle))

    def _crank_rocker(self, design: solve.CrankRockerDesign) -> Iterator[Block]:
        x, y, rocker, first, swing = self._terms("pivot_x", "pivot_y", "rocker", "first_angle", "swing")
        crank, coupler, frame = self._terms("crank", "coupler", "frame")
        far, near = var("l_OB′", abs(design.extremes[0]), "m"), var("l_OB″", abs(design.extremes[1]), "m")
        angles = [first, first + swing]
        if design.swing_ends[0] != design.extremes[0]:
            angles.reverse()
        yield self._say("distances")
        for distance, angle in zip((far, near), angles, strict=True):
            yield Calculation(distance, sqrt((x + rocker * cos(angle)) ** 2 + (y + rocker * sin(angle)) ** 2))
        yield self._say("halves")
        yield Calculation(crank, (far - near) / 2)
        yield Calculation(coupler, (far + near) / 2)
        yield self._say("frame")
        yield Calculation(frame, sqrt(x**2 + y**2))
        chord = 2 * rocker * sin(abs(swing) / 2)
        yield from self._time_ratio(acos((far**2 + near**2 - chord**2) / (2 * far * near)))
        longest, middle, short = sorted((coupler, rocker, frame), key=lambda term: -(term.value or 0))
        yield from self._grashof(crank + longest, middle + short)
        yield self._say("joint_angles", figure=figure_number("synthesis"))
        least, greatest = (
            var(f"γ_{number}", angle, "deg") for number, angle in enumerate(design.joint_angles, 1)
        )
        for gamma, diagonal in ((least, frame - crank), (greatest, frame + crank)):
            yield Calculation(gamma, acos((coupler**2 + rocker**2 - diagonal**2) / (2 * coupler * rocker)))
        yield Calculation(self.terms["transmission"], minimum(least, degrees(180) - greatest))

    def _slider_crank(self, design: solve.SliderCrankDesign) -> Iterator[Block]:
        crank, coupler, offset = self._terms("crank", "coupler", "offset")
        lengths = self._from_rod_ratio if design.task.time_ratio is None else self._from_time_ratio
        yield from lengths(design)
        reach = crank + abs(offset) if design.offset else crank  # the pin's greatest distance from the guide
        yield from self._grashof(reach, coupler)
        yield self._say("rod_leans", figure=figure_number("synthesis"))
        yield Calculation(self.terms["transmission"], acos(reach / coupler))

    def _from_rod_ratio(self, design: solve.SliderCrankDesign) -> Iterator[Block]:
        """Find a slider-crank from its stroke, its rod ratio and its offset."""
        stroke, ratio, offset, crank, rod = self._terms("stroke", "rod_ratio", "offset", "crank", "coupler")
        if not design.offset:
            yield from (self._say("central"), Calculation(crank, stroke / 2), Calculation(rod, ratio * crank))
            return
        root = sqrt((ratio**2 - 1) ** 2 - (4 * ratio * offset / stroke) ** 2)
        yield self._say("offset")
        yield Calculation(crank, stroke / ratio * sqrt((ratio**2 + 1 + root) / 8))
        yield Calculation(rod, ratio * crank)
        cosine = (2 * rod**2 + 2 * crank**2 - stroke**2) / (2 * rod**2 - 2 * crank**2)
        yield from self._time_ratio(acos(cosine))

    def _from_time_ratio(self, design: solve.SliderCrankDesign) -> Iterator[Block]:
        """Find a slider-crank from its stroke, its time ratio, and its offset or rod ratio."""
        stroke, ratio, offset, crank, rod = self._terms("stroke", "rod_ratio", "offset", "crank", "coupler")
        theta = self.terms["overlap"]
        yield from self._overlap_angle()
        if centre := design.auxiliary_centre:
            yield self._say("circle")
            yield Calculation(var("r_Q", abs(centre), "m"), stroke / (2 * sin(theta)))
        if design.task.rod_ratio is None and design.task.offset is None:
            yield self._say("optimised", ratio=self.rows["rod_ratio"].equation_text(self.words))
        yield self._say("triangle")
        if design.task.offset is not None:
            yield Calculation(crank, sqrt(stroke**2 / 4 - abs(offset) * stroke / 2 * tan(theta / 2)))
            yield Calculation(rod, sqrt(crank**2 + abs(offset) * stroke / sin(theta)))
        else:
            yield Calculation(crank, stroke / (2 * sqrt((ratio * sin(theta / 2)) ** 2 + cos(theta / 2) ** 2)))
            yield Calculation(rod, ratio * crank)
            yield Calculation(offset, (rod**2 - crank**2) / stroke * sin(theta))

    def _slotted_link(self, design: solve.SlottedLinkDesign) -> Iterator[Block]:
        stroke, link, frame, crank, theta = self._terms("stroke", "slotted_link", "frame", "crank", "overlap")
        sagitta = var("f", design.sagitta, "m")
        yield from self._overlap_angle()
        yield self._say("slotted_link")
        yield Calculation(link, stroke / (2 * sin(theta / 2)))
        if design.task.centres is None:
            yield self._say("reserve")
            yield Calculation(frame, link / (solve.SLOT_RESERVE * (1 + sin(theta / 2))))
        yield self._say("tangent")
        yield Calculation(crank, frame * sin(theta / 2))
        if design.task.rod:
            yield self._say("ram")
            yield Calculation(sagitta, link * (1 - cos(theta / 2)))
            yield Calculation(self.terms["guide"], link - frame - sagitta / 2)
        yield from self._grashof(crank, frame)
        yield self._say("square")
        if design.task.rod:
            yield self._say("ram_leans")
            yield Calculation(self.terms["transmission"], acos(sagitta / (2 * self.terms["rod"])))

    def _overlap_angle(self) -> Iterator[Block]:
        """Find θ from the given time ratio."""
        theta, ratio = self._terms("overlap", "time_ratio")
        yield self._say("overlap")
        yield Calculation(theta, degrees(180) * ((ratio - 1) / (ratio + 1)))

    def _time_ratio(self, theta_formula: Formula) -> Iterator[Block]:
        """Find θ by this formula, and the time ratio from θ."""
        theta, ratio = self._terms("overlap", "time_ratio")
        yield self._say("overlap_found")
        yield Calculation(theta, theta_formula)
        yield Calculation(ratio, (degrees(180) + theta) / (degrees(180) - theta))

    def _grashof(self, less: Formula, more: Formula) -> Iterator[Block]:
        """Check that the crank turns right round: `less` must be less than `more`."""
        smaller, greater = (self.words.quantity(length, "m") for length in self.design.grashof)
        yield Heading(self.words("synthesis.note.checks"), 2)
        yield self._say(f"turning.{self.design.kind}")
        yield Equation((less, more), "<")
        yield self._say("met", less=smaller, more=greater)

    def _terms(self, *names: str) -> list[Quantity]:
        return [self.terms[name] for name in names]

    def _say(self, phrase: str, **arguments: Inline) -> Paragraph:
        """Return a phrase of the note as a paragraph."""
        return Paragraph(self.words(f"synthesis.note.{phrase}", **arguments))
