"""The sheet. A point is x + iy in millimetres of paper, and `scale` is metres per millimetre."""

import math
from dataclasses import replace
from functools import partial

import numpy as np

from planplot.drawing.apparatus import (
    aligned_dimension,
    dimension_text,
    polyline,
    rectangle,
    scheme_panel,
    section_lines,
)
from planplot.drawing.figure import Figure, Panel, Part, round_scales
from planplot.drawing.graphs.graph import Axis, Curve, Graph, Plot
from planplot.drawing.marks import angle_dimension, arrow, filled_circle
from planplot.drawing.primitives import Circle, Line, Pen, polar
from planplot.drawing.symbols import Slider, ground
from planplot.drawing.table import table_panel
from planplot.subjects.screw.solve import ScrewPair, lifting_efficiency
from planplot.subjects.screw.tables import assumptions, screw_tables
from planplot.text.rich import Inline, rich, sym
from planplot.text.wording import Words

_LEAST_TURNS = 4  # of the thread that are drawn
_REACTIONS = (30.0, 55.0)  # mm: the least and the greatest drawn length of the thread's full reaction
_USUAL_PUSH = 14.0  # mm: the reaction is lengthened until the force that pushes the block is so long


def screw_parts(pair: ScrewPair, size: str, words: Words) -> list[Part]:
    """Return the figures, the graph and the tables."""
    thread_size = max(pair.rig.outer_diameter, _LEAST_TURNS * pair.rig.pitch)
    turn_size = max(math.pi * pair.mean_diameter, pair.lead)
    panels = [
        replace(scheme_panel("rig", partial(_rig, pair, words)), preferred_scale=1.0),
        Panel("thread", partial(_thread, pair, words), round_scales(thread_size, shortest=42, longest=160)),
        Panel("turn", partial(_one_turn, pair, words), round_scales(turn_size, shortest=70, longest=220)),
        _efficiency_graph(pair, words).panel("plot", words, 70, 220),
    ]
    for number, table in enumerate(screw_tables(pair, words)):
        panels.append(table_panel(f"table-{number}", table, "SCHEME_TABLE"))
    return [Part(words.plain("screw.title.sheet"), panels)]


def _rig(pair: ScrewPair, words: Words, zoom: float) -> Figure:
    """Draw the rig, not to scale. The origin is on the floor, under the screw."""
    figure = Figure("SCHEME", words("laboratory.rig"), footnotes=[words("screw.figure.parts")])
    figure.notes.append(assumptions(pair, words))

    def at(x: float, y: float) -> complex:
        return zoom * complex(x, y)

    figure.extend(ground(at(-48, 0), at(48, 0)))
    figure.add(rectangle(at(-3, 88), at(3, 74)), rectangle(at(-3, 64), at(3, 52)))  # the screw
    figure.add(rectangle(at(-16, 88), at(16, 94)))  # its discs
    figure.add(Line(at(0, 49), at(0, 98), Pen.CENTRE), Line(at(-16, 91), at(16, 91)))
    figure.extend(Line(at(-3, y), at(3, y + 1.5)) for y in (53, 55.5, 58, 60.5, 75, 77.5))  # its thread
    figure.add(rectangle(at(-9, 64), at(9, 74)))  # the nut
    for side in (1, -1):
        nut_wall = [at(3 * side, 64), at(9 * side, 64), at(9 * side, 74), at(3 * side, 74)]
        figure.add(*section_lines(nut_wall, pitch=1.8), Line(nut_wall[0], nut_wall[-1], Pen.THICK))
        pulley = at(30 * side, 79)
        frame = (at(42 * side, 0), at(42 * side, 79), pulley)
        figure.add(polyline(frame), Line(at(9 * side, 69), at(42 * side, 69), Pen.THICK))
        figure.add(Circle(pulley, 4 * zoom, Pen.THICK), filled_circle(pulley))
        figure.add(Line(at(0, 83), at(30 * side, 83)), Line(at(34 * side, 79), at(34 * side, 44)))  # the cord
    figure.add(rectangle(at(-36, 42), at(36, 44)), Line(at(0, 42), at(0, 37)))  # the crossbar
    figure.add(rectangle(at(-6, 27), at(6, 37)), rectangle(at(-6, 0), at(6, 10), Pen.PHANTOM))  # the weight
    aligned_dimension(figure, at(6, 27), at(6, 0), 12, dimension_text(sym("S"), pair.rig.drop, words))
    figure.label(sym("Q_0"), at(16, 92), towards=1)
    figure.label(sym("Q_1"), at(-6, 32), towards=-1)
    numbered_parts = (at(3, 57), at(-8, 65), at(-20, 83), at(-42, 20), at(-22, 42), at(32.8, 81.8))
    for number, point in enumerate(numbered_parts, 1):
        figure.label(str(number), point, leader=True)
    return figure


