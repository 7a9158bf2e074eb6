"""TOML as people type it.

Valid TOML is read as it stands. Otherwise slips that have one reading are mended first, line for line:
typographic quotes and dashes, Cyrillic keys, decimal commas, and words or formulas without quotes.
"""

import re
import tomllib
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from planplot.errors import InputError
from planplot.input import limits
from planplot.input.spelling import folded, may_be_thousands, plain_signs, shown

_STRING = re.compile(
    r'"""(?:[^\\]|\\.)*?"{3,5}' r"|'''.*?'{3,5}" r'|"(?!"")(?:[^"\\\n]|\\[^\n])*"' r"|'(?!'')[^'\n]*'",
    re.DOTALL,
)
_OPENING_QUOTES = '"“”„«‘’‚'
_TYPOGRAPHIC = re.compile(
    f'(?!"")[{_OPENING_QUOTES}]([^\\n]{{0,2000}}?)["“”»‘’](?=\\s*(?:[,;\\]}}=#]|$))', re.MULTILINE
)
_UNCLOSED = re.compile(f"[{_OPENING_QUOTES}'].*", re.DOTALL)  # nothing after it can be made sense of
_SPACE = re.compile(r"(?:[^\S\n]|[\u200b\u200e\u200f\u2060\ufeff])+")
_COMMENT = re.compile(r"#[^\n]*")
_KEY = re.compile(r"[^\s.=\[\]{},;#\"]+")
_BARE = r"\([^()\n#]{0,1000}\)|[^\[\]{}=,;#\n\"]"
# A comma between digits belongs to the value, unless what follows it is the next key.
_VALUE = re.compile(rf"(?:{_BARE}|(?<=[0-9]),(?=[0-9])(?![\w'′]{{1,20}}\s*=))+")
_ITEM = re.compile(rf"(?:{_BARE})+")
_TOML_SCALAR = re.compile(
    r"true|false|[-+]?(inf|nan|(0|[1-9](_?[0-9])*)(\.[0-9](_?[0-9])*)?([eE][-+]?[0-9]+)?)"
    r"|0x[0-9a-fA-F_]+|[0-9]{4}-[0-9]{2}-[0-9]{2}"
)
_COMMA_NUMBER = re.compile(r"[-+]?(0|[1-9][0-9]*),([0-9]+)([eE][-+]?[0-9]+)?")
_FLAT_LIST = re.compile(r"[^\[\]{}]*\]")
_TIGHT_COMMA = re.compile(r"[0-9],[0-9]")
_SEPARATOR = re.compile(r",\s+(?=[^\s\]])")
_NO_DECIMAL_COMMAS = re.compile(r"[0-9],[0-9]+[,.][0-9]|\.[0-9]+,[0-9]")


class TwoReadings(list[Any]):
    """A list such as `[0,5, 120]`, as TOML reads it and with its tight commas as decimal ones."""

    def __init__(self, items: list[Any], fractions: list[Any]) -> None:
        super().__init__(items)
        self.fractions = fractions


@dataclass(frozen=True)
class Document:
    text: str  # valid TOML
    data: dict[str, Any]

    def copy(self) -> "Document":
        """One whose data may be edited."""
        return Document(self.text, _copied(self.data))


def _copied(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _copied(item) for key, item in value.items()}
    if isinstance(value, list):
        items = [_copied(item) for item in value]
        return TwoReadings(items, value.fractions) if isinstance(value, TwoReadings) else items
    return value


def parse(text: str) -> Document:
    if text.count(",") + text.count("=") > limits.VALUES:
        raise InputError(f"the file has more values than the limit of {limits.VALUES}")
    if not _TIGHT_COMMA.search(text) and all(line.count(".") < limits.NESTING for line in text.split("\n")):
        with suppress(ValueError, RecursionError):  # the usual file, which needs no second look
            if _depth(data := tomllib.loads(text)) <= limits.NESTING:
                return Document(text, _with_tables_joined(data))
    with_fractions = _Mender(text, fractions=True)
    mended = with_fractions.mended()
    for attempt in (text, _Mender(text, fractions=False).mended() if with_fractions.doubtful else mended):
        try:
            data = tomllib.loads(attempt)
        except ValueError as error:
            fault = error
        else:
            data = _with_both_readings(data, mended) if with_fractions.doubtful else data
            return Document(attempt, _with_tables_joined(data))
    raise _syntax_refusal(fault, text)


def _depth(value: Any) -> int:
    items = value.values() if isinstance(value, dict) else value
    return 1 + max((_depth(item) for item in items if isinstance(item, dict | list)), default=0)


def _with_both_readings(data: dict[str, Any], other_text: str) -> dict[str, Any]:
    def merged(first: Any, second: Any) -> Any:
        if isinstance(first, dict) and isinstance(second, dict):
            return {key: merged(value, second.get(key)) for key, value in first.items()}
        if isinstance(first, list) and isinstance(second, list):
            if len(first) != len(second):
                return TwoReadings(first, second)
            return [merged(*pair) for pair in zip(first, second, strict=True)]
        return first

    try:
        return dict(merged(data, tomllib.loads(other_text)))
    except ValueError:
        return data


