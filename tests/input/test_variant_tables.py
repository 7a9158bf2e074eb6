import datetime

import openpyxl
import pytest

from planplot.errors import InputError
from planplot.input.edits import Changes
from planplot.input.source import find_task, open_source

SCHEME = 'format = 1\nunit = "mm"\n[given]\nl_OA = 1\nl_AB = "4 * l_OA"\nm = 1\nn = 1\n'
EXPECTED = {
    "1": {"l_OA": 30, "l_AB": 120, "m": 0.5, "n": -1450},
    "2": {"l_OA": 32.5, "l_AB": 130, "m": 1.25, "n": 960},
}


@pytest.fixture
def scheme(tmp_path):
    path = tmp_path / "task.toml"
    path.write_text(SCHEME)
    return path


def variants(scheme, table=None, encoding="utf-8"):
    if table is not None:
        scheme.with_suffix(".csv").write_bytes(table.encode(encoding))
    task = find_task(scheme)
    return {label: task.open(label).given for label in task.variants()}


def save_workbook(path, *sheets):
    book = openpyxl.Workbook()
    for rows in sheets:
        sheet = book.create_sheet()
        for row in rows:
            sheet.append(row)
    book.save(path)


@pytest.mark.parametrize(
    "table",
    [
        "name,unit,1,2\nl_OA,mm,30,32.5\nm,kg,0.5,1.25\nn,1/min,-1450,960\n",
        "variant,l_OA,m,n\n1,30,0.5,-1450\n2,32.5,1.25,960",
        "N,l_OA,m,n\n1,30,0.5,-1450\n2,32.5,1.25,960",
        "n,m,variant,l_OA\n-1450,0.5,1,30\n960,1.25,2,32.5",
        "l_OA,m,n\n30,0.5,-1450\n32.5,1.25,960",
        ",01,02\nl_OA,30,32.5\nm,0.5,1.25\nn,-1450,960\n",
        "sep=;\r\nТаблиця 1;;\r\n\r\n;Варіанти;\r\nВеличина;1;2\r\n"
        "l_ОА, мм;30;32,5\r\n;;\r\n M ;0,5;1,250\r\n"
        "n (об/хв);−1 450;960\r\nПримітка: розміри в мм\r\n",
        "Task 4, 2026\n\nNo.\tl_OA\tm\tn\n\tmm\tkg\trpm\n1\t30\t0,5\t-1450\n2\t32,5\t1,25\t960\n\nChecked\n",
        '"name","1","2"\n"l_OA","30","32,5"\n"m","0,5","1,25"\n"n","-1450","960"\n',
        "Довжина кривошипа;l_OA;мм;30;32,5\nМаса;m;кг;0,5;1,25\nЧастота;n;об/хв;-1450;960\n",
        "name,Варіант 1,Варіант 2,,\nl_OA,30,32.5,,\n#old,1,2\nm,0.5,1.25\n"
        "name,Варіант 1,Варіант 2\nn,-1450,960\n",
    ],
    ids=lambda table: table[:12],
)
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_layouts(scheme, table, encoding):
    assert variants(scheme, table, encoding) == EXPECTED


def test_students_in_windows_1251(scheme):
    table = "№;Прізвище;l_OA;m;n\n1;Ґудзь І.;30;0,5;-1450\n2;Їжак О.;32,5;1,25;960\n"
    assert variants(scheme, table, "cp1251") == EXPECTED
    assert open_source(scheme, variant="02").student == "Їжак О."


def test_a_workbook_with_a_cover_sheet(scheme):
    rows = [
        ["Task 4"],
        [],
        [None, "Variant", "l_OA", "m", "n"],
        [None, 1, 30, "0,5", -1450],
        [None, 2.0, 32.5, 1.25, 960],
    ]
    save_workbook(scheme.with_suffix(".xlsx"), [["Cover", 2026]], rows)
    assert variants(scheme) == EXPECTED


