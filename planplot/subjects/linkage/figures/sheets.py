"""Which figures a linkage's sheets hold, in what order, and the scales that each may take.

A scale is a quantity per millimetre, so a greater one draws a smaller figure. The sizes here are in mm of
paper, and were chosen by eye. Many are for A3, and are multiplied by the sheet's `zoom`.
"""

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import partial
from itertools import pairwise
from statistics import median
from typing import NamedTuple

from planplot.drawing.figure import CRANK_VECTOR, GOST_SCALES, Figure, Panel, Part, round_scales
from planplot.drawing.layout.compose import reducing_scales
from planplot.drawing.primitives import Box
from planplot.drawing.table import TablePanel
from planplot.subjects.linkage.driver_words import driver_words
from planplot.subjects.linkage.figures.bodies import Bodies
from planplot.subjects.linkage.figures.diagrams import axis_lengths, comparison_table, kinematic_diagrams
from planplot.subjects.linkage.figures.force_sheet import ForceSheet, results_panel
from planplot.subjects.linkage.figures.free_bodies import is_loaded
from planplot.subjects.linkage.figures.geometry import clamp
from planplot.subjects.linkage.figures.groups import given_loads, link_points
from planplot.subjects.linkage.figures.indicator import alike_cylinders, strokes_table
from planplot.subjects.linkage.figures.load_diagrams import is_brake, load_graph
from planplot.subjects.linkage.figures.notation import PLAN_NAMES, Quantity
from planplot.subjects.linkage.figures.plan_figure import plan
from planplot.subjects.linkage.figures.plans import has_plan, vertices
from planplot.subjects.linkage.figures.positions import positions
from planplot.subjects.linkage.figures.scheme import scheme
from planplot.subjects.linkage.figures.skeleton import special_steps
from planplot.subjects.linkage.figures.stroke_diagram import along_stroke, stroke_diagram
from planplot.subjects.linkage.figures.structure import structure_figure
from planplot.subjects.linkage.figures.tables import is_signed, motion_table, working_tables
from planplot.subjects.linkage.figures.true_motion import true_motion_notes
from planplot.subjects.linkage.figures.zoom import ZOOM
from planplot.subjects.linkage.model import FRAME
from planplot.subjects.linkage.solve.motion import Motion
from planplot.subjects.linkage.solve.solved_cycle import SolvedCycle
from planplot.text.rich import Table
from planplot.text.wording import Words

_FAR_OVER, _LITTLE_UNDER = 1.35, 0.78  # times a figure's least size
_SHEET_ASPECT = 1.5  # width to height
_LARGEST_PLAN = 290  # on any sheet
_USUAL_JOINTS = 4  # moving ones; the more there are, the larger a plan of positions must be
_PATH_GAP, _TANGLED = 9, 160  # from the crank's pin to other joints' positions; the most height asked for it
_NO_PLAN = 1e-4  # of the pin's vector: a smaller plan is only its pole
_FAR_END = 0.35  # of the longest vector: the least that a sliding driver's pin counts for
_FAR_END_ON_SMALL_PAPER = 0.5  # which has no room for a longer plan
_CHORD_STEP = 5  # the shortest step of the diagrams, if there is room
_CLEAR_CRANK = 20  # on a scheme; round a shorter one the arcs of φ, ω and ε run into each other
_CLEAR_CYLINDER = 85  # on a scheme; beside a shorter one the marks of its motion crowd
_USUAL_CRANK, _ROOMY_CRANK = 22, 28  # on a plan of positions; large paper has room for the second
_TALLEST_IN_ROW = 200  # of a plan of positions that shares a sheet with the forces
_AMPLE_SIDE = 125  # of a square with the area that such a plan, or the scheme, may always take
_CLEAR_SIDE = 85  # the mean of the width and height that such a scheme prefers
_INDICATOR_STROKE = 70  # preferred; pressures are measured on that diagram
_STRUCTURE_CELL = 40  # the side of a group's square at scale 1


class _Size(NamedTuple):
    least: float
    preferred: float
    most: float


