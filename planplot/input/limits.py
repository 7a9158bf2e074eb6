"""The most that a file may ask for. Each is far above real use; docs/reference/file.md states them."""

FILE_BYTES = 1_000_000
TABLE_BYTES = 5_000_000
UNPACKED_TABLE_BYTES = 50_000_000
TABLE_CELLS = 500_000
KEYS = 1000
LINKS = 100
POINTS_ON_A_LINK = 100
LOADS = 200
VALUES = 50_000
LIST_ITEMS = 10_000
POSITIONS = 36_000
EXPRESSION_CHARACTERS = 1000
NESTING = 40
TEXT_CHARACTERS = 2000
NAME_CHARACTERS = 60
POINT_NAME_CHARACTERS = 16
MAGNITUDE = 1e12
NEGLIGIBLE = 1e-30  # a smaller number is zero, so that no product of a few underflows
