"""The note on a linkage. Every step is read from the solver's own equations, so any group is told alike."""

from planplot.note.chapters.linkage.assignment import assignment
from planplot.note.chapters.linkage.cycle import cycle_section
from planplot.note.chapters.linkage.equilibrium import equilibrium_section
from planplot.note.chapters.linkage.lever import comparison_section, lever_section
from planplot.note.chapters.linkage.loads import loads_section
from planplot.note.chapters.linkage.plans import acceleration_section, velocity_section
from planplot.note.chapters.linkage.positions import positions_section
from planplot.note.chapters.linkage.reading import Reading
from planplot.note.chapters.linkage.reduction import reduction_section
from planplot.note.chapters.linkage.structure import structure_section
from planplot.note.chapters.linkage.turning import turning_section
from planplot.note.document import Block
from planplot.sheet.layout import Layout
from planplot.solve.cycle import Study
from planplot.wording import Words

_SECTIONS = (
    assignment,
    structure_section,
    positions_section,
    velocity_section,
    acceleration_section,
    turning_section,
    loads_section,
    equilibrium_section,
    lever_section,
    comparison_section,
    reduction_section,
    cycle_section,
)


def chapters(study: Study, layout: Layout, words: Words) -> list[Block]:
    reading = Reading(study, layout, words)
    return [block for section in _SECTIONS for block in section(reading)]
