"""Laboratory work 3: the structure of a chain with no dimensions."""

import random
from itertools import combinations

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from shapely import LineString

from planplot.errors import InputError
from planplot.input.source import source_from_text
from planplot.project import Project, open_project
from planplot.subjects.structure.figures.placing import link_points, place_pairs
from planplot.text.wording import Words
from tests.support.chains import CHAINS, FOUR_BAR, chain_text
from tests.support.notes import check_steps


def analysed(text):
    return Project(source_from_text(text), {}).solved["chain"]


@pytest.mark.parametrize(
    ("name", "counted", "mobility", "formula"),
    [
        ("four-bar", 1, 1, "I(0, 1) → II(2, 3)"),
        ("compound", 1, 1, "I(0, 1) → II(2, 3) → II(4, 5)"),
        ("triad", 1, 1, "I(0, 1) → III(2, 3, 4, 5)"),
        ("contour", 1, 1, "I(0, 1) → IV(2, 3, 4, 5)"),
        ("four legs", 1, 1, "I(0, 1) → III(2, 3, 4, 5, 6, 7)"),
        ("parallel cranks", 0, 1, "I(0, 1) → II(2, 3)"),
        ("roller", 2, 1, "I(0, 1) → II(3, 4)"),
        ("five-bar", 2, 2, "I(0, 1) + I(0, 4) → II(2, 3)"),
        ("loose", 2, 2, None),
        ("truss", 0, 0, None),
        ("wedges", 1, 1, None),
        ("ball joints", 2, 1, None),
        ("arm", 6, 6, None),
    ],
)
def test_textbook_chains(name, counted, mobility, formula):
    found = analysed(CHAINS[name]).results()
    assert (found["counted_mobility"], found["mobility"], found.get("formula")) == (
        counted,
        mobility,
        formula,
    )


def test_details_of_textbook_chains():
    assert [group.kind for group in analysed(CHAINS["shaper"]).groups] == [3, 2]
    assert [group.kind for group in analysed(CHAINS["flat face"]).groups] == [5]
    assert analysed(CHAINS["planets"]).passive == (4,)
    assert [analysed(CHAINS[name]).class_and_order[1] for name in ("contour", "triad", "four legs")] == [
        2,
        3,
        4,
    ]
    assert [analysed(CHAINS[name]).redundant_constraints for name in ("four-bar", "shaper", "roller")] == [
        3,
        6,
        1,
    ]


def test_a_rigid_triangle_of_links_is_not_taken_for_a_triad():
    (group,) = analysed(chain_text("O 0 1, A 1 2, B 2 3, C 3 4, D 4 5, E 3 5, F 0 4")).groups
    assert (group.assur_class, group.order, group.is_triad) == (3, 2, False)


def test_the_driving_link_decides_the_class():
    assert analysed(CHAINS["triad"].replace("[chain]", "[chain]\ndrivers = 4")).class_and_order[0] == 2


def test_what_the_file_says_overrides_what_would_be_inferred():
    (group,) = analysed(CHAINS["parallel cranks"].replace("[chain]", "[chain]\npassive = [3]")).groups
    assert group.links == (2, 4)
    assert analysed(CHAINS["parallel cranks"].replace("[chain]", "[chain]\npassive = []")).mobility == 0
    assert analysed(CHAINS["roller"].replace("[chain]", "[chain]\nidle = []")).groups is None


def test_a_locked_part_does_not_make_up_for_a_loose_one():
    found = analysed(chain_text("O 0 1, A 1 2, B 2 3, C 3 4, D 0 4, E 1 5, F 0 5", "passive = []"))
    assert (found.mobility, found.groups) == (1, None)


# Links are counted from 0 within the group, and -1 stands for any link that is there already.
GROUPS = {
    (2, 2): [(-1, 0), (0, 1), (-1, 1)],
    (3, 3): [(-1, 0), (-1, 1), (-1, 2), (0, 3), (1, 3), (2, 3)],
    (4, 2): [(-1, 0), (-1, 3), (0, 1), (0, 2), (1, 3), (2, 3)],
    (4, 3): [(-1, 0), (-1, 1), (-1, 5), (0, 2), (1, 3), (2, 3), (3, 4), (4, 5), (2, 5)],
}


