"""Settings of the kinds for visits and rates that could only give a wrong answer."""

import pytest

from giemsa.adam.kinds import parse_derivation
from giemsa.errors import PlanError
from giemsa.plan import load_plan

VISITS = {"kind": "visits", "records": [{"from": "adlb"}]}


@pytest.mark.parametrize(
    ("entry", "words"),
    [
        (VISITS | {"windows": [[7, 5, 10], [14, 10, 17]]}, "begin after"),
        (VISITS | {"windows": [[7, 8, 10]]}, "between them"),
        ({"kind": "recurrence", "horizon": 28, "window": [31, 25]}, "first day, last day"),
        ({"kind": "rate", "horizon": 365, "symptomatic": True, "smears_after": 14}, "every pos"),
    ],
)
def test_a_contradictory_setting_is_refused(entry, words):
    with pytest.raises(PlanError, match=words):
        parse_derivation(entry | {"label": "A value"}, "the plan", load_plan("core"))
