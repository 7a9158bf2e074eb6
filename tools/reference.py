"""Write the JSON Schema and docs/reference/keys.md from the schema: `python -m tools.reference`."""

import json
from pathlib import Path

from planplot.input import limits, schema
from planplot.input.common_keys import COMMON_KEYS
from planplot.input.json_schema import json_schema_text
from planplot.project import file_schema
from planplot.subjects import keys_by_subject
from planplot.text.messages import ENGLISH

ROOT = Path(__file__).parent.parent
SIGNS = {"least": "≥", "above": ">", "most": "≤", "below": "<"}
TYPES = {schema.Number: "number", schema.Integer: "integer", schema.Text: "text", schema.Label: "name"}
TYPES |= {schema.Flag: "`true` or `false`", schema.Table: "table"}
INTRODUCTION = """# Every key

<!-- Written by `python -m tools.reference`. To change it, edit a schema.py or a wording's *_keys.toml. -->

[The mechanism file](file.md) and each subject's page explain these keys with examples. They also give the
limits and defaults that depend on other keys or on the file's `unit`.

- `*` stands for a key that you name, such as a point or a link's number.
- A number or an integer may also be an [expression](file.md#given-and-expressions) in quotes.
- A name is text or an integer. The unit "length" is the file's `unit`.
- A list of tables is written `[[load]]`. The limits of a list apply to each of its numbers.
- A required key is needed wherever its table is given.
"""


def type_of(key):
    match key:
        case schema.AnyOf():
            return "; ".join(map(type_of, key.forms))
        case schema.Choice():
            return ", ".join(f'`"{option}"`' for option in key.options)
        case schema.List():
            count = key.count or (f"{key.fewest} to {key.most}" if key.most < limits.LIST_ITEMS else "")
            return f"list of {count} ({type_of(key.item)})" if count else f"list ({type_of(key.item)})"
    return TYPES[type(key)]


def limits_of(key):
    """Return the limits of a single number, and those of a list's numbers if they differ."""
    single, listed = (
        ", ".join(
            f"{SIGNS[name]} {limit:g}" for name, limit in schema.bounds_of(key, in_list=in_list).items()
        )
        for in_list in (False, True)
    )
    return f"{single}; in a list {listed}" if listed and listed != single else single


def default_of(path, keys):
    key = keys[path]
    if key.instead_of:
        return f"instead of `{key.instead_of}`"
    if key.required:
        parent, _, name = path.rpartition(".")
        others = schema.form_of(keys[parent], schema.Table).alternatives(name)[1:] if parent else []
        return ", or ".join(["required", *(f"`{other}`" for other in others)])
    return "" if key.default is None else f"`{json.dumps(key.default)}`"


def section(heading, top_keys):
    keys = dict(schema.all_keys(schema.Table(top_keys)))
    lines = [f"\n## {heading}\n", "| key | type | unit | limits | default | meaning |", "| --- " * 6 + "|"]
    for path, key in keys.items():
        cells = [f"`{path}`", type_of(key), schema.unit_name(key, ENGLISH, "length"), limits_of(key)]
        cells += [default_of(path, keys), schema.meaning(path, ENGLISH)]
        lines.append(f"| {' | '.join(cells)} |")
    return "\n".join(lines) + "\n"


def contents():
    """Return the text of each file, by its path."""
    subjects = {"Any file": COMMON_KEYS, "linkage": {}} | keys_by_subject()  # these two come first
    page = INTRODUCTION + "".join(section(name.capitalize(), keys) for name, keys in subjects.items())
    return {
        ROOT / "templates" / "planplot.schema.json": json_schema_text(file_schema(), ENGLISH) + "\n",
        ROOT / "docs" / "reference" / "keys.md": page,
    }


if __name__ == "__main__":
    for path, text in contents().items():
        path.write_text(text, "utf-8", newline="\n")
