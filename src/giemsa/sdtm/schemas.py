"""pandera schemas built from `domains/`, and their failures as findings.

pandera is slow to import, so that waits until a schema is needed.
"""

import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import cache, partial
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np
import pandas as pd

from giemsa import columns, findings
from giemsa.errors import GiemsaError, suggest
from giemsa.files.missing import is_missing
from giemsa.files.table import PLACE
from giemsa.findings import FILE, RECORD
from giemsa.sdtm import cells
from giemsa.sdtm.dates import duration_days, iso_part
from giemsa.sdtm.domains import Domain, Variable, codelist, domain, known_domains, variable_names
from giemsa.sdtm.export import Export, Validated
from giemsa.sdtm.stacking import repeated

if TYPE_CHECKING:
    from pandera.pandas import DataFrameSchema

# Whether something holds of each record, or simply True if it holds of all.
_Verdict: TypeAlias = pd.Series | bool


@dataclass(frozen=True)
class _Expectation:
    """Something that holds of every record, and the finding for one where it does not."""

    rule: str
    variable: str
    holds: Callable[[pd.DataFrame], _Verdict]
    message: str
    remedy: str
    severity: findings.Severity = "error"
    effect: findings.Effect | None = None


def schema(code: str) -> "DataFrameSchema":
    """The pandera schema of an SDTM domain, for a DataFrame of your own.

    It holds the checks through which `giemsa.load` passes that domain. Numbers may be held as
    text, an empty cell is missing, and columns that the domain does not define are allowed.

    Parameters
    ----------
    code
        The domain's code, such as "LB".

    Returns
    -------
    pandera.DataFrameSchema
        Each check is named for its rule, as in `findings.csv`.

    Examples
    --------
    >>> import giemsa, pandas as pd
    >>> dm = pd.DataFrame({"STUDYID": ["S"], "USUBJID": ["S-1"], "SEX": ["F"], "AGE": [7]})
    >>> giemsa.schema("DM").validate(dm).shape
    (1, 4)
    """
    import pandera.pandas as pandera

    code = str(code).upper()
    definition = domain(code)
    if not definition.variables:
        raise GiemsaError(
            f"There is no schema of a domain '{code}'.{suggest(code, known_domains())}"
        )
    names = variable_names(code)
    of_columns = {}
    for name, variable in _variables(definition, names):
        expected = list(_of_values(definition, name, variable))
        if variable.numeric:
            expected.append(_Expectation(cells.NOT_A_NUMBER, name, partial(_numeric, name), "", ""))
        checks = [
            pandera.Check(partial(_holds_of_column, definition, each), name=each.rule)
            for each in expected
        ]
        of_columns[name] = pandera.Column(
            checks=checks, nullable=True, required=False, title=variable.label
        )
    of_records = [
        pandera.Check(partial(_holds_of_table, definition, each), name=name, ignore_na=False)
        for each in _of_records(definition, names)
        if each.severity == "error" and (name := f"{each.rule} {each.variable}")
    ]
    return pandera.DataFrameSchema(of_columns, checks=of_records, name=code)


def validated(export: Export) -> Export:
    """The export with its schemas' failures among its findings, and a mark that it was checked."""
    mark = Validated(_fingerprint(export), _of_reading(export))
    return replace(export, findings=with_failures(export), validated=mark)


def with_failures(export: Export) -> pd.DataFrame:
    """The findings of reading and of the schemas. An export is not checked a second time unless
    its domains have been changed."""
    if export.validated and export.validated.fingerprint == _fingerprint(export):
        return export.findings
    of_reading = _of_reading(export)
    return findings.collect([of_reading, check(replace(export, findings=of_reading))])


def _of_reading(export: Export) -> pd.DataFrame:
    return export.validated.of_reading if export.validated else export.findings


def _fingerprint(export: Export) -> int:
    def of_column(values: pd.Series) -> object:
        if isinstance(values.dtype, pd.CategoricalDtype):
            codes = np.ascontiguousarray(values.array.codes)
            return zlib.crc32(codes.data), hash(tuple(values.dtype.categories.tolist()))
        if isinstance(values.dtype, np.dtype) and values.dtype.kind in "fiu":
            return values.dtype.str, zlib.crc32(np.ascontiguousarray(values).data)
        return str(values.dtype), hash(tuple(values.astype("str").dropna().items()))

    held = ((code, name, values) for code, rows in export.items() for name, values in rows.items())
    return hash(tuple((code, name, of_column(values)) for code, name, values in held))


def _as_cells(definition: Domain, table: pd.DataFrame) -> pd.DataFrame:
    """A plain table's known columns as trimmed text, missing where loading would make it so."""

    def text(values: pd.Series, variable: Variable) -> pd.Series:
        def filled(texts: pd.Series) -> pd.Series:
            texts = texts.str.strip()
            spelt = is_missing(texts, typed=variable.numeric, keep_na=variable.keep_na)
            return texts.mask(spelt | (texts == ""))

        if values.dtype.kind == "M":
            values = values.dt.strftime("%Y-%m-%dT%H:%M:%S")
        return columns.per_value(columns.as_text(values), filled)

    table = table.reset_index(drop=True)
    known = _variables(definition, tuple(name for name in table if isinstance(name, str)))
    made = {name: text(table[name], variable) for name, variable in known}
    return pd.DataFrame(made, index=table.index)


