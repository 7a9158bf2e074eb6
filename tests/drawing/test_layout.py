"""Scales, packing and tables, on made-up figures of every shape."""

from dataclasses import replace
from itertools import combinations, pairwise
from unittest.mock import patch

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from planplot.drawing.bounds import bounds
from planplot.drawing.check import check
from planplot.drawing.figure import Figure, Panel, Part
from planplot.drawing.layout.compose import compose, fit_panel
from planplot.drawing.layout.packing import Choice, Paper, clusters, pack
from planplot.drawing.layout.sheets import WorkingDrawing
from planplot.drawing.primitives import Line, Text
from planplot.drawing.table import table_panel
from planplot.errors import InputError
from planplot.text.rich import Table, plain
from planplot.text.wording import Words
from tests.support.panels import laid_out, numbers, plan_panel


def block(key, width, height, scales=(1.0,), family="", beside=False):
    """A bare figure of that size at the scale 1."""
    return Panel(
        key, lambda s: Figure("SCHEME", items=[Line(0j, complex(width, height) / s)]), scales, family, beside
    )


def keys(layout):
    return [[drawing.key for drawing in sheet.drawings] for sheet in layout.sheets]


@settings(max_examples=60)
@given(
    st.lists(
        st.tuples(st.floats(5, 500), st.floats(5, 400), st.sampled_from(["", "", "v"]), st.booleans()),
        min_size=1,
        max_size=16,
    ),
    st.sampled_from(["A1", "A2", "A3", "A4"]),
)
def test_any_figures_come_out_inside_the_frame_apart_and_in_reading_order(shapes, size):
    panels = [
        block(str(k), w, h, (2.0, 1.0, 0.5), family, beside)
        for k, (w, h, family, beside) in enumerate(shapes)
    ]
    with patch("planplot.drawing.layout.sheets._FURTHEST_MOVE", 0):  # no figure leaves a nearly empty sheet
        layout = laid_out(size, Part("", panels))
    assert not check(layout.sheets).faults
    assert [key for sheet in keys(layout) for key in sheet] == [panel.key for panel in panels]
    assert len({layout.drawings[panel.key].scale for panel in panels if panel.family}) <= 1
    for sheet in layout.sheets:
        for earlier, later in combinations([drawing.box for drawing in sheet.drawings], 2):
            assert later.left >= earlier.right or later.top <= max(earlier.bottom, earlier.top - 29)


@settings(max_examples=25)
@given(
    st.lists(st.tuples(st.floats(20, 110), st.floats(20, 90)), min_size=4, max_size=11),
    st.lists(st.tuples(st.floats(20, 170), st.floats(20, 120)), min_size=1, max_size=4),
    st.sampled_from(["A1", "A2", "A3"]),
)
def test_floats_never_lie_on_a_grid(plans, tables, size):
    panels = [block(f"v{k}", *shape, (1.0, 0.5), "v") for k, shape in enumerate(plans)]
    panels += [replace(block(f"t{k}", *shape), floats=True) for k, shape in enumerate(tables)]
    assert not check(laid_out(size, Part("", panels)).sheets).faults


def test_a_float_takes_the_white_that_the_reading_order_would_waste():
    table = block("table", 150, 100)
    figures = [block("a", 150, 60), block("b", 150, 170), block("c", 340, 20)]
    assert len(laid_out("A3", Part("", [*figures, table])).sheets) == 2
    layout = laid_out("A3", Part("", [*figures, replace(table, floats=True)]))
    assert len(layout.sheets) == 1
    assert not check(layout.sheets).faults


def test_a_grid_keeps_its_columns():
    plans = [block(str(k), 70 + 9 * (k * 5 % 4), 55, family="v") for k in range(9)]
    boxes = [drawing.box for drawing in laid_out("A3", Part("", plans)).sheets[0].drawings]
    for upper, lower in zip(boxes, boxes[3:], strict=False):
        assert lower.centre.real == pytest.approx(upper.centre.real)


def test_nothing_stands_to_the_left_of_the_first_figure_beside_it():
    layout = laid_out("A3", Part("", [block("a", 110, 260), block("b", 180, 150), block("c", 50, 40)]))
    first, *others = (drawing.box for drawing in layout.sheets[0].drawings)
    assert all(box.left > first.right for box in others)


