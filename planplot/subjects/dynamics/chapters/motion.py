"""The law of motion, first with mean values and then in full, and the forces under it."""

from dataclasses import replace

import numpy as np

from planplot.drawing.layout.compose import fit_panel
from planplot.note.document import (
    Block,
    Calculation,
    Conclusion,
    Equation,
    Picture,
    cite,
    figure_number,
    formula_number,
)
from planplot.note.formula import exp, ln, var
from planplot.subjects.dynamics.chapters.context import Telling
from planplot.subjects.dynamics.figures.hodographs import hodographs
from planplot.subjects.dynamics.solve.running import SETTLED, MeanLaw, Run
from planplot.subjects.dynamics.tables import run_values, symbol
from planplot.text.rich import Symbol, joined

_HODOGRAPH_ROOM = (165.0, 115.0)  # two to a page


def bare_motion_section(telling: Telling) -> list[Block]:
    """The equation of motion, and what it gives before any flywheel is fitted."""
    dynamics, words = telling.dynamics, telling.words
    inertia = telling.term("total_inertia")
    omega, epsilon = (var(Symbol(letter, str(dynamics.solved.mechanism.drive.link))) for letter in "ωε")
    driving, resisting = telling.term("driving_moment"), telling.term("resisting_moment")
    slope = var(("d", symbol("total_inertia", words))) / var(("d", Symbol("φ")))
    blocks: list[Block] = [
        telling.heading("equation"),
        telling.say("equation"),
        Equation((inertia * epsilon + omega**2 / 2 * slope, driving - resisting), key="motion"),
    ]
    if law := dynamics.mean_law:
        blocks += [*_mean_law(telling, law), telling.say("full"), *telling.figure("start", "start")]
        if dynamics.bare.steady and not dynamics.bare.start:
            blocks.append(telling.say("no_start"))
    else:
        blocks.append(telling.say("constant"))
    if not dynamics.flywheel_inertia:
        return blocks
    if dynamics.bare.steady is None:
        return [*blocks, telling.say("stops")]
    return [
        *blocks,
        *telling.figure("bare_steady", "bare-steady"),
        *_fluctuation(telling, dynamics.bare.steady),
    ]


def _mean_law(telling: Telling, law: MeanLaw) -> list[Block]:
    inertia = telling.term("law_inertia", law.inertia, "kg*m2")
    constant = telling.term("time_constant", law.time_constant, "s")
    ratio, speed = telling["ratio"], telling["law_speed"]
    stiffness = abs(telling["slope"]) * ratio**2
    omega = var(Symbol("ω", str(telling.dynamics.solved.mechanism.drive.link)))
    return [
        telling.say("mean_law", formula=formula_number("motion"), guide=cite("drive")),
        Equation((omega, speed * (1 - exp(-(var("t") / constant))))),
        Calculation(inertia, telling["mean_inertia"] + telling["rotor_inertia"] + telling["reducer_inertia"]),
        Calculation(speed, (ratio * telling["intercept"] - telling["mean_moment"]) / stiffness),
        Calculation(constant, inertia / stiffness),
        telling.say("law_duration", share=round(100 * (1 - SETTLED))),
        Calculation(telling["law_duration"], constant * ln(1 / SETTLED)),
    ]


def _fluctuation(telling: Telling, run: Run) -> list[Block]:
    terms = {key: telling.term(key, *value) for key, value in run_values(run).items()}
    fastest, slowest, mean = terms["fastest"], terms["slowest"], terms["mean_speed"]
    return [
        telling.say("fluctuation"),
        Calculation(mean, (fastest + slowest) / 2),
        Calculation(replace(terms["fluctuation"], decimals=5), (fastest - slowest) / mean),
    ]


def true_motion_section(telling: Telling) -> list[Block]:
    dynamics, drawn = telling.dynamics, telling.layout.drawings
    blocks: list[Block] = [telling.heading("motion", 1), telling.heading("steady")]
    if "fitted-start" in drawn:
        blocks += telling.figure("fitted_start", "fitted-start")
    blocks += telling.figure("steady", "steady", formula=formula_number("motion"))
    blocks += _fluctuation(telling, dynamics.steady)
    if dynamics.drive:
        verdict = "cool" if dynamics.heating_moment <= dynamics.drive.motor.moment else "hot"
        blocks.append(telling.say("self_regulation"))
        blocks.append(
            telling.say(verdict, heating=telling.stated("heating"), rated=telling.stated("rated_moment"))
        )
    if "output" in drawn:
        blocks += telling.figure("output", "output", link=dynamics.solved.linkage.output)
    conclusion = telling.phrase("conclusion.motion", results=telling.stated("mean_speed", "fluctuation"))
    return [*blocks, *telling.table("motion"), Conclusion(conclusion)]


def forces_section(telling: Telling) -> list[Block]:
    dynamics, words = telling.dynamics, telling.words
    crank = var(Symbol("ω", str(dynamics.solved.mechanism.drive.link)))
    powers = telling.term("force_power") + telling.term("moment_power")
    difference = words.scientific(float(np.abs(dynamics.discrepancy).max()))
    blocks: list[Block] = [
        telling.heading("balancing"),
        telling.say("two_ways"),
        Equation((var(symbol("by_power", words)), -(powers / crank))),
        *telling.figure("balancing", "balancing-moment", difference=difference),
    ]
    if drawn := hodographs(dynamics):
        keys = [hodograph.key for hodograph in drawn]
        heaviest = max(drawn, key=lambda hodograph: abs(hodograph.peak))
        greatest = words.equals(heaviest.name, abs(heaviest.peak), "N")
        blocks += [
            telling.heading("hodographs"),
            telling.say("hodographs", figures=joined(", ", map(figure_number, keys))),
            *(Picture(key, drawing=fit_panel(telling.layout.panels[key], *_HODOGRAPH_ROOM)) for key in keys),
            Conclusion(telling.phrase("conclusion.forces", greatest=greatest, difference=difference)),
        ]
    return [*blocks, *telling.table("forces")]
