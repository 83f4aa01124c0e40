"""A report that may leave the study group: no listing, no point for each subject, no identifier."""

import re
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from giemsa.adam.datasets import Datasets
from giemsa.analyses.display import Curves
from giemsa.analyses.results import Outcome
from giemsa.report.wording.outcomes import formulas

HIDDEN = "[a subject]"
IDENTIFIER = re.compile(r"\bU?SUBJID\b")
# The keys of an entry whose values become the names of rows and columns.
DIVIDING = ("groups", "subgroups", "variables", "by", "across", "site", "leave_out")
# A comparison with an identifier, or a list of them, in a formula or in its words.
SINGLING = re.compile(r"""(\bU?SUBJID\s*(?:==|!=|not in|in)\s*)(\[[^]]*]|'[^']*'|"[^"]*"|\d+)""")


class Identifiers:
    def __init__(self, datasets: Datasets) -> None:
        known = {str(each).casefold() for each in datasets["adsl"]["USUBJID"].dropna().unique()}
        # In running text, a subject 12 cannot be told from day 12. SINGLING finds those.
        self._known = {each for each in known if len(each) > 3 or _is_mixed(each)}
        self._lengths = sorted(set(map(len, self._known)), reverse=True)

    def hide(self, text: str) -> str:
        text = SINGLING.sub(rf"\1'{HIDDEN}'", text)
        kept, done = [], 0
        for start in (found.start() for found in re.finditer(r"(?<![^\W_])\S", text)):
            for end in (start + length for length in self._lengths if start >= done):
                if text[start:end].casefold() in self._known and not text[end : end + 1].isalnum():
                    kept += [text[done:start], HIDDEN]
                    done = end
                    break
        return "".join([*kept, text[done:]])

    def hidden(self, value: Any) -> Any:
        """Part of a plan, with the identifiers out of all its text."""
        if isinstance(value, Mapping):
            return {self.hidden(key): self.hidden(each) for key, each in value.items()}
        if isinstance(value, list | tuple):
            return [self.hidden(each) for each in value]
        return self.hide(value) if isinstance(value, str) else value

    def sendable(self, outcome: Outcome, entry: Mapping[str, Any]) -> Outcome | None:
        """None for a listing, a scatter plot, or results that stand under subjects' names."""
        dividing = formulas([entry.get(key) for key in DIVIDING])
        places = {
            text
            for block in outcome.blocks
            for row in block.rows
            for text in (row.group, row.subgroup, row.term, row.level)
        }
        if (
            any(block.listings for block in outcome.blocks)
            or any(isinstance(each, Curves) and each.style == "points" for each in outcome.displays)
            or any(map(IDENTIFIER.search, dividing))
            or any(self.hide(text) != text for text in places)
        ):
            return None
        return replace(
            outcome,
            name=self.hide(outcome.name),
            topic=self.hide(outcome.topic),
            population=self.hide(outcome.population),
            where=self.hide(outcome.where),
            definitions=self.hidden(outcome.definitions),
        )


def _is_mixed(text: str) -> bool:
    return not text.isalpha() and not text.isdigit()
