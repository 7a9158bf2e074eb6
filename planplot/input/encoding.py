"""The bytes of a user's file, and the text in them, however it was saved."""

import codecs
import re
import stat
import unicodedata
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from planplot.errors import InputError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_SAVE_AS_UTF8 = "Save it as plain text in UTF-8"

# What other code pages look like when they are read as Windows-1251.
_FOREIGN_SIGNS = re.compile("[ЂЃѓЉЊЌЋЏђљњќћџЎўЈјЅѕ¤¦¬]")
_INVERTED_CASE = re.compile(r"\b[а-я][А-Я]{3,}")
_INSIDE_LATIN_WORD = re.compile("[a-z]{2}[А-я]|[А-я][a-z]{2}")
_CYRILLIC_WORD = re.compile("[А-яІіЇїЄє]{3}")


@contextmanager
def blamed_on(file: str) -> Iterator[None]:
    """Refusals from within name this file, unless they name one already."""
    try:
        yield
    except InputError as error:
        error.file = error.file or file
        raise


def read_bytes(path: Path, limit: int) -> bytes:
    """A file's content. A refusal leaves the naming of the file to the caller."""
    try:
        if stat.S_ISDIR(path.stat().st_mode):
            raise InputError("this is a folder, not a file")
        with path.open("rb") as file:
            content = file.read(limit + 1)
    except OSError as error:
        raise InputError(f"the file cannot be read: {error.strerror}") from None
    if len(content) > limit:
        raise InputError(f"the file is larger than the limit of {limit / 1e6:g} MB")
    return content


def decode(content: bytes) -> str:
    """Text in UTF-8, UTF-16, UTF-32 or Windows-1251, with its lines ended by LF alone."""
    if content.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"{\\rtf", b"%PDF")):
        raise InputError("this is a document or an archive, not plain text", mend=_SAVE_AS_UTF8)
    marked = next((encoding for mark, encoding in _MARKS if content.startswith(mark)), None)
    encoding = marked or _unmarked_encoding(content)
    try:
        text = content.decode(encoding)
    except UnicodeDecodeError as error:
        line = content[: error.start].count(b"\n") + 1
        raise InputError(
            f"this is not text in {encoding}", mend=_SAVE_AS_UTF8, place=f"line {line}"
        ) from None
    text = re.sub("\r*\n|\r", "\n", text.lstrip("\ufeff").rstrip("\x1a\x00"))
    if "\x00" in text:
        raise InputError("this is not a text file", mend=_SAVE_AS_UTF8)
    if encoding == "windows-1251":
        _refuse_other_code_pages(text)
    return unicodedata.normalize("NFC", text)


def _unmarked_encoding(content: bytes) -> str:
    even, odd = content[0::2].count(0), content[1::2].count(0)
    if abs(even - odd) > len(content) / 8:
        return "utf-16-be" if even > odd else "utf-16-le"
    text = content.decode("utf-8", "replace")
    broken = text.count("\ufffd") - content.count("\ufffd".encode())
    # Mostly good UTF-8 is UTF-8 with a fault in it, which is to be shown and not read as something else.
    return "utf-8" if 2 * broken <= sum(not char.isascii() for char in text) else "windows-1251"


def _refuse_other_code_pages(text: str) -> None:
    sign = _FOREIGN_SIGNS.search(text) or _INVERTED_CASE.search(text)
    if not _CYRILLIC_WORD.search(text):
        sign = sign or _INSIDE_LATIN_WORD.search(text)
    if sign:
        line = text.count("\n", 0, sign.start()) + 1
        raise InputError(
            "the file's encoding is neither Unicode nor Windows-1251",
            mend=_SAVE_AS_UTF8,
            place=f"line {line}",
        )
