"""Findings in the catalogue's words."""

import re
from functools import cache
from typing import TypeAlias

import pandas as pd

from giemsa import columns, findings
from giemsa.findings import Effect, Text
from giemsa.validation.catalogue import entries

# The note is not under the skipped rule's own id, so that it cannot be taken for a failure.
SKIPPED = "RULE-SKIPPED"
Fact: TypeAlias = pd.Series | str | float
_PLACEHOLDER = re.compile(r"\{(\w+)\}")


def finding(
    rule: str,
    records: pd.DataFrame,
    *,
    domain: Text = None,
    variable: Text = None,
    value: Text = None,
    effect: Effect | pd.Series | None = None,
    **facts: Fact,
) -> pd.DataFrame:
    """One finding for each record. `facts` fill the message's placeholders, matched by index.

    `effect` is by default the catalogue's.
    """
    entry = entries()[rule]
    assert entry.message is not None
    if records.index.empty:
        return _none().copy(deep=False)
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


@cache
def _none() -> pd.DataFrame:
    return findings.collect([])


def _filled(template: str, facts: dict[str, Fact], index: pd.Index) -> pd.Series:
    words, names = (_PLACEHOLDER.split(template)[start::2] for start in (0, 1))
    if not names:
        return columns.constant(template, index)

    def spelt(fact: Fact) -> pd.Series:
        values: pd.Series = (
            fact.loc[index] if isinstance(fact, pd.Series) else pd.Series(fact, index=index)
        )
        return columns.as_text(values.round(2) if values.dtype.kind == "f" else values)

    def sentences(distinct: pd.DataFrame) -> pd.Series:
        text = pd.Series(words[0], index=distinct.index, dtype="str")
        for name, following in zip(names, words[1:], strict=True):
            text = text + distinct[name].astype("str").fillna("not given") + following
        return columns.as_text(text)

    return columns.per_combination(pd.DataFrame({n: spelt(facts[n]) for n in names}), sentences)
