"""Which characters of a symbol are sloped: Latin and Greek letters, but not words such as `max`."""

import re

_RUN = re.compile(r"max|min|[a-z]{3,}|(?P<sloped>[A-Za-zα-ωϕϑ])|(?P<prime>[′″]+)|[^A-Za-zα-ωϕϑ′″]+")


def styled_runs(text: str) -> list[tuple[str, str]]:
    """Return the text in runs, each with its style: "sloped", "upright" or "prime"."""
    return [(run[0], run.lastgroup or "upright") for run in _RUN.finditer(text)]
