"""One fault, one finding: a finding that follows from another is folded into it."""

from graphlib import TopologicalSorter

import numpy as np
import pandas as pd

from giemsa import columns, findings
from giemsa.findings import SEVERITIES
from giemsa.validation.catalogue import Cause, entries

_SHARED = {
    "cell": ["file", "record", "variable"],
    "record": ["file", "record"],
    "subject": ["STUDYID", "USUBJID"],
    "study": ["STUDYID"],
    "value": ["variable", "value"],
}


def fold(found: pd.DataFrame) -> pd.DataFrame:
    """The cause takes over the message of its consequence, and its severity if that is graver, so
    that nothing set aside goes unreported. `found` is in the order that `collect` gives."""
    present = {
        rule: entries()[rule].follows for rule in found["rule"].unique() if rule in entries()
    }
    graph = {rule: {r for cause in causes for r in cause.rules} for rule, causes in present.items()}
    folded = found
    # The furthest consequences first, so that each is carried up the chain.
    for rule in reversed(list(TopologicalSorter(dict(sorted(graph.items()))).static_order())):
        for cause in present.get(rule, ()):
            if not present.keys().isdisjoint(cause.rules):
                folded = _fold(folded, rule, cause)
    return found if folded is found else findings.collect([folded])


def _fold(found: pd.DataFrame, rule: str, cause: Cause) -> pd.DataFrame:
    shared = _SHARED[cause.within]
    placed = found[shared].notna().all(axis=1)
    causes = placed & found["rule"].isin(cause.rules)
    if cause.domains:
        causes &= found["domain"].isin(cause.domains)
    if cause.naming:
        causes &= columns.matches(found["message"], cause.naming)
    place = pd.Series(columns.group_numbers(found[shared]), index=found.index)
    effects = placed & (found["rule"] == rule) & place.isin(place[causes])
    if not effects.any():
        return found
    # By subject and value, not by row, so that sorting a file does not move the message.
    order = found.loc[causes, ["rule", "domain", "variable", "value", "message"]].astype("str")
    heirs = place.loc[order.sort_values(list(order)).index].drop_duplicates()
    heirs = heirs[heirs.isin(place[effects])]
    rank = found["severity"].cat.set_categories(SEVERITIES).cat.codes
    each = found[effects].assign(rank=rank).groupby(place[effects])
    told = each.agg(first=("message", "first"), size=("rank", "size"), rank=("rank", "min"))
    told = told.loc[heirs].set_axis(heirs.index)
    several = "It also explains " + told["size"].astype("str") + f" findings of {rule}."
    told["said"] = columns.as_text(told["first"].astype("str").mask(told["size"] > 1, several))
    longer = columns.per_combination(
        pd.DataFrame({"own": found["message"].loc[told.index], "said": told["said"]}),
        lambda each: columns.as_text(each["own"].astype("str") + " " + each["said"].astype("str")),
    )
    rank = np.fmin(rank, told["rank"].reindex(found.index)).astype(int)
    return found.assign(
        message=columns.coalesce(longer.reindex(found.index), found["message"]),
        severity=pd.Categorical.from_codes(rank, pd.Index(SEVERITIES, dtype="str")),
    )[~effects]
