"""Which figures the sheets of a machine's dynamics hold, in what order, and how large each may be."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from planplot.drawing.figure import Panel, Part
from planplot.drawing.table import table_panel
from planplot.subjects.dynamics.figures import graphs
from planplot.subjects.dynamics.figures.drive_scheme import drive_scheme
from planplot.subjects.dynamics.figures.flywheel import energy_graph, energy_mass_graph
from planplot.subjects.dynamics.figures.hodographs import hodograph_panels
from planplot.subjects.dynamics.solve.machine import Dynamics
from planplot.subjects.dynamics.tables import dynamics_tables
from planplot.text.wording import Words

_OVER_CYCLE = (120.0, 260.0)  # the least and the greatest length of a graph over a cycle, mm
_INTEGRATION = {"A2": 150.0, "A1": 240.0}  # the least for the chords, where there is room for more


def dynamics_parts(dynamics: Dynamics, size: str, words: Words) -> list[Part]:
    contents = dynamics_tables(dynamics, words)
    tables = {key: table_panel(f"dynamics-{key}", table, "FORCES_TABLE") for key, table in contents.items()}
    return [
        Part(words.plain("dynamics.part.design"), list(_design_panels(dynamics, tables, size, words))),
        Part(words.plain("dynamics.part.motion"), list(_motion_panels(dynamics, tables, words))),
    ]


def _design_panels(
    dynamics: Dynamics, tables: Mapping[str, Panel], size: str, words: Words
) -> Iterator[Panel]:
    scheme = drive_scheme(dynamics, words)
    shortest, longest = _OVER_CYCLE
    yield Panel("drive-scheme", lambda _: scheme)
    yield graphs.inertia_graph(dynamics, words).panel("reduced-inertia", words, *_OVER_CYCLE)
    yield tables["reduction"]
    yield graphs.work_graph(dynamics, words).panel("work", words, _INTEGRATION.get(size, shortest), longest)
    if dynamics.drive:
        yield graphs.motor_graph(dynamics.drive, words).panel("motor", words, 90, 165)
        yield tables["drive"]
        title = words("dynamics.figure.bare_start" if dynamics.flywheel_inertia else "dynamics.figure.start")
        graph = graphs.start_graph(title, dynamics, dynamics.no_flywheel.start, dynamics.mean_law, words)
        yield graph.panel("start", words, 90, 190)
    if dynamics.flywheel_inertia and dynamics.no_flywheel.steady:
        graph = graphs.steady_graph(
            words("dynamics.figure.bare_steady"), dynamics, dynamics.no_flywheel.steady, words
        )
        yield graph.panel("bare-steady", words, 120, 160)
    yield energy_graph(dynamics, words).panel("energy", words, *_OVER_CYCLE)
    if dynamics.flywheel:
        graph = energy_mass_graph(dynamics, dynamics.flywheel, words)
        yield replace(graph.panel("energy-mass", words, 100, 260), weight=3)
    yield from (tables[key] for key in ("energy", "flywheel") if key in tables)


def _motion_panels(dynamics: Dynamics, tables: Mapping[str, Panel], words: Words) -> Iterator[Panel]:
    if dynamics.flywheel_inertia and (start := dynamics.as_designed.start):
        graph = graphs.start_graph(words("dynamics.figure.fitted_start"), dynamics, start, None, words)
        yield graph.panel("fitted-start", words, 90, 220)
    graph = graphs.steady_graph(words("dynamics.figure.steady"), dynamics, dynamics.steady, words)
    yield graph.panel("steady", words, *_OVER_CYCLE, "motion")
    yield tables["motion"]
    if output := graphs.output_graph(dynamics, words):
        yield output.panel("output", words, *_OVER_CYCLE, "motion")
    yield graphs.balancing_graph(dynamics, words).panel("balancing-moment", words, *_OVER_CYCLE, "motion")
    yield from hodograph_panels(dynamics, words)
    yield tables["forces"]
