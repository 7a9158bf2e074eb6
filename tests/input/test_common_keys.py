"""The schema of the keys that belong to no subject, and how `Section` reads by a schema."""

import tomllib

import pytest

from planplot.errors import InputError
from planplot.input.common_keys import COMMON_SCHEMA
from planplot.input.schema import Flag, Table, form_of
from planplot.input.section import Section
from planplot.input.source import source_from_text
from planplot.text.wording import LANGUAGES, Words, topic_files


def dotted_paths(table, prefix=""):
    for name, key in {**table.keys, "*": table.others}.items():
        if key is not None:
            yield prefix + name
        if inner := form_of(key, Table):
            yield from dotted_paths(inner, f"{prefix}{name}.")


@pytest.mark.parametrize("language", LANGUAGES)
def test_every_key_is_described_and_nothing_else(language):
    described = tomllib.loads(topic_files(language)["common_keys"].read_text("utf-8"))
    assert described.keys() == set(dotted_paths(COMMON_SCHEMA))
    assert Words(language).plain("common_keys.about.trust") == described["about.trust"]


def test_the_keywords_of_trust_come_from_the_schema():
    with pytest.raises(InputError, match='trust: "sure" is not one of "likely", "open", "guess"'):
        source_from_text('format = 1\nabout.trust = "sure"')


def test_a_flag_takes_its_default_from_the_schema():
    table = Section({}, schema=Table({"on": Flag(default=True), "off": Flag()}))
    assert (table.flag("on"), table.flag("off"), table.flag("on", False)) == (True, False, False)
