"""The flywheel by Mertsalov's method and by Wittenbauer's, and its trial."""

from dataclasses import replace

from planplot.note.document import Block, Calculation, Equation
from planplot.note.formula import Formula, atan, var
from planplot.subjects.dynamics.chapters.context import DynamicsNote
from planplot.subjects.dynamics.figures.flywheel import energy_graph, energy_mass_graph, tangent_angles
from planplot.subjects.dynamics.solve.flywheel import Flywheel

_NOTICEABLE = 2.0  # per cent between the two methods


def flywheel_section(note: DynamicsNote) -> list[Block]:
    dynamics = note.dynamics
    flywheel = dynamics.flywheel
    if flywheel is None:
        return []
    blocks: list[Block] = [note.heading("flywheel", 1), note.heading("parts"), note.text("parts")]
    if dynamics.drive:
        crank = note.term("crank_inertia", dynamics.reduction.crank_inertia, "kg*m2")
        blocks += [
            note.text("present"),
            Calculation(note["present"], crank + note["rotor_inertia"] + note["reducer_inertia"]),
        ]
    else:
        blocks.append(note.text("crank_only", present=note.stated("present")))
    return [
        *blocks,
        *_mertsalov(note, flywheel),
        *_wittenbauer(note, flywheel),
        note.heading("trial"),
        *_comparison(note, flywheel),
        *_choice(note),
        *note.table("flywheel"),
    ]


def _inertia_for(note: DynamicsNote, energy: Formula) -> Formula:
    return energy / (note["allowed"] * note["speed"] ** 2)


def _mertsalov(note: DynamicsNote, flywheel: Flywheel) -> list[Block]:
    words = note.words
    factor = energy_graph(note.dynamics, words).factors(note.scale("energy"))[1]
    segment = var("ab", flywheel.energy_swing / factor, "mm", words("dynamics.name.segment"))
    estimate = note.term("estimate", flywheel.first_estimate, "kg*m2")
    inertia_a, inertia_b = flywheel.inertia_at_extremes
    at_a, at_b = var("I_a", inertia_a, "kg*m2"), var("I_b", inertia_b, "kg*m2")
    links = note.variable("link_energy")
    return [
        note.heading("mertsalov"),
        note.text("link_energy"),
        Equation((links, note.variable("varying_inertia") * note["speed"] ** 2 / 2)),
        Equation((note.variable("wheel_energy"), note.variable("surplus") - links)),
        *note.figure("extremes", "energy"),
        note.text("estimate"),
        Calculation(estimate, _inertia_for(note, segment * var("μ_T", factor))),
        note.text("correction"),
        Calculation(note["mertsalov"], estimate - (at_a + at_b) / 2 - note["present"]),
    ]


def _wittenbauer(note: DynamicsNote, flywheel: Flywheel) -> list[Block]:
    words = note.words
    [grid] = energy_mass_graph(note.dynamics, flywheel, words).grids(note.scale("energy-mass"))
    mu_inertia, mu_energy = var("μ_I", grid.mu_x), var("μ_T", grid.mu_y)
    upper, lower = flywheel.intercepts
    segment = var("kl", (upper - lower) / grid.mu_y, "mm", words("dynamics.name.intercept_segment"))
    speed, half = note["speed"], note["allowed"] / 2
    angle_max, angle_min = tangent_angles(flywheel, grid)
    mean_slope = mu_inertia / (2 * mu_energy) * speed**2
    return [
        note.heading("wittenbauer"),
        *note.figure("energy_mass", "energy-mass"),
        note.text("tangents"),
        Calculation(var("ψ_max", angle_max, "deg"), atan(mean_slope * (1 + half) ** 2)),
        Calculation(var("ψ_min", angle_min, "deg"), atan(mean_slope * (1 - half) ** 2)),
        note.text("intercepts"),
        Calculation(note["wittenbauer"], _inertia_for(note, segment * mu_energy) - note["present"]),
    ]


def _comparison(note: DynamicsNote, flywheel: Flywheel) -> list[Block]:
    if not flywheel.inertia:
        return [note.text("no_flywheel")]
    first, second = note["mertsalov"], note["wittenbauer"]
    blocks: list[Block] = [
        note.text("difference"),
        Calculation(replace(note["difference"], decimals=2), abs(first - second) / second * 100),
    ]
    if flywheel.difference > _NOTICEABLE:
        blocks.append(note.text("rough"))
    if note.dynamics.flywheel_trial:
        blocks.append(note.text("trial", found=note.stated("trial"), allowed=note.stated("allowed")))
    both = note.stated("mertsalov", "wittenbauer", "difference")
    return [*blocks, note.conclusion("methods", results=both)]


def _choice(note: DynamicsNote) -> list[Block]:
    drive, inertia = note.dynamics.drive, note.dynamics.flywheel_inertia
    allowed, chosen = note.stated("allowed"), note.stated("flywheel")
    blocks: list[Block] = [note.text("refinement")] if drive else []
    if not inertia:
        conclusion = note.conclusion("no_flywheel", allowed=allowed)
        return [*blocks, note.text("none_fitted"), conclusion]
    blocks.append(note.text("refined" if drive else "chosen_flywheel", chosen=chosen))
    if drive and drive.ratio > 1:
        fast = note.term("fast_flywheel", inertia / drive.ratio**2, "kg*m2")
        blocks += [note.text("fast_shaft"), Calculation(fast, note["flywheel"] / note["ratio"] ** 2)]
    return [*blocks, note.conclusion("flywheel", allowed=allowed, chosen=chosen)]
