"""Wide tables, for looking: one row per subject and day, and tests as columns."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.errors import GiemsaError, suggest
from giemsa.files.write.delimited import guard_notes, write_csv
from giemsa.files.write.folder import new_file
from giemsa.sdtm.export import Export
from giemsa.sdtm.tidy import KEYS, SUBJECT, Records, days
from giemsa.sdtm.tidy.results import DECIMALS
from giemsa.settings.plan import Plan

DAY = [SUBJECT, "ADAY"]
RULES = {
    "first": "the first is shown, by time and then sequence number",
    "last": "the last is shown, by time and then sequence number",
    "mean": "the mean of the numbers is shown, and every different word",
    "min": "the lowest number is shown, and every different word",
    "max": "the highest number is shown, and every different word",
}
# Results under one code that differ in one of these are not repeats of each other.
QUALIFIERS = ("--SPEC", "--GENRI", "--GENLOC", "--OBJ")


@dataclass(frozen=True, eq=False)
class Wide:
    """`notes` state the rule for repeats, and count what was left out."""

    table: pd.DataFrame
    notes: list[str]


def wide_table(
    export: Export, plan: Plan, tests: str | Iterable[str] | None = None, repeats: str = "first"
) -> Wide:
    """`tests` are codes such as `HGB`, or `LB.HGB` to name the domain. None means every test."""
    check_rule(repeats)
    records = Records(export, plan)
    cells, dates, notes = {}, [], []
    repeated: dict[str, pd.Index] = {}
    for name, (domain, code) in _chosen(records, tests).items():
        rows = _results(records, domain, code)
        blank = rows["AVAL"].isna() & rows["AVALC"].isna()
        undated = ~blank & rows["ADAY"].isna()
        for which, lack in ((blank, "usable result"), (undated, "day")):
            if which.any():
                share = f"{which.sum():,} of {len(rows):,}"
                notes.append(f"{name}: records left out for having no {lack}: {share}.")
        rows = rows[~blank & ~undated]
        dates.append(rows[[*DAY, "ADT"]])
        for heading, values in _columns(name, rows):
            cells[heading], counts = _one_a_day(values, repeats)
            repeated[name] = counts.index[counts > 1].union(repeated.get(name, counts.index[:0]))
    table = _days(records, dates)
    index = pd.MultiIndex.from_frame(table[DAY])
    marks = pd.DataFrame({name: index.isin(marked) for name, marked in repeated.items()})
    table = table.drop(columns=SUBJECT)
    body = pd.DataFrame({heading: values.reindex(index).array for heading, values in cells.items()})
    table = pd.concat([table, body, _names(marks, table.index).rename("REPEATED")], axis=1)
    rule = (
        f"Where a test was repeated in a day, {RULES[repeats]}. REPEATED names those tests "
        f"({table['REPEATED'].count():,} of {len(table):,} rows)."
    )
    return Wide(table, [rule, *notes])


def check_rule(repeats: str) -> None:
    if repeats not in RULES:
        raise GiemsaError(f"There is no rule '{repeats}' for repeats.{suggest(repeats, RULES)}")


def write_wide(wide: Wide, out: Path) -> list[str]:
    """Write a workbook or a CSV file, and say what its format forced."""
    with new_file(out) as path:
        if out.suffix.lower() != ".xlsx":
            return guard_notes(out.name, write_csv(wide.table, path))
        from giemsa.files.write.workbook import Sheet, workbook

        notes = pd.DataFrame({"Note": wide.notes})
        content, changes = workbook([Sheet("Wide", wide.table), Sheet("Notes", notes)])
        path.write_bytes(content)
        return changes


def _chosen(records: Records, tests: str | Iterable[str] | None) -> dict[str, tuple[str, str]]:
    """By the name that heads its columns, each test's domain and code."""
    export = records.export
    domains = [d for d in sorted(export) if f"{d}TESTCD" in export[d] and "USUBJID" in export[d]]
    present = [
        (domain, code)
        for domain in domains
        for code in sorted(records.results(domain)["PARAMCD"].dropna().unique())
    ]
    if not present:
        raise GiemsaError("The export has no results of tests. Add LB, VS, MB or the like.")
    codes = [code for _, code in present]
    known = {(c if codes.count(c) == 1 else f"{d}.{c}"): (d, c) for d, c in present}
    if tests is None:
        return known
    synonyms = {a: code for code, test in records.plan.terms.tests.items() for a in test.also}
    given = (tests if isinstance(tests, str) else ",".join(tests)).upper().split(",")
    chosen = {}
    for word in [word.strip() for word in given if word.strip()] or [""]:
        spellings = {word, synonyms.get(word)}
        found = [name for name, (d, c) in known.items() if spellings & {c, f"{d}.{c}"}]
        if not found:
            raise GiemsaError(f"The export has no test '{word}'.{suggest(word, known)}")
        if len(found) > 1:
            raise GiemsaError(f"'{word}' is in several domains. Write {' or '.join(found)}.")
        chosen[found[0]] = known[found[0]]
    return chosen


