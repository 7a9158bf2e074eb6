"""Names and numbers as people type them: look-alike letters, letter case, commas and dashes."""

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache

from planplot.errors import InputError
from planplot.text.messages import Listing, Message
from planplot.text.rich import Symbol
from planplot.text.wording import Argument

_MOST_LISTED = 30  # names in a suggestion

_LATIN = str.maketrans("АВСЕНІКМОРТХУавсенікмортху", "ABCEHIKMOPTXYabcehikmoptxy")
_SIGNS = str.maketrans(
    {**dict.fromkeys("−–—‐‑‒", "-"), **dict.fromkeys("×·⋅∙", "*"), **dict.fromkeys("\u00a0\u202f\u2009", " ")}
    | dict.fromkeys("\u200b\u200e\u200f\u2060\ufeff\u00ad", "")
)
_THOUSANDS_OR_FRACTION = re.compile(r"[1-9]\d{0,2},\d{3}")
_BASE_AND_INDEX = re.compile(r"([A-Za-z]+)_?(\w*)")
_GREEK = {"alpha": "α", "beta": "β", "gamma": "γ", "delta": "δ", "epsilon": "ε", "theta": "θ"}
_GREEK |= {"lambda": "λ", "phi": "φ", "psi": "ψ", "omega": "ω"}


def plain_signs(text: str) -> str:
    """Typographic minus and times signs as a keyboard's, with no odd or invisible spaces."""
    return text if text.isascii() else text.translate(_SIGNS)


@lru_cache(maxsize=4096)
def latin(name: str) -> str:
    """The name without stray spaces, and with Latin letters for the Cyrillic ones that look the same."""
    return plain_signs(unicodedata.normalize("NFC", name)).strip().translate(_LATIN)


@lru_cache(maxsize=4096)
def folded(name: str) -> str:
    """What all spellings of a key or a keyword have in common."""
    return re.sub(r"[\s_-]+", "_", latin(name).casefold()).replace("center", "centre")


def match(name: str, known: Iterable[str]) -> str | None:
    """The known name that is meant: the same one, or the only one that differs in spelling alone."""
    names = list(known)
    if name in names:
        return name
    for spelt in (latin, folded):
        wanted = spelt(name)
        alike = [other for other in names if spelt(other) == wanted]
        if len(alike) == 1:
            return alike[0]
    return None


def nearest(name: str, known: Iterable[str], likeness: float = 0.6) -> str | None:
    """The known name that a wrong one is most like, if any is like it."""
    from difflib import get_close_matches

    names = {folded(other): other for other in sorted(known)}
    close = get_close_matches(folded(name)[:100], names, 1, likeness)
    return names[close[0]] if close else None


def suggestion(name: str, known: Iterable[str], listing: str) -> Argument:
    """Say how to mend a wrong name: with the nearest right one, or else with a list of them.

    `listing` is the code of a phrase that takes the list as `{names}`, such as "The points are {names}".
    """
    names = list(known)
    if (close := nearest(name, names)) is not None:
        return Message("common.did_you_mean", name=close)
    if len(names) > _MOST_LISTED:
        names = [*names[:_MOST_LISTED], "…"]
    return Message(listing, names=Listing(names)) if names else ""


def point_key(typed: str) -> str:
    """Return what all spellings of a point's name have in common."""
    return latin(typed).upper().replace("′", "'")


def may_be_thousands(digits: str) -> bool:
    """Whether a comma could as well separate thousands, as in 1,250."""
    return _THOUSANDS_OR_FRACTION.fullmatch(digits) is not None


def decimal_point(digits: str) -> str:
    """A number typed with a decimal comma, with a point instead; refused if it has two readings."""
    if may_be_thousands(digits):
        raise InputError(
            f"the comma in {digits} may mark a fraction or thousands",
            mend=f"Write {digits.replace(',', '.')} or {digits.replace(',', '')}",
        )
    return digits.replace(",", ".")


def given_symbol(name: str) -> Symbol:
    """A given name as it is printed: `l_AO1` with an index, `phi` in Greek, `z4p` with a prime."""
    parts = _BASE_AND_INDEX.fullmatch(name)
    base, index = parts.groups() if parts else (name, "")
    return Symbol(_GREEK.get(base, base), re.sub(r"(?<=\d)p$", "′", index))


def shown(value: object) -> str:
    """A value from a file, short enough for a message."""
    if isinstance(value, dict):
        return "a table"
    if isinstance(value, int) and abs(value) > 10**30:
        return "a number of more than 30 digits"
    text = (
        f'"{value}"'
        if isinstance(value, str)
        else str(value).replace("True", "true").replace("False", "false")
    )
    text = "".join(char if char.isprintable() else " " for char in text[:200])
    return text if len(text) <= 60 else text[:59] + "…"
