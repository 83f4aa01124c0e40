"""Findings in the catalogue's words."""

import re
from typing import TypeAlias

import numpy as np
import pandas as pd

from giemsa import columns, findings
from giemsa.findings import Effect, Text
from giemsa.rows import spelt
from giemsa.validation.catalogue import entries

# The note is not under the skipped rule's own id, so that it cannot be taken for a failure.
SKIPPED = "RULE-SKIPPED"
Fact: TypeAlias = columns.Values | str | float
_PLACEHOLDER = re.compile(r"\{(\w+)\}")


def finding(
    rule: str,
    records: pd.DataFrame,
    *,
    domain: Text = None,
    variable: Text = None,
    value: Text | columns.Values = None,
    effect: Effect | pd.Series | None = None,
    **facts: Fact,
) -> pd.DataFrame:
    """One finding for each record. `facts` fill the message's placeholders: a Series is matched
    by index, and an array by position.

    `effect` is by default the catalogue's.
    """
    entry = entries()[rule]
    assert entry.message is not None
    if records.index.empty:
        return findings.none()
    message = _filled(entry.message, facts, records.index)
    return findings.about(
        records,
        rule,
        entry.severity,
        message,
        entry.remedy,
        domain=domain,
        variable=variable,
        value=value,
        effect=entry.effects[0] if effect is None else effect,
    )


def _filled(template: str, facts: dict[str, Fact], index: pd.Index) -> pd.Series | str:
    """Each distinct sentence is written once."""
    pieces = _PLACEHOLDER.split(template)
    varying = {n: _cells(facts[n], index) for n in pieces[1::2] if not isinstance(facts[n], str)}

    def sentence(*cells: object) -> str:
        own = facts | dict(zip(varying, cells, strict=True))
        words = (own[piece] if at % 2 else piece for at, piece in enumerate(pieces))
        return "".join(word if isinstance(word, str) else "not given" for word in words)

    return pd.Series(spelt(sentence, *varying.values()), index=index) if varying else sentence()


def _cells(fact: Fact, index: pd.Index) -> pd.Categorical:
    if isinstance(fact, pd.Series) and not fact.index.equals(index):
        fact = fact.loc[index]
    cells = np.full(len(index), fact) if np.ndim(fact) == 0 else columns.array(fact)
    return columns.coded(cells.round(2) if cells.dtype.kind == "f" else cells)
