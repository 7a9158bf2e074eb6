"""The report's chapter on a measured cam."""

from collections.abc import Iterator

from planplot.note.document import (
    Block,
    Calculation,
    Conclusion,
    Heading,
    NumberedTable,
    Picture,
    table_number,
)
from planplot.note.formula import var
from planplot.subjects.cams import tables
from planplot.subjects.cams.chapters.writer import CamWriter
from planplot.subjects.cams.figures.sheets import chord_diagrams
from planplot.subjects.cams.solve.cam import MeasuredCam
from planplot.text.rich import Symbol, joined, rich


class MeasuredChapter(CamWriter[MeasuredCam]):
    """The rig and its readings, the diagrams by the method of chords, and the restored profile."""

    def blocks(self) -> Iterator[Block]:
        cam, words = self.cam, self.words
        sizes, step = table_number("measured-sizes"), words.quantity(360 / len(cam.angles), "deg")
        yield self.heading("study", 1)
        yield Heading(words("laboratory.readings"), 2)
        yield self.say("rig", figure="measured-rig", table="measured-readings", sizes=sizes, step=step)
        yield Picture("measured-rig")
        yield NumberedTable(tables.rig_table(cam, words), "measured-sizes")
        if self.mechanism.rocking:
            yield from self._lift_from_reading()
        yield NumberedTable(tables.readings_table(cam, words), "measured-readings")
        yield self.heading("diagrams")
        yield self.say("analogues")
        yield from self._scale_factors()
        yield Picture("measured-diagrams")
        yield self.heading("measured_profile")
        yield self.inversion("measured-profile")
        yield Picture("measured-profile")
        yield self.say("restored", table="measured-results")
        yield NumberedTable(tables.measured_results_table(cam, words), "measured-results")
        yield from self._conclusions()

    def _lift_from_reading(self) -> Iterator[Block]:
        """Show on the highest position how the indicator's reading gives a rocker's lift."""
        words, notation, swing = self.words, self.notation, self.cam.motion.travel
        arm = 1000 * self.cam.readings.indicator_arm
        indicator = var("b", arm, "mm", words("cam.name.indicator"))
        reading = var(words("cam.symbol.reading"), arm * swing, "mm", words("cam.name.reading"))
        formula = reading / indicator if notation.angular else reading * self.sizes["arm"] / indicator
        yield self.say("to_tip")
        yield Calculation(var(notation.symbols[0], notation.factor * swing, notation.units[0]), formula)

    def _scale_factors(self) -> Iterator[Block]:
        """Find the scale factor of each derivative in the method of chords."""
        words, notation = self.words, self.notation
        graph, scale = chord_diagrams(self.cam, words), self.layout.drawings["measured-diagrams"].scale
        factors = [grid.mu_y for grid in graph.grids(scale)]
        lift_scale = words.scale(notation.symbols[0].base, factors[0], notation.units[0])
        scales = joined("; ", (words.scale("φ", scale, "rad"), lift_scale))
        yield self.say("chords", figure="measured-diagrams", scales=scales)
        units = ("1/mm", "1/mm") if notation.angular else ("(mm/rad)/mm", "(mm/rad2)/mm")
        for order, pole in enumerate(graph.poles(scale)):
            before, after = (Symbol("μ", symbol.base) for symbol in notation.symbols[order : order + 2])
            pole_distance = var(f"H_{order + 1}", pole, "mm", words("cam.name.pole"))
            formula = var(before, factors[order]) / (var("μ_φ", scale) * pole_distance)
            yield Calculation(var(after, factors[order + 1], units[order]), formula)

    def _conclusions(self) -> Iterator[Block]:
        cam, words, notation = self.cam, self.words, self.notation
        phases = joined("; ", (row.equation_text(words) for row in tables.phase_rows(cam, words)))
        stroke = tables.travel_row(cam, words).equation_text(words)
        yield Conclusion(self.phrase("phases", phases=phases, stroke=stroke))
        extremes = {}
        for order, name in enumerate(("velocity", "acceleration")):
            sizes = abs(cam.analogues[order])
            extremes[name] = rich(words.quantity(notation.factor * sizes.max(), notation.units[order + 1]))
            extremes[f"at_{name}"] = self.stated_angle(cam.angles[sizes.argmax()])
        yield Conclusion(words("cam.report.extremes", **extremes))
