"""The variables of a plan that are known only as a range, since they rest on whole years of age."""

from collections.abc import Mapping
from typing import Any

from giemsa.expressions import Expression, Ranges
from giemsa.settings.plan import Plan

# The columns of ADSL that hold a built-in value's ends.
BUILT_IN = {"AAGE": {"least": "AAGEMIN", "most": "AAGEMAX"}}
# By kind of derivation, the formula that carries a range into its value.
CARRIED_BY = {"formula": "formula", "value": "value"}


def ranged_names(plan: Plan) -> frozenset[str]:
    entries = [pair for dataset in plan.datasets.values() for pair in dataset.variables.items()]
    names = frozenset(BUILT_IN)
    while more := {n for n, entry in entries if n not in names and at_end(entry, names, "least")}:
        names |= more
    return names


def at_end(entry: Mapping[str, Any], names: frozenset[str], end: str) -> dict[str, str]:
    """What changes in a derivation to give one end of its range; nothing if it has no range."""
    key = CARRIED_BY.get(entry.get("kind", ""), "")
    formula = entry.get(key)
    if not isinstance(formula, str) or not any(name in formula for name in names):
        return {}
    moved = Expression(formula).at_end(Ranges(names), end)
    return {key: moved} if moved else {}
