"""A table's units are converted once, whatever the scheme converts by hand, or else refused."""

import math
import tomllib
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import planplot
from planplot.errors import InputError
from planplot.input.expressions import evaluate
from planplot.project import source_of
from tests.support.commands import planplot as run

G = 9.80665
KEYS = {
    "rpm": "drive.rpm",
    "omega": "drive.omega",
    "angle": "drive.angle",
    "length": "link.1.points.A",
    "mass": "link.1.mass",
    "weight": "link.1.weight",
    "inertia": "link.1.inertia",
    "force": "load.force",
    "moment": "load.moment",
    "pressure": "load.pressure",
    "efficiency": "machine.reducer.efficiency",
}


def key_value(folder, formulas, own, heading, cell):
    """The value that the first key gets. The file's other givens are r = 50 mm, m = 2 kg and k = 0.5."""
    lines = [f'{KEYS[key]} = "{text}"' for key, text in (line.split(" = ") for line in formulas.split("; "))]
    head = ["format = 1", 'unit = "mm"', 'link.2 = { points = { B = "r" }, mass = "m" }']
    givens = f'given = {{ x = {own}, r = 50, m = 2, k = 0.5, half = "x / 2" }}'
    (folder / "task.toml").write_text("\n".join([*head, givens, *lines]), "utf-8")
    (folder / "task.csv").write_text(f"Variant;{heading}\n1;{cell}\n", "utf-8")
    source = source_of(folder / "task.toml", {"variant": 1})
    return evaluate(formulas.split("; ")[0].split(" = ")[1], source.given)


