"""The file's schema as a JSON Schema (draft 2020-12), for editors and for the forms of an app.

It describes the clean spelling of a file. The readers forgive more, and check how keys depend on one another.
"""

import json
from typing import Any

from planplot.input import limits, schema
from planplot.text.wording import Words

_BOUND_NAMES = {
    "least": "minimum",
    "above": "exclusiveMinimum",
    "most": "maximum",
    "below": "exclusiveMaximum",
}
_EXPRESSION = {"$ref": "#/$defs/expression"}


def json_schema_text(file: schema.Table, words: Words) -> str:
    """Return the JSON Schema of a file. The text is ASCII, so that no console's encoding can spoil it."""
    expression = {
        "description": words.plain("schema.expression"),
        "type": "string",
        "minLength": 1,
        "maxLength": limits.EXPRESSION_CHARACTERS,
    }
    document = {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": words.plain("schema.title"),
        "description": words.plain("schema.description"),
        **_table(file, "", words),
        "$defs": {"expression": expression},
    }
    return json.dumps(document, indent=2)


def _described(key: schema.Key, path: str, words: Words) -> dict[str, Any]:
    """Return the schema of a table's key, with its meaning and its default."""
    description = schema.meaning(path, words)
    if unit := schema.unit_name(key, words, words.plain("schema.length")):
        description += f" ({unit})"
    default = {} if key.default is None else {"default": key.default}
    return {"description": description, **default, **_value(key, path, words)}


def _value(key: schema.Key, path: str, words: Words) -> dict[str, Any]:
    forms = _forms(key, path, words)
    return forms[0] if len(forms) == 1 else {"anyOf": forms}


def _forms(key: schema.Key, path: str, words: Words) -> list[dict[str, Any]]:
    """Return a schema for each way of writing the key's value."""
    match key:
        case schema.AnyOf():
            return [written for form in key.forms for written in _forms(form, path, words)]
        case schema.Number():
            kind = "integer" if isinstance(key, schema.Integer) else "number"
            bounds = {_BOUND_NAMES[name]: limit for name, limit in key.bounds.items()}
            unit = {"x-unit": key.unit} if key.unit else {}
            return [{"type": kind, **bounds, **unit}, _EXPRESSION]
        case schema.Label():
            return [{"type": "string"}, {"type": "integer"}]
        case schema.Text():
            return [{"type": "string", "maxLength": limits.TEXT_CHARACTERS}]
        case schema.Flag():
            return [{"type": "boolean"}]
        case schema.Choice():
            return [{"type": "string", "enum": key.options}]
        case schema.List():
            length = {"minItems": key.count or key.fewest, "maxItems": key.count or key.most}
            return [{"type": "array", **length, "items": _value(key.item, path, words)}]
        case schema.Table():
            return [_table(key, f"{path}.", words)]
    raise TypeError(f"the schema gives {path} no type")


def _table(table: schema.Table, prefix: str, words: Words) -> dict[str, Any]:
    required, exclusions = [], []
    for name, key in table.keys.items():
        cases: list[dict[str, Any]] = [{"required": [other]} for other in table.alternatives(name)]
        if len(cases) > 1:
            none_given = [] if key.required else [{"not": {"anyOf": cases}}]
            exclusions.append({"oneOf": cases + none_given})
        elif key.required:
            required.append(name)
    properties = {name: _described(key, prefix + name, words) for name, key in table.keys.items()}
    rules = {"required": required, "allOf": exclusions, "properties": properties}
    return {
        "type": "object",
        **{keyword: rule for keyword, rule in rules.items() if rule},
        "additionalProperties": _described(table.others, prefix + "*", words) if table.others else False,
    }
