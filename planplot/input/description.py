"""A file's content that is held in memory: its text, its bytes, or its tables as Python values."""

import codecs
import os
import re
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from decimal import Decimal
from numbers import Integral, Real
from typing import Any

from planplot.errors import InputError
from planplot.input import limits
from planplot.input.encoding import decode, refuse_larger
from planplot.input.expressions import evaluate
from planplot.input.lenient_toml import ParsedToml, parse
from planplot.input.section import shortened_key
from planplot.text.messages import Keys, Message
from planplot.text.wording import Argument

_USUAL_NAME = "mechanism"


@dataclass(frozen=True)
class Description:
    """What a file would hold, to be given to any public function in place of the file's path.

    Args:
        content: the file's text, its bytes in any encoding that a file may have, or its tables as a mapping.
        name: the name that the files of the sheets and the note start with, and that refusals use.
        folder: where the files are that the content names. Without it, to name a file is refused.

    Example:
        >>> import planplot
        >>> text = 'format = 1 \\n unit = "mm" \\n gears = { module = 3, teeth = [20, 30] }'
        >>> list(planplot.render_sheets(planplot.Description(text, name="pair"), formats=["pdf"]))
        ['pair.pdf']
    """

    content: str | bytes | Mapping[Any, Any]
    _: KW_ONLY
    name: str = _USUAL_NAME
    folder: str | os.PathLike[str] | None = None


def file_name(description: Description) -> str:
    """Return the description's name without the signs that could lead out of a folder."""
    return re.sub(r"[^\w. -]+", "_", description.name)[: limits.NAME_CHARACTERS].strip(". ") or _USUAL_NAME


def parse_description(description: Description) -> ParsedToml:
    """Return the tables of a description. They share nothing with its content, so they may be edited."""
    content = description.content
    if isinstance(content, Mapping):
        return ParsedToml("", toml_value(content, ()))
    if isinstance(content, str):  # it gets the same checks and the same line ends as a file
        content = codecs.BOM_UTF8 + content.encode(errors="surrogatepass")
    refuse_larger(content, limits.FILE_BYTES)
    return parse(decode(content))


def toml_value(value: object, path: Keys) -> Any:
    """Return a copy of a Python value in the types of parsed TOML. `path` is where it stands in the file."""
    return _Converter().convert(value, path)


class _Converter:
    """Copies nested values and counts them, so that data which hold themselves are refused too."""

    def __init__(self) -> None:
        self.count = 0

    def convert(self, value: object, path: Keys) -> Any:
        import numpy as np

        self.count += 1
        if self.count > limits.VALUES:
            raise InputError(Message("input.too_many_values", most=limits.VALUES))
        if len(path) > limits.NESTING:
            raise _refusal(
                Message("input.nested", most=limits.NESTING), path[:1], Message("input.python.cycle")
            )
        if isinstance(value, np.ndarray | np.bool_) and value.ndim == 0:
            value = value.item()
        if isinstance(value, bool):
            return value
        if isinstance(value, str | os.PathLike):
            return unicodedata.normalize("NFC", str(value))
        if isinstance(value, Real | Decimal):
            return _number(value, path)
        if isinstance(value, Mapping):
            return self._table(value, path)
        if isinstance(value, Sequence | np.ndarray) and not isinstance(value, bytes | bytearray):
            return [self.convert(item, (*path, index)) for index, item in enumerate(value)]
        kind = "None" if value is None else type(value).__name__
        raise _refusal(Message("input.python.bad_value", kind=kind), path)

    def _table(self, mapping: Mapping[object, object], path: Keys) -> dict[str, Any]:
        table = {}
        for key, value in mapping.items():
            if isinstance(key, bool) or not isinstance(key, str | Integral):
                raise _refusal(Message("input.python.bad_key", kind=type(key).__name__), path)
            name = str(self.convert(key, path))
            if value is None:  # an empty field of a form
                continue
            if name in table:
                raise _refusal(Message("key.twice", twin=repr(key)), (*path, name))
            table[name] = self.convert(value, (*path, name))
        return table


def _number(value: Real | Decimal, path: Keys) -> int | float:
    try:
        number = int(value) if isinstance(value, Integral) else float(value)
        evaluate(number, {})  # refuses NaN, infinity and what is too large
    except (OverflowError, ValueError):
        raise _refusal(Message("expression.not_finite", value=type(value).__name__), path) from None
    except InputError as error:
        raise _refusal(error.parts["cause"], path) from None
    return number


def _refusal(cause: Argument, path: Keys, mend: Argument = "") -> InputError:
    steps = [f" {step + 1}" if isinstance(step, int) else f".{shortened_key(step)}" for step in path]
    return InputError(cause, mend=mend, place="".join(steps).removeprefix("."), key=path)
