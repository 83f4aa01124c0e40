"""What each value is derived from, and so which doubts it inherits."""

import ast
from collections.abc import Iterator, Mapping
from functools import cache
from typing import Any, NamedTuple

from giemsa.adam.catalogue import Catalogue
from giemsa.adam.definition import Definition
from giemsa.adam.derivation import Derivation
from giemsa.adam.kinds import parse_derivation
from giemsa.adam.record_set import ANCHOR
from giemsa.errors import PlanError, suggest
from giemsa.expressions import Expression
from giemsa.settings.plan import Doubt, Plan
from giemsa.specs import Spec

# Keys of a derivation that hold words for a reader, and name no value.
WORDS = {"kind", "label", "labels", "note", "description", "order", "table", "per", "take", "keep"}
# Keys that say what the value is. The others only bound the records or the time that it covers.
SUBSTANCE = {"formula", "cases", "of", "value", "day", "parameter", "events", "records"}


class Value(NamedTuple):
    """A parameter, or a column of one parameter's rows or (with none) of a whole dataset."""

    dataset: str
    parameter: str | None
    column: str | None


class Placed(NamedTuple):
    """A doubt, and the rows on which its condition is read."""

    doubt: Doubt
    dataset: str
    parameter: str | None


class Lineage:
    def __init__(self, plan: Plan, definitions: Mapping[str, Definition]) -> None:
        self._plan, self._definitions = plan, definitions
        self._derivations: dict[tuple[str, str], Derivation] = {}
        self._found: dict[Value, tuple[Placed, ...]] = {}
        self._declared: dict[Value, list[Placed]] = {}
        built_in = {name: each for module in plan.modules for name, each in module.doubts.items()}
        for name, doubt in (built_in | plan.doubts).items():
            self._declare(name, doubt)

    def doubts(self, source: str, dataset: str, parameter: str | None) -> tuple[Placed, ...]:
        """Those that bear on an expression, as read on these rows."""
        values = (self._resolve(name, dataset, parameter) for name in _names(source))
        return tuple(dict.fromkeys(each for v in values if v for each in self._of(v)))

    def of_parameter(self, dataset: str, parameter: str) -> tuple[Placed, ...]:
        return self._of(Value(dataset, parameter, None))

    def _declare(self, name: str, doubt: Doubt) -> None:
        own = name in self._plan.doubts
        if not own and not all(self._resolve(n, "adsl", None) for n in _names(doubt.where)):
            return
        for about in doubt.about:
            if value := self._resolve(about, "adsl", None):
                placed = Placed(doubt, value.dataset, value.parameter)
                self._declared.setdefault(value, []).append(placed)
            elif own and self._is_whole():
                known = [
                    n for d in self._definitions.values() for n in (*d.variables, *d.parameters)
                ]
                raise PlanError(
                    f"doubts.{name}.about: there is no variable '{about}'.{suggest(about, known)}"
                )

    def _is_whole(self) -> bool:
        """A run of only some analyses leaves out datasets, and the doubts about them."""
        return set(Catalogue(self._plan).datasets) <= self._definitions.keys()

    def _of(self, value: Value) -> tuple[Placed, ...]:
        if value not in self._found:
            self._found[value] = ()
            self._found[value] = tuple(dict.fromkeys(self._gather(value)))
        return self._found[value]

    def _gather(self, value: Value) -> Iterator[Placed]:
        dataset, parameter, column = value
        yield from self._declared.get(value, ())
        if column and parameter:
            yield from self._declared.get(Value(dataset, None, column), ())
        defined = self._plan.datasets.get(dataset)
        if defined is None:
            return
        if column in defined.variables:
            yield from self._inherited(self._derivation(dataset, column), dataset, parameter)
            return
        for code in [parameter] if parameter else defined.parameters:
            if code not in defined.parameters:
                continue
            derivation = self._derivation(dataset, code)
            for doubt in derivation.doubts(code, self._plan):
                if (column or code) in doubt.about:
                    yield Placed(doubt, dataset, code)
            if column is None:
                source, _, per = (derivation.per or "adsl").partition(".")
                yield from self._inherited(derivation, source.lower(), per or None)
            elif parameter:
                yield from self.of_parameter(dataset, code)

    def _inherited(self, spec: Spec, dataset: str, parameter: str | None) -> Iterator[Placed]:
        """A study is left out only of what is made of the doubtful value, not of everything that
        it bounds."""
        for value, substance in self._inputs(
            spec, (dataset, parameter), (dataset, parameter), True
        ):
            for placed in self._of(value):
                if placed.doubt.inherited and (substance or not placed.doubt.leaves_out):
                    yield placed

    def _inputs(
        self,
        given: Any,
        anchors: tuple[str, str | None],
        records: tuple[str, str | None],
        substance: bool,
    ) -> Iterator[tuple[Value, bool]]:
        if isinstance(given, str):
            for name in _names(given):
                rows = anchors if name.startswith(ANCHOR) else records
                if value := self._resolve(name.removeprefix(ANCHOR), *rows):
                    yield value, substance and name not in _caps(given)
        elif isinstance(given, Spec):
            fields = {key: each for key, each in given if key not in WORDS}
            if table := getattr(given, "table", None):
                records = table.lower(), fields.pop("parameter", None)
                if records[1]:
                    yield Value(*records, None), substance
            for key, each in fields.items():
                yield from self._inputs(each, anchors, records, substance and key in SUBSTANCE)
        elif isinstance(given, dict | tuple | list):
            for each in given.values() if isinstance(given, dict) else given:
                yield from self._inputs(each, anchors, records, substance)

    def _resolve(self, name: str, dataset: str, parameter: str | None) -> Value | None:
        """As a formula reads it: a column of the rows, else of ADSL, else a parameter."""
        head, _, rest = name.partition(".")
        if rest and head in self._definitions:
            dataset, parameter, (head, _, rest) = head, None, rest.partition(".")
        for place in (dataset, "adsl"):
            if place in self._definitions and head in self._definitions[place].variables:
                return Value(place, parameter if place == dataset else None, head)
        for place in (dataset, *self._definitions):
            if place in self._definitions and head in self._definitions[place].parameters:
                return Value(place, head, rest or None)
        return None

    def _derivation(self, dataset: str, name: str) -> Derivation:
        if (dataset, name) not in self._derivations:
            defined = self._plan.datasets[dataset]
            entry = defined.variables.get(name) or defined.parameters[name]
            self._derivations[dataset, name] = parse_derivation(entry, name, self._plan)
        return self._derivations[dataset, name]


@cache
def _names(text: str) -> tuple[str, ...]:
    """Those in a formula. Other text has none."""
    try:
        return tuple(Expression(text).names)
    except PlanError:
        return ()


@cache
def _caps(formula: str) -> frozenset[str]:
    """The names that stand bare in a `min`, which only cap the value, as a last day does."""
    calls = (n for n in ast.walk(ast.parse(f"({formula}\n)")) if isinstance(n, ast.Call))
    capped = (call for call in calls if ast.unparse(call.func) == "min")
    return frozenset(ast.unparse(each) for call in capped for each in call.args)
