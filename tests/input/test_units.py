"""The table of units, against pint."""

import pytest

from planplot.input import schema
from planplot.input.headings import unit_of
from planplot.input.units import USUAL, meanings, unit_named
from planplot.project import file_schema
from planplot.text.wording import LANGUAGES, Words

# The spellings of each unit, by its name in pint.
SPELLINGS = {
    "m": "m|м|м.|метрах|metres",
    "dm": "dm|дм",
    "cm": "cm|см|cм|сантиметри",
    "mm": "mm|мм|ММ|миллиметры",
    "um": "мкм|µm",
    "inch": "in|дюйми",
    "kg": "kg|кг|kг",
    "g": "g|г|гр.",
    "tonne": "t|т|тонни",
    "s": "s|с|c|сек",
    "ms": "ms|мс",
    "minute": "min|хв|мин",
    "radian": "rad|рад|рад.",
    "degree": "deg|°|º|град|градуси",
    "turn": "rev|об",
    "rpm": "rpm|r/min|ход/хв|об/хв|об./мин.|хв⁻¹|мин-1|1/min|min^-1",
    "turn/s": "об/с|rev/s|Гц|rps",
    "radian/s": "rad/s|рад/с|с⁻¹|1/c",
    "radian/s**2": "рад/с²|с-2|1/s^2",
    "m/s**2": "м/с²|m/s2",
    "N": "N|Н|H",
    "daN": "даН",
    "kN": "kN|кН|кH|КН",
    "MN": "MN|МН",
    "kgf": "kgf|кгс|kp",
    "gf": "гс",
    "force_metric_ton": "тс|tf",
    "N*m": "N*m|Nm|Н·м|Нм|Н.м|Н м|Дж",
    "N*mm": "Н·мм|Nmm",
    "kN*m": "кНм|kN·m|kJ",
    "kgf*m": "кгс·м|кгсм",
    "Pa": "Pa|Па|Н/м²",
    "kPa": "кПа",
    "MPa": "MPa|МПа|мпа|Н/мм2",
    "GPa": "ГПа",
    "N/cm**2": "Н/см²",
    "bar": "bar|бар",
    "at": "ат|кгс/см²",
    "atm": "атм",
    "psi": "psi",
    "kg*m**2": "kg*m^2|кг·м²|кгм2|кг.м2",
    "kg*cm**2": "кг·см²",
    "kgf*m*s**2": "кгс·м·с²",
    "kg/m": "кг/м",
    "W": "Вт",
    "kW": "kW|кВт",
    "metric_horsepower": "л.с.|к. с.",
    "percent": "%",
}


def test_every_spelling_has_the_size_and_dimension_that_pint_gives():
    registry = pytest.importorskip("pint").UnitRegistry()
    for name, spellings in SPELLINGS.items():
        base = registry.Quantity(1, name).to_base_units()
        powers = dict(base.unit_items())
        dimension = tuple(powers.get(unit, 0) for unit in ("meter", "kilogram", "second", "radian"))
        for spelling in spellings.split("|"):
            assert meanings(spelling), spelling
            assert meanings(spelling)[0].dimension == dimension, spelling
            assert meanings(spelling)[0].size == pytest.approx(base.magnitude, rel=1e-12), spelling


@pytest.mark.parametrize("text", ["фунт", "mN", "мПа", "кгсм2", "10³ Н", "100 Н", "м/", "м22", "12", "lb"])
def test_an_unknown_or_doubtful_unit_has_no_meaning(text):
    assert meanings(text) == ()


def test_every_unit_of_the_schema_is_usual_and_is_read_as_we_print_it():
    numbers = [schema.form_of(key, schema.Number) for _, key in schema.all_keys(file_schema())]
    assert {number.unit for number in numbers if number} <= {*USUAL, schema.LENGTH}
    for language in LANGUAGES:
        for name in filter(None, USUAL):
            assert meanings(Words(language).unit(name))[0].equals(unit_named(name))


@pytest.mark.parametrize(
    ("note", "unit"),
    [
        ("(кН)", "кН"),
        ("кН (сила опору)", "кН"),
        ("сила опору в кН", "кН"),
        ("(довжина кривошипа OA)", ""),
        ("—", ""),
        *((note, note) for note in ("тис. Н", "Н, тис.", "сила в фунтах", "pound force", "кН (Н)")),
    ],
)
def test_the_text_after_a_name(note, unit):
    assert unit_of(note.replace("—", "-")) == unit
