"""Names and numbers as people type them: look-alike letters, letter case, commas and dashes."""

import re
import unicodedata
from collections.abc import Iterable
from difflib import get_close_matches
from functools import lru_cache

from planplot.errors import InputError
from planplot.text.messages import Listing, Message
from planplot.text.rich import Symbol
from planplot.text.wording import Argument

_MOST_LISTED = 30  # names in a suggestion
_MOST_SHOWN = 60  # characters of a value in a message

_LATIN = str.maketrans("АВСЕНІКМОРТХУавсенікмортху", "ABCEHIKMOPTXYabcehikmoptxy")
_SIGNS = str.maketrans(
    {**dict.fromkeys("−–—‐‑‒", "-"), **dict.fromkeys("×·⋅∙", "*"), **dict.fromkeys("\u00a0\u202f\u2009", " ")}
    | dict.fromkeys("\u200b\u200e\u200f\u2060\ufeff\u00ad", "")
)
_INDICES_AND_PRIMES = str.maketrans(
    dict(zip("₀₁₂₃₄₅₆₇₈₉", "0123456789", strict=True)) | {"′": "'", "’": "'", "″": "''"}
)
_THOUSANDS_OR_FRACTION = re.compile(r"[1-9]\d{0,2},\d{3}")
_BASE_AND_INDEX = re.compile(r"([A-Za-z]+)_?(\w*)")
_GREEK = {"alpha": "α", "beta": "β", "gamma": "γ", "delta": "δ", "epsilon": "ε", "theta": "θ"}
_GREEK |= {"lambda": "λ", "phi": "φ", "psi": "ψ", "omega": "ω"}


def plain_signs(text: str) -> str:
    """Return the text with a keyboard's minus and times signs, and with no odd or invisible spaces."""
    return text if text.isascii() else text.translate(_SIGNS)


@lru_cache(maxsize=4096)
def latin(name: str) -> str:
    """Return the name without stray spaces, and with Latin letters for Cyrillic ones that look the same."""
    return plain_signs(unicodedata.normalize("NFC", name)).strip().translate(_LATIN)


@lru_cache(maxsize=4096)
def folded(name: str) -> str:
    """Return what all spellings of a key or a keyword have in common."""
    return re.sub(r"[\s_-]+", "_", latin(name).casefold()).replace("center", "centre")


def match_name(name: str, known: Iterable[str]) -> str | None:
    """Return the known name that is meant: the same one, or the only one that differs in spelling alone."""
    names = known if isinstance(known, dict) else list(known)
    if name in names:
        return name
    for normalised in (latin, folded):
        wanted = normalised(name)
        alike = [other for other in names if normalised(other) == wanted]
        if len(alike) == 1:
            return alike[0]
    return None


def match_given(name: str, known: Iterable[str]) -> str | None:
    """Return the given name that is meant. It may be typed as we print it: φ₁ or φ_1 for `phi1`."""
    names = list(known)
    if (same := match_name(name, names)) is not None:
        return same
    for case in (str, str.casefold):
        alike = [other for other in names if case(_as_printed(other)) == case(_as_printed(name))]
        if len(alike) == 1:
            return alike[0]
    return None


@lru_cache(maxsize=4096)
def _as_printed(name: str) -> str:
    """Return the letters of a given name's symbol on one level."""
    symbol = given_symbol(latin(unicodedata.normalize("NFKC", name)))
    return re.sub("[_ ]", "", str(symbol)).replace("ф", "φ").replace("'", "′").replace("’", "′")


def nearest(name: str, known: Iterable[str], likeness: float = 0.6) -> str | None:
    """Return the known name that is most like a wrong one. `likeness` is the least that counts, 0 to 1."""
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


@lru_cache(maxsize=4096)
def point_key(typed: str) -> str:
    """Return what all spellings of a point's name have in common: `o1`, `O_1` and `O₁` all give `O1`."""
    return re.sub(r"_(?=\d)", "", latin(typed).upper().translate(_INDICES_AND_PRIMES))


def may_be_thousands(digits: str) -> bool:
    """Tell whether a comma could as well separate thousands, as in 1,250."""
    return _THOUSANDS_OR_FRACTION.fullmatch(digits) is not None


def decimal_point(digits: str) -> str:
    """Return a number with a point for its decimal comma. Refuse it if the comma may mark thousands."""
    if may_be_thousands(digits):
        fraction, whole = digits.replace(",", "."), digits.replace(",", "")
        raise InputError(Message("expression.comma", text=digits, fraction=fraction, whole=whole))
    return digits.replace(",", ".")


def given_symbol(name: str) -> Symbol:
    """Return a given name as it is printed: `l_AO1` with an index, `phi` in Greek, `z4p` with a prime."""
    parts = _BASE_AND_INDEX.fullmatch(name)
    base, index = parts.groups() if parts else (name, "")
    return Symbol(_GREEK.get(base, base), re.sub(r"(?<=\d)p$", "′", index))


def as_typed(value: object) -> Message | str:
    """Return a value as a file writes it, short enough for a message."""
    if isinstance(value, dict):
        return Message("input.a_table")
    if isinstance(value, int) and abs(value) > 10**30:
        return Message("input.a_long_number")
    if isinstance(value, str):
        text = f'"{value}"'
    else:
        text = str(value).replace("True", "true").replace("False", "false")
    if len(text) > _MOST_SHOWN:
        text = text[: _MOST_SHOWN - 1] + "…"
    return "".join(char if char.isprintable() else " " for char in text)
