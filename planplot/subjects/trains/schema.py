"""The keys of `[train]`."""

from planplot.input.schema import LENGTH, Integer, Key, Label, List, Number, Table, Text

# Wheels and carriers are named by the user, so their names are text and not keywords.
_STAGE: dict[str, Key] = {
    "meshes": List(Text(), required=True),
    "carrier": Label(),
    "fixed": Label(),
    "driven": Table(others=Number("rpm"), instead_of="fixed"),
    "input": Label(),
}

_TRAIN: dict[str, Key] = {
    "rpm": Number("rpm", required=True),
    "teeth": Table(others=Integer(least=1, most=2000), required=True),
    "module": Number(LENGTH, least=1e-5),
    "stage": List(Table(_STAGE), required=True),
}

KEYS: dict[str, Key] = {"train": Table(_TRAIN)}