def _holds_of_column(definition: Domain, expected: _Expectation, values: pd.Series) -> pd.Series:
    return _holds_of_table(definition, expected, values.to_frame(expected.variable))


def _holds_of_table(definition: Domain, expected: _Expectation, table: pd.DataFrame) -> pd.Series:
    holds = expected.holds(_as_cells(definition, table))
    return pd.Series(columns.array(holds), index=table.index)


def _numeric(name: str, table: pd.DataFrame) -> pd.Series:
    return table[name].isna() | columns.number(table, name).notna()


def check(export: Export) -> pd.DataFrame:
    """Every failure of every domain, with the cells that loading set aside for their type."""
    from pandera.errors import SchemaErrors
    from pandera.pandas import Column

    set_aside = export.findings[columns.among(export.findings["rule"], cells.SETS_ASIDE)]
    found = [set_aside]
    for code, table in export.items():
        expected = _expectations(code, tuple(table.columns))
        try:
            with _whatever_the_environment():
                _of_loaded(code, tuple(table.columns)).validate(table, lazy=True, inplace=True)
        except SchemaErrors as failures:
            for failure in failures.schema_errors:
                if isinstance(failure.schema, Column):
                    found.append(_about_type(code, failure.schema.name))
                else:
                    broken, holds = expected[failure.check.name], failure.check_output
                    found += _about_records(export, code, broken, ~holds, set_aside)
    return findings.collect(found)


@contextmanager
def _whatever_the_environment() -> Iterator[None]:
    """pandera's environment variables could switch our checks off, or hand them other types."""
    from pandera import config

    # Only later versions of pandera have this backend, and it cannot be chosen for one context.
    narwhals = getattr(config.CONFIG, "use_narwhals_backend", False)
    if narwhals:
        config.set_config(use_narwhals_backend=False)
    try:
        depth = config.ValidationDepth.SCHEMA_AND_DATA
        with config.config_context(validation_enabled=True, validation_depth=depth):
            yield
    finally:
        if narwhals:
            config.set_config(use_narwhals_backend=True)


def _of_loaded(code: str, names: tuple[str, ...]) -> "DataFrameSchema":
    """The schema of a loaded domain with these columns. Those it does not know are allowed."""
    import pandera.pandas as pandera

    # pandera's own test for a categorical type walks through every category.
    text = pandera.Column(checks=pandera.Check(columns.is_text, ignore_na=False), nullable=True)
    number = pandera.Column(float, nullable=True)
    typed = {
        name: number if each.numeric else text for name, each in _variables(domain(code), names)
    }
    checks = [
        pandera.Check(each.holds, name=name, ignore_na=False, n_failure_cases=1)
        for name, each in _expectations(code, names).items()
    ]
    return pandera.DataFrameSchema(typed, checks=checks, name=code)


def _variables(definition: Domain, names: tuple[str, ...]) -> list[tuple[str, Variable]]:
    return [
        (name, each) for name in names if name not in PLACE and (each := definition.variable(name))
    ]


@cache
def _expectations(code: str, names: tuple[str, ...]) -> dict[str, _Expectation]:
    definition = domain(code)
    expected = list(_of_records(definition, names))
    for name, variable in _variables(definition, names):
        expected += _of_values(definition, name, variable)
    return {f"{each.rule} {each.variable}": each for each in expected}


def _of_records(definition: Domain, names: tuple[str, ...]) -> Iterator[_Expectation]:
    for entry in definition.required:
        group = (entry,) if isinstance(entry, str) else entry
        others = f", and so is {' and '.join(group[1:])}" if group[1:] else ""
        message = f"{group[0]} is missing{others}"
        yield _Expectation(
            "SCHEMA-REQUIRED", group[0], partial(_filled, group), message, "Supply it."
        )
    if not definition.keys:
        return
    last = definition.keys[-1]
    if last == f"{definition.code}SEQ":
        # IDDO's exports may leave out any column, so only the standard's own domains demand it.
        yield _Expectation(
            "SCHEMA-REQUIRED",
            last,
            partial(_filled, (last,)),
            f"{last} is missing",
            "Number the records, so that derived values can name their source.",
            "error" if definition.dialect == "standard" else "warning",
        )
    if last in names:
        keys = [name for name in definition.keys if name in names]
        # Checking goes on with a subject's first row of DM, and deriving stops.
        of_subjects = definition.code == "DM"
        became = "This one was set aside" if of_subjects else "Both were used"
        yield _Expectation(
            "SCHEMA-KEY",
            last,
            partial(_first_with_its_key, keys),
            f"An earlier record has the same {', '.join(keys)} and other values. {became}",
            "Remove the wrong record, or give each its own key.",
            effect="set aside" if of_subjects else "used",
        )


