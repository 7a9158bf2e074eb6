"""Which characters of a symbol are sloped: Latin and Greek letters, but not words such as `max`."""

import re
from typing import Literal, NamedTuple

_RUN = re.compile(
    r"(?P<word>max|min|[a-z]{3,})|(?P<sloped>[A-Za-zα-ωϕϑ])|(?P<prime>[′″]+)|(?P<upright>[^A-Za-zα-ωϕϑ′″]+)"
)


class Run(NamedTuple):
    text: str
    style: Literal["sloped", "upright", "prime"]


def runs(text: str) -> list[Run]:
    return [
        Run(found[0], "sloped" if found["sloped"] else "prime" if found["prime"] else "upright")
        for found in _RUN.finditer(text)
    ]
