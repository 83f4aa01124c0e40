"""What each name in a formula refers to, worked out from the plan alone.

It follows the rules of `adam/names.py` and `adam/builder.py`, which apply them to the data.
"""

import ast
from collections.abc import Collection
from dataclasses import replace
from typing import NamedTuple

from giemsa.adam import describing, source_tables
from giemsa.adam.builtin.standard import TREATMENT
from giemsa.adam.catalogue import Catalogue
from giemsa.adam.derivation import Derivation
from giemsa.adam.kinds.formula import FormulaValue, Group
from giemsa.adam.kinds.records import Records
from giemsa.adam.kinds.value import SUMMARIES, Value
from giemsa.adam.record_set import ANCHOR
from giemsa.adam.sought import Place
from giemsa.errors import PlanError, suggest
from giemsa.expressions import Expression, split_end
from giemsa.plan import malaria_values
from giemsa.plan.values import Values, closed, coded, codes_of_tests, derived_values, one_of
from giemsa.sdtm import domains

_RECORD = (
    "STUDYID", "USUBJID", "ADAY", "ADT", "ADY", "ATM", "AHOUR", "DAYSRC", "SRCDOM", "SRCSEQ",
)  # fmt: skip
_EVENT = (
    "AENDAY", "AENDT", "KIND", "AEFL", "GRPID", "TERM", "VERBATIM", "BODSYS", "SYMPTOMS", "OCCUR",
    "SEV", "REL", "SER", "FATAL", "OUT", "ACN", "STDTC", "ENDTC", "FROMDAY", "UNTILDAY", "SEENDAY",
)  # fmt: skip
_DOSE = ("AENDAY", "AENDT", "TERM", "OCCUR", "PERKG", "AMOUNT", "GIVENFL", "DRUGROLE")
# The columns that a table has while it is derived, besides those that are written.
UNWRITTEN = {"events": _EVENT, "adae": _EVENT, "doses": _DOSE, "adex": _DOSE}
NO_TEXT = Values(closed=True, levels=True)
YES_NO = replace(NO_TEXT, yes_no=True)
_TESTS = ("missing", "present", "contains", "has", "any")


class Scope(NamedTuple):
    """The records that a formula reads, and those that `anchor.` refers to."""

    table: str = "adsl"
    parameter: str | None = None
    anchor: "Scope | None" = None