_SCHEME, _POSITIONS = _Size(95, 110, 300), _Size(105, 130, 340)  # the height that the linkage sweeps
_TIME_AXIS = 90  # preferred for the diagrams; it need not grow before other figures do


def _extent(points: Iterable[complex]) -> float:
    box = Box.around(points)
    return max(box.width, box.height)


def _median_gap(points: Sequence[complex]) -> float:
    """Return the median distance from a point to the nearest one that does not coincide with it."""
    noise = 1e-9 * _extent(points)
    gaps = []
    for point in points:
        distances = [abs(point - other) for other in points]
        gaps.append(min((distance for distance in distances if distance > noise), default=math.inf))
    return median(gaps)


def _scales(extent: float, least: float, most: float, also: Sequence[float] = ()) -> tuple[float, ...]:
    """Return round scales for `least` to `most` mm; from a little under `least` if all are far over it."""
    scales = round_scales(extent, least, most, also)
    if extent / scales[0] > _FAR_OVER * least:
        return round_scales(extent, _LITTLE_UNDER * least, most, also)
    return scales


def _step_smaller(view: Panel) -> float:
    """Return the scale of length that comes before a view's own."""
    return min([next(reducing_scales(view)), *(scale for scale in GOST_SCALES if scale > view.scales[0])])