@settings(max_examples=40)
@given(st.lists(st.sampled_from(list(GROUPS)), min_size=1, max_size=4), st.integers(0, 10**6))
def test_groups_that_were_attached_are_found_whatever_the_numbering(kinds, seed):
    rng, pairs, size = random.Random(seed), [(0, 1)], 2
    for kind in kinds:
        pairs += [(rng.randrange(size) if a < 0 else size + a, size + b) for a, b in GROUPS[kind]]
        size += max(b for _, b in GROUPS[kind]) + 1
    numbers = [0, 1, *rng.sample(range(2, size), size - 2)]
    rng.shuffle(pairs)
    found = analysed(
        chain_text(", ".join(f"A{k} {numbers[a]} {numbers[b]}" for k, (a, b) in enumerate(pairs)))
    )
    assert sorted((group.assur_class, group.order) for group in found.groups) == sorted(kinds)


@pytest.mark.parametrize("name", ["shaper", "compound", "triad", "contour", "four legs", "parallel cranks"])
def test_no_links_cross_on_the_scheme(name):
    chain = analysed(CHAINS[name]).chain
    places = place_pairs(chain)
    sides = [
        LineString([(places[end].real, places[end].imag) for end in ends])
        for link in chain.moving_links
        for ends in combinations(link_points(chain, link), 2)
    ]
    assert not any(first.crosses(second) for first, second in combinations(sides, 2))
    assert min(abs(a - b) for a, b in combinations(places.values(), 2)) > 0.5


def test_rough_places_are_kept():
    places = place_pairs(
        analysed(chain_text("O 0 1 at=[0;0], A 1 2 at=[0;3], B 2 3, C 0 3 at=[6;0]").replace(";", ",")).chain
    )
    assert (places["C"] - places["O"]) / (places["A"] - places["O"]) == pytest.approx(-2j)


@pytest.mark.parametrize(("k", "name"), list(enumerate(CHAINS)))
def test_sheets_are_clean_and_the_report_adds_up(k, name, tmp_path):
    (tmp_path / "chain.toml").write_text(CHAINS[name], "utf-8")
    language = ("uk", "ru", "en")[k % 3]
    work = open_project(str(tmp_path / "chain.toml"), {"sheet": f"A{4 - k % 4}", "lang": language})
    assert not work.check().faults
    assert check_steps(work.chapters(work.layout, Words(language)), Words(language))


@pytest.mark.parametrize(
    ("pairs", "keys", "cause"),
    [
        ("A 1 2", "", "no link is joined to the frame"),
        ("O 0 1, A 2 3", "", "not joined to the frame"),
        ("O 0 1, A 1 1", "", "two different links"),
        ("O 0 1, A 0 1 sliding", "", "joined at O already"),
        ("O 0 1 2 sliding", "", "only a hinge"),
        ("O 0 1 flat=1", "", "flat names"),
        ("O 0 1 slidng", "", 'Did you mean "sliding"'),
        ("O 0 1 screw", "space = false", "plane chain cannot"),
        (FOUR_BAR, "drivers = [2]", "neither turns nor slides"),
        (FOUR_BAR, "drivers = [7]", "no moving link 7"),
        (FOUR_BAR, "idle = [2]", "no roller"),
        (FOUR_BAR, "passive = [1]", "named twice"),
    ],
)
def test_faulty_chains_are_refused(pairs, keys, cause):
    with pytest.raises(InputError, match=cause):
        analysed(chain_text(pairs, keys))


@pytest.mark.parametrize(
    ("language", "refusal", "remark"),
    [
        ("uk", "ланки 0 і 1 уже з’єднано парою O. Дві напрямні", "Ступінь рухомості дорівнює −1, тому"),
        ("ru", "звенья 0 и 1 уже соединены парой O. Две направляющие", "Степень подвижности равна −1,"),
    ],
)
def test_refusals_and_remarks_are_worded_in_the_users_language(language, refusal, remark):
    with pytest.raises(InputError) as caught:
        analysed(chain_text("O 0 1, A 0 1 sliding"))
    assert refusal in caught.value.worded(Words(language))
    truss = chain_text("O 0 1, A 1 2, B 0 2, C 1 3, D 0 3", "passive = []")
    said, _ = Project(source_from_text(truss), {}).remarks(Words(language))
    assert said.startswith(remark)