@pytest.mark.parametrize(
    ("formulas", "own", "unit", "cell", "value"),
    [
        # The scheme converts nothing.
        ("force = x", 4, "kN", 4, 4000),
        ("moment = x * 0.1", 1000, "N", 2000, 200),
        ("moment = x * 0.1", 1000, "kN", 2, 200),
        ("force = x / 0.2", 100, "Н·м", 200, 1000),
        ("force = 0.5 * x", 4000, "kN", 4, 2000),
        ("force = 0.5 * x", 4, "kN", 4, 2000),
        ("force = half", 4000, "кН", 4, 2000),
        ("force = k * x", 1, "kN", 4, 2000),
        ("force = x * cos(60) + 100", 1, "kN", 4, 2100),
        ("force = sqrt(x**2 + 3000**2)", 1, "kN", 4, 5000),
        ("force = max(x, 100)", 1, "тс", 2, 2000 * G),
        ("force = x", 1, "кг", 100, 100 * G),
        ("force = 10 * x", 1000, "кгс", 100, 1000 * G),
        ("force = 50 * x", 4000, "kN", 4, 200_000),
        ("force = x * 9.81", 1, "т", 2, 19_620),
        ("mass = x / 9.81", 100, "кг", 10, 10 * G / 9.81),
        ("mass = x / 10", 1, "кг", 30, 3),
        ("mass = x", 1, "г", 500, 0.5),
        ("inertia = x", 1, "кг·см²", 300, 0.03),
        ("inertia = x", 1, "кгс·м·с²", 2, 2 * G),
        ("pressure = x", 800_000, "bar", 8, 800_000),
        ("pressure = 0.8 * x", 1, "кг/см²", 10, 80_000 * G),
        ("rpm = -x", 90, "об/с", 2, -120),
        ("rpm = x", 90, "rad/s", math.pi, 30),
        ("omega = x / 80", 150, "об/хв", 1500, 50 * math.pi / 80),
        ("omega = x", 1, "с⁻¹", 12, 12),
        ("angle = 90 + x / 2", 30, "рад", math.pi, 180),
        ("length = r * sin(x)", 30, "рад", math.pi / 6, 25),
        ("length = 4 * x", 50, "см", 5, 200),
        ("length = x", 50, "м.", 0.07, 70),
        ("angle = asin(x / r)", 1, "см", 2.5, 30),
        ("efficiency = x", 0.9, "%", 85, 0.85),
        ("force = m * x**2 * r / 1000", 10, "rpm", 300 / math.pi, 10),
        # The scheme converts by hand from the table's unit.
        ("force = x * 1000", 4000, "kN", 4, 4000),
        ("force = 500 * x", 4, "kN", 4, 2000),
        ("force = 50 * x", 4, "kN", 4, 200),
        ("force = 9.81 * x", 1, "кгс", 100, 981),
        ("force = 10 * x", 100, "кгс", 100, 1000),
        ("force = x * 9.81; mass = x", 1, "кг", 100, 981),
        ("mass = x", 1, "кгс", 5, 5),
        ("pressure = 0.8 * x * 1e6", 1, "МПа", 2, 1.6e6),
        ("pressure = x * 1e5", 1, "ат", 2, 2e5),
        ("rpm = x * 30 / pi", 1, "с-1", math.pi, 30),
        ("rpm = 9.55 * x", 1, "rad/s", 10, 95.5),
        ("rpm = 60 * x", 1, "1/с", 2, 120),
        ("omega = 2 * pi * x", 1, "1/с", 2, 4 * math.pi),
        ("omega = 0.105 * x", 1, "хв⁻¹", 100, 10.5),
        ("angle = x * 180 / pi", 1, "rad", math.pi, 180),
        ("efficiency = x / 100", 1, "%", 85, 0.85),
        ("inertia = m * (x / 1000)**2 / 12; length = x", 1, "mm", 600, 0.06),
        ("inertia = m * x**2 / 12e6; length = x", 1, "mm", 600, 0.06),
        ("moment = x * r", 4, "kN", 4, 200),
        ("force = x * pi * r**2 / 4", 1, "MPa", 2, 1250 * math.pi),
        ("force = x * 1e6 * 0.005", 1, "MPa", 2, 10_000),
        ("mass = 0.02 * x; length = x", 1, "mm", 100, 2),
        ("force = 200 * x", 10, "mm", 10, 2000),
        ("force = x * pi * 100**2 / 4", 0.8, "МПа", 2, 5000 * math.pi),
        ("inertia = x / 4", 1, "кгс·м²", 2, 0.5),
        ("rpm = x", 60, "дв. ход./мин", 40, 40),
        # The scheme converts by hand from another unit.
        ("force = x * pi * 80**2 / 4", 0.8, "бар", 5, 800 * math.pi),
        ("force = x * 800000", 0.005, "см²", 60, 4800),
        ("force = x * 1000", 4, "N", 4000, 4000),
        ("force = x * 1000", 4, "кгс", 400, 400 * G),
        ("pressure = x * 1e6", 0.8, "bar", 8, 800_000),
        ("rpm = x * 30 / pi", 10, "rpm", 90, 90),
        ("inertia = m * (x / 1000)**2 / 12; length = x", 1, "m", 0.6, 0.06),
        ("moment = x * r / 1000", 4, "kN", 4, 200),
    ],
)
def test_value(tmp_path, formulas, own, unit, cell, value):
    assert key_value(tmp_path, formulas, own, f"x, {unit}", cell) == pytest.approx(value, rel=1e-9)
    assert key_value(tmp_path, formulas, own, "x", f"{cell} {unit}") == pytest.approx(value, rel=1e-9)


@pytest.mark.parametrize(
    ("formulas", "own", "unit", "code"),
    [
        ("force = x", 4, "фунт", "unknown"),
        ("force = x", 4, "тис. Н", "unknown"),
        ("force = x", 4, "mm", "wrong_dimension"),
        ("force = 0.5 * x", 4, "MPa", "wrong_dimension"),
        ("force = x * 1000", 4, "кН·м", "wrong_dimension"),
        ("mass = x", 4, "N", "wrong_dimension"),
        ("rpm = x", 4, "deg", "wrong_dimension"),
        ("length = r * sin(x)", 4, "mm", "wrong_dimension"),
        ("length = x; angle = x", 4, "mm", "wrong_dimension"),
        ("rpm = x", 40, "с⁻¹", "two_meanings"),
        ("force = 50 * x", 0, "kN", "two_readings"),
        ("force = 500 * x", 4000, "kN", "two_readings"),
        ("length = 5 * x", 4, "cm", "two_readings"),
        ("force = x; weight = x * 1000", 4, "kN", "twice"),
        ("inertia = m * x**2 / 12; length = x", 4, "mm", "mixed"),
    ],
)
def test_refusal(tmp_path, formulas, own, unit, code):
    with pytest.raises(InputError) as refusal:
        key_value(tmp_path, formulas, own, f"x ({unit})", 4)
    assert refusal.value.code == f"conversion.{code}"
    assert all("x" in refusal.value.in_language(language) for language in ("uk", "ru"))


