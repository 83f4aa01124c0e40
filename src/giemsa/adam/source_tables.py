"""The tidy tables and SDTM domains that a plan can derive from."""

import re
from collections.abc import Iterable

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.adam.builtin import exposure
from giemsa.adam.record_set import RecordSet
from giemsa.adam.workspace import Workspace
from giemsa.errors import PlanError, suggest
from giemsa.sdtm import domains
from giemsa.sdtm.tidy import SUBJECT, doses, events

TIDY = {"doses": doses.DOMAINS, "events": events.DOMAINS}
END_COLUMNS = {"AENDAY": np.nan, "AENDT": np.datetime64("NaT", "s")}
_CODE = re.compile(r"[A-Z][A-Z0-9]{1,3}")


def is_domain(source: str) -> bool:
    return bool(_CODE.fullmatch(source))


def find(source: str, workspace: Workspace, datasets: Iterable[str]) -> RecordSet:
    if source == "events":
        return RecordSet.of(workspace.records.events, workspace)
    if source == "doses":
        return RecordSet.of(workspace.get(exposure.doses), workspace)
    if is_domain(source):
        return _domain(source, workspace)
    known = [*datasets, *TIDY, *workspace.records.export]
    raise PlanError(f"There is no dataset or domain '{source}'.{suggest(source, known)}")


def _domain(code: str, workspace: Workspace) -> RecordSet:
    """A domain's tidy columns and its own. One of SDTM's that the export lacks is missing."""
    domain, standard = workspace.records.domain(code), domains.domain(code)
    has_results = domain.has("--TESTCD") or f"{code}TESTCD" in standard.variables
    rows = workspace.records.results(code) if has_results else domain.rows

    def own(name: str) -> pd.Series | None:
        if name in rows:
            return rows[name]
        if domain.has(name):
            return domain.column(name)
        if name == "OCCUR":
            return domain.occurred()
        if name in END_COLUMNS:
            return pd.Series(END_COLUMNS[name], index=rows.index)
        variable = None if name in workspace.subject_columns() else standard.variable(name)
        if variable is None:
            return None
        return domain.number(name) if variable.numeric else columns.constant(None, rows.index)

    return RecordSet(
        rows[SUBJECT].to_numpy(), own, [*rows.columns, *domain.own_columns()], workspace
    )
