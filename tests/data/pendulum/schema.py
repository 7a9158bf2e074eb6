"""The keys of `[pendulum]`."""

from planplot.input.schema import LENGTH, Key, Number, Table

KEYS: dict[str, Key] = {
    "pendulum": Table(
        {
            "distance": Number(LENGTH, above=0, required=True),
            "gyration_radius": Number(LENGTH, least=0, default=0),
        }
    )
}
