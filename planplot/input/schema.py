"""The terms in which the file format is described: each key's type, unit, limits and default.

Each subject describes its own tables in its `schema.py`. `Section` reads a file by that description.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any, TypedDict, TypeVar, cast

from planplot.text.wording import LANGUAGES

LENGTH = "length"  # as a unit: the file's own unit of length


class Bounds(TypedDict, total=False):
    """Limits on a number as the file writes it: `least` and `most` are allowed, `above` and `below` not."""

    least: float
    above: float
    most: float
    below: float


@dataclass(frozen=True, kw_only=True)
class Key:
    """What all keys have. A `required` key must be in every file that has its table."""

    required: bool = False
    default: Any = None  # as a file would write it


@dataclass(frozen=True)
class Number(Key):
    """A number, or an expression over the given names.

    `unit` is `LENGTH`, a key of the wording's `units.toml`, or "" for a pure number.
    """

    unit: str = ""
    least: float | None = None
    above: float | None = None
    most: float | None = None
    below: float | None = None

    @property
    def bounds(self) -> Bounds:
        limits = {name: getattr(self, name) for name in Bounds.__annotations__}
        return cast("Bounds", {name: limit for name, limit in limits.items() if limit is not None})


@dataclass(frozen=True)
class Integer(Number):
    """A whole number, or an expression that gives one."""


@dataclass(frozen=True)
class Text(Key):
    """One line of text, or a name."""


@dataclass(frozen=True)
class Flag(Key):
    """`true` or `false`."""


@dataclass(frozen=True)
class Choice(Key):
    """One of some keywords."""

    options: tuple[str, ...]


@dataclass(frozen=True)
class List(Key):
    """A list of exactly `count` items, or of at least one. A list of tables is written `[[name]]`."""

    item: Key
    count: int | None = None


@dataclass(frozen=True)
class Table(Key):
    """A table with these `keys`. If the user names keys too, as for points, each of those is `others`."""

    keys: Mapping[str, Key] = field(default_factory=dict)
    others: Key | None = None


@dataclass(frozen=True)
class AnyOf(Key):
    """A key that may be written in several forms."""

    forms: tuple[Key, ...]


Form = TypeVar("Form", bound=Key)

POSITION = List(Number(LENGTH), 2)
PHRASE = AnyOf((Text(), Table(dict.fromkeys(LANGUAGES, Text()))))  # one text, or a text for each language


def form_of(key: Key | None, kind: type[Form]) -> Form | None:
    """Return the first form of that kind which the key, or an item of its list, may take."""
    return next((form for form in _forms(key) if isinstance(form, kind)), None)


def _forms(key: Key | None) -> Iterator[Key]:
    if isinstance(key, AnyOf):
        for form in key.forms:
            yield from _forms(form)
    elif key is not None:
        yield key
        if isinstance(key, List):
            yield from _forms(key.item)
