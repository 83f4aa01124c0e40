"""What each domain holds, from `domains/*.yaml`."""

from functools import cache
from typing import Any, Literal

from pydantic import Field

from giemsa.files.yaml import read_yaml
from giemsa.resources import data_folder
from giemsa.specs import Spec, parse

SUPP = "SUPP"


class Variable(Spec):
    """A `result` is text that often holds a number. `keep_na` marks where `NA` is a real value."""

    label: str
    type: Literal["text", "number", "integer", "date", "duration", "result"] = "text"
    codelist: str | None = None
    keep_na: bool = False

    @property
    def numeric(self) -> bool:
        return self.type in ("number", "integer")


class Codelist(Spec):
    """`also` lists the terms outside CDISC's list that IDDO's exports use."""

    terms: tuple[str, ...]
    also: tuple[str, ...] = ()


class Domain(Spec):
    """`required` variables have a value in every record. Of a list among them, one is enough."""

    code: str
    label: str | None = None
    dialect: Literal["standard", "iddo", "both"] = "both"
    keys: tuple[str, ...] = ()
    topic: str | None = None
    required: tuple[str | tuple[str, ...], ...] = ()
    variables: dict[str, Variable] = Field(default_factory=dict)

    def variable(self, name: str) -> Variable | None:
        """A variable of this domain, or else one that SDTM's naming makes clear."""
        return self.variables.get(name) or _general_variable(self.code, name)


@cache
def known_domains() -> frozenset[str]:
    return frozenset(path.stem.upper() for path in data_folder("domains").glob("[a-z]*.yaml"))


@cache
def domain(code: str) -> Domain:
    """The definition of a domain. An unknown one has only the variables that any domain may."""
    name = SUPP if code.startswith((SUPP, "SQAP")) else code
    if name not in known_domains():
        return Domain(code=code)
    own = _read(name.lower())
    of_class = _read("_general")["classes"].get(own.get("class"), {})
    merged = {**of_class, **own, "code": code}
    merged.pop("class", None)
    listed = {**dict.fromkeys(of_class.get("variables", ())), **own.get("variables", {})}
    merged["variables"] = {
        each.replace("--", code): {**_general_entry(code, each), **(given or {})}
        for each, given in listed.items()
    }
    for key in ("keys", "topic", "required"):
        if key in merged:
            merged[key] = _prefixed(merged[key], code)
    return parse(Domain, merged, f"domains/{name.lower()}.yaml")


def variable_names(code: str) -> tuple[str, ...]:
    """A domain's own variables, and then those that any domain may have."""
    general = (name.replace("--", code) for name in _read("_general")["variables"])
    return tuple(dict.fromkeys([*domain(code).variables, *general]))


@cache
def codelist(name: str) -> Codelist:
    return parse(Codelist, _read("_codelists")[name], f"domains/_codelists.yaml, {name}")


def provenance_columns() -> list[str]:
    """The columns that say which raw cell a standardised record came from."""
    return list(_read("_general")["provenance"])


@cache
def _read(name: str) -> Any:
    return read_yaml(data_folder("domains") / f"{name}.yaml")


def _prefixed(names: Any, code: str) -> Any:
    if isinstance(names, list):
        return [_prefixed(name, code) for name in names]
    return names and names.replace("--", code)


def _general_entry(code: str, name: str) -> dict[str, Any]:
    general = _read("_general")["variables"]
    prefix = code[2:4] if code.startswith("AP") and len(code) > 2 else code
    suffix = "--" + name.removeprefix(prefix) if name.startswith(prefix) else name
    return dict(general.get(name) or general.get(suffix) or {})


@cache
def _general_variable(code: str, name: str) -> Variable | None:
    entry = _general_entry(code, name)
    if not entry and name.endswith("DTC"):
        entry = {"label": name, "type": "date"}
    return Variable(**entry) if entry else None