def test_a_stage_of_the_work_starts_a_sheet_if_the_sheets_stay_nearly_even():
    panels = [block(str(k), 115, 95) for k in range(10)]
    panels[6] = replace(panels[6], page_break_penalty=-0.35)
    assert [len(sheet) for sheet in keys(laid_out("A3", Part("", panels)))] == [6, 4]


def test_the_weightier_figure_grows_first():
    panels = [block(key, 110, 80, (1.0, 0.5)) for key in "ab"]
    layout = laid_out("A3", Part("", [panels[0], replace(panels[1], weight=2)]))
    assert [layout.drawings[key].scale for key in "ab"] == [1, 0.5]


def test_a_figure_short_of_ample_grows_before_a_weightier_one():
    panels = [block(key, 110, 80, (1.0, 0.5)) for key in "ab"]
    layout = laid_out("A3", Part("", [replace(panels[0], preferred_scale=0.7), replace(panels[1], weight=9)]))
    assert [layout.drawings[key].scale for key in "ab"] == [0.5, 1]


@pytest.mark.parametrize(("ample", "sheets", "scale"), [(0.8, 2, 1), (0.5, 3, 0.5)])
def test_only_a_badly_cramped_figure_is_worth_another_sheet(ample, sheets, scale):
    panels = [block(str(k), 115, 95) for k in range(12)]
    panels[0] = replace(block("0", 115, 95, (1.0, 0.5)), preferred_scale=ample)
    layout = laid_out("A3", Part("", panels))
    assert (len(layout.sheets), layout.drawings["0"].scale) == (sheets, scale)


def test_a_scale_that_is_listed_twice_is_passed():
    assert laid_out("A3", Part("", [block("a", 50, 50, (1.0, 1.0, 0.5))])).drawings["a"].scale == 0.5


def test_a_figure_grows_as_far_as_the_sheet_allows():
    panel = block("a", 100, 50, (1.0, 0.5, 0.4, 0.25, 0.2))
    assert [laid_out(size, Part("", [panel])).drawings["a"].scale for size in ("A4", "A3", "A2")] == [
        1,
        0.4,
        0.2,
    ]


def test_figures_spill_rather_than_shrink_and_share_the_sheets_evenly():
    layout = laid_out("A3", Part("", [block(str(k), 115, 95) for k in range(8)]))
    assert [len(sheet) for sheet in keys(layout)] == [4, 4]
    assert {drawing.scale for drawing in layout.drawings.values()} == {1}


def test_each_part_starts_a_sheet_and_a_family_keeps_one_scale_across_them():
    small, large = (block(key, size, size, (1.0, 0.5, 0.25), "l") for key, size in (("a", 20), ("b", 100)))
    layout = laid_out("A3", Part("First", [small]), Part("Empty", []), Part("Second", [large]))
    assert [sheet.title for sheet in layout.sheets] == ["First", "Second"]
    assert layout.drawings["a"].scale == layout.drawings["b"].scale == 0.5


def test_a_group_is_not_parted_from_its_polygon():
    panels = [block(str(k), 160, 90, beside=k % 2 == 1) for k in range(6)]
    assert all(len(sheet) % 2 == 0 for sheet in keys(laid_out("A3", Part("", panels))))


def test_white_space_is_shared_out():
    first, second = laid_out("A3", Part("", [block("a", 100, 150), block("b", 100, 150)])).sheets[0].drawings
    assert first.box.top == second.box.top
    assert first.box.left - 20 == pytest.approx(415 - second.box.right, abs=1)
    assert second.box.left - first.box.right == pytest.approx(65, abs=3)


def test_a_figure_too_large_at_its_first_scale_goes_on_down_the_round_scales():
    assert laid_out("A4", Part("", [block("a", 600, 100)])).drawings["a"].scale == 4


def test_a_figure_that_its_labels_make_too_wide_is_drawn_smaller():
    def draw(scale):
        figure = block("", 162, 100).draw(scale)
        for number in range(14):
            figure.label(f"name {number}", 0j)
        return figure

    layout = laid_out("A4", Part("", [Panel("a", draw), block("b", 150, 150)]))
    assert layout.drawings["a"].scale > 1
    assert {fault.kind for fault in check(layout.sheets).faults} <= {"label_on_line", "crowded_figure"}