class Scopes:
    def __init__(self, catalogue: Catalogue) -> None:
        self.catalogue, self.plan = catalogue, catalogue.plan
        terms = self.plan.terms
        self._known = derived_values(terms) | malaria_values.malaria_values(terms)
        self._columns: dict[str, set[str]] = {}
        self._values: dict[tuple[Scope, str], Values] = {}

    def of(self, source: str, parameter: str | None, anchor: Scope | None = None) -> Scope:
        """The scope of a `from`. Raises `PlanError` if there is no such table or parameter."""
        catalogue, table = self.catalogue, source.lower()
        if table not in catalogue.datasets:
            if source not in source_tables.TIDY and not source_tables.is_domain(source):
                known = [*catalogue.datasets, *source_tables.TIDY, *domains.known_domains()]
                raise PlanError(
                    f"There is no dataset or domain '{source}'.{suggest(source, known)}"
                )
            table = source
        defined = catalogue.parameters.get(table)
        if defined and parameter is not None and parameter not in defined:
            raise PlanError(f"{table} has no parameter '{parameter}'.{suggest(parameter, defined)}")
        return Scope(table, parameter, anchor)

    def anchors_of(self, dataset: str, name: str, derivation: Derivation) -> Scope:
        """The rows for which a variable or a parameter is derived."""
        if self.catalogue.variables[dataset].get(name) is derivation:
            return Scope(dataset)
        source, _, parameter = (derivation.per or "adsl").partition(".")
        return self.of(source, parameter or None)

    def columns(self, table: str) -> set[str]:
        """A table's own columns. Those of a domain depend on the export."""
        if table not in self._columns:
            self._columns[table] = self._own_columns(table)
        return self._columns[table]

    def resolve(self, scope: Scope, name: str) -> Place:
        """The column that a name stands for. Raises `PlanError` if there is none."""
        catalogue, name = self.catalogue, split_end(name)[0]
        if name.startswith(ANCHOR) and scope.anchor:
            return self.resolve(scope.anchor, name.removeprefix(ANCHOR))
        is_domain = source_tables.is_domain(scope.table)
        own = Place(scope.table, scope.parameter, name)
        # A column that is the work of the code alone is spelt in small letters.
        is_working = name.islower() and "." not in name and scope.table in UNWRITTEN
        if name in self.columns(scope.table) and scope.table != "adsl":
            return own
        if name.removeprefix("adsl.") in catalogue.subject_columns:
            return Place("adsl", None, name.removeprefix("adsl."))
        codes, parts = catalogue.parameters, name.split(".")
        holders = [parts.pop(0)] if len(parts) > 1 and parts[0] in codes else list(codes)
        holders = [dataset for dataset in holders if parts[0] in codes[dataset]]
        if (is_domain and "." not in name and len(holders) != 1) or (
            is_working and name.upper() not in self.columns(scope.table)
        ):
            return own
        if len(holders) > 1:
            choices = " or ".join(f"{dataset}.{name}" for dataset in holders)
            raise PlanError(f"'{name}' is in more than one dataset. Write {choices}.")
        if not holders or len(parts) > 2:
            known = [*sorted(self.columns(scope.table)), *catalogue.subject_columns]
            known += [code for each in codes.values() for code in each]
            hint = suggest(f"{name}FL" if f"{name}FL" in known else parts[0], known)
            if name in ("NA", "NaN", "None", "NULL"):
                hint = " To ask whether X is missing, write `missing(X)`."
            hint = hint or f" If it is text, put it in quotes, as '{name}'."
            raise PlanError(f"There is no variable '{name}'.{hint}")
        if len(parts) > 1 and parts[1] not in (columns := self.columns(holders[0])):
            raise PlanError(
                f"{holders[0]} has no column '{parts[1]}'.{suggest(parts[1], sorted(columns))}"
            )
        return Place(holders[0], parts[0], parts[1] if len(parts) > 1 else "AVALC")

    def values(self, scope: Scope, node: ast.expr) -> Values:
        """What a formula can give."""
        match node:
            case ast.Constant(value=str(text)):
                return closed([text] if text else [])
            case ast.Name(id="null" | "true" | "false") | ast.Constant(value=0 | 1):
                return YES_NO
            case ast.Compare() | ast.BoolOp() | ast.UnaryOp(op=ast.Not()):
                return YES_NO
            case ast.Call(func=ast.Name(id=function)) if function in _TESTS:
                return YES_NO
            case ast.Name() | ast.Attribute():
                return self.of_name(scope, ast.unparse(node))
            case ast.IfExp():
                return one_of(self.values(scope, each) for each in (node.body, node.orelse))
            case ast.Call(func=ast.Name(id="coalesce")):
                return one_of(self.values(scope, each) for each in node.args)
            case ast.Call(func=ast.Name(id="concat")):
                return Values()
        return NO_TEXT

    def of_name(self, scope: Scope, name: str) -> Values:
        if (scope, name) not in self._values:
            # What needs itself is refused when it is derived.
            self._values[scope, name] = Values()
            try:
                self._values[scope, name] = self._of_column(self.resolve(scope, name))
            except PlanError:
                return Values()
        return self._values[scope, name]

    def _of_column(self, place: Place) -> Values:
        catalogue, (table, parameter, name) = self.catalogue, place
        defined = catalogue.parameters.get(table, {})
        chosen = {code: each for code, each in defined.items() if parameter in (None, code)}
        if derivation := catalogue.variables.get(table, {}).get(name):
            values = self._of_derivation(table, name, derivation)
        elif defined and name == "PARAMCD":
            values = closed(list(defined))
        elif defined and name == "AVALC":
            values = one_of(self._of_derivation(table, *each) for each in chosen.items())
        elif defined and name == "AVAL":
            values = Values(yes_no=self._of_column(place._replace(column="AVALC")).yes_no)
        elif source_tables.is_domain(table):
            values = self._of_domain(table, name)
        elif table == "adsl" and name in catalogue.joined:
            levels = self.plan.tables[catalogue.joined[name]].columns[name].levels
            values = closed(levels) if levels else Values(free=True)
        else:
            values = self._of_built_in(table, name)
        if name.endswith("FL") and values.closed and not values.terms:
            return closed(self.plan.terms.answers)
        if name.endswith("FL") and values.closed:
            return one_of([closed(["N"]), values])
        return values if values.places else replace(values, places=(place,))

    def _of_built_in(self, table: str, name: str) -> Values:
        if name in TREATMENT:
            return self.of_name(Scope(), TREATMENT[name])
        if known := self._known.get(f"{table}.{name}") or self._known.get(name):
            return known
        if name.endswith("FL"):
            return NO_TEXT
        groups = self.catalogue.groups.get(table, ())
        said = next((group.columns[name] for group in groups if name in group.columns), None)
        return Values(free=said is not None and said.origin == "Predecessor")

    def _of_domain(self, code: str, name: str) -> Values:
        if code == "MB" and name in malaria_values.OF_MB:
            return self._known[name]
        if name == "PARAMCD":
            return codes_of_tests(code, self.plan.terms)
        if name in ("DSDECOD", "DSTERM"):
            return Values({"DEATH": self.plan.terms.endings.death}, free=True, as_written=True)
        variable = domains.domain(code).variable(name)
        if variable and variable.codelist:
            return coded(variable.codelist, self.plan.terms)
        return Values(free=name not in ("SRCDOM", "DAYSRC"), as_written=True)

    def _of_derivation(self, dataset: str, name: str, derivation: Derivation) -> Values:
        if derivation.levels():
            return closed(derivation.levels(), levels=True)
        anchors = self.anchors_of(dataset, name, derivation)
        is_summary = getattr(derivation, "take", "") in SUMMARIES
        given: list[tuple[Scope, str | None]] = []
        if isinstance(derivation, FormulaValue):
            given = [(anchors, derivation.formula)]
        elif isinstance(derivation, Group):
            given = [(anchors, derivation.value)]
        elif isinstance(derivation, Value | Records):
            records = self.of(derivation.table, derivation.parameter, anchors)
            given = [(records, None if is_summary else derivation.value)]
            given.append((anchors, getattr(derivation, "otherwise", None)))
        else:
            return Values()
        parts = [self.values(scope, Expression(each).tree) for scope, each in given if each]
        return one_of([*parts, NO_TEXT] if is_summary else parts)

    def _own_columns(self, table: str) -> set[str]:
        catalogue = self.catalogue
        if source_tables.is_domain(table):
            tidy = ("PARAMCD", "PARAM", "AVAL", "AVALC", "AVALU", *malaria_values.OF_MB)
            return {*_RECORD, *tidy, *domains.domain(table).variables} - {"STUDYID", "USUBJID"}
        if table == "adsl":
            return set()
        like = {"doses": "adex"}.get(table, table)
        names = {*describing.built_in(catalogue, like), *catalogue.variables.get(table, ())}
        names |= set(TREATMENT if table in catalogue.datasets else ())
        names |= {*_RECORD, *UNWRITTEN.get(table, ()), *malaria_values.UNWRITTEN.get(table, ())}
        for derivation in catalogue.parameters.get(table, {}).values():
            names |= {*catalogue.parameter_columns, *_made_by(derivation)}
        return names - {"STUDYID", "USUBJID"}


def _made_by(derivation: Derivation) -> Collection[str]:
    kept, counts = getattr(derivation, "keep", ()), getattr(derivation, "counts", ())
    return [*derivation.columns(), *derivation.keys, *derivation.carry, *kept, *counts]
