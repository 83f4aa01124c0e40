"""Some of a plan's analyses: those of a module or a section, or those with a name."""

from collections.abc import Iterable

from giemsa.analyses.base import Analysis
from giemsa.analyses.kinds import check
from giemsa.analyses.modules import module_names, module_of
from giemsa.errors import PlanError, suggest
from giemsa.settings.plan import Plan

Only = str | Iterable[str] | None


def chosen_analyses(plan: Plan, only: Only) -> dict[str, Analysis]:
    """In the plan's order. The section 8.6 holds 8.6.1, and not 8.60. A word that is both a module
    and the name of an analysis gives both."""
    entries = check(plan)
    words = [only] if isinstance(only, str) else list(only or ())
    words = [
        word for each in words for word in ([each] if each in entries else str(each).split(","))
    ]
    kept: set[str] = set()
    for word in (str(each).strip() for each in words):
        found = {
            name
            for name, each in entries.items()
            if word.casefold() in (name.casefold(), module_of(each, plan))
            or (word and f"{each.section}.".startswith(f"{word}."))
        }
        if not found and word.casefold() not in module_names(plan):
            known = [*module_names(plan), *entries, *(each.section for each in entries.values())]
            raise PlanError(
                f"Plan {plan.name} has no module, section or analysis '{word}'."
                f"{suggest(word, filter(None, known))} `giemsa plans --table` lists them."
            )
        kept |= found
    return {name: each for name, each in entries.items() if name in kept or not words}
