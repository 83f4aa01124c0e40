"""CDISC's own test cases, from cdisc-org/cdisc-open-rules (MIT)."""

import csv
import tarfile
from pathlib import Path

import pandas as pd

from giemsa.sdtm.loading import load
from giemsa.validation.engine import load_rules, run_rules

# docs/rule-format.md says why each differs.
DIFFERENT = {
    "CORE-000168/positive/01", "CORE-000457/positive/01", "CORE-000616/negative/01",
    "CORE-000616/positive/01", "CORE-000732/positive/01", "CORE-000864/negative/01",
    "CORE-000866/positive/01", "CORE-000019/negative/01", "CORE-000019/negative/02",
}  # fmt: skip


def published_records(results):
    with results.open(encoding="utf-8") as lines:
        return {(row["Dataset"].upper(), row["Record"]) for row in csv.DictReader(lines)}


def flagged_records(found):
    return {
        ("STUDY" if pd.isna(file) else Path(file).stem.upper(), "" if pd.isna(n) else str(n))
        for file, n in zip(found["file"], found["record"], strict=True)
    }


def test_the_records_flagged_are_those_that_cdisc_publishes(shared, tmp_path):
    with tarfile.open(shared / "data" / "cdisc-open-rules.tar.gz") as archive:
        archive.extractall(tmp_path, filter="data")
    root = tmp_path / "cdisc-open-rules"
    rules = {rule.id: rule for rule in load_rules(root)}
    assert [rule.id for rule in rules.values() if rule.check is None] == []
    agreeing, different, without_results = 0, set(), 0
    for data in sorted(root.glob("*/*/*/data")):
        case = data.parent.relative_to(root)
        found, _ = run_rules(load(data), [rules[case.parts[0]]])
        results = data.parent / "results" / "results.csv"
        if not results.exists():
            without_results += 1
            assert found.empty == (case.parts[1] == "positive"), case
        elif flagged_records(found) == published_records(results):
            agreeing += 1
        else:
            different.add(case.as_posix())
    assert different - DIFFERENT == set()
    assert (len(rules), agreeing + len(different), without_results) == (207, 591, 7)