def test_a_figure_that_cannot_shrink_is_refused():
    rigid = Panel("a", lambda _: Figure("SCHEME", "Rack", items=[Line(0j, 500 + 20j)]))
    with pytest.raises(
        InputError, match=r'"Rack" takes 500 × \d+ mm.* A3 sheet. Choose a larger sheet'
    ) as caught:
        laid_out("A3", Part("", [rigid]))
    assert caught.value.worded(Words("uk")).startswith("зображення «Rack» займає 500 × ")
    assert caught.value.worded(Words("ru")).endswith("Выберите больший формат параметром --sheet.")


@pytest.mark.parametrize("size", ["A1", "A3"])
def test_twenty_four_small_plans_stand_in_rows(size):
    plans = [plan_panel(f"v{k}", 30 + k % 5 * 4, 25 + k % 3 * 5, "v") for k in range(24)]
    layout = laid_out(size, Part("", [plan_panel("scheme", 200, 40), *plans, plan_panel("tall", 30, 150)]))
    report = check(layout.sheets)
    assert not report.faults
    assert min(report.used) > 0.3
    assert len({round(layout.drawings[panel.key].box.top, 3) for panel in plans}) <= 12


@pytest.mark.parametrize(
    ("rows", "columns", "size"), [(90, 3, "A3"), (4, 26, "A4"), (120, 12, "A4"), (0, 3, "A3")]
)
def test_a_table_of_any_size_keeps_every_cell(rows, columns, size):
    table = numbers(rows, columns)
    layout = laid_out(size, Part("", [table_panel("t", table, "SCHEME_TABLE")]))
    assert not check(layout.sheets).faults
    shown = {plain(i.content) for d in layout.drawings.values() for i in d.body if isinstance(i, Text)}
    assert shown >= {cell for row in table.rows for cell in row}
    assert len(layout.sheets) == 1 or rows > 100


def test_long_cells_wrap_and_words_stand_flush_left():
    table = Table("", ["Quantity", "Value"], [["Balancing moment by the lever " * 4, "1"], ["Stroke", "20"]])
    drawing = fit_panel(table_panel("t", table, "SCHEME_TABLE"), 170, 200)
    aligns = {plain(item.content): item.align for item in drawing.body if isinstance(item, Text)}
    assert drawing.box.width < 120
    assert (aligns["Stroke"], aligns["20"]) == ("left", "centre")


def test_the_title_stands_above_and_footnotes_wrap_below():
    figure = Figure(
        "FORCES", "Polygon", ["μ = 2"], ["too short to draw, F = 3 N; " * 6], [Line(0j, 90 + 40j)]
    )
    drawing = compose("f", figure)
    assert [plain(text.content) for text in drawing.heading] == ["Polygon", "μ = 2"]
    assert bounds(drawing.heading).bottom > 40
    assert bounds(drawing.footing).top < 0
    assert drawing.box.width == 90
    assert not any(plain(text.content).rstrip().endswith(("=", "F")) for text in drawing.footing)


def test_fit_takes_the_largest_scale_that_the_page_holds():
    panel = block("a", 100, 50, (1.0, 0.5, 0.25))
    assert [fit_panel(panel, width, 200).scale for width in (500, 210, 170, 45)] == [0.25, 0.5, 1, 2.5]


def test_figures_go_in_rows_unless_columns_save_a_sheet():
    rows = laid_out("A3", Part("", [block(str(k), 110, 70) for k in range(6)])).sheets[0].drawings
    assert all(later.box.top <= earlier.box.top + 15 for earlier, later in pairwise(rows))
    columns = laid_out("A3", Part("", [block("a", 180, 120), block("b", 190, 120), block("c", 170, 200)]))
    assert len(columns.sheets) == 1


def test_the_figure_with_more_labels_grows_first():
    def crowded(scale):
        figure = block("", 110, 80).draw(scale)
        for number in range(12):
            figure.label(str(number), complex(110, 80) / scale * (number + 1) / 13)
        return figure

    layout = laid_out(
        "A3", Part("", [block("bare", 110, 80, (1.0, 0.5)), Panel("crowded", crowded, (1.0, 0.5))])
    )
    assert (layout.drawings["bare"].scale, layout.drawings["crowded"].scale) == (1, 0.5)


def test_the_tables_of_a_set_are_lettered_alike():
    tables = [
        table_panel(key, numbers(rows, 5), "SCHEME_TABLE") for key, rows in (("short", 2), ("tall", 30))
    ]
    layout = laid_out("A4", Part("", tables[:1]), Part("", [tables[1], block("a", 100, 20)]))
    assert len(layout.sheets) == 2
    assert layout.drawings["short"].scale == layout.drawings["tall"].scale > 1


