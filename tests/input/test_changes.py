"""--set, --flip, --mirror and --reverse, and the files that `new` saves them in."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import planplot
from planplot.input.edits import Changes
from planplot.input.schema import key_comments
from planplot.input.source import catalogue_ids, open_source, source_from_text
from planplot.input.starter import starter_text
from planplot.project import file_schema
from planplot.subjects.linkage.solve.analysis import Analysis
from planplot.text.wording import LANGUAGES, Words
from tests.support.commands import DATA, refused, solved
from tests.support.commands import planplot as command
from tests.support.linkages import linkage_from, random_text

SHAPER = DATA / "shaper.toml"
BY_ANGLE = "diagram = [[10, 1], [100, 0.2], [100, 0.7], [250, 0]]\nphase = 25\n"
BY_TRAVEL = "travel = { out = [[0, 1], [1, 0.3]], back = [[0, 0.1], [1, 0]] }\n"


def assert_mirror_images(text, steps):
    """Crank steps in the sense of rotation from the working position give reflected motion and moments."""
    found = []
    for mirror in (False, True):
        linkage = linkage_from(text, changes=Changes(mirror=mirror))
        angles = linkage.mechanism.drive.angle + linkage.driver.forward * np.array(steps)
        found.append(Analysis(linkage, angles))
    original, image = found
    for name, point in original.motion.points.items():
        other = image.motion.points[name]
        for before, after in ((point.z, other.z), (point.v, other.v), (point.a, other.a)):
            assert after == pytest.approx(-before.conj(), rel=1e-6, abs=1e-6), name
    assert image.statics.balancing_moment == pytest.approx(
        -original.statics.balancing_moment, rel=1e-6, abs=1e-6
    )


@settings(max_examples=25)
@given(st.integers(0, 10_000), st.booleans())
def test_mirror_of_random_linkages(seed, wild):
    assert_mirror_images(random_text(seed, wild=wild), [0])


@pytest.mark.parametrize("zero", ["", "zero = 70", 'zero = "dead"'])
@pytest.mark.parametrize("diagram", [BY_ANGLE, BY_TRAVEL], ids=["angle", "travel"])
@pytest.mark.parametrize("file", ["shaper", "rocker"])
def test_mirror_carries_load_diagrams_and_the_datum(file, diagram, zero):
    text = (DATA / f"{file}.toml").read_text("utf-8").replace("[drive]", f"[drive]\n{zero}") + diagram
    assert_mirror_images(text, np.arange(1, 360, 17))


@pytest.mark.parametrize("name", [SHAPER, "rivne-3-7"])
def test_reverse_keeps_the_position_and_turns_the_velocities(name):
    forward, backward = (
        solved(name, *option)["positions"][0]["points"]["D"] for option in ([], ["--reverse"])
    )
    assert backward["position"] == pytest.approx(forward["position"])
    assert backward["velocity"] == pytest.approx([-part for part in forward["velocity"]])


def test_reverse_counts_from_the_datum_the_other_way():
    pin = solved("railway-example", "--reverse")["positions"][0]["points"]["A"]["position"]
    assert pin == pytest.approx([-0.018, 0.036 * 3**0.5 / 2])


def test_flip_takes_the_other_assembly():
    points = solved(SHAPER, "--flip", "d")["positions"][0]["points"]
    assert points["D"]["position"][0] > points["B"]["position"][0]


def test_set_reaches_given_names_and_any_key():
    options = [
        "--set",
        "L_OA=50,5",
        "--set",
        "drive.rpm=−30",
        "--set",
        "frame.C=[0, -200]",
        "--set",
        "load.1.force=0",
    ]
    [position] = solved(SHAPER, *options)["positions"]
    assert np.hypot(*position["points"]["A"]["velocity"]) == pytest.approx(0.0505 * np.pi)
    lever = np.subtract(position["points"]["B"]["position"], [0, -0.2])
    assert np.hypot(*lever) == pytest.approx(5.5 * 0.0505)
    assert position["reduced_load_moment"] == 0


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        ([SHAPER, "--set", "l_AO=5"], "Did you mean l_OA?"),
        ([SHAPER, "--set", "l_OA"], "not NAME=VALUE"),
        ([SHAPER, "--set", "l_OA=9**9**9"], "too large"),
        ([SHAPER, "--set", "l_OA=nan"], "not a finite number"),
        ([SHAPER, "--set", "l_OA=1\nx=2"], "not a value"),
        ([SHAPER, "--set", "link.9.mass=1"], 'no table "9"'),
        ([SHAPER, "--set", "link.3.mas=1"], "Did you mean mass?"),
        ([SHAPER, "--set", "load.force=1"], "load.1.force"),
        ([SHAPER, "--flip", "Q"], 'no point "Q"'),
        (["vinnytsia-9", "--mirror"], "--mirror does not apply"),
        (["vinnytsia-9", "--flip", "B"], "--flip does not apply"),
    ],
)
def test_refusal(arguments, said):
    assert said in refused("solve", *arguments)


def test_new_saves_the_outcome_and_the_same_options_undo_it(tmp_path):
    options = ["--flip", "D", "--mirror", "--reverse"]
    path = tmp_path / "моє.toml"
    assert command("new", path, "--from", "rivne-6-1", "--set", "y=170", "--mirror").status == 0
    assert solved(path)["positions"] == solved("rivne-6-1", "--set", "y=170", "--mirror")["positions"]
    assert command("new", path, "--from", "rivne-3-7", *options, "--force").status == 0
    assert solved(path) == solved("rivne-3-7", *options)
    assert solved(path, *options) == solved("rivne-3-7")
    assert 'unit = "mm"  # The unit of every length' in path.read_text("utf-8")


@pytest.mark.parametrize(
    "name", [name for name in catalogue_ids() if name.count("-") == 1 or name.endswith("-3")]
)
def test_a_new_file_says_all_that_its_source_says(name):
    source = open_source(name)
    text = starter_text(source, (), file_schema(), Words("uk"))
    saved = source_from_text(text)
    assert (saved.given, saved.credit("en")) == (source.given, source.credit("en"))
    assert saved.remarks(Words("ru")) == source.remarks(Words("ru"))
    comments = [line.partition("# ")[2] for line in source.text.partition("[about]")[0].splitlines()]
    assert all(comment in text for comment in comments)
    assert starter_text(saved, (), file_schema(), Words("uk")) == text
    assert starter_text(saved, (), file_schema(), Words("en")).count("#") == text.count("#")


@pytest.mark.parametrize(
    ("source", "language", "lines"),
    [
        (
            "rivne-3-7",
            "en",
            ["# From rivne-3-7.", "m3 = 38  # kg", 'mass = "m3"  # The link\'s mass (kg)', 'mass = "m5"'],
        ),
        ("rivne-3-7", "uk", ["# Зразок: rivne-3-7.", 'mass = "m3"  # Маса ланки (кг)']),
        ("vinnytsia-9", "en", ["pitch = 6  # Pitch of the thread (mm)", "screw_weight = 8              # N"]),
        ("vinnytsia-9", "ru", ["# Вес винта (Н)\nscrew_weight = 8              # N"]),
    ],
)
def test_new_comments_any_work_in_the_terminals_language(tmp_path, source, language, lines):
    assert command("--lang", language, "new", tmp_path / "a.toml", "--from", source).status == 0
    text = "\n" + (tmp_path / "a.toml").read_text("utf-8")
    assert [line for line in lines if f"\n{line}\n" not in text] == []
    assert ("planplot show" in text) == (source == "rivne-3-7")


@pytest.mark.parametrize("language", LANGUAGES)
def test_every_comment_of_new_is_one_short_line(language):
    comments = key_comments(file_schema(), Words(language), "mm")
    prose = {path: text.partition('("')[0] for path, text in comments.items()}  # keywords are never cut
    assert {path: text for path, text in prose.items() if len(text) > 120 or "\n" in text} == {}


def test_new_from_a_file_with_an_unusual_layout(tmp_path):
    text = SHAPER.read_text("utf-8").replace('[assembly]\nB = "up"\nD = "left"', "")
    text = text.replace(
        "[given]\nl_OA = 85\n", 'assembly = { B = "up", D = "left" }\ngiven.l_OA = 85,5\ngiven.'
    )
    (tmp_path / "old.toml").write_text(text, "utf-16")
    options = ["--set", "l_OA=80", "--flip", "D", "--mirror"]
    assert command("new", tmp_path / "new.toml", "--from", tmp_path / "old.toml", *options).status == 0
    assert planplot.results(tmp_path / "new.toml") == solved(SHAPER, *options)


def test_new_never_overwrites_unasked(tmp_path):
    path = tmp_path / "mine.toml"
    path.write_text("my work")
    assert "--force" in refused("new", path, "--from", "rivne-3-7")
    assert path.read_text() == "my work"


def test_new_saves_a_faulty_source_to_be_mended_but_not_a_spoilt_one(tmp_path):
    ran = command("new", tmp_path / "a.toml", "--from", "voronezh-5-7")
    assert (ran.status, "cannot be built" in ran.err) == (0, True)
    assert "l_CE = 1.7" in (tmp_path / "a.toml").read_text("utf-8")
    assert "does not close" in refused("new", tmp_path / "b.toml", "--from", "rivne-3-7", "--set", "l_CD=1")
    assert not (tmp_path / "b.toml").exists()


def test_set_adds_the_tables_that_the_file_lacks():
    changes = Changes({"machine.reducer.ratio": "16", "machine.reducer.efficiency": "0,9"})
    assert open_source(SHAPER, changes).root.raw("machine") == {"reducer": {"ratio": 16, "efficiency": 0.9}}
    assert "Did you mean machine?" in refused("solve", SHAPER, "--set", "machin.fluctuation=0.1")
