"""A source written out as one file to edit, with its own comments kept and the usual ones added."""

import copy
import tomllib
from collections.abc import Iterable, Mapping
from typing import Any

import tomlkit
from tomlkit.exceptions import TOMLKitError
from tomlkit.items import AoT, Item, Table

from planplot.input.edits import Edit, apply
from planplot.input.source import Source
from planplot.input.spelling import match
from planplot.resources import TEMPLATES


def starter_text(source: Source, more: Iterable[Edit] = ()) -> str:
    """Return the text of a file that gives what `source` gives, with no table of variants and no options."""
    edits = [Edit(keys, _tidy(value)) for keys, value in source.edits if keys[0] != "about"]
    edits += [Edit(keys, _tidy(value)) for keys, value in more]
    wanted = tomllib.loads(source.text)
    for edit in edits:
        apply(edit, wanted)
    wanted.pop(match("about", wanted) or "about", None)
    document = _edited(source.text, edits, wanted)
    text = _tidy_end(document.as_string()) + _about_text(source)
    heading = f"From {source.name}."
    if "link" in wanted:
        comments = tomllib.loads((TEMPLATES / "starter.toml").read_text("utf-8"))
        document = tomlkit.parse(text)
        _comment(document, "", {**comments["tables"], **comments["keys"]} | _unit_comments(source))
        text, heading = document.as_string(), heading + "\n" + comments["heading"]
    lines = [f"# {line}\n" for line in heading.split("\n") if f"# {line}\n" not in text]
    return "".join(lines) + ("#\n" if text.startswith("#") and lines else "") + text


def _tidy(value: Any) -> Any:
    if isinstance(value, list):
        return [_tidy(item) for item in value]
    if isinstance(value, dict):
        return {key: _tidy(item) for key, item in value.items()}
    return int(value) if isinstance(value, float) and value.is_integer() else value


def _tidy_end(text: str) -> str:
    return text.rstrip() + "\n"


def _edited(text: str, edits: list[Edit], wanted: Mapping[str, Any]) -> tomlkit.TOMLDocument:
    """The text with the edits made in place; written afresh if its layout does not allow that."""
    try:
        document = tomlkit.parse(text)
        for edit in edits:
            apply(edit, document)
        document.pop(match("about", document) or "about", None)
        if tomllib.loads(document.as_string()) == wanted:
            return document
    except (TOMLKitError, ValueError):
        pass
    return tomlkit.parse(tomlkit.dumps(wanted))


def _about_text(source: Source) -> str:
    """[about] with what the guide adds to it, and only the suspect numbers that are in this file."""
    about = copy.deepcopy(source.root.raw("about", {}))
    entries = about.pop(match("suspect", about) or "suspect", [])
    suspects = [
        {key: value for key, value in entry.items() if match(key, ["variant"]) is None}
        for index, entry in enumerate(entries if isinstance(entries, list) else [entries])
        if index in {suspect.index for suspect in source.about.suspects}
    ]
    tables = [("[about]", about), *(("[[about.suspect]]", suspect) for suspect in suspects)]
    return "".join(f"\n{header}\n{_dotted(table)}" for header, table in tables) if about or suspects else ""


def _dotted(table: Mapping[str, Any], prefix: str = "") -> str:
    """A line for each value, so that a remark's three languages stand one under another."""
    lines = []
    for key, value in table.items():
        name = prefix + tomlkit.key(key).as_string()
        lines.append(
            _dotted(value, name + ".")
            if isinstance(value, dict)
            else f"{name} = {tomlkit.item(value).as_string()}\n"
        )
    return "".join(lines)


def _unit_comments(source: Source) -> dict[str, str]:
    return {f"given.{name}": unit for name, unit in source.units.items()}


def _comment(table: Any, kind: str, comments: dict[str, str]) -> None:
    """Put each comment at the first key of its kind, such as `link.mass`, unless that has its own."""
    for key, item in table.body if isinstance(table, tomlkit.TOMLDocument) else table.value.body:
        if key is None or key.is_dotted():
            continue
        own = kind if key.key.isdigit() else f"{kind}.{key.key}".lstrip(".")
        holds_tables = isinstance(item, AoT) or (isinstance(item, Table) and item.is_super_table())
        if not holds_tables and own in comments:
            _add_comment(item, comments.pop(own))
        for inner in item.body if isinstance(item, AoT) else [item] if isinstance(item, Table) else []:
            _comment(inner, own, comments)


def _add_comment(item: Item, text: str) -> None:
    if not item.trivia.comment:
        item.trivia.comment_ws, item.trivia.comment = "  ", f"# {text}"
