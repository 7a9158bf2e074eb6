"""The quantities of the three works on balancing, as they are named and tabulated."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from planplot.drawing.quantities import Named, quantity_table, trials_table
from planplot.subjects.balancing.model import Mass
from planplot.subjects.balancing.solve import BalancedDisc, BalancedRotor, FoundUnbalance
from planplot.text.rich import Inline, Rich, Symbol, Table, rich, sym
from planplot.text.wording import Words

FOUR_PLACES = ("α", "−α", "180° − α", "180° + α")


class Units(NamedTuple):
    """Grams for a laboratory's masses and kilograms for heavier ones, with millimetres."""

    factor: float  # from kilograms
    mass: str

    @classmethod
    def of(cls, masses: Iterable[Mass]) -> "Units":
        return cls(1.0, "kg") if max((mass.mass for mass in masses), default=0) >= 1 else cls(1000.0, "g")

    @property
    def static_unit(self) -> str:
        return f"{self.mass}*mm"

    @property
    def dynamic_unit(self) -> str:
        return f"{self.mass}*mm2"

    def static(self, mass: Mass) -> complex:
        return mass.unbalance * self.factor * 1000

    def dynamic(self, mass: Mass) -> complex:
        return self.static(mass) * mass.position * 1000


def product_name(index: str, *, dynamic: bool = False, vector: bool = False) -> Rich:
    """`m r` or `m r l` with their indices; plane II's arm is the whole length."""
    arm = [Symbol("l", "" if index == "II" else index)] if dynamic else []
    return rich(Symbol("m", index), Symbol("r", index, bar=vector), *arm)


def numbered(masses: Iterable[Mass]) -> dict[str, Mass]:
    return {str(number): mass for number, mass in enumerate(masses, 1)}


def counterweights(balanced: BalancedRotor) -> dict[str, Mass]:
    """In the order in which they are found."""
    return {plane: mass for plane, mass in (("II", balanced.second), ("I", balanced.first)) if mass}


def masses_table(
    title: Inline, first: Inline, masses: Mapping[str, Mass], units: Units, words: Words, *, columns: str
) -> Table:
    """`columns` picks among m, r, a(ngle), l, s(tatic) and d(ynamic)."""
    headings = {
        "m": words.heading(sym("m"), units.mass),
        "r": words.heading(sym("r"), "mm"),
        "a": words.heading(sym("α"), "degree"),
        "l": words.heading(sym("l"), "mm"),
        "s": words.heading(product_name(""), units.static_unit),
        "d": words.heading(product_name("", dynamic=True), units.dynamic_unit),
    }
    rows = []
    for name, mass in masses.items():
        static = abs(units.static(mass))
        values = (units.factor * mass.mass, 1000 * mass.radius, mass.angle, 1000 * mass.position)
        cells = dict(zip(headings, (*values, static, static * 1000 * mass.position), strict=True))
        rows.append([name, *(words.number(cells[column]) for column in columns)])
    return Table(title, [first, *(headings[column] for column in columns)], rows)


def rotor_tables(balanced: BalancedRotor, words: Words) -> dict[str, Table]:
    units, masses = Units.of(balanced.rotor.masses), numbered(balanced.rotor.masses)
    title, first = words("balancing.rotor.masses"), words("balancing.mass")
    tables = {"masses": masses_table(title, first, masses, units, words, columns="mralsd")}
    if found := dict(sorted(counterweights(balanced).items())):
        title, first = words("balancing.rotor.counterweights"), words("balancing.rotor.plane")
        tables["counterweights"] = masses_table(title, first, found, units, words, columns="mralsd")
    return tables


def rotor_remarks(balanced: BalancedRotor, words: Words) -> list[Inline]:
    return [
        words("balancing.rotor.none", plane=plane)
        for plane in ("I", "II")
        if plane not in counterweights(balanced)
    ]


def disc_results(balanced: BalancedDisc, words: Words) -> dict[str, Named]:
    disc, index, units = balanced.disc, words.plain("balancing.counterweight"), Units.of(balanced.disc.masses)
    rows: dict[str, tuple[Inline, float, str]] = {
        "diameter": ("D", 1000 * disc.diameter, "mm"),
        "weight": ("Q", disc.weight, "N"),
        "radius": (Symbol("r", index), 1000 * balanced.radius, "mm"),
    }
    if disc.trials:
        rows["trial_weight"] = (Symbol("Q", index), balanced.trial_counterweight, "N")
        rows["trial_eccentricity"] = ("e", 1000 * balanced.trial_eccentricity, "mm")
    if counterweight := balanced.counterweight:
        rows["unbalance"] = (product_name(index), abs(units.static(counterweight)), units.static_unit)
        rows["mass"] = (Symbol("m", index), units.factor * counterweight.mass, units.mass)
        rows["angle"] = (Symbol("α", index), counterweight.angle, "deg")
    if disc.masses:
        rows["eccentricity"] = ("e", 1000 * balanced.eccentricity, "mm")
    return {key: Named(words(f"balancing.disc.{key}"), *row) for key, row in rows.items()}