def test_a_pressure_and_an_area_are_converted_together(tmp_path):
    text = 'format = 1\nunit = "mm"\ngiven = { p = 8e5, A = 0.008 }\nload.force = "p * A"'
    (tmp_path / "task.toml").write_text(text, "utf-8")
    (tmp_path / "task.csv").write_text("Variant;p, бар;A, см2\n1;5;60\n", "utf-8")
    assert source_of(tmp_path / "task.toml", {"variant": 1}).given == pytest.approx({"p": 5e5, "A": 0.006})


PRESS = """format = 1
unit = "mm"
frame.O = [0, 0]
assembly.B = "right"
drive = { link = 1, angle = "phi", rpm = "n" }
link.1 = { points = { O = 0, A = "l" }, inertia = "J" }
link.2 = { points = { A = 0, B = "4 * l" }, mass = "m", inertia = "m * (4 * l / 1000)**2 / 12" }
link.3 = { points = { B = 0 }, slides = { on = 0 }, mass = "2 * m" }
load = [
  { link = 3, force = "0.5 * F", direction = "left" },
  { link = 3, pressure = "p * 1e6", bore = 100, direction = "left" },
]

[given]
l = 50
phi = 60
n = 90
m = 5
J = 0.1
F = 4000
p = 0.8
"""
# Each unit's size in the unit that the scheme expects.
SIZES = {
    "l": {"мм": 1, "см": 10, "м.": 1000, "in": 25.4},
    "phi": {"°": 1, "рад": 180 / math.pi, "об": 360},
    "n": {"хв⁻¹": 1, "об/с": 60, "rad/s": 30 / math.pi},
    "m": {"кг": 1, "г": 0.001, "т": 1000},
    "J": {"kg*m^2": 1, "кг·см²": 1e-4, "кгс·м·с²": G},
    "F": {"Н": 1, "kN": 1000, "кгс": G, "тс": 1000 * G, "кг": G},
    "p": {"МПа": 1, "Pa": 1e-6, "bar": 0.1, "Н/см²": 0.01, "ат": G / 100},
}


def saved(folder, table):
    (folder / "press.toml").write_text(PRESS, "utf-8")
    (folder / "press.csv").write_text(table, "utf-8")
    return folder / "press.toml"


@given(
    st.fixed_dictionaries({name: st.sampled_from(list(units)) for name, units in SIZES.items()}),
    st.floats(0.5, 2),
)
def test_a_table_in_any_unit_gives_the_same_results(tmp_path_factory, units, growth):
    values = {name: growth * value for name, value in tomllib.loads(PRESS)["given"].items()}
    rows = [f"{name};{unit};{values[name] / SIZES[name][unit]:.15e}" for name, unit in units.items()]
    scheme = saved(tmp_path_factory.mktemp("units"), "\n".join(["name;unit;1", *rows]))
    [found], [wanted] = (
        planplot.results(scheme, **how)["positions"] for how in ({"variant": 1}, {"set": values})
    )
    for key in ("angle", "balancing_moment", "reduced_inertia"):
        assert found[key] == pytest.approx(wanted[key], rel=1e-9)


