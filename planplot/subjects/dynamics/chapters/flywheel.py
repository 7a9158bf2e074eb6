"""The flywheel by Mertsalov's method and by Wittenbauer's, and its trial."""

from dataclasses import replace

from planplot.note.document import Block, Calculation, Conclusion, Equation
from planplot.note.formula import Formula, atan, var
from planplot.subjects.dynamics.chapters.context import Telling
from planplot.subjects.dynamics.figures.flywheel import energy_graph, energy_mass_graph, tangent_angles
from planplot.subjects.dynamics.solve.flywheel import Flywheel
from planplot.subjects.dynamics.tables import symbol

_NOTICEABLE = 2.0  # per cent between the two methods


def flywheel_section(telling: Telling) -> list[Block]:
    dynamics = telling.dynamics
    flywheel = dynamics.flywheel
    if flywheel is None:
        return []
    blocks: list[Block] = [telling.heading("flywheel", 1), telling.heading("parts"), telling.say("parts")]
    if dynamics.drive:
        crank = telling.term("crank_inertia", dynamics.reduction.crank_inertia, "kg*m2")
        blocks += [
            telling.say("present"),
            Calculation(telling["present"], crank + telling["rotor_inertia"] + telling["reducer_inertia"]),
        ]
    else:
        blocks.append(telling.say("crank_only", present=telling.stated("present")))
    return [
        *blocks,
        *_mertsalov(telling, flywheel),
        *_wittenbauer(telling, flywheel),
        telling.heading("trial"),
        *_comparison(telling, flywheel),
        *_choice(telling),
        *telling.table("flywheel"),
    ]


def _over_allowed(telling: Telling, energy: Formula) -> Formula:
    return energy / (telling["allowed"] * telling["speed"] ** 2)


def _mertsalov(telling: Telling, flywheel: Flywheel) -> list[Block]:
    words = telling.words
    factor = energy_graph(telling.dynamics, words).factors(telling.scale("energy"))[1]
    segment = var("ab", flywheel.energy_swing / factor, "mm", words("dynamics.name.segment"))
    estimate = telling.term("estimate", flywheel.first_estimate, "kg*m2")
    at_a, at_b = (
        var(f"I_{name}", value, "kg*m2")
        for name, value in zip("ab", flywheel.inertia_at_extremes, strict=True)
    )
    links, wheel, surplus, varying = (
        var(symbol(key, words)) for key in ("link_energy", "wheel_energy", "surplus", "varying_inertia")
    )
    return [
        telling.heading("mertsalov"),
        telling.say("link_energy"),
        Equation((links, varying * telling["speed"] ** 2 / 2)),
        Equation((wheel, surplus - links)),
        *telling.figure("extremes", "energy"),
        telling.say("estimate"),
        Calculation(estimate, _over_allowed(telling, segment * var("μ_T", factor))),
        telling.say("correction"),
        Calculation(telling["mertsalov"], estimate - (at_a + at_b) / 2 - telling["present"]),
    ]


def _wittenbauer(telling: Telling, flywheel: Flywheel) -> list[Block]:
    words = telling.words
    [grid] = energy_mass_graph(telling.dynamics, flywheel, words).grids(telling.scale("energy-mass"))
    mu_inertia, mu_energy = var("μ_I", grid.mu_x), var("μ_T", grid.mu_y)
    upper, lower = flywheel.intercepts
    segment = var("kl", (upper - lower) / grid.mu_y, "mm", words("dynamics.name.intercept_segment"))
    speed, half = telling["speed"], telling["allowed"] / 2
    tangents = zip(("max", "min"), tangent_angles(flywheel, grid), (1 + half, 1 - half), strict=True)
    return [
        telling.heading("wittenbauer"),
        *telling.figure("energy_mass", "energy-mass"),
        telling.say("tangents"),
        *(
            Calculation(
                var(f"ψ_{index}", angle, "deg"), atan(mu_inertia / (2 * mu_energy) * speed**2 * share**2)
            )
            for index, angle, share in tangents
        ),
        telling.say("intercepts"),
        Calculation(telling["wittenbauer"], _over_allowed(telling, segment * mu_energy) - telling["present"]),
    ]


def _comparison(telling: Telling, flywheel: Flywheel) -> list[Block]:
    if not flywheel.inertia:
        return [telling.say("no_flywheel")]
    first, second = telling["mertsalov"], telling["wittenbauer"]
    blocks: list[Block] = [
        telling.say("difference"),
        Calculation(replace(telling["difference"], decimals=2), abs(first - second) / second * 100),
    ]
    if flywheel.difference > _NOTICEABLE:
        blocks.append(telling.say("rough"))
    if telling.dynamics.flywheel_trial:
        blocks.append(telling.say("trial", found=telling.stated("trial"), allowed=telling.stated("allowed")))
    both = telling.stated("mertsalov", "wittenbauer", "difference")
    return [*blocks, Conclusion(telling.phrase("conclusion.methods", results=both))]


def _choice(telling: Telling) -> list[Block]:
    drive, inertia = telling.dynamics.drive, telling.dynamics.flywheel_inertia
    allowed, chosen = telling.stated("allowed"), telling.stated("flywheel")
    blocks: list[Block] = [telling.say("refinement")] if drive else []
    if not inertia:
        conclusion = Conclusion(telling.phrase("conclusion.no_flywheel", allowed=allowed))
        return [*blocks, telling.say("none_fitted"), conclusion]
    blocks.append(telling.say("refined" if drive else "chosen_flywheel", chosen=chosen))
    if drive and drive.ratio > 1:
        fast = telling.term("fast_flywheel", inertia / drive.ratio**2, "kg*m2")
        blocks += [telling.say("fast_shaft"), Calculation(fast, telling["flywheel"] / telling["ratio"] ** 2)]
    return [*blocks, Conclusion(telling.phrase("conclusion.flywheel", allowed=allowed, chosen=chosen))]
