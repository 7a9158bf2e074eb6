"""Which figures the sheets of a machine's dynamics hold, in what order, and how large each may be."""

from planplot.figures import dynamics_graphs as graphs
from planplot.figures.drive_scheme import drive_scheme
from planplot.figures.dynamics_tables import dynamics_tables
from planplot.figures.flywheel import energy_graph, energy_mass_graph
from planplot.figures.graph import Graph
from planplot.figures.hodographs import hodograph_panels
from planplot.sheet.figure import Panel, Part
from planplot.sheet.table import table_panel
from planplot.solve.dynamics import Dynamics
from planplot.wording import Words

_ROOM = {"A4": 1.0, "A3": 1.3, "A2": 1.6, "A1": 2.0}  # how much longer than on A4 a graph may be


class DynamicsSheets:
    def __init__(self, dynamics: Dynamics, sheet: str, words: Words) -> None:
        self.dynamics, self.room, self.words = dynamics, _ROOM[sheet], words
        self.tables = dynamics_tables(dynamics, words)

    def parts(self) -> list[Part]:
        return [
            Part(self.words.plain("dynamics.part.design"), self._design()),
            Part(self.words.plain("dynamics.part.motion"), self._motion()),
        ]

    def _design(self) -> list[Panel]:
        dynamics, words = self.dynamics, self.words
        scheme = drive_scheme(dynamics, words)
        panels = [
            *self._over_turn("reduced-inertia", graphs.inertia_graph(dynamics, words), "design"),
            *self._over_turn("work", graphs.work_graph(dynamics, words), "design"),
            *self._table("reduction"),
            Panel("drive-scheme", lambda _: scheme),
        ]
        if dynamics.drive:
            title = words(
                "dynamics.figure.bare_start" if dynamics.flywheel_inertia else "dynamics.figure.start"
            )
            start = graphs.start_graph(title, dynamics, dynamics.bare.start, dynamics.mean_law, words)
            panels += [
                graphs.motor_graph(dynamics.drive, words).panel("motor", words, 70, 90 * self.room),
                *self._table("drive"),
                start.panel("start", words, 90, 130 * self.room),
            ]
        if dynamics.flywheel_inertia and dynamics.bare.steady:
            bare = graphs.steady_graph(
                words("dynamics.figure.bare_steady"), dynamics, dynamics.bare.steady, words
            )
            panels += self._over_turn("bare-steady", bare, "design")
        panels += self._over_turn("energy", energy_graph(dynamics, words), "design")
        if dynamics.flywheel:
            graph = energy_mass_graph(dynamics, dynamics.flywheel, words)
            panels.append(graph.panel("energy-mass", words, 90, 130 * self.room))
        return [*panels, *self._table("energy"), *self._table("flywheel")]

    def _motion(self) -> list[Panel]:
        dynamics, words, panels = self.dynamics, self.words, list[Panel]()
        if dynamics.flywheel_inertia and dynamics.fitted.start:
            start = graphs.start_graph(
                words("dynamics.figure.fitted_start"), dynamics, dynamics.fitted.start, None, words
            )
            panels.append(start.panel("fitted-start", words, 90, 130 * self.room))
        steady = graphs.steady_graph(words("dynamics.figure.steady"), dynamics, dynamics.steady, words)
        return [
            *panels,
            *self._over_turn("steady", steady, "motion"),
            *self._table("motion"),
            *self._over_turn("output", graphs.output_graph(dynamics, words), "motion"),
            *self._over_turn("balancing-moment", graphs.balancing_graph(dynamics, words), "motion"),
            *hodograph_panels(dynamics, self.room, words),
            *self._table("forces"),
        ]

    def _over_turn(self, key: str, graph: Graph | None, family: str) -> list[Panel]:
        return [graph.panel(key, self.words, 120, 130 * self.room, family)] if graph else []

    def _table(self, key: str) -> list[Panel]:
        return (
            [table_panel(f"dynamics-{key}", self.tables[key], "FORCES_TABLE")] if key in self.tables else []
        )
