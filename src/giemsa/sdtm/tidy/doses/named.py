"""Looking for the studies and arms that the plan's settings for doses name."""

from collections.abc import Iterator

import pandas as pd

from giemsa import columns, findings
from giemsa.errors import suggest
from giemsa.expressions.operands import in_capitals
from giemsa.settings.plan import Plan

_ARMS = ("ARM", "ARMCD", "ACTARM", "ACTARMCD")


def unmatched_names(dm: pd.DataFrame, plan: Plan) -> Iterator[pd.DataFrame]:
    """A misspelt name would change doses with no sign of it. `dm` is the whole export's."""
    settings, study_of = plan.doses, columns.text(dm, "STUDYID")
    named: list[tuple[str, str | None, str | None]] = [
        *(("regimens", each.study, each.arm) for each in settings.regimens),
        *(("logged", each.study, each.arm) for each in settings.logged),
        *(("salt_studies", study, None) for study in settings.salt_studies),
    ]
    for setting, study, arm in dict.fromkeys(named):
        ours = dm if study is None else dm[study_of == study]
        arms = {each for name in _ARMS for each in columns.text(ours, name).dropna().unique()}
        if ours.empty:
            kind, name, known = "study", study, set(study_of.dropna().unique())
        elif arm is not None and in_capitals(arm) not in map(in_capitals, arms):
            kind, name, known = "arm", arm, arms
        else:
            continue
        yield findings.general(
            "DOSE-SETTING-UNMATCHED",
            "warning",
            f"doses.{setting} names the {kind} '{name}', which no subject is in, so that entry "
            f"changed nothing.{suggest(name, sorted(known))}",
            "Spell it as DM does.",
            study=study if kind == "arm" else None,
            value=name,
        )