def disc_tables(balanced: BalancedDisc, words: Words) -> dict[str, Table]:
    disc, tables = balanced.disc, {}
    if disc.trials:
        columns = [
            (sym("D"), "mm", [1000 * trial.diameter for trial in disc.trials]),
            (sym("Q"), "N", [trial.weight for trial in disc.trials]),
            (
                Symbol("Q", words.plain("balancing.counterweight")),
                "N",
                [trial.counterweight for trial in disc.trials],
            ),
            (sym("e"), "mm", [1000 * eccentricity for eccentricity in balanced.trial_eccentricities]),
        ]
        tables["trials"] = trials_table(words("balancing.disc.trials"), columns, words)
    if disc.masses:
        title, first = words("balancing.rotor.masses"), words("balancing.mass")
        tables["masses"] = masses_table(
            title, first, numbered(disc.masses), Units.of(disc.masses), words, columns="mras"
        )
    return tables | {
        "results": quantity_table(words("laboratory.results"), disc_results(balanced, words).values(), words)
    }


def shitikov_results(found: FoundUnbalance, words: Words) -> dict[str, Named]:
    trial, units = found.runs.trial, Units.of([found.runs.trial])
    extra, index = words.plain("balancing.shitikov.trial_index"), words.plain("balancing.counterweight")
    rows: dict[str, tuple[Inline, float, str]] = {
        "trial_mass": (Symbol("m", extra), units.factor * trial.mass, units.mass),
        "trial_radius": (Symbol("r", extra), 1000 * trial.radius, "mm"),
        "trial_amplitude": (Symbol("A", extra), 1000 * found.trial_amplitude, "mm"),
        "sensitivity": ("μ", found.sensitivity / units.factor, f"mm/({units.static_unit})"),
        "unbalance": (product_name("1"), 1000 * units.factor * found.unbalance, units.static_unit),
        "mass": (Symbol("m", index), units.factor * found.mass, units.mass),
        "radius": (Symbol("r", index), 1000 * found.radius, "mm"),
        "angle": ("α", round(found.angle, 2), "deg"),
    }
    if found.residuals:
        rows["best"] = (Symbol("α", index), round(found.angles[found.best], 2), "deg")
        rows["share"] = ("δ", round(100 * found.residual_share, 2), "%")
    return {key: Named(words(f"balancing.shitikov.{key}"), *row) for key, row in rows.items()}


def _checks_table(found: FoundUnbalance, words: Words) -> Table:
    header: list[Inline] = [
        words("balancing.shitikov.place"),
        words.heading(words("balancing.shitikov.angle_heading"), "degree"),
    ]
    rows = [[place, words.fixed(angle, 1)] for place, angle in zip(FOUR_PLACES, found.angles, strict=True)]
    if not found.residuals:
        return Table(words("balancing.shitikov.angles"), header, rows)
    header += [words.heading(words(key), "mm") for key in ("balancing.shitikov.residual", "laboratory.mean")]
    for row, readings, mean in zip(rows, found.runs.residuals, found.residuals, strict=True):
        row += ["; ".join(words.number(1000 * value, 3) for value in readings), words.number(1000 * mean, 3)]
    return Table(words("balancing.shitikov.checks"), header, rows)


def shitikov_tables(found: FoundUnbalance, words: Words) -> dict[str, Table]:
    columns = [
        (sym(f"A_{number}"), "mm", [1000 * value for value in readings])
        for number, readings in enumerate(found.runs.amplitudes, 1)
    ]
    return {
        "amplitudes": trials_table(words("balancing.shitikov.amplitudes"), columns, words),
        "checks": _checks_table(found, words),
        "results": quantity_table(
            words("laboratory.results"), shitikov_results(found, words).values(), words
        ),
    }


def shitikov_remarks(found: FoundUnbalance, words: Words) -> list[Inline]:
    return [words("balancing.shitikov.poor")] if found.residuals and found.residual_share > 0.5 else []
