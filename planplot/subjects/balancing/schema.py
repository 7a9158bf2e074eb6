"""The keys of `[rotor]`, `[disc]` and `[shitikov]`."""

from planplot.input.schema import LENGTH, AnyOf, Key, List, Number, Table


def _readings(number: Number, *, required: bool = False) -> Key:
    """Describe a key that holds one such number, or a list of them."""
    return AnyOf((number, List(number)), required=required)


_POINT_MASS: dict[str, Key] = {
    "mass": Number("kg", above=0, required=True),
    "radius": Number(LENGTH, above=0, required=True),
    "angle": Number("deg", required=True),
}
_COUNTERWEIGHT_SET: dict[str, Key] = {
    "counterweights": _readings(Number("kg", above=0), required=True),
    "radii": List(Number(LENGTH, above=0), count=2, required=True),
}

KEYS: dict[str, Key] = {
    "rotor": Table(
        {
            "length": Number(LENGTH, above=0, required=True),
            "unbalance": List(
                Table(_POINT_MASS | {"position": Number(LENGTH, required=True)}), required=True
            ),
            **_COUNTERWEIGHT_SET,
        }
    ),
    "disc": Table(
        {
            "diameter": _readings(Number(LENGTH, above=0), required=True),
            "weight": _readings(Number("N", above=0)),  # the file gives either this or the mass
            "mass": _readings(Number("kg", above=0)),
            "radius": Number(LENGTH, above=0),
            "counterweight": _readings(Number("N", least=0)),  # the file gives this, the unbalance, or both
            "unbalance": List(Table(_POINT_MASS)),
        }
    ),
    "shitikov": Table(
        {
            "alone": _readings(Number(LENGTH, above=0), required=True),
            "trial_at_0": _readings(Number(LENGTH, least=0), required=True),
            "trial_at_180": _readings(Number(LENGTH, least=0), required=True),
            "trial_mass": Number("kg", above=0, required=True),
            "trial_radius": Number(LENGTH, above=0, required=True),
            **_COUNTERWEIGHT_SET,
            "residuals": List(_readings(Number(LENGTH, least=0)), count=4),
        }
    ),
}
