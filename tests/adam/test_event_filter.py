"""An event that a filter rejects censors, and a censor can come first on the day of an event."""

import pytest

from tests.patients import derived, values
from tests.validation.effects import untrue_effects

MB = """
    USUBJID, MBTESTCD, MBORRES, MBDY
    A, PVIVAX, POS, 15
    B, PVIVAX, POS, 15
    C, PVIVAX, POS, 15
    D, PVIVAX, NEG, 29
"""
PF = """
    USUBJID, PFTESTCD, PFORRES, PFDY
    A, INTP, RECRUDESCENCE, 15
    B, INTP, REINFECTION, 15
"""
NEW = {"from": "PF", "where": "PFORRES == 'REINFECTION'"}
RECURRENCE = {"kind": "recurrence", "horizon": 28}
GENERAL = {
    "kind": "time-to-event",
    "events": [{"from": "admb", "where": "AVALC == 'POSITIVE'"}],
    "censors": [{"from": "admb", "take": "last"}],
}
PARAMETERS = {
    "TYPED": {"kind": "value", "from": "PF", "value": "PFORRES"},
    "FILTER": RECURRENCE | {"event_where": "TYPED == 'RECRUDESCENCE'"},
    "FILTERG": GENERAL | {"event_where": "TYPED == 'RECRUDESCENCE'"},
    "FIRST": RECURRENCE | {"censors": [NEW | {"same_day": "censor"}]},
    "FIRSTG": GENERAL | {"censors": [*GENERAL["censors"], NEW | {"same_day": "censor"}]},
    "SECOND": RECURRENCE | {"censors": [NEW | {"same_day": "event"}]},
    "IDLE": RECURRENCE | {"censors": [NEW]},
}
EVENT, CENSORED, UNKNOWN, WELL = (14, 0), (14, 1), (None, None), (28, 1)


@pytest.fixture(scope="module")
def datasets():
    parameters = {code: entry | {"label": code} for code, entry in PARAMETERS.items()}
    return derived("vivax", {"datasets.adown.parameters": parameters}, MB=MB, PF=PF)


@pytest.mark.parametrize(
    ("code", "expected"),
    [
        ("FILTER", [EVENT, CENSORED, UNKNOWN, WELL]),
        ("FILTERG", [EVENT, CENSORED, UNKNOWN, WELL]),
        ("FIRST", [EVENT, CENSORED, EVENT, WELL]),
        ("FIRSTG", [EVENT, CENSORED, EVENT, WELL]),
        ("SECOND", [EVENT, EVENT, EVENT, WELL]),
        ("IDLE", [EVENT, EVENT, EVENT, WELL]),
    ],
)
def test_times(datasets, code, expected):
    rows = datasets["adown"].query("PARAMCD == @code")
    assert values(rows, "AVAL", "CNSR") == expected
    assert rows["POSTDAY"].isna().all()


def test_only_a_tie_that_the_plan_leaves_open_is_noted(datasets):
    found = datasets.findings.query("rule == 'CENSOR-ON-DAY-OF-EVENT'")
    (message,) = found["message"]
    assert "'IDLE'" in message and untrue_effects(found) == []
