"""The linkage chapters: their arithmetic, and their agreement with the sheets."""

import re

import pytest

from planplot.drawing.primitives import Line
from planplot.input.source import catalogue_ids, source_from_text
from planplot.note.document import Calculation, Conclusion, Heading, Picture, System
from planplot.note.formula import Known, quantities
from planplot.note.outline import whole_note
from planplot.note.pages import PageFigure, Prose, SymbolDefinition, Title
from planplot.project import Project, open_project
from planplot.text.rich import plain
from planplot.text.wording import LANGUAGES
from tests.support.linkages import KINDS, example, random_text
from tests.support.notes import check_steps

TASKS = [name for name in catalogue_ids() if re.fullmatch(r"(rivne|railway|voronezh)-\d+-3", name)]
FOREIGN = {"uk": "[ыэъё]", "ru": "[іїєґ]", "en": "[а-яіїєґ]"}


def work_of(text, **options):
    return Project(source_from_text(text), options)


def chapters(work):
    return work.chapters(work.layout, work.words)


def steps(work):
    return {plain(block.result.symbol): block for block in chapters(work) if isinstance(block, Calculation)}


def assert_sound(work, least):
    """The numbers give the results, the language is unmixed, and each figure is legible and referred to."""
    assert check_steps(chapters(work), work.words) >= least
    elements = whole_note(work, work.layout, work.title_block, work.words).elements
    last = max(k for k, element in enumerate(elements) if isinstance(element, Title))
    text = " ".join(
        plain(each.text) for each in elements[:last] if isinstance(each, Prose | SymbolDefinition | Title)
    )
    assert not re.search(FOREIGN[work.words.language] + r"|[{}$]|\bnan\b", text.lower())
    for plate in (element for element in elements if isinstance(element, PageFigure)):
        number = re.escape(plain(plate.caption).split()[1])
        assert re.search(rf"(?i)(рисун\w+|figure)\s{number}(?!\.?\d)", text), plate.caption
        assert plate.width / plate.box.width > 0.6, plate.caption


def test_there_are_34_tasks():
    assert len(TASKS) == 34


@pytest.mark.parametrize(("number", "name"), list(enumerate(TASKS)))
def test_every_task(number, name):
    assert_sound(
        open_project(name, {"lang": LANGUAGES[number % 3], "sheet": "A3" if number % 8 else "A1"}), 30
    )


@pytest.mark.parametrize("wild", [False, True])
@pytest.mark.parametrize(("seed", "kind"), list(enumerate(KINDS)))
def test_every_kind_of_dyad(seed, kind, wild):
    kinds = ("RRR", kind) if wild else (kind,)
    assert_sound(work_of(random_text(seed, kinds, wild), lang=LANGUAGES[seed % 3]), 15)


@pytest.mark.parametrize(
    "change",
    [
        pytest.param(lambda text: re.sub(r"(?m)^rpm = .*", "omega = 0", text), id="at rest"),
        pytest.param(
            lambda text: re.sub(r"rpm = .*\nepsilon = .*", "omega = 0\nepsilon = -40", text), id="starting"
        ),
        pytest.param(lambda text: re.sub(r"(?m)^(mass|weight|inertia) = .*", "", text), id="massless"),
        pytest.param(
            lambda text: re.sub(r"(?ms)^(mass|weight|inertia) = .*?$|^\[\[load.*", "", text), id="idle"
        ),
        pytest.param(lambda text: text.replace("gravity = 9.81", "gravity = 0"), id="lying flat"),
    ],
)
def test_what_vanishes_is_told_soundly(change):
    text = example("shaper")
    assert change(text) != text
    assert_sound(work_of(change(text)), 15)


def test_a_load_that_dwarfs_the_weights_leaves_their_reduced_moment():
    found = steps(work_of(example("shaper").replace("force = 5500", "force = 5.5e9"), lang="en"))
    assert "G_3" in [plain(leaf.symbol) for leaf in quantities(found["M_red"].formula)]


def test_a_dead_position():
    assert_sound(open_project("railway-2-3", {"angle": 0}), 20)


def test_a_group_of_class_three():
    assert_sound(work_of(example("triad"), lang="ru"), 80)


def test_a_crank_alone():
    text = 'format = 1\nunit = "m"\n[frame]\nO = [0, 0]\n[drive]\nlink = 1\nangle = 20\nomega = 3\n'
    assert_sound(work_of(text + "[link.1]\npoints = { O = 0, A = 0.2 }\nmass = 2\n"), 8)


@pytest.mark.parametrize("sheet", ["A3", "A1"])
def test_a_ruler_on_the_sheet_confirms_the_segments(sheet):
    work = open_project("rivne-example", {"sheet": sheet, "lang": "en"})
    measured = 0
    for name, step in steps(work).items():
        key = {"v": "velocity", "a": "acceleration", "R": "polygon"}.get(name.partition("_")[0])
        drawings = [each for name, each in work.layout.drawings.items() if key and name.startswith(key)]
        lines = [
            abs(item.end - item.start) for each in drawings for item in each.body if isinstance(item, Line)
        ]
        for segment in quantities(step.formula) if key else ():
            if (
                segment.unit == "mm"
                and segment.value > 2
                and not re.match(r"h|\[[A-Z]+\]", plain(segment.symbol))
            ):
                assert min(abs(length - segment.value) for length in lines) < 1e-6, segment
                measured += 1
    assert measured > 20


def test_the_results_are_those_that_solve_prints():
    work = work_of(example("shaper"), lang="en")
    found, position = steps(work), work.results()["positions"][0]
    assert found["v_B"].result.value == pytest.approx(abs(complex(*position["points"]["B"]["velocity"])))
    assert found["ε_3"].result.value == pytest.approx(abs(position["links"]["3"]["epsilon"]))
    assert found["M_b"].result.value == pytest.approx(abs(position["balancing_moment"]["lever"]))
    assert found["I_red"].result.value == pytest.approx(position["reduced_inertia"])


def test_vector_equations_mark_what_is_known():
    blocks = chapters(work_of(example("shaper"), lang="en"))
    slot = next(
        block for block in blocks if isinstance(block, System) and block.key.startswith("acceleration")
    )
    terms = [term for equation in slot.equations for _, term in equation.sides[1].terms]
    assert all(isinstance(term, Known) for term in terms)
    marks = {plain(term.term.symbol): term.lines for term in terms}
    assert marks == {"a_A": 2, "a_A3A^k": 2, "a_A3A^r": 1, "a_C": 2, "a_A3C^n": 2, "a_A3C^τ": 1}


def test_the_sections_come_in_the_order_of_the_work():
    blocks = chapters(open_project("rivne-example", {"lang": "en", "sheet": "A1"}))
    titles = " | ".join(plain(each.text) for each in blocks if isinstance(each, Heading) and each.level == 1)
    order = "gear Structur Positions Velocity Acceleration Angular Loads Force lever Reduction cycle"
    assert re.search(".*".join(order.split()), titles)
    assert {"positions", "diagrams", "lever"} <= {each.key for each in blocks if isinstance(each, Picture)}
    assert sum(isinstance(each, Conclusion) for each in blocks) >= 6
