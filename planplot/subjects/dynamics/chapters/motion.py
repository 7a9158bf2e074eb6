"""The law of motion, first with mean values and then in full, and the forces under it."""

from dataclasses import replace

import numpy as np

from planplot.drawing.layout.compose import fit_panel
from planplot.note import document
from planplot.note.document import Block, Calculation, Equation, Picture, cite, formula_number
from planplot.note.formula import exp, ln, var
from planplot.subjects.dynamics.chapters.context import DynamicsNote
from planplot.subjects.dynamics.figures.hodographs import hodographs
from planplot.subjects.dynamics.solve.law_of_motion import SETTLED, CrankMotion, MeanLaw
from planplot.subjects.dynamics.tables import crank_symbol, speed_values, symbol
from planplot.text.rich import Symbol, joined

_HODOGRAPH_ROOM = (165.0, 115.0)  # mm: two to a page


def equation_section(note: DynamicsNote) -> list[Block]:
    """Return the equation of motion, and what it gives before any flywheel is fitted."""
    dynamics, words = note.dynamics, note.words
    inertia = note.term("total_inertia")
    omega, epsilon = var(crank_symbol("ω", dynamics)), var(crank_symbol("ε", dynamics))
    driving, resisting = note.term("driving_moment"), note.term("resisting_moment")
    slope = var(("d", symbol("total_inertia", words))) / var(("d", Symbol("φ")))
    blocks: list[Block] = [
        note.heading("equation"),
        note.text("equation"),
        Equation((inertia * epsilon + omega**2 / 2 * slope, driving - resisting), key="motion"),
    ]
    if law := dynamics.mean_law:
        blocks += [*_mean_law(note, law), note.text("full"), *note.figure("start", "start")]
        if dynamics.no_flywheel.steady and not dynamics.no_flywheel.start:
            blocks.append(note.text("no_start"))
    else:
        blocks.append(note.text("constant"))
    if not dynamics.flywheel_inertia:
        return blocks
    if dynamics.no_flywheel.steady is None:
        return [*blocks, note.text("stops")]
    return [
        *blocks,
        *note.figure("bare_steady", "bare-steady"),
        *_fluctuation(note, dynamics.no_flywheel.steady),
    ]


def _mean_law(note: DynamicsNote, law: MeanLaw) -> list[Block]:
    inertia = note.term("law_inertia", law.inertia, "kg*m2")
    constant = note.term("time_constant", law.time_constant, "s")
    ratio, speed = note["ratio"], note["law_speed"]
    stiffness = abs(note["slope"]) * ratio**2
    omega = var(crank_symbol("ω", note.dynamics))
    return [
        note.text("mean_law", formula=formula_number("motion"), guide=cite("drive")),
        Equation((omega, speed * (1 - exp(-(var("t") / constant))))),
        Calculation(inertia, note["mean_inertia"] + note["rotor_inertia"] + note["reducer_inertia"]),
        Calculation(speed, (ratio * note["intercept"] - note["mean_moment"]) / stiffness),
        Calculation(constant, inertia / stiffness),
        note.text("law_duration", share=round(100 * (1 - SETTLED))),
        Calculation(note["law_duration"], constant * ln(1 / SETTLED)),
    ]


def _fluctuation(note: DynamicsNote, motion: CrankMotion) -> list[Block]:
    terms = {key: note.term(key, *value) for key, value in speed_values(motion).items()}
    fastest, slowest, mean = terms["fastest"], terms["slowest"], terms["mean_speed"]
    return [
        note.text("fluctuation"),
        Calculation(mean, (fastest + slowest) / 2),
        Calculation(replace(terms["fluctuation"], decimals=5), (fastest - slowest) / mean),
    ]


def true_motion_section(note: DynamicsNote) -> list[Block]:
    dynamics, drawn = note.dynamics, note.layout.drawings
    blocks: list[Block] = [note.heading("motion", 1), note.heading("steady")]
    if "fitted-start" in drawn:
        blocks += note.figure("fitted_start", "fitted-start")
    blocks += note.figure("steady", "steady", formula=formula_number("motion"))
    blocks += _fluctuation(note, dynamics.steady)
    if dynamics.drive:
        verdict = "cool" if dynamics.rms_moment <= dynamics.drive.motor.moment else "hot"
        blocks.append(note.text("self_regulation"))
        blocks.append(note.text(verdict, heating=note.stated("heating"), rated=note.stated("rated_moment")))
    if "output" in drawn:
        blocks += note.figure("output", "output", link=dynamics.solved.linkage.output)
    conclusion = note.conclusion("motion", results=note.stated("mean_speed", "fluctuation"))
    return [*blocks, *note.table("motion"), conclusion]


def forces_section(note: DynamicsNote) -> list[Block]:
    dynamics, words = note.dynamics, note.words
    crank = var(crank_symbol("ω", dynamics))
    powers = note.term("force_power") + note.term("moment_power")
    difference = words.scientific(float(np.abs(dynamics.discrepancy).max()))
    blocks: list[Block] = [
        note.heading("balancing"),
        note.text("two_ways"),
        Equation((note.variable("by_power"), -(powers / crank))),
        *note.figure("balancing", "balancing-moment", difference=difference),
    ]
    if drawn := hodographs(dynamics):
        keys = [hodograph.key for hodograph in drawn]
        heaviest = max(drawn, key=lambda hodograph: abs(hodograph.peak))
        greatest = words.equals(heaviest.name, abs(heaviest.peak), "N")
        blocks += [
            note.heading("hodographs"),
            note.text("hodographs", figures=joined(", ", map(document.figure_number, keys))),
            *(Picture(key, drawing=fit_panel(note.layout.panels[key], *_HODOGRAPH_ROOM)) for key in keys),
        ]
        if not dynamics.unbounded_pairs:  # else the greatest of those drawn is not the greatest of all
            blocks.append(note.conclusion("forces", greatest=greatest, difference=difference))
    return [*blocks, *note.table("forces")]