def test_a_conversion_is_told_and_shown_with_its_unit(tmp_path):
    scheme = saved(tmp_path, "Variant;F, кН\n1;4,5\n")
    remark = "The table's F = 4.5\u00a0кН is converted to 4500\u00a0N."
    assert planplot.results(scheme, variant=1)["remarks"] == [remark]
    assert ["F", "N", "4500"] in [line.split() for line in run("list", scheme).out.splitlines()]
    run("new", tmp_path / "mine.toml", "--from", scheme, "--variant", 1)
    assert "F = 4500  # N\n" in (tmp_path / "mine.toml").read_text("utf-8")
    assert source_of(scheme, {"variant": 1, "set": {"F": "3000"}}).given["F"] == 3000


def test_blocks_in_other_units_are_converted_each_by_its_own(tmp_path):
    scheme = saved(tmp_path, "Variant;F, kN;l, cm\n1;4;5\nVariant;l, m;F, N\n2;0.06;3000\n")
    givens = [source_of(scheme, {"variant": variant}).given for variant in (1, 2)]
    assert [(given["F"], given["l"]) for given in givens] == [(4000, 50), (3000, 60)]


@pytest.mark.parametrize(
    "table",
    [
        "Розміри в см\nVariant;l\n1;5\n",
        "Variant;F\n1;4\nПримітка: сили задано в кН\n",
        "Variant;F\n1;4\n2;5 кН\n",
        "Variant;F\n1;4\nVariant;F, kN\n2;5\n",
    ],
)
def test_a_unit_that_may_apply_is_not_passed_over(tmp_path, table):
    with pytest.raises(InputError, match="may or may not apply"):
        planplot.results(saved(tmp_path, table), variant=1)


@pytest.mark.parametrize(
    "table",
    [
        "Сила опору, кН;F;4\n",
        "Variant;F\n;кН\n1;4\n",
        "Variant;F кН\n1;4\n",
        "кН;F;4\n",
        "F;Сила опору;кН;4\n",
    ],
)
def test_a_unit_is_found_wherever_it_stands(tmp_path, table):
    assert source_of(saved(tmp_path, table), {"variant": 1}).given["F"] == 4000


def test_millimetres_in_a_formula_for_an_si_key_are_refused_without_a_table():
    text = PRESS.replace("4 * l / 1000", "4 * l")
    with pytest.raises(InputError, match=r"link\.2\.inertia: .* lacks a factor of 1e-06"):
        planplot.results(planplot.Description(text))


def test_a_row_of_unknown_units_is_refused(tmp_path):
    with pytest.raises(InputError, match="not a known unit"):
        planplot.results(saved(tmp_path, "Variant;F;n\n;фунт сили;обертів за годину\n1;4;100\n"), variant=1)


CELLS = [
    "",
    "Variant",
    "N",
    "n",
    "F",
    "F, kN",
    "l (см)",
    "m",
    "кН",
    "unit",
    "1",
    "2",
    "0",
    "4,5",
    "3 т",
    "-",
    "1/0",
]
FORMULAS = st.recursive(
    st.sampled_from(["x", "r", "m", "k", "half", "0", "1000", "9.81", "1e-20", "pi"]),
    lambda inner: (
        st.builds("({} {} {})".format, inner, st.sampled_from(["+", "-", "*", "/", "**"]), inner)
        | st.builds("{}({})".format, st.sampled_from(["sqrt", "sin", "atan", "abs"]), inner)
    ),
    max_leaves=6,
)


@settings(max_examples=200)
@given(st.lists(st.lists(st.sampled_from(CELLS), min_size=1, max_size=5), min_size=1, max_size=5))
def test_any_table_is_read_or_refused(tmp_path_factory, rows):
    scheme = saved(tmp_path_factory.mktemp("table"), "\n".join(map(";".join, rows)))
    assert run("list", scheme).status in (0, 2)


@settings(max_examples=200)
@given(st.sampled_from(list(KEYS)), FORMULAS, st.sampled_from(["кг", "kN", "см", "1/s", "%", "рад"]))
def test_any_formula_is_converted_or_refused(tmp_path_factory, key, formula, unit):
    with suppress(InputError):
        assert math.isfinite(
            key_value(tmp_path_factory.mktemp("key"), f"{key} = {formula}", 4, f"x, {unit}", 4)
        )
