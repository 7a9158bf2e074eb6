"""Refusals and remarks as data: a code and its arguments, which each front words in its own language."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Self, TypeAlias

from planplot.text.rich import Inline, Rich, joined, plain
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
        return plain(self.worded(ENGLISH))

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
        return joined(plain(words.argument(self.separator)), map(words.argument, self.items))


AND = Message("common.and")
OR = Message("common.or")
