"""The keys of the file that this subject reads."""

from planplot.input.schema import LENGTH, Integer, Key, List, Number, Table, Text

# Wheels and carriers are named by the user, so their names are text and not keywords.
_STAGE: dict[str, Key] = {
    "meshes": List(Text(), required=True),
    "carrier": Text(),
    "fixed": Text(),
    "driven": Table(others=Number("rpm")),
    "input": Text(),
}

_TRAIN: dict[str, Key] = {
    "rpm": Number("rpm", required=True),
    "teeth": Table(others=Integer(least=1, most=2000), required=True),
    "module": Number(LENGTH, least=1e-5),
    "stage": List(Table(_STAGE), required=True),
}

KEYS: dict[str, Key] = {"train": Table(_TRAIN)}
