"""What the command line changes in a file before it is read, as edits that `new` can also save."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from planplot.errors import InputError
from planplot.input.lenient_toml import parse
from planplot.input.section import Section
from planplot.input.spelling import match, point_key, shown, suggestion

Keys = tuple[str | int, ...]


class Edit(NamedTuple):
    keys: Keys  # from the top of the file; a number is an index in a list of tables
    value: Any


@dataclass(frozen=True)
class Changes:
    """`values` replaces given names, or any key by its dotted place, such as `link.3.mass`.

    The others each turn over what the file says, so doing one twice undoes it.
    """

    values: Mapping[str, float | str] = field(default_factory=dict)
    flip: Sequence[str] = ()
    mirror: bool = False
    reverse: bool = False

    def edits(self, data: dict[str, Any]) -> list[Edit]:
        root = Section(data)
        edits = [Edit(_keys(data, name), _value(name, value)) for name, value in self.values.items()]
        for key, asked in (("mirror", self.mirror), ("reverse", self.reverse)):
            if asked:
                edits.append(Edit((key,), not root.flag(key)))
        if self.flip:
            before = root.section("assembly", optional=True).raw("flip", [])
            flipped = {
                point_key(str(name)): name for name in (before if isinstance(before, list) else [before])
            }
            for name in self.flip:
                if flipped.pop(point_key(name), None) is None:
                    flipped[point_key(name)] = name
            edits.append(Edit(("assembly", "flip"), list(flipped.values())))
        return edits


def apply(edit: Edit, data: Any) -> None:
    """Make the edit in parsed TOML, adding the tables on its way that are not there."""
    for depth, key in enumerate(edit.keys, 1):
        if isinstance(key, str):
            if not isinstance(data, dict):
                raise InputError(f"a table is needed, not {shown(data)}", place=str(edit.keys[depth - 2]))
            # Given names may differ in letter case alone, and come here as they are spelt in the file.
            key = match(key, data) or key
            if depth < len(edit.keys) and key not in data:
                data[key] = {}
        if depth == len(edit.keys):
            data[key] = edit.value
        else:
            data = data[key]


def _keys(data: dict[str, Any], typed: str) -> Keys:
    given = Section(data).section("given", optional=True).names()
    if (name := match(typed, given)) is not None:
        return ("given", name)
    *tables, last = (part.strip() for part in typed.split("."))
    if not tables and match(last, ("title", "unit", "gravity")) is None:
        mend = (
            suggestion(typed, given, "common.known.given_names")
            or "Name a key by its place, as in drive.rpm=100"
        )
        raise InputError(f"{shown(typed)} is not a name under [given]", mend=mend, place="--set")
    keys: list[str | int] = []
    inner: Any = data
    for table in tables:
        known = [str(number + 1) for number in range(len(inner))] if isinstance(inner, list) else list(inner)
        if (found := match(table, known)) is not None:
            keys.append(int(found) - 1 if isinstance(inner, list) else found)
            inner = inner[keys[-1]]
        if found is None or not isinstance(inner, dict | list):
            mend = suggestion(table, known, "common.known.keys_there")
            raise InputError(
                f"the file has no table {shown(table)} on the way to {typed}", mend=mend, place="--set"
            )
    if isinstance(inner, list):
        raise InputError(
            f"{shown(tables[-1])} is a list", mend=f"Count from 1, as in {tables[-1]}.1.{last}", place="--set"
        )
    return (*keys, last)


def _value(name: str, typed: float | str) -> Any:
    if not isinstance(typed, str):
        return float(typed)
    try:
        [value] = parse(f"value = {typed}").data.values()
    except (InputError, ValueError):
        raise InputError(f"{shown(typed)} is not a value for {name}", place="--set") from None
    return value