class LinkageSheets:
    def __init__(self, solved: SolvedCycle, sheet: str, words: Words) -> None:
        words = driver_words(words, solved.linkage.driver)
        self.solved, self.words, self.zoom = solved, words, ZOOM[sheet]
        self.working, self._sheet = solved.working, sheet
        self.bodies = Bodies(solved.mechanism, solved.linkage.structure.pairs, solved.fine.motion)
        self._forces = ForceSheet(solved, self.bodies, self.zoom, words, sheet)
        self._crank = solved.linkage.driver.arm
        self._loads = {number: load for number, load in enumerate(solved.mechanism.loads, 1) if load.size}

    def one_position(self) -> Part:
        """Return the analysis at the working position."""
        points, links = self._tables()
        varying = [number for number, load in self._loads.items() if load.diagram]
        forces = [*self._load_graphs(varying), *map(self._with_signs, self._forces.panels())]
        if forces:  # a good place to start a new sheet
            forces[0] = replace(forces[0], page_break_penalty=-0.35)
        loaded = replace(self._scheme(), draw=partial(self._draw_loaded_scheme, ()))
        kinematics = [loaded, self._structure(), *self._plans(), points, links]
        title = self.words.plain("linkage.part.analysis" if forces else "linkage.part.kinematics")
        return Part(title, kinematics + forces)

    def one_position_and_cycle(self) -> Part:
        """Return the same, with the plan of the positions that a later work's graphs number."""
        analysis = self.one_position()
        scheme_panel, *others = analysis.panels
        plan_panel = self._leaving_room(self._positions_in_row())
        largest = min(plan_panel.scales[0], scheme_panel.scales[0])  # it does not outgrow the plan
        scales = [scale for scale in self._beside_positions(scheme_panel) if scale >= largest]
        scheme_panel = self._leaving_room(replace(scheme_panel, scales=tuple(scales)))
        scheme_panel = replace(
            scheme_panel, preferred_scale=self._clear_scheme(), outgrows=plan_panel.outgrows
        )
        return replace(
            analysis, panels=[*(replace(view, urgent=True) for view in (plan_panel, scheme_panel)), *others]
        )

    def _clear_scheme(self) -> float:
        """Return the scale at which a scheme beside the plan of positions has room for its marks."""
        box, cylinder = self._swept_box(self.bodies.hinges), self.bodies.cylinder
        driver = cylinder.working / _CLEAR_CYLINDER if cylinder else self._crank / _USUAL_CRANK
        return min(driver, (box.width + box.height) / 2 / (_CLEAR_SIDE * self.zoom))

    def _leaving_room(self, panel: Panel) -> Panel:
        """Let a view of the linkage start a step smaller, if it would push the forces off the sheet."""
        box = self._swept_box(self.solved.fine.motion.points)
        if math.sqrt(box.width * box.height) / panel.scales[0] <= _AMPLE_SIDE * self.zoom:
            return panel
        return replace(panel, scales=(_step_smaller(panel), *panel.scales))

    def _positions_in_row(self) -> Panel:
        """Return the plan of positions for a sheet that holds the forces too.

        It is the most crowded figure there, so it starts near its preferred scale. But it never grows so tall
        that it cuts the rows of the other figures in two.
        """
        panel = self.positions()
        height = self._swept_box(self.solved.fine.motion.points).height
        low = [scale for scale in panel.scales if height / scale <= _TALLEST_IN_ROW * self.zoom]
        clear = [scale for scale in low if scale <= _FAR_OVER * panel.preferred_scale]
        scales = tuple(clear or low[-1:] or panel.scales[:1])
        if len(low) < len(panel.scales):
            panel = replace(panel, preferred_scale=max(panel.preferred_scale, scales[-1]), outgrows=False)
        return replace(panel, scales=scales, weight=3)

    def course_project(self, accelerations: Sequence[int]) -> list[Part]:
        """Return the kinematics sheet and the force sheet. `accelerations` indexes the cycle's positions."""
        solved, words = self.solved, self.words
        numbered = solved.cycle.positions
        working = next(k for k, position in enumerate(numbered) if position.working)
        kinematics = [self.positions(), self._structure()]
        # The plans of a second turn repeat those of the first, if only the loads differ.
        period = solved.cycle.motion_period
        distinct = [
            k
            for k, position in enumerate(numbered)
            if position.turned < period or k in accelerations or k == working
        ]
        kinematics += self._plan_row("v", distinct, preferred_pin=50, most=110)
        kinematics += self._plan_row("a", sorted({working, *accelerations}), preferred_pin=100, most=170)
        is_driven = solved.linkage.output != solved.mechanism.drive.link
        # The diagrams are those of a steady driver, and a motion that is not steady has no such speed.
        is_steady = not solved.mechanism.drive.rates_found
        if is_driven and is_steady and solved.output(solved.cycle.steps).place.round(9).any():
            compared = comparison_table(solved, words, {panel.key for panel in kinematics})
            # Its signs are those of the diagrams, which have their own note.
            kinematics += [
                self._diagrams(),
                results_panel("comparison", compared, "VELOCITY_TABLE", self.zoom, ""),
            ]
        velocities = motion_table(solved.at_rows, solved.rows, "v", words)
        kinematics.append(self._table("velocities", velocities))

        if not is_loaded(solved.mechanism):
            kinematics += [self._scheme(), *self._plans(), *self._tables()]
            return [Part(words.plain("linkage.part.kinematics"), kinematics)]

        on_scheme = along_stroke(solved)
        varying = [number for number, load in self._loads.items() if load.diagram or is_brake(load)]
        forces = [self._loaded_scheme(on_scheme)]
        forces += self._load_graphs([number for number in varying if number not in on_scheme])
        forces += [*self._plans(), *self._tables(), *map(self._with_signs, self._forces.panels())]
        return [
            Part(words.plain("linkage.part.kinematics"), kinematics),
            Part(words.plain("linkage.part.forces"), forces),
        ]

    def positions(self) -> Panel:
        draw = partial(positions, self.solved, self.bodies, words=self.words)
        crank_size = (_ROOMY_CRANK if self.zoom > 1 else _USUAL_CRANK) * self.zoom
        extent = self._swept_size(self.solved.fine.motion.points)
        joints = len(self.bodies.hinges - set(self.solved.mechanism.links[FRAME].points))
        usual = _POSITIONS.least * clamp(joints / _USUAL_JOINTS, 0.65, 1.5)
        untangled = min(_PATH_GAP * extent / self._path_gap(), _TANGLED)
        size = _POSITIONS._replace(least=max(usual, untangled))
        preferred = min(extent / (_POSITIONS.preferred * self.zoom), self._crank / crank_size)
        return Panel(
            "positions", draw, self._scheme_scales(extent, size), weight=1.5, preferred_scale=preferred
        )

    def _path_gap(self) -> float:
        """Return the median distance from a position of the crank's pin to the nearest of another joint."""
        motion, pin = self.solved.numbered.motion, self.solved.linkage.driver.pin
        own = motion.plan_points[pin].z
        joints = self.bodies.hinges - set(self.solved.mechanism.links[FRAME].points)
        paths = (motion.points[name].z for name in joints)
        others = [at for path in paths if abs(path - own).max() > 1e-6 * self._crank for at in path.tolist()]
        gaps = [min((abs(at - other) for other in others), default=math.inf) for at in own.tolist()]
        return float(median(gaps)) or math.inf

    def _diagrams(self) -> Panel:
        graph = kinematic_diagrams(self.solved, self.words, self._sheet)
        panel = graph.panel("diagrams", self.words, *axis_lengths(self.solved, self._sheet))
        shortest_step = min(end - start for start, end in pairwise(self.solved.drawn_chords.x.tolist()))
        usual = graph.span.length / (_TIME_AXIS * self.zoom)
        return replace(panel, weight=2, preferred_scale=min(usual, shortest_step / _CHORD_STEP))

    def _outline(self, links: tuple[int, ...]) -> list[complex]:
        """Return the points of these links, and their special points, at the working position."""
        motion = self.working.motion
        special = [complex(motion.plan_points[step.point].z[0]) for step in special_steps(motion, links)]
        return link_points(self.bodies, motion, links) + special

    def _swept_box(self, names: Iterable[str]) -> Box:
        paths = [complex(z) for name in names for z in self.solved.fine.motion.points[name].z[::4]]
        return Box.around(paths + self._outline(tuple(self.solved.mechanism.links)))

    def _swept_size(self, names: Iterable[str]) -> float:
        """Return the height in metres of a sheet-shaped box round the linkage and these points' paths."""
        box = self._swept_box(names)
        return max(box.width / _SHEET_ASPECT, box.height) or self.solved.mechanism.size

    def _scheme_scales(self, extent: float, size: _Size) -> tuple[float, ...]:
        """Return a scheme's scales. A linkage with a short crank is drawn larger, to keep the crank clear."""
        least_crank, upper_limit, too_small = 17, max(125, size.least) * self.zoom, 85 * min(self.zoom, 1)
        least = clamp(least_crank * extent / self._crank, size.least * self.zoom, upper_limit)
        scales = _scales(extent, least, size.most * self.zoom, GOST_SCALES)
        return scales[1:] if len(scales) > 1 and extent / scales[0] < too_small else scales

    def _scheme(self) -> Panel:
        draw = partial(scheme, self.solved, self.bodies, words=self.words)
        points = self.working.motion.points
        gap = _median_gap([complex(points[name].z[0]) for name in self.bodies.hinges] or [0j])
        crank_size, gap_size = 24, 28  # enough for the symbols and names at the hinges
        whole_size = _SCHEME.preferred * self.zoom
        extent = self._swept_size(self.bodies.hinges)  # the scheme has no path of a free end
        preferred = min(self._crank / crank_size, gap / gap_size, extent / whole_size)
        if cylinder := self.bodies.cylinder:
            preferred = min(preferred, max(cylinder.working / _CLEAR_CYLINDER, preferred / 2))
        weight = 3 if self.zoom <= 1 else 1
        return Panel(
            "scheme", draw, self._scheme_scales(extent, _SCHEME), weight=weight, preferred_scale=preferred
        )

    def _draw_loaded_scheme(self, stroke_loads: Sequence[int], scale: float) -> Figure:
        def add_loads(figure: Figure) -> None:
            given_loads(figure, self.working, self.bodies, scale, self.words)
            figure.notes += true_motion_notes(self.solved.mechanism, self.words)

        def add_diagrams(figure: Figure) -> None:
            for number in stroke_loads:
                stroke_diagram(figure, self.solved, number, scale, self.words)

        return scheme(
            self.solved, self.bodies, scale, self.words, bool(stroke_loads), add_loads, add_diagrams
        )

    def _loaded_scheme(self, stroke_loads: Sequence[int]) -> Panel:
        draw = partial(self._draw_loaded_scheme, stroke_loads)
        panel = self._scheme()
        return replace(panel, draw=draw, weight=1.0, scales=self._beside_positions(panel))

    def _beside_positions(self, panel: Panel) -> tuple[float, ...]:
        """Return a scheme's scales for a set whose plan of positions shows the linkage too.

        There the scheme may be a step smaller, if its crank stays clear.
        """
        smaller = _step_smaller(panel)
        is_clear = self.solved.linkage.driver.slides or self._crank / smaller >= _CLEAR_CRANK
        return (smaller, *panel.scales) if is_clear else tuple(panel.scales)

    def _structure(self) -> Panel:
        def draw(scale: float) -> Figure:
            structure, cell = self.solved.linkage.structure, _STRUCTURE_CELL / scale
            return structure_figure(self.bodies, self.working.motion, structure, cell, self.words)

        scales = (1.0, 0.8, 0.6, 0.5) if self.zoom > 1 else (1.0, 0.8, 0.6)
        return Panel("structure", draw, scales, weight=0.4, page_break_penalty=1.5)

    def _pin_vector(self, motion: Motion, quantity: Quantity) -> float:
        """Return the greatest speed or acceleration of the crank's pin.

        A sliding driver may have no acceleration, so there the fastest point stands for the pin.
        """
        if self.solved.linkage.driver.slides:
            sizes = [abs(getattr(point, quantity)).tolist() for point in motion.plan_points.values()]
            return float(median(map(max, zip(*sizes, strict=True))))
        return float(abs(getattr(motion.plan_points[self.solved.linkage.driver.pin], quantity)).max())

    def _leading_vector(self, quantity: Quantity) -> float:
        """Return the vector that sets the scale of a working position's plan.

        The construction is at a sliding driver's pin, so a far end that moves much faster counts for less.
        """
        motion, driver = self.working.motion, self.solved.linkage.driver
        greatest = self._pin_vector(motion, quantity)
        if not driver.slides:
            return greatest
        pin = float(abs(getattr(motion.plan_points[driver.pin], quantity)).max())
        own = min(pin, abs(float(motion.rate[0]))) if quantity == "v" else pin
        return max(own, (_FAR_END if self.zoom > 1 else _FAR_END_ON_SMALL_PAPER) * greatest)

    def _plan_scales(self, quantity: Quantity) -> tuple[float, ...]:
        """Return the scales that draw the pin's vector 50 to 150 mm long, if the plan then fits the sheet."""
        motion = self.working.motion
        extent = _extent(vertices(self.bodies, motion, 0, quantity))
        most = min(215 * self.zoom, _LARGEST_PLAN)
        usual = round_scales(self._leading_vector(quantity), *CRANK_VECTOR)
        fitting = tuple(scale for scale in usual if extent / scale <= most)
        size_per_group, groups = 32, min(len(self.solved.linkage.structure.groups), 2)
        least = float(size_per_group * groups)
        if quantity == "a" and any(stage.special for stage in motion.stages):  # a triad has twice the terms
            least = most / 1.7
        legible = tuple(scale for scale in fitting if extent / scale >= least)
        return legible or fitting[-1:] or round_scales(extent, shortest=110, longest=most)

    def _plans(self) -> list[Panel]:
        """Return the plans of the working position side by side, but none that is only a pole."""
        mechanism, motion = self.solved.mechanism, self.working.motion
        plans = [self._plan(quantity) for quantity in PLAN_NAMES if has_plan(mechanism, motion, quantity)]
        return [replace(panel, beside=index > 0) for index, panel in enumerate(plans)]

    def _plan(self, quantity: Quantity) -> Panel:
        key = PLAN_NAMES[quantity]
        title = self.words(f"linkage.title.{key}")
        draw = partial(
            plan, self.bodies, self.working.motion, 0, quantity, title=title, words=self.words, detailed=True
        )
        penalty = 0.4 if quantity == "a" else 0.1
        scales, pin = self._plan_scales(quantity), self._leading_vector(quantity)
        gap = _median_gap(vertices(self.bodies, self.working.motion, 0, quantity))
        gap_size, least_pin, most_pin = 16, 60 * max(self.zoom, 1), 75 * self.zoom
        # Close points call for a long vector.
        preferred = clamp(gap / gap_size, pin / max(most_pin, least_pin), pin / least_pin)
        return Panel(
            key,
            draw,
            scales,
            weight=1.5,
            page_break_penalty=penalty,
            preferred_scale=preferred,
            vector=self._pin_vector(self.working.motion, quantity),
            draw_narrow=partial(draw, narrow=True),
        )

    def _plan_row(
        self, quantity: Quantity, indices: Sequence[int], preferred_pin: float, most: float
    ) -> list[Panel]:
        """Return the plans of several positions at one scale. `most` bounds a typical plan as it grows."""
        key, motion = PLAN_NAMES[quantity], self.solved.numbered.motion
        if not has_plan(self.solved.mechanism, motion, quantity):
            return []
        extents = {k: _extent(vertices(self.bodies, motion, k, quantity)) for k in indices}
        pin = self._pin_vector(motion, quantity)
        if self.solved.mechanism.drive.rates_found:  # a position may be at rest, or not be passed at all
            passed = self.solved.passes(self.solved.cycle.numbering.angles)
            extents = {k: extent for k, extent in extents.items() if passed[k] and extent > _NO_PLAN * pin}
            if not extents:
                return []
        first, *others = round_scales(pin, *CRANK_VECTOR)
        typical = median(extents.values())
        scales = (first, *(scale for scale in others if typical / scale <= most * self.zoom))
        draw_plan = partial(plan, self.bodies, motion, words=self.words, detailed=True, small=quantity == "v")
        largest = min(215 * self.zoom, _LARGEST_PLAN)
        panels = []
        for k, extent in extents.items():
            number = self.solved.cycle.positions[k].name
            draw = partial(draw_plan, k, quantity, title=self.words(f"linkage.title.{key}_at", number=number))
            panel = Panel(
                f"{key}-{number}", draw, scales, key, preferred_scale=pin / preferred_pin, vector=pin
            )
            if extent / first > largest:  # as near a position where the linkage locks
                panel = replace(panel, scales=round_scales(extent, largest / 2, largest), family="")
            panels.append(panel)
        return panels

    def _load_graphs(self, numbers: Sequence[int]) -> list[Panel]:
        firsts = dict.fromkeys(alike_cylinders(self.solved, number)[0] for number in numbers)
        graphs = {f"load-{number}": load_graph(self.solved, number, self.words) for number in firsts}
        least, most = 70, 150 * self.zoom
        # Graphs by crank angle share a scale; one by travel has an abscissa of its own.
        families = {key: "load" if graph.abscissa.unit == "degree" else "" for key, graph in graphs.items()}
        panels = [graph.panel(key, self.words, least, most, families[key]) for key, graph in graphs.items()]
        for index, (number, graph) in enumerate(zip(firsts, graphs.values(), strict=True)):
            if self._loads[number].indicator and self.zoom > 1:
                preferred = graph.span.length / (_INDICATOR_STROKE * self.zoom)
                panels[index] = replace(panels[index], preferred_scale=preferred)
        strokes = strokes_table(self.solved, self.words)
        return [*panels, self._table("strokes", strokes)] if strokes else panels

    def _tables(self) -> list[Panel]:
        tables = working_tables(self.working, self.words)
        return [self._table(key, table, after="acceleration") for key, table in tables.items()]

    def _table(self, key: str, table: Table, after: str = "") -> Panel:
        return self._with_signs(results_panel(key, table, "VELOCITY_TABLE", self.zoom, after))

    def _with_signs(self, panel: Panel) -> Panel:
        """Give the rule of signs to a table of angular rates or moments, so that it stands on that sheet."""
        if isinstance(panel, TablePanel) and is_signed(panel.table, self.words):
            return panel.with_notes(self.words("kinematics.note.signs"))
        return panel
