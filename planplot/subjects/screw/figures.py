"""The screw's rig, its thread, one turn unrolled with its forces, and the graph of efficiency."""

import math

import numpy as np

from planplot.drawing.apparatus import curve, measure, rectangle, scheme_panel, section_lines, sized
from planplot.drawing.figure import Figure, Panel, Part, round_scales
from planplot.drawing.graphs.graph import Axis, Curve, Graph, Plot
from planplot.drawing.marks import angle_dimension, arrow, dot
from planplot.drawing.primitives import Circle, Line, Pen, polar
from planplot.drawing.symbols import Block, ground
from planplot.drawing.table import table_panel
from planplot.subjects.screw.solve import ScrewPair, efficiency
from planplot.subjects.screw.tables import tables
from planplot.text.rich import rich, sym
from planplot.text.wording import Words

_TURNS = 4  # of the thread, drawn


def _rig(pair: ScrewPair, zoom: float, words: Words) -> Figure:
    figure = Figure("SCHEME", words("laboratory.rig"), footnotes=[words("screw.figure.parts")])

    def at(x: float, y: float) -> complex:
        return zoom * complex(x, y)

    figure.extend(ground(at(-48, 0), at(48, 0)))
    figure.add(
        rectangle(at(-3, 88), at(3, 74)), rectangle(at(-3, 64), at(3, 52)), rectangle(at(-16, 88), at(16, 94))
    )
    figure.add(Line(at(0, 49), at(0, 98), Pen.CENTRE), Line(at(-16, 91), at(16, 91)))
    figure.extend(Line(at(-3, y), at(3, y + 1.5)) for y in (53, 55.5, 58, 60.5, 75, 77.5))
    figure.add(rectangle(at(-9, 64), at(9, 74)))
    for side in (1, -1):
        figure.extend(
            section_lines([at(3 * side, 64), at(9 * side, 64), at(9 * side, 74), at(3 * side, 74)], pitch=1.8)
        )
        figure.add(Line(at(3 * side, 64), at(3 * side, 74), Pen.THICK))
        frame = (at(42 * side, 0), at(42 * side, 79), at(30 * side, 79))
        figure.add(curve(frame), Line(at(9 * side, 69), at(42 * side, 69), Pen.THICK))
        figure.add(Circle(at(30 * side, 79), 4 * zoom, Pen.THICK), dot(at(30 * side, 79)))
        figure.add(Line(at(0, 83), at(30 * side, 83)), Line(at(34 * side, 79), at(34 * side, 44)))
    figure.add(
        rectangle(at(-36, 42), at(36, 44)), Line(at(0, 42), at(0, 37)), rectangle(at(-6, 27), at(6, 37))
    )
    figure.add(rectangle(at(-6, 0), at(6, 10), Pen.PHANTOM))
    measure(figure, at(6, 27), at(6, 0), 12, sized(sym("S"), pair.rig.drop, words))
    figure.label(sym("Q_0"), at(16, 92), towards=1)
    figure.label(sym("Q_1"), at(-6, 32), towards=-1)
    places = (at(3, 57), at(-8, 65), at(-20, 83), at(-42, 20), at(-22, 42), at(32.8, 81.8))
    for number, place in enumerate(places, 1):
        figure.label(str(number), place, leader=True)
    return figure


def _thread(pair: ScrewPair, scale: float, words: Words) -> Figure:
    figure = Figure("SCHEME", words("screw.title.thread"), [words.scale("l", scale, "m")])
    rig = pair.rig
    pitch, outer, root = rig.pitch / scale, rig.outer_diameter / 2 / scale, rig.root_diameter / 2 / scale
    lean = min((outer - root) / 2 * math.tan(math.radians(rig.thread_angle / 2)), pitch / 4)
    tooth = [(-lean, root), (lean, outer), (pitch / 2 - lean, outer), (pitch / 2 + lean, root)]
    turns = max(_TURNS, math.ceil(outer / pitch))
    length = turns * pitch
    edges = []
    # Half a turn on, the thread has advanced by half its lead.
    for side, shift in ((1, 0.25), (-1, 0.25 + rig.starts % 2 / 2)):
        corners = [(x + (turn + shift) * pitch, y) for turn in range(-1, turns + 1) for x, y in tooth]
        xs, ys = zip(*corners, strict=True)
        ends = [complex(x, side * float(np.interp(x, xs, ys))) for x in (1e-6, length - 1e-6)]
        inner = [complex(x, side * y) for x, y in corners if 1e-6 < x < length - 1e-6]
        edges.append([ends[0], *inner, ends[1]])
    outline = [*edges[0], *reversed(edges[1])]
    figure.add(curve(edges[0]), curve(edges[1]), *(Line(edges[0][end], edges[1][end]) for end in (0, -1)))
    figure.extend(section_lines(outline))
    mean = (outer + root) / 2
    figure.extend(Line(complex(-3, y), complex(length + 3, y), Pen.CENTRE) for y in (0, mean, -mean))
    middle = sized(words("screw.symbol.mean_diameter"), pair.mean_diameter, words)
    for radius, x, offset, text in (
        (root, 0, 8, sized(sym("d_f"), rig.root_diameter, words)),
        (mean, length, -11, middle),
        (outer, length, -21, sized(sym("d_a"), rig.outer_diameter, words)),
    ):
        measure(figure, complex(x, -radius), complex(x, radius), offset, text)
    crest = complex(1.25 * pitch + lean, outer)
    measure(figure, crest, crest + pitch, 7, sized(sym("h"), rig.pitch, words))
    return figure


