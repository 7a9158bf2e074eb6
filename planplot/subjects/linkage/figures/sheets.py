"""Which figures a linkage's sheets hold, in what order, and the scales that each may take."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import cached_property, partial
from statistics import median

from planplot.drawing.figure import Figure, Panel, Part, round_scales
from planplot.drawing.layout.compose import reducing_scales
from planplot.drawing.primitives import Box
from planplot.drawing.table import table_panel
from planplot.subjects.linkage.figures.bodies import Bodies
from planplot.subjects.linkage.figures.diagrams import comparison_table, kinematic_diagrams
from planplot.subjects.linkage.figures.groups import given_loads, loaded_group, reach, structure_figure
from planplot.subjects.linkage.figures.lever import lever_figure
from planplot.subjects.linkage.figures.load_diagrams import along_stroke, is_brake, load_graph, stroke_diagram
from planplot.subjects.linkage.figures.notation import Quantity
from planplot.subjects.linkage.figures.plans import plan, vertices
from planplot.subjects.linkage.figures.polygons import corners, force_polygon
from planplot.subjects.linkage.figures.positions import positions
from planplot.subjects.linkage.figures.scheme import scheme
from planplot.subjects.linkage.figures.special_point import special_steps
from planplot.subjects.linkage.figures.tables import motion_table, working_tables
from planplot.subjects.linkage.solve.motion import Motion
from planplot.subjects.linkage.solve.solved_cycle import SolvedCycle
from planplot.text.rich import Table
from planplot.text.wording import Words

# How much larger than on A3 a figure may be drawn.
_ROOM = {"A4": 0.75, "A3": 1.0, "A2": 1.3, "A1": 1.6}
# The scales 1:15 and 1:75 of GOST 2.302, which fill two wide gaps in the round series.
_GOST = (0.015, 0.075)


def _extent(points: Iterable[complex]) -> float:
    box = Box.around(points)
    return max(box.width, box.height)


def _usual_gap(points: Sequence[complex]) -> float:
    """The median distance from a point to the nearest one that does not coincide with it."""
    noise = 1e-9 * _extent(points)
    gaps = ([gap for other in points if (gap := abs(at - other)) > noise] for at in points)
    return median(min(own, default=math.inf) for own in gaps)


def _scales(extent: float, least: float, most: float, also: Sequence[float] = ()) -> tuple[float, ...]:
    """Round scales from `least` to `most` mm; a little under `least` if the next is far over it."""
    scales = round_scales(extent, least, most, also)
    if extent / scales[0] > 1.35 * least:
        return round_scales(extent, 0.78 * least, most, also)
    return scales


class LinkageSheets:
    def __init__(self, solved: SolvedCycle, sheet: str, words: Words) -> None:
        self.solved, self.words, self.room = solved, words, _ROOM[sheet]
        self.working = solved.working
        self.bodies = Bodies(solved.mechanism, solved.linkage.structure.pairs, solved.fine.motion)
        self._crank = solved.linkage.driver.arm
        self._loads = {number: load for number, load in enumerate(solved.mechanism.loads, 1) if load.size}

    def one_position(self) -> Part:
        """The analysis at the working position."""
        tables = self._tables()
        varying = [number for number, load in self._loads.items() if load.diagram]
        panels = [self._scheme(), self._structure(), *self._plans(), *tables[:2]]
        opening, *forces = *self._load_graphs(varying), *self._forces()
        panels += [replace(opening, page_break_penalty=-0.35), *forces, *tables[2:]]
        return Part(self.words.plain("linkage.part.analysis"), panels)

    def one_position_and_cycle(self) -> Part:
        """The one-position analysis with the plan of the positions that a later work's graphs number.

        The scheme and the plan show one linkage twice, so each may be a step smaller than it would be alone.
        """
        analysis, plan = self.one_position(), self.positions()
        panels: list[Panel] = []
        for panel in analysis.panels:
            if panel.key == "scheme":
                panels += [
                    replace(it, scales=(next(reducing_scales(it)), *it.scales)) for it in (panel, plan)
                ]
            else:
                panels.append(panel)
        return replace(analysis, panels=panels)

    def project(self, accelerations: Sequence[int]) -> list[Part]:
        """The kinematics sheet and the force sheet. `accelerations` indexes the cycle's positions."""
        solved, words = self.solved, self.words
        cycle = solved.numbered.motion
        every = range(len(solved.cycle.positions))
        working = next(k for k in every if solved.cycle.positions[k].working)
        kinematics = [
            self.positions(),
            self._structure(),
            *self._row("v", cycle, every, max(28, 22 * self.room), 70),
            *self._row("a", cycle, sorted({working, *accelerations}), 70, 110),
        ]
        if solved.linkage.stroke():
            # Each position's number needs its room along the axis.
            shortest = min(max(6.5 * solved.cycle.count, min(100, 95 * self.room)), 120 * self.room)
            graph = kinematic_diagrams(solved, words)
            diagrams = graph.panel("diagrams", words, shortest, 200 * self.room)
            kinematics += [
                replace(diagrams, weight=2, preferred_scale=graph.span.length / (90 * self.room)),
                self._table("comparison", comparison_table(solved, words), "VELOCITY_TABLE"),
            ]
        velocities = motion_table(solved.numbered, solved.cycle.numbering, "v", words)
        kinematics.append(self._table("velocities", velocities, "VELOCITY_TABLE"))
        aligned = along_stroke(solved)
        varying = [
            n for n, load in self._loads.items() if n not in aligned and (load.diagram or is_brake(load))
        ]
        forces = [self._loaded_scheme(aligned), *self._load_graphs(varying), *self._plans(), *self._forces()]
        return [
            Part(words.plain("linkage.part.kinematics"), kinematics),
            Part(words.plain("linkage.part.forces"), [*forces, *self._tables()]),
        ]

    def positions(self) -> Panel:
        draw = partial(positions, self.solved, self.bodies, words=self.words)
        scales = self._scheme_scales(every=True)
        ample = min(self._span / (130 * self.room), self._crank / (22 * self.room))
        return Panel("positions", draw, scales, weight=1.5, preferred_scale=ample)

    def _reach(self, links: tuple[int, ...]) -> Box:
        """The box round these links and their special points at the working position."""
        motion = self.working.motion
        box = reach(self.bodies, motion, links)
        special = [complex(motion.plan_points[step.point].z[0]) for step in special_steps(motion, links)]
        return Box.around([complex(box.left, box.bottom), complex(box.right, box.top), *special])

    @cached_property
    def _span(self) -> float:
        """The height that the linkage sweeps, or most of the width, as sheets are wider than high."""
        motion = self.solved.fine.motion
        places = [complex(z) for point in motion.points.values() for z in point.z[::4]]
        box = self._reach(tuple(self.solved.mechanism.links))
        box = Box.around([*places, complex(box.left, box.bottom), complex(box.right, box.top)])
        return max(box.width / 1.5, box.height)

    def _scheme_scales(self, every: bool = False) -> tuple[float, ...]:
        """A long, flat linkage is drawn larger, to keep its crank clear."""
        extent = self._span
        least = min(max((105 if every else 95) * self.room, 17 * extent / self._crank), 125 * self.room)
        scales = _scales(extent, least, (340 if every else 300) * self.room, _GOST)
        return scales[1:] if len(scales) > 1 and extent / scales[0] < 85 * min(self.room, 1) else scales

    def _scheme(self) -> Panel:
        draw = partial(scheme, self.solved, self.bodies, words=self.words)
        weight = 3 if self.room <= 1 else 1
        return Panel("scheme", draw, self._scheme_scales(), weight=weight, preferred_scale=self._ample_scheme)

    @cached_property
    def _ample_scheme(self) -> float:
        """The scale that gives the crank, and the gaps between the joints, room for their signs."""
        points = self.working.motion.points
        gap = _usual_gap([complex(points[name].z[0]) for name in self.bodies.hinges])
        return min(self._crank / 24, gap / 28, self._span / (110 * self.room))

    def _loaded_scheme(self, aligned: Sequence[int]) -> Panel:
        def draw(scale: float) -> Figure:
            figure = scheme(self.solved, self.bodies, scale, self.words, strokes=bool(aligned))
            given_loads(figure, self.working, self.bodies, scale, self.words)
            for number in aligned:
                stroke_diagram(figure, self.solved, number, scale, self.words)
            return figure

        return Panel("scheme", draw, self._scheme_scales(), preferred_scale=self._ample_scheme)

    def _structure(self) -> Panel:
        def draw(scale: float) -> Figure:
            structure = self.solved.linkage.structure
            return structure_figure(self.bodies, self.working.motion, structure, 40 / scale, self.words)

        return Panel(
            "structure", draw, (1.0, 0.8, 0.6, 0.5, 0.4)[: 5 if self.room > 1 else 3], page_break_penalty=0.5
        )

    def _plan_scales(self, quantity: Quantity) -> tuple[float, ...]:
        """The crank's vector is 50 to 150 mm long, unless the plan would then outgrow the sheet."""
        motion = self.working.motion
        crank = abs(getattr(motion.plan_points[self.solved.linkage.driver.pin], quantity)[0])
        extent = _extent(vertices(self.bodies, motion, 0, quantity))
        most = min(215 * self.room, 290)
        if quantity == "a" and any(stage.special for stage in motion.stages):  # it has twice the terms
            return round_scales(extent, most / 1.7, most)
        fitting = tuple(scale for scale in round_scales(crank, 50, 150) if extent / scale <= most)
        clear = tuple(scale for scale in fitting if extent / scale >= 32 * min(len(motion.stages) - 1, 2))
        return clear or fitting[-1:] or round_scales(extent, 110, most)

    def _lever(self) -> Panel:
        """The more forces the lever carries, the larger it must be."""
        tips = vertices(self.bodies, self.working.virtual, 0, "v")
        extent = _extent(tips)
        least = min(60 + 4 * len(self.working.lever.forces), 120)
        draw = partial(lever_figure, self.working, self.bodies, words=self.words)
        scales = _scales(extent, least, min(240 * self.room, 290))
        ample = min(extent / (1.15 * least), max(_usual_gap(tips) / 16, extent / (1.7 * least)))
        return Panel("lever", draw, scales, weight=2, preferred_scale=ample)

    def _plans(self) -> list[Panel]:
        motion, words = self.working.motion, self.words
        named: dict[str, Quantity] = {"velocity": "v", "acceleration": "a"}
        return [
            Panel(
                key,
                partial(
                    plan, self.bodies, motion, 0, quantity, title=words(f"linkage.title.{key}"), words=words
                ),
                self._plan_scales(quantity),
                weight=1.5,
                page_break_penalty=0.4 if quantity == "a" else 0.1,
            )
            for key, quantity in named.items()
        ]

    def _row(
        self, quantity: Quantity, motion: Motion, which: Sequence[int], least: float, most: float
    ) -> list[Panel]:
        """Plans of several positions at one scale."""
        key = "velocity" if quantity == "v" else "acceleration"
        extents = sorted(_extent(vertices(self.bodies, motion, k, quantity)) for k in which)
        typical = max(extents[len(extents) // 2], extents[-1] / 3)
        scales = _scales(typical, least, most * self.room)
        crank = float(abs(getattr(motion.plan_points[self.solved.linkage.driver.pin], quantity)).max())
        ample = min(typical / (1.3 * least), max(crank / least, typical / (2 * least)))
        panels = []
        for k in which:
            number = self.solved.cycle.positions[k].name
            title = self.words(f"linkage.title.{key}_at", number=number)
            draw = partial(
                plan, self.bodies, motion, k, quantity, title=title, words=self.words, small=quantity == "v"
            )
            panels.append(Panel(f"{key}-{number}", draw, scales, family=key, preferred_scale=ample))
        return panels

    def _load_graphs(self, numbers: Sequence[int]) -> list[Panel]:
        graphs = {f"load-{number}": load_graph(self.solved, number, self.words) for number in numbers}
        return [graph.panel(key, self.words, 70, 150 * self.room, "load") for key, graph in graphs.items()]

    def _forces(self) -> list[Panel]:
        working, words, panels = self.working, self.words, []
        for stage in working.statics.stages:
            key = "-".join(map(str, sorted(stage.links)))
            box = self._reach(stage.links)
            is_driver = stage.group.is_driver
            extent = max(box.width, box.height, 0 if is_driver else 0.3 * self.solved.mechanism.size)
            # The more forces there are to name, the more room a figure needs.
            forces = len(stage.polygon)
            least = 35 if is_driver else min(30 + 6 * forces, 100)
            most = 2.3 * least * (1.15 if is_driver else min(self.room, 1.4))
            group = partial(loaded_group, working, self.bodies, stage, words=words)
            drawn = 1.35 * least if stage.group.is_triad else least
            scales = _scales(extent, 0.94 * drawn, most, _GOST)
            panels.append(
                Panel(f"group-{key}", group, scales, weight=1.3, preferred_scale=extent / (12 * forces))
            )
            polygon = partial(force_polygon, working, stage, words=words)
            extent = _extent(corners(stage))
            scales, ample = _scales(extent, least, most), extent / (10 * forces)
            panels.append(Panel(f"polygon-{key}", polygon, scales, beside=True, preferred_scale=ample))
        return [*panels, self._lever()]

    def _tables(self) -> list[Panel]:
        layers = ("VELOCITY_TABLE", "VELOCITY_TABLE", "FORCES_TABLE", "FORCES_TABLE")
        tables = working_tables(self.working, self.words).items()
        return [self._table(key, table, layer) for (key, table), layer in zip(tables, layers, strict=True)]

    def _table(self, key: str, table: Table, layer: str) -> Panel:
        """On large paper the tables take their full lettering before any figure grows."""
        return replace(table_panel(key, table, layer), weight=8 if self.room > 1 else 1, floats=True)
