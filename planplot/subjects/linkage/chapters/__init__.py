"""The note on a linkage, a file a section. Its steps are the solver's own equations, for any group."""

from planplot.drawing.layout.sheets import Layout
from planplot.note.document import Block
from planplot.subjects.linkage.chapters.assignment import assignment_section
from planplot.subjects.linkage.chapters.context import LinkageNote
from planplot.subjects.linkage.chapters.cycle import cycle_section
from planplot.subjects.linkage.chapters.equilibrium import equilibrium_section
from planplot.subjects.linkage.chapters.found import Found
from planplot.subjects.linkage.chapters.lever import lever_section
from planplot.subjects.linkage.chapters.loads import loads_section
from planplot.subjects.linkage.chapters.masses import masses_section
from planplot.subjects.linkage.chapters.plans import acceleration_section, velocity_section
from planplot.subjects.linkage.chapters.positions import positions_section
from planplot.subjects.linkage.chapters.reduction import reduction_section
from planplot.subjects.linkage.chapters.structure import structure_section
from planplot.subjects.linkage.chapters.turning import turning_section
from planplot.subjects.linkage.solve.solved_cycle import SolvedCycle
from planplot.text.wording import Words

_KINEMATICS = (
    assignment_section,
    structure_section,
    positions_section,
    velocity_section,
    acceleration_section,
    turning_section,
    masses_section,
)
_FORCES = (loads_section, equilibrium_section, lever_section, reduction_section)


def chapters(solved: SolvedCycle, layout: Layout, words: Words, found: Found) -> list[Block]:
    note = LinkageNote(solved, layout, words, found)
    sections = [*_KINEMATICS, *(_FORCES if note.has_forces else ()), cycle_section]
    return [block for section in sections for block in section(note)]
