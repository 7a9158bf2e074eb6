"""The one exception that users are meant to see."""

import errno
import re
from typing import Any

from planplot.text.messages import ENGLISH, Keys, Message, with_full_stop
from planplot.text.wording import LANGUAGES, Argument, Words


class _EnglishPart:
    """An attribute of a refusal. It is set to a message or to a string, and is read as an English string."""

    def __set_name__(self, owner: type, name: str) -> None:
        self.name = name

    def __get__(self, error: "InputError", owner: type) -> str:
        return ENGLISH.text(error.parts[self.name])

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
        key: the path of the key at fault, such as `("link", "3", "mass")` or `("load", 0, "force")`;
            empty if there is none. By default it is read from `place`.

    Example:
        >>> import planplot
        >>> try:
        ...     planplot.results("railway-example", set={"link.2.weight": "1 / 0"})
        ... except planplot.InputError as error:
        ...     print(error.code, error.key, error.in_language("uk"), sep="\\n")
        expression.division_by_zero
        ('link', '2', 'weight')
        railway-example: link.2.weight: у виразі "1 / 0" є ділення на нуль.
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

    def in_language(self, lang: str) -> str:
        """Return the whole refusal on one line, in the language "uk", "ru" or "en"."""
        if lang not in LANGUAGES:
            raise ValueError(f"{lang!r} is not one of {', '.join(LANGUAGES)}")
        return self.worded(Words(lang))

    def worded(self, words: Words) -> str:
        """Return the whole refusal on one line, so that it can be an argument of a message."""
        file, place, cause, mend = map(words.text, self.parts.values())
        fault = ": ".join(filter(None, (file, place, cause)))
        return f"{with_full_stop(fault)} {with_full_stop(mend)}".rstrip()

    def __str__(self) -> str:
        return self.worded(ENGLISH)

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), self.args, {**self.__dict__, "parts": dict(self.parts)}


def _key_of(place: Argument) -> Keys:
    """Return the path that a place such as `[link.2] points` or `load 1.force` names.

    A number after a space counts a list's items from 1. An option, or a place in words, names no key.
    """
    if not isinstance(place, str) or place.startswith("-"):
        return ()
    steps = re.findall(r"(?<=\w) ([0-9]+)\b|([^\[\]. ]+)", place)
    return tuple(name or int(number) - 1 for number, name in steps)


def system_reason(error: OSError) -> Argument:
    """Return why the system refused: a message for the usual reasons, or else the system's own words."""
    code = f"input.system.{errno.errorcode.get(error.errno or 0)}"
    return Message(code) if ENGLISH.has(code) else str(error.strerror)


def warning_message(warning: Warning | str) -> Argument:
    """Return the message that one of our warnings carries, or the text of any other warning."""
    arguments = getattr(warning, "args", ())
    return arguments[0] if arguments and isinstance(arguments[0], Message) else str(warning)
