"""The keys of `[comparison]`."""

from planplot.input.schema import Integer, Key, Table

FEWEST_POSITIONS, MOST_POSITIONS = 6, 48

KEYS: dict[str, Key] = {
    "comparison": Table({"positions": Integer(least=FEWEST_POSITIONS, most=MOST_POSITIONS, default=12)})
}
