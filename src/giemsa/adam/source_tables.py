"""The tidy tables and SDTM domains that a plan can derive from."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.adam.table import Table
from giemsa.errors import PlanError, suggest
from giemsa.sdtm import domains
from giemsa.sdtm.tidy import SUBJECT, doses, events

if TYPE_CHECKING:
    from giemsa.adam.workspace import Workspace

TIDY = {"doses": doses.DOMAINS, "events": events.DOMAINS}
END_COLUMNS = {"AENDAY": np.nan, "AENDT": np.datetime64("NaT", "s")}
_CODE = re.compile(r"[A-Z][A-Z0-9]{1,3}")


def find(source: str, workspace: Workspace) -> Table:
    if source == "events":
        return Table.of(workspace.records.events, workspace)
    if source == "doses":
        from giemsa.adam.builtin import exposure

        return Table.of(workspace.get(exposure.doses), workspace)
    if _CODE.fullmatch(source):
        return _domain(source, workspace)
    known = [*workspace.catalogue.datasets, *TIDY, *workspace.records.export]
    raise PlanError(f"There is no dataset or domain '{source}'.{suggest(source, known)}")


def _domain(code: str, workspace: Workspace) -> Table:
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

    return Table(rows[SUBJECT].to_numpy(), own, [*rows.columns, *domain.own_columns()], workspace)
