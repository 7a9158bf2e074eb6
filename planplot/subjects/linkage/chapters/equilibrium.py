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
from planplot.subjects.linkage.chapters.context import LinkageNote
from planplot.subjects.linkage.chapters.moments import MomentEquations
from planplot.subjects.linkage.chapters.polygons import ForcePolygon
from planplot.subjects.linkage.figures.force_tables import reactions_table
from planplot.subjects.linkage.solve.actions import Moment, opposite
from planplot.subjects.linkage.solve.equilibrium import AssumedStep, MomentStep
from planplot.subjects.linkage.solve.statics import GroupForces
from planplot.text.rich import Rich, joined, rich


def equilibrium_section(note: LinkageNote) -> Iterator[Block]:
    words, statics = note.words, note.analysis.statics
    yield Heading(words("note_forces.title"))
    yield Paragraph(words("note_forces.method"))
    if note.structure.passive_links:
        yield Paragraph(words("passive.note.rule", count=note.structure.passive_constraints))
    yield Paragraph(words("note_forces.signs"))
    for stage in statics.stages:
        yield from _group_subsection(note, stage)
    yield Heading(words("linkage.title.reactions"), 2)
    yield Paragraph(words("note_forces.summary", table=table_number("reactions")))
    yield NumberedTable(reactions_table(note.analysis, words), "reactions")
    reactions = statics.reactions(note.structure.pairs)
    greatest = max(reactions, key=lambda reaction: round(abs(reaction.force.vector[0]), 6))
    if (size := note.size(greatest.force)).value:
        pair = "–".join(map(str, greatest.pair.links))
        yield Conclusion(words("note_forces.conclusion", pair=pair, size=note.equals(size)))


def _group_subsection(note: LinkageNote, stage: GroupForces) -> Iterator[Block]:
    links = "-".join(map(str, sorted(stage.links)))
    moments, polygon = (
        MomentEquations(note, stage, f"group-{links}"),
        ForcePolygon(note, stage, f"polygon-{links}"),
    )
    yield note.subheading(stage.group)
    yield Paragraph(joined(" ", _free_body(note, stage, moments.key)))
    yield Picture(moments.key)
    for step in stage.steps:
        key = "links" if len(step.links) < len(stage.links) else "whole_group"
        if len(step.links) == 1:
            key = "link"
        body = note.words(f"note_forces.{key}", links=note.listed(step.links))
        if isinstance(step, AssumedStep):
            size = note.equals(note.size(step.found))
            yield Paragraph(note.words("passive.note.assumed", name=note.name(step.found), size=size))
            yield from polygon.resultants([step.found])
        elif isinstance(step, MomentStep):
            yield from moments.explain(step, body)
        else:
            yield from polygon.explain(step, body)


def _free_body(note: LinkageNote, stage: GroupForces, key: str) -> Iterator[Rich]:
    """Yield the sentences on what acts on the group once it is taken out of the mechanism."""
    words, reactions = note.words, stage.outer + stage.inner
    opening = "note_forces.cut_crank" if stage.group.is_driver else "note_forces.cut_group"
    yield words(
        "passive.note.cut" if stage.group.is_passive else opening,
        figure=figure_number(key),
        scale=note.equals(note.scale("l", key)),
        reactions=note.listed(note.name(reaction.force) for reaction in stage.outer),
    )
    if passed_on := [load for load in stage.loads if load.kind == "reaction" and note.acts(load)]:
        pairs = (rich(note.name(load), " = −", note.name(opposite(load))) for load in passed_on)
        yield words("note_forces.passed", reactions=joined(", ", pairs))
    if resolved := [reaction for reaction in reactions if reaction.parts]:
        sums = []
        for reaction in resolved:
            sums.append(rich(note.name(reaction.force), " = ", joined(" + ", map(note.name, reaction.parts))))
        yield words("note_forces.parts", sums=joined(", ", sums))
    if sliding := [reaction.force for reaction in reactions if reaction.pair.point is None]:
        unknowns = (step.found for step in stage.steps if isinstance(step, MomentStep | AssumedStep))
        moments = joined(", ", (note.name(action) for action in unknowns if isinstance(action, Moment)))
        yield words("note_forces.sliding", forces=joined(", ", map(note.name, sliding)), moments=moments)
