"""One fault, one finding: a finding that follows from another is folded into it."""

import re
from collections.abc import Callable
from graphlib import TopologicalSorter
from typing import Any

import numpy as np
import pandas as pd

from giemsa import columns, findings, ordering
from giemsa.columns import Array
from giemsa.findings import EFFECT_SENTENCES, SEVERITIES
from giemsa.rows import Rows, spelt
from giemsa.validation.catalogue import Cause, entries

_SHARED = {
    "cell": ["file", "record", "variable"],
    "record": ["file", "record"],
    "subject": ["STUDYID", "USUBJID"],
    "study": ["STUDYID"],
    "value": ["variable", "value"],
}
_HEIR_BY = ("rule", "domain", "variable", "value", "message")
_USED = " " + EFFECT_SENTENCES["used"]


def fold(found: pd.DataFrame) -> pd.DataFrame:
    """The cause takes over the message of its consequence, and its severity and effect if graver,
    so that nothing set aside goes unreported.

    `found` is in the order that `collect` gives."""
    present = {
        rule: entries()[rule].follows for rule in found["rule"].unique() if rule in entries()
    }
    # Sorted, since the order of a set changes from run to run, and the sentences would follow it.
    graph = {
        rule: sorted({each for cause in present[rule] for each in cause.rules})
        for rule in sorted(present)
    }
    folded = Rows(found)
    # The furthest consequences first, so that each is carried up the chain.
    for rule in reversed(list(TopologicalSorter(graph).static_order())):
        for cause in present.get(rule, ()):
            if not present.keys().isdisjoint(cause.rules):
                folded = _fold(folded, rule, cause)
    return found if len(folded) == len(found) else findings.collect([folded.frame()])


def reconcile(found: pd.DataFrame) -> pd.DataFrame:
    """A rule that only looks does not call a value used if another rule set it aside."""
    rows = Rows(found)
    placed, place = _places(rows, "cell")
    lost = np.isin(place, place[placed & (rows["effect"] == "set aside")])
    lost &= (rows["effect"] == "used") & columns.matching(rows["message"], re.escape(_USED))
    if not lost.any():
        return found
    said = " It was set aside, as another finding explains."
    return _overruled(rows, lost, "set aside", said).frame()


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


def _places(found: Rows, within: str) -> tuple[Array, Array]:
    """Which findings have such a place, and a number that those in one place share."""
    keys = [found[name] for name in _SHARED[within]]
    return np.logical_and.reduce([pd.notna(key) for key in keys]), columns.groups_of(*keys)


def _reworded(found: Rows, which: Array, say: Callable[..., str], *facts: Any) -> Rows:
    """The marked findings have what `say` makes of their message and their `facts`."""
    if not which.any():
        return found
    said = spelt(say, *(each[which] for each in (found["message"], *facts)))[np.cumsum(which) - 1]
    message = columns.chosen([(which, said), (True, found["message"])], len(found))
    return found.assign(message=message)


def _overruled(found: Rows, which: Array, became: str, said: str) -> Rows:
    """`became` replaces an effect that claims less, and `said` the sentence that claimed it."""
    if not (which := which & (found["effect"] != "set aside")).any():
        return found
    found = _reworded(found, which, lambda message: message.replace(_USED, said))
    effect = columns.chosen([(which, became), (True, found["effect"])], len(found))
    return found.assign(effect=effect)


def _fold(found: Rows, rule: str, cause: Cause) -> Rows:
    placed, place = _places(found, cause.within)
    causes = placed & columns.among(found["rule"], cause.rules)
    if cause.domains:
        causes &= columns.among(found["domain"], cause.domains)
    if cause.naming:
        causes &= columns.matching(found["message"], cause.naming)
    effects = (found["rule"] == rule) & np.isin(place, place[causes])
    if not effects.any():
        return found

    def following(which: Any = True) -> Array:
        """For each finding, how many such consequences there are in its place."""
        return np.bincount(place[effects & which], minlength=len(place))[place]

    # By subject and value, not by row, so that sorting a file does not move the message.
    size, heirs = following(), np.zeros(len(found), dtype=bool)
    at = np.flatnonzero(causes & (size > 0))
    at = at[ordering.by_keys(found[name][at].as_unordered() for name in _HEIR_BY)]
    heirs[at[np.unique(place[at], return_index=True)[1]]] = True
    first_in_place = found.where(effects).by(place[effects], len(place))
    told = first_in_place["message"][place]
    # The consequence is about the same value, and may have done more to it.
    if cause.within in ("cell", "record"):
        became = found["effect"]
        for effect in ("set aside", "changed"):
            found = _overruled(found, heirs & (following(became == effect) > 0), effect, "")

    def longer(own: str, told: str, size: int) -> str:
        return f"{own} {told if size == 1 else f'It also explains {size} findings of {rule}.'}"

    # An heir takes the gravest of its own severity and those of its consequences.
    gravest = []
    for severity in SEVERITIES:
        own = found["severity"] == severity
        gravest.append((own | (heirs & (following(own) > 0)), severity))
    found = _reworded(found, heirs, longer, told, size)
    return found.assign(severity=columns.chosen(gravest, len(found))).where(~effects)
