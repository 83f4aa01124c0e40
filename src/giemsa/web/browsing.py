"""One page of findings, filtered. The table may be far too long to send whole."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import pandas as pd

from giemsa import columns

PAGE_ROWS = 50
FILTERS = {"study": "STUDYID", "severity": "severity", "rule": "rule"}


def page_of(path: Path, chosen: Mapping[str, str], page: int) -> dict[str, Any]:
    """The rows, and for each filter what its choices would leave, given the other two."""
    found = pd.read_parquet(path)
    meets = {
        name: columns.text(found, column) == chosen[name]
        for name, column in FILTERS.items()
        if chosen.get(name)
    }

    def meeting(names: list[str]) -> pd.DataFrame:
        return found[pd.DataFrame(meets, index=found.index)[names].all(axis=1)]

    choices = {}
    for name, column in FILTERS.items():
        counts = meeting([other for other in meets if other != name])[column].value_counts()
        values = found[column].dropna().unique().tolist()
        ordered = values if name == "severity" else sorted(values)
        choices[name] = [[value, int(counts.get(value, 0))] for value in ordered]
    matching = meeting(list(meets))
    pages = max(1, -(-len(matching) // PAGE_ROWS))
    page = min(max(page, 1), pages)
    rows = matching.iloc[(page - 1) * PAGE_ROWS : page * PAGE_ROWS]
    return {
        "total": len(found),
        "matching": len(matching),
        "page": page,
        "pages": pages,
        "choices": choices,
        "rows": rows.astype("str").fillna("").to_dict("records"),
    }
