"""The values of a rule file with their places, for messages that name the line and key."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NoReturn

from giemsa import specs
from giemsa.errors import PlanError, suggest
from giemsa.validation.engine import patterns
from giemsa.validation.engine.document import Section
from giemsa.validation.engine.rule_dataset import spelling
from giemsa.validation.engine.vocabulary import need_of


class NeedsMore(Exception):
    """The rule is well formed, and needs something that we do not have."""


class SettingError(PlanError):
    """A setting is unknown, missing or unusable. A later version of the format may explain it."""


@dataclass(frozen=True)
class Node:
    """A value in a rule file, with its place."""

    value: Any
    file: Path
    line: int = 1
    path: str = ""

    @property
    def place(self) -> str:
        return f"{self.file}, line {self.line}" + (f", at {self.path}" if self.path else "")

    def refuse(self, cause: str, error: type[PlanError] = PlanError) -> NoReturn:
        raise error(f"{self.place}: {cause}")

    def section(self) -> dict[str, Any]:
        """Its settings that are not null. `Rule_Type` is another spelling of `Rule Type`."""
        if self.value is not None and not isinstance(self.value, Section):
            self.refuse("this must be a mapping of `key: value` lines.")
        given = (self.value or {}).items()
        return {_spaced(key): value for key, value in given if value is not None}

    def __getitem__(self, key: str) -> "Node":
        value = self.section().get(key)
        lines = {_spaced(name): line for name, line in getattr(self.value, "lines", {}).items()}
        return Node(value, self.file, lines.get(key, self.line), f"{self.path}.{key}".lstrip("."))

    def items(self) -> Iterator["Node"]:
        if self.value is not None and not isinstance(self.value, list):
            self.refuse("this must be a list, with `- ` before each entry.")
        for number, item in enumerate(self.value or (), 1):
            yield Node(item, self.file, getattr(item, "line", self.line), f"{self.path}[{number}]")

    def text(self, default: str | None = None) -> str:
        if isinstance(self.value, list | dict):
            self.refuse("this must be text.")
        text = spelling(self.value) or default
        return self.refuse("this is required.") if text is None else " ".join(text.split())

    def choice(self, what: str, choices: Collection[str], default: str | None = None) -> str:
        word = self.text(default)
        if word not in choices:
            if need := need_of(word):
                raise NeedsMore(f"It needs {need} ({word}).")
            self.refuse(f"there is no {what} '{word}'.{suggest(word, choices)}")
        return word

    def only(self, known: Collection[str]) -> None:
        for key in self.section():
            if key not in known:
                self[key].refuse(f"'{key}' is not a setting.{suggest(key, known)}", SettingError)

    def spec(self, model: type[specs.S], needs: Collection[str] = ()) -> specs.S:
        self.only([field.alias or name for name, field in model.model_fields.items()])
        for key in needs:
            # `value` may be empty, and must be there.
            if key not in self.value or (key != "value" and not self.value[key]):
                self.refuse(f"'{self.value['operator']}' needs '{key}'.", SettingError)
        try:
            return specs.parse(model, self.section(), self.place)
        except PlanError as error:
            raise SettingError(str(error)) from None

    def pattern(self) -> None:
        try:
            patterns.compiled(spelling(self.value) or "")
        except ValueError as error:
            self.refuse(
                f"{self.value!r} cannot be used as a regular expression: {error}.", SettingError
            )


def _spaced(key: str) -> str:
    return key.replace("_", " ") if key[:1].isupper() else key
