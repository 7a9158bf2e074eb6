from itertools import combinations

import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st

from planplot.drawing.frame import (
    SheetDetails,
    TitleBlock,
    cell_texts,
    frame_cells,
    frame_lines,
    inside_frame,
    reserved_boxes,
)
from planplot.drawing.lettering import extent
from planplot.text.rich import plain
from planplot.text.wording import LANGUAGES, Words

BLOCK = TitleBlock(
    "Механізм поперечно-стругального верстата",
    "Константинопольський",
    "Щербак",
    "МБ-21",
    "Національний університет водного господарства",
    "ТММ.03.07.000",
    "18.12.26",
)


def values(**details):
    return {cell.key: cell for cell in frame_cells("A3", "1", BLOCK, Words("uk"), SheetDetails(**details))}


@pytest.mark.parametrize(
    ("size", "right", "top"), [("A1", 836, 589), ("A2", 589, 415), ("A3", 415, 292), ("A4", 205, 292)]
)
def test_frame_and_title_block_stand_where_the_standard_puts_them(size, right, top):
    assert inside_frame(size) == (20, 5, right, top)
    assert reserved_boxes(size) == ((right - 185, 5, right, 60), (20, top - 14, 90, top))


def test_text_pages_have_lower_blocks_and_no_turned_designation():
    assert reserved_boxes("A4", "2") == ((20, 5, 205, 45),)
    assert reserved_boxes("A4", "2a") == ((20, 5, 205, 20),)
    assert (len(frame_lines("A4", "")), frame_cells("A4", "", BLOCK, Words("uk"), SheetDetails())) == (4, [])


def test_values_go_into_their_columns():
    cells = values(number=2, total=3)
    assert (cells["author"].text, cells["author"].box) == ("Константинопольський", (247, 30, 270, 35))
    assert (cells["title"].text, cells["title"].box) == (BLOCK.title, (295, 20, 365, 45))
    assert (cells["number"].text, cells["count"].text) == ("2", "")
    assert values(number=1, total=3)["count"].text == "3"
    assert cells["organisation"].text.splitlines() == [BLOCK.institution, BLOCK.group]


def test_column_1_has_the_names_and_the_variant_and_column_3_only_the_material():
    block = TitleBlock("Press", variant="Task 3, variant 7")
    cells = [cell for cell in frame_cells("A3", "1", block, Words("en"), SheetDetails("Forces")) if cell.text]
    column_1, column_3 = shapely.box(295, 20, 365, 45), shapely.box(295, 5, 365, 20)
    texts = [cell.text for cell in cells if column_1.covers(shapely.box(*cell.box))]
    assert texts == ["Press", "Forces\nTask 3, variant 7"]
    assert not any(column_3.covers(shapely.box(*cell.box)) for cell in cells)
    assert values(material="Сталь 45")["material"].box == column_3.bounds


def test_a_drawing_on_one_sheet_has_no_sheet_number():
    assert values()["number"].text == ""


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize("form", ["1", "2", "2a"])
def test_lettering_crosses_no_line_and_no_other_lettering(form, language):
    cells = frame_cells("A4", form, BLOCK, Words(language), SheetDetails("Силовий розрахунок", "", 12, 34))
    boxes = [shapely.box(*extent(text)) for cell in cells for text in cell_texts(cell)]
    lines = shapely.MultiLineString(
        [[(p.real, p.imag) for p in (r.start, r.end)] for r in frame_lines("A4", form)]
    )
    assert not any(lines.intersects(box) for box in boxes)
    assert not any(first.intersects(second) for first, second in combinations(boxes, 2))


@given(st.lists(st.text("ШщіjW.-", min_size=1, max_size=25), min_size=1, max_size=20).map(" ".join))
def test_any_name_stays_whole_legible_and_inside_its_cell(name):
    for cell in frame_cells("A3", "1", TitleBlock(*[name] * 7), Words("uk"), SheetDetails(name)):
        texts = cell_texts(cell)
        assert " ".join(plain(text.content) for text in texts).split() == cell.text.split()
        assert all(text.size >= 2.5 for text in texts)
        assert all(shapely.box(*cell.box).contains(shapely.box(*extent(text))) for text in texts)


@pytest.mark.parametrize("word", ["с", "со"])
def test_a_title_is_narrowed_evenly_and_leaves_no_preposition_hanging(word):
    title = f"Шестизвенный механизм {word} коромыслом и вертикальным ползуном"
    [cell] = [
        each
        for each in frame_cells("A3", "1", TitleBlock(title), Words("ru"), SheetDetails())
        if each.text == title
    ]
    texts = cell_texts(cell)
    assert plain(texts[1].content).startswith(f"{word} ")
    assert len({text.narrow for text in texts}) == 1
