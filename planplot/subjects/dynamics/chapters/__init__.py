"""The note on a machine's dynamics."""

from planplot.drawing.layout.sheets import Layout
from planplot.note.document import Block
from planplot.subjects.dynamics.chapters import flywheel, model, motion
from planplot.subjects.dynamics.chapters.assignment import assignment
from planplot.subjects.dynamics.chapters.context import DynamicsNote
from planplot.subjects.dynamics.solve.machine import Dynamics
from planplot.text.wording import Words


def dynamics_chapters(dynamics: Dynamics, layout: Layout, words: Words) -> list[Block]:
    note = DynamicsNote(dynamics, layout, words)
    return [
        assignment(note),
        *model.model_section(note),
        *model.drive_section(note),
        *motion.equation_section(note),
        *flywheel.flywheel_section(note),
        *motion.true_motion_section(note),
        *motion.forces_section(note),
    ]