@pytest.mark.parametrize(
    ("table", "said"),
    [
        ("name,1,2\nl_AO,30,32\nm,1,2\n", '"l_AO" is not a name .* Did you mean l_OA'),
        ("name,1,2\nm,1,2\nl_AO,30,32\n", '"l_AO" is not a name'),
        ("l_AO,m,n\n30,1,2\n32,1,2\n", '"l_AO" is not a name'),
        ("name,1,2\nl_OA,30,32,5\nm,1,2\n", "belongs to no variant"),
        ("variant,l_OA,m\n1,30,0,5\n2,32,1\n", "the value 5 has no name"),
        ("name,1,1\nl_OA,30,32\n", "variant 1 stands in the table twice"),
        ("name,1,2\nl_OA,30,32\nL_OA,1,2\n", "l_OA stands in the table twice"),
        ("name;1;2\nn;1,450;960\n", "fraction or thousands"),
        ("name;1;2\nn;1.450;960\nm;0,5;1\n", "fraction or thousands"),
        ("name;1;2\nm;01.май;2\n", "is a date"),
        ("name;1;2\nm;2026-05-01;2\n", "is a date"),
        ("name;1;2\nm;#DIV/0!;2\n", "is not a number"),
        ("a,b\n1,2\n", "no row or column has the scheme's given names"),
        ("", "no row or column"),
    ],
)
def test_refusal(scheme, table, said):
    with pytest.raises(InputError, match=f"task.csv: .*{said}"):
        variants(scheme, table)


def test_a_bad_cell_spoils_only_its_own_variant(scheme):
    rows = [["", 1, 2, 3, 4], ["l_OA", 30, None, datetime.date(2026, 5, 1), "=B2"], ["m", 1, 2, 3, 4]]
    save_workbook(scheme.with_suffix(".xlsx"), rows)
    assert open_source(scheme, variant="1").given["l_OA"] == 30
    for variant, said in (("2", "empty"), ("3", "date"), ("4", "formula")):
        with pytest.raises(InputError, match=f"l_OA of variant {variant}: .*{said}"):
            open_source(scheme, variant=variant)


def test_which_table_is_meant_is_not_guessed(scheme):
    save_workbook(scheme.with_suffix(".xlsx"), [["", 1], ["m", 7]], [["", 1], ["m", 8]])
    with pytest.raises(InputError, match="both hold such a table"):
        variants(scheme)
    with pytest.raises(InputError, match=r"both task\.csv and task\.xlsx"):
        variants(scheme, "name,1\nm,9\n")
    assert open_source(scheme.with_suffix(".csv"), variant="1").given["m"] == 9


@pytest.mark.parametrize(
    ("content", "said"), [(b"PK\x03\x04junk", "not a readable"), (b"\xd0\xcf\x11\xe0", "old")]
)
def test_a_broken_workbook(scheme, content, said):
    scheme.with_suffix(".xlsx").write_bytes(content)
    with pytest.raises(InputError, match=said):
        variants(scheme)


def test_a_scheme_stands_alone_unless_a_variant_is_asked_for(scheme):
    assert open_source(scheme).given["l_OA"] == 1
    with pytest.raises(InputError, match=r"Put one beside it as task\.csv"):
        open_source(scheme, variant="3")


@pytest.mark.parametrize(
    "table",
    [
        "Variant;l_OA;m;n\n1;30;0,5;-1450\nVariant;n;l_OA;m\n2;960;32,5;1,25\n",
        "Variant;l_OA;m\n1;30;0,5\n2;32,5;1,25\n\nVariant;n\n2;960\n1;-1450\n",
        "Variant;l_OA\n1;30\n2;32,5\nVariant;m\n1;0,5\n2;1,25\nVariant;n\n1;-1450\n2;960\n",
        "№;l_OA;m;n;;№;m;n;l_OA\n1;30;0,5;-1450;;2;1,25;960;32,5\n",
        "name;1;2\nl_OA;30;32,5\nm;0,5;1,25\nname;2;1\nn;960;-1450\n",
        ";1\nl_OA;30\nm;0,5\nn;-1450\n;2\nn;960\nl_OA;32,5\nm;1,25\n",
        "l_OA;m;n\n30;0,5;-1450\nn;m;l_OA\n960;1,25;32,5\n",
        "N;l_OA;m;n\n1;30;0,5;-1450\nN;n;m;l_OA\n2;960;1,25;32,5\n",
    ],
)
def test_repeated_headings(scheme, table):
    assert variants(scheme, table) == EXPECTED


@pytest.mark.parametrize(
    "table", ["Variant;m\n1;2\nVariant;mas\n2;3\n", "Variant;m;n\n1;2;3\nVariant;m\n2;3\n"]
)
def test_a_second_block_with_a_misspelt_or_missing_name_is_refused(scheme, table):
    with pytest.raises(InputError, match=r"not a name|empty"):
        variants(scheme, table)


SPEEDS = "format = 1\n[given]\nphi = 30\nn = 90\nB = 200\n"


@pytest.mark.parametrize("heading", ["N", "No", "В", "N п/п"])
@pytest.mark.parametrize("labels", ["1;2;3", "1;2;0", "11;12;13"])
def test_the_variants_heading_is_not_a_given_name(scheme, heading, labels):
    scheme.write_text(SPEEDS)
    found = variants(scheme, f"{heading};{labels}\nphi;30;45;60\n")
    assert found[labels.split(";")[1]] == {"phi": 45, "n": 90, "B": 200}


