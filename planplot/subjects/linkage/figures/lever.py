"""Zhukovsky's lever: the turned velocity plan with every force at its point."""

from planplot.drawing.figure import Figure
from planplot.subjects.linkage.figures import notation
from planplot.subjects.linkage.figures.bodies import Bodies
from planplot.subjects.linkage.figures.groups import is_significant
from planplot.subjects.linkage.figures.loading import Arm, Loading
from planplot.subjects.linkage.figures.plans import Plan
from planplot.subjects.linkage.solve.analysis import Analysis
from planplot.text.wording import Words


def lever_figure(analysis: Analysis, bodies: Bodies, scale: float, words: Words) -> Figure:
    lever = analysis.lever
    figure = Figure("LEVER", words("linkage.title.lever"), [words.scale("v", scale, "m/s")])
    plan = Plan(bodies, analysis.virtual, 0, "v", complex(lever.turn[0]) / scale)
    plan.draw_as_lever(figure)
    loading = Loading(figure, plan.segments, gap=0.0)
    arms = []
    for force in (lever.balancing, *lever.forces):
        if is_significant(analysis, force.action):
            name = notation.lever_force(force, analysis.mechanism, words)
            at, vector = complex(force.tip[0]) / scale, complex(force.vector[0])
            loading.force(name, at, vector)
            if not force.couple:  # a couple's arm is the segment between its two points
                arms.append(Arm(notation.arm(name), at, vector))
    loading.arms(0j, arms)
    figure.footnotes.append(words("linkage.lever.cw" if lever.turn[0].imag < 0 else "linkage.lever.ccw"))
    if analysis.virtual is not analysis.motion:
        figure.footnotes.append(words("linkage.lever.at_rest"))
    return figure
