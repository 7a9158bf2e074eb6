"""The schema of the keys that belong to no subject, and how `Section` reads by a schema."""

import pytest

from planplot.errors import InputError
from planplot.input.schema import AnyOf, Flag, List, Number, Table
from planplot.input.section import Section
from planplot.input.source import source_from_text


def test_the_keywords_of_trust_come_from_the_schema():
    with pytest.raises(InputError, match='trust: "sure" is not one of "likely", "open", "guess"'):
        source_from_text('format = 1\nabout.trust = "sure"')


def test_a_flag_takes_its_default_from_the_schema():
    table = Section({}, schema=Table({"on": Flag(default=True), "off": Flag()}))
    assert (table.flag("on"), table.flag("off"), table.flag("on", False)) == (True, False, False)


@pytest.mark.parametrize("order", [1, -1])
def test_a_number_and_a_list_keep_their_own_limits(order):
    schema = Table(others=AnyOf((Number(above=0), List(Number(most=0)))[::order]))
    table = Section({"one": 1, "many": [-1, 0], "bad": -1, "bad_list": [1]}, schema=schema)
    assert (table.number("one"), table.numbers("many")) == (1, (-1, 0))
    with pytest.raises(InputError, match="more than 0"):
        table.number("bad")
    with pytest.raises(InputError, match="at most 0"):
        table.numbers("bad_list")
