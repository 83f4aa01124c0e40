"""The kinds of derivation that any plan can name. The modules add theirs."""

from collections.abc import Mapping
from typing import Any

from giemsa.adam.derivation import Derivation
from giemsa.adam.kinds.case import Case
from giemsa.adam.kinds.copy import Copy
from giemsa.adam.kinds.formula import Category, FormulaValue, Group
from giemsa.adam.kinds.period import Period
from giemsa.adam.kinds.records import Records
from giemsa.adam.kinds.time_to_event import TimeToEvent
from giemsa.adam.kinds.value import Value
from giemsa.adam.kinds.visits import Visits
from giemsa.settings.plan import Plan
from giemsa.specs import parse_kind

KINDS: tuple[type[Derivation], ...] = (
    Case,
    Category,
    Copy,
    FormulaValue,
    Group,
    Period,
    Records,
    TimeToEvent,
    Value,
    Visits,
)


def parse_derivation(entry: Mapping[str, Any], place: str, plan: Plan) -> Derivation:
    added = [kind for module in plan.modules for kind in module.kinds]
    kinds = {kind.name: kind for kind in (*KINDS, *added)}
    return parse_kind(kinds, entry, place)
