"""The keys of `[cam]` and `[cam.measured]`."""

from planplot.input.schema import LENGTH, AnyOf, Choice, Key, List, Number, Table

LAWS = ("sine", "cosine", "constant", "linear")  # each is named for its acceleration

_FOLLOWERS = ("translating", "rocking")
_TIPS = ("knife", "roller", "flat")
_SIZE = Number(LENGTH)  # its limits are in metres, so the reader converts them to the file's unit
_LAW_TABLE = Table({"lift": List(Number()), "acceleration": List(List(Number(), 2))})
_LAW = AnyOf((Choice(LAWS), _LAW_TABLE))

_SHARED: dict[str, Key] = {
    "rotation": Choice(("ccw", "cw")),
    "pivot": Choice(("right", "left"), default="right"),
    "arm": _SIZE,
    "distance": _SIZE,
    "roller_radius": _SIZE,
}
_MEASURED: dict[str, Key] = {
    "follower": Choice(_FOLLOWERS, required=True),
    "tip": Choice(_TIPS, required=True),
    "offset": Number(LENGTH, default=0),
    **_SHARED,
    "cam_radius": Number(LENGTH, required=True),
    "indicator": _SIZE,
    "readings": List(Number(LENGTH), required=True),
}
# No key is marked as required, as `[cam]` may hold nothing but `[cam.measured]`.
_CAM: dict[str, Key] = {
    "follower": Choice(_FOLLOWERS),
    "tip": Choice(_TIPS),
    "stroke": _SIZE,
    "swing": Number("deg", least=0.1, below=90),
    "offset": AnyOf((Number(LENGTH), Choice(("best",))), default=0),
    **_SHARED,
    "base_radius": _SIZE,
    "rise": Number("deg", least=1),
    "dwell": Number("deg", least=0, default=0),
    "return": Number("deg", least=1),
    "law": _LAW,
    "return_law": _LAW,
    "pressure_angle": Number("deg", least=1, most=80),
    "return_pressure_angle": Number("deg", least=1, most=89),
    "curvature_radius": _SIZE,
    "rpm": Number("rpm"),
    "measured": Table(_MEASURED),
}

KEYS: dict[str, Key] = {"cam": Table(_CAM)}
