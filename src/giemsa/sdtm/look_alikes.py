"""Identifiers that differ only in letter case or spacing. They are kept apart, and queried."""

from collections import Counter
from collections.abc import Mapping

import pandas as pd
import pyarrow as pa

from giemsa import columns, findings
from giemsa.files.table import PLACE
from giemsa.files.text import folded

_KEYS = ["STUDYID", "USUBJID"]


def look_alikes(domains: Mapping[str, pd.DataFrame]) -> list[pd.DataFrame]:
    return [part for name in _KEYS for part in _alike(domains, name)]


def _alike(domains: Mapping[str, pd.DataFrame], name: str) -> list[pd.DataFrame]:
    tables = {code: rows for code, rows in domains.items() if name in rows}
    lists = [pa.array(rows[name].dtype.categories.array) for rows in tables.values()]
    spellings = pa.chunked_array(lists, pa.large_string()).unique().to_pylist()
    counts = Counter(map(folded, spellings))
    if len(counts) == len(spellings):
        return []
    suspects = [each for each in spellings if counts[folded(each)] > 1]
    keys = _KEYS[: _KEYS.index(name) + 1]
    first = columns.stack(
        [
            rows.loc[rows[name].isin(suspects)].filter([*keys, *PLACE]).assign(domain=code)
            for code, rows in sorted(tables.items(), key=lambda each: each[0] != "DM")
        ]
    )
    keys = [key for key in keys if key in first]
    first = first.drop_duplicates(keys).reset_index(drop=True)
    spelt = first[name].astype("str")
    groups = columns.group_numbers(first[keys].assign(**{name: spelt.map(folded)}))
    listed = spelt.groupby(groups).transform(lambda each: "' and '".join(sorted(each)))
    # Where DM has one spelling only, that is taken to be the right one.
    in_dm = first["domain"] == "DM"
    asked = (listed != spelt) & ~(in_dm & (in_dm.groupby(groups).transform("sum") == 1))
    what = "studies" if name == "STUDYID" else "subjects"
    message = (
        "'" + listed + f"' differ only in letter case or spacing. They count as different {what}."
    )
    return [
        findings.about(
            first[asked], "ID-TWO-WAYS", "warning", message,
            "If they are the same, spell them alike in every file.",
            domain=first["domain"], variable=name,
        )
    ]  # fmt: skip
