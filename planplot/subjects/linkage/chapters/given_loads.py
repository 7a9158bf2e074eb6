"""The loads as the assignment gives them, with the points of their diagrams."""

import math
from collections.abc import Iterator
from dataclasses import replace

from planplot.note.document import Content, NumberedTable, Paragraph, table_number
from planplot.subjects.linkage.chapters.context import LinkageNote
from planplot.subjects.linkage.chapters.indicator import firing_sentences, indicator_table, indicator_text
from planplot.subjects.linkage.figures import notation
from planplot.subjects.linkage.figures.load_diagrams import drawn_diagram
from planplot.subjects.linkage.model import AngleDiagram, Load, TravelDiagram
from planplot.subjects.linkage.solve.motion import PlanPoint
from planplot.text.rich import Inline, Rich, Symbol, Table, joined, rich


def given_loads(note: LinkageNote) -> Iterator[Content]:
    actions = [action for action in note.analysis.loads if action.kind == "load"]
    sentences, tables = [], []
    for action in sorted(actions, key=lambda action: action.source):
        load, name = note.mechanism.loads[action.source - 1], notation.magnitude(note.name(action))
        if not load.size:
            continue
        symbol = Symbol("p", name.sub) if load.bore else name
        sentences.append(_load_text(note, load, replace(symbol, sup="max") if load.diagram else symbol))
        key = f"given-load-{action.source}"
        if isinstance(load.diagram, TravelDiagram) and (indicator := load.indicator):
            sentences += firing_sentences(note, indicator)
            later = [other.indicator for other in note.mechanism.loads[action.source :]]
            if all(other is None or other.number != indicator.number for other in later):  # it is given once
                sentences.append(indicator_text(note, indicator, key))
                tables.append(NumberedTable(indicator_table(note, load.diagram, symbol.base), key))
        elif load.diagram:
            sentences.append(_diagram_text(note, load, key))
            drawn = load
            if isinstance(load.diagram, TravelDiagram):
                drawn = replace(load, diagram=drawn_diagram(note.solved, action.source, note.words))
            if drawn != load:
                sentences.append(note.words("note_assignment.load.signed"))
            tables.append(NumberedTable(_diagram_table(note, drawn, symbol), key))
    if any(link.mass for link in note.mechanism.moving):
        gravity = note.words.equals(Symbol("g"), note.mechanism.gravity, "m/s2")
        key = "weights" if note.mechanism.gravity else "no_weights"
        sentences.append(note.words(f"note_assignment.load.{key}", gravity=gravity))
    if sentences:
        yield Paragraph(joined(" ", sentences))
    yield from tables


def _load_text(note: LinkageNote, load: Load, symbol: Symbol) -> Rich:
    words = note.words
    if load.direction is None:
        way = words("note_assignment.load.against")
    elif load.point is None:
        way = note.sense(load.direction)
    else:
        way = note.direction(load.direction)
    if load.point is None:
        size = words.equals(symbol, load.size, "N*m")
        return words("note_assignment.load.moment", link=load.link, size=size, way=way)
    point = notation.point(PlanPoint(load.point))
    if load.bore:
        size = words.equals(symbol, load.size / (math.pi * load.bore**2 / 4) / 1e6, "MPa")
        bore = words.quantity(load.bore, "m")
        return words("note_assignment.load.gas", link=load.link, point=point, size=size, bore=bore, way=way)
    size = words.equals(symbol, load.size, "N")
    return words("note_assignment.load.force", link=load.link, point=point, size=size, way=way)


def _diagram_text(note: LinkageNote, load: Load, key: str) -> Rich:
    words, table = note.words, table_number(key)
    if not isinstance(load.diagram, TravelDiagram):
        return words("note_assignment.load.by_angle", table=table)
    way = note.way(load.link, -1 if load.diagram.reverse else 1)
    return words("note_assignment.load.by_travel", table=table, way=way)


def _diagram_table(note: LinkageNote, load: Load, symbol: Symbol) -> Table:
    """Return a diagram's points as columns. The two strokes share their abscissas if they can."""
    words, diagram = note.words, load.diagram
    share = rich(symbol, "/", replace(symbol, sup="max"))
    series: list[tuple[Inline, list[float]]] = []
    if isinstance(diagram, AngleDiagram):
        angle = words.heading(Symbol("φ", str(note.crank)), "degree")
        series.append((angle, [at + diagram.phase for at, _ in diagram.rows]))
        series.append((share, [value for _, value in diagram.rows]))
    elif diagram:
        longest = max(diagram.out, diagram.back, key=len)
        for stroke, given in (("out", diagram.out), ("back", diagram.back)):
            is_constant = len({value for _, value in given}) == 1
            points = [(at, given[0][1]) for at, _ in longest] if is_constant else given
            travel = (words("note_assignment.load.travel"), [at for at, _ in points])
            series += [] if travel in series else [travel]
            heading = words(f"note_assignment.load.{stroke}", share=share)
            series.append((heading, [value for _, value in points]))
    width = max(len(values) for _, values in series)
    header, *rows = (
        [heading, *map(words.number, values), *["–"] * (width - len(values))] for heading, values in series
    )
    return Table(words("note_assignment.load.diagram", link=load.link), header, rows)
