"""The keys of `[synthesis]`. Which of them are needed depends on `kind`."""

from planplot.input.schema import LENGTH, POSITION, Choice, Key, Number, Table

_SIZE = Number(LENGTH, least=1e-6)
_SYNTHESIS: dict[str, Key] = {
    "kind": Choice(("crank-rocker", "slider-crank", "slotted-link"), required=True),
    "pivot": POSITION,
    "rocker": _SIZE,
    "angle": Number("deg"),
    "swing": Number("deg", above=-180, below=180),
    "stroke": _SIZE,
    "rod_ratio": Number(above=0, most=1000),
    "time_ratio": Number(least=1),  # each kind has further limits
    "offset": Number(LENGTH),
    "centres": _SIZE,
    "rod": _SIZE,
}

KEYS: dict[str, Key] = {"synthesis": Table(_SYNTHESIS)}