def _results(records: Records, domain: str, code: str) -> pd.DataFrame:
    """One test's records, with what sets some of them apart in KIND."""
    everything = records.results(domain)
    rows = everything[everything["PARAMCD"] == code]
    if "SPECIES" in rows and rows["SPECIES"].notna().any():
        answers = [(rows["POSITIVE"] == 1, "POSITIVE"), (rows["POSITIVE"] == 0, "NEGATIVE")]
        kind = rows["METHOD"].mask(rows["METHOD"] == "MICROSCOPY")
        return rows.assign(AVALC=columns.choose(answers, rows.index), KIND=kind)
    kind = pd.Series("", index=rows.index, dtype="str")
    # A test in the plan's terms has another code for each other specimen already.
    for variable in () if code in records.plan.terms.tests else QUALIFIERS:
        values = columns.upper(records.domain(domain).text(variable).loc[rows.index])
        if values.nunique(dropna=False) > 1:
            kind = kind + " " + values.astype("str").fillna("")
    return rows.assign(KIND=kind.str.strip())


def _columns(name: str, rows: pd.DataFrame) -> Iterator[tuple[str, pd.Series]]:
    """A column for each unit, so that no two are mixed, and one for words."""
    rows = rows.set_index(DAY)
    kinds, units = (rows[each].astype("str").fillna("") for each in ("KIND", "AVALU"))
    for kind in sorted(kinds.unique()):
        stem = f"{name} {kind}".strip()
        numeric, words = (kinds == kind) & rows["AVAL"].notna(), rows["AVALC"][kinds == kind]
        for unit in sorted(units[numeric].unique()):
            yield f"{stem} ({unit})" if unit else stem, rows["AVAL"][numeric & (units == unit)]
        if words.notna().any():
            yield f"{stem} (text)" if numeric.any() else stem, words.dropna()


def _one_a_day(values: pd.Series, repeats: str) -> tuple[pd.Series, pd.Series]:
    """The value shown for each day, and how many there were. Records come in order of time."""
    groups = values.groupby(level=DAY)
    if repeats in ("first", "last"):
        shown = values[~values.index.duplicated(repeats)]
    elif columns.is_text(values):
        words = values.astype("str").reset_index().drop_duplicates().sort_values("AVALC")
        joined = (words["AVALC"] + "; ").groupby([words[key] for key in DAY]).sum()
        shown = columns.as_text(joined.str.removesuffix("; "))
    else:
        shown = np.round(groups.agg(repeats), DECIMALS)
    return shown, groups.size()


def _days(records: Records, dates: list[pd.DataFrame]) -> pd.DataFrame:
    dated = pd.concat(dates).groupby(DAY, as_index=False)["ADT"].min()
    names = [name for name in (*KEYS, "SITEID", "ARM") if name in records.subjects]
    subjects = records.subjects[names].take(dated[SUBJECT]).reset_index(drop=True)
    day = dated["ADAY"]
    return subjects.assign(
        **{SUBJECT: dated[SUBJECT]}, ADAY=day, ADY=days.to_study_day(day), ADT=dated["ADT"]
    )


def _names(marks: pd.DataFrame, index: pd.Index) -> pd.Series:
    """For each row, the names of the columns that are true."""
    if marks.empty:
        return columns.constant(None, index)

    def listed(distinct: pd.DataFrame) -> pd.Series:
        names = [" ".join(distinct.columns[row]) or None for row in distinct.to_numpy()]
        return columns.as_text(pd.Series(names, dtype="str"))

    return columns.per_combination(marks, listed)
