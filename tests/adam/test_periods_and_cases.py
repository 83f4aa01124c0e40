"""The kinds `period` and `case` as a user's plan meets them. tests/plans has worked children."""

import re

import numpy as np
import pandas as pd
import pytest
from typer.testing import CliRunner

import giemsa
from giemsa.cli import app, explain, run, simulate  # noqa: F401
from giemsa.errors import PlanError
from tests.conftest import ROOT
from tests.patients import derived, values

STAYS = {"label": "Stay", "from": "HO"}


def derive(entries, analyses=None, **domains):
    parameters = {code: {"label": code} | entry for code, entry in entries.items()}
    settings = {"datasets.adx.parameters": parameters, "analyses": analyses or {}}
    return derived("core", settings, **domains)


def test_periods_agree_with_counting_day_by_day():
    rng = np.random.default_rng(1)
    names = [f"P{n:02d}" for n in range(40)]
    stop = dict(zip(names, rng.integers(1, 120, 40).tolist(), strict=True))
    start = rng.integers(1, 130, 150)
    stays = pd.DataFrame(
        {
            "USUBJID": rng.choice(names, 150),
            "HOSTDY": start,
            "HOENDY": start + rng.integers(0, 25, 150),
        }
    )
    period = {
        "kind": "period", "start": 5, "stop": "AGE", "every_days": 30.4,
        "gaps": [{"from": "HO", "after": "ADAY", "before": "AENDAY"}, {"after": 50, "before": 60}],
        "counts": {"N": STAYS},
    }  # fmt: skip
    dm = {"USUBJID": names, "AGE": list(stop.values()), "AGEU": "DAYS"}
    rows = derive({"P": period}, DM=dm, HO=stays.assign(HOTERM="STAY"))["adx"]

    expected = {}
    for name in names:
        own = stays.loc[stays["USUBJID"] == name, ["HOSTDY", "HOENDY"]].to_numpy() - 1
        for day in range(5, stop[name] + 1):
            if not any(after < day < before for after, before in [*own, (50, 60)]):
                piece = expected.setdefault((name, (day - 5) * 10 // 304 + 1), [0, 0])
                piece[0] += 1
                piece[1] += (own[:, 0] == day).sum()
    found = values(rows, "USUBJID", "APERIOD", "PDAYS", "N")
    assert {(name, piece): [days, n] for name, piece, days, n in found} == expected


def test_calendar_months_keep_to_the_day_or_the_end_of_a_shorter_month():
    period = {"kind": "period", "start": "date('2024-01-31')", "stop": "date('2024-04-30')"}
    rows = derive({"P": period | {"every_months": 1}}, DM="SEX\nF")["adx"]
    assert list(rows["ASTDT"].dt.strftime("%m-%d")) == ["01-31", "02-29", "03-31", "04-30"]
    assert list(rows["PDAYS"]) == [29, 31, 30, 1]


@pytest.mark.parametrize("faulty", [True, False])
def test_what_cannot_be_placed_or_found_is_reported(faulty):
    sign = {"label": "Sign", "from": "events", "where": "TERM == 'COMA'"}
    datasets = derive(
        {
            "P": {"kind": "period", "start": 0, "stop": "date(RFENDTC)"},
            "C": {"kind": "case", "anchor": STAYS, "criteria": [sign]},
        },
        DM=f"RFENDTC\n2022-06{'' if faulty else '-01'}",
        HO=f"HOTERM, HOSTDTC\nSTAY, 2022-02{'' if faulty else '-01'}",
        CE=f"CETERM, CESTDTC\n{'COMATOSE' if faulty else 'COMA'}, 2022-02-01",
    )
    ours = {"PERIOD-UNKNOWN", "RECORD-UNPLACED", "CRITERION-UNMATCHED"}
    assert ours & set(datasets.findings["rule"]) == (ours if faulty else set())
    assert len(datasets["adx"]) == (0 if faulty else 2)


def case(criterion):
    return {"kind": "case", "anchor": STAYS, "criteria": [criterion]}


@pytest.mark.parametrize(
    ("entry", "said"),
    [
        (case({"from": "MB"}), "needs a `label`"),
        (case({"where": "true", "within": [0, 1]}), "has `from`, or just one of"),
        (case({"any": []}), "not empty"),
        (case(STAYS | {"within": [3, -1]}), "ends before it starts"),
        (case({"any": [STAYS | {"witin": [0, 1]}]}), "Did you mean 'criteria.0.any.0.within'"),
        (case(STAYS | {"where": "HOTREM == 'X'"}), "Did you mean 'HOTERM'"),
        ({"kind": "period", "start": 0, "stop": 9, "every_days": 3, "every_months": 1}, "not both"),
        ({"kind": "period", "start": 0, "stop": 9, "counts": {"PDAYS": STAYS}}, "already has"),
        ({"kind": "period", "start": 0, "stop": 1e9, "every_days": 1}, "Check `stop`"),
    ],
)
def test_a_slip_in_the_plan_is_named(entry, said):
    with pytest.raises(PlanError, match=re.escape(said)):
        derive({"X": entry}, HO="HOTERM, HOSTDY\nSTAY, 1")


def test_cases_averted_worked_on_paper():
    """Ten in each group, in pieces of 100 days. Five vaccinees leave halfway through the second.

    First: controls 8 and vaccinees 6 cases in 1,000 days, so 800 - 600 = 200 per 1,000.
    Second: 5 in 1,000 days and 6 in 750, so 500 - 800 = -300. Only five vaccinees reach the third.
    The first piece's variance is (8 * 0.2^2 + 2 * 0.8^2 + 6 * 0.4^2 + 4 * 0.6^2) / 100 = 0.04.
    """
    people = [(arm, n) for arm in "CV" for n in range(10)]
    dm = [
        {"USUBJID": f"{arm}{n}", "ARM": arm, "AGE": 149 if arm == "V" and n < 5 else 299}
        for arm, n in people
    ]
    cases = {("C", 10): 8, ("V", 10): 6, ("C", 110): 5, ("V", 110): 6, ("C", 210): 2}
    stays = [
        {"USUBJID": f"{arm}{n}", "HOTERM": "STAY", "HOSTDY": day}
        for (arm, day), count in cases.items()
        for n in range(count)
    ]
    period = {
        "kind": "period",
        "start": 0,
        "stop": "AGE",
        "every_days": 100,
        "counts": {"N": STAYS},
    }
    averted = {
        "kind": "averted", "title": "Averted", "dataset": "adx", "parameter": "P", "episodes": "N",
        "groups": "ARM", "reference": "C", "fewest": 6,
    }  # fmt: skip
    table = giemsa.analyse(derive({"P": period}, {"a": averted}, DM=dm, HO=stays))
    rows = dict(list(table.query("analysis == 'a'").groupby("statistic")))
    assert list(rows["cases averted"]["value"]) == pytest.approx([200, -300])
    assert list(rows["cumulative cases averted"]["value"]) == pytest.approx([200, -100])
    assert rows["cases averted"]["upper"].iloc[0] == pytest.approx(200 + 1.959964 * 200)
    total = rows["total cases averted"].iloc[0]
    assert total["value"] == pytest.approx(-100)
    assert "stops after period 2" in total["note"] and "left out: 2" in total["note"]


def test_the_manual_s_example_prints_what_the_manual_shows(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    page = (ROOT / "docs" / "case-definitions.md").read_text()
    (tmp_path / "anaemia.yaml").write_text(re.search(r"```yaml\n(.*?)```", page, re.DOTALL)[1])
    session = re.search(r"^    \$ .*?(?=^\S)", page, re.DOTALL | re.MULTILINE)[0]
    lines = [line.strip() for line in session.splitlines() if line.strip()]
    for line in (line for line in lines if line.startswith("$")):
        done = CliRunner().invoke(app, line.split()[2:])
        assert done.exit_code == 0, done.output
    printed = [line.strip() for line in done.stdout.splitlines()]
    shown = [line for line in lines if not line.startswith(("$", "Rule: ..."))]
    assert len(shown) > 5 and [line for line in shown if line not in printed] == []
    assert (pd.read_csv(tmp_path / "results" / "results.csv")["statistic"] == "rate").any()
