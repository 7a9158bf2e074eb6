"""The note on a machine's dynamics."""

from planplot.drawing.layout.sheets import Layout
from planplot.note.document import Block
from planplot.subjects.dynamics.chapters.context import Telling
from planplot.subjects.dynamics.chapters.flywheel import flywheel_section
from planplot.subjects.dynamics.chapters.model import drive_section, model_section
from planplot.subjects.dynamics.chapters.motion import (
    bare_motion_section,
    forces_section,
    true_motion_section,
)
from planplot.subjects.dynamics.solve.machine import Dynamics
from planplot.text.wording import Words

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