def _thread(pair: ScrewPair, words: Words, scale: float) -> Figure:
    """Draw the axial section of the screw, with its three diameters and its pitch."""
    figure = Figure("SCHEME", words("screw.title.thread"), [words.scale("l", scale, "m")])
    rig = pair.rig
    pitch = rig.pitch / scale
    outer = rig.outer_diameter / 2 / scale
    root = rig.root_diameter / 2 / scale
    # Half the axial width of a flank. At a quarter of the pitch the tooth is already pointed.
    flank = min((outer - root) / 2 * math.tan(math.radians(rig.thread_angle / 2)), pitch / 4)
    tooth = [(-flank, root), (flank, outer), (pitch / 2 - flank, outer), (pitch / 2 + flank, root)]
    turns = max(_LEAST_TURNS, math.ceil(outer / pitch))
    length = turns * pitch
    left, right = 1e-6, length - 1e-6  # just inside the ends, where a square thread may have a flank

    def outline(side: int, shift: float) -> list[complex]:
        """Return the upper (1) or lower (−1) edge, with its teeth moved along by `shift` pitches."""
        corners = [(x + (turn + shift) * pitch, y) for turn in range(-1, turns + 1) for x, y in tooth]
        xs, ys = zip(*corners, strict=True)
        first, last = (complex(x, side * float(np.interp(x, xs, ys))) for x in (left, right))
        return [first, *(complex(x, side * y) for x, y in corners if left < x < right), last]

    # Half a turn on, the thread has advanced by half its lead.
    top, bottom = outline(1, 0.25), outline(-1, 0.25 + rig.starts % 2 / 2)
    figure.add(polyline(top), polyline(bottom), Line(top[0], bottom[0]), Line(top[-1], bottom[-1]))
    figure.extend(section_lines([*top, *reversed(bottom)]))
    mean = (outer + root) / 2
    figure.extend(Line(complex(-3, y), complex(length + 3, y), Pen.CENTRE) for y in (0, mean, -mean))
    for radius, x, offset, text in (
        (root, 0, 8, dimension_text(sym("d_f"), rig.root_diameter, words)),
        (mean, length, -11, dimension_text(words("screw.symbol.mean_diameter"), pair.mean_diameter, words)),
        (outer, length, -21, dimension_text(sym("d_a"), rig.outer_diameter, words)),
    ):
        aligned_dimension(figure, complex(x, -radius), complex(x, radius), offset, text)
    crest = complex(1.25 * pitch + flank, outer)
    aligned_dimension(figure, crest, crest + pitch, 7, dimension_text(sym("h"), rig.pitch, words))
    return figure


def _one_turn(pair: ScrewPair, words: Words, scale: float) -> Figure:
    """Draw one turn as an inclined plane, and the forces on a block that is pushed up it."""
    figure = Figure("FORCES", words("screw.title.turn"), [words.scale("l", scale, "m")])
    figure.footnotes.append(words("screw.figure.forces"))
    alpha = pair.lead_angle
    rho = pair.friction_angle
    circumference = math.pi * pair.mean_diameter
    foot = complex(circumference / scale)
    top = complex(circumference, pair.lead) / scale
    uphill = polar(1, alpha)
    block = Slider(0.55 * top + 2.5j * uphill, uphill, 4.5 + 2.5j)
    length = float(np.clip(_USUAL_PUSH / math.sin(math.radians(alpha + rho)), *_REACTIONS))
    reaction = polar(length, 90 + alpha + rho)
    load = reaction.imag
    figure.add(polyline((0j, foot, top), closed=True), block.outline(), filled_circle(block.centre))
    figure.add(Line(block.centre, block.centre + 1j * uphill * length, Pen.CENTRE))  # the normal
    for name, force in (
        (rich(sym("~N"), " + ", words("screw.symbol.friction")), reaction),
        (sym("~Q"), -1j * load),
    ):
        figure.extend(arrow(block.centre, block.centre + force))
        figure.label(name, block.centre + force, towards=force)
    back = block.centre - block.half.real / max(uphill.real, 0.9)  # F pushes on the block's lower face
    figure.extend(arrow(back + reaction.real, back))
    figure.label(sym("~F"), back + reaction.real, towards=-1 + 1j)
    angle_dimension(figure, block.centre, 0.75 * length, 90 + alpha + rho, 90 + alpha, sym("ρ"))
    angle_dimension(figure, 0j, 0.25 * abs(foot), 0, alpha, words.equals(sym("α"), alpha, "deg"))
    depth = max(8.0, load + 13 - block.centre.imag)  # of the base's dimension, clear of the load's arrow
    base_symbol = rich("π", words("screw.symbol.mean_diameter"))
    aligned_dimension(figure, 0j, foot, -depth, dimension_text(base_symbol, circumference, words))
    aligned_dimension(figure, foot, top, -7, dimension_text(sym("H"), pair.lead, words))
    return figure


def _efficiency_graph(pair: ScrewPair, words: Words) -> Graph:
    """Return the graph of the efficiency against the lead angle, at the friction that was measured."""
    alpha, rho = pair.lead_angle, pair.friction_angle
    angles = np.linspace(0, 90 - rho, 180)
    curves = [
        Curve(angles, [lifting_efficiency(angle, rho) for angle in angles]),
        Curve([alpha, alpha], [0, pair.efficiency], Pen.THIN),
        Curve([alpha], [pair.efficiency], None, words.equals(sym("η"), pair.efficiency, digits=3)),
    ]
    footnotes: list[Inline] = []
    if rho < 45:  # otherwise the limit of self-locking, α = ρ, is beyond the graph
        limit = lifting_efficiency(rho, rho)
        curves.append(Curve([rho, rho], [0, limit], Pen.DASHED, rich(sym("α"), " = ", sym("ρ"))))
        footnotes.append(words("screw.figure.locking"))
    abscissa, ordinate = Axis(sym("α"), "degree", "α"), Axis(sym("η"), "", "η")
    plots = [Plot(ordinate, curves)]
    return Graph(
        words("screw.title.graph"), "FORCES_GRAPH", abscissa, plots, aspect=0.55, footnotes=footnotes
    )
