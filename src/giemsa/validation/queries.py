"""Findings as numbered queries, carried from one upload to the next."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any

import numpy as np
import pandas as pd

from giemsa import columns, ordering
from giemsa.sdtm.domains import domain
from giemsa.sdtm.export import Export
from giemsa.settings.terms import Terms
from giemsa.validation import identity
from giemsa.validation.catalogue import entries
from giemsa.validation.waivers import Waiver, matched

STATUSES = ("new", "open", "resolved", "waived")
COLUMNS = (
    "query", "status", "STUDYID", "site", "USUBJID", "date", "about", "value", "question", "reply",
    "remedy", "effect", "severity", "rule", "domain", "variable", "file", "rows", "records",
)  # fmt: skip
# One value with one message, in more of a site's patients than this, is one fault of the site.
MOST_APART = 20
MOST_NAMED = 8
_RESULT = r"(?:ORRES|STRES[NC])U?$|DOSE$|DOSU$"


@dataclass(frozen=True)
class Earlier:
    """A query of an earlier upload. `cells` are by the columns of `queries.csv`.

    It names its findings by `marks` or, in a workbook of giemsa 1.0.0, by `patterns`.
    """

    number: int
    cells: dict[str, str]
    marks: tuple[str, ...] = ()
    patterns: tuple[Waiver, ...] = ()


@dataclass(frozen=True, eq=False)
class Queries:
    """`table` is `queries.csv`. `numbers` has the query of each finding that was asked about."""

    table: pd.DataFrame
    numbers: pd.Series
    marks: dict[int, tuple[str, ...]]

    @property
    def counts(self) -> dict[str, int]:
        return {status: int((self.table["status"] == status).sum()) for status in STATUSES}


def queries_of(
    found: pd.DataFrame, export: Export, terms: Terms, earlier: Sequence[Earlier]
) -> Queries:
    """`found` is as `waivers.waive` gives it."""
    asked = found[found["mark"].notna()]
    asked = asked.assign(severity=asked["asked_as"], message=asked["question"])
    order = ["severity", "STUDYID", "site", "USUBJID", "rule", "domain", "test"]
    asked = asked.take(ordering.by_keys(asked[name] for name in order))
    asked["group"] = _groups(asked)
    table = _described(asked, terms)
    own = pd.concat([asked["mark"].astype("str"), identity.place_marks(asked)])
    marks = distinct_by_group(np.tile(asked["group"], 2), own, len(table))
    earlier = _with_marks(earlier, asked)
    before = _continued(marks, table["status"] == "waived", earlier)
    last = max((each.number for each in earlier), default=0)
    fresh = last + np.cumsum([each is None for each in before], dtype=int)
    table["query"] = [each.number if each else n for each, n in zip(before, fresh, strict=True)]
    known = pd.Series([each is not None for each in before], dtype=bool)
    table["status"] = table["status"].mask(known & (table["status"] == "new"), "open")
    replies = pd.Series(
        [(each and each.cells.get("reply")) or None for each in before], dtype="str"
    )
    table["reply"] = table["reply"].fillna(replies)
    taken = set(table["query"])
    gone = [each for each in earlier if each.number not in taken]
    whole = pd.concat([table, _absent(gone, export)]) if gone else table
    types = dict.fromkeys(COLUMNS, "str") | {"query": int}
    return Queries(
        whole[list(COLUMNS)].astype(types).sort_values("query", ignore_index=True),
        asked["group"].map(table["query"]),
        dict(zip(table["query"], marks, strict=True)) | {each.number: each.marks for each in gone},
    )


def _groups(asked: pd.DataFrame) -> np.ndarray:
    """The findings of one fault have one number. They never span two sites or two rules."""
    scopes = {name: entry.one_query for name, entry in entries().items()}
    scope = asked["rule"].astype("str").map(scopes)
    wide, of_subject = scope == "study", scope == "subject"
    of_result = columns.matches(asked["variable"], _RESULT)
    # A wrong day is wrong for every test of that visit, and in every domain.
    of_time = columns.matches(asked["variable"], r"(?:DY|DTC)$") & (asked["domain"] != "DM")
    keys = asked[["rule", "severity", "STUDYID", "site", "waived"]].assign(
        domain=asked["domain"].mask(of_subject | (wide & of_time)),
        variable=asked["variable"].mask(scope.notna()),
        test=asked["test"].where(~of_subject & ~of_time & (of_result | ~wide)),
        fault=identity.fault(asked).mask(of_subject | (wide & ~of_result)),
    )
    nobody = asked["USUBJID"].isna() & ~wide
    exact = pd.Series(columns.group_numbers(asked[["value", "message"]]), asked.index)
    same = columns.group_numbers(keys.assign(exact=exact))
    common = (asked["USUBJID"].groupby(same).transform("nunique") > MOST_APART) & scope.isna()
    keys["subject"] = asked["USUBJID"].mask(wide | common)
    keys["exact"] = exact.where(common | nobody, -1)
    # Two odd values are two slips. Three or more of one kind in one patient have one cause.
    values = asked["value"].groupby(columns.group_numbers(keys)).transform("nunique")
    keys["value"] = asked["value"].where((values == 2) & scope.isna() & of_result)
    return columns.group_numbers(keys)


def distinct_by_group(groups: Any, values: pd.Series, count: int) -> list[tuple[str, ...]]:
    """The distinct values of each group, as text, in order of appearance."""
    groups, (codes, distinct) = np.asarray(groups), pd.factorize(values)
    at = np.flatnonzero(codes >= 0)
    at = at[~columns.repeats(columns.groups_of(groups[at], codes[at]))]
    at = at[np.argsort(groups[at], kind="stable")]
    texts = distinct.astype("str").to_numpy(object)[codes[at]].tolist()
    ends = np.searchsorted(groups[at], np.arange(count + 1)).tolist()
    return [tuple(texts[start:end]) for start, end in pairwise(ends)]


def _described(asked: pd.DataFrame, terms: Terms) -> pd.DataFrame:
    first = asked.drop_duplicates("group").reset_index(drop=True)
    sizes = pd.Series(np.bincount(asked["group"]), dtype=int)

    def listed(values: pd.Series, between: str = "; ") -> pd.Series:
        each = distinct_by_group(asked["group"], values, len(first))
        more = (f" and {len(v) - MOST_NAMED:,} more" * (len(v) > MOST_NAMED) for v in each)
        texts = [between.join(v[:MOST_NAMED]) + m or None for v, m in zip(each, more, strict=True)]
        return pd.Series(texts, dtype="str")

    when = asked[["date", "visit", "day"]].astype("str")
    question = first["message"].astype("str")
    several = "This concerns " + sizes.astype("str") + " records. The first: "
    return pd.DataFrame(
        {
            **{
                n: first[n].astype("str") for n in ("STUDYID", "site", "severity", "rule", "remedy")
            },
            **{n: listed(asked[n]) for n in ("USUBJID", "value", "domain", "variable", "file")},
            "status": np.where(first["waived"].notna(), "waived", "new"),
            "date": listed(when["date"].fillna(when["visit"]).fillna("study day " + when["day"])),
            "about": listed(_in_words(asked, terms)),
            "question": question.mask(sizes > 1, several + question),
            "reply": first["waived"].astype("str"),
            "effect": listed(asked["effect"], " or "),
            "rows": listed(asked["row"], ", "),
            "records": sizes.astype("str"),
        }
    )


def _names_of_tests(terms: Terms) -> dict[str, str]:
    names = {c: test.label for code, test in terms.tests.items() for c in (code, *test.also)}
    for code, species in terms.parasites.species.items():
        names[code] = f"Parasites ({species})"
        for suffix, stage in terms.parasites.stages.items():
            names[code + suffix] = f"Parasites ({species}, {stage})"
    return names


def _in_words(asked: pd.DataFrame, terms: Terms) -> pd.Series:
    """The test's name, with the variable's unless that is just its result."""

    known = _names_of_tests(terms)

    def words(code: str, variable: str, test: str, name: str) -> str | None:
        defined = domain(code).variable(variable) if code and variable else None
        label = defined.label if defined else variable or (code and domain(code).label)
        topic = known.get(test.upper()) or name or test
        plain = variable.endswith(("ORRES", "STRESN", "STRESC")) or not variable
        return (topic if topic and plain else ": ".join(filter(None, (topic, label)))) or None

    def each(rows: pd.DataFrame) -> pd.Series:
        cells = rows.astype("str").fillna("").to_numpy()
        return pd.Series([words(*row) for row in cells], dtype="str")

    return columns.per_combination(asked[["domain", "variable", "test", "test_name"]], each)


def _with_marks(earlier: Sequence[Earlier], asked: pd.DataFrame) -> Sequence[Earlier]:
    patterns = [(n, pattern) for n, each in enumerate(earlier) for pattern in each.patterns]
    if not patterns:
        return earlier
    chosen, _ = matched(asked, [pattern for _, pattern in patterns])
    owners = np.array([n for n, _ in patterns])[chosen[chosen >= 0]]
    theirs = distinct_by_group(owners, asked["mark"][chosen >= 0], len(earlier))
    return [replace(e, marks=e.marks or m) for e, m in zip(earlier, theirs, strict=True)]


def _continued(
    marks: list[tuple[str, ...]], waived: pd.Series, earlier: Sequence[Earlier]
) -> list[Earlier | None]:
    """For each query, the earlier one with a finding in common, or else with a place in common."""
    before: list[Earlier | None] = [None] * len(marks)
    owners: dict[str, list[Earlier]] = {}
    for each in sorted(earlier, key=lambda each: each.cells.get("status") == "resolved"):
        for mark in each.marks:
            owners.setdefault(mark, []).append(each)
    taken = set()
    for prefix in "fp" if earlier else "":
        # Where a query was answered and has since grown, the answered part keeps the number.
        for n in np.argsort(~waived.to_numpy(), kind="stable"):
            candidates = (e for m in marks[n] if m[0] == prefix for e in owners.get(m, ()))
            before[n] = before[n] or next((e for e in candidates if e.number not in taken), None)
            if match := before[n]:
                taken.add(match.number)
    return before


def _absent(gone: list[Earlier], export: Export) -> pd.DataFrame:
    """Leaving a study or a domain out of an upload resolves none of its queries."""
    table = pd.DataFrame([each.cells for each in gone], columns=list(COLUMNS), dtype="str")
    table = table.mask(table == "").assign(query=[each.number for each in gone])
    held = {
        (study, code)
        for name, rows in export.items()
        for study in ("", *columns.text(rows, "STUDYID").cat.categories)
        for code in ("", name)
    }
    # A query about no patient may be about a file or a domain that had to be taken away.
    codes = table["domain"].where(table["USUBJID"].notna()).fillna("").str.partition(";")[0]
    seen = pd.Series(
        [each in held for each in zip(table["STUDYID"].fillna(""), codes, strict=True)]
    )
    seen |= table["variable"] == "STUDYID"
    standing = table["status"].fillna("open").replace("new", "open")
    return table.assign(status=standing.mask(seen, "resolved"))
