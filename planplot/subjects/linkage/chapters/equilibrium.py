"""Force plans: the equilibrium of each group, and then of the crank."""

from collections.abc import Iterator

from planplot.note.document import (
    Block,
    Conclusion,
    Heading,
    NumberedTable,
    Paragraph,
    Picture,
    figure_number,
    table_number,
)
from planplot.subjects.linkage.chapters.moments import Moments
from planplot.subjects.linkage.chapters.polygons import Polygon
from planplot.subjects.linkage.chapters.reading import Reading
from planplot.subjects.linkage.figures.tables import reactions_table
from planplot.subjects.linkage.solve.actions import Moment, opposite
from planplot.subjects.linkage.solve.equilibrium import MomentStep
from planplot.subjects.linkage.solve.statics import GroupForces
from planplot.text.rich import Rich, joined, rich


def equilibrium_section(read: Reading) -> Iterator[Block]:
    words, statics = read.words, read.analysis.statics
    yield Heading(words("note_forces.title"))
    yield Paragraph(words("note_forces.method"))
    yield Paragraph(words("note_forces.signs"))
    for stage in statics.stages:
        yield from _subsection(read, stage)
    yield Heading(words("linkage.title.reactions"), 2)
    yield Paragraph(words("note_forces.summary", table=table_number("reactions")))
    yield NumberedTable(reactions_table(read.analysis, words), "reactions")
    reactions = statics.reactions(read.structure.pairs)
    greatest = max(reactions, key=lambda each: round(abs(each.force.vector[0]), 6))
    if (size := read.size(greatest.force)).value:
        pair = "–".join(map(str, greatest.pair.links))
        yield Conclusion(words("note_forces.conclusion", pair=pair, size=read.equals(size)))


def _subsection(read: Reading, stage: GroupForces) -> Iterator[Block]:
    links = "-".join(map(str, sorted(stage.links)))
    moments, polygon = Moments(read, stage, f"group-{links}"), Polygon(read, stage, f"polygon-{links}")
    yield read.subheading(stage.group)
    yield Paragraph(joined(" ", _cut_free(read, stage, moments.key)))
    yield Picture(moments.key)
    for step in stage.steps:
        key = (
            "link"
            if len(step.links) == 1
            else "links"
            if len(step.links) < len(stage.links)
            else "whole_group"
        )
        body = read.words(f"note_forces.{key}", links=read.listed(step.links))
        yield from moments.told(step, body) if isinstance(step, MomentStep) else polygon.told(step, body)


def _cut_free(read: Reading, stage: GroupForces, key: str) -> Iterator[Rich]:
    """What acts on the group once it is taken out of the mechanism."""
    words, reactions = read.words, stage.outer + stage.inner
    yield words(
        f"note_forces.{'cut_crank' if stage.group.is_driver else 'cut_group'}",
        figure=figure_number(key),
        scale=read.equals(read.scale("l", key)),
        reactions=read.listed(read.name(reaction.force) for reaction in stage.outer),
    )
    if passed := [load for load in stage.loads if load.kind == "reaction" and read.acts(load)]:
        pairs = (rich(read.name(load), " = −", read.name(opposite(load))) for load in passed)
        yield words("note_forces.passed", reactions=joined(", ", pairs))
    if parted := [reaction for reaction in reactions if reaction.parts]:
        sums = (
            rich(read.name(each.force), " = ", joined(" + ", map(read.name, each.parts))) for each in parted
        )
        yield words("note_forces.parts", sums=joined(", ", sums))
    if sliding := [reaction.force for reaction in reactions if reaction.pair.point is None]:
        found = (step.found for step in stage.steps if isinstance(step, MomentStep))
        moments = joined(", ", (read.name(each) for each in found if isinstance(each, Moment)))
        yield words("note_forces.sliding", forces=joined(", ", map(read.name, sliding)), moments=moments)
