"""A linkage that is first designed and then analysed like any other."""

from typing import TYPE_CHECKING, Any

from planplot.subjects.linkage.model import Mechanism
from planplot.subjects.linkage.work import LinkageJob
from planplot.subjects.synthesis.model import read_synthesis, supply_lengths, supply_tables
from planplot.subjects.synthesis.solve import GOOD_TRANSMISSION, Design, SlottedLink, synthesise
from planplot.text.rich import Inline, Table
from planplot.text.wording import Words

if TYPE_CHECKING:
    from planplot.drawing.figure import Panel
    from planplot.drawing.layout.sheets import Layout
    from planplot.note.document import Block


class SynthesisJob(LinkageJob):
    """`design` is None for a file without [synthesis], which only a subclass is given."""

    design: Design | None = None
    speed_assumed = False

    def read(self) -> Mechanism:
        root = self.source.root
        if "synthesis" in root:
            self.design = synthesise(read_synthesis(root))
            supply_lengths(self.source, self.design.lengths)
            supply_tables(root, self.design.tables(root.metres) | {"drive": {"link": 1}})
            drive = root.section("drive")
            drive.supply("angle", self.design.working_angle)
            self.speed_assumed = not (self.train or "rpm" in drive or "omega" in drive)
            if self.speed_assumed:
                drive.supply("omega", 1)
        return super().read()

    def notices(self, words: Words) -> list[Inline]:
        found: list[Inline] = []
        if self.design and self.design.transmission < GOOD_TRANSMISSION:
            angle, usual = (
                words.quantity(it, "deg", 3) for it in (self.design.transmission, GOOD_TRANSMISSION)
            )
            found.append(words("synthesis.notice.transmission", angle=angle, usual=usual))
        if isinstance(self.design, SlottedLink) and self.design.task.centres is None:
            found.append(words("synthesis.notice.centres"))
        if self.speed_assumed:
            found.append(words("synthesis.notice.speed"))
        return found + super().notices(words)

    def results(self) -> dict[str, Any]:
        return super().results() | ({"synthesis": self.design.results()} if self.design else {})

    def tables(self, words: Words) -> list[Table]:
        from planplot.subjects.synthesis.tables import design_table

        return ([design_table(self.design, words)] if self.design else []) + super().tables(words)

    def panels_before(self, words: Words) -> "list[Panel]":
        from planplot.subjects.synthesis.figures import design_panels

        own = design_panels(self.design, self.source.root.flag("mirror"), words) if self.design else []
        return own + super().panels_before(words)

    def chapters(self, layout: "Layout", words: Words) -> "list[Block]":
        from planplot.subjects.synthesis.chapters import synthesis_chapter

        return (synthesis_chapter(self.design, words) if self.design else []) + super().chapters(
            layout, words
        )
