"""Refusals and remarks as data: a code and its arguments, which each front words in its own language."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Self, TypeAlias

from planplot.text.rich import Inline, Rich, joined
from planplot.text.wording import Argument, Words

Keys: TypeAlias = tuple[str | int, ...]  # a path into a file's tables; a number is an index in a list

ENGLISH = Words("en")


class Message:
    """A phrase that is not yet worded. `code` is the phrase's key in the wording.

    `key` is the path of the file's key that the message is about; it is empty if there is none.
    Example: `Message("linkage.notice.size", size=Amount(120, "m")).about("unit")`.
    """

    def __init__(self, code: str, /, **arguments: Argument) -> None:
        self.code = code
        self.arguments: Mapping[str, Argument] = arguments
        self.key: Keys = ()

    def about(self, *key: str | int) -> Self:
        """Record the key that the message is about, and return the message."""
        self.key = key
        return self

    def worded(self, words: Words) -> Rich:
        """Return the text in the language of `words`."""
        return words(self.code, **self.arguments)

    def __str__(self) -> str:
        return ENGLISH.text(self)

    def __repr__(self) -> str:
        return f"Message({self.code!r}, **{self.arguments!r})"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Message) and (self.code, self.arguments) == (other.code, other.arguments)

    def __hash__(self) -> int:
        return hash(self.code)


@dataclass(frozen=True)
class Amount:
    """A number to `digits` significant digits, with the language's decimal sign and an optional unit."""

    value: float
    unit: str = ""
    digits: int = 4

    def worded(self, words: Words) -> Inline:
        return words.quantity(self.value, self.unit, self.digits)


@dataclass(frozen=True)
class Fixed:
    """A number to `decimals` decimal places, with the language's decimal sign."""

    value: float
    decimals: int

    def worded(self, words: Words) -> Inline:
        return words.fixed(self.value, self.decimals)


@dataclass(frozen=True, init=False)
class Listing:
    """Several arguments with a separator between them: a sign such as ", ", or a word such as `AND`."""

    items: tuple[Argument, ...]
    separator: Argument

    def __init__(self, items: Iterable[Argument], separator: Argument = ", ") -> None:
        object.__setattr__(self, "items", tuple(items))
        object.__setattr__(self, "separator", separator)

    def worded(self, words: Words) -> Inline:
        return joined(words.text(self.separator), map(words.argument, self.items))


@dataclass(frozen=True)
class Sentences:
    """Two sentences in a row, such as two pieces of advice. The first may be empty."""

    first: Argument
    second: Argument

    def worded(self, words: Words) -> str:
        return f"{with_full_stop(words.text(self.first))} {words.text(self.second)}".strip()


def with_full_stop(text: str) -> str:
    """Return the text with a full stop, unless it is empty or ends as a sentence already."""
    return text if not text or text.endswith((".", "?", "!")) else text + "."


AND = Message("common.and")
OR = Message("common.or")
