"""A table of motors has its headings, units and cells read as a table of variants has."""

import pytest

from planplot.errors import InputError
from planplot.subjects.dynamics.motors import read_motors


def motors(folder, table):
    (folder / "motors.csv").write_text(table, "utf-8")
    return read_motors(folder / "motors.csv")


def test_units_and_a_second_row_of_headings(tmp_path):
    table = "name;kW;rpm;inertia, кг·см²\nA;370 Вт;1370;8\nname;rpm;kW;inertia\nB;1420;1,1;0,0032\n"
    found = [(motor.power, motor.rpm, motor.inertia) for motor in motors(tmp_path, table)]
    assert found == [pytest.approx((370, 1370, 0.0008)), pytest.approx((1100, 1420, 0.0032))]


@pytest.mark.parametrize(
    ("table", "said"),
    [
        ("name;kW;rpm\nA;1,5/2,2;1420", "several values"),
        ("name;kW;rpm\nA;1,5;1500-1420", "may be a range"),
        ("name;kW;rpm (1/s)\nA;1,5;24", "not a clear unit"),
        ("name;kW;rpm;rpm\nA;1,5;1420;1500", "twice"),
    ],
)
def test_refusal(tmp_path, table, said):
    with pytest.raises(InputError, match=said):
        motors(tmp_path, table)
