"""JSON Schemas of plan and mapping files, for editors. Run this module to write them afresh.

The models say what a file holds once it is read. A file may be looser: it may give one value for
a list, or a number for text, and a plan may leave out what it inherits or refer to a setting.
"""

import json
from collections.abc import Mapping
from typing import Any

from pydantic import BaseModel
from pydantic.json_schema import GenerateJsonSchema, models_json_schema

from giemsa.adam.kinds import KINDS
from giemsa.analyses.kinds import kinds
from giemsa.mapping import spec
from giemsa.plan.model import MODULES, LoadedPlan
from giemsa.resources import data_folder

Schema = dict[str, Any]

DRAFT = "http://json-schema.org/draft-07/schema#"
WORD: Schema = {"type": ["string", "number"]}
WORDS: Schema = {"type": ["string", "array"], "items": {"type": "string"}}
EACH: Schema = {"description": "Repeats the entry for each value.", "type": ["object", "string"]}


class _AsWritten(GenerateJsonSchema):
    def field_title_should_be_set(self, schema: Any) -> bool:
        return False

    def str_schema(self, schema: Any) -> Schema:
        return super().str_schema(schema) | WORD

    def tuple_schema(self, schema: Any) -> Schema:
        """In the form that editors know, with no `prefixItems`."""
        made = super().tuple_schema(schema)
        items = [each for n, each in enumerate(made.get("prefixItems", ())) if n < 2]
        made.pop("prefixItems", None)
        if items:
            made["items"] = items[0] if items[0] == items[-1] else {"anyOf": items}
        return made

    def function_before_schema(self, schema: Any) -> Schema:
        """What a model tidies before it checks: one item for a list, or a word for a mapping."""
        made = super().function_before_schema(schema)
        if "properties" in made or "ref" in schema:
            return made | {"type": ["object", "string", "number", "array"]}
        if isinstance(entry := made.get("additionalProperties"), dict) and "items" in entry:
            made |= {"additionalProperties": {"anyOf": [entry["items"], entry]}}
        if made.get("type") != "array":
            return {"anyOf": [made, {"type": ["string", "number", "array", "null"]}]}
        item = made.get("items", {})
        if item.get("type") == WORD["type"]:
            item = {"anyOf": [item, {"type": "object", "description": "A label, and its formula."}]}
        return {"anyOf": [item, made | {"items": {"anyOf": [item, {"type": "array"}]}}]}


def plan_schema() -> Schema:
    derivations = {kind.name: kind for kind in (*KINDS, *(k for m in MODULES for k in m.kinds))}
    names, defined = _definitions([LoadedPlan, *derivations.values(), *kinds().values()])
    plan = defined.pop(names[LoadedPlan])
    for model in (*derivations.values(), *kinds().values()):
        defined[names[model]]["properties"] |= {"each": EACH}
    for name in ("Population", "Doubt", "ValueList"):
        defined[name]["properties"] |= {"each": EACH}
    for part in ("parameters", "variables"):
        defined["Dataset"]["properties"][part] = _entries("derivation")
    plan["properties"] |= {
        "format": {"const": 1},
        "extends": WORDS | {"description": "The plans or plan files that this one starts from."},
        "drop": WORDS | {"description": "Inherited sections or entries to leave out."},
        "analyses": _entries("analysis"),
    }
    defined = {name: _partial(each) for name, each in defined.items()}
    defined["derivation"] = _by_kind(derivations, names, defined)
    defined["analysis"] = _by_kind(kinds(), names, defined)
    defined["setting"] = {
        "description": "A reference to a setting, or null to remove what is inherited.",
        "type": ["string", "null"],
        "pattern": r"\$",
    }
    return _document(_partial(plan), defined, "A giemsa plan")


def mapping_schema() -> Schema:
    names, defined = _definitions([spec.Mapping])
    for record in (defined["Record"], defined["Entry"]):
        (variable,) = record["properties"]["variables"]["patternProperties"].values()
        record["patternProperties"] = {"^[A-Z]": variable}
    mapping = defined.pop(names[spec.Mapping])
    mapping["properties"]["format"] = {"const": 1}
    mapping["required"].remove("format")
    return _document(_with_numbers(mapping), _with_numbers(defined), "A giemsa mapping")


def texts() -> dict[str, str]:
    """By file name, what the folder `schemas` should hold."""
    made = {"plan": plan_schema(), "mapping": mapping_schema()}
    return {f"{of}.schema.json": json.dumps(each, indent=1) + "\n" for of, each in made.items()}


def _definitions(models: list[type[BaseModel]]) -> tuple[dict[Any, str], Schema]:
    refs, made = models_json_schema(
        [(model, "validation") for model in dict.fromkeys(models)],
        ref_template="#/definitions/{model}",
        schema_generator=_AsWritten,
    )
    return {model: ref["$ref"].rpartition("/")[2] for (model, _), ref in refs.items()}, made[
        "$defs"
    ]


def _document(top: Schema, defined: Schema, title: str) -> Schema:
    top = {key: value for key, value in top.items() if key not in ("title", "description")}
    return {"$schema": DRAFT, "title": title, **top, "definitions": defined}


def _ref(name: str) -> Schema:
    return {"$ref": f"#/definitions/{name}"}


def _entries(name: str) -> Schema:
    return {"type": "object", "additionalProperties": _ref(name)}


def _by_kind(models: Mapping[str, Any], names: Mapping[Any, str], defined: Schema) -> Schema:
    """An entry with no `kind` changes an inherited one, and may have the keys of any."""
    keys = {key for model in models.values() for key in defined[names[model]]["properties"]}
    return {
        "type": "object",
        "properties": {key: {} for key in sorted(keys)}
        | {"kind": {"anyOf": [{"enum": sorted(models)}, _ref("setting")]}},
        "additionalProperties": False,
        "allOf": [
            {
                "if": {"properties": {"kind": {"const": kind}}, "required": ["kind"]},
                "then": _ref(names[models[kind]]),
            }
            for kind in sorted(models)
        ],
    }


def _partial(schema: Any) -> Any:
    """Nothing is required, and a setting may stand for any value or be part of any key."""
    if not isinstance(schema, dict):
        return schema

    def loose(inner: Any) -> Any:
        return {"anyOf": [_partial(inner), _ref("setting")]} if isinstance(inner, dict) else inner

    made = {key: value for key, value in schema.items() if key not in ("required", "title")}
    if "patternProperties" in made:
        ((pattern, value),) = made.pop("patternProperties").items()
        made |= {"propertyNames": {"pattern": rf"{pattern}|\$"}, "additionalProperties": value}
    if "properties" in made:
        made["properties"] = {key: loose(each) for key, each in made["properties"].items()}
    if "anyOf" in made:
        made["anyOf"] = [_partial(each) for each in made["anyOf"]]
    return made | {
        key: loose(made[key]) for key in ("items", "additionalProperties") if key in made
    }


def _with_numbers(schema: Any) -> Any:
    """A choice such as "0" or "1" may be written as a number."""
    if isinstance(schema, list):
        return [_with_numbers(each) for each in schema]
    if not isinstance(schema, dict):
        return schema
    if numbers := [int(each) for each in schema.get("enum", ()) if str(each).isdigit()]:
        return schema | WORD | {"enum": [*schema["enum"], *numbers]}
    return {key: _with_numbers(value) for key, value in schema.items()}


if __name__ == "__main__":
    for file, text in texts().items():
        (data_folder("schemas") / file).write_text(text, encoding="utf-8")