def _of_values(definition: Domain, name: str, variable: Variable) -> Iterator[_Expectation]:
    def each_value(
        rule: str,
        test: Callable[[pd.Series], pd.Series],
        fault: str,
        remedy: str,
        effect: findings.Effect,
    ) -> _Expectation:
        message = f"{fault}. {findings.EFFECT_SENTENCES[effect].removesuffix('.')}"
        holds = partial(_values_pass, name, test)
        return _Expectation(rule, name, holds, message, remedy, effect=effect)

    if name == "DOMAIN":
        yield each_value(
            "SCHEMA-DOMAIN",
            lambda texts: texts.str.upper() == definition.code,
            f"DOMAIN is not {definition.code}, as which the record was read",
            "Correct it, or move the record to its own domain.",
            "used",
        )
    if variable.codelist:
        listed = codelist(variable.codelist)
        terms = listed.terms + (listed.also if definition.dialect != "standard" else ())
        yield each_value(
            "SCHEMA-CODELIST",
            lambda texts: texts.str.upper().isin(terms),
            f"{name} is not a term of its codelist",
            f"Use one of: {', '.join(listed.terms)}.",
            "used",
        )
    if variable.type == "date":
        yield each_value(
            cells.NOT_A_DATE,
            lambda texts: iso_part(texts, "valid"),
            f"{name} is not a real date in ISO 8601",
            cells.DATE_REMEDY,
            "set aside",
        )
    if variable.type == "duration":
        yield each_value(
            "SCHEMA-DURATION",
            lambda texts: duration_days(texts).notna(),
            f"{name} is not a duration in ISO 8601",
            "Write three days as P3D, and twelve hours as PT12H.",
            "set aside",
        )


def _verdict(holds: Any, table: pd.DataFrame) -> _Verdict:
    return bool(holds.all()) or pd.Series(holds, index=table.index, copy=False)


def _filled(group: tuple[str, ...], table: pd.DataFrame) -> _Verdict:
    filled = np.zeros(len(table), dtype=bool)
    for name in group:
        if name in table and not filled.all():
            filled |= ~table[name].array.isna()
    return _verdict(filled, table)


def _first_with_its_key(keys: list[str], table: pd.DataFrame) -> _Verdict:
    keys, last = [name for name in keys if name in table], keys[-1]
    if last not in table or not (again := repeated(table, keys)).any():
        return True
    suspects = table.loc[again, keys]
    # A missing identifier is a fault of its own.
    suspects = suspects.dropna(subset=[name for name in keys if name in ("USUBJID", last)])
    return _verdict(~table.index.isin(suspects.index[suspects.duplicated()]), table)


def _values_pass(
    name: str, test: Callable[[pd.Series], pd.Series], table: pd.DataFrame
) -> _Verdict:
    text = columns.coded(table[name])
    if not len(text.categories):
        return True
    passed = np.append(test(pd.Series(text.categories, dtype=columns.TEXT)).to_numpy(bool), True)
    return bool(passed.all()) or _verdict(passed[text.codes], table)


def _about_type(code: str, name: str) -> pd.DataFrame:
    message = f"{name} is not held as its declared type."
    remedy = "Pass the tables through giemsa.load."
    return findings.general("SCHEMA-TYPE", "error", message, remedy, domain=code, variable=name)


def _about_records(
    export: Export, code: str, broken: _Expectation, failed: pd.Series, set_aside: pd.DataFrame
) -> Iterator[pd.DataFrame]:
    """A finding for each record, or one for a study's file if it has no such column. A study
    that never numbers its records in an IDDO domain also gets one."""
    table = export[code]
    kept = dict.fromkeys(("STUDYID", "USUBJID", broken.variable, *PLACE))
    records = table.loc[failed, [name for name in kept if name in table]]
    about = partial(
        findings.about,
        rule=broken.rule,
        severity=broken.severity,
        remedy=broken.remedy,
        domain=code,
        variable=broken.variable,
        effect=broken.effect,
    )
    if broken.rule == "SCHEMA-REQUIRED":
        known = set_aside[set_aside["variable"] == broken.variable]
        places = pd.MultiIndex.from_frame(records[[FILE, RECORD]])
        records = records[~places.isin(pd.MultiIndex.from_frame(known[["file", "record"]]))]
        by = [FILE] if broken.variable == "STUDYID" or "STUDYID" not in table else [FILE, "STUDYID"]
        groups = failed.groupby(columns.group_numbers(table[by]))
        whole = (groups.transform("all") & (groups.transform("size") > 1))[records.index]
        if broken.severity == "error":
            having = [each.file for each in export.sources if broken.variable in each.cells]
            whole &= ~records[FILE].isin(having)
        yield about(
            records.loc[whole, by].drop_duplicates(), message=f"{broken.message} throughout."
        )
        records = records[~whole]
    yield about(records, message=f"{broken.message}.")