def test_a_working_drawing_has_its_table_in_the_corner_and_its_scale_in_the_title_block():
    panels = [block("view", 0.1, 0.08, (0.001, 0.0005, 0.00025)), block("table", 110, 80)]
    layout = laid_out("A3", WorkingDrawing("", panels, scale_of="view", corner="table"))
    assert not check(layout.sheets).faults
    assert layout.drawings["table"].box[2:] == (415, 292)
    assert "2:1" in [plain(item.content) for item in layout.sheets[0].frame if isinstance(item, Text)]


def test_a_title_comes_down_to_a_figure_that_is_tall_only_at_one_end():
    figure = Figure("SCHEME", "Scheme", items=[Line(0j, 200 + 0j), Line(200 + 0j, 200 + 90j)])
    figure.label("A", 0j)
    assert 5 < bounds(compose("f", figure).heading).bottom < 70


def with_notes(panel, *notes):
    return replace(panel, draw=lambda scale: replace(panel.draw(scale), notes=list(notes)))


def lettering(items):
    return [plain(item.content) for item in items if isinstance(item, Text)]


def test_each_sheet_has_the_notes_of_its_own_figures_above_the_title_block():
    first = [with_notes(block("a", 50, 50), "Common.", "Of a."), with_notes(block("b", 50, 50), "Common.")]
    layout = laid_out("A3", Part("1", first), Part("2", [with_notes(block("c", 50, 50), "Of c.")]))
    notes = [sheet.drawings[-1] for sheet in layout.sheets]
    assert [lettering(drawing.items) for drawing in notes] == [["1.", "Common.", "2.", "Of a."], ["Of c."]]
    assert all(230 < bounds(each.items).left < 236 and 60 < bounds(each.items).bottom < 68 for each in notes)


def test_a_figure_leaves_room_for_the_notes():
    panel = block("a", 150, 100, (1.0, 0.5))
    layout = laid_out("A3", Part("", [with_notes(panel, *[f"Note {k} " * 30 for k in range(4)])]))
    assert not check(layout.sheets).faults
    assert (laid_out("A3", Part("", [panel])).drawings["a"].scale, layout.drawings["a"].scale) == (0.5, 1)


def test_a_working_drawing_is_a_document_of_its_own():
    part = WorkingDrawing("", [block("view", 0.1, 0.1, (0.001,))], "view", name="Wheel", material="Steel 45")
    layout = laid_out("A3", Part("A", [block("a", 300, 150)]), part, Part("B", [block("b", 300, 150)]))
    texts = [lettering(sheet.frame) for sheet in layout.sheets]
    assert [[text for text in sheet if text.isdigit()] for sheet in texts] == [["1", "2"], ["1"], ["2"]]
    assert {"Wheel", "Steel 45"} < set(texts[1])


def test_marks_move_with_their_figure():
    figure = Figure("SCHEME", items=[Line(0j, 50 + 50j)], marks=[Line(0j, 50 + 50j)])
    drawing = laid_out("A3", Part("", [Panel("a", lambda _: figure)])).drawings["a"]
    assert drawing.marks_of(Line) == list(drawing.body) != figure.items


def small_table(key):
    return table_panel(key, numbers(4, 3), "SCHEME_TABLE")


def test_small_tables_get_no_sheet_of_their_own():
    figures = [block("a", 150, 60), block("b", 150, 170), block("c", 340, 20)]
    tables = [small_table("t"), small_table("u")]
    for parts in ([Part("", figures + tables)], [Part("Figures", figures), Part("Tables", tables)]):
        layout = laid_out("A3", *parts)
        assert keys(layout) == [["a", "b", "c", "t", "u"]]
        assert not check(layout.sheets).faults


def test_a_few_figures_go_in_columns_to_save_a_sheet():
    shapes = [(180, 120), (190, 120), (170, 200)] * 2
    layout = laid_out("A3", Part("", [block(str(k), *shape) for k, shape in enumerate(shapes)]))
    assert len(layout.sheets) == 2


def test_no_sheet_is_left_nearly_empty_to_start_a_stage():
    panels = [block(str(k), 115, 95) for k in range(8)]
    panels[6] = replace(panels[6], page_break_penalty=-0.35)
    assert [len(sheet) for sheet in keys(laid_out("A3", Part("", panels)))] == [4, 4]


