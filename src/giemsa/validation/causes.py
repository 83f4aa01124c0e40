"""One fault, one finding: a finding that follows from another is folded into it."""

import re
from graphlib import TopologicalSorter

import numpy as np
import pandas as pd

from giemsa import columns, findings
from giemsa.columns import Array
from giemsa.findings import EFFECT_SENTENCES, SEVERITIES
from giemsa.validation.catalogue import Cause, entries

_SHARED = {
    "cell": ["file", "record", "variable"],
    "record": ["file", "record"],
    "subject": ["STUDYID", "USUBJID"],
    "study": ["STUDYID"],
    "value": ["variable", "value"],
}
_USED = " " + EFFECT_SENTENCES["used"]


def fold(found: pd.DataFrame) -> pd.DataFrame:
    """The cause takes over the message of its consequence, and its severity and effect if graver,
    so that nothing set aside goes unreported.

    `found` is in the order that `collect` gives."""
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


def reconcile(found: pd.DataFrame) -> pd.DataFrame:
    """A rule that only looks does not call a value used if another rule set it aside."""
    placed, place = _places(found, _SHARED["cell"])
    effect = columns.coded(found["effect"])
    lost = (effect == "used") & np.isin(place, place[placed & (effect == "set aside")])
    if not lost.any():
        return found
    lost &= columns.matching(found["message"], re.escape(_USED))
    became = pd.Series("set aside", index=found.index[lost], dtype="str")
    return _overruled(found, became, " It was set aside, as another finding explains.")


def as_used(found: pd.DataFrame) -> pd.DataFrame:
    """The findings of added rules, which change no data, with that said of each value."""
    silent = found["effect"].isna() & found["row"].notna() & found["value"].notna()
    if not silent.any():
        return found
    message = found["message"][silent].astype("str").str.rstrip(". ") + "." + _USED
    return found.assign(
        message=columns.coalesce(message.reindex(found.index), found["message"]),
        effect=columns.choose([(silent, "used"), (True, found["effect"])], found.index),
    )


def _gravest(effects: pd.Series, place: pd.Series) -> pd.Series:
    """By place, whether something was set aside, or else changed."""
    either = effects.astype("str")[effects.isin(["changed", "set aside"])]
    return either.groupby(place).max()


def _overruled(found: pd.DataFrame, became: pd.Series, said: str) -> pd.DataFrame:
    """`became` replaces an effect that claims less, and `said` the sentence that claimed it."""
    became = became[became.notna() & (found["effect"].loc[became.index] != "set aside")]
    if became.empty:
        return found
    message = found["message"].loc[became.index].astype("str").str.replace(_USED, said)
    return found.assign(
        message=columns.coalesce(message.reindex(found.index), found["message"]),
        effect=columns.coalesce(became.reindex(found.index), found["effect"]),
    )


def _places(found: pd.DataFrame, shared: list[str]) -> tuple[Array, Array]:
    """Which findings have all of these columns, and a number that those alike in them share."""
    keys = [columns.array(found[name]) for name in shared]
    return np.logical_and.reduce([pd.notna(key) for key in keys]), columns.groups_of(*keys)


def _fold(found: pd.DataFrame, rule: str, cause: Cause) -> pd.DataFrame:
    placed, numbers = _places(found, _SHARED[cause.within])
    causes = placed & columns.among(found["rule"], cause.rules)
    if cause.domains:
        causes &= columns.among(found["domain"], cause.domains)
    if cause.naming:
        causes &= columns.matching(found["message"], cause.naming)
    effects = columns.among(found["rule"], [rule]) & np.isin(numbers, numbers[causes])
    if not effects.any():
        return found
    place = pd.Series(numbers, index=found.index)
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
    if cause.within in ("cell", "record"):
        # The consequence is about the same value, and may have done more to it.
        became = _gravest(found["effect"][effects], place[effects]).reindex(heirs)
        found = _overruled(found, became.set_axis(heirs.index), "")
    longer = columns.per_combination(
        pd.DataFrame({"own": found["message"].loc[told.index], "said": told["said"]}),
        lambda each: columns.as_text(each["own"].astype("str") + " " + each["said"].astype("str")),
    )
    rank = np.fmin(rank, told["rank"].reindex(found.index)).astype(int)
    return found.assign(
        message=columns.coalesce(longer.reindex(found.index), found["message"]),
        severity=pd.Categorical.from_codes(rank, pd.Index(SEVERITIES, dtype="str")),
    )[~effects]
