"""The checks that look across studies, or at what the tidy records no longer show."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from giemsa import columns, findings
from giemsa.findings import FILE, RECORD, ROW
from giemsa.sdtm import schemas
from giemsa.sdtm.export import Export
from giemsa.sdtm.tidy import KEYS
from giemsa.sdtm.tidy.subjects import positions
from giemsa.validation import against_define, trial_design
from giemsa.validation.catalogue import entries, record_rules
from giemsa.validation.engine import run_rules
from giemsa.validation.outcomes import skipped_rules
from giemsa.validation.wording import finding

_AS_RECORDS = {"file": FILE, "record": RECORD, "row": ROW}


def check_export(export: Export) -> pd.DataFrame:
    """With the findings of loading, of the schemas, and of our rules in CDISC's format."""
    by_rule, outcomes = run_rules(export, record_rules())
    found = [
        schemas.with_failures(export),
        by_rule,
        skipped_rules(outcomes),
        *_doubled_rows(export),
        *_dates_from_ranges(export),
        *_studies_twice(export),
        *trial_design.check(export),
        *against_define.check(export),
    ]
    return findings.collect(found)


def _doubled_rows(export: Export) -> Iterator[pd.DataFrame]:
    settings = entries()["ROWS-DOUBLED"].settings
    if not (copied := columns.among(export.findings["rule"], ["RECORD-COPY"])).any():
        return
    for code, rows in export.findings[copied].groupby("domain"):
        if code not in export:
            continue
        study = rows["STUDYID"].astype("str")
        kept = columns.text(export[code], "STUDYID").astype("str").value_counts()
        number, size = study.map(study.value_counts()), study.map(kept)
        doubled = (number >= settings["records"]) & (number >= settings["share"] * size)
        records = rows[doubled].rename(columns=_AS_RECORDS)
        yield finding("ROWS-DOUBLED", records, domain=code, code=code, copies=number, size=size)


def _dates_from_ranges(export: Export) -> Iterator[pd.DataFrame]:
    rule = "RANGE-AS-DATE"
    settings = entries()[rule].settings
    for code, table in export.items():
        pattern = settings["like"]
        if code in settings["domains_without_dates"]:
            pattern += "|" + settings["whole_date"]
        seen = np.zeros(len(table), dtype=bool)
        for name in (variable.replace("--", code) for variable in settings["variables"]):
            if name in table and (which := columns.matching(table[name], pattern) & ~seen).any():
                yield finding(rule, table[which], domain=code, variable=name)
                seen |= which
    found = export.findings
    unread = columns.among(found["rule"], ["SCHEMA-NUMBER"])
    if not unread.any():
        return
    refused = found[unread & columns.matching(found["value"], settings["like"])]
    details = {name: refused[name] for name in ("domain", "variable", "value")}
    yield finding(rule, refused.rename(columns=_AS_RECORDS), **details)


def _studies_twice(export: Export) -> Iterator[pd.DataFrame]:
    """Only traits that single a subject out within their study count, so that two studies of
    like children are not taken for one."""
    dm = export.get("DM", pd.DataFrame())
    if not set(KEYS) <= set(dm) or dm["STUDYID"].nunique() < 2:
        return
    settings = entries()["STUDY-TWICE"].settings
    dm = dm.dropna(subset=KEYS).drop_duplicates(KEYS).reset_index(drop=True)
    study = dm["STUDYID"].astype("str")
    month = columns.per_value(columns.text(dm, "RFSTDTC"), lambda cells: cells.str[:7])
    traits = {"sex": columns.text(dm, "SEX"), "age": columns.number(dm, "AGE"), "month": month}
    results = {code: _total(export, code, dm) for code in settings["results"] if code in export}
    sizes, doubles = study.value_counts(), []
    for known, least in ((traits | results, "share_with_results"), (traits, "share")):
        table = pd.DataFrame(known)
        people = pd.DataFrame({"study": study, "print": columns.group_numbers(table)})
        people = people[table.notna().sum(axis=1) >= len(traits)].drop_duplicates(keep=False)
        pairs = people.reset_index().merge(people.reset_index(), on="print", suffixes=("", "_twin"))
        pairs = pairs[pairs["study"] > pairs["study_twin"]]
        shared = pairs.groupby(["study", "study_twin"])["print"].transform("size")
        smaller = np.minimum(pairs["study"].map(sizes), pairs["study_twin"].map(sizes))
        least = least if results else "share"
        enough = (shared >= settings["subjects"]) & (shared >= settings[least] * smaller)
        doubles.append(pairs.assign(shared=shared)[enough])
    pairs = pd.concat(doubles).sort_values("study_twin", kind="stable").drop_duplicates("index")
    pairs = pairs.set_index("index")
    twin = dm["USUBJID"].take(pairs["index_twin"]).set_axis(pairs.index)
    facts = {"study": pairs["study_twin"], "twin": twin}
    yield finding("STUDY-TWICE", dm.loc[pairs.index], domain="DM", variable="STUDYID", **facts)


def _total(export: Export, code: str, dm: pd.DataFrame) -> pd.Series:
    """The sum of each subject's results, which neither row order nor a few zeros change."""
    table = export[code]
    values = columns.number(table, f"{code}STRESN").to_numpy()
    subject = positions(table, dm)
    known = (subject >= 0) & (np.abs(values) < 1e12)
    total = np.bincount(subject[known], np.round(values[known] * 100), minlength=len(dm))
    return pd.Series(total).where(total != 0)