def test_a_figure_outgrows_its_own_scales_only_on_a_sheet_with_paper_to_spare():
    small = replace(block("a", 60, 50), preferred_scale=1.0)
    assert laid_out("A3", Part("", [small])).drawings["a"].scale == 0.5
    full = Part("", [small, block("b", 250, 190), block("c", 120, 62)])
    assert laid_out("A3", full).drawings["a"].scale == 1


def test_a_polygon_is_drawn_a_step_smaller_to_stay_beside_its_group():
    polygon = replace(block("b", 150, 245, beside=True), preferred_scale=1.5)
    layout = laid_out("A3", Part("", [block("a", 120, 90), polygon]))
    assert keys(layout) == [["a", "b"]]
    assert layout.drawings["b"].scale == 2


def test_a_cramped_family_moves_the_page_breaks():
    panels = [replace(block(key, 75, 100, (1.0, 0.5), "f"), preferred_scale=0.7) for key in "ab"]
    layout = laid_out("A3", Part("", panels + [block(str(k), 115, 95) for k in range(6)]))
    assert (len(layout.sheets), layout.drawings["a"].scale) == (2, 0.5)


def test_a_figure_with_a_crowd_of_names_grows_before_a_weightier_one():
    def crowded(scale):
        figure = block("", 110, 80).draw(scale)
        for number in range(8):
            figure.label(str(number), complex(50 + 3 * number, 20) / scale)
        return figure

    weighty = replace(block("bare", 110, 80, (1.0, 0.5)), weight=50)
    layout = laid_out("A3", Part("", [weighty, Panel("crowded", crowded, (1.0, 0.5))]))
    assert (layout.drawings["bare"].scale, layout.drawings["crowded"].scale) == (1, 0.5)


def test_a_leader_is_finer_than_any_line_of_the_figure():
    figure = Figure("SCHEME", items=[Line(0j, 50 + 0j)])
    figure.label("1", 0j, 50 + 0j, leader=True)
    link, leader, _ = compose("f", figure).body
    assert leader.pen.width < 0.6 * link.pen.width


def test_a_figure_goes_beyond_its_own_scales_to_be_legible():
    def draw(scale):
        return replace(block("", 14, 5).draw(scale), captions=[Words("en").scale("F", scale, "N")])

    layout = laid_out("A3", Part("", [Panel("a", draw)]))
    assert layout.drawings["a"].scale == 0.4
    assert not check(layout.sheets).faults


def test_many_figures_keep_their_rows_even_if_one_stays_cramped():
    panels = [block(str(k), 150, 100) for k in range(12)]
    panels[7] = replace(block("7", 40, 120, (1.0, 0.25)), preferred_scale=0.25)
    (sheet,) = laid_out("A1", Part("", panels)).sheets
    assert all(later.box.top <= earlier.box.top + 30 for earlier, later in pairwise(sheet.drawings))


@pytest.mark.parametrize(("ample", "sheets", "scale"), [(1.5, 1, 2), (1.0, 2, 1)])
def test_only_an_ample_figure_is_drawn_under_its_own_scales_to_save_a_sheet(ample, sheets, scale):
    panels = [block("a", 250, 190), replace(block("b", 200, 180), preferred_scale=ample)]
    layout = laid_out("A3", Part("", panels))
    assert (len(layout.sheets), layout.drawings["b"].scale) == (sheets, scale)


@pytest.mark.parametrize(("first_height", "fits"), [(100, True), (200, False)])
def test_no_figure_stands_between_two_rows(first_height, fits):
    """The last figure fits only under the second, which may be far above the row of the third."""
    sizes = (complex(250, first_height), 150 + 100j, 250 + 150j, 250 + 100j)
    paper = Paper(complex(402, first_height + 253), 1 + 1j, 1 + 1j)
    choices = [Choice(clusters([[size]])) for size in sizes]
    choices.append(Choice(clusters([[complex(150, first_height + 140)]])))
    assert bool(pack(choices, paper, 10, in_rows=False)) == fits


@pytest.mark.parametrize("column_rise", [130, 1000])
def test_no_figure_goes_back_to_a_column_that_has_been_left(column_rise):
    """The third figure fits only at the top right, and the last only under the second."""
    choices = [Choice(clusters([[size]])) for size in (300 + 200j, 300 + 100j, 100 + 230j, 300 + 100j)]
    paper = Paper(400 + 410j, 1 + 1j, 1 + 1j, column_rise=column_rise)
    assert bool(pack(choices, paper, 10, in_rows=False)) == (column_rise > 200)
