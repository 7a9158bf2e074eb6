"""A file as people save and type it gives the clean file's mechanism."""

import tomllib

import pytest

from planplot.errors import InputError
from planplot.input.lenient_toml import parse
from planplot.input.section import Section
from planplot.input.source import open_source, source_from_text
from planplot.resources import TEMPLATES, VARIANTS
from tests.support.commands import DATA
from tests.support.linkages import mechanism_of

TITLE = "Кулісний механізм; ґанок її"
CLEAN = (DATA / "shaper.toml").read_text("utf-8").replace("Shaper", TITLE)


def read(source):
    mechanism = mechanism_of(source)
    source.root.refuse_unread()
    return source.title("uk"), mechanism


def saved(tmp_path, content):
    path = tmp_path / "мій файл.toml"
    path.write_bytes(content)
    return path


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1251"]
)
def test_encodings_and_line_ends(tmp_path, encoding, ending):
    path = saved(tmp_path, CLEAN.replace("\n", ending).encode(encoding))
    assert read(open_source(path)) == read(source_from_text(CLEAN))


@pytest.mark.parametrize(
    "content",
    [
        'format = 1\ntitle = "Кулисный механизм"'.encode("koi8-r"),
        'format = 1\ntitle = "Кулисный механизм"'.encode("cp866"),
        'format = 1\ntitle = "Stoßmaschine für Müller"'.encode("cp1252"),
        'format = 1\ntitle = "Кулисный механизм'.encode() + b'\xff"',
    ],
)
def test_other_code_pages_are_not_guessed(tmp_path, content):
    with pytest.raises(InputError, match=r"line 2: .*UTF-8"):
        open_source(saved(tmp_path, content))


@pytest.mark.parametrize(
    ("clean", "typed"),
    [
        ("inertia = 0.9", "inertia = 0,9"),
        ("inertia = 0.9", "inertia=0,9 # кг·м²"),
        ("inertia = 0.9", 'inertia = "0,9"'),
        ("inertia = 0.9", "inertia = .9"),
        ("inertia = 0.9", "  Inertia\u00a0=\t0.9  "),
        ("force = 5500", "force = 5 500"),
        ("B = 0, D = 150", "B = 0,0, D = 150,0"),
        ("B = 0, D = 150", "B = 0,D = 150"),
        ("B = 0, D = 150", "В = 0; d = 150"),
        ("C = [0, -290]", "С = [0, −290]"),
        ("C = [0, -290]", "C = [0,0; -290,0]"),
        ("C = [0, -290]", "C = [0, -290,0]"),
        ("C = [0, -290]", "C = [0,00, –290,00]"),
        ("[0, 180]", "[0,180]"),
        ("O = [0, 0]", "о = [0, 0]"),
        ('B = "up"', "в = “Up”"),
        ('D = "left"', "D = « left »"),
        ('D = "left"', "D = left"),
        ('"5.5 * l_OA"', "5,5 * l_ОА"),
        ('"against-motion"', "'Against motion'"),
        ('point = "D"', 'point = " d "'),
        ('unit = "mm"', 'Unit = "мм"'),
        ("centre", "center"),
        ("[link.3]", "[ Link . 3 ]"),
        ("[[load]]", "[load]"),
        (f'"{TITLE}"', f"„{TITLE}“"),
    ],
)
def test_slips_with_one_reading(clean, typed):
    assert clean in CLEAN
    assert read(source_from_text(CLEAN.replace(clean, typed))) == read(source_from_text(CLEAN))


@pytest.mark.parametrize(
    ("clean", "typed", "said"),
    [
        (
            "force = 5500",
            "force = 5,500",
            "load 1.force: the comma in 5,500 may mark a fraction or thousands",
        ),
        ("[0, 180]", "[0,180,5]", "write fractions with a point"),
        ("inertia = 0.9", "inertai = 0.9", "link.3.inertai: this key is not known. Did you mean inertia?"),
        ("slides = { on = 3 }", "slide = { on = 3 }", "Did you mean slides?"),
        ("[assembly]", "[asembly]", "Did you mean assembly?"),
        ("rpm = -90", "rmp = -90", "Is rmp a slip for rpm?"),
        ("mass = 48", "mass = 48\nMass = 50", "given twice"),
        ("mass = 48", "mass = 48\nmass = 50", 'line 31: "mass = 50" repeats a key'),
        ("mass = 48", "mass 48", 'line 30: "mass 48" is not valid TOML'),
        ("mass = 48", "mass = 48 kg", "without units"),
        ("mass = 48", "mass = " + "9" * 5000, "too many digits"),
        ("mass = 48", "mass = " + "[" * 5000, "nested more than"),
        ("mass = 48", "a." * 5000 + "a = 1", "nested more than"),
        ("mass = 48", "mass = " + '\\"""' * 200_000, "line 30"),
        ("mass = 48", "mass = [" + "1," * 50_000 + "]", "more values than the limit"),
        ("mass = 48", "".join(f"m{k} = 1\n" for k in range(1000)), "the limit is 1000"),
        ("{ on = 3 }", "{ on = 3", "leaves a brace open"),
        ('"against-motion"', '"against"', 'not a number or one of "against-motion"'),
        ('unit = "mm"', 'unit = "cm"', 'not one of "mm", "m"'),
        ('unit = "mm"', "", "unit is missing"),
        ("format = 1", "format = 2", "reads format 1"),
        ("l_OA = 85", "l_OA = nan", "given.l_OA: nan is not a finite number"),
        ("l_OA = 85", 'l_OA = "l_CB"', "defined by itself"),
        ("l_OA = 85", "l_OA = 85\nl_ОА = 90", "letters that look alike"),
    ],
    ids=lambda text: text[:20],
)
def test_refusals_name_the_cause(clean, typed, said):
    with pytest.raises(InputError) as refusal:
        read(source_from_text(CLEAN.replace(clean, typed)))
    assert said in str(refusal.value)


def test_a_list_of_unknown_length_is_not_guessed():
    table = Section(parse("a = [1,5, 2,5]\nb = [1,5; 2,5]\nc = [1,5,2,5]\nd = [[0,1], [30, 0,8]]").data)
    with pytest.raises(InputError, match="may be decimal"):
        table.numbers("a")
    assert table.numbers("b") == (1.5, 2.5)
    assert table.numbers("c") == (1, 5, 2, 5)
    assert table.rows("d") == ((0, 1), (30, 0.8))


def test_mending_one_line_leaves_the_others_alone():
    for path in [*VARIANTS.glob("*/0[1-3].toml"), *TEMPLATES.glob("wording/uk/*.toml")]:
        text = path.read_text("utf-8")
        assert parse("slip = 0,5\n" + text).data == {"slip": 0.5} | tomllib.loads(text), path


@pytest.mark.parametrize(
    ("content", "said"),
    [
        (b"", "empty"),
        (b"#" * 1_000_001, "limit of 1 MB"),
        (b"PK\x03\x04", "not plain text"),
        (b"a\0\0b", "not a text"),
    ],
    ids=["empty", "huge", "docx", "binary"],
)
def test_files_that_are_no_mechanism(tmp_path, content, said):
    with pytest.raises(InputError, match=f"мій файл.toml: .*{said}"):
        open_source(saved(tmp_path, content))