def _with_tables_joined(data: dict[str, Any]) -> dict[str, Any]:
    """`[Link.3]` belongs with `[link.1]`, and `[[Load]]` with `[[load]]`."""
    joined: dict[str, Any] = {}
    spelt: dict[str, str] = {}
    for key, value in data.items():
        first = spelt.setdefault(folded(key), key)
        earlier = joined.get(first)
        if isinstance(earlier, dict) and isinstance(value, dict) and earlier.keys().isdisjoint(value):
            earlier.update(value)
        elif isinstance(earlier, list) and isinstance(value, list):
            earlier.extend(value)
        else:
            joined[key] = value
    return joined


def _syntax_refusal(error: ValueError, text: str) -> InputError:
    if not isinstance(error, tomllib.TOMLDecodeError):
        return InputError("a number in the file has too many digits")
    lines = text.rstrip("\n").split("\n")
    cause, _, where = str(error).rpartition(" (at ")
    found = re.search(r"line (\d+)", where)
    number = min(int(found[1]), len(lines)) if found else len(lines)
    line = shown(lines[number - 1].strip())
    if re.search("overwrite|twice|Duplicate|immutable|redefine", cause):
        cause, mend = f"{line} repeats a key or a table", "Keep one of the two; each load is a [[load]]"
    elif lines[number - 1].count("{") > lines[number - 1].count("}"):
        cause, mend = f"{line} leaves a brace open", "Close it on the same line"
    else:
        cause = f"{line} is not valid TOML ({cause[:1].lower()}{cause[1:100]})"
        mend = 'A line is key = value or a [table]; text stands in "quotes", and brackets go in pairs'
    return InputError(cause, mend=mend, place=f"line {number}")


def quoted(text: str) -> str:
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'


class _Mender:
    """One pass over the text that knows a key from a value, and a list from a table.

    In a list that has both tight and spaced commas, `fractions` takes the tight ones as decimal.
    """

    def __init__(self, text: str, *, fractions: bool) -> None:
        self.text = text
        self.fractions = fractions
        self.doubtful = False  # whether `fractions` made any difference
        self.at = 0
        self.in_value = False
        self.brackets: list[str] = []
        self.decimal_commas = False  # in the innermost list
        self.dots = 0

    def mended(self) -> str:
        pieces = []
        while self.at < len(self.text):
            pieces.append(self._next())
            if len(self.brackets) + self.dots > limits.NESTING:
                line = self.text.count("\n", 0, self.at) + 1
                raise InputError(
                    f"tables or lists are nested more than {limits.NESTING} deep", place=f"line {line}"
                )
        return "".join(pieces)

    @property
    def _in_list(self) -> bool:
        return self.brackets[-1:] == ["["]

    def _take(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        if found := pattern.match(self.text, self.at):
            self.at = found.end()
        return found

    def _next(self) -> str:
        if self._take(_SPACE):
            return " "
        if found := self._take(_COMMENT):
            return found[0]
        if found := self._take(_STRING) or self._take(_TYPOGRAPHIC):
            return found[0] if found.re is _STRING else quoted(found[1])
        if found := self._take(_UNCLOSED):
            return found[0]
        if not self.in_value and (found := self._take(_KEY)):
            key = plain_signs(found[0])
            return key if re.fullmatch(r"[A-Za-z0-9_-]+", key) else quoted(key)
        if self.in_value and (
            found := self._take(_ITEM if self._in_list and not self.decimal_commas else _VALUE)
        ):
            return _scalar(found[0])
        self.at += 1
        return self._punctuation(self.text[self.at - 1])

    def _punctuation(self, sign: str) -> str:
        self.dots = self.dots + 1 if sign == "." else 0
        if sign == "=":
            self.in_value = True
        elif sign in "[{" and self.in_value:
            self.brackets.append(sign)
            self.in_value = sign == "["
            self.decimal_commas = sign == "[" and self._has_decimal_commas()
        elif sign in "]}" and self.brackets:
            self.brackets.pop()
            self.in_value, self.decimal_commas = True, False
        elif sign in ",;" and self.brackets:
            self.in_value = self._in_list
            return ","
        elif sign == "\n" and not self._in_list:
            self.in_value, self.brackets = False, []
        return sign

    def _has_decimal_commas(self) -> bool:
        """Of the list that has just been opened."""
        found = _FLAT_LIST.match(self.text, self.at)
        items = _STRING.sub('""', _COMMENT.sub("", found[0])) if found else ""
        if not _TIGHT_COMMA.search(items) or _NO_DECIMAL_COMMAS.search(items):
            return False
        if ";" in items or re.search(r"[0-9],0[0-9]", items):
            return True
        doubtful = _SEPARATOR.search(items) is not None
        self.doubtful |= doubtful
        return doubtful and self.fractions


def _scalar(typed: str) -> str:
    """A value with no quotes, as TOML. What is not plainly a number is left to the expression's parser."""
    value = plain_signs(typed).strip()
    gap = " " if typed[-1].isspace() else ""
    if _COMMA_NUMBER.fullmatch(value) and not may_be_thousands(value.lstrip("+-")):
        return value.replace(",", ".") + gap
    return (value if not value or _TOML_SCALAR.fullmatch(value) else quoted(value)) + gap