@pytest.mark.parametrize("row", ["N;10;20;30", "N;1.1;1.2;1.3", "n;1;2;3", "n;5;10;15", "n;101;102;105"])
def test_a_heading_that_may_be_either_is_refused(scheme, row):
    scheme.write_text(SPEEDS)
    with pytest.raises(InputError, match="variants' numbers, or over the values of n"):
        variants(scheme, f"{row}\nphi;30;45;60\n")


@pytest.mark.parametrize("table", ["n;60;120\nphi;30;45\n", "Variant;N;phi\n1;60;30\n2;120;45\n"])
def test_speeds_under_such_a_heading_are_speeds(scheme, table):
    scheme.write_text(SPEEDS)
    assert variants(scheme, table)["2"]["n"] == 120


@pytest.mark.parametrize(
    ("cell", "value"),
    [
        ("1/20", 0.05),
        ("90 - 20", 70),
        ("180/4", 45),
        ("30°15′", 30.25),
        ("-30° 15' 36''", -30.26),
        ("2·10³", 2000),
        ("2·10⁻³", 0.002),
        ("1 200", 1200),
        ("−5", -5),
        ("1,25", 1.25),
        ("1e-3", 0.001),
        ("45°", 45),
    ],
)
def test_a_cell_with_one_reading(scheme, cell, value):
    scheme.write_text(SPEEDS)
    assert variants(scheme, f"Variant;phi\n1;{cell}\n")["1"]["phi"] == pytest.approx(value)


@pytest.mark.parametrize(
    ("cell", "code"),
    [
        ("30–45", "range_or_difference"),
        ("30 - 45", "range_or_difference"),
        ("45-30", "range_or_difference"),
        ("30…45", "range_cell"),
        ("30–45°", "range_or_difference"),
        ("30+-5", "range_cell"),
        ("100 120", "spaced"),
        ("(120)", "bracketed"),
        ("90/120", "slashed"),
        ("30/5", "slashed"),
        ("30/120/150", "slashed"),
        ("1:20", "ratio"),
        ("2·10-3", "flat_power"),
        ("—", "dash"),
        ("-//-", "ditto"),
        ("то же", "ditto"),
        ("46143", "date_number"),
    ],
)
def test_a_cell_with_two_readings(scheme, cell, code):
    scheme.write_text(SPEEDS)
    with pytest.raises(InputError) as refusal:
        variants(scheme, f"Variant;phi\n1;{cell}\n2;30\n3;45\n")
    assert refusal.value.code == f"variants.{code}"


def test_merged_cells_and_percents_of_a_workbook(scheme):
    book = openpyxl.Workbook()
    for row in (["name", "unit", 1, 2], ["l_OA", "cm", 3], ["l_AB", None, 12, 13], ["m", None, 0.05, 0.1]):
        book.active.append(row)
    book.active.merge_cells("C2:D2")
    book.active.merge_cells("B2:B3")
    book.active["D4"].number_format = "0%"
    book.save(scheme.with_suffix(".xlsx"))
    source = open_source(scheme, variant="2")
    assert source.given == {"l_OA": 3, "l_AB": 13, "m": 10, "n": 1}
    assert source.units == {"l_OA": "cm", "l_AB": "cm", "m": "%"}


@pytest.mark.parametrize(
    ("name", "printed"), [("phi", "φ"), ("omega1", "ω_1"), ("l1", "l₁"), ("z4p", "z_4′"), ("l_AB", "lAB")]
)
def test_a_name_may_be_typed_as_it_is_printed(scheme, name, printed):
    scheme.write_text(f'format = 1\n[given]\n{name} = 1\ntwice = "2 * {printed}"\n', "utf-8")
    assert variants(scheme, f"Variant;{printed}\n1;3\n")["1"]["twice"] == 6
    assert open_source(scheme, Changes({printed: "−1,25"})).given["twice"] == -2.5


@pytest.mark.parametrize("table", ["N;Варіант;phi\n1;7;30\n2;9;45\n", "phi;N\n30;5\n45;10\n"])
def test_row_numbers_beside_the_data_are_not_taken_for_speeds(scheme, table):
    scheme.write_text(SPEEDS)
    with pytest.raises(InputError, match="or over the values of n"):
        variants(scheme, table)


def test_a_space_sets_off_thousands_where_the_other_variants_are_as_large(scheme):
    table = "Variant;n, rpm\n1;100 120\n2;95 500\n3;1 200\n"
    assert [given["n"] for given in variants(scheme, table).values()] == [100_120, 95_500, 1200]
