"""The note on a machine's dynamics."""

from planplot.note.chapters.dynamics.flywheel import flywheel_section
from planplot.note.chapters.dynamics.model import drive_section, model_section
from planplot.note.chapters.dynamics.motion import bare_motion_section, forces_section, true_motion_section
from planplot.note.chapters.dynamics.telling import Telling
from planplot.note.document import Block
from planplot.sheet.layout import Layout
from planplot.solve.dynamics.machine import Dynamics
from planplot.wording import Words

_SECTIONS = (
    model_section,
    drive_section,
    bare_motion_section,
    flywheel_section,
    true_motion_section,
    forces_section,
)


def dynamics_chapters(dynamics: Dynamics, layout: Layout, words: Words) -> list[Block]:
    telling = Telling(dynamics, layout, words)
    return [block for section in _SECTIONS for block in section(telling)]