def _helix(pair: ScrewPair, scale: float, words: Words) -> Figure:
    figure = Figure("FORCES", words("screw.title.helix"), [words.scale("l", scale, "m")])
    figure.footnotes.append(words("screw.figure.forces"))
    girth = math.pi * pair.mean_diameter
    foot, top = complex(girth / scale), complex(girth, pair.lead) / scale
    figure.add(curve((0j, foot, top), closed=True))
    along = polar(1, pair.lead_angle)
    block = Block(0.55 * top + 3.5j * along, along, 6 + 3.5j)
    figure.add(block.outline(), dot(block.centre))
    normal = 26 * math.cos(math.radians(pair.friction_angle))
    reaction = polar(26, 90 + pair.lead_angle + pair.friction_angle)
    figure.add(Line(block.centre, block.centre + reaction, Pen.DASHED))
    forces = (
        (sym("~N"), 1j * along * normal),
        (words("screw.symbol.friction"), -along * max(13, math.sqrt(26**2 - normal**2))),
        (sym("~F"), max(15, -reaction.real)),
        (sym("~Q"), -1j * max(15, reaction.imag)),
    )
    for name, vector in forces:
        figure.extend(arrow(block.centre, block.centre + vector))
        figure.label(name, block.centre + vector, towards=vector)
    start = 90 + pair.lead_angle
    angle_dimension(figure, block.centre, 18, start, start + pair.friction_angle, sym("ρ"))
    angle_dimension(
        figure, 0j, 0.25 * abs(foot), 0, pair.lead_angle, words.equals(sym("α"), pair.lead_angle, "deg")
    )
    below = max(8.0, max(15, reaction.imag) + 15 - block.centre.imag)
    measure(figure, 0j, foot, -below, sized(rich("π", words("screw.symbol.mean_diameter")), girth, words))
    measure(figure, foot, top, -7, sized(sym("H"), pair.lead, words))
    return figure


def _graph(pair: ScrewPair, words: Words) -> Graph:
    friction = pair.friction_angle
    angles = np.linspace(0, 90 - friction, 180)
    found = words.equals(sym("η"), pair.efficiency, "", 3)
    curves = [
        Curve(angles, [efficiency(angle, friction) for angle in angles]),
        Curve([pair.lead_angle] * 2, [0, pair.efficiency], Pen.THIN),
        Curve([pair.lead_angle], [pair.efficiency], None, found),
    ]
    if friction < 45:
        curves.append(
            Curve(
                [friction] * 2, [0, efficiency(friction, friction)], Pen.DASHED, words("screw.figure.locking")
            )
        )
    plot = Plot(Axis(sym("η"), "", "η"), curves)
    return Graph(
        words("screw.title.graph"), "FORCES_GRAPH", Axis(sym("α"), "degree", "α"), [plot], aspect=0.55
    )


def screw_part(pair: ScrewPair, words: Words) -> Part:
    rig = pair.rig
    thread = round_scales(max(rig.outer_diameter, _TURNS * rig.pitch), 42, 160)
    helix = round_scales(max(math.pi * pair.mean_diameter, pair.lead), 70, 220)
    panels = [
        scheme_panel("rig", lambda zoom: _rig(pair, zoom, words)),
        Panel("thread", lambda scale: _thread(pair, scale, words), thread),
        Panel("helix", lambda scale: _helix(pair, scale, words), helix),
        _graph(pair, words).panel("graph", words, 70, 220),
    ]
    panels += [table_panel(key, table, "SCHEME_TABLE") for key, table in tables(pair, words).items()]
    return Part(words.plain("screw.title.sheet"), panels)
