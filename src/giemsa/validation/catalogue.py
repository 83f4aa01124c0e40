"""Every rule that giemsa can report, as `validation_rules/` describes it."""

from collections.abc import Mapping
from functools import cache
from typing import TYPE_CHECKING, Any, Literal

from pydantic import Field

from giemsa.files.yaml import read_yaml
from giemsa.findings import Effect, Severity
from giemsa.resources import data_folder
from giemsa.specs import Spec, parse

if TYPE_CHECKING:
    from giemsa.validation.engine import Rule

FOLDER = data_folder("validation_rules")
OUTSIDE_LIMITS = ("VALUE-IMPOSSIBLE", "VALUE-UNUSUAL")


class Cause(Spec):
    """Findings of these rules, in the same place or with the same value, explain this one."""

    rules: tuple[str, ...]
    within: Literal["cell", "record", "subject", "study", "value"] = "record"
    domains: tuple[str, ...] = ()
    naming: str | None = None


class Entry(Spec):
    """A rule with a `message` is a named check. The others are reported where data are read.

    `effect` is what becomes of the value: one effect, or a list if it depends on the record, in
    which null stands for a finding that concerns no value. `figures_of_others` is for a message
    that quotes other patients' data, so that a waiver outlasts a change in those.
    """

    severity: Severity
    effect: Effect | tuple[Effect | None, ...] | None = None
    about: str
    message: str | None = None
    remedy: str | None = None
    needs: str | None = None
    malaria: bool = False
    one_query: Literal["study", "subject"] | None = None
    figures_of_others: bool = False
    settings: dict[str, Any] = Field(default_factory=dict)
    follows: tuple[Cause, ...] = ()

    @property
    def effects(self) -> tuple[Effect | None, ...]:
        """What its findings may have as their effect, the usual one first."""
        return self.effect if isinstance(self.effect, tuple) else (self.effect,)


class Topic(Spec):
    format: Literal[1]
    title: str
    rules: dict[str, Entry]


@cache
def topics() -> list[Topic]:
    paths = sorted((FOLDER / "catalogue").glob("*.yaml"))
    return [parse(Topic, read_yaml(path), str(path)) for path in paths]


@cache
def entries() -> Mapping[str, Entry]:
    return {name: entry for topic in topics() for name, entry in topic.rules.items()}


@cache
def record_rules() -> list["Rule"]:
    """Our rules in CDISC's format. A worker runs none, and so need not load the engine."""
    from giemsa.validation.engine import load_rules

    return load_rules(FOLDER / "records")
