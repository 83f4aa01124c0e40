"""Which rules ran, and which could not."""

from collections import defaultdict

import pandas as pd

from giemsa import columns, findings
from giemsa.plurals import counted
from giemsa.validation import wording
from giemsa.validation.engine.running import RAN, SKIPPED

MOST_STUDIES_NAMED = 40


def skipped_rules(outcomes: pd.DataFrame) -> pd.DataFrame:
    """A note for each rule of the engine that was skipped, wholly or in part."""
    partly = (outcomes["status"] == RAN) & (outcomes["reason"] != "")
    rows = outcomes[(outcomes["status"] == SKIPPED) | partly]
    if rows.empty:
        return findings.none()
    name = rows["rule"].mask(partly, "Part of " + rows["rule"].astype("str"))
    facts = {"value": rows["rule"], "name": name, "reason": rows["reason"]}
    return wording.finding(wording.SKIPPED, rows[[]], **facts)


def skipped_once(found: pd.DataFrame, studies: int) -> pd.DataFrame:
    """One note for each skipped rule, in place of one for each study."""
    each = (found["rule"] == wording.SKIPPED) & found["STUDYID"].notna()
    if not each.any():
        return found

    def listed(names: list[str]) -> str:
        if len(names) == studies:
            return ""
        more = ", ..." if len(names) > MOST_STUDIES_NAMED else ""
        named = ", ".join(sorted(names)[:MOST_STUDIES_NAMED]) + more
        return f" This concerns {counted(len(names), 'study', 'studies')}: {named}."

    notes = found[each]
    concerned = defaultdict(list)
    for rule, study in zip(notes["value"].tolist(), notes["STUDYID"].tolist(), strict=True):
        concerned[rule].append(study)
    where = notes["value"].astype("str").map({k: listed(v) for k, v in concerned.items()})
    once = notes.assign(
        STUDYID=columns.constant(None, notes.index),
        message=columns.as_text(notes["message"].astype("str") + where),
    )
    return findings.collect([found[~each], once])
