"""Which figures the sheets of a machine's dynamics hold, in what order, and how large each may be."""

from dataclasses import replace

from planplot.drawing.figure import Panel, Part
from planplot.drawing.graphs.graph import Graph
from planplot.drawing.table import table_panel
from planplot.subjects.dynamics.figures import graphs
from planplot.subjects.dynamics.figures.drive_scheme import drive_scheme
from planplot.subjects.dynamics.figures.flywheel import energy_graph, energy_mass_graph
from planplot.subjects.dynamics.figures.hodographs import hodograph_panels
from planplot.subjects.dynamics.solve.machine import Dynamics
from planplot.subjects.dynamics.tables import dynamics_tables
from planplot.text.wording import Words

_OVER_TURN = (120.0, 260.0)  # the least and the greatest length of a graph over a turn, mm
_INTEGRATION = {"A2": 150.0, "A1": 240.0}  # the least for the chords, where there is room for more


class DynamicsSheets:
    def __init__(self, dynamics: Dynamics, sheet: str, words: Words) -> None:
        self.dynamics, self.sheet, self.words = dynamics, sheet, words
        self.tables = dynamics_tables(dynamics, words)

    def parts(self) -> list[Part]:
        return [
            Part(self.words.plain("dynamics.part.design"), self._design()),
            Part(self.words.plain("dynamics.part.motion"), self._motion()),
        ]

    def _design(self) -> list[Panel]:
        dynamics, words = self.dynamics, self.words
        scheme = drive_scheme(dynamics, words)
        shortest, longest = _OVER_TURN
        panels = [
            Panel("drive-scheme", lambda _: scheme),
            *self._over_turn("reduced-inertia", graphs.inertia_graph(dynamics, words)),
            *self._table("reduction"),
            graphs.work_graph(dynamics, words).panel(
                "work", words, _INTEGRATION.get(self.sheet, shortest), longest
            ),
        ]
        if dynamics.drive:
            title = words(
                "dynamics.figure.bare_start" if dynamics.flywheel_inertia else "dynamics.figure.start"
            )
            start = graphs.start_graph(title, dynamics, dynamics.bare.start, dynamics.mean_law, words)
            panels += [
                graphs.motor_graph(dynamics.drive, words).panel("motor", words, 90, 165),
                *self._table("drive"),
                start.panel("start", words, 90, 190),
            ]
        if dynamics.flywheel_inertia and dynamics.bare.steady:
            bare = graphs.steady_graph(
                words("dynamics.figure.bare_steady"), dynamics, dynamics.bare.steady, words
            )
            panels += [bare.panel("bare-steady", words, 120, 160)]
        panels += self._over_turn("energy", energy_graph(dynamics, words))
        if dynamics.flywheel:
            graph = energy_mass_graph(dynamics, dynamics.flywheel, words)
            panels.append(replace(graph.panel("energy-mass", words, 100, 260), weight=3))
        return [*panels, *self._table("energy"), *self._table("flywheel")]

    def _motion(self) -> list[Panel]:
        dynamics, words, panels = self.dynamics, self.words, list[Panel]()
        if dynamics.flywheel_inertia and dynamics.fitted.start:
            start = graphs.start_graph(
                words("dynamics.figure.fitted_start"), dynamics, dynamics.fitted.start, None, words
            )
            panels.append(start.panel("fitted-start", words, 90, 220))
        steady = graphs.steady_graph(words("dynamics.figure.steady"), dynamics, dynamics.steady, words)
        return [
            *panels,
            *self._over_turn("steady", steady, "motion"),
            *self._table("motion"),
            *self._over_turn("output", graphs.output_graph(dynamics, words), "motion"),
            *self._over_turn("balancing-moment", graphs.balancing_graph(dynamics, words), "motion"),
            *hodograph_panels(dynamics, words),
            *self._table("forces"),
        ]

    def _over_turn(self, key: str, graph: Graph | None, family: str = "") -> list[Panel]:
        return [graph.panel(key, self.words, *_OVER_TURN, family)] if graph else []

    def _table(self, key: str) -> list[Panel]:
        return (
            [table_panel(f"dynamics-{key}", self.tables[key], "FORCES_TABLE")] if key in self.tables else []
        )
