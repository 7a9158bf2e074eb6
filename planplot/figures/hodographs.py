"""How each reaction changes over a turn of the true motion."""

from dataclasses import replace
from functools import partial

import numpy as np

from planplot.figures.dynamics_graphs import turn_axis
from planplot.figures.dynamics_tables import reaction_symbol
from planplot.figures.graph import Axis, Curve, Graph, Plot, thinned
from planplot.figures.marks import arrow, bearing, dot, name_points
from planplot.sheet.figure import Figure, Panel, round_scales
from planplot.sheet.primitives import Box, Line, Pen, Polyline, Text
from planplot.solve.balance import Reaction
from planplot.solve.dynamics import Dynamics
from planplot.text import Inline, Rich, joined, point_symbol, rich
from planplot.wording import Words

_AXIS_OVERRUN = 12.0


def acting_reactions(dynamics: Dynamics) -> dict[str, Reaction]:
    """By their panels' keys; a pair that carries nothing has no hodograph."""
    noise = 1e-9 * float(dynamics.forces.force_scale.max())
    return {
        f"hodograph-{reaction.force.source}-{reaction.force.link}": reaction
        for reaction in dynamics.reactions
        if np.abs(reaction.force.vector).max() > noise
    }


def hodograph_panels(dynamics: Dynamics, room: float, words: Words) -> list[Panel]:
    """A force that keeps to one line has a straight hodograph, so it is spread out over the crank's angle."""
    panels = []
    for key, reaction in acting_reactions(dynamics).items():
        vector = reaction.force.vector
        peak = complex(vector[np.abs(vector).argmax()])
        if np.abs((vector / peak).imag).max() < 1e-6:
            panels.append(_along_line(dynamics, reaction, peak, words).panel(key, words, 75, 100 * room))
        else:
            box = Box.around([0j, *vector.tolist()])
            scales = round_scales(max(box.width, box.height), 62, 100 * room)
            panels.append(Panel(key, partial(_hodograph, dynamics, reaction, words=words), scales))
    return panels


def _greatest(reaction: Reaction, words: Words) -> Rich:
    name = replace(reaction_symbol(reaction), sup="max")
    return words.equals(name, float(np.abs(reaction.force.vector).max()), "N")


def _title(reaction: Reaction, words: Words) -> Inline:
    name = reaction_symbol(reaction)
    if reaction.pair.point:
        return words("dynamics.figure.hodograph_at", force=name, point=point_symbol(reaction.pair.point))
    return words("dynamics.figure.hodograph", force=name)


def _hodograph(dynamics: Dynamics, reaction: Reaction, scale: float, words: Words) -> Figure:
    figure = Figure("FORCES_HODOGRAPH", _title(reaction, words), [words.scale("F", scale, "N")])
    tips = reaction.force.vector / scale
    figure.add(Polyline(tuple(thinned(tips).tolist()), Pen.THICK))
    box = Box.around([0j, *tips.tolist()])
    right, top = complex(box.right + _AXIS_OVERRUN, 0), complex(0, box.top + _AXIS_OVERRUN)
    figure.extend(
        [*arrow(complex(box.left - 3, 0), right, Pen.THIN), *arrow(complex(0, box.bottom - 3), top, Pen.THIN)]
    )
    figure.add(Text(right - 3 - 5.5j, rich("x")), Text(top - 2 - 3.5j, rich("y"), align="right"))
    numbered = dynamics.at_nodes(tips).tolist()
    figure.extend(Line(0j, tip) for tip in numbered if abs(tip) > 1)
    figure.extend(dot(tip, 0.8) for tip in numbered)
    name_points(figure, [(str(number), tip) for number, tip in enumerate(numbered)], size=2.5, within=2)
    figure.footnotes.append(_greatest(reaction, words))
    return figure


def _along_line(dynamics: Dynamics, reaction: Reaction, peak: complex, words: Words) -> Graph:
    angle = round(bearing(peak), 6) % 180
    along = (reaction.force.vector * np.exp(-1j * np.radians(angle))).real
    line = words("dynamics.legend.straight", angle=words.quantity(angle, "deg"))
    plot = Plot(
        Axis(reaction_symbol(reaction), "N", "F"),
        [Curve(dynamics.steady.phi, along)],
        decorate=lambda figure, _: figure.footnotes.append(joined("; ", [line, _greatest(reaction, words)])),
    )
    title = words("dynamics.figure.reaction", force=reaction_symbol(reaction))
    return Graph(title, "FORCES_HODOGRAPH", turn_axis(dynamics), [plot], 0.5)
