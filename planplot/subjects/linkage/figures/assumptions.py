"""What a sheet must say about a linkage's motion and guides, in its author's voice."""

import numpy as np

from planplot.numeric.angles import TURN
from planplot.numeric.vectors import NOISE
from planplot.subjects.linkage.figures import notation
from planplot.subjects.linkage.figures.bodies import Bodies
from planplot.subjects.linkage.figures.driver_names import position_value
from planplot.subjects.linkage.figures.free_bodies import is_significant
from planplot.subjects.linkage.figures.plans import has_plan
from planplot.subjects.linkage.model import FRAME
from planplot.subjects.linkage.solve.analysis import Analysis
from planplot.subjects.linkage.solve.motion import PlanPoint
from planplot.subjects.linkage.solve.solved_cycle import SolvedCycle
from planplot.subjects.linkage.solve.statics import GroupForces
from planplot.text.rich import Inline, Rich, joined, rich
from planplot.text.wording import Words


def motion_notes(solved: SolvedCycle, words: Words) -> list[Inline]:
    """Return the notes on the crank's range, change points and passive links."""
    cycle, driver, notes = solved.cycle, solved.linkage.driver, list[Inline]()
    if not cycle.turns_fully:
        ends = cycle.printed(cycle.angles(cycle.steps[[0, -1]]))
        if span := solved.mechanism.drive.span:
            ends = np.array(span[:: cycle.forward])
        first, last = (position_value(driver, at, words, 1) for at in ends)
        notes.append(words("kinematics.note.part_turn", first=first, last=last))
    if len(solved.change_angles):
        angles = joined("; ", [position_value(driver, at, words, 1) for at in solved.change_angles])
        crank = notation.coordinate(solved.mechanism)
        notes.append(words("kinematics.note.change_point", angles=rich(crank, " = ", angles)))
    if cycle.turns_fully and cycle.motion_period > TURN:
        notes.append(words("kinematics.note.long_cycle", period=words.quantity(cycle.motion_period, "deg")))
    if cycle.load_period > TURN:
        notes.append(words("indicator.cycle", period=words.quantity(cycle.period, "deg")))
    if links := solved.linkage.structure.passive_links:
        phrase = "kinematics.note.passive" if len(links) == 1 else "kinematics.note.passive_many"
        notes.append(words(phrase, links=", ".join(map(str, links))))
    for quantity, name in notation.PLAN_NAMES.items():
        if not has_plan(solved.mechanism, solved.working.motion, quantity):
            notes.append(words(f"kinematics.note.no_{name}"))
    return notes


def sleeve_notes(analysis: Analysis, bodies: Bodies, stage: GroupForces, words: Words) -> list[Rich]:
    """Return where each fixed sleeve of a group is taken to be, if the moment in it depends on that."""
    notes, mechanism = [], analysis.mechanism
    for reaction in stage.outer:
        force, moment = reaction.force, reaction.moment
        if not moment or force.source != FRAME or force.link not in bodies.sleeves:
            continue
        middle, along = bodies.sleeve_place(force.link), bodies.sleeves[force.link][1]
        if not is_significant(analysis, force) or abs(force.at[0] - middle) > NOISE * mechanism.size:
            continue
        fixed = mechanism.links[FRAME].points or {
            name: complex(analysis.motion.points[name].z[0]) for name in mechanism.links[force.link].points
        }
        name = min(fixed, key=lambda name: abs(fixed[name] - middle))
        offset = ((middle - fixed[name]) / along).real
        way = along if offset > 0 else -along
        if abs(way.real) > abs(way.imag):
            side = words("force_sheet.sleeve.right" if way.real > 0 else "force_sheet.sleeve.left")
        else:
            side = words("force_sheet.sleeve.above" if way.imag > 0 else "force_sheet.sleeve.below")
        notes.append(
            words(
                "force_sheet.sleeve.assumed",
                link=force.link,
                distance=words.quantity(round(1000 * abs(offset), 6), "mm"),
                side=side,
                point=notation.point(PlanPoint(name)),
                moment=notation.magnitude(notation.action(moment, mechanism, words)),
            )
        )
    return notes
