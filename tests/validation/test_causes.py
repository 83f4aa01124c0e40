"""Folding findings into their cause."""

import os
import subprocess
import sys

# The findings of other records are what leaves the order of the first three open.
FOLD = """
import pandas as pd
from giemsa import findings
from giemsa.validation import causes

record = pd.DataFrame({"STUDYID": ["S"], "USUBJID": ["A"], "_file": ["MB.csv"], "_record": [1]})
ours = ("RECORD-AFTER-DEATH", "FOLLOW-UP-GAP", "RECORD-AFTER-LEAVING")
others = ("DAY-AGAINST-DATE", "CELL-EMPTY", "DAY-MISSING", "DAY-ZERO", "DAY-OUTSIDE-STUDY")
found = [findings.about(record, rule, "warning", rule, variable="MBDY") for rule in ours]
found += [findings.general(rule, "note", rule) for rule in others]
print(causes.fold(findings.collect(found))["message"][0])
"""


def test_the_order_of_the_sentences_does_not_depend_on_how_python_hashes_text():
    first, second = (
        subprocess.check_output(
            [sys.executable, "-c", FOLD], env=os.environ | {"PYTHONHASHSEED": seed}, text=True
        )
        for seed in ("1", "2")
    )
    assert first == second
    assert set(first.split()) == {"RECORD-AFTER-DEATH", "FOLLOW-UP-GAP", "RECORD-AFTER-LEAVING"}
