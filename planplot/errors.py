"""The one exception that users are meant to see."""

import re
from typing import Any

from planplot.text.messages import ENGLISH, Keys, Message
from planplot.text.rich import plain
from planplot.text.wording import Argument, Words


class _EnglishPart:
    """An attribute of a refusal. It is set to a message or to a string, and is read as an English string."""

    def __set_name__(self, owner: type, name: str) -> None:
        self.name = name

    def __get__(self, error: "InputError", owner: type) -> str:
        return plain(ENGLISH.argument(error.parts[self.name]))

    def __set__(self, error: "InputError", value: Argument) -> None:
        error.parts[self.name] = value


class InputError(Exception):
    """A refusal: what is wrong, where, and how to mend it. The command line exits with status 2.

    Attributes:
        file: the file or the catalogue id. Solvers leave it empty, and the project fills it in.
        place: the key, the line or the option at fault, as the user should look for it.
        cause: what is wrong.
        mend: what to do about it. The default is the phrase `<code>_mend`, if the wording has one.
        parts: those four as they were given. The four attributes are their English wording.
        key: the path of the key at fault, such as `("link", "3", "mass")`; empty if there is none.
    """

    file = _EnglishPart()
    place = _EnglishPart()
    cause = _EnglishPart()
    mend = _EnglishPart()

    def __init__(
        self,
        cause: Argument,
        *,
        mend: Argument = "",
        place: Argument = "",
        file: Argument = "",
        key: Keys | None = None,
    ) -> None:
        if not mend and isinstance(cause, Message) and ENGLISH.has(f"{cause.code}_mend"):
            mend = Message(f"{cause.code}_mend", **cause.arguments)
        self.parts = {"file": file, "place": place, "cause": cause, "mend": mend}
        self.key = _key_of(place) if key is None else key
        super().__init__(self.cause)

    @property
    def code(self) -> str:
        """The name of this kind of refusal, the same in every language."""
        cause = self.parts["cause"]
        return cause.code if isinstance(cause, Message) else ""

    def worded(self, words: Words) -> str:
        """Return the whole refusal on one line, in the language of `words`."""
        said = {name: plain(words.argument(part)) for name, part in self.parts.items()}
        head = ": ".join(said[name] for name in ("file", "place", "cause") if said[name])
        return " ".join(_sentence(part) for part in (head, said["mend"]) if part)

    def __str__(self) -> str:
        return self.worded(ENGLISH)

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), self.args, {**self.__dict__, "parts": dict(self.parts)}


def _key_of(place: Argument) -> Keys:
    """Return the path that a place such as `[link.2] points` names. An option or a line names no key."""
    if not isinstance(place, str) or place.startswith("-"):
        return ()
    return tuple(re.findall(r"[^\[\]. ]+", place))


def _sentence(text: str) -> str:
    return text if text.endswith((".", "?", "!")) else text + "."
