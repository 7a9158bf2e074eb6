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
from planplot.input.encoding import line_at
from planplot.input.spelling import as_typed, folded, may_be_thousands, plain_signs
from planplot.text.messages import Message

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


class AmbiguousList(list[Any]):
    """A list such as `[0,5, 120]`, as TOML reads it and with its tight commas as decimal ones."""

    def __init__(self, items: list[Any], fractions: list[Any]) -> None:
        super().__init__(items)
        self.fractions = fractions


@dataclass(frozen=True)
class ParsedToml:
    """A file's tables, with its text as valid TOML. Tables that come from Python have no text."""

    text: str
    data: dict[str, Any]


def parse(text: str) -> ParsedToml:
    """Return the tables of a text, with its slips mended, or refuse it with the line at fault."""
    if text.count(",") + text.count("=") > limits.VALUES:
        raise InputError(Message("input.too_many_values", most=limits.VALUES))
    if not _TIGHT_COMMA.search(text) and all(line.count(".") < limits.NESTING for line in text.split("\n")):
        with suppress(ValueError, RecursionError):  # the usual file, which needs no second look
            if _depth(data := tomllib.loads(text)) <= limits.NESTING:
                return ParsedToml(text, _with_tables_joined(data))
    with_fractions = _Mender(text, fractions=True)
    mended = with_fractions.mended()
    ambiguous = with_fractions.ambiguous
    for attempt in (text, _Mender(text, fractions=False).mended() if ambiguous else mended):
        try:
            data = tomllib.loads(attempt)
        except ValueError as error:
            fault = error
        else:
            data = _with_both_readings(data, mended) if ambiguous else data
            return ParsedToml(attempt, _with_tables_joined(data))
    raise _syntax_refusal(fault, text)


def _depth(value: Any) -> int:
    items = value.values() if isinstance(value, dict) else value
    return 1 + max((_depth(item) for item in items if isinstance(item, dict | list)), default=0)


def _with_both_readings(data: dict[str, Any], other_text: str) -> dict[str, Any]:
    """Return the data, with an `AmbiguousList` wherever the other text gives a list of another length."""

    def merged(first: Any, second: Any) -> Any:
        if isinstance(first, dict) and isinstance(second, dict):
            return {key: merged(value, second.get(key)) for key, value in first.items()}
        if isinstance(first, list) and isinstance(second, list):
            if len(first) != len(second):
                return AmbiguousList(first, second)
            return [merged(*pair) for pair in zip(first, second, strict=True)]
        return first

    try:
        return dict(merged(data, tomllib.loads(other_text)))
    except ValueError:
        return data


def _with_tables_joined(data: dict[str, Any]) -> dict[str, Any]:
    """Return the data with `[Link.3]` joined to `[link.1]`, and `[[Load]]` to `[[load]]`."""
    joined: dict[str, Any] = {}
    first_spelling: dict[str, str] = {}
    for key, value in data.items():
        first = first_spelling.setdefault(folded(key), key)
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
        return InputError(Message("input.too_many_digits"))
    # tomllib gives the reason and the line only inside its text.
    reason, _, where = str(error).rpartition(" (at ")
    lines = text.rstrip("\n").split("\n")
    numbered = re.search(r"line (\d+)", where)
    number = min(int(numbered[1]), len(lines)) if numbered else len(lines)
    line = lines[number - 1].strip()
    if re.search("overwrite|twice|Duplicate|immutable|redefine", reason):
        cause = Message("input.repeated", line=as_typed(line))
    elif line.count("{") > line.count("}"):
        cause = Message("input.open_brace", line=as_typed(line))
    else:
        cause = Message("input.not_toml", line=as_typed(line), reason=reason[:1].lower() + reason[1:100])
    return InputError(cause, place=Message("input.line", number=number))


def quoted(text: str) -> str:
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'


class _Mender:
    """One pass over the text that knows a key from a value, and a list from a table.

    In a list that has both tight and spaced commas, `fractions` takes the tight ones as decimal.
    """

    def __init__(self, text: str, *, fractions: bool) -> None:
        self.text = text
        self.fractions = fractions
        self.ambiguous = False  # whether `fractions` made any difference
        self.cursor = 0
        self.in_value = False
        self.brackets: list[str] = []
        self.decimal_commas = False  # in the innermost list
        self.dots = 0  # in the key that is being read; each opens a table

    def mended(self) -> str:
        pieces = []
        while self.cursor < len(self.text):
            pieces.append(self._next())
            if len(self.brackets) + self.dots > limits.NESTING:
                raise InputError(
                    Message("input.nested", most=limits.NESTING), place=line_at(self.text, self.cursor)
                )
        return "".join(pieces)

    @property
    def _in_list(self) -> bool:
        return self.brackets[-1:] == ["["]

    def _take(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        if token := pattern.match(self.text, self.cursor):
            self.cursor = token.end()
        return token

    def _next(self) -> str:
        if self._take(_SPACE):
            return " "
        if token := self._take(_COMMENT):
            return token[0]
        if token := self._take(_STRING) or self._take(_TYPOGRAPHIC):
            return token[0] if token.re is _STRING else quoted(token[1])
        if token := self._take(_UNCLOSED):
            return token[0]
        if not self.in_value and (token := self._take(_KEY)):
            key = plain_signs(token[0])
            return key if re.fullmatch(r"[A-Za-z0-9_-]+", key) else quoted(key)
        bare_value = _ITEM if self._in_list and not self.decimal_commas else _VALUE
        if self.in_value and (token := self._take(bare_value)):
            return _scalar(token[0])
        self.cursor += 1
        return self._punctuation(self.text[self.cursor - 1])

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
        """Tell whether the list that has just been opened has decimal commas."""
        token = _FLAT_LIST.match(self.text, self.cursor)
        items = _STRING.sub('""', _COMMENT.sub("", token[0])) if token else ""
        if not _TIGHT_COMMA.search(items) or _NO_DECIMAL_COMMAS.search(items):
            return False
        if ";" in items or re.search(r"[0-9],0[0-9]", items):
            return True
        ambiguous = _SEPARATOR.search(items) is not None
        self.ambiguous |= ambiguous
        return ambiguous and self.fractions


def _scalar(typed: str) -> str:
    """Return a bare value as TOML. What is not plainly a number is quoted, to be read as an expression."""
    value = plain_signs(typed).strip()
    gap = " " if typed[-1].isspace() else ""
    if _COMMA_NUMBER.fullmatch(value) and not may_be_thousands(value.lstrip("+-")):
        return value.replace(",", ".") + gap
    return (value if not value or _TOML_SCALAR.fullmatch(value) else quoted(value)) + gap
